"""The 41 tables of joint and reversionary annuities, one for each gap in age."""

from functools import lru_cache

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Table
from calc.book.working import half_unit
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import FIRST_HUSBAND, GAPS, couples
from calc.hannyngton.tables.common import (
    FIVE_FIGURES,
    THREE_PLACES,
    cut_short,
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
_FEEDS = {
    "joint_n": (Feed("joint", "times"), Feed("joint_n", row=younger)),
    "reversionary_n": (Feed("reversionary", "times"), Feed("reversionary_n", row=younger)),
    "reciprocal": (Feed("joint", "times"), Feed("reversionary", "times")),
}


def joint_lives_name(gap: int) -> str:
    """The table's name for a husband older by `gap`, as `joint-lives-m3` for -3."""
    return f"joint-lives-{gap}".replace("--", "-m")


@lru_cache(maxsize=32)
def _all_gaps(basis: Basis) -> dict[str, tuple[Floats, Bound]]:
    """Each column's values and bound, for every gap at once."""
    of = couples(basis)
    found = {"reciprocal": (of.reciprocal, reciprocal_bound(of.D, of.reciprocal))}
    for column, N, annuity in (
        ("joint", of.N, of.joint),
        ("reversionary", of.reversionary_N, of.reversionary),
    ):
        unit = np.where(N > 0, 2 * half_unit(N, 5), 0)
        found[f"{column}_n"] = N, cut_short(unit)
        found[column] = annuity, product_bound(annuity, N, of.reciprocal)
    return found


def joint_lives(gap: int, basis: Basis) -> Table:
    of, row = couples(basis), gap - GAPS[0]
    alive = np.flatnonzero(of.D[row] > 0)
    figures = []
    for column, (values, bound) in _all_gaps(basis).items():
        is_annuity = column not in _FEEDS
        last = min(alive[-1], LAST_VALUED_AGE - FIRST_HUSBAND) if is_annuity else alive[-1]
        shown = slice(alive[0], last + 1)
        figures.append(
            Figures(
                column,
                of.ages[shown],
                values[row, shown],
                THREE_PLACES if is_annuity else FIVE_FIGURES,
                Bound(np.asarray(bound.size)[row, shown], bound.reason, bound.replayed),
                _FEEDS.get(column, ()),
            )
        )
    elder = "equal ages" if gap == 0 else f"{'husband' if gap > 0 else 'wife'} elder by {abs(gap)}"
    return Table(
        f"Joint and reversionary annuities, {elder}",
        "The value of 1 a year while husband and wife both live, which prices his subscription,"
        " and of 1 a year to her as his widow, which prices her pension.",
        "Husband's age",
        _COLUMNS,
        figures,
        _FORMULAE,
        ["The sums and the reciprocal have five figures and no decimal point."],
    )
