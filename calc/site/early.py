"""The generated files that need no verdict, and so can be made while the audit runs."""

from collections.abc import Iterator
from functools import partial

from calc import edition
from calc.site import downloads
from calc.site.calculators import factors, family, officer
from calc.site.work import Maker


def batches() -> Iterator[dict[str, Maker]]:
    """The function that makes each, by its path in the site. A batch comes as soon as it can."""
    yield {
        "calculators/officer/data.js": officer.script,
        "calculators/family/data.js": family.script,
        **{
            f"calculators/family/{file}": partial(factors.script, *choice)
            for choice, file in factors.FILES.items()
        },
    }
    for key in edition.REPORT_KEYS:
        edition.graph(key)  # Computed now, it is not computed by each process.
    yield {
        "downloads/steps.csv": downloads.steps_file,
        **{f"downloads/{key}.xlsx": partial(_workbook, key) for key in edition.REPORT_KEYS},
    }


def _workbook(report: str) -> bytes:
    from calc.workbook.writer import workbook  # Only the process that writes them loads XlsxWriter.

    return workbook(report)
