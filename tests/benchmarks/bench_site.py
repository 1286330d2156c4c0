"""Time the full build, and the audit of both reports, against a bare Material site.

The bare site has the same pages, each holding only a title, and the theme's default settings.
Each is run in a new process, and the best of several turns is kept. The builds include their
imports; the audit is timed without and with them. All keep their bytecode between turns, as
Python does by default.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from calc.paths import PROJECT

TURNS = 5
BUILD_GOAL = 2.5
AUDIT_GOAL = 1 / 3


def keep_bytecode_in(folder):
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True)
    return time.perf_counter() - start


AUDIT = """
import time
from calc import edition
for key in edition.REPORT_KEYS:
    edition.report(key)
start = time.perf_counter()
edition.tally()
print(time.perf_counter() - start)
"""


def audit_seconds():
    """The time for the work itself, and for the whole process with its imports."""
    start = time.perf_counter()
    work = float(subprocess.check_output([sys.executable, "-c", AUDIT]))
    return work, time.perf_counter() - start


def build(project, out):
    return seconds("-m", "mkdocs", "build", "-q", "-f", project / "mkdocs.yml", "-d", out)


def write_bare_project(site, project):
    pages = [page.relative_to(site) for page in site.rglob("*.html")]
    for page in pages:
        source = project / "docs" / page.with_suffix(".md")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(f"# {page.stem}\n", encoding="utf-8")
    (project / "mkdocs.yml").write_text("site_name: Bare\ntheme: material\n", encoding="utf-8")
    return len(pages)


def main():
    os.environ["NO_MKDOCS_2_WARNING"] = "1"
    os.environ.pop("SURVIVOR_TABLES_SOURCES", None)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        keep_bytecode_in(folder / "bytecode")
        build(PROJECT, folder / "full")
        pages = write_bare_project(folder / "full", folder / "bare")
        turns = [
            (
                build(folder / "bare", folder / "empty"),
                build(PROJECT, folder / "full"),
                *audit_seconds(),
            )
            for _ in range(TURNS)
        ]
    bare, full, audit, process = map(min, zip(*turns, strict=True))
    print(f"The site, {pages} pages (best of {TURNS})")
    print(f"  bare {bare:.2f} s, full build {full:.2f} s, recompute and audit {audit:.2f} s")
    print(f"  The build takes {full / bare:.2f} times the bare one (goal: at most {BUILD_GOAL})")
    print(f"  The audit takes {audit / bare:.2f} of the bare build (goal: under {AUDIT_GOAL:.2f})")
    print(f"  With Python's start and the imports, it takes {process / bare:.2f}")
    return 0 if full / bare <= BUILD_GOAL and audit / bare < AUDIT_GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
