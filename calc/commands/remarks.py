"""Print a command's notes and its account of what it read, and keep them for a workbook."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from calc.commands.progress import erase_bar
from calc.inputs.problems import Remark, listening

_said: dict[Remark, None] = {}  # by the command that is running, in order and without repeats


@contextmanager
def printing_remarks() -> Iterator[None]:
    """Gather the remarks of one command. A warning from the library counts as a note."""
    _said.clear()
    with listening(_hear), warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: _hear(Remark("note", str(message)))
        yield


def remarks_so_far() -> list[Remark]:
    """Return every remark, including those that were too usual to print."""
    return list(_said)


def _hear(remark: Remark) -> None:
    if remark not in _said and not remark.usual:
        erase_bar()
        print(f"{remark.kind}: {remark.text}", file=sys.stderr)
    _said[remark] = None
