"""Measure whether a pitch track that is an octave off is heard in the replica.

Usage: wrong-pitch.py VOICEMARK-CLI RECORDING...

A --pitch-range that leaves out the voice's pitch forces the mistake. Praat says what pitch the
recording has, and what pitch the replica has.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The track's distance from the voice in semitones, and the range that forces it, over the median.
MISTAKES = {"Too high": (12, 1.5, 3.0), "Too low": (-12, 0.33, 0.72)}
RENDERS = {"natural": [], "classic": ["--preset", "classic"],
           "warped": ["--model", "warped"], "kautz": ["--model", "kautz"]}
LOWEST_HZ, HIGHEST_HZ = 40, 1500
PITCH_SCRIPT = """form Pitch
    sentence file
    real low
    real high
endform
Read from file: file$
To Pitch: 0.01, low, high
n = Get number of frames
for i to n
    time = Get time from frame number: i
    hz = Get value in frame: i, "Hertz"
    appendInfoLine: time, " ", if hz = undefined then 0 else hz fi
endfor
"""


def run(*command: object) -> str:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True,
                          text=True).stdout


def semitones(hz: Floats) -> Floats:
    return 12 * np.log2(np.where(hz > 0, hz, np.nan))


def praat_pitch(script: Path, sound: Path, low_hz: float, high_hz: float, times: Floats) -> Floats:
    """Return the pitch in semitones at the frame nearest to each time."""
    frames = np.loadtxt(run("praat", "--run", script, sound, low_hz, high_hz).splitlines())
    nearest = np.rint((times - frames[0, 0]) / 0.01).astype(int).clip(0, len(frames) - 1)
    return semitones(frames[nearest, 1])


def count(cli: str, recording: Path, mistake: str, script: Path) -> Floats:
    """Return, for each render: the frames, those at the recording's pitch, those at the track's."""
    offset, low, high = MISTAKES[mistake]
    median_hz = json.loads(run(cli, "info", recording, "--json"))["typical_pitch_hz"]
    low_hz, high_hz = max(low * median_hz, LOWEST_HZ), min(high * median_hz, HIGHEST_HZ)
    project, replica = script.with_name("wrong.vmark"), script.with_name("replica.wav")
    run(cli, "analyze", recording, "-o", project, "--force",
        "--pitch-range", f"{low_hz:.0f}:{high_hz:.0f}")
    rows = list(csv.DictReader(run(cli, "export", project, "--format", "csv", "-o", "-")
                               .splitlines()))[::2]
    times = np.array([float(row["time"]) for row in rows])
    track = semitones(np.array([float(row["f0"]) for row in rows]))
    truth = praat_pitch(script, recording, median_hz / 2, median_hz * 2, times)
    wrong = np.abs(track - truth - offset) < 2
    counts = []
    for flags in RENDERS.values():
        run(cli, "render", project, "-o", replica, *flags)
        heard = praat_pitch(script, replica, min(low_hz, median_hz / 2),
                            max(high_hz, median_hz * 2), times)
        counts.append([wrong.sum()] + [np.sum(wrong & (np.abs(heard - pitch) < 1))
                                       for pitch in (truth, track)])
    return np.array(counts, dtype=float)


def main(cli: str, *recordings: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "pitch.praat")
        script.write_text(PITCH_SCRIPT)
        for mistake in MISTAKES:
            counts = np.array([count(cli, Path(recording).resolve(), mistake, script)
                               for recording in recordings])
            for name, each in zip(RENDERS, counts.swapaxes(0, 1)):
                n_frames, hidden, heard = each.sum(axis=0)
                worst = np.max(each[:, 1] / np.maximum(each[:, 0], 1))
                print(f"{mistake}, {name}: of {n_frames:.0f} frames, {hidden / n_frames:.1%} have "
                      f"the recording's pitch (at worst {worst:.0%}), {heard / n_frames:.0%} "
                      "the track's", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
