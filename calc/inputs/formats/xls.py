"""Read the sheets of an .xls workbook, the binary format of Excel 97 to 2003."""

import io
import struct
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from calc.inputs.formats.survey import (
    HAS_PASSWORD,
    NEVER_CALCULATED,
    Place,
    Survey,
    Unreadable,
    check_extent,
    is_placeholder,
)

# The codes of records: a formula, a sheet's entry in the list, the start and end of a sheet, and
# the version of the program that last calculated the workbook.
_FORMULA, _SHEET, _START, _END, _CALCULATED_BY = 0x0006, 0x0085, 0x0809, 0x000A, 0x01C1


class XlsBook:
    """An .xls workbook, with the `titles` and `hidden` that `Workbook` describes."""

    def __init__(self, data: bytes) -> None:
        log = io.StringIO()  # xlrd would print its remarks on standard output
        container = CompDoc(data, logfile=log)
        if container.get_named_stream("EncryptedPackage"):  # an .xlsx file under a password
            raise Unreadable(HAS_PASSWORD)
        try:
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=log
            )
        except xlrd.XLRDError as error:
            raise Unreadable(HAS_PASSWORD) if "encrypted" in str(error) else error from None
        self.titles = self._book.sheet_names()
        self.hidden = {sheet.name for sheet in self._book.sheets() if sheet.visibility}
        stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        self._formulae = dict(zip(self.titles, _uncalculated_formulae(stream or b""), strict=False))

    def read(self, title: str) -> tuple[list[list[Any]], Survey]:
        """Return a sheet's rows and its survey."""
        sheet = self._book.sheet_by_name(title)
        survey = Survey(
            merged=[((top, left), (end - 1, left)) for top, end, left, _ in sheet.merged_cells],
            hidden_rows={row for row, info in sheet.rowinfo_map.items() if info.hidden},
            from_1904=bool(self._book.datemode),
        )
        rows = [[self._value(cell) for cell in cells] for cells in sheet.get_rows()]
        for cells in rows:
            while cells and cells[-1] == "":
                cells.pop()
        check_extent(len(rows), max(map(len, rows), default=0))
        for row, column in self._formulae.get(title, ()):
            if is_placeholder(str(sheet.cell_value(row, column))):
                survey.texts[row, column] = NEVER_CALCULATED
        return rows, survey

    def _value(self, cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 0 and not self._book.datemode:
            return datetime(1899, 12, 30) + timedelta(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 2_900_000:  # before the year 10000
            moment = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
            return moment.time() if 0 <= cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_NUMBER and cell.value >= 0 and cell.value.is_integer():
            form = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
            if form and form.format_str.startswith("00") and not form.format_str.strip("0"):
                return f"{cell.value:0{len(form.format_str)}.0f}"
        return cell.value


def _uncalculated_formulae(stream: bytes) -> Iterator[list[Place]]:
    """Yield the places of each sheet's formulae, unless a spreadsheet calculated the workbook.

    xlrd gives a formula's saved result without saying that the cell is a formula.
    """
    preamble = list(_records(stream, 0))
    if any(code == _CALCULATED_BY for code, _ in preamble):
        return
    for code, entry in preamble:
        if code == _SHEET and entry[5] == 0:  # a sheet of cells, and not a chart
            records = _records(stream, int.from_bytes(entry[:4], "little"))
            yield [struct.unpack_from("<HH", body) for code, body in records if code == _FORMULA]


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Yield the code and body of each record of the sheet that begins at `start`."""
    depth = 0  # a chart within a sheet has a start and an end of its own
    while start + 4 <= len(stream):
        code, length = struct.unpack_from("<HH", stream, start)
        depth += (code == _START) - (code == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield code, stream[start + 4 : start + 4 + length]
        start += 4 + length
