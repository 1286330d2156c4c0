"""The tables of compound interest."""

from fractions import Fraction

import numpy as np

from calc.book import Bound, Column, Decimals, Figures, Logarithm, Rounding, Table, cell, kept, log
from calc.book.steps import Expression
from calc.hannyngton.basis import Basis
from calc.hannyngton.steps import HALF_YEAR, RATE
from calc.hannyngton.tables.conventions import replayed_exactly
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
    # In floating point the step gets the sixteenth place wrong, so this uses exact fractions.
    v = float(1 / (1 + Fraction(str(basis.interest))))
    binary = Bound(2e-16, "Sixteen places are at the limit of this edition's own arithmetic.")
    return Table(
        "Powers of v to eleven places",
        "Hannyngton built his table of interest on these figures. He found every tenth power of"
        " $v$ by hand, by squaring and multiplying, and then used the calculating machine to fill"
        " in the years between.",
        "Years",
        [Column("power", "$v^n$", name="Present value of 1, to eleven places")],
        [
            Figures("power", [1], [v], FullWidth(16), step=1 / (1 + RATE), step_bound=binary),
            Figures("power", years, product, Decimals(11)),
        ],
        show_steps=["power"],
    )


def _present_values(years: Integers) -> list[Figures]:
    """Each tenth year is a power of v, and he worked back from it a year at a time."""
    tenth = (years % 10 == 0) & (years > 0)
    # The machine held more places than he wrote down, so his rounding is not carried on.
    rounding = Rounding(8, other_way=(14, 26, 30, 80), carried=False)
    worked_back = replayed_exactly(
        "He worked back from every tenth power, which he had to eleven decimals, so no error"
        " builds up in the eight that he prints. At 14, 26, 30 and 80 years he rounds the wrong"
        " way."
    )
    from_next_year = replayed_exactly(
        "His figures show that he starts from the printed value for the next whole year."
    )
    steps = (
        (tenth, cell("power", table="powers-of-v")),
        (~tenth, cell("v", shift=1, slack=0.5) * (1 + RATE)),
    )
    half_year_on = cell("v", shift=1) * (1 + RATE) / HALF_YEAR
    return [
        *(
            Figures("v", years[at], step, Decimals(8), worked_back, rounding=rounding)
            for at, step in steps
        ),
        Figures("v_half", years[:-1], half_year_on, Decimals(8), from_next_year),
    ]


def _logarithms(column: str, years: Integers, start: Expression) -> list[Figures]:
    """A column that takes a fresh `start` at each tenth year, and falls evenly between."""
    tenth = years % 10 == 0
    size = 0.5e-7 + 1e-8 * (years % 10)
    reason = (
        "He starts afresh at every tenth year, from a logarithm of seven places. For each year"
        " after it he subtracts the logarithm of 1.045, rounded to seven places. That is too large"
        " by about one in the eighth place, and the error builds up for as many as nine years."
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
        "What 1 due after so many years, or half a year later, is worth today. Hannyngton uses"
        " these figures to discount in his tables of annuities.",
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
            *_present_values(years),
            *_logarithms("log_v", years, years[::10] * log(1 / (1 + RATE))),
            *_logarithms("log_v_half", years, half_year_on),
        ],
        show_steps=["v", "v_half"],
        notes=[
            "Hannyngton discounts the extra half year at simple interest. He does not use the"
            " square root of $v$, as compound interest would."
        ],
    )
