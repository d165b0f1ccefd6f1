"""Usage: screenshots.py PROGRAM-FOLDER OUTPUT-FOLDER

Does the tutorial's steps with its keys, and takes its pictures and the guide's.
"""

import os
import sys
from pathlib import Path
from typing import NamedTuple

from editor import (HEIGHT, WIDTH, click, desktop, drag, editor, focus, press, run, settle, take,
                    wait_for_file)
from PIL import Image, ImageDraw, ImageFont

SAMPLE = "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0870.wav"
SAMPLE_S = 7.1
EXAMPLES = Path(__file__).resolve().parents[3] / "data" / "examples"
MEMO = Path("memo.m4a")
PROJECT = Path("memo.vmark")

# Places in a window of the editor's WIDTH and HEIGHT.
LANES_LEFT, LANES_RIGHT = 88, 768
OVERVIEW_Y, ORIGINAL_Y = 80, 200
# The titles and the first 100 ms, from the original down to the labels.
DETAIL = (5, 132, 545, 472)
MISTAKE_LEFT, MISTAKE_RIGHT = 200, 470
CAPTION_PX, GAP_PX = 36, 20


class Mistake(NamedTuple):
    name: str
    at_s: float
    making_key: str
    mending_key: str
    wrong: str
    right: str


MISTAKES = [
    Mistake("voice", 2.38, "u", "v", "Wrong: a vowel labelled U", "After V"),
    Mistake("noise", 1.35, "v", "u", "Wrong: “sh” labelled V", "After U"),
    Mistake("silent", 2.95, "s", "u", "Wrong: “s” labelled S", "After U"),
    Mistake("octave", 2.38, "ctrl+Down", "ctrl+Up", "Wrong: an octave too low", "After Ctrl+Up"),
]


def go_to(time_s: float) -> None:
    click(round(LANES_LEFT + (LANES_RIGHT - LANES_LEFT) * time_s / SAMPLE_S), OVERVIEW_Y)


def side_by_side(panels: dict[str, Image.Image]) -> Image.Image:
    """Each panel under its caption."""
    font = ImageFont.truetype(run("fc-match", "--format=%{file}", "Cantarell"), 19)
    width, height = next(iter(panels.values())).size
    step = width + GAP_PX
    picture = Image.new("RGB", (len(panels) * step - GAP_PX, CAPTION_PX + height), "white")
    for i, (caption, panel) in enumerate(panels.items()):
        picture.paste(panel, (i * step, CAPTION_PX))
        ImageDraw.Draw(picture).text((i * step + LANES_LEFT - DETAIL[0], CAPTION_PX // 2), caption,
                                     fill="black", font=font, anchor="lm")
    return picture


def show_mistake(mistake: Mistake) -> Image.Image:
    """The sample has none so plain, so it is made on purpose, and then mended."""
    panels = {}
    go_to(mistake.at_s)
    for caption, key in (mistake.wrong, mistake.making_key), (mistake.right, mistake.mending_key):
        drag(MISTAKE_LEFT, MISTAKE_RIGHT, ORIGINAL_Y)
        press(f"{key} Escape")
        panels[caption] = take(DETAIL)
    press("ctrl+z ctrl+z")
    return side_by_side(panels)


def take_dialog(title: str) -> Image.Image:
    """The editor, with that dialog in its middle."""
    window = focus(title)
    geometry = dict(line.split("=")
                    for line in run("xdotool", "getwindowgeometry", "--shell", window).split())
    run("xdotool", "windowmove", window, (WIDTH - int(geometry["WIDTH"])) // 2,
        max(0, (HEIGHT - int(geometry["HEIGHT"])) // 2))
    return take()


def accept_file(title: str, offered: Path) -> None:
    """Takes the name that the file chooser offers, which the tutorial gives too."""
    focus(title)
    settle()
    press("Return")
    wait_for_file(offered)
    focus("memo.vmark$")


def correct(out: Path) -> None:
    take().save(out / "opened.png")
    press("n")
    take().save(out / "doubt-keep.png")
    press("Return Return")
    take().save(out / "doubt-change.png")
    press("a Return Return Return")
    press("ctrl+s")
    accept_file("^Save", PROJECT)
    take().save(out / "reviewed.png")


def sing(out: Path) -> None:
    press("ctrl+2")
    take().save(out / "score-empty.png")
    press("n")
    press("a a g g h h 2 g")
    take().save(out / "score-tune.png")
    press("Escape 3 5")
    take().save(out / "score-chord.png")
    press("ctrl+e")
    take_dialog("^Export$").save(out / "export-sound.png")
    press("Return")
    accept_file("^Export", Path("memo-score.wav"))


def export_for_csound(out: Path) -> None:
    press("ctrl+e")
    focus("^Export$")
    press("Down " * 8)
    take_dialog("^Export$").save(out / "export-csound.png")
    press("Return")
    accept_file("^Export", Path("memo.lpc"))
    run("csound", EXAMPLES / "speak.csd", "--omacro:FILE=memo.lpc", "-r", 48000, "--ksmps=1",
        "-o", "csound.wav", "--logfile=null")


def main(programs: Path, out: Path) -> None:
    os.chdir(os.environ["HOME"])
    run("ffmpeg", "-v", "error", "-i", SAMPLE, "-ar", 48000, MEMO)
    with desktop():
        with editor(programs, MEMO):
            for mistake in MISTAKES:
                show_mistake(mistake).save(out / f"mistake-{mistake.name}.png")
        with editor(programs, MEMO):
            correct(out)
            sing(out)
            export_for_csound(out)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
