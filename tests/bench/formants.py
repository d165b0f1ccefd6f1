"""Measure the formant tracks against known vowels, or against Praat's.

Usage: formants.py VOICEMARK-CLI            synthetic vowels
       formants.py VOICEMARK-CLI SPEECH...  recordings
"""
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

MEN = [(270, 2290, 3010), (390, 1990, 2550), (530, 1840, 2480), (660, 1720, 2410),
       (730, 1090, 2440), (570, 840, 2410), (440, 1020, 2240), (300, 870, 2240), (490, 1350, 1690)]
WOMEN = [(310, 2790, 3310), (610, 2330, 2990), (850, 1220, 2810), (590, 920, 2710),
         (370, 950, 2670), (500, 1640, 1960)]
VOWELS = [(vowel, 1000) for vowel in MEN] + [(vowel, 1150) for vowel in WOMEN]
PITCHES_HZ = (90, 120, 150, 180, 210, 230, 250)
# The sample rate, and how many resonances the throat has.
THROATS = ((8000, 4), (16000, 3), (22050, 4), (44100, 5), (48000, 20))
SOURCES = ("impulse", "sloped", "glottal", "noisy")
OPEN_SHARE = 0.6
VOWEL_S = 0.3
PAUSE_S = 0.1
TOP_HZ = 7500
FRAMES_PER_S = 200
LOWEST_WOMAN_HZ = 150


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def export(cli: str, sound: str | Path, name: str, columns: list[str]) -> Floats:
    rows = run(cli, "export", sound, "--format", name, "-o", "-").splitlines()
    table = np.genfromtxt(rows, delimiter=",", names=True)
    return np.stack([table[column] for column in columns], axis=1)


def track(cli: str, sound: str | Path) -> Floats:
    return export(cli, sound, "formants", ["f1", "f2", "f3", "f4"])


def list_resonances(vowel: tuple[int, int, int], spacing: int, n: int) -> list[float]:
    fourth = max(3.5 * spacing, vowel[2] + 600)
    return [*vowel, fourth, *((k + 0.5) * spacing for k in range(4, n))][:n]


def synthesise(resonances: list[float], pitch: int, rate: int, source: str) -> Floats:
    """A vowel and the pause after it."""
    hz = pitch * np.arange(1, min(rate // 2, TOP_HZ) // pitch)
    z = np.exp(-2j * np.pi * hz / rate)
    spectrum = np.ones(len(hz), complex)
    for formant in resonances:
        pole = np.exp(np.pi * (2j * formant - 50 - 0.03 * formant) / rate)
        spectrum /= (1 - pole * z) * (1 - pole.conjugate() * z)
    if source == "sloped":
        spectrum /= 1 + 1j * hz / 100
    elif source != "impulse":
        phase = np.arange(4096) / 4096 / OPEN_SHARE
        flow_slope = np.where(phase < 1, 2 * phase - 3 * phase**2, 0)
        spectrum *= np.fft.rfft(flow_slope)[1:len(hz) + 1] / (1 + 1j * hz / 4000)
    # Every pitch fits a whole number of periods into the vowel.
    bins = np.zeros(round(VOWEL_S * rate) // 2 + 1, complex)
    bins[np.round(hz * VOWEL_S).astype(int)] = spectrum
    wave = np.fft.irfft(bins, round(VOWEL_S * rate))
    wave = np.concatenate([wave / wave.std(), np.zeros(round(PAUSE_S * rate))])
    noise = np.random.default_rng(pitch).normal(0, 1e-2 if source == "noisy" else 1e-4, len(wave))
    return np.asarray(0.05 * (wave + noise))


def measure_vowels(cli: str, sound: Path, source: str, pitch: int) -> Floats:
    """The error of each formant of each vowel, in percent; NaN where it has or can have none."""
    errors = []
    # Noise would bury the upper formants of a throat with few resonances.
    for rate, n in THROATS[-1:] if source == "noisy" else THROATS:
        throats = [list_resonances(vowel, spacing, n) for vowel, spacing in VOWELS]
        throats = [[hz for hz in throat if hz < 0.48 * rate] for throat in throats]
        raw = sound.with_suffix(".f64")
        np.concatenate([synthesise(throat, pitch, rate, source) for throat in throats]).tofile(raw)
        run("sox", "-r", str(rate), "-c", "1", raw, "-b", "32", sound)
        project = sound.with_name(f"{source}-{pitch}-{rate}.vmark")
        run(cli, "analyze", sound, "-o", project)
        run(cli, "label", project, "0", f"{len(throats) * (VOWEL_S + PAUSE_S) - PAUSE_S:.2f}", "V")
        found = track(cli, project)
        for i, throat in enumerate(throats):
            middle = found[round((i * (VOWEL_S + PAUSE_S) + VOWEL_S / 2) * FRAMES_PER_S)]
            assert not np.isnan(middle[:3]).any()
            errors.append(100 * np.abs(middle / (throat + [np.nan])[:4] - 1))
    return np.array(errors)


def report_vowels(cli: str, sound: Path) -> None:
    print("source   pitch Hz    vowels  all within 4 %  median F1  worst F1..F4, %")
    for source, pitches in itertools.product(SOURCES, (PITCHES_HZ[:4], PITCHES_HZ[4:])):
        errors = np.concatenate([measure_vowels(cli, sound, source, hz) for hz in pitches])
        print(f"{source:8} {pitches[0]:3} to {pitches[-1]}  {len(errors):6}  "
              f"{np.sum(np.nanmax(errors, axis=1) <= 4):14}  {np.median(errors[:, 0]):9.1f} ",
              np.nanmax(errors, axis=0).round(1))


def compare(cli: str, recording: str) -> Floats:
    """The distance from Praat's in percent, for each formant of each frame of V."""
    ours = track(cli, recording)
    pitch = export(cli, recording, "csv", ["f0"])
    ceiling = 5000 if np.median(pitch[pitch > 0]) < LOWEST_WOMAN_HZ else 5500
    script = Path(__file__).with_suffix(".praat")
    rows = run("praat", "--run", script, Path(recording).resolve(), str(ceiling)).splitlines()
    table = np.genfromtxt(rows)
    times = np.arange(len(ours)) / FRAMES_PER_S
    theirs = np.stack([np.interp(times, table[:, 0], hz) for hz in table.T[1:]], axis=1)
    return np.asarray(100 * np.abs(ours / theirs - 1)[~np.isnan(ours[:, 0])])


def report_recordings(cli: str, recordings: list[str]) -> None:
    print("median distance of F1..F4 from Praat's, %; frames over 20 % away, %")
    distances = {Path(recording).stem: compare(cli, recording) for recording in recordings}
    distances["all"] = np.concatenate(list(distances.values()))
    for name, rows in distances.items():
        print(f"{name:32}", np.nanmedian(rows, axis=0).round(1),
              (100 * np.mean(rows > 20, axis=0)).round())


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if len(sys.argv) > 2:
        report_recordings(sys.argv[1], sys.argv[2:])
    else:
        with tempfile.TemporaryDirectory() as folder:
            report_vowels(sys.argv[1], Path(folder, "vowels.wav"))
