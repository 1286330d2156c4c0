"""The guide's examples, run while the site is built."""

import io
import os
import shlex
import textwrap
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from calc import cli
from calc.inputs.claims import reader
from calc.inputs.formats import text
from calc.inputs.values import numbers
from calc.paths import DATA
from calc.site.markup.pages import link
from calc.site.markup.text import plain_table

__all__ = ["command", "input_limits", "python_example", "sample_file"]

_SAMPLES = DATA / "samples"


def _files() -> dict[str, Path]:
    return {path.name: path for path in (*_SAMPLES.glob("*.csv"), *DATA.glob("rules/*.toml"))}


def generated_files() -> dict[str, str | bytes]:
    """The sample files, to download."""
    return {f"guide/samples/{name}": path.read_bytes() for name, path in sorted(_files().items())}


def command(line: str, fails: bool = False, cut: tuple[int, int] | None = None) -> str:
    """A command and what it prints. It may name the sample files. A surprise fails the build.

    `cut` leaves out the lines of the output from one place up to another.
    """
    files = _files()
    screen = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with redirect_stdout(screen), redirect_stderr(screen), TemporaryDirectory() as scratch:
        words = shlex.split(line)
        files |= {name: Path(scratch, name) for flag, name in pairwise(words) if flag == "--out"}
        status = cli.main([str(files.get(word, word)) for word in words])
    screen.seek(0)
    shown = screen.read()
    for folder in {path.parent for path in files.values()}:
        shown = shown.replace(f"{folder}{os.sep}", "")
    if bool(status) != fails:
        raise ValueError(f"survivor-tables {line} ended with status {status}:\n{shown}")
    if cut:
        lines = shown.splitlines()
        shown = "\n".join([*lines[: cut[0]], "...", *lines[cut[1] :]])
    return f"```{{ .text .command }}\nsurvivor-tables {line}\n```\n\n{_output(shown)}"


def python_example(caller: Callable[[], str]) -> str:
    """The Python in a `call` block, and what it prints."""
    code, screen = textwrap.dedent(caller()).strip(), io.StringIO()
    with redirect_stdout(screen):
        exec(code, {})
    return f"```python\n{code}\n```\n\n{_output(screen.getvalue())}"


def _output(shown: str) -> str:
    return f"```{{ .text .terminal .no-copy }}\n{shown.rstrip()}\n```"


def sample_file(name: str, lines: int | None = None) -> str:
    """A sample file, or its first lines, under a link to it."""
    path = _files()[name]
    rows = path.read_text("utf-8").splitlines()
    shown = "\n".join(rows if lines is None else [*rows[:lines], "..."])
    language = "toml" if path.suffix == ".toml" else "text"
    return f"{link(name, f'guide/samples/{name}')}:\n\n```{language}\n{shown}\n```"


def input_limits() -> str:
    """The limits on what the commands read."""
    limits = [
        ("File of claims", f"{reader.LARGEST_FILE // text.MEGABYTE} MB"),
        ("Table, rules or register", f"{text.SMALL_FILE // text.MEGABYTE} MB"),
        ("Children in a family", numbers.MOST_CHILDREN),
        ("Age", numbers.OLDEST),
    ]
    return plain_table(["What", "At most"], limits)
