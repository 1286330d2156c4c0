"""The grids of D for two lives, to six or five figures and, at every tenth gap, to nine."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from calc.book import UNPRINTED, Column, Expression, Figures, Significant, Table, cell
from calc.book.rounding import half_unit
from calc.hannyngton.basis import FIRST_HUSBAND, Basis
from calc.hannyngton.tables.conventions import cut_short, cut_to, gap_in_words, husbands
from calc.hannyngton.tables.operands import GAPS, grid_name, living
from calc.life.arrays import Integers

_NINE_FIGURES = Significant(9, point=False)
_EVERY_TENTH_GAP = range(-10, 31, 10)
_FACTORS = "joint-logarithms"


@dataclass(frozen=True)
class Kind:
    """What differs between the joint and the reversionary grids.

    `step` takes the husbands' ages and the wives'.
    """

    name: str
    title: str
    purpose: str
    symbol: str
    figures: int
    step: Callable[[Integers, Integers], Expression]


JOINT = Kind(
    "joint",
    "Joint D",
    "The number of couples with both partners alive, discounted for interest. Hannyngton sums"
    " these figures to find the joint annuities.",
    "D_{xy}",
    figures=6,
    step=lambda x, y: living("officers", x) * cell("wives_d", y, table=UNPRINTED) / 100,
)
REVERSIONARY = Kind(
    "reversionary",
    "Reversionary D",
    "The value of the pensions that begin in each year as husbands die, discounted for interest."
    " Hannyngton sums these figures to find the reversionary annuities.",
    "D'_{xy}",
    figures=5,
    # At the oldest ages he went on from more figures of B than he printed.
    step=lambda x, y: (
        cell("deaths", x, table=_FACTORS) * cell("b", y, table=_FACTORS, slack=0.5) / 100
    ),
)


def tables(kind: Kind) -> dict[str, Callable[[Basis], Table]]:
    """The function for each table of one kind, by name and in the book's order."""
    grids = {grid_name(kind.name, gap): partial(_grid, kind, gap) for gap in _EVERY_TENTH_GAP}
    return {f"{kind.name}-d-extended": partial(_extended, kind), **grids}


def _grid(kind: Kind, first_gap: int, basis: Basis) -> Table:
    """Ten gaps in age, from `first_gap` on."""
    gaps, figures = range(first_gap, first_gap + 10), []
    # A large figure is printed down to its units, even if that takes more significant figures.
    style = Significant(kind.figures, places=4)
    bound = cut_short(lambda run: np.clip(half_unit(run.values, kind.figures), 0.5e-4, 0.5))
    for gap in gaps:
        ages = husbands(basis, gap)
        step = kind.step(ages, ages - gap)
        figures.append(Figures(str(gap), ages, step, style, bound, step_bound=bound))
    span = "wife the elder" if first_gap < 0 else f"gaps {gaps[0]} to {gaps[-1]}"
    return Table(
        f"{kind.title}, {span}",
        kind.purpose,
        "Husband's age",
        [_column(kind, kind.title, gap) for gap in gaps],
        figures,
        show_steps=[str(first_gap)],
    )


def _extended(kind: Kind, basis: Basis) -> Table:
    """The values multiplied out in full, against which the grids were checked."""
    title, bound = f"{kind.title} to nine figures", cut_to(9)

    def figures(column: str, rows: list[str], ages: Integers, gaps: int | Integers) -> Figures:
        step = kind.step(ages, ages - gaps)
        return Figures(column, rows, step, _NINE_FIGURES, bound, step_bound=bound)

    runs = []
    for gap in _EVERY_TENTH_GAP:
        ages = husbands(basis, gap)
        runs.append(figures(str(gap), [str(age) for age in ages], ages, gap))
    youngest = np.array([husbands(basis, gap)[0] for gap in GAPS])
    by_gap = [f"gap {gap}" for gap in GAPS]
    return Table(
        title,
        "Hannyngton filled his grids of D by working each figure from the one before. To check"
        " them, he multiplied D out directly at every tenth gap in age. The book prints these"
        " figures without a decimal point.",
        "Husband's age",
        [
            *(_column(kind, title, gap) for gap in _EVERY_TENTH_GAP),
            Column("first", "First value at each gap", name=f"{title}, for the youngest couple"),
        ],
        [*runs, figures("first", by_gap, youngest, np.array(GAPS))],
        rows=[*map(str, range(FIRST_HUSBAND, basis.officers.last_age + 1)), *by_gap],
        show_steps=["0"],
    )


def _column(kind: Kind, title: str, gap: int) -> Column:
    signed = str(gap).replace("-", "\N{MINUS SIGN}")
    name = f"{title}, {gap_in_words(gap)}"
    return Column(str(gap), signed, "Husband's age less wife's", name=name, symbol=kind.symbol)
