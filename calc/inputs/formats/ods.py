"""Survey the sheets of an .ods workbook by parsing its XML."""

import re
from itertools import product
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from calc.inputs.formats.survey import NEVER_CALCULATED, Survey, check_extent, is_placeholder

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_LIBREOFFICE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
# The programs that calculate a workbook before they save it.
_SPREADSHEETS = re.compile("office|gnumeric|calligra|google", re.IGNORECASE)


def survey_sheets(archive: ZipFile) -> dict[str, Survey]:
    """Return the survey of each sheet, by its title."""
    writer = ""
    if "meta.xml" in archive.namelist():
        writer = parse(archive.open("meta.xml")).findtext(".//{*}generator", "")
    calculated = bool(_SPREADSHEETS.search(writer))
    surveys: dict[str, Survey] = {}
    survey, top, width = Survey(), 0, 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == _TABLE + "table":
            surveys[element.get(_TABLE + "name", "")] = survey
            survey, top, width = Survey(), 0, 0
        elif element.tag == _TABLE + "table-row":
            rows = range(top, top + _count(element, "rows-repeated"))
            width = _survey_row(element, rows, width, calculated, survey)
            top = rows.stop
            element.clear()
    return surveys


def _survey_row(row: Element, rows: range, width: int, calculated: bool, survey: Survey) -> int:
    """Survey a row that stands for all of `rows`, and return the sheet's width so far."""
    left = 0
    for cell in row:
        columns = range(left, left + _count(cell, "columns-repeated"))
        left = columns.stop
        if cell.get(_OFFICE + "value-type") or cell.get(_TABLE + "formula"):
            width = max(width, columns.stop)
            check_extent(rows.stop, width)
            if row.get(_TABLE + "visibility", "visible") != "visible":
                survey.hidden_rows.update(rows)
            if text := _text_in_place(cell, calculated):
                survey.texts.update(dict.fromkeys(product(rows, columns), text))
            if (span := _count(cell, "rows-spanned")) > 1:
                survey.merged.append(((rows[0], columns[0]), (rows[0] + span - 1, columns[0])))
    return width


def _text_in_place(cell: Element, calculated: bool) -> str | None:
    """Return the text to read instead of a cell's stored value, if there is any."""
    paragraph, number = cell.find("{*}p"), cell.get(_OFFICE + "value")
    shown = "" if paragraph is None else "".join(paragraph.itertext())
    if cell.get(_LIBREOFFICE + "value-type") == "error":
        return shown or "#ERROR"
    if cell.get(_TABLE + "formula"):
        stored = (value for name, value in cell.items() if name.endswith(("}value", "-value")))
        has_result = paragraph is not None or cell.get(_OFFICE + "value-type")
        if not has_result or (not calculated and is_placeholder(next(stored, shown))):
            return NEVER_CALCULATED
        if not cell.get(_OFFICE + "value-type"):
            return shown
    return shown if number and shown != number and shown.lstrip("0") == number else None


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
