"""The look that all the figures share."""
import io
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from PIL import Image

# The editor's colours for V, U and S, and for the pitch.
ORANGE, BLUE, GREY, GREEN = "#e66100", "#1c71d8", "#9a9996", "#1b8553"
INK = "#241f31"
WIDTH_INCHES = 8
DOTS_PER_INCH = 110
N_COLOURS = 96


def apply() -> None:
    matplotlib.rcParams.update({
        "font.size": 10, "axes.titlesize": 11, "axes.titlelocation": "left",
        "axes.spines.top": False, "axes.spines.right": False,
        "legend.frameon": False, "lines.linewidth": 1,
    })


def panels(n_rows: int, n_columns: int, height_inches: float, **options: Any) -> tuple[Figure, Any]:
    figure = Figure(figsize=(WIDTH_INCHES, height_inches), layout="constrained")
    return figure, figure.subplots(n_rows, n_columns, **options)


def save(figure: Figure, path: Path) -> None:
    """Write a small PNG on white of its own, so that it can be read on a dark page too."""
    drawn = io.BytesIO()
    figure.savefig(drawn, format="png", dpi=DOTS_PER_INCH, facecolor="white",
                   bbox_inches="tight", pad_inches=0.15)
    picture = Image.open(drawn).convert("RGB")
    picture.quantize(N_COLOURS, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)
