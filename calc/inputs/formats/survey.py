"""What must be known about a workbook's sheet besides the values that a library reads from it.

A library gives an error such as #N/A as a blank, and a formula that nobody calculated as a blank
or a 0. In a file of claims a blank means that there is no widow, and a 0 is a baby.
"""

from dataclasses import dataclass, field

NEVER_CALCULATED = "#formula never calculated"
HAS_PASSWORD = "has a password; save a copy without"
MOST_CELLS = 10_000_000

Place = tuple[int, int]  # a row and a column, counted from 0


class Unreadable(Exception):
    """Says why a workbook is refused, in the end of a sentence that begins with its name."""


@dataclass
class Survey:
    """The facts about one sheet.

    Attributes:
        texts: Cells to read as this text: errors, formulae without a result, and numbers that
            are shown with leading zeros.
        negatives: Numbers below zero. One that is formatted as a date falls before 1900.
        merged: The first and last cell of each merged range.
        hidden_rows: The rows that are hidden or filtered out.
        from_1904: Whether dates are counted from 1904, as on old Macs.
    """

    texts: dict[Place, str] = field(default_factory=dict)
    negatives: dict[Place, float] = field(default_factory=dict)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    from_1904: bool = False


def is_placeholder(result: str) -> bool:
    """Say whether a formula's saved result is what a script writes when it has none.

    Such a result is believed only in a workbook that a spreadsheet has calculated.
    """
    return result.strip() in ("", "0", "0.0", "false")


def check_extent(rows: int, columns: int) -> None:
    """Refuse a sheet whose filled cells lie too far apart, before it is laid out in memory."""
    if rows * columns > MOST_CELLS:
        raise Unreadable(
            f"has a sheet that spans {rows:,} rows and {columns:,} columns, and the limit is "
            f"{MOST_CELLS:,} cells; clear any stray cell far from the table"
        )
