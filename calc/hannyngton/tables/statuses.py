"""The columns that the four tables for sons and daughters have in common."""

from collections.abc import Sequence

from calc.book import Bound, Feed, Figures
from calc.hannyngton.children import Annuities
from calc.hannyngton.tables.common import (
    FIVE_FIGURES,
    THREE_PLACES,
    product_bound,
    reciprocal_bound,
    younger,
)

FROM_D = (Feed("reciprocal", "over"), Feed("n", row=younger))
FROM_N = (Feed("annuity", "times"), Feed("n", row=younger))
DIFFERENCE = Bound(
    0.001, "A difference of three-place annuities, one of which may be rounded the other way.", True
)


def sum_bound(unit: float) -> Bound:
    """For a sum of up to a hundred terms whose last digits he rounded or dropped."""
    return Bound(
        5 * unit,
        "Half a unit in each of up to a hundred terms, combined as independent errors.",
        True,
    )


def reciprocal_figures(of: Annuities, count: int) -> Figures:
    """The first `count` reciprocals."""
    values = of.reciprocal[:count]
    bound = reciprocal_bound(of.D[:count], values)
    return Figures(
        "reciprocal", of.ages[:count], values, FIVE_FIGURES, bound, [Feed("annuity", "times")]
    )


def annuity_figures(of: Annuities, count: int, feeds: Sequence[Feed]) -> Figures:
    """The first `count` annuities."""
    values = of.annuity[:count]
    bound = product_bound(values, of.N[:count], of.reciprocal[:count])
    return Figures("annuity", of.ages[:count], values, THREE_PLACES, bound, feeds)


def deferred_figures(
    column: str, of: Annuities, start: int, count: int, feeds: Sequence[Feed]
) -> Figures:
    """The first `count` annuities deferred to the age `start`."""
    values = of.deferred[start][:count]
    bound = product_bound(values, of.N[start : start + 1], of.reciprocal[:count])
    return Figures(column, of.ages[:count], values, THREE_PLACES, bound, feeds)
