"""Gather the rows of dependants into families, and check that each family's rows agree."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from calc.inputs.claims import fields, words
from calc.inputs.claims.batch import Claims
from calc.inputs.claims.cells import first_of_pay
from calc.inputs.claims.columns import Columns
from calc.inputs.formats.sheet import Sheet
from calc.inputs.problems import RowNotes, quoted
from calc.inputs.values.ages import YOUNGEST_WIDOW
from calc.inputs.values.numbers import MOST_CHILDREN
from calc.life.arrays import Floats, Integers
from calc.life.members import Flags
from calc.life.wages import WEEKS

# One dependant. Millions of these are held at once, so the types are small.
ROW = np.dtype(
    [
        ("line", np.int32),
        ("claim", np.int32),  # the number of the claim's first row
        ("kind", np.int8),  # a code from `words`
        ("male", np.float16),
        ("years_widowed", np.float16),
        ("years_remarried", np.float32),
        ("age", np.float64),
        ("pay", np.float64, 2),  # in the order of `Columns.pay`
    ]
)


class Grouping:
    """The rows of some whole claims, sorted by claim."""

    def __init__(self, rows: np.ndarray, ids: list[str], sheet: Sheet) -> None:
        self._rows, self._ids, self._bad_rows, self._notes = rows, ids, sheet.bad_rows, sheet.notes
        self._lines = rows["line"].astype(np.int64)
        self._is_first = np.diff(rows["claim"], prepend=-1) != 0
        self._claim = np.cumsum(self._is_first) - 1  # of each row

    def claims(self, columns: Columns, other_cells: Sequence[list[str]], done: float) -> Claims:
        """Return the claims that have no bad row."""
        rows, lines, claim = self._rows, self._lines, self._claim
        married = rows["kind"] > words.WORKER
        spouse = self._first(married)
        self._refuse(
            married & (spouse[claim] != np.arange(rows.size)),
            lambda row: f"has two spouses, here and on line {lines[spouse[claim[row]]]}",
        )
        young = married & (rows["age"] < YOUNGEST_WIDOW)
        self._refuse(young, lambda row: f"has a spouse aged {int(rows['age'][row])}")
        self._refuse(
            self._given_by_child_alone("years_remarried", spouse),
            lambda _: "has a remarriage on a child's row, but not on the spouse's",
        )
        self._notes.add(
            lines[self._given_by_child_alone("years_widowed", spouse)],
            "a child's row is taken to give the years widowed of the spouse",
        )
        child_ages, child_status, child_lines = self._children()
        if fields.is_dated(columns.field(fields.AGE)):
            twins = (np.diff(np.sort(child_ages, axis=1), axis=1) == 0).any(axis=1)
            message = "children born on one day are valued as twins; remove any repeated row"
            self._notes.add(child_lines[twins, :1].ravel(), message)
        wage, benefit = self._pay(columns.pay)
        edges = [*np.flatnonzero(self._is_first).tolist(), rows.size] if other_cells else []
        claims = Claims(
            lines=lines[spouse],
            child_lines=child_lines,
            cells=[self._ids],
            other_cells=[
                ["; ".join(dict.fromkeys(filter(None, cells[a:b]))) for a, b in pairwise(edges)]
                for cells in other_cells
            ],
            widow_age=np.where(married, rows["age"], np.nan)[spouse],
            widower=rows["male"][spouse].astype(float),
            years_widowed=self._fact("years_widowed", spouse, "the years widowed"),
            years_remarried=self._fact("years_remarried", spouse, "the date of remarriage"),
            child_ages=child_ages,
            child_status=child_status if child_status.any() else None,
            wage=wage,
            weekly_benefit=benefit,
            done=done,
        )
        return claims.only(~self._have_bad_rows()) if self._bad_rows.causes else claims

    def _first(self, wanted: Flags) -> Integers:
        """Return each claim's first wanted row, or else its first row."""
        found, candidates = np.flatnonzero(self._is_first), np.flatnonzero(wanted)
        leading = candidates[np.diff(self._claim[candidates], prepend=-1) != 0]
        found[self._claim[leading]] = leading
        return found

    def _refuse(self, bad: Flags, cause: Callable[[int], str]) -> None:
        for row in np.flatnonzero(bad).tolist():
            name = quoted(self._ids[self._claim[row]])
            self._bad_rows.add(self._lines[row], f"claim {name} {cause(row)}")

    def _have_bad_rows(self) -> Flags:
        """Mark each claim that has one, and tell `bad_rows` whose it is."""
        bad = np.zeros(len(self._ids), dtype=bool)
        for line, claim in zip(self._lines.tolist(), self._claim.tolist(), strict=True):
            if line in self._bad_rows:
                bad[claim] = True
                self._bad_rows.owners[line] = self._ids[claim]
        return bad

    def _children(self) -> tuple[Floats, Integers, Integers]:
        """Return their ages, statuses and lines, with a row for each claim."""
        is_child = self._rows["kind"] < words.WORKER
        earlier: Integers = np.cumsum(is_child) - is_child
        place = earlier - earlier[self._is_first][self._claim]  # among the claim's own children
        too_many = is_child & (place == MOST_CHILDREN)
        self._refuse(too_many, lambda _: f"has more children than the limit of {MOST_CHILDREN}")
        kept = is_child & (place < MOST_CHILDREN)
        cells = self._claim[kept], place[kept]
        ages = np.full((len(self._ids), place[kept].max(initial=-1) + 1), np.nan)
        status, lines = np.zeros((2, *ages.shape), dtype=np.int64)
        ages[cells], status[cells] = self._rows["age"][kept], self._rows["kind"][kept]
        lines[cells] = self._lines[kept]
        return ages, status, lines

    def _fact(self, name: str, spouse: Integers, what: str) -> Floats:
        """Return a fact from the spouse's row, or else from the first row that gives it."""
        given = self._rows[name].astype(float)
        first = given[self._first(~np.isnan(given))]
        fact = np.where(np.isnan(given[spouse]), first, given[spouse])
        differs = np.isfinite(given) & (given != fact[self._claim])
        message = f"another row of the claim gives {what}, not this one"
        self._notes.add(self._lines[differs], message)
        return fact

    def _given_by_child_alone(self, name: str, spouse: Integers) -> Flags:
        """Mark each child's row that gives a fact which the spouse's row does not."""
        given, kind = ~np.isnan(self._rows[name]), self._rows["kind"]
        lacking = (kind[spouse] > words.WORKER) & ~given[spouse]
        return np.asarray(given & (kind < words.WORKER) & lacking[self._claim])

    def _pay(self, pay_fields: Sequence[str]) -> Floats:
        """Return each claim's wage or benefit, from any of its rows."""
        amounts: dict[str, Floats] = {}
        unpaid = np.ones(len(self._ids), dtype=bool)
        for n, field in enumerate(pay_fields):
            given = np.where(unpaid[self._claim], self._rows["pay"][:, n], np.nan)
            amounts[field] = self._agreed(field, given)
            unpaid &= np.isnan(amounts[field])
        if unpaid.any():
            unexplained = (unpaid & ~self._have_bad_rows())[self._claim]
            self._refuse(
                self._is_first & unexplained, lambda _: f"has no {pay_fields[0]} on any row"
            )
        return first_of_pay(amounts)

    def _agreed(self, field: str, given: Floats) -> Floats:
        """Return each claim's amount. Others must be the same to the cent, or blank, or 0."""
        source = self._first(given > 0)
        source = np.where(given[source] > 0, source, self._first(given == 0))
        first = source[self._claim]
        written = given / WEEKS if field == "weekly_wage" else given
        repeats = (given > 0) & (first != np.arange(given.size))
        whole = "; it is the whole family's payment" if field == "weekly_benefit" else ""
        self._refuse(
            repeats & (abs(written - written[first]) > 0.005 + 1e-9),
            lambda row: (
                f"has a {field} that disagrees with line {self._lines[first[row]]}: "
                f"{written[row]:,.2f} here, and {written[first[row]]:,.2f} there{whole}"
            ),
        )
        if field == "weekly_benefit":
            message = (
                "weekly_benefit is the whole family's payment, and a repeat is not added to it"
            )
            self._notes.add(self._lines[repeats], message)
        return given[source]


def note_near_ids(first_rows: Mapping[str, int], lines: Integers, notes: RowNotes) -> None:
    """Point out ids that differ only in case, leading zeros, or marks beside a letter."""
    joined = "\0".join(first_rows).casefold()
    loose = re.sub(r"0(?<![0-9]0)0*(?=[0-9])", "", joined)
    loose = re.sub(r"[-_./# ](?:(?<![0-9].)|(?![0-9]))", "", loose)
    seen: dict[str, str] = {}
    for claim, spelling in zip(first_rows, loose.split("\0"), strict=False):
        if (earlier := seen.setdefault(spelling, claim)) != claim:
            notes.add(
                [lines[first_rows[claim]]],
                "an id is almost the same as an earlier one, but is valued as another claim",
                f"{quoted(claim)} and {quoted(earlier)}",
            )
