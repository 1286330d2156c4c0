"""Tables X and XI: commutation columns for a widow and several children jointly."""

from collections.abc import Iterator

import numpy as np

from calc.book.rounding import Rounding, significant
from calc.book.steps import cell, term
from calc.book.styles import Decimals, Significant
from calc.book.table import Bound, Column, Figures, Table
from calc.life.commutation import tail_sums
from calc.olifiers.basis import Basis
from calc.olifiers.tables.bounds import (
    DEVIATIONS,
    FIGURES,
    SOLVED_FROM,
    ColumnErrors,
    column_errors,
)
from calc.olifiers.tables.unprinted import LONG_SUM, S, V, constant, unprinted

_LAW_FITTED_TO = 5

_D_REASON = (
    "He counted the living in whole numbers, and worked each D with three five-place logarithms,"
    " each of which may be out by half a unit. He also multiplied the six-place logarithm of one"
    " year's factor by the age, which multiplies its error."
)
_SOLVED_REASON = (
    " This edition recovered the number of widows from his column for eight children, so the"
    " errors of that column count too. After age 66, he rounded each year's deaths to a whole"
    " number."
)
_N_REASON = (
    "He adds up D's that have five figures each. The bound allows three standard deviations for"
    " their separate roundings, and the full amount of any error that they share."
)
_ONE_SUM = Bound(
    0.0,
    "He may have worked with more decimals than he printed, both in the next sum and in the two"
    " D's.",
)
_HOW_TO_USE = (
    r"An annuity for $n$ years, paid continuously, is $(\bar N_x - \bar N_{x+n}) / D_x$. The sums"
    r" stop short of the end of life, so $\bar N_x / D_x$ alone is not a life annuity."
)


def table_10(basis: Basis) -> Table:
    """Commutation columns without remarriage."""
    children = range(5, 11)
    return Table(
        title="Table X. Commutation columns without remarriage",
        purpose="Columns for annuities that last while a widow and $m$ children all live.",
        stub="Widow's age",
        columns=_headings(children, "Table X"),
        figures=[figures for m in children for figures in _pair(basis, m, remarriage=False)],
        show_steps=["D5", "N5"],
        notes=[
            "Olifiers gives every child the same chance $s$ of surviving a year, whatever its age."
            " This $s$ is the constant factor in Makeham's law.",
            _HOW_TO_USE,
            "Each sum ends at the last D that the book prints. The exception is the sum for eight"
            f" children, which runs on to age {basis.last_summed[LONG_SUM]}.",
        ],
    )


def table_11(basis: Basis) -> Table:
    """Commutation columns with remarriage."""
    children = range(4, 11)
    return Table(
        title="Table XI. Commutation columns with remarriage",
        purpose="Columns for annuities that last while a widow and $m$ children all live and she"
        " does not remarry.",
        stub="Widow's age",
        columns=_headings(children, "Table XI"),
        figures=[figures for m in children for figures in _pair(basis, m, remarriage=True)],
        show_steps=["D5", "N5"],
        notes=[
            "Olifiers had two sets of remarriage rates. His preface names the New York standard,"
            " which Tables I and XII use. But the figures show that the number of widows $l'_x$ in"
            " this table follows the other set, the special graduation.",
            _HOW_TO_USE,
            "Each sum ends at the last D that the book prints.",
        ],
    )


def _headings(children: range, table: str) -> list[Column]:
    return [
        Column(f"{key}{m}", label, f"{m} children", name=f"{name} for {m} children ({table})")
        for m in children
        for key, label, name in (
            ("D", "$D_x$", "Discounted survivors"),
            ("N", r"$\bar N_x$", "Sum of the discounted survivors"),
        )
    ]


def _pair(basis: Basis, m: int, *, remarriage: bool) -> Iterator[Figures]:
    """The D and the N-bar for `m` children."""
    last = basis.last_printed[m]
    summed = last if remarriage else basis.last_summed.get(m, last)
    column = column_errors(basis, m, remarriage=remarriage, last_age=summed)
    yield from _survivors(basis, m, column, remarriage=remarriage)
    yield from _sums(basis, m, column)


def _survivors(
    basis: Basis, m: int, column: ColumnErrors, *, remarriage: bool
) -> Iterator[Figures]:
    """D is the yearly factor to the power of the age, times the lives."""
    ages = column.ages
    shown, solved, given = ages <= basis.last_printed[m], np.zeros(ages.size, dtype=bool), ""
    if remarriage and m == SOLVED_FROM:
        solved = ages <= basis.special.first_age + basis.special.ultimate.size
        given = "This edition recovered the special rates of remarriage from this column."
    elif not remarriage and m == _LAW_FITTED_TO:
        solved, given = (
            shown,
            "This edition fitted Makeham's law to this column.",
        )
    lives = unprinted("special" if remarriage else "lives")
    for rows, role in ((solved, given), (shown & ~solved, "")):
        if rows.any():
            bound = Bound(column.worst[rows], _D_REASON + (_SOLVED_REASON if remarriage else ""))
            yield Figures(
                f"D{m}",
                ages[rows],
                (V * S ** term(m).named("m")) ** term(ages[rows]).named("x") * lives,
                Significant(FIGURES),
                bound=bound,
                given=role,
                rounding=Rounding(significant(FIGURES)),
                step_bound=bound,
            )


def _sums(basis: Basis, m: int, column: ColumnErrors) -> Iterator[Figures]:
    """N-bar is the next N-bar plus the mean of two D's. At the foot it takes the last D whole."""
    ages, last = column.ages, basis.last_printed[m]
    spread = np.sqrt(tail_sums(column.variance) - 0.75 * column.variance)
    size = DEVIATIONS * spread + tail_sums(column.drift) - column.drift / 2

    d, next_d = cell(f"D{m}", slack=0.5), cell(f"D{m}", shift=1, slack=0.5)
    upwards = cell(f"N{m}", shift=1, slack=0.5) + (d + next_d) / 2
    foot = d / 2 + next_d
    if ages[-1] > last:
        foot = foot + constant("unprinted-terms")
    for rows, step in ((ages < last - 1, upwards), (ages == last - 1, foot)):
        yield Figures(
            f"N{m}",
            ages[rows],
            step,
            Decimals(0, most=4),
            bound=Bound(size[rows], _N_REASON),
            step_bound=_ONE_SUM,
        )
