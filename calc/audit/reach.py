"""Which slips reach each cell, and where each of them starts."""

from collections.abc import Mapping, Sequence

from calc.audit.cells import Cell, Verdict
from calc.audit.replays import Replay
from calc.audit.verdicts import last_place
from calc.audit.wording import is_unprinted
from calc.book import Graph, Node, Slip


def name_slips(cell: Cell, effects: Mapping[str, float]) -> None:
    """Name the slips that move a cell by half a unit in its last printed place.

    If smaller effects add up to the printed figure, the largest of them is named.
    """
    if effects:
        half = last_place(cell) * 0.4999
        cell.slips = tuple([slip for slip, size in effects.items() if size >= half])
    if cell.verdict is Verdict.SLIP and not cell.slips:
        cell.slips = tuple(effects)[:1]


def trace_slips(
    graph: Graph, cells: Mapping[Node, Cell], replays: Mapping[Node, Replay], slips: Sequence[Slip]
) -> None:
    """Give each `slip` its cause and origins. One starts where it has moved no operand."""
    titles = {slip.id: slip.title for slip in slips}
    starts: dict[Node | None, dict[str, Node]] = {}
    for node in graph.order:
        cell, effects = cells[node], replays[node].effects
        if not effects:
            continue
        before: dict[str, Node] = {}
        for operand in node.operands:
            before |= starts.get(operand, {})
        start = starts[node] = {slip: before.get(slip, node) for slip in effects}
        if cell.verdict is Verdict.SLIP:
            cell.cause = ". ".join([titles[slip] for slip in cell.slips]) + "."
        if cell.verdict is Verdict.SLIP or (is_unprinted(cell) and cell.slips):
            origins = dict.fromkeys(start[slip] for slip in cell.slips)
            cell.inherited = node not in origins
            cell.origins = tuple([origin.address for origin in origins if origin is not node])
