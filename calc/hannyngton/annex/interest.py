"""The tables of compound interest."""

from fractions import Fraction

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Logarithm, Table
from calc.hannyngton.annex.styles import FullWidth
from calc.hannyngton.basis import Basis
from calc.life import discount

LAST_YEAR = 100


def powers_of_v(basis: Basis) -> Table:
    years = np.array([2, 4, 8, *range(10, LAST_YEAR + 1, 10)])
    onward = Feed("power", "times", row=lambda row: int(row) + 10)
    return Table(
        "Powers of v to eleven places",
        "The fixed points of the table of interest. Hannyngton squared and multiplied his way to"
        " every tenth power by hand, then let the calculating machine fill in the years between.",
        "Years",
        [Column("power", "$v^n$")],
        [
            Figures("power", [1], [float(1 / (1 + Fraction(str(basis.interest))))], FullWidth(16)),
            Figures("power", years, discount(basis.interest, years), Decimals(11), feeds=[onward]),
        ],
        [r"v = \frac{1}{1 + r}", r"v^{m+n} = v^m \, v^n"],
    )


def interest(basis: Basis) -> Table:
    years = np.arange(LAST_YEAR + 1)
    half_year = 1 + basis.interest / 2
    whole = discount(basis.interest, years)
    halves = np.where(years < LAST_YEAR, whole / half_year, np.nan)
    worked_back = Bound(
        0.5e-8 * (1 + basis.interest) ** (-years % 10),
        "Each value was worked back from the next tenth power. Half a unit in the eighth place of"
        " that power grows by a year's interest at each step.",
    )
    divided = Bound(
        worked_back.size,
        "It was divided out of the value for the whole year, and inherits that value's bound.",
    )
    stepped = Bound(
        0.5e-7 + 1e-8 * (years % 10),
        "The column falls by the logarithm of 1.045 to seven places, which is a unit too large in"
        " the eighth. That error mounts for up to nine years, from a start of seven places.",
    )
    return Table(
        "Present values and their logarithms",
        "What 1 due after so many years, or half a year later, is worth today. Every other table"
        " of values discounts with these figures.",
        "Years",
        [
            Column("v", "$v^x$", "Numbers"),
            Column("v_half", r"$v^{x+1/2}$", "Numbers"),
            Column("log_v", r"$\log v^x$", "Logarithms"),
            Column("log_v_half", r"$\log v^{x+1/2}$", "Logarithms"),
        ],
        [
            Figures("v", years, whole, Decimals(8), worked_back, [Feed("v_half", "times")]),
            Figures("v_half", years, halves, Decimals(8), divided),
            Figures("log_v", years, np.log10(whole), Logarithm(), stepped),
            Figures("log_v_half", years, np.log10(whole / half_year), Logarithm(), stepped),
        ],
        [r"v^x = (1 + r)^{-x}", r"v^{x+1/2} = \frac{v^x}{1 + r/2}"],
        ["The odd half year is discounted at simple interest, not by the square root of $v$."],
    )
