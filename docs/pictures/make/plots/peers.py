"""The comparison with other programs, read from the tables of measurements.md."""
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .style import GREY, ORANGE, panels

# Each program, and how its row of the table of PESQ begins.
PROGRAMS = {"Voicemark": "The default", "Rubber Band": "Rubber Band", "Praat": "Praat",
            "WORLD": "WORLD"}
PESQ_RANGE = (1, 4.64)
BAR = 0.38


def read_table(page: str, corner: str) -> list[list[str]]:
    """Return the rows, header first, of the table whose first cell is `corner`."""
    for block in page.split("\n\n"):
        if block.startswith(f"| {corner} |"):
            return [[cell.strip() for cell in line.split("|")[1:-1]] for line in block.splitlines()]
    raise LookupError(f"measurements.md has no table headed “{corner}”")


def find_row(table: list[list[str]], beginning: str) -> list[str]:
    for row in table:
        if row[0].startswith(beginning):
            return row[1:]
    raise LookupError(f"the table headed “{table[0][0]}” has no row “{beginning}”")


def draw_mistakes(axes: Axes, table: list[list[str]]) -> None:
    sets = table[0][1:]
    for offset, name, colour, beginning in ((-BAR / 2, "Voicemark", ORANGE, "Mistakes in 12 s"),
                                            (BAR / 2, "Praat", GREY, "Praat's mistakes")):
        cells = find_row(table, beginning)
        bars = axes.barh(np.arange(len(sets)) + offset, [float(cell) for cell in cells], BAR,
                         color=colour, label=name)
        axes.bar_label(bars, cells, padding=3)
    axes.set_yticks(range(len(sets)), sets)
    axes.set(title="Mistakes to correct in 12 s", xlabel="Fewer is better")
    axes.margins(x=0.25)
    axes.legend(loc="upper right", handlelength=0.8, borderaxespad=0, borderpad=0)


def draw_likeness(axes: Axes, table: list[list[str]], column: int, title: str) -> None:
    cells = [find_row(table, beginning)[column] for beginning in PROGRAMS.values()]
    bars = axes.barh(list(PROGRAMS), [float(cell or PESQ_RANGE[0]) for cell in cells], 0.6,
                     color=[ORANGE if name == "Voicemark" else GREY for name in PROGRAMS])
    axes.bar_label(bars, [cell or "not measured" for cell in cells], padding=3)
    axes.set(title=title, xlim=PESQ_RANGE, xlabel="PESQ: more is better")


def chart(page: str) -> Figure:
    figure, row = panels(1, 3, 2.9, width_ratios=[1.6, 1, 1])
    draw_mistakes(row[0], read_table(page, "The labels"))
    likeness = read_table(page, "PESQ")
    draw_likeness(row[1], likeness, 0, "Likeness, unchanged")
    draw_likeness(row[2], likeness, 1, "Up a fourth and back")
    row[2].set_yticks([])
    for axes in row:
        axes.invert_yaxis()
    return figure
