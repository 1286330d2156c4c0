"""Find the figures of a scrambled block that the digital text still has, displaced or damaged.

The search looks at the computed values, so what it finds is no evidence for them. A figure that it
places is a `copy`: never agreement, and with no `value` that could witness another cell.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from calc.audit.cells import AuditedTable, Cell, Verdict
from calc.audit.digits import digit_fault
from calc.audit.printed import Figure, Transcription, read_transcription
from calc.paths import DATA

FEWEST_DIGITS = 4
FURTHEST_ROW = 2
FEWEST_IN_RUN = 3

# The control makes every computed value wrong by each whole per cent from 1 to 10, up and down.
FALSE_SCALES = tuple(1 + per_cent / 100 for per_cent in range(-10, 11) if per_cent)

_NOT_DIGIT = re.compile(r"\D")
Address = tuple[str, str]


class Evidence(StrEnum):
    """What gives a figure its cell, from the strongest to the weakest."""

    RUN = "run"
    OWN_PLACE = "own place"
    LIKENESS = "likeness"


class Placement(NamedTuple):
    """A `figure` of the text that belongs in `cell`, and its one faulty digit if it has one."""

    cell: Cell
    figure: Figure
    evidence: Evidence
    fault: str = ""


def place(table: AuditedTable, transcription: Transcription) -> None:
    """Give each unreadable cell of `table` the figure that belongs to it, if the text has one."""
    for found in find(table, transcription):
        cell = found.cell
        cell.cause = _cause(found, table)
        cell.verdict, cell.placed, cell.value = Verdict.COPY, found.evidence, None
        cell.line, cell.printed = found.figure.line, found.figure.text


def find(table: AuditedTable, transcription: Transcription, scale: float = 1) -> list[Placement]:
    """The placements, using no figure or cell twice. A `scale` falsifies the computed values."""
    if not transcription.blocks:
        return []
    search = _Search(table, transcription, scale)
    found: dict[Address, Placement] = {}
    used: set[Figure] = set()
    for each in (*search.runs(), *search.own_places(), *search.likenesses()):
        address = each.cell.row, each.cell.column
        if address not in found and each.figure not in used:
            found[address] = each
            used.add(each.figure)
    return list(found.values())


def count_placed(
    tables: Iterable[AuditedTable], scales: Iterable[float]
) -> list[Counter[Evidence]]:
    """How many figures each kind of evidence places in the edition's tables, at each scale."""
    damaged = [
        (table, read_transcription(DATA / (table.id.replace("/", "/printed/") + ".tsv")))
        for table in tables
        if any(map(_is_open, table.cells.values()))
    ]
    return [
        Counter(found.evidence for pair in damaged for found in find(*pair, scale))
        for scale in scales
    ]


class _Search:
    """The open cells of one table, and the figures of its text that no other cell accounts for."""

    def __init__(self, table: AuditedTable, transcription: Transcription, scale: float) -> None:
        self.scale = scale
        self.rows = {row: k for k, row in enumerate(table.rows)}
        self.columns = {column.key: k for k, column in enumerate(table.table.columns)}
        cells = {address: cell for address, cell in table.cells.items() if _is_open(cell)}
        self.open = {self._at(cell): cell for cell in cells.values()}
        loose = [Figure(*a, *transcription.cells[a]) for a in cells if a in transcription.cells]
        self.figures = [
            figure
            for figure in loose + transcription.strays
            if len(_digits(figure.text)) >= FEWEST_DIGITS and figure.row in self.rows
        ]
        alike = self._alike()
        # A figure that misses its own cell only in the last digit has not moved, and the audit
        # never calls that a fault of copying.
        stay = {f for f in loose if any(c is cells[f[:2]] for c in alike.get(f, ()))}
        self.figures = [figure for figure in self.figures if figure not in stay]
        self.alike = {figure: like for figure, like in alike.items() if figure not in stay}

    def runs(self) -> Iterator[Placement]:
        """Rows and columns in which several figures have all moved the same way, longest first."""
        shifts: Counter[tuple[int, int, int, int]] = Counter()
        for figure, cells in self.alike.items():
            for cell in cells:
                (row, column), (to_row, to_column) = self._at(figure), self._at(cell)
                shifts[0, row, to_row - row, to_column - column] += 1
                shifts[1, column, to_row - row, to_column - column] += 1
        for (axis, line, down, across), count in shifts.most_common():
            if count < FEWEST_IN_RUN:
                return
            for figure in self.figures:
                at = self._at(figure)
                target = self.open.get((at[0] + down, at[1] + across))
                if at[axis] != line or target is None:
                    continue
                if any(cell is target for cell in self.alike.get(figure, ())):
                    yield Placement(target, figure, Evidence.RUN)
                elif fault := self._fault(figure, target):
                    yield Placement(target, figure, Evidence.RUN, fault)

    def own_places(self) -> Iterator[Placement]:
        """Figures that are one digit from the value of their own place, and like no other."""
        for figure in self.figures:
            cell = self.open.get(self._at(figure))
            if cell and figure not in self.alike and (fault := self._fault(figure, cell)):
                yield Placement(cell, figure, Evidence.OWN_PLACE, fault)

    def likenesses(self) -> Iterator[Placement]:
        """Figures that are like one cell only."""
        for figure, cells in self.alike.items():
            if len(cells) == 1:
                yield Placement(cells[0], figure, Evidence.LIKENESS)

    def _alike(self) -> Mapping[Figure, list[Cell]]:
        """The open cells nearby whose digits each figure has, to within one in the last."""
        by_digits: dict[int, list[Cell]] = defaultdict(list)
        for cell in self.open.values():
            assert cell.figures is not None
            digits = int(_digits(cell.figures.style.write(self._value(cell))) or 0)
            for near in (digits - 1, digits, digits + 1):
                by_digits[near].append(cell)
        alike: dict[Figure, list[Cell]] = {}
        for figure in self.figures:
            for cell in by_digits.get(int(_digits(figure.text)), ()):
                if abs(self.rows[cell.row] - self.rows[figure.row]) <= FURTHEST_ROW:
                    alike.setdefault(figure, []).append(cell)
        return alike

    def _fault(self, figure: Figure, cell: Cell) -> str:
        return digit_fault(replace(cell, printed=figure.text), self._value(cell), tolerance=0.0)

    def _value(self, cell: Cell) -> float:
        assert cell.as_worked is not None
        return cell.as_worked * self.scale

    def _at(self, item: Cell | Figure) -> tuple[int, int]:
        return self.rows[item.row], self.columns[item.column]


def _is_open(cell: Cell) -> bool:
    return cell.figures is not None and (cell.verdict is Verdict.UNREADABLE or bool(cell.placed))


def _digits(text: str) -> str:
    return _NOT_DIGIT.sub("", text).lstrip("0")


def _cause(found: Placement, table: AuditedTable) -> str:
    cell, figure = found.cell, found.figure
    column = next(column for column in table.table.columns if column.key == figure.column)
    label = column.label if "$" not in column.label else column.name or column.key
    here = figure[:2] == (cell.row, cell.column)
    where = "as a second one here" if here else f"at row {figure.row}, column {label}"
    moved = f"The digital text has this figure {where}."
    reason = {
        Evidence.RUN: f"{moved} It is put back with a run of figures that all moved the same way,"
        " as their likeness to the computed values shows.",
        Evidence.OWN_PLACE: "It stands in its own place in a scrambled block, and is kept there"
        " for its likeness to the computed value.",
        Evidence.LIKENESS: f"{moved} It is placed here only by its likeness to the computed value.",
    }[found.evidence]
    ousted = cell.printed and cell.printed != figure.text
    parts = (
        found.fault,
        reason,
        f"In this place the text has {cell.printed}." if ousted else "",
        "It does not count as agreement.",
    )
    return " ".join(filter(None, parts))
