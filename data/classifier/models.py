"""Estimates each model from measured clips, and writes it as C."""
from __future__ import annotations

import textwrap
from pathlib import Path

import numpy as np
from scipy.special import expit

from clip import Array
from engine import Described, Measured
from network import Gradient, Network

NOTICE = "/* Written by train.py; docs/analysis.md credits the data that it learned from. */\n"

# Added to each variance, so that a feature that hardly varies in one class does not rule it.
VARIANCE_FLOOR = 1e-3
# A candidate within this many octaves of the reference is right.
RIGHT_OCTAVES = 0.15
GROSS_SHARE = 0.2
# Neighbouring frames have much the same candidates.
PITCH_STRIDE = 3
PITCH_STEPS = 8000
PITCH_BATCH = 256
VOICING_STEPS = 8000
VOICING_BATCH = 16
VOICING_FRAMES = 112
VOICING_DISTANCES = [1, 2, 4, 8, 12]


def c_numbers(values: Array) -> str:
    return "\n".join(textwrap.wrap(", ".join(f"{v:.5f}F" for v in values), 100))


def write_network(network: Network, path: Path) -> None:
    sizes, distances = (", ".join(map(str, row)) for row in (network.sizes(), network.distances))
    path.write_text(
        f"{NOTICE}static const float weights[] = {{\n{c_numbers(network.weights())}\n}};\n"
        f"static const VmNetwork network = {{{sizes}, {{{distances}}}, weights}};\n")


def write_gaussians(clips: list[Described], n_features: int, path: Path) -> None:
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


def fit_pitch(clips: list[Measured], random: np.random.Generator) -> Network:
    """A softmax over each frame's candidates and "none", whose log odds are 0."""
    pitch_hz = np.concatenate([clip.pitch_hz[::PITCH_STRIDE] for clip in clips])
    hz = np.concatenate([clip.candidates_hz[::PITCH_STRIDE] for clip in clips])
    cues = np.concatenate([clip.cues[::PITCH_STRIDE] for clip in clips])
    with np.errstate(divide="ignore", invalid="ignore"):
        right = np.abs(np.log2(hz / pitch_hz[:, None])) < RIGHT_OCTAVES
    # Few frames without a pitch are needed, as voicing is not this model's job.
    rows = np.flatnonzero((pitch_hz > 0) | ((pitch_hz == 0) & (random.random(len(hz)) < 0.3)))

    def next_batch() -> tuple[Array, Gradient]:
        batch = random.choice(rows, PITCH_BATCH)

        def gradient(outputs: Array) -> Array:
            odds = np.exp(np.clip(outputs[..., 0], -30, 30)) * (hz[batch].T > 0)
            wanted = odds * right[batch].T
            shares: Array = odds / (1 + odds.sum(axis=0)) - wanted / (wanted.sum(axis=0) + 1e-20)
            return shares[..., None] / PITCH_BATCH

        return cues[batch].transpose(1, 0, 2).copy(), gradient

    network = Network(cues[rows[::50]].reshape(-1, cues.shape[2]), 1, 32, [0], random)
    network.fit(next_batch, PITCH_STEPS)
    return network


def fit_voicing(clips: list[Described], random: np.random.Generator) -> Network:
    """Cross-entropy of voiced or not, and in voiced frames, of the path's being grossly off."""
    reach = sum(VOICING_DISTANCES)
    features = np.concatenate([np.pad(c.features, ((reach, reach), (0, 0)), "edge") for c in clips])
    pitch_hz = np.concatenate([np.pad(c.pitch_hz, reach, constant_values=np.nan) for c in clips])
    path_hz = np.concatenate([np.pad(c.path_hz, reach) for c in clips])
    truths = np.stack([pitch_hz > 0, np.abs(path_hz - pitch_hz) > GROSS_SHARE * pitch_hz], axis=1)
    known = np.stack([~np.isnan(pitch_hz), pitch_hz > 0], axis=1)
    offsets = np.arange(VOICING_FRAMES + 2 * reach)[:, None]

    def next_batch() -> tuple[Array, Gradient]:
        rows = offsets + random.integers(len(features) - len(offsets), size=VOICING_BATCH)
        inner = rows[reach:-reach]

        def gradient(outputs: Array) -> Array:
            return np.asarray((expit(outputs) - truths[inner]) * known[inner] / inner.size)

        return features[rows], gradient

    network = Network(features[::50], 2, 32, VOICING_DISTANCES, random)
    network.fit(next_batch, VOICING_STEPS)
    return network
