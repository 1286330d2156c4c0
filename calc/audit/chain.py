"""The second test: does each printed figure follow from the printed figures before it?

The cells are taken in the order of their steps, so that each operand is settled before the cells
formed from it. A miscopied operand is replaced by what the author must have his, and so does not
condemn its neighbours.
"""

import math
from collections.abc import Mapping

from calc.audit.cells import Cell, Verdict
from calc.audit.copies import Fault
from calc.audit.ledger import Ledger, readable, reproduced
from calc.audit.verdicts import HALF, method_of
from calc.audit.witnesses import overturned, witnesses
from calc.book import Graph, Node
from calc.book.steps import Estimate


def follow(graph: Graph, cells: Mapping[Node, Cell]) -> list[Fault]:
    """Test every step on the print, and return the errors that start with no named slip.

    A cell comes in `unexplained` if it failed the first test.
    """
    chain = _Chain(graph, cells)
    for node in graph.order:
        chain.visit(node)
    return list(chain.faults.values())


def _is_sound(cell: Cell) -> bool:
    """Whether the basis gives a figure to the last digit, so that its step cannot condemn it.

    A replay that only imitates his method may hit a wrong figure by chance, and does not count.
    """
    imitated = cell.figures is not None and method_of(cell.figures, cell.row)
    return reproduced(cell) and not imitated


class _Chain:
    def __init__(self, graph: Graph, cells: Mapping[Node, Cell]) -> None:
        self.graph, self.cells, self.ledger = graph, cells, Ledger(cells)
        self.faults: dict[Node, Fault] = {}
        # For each figure that holds an unnamed error: where that started, and the figure without.
        self.errors: dict[Node, tuple[Node, Estimate]] = {}

    def visit(self, node: Node) -> None:
        cell, result = self.cells[node], self.ledger.result(node)
        cell.gives = result.value if result else None
        cell.follows = self.ledger.holds(node)
        if cell.verdict is Verdict.EXACT:
            return
        spoilt = [o for o in node.operands if o in self.errors and o]
        clean, origin, shift = None, None, 0.0
        if spoilt:
            clean = self.ledger.result_if(node, {o: self.errors[o][1] for o in spoilt})
            shift = result.value - clean.value if result and clean else 0.0
            if abs(shift) > self.ledger.authors_value[node].unit / 2:
                origin = self.errors[spoilt[0]][0]

        if not readable(cell):
            self._estimate(node, result, origin, shift)
        elif origin and cell.follows and not reproduced(cell):
            self._inherit(node, origin, shift)
        elif cell.verdict is Verdict.UNEXPLAINED and not reproduced(cell):
            if not (result and cell.follows and not spoilt and self._clear(node, result)):
                self._accuse(node, self._expected(node, result, bool(origin)))
        elif _is_sound(cell):
            return
        elif result and cell.follows is False and not self.ledger.follows(node, clean):
            slipped = self._with_slip(node, result)
            if not self.ledger.follows(node, slipped):
                self._accuse(node, self._as_printed(node, slipped), hidden=True)
        elif found := overturned(self.ledger, node):
            self.ledger.amend(node, found[0])
            self.faults[node] = Fault(cell, found[0], cleared_by=self._name(found[1][0]))

    def _estimate(
        self, node: Node, result: Estimate | None, origin: Node | None, shift: float
    ) -> None:
        """Take a lost figure from its step, if that is the surer guide, and pass on any error."""
        cell, his = self.cells[node], self.ledger.authors_value[node]
        if cell.printed and cell.verdict is Verdict.UNEXPLAINED:
            self.faults[node] = Fault(cell, his)
        if result is None or not his.unit or not math.isfinite(result.radius):
            return
        figure = self._as_printed(node, result)
        if origin or figure.radius < his.radius:
            self.ledger.amend(node, figure)
        if origin:
            self.errors[node] = origin, figure._replace(value=figure.value - shift)

    def _inherit(self, node: Node, origin: Node, shift: float) -> None:
        """The step is right, but an operand holds an error. Within the bound it stays sound."""
        cell, his = self.cells[node], self.ledger.authors_value[node]
        self.errors[node] = origin, Estimate(his.value - shift, his.unit, his.unit)
        if cell.verdict is Verdict.UNEXPLAINED:
            fault = self.faults[origin]
            fault.carried_into = fault.carried_into or self._name(node)
            cell.inherited, cell.origins = True, (origin.address,)
            cell.cause = (
                "The step is right, but it inherits an error that no named slip accounts for"
                f" ({self._name(origin)})."
            )

    def _clear(self, node: Node, result: Estimate) -> bool:
        """Clear a figure that misses the replay only because its sound operands do.

        It must be as near their result as the first test wanted it to the replay. An operand
        that is lost or miscopied cannot vouch for it.
        """
        cell = self.cells[node]
        sources = [self.cells[s] for s in node.sources if self.ledger.authors_value[s].unit]
        if any(source.mended for source in sources) or all(map(reproduced, sources)):
            return False
        assert cell.value is not None
        if abs(cell.value - result.value) > cell.tolerance:
            return False
        cell.verdict = Verdict.SLIP if cell.slips else Verdict.ROUNDING
        cell.cause = "It follows from the printed figures before it, whose roundings add up."
        return True

    def _with_slip(self, node: Node, result: Estimate) -> Estimate:
        """The step's result with any named slip that starts in it, as the replay's step shows."""
        cell = self.cells[node]
        if not cell.slips:
            return result
        operands = {source: self.ledger.as_written(source) for source in node.sources}
        replayed = self.ledger.result_if(node, operands)
        assert cell.as_worked is not None
        if not replayed or abs(slip := cell.as_worked - replayed.value) <= (
            replayed.radius + HALF * cell.unit
        ):
            return result
        return Estimate(result.value + slip, result.radius)

    def _accuse(self, node: Node, expected: Estimate, hidden: bool = False) -> None:
        """An error starts here. Ask the later steps whether the author went on from it."""
        cell = self.cells[node]
        carrying, clearing = witnesses(self.ledger, node, expected)
        fault = self.faults[node] = Fault(cell, expected, hidden=hidden)
        if fault.repair and len(clearing) > len(carrying):
            carrying = []
        if carrying:
            fault.carried_into = self._name(carrying[0])
        elif clearing:
            fault.cleared_by = self._name(clearing[0])
        if not carrying and (clearing or fault.repair):
            self.ledger.amend(node, expected)
        else:
            self.errors[node] = node, expected

    def _expected(self, node: Node, result: Estimate | None, spoilt: bool) -> Estimate:
        """What a figure should be: by its step or by the replay, whichever is the surer."""
        replay = self.ledger.as_worked(node)
        if result is None or self.cells[node].follows is not False:
            return replay
        stepped = self._as_printed(node, self._with_slip(node, result))
        return stepped if spoilt or stepped.radius < replay.radius else replay

    def _as_printed(self, node: Node, result: Estimate) -> Estimate:
        unit = self.ledger.authors_value[node].unit
        return Estimate(result.value, result.radius + HALF * unit, unit)

    def _name(self, node: Node) -> str:
        return self.graph.name(node.address)
