"""The styles, bounds and kinds of column that Hannyngton's actuarial tables share."""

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

SOLVED = "Part of the basis, which was restored from this column and its other witnesses."
ONE_OUT = "The annuity behind it may be out by one in the third place."
CHOSEN = "A figure that the author chose."
SEVEN_PLACE_LOG = Bound(
    0.5e-7,
    "Seven-place logarithms, read by interpolation, may be out by one in the last place.",
    replayed=True,
)


def husbands(basis: Basis, gap: int) -> Integers:
    """The ages at which a husband, and a wife younger by `gap`, are both within their tables."""
    last = min(basis.officers.last_age, basis.wives.last_age + gap)
    return np.arange(max(FIRST_HUSBAND, FIRST_WIFE + gap), last + 1)


def gap_in_words(gap: int) -> str:
    """As `wife elder by 3` for -3."""
    return "equal ages" if gap == 0 else f"{'husband' if gap > 0 else 'wife'} elder by {abs(gap)}"


def cut_short(half: ArrayLike | Callable[[Run], ArrayLike]) -> Bound:
    """For a figure whose further digits may be dropped. `half` is half a unit in its last place."""
    reason = "He sometimes drops the further digits instead of rounding: half a unit more."
    return Bound(half, reason, replayed=True)


def cut_to(figures: int) -> Bound:
    """`cut_short`, for a column that has so many significant figures."""
    return cut_short(lambda run: np.where(run.values > 0, half_unit(run.values, figures), 0))


def reciprocal_step(d: Expression, figures: int = 6) -> Expression:
    """He looks D up in Oakes's table under so many `figures`. Its fifth may be out by one."""
    return 1 / kept(d, figures=figures, error=10 ** (figures - 5))


RECIPROCAL_BOUND = Bound(
    lambda run: run.values**2 * 2 * half_unit(1 / run.values, 5),
    "He sometimes enters the table of reciprocals with only five figures of D, and the fifth may be"
    " out by one.",
    replayed=True,
)


def product_bound(*factors: Expression) -> Bound:
    """For an annuity formed from factors that each have five figures."""

    def size(run: Run) -> Floats:
        sizes = map(run.of, factors)
        return run.values * sum(2 * half_unit(f, 5) / np.where(f > 0, f, np.inf) for f in sizes)

    reason = "It is a product of five-figure factors, each of which may be out by one in the fifth."
    return Bound(size, reason, replayed=True)


def logarithms(column: str, ages: Rows, of: Expression) -> Figures:
    """The seven-place logarithms of the cells `of`."""
    return Figures(column, ages, log(of), LOG, SEVEN_PLACE_LOG, step_bound=SEVEN_PLACE_LOG)
