"""The tables that come with the package, and where each is from."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from calc.inputs.formats.text import File
from calc.paths import DATA

LIFE_TABLES = {
    "us-2010cm": "United States, Table 2010CM, both sexes together (26 CFR 20.2031-7(d)(7))",
}
REMARRIAGE_TABLES = {
    "rrb-1997": "U.S. Railroad Retirement Board, 1997 (Table S-8 of its Twenty-Fifth Actuarial "
    "Valuation, 2010), taken from the Society of Actuaries' table 1504",
}


def table_path(file: File) -> File:
    """Return the file of a shipped table, or `file` itself if it names none."""
    shipped = file in LIFE_TABLES or file in REMARRIAGE_TABLES
    return DATA / "tables" / f"{file}.csv" if shipped else file


@contextmanager
def listing_shipped(what: str, names: Iterable[str]) -> Iterator[None]:
    """If a file is not found, add to the error the names that may have been meant."""
    try:
        yield
    except FileNotFoundError as error:
        cause = f"{error.strerror}; the shipped {what} are {', '.join(names)}"
        raise FileNotFoundError(error.errno, cause, error.filename) from None
