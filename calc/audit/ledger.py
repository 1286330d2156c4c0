"""The figures that the author had before him, and what each step should give from them."""

import math
from collections.abc import Mapping

from calc.audit.cells import Cell, Verdict
from calc.audit.feeds import Feeds
from calc.audit.replays import Replay
from calc.audit.verdicts import HALF, last_place, method_of
from calc.book import Graph, Node
from calc.book.steps import Estimate

Supposed = Mapping[Node, Estimate]
_ABSENT = Estimate(0.0)
_NONE: Supposed = {}


class Ledger:
    """`figures` starts as the print, with the as-worked value wherever no figure can be read.

    The audit amends it as it finds what he must really have had. `doubtful` has the cells that
    failed the first test and are still to be weighed. A method that takes `supposed` figures uses
    them in place of the ledger's own.
    """

    def __init__(
        self, graph: Graph, cells: Mapping[Node, Cell], replays: Mapping[Node, Replay]
    ) -> None:
        self.graph, self.cells, self._replays = graph, cells, replays
        self.feeds = Feeds(graph, cells)
        self.figures = {node: _first_reading(node, cell) for node, cell in cells.items()}
        self.doubtful = {node for node, cell in cells.items() if failed(cell) and readable(cell)}
        self._results: dict[Node, Estimate | None] = {}

    def amend(self, node: Node, figure: Estimate) -> None:
        self.figures[node] = figure
        self.cells[node].used, self.cells[node].mended = figure.value, True
        for user in self.users(node):
            self._results.pop(user, None)

    def users(self, node: Node) -> list[Node]:
        return node.users or self.feeds.users.get(node, [])

    def sources(self, node: Node) -> list[Node]:
        return node.sources or self.feeds.sources(node)

    def result(self, node: Node, supposed: Supposed = _NONE) -> Estimate | None:
        """What the cell's step gives, and how far its rounding can move that. None if nothing."""
        step, figures = node.figures.step, self.figures
        given = {n: figure for n, figure in supposed.items() if figure is not figures[n]}
        if not given and node in self._results:
            return self._results[node]
        if step is None:
            result = self.feeds.result(node, lambda source: given.get(source) or figures[source])
        else:
            operands = [given.get(o) or figures[o] if o else _ABSENT for o in node.operands]
            result = step.evaluate(operands, node.at, node.size(node.figures.step_bound))
        if result and not math.isfinite(result.value):
            result = None
        if not given:
            self._results[node] = result
        return result

    def expected(self, node: Node, supposed: Supposed = _NONE) -> Estimate:
        """The range in which the figure lies if its step is right, with any slip named in it.

        A step on printed figures can be coarser than the replay, which keeps his further figures.
        So for a cell that failed the first test, the replay narrows the range.
        """
        cell, result, unit = self.cells[node], self.result(node, supposed), self.figures[node].unit
        if result is None or not math.isfinite(result.radius):
            return self.replayed(node)
        centre, radius = result.value + self._replays[node].own, result.radius + HALF * unit
        if failed(cell):
            replay, allowed, _ = self.replayed(node)
            coarse = radius > 2 * allowed
            drift = centre - replay if self._departs(node, supposed, coarse) else 0.0
            low = max(centre - radius, replay + min(drift, 0) - allowed)
            high = min(centre + radius, replay + max(drift, 0) + allowed)
            if coarse and not drift:
                return Estimate(replay, allowed, unit)
            if abs(drift) <= allowed and high - low >= unit:
                return Estimate((low + high) / 2, (high - low) / 2, unit)
        return Estimate(centre, radius, unit)

    def ranges(self, node: Node, supposed: Supposed) -> list[Estimate]:
        """`expected`, with any doubtful operands taken both as printed and as they should be."""
        doubtful = [s for s in self.sources(node) if s in self.doubtful and s not in supposed]
        ways = [{}, {s: self.expected(s) for s in doubtful}] if doubtful else [{}]
        return [self.expected(node, {**way, **supposed}) for way in ways]

    def fits(self, node: Node, expected: Estimate) -> bool:
        """Whether the printed figure lies in this range."""
        cell = self.cells[node]
        return readable(cell) and abs((cell.value or 0.0) - expected.value) <= expected.radius

    def fails(self, node: Node) -> bool:
        """Whether the cell has a printed figure, and it is not what is expected."""
        return readable(self.cells[node]) and not self.fits(node, self.expected(node))

    def mended_by(self, node: Node, figure: Estimate) -> list[Node]:
        """The later cells that fail, and would not if he had this figure."""
        failing = filter(self.fails, self.users(node))
        return [user for user in failing if self.fits(user, self.expected(user, {node: figure}))]

    def mending(self, node: Node, source: Node) -> Estimate:
        """The figure for the operand `source` with which the step would give the printed figure."""
        value, _, unit = figure = self.figures[source]
        now, radius, _ = self.expected(node)
        slope = self.expected(node, {source: figure._replace(value=value + unit)}).value - now
        if not slope:
            return figure
        gap = self.figures[node].value - now
        return Estimate(value + unit * gap / slope, unit * radius / abs(slope), unit)

    def replayed(self, node: Node) -> Estimate:
        """The range that the replay from the basis allows, or that of a method."""
        cell, replay, unit = self.cells[node], self._replays[node], self.figures[node].unit
        allowed = cell.tolerance or self.figures[node].radius
        if (method := method_of(node.figures, cell.row)) and method.between:
            low, high = method.between
            return Estimate(node.value + (low + high) / 2, allowed + (high - low) / 2, unit)
        return Estimate(replay.as_worked, allowed, unit)

    def _departs(self, node: Node, supposed: Supposed, beyond_bound: bool) -> bool:
        """Whether he had an operand that is not the replay's, or is not even within its bound."""
        for source in self.sources(node):
            value, radius, unit = supposed.get(source) or self.figures[source]
            allowed = self.cells[source].tolerance if beyond_bound else 0.0
            if abs(value - self._replays[source].as_worked) > max(radius, HALF * unit, allowed):
                return True
        return False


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


def failed(cell: Cell) -> bool:
    """Whether the cell has been found faulty, with no named slip to account for it."""
    return cell.verdict is Verdict.UNEXPLAINED or cell.verdict is Verdict.COPY


def is_reproduced(cell: Cell) -> bool:
    """Whether the basis gives a figure to the last digit, so that no step can condemn it.

    A replay that only imitates his method may hit a wrong figure by chance, and does not count.
    """
    assert cell.value is not None and cell.recomputed is not None and cell.as_worked is not None
    gap = min(abs(cell.value - cell.recomputed), abs(cell.value - cell.as_worked))
    return gap <= HALF * cell.unit and not (cell.figures and method_of(cell.figures, cell.row))
