"""Figures of what Voicemark finds in a voice."""
import numpy as np
from matplotlib.figure import Figure

from .reading import AH_S, BINS_HZ, RATE_HZ, Reading, excerpt, spectrum_db
from .style import BLUE, GREEN, GREY, INK, ORANGE, panels

LABEL_COLOURS = {"V": ORANGE, "U": BLUE, "S": GREY}
BE_PRUDENT_S = (4.86, 5.17)
# Low enough for the models to differ; at their own orders all fit closely.
MODEL_ORDER = "10"


def source_and_filter(reading: Reading) -> Figure:
    figure, (waves, spectra) = panels(2, 3, 3.6, height_ratios=[1, 1.7])
    plain = ("--preset", "classic")
    for column, colour, flags in ((0, ORANGE, ("--depth", "0")), (2, INK, ())):
        sound = reading.render(*plain, *flags)
        wave = excerpt(sound, AH_S - 0.02, AH_S + 0.02)
        waves[column].plot(wave, color=colour)
        level_db = spectrum_db(sound, AH_S)
        spectra[column].plot(BINS_HZ, level_db - level_db.max(), color=colour, linewidth=0.8)

    response_db = reading.filter_db(AH_S, *plain)
    response_db -= response_db.max()
    spectra[1].plot(BINS_HZ, response_db, color=BLUE, linewidth=2)
    formants = reading.row_at(AH_S, "formants")
    for name in ("f1", "f2", "f3"):
        hz = float(formants[name])
        peak_db = response_db[np.abs(BINS_HZ - hz) < 150].max()
        spectra[1].text(hz, peak_db + 2, name.upper(), ha="center", color=BLUE)
    waves[1].text(0.5, 0.5, "→   resonances of the   →\nthroat and mouth", color=BLUE,
                  ha="center", va="center")

    titles = ("Pulses give the pitch", "The filter gives the vowel", "Together: “ah”")
    for wave_axes, axes, title in zip(waves, spectra, titles):
        wave_axes.set_title(title)
        wave_axes.axis("off")
        axes.set(xlim=(0, 3200), ylim=(-50, 9), xlabel="Hz")
    spectra[0].set_ylabel("dB")
    return figure


def labels_pitch_and_marks(reading: Reading) -> Figure:
    figure, (wave_axes, pitch_axes) = panels(2, 1, 3.4, sharex=True, height_ratios=[2.2, 1])
    start_s, end_s = BE_PRUDENT_S
    wave = excerpt(reading.original, start_s, end_s)
    wave_axes.plot(start_s + np.arange(len(wave)) / RATE_HZ, wave / np.abs(wave).max(),
                   color=INK, linewidth=0.7)
    wave_axes.vlines(reading.marks_s(), 1.05, 1.25, color=INK)
    wave_axes.set(ylim=(-1.5, 1.25), yticks=[-1.27, 0, 1.15],
                  yticklabels=["Label", "Recording", "Period marks"])
    for first, last, label in map(str.split, reading.export("lab").splitlines()):
        left_s, right_s = max(float(first), start_s), min(float(last), end_s)
        if left_s < right_s:
            wave_axes.axvspan(left_s, right_s, color=LABEL_COLOURS[label], alpha=0.2, linewidth=0)
            wave_axes.text((left_s + right_s) / 2, -1.27, label, ha="center", va="center",
                           weight="bold")

    rows = [row for row in reading.table("csv") if start_s <= float(row["time"]) <= end_s]
    times = [float(row["time"]) for row in rows]
    pitch_axes.plot(times, [float(row["f0_track"]) for row in rows], ":", color=GREEN)
    pitch_axes.plot(times, [float(row["f0"]) or np.nan for row in rows], color=GREEN, linewidth=2)
    pitch_axes.set(xlim=BE_PRUDENT_S, xlabel="Seconds")
    pitch_axes.set_ylabel("Pitch, Hz", rotation=0, ha="right", labelpad=8)
    return figure


def models(reading: Reading) -> Figure:
    figure, row = panels(1, 3, 2.7, sharey=True)
    vowel_db = spectrum_db(reading.original, AH_S)
    for axes, model in zip(row, ("lpc", "warped", "kautz")):
        flags = ("--preset", "classic", "--model", model, "--order", MODEL_ORDER)
        axes.plot(BINS_HZ, vowel_db, color=GREY, linewidth=0.7)
        axes.plot(BINS_HZ, reading.filter_db(AH_S, *flags), color=BLUE, linewidth=2)
        axes.set(title=model, xlabel="Hz", xlim=(0, 4500),
                 ylim=(vowel_db.max() - 60, vowel_db.max() + 5))
    row[0].set_ylabel("dB")
    return figure
