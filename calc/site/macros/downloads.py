"""The page of downloads, and the files that it offers."""

from calc import edition
from calc.site import downloads
from calc.site.markup.pages import hold, link
from calc.site.markup.text import Html, number, plain_table

__all__ = [
    "cell_fields",
    "life_table_downloads",
    "life_table_fields",
    "step_fields",
    "table_downloads",
]


def _fields(fields: tuple[downloads.Field, ...]) -> str:
    rows = ([Html(f"<code>{name}</code>"), text] for name, _, text in fields)
    return plain_table(["Column", "Contents"], rows)


def cell_fields() -> str:
    """The columns of cells.csv."""
    return _fields(downloads.CELL_FIELDS)


def step_fields() -> str:
    """The columns of steps.csv."""
    return _fields(downloads.STEP_FIELDS)


def life_table_fields() -> str:
    """The columns of a life table's file."""
    return _fields(downloads.LIFE_FIELDS)


def life_table_downloads() -> str:
    """A link to each restored life table."""
    rows = (
        [link(table.title, f"downloads/{table.path}"), f"{table.rows[0][0]} to {table.rows[-1][0]}"]
        for table in downloads.life_tables()
    )
    return plain_table(["Life table (CSV)", "Ages"], rows)


def table_downloads(report: str) -> str:
    """A link to the file of each table in a report."""
    rows = (
        [link(audited.table.title, f"downloads/{name}.csv"), number(len(audited.cells))]
        for name, audited in edition.tables(report).items()
    )
    return hold(plain_table(["Table (CSV)", "Cells"], rows))


def generated_files() -> dict[str, str | bytes]:
    """The downloads."""
    return {f"downloads/{path}": contents for path, contents in downloads.files().items()}
