"""The cells of one report, joined by their steps."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from calc.book.notation import TEXT, Notation
from calc.book.steps import Estimate, Expression, Operand
from calc.book.table import Bound, Figures, Table

# The name of the table of figures that the book does not print.
UNPRINTED = "basis"


class Address(NamedTuple):
    """Where a cell is. `table` is a full id, such as `olifiers/table-2`."""

    table: str
    row: str
    column: str


@dataclass(slots=True, eq=False)
class Node:
    """One computed cell, which is row `at` of its run of `figures`.

    `operands` follows the order of the step. It may repeat a cell, and has None for an
    optional operand that is absent. `sources` has each of them once. `users` are the cells whose
    steps take this one.
    """

    address: Address
    value: float
    figures: Figures = field(repr=False)
    at: int = field(repr=False)
    operands: tuple["Node | None", ...] = field(default=(), repr=False)
    sources: list["Node"] = field(default_factory=list, repr=False)
    users: list["Node"] = field(default_factory=list, repr=False)

    @property
    def step(self) -> Expression | None:
        return self.figures.step

    def size(self, bound: Bound | None) -> float:
        """This row's share of one of the run's bounds."""
        if bound is None:
            return 0.0
        sizes = bound.sizes
        return sizes[self.at] if isinstance(sizes, list) else sizes

    def evaluate(self, values: Mapping["Node", float] | None = None) -> float:
        """The step on these values of its operands, by default their own."""
        assert self.step is not None
        figures = [
            Estimate(0.0 if node is None else node.value if values is None else values[node])
            for node in self.operands
        ]
        return self.step.evaluate(figures, self.at).value

    def write(self, texts: Sequence[str], notation: Notation = TEXT) -> str:
        """The step, with one of `texts` for each of `sources`."""
        assert self.step is not None
        text: dict[Node | None, str] = {None: "0"}
        text.update(zip(self.sources, texts, strict=True))
        return self.step.write([text[node] for node in self.operands], self.at, notation)


class Graph:
    """Every computed cell of `tables`, which are one report's on one basis, by their full ids."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self.tables = tables
        self.nodes: dict[tuple[str, str, str], Node] = {}
        runs = [
            (table_id, figures, self._add(table_id, figures))
            for table_id, table in tables.items()
            for figures in table.figures
        ]
        for table_id, figures, nodes in runs:
            if figures.step is not None:
                self._join(table_id, figures.step, nodes)

    @cached_property
    def order(self) -> list[Node]:
        """The cells, each after all of its operands. A step that leads back to itself fails."""
        waiting = {node: len(node.sources) for node in self.nodes.values()}
        order = [node for node, count in waiting.items() if not count]
        for node in order:
            for user in node.users:
                waiting[user] -= 1
                if not waiting[user]:
                    order.append(user)
        if len(order) < len(waiting):
            node, seen = next(node for node, count in waiting.items() if count), set()
            while node not in seen:
                seen.add(node)
                node = next(source for source in node.sources if waiting[source])
            raise ValueError(f"{_place(node.address)}: its step leads back to itself")
        return order

    def by_steps(self) -> dict[Node, float]:
        """Each cell as the steps give it from the cells that have none, as a spreadsheet would.

        That is its own value, unless it or a cell behind it `approximates`.
        """
        values: dict[Node, float] = {}
        for node in self.order:
            values[node] = node.value if node.step is None else node.evaluate(values)
        return values

    def name(self, address: tuple[str, str, str]) -> str:
        """A cell in words, such as `Sum of the joint D, husband's age 50`."""
        table_id, row, column = address
        return self.tables[table_id].name_of(row, column)

    def _add(self, table_id: str, figures: Figures) -> list[Node]:
        nodes, values = [], np.asarray(figures.values, dtype=float).tolist()
        for at, (row, value) in enumerate(zip(_texts(figures.rows), values, strict=True)):
            if value == value:  # NaN leaves a gap
                node = Node(Address(table_id, row, figures.column), value, figures, at)
                if self.nodes.setdefault(node.address, node) is not node:
                    raise ValueError(f"{_place(node.address)} is computed twice")
                nodes.append(node)
        return nodes

    def _join(self, table_id: str, step: Expression, nodes: list[Node]) -> None:
        found = [self._find(table_id, operand, nodes) for operand in step.operands()]
        for node, operands in zip(nodes, zip(*found, strict=True), strict=False):
            node.operands = operands
            for source in operands:
                if source and (not source.users or source.users[-1] is not node):
                    source.users.append(node)
                    node.sources.append(source)

    def _find(self, table_id: str, operand: Operand, nodes: list[Node]) -> list[Node | None]:
        """The cell that one operand stands for in each of a run's cells."""
        report, _, name = table_id.partition("/")
        tables = _for_each(operand.table or name, nodes, f"{report}/")
        rows: Iterator[str] = (node.address.row for node in nodes)
        if operand.row is not None:
            rows = _for_each(operand.row, nodes)
        if operand.shift:
            rows = (str(int(row) + operand.shift) for row in rows)
        addresses = list(zip(tables, rows, _for_each(operand.column, nodes), strict=True))
        found = list(map(self.nodes.get, addresses))
        if not operand.optional and None in found:
            at = found.index(None)
            raise ValueError(
                f"{_place(nodes[at].address)}: its step takes a cell that is not computed"
                f" ({_place(addresses[at])})"
            )
        return found


def _texts(keys: Any) -> list[str]:
    return list(map(str, keys.tolist() if isinstance(keys, np.ndarray) else keys))


def _for_each(keys: Any, nodes: list[Node], prefix: str = "") -> Iterator[str]:
    if isinstance(keys, str | int | np.integer):
        return repeat(f"{prefix}{keys}", len(nodes))
    texts = _texts(keys)
    if nodes and len(texts) != len(nodes[0].figures.rows):
        raise ValueError(f"{_place(nodes[0].address)}: an operand needs one key for each row")
    return (prefix + texts[node.at] for node in nodes)


def _place(address: tuple[str, str, str]) -> str:
    return "{}: row {}, column {}".format(*address)
