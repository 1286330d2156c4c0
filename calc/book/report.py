"""A report, as the audit needs it: a basis, a function for each table, and the slips."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

from calc.book.cover import Cover
from calc.book.graph import UNPRINTED, Graph
from calc.book.publication import Fingerprint, NamedLifeTable, RetoldPage
from calc.book.table import Table
from calc.book.working import Slip, Working

Basis = TypeVar("Basis")


@dataclass(frozen=True)
class Report(Generic[Basis]):
    """`tables` maps each name, as in `table-2`, to its function, in the book's order.

    `basis` gives the report's basis for a way of working. A table function must return the
    same cells however it is worked. `unprinted` gives the table `basis`, of the figures that
    steps take and the book does not print: the rate of interest, say, or a working column.
    """

    key: str
    basis: Callable[[Working], Basis]
    tables: Mapping[str, Callable[[Basis], Table]]
    slips: tuple[Slip, ...] = ()
    unprinted: Callable[[Basis], Table] | None = None

    _: KW_ONLY
    # How the report is cited, as in "Price (1771)". Without one, its key is shown.
    title: str = ""
    # The page under docs/ that describes the slips, each at an anchor that is its id.
    slips_page: str = ""
    # The pages of retold prose, by their names within docs/<key>/.
    retold_pages: Mapping[str, RetoldPage] = field(default_factory=dict)
    source_text: Fingerprint | None = None
    # The first sheet of the workbook.
    cover: Cover | None = None
    life_tables: Callable[[], Sequence[NamedLifeTable]] = tuple
    # The package of its own macros and further files. Only a build of the site imports it.
    macros: str = ""

    @cached_property
    def functions(self) -> Mapping[str, Callable[[Basis], Table]]:
        """`tables`, and then the table of unprinted figures."""
        return {**self.tables, UNPRINTED: self.unprinted} if self.unprinted else self.tables

    def graph(self, basis: Basis) -> Graph:
        """Every table computed on `basis`, with its cells joined by their steps."""
        return Graph({f"{self.key}/{name}": make(basis) for name, make in self.functions.items()})

    @cached_property
    def reach(self) -> dict[str, set[str]]:
        """For each slip's id, the names of the tables that it declares."""
        return {slip.id: slip.among(self.functions) for slip in self.slips}

    def basis_with(self, slip: Slip) -> Basis:
        """The basis worked by hand, with no slip but this one in any table that it reaches.

        Slips that reach no table in common share a basis, which saves computing one for each.
        """
        return self._shared_bases[slip.id]

    @cached_property
    def _shared_bases(self) -> dict[str, Basis]:
        batches: list[tuple[list[Slip], set[str]]] = []
        for slip in self.slips:
            names = self.reach[slip.id]
            batch = next((b for b in batches if b[1].isdisjoint(names)), None)
            if batch is None:
                batches.append(batch := ([], set()))
            batch[0].append(slip)
            batch[1].update(names)
        bases: dict[str, Basis] = {}
        for slips, _ in batches:
            bases |= dict.fromkeys((s.id for s in slips), self.basis(Working(True, tuple(slips))))
        return bases
