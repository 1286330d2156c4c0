"""The reports' tables: within a page of prose, and each on a page of its own."""

from calc import edition
from calc.site.pages import hold
from calc.site.tables import page, render

__all__ = ["table", "table_page"]


def table(table_id: str) -> str:
    """A table or worked example, such as `hannyngton/married-scale`, linked to its own page."""
    return hold(render(edition.table(table_id), embedded=True))


def table_page(table_id: str) -> str:
    """The whole content of a table's own page."""
    return page.body(edition.table(table_id))


def generated_files() -> dict[str, str]:
    """A page for each table."""
    return {f"{name}.md": page.source(audited) for name, audited in edition.tables().items()}
