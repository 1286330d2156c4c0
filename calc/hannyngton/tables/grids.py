"""The grids of D for two lives, to six or five figures and, at every tenth gap, to nine."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Significant, Table
from calc.book.working import half_unit
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import FIRST_HUSBAND, FIRST_WIFE, GAPS, Couples, couples
from calc.hannyngton.tables.common import cut_short, wives_factor_error, younger
from calc.hannyngton.tables.joint_lives import SUMMED_GAPS, joint_lives_name
from calc.life.arrays import Floats

_NINE_FIGURES = Significant(9, point=False)
_WIVES_FACTOR = (
    "The eighth place of $v^y$ may be out by one, and the wife's factor has eight figures."
)


@dataclass(frozen=True)
class Kind:
    """What differs between the joint and the reversionary grids."""

    name: str
    title: str
    purpose: str
    formula: str
    figures: int
    values: Callable[[Couples], Floats]
    feeds: Callable[[str], list[Feed]]


JOINT = Kind(
    "joint",
    "Joint D",
    "The discounted number of couples with both alive, whose sums give the joint annuities.",
    r"D_{xy} = \frac{l_x \, l_y \, v^y}{100}",
    6,
    lambda of: of.D,
    lambda table: [
        Feed("reciprocal", "over", table=table),
        Feed("joint_n", table=table, row=younger),
    ],
)
REVERSIONARY = Kind(
    "reversionary",
    "Reversionary D",
    "The discounted value of the pensions that begin in each year, as husbands die and leave"
    " widows. Its sums give the reversionary annuities.",
    r"D'_{xy} = \frac{d_x \, B_y}{100}",
    5,
    lambda of: of.reversionary_D,
    lambda table: [Feed("reversionary_n", table=table)],
)


def grid(kind: Kind, first_gap: int, basis: Basis) -> Table:
    """Ten gaps in age, from `first_gap` on."""
    of, gaps = couples(basis), range(first_gap, first_gap + 10)
    # Both kinds run to the unit when they are large enough.
    style = Significant(kind.figures, places=4)
    figures = []
    block = kind.values(of)[first_gap - GAPS[0] :][: len(gaps)]
    units = np.clip(2 * half_unit(block, kind.figures), 1e-4, 1)
    for gap, row, unit, alive in zip(gaps, block, units, block > 0, strict=True):
        ages, values = of.ages[alive], row[alive]
        feeds = kind.feeds(f"hannyngton/{joint_lives_name(gap)}") if gap in SUMMED_GAPS else []
        figures.append(Figures(str(gap), ages, values, style, cut_short(unit[alive]), feeds))
    span = "wife the elder" if first_gap < 0 else f"gaps {gaps[0]} to {gaps[-1]}"
    return Table(
        f"{kind.title}, {span}",
        kind.purpose,
        "Husband's age",
        [Column(str(gap), _signed(gap), "Husband's age less wife's") for gap in gaps],
        figures,
        [kind.formula],
    )


def extended(kind: Kind, basis: Basis) -> Table:
    """The values multiplied out in full, against which the grids were checked."""
    of = couples(basis)
    grid_values = kind.values(of)

    def figures(column: str, rows: list[str], ages: np.ndarray, gaps: np.ndarray) -> Figures:
        values = grid_values[of.place(ages, ages - gaps)]
        bound = Bound(values * wives_factor_error(basis, ages - gaps, 1e-8), _WIVES_FACTOR, True)
        return Figures(column, rows, values, _NINE_FIGURES, bound)

    tenths, runs = range(-10, 31, 10), []
    for gap in tenths:
        ages = of.ages[grid_values[gap - GAPS[0]] > 0]
        runs.append(figures(str(gap), [str(age) for age in ages], ages, np.array(gap)))
    firsts = np.maximum(FIRST_HUSBAND, FIRST_WIFE + GAPS)
    runs.append(figures("first", [f"gap {gap}" for gap in GAPS], firsts, GAPS))
    return Table(
        f"{kind.title} to nine figures",
        "At every tenth gap in age the author multiplied D out in full, as a check on the"
        " continuous process that filled the grids. The figures have no decimal point.",
        "Husband's age",
        [Column(str(gap), _signed(gap), "Husband's age less wife's") for gap in tenths]
        + [Column("first", "First value at each gap")],
        runs,
        [kind.formula],
        rows=[*map(str, of.ages), *(f"gap {gap}" for gap in GAPS)],
    )


def _signed(gap: int) -> str:
    return str(gap).replace("-", "\N{MINUS SIGN}")
