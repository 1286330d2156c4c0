"""Steps written once for a run of cells, with a place for each operand."""

from functools import cache
from operator import attrgetter

from calc.book.graph import Node
from calc.book.notation import TEXT, Notation
from calc.book.steps import Expression


class Templates:
    """Writes steps as in `{0} × {1}`. Most runs have one template for all their cells."""

    def __init__(self, notation: Notation = TEXT) -> None:
        self._notation = notation
        self._written: dict[tuple[Expression, tuple[int, ...]], str] = {}
        self._varies = cache(attrgetter("varies"))

    def of(self, node: Node) -> str:
        """The step of a cell, with a place for each of its sources."""
        step, count = node.step, len(node.sources)
        assert step is not None
        repeats: tuple[int, ...] = ()
        if count != len(node.operands):
            repeats = tuple(node.sources.index(o) if o else -1 for o in node.operands)
        template = self._written.get((step, repeats))
        if template is None:
            template = node.write([f"{{{at}}}" for at in range(count)], self._notation)
            if not self._varies(step):
                self._written[step, repeats] = template
        return template
