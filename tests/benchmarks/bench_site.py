"""Time the full build, an edit to prose and the audit, against a bare Material site.

The bare site has the same pages, each holding only a title, and the theme's default settings.
The builds take turns, and each one's best is kept. A build is a new process, imports included; the
audit is timed without and with them. An edit is timed from saving the file until `mkdocs serve`
answers with it. All keep their bytecode between turns, as Python does by default.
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

TURNS = 5
BUILD_TURNS = 15  # A long run on two cores meets a quiet spell less often than a short one does.
BUILD_GOAL = 3
EDIT_GOAL = 1.5
LEAST_SAVING = 0.1

# Each shortcut, and how to do without it.
SHORTCUTS = {
    "The second process": "shortcuts.can_fork = lambda: False",
    "Pausing the collector": "shortcuts.pause_collector = lambda: None",
}
WITHOUT = "from calc.site import shortcuts; {}; from mkdocs.__main__ import cli; cli()"
AUDIT = """
import time
from calc import edition
for key in edition.REPORT_KEYS:
    edition.report(key)
start = time.perf_counter()
edition.tally()
print(time.perf_counter() - start)
"""


def keep_bytecode_in(folder):
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def audit_seconds():
    """The time for the work itself, and for the whole process with its imports."""
    start = time.perf_counter()
    work = float(subprocess.check_output([sys.executable, "-c", AUDIT]))
    return work, time.perf_counter() - start


def build(project, out, without=None):
    mkdocs = ["-c", WITHOUT.format(without)] if without else ["-m", "mkdocs"]
    command = [sys.executable, *mkdocs, "build", "-q", "-d", out]
    start = time.perf_counter()
    subprocess.run(command, cwd=project, env=rig.environment(), check=True)
    return time.perf_counter() - start


def edit_seconds(project, wait_for, turn):
    sentence = f"This is edit {turn}."
    start = time.perf_counter()
    with (project / "docs/hannyngton/report.md").open("a", encoding="utf-8") as page:
        page.write(f"\n{sentence}\n")
    wait_for("hannyngton/report.html", sentence)
    return time.perf_counter() - start


def write_bare_project(site, project):
    pages = [page.relative_to(site) for page in site.rglob("*.html")]
    for page in pages:
        source = project / "docs" / page.with_suffix(".md")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(f"# {page.stem}\n", encoding="utf-8")
    (project / "mkdocs.yml").write_text("site_name: Bare\ntheme: material\n", encoding="utf-8")
    return len(pages)


def best(turns):
    """The least of each of the times that a turn gives."""
    return map(min, zip(*turns, strict=True))


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        keep_bytecode_in(folder / "bytecode")
        time_full = partial(build, PROJECT, folder / "full")
        time_bare = partial(build, folder / "bare", folder / "empty")
        time_full()
        pages = write_bare_project(folder / "full", folder / "bare")
        turns = [(time_bare(), time_full()) for _ in range(BUILD_TURNS)]
        bare, full = best(turns)
        ways = [None, *SHORTCUTS.values()]
        with_both, *plain = best([time_full(without) for without in ways] for _ in range(TURNS))
        audit, process = best(audit_seconds() for _ in range(TURNS))
        # The server comes last, since its watch on the files would take time from the builds.
        with rig.served(rig.copy_project(folder / "served")) as wait_for:
            wait_for("index.html", "<h1")
            edit = min(edit_seconds(folder / "served", wait_for, turn) for turn in range(TURNS))
    print(f"The site, {pages} pages; a bare Material site takes {bare:.2f} s")
    print(f"  A full build: {full:.2f} s, {full / bare:.2f} times (goal: at most {BUILD_GOAL})")
    print(f"  Turn by turn, its median is {statistics.median(b / a for a, b in turns):.2f} times")
    print(f"  An edit to prose: {edit:.2f} s, {edit / bare:.2f} times (goal: at most {EDIT_GOAL})")
    print(f"  The audit: {audit:.2f} s, {audit / bare:.2f} times")
    print(f"  With Python's start and the imports, it takes {process / bare:.2f} times")
    for shortcut, seconds in zip(SHORTCUTS, plain, strict=True):
        saving = f"{1 - with_both / seconds:.0%} of {seconds:.2f} s"
        print(f"  {shortcut} saves {saving} (worth keeping from {LEAST_SAVING:.0%})")
    return 0 if full / bare <= BUILD_GOAL and edit / bare <= EDIT_GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
