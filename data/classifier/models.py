"""Estimates each model from measured clips, and writes it as C."""
from __future__ import annotations

import textwrap
from pathlib import Path

import numpy as np
from scipy.special import expit

from clip import PITCH_HZ, SOUND, VOICED, Array
from engine import Described, Measured
from network import Gradient, Network, Sequences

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
VOICING_STEPS = 6000
VOICING_WIDTH = 48
VOICING_DISTANCES = [1, 2, 4, 8, 16, 1]
# Of the losses on the three members of VmOdds. U or S is hardly asked of a voiced frame.
LOSS_WEIGHTS = np.array([1, 0.5, 0.4], np.float32)
SOUND_WEIGHT_IF_VOICED = 0.03
# The changed clips have more doubtful voice, and more faint sound, than recordings as they come.
PRIOR_SHIFTS = np.array([-0.35, 0, -1.8], np.float32)

# The references differ on where a fading vowel ends. So in training each corpus has an output of
# its own, its habit, which is added to the odds of voice and afterwards dropped. What is left is
# the mean of the large corpora of speech, whose habits sum to nothing, and for song, that of song.
SPEECH_CORPORA = ["arctic", "fda", "keele"]
SONG_CORPORA = ["mir1k"]
HABIT_COST = 0.04


def c_numbers(values: Array) -> str:
    return "\n".join(textwrap.wrap(", ".join(f"{v:.5f}F" for v in values), 100))


def write_network(network: Network, path: Path) -> None:
    sizes, distances = (", ".join(map(str, row)) for row in (network.sizes(), network.distances))
    path.write_text(
        f"{NOTICE}static const float weights[] = {{\n{c_numbers(network.weights())}\n}};\n"
        f"static const VmNetwork network = {{{sizes}, {{{distances}}}, weights}};\n")


def gaussians_text(clips: list[Described], n_features: int) -> str:
    """One Gaussian each for V, U and S."""
    features = np.concatenate([clip.features[:, :n_features] for clip in clips]).astype(np.float64)
    voiced, sound = np.concatenate([clip.truth[:, [VOICED, SOUND]] for clip in clips]).T
    text = NOTICE
    for members in (voiced == 1, (voiced == 0) & (sound != 0), (voiced == 0) & (sound == 0)):
        covariance = np.cov(features[members].T) + VARIANCE_FLOOR * np.eye(n_features)
        whitening = np.linalg.cholesky(np.linalg.inv(covariance))
        log_weight = np.log(members.mean()) + np.log(np.diag(whitening)).sum()
        rows = ",\n".join(f"{{{c_numbers(row)}}}" for row in whitening)
        text += f"{{{log_weight:.5f}F,\n{{{c_numbers(features[members].mean(axis=0))}}},\n"
        text += f"{{{rows}}}}},\n"
    return text


def fit_pitch(clips: list[Measured], random: np.random.Generator) -> Network:
    """A softmax over each frame's candidates and "none", whose log odds are 0."""
    pitch_hz = np.concatenate([clip.truth[::PITCH_STRIDE, PITCH_HZ] for clip in clips])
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


def habit_mixtures(corpora: list[str]) -> Array:
    """For each corpus, the share that it takes of each habit."""
    mixtures = np.eye(len(corpora), dtype=np.float32)
    speech = np.isin(corpora, SPEECH_CORPORA)
    mixtures[np.ix_(speech, speech)] -= 1 / max(speech.sum(), 1)
    mixtures[np.isin(corpora, SONG_CORPORA)] = 0
    return mixtures


def fit_voicing(clips: list[Described], random: np.random.Generator) -> Network:
    """Cross-entropy of voiced or not, and then of the path's being grossly off, or of U or S."""
    corpora = sorted({clip.corpus for clip in clips})
    mixtures = habit_mixtures(corpora)

    def notes(clip: Described) -> Array:
        voiced, pitch_hz, sound = clip.truth[:, [VOICED, PITCH_HZ, SOUND]].T
        is_off = np.where(pitch_hz > 0, np.abs(clip.path_hz - pitch_hz) > GROSS_SHARE * pitch_hz,
                          np.nan)
        corpus = np.full(len(voiced), corpora.index(clip.corpus))
        return np.stack([voiced, is_off, sound, corpus], axis=1)

    sequences = Sequences([c.features for c in clips], list(map(notes, clips)), VOICING_DISTANCES)

    def next_batch() -> tuple[Array, Gradient]:
        features, rows = sequences.draw(random)
        truths, shares = rows[..., :3], mixtures[np.nan_to_num(rows[..., 3]).astype(int)]

        def gradient(outputs: Array) -> Array:
            habit = (outputs[..., 3:] * shares).sum(axis=-1)
            chances = expit(outputs[..., :3] + habit[..., None] * np.array([1, 0, 0], np.float32))
            errors = np.nan_to_num(chances - truths) * LOSS_WEIGHTS
            errors[..., 2] *= np.where(truths[..., 0] > 0, SOUND_WEIGHT_IF_VOICED, 1)
            doubt = chances[..., 0] * (1 - chances[..., 0]) + 0.005
            on_habit = errors[..., 0] + HABIT_COST * doubt * habit
            return np.asarray(np.dstack([errors, on_habit[..., None] * shares]) / habit.size)

        return features, gradient

    network = Network(sequences.inputs[::50], 3 + len(corpora), VOICING_WIDTH, VOICING_DISTANCES,
                      random)
    network.fit(next_batch, VOICING_STEPS)
    network.keep_outputs(3)
    network.biases[-1] += PRIOR_SHIFTS
    return network
