#!/usr/bin/python3
"""Draw the manual's figures, from what the command line makes of the sample reading.

Usage: figures.py VOICEMARK-CLI OUTPUT-FOLDER
"""
import sys
import tempfile
from pathlib import Path

from plots import changes, peers, style, voice
from plots.reading import Reading

OF_THE_READING = {
    "source-filter": voice.source_and_filter,
    "labels-pitch-marks": voice.labels_pitch_and_marks,
    "models": voice.models,
    "join": changes.join,
    "formant-moved": changes.formant_moved,
}
MEASUREMENTS = Path(__file__).resolve().parents[2] / "measurements.md"


def main(cli: str, output: str) -> None:
    Path(output).mkdir(parents=True, exist_ok=True)
    style.apply()
    with tempfile.TemporaryDirectory() as scratch:
        reading = Reading(cli, Path(scratch))
        for name, draw in OF_THE_READING.items():
            style.save(draw(reading), Path(output, f"{name}.png"))
    style.save(peers.chart(MEASUREMENTS.read_text(encoding="utf-8")), Path(output, "peers.png"))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
