"""Makes the clips that the models learn from, and has the product measure them."""
from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import soundfile

import augment
import voices
from clip import PITCH_HZ, Clip, read_clip
from engine import Engine, Measured
from sounds import Random, log_uniform

N_RECORDED_CLIPS = 2800
N_SYNTHETIC_CLIPS = 700
CLIP_S = (3.0, 11.0)
SYNTHETIC_CLIP_S = (0.7, 8.0)
# Speakers count equally, unless there is less than this of one.
FULL_SPEAKER_S = 40
# Singing has few boundaries, and so less to teach in each second.
CORPUS_WEIGHTS = {"mir1k": 0.55}
USUAL_RANGE_HZ = (50, 1100)
WIDE_CHANCE = 0.1


def measure(engine: Engine, random: Random, clip: Clip) -> Measured:
    clip = augment.changed(random, clip, augment.RECORDING_CHANGES)
    pitch_hz = clip.truth[clip.truth[:, PITCH_HZ] > 0, PITCH_HZ]
    is_beyond = np.any((pitch_hz < USUAL_RANGE_HZ[0]) | (pitch_hz > USUAL_RANGE_HZ[1]))
    return engine.measure(clip, bool(is_beyond or random.random() < WIDE_CHANCE))


def measure_speaker(library: Path, seed: int, paths: list[Path], n_clips: int) -> list[Measured]:
    """Changed excerpts of one speaker's recordings, or with none, synthetic voices."""
    random = np.random.default_rng(seed)
    engine = Engine(library)
    recordings = [read_clip(path) for path in paths]
    measured = []
    for i in range(n_clips):
        if paths:
            clip = augment.excerpt(random, recordings[i % len(paths)], random.uniform(*CLIP_S))
            clip = augment.changed(random, clip, augment.VOICE_CHANGES)
        else:
            clip = voices.synthetic_clip(random, log_uniform(random, *SYNTHETIC_CLIP_S))
        measured.append(measure(engine, random, clip))
    return measured


def measure_corpus(library: Path, speakers: dict[tuple[str, str], list[Path]],
                   n_jobs: int) -> list[Measured]:
    shares = np.array([
        CORPUS_WEIGHTS.get(corpus, 1)
        * np.sqrt(min(sum(soundfile.info(path).duration for path in paths) / FULL_SPEAKER_S, 1))
        for (corpus, _), paths in speakers.items()])
    counts = [N_SYNTHETIC_CLIPS, *np.ceil(N_RECORDED_CLIPS * shares / shares.sum()).astype(int)]
    groups = [[], *speakers.values()]
    with ProcessPoolExecutor(n_jobs, get_context("spawn")) as pool:
        measured = pool.map(partial(measure_speaker, library), range(len(groups)), groups, counts)
        return [clip for group in measured for clip in group]
