"""The life tables that come with the package, and where each is from."""

from calc.inputs.formats.text import File
from calc.paths import DATA

LIFE_TABLES = {
    "us-2010cm": "United States, Table 2010CM, both sexes together (26 CFR 20.2031-7(d)(7))",
}


def table_path(file: File) -> File:
    """Return the file of a shipped life table, or `file` itself if it names none."""
    return DATA / "tables" / f"{file}.csv" if file in LIFE_TABLES else file
