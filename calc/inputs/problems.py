"""How a reader reports what it read, what it had to assume, and what is wrong with a file."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

import numpy as np

from calc.inputs.formats.survey import NEVER_CALCULATED
from calc.life.arrays import Integers

T = TypeVar("T")

_MOST_REPORTED, _MOST_IN_FULL = 20, 200  # bad rows in a run, and lines in a workbook's note


class InputNote(UserWarning):
    """Something was assumed that the user may want to check."""


class Remark(NamedTuple):
    """A note, or one line of the account of what was read."""

    kind: str  # "note" or "read"
    text: str
    usual: bool = False  # it only confirms what the docs say, so a command need not print it
    in_full: str = ""  # a longer form, for a workbook


_listener: ContextVar[Callable[[Remark], None] | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Callable[[Remark], None]) -> Iterator[None]:
    """Pass every remark to `listener`, as a command does."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def note(message: str, in_full: str = "") -> None:
    """Tell the user of an assumption. If nobody is listening, it is issued as a warning."""
    if listener := _listener.get():
        listener(Remark("note", message, in_full=in_full))
    else:
        warnings.warn(message, InputNote, stacklevel=2)


def account(message: str, usual: bool = False) -> None:
    """Say what was read, if anybody is listening."""
    if listener := _listener.get():
        listener(Remark("read", message, usual))


def quoted(text: object) -> str:
    """Show a piece of the user's input, short and without control characters."""
    shown = str(text)
    return repr(shown if len(shown) <= 40 else shown[:40] + "...")


def lines_named(lines: Sequence[int], most: int = 10) -> str:
    """Name the first few of some lines.

    >>> lines_named([4]), lines_named([4, 7, 9], most=2)
    ('line 4', 'lines 4, 7 and 1 more')
    """
    more = f" and {len(lines) - most:,} more" if len(lines) > most else ""
    listed = ", ".join(map(str, lines[:most]))
    return f"line {listed}" if len(lines) == 1 else f"lines {listed}{more}"


class RowNotes:
    """Gathers the lines to which each note applies, so that it is given only once."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._lines: dict[str, list[int]] = {}
        self._examples: dict[str, str] = {}

    def add(self, lines: Sequence[int] | Integers, message: str, example: str = "") -> None:
        """Record a note on some lines, if there are any. Only its first example is shown."""
        if len(lines):
            self._lines.setdefault(message, []).extend(np.asarray(lines).tolist())
            self._examples.setdefault(message, f" ({example})" if example else "")

    def tell(self) -> None:
        """Issue the notes."""
        for message, found in self._lines.items():
            lines, text = np.unique(found).tolist(), message + self._examples[message]
            note(
                f"{self._source}, {lines_named(lines)}: {text}",
                in_full=f"{self._source}, {lines_named(lines, _MOST_IN_FULL)}: {text}",
            )


class BadRows:
    """Gathers faults by file and line, so that one run reports several.

    Attributes:
        causes: The first fault of each file and line.
        owners: The id of the claim that a line belongs to, where that is known.
        keep_going: Whether to go on after twenty bad rows.
    """

    def __init__(self, source: str = "") -> None:
        self._source = source
        self.causes: dict[tuple[str, int], str] = {}
        self.owners: dict[int, str] = {}
        self.keep_going = False

    def __contains__(self, line: int) -> bool:
        return (self._source, line) in self.causes

    def add(self, line: int, cause: str, source: str = "") -> None:
        """Record the first fault of a line, and stop once there are plenty."""
        self.causes.setdefault((source or self._source, int(line)), cause)
        if len(self.causes) >= _MOST_REPORTED and not self.keep_going:
            raise ValueError(f"{self.report()}\nstopped after {_MOST_REPORTED} bad rows")

    def read(self, label: str, line: int, parse: Callable[[str], T], text: str) -> T | None:
        """Parse one cell, or record why it cannot be parsed and return None."""
        cause = (
            "is a formula that was never calculated; open the workbook in a spreadsheet, "
            "recalculate every cell (Ctrl+Shift+F9 in LibreOffice) and save it"
        )
        if NEVER_CALCULATED not in text:
            try:
                return parse(text)
            except ValueError as error:
                cause = str(error)
        self.add(line, f"{label} {cause}")
        return None

    def raise_any(self) -> None:
        """Raise a ValueError that lists the faults, if there are any."""
        if self.causes:
            raise ValueError(self.report())

    def report(self) -> str:
        """Return a line for each fault."""
        faults = sorted(self.causes.items())
        return "\n".join(f"{source}, line {line}: {cause}" for (source, line), cause in faults)
