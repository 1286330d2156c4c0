"""A report computed in every way that the audit needs. Nothing here reads a printed figure."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from calc.book import Graph, Node, Report, Table, Working
from calc.life.arrays import Floats


class Replay(NamedTuple):
    """One cell by hand, with the slips and without.

    `effects` has what each slip does to it when made alone, by id and with the weightiest first.
    """

    as_worked: float
    unslipped: float
    effects: dict[str, float]


def replay(report: Report[Any], graph: Graph) -> dict[Node, Replay]:
    """Replay each cell of `graph`, which is the report on its exact basis."""
    by_hand = report.basis(Working(by_hand=True))
    with_slips = report.basis(Working(by_hand=True, slips=report.slips))
    found: list[Replay] = []
    for name, function in report.functions.items():
        computed = ~np.isnan(_values(graph.tables[f"{report.key}/{name}"]))
        slips = [slip for slip in report.slips if name in report.reach[slip.id]]
        unslipped = _values(function(by_hand))[computed]
        as_worked = _values(function(with_slips))[computed] if slips else unslipped
        alone = [as_worked] * len(slips)
        if len(slips) > 1:
            alone = [_values(function(report.basis_with(slip)))[computed] for slip in slips]
        sizes = np.nan_to_num(np.abs(np.reshape(alone, (len(slips), unslipped.size)) - unslipped))
        effects = _effects([slip.id for slip in slips], sizes)
        found += map(Replay, as_worked.tolist(), unslipped.tolist(), effects)
    return dict(zip(graph.nodes.values(), found, strict=True))


def _values(table: Table) -> Floats:
    runs = [np.asarray(figures.values, dtype=float) for figures in table.figures]
    return np.concatenate(runs) if runs else np.empty(0)


def _effects(ids: list[str], sizes: Floats) -> Iterator[dict[str, float]]:
    """Each cell's effects, from their sizes by (slip, cell)."""
    orders = np.argsort(-sizes, axis=0, kind="stable").T.tolist()
    counts = np.count_nonzero(sizes, axis=0).tolist()
    for order, count, by_slip in zip(orders, counts, sizes.T.tolist(), strict=True):
        yield {ids[k]: by_slip[k] for k in order[:count]} if count else {}
