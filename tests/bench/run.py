"""Measure speed and memory.

Usage: run.py BUILD SPEECH...

The speech is joined, brought to 48 kHz and repeated to each length that is needed.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RATE_HZ = 48000
STANZA_S = 12
HOUR_S = 3600
HELD_S = 30
N_RUNS = 21
ISOLATE = Path(__file__).resolve().parents[1] / "support/isolate"

Command = list[str | Path]


def run(command: Command) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def seconds(command: Command) -> float:
    start = time.perf_counter()
    run(command)
    return time.perf_counter() - start


def figures(command: Command) -> dict[str, float]:
    return {name: float(value) for name, value in map(str.split, run(command).splitlines())}


def make_speech(joined: Path, length_s: int) -> Path:
    path = joined.with_name(f"speech-{length_s}.wav")
    repeats = int(length_s / float(run(["soxi", "-D", joined])))
    run(["sox", joined, path, "repeat", str(repeats), "trim", "0", str(length_s)])
    return path


def make_held(folder: Path, name: str, effects: str) -> Path:
    path = folder / f"{name}.wav"
    run(["sox", "-R", "-n", "-r", str(RATE_HZ), "-b", "16", path, *effects.split()])
    return path


def race_praat(build: Path, stanza: Path) -> None:
    out = stanza.with_name("out.wav")
    ours: Command = [build / "app/voicemark-cli", "render", stanza, "-o", out]
    script = Path(__file__).resolve().with_name("overlap-add.praat")
    theirs: Command = ["praat_nogui", "--run", script, stanza, out]
    times = [(seconds(ours), seconds(theirs)) for _ in range(N_RUNS)]
    ours_s, theirs_s = (statistics.median(column) for column in zip(*times))
    print(f"\nRender {STANZA_S} s, the whole process, median of {N_RUNS}")
    print(f"  Voicemark {ours_s:.3f} s, Praat {theirs_s:.3f} s: {ours_s / theirs_s:.2f} of it")


def show_table(title: str, program: Command, files: dict[str, Path]) -> None:
    columns = {name: figures([*program, path]) for name, path in files.items()}
    print(f"\n{title:32}" + "".join(f"{name:>12}" for name in columns))
    for row in next(iter(columns.values())):
        cells = (f"{column[row]:12.3f}" if row in column else " " * 12
                 for column in columns.values())
        print(f"  {row:30}" + "".join(cells), flush=True)


def describe_machine() -> str:
    if sys.platform != "linux":
        return f"{os.uname().machine}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}"
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if "model name" in line), "unknown")
    return f"{model}, {len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f}"


def main() -> None:
    build = Path(sys.argv[1])
    print(describe_machine())
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        folder = Path(scratch).resolve()
        os.environ["XDG_STATE_HOME"] = str(folder)
        joined = folder / "joined.wav"
        run(["sox", "-R", *sys.argv[2:], "-r", str(RATE_HZ), "-c", "1", "-b", "16", joined])
        stanza = make_speech(joined, STANZA_S)
        race_praat(build, stanza)

        note = f"synth {HELD_S} sawtooth 220 lowpass 1500 tremolo 5 20 gain -12"
        files = {
            "stanza": stanza,
            "held note": make_held(folder, "note", note),
            "silence": make_held(folder, "silence", f"trim 0 {HELD_S}"),
            "6 minutes": make_speech(joined, HOUR_S // 10),
            "hour": make_speech(joined, HOUR_S),
        }
        show_table("The document", [build / "tests/bench/bench-document"], files)
        show_table("The document, composed",
                   [build / "tests/bench/bench-document", "transpose", "3", "stretch", "1.2"],
                   {name: files[name] for name in ("stanza", "hour")})
        show_table("The score", [build / "tests/bench/bench-score", folder / "score.wav"],
                   {"a minute": make_speech(joined, 60)})
        os.environ["VOICEMARK"] = str((build / "app/voicemark").resolve())
        os.environ["GSETTINGS_SCHEMA_DIR"] = str(build / "data")
        speech = {name: files[name] for name in ("stanza", "hour")}
        show_table("The window", [ISOLATE, build / "tests/bench/bench-window"], speech)


if __name__ == "__main__":
    main()
