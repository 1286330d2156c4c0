"""The figures that the author had before him, and what each step gives from them."""

import math
from collections.abc import Mapping

from calc.audit.cells import Cell, Verdict
from calc.audit.verdicts import HALF, last_place, method_of
from calc.book import Node
from calc.book.steps import Estimate

_ABSENT = Estimate(0.0)


class Ledger:
    """It starts as the print, with the as-worked value wherever no figure can be read.

    The audit amends it cell by cell, as it finds what he must really have his.
    """

    def __init__(self, cells: Mapping[Node, Cell]) -> None:
        self.cells = cells
        self.authors_value = {node: self._first_reading(node, cell) for node, cell in cells.items()}
        self._results: dict[Node, Estimate | None] = {}
        self._holding: dict[Node, bool | None] = {}

    def amend(self, node: Node, figure: Estimate) -> None:
        self.authors_value[node] = figure
        self.cells[node].used, self.cells[node].mended = figure.value, True
        for user in node.users:
            self._results.pop(user, None)
            self._holding.pop(user, None)

    def result(self, node: Node) -> Estimate | None:
        """What the cell's step gives, with all that the one step can move it before the print."""
        if node not in self._results:
            self._results[node] = self.result_if(node, {})
        return self._results[node]

    def result_if(self, node: Node, figures: Mapping[Node, Estimate]) -> Estimate | None:
        """The same, if he had these other figures. None if there is no step, or no result."""
        step, his = node.figures.step, self.authors_value
        if step is None:
            return None
        operands = [figures.get(o) or his[o] if o else _ABSENT for o in node.operands]
        result = step.evaluate(operands, node.at, node.size(node.figures.step_bound))
        return result if math.isfinite(result.value) else None

    def holds(self, node: Node) -> bool | None:
        """Whether the printed figure is the result of its step. None if that cannot be tested."""
        if node not in self._holding:
            self._holding[node] = self.follows(node, self.result(node))
        return self._holding[node]

    def follows(self, node: Node, result: Estimate | None) -> bool | None:
        """Whether the printed figure is this result. None if that cannot be tested."""
        cell = self.cells[node]
        if result is None or not math.isfinite(result.radius) or not readable(cell):
            return None
        assert cell.value is not None
        return abs(cell.value - result.value) <= result.radius + HALF * cell.unit

    def as_worked(self, node: Node) -> Estimate:
        """The figure that the replay from the basis expects, or the range of a method."""
        cell = self.cells[node]
        assert cell.as_worked is not None
        if (method := method_of(node.figures, cell.row)) and method.between:
            low, high = method.between
            radius = cell.tolerance + (high - low) / 2
            return Estimate(node.value + (low + high) / 2, radius, cell.unit)
        return Estimate(cell.as_worked, cell.tolerance, cell.unit)

    def as_written(self, node: Node) -> Estimate:
        """The as-worked value, give or take its rounding for print."""
        value, unit = self.cells[node].as_worked, self.authors_value[node].unit
        assert value is not None
        return Estimate(value, unit / 2, unit)

    @staticmethod
    def _first_reading(node: Node, cell: Cell) -> Estimate:
        assert cell.as_worked is not None
        if cell.value is not None and readable(cell):
            cell.used = cell.value
            return Estimate(cell.value, 0.0, cell.unit)
        cell.used, cell.mended = cell.as_worked, True
        unit = last_place(cell) if cell.verdict is Verdict.UNREADABLE or cell.printed else 0.0
        return Estimate(cell.as_worked, unit / 2 + node.size(node.figures.bound), unit)


def readable(cell: Cell) -> bool:
    """Whether the cell has a printed figure that can be put in evidence."""
    return cell.value is not None and cell.verdict is not Verdict.UNREADABLE


def reproduced(cell: Cell) -> bool:
    """Whether a computation from the basis gives the printed figure to its last digit."""
    assert cell.value is not None and cell.recomputed is not None and cell.as_worked is not None
    gap = min(abs(cell.value - cell.recomputed), abs(cell.value - cell.as_worked))
    return gap <= HALF * cell.unit
