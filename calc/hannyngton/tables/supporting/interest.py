"""The tables of compound interest."""

from fractions import Fraction

import numpy as np

from calc.book import Bound, Column, Decimals, Figures, Logarithm, Rounding, Table, cell, kept, log
from calc.book.steps import Expression
from calc.hannyngton.basis import Basis
from calc.hannyngton.steps import HALF_YEAR, RATE
from calc.hannyngton.tables.supporting.styles import FullWidth
from calc.life.arrays import Integers

LAST_YEAR = 100


def powers_of_v(basis: Basis) -> Table:
    years = np.array([2, 4, 8, *range(10, LAST_YEAR + 1, 10)])
    # Each power is the product of two before it.
    first = np.array([1, 2, 4, 8, *range(10, LAST_YEAR, 10)])
    product = cell("power", first, slack=0.5).named("v^m") * cell(
        "power", years - first, slack=0.5
    ).named("v^{n-m}")
    # Sixteen places need a fraction: in floating point the step misses the last of them.
    v = float(1 / (1 + Fraction(str(basis.interest))))
    binary = Bound(2e-16, "Sixteen places are at the limit of this edition's own arithmetic.")
    return Table(
        "Powers of v to eleven places",
        "The fixed points of the table of interest. Hannyngton squared and multiplied his way to"
        " every tenth power by hand, then let the calculating machine fill in the years between.",
        "Years",
        [Column("power", "$v^n$", name="Present value of 1, to eleven places")],
        [
            Figures("power", [1], [v], FullWidth(16), step=1 / (1 + RATE), step_bound=binary),
            Figures("power", years, product, Decimals(11)),
        ],
        show_steps=["power"],
    )


def _present_values(basis: Basis, years: Integers) -> list[Figures]:
    """Each tenth year is a power of v, and he worked back from it a year at a time."""
    tenth = (years % 10 == 0) & (years > 0)
    size = 0.5e-8 * (1 + basis.interest) ** (-years % 10)
    worked_back = (
        "Each value was worked back from the next tenth power. Half a unit in the eighth place of"
        " that power grows by a year's interest at each step."
    )
    divided = "It was divided out of the value for a whole year, and inherits that value's bound."
    # The machine held more places than he wrote down.
    rounding = Rounding(8, other_way=(14, 26, 30, 80), carried=False)
    steps = (
        (tenth, cell("power", table="powers-of-v")),
        (~tenth, cell("v", shift=1, slack=0.5) * (1 + RATE)),
    )
    return [
        *(
            Figures(
                "v", years[at], step, Decimals(8), Bound(size[at], worked_back), rounding=rounding
            )
            for at, step in steps
        ),
        Figures(
            "v_half",
            years[:-1],
            cell("v", shift=1) * (1 + RATE) / HALF_YEAR,
            Decimals(8),
            bound=Bound(size[:-1], divided),
        ),
    ]


def _logarithms(column: str, years: Integers, start: Expression) -> list[Figures]:
    """A column that takes a fresh `start` at each tenth year, and falls evenly between."""
    tenth = years % 10 == 0
    size = 0.5e-7 + 1e-8 * (years % 10)
    reason = (
        "The column falls by the logarithm of 1.045 to seven places, which is a unit too large in"
        " the eighth. That error mounts for up to nine years, from a start of seven places."
    )
    falling = cell(column, shift=-1, slack=0.5) - kept(log(1 + RATE), places=7)
    return [
        Figures(column, years[at], step, Logarithm(), Bound(size[at], reason))
        for at, step in ((tenth, start), (~tenth, falling))
    ]


def interest(basis: Basis) -> Table:
    years = np.arange(LAST_YEAR + 1)
    half_year_on = cell("log_v", slack=0.5) - kept(log(HALF_YEAR), places=7)
    return Table(
        "Present values and their logarithms",
        "What 1 due after so many years, or half a year later, is worth today. Every other table"
        " of values discounts with these figures.",
        "Years",
        [
            Column("v", "$v^x$", "Numbers", name="Present value of 1"),
            Column("v_half", r"$v^{x+1/2}$", "Numbers", name="Present value of 1, half a year on"),
            Column("log_v", r"$\log v^x$", "Logarithms", name="Logarithm of the present value"),
            Column(
                "log_v_half",
                r"$\log v^{x+1/2}$",
                "Logarithms",
                name="Logarithm of the present value, half a year on",
            ),
        ],
        [
            *_present_values(basis, years),
            *_logarithms("log_v", years, years[::10] * log(1 / (1 + RATE))),
            *_logarithms("log_v_half", years, half_year_on),
        ],
        show_steps=["v", "v_half"],
        notes=[
            "The odd half year is discounted at simple interest, not by the square root of $v$."
        ],
    )
