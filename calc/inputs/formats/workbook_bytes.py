"""What calamine does not tell about a workbook, found in the file's own bytes.

It unpacks without limit, lays out every cell up to the farthest, reads an error such as #N/A
as a blank, and loses dates before 1900. A blank means that there is no widow, or no child.
"""

import html
import io
import re
import zipfile
from dataclasses import dataclass, field

from calc.inputs.formats.text import MEGABYTE

ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MOST_CELLS = 10_000_000

Range = tuple[tuple[int, int], tuple[int, int]]  # row and column of two corners, from 0

_XLSX_FILLED = re.compile(rb' r="([A-Z]{1,3})([0-9]{1,7})"[^>/]*>(?!</)')
_XLSX_ERROR = re.compile(rb' t="e"')
# A program that writes a formula need not work it out. A result of "" has the type "str".
_XLSX_NO_RESULT = re.compile(
    rb'<c(?![^>]* t="str")( r="\w+")?[^>]*><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_ODS_ERROR = b'value-type="error"'
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[ />])([^>]*)")
# Records of the binary format: a formula whose result is an error, a bare error, a cell format.
_XLS_FORMULA_ERROR = re.compile(rb"(\x06\x00.{8})\x02(\x00.\x00\x00\x00\xff\xff)", re.DOTALL)
_XLS_ERROR = re.compile(rb"(\x05\x02\x08\x00.{7})\x01", re.DOTALL)
_XLS_FORMAT = re.compile(rb"(\xe0\x00\x14\x00..)..", re.DOTALL)
_XLS_FROM_1904 = b"\x22\x00\x02\x00\x01\x00"


class TooLarge(Exception):
    """Carries the end of a sentence that begins with the file's name."""


@dataclass
class Survey:
    """What to allow for in reading a workbook."""

    has_errors: bool = False
    counts_from_1904: bool = False
    merged: dict[str, list[Range]] = field(default_factory=dict)  # by sheet, in .ods only


def survey(data: bytes, limit: int) -> Survey:
    """Look through a workbook, refusing one that is too large to open."""
    if data.startswith(XLS):
        errors = _XLS_FORMULA_ERROR.search(data) or _XLS_ERROR.search(data)
        return Survey(has_errors=bool(errors), counts_from_1904=_XLS_FROM_1904 in data)
    found = Survey()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limit:
            raise TooLarge(f"unpacks to more than the limit of {limit // MEGABYTE} MB")
        for member in archive.infolist():
            with archive.open(member) as stream:  # fails if the stated size is false
                xml = stream.read(member.file_size + 1)
            if member.filename.endswith(".bin") and "worksheets/sheet" in member.filename:
                raise ValueError("the cells of .xlsb cannot be surveyed")
            if member.filename == "content.xml":
                found.merged = _survey_ods(xml)
                found.has_errors = _ODS_ERROR in xml
            elif member.filename.endswith("workbook.xml"):
                found.counts_from_1904 = bool(re.search(rb'date1904="(1|true)"', xml))
            elif b"sheetData" in xml:
                _check_xlsx_extent(xml)
                unworked = b"<f" in xml and _XLSX_NO_RESULT.search(xml)
                found.has_errors |= bool(unworked or _XLSX_ERROR.search(xml))
    return found


def plain_copy(data: bytes) -> io.BytesIO:
    """Return a copy with dates as numbers, and errors as text or, in .xls, as truth values."""
    if data.startswith(XLS):
        data = _XLS_FORMULA_ERROR.sub(b"\\1\x01\\2", data)
        return io.BytesIO(_XLS_FORMAT.sub(b"\\1\0\0", _XLS_ERROR.sub(b"\\1\0", data)))
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            xml = source.read(name)
            if name == "content.xml":
                xml = xml.replace(b' office:string-value=""', b"")
                xml = xml.replace(_ODS_ERROR, b'value-type="string"')
            elif name.endswith("styles.xml"):
                xml = re.sub(rb'(xf [^>]*numFmtId=")[0-9]+', rb"\g<1>0", xml)
            elif b"sheetData" in xml:
                unworked = rb'<c\1 t="str"><v>#formula never calculated</v></c>'
                xml = _XLSX_NO_RESULT.sub(unworked, _XLSX_ERROR.sub(b' t="str"', xml))
            target.writestr(name, xml)
    copy.seek(0)
    return copy


def is_encrypted(data: bytes) -> bool:
    """Say whether this is an .xlsx file under a password."""
    return "EncryptedPackage".encode("utf-16-le") in data


def check_extent(rows: int, columns: int) -> None:
    """Refuse a sheet whose filled cells lie too far apart."""
    if rows * columns > MOST_CELLS:
        raise TooLarge(
            f"has a sheet that spans {rows:,} rows and {columns:,} columns, and the limit is "
            f"{MOST_CELLS:,} cells; clear any stray cell far from the table"
        )


def _check_xlsx_extent(xml: bytes) -> None:
    columns, last_row = {b"A"}, b"0"
    for cell in _XLSX_FILLED.finditer(xml):
        column, last_row = cell.groups()
        columns.add(column)
    widest = max(columns, key=lambda letters: (len(letters), letters))
    width = sum((letter - ord("@")) * 26**n for n, letter in enumerate(reversed(widest)))
    check_extent(int(last_row), width)


def _survey_ods(xml: bytes) -> dict[str, list[Range]]:
    """Check the extent of each sheet, and return the cells that are merged downwards."""

    def count(attributes: bytes, name: bytes) -> int:
        found = name in attributes and re.search(name + rb'="([0-9]{1,9})"', attributes)
        return int(found[1]) if found else 1

    merged: dict[str, list[Range]] = {}
    ranges: list[Range] = []
    rows = columns = width = 0  # so far in the sheet, so far in the row, and the widest filled
    for found in _ODS_TAG.finditer(xml):
        tag, attributes = found.groups()
        if tag == b"table":
            title = re.search(rb'table:name="([^"]*)"', attributes)
            ranges = merged[html.unescape(title[1].decode()) if title else ""] = []
            rows = width = 0
        elif tag == b"table-row":
            rows, columns = rows + count(attributes, b"rows-repeated"), 0
        else:
            columns += count(attributes, b"columns-repeated")
            if b"value-type" in attributes:
                width = max(width, columns)
                check_extent(rows, width)
                if (span := count(attributes, b"rows-spanned")) > 1:
                    ranges.append(((rows - 1, columns - 1), (rows + span - 2, columns - 1)))
    return merged
