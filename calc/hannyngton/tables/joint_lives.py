"""The 41 tables of joint and reversionary annuities, one for each gap in age."""

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Table
from calc.book.working import half_unit
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import GAPS, couples
from calc.hannyngton.tables.common import (
    FIVE_FIGURES,
    THREE_PLACES,
    product_bound,
    reciprocal_bound,
    younger,
)
from calc.life.arrays import Floats

SUMMED_GAPS = range(-10, 31)
LAST_VALUED_AGE = 80

_COLUMNS = (
    Column("joint_n", "$N_{xy}$"),
    Column("reversionary_n", "$N'_{xy}$"),
    Column("reciprocal", "$D_{xy}^{-1}$"),
    Column("joint", "Joint lives", "Annuities"),
    Column("reversionary", "Reversionary", "Annuities"),
)
_FORMULAE = (
    r"a_{xy} = \frac{N_{xy}}{D_{xy}} = \frac{D_{x+1:y+1} + D_{x+2:y+2} + \cdots}{D_{xy}}",
    r"a_{x|y} = \frac{N'_{xy}}{D_{xy}} = \frac{D'_{xy} + D'_{x+1:y+1} + \cdots}{D_{xy}}",
)
_SUMMED = (
    "He sums the terms as written, which is replayed. A term or the total may be cut short"
    " instead of rounded: one unit in the fifth figure."
)
_INTO_BOTH = (Feed("joint", "times"), Feed("reversionary", "times"))


def joint_lives_name(gap: int) -> str:
    """The table's name for a husband older by `gap`, as `joint-lives-m3` for -3."""
    return f"joint-lives-{gap}".replace("--", "-m")


def joint_lives(gap: int, basis: Basis) -> Table:
    of, row = couples(basis), gap - GAPS[0]
    alive = of.D[row] > 0
    ages, D, inverse = of.ages[alive], of.D[row, alive], of.reciprocal[row, alive]
    valued = ages <= LAST_VALUED_AGE

    def sums_and_annuities(column: str, N: Floats, annuity: Floats) -> list[Figures]:
        feeds = Feed(column, "times"), Feed(f"{column}_n", row=younger)
        bound = product_bound(annuity[valued], N[valued], inverse[valued])
        unit = np.where(N > 0, 2 * half_unit(N, 5), 0)
        summed = Bound(unit, _SUMMED, replayed=True)
        return [
            Figures(f"{column}_n", ages, N, FIVE_FIGURES, summed, feeds),
            Figures(column, ages[valued], annuity[valued], THREE_PLACES, bound),
        ]

    elder = "equal ages" if gap == 0 else f"{'husband' if gap > 0 else 'wife'} elder by {abs(gap)}"
    return Table(
        f"Joint and reversionary annuities, {elder}",
        "The value of 1 a year while husband and wife both live, which prices his subscription,"
        " and of 1 a year to her as his widow, which prices her pension.",
        "Husband's age",
        _COLUMNS,
        [
            *sums_and_annuities("joint", of.N[row, alive], of.joint[row, alive]),
            *sums_and_annuities(
                "reversionary", of.reversionary_N[row, alive], of.reversionary[row, alive]
            ),
            Figures(
                "reciprocal", ages, inverse, FIVE_FIGURES, reciprocal_bound(D, inverse), _INTO_BOTH
            ),
        ],
        _FORMULAE,
        ["The sums and the reciprocal have five figures and no decimal point."],
    )
