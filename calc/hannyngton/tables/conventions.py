"""Hannyngton's habits in every table: how he writes a figure, and how he rounds it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from calc.book import Bound, Decimals, Expression, Figures, Logarithm, Significant, kept, log
from calc.book.rounding import half_unit
from calc.book.table import Rows, Run
from calc.hannyngton.basis import FIRST_HUSBAND, FIRST_WIFE, Basis
from calc.life.arrays import Floats, Integers

WHOLE = Decimals(0)
THREE_PLACES = Decimals(3)
FIVE_FIGURES = Significant(5, point=False)
LOG = Logarithm()

SOLVED = (
    "These figures are part of the basis. This edition restored it from this column, and from the"
    " other columns that repeat the figures or are formed from them."
)
ONE_OUT = "The annuity that he used may be out by one in its third decimal."
CHOSEN = "A figure that the author chose."
SEVEN_PLACE_LOG = Bound(
    0.5e-7,
    "He read each logarithm from a seven-place table, by interpolation, so it may be out by one in"
    " the last place.",
    replayed=True,
)


def husbands(basis: Basis, gap: int) -> Integers:
    """The ages at which a husband, and a wife younger by `gap`, are both within their tables."""
    last = min(basis.officers.last_age, basis.wives.last_age + gap)
    return np.arange(max(FIRST_HUSBAND, FIRST_WIFE + gap), last + 1)


def gap_in_words(gap: int) -> str:
    """As `wife elder by 3` for -3."""
    return "equal ages" if gap == 0 else f"{'husband' if gap > 0 else 'wife'} elder by {abs(gap)}"


def replayed_exactly(what_he_did: str) -> Bound:
    """A bound of nothing, for a rounding that the as-worked values make just as he did."""
    reason = f"{what_he_did} The as-worked values do the same, so nothing more is allowed."
    return Bound(0, reason, replayed=True)


def cut_short(half: ArrayLike | Callable[[Run], ArrayLike]) -> Bound:
    """For a figure whose further digits may be dropped. `half` is half a unit in its last place."""
    reason = (
        "He sometimes drops the further digits instead of rounding, so the bound allows an extra"
        " half unit."
    )
    return Bound(half, reason, replayed=True)


def cut_to(figures: int) -> Bound:
    """`cut_short`, for a column that has so many significant figures."""
    return cut_short(lambda run: np.where(run.values > 0, half_unit(run.values, figures), 0))


def reciprocal_step(d: Expression, figures: int = 6) -> Expression:
    """He looks D up in Oakes's table under so many `figures`. Its fifth may be out by one."""
    return 1 / kept(d, figures=figures, error=10 ** (figures - 5))


RECIPROCAL_BOUND = Bound(
    lambda run: run.values**2 * 2 * half_unit(1 / run.values, 5),
    "He looked each reciprocal up in a published table. Sometimes he used only five figures of D"
    " to do so, and the fifth may be out by one.",
    replayed=True,
)


def product_bound(*factors: Expression) -> Bound:
    """For an annuity formed from factors that each have five figures."""

    def size(run: Run) -> Floats:
        sizes = map(run.of, factors)
        return run.values * sum(2 * half_unit(f, 5) / np.where(f > 0, f, np.inf) for f in sizes)

    reason = (
        "He multiplies factors that have five figures, and the fifth figure of each may be out by"
        " one."
    )
    return Bound(size, reason, replayed=True)


def logarithms(column: str, ages: Rows, of: Expression) -> Figures:
    """The seven-place logarithms of the cells `of`."""
    return Figures(column, ages, log(of), LOG, SEVEN_PLACE_LOG, step_bound=SEVEN_PLACE_LOG)
