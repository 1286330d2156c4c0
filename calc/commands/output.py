"""Writing results: JSON, aligned text, and files that appear whole or not at all."""

import errno
import io
import json
import os
import re
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TextIO

from calc.inputs.formats.source import split_parts

_FORMULA_SIGNS = "-=+@＝＋－＠"
_FORMULA = re.compile(rf"(?!-[0-9]+(\.[0-9]+)?\Z)[{_FORMULA_SIGNS}]")
_NEEDS_QUOTES = frozenset(',;"\t\r\n')


def print_json(result: object) -> None:
    """Print a result as JSON."""
    print(json.dumps(result, indent=2, allow_nan=False))


def print_columns(rows: Sequence[Sequence[str]], text_columns: int = 1) -> None:
    """Print rows in columns: the first few flush left, and figures flush right."""
    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if n < text_columns else cell.rjust(width)
            for n, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def printable(text: str) -> str:
    """Replace line breaks and terminal controls in a user's text with spaces."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def csv_rows(columns: Iterable[Sequence[str]]) -> str:
    """Write columns of trimmed cells as CSV. A cell that looks like a formula stays text.

    This is three times as fast as `csv.writer`, which also leaves a lone carriage return bare.

    >>> print(csv_rows([["=1+1", "Smith, J"], ["-7", "8"]]), end="")
    '=1+1,-7
    "Smith, J",8
    """
    return "\n".join([*map(",".join, zip(*map(_escaped, columns), strict=True)), ""])


def _escaped(cells: Sequence[str]) -> Sequence[str]:
    joined = "\0".join(["", *cells])
    if any(sign in joined and f"\0{sign}" in joined for sign in _FORMULA_SIGNS):
        cells = ["'" + cell if _FORMULA.match(cell) else cell for cell in cells]
    if any(mark in joined for mark in _NEEDS_QUOTES):
        cells = [
            cell if _NEEDS_QUOTES.isdisjoint(cell) else '"' + cell.replace('"', '""') + '"'
            for cell in cells
        ]
    return cells


@contextmanager
def whole_or_nothing(out: str | None, inputs: Sequence[str | None]) -> Iterator[TextIO]:
    """Gather UTF-8 text, and pass it to `out` or standard output only if all goes well."""
    target = None if out in (None, "-", "/dev/stdout") else Path(out or "")
    if target:
        _check_target(target)
    _check_not_read(target, inputs)
    try:
        with io.TextIOWrapper(tempfile.TemporaryFile(), encoding="utf-8", newline="") as spool:
            yield spool
            spool.seek(0)
            if target:
                _deliver(spool.buffer, target)
            else:
                sys.stdout.flush()
                shutil.copyfileobj(spool.buffer, sys.stdout.buffer)
    except OSError as error:
        if not target or isinstance(error, BrokenPipeError):
            raise
        raise ValueError(f"cannot write {out}: {error.strerror or error}") from None


def _check_target(target: Path) -> None:
    if target.is_dir():
        raise ValueError(f"{target} is a folder; --out needs a file name")
    if not target.parent.is_dir():
        raise ValueError(f"cannot write {target}: there is no folder {target.parent}")
    if not os.access(target if target.exists() else target.parent, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(target))


def _check_not_read(target: Path | None, inputs: Sequence[str | None]) -> None:
    """Refuse an output that is also an input, even if the shell has redirected either."""
    written = _identity(target or sys.stdout)
    for file, _ in map(split_parts, filter(None, inputs)):
        if written and written == _identity(sys.stdin if file == "-" else Path(file)):
            name = target or "standard output"
            raise ValueError(f"{name} is one of the files being read; choose another with --out")


def _identity(file: Path | TextIO) -> tuple[int, int] | None:
    """Return what tells a file on disk from all others, or None for anything else."""
    try:
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _deliver(source: IO[bytes], target: Path) -> None:
    if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
        with target.open("wb") as stream:
            shutil.copyfileobj(source, stream)
        return
    target = Path(os.path.realpath(target))
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".survivor-tables-") as folder:
        draft = Path(folder, "draft")
        with draft.open("wb") as stream:
            shutil.copyfileobj(source, stream)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
