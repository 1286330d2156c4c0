"""Annuities on one life: officers and widows."""

import numpy as np

from calc.book import (
    UNPRINTED,
    Bound,
    Column,
    Decimals,
    Expression,
    Figures,
    Rounding,
    Significant,
    Table,
    cell,
    line,
)
from calc.book.rounding import half_unit
from calc.book.table import Run
from calc.hannyngton.basis import FIRST_HUSBAND, FIRST_WIFE, Basis
from calc.hannyngton.steps import RATE, WIDOW, assurance, mean
from calc.hannyngton.tables.annuity_columns import (
    NEXT_SUM,
    NEXT_TERM,
    SHOWN,
    annuities,
    in_runs,
    reciprocals,
    terms,
)
from calc.hannyngton.tables.conventions import (
    SOLVED,
    THREE_PLACES,
    WHOLE,
    cut_to,
    logarithms,
    replayed_exactly,
)
from calc.hannyngton.tables.operands import living, v
from calc.life.arrays import Floats, Integers
from calc.life.commutation import tail_sums

LAST_OFFICER, LAST_ASSURANCE = 97, 65
_THOUSANDTHS = replayed_exactly("He keeps three decimals at each step.")


def officers(basis: Basis) -> Table:
    """He first rounds the living to tens, which ends the table at 97."""
    ages, style = np.arange(FIRST_HUSBAND, basis.officers.last_age + 1), Decimals(2, 4)
    places = 2 + np.searchsorted([40, 91], ages, side="right")
    shown, valued, last = ages <= LAST_OFFICER, ages < LAST_OFFICER, ages == LAST_OFFICER
    d = cell("officers_tens", table=UNPRINTED).named("(l_x / 10)") * v()
    sum_error = np.sqrt(tail_sums(100.0**-places, inclusive=False))
    summed = (
        "Each D in the sum may be out by one in its last place. The bound assumes that these"
        " errors are independent, so that they partly cancel."
    )
    assurance_bound = Bound(
        lambda run: run.of(0.001 * RATE / (1 + RATE)) + 0.5e-6,
        "He finds the assurance from the annuity, which may be out by one in its third decimal.",
        replayed=True,
    )
    return Table(
        "Officers: annuities and assurances",
        "The value of 1 a year while an officer lives, and of 1 on his death. The last column"
        " prices the assurance that paragraph 26 suggests for passage money.",
        "Age",
        [
            Column("d", "$D_x$", name="Officers' D"),
            Column("n", "$N_x$", name="Sum of the officers' D"),
            Column("reciprocal", "$D_x^{-1}$", name="Reciprocal of the officers' D"),
            Column("annuity", "$a_x$", name="Officer's annuity"),
            Column("assurance", "$A_x$", name="Officer's assurance"),
        ],
        [
            *in_runs(ages[shown], places[shown], lambda run, p: terms(run, p, style, d)),
            Figures(
                "n",
                ages[valued],
                cell("n", shift=1, slack=0.5) + NEXT_TERM,
                style,
                Bound(sum_error[valued], summed, replayed=True),
            ),
            Figures(
                "n",
                ages[last],
                line("old officers", table=UNPRINTED),
                style,
                Bound(sum_error[last], summed, replayed=True),
            ),
            reciprocals(ages[valued]),
            annuities(ages[valued]),
            Figures(
                "assurance",
                ages[ages <= LAST_ASSURANCE],
                assurance(cell("annuity")),
                Decimals(6),
                assurance_bound,
                step_bound=Bound(
                    0.5e-6,
                    "He adds two rounded entries, one from his table of assurances and one"
                    " from its table of differences.",
                ),
            ),
        ],
        show_steps=(*SHOWN, "assurance"),
        notes=[
            "Hannyngton first rounds the number of officers living to the nearest ten. The"
            " as-worked values do the same, but the recomputed values do not."
        ],
    )


def widows(basis: Basis) -> Table:
    ages = _widows_ages(basis)

    def d_error(run: Run) -> Floats:
        return 1e-8 * run.of(cell("living")) + half_unit(run.of(cell("d")), 7)

    d_bound = Bound(
        d_error,
        "His $v^w$ may be out by one in its eighth decimal, and he keeps seven figures of the"
        " product.",
        replayed=True,
    )
    n_bound = Bound(
        lambda run: tail_sums(d_error(run), inclusive=False),
        "The bounds of all the D's in the sum are added together.",
        replayed=True,
    )
    return Table(
        "Widows: annuities and pensions",
        "The annuity is the value of 1 a year to a widow until she dies or remarries. A pension is"
        " worth a little more, because it is paid twice a year and up to the day on which it ends."
        " The last two columns give the difference and the total.",
        "Age",
        [
            Column("living", "$l_w$", name="Widows living, in their table of annuities"),
            Column("d", "$D_w$", name="Widows' D"),
            Column("n", "$N_w$", name="Sum of the widows' D"),
            Column("annuity", "$a_w$", name="Widow's annuity"),
            Column(
                "addition",
                "$(1 + R)/4$",
                name="Addition for paying a widow half-yearly",
                symbol=r"\text{addition}",
            ),
            Column("pension", "Pension", name="Value of a widow's pension of 1"),
        ],
        [
            Figures("living", ages, living("widows"), WHOLE, given=SOLVED),
            Figures(
                "d",
                ages,
                cell("living") * v(shown="w"),
                Significant(7, places=5),
                d_bound,
                step_bound=cut_to(7),
            ),
            Figures("n", ages, NEXT_SUM + NEXT_TERM, Decimals(2, 5), n_bound),
            _thousandths("annuity", ages, cell("n") / cell("d"), other_way=(53, 94, 96)),
            _thousandths("addition", ages, WIDOW["addition"], other_way=(32, 45, 55, 60, 91)),
            Figures("pension", ages, WIDOW["pension"], THREE_PLACES, _THOUSANDTHS),
        ],
        show_steps=(*SHOWN, "addition", "pension"),
    )


def widows_mean(basis: Basis) -> Table:
    ages = _widows_ages(basis)
    pension = cell("pension", table="widows").named(r"\text{pension}_w")
    later = cell("pension", table="widows", shift=1, optional=True).named(r"\text{pension}_{w+1}")
    bound = replayed_exactly("He takes the mean of two figures, and rounds it to three decimals.")
    rounding = Rounding(3, other_way=(89, 96, 98, 99, 100))
    return Table(
        "Widows: mean pension values",
        "The value of a pension of 1 a year to a widow who is midway between two birthdays. It"
        " serves to value pensions already being paid, and every reversionary annuity for a wife"
        " is built on it.",
        "Age",
        [
            Column("pension", "$a_{w+1/2}$", name="Mean value of a widow's pension"),
            Column("logarithm", "Logarithm", name="Logarithm of the mean value of a pension"),
        ],
        [
            Figures("pension", ages, mean(pension, later), THREE_PLACES, bound, rounding=rounding),
            logarithms("logarithm", ages, cell("pension")),
        ],
        show_steps=["pension"],
    )


def _widows_ages(basis: Basis) -> Integers:
    return np.arange(FIRST_WIFE, basis.widows.last_age + 1)


def _thousandths(
    column: str, ages: Integers, step: Expression, other_way: tuple[int, ...]
) -> Figures:
    """A column of three places. At the ages `other_way` he took the farther thousandth."""
    listed = ", ".join(map(str, other_way))
    farther = Bound(
        0.0005 * np.isin(ages, other_way),
        f"At ages {listed} he rounds the wrong way, to the farther of the two neighbouring"
        " figures.",
    )
    rounding = Rounding(3, other_way=other_way)
    return Figures(
        column, ages, step, THREE_PLACES, _THOUSANDTHS, step_bound=farther, rounding=rounding
    )
