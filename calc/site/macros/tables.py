"""The reports' tables, within a page of prose."""

from calc import edition
from calc.site.pages import hold
from calc.site.tables import render

__all__ = ["table"]


def table(table_id: str) -> str:
    """A table or worked example, such as `hannyngton/married-scale`, linked to its own page."""
    return hold(render(edition.table(table_id), embedded=True))
