"""The network of core/review/suspicion.h: where the other models are likely to be wrong."""
from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.special import expit

from clip import PITCH_HZ, SOUND, VOICED, Array
from engine import Reviewed
from models import GROSS_SHARE
from network import Gradient, Network, Sequences
from sounds import Random, log_uniform

V, U, S = range(3)
# 30 ms of references, three at 10 ms or two at 15, take in at least this many frames.
MISTAKE_FRAMES = 4
LOST_FRAMES = 10
WINDOW_FRAMES = 29
# Against the voice and against the floor, in the clues' unit of 20 dB.
LEVEL_CLUES = [9, 10]
AUDIBLE_LEVELS = [-2.0, 0.4]
SLIP_CHANCE = 0.12
DISTANCES = [1, 2, 4, 8, 12]
WIDTH = 32
N_STEPS = 3000


def random_slips(random: Random, odds: Array) -> Array:
    """Mostly none. They teach the network about tracks that did not come from these odds."""
    slips = np.tile(np.array([-1, 1], np.float32), (len(odds), 1))
    while random.random() < SLIP_CHANCE:
        start = random.integers(len(odds))
        frames = slice(start, start + int(log_uniform(random, 6, 120)))
        if random.random() < 0.6:
            slips[frames, 0] = random.choice([V, U, S])
        else:
            slips[frames, 1] = random.choice([0.5, 2, 0.5, 2, 2 / 3, 1.5])
    return slips


def find_mistakes(clip: Reviewed) -> Array:
    """A VmSuspicion for each frame, as the truth has it."""
    voiced, pitch_hz, sound = clip.truth[:, [VOICED, PITCH_HZ, SOUND]].T
    is_voiced = clip.labels == V
    both = is_voiced & (voiced == 1)
    too_low = clip.track_hz < (1 - GROSS_SHARE) * pitch_hz
    too_high = (pitch_hz > 0) & (clip.track_hz > (1 + GROSS_SHARE) * pitch_hz)
    kinds = np.stack([np.where(is_voiced, voiced == 0, voiced == 1), both & too_low,
                      both & too_high])
    kinds &= ndimage.binary_opening(kinds.any(axis=0), np.ones(MISTAKE_FRAMES))
    lost = (clip.labels == S) & (voiced == 0) & (sound == 1)
    lost &= (clip.clues[:, LEVEL_CLUES] > AUDIBLE_LEVELS).all(axis=1)
    kinds = np.vstack([kinds, ndimage.binary_opening(lost, np.ones(LOST_FRAMES))])
    window = ndimage.maximum_filter1d(kinds.any(axis=0), WINDOW_FRAMES)
    # Voice at the wrong pitch would mend nothing.
    kinds[0] &= ~(too_low | too_high)
    return np.asarray(np.vstack([window, kinds]).T)


def fit_doubts(clips: list[Reviewed], random: Random) -> Network:
    sequences = Sequences([c.clues for c in clips], [find_mistakes(c) for c in clips], DISTANCES)

    def next_batch() -> tuple[Array, Gradient]:
        clues, truths = sequences.draw(random)

        def gradient(outputs: Array) -> Array:
            return np.asarray(np.nan_to_num(expit(outputs) - truths) / truths[..., 0].size)

        return clues, gradient

    network = Network(sequences.inputs[::50], sequences.notes.shape[1], WIDTH, DISTANCES, random)
    network.biases[-1] -= 4
    network.fit(next_batch, N_STEPS)
    return network
