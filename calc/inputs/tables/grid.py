"""A table by age as it stands in a page: its columns, and its rows of text."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from calc.inputs.formats.labels import key
from calc.inputs.formats.survey import NEVER_CALCULATED
from calc.inputs.formats.workbook import Page
from calc.inputs.tables.columns import Column
from calc.inputs.tables.headings import AGE, ATTAINED
from calc.inputs.values import numbers

SPACES = " "  # the delimiter of columns lined up with blanks

_PLAIN_AGE = re.compile(r"x|agex?|ages|ageyears")


class Row(NamedTuple):
    """The line on which a row starts, and its trimmed cells."""

    line: int
    cells: list[str]

    def at(self, column: Column) -> str:
        """Return a cell, blank if the row stops short of it."""
        return self.cells[column.place] if column.place < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """A table with an age column. `rows` runs to the end of the page, footnotes included."""

    page: Page
    delimiter: str
    title: str  # whatever stands above the headings
    line: int  # of the heading of age
    columns: list[Column]
    rows: list[Row]

    def of_kind(self, *kinds: str | None) -> list[Column]:
        """Return the columns of these kinds."""
        return [column for column in self.columns if column.kind in kinds]

    def figures(self, column: Column) -> list[str]:
        """Return the cells of a column that are numbers, without their signs of per cent."""
        return [numbers.bare(text) for row in self.rows if is_number(text := row.at(column))]

    def ages_of(self, column: Column) -> Column:
        """Return the nearest column of ages on the left, since each sex may have its own."""
        plain = [c for c in self.of_kind(AGE) if _PLAIN_AGE.fullmatch(key(c.label))]
        ages = plain or self.of_kind(AGE) or self.of_kind(ATTAINED)
        return next((c for c in reversed(ages) if c.place < column.place), ages[0])


def is_number(text: str) -> bool:
    """Say whether a cell is a figure, with whichever marks, or a formula without its result."""
    if text == NEVER_CALCULATED:
        return True
    return bool(re.fullmatch(r"[-+]?[.,]?[0-9][0-9.,'’ ]*([eE][-+]?[0-9]+)?", numbers.bare(text)))
