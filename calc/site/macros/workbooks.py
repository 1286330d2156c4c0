"""The two workbooks, among the downloads."""

from collections.abc import Callable
from functools import partial

from calc import edition
from calc.workbook.writer import workbook


def early_files() -> dict[str, Callable[[], bytes]]:
    """Each report's workbook."""
    return {f"downloads/{key}.xlsx": partial(workbook, key) for key in edition.REPORT_KEYS}
