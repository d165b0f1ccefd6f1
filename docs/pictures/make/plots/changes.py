"""Figures of what a composer does to a voice."""
import numpy as np
from matplotlib.figure import Figure

from .reading import AH_S, BINS_HZ, EE_S, Reading, spectrum_db
from .style import GREY, INK, ORANGE, panels

HOLD_S = 0.5
# Between one period and two, so that neither the pulses nor the harmonics hide the formants.
SMEAR_S = 0.016
RANGE_DB = 40
MOVE_SEMITONES = 6


def join(reading: Reading) -> Figure:
    figure, row = panels(1, 2, 2.8, sharey=True)
    times = np.arange(0.2, 2 * HOLD_S - 0.2, 0.002)
    # The treble is raised, as on any spectrogram of speech, so that the upper formants show.
    tilt_db = 20 * np.log10(np.hypot(BINS_HZ, 300))
    for axes, title, join_ms in zip(row, ("A splice", "A join"), ("0", "300")):
        sound = reading.hold([AH_S, EE_S], HOLD_S, "--join", join_ms, "--even", "1")
        level_db = np.array([spectrum_db(sound, time, SMEAR_S) + tilt_db for time in times]).T
        axes.imshow(level_db, origin="lower", aspect="auto", cmap="Greys",
                    vmin=level_db.max() - RANGE_DB,
                    extent=(times[0], times[-1], 0, BINS_HZ[-1]))
        axes.set(title=f"{title}: --join {join_ms}", xlabel="Seconds", ylim=(0, 3200))
    row[0].set_ylabel("Hz")
    return figure


def formant_moved(reading: Reading) -> Figure:
    figure, axes = panels(1, 1, 2.8)
    before_db, after_db = (
        spectrum_db(reading.hold([AH_S], HOLD_S, "--f2", str(move)), HOLD_S / 2, 0.06)
        for move in (0, MOVE_SEMITONES))
    top_db = before_db.max()
    axes.fill_between(BINS_HZ, top_db - 60, before_db, color=GREY, alpha=0.6, linewidth=0,
                      label="As spoken")
    axes.plot(BINS_HZ, after_db, color=ORANGE, label=f"--f2 {MOVE_SEMITONES}")
    formants = reading.row_at(AH_S, "formants")
    for name in ("f1", "f2", "f3"):
        axes.text(float(formants[name]), top_db + 4, name.upper(), ha="center", va="center")
    old_hz = float(formants["f2"])
    axes.annotate("", (old_hz * 2 ** (MOVE_SEMITONES / 12), top_db + 4), (old_hz + 60, top_db + 4),
                  arrowprops={"arrowstyle": "->", "color": INK})
    axes.set(xlim=(0, 3600), ylim=(top_db - 50, top_db + 8), xlabel="Hz", ylabel="dB")
    axes.legend(loc="upper right")
    return figure
