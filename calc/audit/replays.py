"""A report worked by hand, with its slips and without. Nothing here reads a printed figure."""

from typing import Any, NamedTuple

from calc.book import Node, Report, Slip, Working


class Replay(NamedTuple):
    """One cell by hand, with the slips and without.

    `effects` has how far each slip moves it when made alone, by id and with the largest first.
    `own` is the error that a slip adds in this very step.
    """

    as_worked: float
    unslipped: float
    effects: dict[str, float]
    own: float = 0.0


def replay(report: Report[Any]) -> dict[Node, Replay]:
    """Replay each cell of the report on its own basis."""
    graph = report.book_graph
    if graph.steps_compute:
        unslipped, as_worked = graph.by_hand.values, report.as_worked
        alone = {slip.id: graph.by_hand.with_slips([slip]) for slip in report.slips}
    else:
        unslipped, as_worked = _by_functions(report), _by_functions(report, *report.slips)
        alone = {slip.id: _by_functions(report, slip) for slip in report.slips}
    effects: dict[Node, dict[str, float]] = {node: {} for node in graph.nodes.values()}
    for slip_id, values in alone.items():
        for node, value in values.items():
            if size := abs(value - unslipped[node]):
                effects[node][slip_id] = size
    # Slips may move a cell together that none moves alone. It then has those of its operands.
    for node in graph.order:
        if not effects[node] and (size := abs(as_worked[node] - unslipped[node])):
            effects[node] = {slip: size for source in node.sources for slip in effects[source]}
    named = {(f"{report.key}/{c.table}", *map(str, c.at)) for s in report.slips for c in s.changes}

    def own(node: Node) -> float:
        may_start = node.address in named if graph.steps_compute else effects[node]
        if node.step is None or not may_start:
            return 0.0
        arriving = node.evaluate(as_worked) - node.evaluate(unslipped)
        return as_worked[node] - unslipped[node] - arriving

    return {
        node: Replay(as_worked[node], unslipped[node], _largest_first(sizes), own(node))
        for node, sizes in effects.items()
    }


def _largest_first(sizes: dict[str, float]) -> dict[str, float]:
    return dict(sorted(sizes.items(), key=lambda pair: -pair[1])) if len(sizes) > 1 else sizes


def _by_functions(report: Report[Any], *slips: Slip) -> dict[Node, float]:
    """For a report whose functions compute their own values, through the basis's `Working`."""
    worked = report.graph(report.basis(Working(by_hand=True, slips=slips))).nodes
    return {node: worked[address].value for address, node in report.book_graph.nodes.items()}
