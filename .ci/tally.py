"""Print "N passed, N failed" for the last `meson test` in each build folder given.

Each TAP case counts as one test. So does a program that prints none, or that fails outside its
cases. Exits 1 unless some passed and none failed.
"""
import argparse
import json
import sys
from collections import Counter
from pathlib import Path


def count_program(result: str, output: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for line in output.splitlines():
        if line.startswith("not ok "):
            counts["failed"] += 1
        elif line.startswith("ok "):
            counts["skipped" if "# SKIP" in line else "passed"] += 1
    if result not in ("OK", "SKIP"):
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["passed" if result == "OK" else "skipped"] = 1
    return counts


def count_build(folder: Path) -> Counter[str]:
    logs = (folder / "meson-logs").glob("testlog*.json")
    lines = [line for log in logs for line in log.read_text(encoding="utf-8").splitlines()]
    if not lines:
        print(f"No test ran in {folder}.")
        return Counter(failed=1)
    programs = [json.loads(line) for line in lines]
    return sum((count_program(p["result"], p["stdout"] or "") for p in programs), Counter())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs="+", type=Path)
    parser.add_argument("--failed", type=int, default=0, help="failures besides the tests")
    arguments = parser.parse_args()
    counts = sum(map(count_build, arguments.builds), Counter(failed=arguments.failed))
    if counts["skipped"]:
        print(f"{counts['skipped']} skipped")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 0 if counts["passed"] and not counts["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
