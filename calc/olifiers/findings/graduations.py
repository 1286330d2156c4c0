"""Which of the two sets of remarriage rates each table follows, and what the mixing costs."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from calc.audit.cells import Cell
from calc.book import Graph
from calc.life.arrays import Floats, Integers
from calc.olifiers.additions import addition
from calc.olifiers.basis import WIDOW_AGES, Basis, Graduation, book_basis
from calc.olifiers.findings.residuals import median_size
from calc.olifiers.layout import LAST_RANK_WITH_WIDOW, youngest_printed
from calc.olifiers.report import REPORT
from calc.olifiers.widow import widow_value

FIRST_RANK_CAPPED = 4


def distances(cells: Collection[Cell]) -> dict[Graduation, float]:
    """The median distance of a table's printed `cells` from the table on each graduation alone."""
    return {
        graduation: median_size(
            [c.value - graph.nodes[c.address].value for c in cells if c.value is not None]
        )
        for graduation, graph in _on_one_graduation().items()
    }


@cache
def _on_one_graduation() -> dict[Graduation, Graph]:
    basis = book_basis()
    return {
        "new-york": REPORT.graph(replace(basis, special=basis.new_york)),
        "special": REPORT.graph(replace(basis, new_york=basis.special)),
    }


def widest_gap(basis: Basis) -> tuple[float, int]:
    """The most by which the two graduations differ on a widow's own value, and at what age."""
    gaps = np.abs(widow_value(basis, "special") - widow_value(basis))
    return float(gaps.max()), int(WIDOW_AGES[gaps.argmax()])


class Mixing(NamedTuple):
    """How far one table's printed cells would move on the graduation that the preface names."""

    median: float
    greatest: float


def mixing(basis: Basis) -> dict[int, Mixing]:
    """The effect of the mixing, by the rank of each child whose value depends on remarriage."""
    effects = {}
    for rank in range(FIRST_RANK_CAPPED, LAST_RANK_WITH_WIDOW + 1):
        moves = addition(basis, rank, "special") - addition(basis, rank, "new-york")
        sizes = np.abs(moves[:, youngest_printed(rank) :])
        effects[rank] = Mixing(float(np.median(sizes)), float(sizes.max()))
    return effects


def widows_left(basis: Basis, ages: Integers, graduation: Graduation | None = None) -> Floats:
    """Of 100 widows at the first of `ages`, those alive, or on a graduation still unmarried."""
    table = basis.widows(graduation) if graduation else basis.mortality
    return 100 * table.survival(ages[0], ages - ages[0])
