"""Time `make test` against a bare Material site's build.

The tests last long enough to meet every change in the machine's speed, so they are set against the
mean of eight bare builds, four before and four after. The ratio to the best is printed too.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from calc.paths import PROJECT
from tests import rig
from tests.benchmarks.bench_site import build, write_bare_project

TURNS = 4
GOAL = 60


def tests_seconds():
    start = time.perf_counter()
    subprocess.run(["make", "--silent", "test", "ARGS=-q -rfE"], cwd=PROJECT, check=True)
    return time.perf_counter() - start


def main():
    browser = rig.find_browser(lean=True)
    if not browser:
        return rig.NO_BROWSER
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        build(PROJECT, folder / "full")
        write_bare_project(folder / "full", folder / "bare")
        time_bare = partial(build, folder / "bare", folder / "empty")
        time_bare()  # This one may still have bytecode to write.
        bare = [time_bare() for _ in range(TURNS)]
        tests = tests_seconds()
        bare += [time_bare() for _ in range(TURNS)]
    mean, best = statistics.mean(bare), min(bare)
    print(f"The tests, in {Path(browser).name}; a bare Material site takes {mean:.2f} s")
    print(f"  make test: {tests:.0f} s, {tests / mean:.1f} times (goal: at most {GOAL})")
    print(f"  Against the best bare build, {best:.2f} s, it takes {tests / best:.1f} times")
    return 0 if tests / mean <= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
