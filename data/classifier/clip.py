"""A recording with the truth about each frame, and the reading of them from corpus folders."""
from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from scipy import ndimage, signal

Array = np.ndarray[Any, Any]

RATE_HZ = 16000
FRAMES_PER_S = 200
HOP = RATE_HZ // FRAMES_PER_S

# The columns of the truth. NaN is not known.
VOICED = 0  # 1 or 0, and between them where a boundary falls between two references
PITCH_HZ = 1  # 0 if not voiced
SOUND = 2  # 1 for V and U, 0 for S

BAND_EDGES_HZ = [160, 400, 800, 1500, 2500, 3600, 5500]
WINDOW = 4 * HOP
# Where a reference does not tell U from S, only the plain cases are taken. A frame is S if no band
# stands clear of the room's noise, or if it is very faint; it is U if one stands well clear.
FLOOR_PERCENTILE = 15
NEAR_FLOOR_DB = 7
CLEAR_OF_FLOOR_DB = 13
FAINT_DB = -46
INAUDIBLE_DB = -54


@dataclass(frozen=True)
class Clip:
    """Sound at RATE_HZ. `truth` has a row a frame."""

    corpus: str
    speaker: str
    samples: Array
    truth: Array


def count_frames(n_samples: int) -> int:
    return (n_samples - 1) // HOP + 1


def band_powers(samples: Array) -> Array:
    """A row a frame."""
    padded = np.pad(samples.astype(np.float32), WINDOW // 2)
    frames = np.lib.stride_tricks.sliding_window_view(padded, WINDOW)[:len(samples):HOP]
    power = np.abs(np.fft.rfft(frames * np.hanning(WINDOW))) ** 2
    bands = np.add.reduceat(power, np.array(BAND_EDGES_HZ) * WINDOW // RATE_HZ, axis=1)
    return np.asarray(np.maximum(ndimage.uniform_filter1d(bands, 3, axis=0), 0) + 1e-14)


def decibels(power: Array) -> Array:
    return np.asarray(10 * np.log10(power))


def against_loud_db(bands: Array) -> Array:
    """Each frame's level against that of the loud ones."""
    level_db = decibels(bands.sum(axis=1))
    return np.asarray(level_db - np.percentile(level_db, 95))


def guess_sound(samples: Array, voiced: Array) -> Array:
    bands = band_powers(samples)
    level_db = against_loud_db(bands)
    floor = np.percentile(bands[~(voiced > 0)], FLOOR_PERCENTILE, axis=0)
    clear_db = decibels(bands / floor).max(axis=1)
    sound = np.full(len(voiced), np.nan)
    sound[(clear_db < NEAR_FLOOR_DB) | (level_db < INAUDIBLE_DB)] = 0
    sound[(clear_db > CLEAR_OF_FLOOR_DB) & (level_db > FAINT_DB)] = 1
    return sound


def sample_rows(times_s: Array, rows: Array, wanted_s: Array) -> Array:
    """Each wanted time takes the nearest row, unless that is over half a step off. Voicing moves in
    a line from row to row, so that no boundary is rounded one way."""
    nearest = np.searchsorted((times_s[1:] + times_s[:-1]) / 2, wanted_s)
    step_s = np.median(np.diff(times_s))
    truth: Array = rows[nearest]
    truth[:, VOICED] = np.interp(wanted_s, times_s, rows[:, VOICED]).round(3)
    after = np.clip(np.searchsorted(times_s, wanted_s), 1, len(times_s) - 1)
    beside_gap = times_s[after] - times_s[after - 1] > 1.5 * step_s
    truth[beside_gap, VOICED] = rows[nearest[beside_gap], VOICED]
    truth[np.abs(times_s[nearest] - wanted_s) > 0.51 * step_s] = np.nan
    return truth


def names_of(path: Path) -> tuple[str, str]:
    """The corpus and the speaker: the first two words of a name such as arctic-bdl-01."""
    words = path.stem.split("-")
    return words[0], words[min(1, len(words) - 1)]


def read_clip(path: Path) -> Clip:
    samples, rate_hz = soundfile.read(path, always_2d=True)
    samples = signal.resample_poly(samples.mean(axis=1), RATE_HZ, rate_hz)
    sounds = {"V": 1, "U": 1, "S": 0}
    with path.with_suffix(".csv").open(newline="", encoding="utf-8-sig") as file:
        table = np.array([(float(row["time"]), float(row["f0"]) > 0, float(row["f0"]),
                           sounds.get(row.get("class", ""), np.nan))
                          for row in csv.DictReader(file)])
    frames_s = np.arange(count_frames(len(samples))) / FRAMES_PER_S
    truth = sample_rows(table[:, 0], table[:, 1:], frames_s)
    untold = np.isnan(truth[:, SOUND])
    truth[untold, SOUND] = guess_sound(samples, truth[:, VOICED])[untold]
    truth[truth[:, VOICED] > 0, SOUND] = 1
    return Clip(*names_of(path), samples, truth)


def find_recordings(folder: Path) -> list[Path]:
    """The sound files that have a reference, `time,f0`, in a .csv beside them."""
    return sorted(path for path in folder.glob("*")
                  if path.suffix in (".flac", ".wav") and path.with_suffix(".csv").exists())
