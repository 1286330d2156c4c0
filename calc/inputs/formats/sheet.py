"""A table as spreadsheets save it: find the header, then give the rows by column."""

import csv
import io
import re
import sys
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import chain, islice, product, repeat
from typing import TypeVar

from calc.inputs.formats.source import NoHeader, Page, Source
from calc.inputs.formats.text import DELIMITERS, MEGABYTE, SMALL_FILE, File, key
from calc.inputs.problems import BadRows, note, quoted
from calc.inputs.values.dates import ORDERS, orders_shown
from calc.inputs.values.decimal_mark import DecimalMark, check_decimal
from calc.inputs.values.numbers import MOST_CHILDREN, bare, only_mark

T = TypeVar("T")

_TITLE_LINES = 50
_HEADER_LINES = 20  # over which headings with line breaks in them may run
_MOST_COLUMNS = 1000
_CELLS_PER_BATCH = 24_000  # few enough to stay in the processor's cache


@dataclass(frozen=True)
class Batch:
    """Consecutive rows: the line on which each starts, and their trimmed cells by column."""

    lines: Sequence[int]
    cells: list[list[str]]
    done: float  # the share of the file read so far


class Sheet:
    """A table of text under a header.

    `columns` maps each name that the caller uses to other headings that mean the same.
    `recognise` names the headings of a kind that may repeat, and stretch over blank headings.
    Each entry of `required` is a name, or names joined by " or ".
    """

    def __init__(
        self,
        page: Page,
        columns: Mapping[str, Sequence[str]],
        required: Sequence[str],
        decimal: str | None = None,
        recognise: Callable[[str], str | None] = lambda heading: None,
    ) -> None:
        check_decimal(decimal)
        self.name = name = page.name
        self.bad_rows = BadRows(name)
        self._names = {key(h): own for own, others in columns.items() for h in (own, *others)}
        self._decimal, self._recognise = decimal, recognise
        self._in_workbook, self._last_text = page.title is not None, page.last_text
        self._data = page.text.encode(errors="replace")
        for start in range(0, len(self._data) - MEGABYTE, MEGABYTE):
            if all(self._data.find(end, start, start + MEGABYTE) < 0 for end in (b"\n", b"\r")):
                raise ValueError(f"{name} has a line of over 1 MB")
        self._delimiter, self._header_line, self.headings = self._find_header(required)
        # Blanks after a closing quote would be taken for a broken quotation.
        after_quote = rb'" +(?=[%b\r\n]|\Z)' % self._delimiter.encode()
        self._data = re.sub(after_quote, b'"', self._data)

    @classmethod
    def open(
        cls,
        file: File,
        columns: Mapping[str, Sequence[str]],
        required: Sequence[str],
        *,
        limit: int = SMALL_FILE,
        encoding: str | None = None,
        decimal: str | None = None,
        recognise: Callable[[str], str | None] = lambda heading: None,
    ) -> "Sheet":
        """Open a file of text, or the sheet of a workbook that is chosen or has the header."""
        source = Source(file, limit, encoding)
        sheet = source.page(lambda page: cls(page, columns, required, decimal, recognise))
        source.finish()
        return sheet

    def has(self, name: str) -> bool:
        """Say whether the header has this column."""
        return name in map(self.name_of, self.headings)

    def name_of(self, heading: str) -> str | None:
        """Return the caller's name for a heading, if it has one."""
        return self._names.get(key(heading)) or self._recognise(heading)

    def index(self, name: str) -> int:
        """Return the place of a column, refusing a header that has it twice."""
        places = [n for n, heading in enumerate(self.headings) if self.name_of(heading) == name]
        if len(places) > 1:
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

    def column(self, place: int) -> Iterator[str]:
        """Yield the filled cells of one column, ahead of the reading proper."""
        with suppress(ValueError):  # which reports any bad rows
            for batch in self.batches():
                yield from filter(None, batch.cells[place])

    def holds_no_text(self, place: int) -> bool:
        """Say whether this is a workbook's column of nothing but numbers and dates."""
        return self._in_workbook and self._last_text[place] <= self._header_line

    def decimal_mark(self, place: int) -> DecimalMark:
        """Return what decides a column's decimal mark, if it is ever asked."""

        def cells() -> Iterator[str]:
            # Most files have no cell with a comma, or none like 1.200, and need no second pass.
            if self._delimiter == "," and not self._in_workbook and b'"' not in self._data:
                return
            comma = rb'"[^",\n]*[0-9],' if self._delimiter == "," else rb","
            if any(re.search(m + rb"[0-9]{3}(?![0-9])", self._data) for m in (rb"\.", comma)):
                yield from self.column(place)

        usual = "." if self._delimiter == "," else None
        return DecimalMark(cells, usual, self._decimal, self._in_workbook)

    def list_mark(self, places: Collection[int], money: int) -> Callable[[], str | None]:
        """Return what decides whether the comma of 4,5 in these columns is a decimal mark.

        It is not if the file writes its decimals with a point, as its column of `money` may
        show, or if it lists ages like 4,7,11.
        """

        @cache
        def mark() -> str | None:
            if self._decimal:
                return self._decimal
            shown = {only_mark(bare(cell)) for cell in set(self.column(money))}
            if "," not in shown and (self._delimiter == "," or "." in shown):
                return "."
            for cell in chain.from_iterable(map(self.column, places)):
                if re.search("[0-9],[0-9]+,[0-9]", cell):
                    note(
                        f"{self.name}: every comma is taken to separate ages, as in {quoted(cell)}"
                    )
                    return "."
            return None

        return mark

    def date_orders(self, places: Sequence[int], given: str | None) -> dict[int, str | None]:
        """Return for each column whether 03/04/1990 has its day or its month first, if known.

        The dates that allow only one order settle it, provided that they all agree. Where the
        columns disagree, each needs two such dates of its own.
        """
        if given not in (None, *ORDERS):
            raise ValueError(f"the order of dates is {' or '.join(ORDERS)}, not {quoted(given)}")
        if given or not re.search(rb"[-/](?<=[0-9].)[0-9]{1,2}[-/][0-9]{4}", self._data):
            return dict.fromkeys(places, given)
        cells: dict[int, list[str]] = {place: [] for place in places}
        with suppress(ValueError):
            for batch in self.batches():
                for place in places:
                    cells[place] += map(sys.intern, filter(None, batch.cells[place]))
        columns = {place: orders_shown(cells[place]) for place in places}
        anywhere = {order: texts for shown, _ in columns.values() for order, texts in shown.items()}
        orders: dict[int, str | None] = dict.fromkeys(places)
        for place, (shown, doubt) in columns.items():
            evidence, needed = (anywhere, 1) if len(anywhere) == 1 else (shown, 2)
            for order, texts in evidence.items():
                if doubt and len(evidence) == 1 and len(texts) >= needed:
                    orders[place] = order
                    note(f"{self.name}: dates are read {order.replace('-', ' ')}, like {texts[0]}")
        return orders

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
        texts = list(islice(io.StringIO(start, newline=""), _TITLE_LINES + _HEADER_LINES))
        # A heading may hold line breaks; but first try each line alone, as a title may hold a ".
        for span, first in product((1, _HEADER_LINES), range(min(len(texts), _TITLE_LINES))):
            for delimiter in "," if self._in_workbook else DELIMITERS:
                lines = texts[first : first + span]
                reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
                cells = next(reader)
                if span == 1 and cells and cells[-1].endswith(("\n", "\r")):
                    continue
                names = set(map(self.name_of, cells))
                missing = [need for need in required if names.isdisjoint(need.split(" or "))]
                if not missing:
                    return delimiter, first + reader.line_num, self._trimmed(cells)
                if len(missing) < len(nearest):
                    nearest, where = missing, f"{self.name}, line {first + 1}"
        form = "" if self._in_workbook else ", separated by commas, semicolons or tabs"
        raise NoHeader(
            f"{where}: found no column for {', '.join(nearest)}; the file needs a header with "
            f"{', '.join(required)}{form}",
            missing=len(nearest),
        )

    def _trimmed(self, cells: list[str]) -> list[str]:
        """Drop blank headings from the end, unless they may be part of the last."""
        headings = [cell.strip() for cell in cells]
        width = max(n for n, heading in enumerate(headings, 1) if heading)
        if width > _MOST_COLUMNS:
            raise ValueError(f"{self.name} has over {_MOST_COLUMNS} columns")
        stretches = self._in_workbook or self._recognise(headings[width - 1])
        return headings[: width + MOST_CHILDREN if stretches else width]
