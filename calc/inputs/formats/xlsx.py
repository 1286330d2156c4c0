"""Survey the sheets of an .xlsx workbook by parsing its XML."""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from calc.inputs.formats.survey import NEVER_CALCULATED, Place, Survey, check_extent, is_placeholder

_TRUE = ("1", "true")


def survey_sheets(archive: ZipFile) -> dict[str, Survey]:
    """Return the survey of each sheet, by its title."""
    members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def part(path: str) -> IO[bytes]:
        whole_path = posixpath.normpath(posixpath.join("/xl", path))
        return archive.open(members[whole_path[1:].lower()])

    book = parse(part("workbook.xml")).getroot()
    links = parse(part("_rels/workbook.xml.rels")).getroot()
    paths = {link.get("Id"): link.attrib["Target"] for link in links}
    widths = (
        _padded_widths(parse(part("styles.xml")).getroot()) if "xl/styles.xml" in members else {}
    )
    from_1904 = any(found.get("date1904") in _TRUE for found in book.iterfind("{*}workbookPr"))
    surveys = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        if link in paths:
            survey = _survey(part(paths[link]), _was_calculated(book), widths)
            survey.from_1904 = from_1904
            surveys[sheet.attrib["name"]] = survey
    return surveys


def _was_calculated(book: Element) -> bool:
    """A script leaves out the record of calculation, or asks for a calculation on loading."""
    record = book.find("{*}calcPr")
    return (
        record is not None
        and record.get("fullCalcOnLoad") not in _TRUE
        and record.get("calcCompleted", "1") in _TRUE
        and record.get("calcOnSave", "1") in _TRUE
    )


def _padded_widths(styles: Element) -> dict[str | None, int]:
    """Return the number of digits of each style that has a format such as 00000."""
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {form.get("numFmtId"): form.get("formatCode", "") for form in formats}
    return {
        str(number): len(code)
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if re.fullmatch("00+", code := codes.get(style.get("numFmtId"), ""))
    }


def _survey(xml: IO[bytes], calculated: bool, widths: dict[str | None, int]) -> Survey:
    survey, rows, columns = Survey(), 0, 0
    arrays: list[tuple[Place, Place]] = []  # only the first cell of an array holds its formula
    for place, cell, namespace in _filled_cells(xml, survey):
        if place[0] >= rows or place[1] >= columns:
            rows, columns = max(rows, place[0] + 1), max(columns, place[1] + 1)
            check_extent(rows, columns)
        kind, formula = cell.get("t", "n"), cell.find(namespace + "f")
        result = cell.findtext("{*}is//{*}t" if kind == "inlineStr" else namespace + "v") or ""
        if formula is not None and formula.get("t") == "array" and ":" in formula.get("ref", ""):
            first, last = map(_place, formula.attrib["ref"].split(":"))
            arrays.append((first, last))
        is_formula = formula is not None or (arrays and _is_within(place, arrays))
        if kind == "e":
            survey.texts[place] = result or "#ERROR"
        elif is_formula and not _is_true_result(result, kind, calculated):
            survey.texts[place] = NEVER_CALCULATED
        elif kind == "n" and result.startswith("-"):
            survey.negatives[place] = float(result)
        elif kind == "n" and cell.get("s") in widths and result.isdigit():
            survey.texts[place] = result.zfill(widths[cell.get("s")])
    return survey


def _is_true_result(result: str, kind: str, calculated: bool) -> bool:
    if not result and kind not in ("str", "inlineStr"):  # only text may be empty
        return False
    # What is saved for a shared string is its number in a list, which may well be 0.
    return calculated or kind == "s" or not is_placeholder(result)


def _filled_cells(xml: IO[bytes], survey: Survey) -> Iterator[tuple[Place, Element, str]]:
    """Yield each cell with its place and its XML namespace, and record the hidden rows."""
    row = -1
    for _, element in iterparse(xml):
        if element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            namespace = element.tag.removesuffix("row")
            if element.get("hidden") in _TRUE:
                survey.hidden_rows.add(row)
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = _column(letters) if letters else column + 1
                if len(cell):
                    yield (row, column), cell, namespace
            element.clear()


def _is_within(place: Place, ranges: list[tuple[Place, Place]]) -> bool:
    row, column = place
    return any(
        top <= row <= bottom and left <= column <= right for (top, left), (bottom, right) in ranges
    )


def _place(address: str) -> Place:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, _column(letters)


@lru_cache(maxsize=1000)
def _column(letters: str) -> int:
    return sum((ord(c) - ord("@")) * 26**n for n, c in enumerate(reversed(letters.upper()))) - 1
