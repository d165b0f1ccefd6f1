"""Usage: screenshots.py PROGRAM-FOLDER OUTPUT-FOLDER

Does the tutorial's steps with its keys, and takes its pictures and the guide's.
"""

import os
import sys
from pathlib import Path
from typing import NamedTuple

import numpy
from editor import (HEIGHT, WIDTH, click, desktop, drag, editor, focus, leave, point, press, run,
                    settle, take, wait_for_file)
from matplotlib.figure import Figure
from PIL import Image, ImageDraw, ImageFont

SAMPLE = "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0870.wav"
SAMPLE_S = 7.1
RATE_HZ = 48000
EXAMPLES = Path(__file__).resolve().parents[3] / "data" / "examples"
MEMO = Path("memo.m4a")
PROJECT = Path("memo.vmark")

# Places in a window of the editor's WIDTH and HEIGHT.
LANES_LEFT, LANES_RIGHT = 88, 768
OVERVIEW_Y, ORIGINAL_Y = 80, 200
CSOUND_ROW = (620, 517)
FIRST_STARTING_POINT, VOWEL, LAST_LANE = (830, 160), (300, 170), (300, 545)
# The titles and the first 100 ms, from the original down to the labels.
DETAIL = (5, 132, 545, 468)
MISTAKE_LEFT, MISTAKE_RIGHT = 135, 510
CAPTION_PX, GAP_PX = 36, 20


class Mistake(NamedTuple):
    name: str
    at_s: float
    making_key: str
    mending_key: str
    wrong: str
    right: str


MISTAKES = [
    Mistake("voice", 0.86, "u", "v", "Wrong: a vowel labelled U", "After V"),
    Mistake("noise", 1.33, "v", "u", "Wrong: “sh” labelled V", "After U"),
    Mistake("silent", 1.33, "s", "u", "Wrong: “sh” labelled S", "After U"),
    Mistake("octave", 0.86, "ctrl+Down", "ctrl+Up", "Wrong: an octave too low", "After Ctrl+Up"),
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


def open_export() -> None:
    """In the middle of the editor, where a window manager would put it."""
    press("ctrl+e")
    window = focus("^Export$")
    geometry = dict(line.split("=")
                    for line in run("xdotool", "getwindowgeometry", "--shell", window).split())
    run("xdotool", "windowmove", window, (WIDTH - int(geometry["WIDTH"])) // 2,
        max(0, (HEIGHT - int(geometry["HEIGHT"])) // 2))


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
    press("ctrl+s")
    open_export()
    take().save(out / "export-sound.png")
    press("Return")
    accept_file("^Export", Path("memo-score.wav"))


def export_for_csound(out: Path) -> None:
    open_export()
    press("Down " * 16 + "Up " * 3)
    point(*CSOUND_ROW)
    take().save(out / "export-csound.png")
    leave()
    press("Return")
    accept_file("^Export", Path("memo.lpc"))


def play_in_csound(out: Path) -> None:
    """Draws the memo above what the tutorial's two commands make of its export."""
    csound = ["csound", EXAMPLES / "speak.csd", "--omacro:FILE=memo.lpc", "-r", RATE_HZ,
              "--ksmps=1", "--logfile=null", "-o"]
    run(*csound, "spoken.wav")
    run(*csound, "slow.wav", "--omacro:TRANSPOSE=7", "--omacro:STRETCH=2")
    figure = Figure(figsize=(WIDTH / 100, 3.6), dpi=100, layout="constrained")
    for axes, name in zip(figure.subplots(3, sharex=True, sharey=True),
                          [MEMO.name, "spoken.wav", "slow.wav"]):
        run("ffmpeg", "-v", "error", "-y", "-i", name, "-f", "f32le", "samples")
        samples = numpy.fromfile("samples", "<f4")
        axes.plot(numpy.arange(len(samples)) / RATE_HZ, samples, color="#2e3436", linewidth=0.4)
        axes.set_ylabel(name, rotation=0, ha="right", va="center")
        axes.set(yticks=[], xlim=(0, 2 * SAMPLE_S))
    figure.supxlabel("seconds", fontsize="medium")
    figure.savefig(out / "csound.png")


def compose(out: Path) -> None:
    go_to(1.1)
    press("minus minus minus alt+3")
    click(*FIRST_STARTING_POINT)
    press("Escape")  # The click plays the result, which moves the view.
    go_to(1.1)
    take().save(out / "compose.png")
    press("ctrl+z Escape")
    click(*VOWEL)
    press("g g h h h h h h h h")
    click(*LAST_LANE)
    press("z")
    take().save(out / "formants.png")


def main(programs: Path, out: Path) -> None:
    os.chdir(os.environ["HOME"])
    run("ffmpeg", "-v", "error", "-i", SAMPLE, "-ar", RATE_HZ, MEMO)
    with desktop():
        with editor(programs, MEMO):
            for mistake in MISTAKES:
                show_mistake(mistake).save(out / f"mistake-{mistake.name}.png")
        with editor(programs, MEMO):
            correct(out)
            sing(out)
            export_for_csound(out)
        with editor(programs, MEMO):
            compose(out)
    play_in_csound(out)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
