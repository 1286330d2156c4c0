"""Tables I and XII: the widow alone, and the annuities behind her value."""

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Table
from calc.olifiers.basis import CHILD_AGES, RULES, WIDOW_AGES, YEARS_LEFT, Basis
from calc.olifiers.columns import HALF_A_LOG
from calc.olifiers.layout import THOUSANDTHS
from calc.olifiers.widow import continuous, on_remarriage, widow_annuity, widow_value

WIDOW_BOUND = Bound(
    RULES.remarriage_sum * 0.00001,
    "The annuity is his own figure in Table XII. The value of 1 on remarriage may differ from the"
    " replay by a unit in its fifth place, and is multiplied by 60.",
    replayed=True,
)

_ANNUITY_BOUND = Bound(
    0.0005,
    "A yearly annuity and the correction that makes it continuous are each rounded to three"
    " places, which is one rounding more than the print needs.",
)
_LAST_ANNUITY_AGE = 80


def table_1(basis: Basis) -> Table:
    """The widow or widower alone."""
    feeds = [Feed(str(age), table="olifiers/table-2") for age in CHILD_AGES]
    return Table(
        title="Table I. Widow or widower alone",
        purpose="The value, per 100 of yearly wage, of a pension of 30 a year until death or"
        " remarriage, with two years' pension in one sum on remarriage.",
        stub="Widow's age",
        columns=[Column("value", "Value")],
        figures=[Figures("value", WIDOW_AGES, widow_value(basis), THOUSANDTHS, WIDOW_BOUND, feeds)],
        formulae=[r"\mathrm{I}_x = 30\,\bar a'_x + 60\,\bar E'_x"],
        notes=[
            r"The annuity $\bar a'_x$ and the value of 1 on remarriage $\bar E'_x$ are those of"
            " Table XII, on the New York graduation of remarriage. Each is rounded before it is"
            " multiplied, so few cells agree to the last place."
        ],
    )


def table_12(basis: Basis) -> Table:
    """Continuous annuities, and the value of 1 on remarriage."""
    work, rates = basis.working, basis.new_york
    ages = np.arange(rates.first_age, _LAST_ANNUITY_AGE + 1)
    remarrying = ages[: rates.ultimate.size]
    one_sum = on_remarriage(basis, remarrying)
    for_life = work.round(continuous(basis.mortality, ages, basis), 3)
    to_18 = work.round(continuous(basis.mortality, CHILD_AGES, basis, YEARS_LEFT), 3)
    group = "1 a year, paid continuously"
    return Table(
        title="Table XII. Continuous annuities, and the value of 1 on remarriage",
        purpose="The values from which Table I is made, with annuities to a woman for life and"
        " to a child until 18.",
        stub="Age",
        columns=[
            Column("child", "To a child until 18", group),
            Column("death", "Until death", group),
            Column("remarriage", "Until death or remarriage", group),
            Column("sum", "1 on remarriage"),
        ],
        figures=[
            Figures("child", CHILD_AGES, to_18, THOUSANDTHS, _ANNUITY_BOUND),
            Figures("death", ages, for_life, THOUSANDTHS, _ANNUITY_BOUND),
            Figures(
                "remarriage",
                remarrying,
                widow_annuity(basis, remarrying),
                THOUSANDTHS,
                _ANNUITY_BOUND,
                [Feed("value", factor=RULES.widowed.widow, table="olifiers/table-1")],
                given="The New York rates of remarriage were solved from this column.",
            ),
            Figures(
                "sum",
                remarrying,
                one_sum,
                Decimals(5),
                Bound(
                    2 * HALF_A_LOG * one_sum + 0.000005,
                    "A quotient of two sums, each carried in five-place logarithms, and rounded"
                    " once more when it is discounted for half a year.",
                ),
                [Feed("value", factor=RULES.remarriage_sum, table="olifiers/table-1")],
            ),
        ],
        formulae=[
            r"\bar a_x = \frac{N_x}{D_x} - \frac{1}{2} - \frac{\mu_x + \delta}{12}",
            r"l'_{x+1} = l'_x\,(p_x - r_x)",
            r"\bar E'_x = \frac{1}{l'_x} \sum_{t \ge 0} v^{t + 1/2}\, l'_{x+t}\, r_{x+t}",
        ],
        notes=[
            "Here $l'_x$ counts the widows who are neither dead nor remarried, and $r_x$ is the"
            " share of them who remarry within the year, on the New York graduation. Their"
            r" annuity $\bar a'_x$ takes the first formula with $l'_x$ for $l_x$, so that its"
            r" $\mu_x$ includes remarriage.",
            "The value of 1 on remarriage played no part in solving the rates, so it checks them.",
        ],
    )
