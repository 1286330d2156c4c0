"""The generated files that need no verdict, and so can be made while the audit runs."""

from collections.abc import Callable
from functools import partial

from calc import edition
from calc.site import downloads
from calc.site.calculators import factors


def files() -> dict[str, Callable[[], str | bytes]]:
    """The function that makes each, by its path in the site."""
    for key in edition.REPORT_KEYS:
        edition.graph(key)  # Computed now, it is not computed by each process.
    return {
        **{
            f"calculators/family/{file}": partial(factors.script, *choice)
            for choice, file in factors.FILES.items()
        },
        "downloads/steps.csv": downloads.steps_file,
        **{f"downloads/{key}.xlsx": partial(_workbook, key) for key in edition.REPORT_KEYS},
    }


def _workbook(report: str) -> bytes:
    from calc.workbook.writer import workbook  # Only the process that writes them loads XlsxWriter.

    return workbook(report)
