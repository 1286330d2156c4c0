"""The two workbooks, among the downloads. They need no verdict, so a build starts on them first."""

from collections.abc import Callable
from functools import partial

from calc import edition


def files() -> dict[str, Callable[[], bytes]]:
    """The function that makes each report's workbook, by its path in the site."""
    return {f"downloads/{key}.xlsx": partial(_workbook, key) for key in edition.REPORT_KEYS}


def _workbook(report: str) -> bytes:
    from calc.workbook.writer import workbook  # Only the process that writes them loads XlsxWriter.

    return workbook(report)
