"""Time `survivor-tables families` on 100,000 and 1,000,000 varied families."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

SIZES = (100_000, 1_000_000)
ROUNDS = 5
COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as copy:
    csv.writer(copy).writerows(csv.reader(source))
"""


def write_claims(path, count):
    """Widows of 20 to 75, one family in ten without one, and 0 to 8 children of any ages."""
    draw = random.Random(1914)
    with path.open("w") as file:
        file.write("id,widow_age,child_ages,wage\n")
        for number in range(count):
            widow = draw.randint(20, 75) if draw.random() < 0.9 else ""
            children = draw.choices(range(18), k=draw.randint(0 if widow else 1, 8))
            ages = " ".join(map(str, children))
            file.write(f"C{number},{widow},{ages},{draw.uniform(300, 3000):.2f}\n")


def measure(*arguments):
    """Return the seconds and peak megabytes of one Python process, start-up included."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)])
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {arguments}")
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out.csv")
        runs = {}
        for size in SIZES:
            claims = Path(folder, f"{size}.csv")
            write_claims(claims, size)
            runs[size] = ("-m", "calc", "families", claims, "--out", out)
        runs["csv"] = ("-c", COPY, claims, Path(folder, "copy.csv"))
        rounds = [[measure(*run) for run in runs.values()] for _ in range(ROUNDS)]
        with out.open() as values:
            assert sum(1 for _ in values) == SIZES[-1] + 1
    small, large, copy = (
        median(seconds for seconds, _ in run) for run in zip(*rounds, strict=True)
    )
    memory = max(timings[1][1] for timings in rounds)
    print(f"Families valued from a file (median of {ROUNDS}, start-up included)")
    print(f"  {SIZES[0]:,}: {small:.2f} s; {SIZES[1]:,}: {large:.2f} s; csv copy: {copy:.2f} s")
    print(f"  {large / small:.1f} times the smaller file (goal: at most 11)")
    print(f"  {large / copy:.1f} times the csv module's read and rewrite (goal: at most 5)")
    print(f"  {memory:.0f} MB at the peak (goal: under 1000)")
    return 0 if large <= 11 * small and large <= 5 * copy and memory < 1000 else 1


if __name__ == "__main__":
    sys.exit(main())
