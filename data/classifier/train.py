#!/usr/bin/python3
"""Trains Voicemark's models on folders of recordings, each with a `time,f0` .csv beside it.

Recordings are named CORPUS-SPEAKER-ANYTHING. Rebuild afterwards to use the new models.
"""
from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import material
import mistakes
import models
from clip import find_recordings, names_of, read_clip
from engine import ROOT, Engine, Measured, Reviewed, build
from network import Network

MODEL_FOLDER = Path("data/classifier/model")
N_FOLDS = 4
# The doubts are to be right about recordings as they are, so those count this many times over.
UNCHANGED_WEIGHT = 12


@dataclass(frozen=True)
class Listener:
    """The models of pitch and labels."""

    pitch: Network
    voicing: Network
    gaussians: str

    def write(self, doubts: Network, folder: Path) -> None:
        (folder / "gaussian.inc").write_text(self.gaussians)
        models.write_network(self.pitch, folder / "pitch.inc")
        models.write_network(self.voicing, folder / "voicing.inc")
        models.write_network(doubts, folder / "doubts.inc")


@dataclass(frozen=True)
class Fold:
    """Some speakers, models that never heard them, and what those made of them."""

    speakers: list[str]
    listener: Listener
    reviewed: list[Reviewed]


def fit_listener(engine: Engine, clips: list[Measured], left_out: list[str]) -> Listener:
    print("Training without", ", ".join(left_out) or "leaving any out", file=sys.stderr)
    clips = [clip for clip in clips if clip.speaker not in left_out]
    random = np.random.default_rng(0)
    pitch = models.fit_pitch(clips, random)
    described = [engine.describe(clip, pitch) for clip in clips]
    return Listener(pitch, models.fit_voicing(described, random),
                    models.gaussians_text(described, engine.n_classic))


def try_listener(engine: Engine, listener: Listener, clips: list[Measured]) -> list[Reviewed]:
    random = np.random.default_rng(0)
    reviewed = []
    for clip in clips:
        odds = listener.voicing.run(engine.describe(clip, listener.pitch).features)
        slips = mistakes.random_slips(random, odds)
        reviewed.append(engine.review(clip, listener.pitch, odds, slips))
    return reviewed


def make_fold(engine: Engine, changed: list[Measured], unchanged: list[Measured],
              speakers: list[str]) -> Fold:
    listener = fit_listener(engine, changed, speakers)
    unheard = [c for c in changed + UNCHANGED_WEIGHT * unchanged if c.speaker in speakers]
    return Fold(speakers, listener, try_listener(engine, listener, unheard))


def fit_doubts(folds: list[Fold], synthetic: list[Reviewed]) -> Network:
    clips = synthetic + [clip for fold in folds for clip in fold.reviewed]
    return mistakes.fit_doubts(clips, np.random.default_rng(0))


def build_held_out(folds: list[Fold], synthetic: list[Reviewed], out: Path) -> None:
    """Builds a command line for each fold, and links each speaker's name to their own."""
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch) / "tree"
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        for i, fold in enumerate(folds):
            fold.listener.write(fit_doubts(folds[:i] + folds[i + 1:], synthetic),
                                tree / MODEL_FOLDER)
            folder = out / f"fold-{i}"
            shutil.copytree(tree / MODEL_FOLDER, folder, dirs_exist_ok=True)
            shutil.copy(build(tree, tree / "build", "app/voicemark-cli"), folder)
            for speaker in fold.speakers:
                (out / speaker).unlink(missing_ok=True)
                (out / speaker).symlink_to(folder.name)
    shutil.copy(ROOT / "data/classifier/held-out-cli", out / "voicemark-cli")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--held-out", type=Path, metavar="DIR",
                        help="also make DIR/voicemark-cli, which gives each recording models "
                             "trained without its speaker")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()

    paths = [path for folder in args.folders for path in find_recordings(folder)]
    speakers: dict[tuple[str, str], list[Path]] = {}
    for path in paths:
        speakers.setdefault(names_of(path), []).append(path)
    if len(speakers) < N_FOLDS:
        parser.error(f"training needs {N_FOLDS} speakers whose .wav or .flac has a .csv beside it")

    library = build(ROOT, ROOT / "build-trainer", "data/classifier/libbridge.so")
    engine = Engine(library)
    changed = material.measure_corpus(library, speakers, args.jobs)
    unchanged = [engine.measure(read_clip(path), False) for path in paths]
    # In order of corpus, so that each fold has some of each.
    names = [speaker for _, speaker in sorted(speakers)]
    folds = [make_fold(engine, changed, unchanged, names[i::N_FOLDS]) for i in range(N_FOLDS)]
    listener = fit_listener(engine, changed, [])
    synthetic = try_listener(engine, listener, [c for c in changed if c.speaker not in names])
    listener.write(fit_doubts(folds, synthetic), ROOT / MODEL_FOLDER)
    if args.held_out:
        build_held_out(folds, synthetic, args.held_out)


if __name__ == "__main__":
    main()
