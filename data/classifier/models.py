"""Estimates each model from measured clips, and writes it as C."""
from __future__ import annotations

import textwrap
from pathlib import Path

import numpy as np
from scipy.special import expit

from clip import Array
from engine import CUE_STEP, Measures
from network import Gradient, Network

NOTICE = "/* Written by train.py; docs/analysis.md credits the data that it learned from. */\n"

# Added to each variance, so that a feature that hardly varies in one class does not rule it.
VARIANCE_FLOOR = 1e-3
# A candidate within this many octaves of the reference is right.
RIGHT_OCTAVES = 0.15
PITCH_STEPS = 6000
PITCH_BATCH = 256
VOICING_STEPS = 3000
VOICING_BATCH = 24
VOICING_FRAMES = 96
VOICING_DISTANCES = [1, 2, 4, 8, 12]


def c_numbers(values: Array) -> str:
    return "\n".join(textwrap.wrap(", ".join(f"{v:.5f}F" for v in values), 100))


def write_network(network: Network, path: Path) -> None:
    distances = ", ".join(map(str, network.distances))
    path.write_text(
        f"{NOTICE}static const float weights[] = {{\n{c_numbers(network.weights())}\n}};\n"
        f"static const VmNetwork network = {{{len(network.mean)}, {network.width}, "
        f"{len(network.distances)}, {{{distances}}}, weights}};\n")


def write_gaussians(clips: list[Measures], n_features: int, path: Path) -> None:
    """One Gaussian each for V, U and S. The references leave U and S to the product's own rule."""
    features = np.concatenate([clip.features[:, :n_features] for clip in clips]).astype(np.float64)
    pitch_hz = np.concatenate([clip.pitch_hz for clip in clips])
    silent = np.concatenate([clip.is_silent for clip in clips])
    text = NOTICE
    for members in (pitch_hz > 0, (pitch_hz == 0) & ~silent, (pitch_hz == 0) & silent):
        covariance = np.cov(features[members].T) + VARIANCE_FLOOR * np.eye(n_features)
        whitening = np.linalg.cholesky(np.linalg.inv(covariance))
        log_weight = np.log(members.mean()) + np.log(np.diag(whitening)).sum()
        rows = ",\n".join(f"{{{c_numbers(row)}}}" for row in whitening)
        text += f"{{{log_weight:.5f}F,\n{{{c_numbers(features[members].mean(axis=0))}}},\n"
        text += f"{{{rows}}}}},\n"
    path.write_text(text)


def fit_pitch(clips: list[Measures], random: np.random.Generator) -> Network:
    """A softmax over each frame's candidates and "none", whose log odds are 0."""
    pitch_hz = np.concatenate([clip.pitch_hz[::CUE_STEP] for clip in clips])
    hz = np.concatenate([clip.candidates_hz for clip in clips])
    cues = np.concatenate([clip.cues for clip in clips])
    with np.errstate(divide="ignore", invalid="ignore"):
        right = np.abs(np.log2(hz / pitch_hz[:, None])) < RIGHT_OCTAVES
    # Few frames without a pitch are needed, as voicing is not this model's job.
    rows = np.flatnonzero((pitch_hz > 0) | ((pitch_hz == 0) & (random.random(len(hz)) < 0.3)))

    def next_batch() -> tuple[Array, Gradient]:
        batch = random.choice(rows, PITCH_BATCH)

        def gradient(outputs: Array) -> Array:
            odds = np.exp(np.clip(outputs, -30, 30)) * (hz[batch].T > 0)
            wanted = odds * right[batch].T
            shares: Array = odds / (1 + odds.sum(axis=0)) - wanted / (wanted.sum(axis=0) + 1e-20)
            return shares / PITCH_BATCH

        return cues[batch].astype(np.float32).transpose(1, 0, 2).copy(), gradient

    network = Network(cues[rows[::50]].reshape(-1, cues.shape[2]), 32, [0], random)
    network.fit(next_batch, PITCH_STEPS)
    return network


def fit_voicing(clips: list[Measures], random: np.random.Generator) -> Network:
    """Cross-entropy of voiced or not, on the frames for which that is known."""
    reach = sum(VOICING_DISTANCES)
    features = np.concatenate([np.pad(c.features, ((reach, reach), (0, 0)), "edge") for c in clips])
    pitch_hz = np.concatenate([np.pad(c.pitch_hz, reach, constant_values=np.nan) for c in clips])
    offsets = np.arange(VOICING_FRAMES + 2 * reach)[:, None]

    def next_batch() -> tuple[Array, Gradient]:
        rows = offsets + random.integers(len(features) - len(offsets), size=VOICING_BATCH)
        truth = pitch_hz[rows[reach:-reach]]

        def gradient(outputs: Array) -> Array:
            errors = (expit(outputs) - (truth > 0)) * ~np.isnan(truth)
            return np.asarray(errors / truth.size)

        return features[rows].astype(np.float32), gradient

    network = Network(features[::50], 32, VOICING_DISTANCES, random)
    network.fit(next_batch, VOICING_STEPS)
    return network
