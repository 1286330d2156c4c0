"""The columns that lead to an annuity in the tables for officers, sons and daughters."""

from collections.abc import Callable

from calc.book import Bound, Column, Expression, Figures, Rounding, Style, cell, kept
from calc.book.table import Rows
from calc.hannyngton.tables.conventions import (
    FIVE_FIGURES,
    RECIPROCAL_BOUND,
    THREE_PLACES,
    cut_short,
    product_bound,
    reciprocal_step,
)
from calc.life.arrays import Integers

# These have slack, because the machine held more digits of each sum than the book prints.
NEXT_TERM = cell("d", shift=1, slack=0.5, optional=True)
NEXT_SUM = cell("n", shift=1, slack=0.5, optional=True)
SHOWN = ("d", "n", "annuity")
_DIFFERENCE = Bound(
    0.001,
    "He subtracts one annuity from another. Each has three decimals, and he may have rounded one"
    " of them the wrong way.",
    replayed=True,
)


def headings(lives: str, who: str) -> list[Column]:
    """D, N, the reciprocal and the annuity, for the subscript `lives`."""
    return [
        Column("d", f"$D_{{{lives}}}$", name=f"D for {who}"),
        Column("n", f"$N_{{{lives}}}$", name=f"Sum of the D for {who}"),
        Column("reciprocal", f"$D_{{{lives}}}^{{-1}}$", name=f"Reciprocal of the D for {who}"),
        Column("annuity", f"$a_{{{lives}}}$", name=f"Annuity for {who}"),
    ]


def terms(ages: Rows, places: int, style: Style, step: Expression) -> Figures:
    """D at ages where it has so many decimal `places`."""
    bound = cut_short(0.5 * 10.0**-places)
    return Figures("d", ages, step, style, bound, step_bound=bound, rounding=Rounding(places))


def sums(ages: Rows, places: int, style: Style, later: Expression = NEXT_SUM) -> Figures:
    """N at ages where it has so many decimal `places`. Each adds one term to the `later` sum."""
    bound = Bound(
        5 * 10.0**-places,
        "The sum has up to a hundred terms, and rounding can move each by half a unit. The bound"
        " assumes that these errors are independent, so that they partly cancel.",
        replayed=True,
    )
    return Figures("n", ages, later + NEXT_TERM, style, bound)


def in_runs(
    ages: Integers, places: Integers, run: Callable[[Integers, int], Figures]
) -> list[Figures]:
    """A column whose number of decimal places changes part of the way down."""
    return [run(ages[places == p], p) for p in sorted(set(places.tolist()))]


def reciprocals(ages: Rows, figures: int = 6) -> Figures:
    """The reciprocals of D, looked up under so many of its `figures`."""
    step = reciprocal_step(cell("d"), figures)
    return Figures("reciprocal", ages, step, FIVE_FIGURES, RECIPROCAL_BOUND)


def annuities(
    ages: Rows, column: str = "annuity", start: int | None = None, table: str | None = None
) -> Figures:
    """N times the reciprocal of D, both from `table`. A deferred annuity takes N at `start`."""
    n, reciprocal = cell("n", start, table=table), cell("reciprocal", table=table)
    step = kept(n, figures=5) * reciprocal
    return Figures(column, ages, step, THREE_PLACES, product_bound(n, reciprocal))


def reversions(column: str, ages: Rows, alone: Expression, joint: Expression) -> Figures:
    """Formula 19: the child's annuity, less the joint one with the father."""
    return Figures(column, ages, alone - joint, THREE_PLACES, _DIFFERENCE)
