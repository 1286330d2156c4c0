"""The counts that the mixed tables compute from, restored, in `basis/observations/`.

A file has tabs between fields: a heading, a line for each row, and then any repairs. An empty
field is no observation, and three figures with spaces between are pounds, shillings and pence.

    row     exposed  married
    40-45   199.5    2
    repair  40-45    exposed  99·5  What proves the printed figure wrong.
"""

from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from calc.book import Decimals, Figures, Repair, Style, cell, total
from calc.hannyngton.money import pounds
from calc.life.arrays import Floats
from calc.paths import DATA

TOTAL = "total"

# A life seen for part of a year counts as a half, so a count may have one decimal.
COUNT = Decimals(0, most=1)


@dataclass(frozen=True)
class Observations:
    """Columns of figures over the same rows, with NaN where nothing was observed."""

    rows: tuple[str, ...]
    columns: Mapping[str, Floats]
    repairs: Mapping[str, Mapping[str, Repair]]

    def __getitem__(self, column: str) -> Floats:
        return self.columns[column]

    def observed(self, column: str) -> list[str]:
        """The rows in which a column has an observation."""
        return [
            row for row, value in zip(self.rows, self[column], strict=True) if not np.isnan(value)
        ]

    def given(self, column: str, what: str, style: Style = COUNT) -> Figures:
        """A column as inputs."""
        repairs = self.repairs.get(column, {})
        return Figures(column, self.rows, self[column], style, given=what, repairs=repairs)

    def total(self, column: str, key: str = TOTAL, among: Container[str] | None = None) -> Figures:
        """The sum of a column, or of some `among` its rows, as the row `key`."""
        step = total(
            cell(column, row) for row in self.observed(column) if among is None or row in among
        )
        return Figures(column, [key], step, COUNT)

    def summed(self, column: str, what: str) -> list[Figures]:
        """A column as inputs, and its sum recomputed."""
        return [self.given(column, what), self.total(column)]


@cache
def observations(name: str) -> Observations:
    """The observations behind the table of this name."""
    path = DATA / "hannyngton" / "basis" / "observations" / f"{name}.tsv"
    heading, *lines = path.read_text(encoding="utf-8").splitlines()
    keys = heading.split("\t")[1:]
    rows: dict[str, list[float]] = {}
    repairs: dict[str, dict[str, Repair]] = {}
    for number, line in enumerate(lines, 2):
        first, *fields = line.split("\t")
        try:
            if first == "repair":
                row, column, printed, evidence = fields
                repairs.setdefault(column, {})[row] = Repair(printed, evidence)
            elif len(fields) > len(keys) or first in rows:
                raise ValueError("the row is too long, or is given twice")
            elif first:
                rows[first] = [_number(text) for text in fields + [""] * (len(keys) - len(fields))]
        except ValueError as error:
            raise ValueError(f"{path}, line {number}: {error}") from error
    values = np.array(list(rows.values())).T
    values.flags.writeable = False
    return Observations(tuple(rows), dict(zip(keys, values, strict=True)), repairs)


def _number(text: str) -> float:
    if " " in text:
        return float(pounds(*map(int, text.split())))
    return float(text or "nan")
