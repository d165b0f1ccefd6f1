"""Check that another build of the command line analyses and renders speech as this one does.

Usage: compare.py SPEECH CLI OTHER_COMMAND...

Processors round differently, so the results must be close rather than the same.
"""
import array
import csv
import math
import subprocess
import sys
import tempfile
from pathlib import Path

MIN_VOICED_FRAMES = 100
MAX_OTHER_LABELS_PERCENT = 0.5
MAX_PITCH_CENTS = 1
MAX_DIFFERENCE_DB = -40


def run(command: list[str], speech: str) -> tuple[list[dict[str, str]], array.array]:
    """The table of frames, and the replica's samples."""
    with tempfile.TemporaryDirectory() as folder:
        project, table, replica = (Path(folder, name) for name in ("a.vmark", "a.csv", "a.wav"))
        subprocess.run([*command, "analyze", speech, "-o", project], check=True)
        subprocess.run([*command, "export", project, "--format", "csv", "-o", table], check=True)
        subprocess.run([*command, "render", project, "-o", replica], check=True)
        _, _, size_and_samples = replica.read_bytes().partition(b"data")
        frames = list(csv.DictReader(table.read_text().splitlines()))
        return frames, array.array("f", size_and_samples[4:])


def check(name: str, value: float, limit: float) -> bool:
    good = value <= limit
    print(f"{name}: {value:.2f}, {'within' if good else 'BEYOND'} the limit of {limit}")
    return good


def main() -> int:
    speech, cli, *other_command = sys.argv[1:]
    frames, sound = run([cli], speech)
    other_frames, other_sound = run(other_command, speech)

    pairs = list(zip(frames, other_frames, strict=True))
    other_labels = sum(a["label"] != b["label"] for a, b in pairs) / len(pairs)
    cents = [abs(1200 * math.log2(float(b["f0"]) / float(a["f0"])))
             for a, b in pairs if a["label"] == b["label"] == "V"]
    if len(cents) < MIN_VOICED_FRAMES:
        sys.exit(f"Only {len(cents)} frames are voiced in both.")
    difference = sum((a - b) ** 2 for a, b in zip(sound, other_sound, strict=True))
    difference_db = 10 * math.log10(difference / sum(a * a for a in sound) + sys.float_info.min)
    return 0 if all([
        check("Frames labelled otherwise, %", 100 * other_labels, MAX_OTHER_LABELS_PERCENT),
        check("Greatest difference in pitch, cents", max(cents), MAX_PITCH_CENTS),
        check("Difference between the replicas, dB", difference_db, MAX_DIFFERENCE_DB),
    ]) else 1


if __name__ == "__main__":
    sys.exit(main())
