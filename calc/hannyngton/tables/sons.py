"""Annuities for sons to the age of 21: alone, with the father, and after his death."""

from calc.book import Column, Feed, Figures, Table
from calc.hannyngton import children
from calc.hannyngton.basis import Basis
from calc.hannyngton.children import OF_AGE, Annuities
from calc.hannyngton.tables.common import SOLVED, THREE_PLACES, WHOLE, cut_short
from calc.hannyngton.tables.statuses import (
    DIFFERENCE,
    FROM_D,
    FROM_N,
    annuity_figures,
    deferred_figures,
    reciprocal_figures,
    sum_bound,
)

_STARTS = (6, 12)
_DEFERRED = [Column(f"deferred_{start}", f"From {start}", "Deferred") for start in _STARTS]


def sons(basis: Basis) -> Table:
    columns, figures = _status(children.sons(basis), "living", "$l_s$", "s", 1)
    return Table(
        "Sons: temporary annuities",
        "The value of 1 a year to a son until he is 21, on English Life Table No. 3.",
        "Son's age",
        columns,
        figures,
        [r"D_s = l_s v^s", r"a_s = \frac{D_{s+1} + \cdots + D_{21}}{D_s}"],
    )


def fathers_sons(basis: Basis) -> Table:
    columns, figures = _status(children.fathers_and_sons(basis), "fathers", "$l_x$", "xs", -1)
    return Table(
        "Fathers and sons: joint annuities",
        "The value of 1 a year while a son is under 21 and his father, 34 years older, is alive."
        " It prices the father's subscription for him.",
        "Son's age",
        columns,
        figures,
        [r"D_{xs} = \frac{l_x D_s}{100{,}000}", r"a_{xs} = \frac{N_{xs}}{D_{xs}}"],
    )


def sons_reversionary(basis: Basis) -> Table:
    alone, joint = children.sons(basis), children.fathers_and_sons(basis)
    runs = [("annuity", OF_AGE, children.after_father(basis, alone, joint))]
    runs += [(f"deferred_{n}", n, children.after_father(basis, alone, joint, n)) for n in _STARTS]
    return Table(
        "Sons: reversionary annuities",
        "The value of 1 a year to a son from his father's death until he is 21.",
        "Son's age",
        [Column("annuity", "$a_s - a_{xs}$"), *_DEFERRED],
        [
            Figures(column, alone.ages[:count], values[:count], THREE_PLACES, DIFFERENCE)
            for column, count, values in runs
        ],
        [r"a_{x|s} = a_s - a_{xs}"],
    )


def _status(
    of: Annuities, key: str, label: str, lives: str, sign: int
) -> tuple[list[Column], list[Figures]]:
    def onward(column: str) -> list[Feed]:
        return [Feed(column, factor=sign, table="hannyngton/sons-reversionary")]

    columns = [
        Column(key, label),
        Column("d", f"$D_{{{lives}}}$"),
        Column("n", f"$N_{{{lives}}}$"),
        Column("reciprocal", f"$D_{{{lives}}}^{{-1}}$"),
        Column("annuity", f"$a_{{{lives}}}$"),
        *_DEFERRED,
    ]
    figures = [
        Figures(key, of.ages, of.living, WHOLE, feeds=[Feed("d", "times")], given=SOLVED),
        Figures("d", of.ages, of.D, WHOLE, cut_short(1), FROM_D),
        Figures("n", of.ages, of.N, WHOLE, sum_bound(1), FROM_N),
        reciprocal_figures(of, OF_AGE),
        annuity_figures(of, OF_AGE, onward("annuity")),
        *(deferred_figures(f"deferred_{n}", of, n, n, onward(f"deferred_{n}")) for n in _STARTS),
    ]
    return columns, figures
