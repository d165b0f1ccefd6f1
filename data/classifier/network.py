"""The network of core/analysis/frames/network.h, with what it takes to train it."""
from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.linalg.blas import sgemm

from clip import Array

# Given the outputs for a batch, the gradient of its loss with respect to them.
Gradient = Callable[[Array], Array]

LEARNING_RATE = 4e-3
WEIGHT_DECAY = 0.05
BATCH_ROWS = 256
BATCH_SEQUENCES = 10


class Sequences:
    """Sequences of rows end to end, from which batches of [time, batch] are drawn."""

    def __init__(self, inputs: list[Array], notes: list[Array], distances: list[int]) -> None:
        """`notes` has a row for each of `inputs`, for the loss. Between sequences it is NaN."""
        self.reach = sum(distances)
        ends = ((self.reach, self.reach), (0, 0))
        self.inputs = np.concatenate([np.pad(rows, ends, "edge") for rows in inputs])
        self.notes = np.concatenate([np.pad(rows.astype(np.float32), ends, constant_values=np.nan)
                                     for rows in notes])

    def draw(self, random: np.random.Generator) -> tuple[Array, Array]:
        offsets = np.arange(BATCH_ROWS + 2 * self.reach)[:, None]
        rows = offsets + random.integers(len(self.inputs) - len(offsets), size=BATCH_SEQUENCES)
        return self.inputs[rows], self.notes[rows[self.reach:-self.reach]]


def tap_offsets(distance: int) -> list[int]:
    return [0, distance, 2 * distance] if distance else [0]


def add_product(total: Array, rows: Array, matrix: Array) -> None:
    """total += rows @ matrix in one pass, which BLAS can do if given the transposes."""
    sgemm(1, matrix.T, rows.reshape(-1, len(matrix)).T, 1, total.reshape(-1, matrix.shape[1]).T,
          overwrite_c=True)


class Network:
    """Runs on arrays of [time, batch, inputs]. Each layer has a bias, and a matrix a tap."""

    def __init__(self, sample: Array, n_outputs: int, width: int, distances: list[int],
                 random: np.random.Generator) -> None:
        """`sample` holds typical rows of input, by which all are standardised."""
        self.mean = sample.mean(axis=0, dtype=np.float64).astype(np.float32)
        self.scale = (1 / (sample.std(axis=0, dtype=np.float64) + 0.05)).astype(np.float32)
        self.width = width
        self.distances = distances
        shapes = [(1, len(self.mean), width)]
        shapes += [(len(tap_offsets(distance)), width, width) for distance in distances]
        shapes += [(1, width, n_outputs)]
        self.biases = [np.zeros(shape[2], np.float32) for shape in shapes]
        self.matrices = [
            (random.normal(size=shape) * 0.7 / np.sqrt(shape[0] * shape[1])).astype(np.float32)
            for shape in shapes]

    def sum_layer(self, layer: int, distance: int, rows: Array) -> Array:
        n = len(rows) - 2 * distance
        sums = np.tile(self.biases[layer], (n * rows.shape[1], 1))
        for matrix, at in zip(self.matrices[layer], tap_offsets(distance)):
            add_product(sums, rows[at:at + n], matrix)
        return sums.reshape(n, rows.shape[1], -1)

    def forward(self, inputs: Array) -> tuple[Array, list[Array], list[Array]]:
        """The outputs, each layer's input, and which of its units were on."""
        states = [(inputs - self.mean) * self.scale]
        active = []
        for layer, distance in enumerate([0] + self.distances):
            state = self.sum_layer(layer, distance, states[-1])
            active.append(state > 0)
            np.maximum(state, 0, out=state)
            if layer > 0:
                state += states[-1][distance:distance + len(state)]
            states.append(state)
        return self.sum_layer(-1, 0, states[-1]), states, active

    def run(self, rows: Array) -> Array:
        """The outputs for one sequence, whose ends are held."""
        reach = sum(self.distances)
        return self.forward(np.pad(rows, ((reach, reach), (0, 0)), "edge")[:, None])[0][:, 0]

    def keep_outputs(self, n: int) -> None:
        self.biases[-1] = self.biases[-1][:n].copy()
        self.matrices[-1] = self.matrices[-1][..., :n].copy()

    def backward(self, inputs: Array, gradient: Gradient) -> list[Array]:
        """The loss's gradient for the biases and then the matrices."""
        outputs, states, active = self.forward(inputs)
        from_above = gradient(outputs).astype(np.float32)
        biases, matrices = [], []
        for layer, distance in reversed(list(enumerate([0] + self.distances + [0]))):
            n = len(from_above)
            sums = from_above * active[layer] if layer < len(active) else from_above
            sums = sums.reshape(-1, sums.shape[2])
            taps = [states[layer][at:at + n].reshape(len(sums), -1) for at in tap_offsets(distance)]
            biases.append(np.ones(len(sums), np.float32) @ sums)
            matrices.append(np.stack([tap.T @ sums for tap in taps]))
            if layer == 0:
                break
            below = np.zeros_like(states[layer])
            if layer < len(active):
                below[distance:distance + n] = from_above
            for matrix, at in zip(self.matrices[layer], tap_offsets(distance)):
                add_product(below[at:at + n], sums, matrix.T)
            from_above = below
        return biases[::-1] + matrices[::-1]

    def fit(self, next_batch: Callable[[], tuple[Array, Gradient]], n_steps: int) -> None:
        """AdamW, at a rate that warms up and then falls to nothing."""
        parameters = self.biases + self.matrices
        means = [np.zeros_like(p) for p in parameters]
        powers = [np.zeros_like(p) for p in parameters]
        for step in range(1, n_steps + 1):
            rate = LEARNING_RATE * min(step / 100, 1 - step / n_steps)
            for p, g, mean, power in zip(parameters, self.backward(*next_batch()), means, powers):
                mean += 0.1 * (g - mean)
                power += max(0.01, 1 / step) * (g * g - power)
                p -= rate * (mean / (np.sqrt(power) + 1e-8) + (p.ndim > 1) * WEIGHT_DECAY * p)

    def weights(self) -> Array:
        """In the order of VmNetwork, with the standardising folded into the first layer."""
        first = self.matrices[0][0] * self.scale[:, None]
        layers = [(self.biases[0] - self.mean @ first, first)]
        layers += zip(self.biases[1:-1], self.matrices[1:-1])
        outputs = np.vstack([self.biases[-1], self.matrices[-1][0]]).T
        parts = [part.ravel() for layer in layers for part in layer] + [outputs.ravel()]
        return np.asarray(np.concatenate(parts), np.float32)

    def sizes(self) -> list[int]:
        """The counts with which a VmNetwork begins."""
        return [len(self.mean), len(self.biases[-1]), self.width, len(self.distances)]
