"""The sheets of a workbook (.xlsx, .xls or .ods), each turned into CSV."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any

from calc.inputs.formats import workbook_bytes
from calc.inputs.formats.text import MEGABYTE
from calc.inputs.values import numbers

_DAY_ZERO = date(1899, 12, 30)
_TIME_OR_EARLY_DATE = "#date before 1900: type it as text"


def is_workbook(data: bytes) -> bool:
    """Say whether these bytes begin as a workbook does."""
    return data.startswith((workbook_bytes.ZIP, workbook_bytes.XLS))


class Workbook:
    """A workbook within the limits on size.

    Attributes:
        titles: The name of each sheet of cells.
        hidden: The names of those that a spreadsheet does not show.
    """

    def __init__(self, data: bytes, name: str, limit: int) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._data, self._name, self._limit = data, name, limit
        with self._reading():
            self._survey = workbook_bytes.survey(data, limit)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.titles = [sheet.name for sheet in sheets]
        self.hidden = {s.name for s in sheets if s.visible != SheetVisibleEnum.Visible}

    def as_csv(self, title: str) -> tuple[str, list[int]]:
        """Return a sheet with a line for each row, and each column's last line of text."""
        with self._reading():
            rows = self._rows(title)
        out, last_text = io.StringIO(), [0] * len(rows[0]) if rows else []
        writer = csv.writer(out, lineterminator="\n")
        for line, row in enumerate(rows, 1):
            for place, cell in enumerate(row):
                if type(cell) is not str:
                    row[place] = _written(cell)
                elif cell:
                    last_text[place] = line
                    if not cell.isprintable():
                        row[place] = re.sub(r"[\r\n\0]+", " ", cell)
            writer.writerow(row)
            if out.tell() > self._limit:
                raise ValueError(
                    f"{self._name} unpacks to more than the limit of {self._limit // MEGABYTE} MB"
                )
        return out.getvalue(), last_text

    def _rows(self, title: str) -> list[list[Any]]:
        from python_calamine import CalamineWorkbook

        sheet = self._book.get_sheet_by_name(title)
        workbook_bytes.check_extent(sheet.total_height + 1, sheet.total_width + 1)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        if self._survey.has_errors or any(time in map(type, row) for row in rows):
            plain = CalamineWorkbook.from_filelike(workbook_bytes.plain_copy(self._data))
            beneath = plain.get_sheet_by_name(title).to_python(skip_empty_area=False)
            rows = self._restored(rows, beneath)
        merged = sheet.merged_cell_ranges or self._survey.merged.get(title, [])
        # A cell merged downwards belongs to each of its rows that holds anything else.
        for (top, left), (bottom, _) in merged:
            for row in rows[top + 1 : bottom + 1]:
                if left < len(row) and any(cell != "" for cell in row):
                    row[left] = rows[top][left]
        return rows

    def _restored(self, rows: list[list[Any]], beneath: list[list[Any]]) -> list[list[Any]]:
        """Put back what calamine loses: it reads an error as a blank, and 1871 as midnight."""
        for row, plain in zip(rows, beneath, strict=False):
            for place, (cell, raw) in enumerate(zip(row, plain, strict=False)):
                if type(cell) is time and isinstance(raw, int | float) and raw < 0:
                    known = not self._survey.counts_from_1904
                    plain[place] = _DAY_ZERO + timedelta(raw) if known else _TIME_OR_EARLY_DATE
                elif cell != "":
                    plain[place] = cell
                elif type(raw) is bool:
                    plain[place] = "#ERROR"
        return beneath

    @contextmanager
    def _reading(self) -> Iterator[None]:
        from python_calamine import CalamineError, PasswordError

        damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError)
        try:
            yield
        except workbook_bytes.TooLarge as error:
            raise ValueError(f"{self._name} {error}") from None
        except BaseException as error:
            # A fault inside calamine arrives as a class that cannot be imported.
            panic = type(error).__name__ == "PanicException"
            if not (panic or isinstance(error, (*damage, ValueError, OverflowError))):
                raise
            if isinstance(error, PasswordError) or workbook_bytes.is_encrypted(self._data):
                raise ValueError(f"{self._name} has a password; save a copy without") from None
            raise ValueError(
                f"{self._name} is damaged, or is not a workbook in .xlsx, .xls or .ods form; "
                "unpack it if it is an archive, or save the sheet as CSV"
            ) from None


def _written(cell: object) -> str:
    """Write a cell that is not text. A number keeps the 15 figures that a spreadsheet shows."""
    if type(cell) is float:
        text = f"{cell:.15g}"
        # A fourth place shows that the point in 1.234 is not a thousands mark.
        return text + "0" if text[-4:-3] == "." and numbers.is_ambiguous(text) else text
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return str(cell).upper() if type(cell) is bool else str(cell)
