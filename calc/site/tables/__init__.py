"""The one renderer for the reports' tables and examples."""

from calc.site.tables.grid import render

__all__ = ["render"]
