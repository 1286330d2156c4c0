"""Tables of results, written as CSV or as a workbook according to the name of the file."""

import re
import tempfile
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from functools import cache
from typing import Any, Protocol, TextIO

from calc.commands.output import csv_rows, whole_or_nothing
from calc.inputs.formats.source import BASIS_SHEET
from calc.inputs.problems import note, quoted
from calc.inputs.values.numbers import is_ambiguous

Write = Callable[[Sequence[Sequence[str]]], None]  # takes some rows, by column
About = Sequence[tuple[str, object]]

_MOST_ROWS, _LONGEST_CELL = 1_048_576, 32_767
# A spreadsheet keeps 15 figures, and would drop the zeros from 007.
_NUMBER = re.compile(r"-?(?=.{1,15}\Z)(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_DATE = re.compile(r"(?:19(?!00)|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}")


class Results(Protocol):
    """Somewhere to write tables."""

    def table(
        self,
        title: str,
        headings: Sequence[str],
        *,
        text: Collection[int] = (),
        numbers: Collection[int] = (),
    ) -> Write:
        """Start a table, and return a function that adds rows to it. CSV holds only one.

        Cells are given as they stand in CSV. In a workbook the columns at the places `text`
        stay text, and those at `numbers` become numbers. Any other cell becomes a number or
        a date only if it is plainly one, and it is shown as it was written.
        """


def is_workbook_name(out: str | None) -> bool:
    """Say whether --out asks for a workbook."""
    return (out or "").lower().endswith(".xlsx")


@contextmanager
def results(out: str | None, inputs: Sequence[str | None], about: About = ()) -> Iterator[Results]:
    """Write to `out` or standard output, whole or not at all, and never over one of `inputs`.

    A workbook ends with a sheet that lists `about`: the basis and the rules.
    """
    with whole_or_nothing(out, inputs) as spool:
        if not is_workbook_name(out):
            if (out or "").lower().endswith((".xls", ".ods")):
                note(f"{out} is written as CSV; only a name that ends in .xlsx makes a workbook")
            yield _Csv(spool)
            return
        from xlsxwriter import Workbook

        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            options = {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
            with Workbook(spool.buffer, options) as book:
                sheets = _Sheets(book)
                yield sheets
                sheets.record(about)


class _Csv:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._started = stream, False

    def table(
        self,
        title: str,
        headings: Sequence[str],
        *,
        text: Collection[int] = (),
        numbers: Collection[int] = (),
    ) -> Write:
        if self._started:
            raise ValueError("CSV holds only one table; give --out a name that ends in .xlsx")
        self._started = True
        self._write([[heading] for heading in headings])
        return self._write

    def _write(self, columns: Sequence[Sequence[str]]) -> None:
        self._stream.write(csv_rows(columns))


class _Sheets:
    def __init__(self, book: Any) -> None:
        self._book, self._bold = book, book.add_format({"bold": True})
        self._format = cache(lambda form: book.add_format({"num_format": form}))

    def table(
        self,
        title: str,
        headings: Sequence[str],
        *,
        text: Collection[int] = (),
        numbers: Collection[int] = (),
    ) -> Write:
        sheet, row = self._book.add_worksheet(title), 0
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{_MOST_ROWS}"})
        for place, heading in enumerate(headings):
            sheet.set_column(place, place, min(max(len(heading) + 2, 14), 40))
            _write_text(sheet, 0, place, heading, self._bold)

        def write(columns: Sequence[Sequence[str]]) -> None:
            nonlocal row
            if row + len(columns[0]) >= _MOST_ROWS:
                raise ValueError(f"a sheet holds only {_MOST_ROWS:,} rows; write CSV instead")
            for cells in zip(*columns, strict=True):
                row += 1
                for place, cell in enumerate(cells):
                    if cell and (
                        place in text or not self._typed(sheet, row, place, cell, numbers)
                    ):
                        _write_text(sheet, row, place, cell)

        return write

    def _typed(self, sheet: Any, row: int, place: int, cell: str, numbers: Collection[int]) -> bool:
        """Write a cell if it is a number or a date, and say whether it was."""
        with suppress(ValueError, TypeError):
            if place in numbers or (_NUMBER.fullmatch(cell) and not is_ambiguous(cell)):
                decimals = cell.partition(".")[2]
                form = self._format("0." + "0" * len(decimals)) if decimals.isdigit() else None
                sheet.write_number(row, place, float(cell), form)
                return True
            if _DATE.fullmatch(cell):
                sheet.write_datetime(
                    row, place, date.fromisoformat(cell), self._format("yyyy-mm-dd")
                )
                return True
        return False

    def record(self, about: About) -> None:
        sheet = self._book.add_worksheet(BASIS_SHEET)
        sheet.set_column(0, 0, 30)
        sheet.set_column(1, 1, 90, self._book.add_format({"align": "left", "text_wrap": True}))
        for row, (label, value) in enumerate(about):
            _write_text(sheet, row, 0, label, self._bold)
            if isinstance(value, int | float) and not isinstance(value, bool) and value < 1e308:
                sheet.write_number(row, 1, value)
            else:
                _write_text(sheet, row, 1, str(value))


def _write_text(sheet: Any, row: int, place: int, text: str, form: Any = None) -> None:
    if len(text) > _LONGEST_CELL:
        raise ValueError(f"{quoted(text)} is too long for a workbook's cell; write CSV instead")
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup
        sheet.write_rich_string(row, place, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(row, place, text, form)
