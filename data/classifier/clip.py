"""A recording with its true pitch, and the reading of them from a corpus folder."""
from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from scipy import signal

Array = np.ndarray[Any, Any]

RATE_HZ = 16000
FRAMES_PER_S = 200
HOP = RATE_HZ // FRAMES_PER_S


@dataclass(frozen=True)
class Clip:
    """Sound at RATE_HZ. `pitch_hz` has a value a frame: 0 if not voiced, NaN if not known."""

    speaker: str
    samples: Array
    pitch_hz: Array


def count_frames(n_samples: int) -> int:
    return (n_samples - 1) // HOP + 1


def pitch_at(times_s: Array, pitch_hz: Array, wanted_s: Array) -> Array:
    """Each wanted time takes the nearest reference's pitch, unless that is over half a step off."""
    nearest = np.searchsorted((times_s[1:] + times_s[:-1]) / 2, wanted_s)
    reach_s = 0.51 * np.median(np.diff(times_s))
    return np.where(np.abs(times_s[nearest] - wanted_s) <= reach_s, pitch_hz[nearest], np.nan)


def speaker_of(path: Path) -> str:
    """The second word of a name such as arctic-bdl-01, or else all of it."""
    words = path.stem.split("-")
    return words[1] if len(words) > 1 else path.stem


def read_clip(path: Path) -> Clip:
    samples, rate_hz = soundfile.read(path, always_2d=True)
    samples = signal.resample_poly(samples.mean(axis=1), RATE_HZ, rate_hz)
    with path.with_suffix(".csv").open(newline="", encoding="utf-8-sig") as file:
        table = np.array([(float(row["time"]), float(row["f0"])) for row in csv.DictReader(file)])
    frames_s = np.arange(count_frames(len(samples))) / FRAMES_PER_S
    return Clip(speaker_of(path), samples, pitch_at(table[:, 0], table[:, 1], frames_s))


def find_recordings(folder: Path) -> list[Path]:
    """The sound files that have a reference, `time,f0`, in a .csv beside them."""
    return sorted(path for path in folder.glob("*")
                  if path.suffix in (".flac", ".wav") and path.with_suffix(".csv").exists())
