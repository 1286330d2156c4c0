"""A whole workbook, as bytes."""

import io
from datetime import UTC, datetime

from xlsxwriter import Workbook

from calc import edition
from calc.book.cover import Cover
from calc.lookup.tables import HIGHEST_RATE, LOWEST_RATE
from calc.workbook.formats import Formats
from calc.workbook.plan import START, Plan, sheet_name
from calc.workbook.sheet import write_table
from calc.workbook.start import Start

# XlsxWriter would stamp the time, and no two builds would give the same bytes.
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)


def plan(report: str) -> Plan:
    """The plan of one report's workbook."""
    cover = edition.report(report).cover or Cover(edition.title(report))
    return Plan(edition.outlines(report), edition.graph(report), cover)


def workbook(report: str) -> bytes:
    """The .xlsx file of the report with this key, with a formula for every derived cell.

    >>> workbook("olifiers")[:2]
    b'PK'
    """
    planned, file = plan(report), io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties(
            {"title": planned.cover.title, "author": "Survivor Tables", "created": _CREATED}
        )
        formats = Formats(book)
        Start(book, book.add_worksheet(START), planned, formats).write((LOWEST_RATE, HIGHEST_RATE))
        for table_id, outline in planned.tables.items():
            write_table(book.add_worksheet(sheet_name(table_id)), outline, planned, formats)
    return file.getvalue()
