"""Measure how the spectrum changes at a join, for each way of interpolating.

Usage: joins.py VOICEMARK-CLI SPEECH...

The vowels of each recording are held one after another on one note, so that all that changes at a
join is the filter and the level.
"""
import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

RATE_HZ = 16000
PITCH_HZ = 100
PERIOD = RATE_HZ // PITCH_HZ
N_HARMONICS = 40
HOLD_S = 0.6
INTO_VOWEL_S = 0.03
MOST_VOWELS = 21
METHODS = ("reflection", "lar", "lsp", "poles")


def run(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def hold_vowels(cli: str, recording: str, project: Path) -> int:
    """Make the project and its score. Return the number of clips."""
    run(cli, "analyze", recording, "-o", project)
    syllables = csv.DictReader(run(cli, "syllables", project).decode().splitlines())
    moments = [float(row["vowel"]) + INTO_VOWEL_S for row in syllables
               if float(row["end"]) - float(row["vowel"]) > 3 * INTO_VOWEL_S][:MOST_VOWELS]
    note = 69 + 12 * np.log2(PITCH_HZ / 440)
    score = project.with_suffix(".csv")
    score.write_text("at,duration,from,to,note\n" + "".join(
        f"{i * HOLD_S},{HOLD_S},{moment},{moment},{note}\n" for i, moment in enumerate(moments)))
    run(cli, "import", project, score)
    return len(moments)


def render(cli: str, project: Path, join_ms: int, method: str) -> Floats:
    sound = project.with_suffix(".wav")
    run(cli, "render", project, "-o", sound, "--gain", "-12", "--join", str(join_ms),
        "--interpolation", method)
    samples = run("sox", sound, "-t", "f32", "-r", str(RATE_HZ), "-")
    return np.frombuffer(samples, np.float32).astype(np.float64)


def measure_spectra(samples: Floats, time_s: float) -> Floats:
    """The powers of the harmonics, three at a time, each period from 0.2 s before to after."""
    starts = round(time_s * RATE_HZ) + PERIOD * np.arange(-21, 20)
    frames = samples[starts[:, None] + np.arange(2 * PERIOD)] * np.hanning(2 * PERIOD + 1)[:-1]
    powers = np.abs(np.fft.rfft(frames)[:, 2:2 * N_HARMONICS + 2:2]) ** 2 + 1e-20
    return np.asarray(powers[:, :-2] + powers[:, 1:-1] + powers[:, 2:])


def measure_join(powers: Floats) -> list[float]:
    """In dB: the largest step, the peaks' change of height halfway, and the level's overshoot."""
    spectra = 10 * np.log10(powers)
    step = np.sqrt(np.mean(np.diff(spectra, axis=0) ** 2, axis=1)).max()
    axis = np.arange(spectra.shape[1])
    relief = [np.std(s - np.polyval(np.polyfit(axis, s, 2), axis)) for s in spectra[[0, 20, -1]]]
    levels = 10 * np.log10(powers.sum(axis=1))
    ends = levels[[0, -1]]
    overshoot = max(levels.max() - ends.max(), ends.min() - levels.min())
    return [step, relief[1] - (relief[0] + relief[2]) / 2, overshoot]


def main(cli: str, recordings: list[str]) -> None:
    cases = [(0, "lar")] + [(ms, method) for ms in (30, 200) for method in METHODS]
    figures: dict[tuple[int, str], list[list[float]]] = {case: [] for case in cases}
    with tempfile.TemporaryDirectory() as folder:
        for number, recording in enumerate(recordings):
            project = Path(folder, f"{number}.vmark")
            n_clips = hold_vowels(cli, recording, project)
            for case in cases:
                samples = render(cli, project, *case)
                figures[case] += [measure_join(measure_spectra(samples, i * HOLD_S))
                                  for i in range(1, n_clips)]
    print(f"Medians of {len(figures[cases[0]])} joins, in dB")
    print("join ms  method      largest step  relief halfway  level overshoot")
    for (join_ms, method), rows in figures.items():
        step, relief, overshoot = np.median(rows, axis=0)
        name = method if join_ms else "splice"
        print(f"{join_ms:7}  {name:10}  {step:12.1f}  {relief:+14.1f}  {overshoot:15.1f}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
