"""Measure with Praat how far --f1 and --f2 move their formant, and what else changes.

Usage: formant-moves.py VOICEMARK-CLI [--each] [--plain] SPEECH...

Each recording, and a set of synthetic vowels, is rendered with and without a move of three
semitones. A recording's figure is the median over the frames in which Praat finds the unmoved
render voiced. --each prints these too, and --plain leaves out all treatments but the first.
"""
import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

RATE_HZ = 16000
WINDOW = 640
FAR_HZ = 5000
# Praat's advice: five formants below 5000 Hz for a man, and below 5500 Hz for a woman.
HIGH_VOICE_HZ = 160
MOVES = ((1, 3), (1, -3), (2, 3), (2, -3))
# Without any curve, a render would be the replica.
NEARLY_NOTHING = ("--gain", "-6")
TREATMENTS = {
    "alone": (),
    "transposed": ("--transpose", "-4"),
    "stretched": ("--stretch", "2"),
    "source": ("--source", "builtin:ocean", "--whiten", "12"),
    "score": (),
}
VOWELS = ((300, 2200, 3000), (480, 1800, 2550), (700, 1250, 2600), (350, 900, 2400))
VOWEL_PITCHES_HZ = (100, 140)
UPPER_FORMANTS_HZ = (3500, 4500)
BANDWIDTHS_HZ = (70, 90, 130, 180, 240)
SOURCE_CORNER_HZ = 100
# At this rate the five resonances repeat above 5000 Hz, and stand in for a tract's higher ones.
TRACT_RATE_HZ = 10000


def run(*command: str | Path, feed: bytes = b"") -> bytes:
    return subprocess.run(command, check=True, capture_output=True, input=feed).stdout


def write_vowel(path: Path, formants: tuple[int, ...], pitch_hz: float) -> None:
    """A second of harmonics, falling in pitch, through five resonances."""
    pitch = pitch_hz * np.linspace(1.1, 0.9, RATE_HZ)
    harmonics = np.arange(1, int(0.5 * RATE_HZ / pitch[0]))[:, None]
    gains = 1 / (1 + 1j * harmonics * pitch / SOURCE_CORNER_HZ)
    delay = np.exp(-2j * np.pi * harmonics * pitch / TRACT_RATE_HZ)
    for hz, bandwidth in zip(formants + UPPER_FORMANTS_HZ, BANDWIDTHS_HZ):
        pole = np.exp(np.pi * (2j * hz - bandwidth) / TRACT_RATE_HZ)
        gains /= (1 - pole * delay) * (1 - np.conj(pole) * delay)
    wave = (gains * np.exp(2j * np.pi * harmonics * np.cumsum(pitch) / RATE_HZ)).real.sum(axis=0)
    run("sox", "-t", "f64", "-r", str(RATE_HZ), "-c", "1", "-", "-b", "24", path, "pad", "0.2",
        "0.2", feed=(0.5 * wave / np.abs(wave).max()).tobytes())


def ask_praat(sound: Path, ceiling_hz: int) -> Floats:
    """Rows of time, pitch, F1, F2 and F3."""
    script = Path(__file__).resolve().with_suffix(".praat")
    text = run("praat_nogui", "--run", script, sound, str(ceiling_hz)).decode()
    return np.array(text.replace("--undefined--", "nan").split(), float).reshape(-1, 5)


def measure_levels(sound: Path, times: Floats) -> Floats:
    """Decibels around each time: of the whole, and of the part far above the formant."""
    raw = run("sox", sound, "-t", "f64", "-r", str(RATE_HZ), "-c", "1", "-")
    samples = np.pad(np.frombuffer(raw), WINDOW)
    starts = (times * RATE_HZ).astype(int) + WINDOW // 2
    windows = samples[starts[:, None] + np.arange(WINDOW)] * np.hanning(WINDOW)
    power = np.abs(np.fft.rfft(windows)) ** 2 + 1e-20
    far = power[:, FAR_HZ * WINDOW // RATE_HZ:]
    return 10 * np.log10([power.sum(axis=1), far.sum(axis=1)])


def add_score(cli: str, project: Path, duration_s: float) -> None:
    """The recording in clips of 0.4 s, last first, that touch and so are joined."""
    n = int(duration_s / 0.4)
    score = project.with_suffix(".csv")
    score.write_text("at,duration,from,to\n" + "".join(
        f"{0.4 * i:.1f},0.4,{0.4 * (n - 1 - i):.1f},{0.4 * (n - i):.1f}\n" for i in range(n)))
    run(cli, "import", project, score)


def measure(cli: str, recording: Path, treatment: str, folder: Path) -> Floats:
    """For each move: its size, the larger move of a neighbour, and the changes of level."""
    project, sound = folder / "voice.vmark", folder / "voice.wav"
    project.unlink(missing_ok=True)
    run(cli, "analyze", recording, "-o", project)
    render = (cli, "render", project, "-o", sound, *NEARLY_NOTHING)
    run(*render)
    spoken = ask_praat(sound, 5000)
    ceiling_hz = 5500 if np.nanmedian(spoken[:, 1]) > HIGH_VOICE_HZ else 5000
    if treatment == "score":
        add_score(cli, project, spoken[-1, 0])
    run(*render, *TREATMENTS[treatment])
    before = ask_praat(sound, ceiling_hz)
    # Surf has no pitch, but keeps the timing.
    voiced = np.isfinite((spoken if treatment == "source" else before)[:, 1])
    levels = measure_levels(sound, before[voiced, 0])
    rows = []
    for formant, semitones in MOVES:
        run(*render, *TREATMENTS[treatment], f"--f{formant}", str(semitones))
        ratios = (ask_praat(sound, ceiling_hz) / before)[voiced, 2:]
        moved = 12 * np.log2(np.nanmedian(ratios, axis=0))
        neighbours = moved[[1] if formant == 1 else [0, 2]]
        level, far = measure_levels(sound, before[voiced, 0]) - levels
        rows.append([moved[formant - 1], np.abs(neighbours).max(),
                     np.percentile(np.abs(level), 95), np.median(far)])
    return np.array(rows)


def report(title: str, figures: Floats) -> None:
    print(title)
    for (formant, semitones), rows in zip(MOVES, figures.transpose(1, 2, 0)):
        moved, neighbour, level, far = rows
        met = np.sum((np.abs(moved - semitones) <= 1) & (neighbour < 0.7))
        print(f"  F{formant} {semitones:+}: moved {np.median(moved):+.2f} "
              f"({moved.min():+.2f} to {moved.max():+.2f}), neighbour {np.median(neighbour):.2f} "
              f"(at most {neighbour.max():.2f}), {met} of {len(moved)} on target; 95 % of levels "
              f"within {level.max():.2f} dB, above {FAR_HZ} Hz {np.median(far):+.1f} dB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cli")
    parser.add_argument("speech", nargs="+", type=Path)
    parser.add_argument("--each", action="store_true")
    parser.add_argument("--plain", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        vowels = []
        for formants in VOWELS:
            for pitch_hz in VOWEL_PITCHES_HZ:
                vowels.append(folder / f"vowel-{formants[0]}-{pitch_hz}.wav")
                write_vowel(vowels[-1], formants, pitch_hz)
        for treatment in list(TREATMENTS)[:1 if options.plain else None]:
            for kind, paths in (("speech", options.speech), ("vowels", vowels)):
                figures = np.array([measure(options.cli, p, treatment, folder) for p in paths])
                report(f"{kind}, {treatment}", figures)
                for path, rows in zip(paths if options.each else [], figures):
                    print(f"    {path.stem:22}", *(f"{r[0]:+6.2f} {r[1]:.2f}" for r in rows))


if __name__ == "__main__":
    main()
