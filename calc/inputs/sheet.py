"""Delimited text as spreadsheets save it: find the header, then give the rows by column."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain, islice, repeat
from typing import TypeVar

from calc.inputs import numbers
from calc.inputs.problems import BadRows, quoted
from calc.inputs.text import MEGABYTE

T = TypeVar("T")

_DELIMITERS = ",;\t|"
_TITLE_LINES = 50
_MOST_COLUMNS = 1000
_CELLS_PER_BATCH = 24_000  # few enough to stay in the processor's cache


def key(heading: str) -> str:
    """Reduce a heading to its letters and digits, so that case and spacing do not matter.

    >>> key(" Widow's Age "), key("l(x)")
    ('widowsage', 'lx')
    """
    return re.sub(r"[\W_]", "", numbers.tidy(heading).replace("‰", "per1000").casefold())


@dataclass(frozen=True)
class Batch:
    """Consecutive rows: the line on which each starts, and their trimmed cells by column."""

    lines: Sequence[int]
    cells: list[list[str]]
    done: float  # the share of the file read so far


class Sheet:
    """A table of text under a header.

    `columns` maps each name that the caller uses to other headings that mean the same.
    Each entry of `required` is a name, or names joined by " or ".
    """

    def __init__(
        self,
        text: str,
        name: str,
        columns: Mapping[str, Sequence[str]],
        required: Sequence[str],
        decimal: str | None = None,
    ) -> None:
        if decimal not in (None, ".", ","):
            raise ValueError(f"the decimal mark must be '.' or ',', not {quoted(decimal)}")
        self.name = name
        self.bad_rows = BadRows(name)
        self._names = {key(h): own for own, others in columns.items() for h in (own, *others)}
        self._decimal = decimal
        self._data = text.encode(errors="replace")
        for start in range(0, len(self._data) - MEGABYTE, MEGABYTE):
            if all(self._data.find(end, start, start + MEGABYTE) < 0 for end in (b"\n", b"\r")):
                raise ValueError(f"{name} has a line of over 1 MB")
        self._delimiter, self._header_line, self.headings = self._find_header(required)
        # Blanks after a closing quote would be taken for a broken quotation.
        after_quote = rb'" +(?=[%b\r\n]|\Z)' % self._delimiter.encode()
        self._data = re.sub(after_quote, b'"', self._data)

    def has(self, name: str) -> bool:
        """Say whether the header has this column."""
        return name in map(self.name_of, self.headings)

    def name_of(self, heading: str) -> str | None:
        """Return the caller's name for a heading, if it has one."""
        return self._names.get(key(heading))

    def index(self, name: str) -> int:
        """Return the place of a column, refusing a header that has it twice."""
        places = [n for n, heading in enumerate(self.headings) if self.name_of(heading) == name]
        if len(places) > 1:
            # A life table often has both lx and Lx, which differ in nothing but case.
            if name == "l" and sorted(self.headings[n][0] for n in places) == ["L", "l"]:
                return next(n for n in places if self.headings[n][0] == "l")
            both = " and ".join(quoted(self.headings[n]) for n in places)
            raise ValueError(f"{self.name}, line {self._header_line}: {both} both give {name}")
        return places[0]

    def batches(self) -> Iterator[Batch]:
        """Yield the rows that are not blank. A row wider than the header is a bad row."""
        data, width = io.BytesIO(self._data), len(self.headings)
        stream = io.TextIOWrapper(data, encoding="utf-8", newline="")
        source, line = islice(stream, self._header_line, None), self._header_line + 1
        while texts := list(islice(source, _CELLS_PER_BATCH // width)):
            lines: Sequence[int]
            if cells := self._split(texts):
                lines, line = range(line, line + len(texts)), line + len(texts)
            else:
                lines, cells, line = self._parse(texts, source, line)
            if lines:
                yield Batch(lines, cells, data.tell() / len(self._data))

    def records(self) -> Iterator[tuple[int, list[str]]]:
        """Yield each row with its line."""
        for batch in self.batches():
            yield from zip(batch.lines, map(list, zip(*batch.cells, strict=True)), strict=True)

    def read(self, line: int, label: str, parse: Callable[[str], T], text: str) -> T | None:
        """Parse one cell, or record why it cannot be parsed and return None."""
        try:
            return parse(text)
        except ValueError as error:
            cause = f"{label} {error}"
        self.bad_rows.add(line, cause)
        return None

    def decimal_mark(self, place: int) -> Callable[[], str | None]:
        """Return a function that decides a column's decimal mark, if it is ever asked."""
        return cache(partial(self._decimal_mark, place))

    def _decimal_mark(self, place: int) -> str | None:
        if self._decimal:
            return self._decimal
        marks: set[str] = set()
        with suppress(ValueError):  # the reading proper reports any bad rows
            for batch in self.batches():
                marks |= numbers.marks_shown(set(batch.cells[place]))
        if not marks and self._delimiter == ",":
            return "."
        return marks.pop() if len(marks) == 1 else None

    def _split(self, texts: list[str]) -> list[list[str]] | None:
        """Cut lines into columns at once, if none has quotes, a blank start or an odd width."""
        joined = self._delimiter.join(texts)
        widths = set(map(str.count, texts, repeat(self._delimiter)))
        if '"' in joined or widths != {len(self.headings) - 1}:
            return None
        cells = self._columns(joined.split(self._delimiter))
        return cells if all(cells[0]) else None

    def _parse(
        self, texts: list[str], rest: Iterator[str], first: int
    ) -> tuple[list[int], list[list[str]], int]:
        """Return the rows' lines, their columns and the next line. A quotation may run on."""
        reader = csv.reader(
            chain(texts, rest), delimiter=self._delimiter, skipinitialspace=True, strict=True
        )
        line, lines, flat = first, [], []
        try:
            for row in reader:
                if (len(row) == len(self.headings) and row[0].strip()) or self._fit(row, line):
                    lines.append(line)
                    flat += row
                line = first + reader.line_num
                if reader.line_num >= len(texts):
                    break
        except csv.Error as error:
            self.bad_rows.add(line, f"a quotation is broken or a cell is too long ({error})")
            self.bad_rows.raise_any()
        return lines, self._columns(flat), line

    def _columns(self, flat: list[str]) -> list[list[str]]:
        width = len(self.headings)
        return [list(map(str.strip, flat[n::width])) for n in range(width)]

    def _fit(self, row: list[str], line: int) -> bool:
        """Bring a row to the header's width in place, and say whether to keep it."""
        width = len(self.headings)
        if "".join(row[width:]).strip():
            self.bad_rows.add(
                line,
                f"the row has more cells than the header's {width}; "
                f"a cell that holds {self._delimiter!r} must be in quotes",
            )
            return False
        row[:] = row[:width] + [""] * (width - len(row))
        return bool("".join(row).strip())

    def _find_header(self, required: Sequence[str]) -> tuple[str, int, list[str]]:
        nearest, where = list(required), self.name
        start = self._data[:100_000].decode(errors="ignore")
        for line, text in enumerate(islice(io.StringIO(start, newline=""), _TITLE_LINES), 1):
            for delimiter in _DELIMITERS:
                cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
                names = set(map(self.name_of, cells))
                missing = [need for need in required if names.isdisjoint(need.split(" or "))]
                if not missing:
                    while not cells[-1].strip():
                        cells.pop()
                    if len(cells) > _MOST_COLUMNS:
                        raise ValueError(f"{self.name} has over {_MOST_COLUMNS} columns")
                    return delimiter, line, [cell.strip() for cell in cells]
                if len(missing) < len(nearest):
                    nearest, where = missing, f"{self.name}, line {line}"
        raise ValueError(
            f"{where}: found no column for {', '.join(nearest)}; the file needs a header with "
            f"{', '.join(required)}, separated by commas, semicolons or tabs"
        )
