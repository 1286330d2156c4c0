"""What the two layouts of a file of claims have in common."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.inputs.formats.sheet import Sheet
from calc.inputs.formats.text import key
from calc.inputs.problems import quoted
from calc.inputs.values import numbers
from calc.life.arrays import Floats, Integers
from calc.life.wages import WEEKS

# Other headings that mean the same.
ID = ["claim", "claim id"]
MORE_IDS = ["claim number", "claim no", "claim ref", "case", "case id", "case number"]
YEARLY_WAGE = ["wages", "yearly wage", "annual wage"]
WEEKLY_WAGE = ["weekly wages", "average weekly wage", "aww", "wage per week", "weekly pay"]
YEARS_WIDOWED = ["years since widowhood"]

_TOTALS = ("total", "totals", "total:", "subtotal", "grand total")
_SEXES = {
    **dict.fromkeys(("f", "female", "woman", "widow", "wife"), 0.0),
    **dict.fromkeys(("m", "male", "man", "widower", "husband"), 1.0),
    "": np.nan,
}
_PLAIN_WAGES = re.compile(r"(?:[0-9]{1,14}+(?:[.,](?![0-9]{3}\n)[0-9]++)?+\n)*+")


@dataclass(frozen=True, eq=False)
class Claims:
    """A batch of families. NaN stands for nobody, or for a blank."""

    lines: Sequence[int]  # of each family, or of its spouse
    cells: list[list[str]]  # tidied text, by column of the file's `headings`
    widow_age: Floats
    widower: Floats  # 1 for a man, 0 for a woman
    child_ages: Floats  # (families, children)
    child_status: Integers | None  # the same shape; None if no child has one
    wage: Floats  # yearly
    years_widowed: Floats
    done: float  # the share of the work done so far
    child_lines: Integers | None = None  # where children have lines of their own


class Wages:
    """A sheet's column of wages: `wage` if it has one, or else `weekly_wage`."""

    def __init__(self, sheet: Sheet) -> None:
        self.weekly = not sheet.has("wage")
        self.name = "weekly_wage" if self.weekly else "wage"
        self.place = sheet.index(self.name)
        self._sheet, self._mark = sheet, sheet.decimal_mark(self.place)

    def read(self, lines: Sequence[int], cells: list[str]) -> tuple[list[str], Floats]:
        """Return the cells as plain numbers, and the yearly wages. A bad cell counts as 0."""
        joined = "\n".join([*cells, ""])
        if (
            joined.count("\n") == len(cells)
            and _PLAIN_WAGES.fullmatch(joined)
            and not any(mark in joined and self._mark.groups_with(mark) for mark in ".,")
        ):
            if "," in joined:
                cells = joined.replace(",", ".").split()
        else:
            rows = zip(lines, cells, strict=True)
            cells = [self._sheet.read(n, self.name, self._plain, text) or "0" for n, text in rows]
        wages = np.fromiter(map(float, cells), float, len(cells))
        return cells, wages * WEEKS if self.weekly else wages

    def _plain(self, text: str) -> str:
        return numbers.wage(self._mark.checked(text), self._mark)


def refuse_totals(sheet: Sheet, lines: Sequence[int], ids: list[str]) -> None:
    """Record each row whose id says that it is a total."""
    if "total" in "".join(ids).lower():
        for line, text in zip(lines, ids, strict=True):
            if text.lower() in _TOTALS:
                cause = f"id {quoted(text)} marks a row of totals, which is not a claim; remove it"
                sheet.bad_rows.add(line, cause)


def is_male(text: str) -> float:
    """Read a sex as 1 for male, 0 for female or NaN for a blank."""
    if key(text) not in _SEXES:
        raise ValueError(f"must be male or female, not {quoted(text)}")
    return _SEXES[key(text)]
