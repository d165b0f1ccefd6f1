#!/usr/bin/python3
"""Trains Voicemark's models on a folder of recordings, each with a `time,f0` .csv beside it.

Recordings are named CORPUS-SPEAKER-ANYTHING. Rebuild afterwards to use the new models.
"""
from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import augment
import models
import voices
from clip import find_recordings, read_clip, speaker_of
from engine import ROOT, Engine, Measured, build
from sounds import log_uniform

MODEL_FOLDER = Path("data/classifier/model")
# Speakers count equally, however much of each there is.
N_RECORDED_CLIPS = 1800
N_SYNTHETIC_CLIPS = 700
CLIP_S = (2.5, 10.0)
SYNTHETIC_CLIP_S = (0.7, 8.0)


def measure_speaker(library: Path, n_clips: int, seed: int, paths: list[Path]) -> list[Measured]:
    """Changed excerpts of one speaker's recordings, or with none, synthetic voices."""
    random = np.random.default_rng(seed)
    engine = Engine(library)
    recordings = [read_clip(path) for path in paths]
    measured = []
    for i in range(n_clips if paths else N_SYNTHETIC_CLIPS):
        if paths:
            clip = augment.excerpt(random, recordings[i % len(paths)], random.uniform(*CLIP_S))
            clip = augment.changed(random, clip, augment.VOICE_CHANGES)
        else:
            clip = voices.synthetic_clip(random, log_uniform(random, *SYNTHETIC_CLIP_S))
        measured.append(engine.measure(augment.changed(random, clip, augment.RECORDING_CHANGES)))
    return measured


def write_models(engine: Engine, clips: list[Measured], folder: Path) -> None:
    random = np.random.default_rng(0)
    pitch = models.fit_pitch(clips, random)
    described = [engine.describe(clip, pitch) for clip in clips]
    voicing = models.fit_voicing(described, random)
    models.write_gaussians(described, engine.n_classic, folder / "gaussian.inc")
    models.write_network(pitch, folder / "pitch.inc")
    models.write_network(voicing, folder / "voicing.inc")


def build_held_out(engine: Engine, clips: list[Measured], speakers: list[str], out: Path) -> None:
    """Builds a command line for each speaker, with models that never heard that speaker."""
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch) / "tree"
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        for speaker in speakers:
            print(f"Training without {speaker}", file=sys.stderr)
            others = [clip for clip in clips if clip.speaker != speaker]
            write_models(engine, others, tree / MODEL_FOLDER)
            shutil.copytree(tree / MODEL_FOLDER, out / speaker, dirs_exist_ok=True)
            shutil.copy(build(tree, tree / "build", "app/voicemark-cli"), out / speaker)
    shutil.copy(ROOT / "data/classifier/held-out-cli", out / "voicemark-cli")


def measure_corpus(library: Path, speakers: dict[str, list[Path]], n_jobs: int) -> list[Measured]:
    groups = [[], *speakers.values()]
    measure = partial(measure_speaker, library, N_RECORDED_CLIPS // len(speakers))
    with ProcessPoolExecutor(n_jobs, get_context("spawn")) as pool:
        return [clip for group in pool.map(measure, range(len(groups)), groups) for clip in group]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--held-out", type=Path, metavar="DIR",
                        help="leave the models alone, and make DIR/voicemark-cli, which gives each "
                             "recording models trained without its speaker")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()

    speakers: dict[str, list[Path]] = {}
    for path in find_recordings(args.corpus):
        speakers.setdefault(speaker_of(path), []).append(path)
    if not speakers:
        parser.error(f"{args.corpus} has no .wav or .flac with a .csv beside it")

    library = build(ROOT, ROOT / "build-trainer", "data/classifier/libbridge.so")
    clips = measure_corpus(library, speakers, args.jobs)
    if args.held_out:
        build_held_out(Engine(library), clips, list(speakers), args.held_out)
    else:
        write_models(Engine(library), clips, ROOT / MODEL_FOLDER)


if __name__ == "__main__":
    main()
