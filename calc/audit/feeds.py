"""For a report that declares a `Feed` to each later cell: its nearest thing to steps."""

import math
from collections.abc import Callable, Mapping

from calc.audit.cells import Cell
from calc.book import Feed, Graph, Node
from calc.book.steps import Estimate


class Feeds:
    """The cells that each cell feeds, and what a wrong figure would make of them."""

    def __init__(self, graph: Graph, cells: Mapping[Node, Cell]) -> None:
        self.users: dict[Node, list[Node]] = {}
        self._cells = cells
        self._into: dict[Node, dict[Node, Feed]] = {}
        for node, cell in cells.items():
            for feed in node.figures.feeds:
                row = feed.row(cell.row) if callable(feed.row) else feed.row or cell.row
                if later := graph.nodes.get((feed.table or cell.table, str(row), feed.column)):
                    self.users.setdefault(node, []).append(later)
                    self._into.setdefault(later, {})[node] = feed

    def sources(self, node: Node) -> list[Node]:
        return list(self._into.get(node, ()))

    def result(self, node: Node, figure_of: Callable[[Node], Estimate]) -> Estimate | None:
        """The cell's as-worked value, moved as far as its sources are from theirs."""
        if node not in self._into:
            return None
        value, radius = self._cells[node].as_worked or 0.0, node.size(node.figures.bound)
        for source, feed in self._into[node].items():
            right, (had, doubt, unit) = self._cells[source].as_worked or 0.0, figure_of(source)
            value, beside = (_carry(feed, value, x, right) for x in (had, had + doubt + unit / 2))
            radius += abs(beside - value)
        return Estimate(value, radius)


def _carry(feed: Feed, later: float, wrong: float, right: float) -> float:
    if feed.effect == "added":
        return later + feed.factor * (wrong - right)
    if wrong * right <= 0:
        return math.nan
    if feed.effect == "log":
        return later + feed.factor * math.log10(wrong / right)
    return later * wrong / right if feed.effect == "times" else later * right / wrong
