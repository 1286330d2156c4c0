"""The 41 tables of joint and reversionary annuities, one for each gap in age."""

from calc.book import Column, Expression, Figures, Table, cell, kept
from calc.book.rounding import significant
from calc.hannyngton.basis import Basis
from calc.hannyngton.tables.conventions import (
    FIVE_FIGURES,
    RECIPROCAL_BOUND,
    THREE_PLACES,
    cut_to,
    gap_in_words,
    husbands,
    product_bound,
    reciprocal_step,
)
from calc.hannyngton.tables.operands import grid_name

LAST_VALUED_AGE = 80


def joint_lives(gap: int, basis: Basis) -> Table:
    ages, couple = husbands(basis, gap), gap_in_words(gap)

    # The operands have slack, because the machine held more digits than the grids and sums print.
    def d(kind: str, shift: int = 0) -> Expression:
        return cell(gap, table=grid_name(kind, gap), shift=shift, slack=0.5, optional=shift > 0)

    def sums(column: str, term: Expression) -> Figures:
        step = cell(column, shift=1, slack=0.5, optional=True) + term
        return Figures(column, ages, step, FIVE_FIGURES, cut_to(5))

    def annuities(column: str) -> Figures:
        n, reciprocal, valued = cell(f"{column}_n"), cell("reciprocal"), ages <= LAST_VALUED_AGE
        bound = product_bound(n, reciprocal)
        return Figures(column, ages[valued], n * reciprocal, THREE_PLACES, bound)

    def heading(key: str, label: str, symbol: str) -> Column:
        name = f"{key.capitalize()} annuity, {couple}"
        return Column(key, label, "Annuities", name=name, symbol=symbol)

    return Table(
        f"Joint and reversionary annuities, {couple}",
        "The joint annuity is the value of 1 a year while husband and wife both live, and is used"
        " to value his subscription. The reversionary annuity is the value of 1 a year to her as"
        " his widow, and is used to value her pension.",
        "Husband's age",
        [
            Column("joint_n", "$N_{xy}$", name=f"Sum of the joint D, {couple}"),
            Column("reversionary_n", "$N'_{xy}$", name=f"Sum of the reversionary D, {couple}"),
            Column("reciprocal", "$D_{xy}^{-1}$", name=f"Reciprocal of the joint D, {couple}"),
            heading("joint", "Joint lives", "a_{xy}"),
            heading("reversionary", "Reversionary", "a_{x|y}"),
        ],
        [
            Figures(
                "reciprocal", ages, reciprocal_step(d("joint")), FIVE_FIGURES, RECIPROCAL_BOUND
            ),
            sums("joint_n", kept(d("joint", shift=1), figures=6, error=0)),
            annuities("joint"),
            sums("reversionary_n", kept(d("reversionary"), places=significant(5, 0), error=0)),
            annuities("reversionary"),
        ],
        notes=[
            "The book prints the two sums and the reciprocal to five figures, without a decimal"
            " point."
        ],
        show_steps=["joint_n", "joint", "reversionary_n", "reversionary"],
    )
