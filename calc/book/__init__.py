"""What a printed book of tables is made of: figures, their styles, and the author's working."""

from calc.book.report import Report
from calc.book.styles import Decimals, Logarithm, Reading, Significant, Style
from calc.book.table import Bound, Column, Feed, Figures, Method, Repair, Step, Table, example
from calc.book.working import Slip, Working, read_slips

__all__ = [
    "Bound",
    "Column",
    "Decimals",
    "Feed",
    "Figures",
    "Logarithm",
    "Method",
    "Reading",
    "Repair",
    "Report",
    "Significant",
    "Slip",
    "Step",
    "Style",
    "Table",
    "Working",
    "example",
    "read_slips",
]
