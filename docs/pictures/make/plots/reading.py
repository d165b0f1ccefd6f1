"""The sample reading, and what the command line makes of it."""
import csv
import re
import subprocess
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SAMPLE = Path("/usr/share/pocketsphinx/test/data/librivox",
              "sense_and_sensibility_01_austen_64kb-0870.wav")
RATE_HZ = 16000
# Steady moments of two vowels: in "John", and in "leisure".
AH_S = 0.86
EE_S = 2.44
N_FFT = 4096
BINS_HZ = np.fft.rfftfreq(N_FFT, 1 / RATE_HZ)


def excerpt(sound: Floats, start_s: float, end_s: float) -> Floats:
    return sound[round(start_s * RATE_HZ):round(end_s * RATE_HZ)]


def spectrum_db(sound: Floats, middle_s: float, length_s: float = 0.05) -> Floats:
    """Return the level at BINS_HZ, scaled so that white noise reads as its own power."""
    samples = excerpt(sound, middle_s - length_s / 2, middle_s + length_s / 2)
    window = np.hanning(len(samples))
    power = np.abs(np.fft.rfft(samples * window, N_FFT)) ** 2 / np.sum(window ** 2)
    return np.asarray(10 * np.log10(power + 1e-14))


class Reading:
    def __init__(self, cli: str, scratch: Path) -> None:
        self.cli = cli
        self.scratch = scratch
        self.original: Floats = soundfile.read(SAMPLE)[0]

    def run(self, *arguments: str | Path) -> str:
        return subprocess.run([self.cli, *map(str, arguments)], check=True,
                              stdout=subprocess.PIPE, text=True).stdout

    def export(self, form: str, *flags: str) -> str:
        return self.run("export", SAMPLE, "--format", form, "-o", "-", *flags)

    def table(self, form: str, *flags: str) -> list[dict[str, str]]:
        return list(csv.DictReader(self.export(form, *flags).splitlines()))

    def row_at(self, time_s: float, form: str, *flags: str) -> dict[str, str]:
        return [row for row in self.table(form, *flags) if float(row["time"]) <= time_s][-1]

    def marks_s(self) -> list[float]:
        return [float(time) for time in re.findall(r"\] = (\S+)", self.export("pointprocess"))]

    def filter_db(self, time_s: float, *flags: str) -> Floats:
        """Return the response at BINS_HZ of the filter of one period, with its gain."""
        period = self.row_at(time_s, "periods", *flags)
        polynomial = np.ones(1)
        for reflection in (float(cell) for name, cell in period.items() if name[0] == "k"):
            polynomial = np.append(polynomial, 0)
            polynomial = polynomial + reflection * polynomial[::-1]
        response = float(period["gain"]) / np.abs(np.fft.rfft(polynomial, N_FFT))
        return np.asarray(20 * np.log10(response))

    def render(self, *flags: str, source: Path = SAMPLE) -> Floats:
        output = self.scratch / "render.wav"
        self.run("render", source, "-o", output, *flags)
        return np.asarray(soundfile.read(output)[0])

    def hold(self, moments_s: list[float], each_s: float, *flags: str) -> Floats:
        """Render a score that holds these moments one after another, on one low note."""
        project, score = self.scratch / "held.vmark", self.scratch / "held.csv"
        score.write_text("at,duration,from,to,note\n" + "".join(
            f"{i * each_s},{each_s},{moment},{moment},G2\n" for i, moment in enumerate(moments_s)))
        self.run("analyze", SAMPLE, "-o", project, "--force")
        self.run("import", project, score)
        return self.render(*flags, source=project)
