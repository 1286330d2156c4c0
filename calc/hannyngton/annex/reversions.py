"""Ready reckoners that turn a yearly annuity into an assurance, or into a half-yearly annuity."""

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Step, Table, example
from calc.hannyngton.annex.styles import Continued
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import assurance_from
from calc.life.arrays import Floats

THOUSANDTHS = Decimals(3)
ASSURANCE = r"A_x = v - (1 - v)\, a_x"
ADDITION = r"\text{addition} = \frac{1 + (1 + r/2)\, A_x}{4}"
CHOSEN_ANNUITY = "The annuity chosen for the example."

REVERSION_ENTRIES = np.arange(1, 108)
ADDITION_ENTRIES = np.arange(1, 221)
ADDITIONS = (495 - ADDITION_ENTRIES) / 1000
STEPPED = Bound(
    0.0005,
    "Like the table of assurances, it runs by a constant step from one annuity of three decimals.",
    replayed=True,
)


def _fall(basis: Basis) -> float:
    """1 - v: how far the assurance falls when the annuity rises by 1."""
    return basis.interest / (1 + basis.interest)


def _round_annuities(basis: Basis) -> Floats:
    """The annuities whose assurances end at the third decimal."""
    return np.asarray(basis.interest + (REVERSION_ENTRIES - 1) * (1 + basis.interest) / 5)


def _annuities_for_additions(basis: Basis) -> Floats:
    half_year = basis.working.cut(1 + basis.interest / 2, 3)
    assurance = (4 * ADDITIONS - 1) / half_year
    return np.asarray((1 - assurance) / _fall(basis) - 1)


def reversions(basis: Basis) -> Table:
    annuities = _round_annuities(basis)
    return Table(
        "Annuities turned into assurances",
        "Gives the value of 1 payable at the end of the year of death, from the annuity on the"
        " same life. The annuities are spaced so that every assurance ends at its third decimal,"
        " and the table of differences supplies the values between.",
        "Entry",
        [Column("annuity", "$a_x$"), Column("assurance", "$A_x$")],
        [
            Figures(
                "annuity",
                REVERSION_ENTRIES,
                annuities,
                THOUSANDTHS,
                feeds=[Feed("assurance", factor=-_fall(basis))],
            ),
            Figures("assurance", REVERSION_ENTRIES, assurance_from(basis, annuities), THOUSANDTHS),
        ],
        [r"a_x = r + \frac{(n - 1)(1 + r)}{5} \text{ at entry } n", ASSURANCE],
    )


def reversions_differences(basis: Basis) -> Table:
    thousandths = np.arange(210).reshape(-1, 10)
    rows = [f"{first / 1000:.2f}" for first in thousandths[:, 0]]
    rises = np.where(thousandths < 209, thousandths * _fall(basis), np.nan)
    return Table(
        "Differences for the table of assurances",
        "What to add to a tabulated assurance, in thousandths, when the annuity in hand falls short"
        " of the tabulated one. The row gives the shortfall to two decimals and the column its"
        " third.",
        "Shortfall",
        [Column(str(digit), str(digit), "Third decimal") for digit in range(10)],
        [Figures(str(digit), rows, rises[:, digit], Continued(4)) for digit in range(10)],
        [r"\text{entry} = 1000\,(1 - v) \times \text{shortfall}"],
        [
            "The leading figure is printed in the first column only. An asterisk warns that it has"
            " gone up by one."
        ],
    )


def reversions_example(basis: Basis) -> Table:
    annuity = 13.475
    annuities = _round_annuities(basis)
    above = float(annuities[np.searchsorted(annuities, annuity)])
    tabulated = float(assurance_from(basis, above))
    addition = (above - annuity) * _fall(basis)
    to_result = [Feed("value", row="assurance")]
    return example(
        "Example: an assurance from an annuity",
        "Finds the assurance for an annuity that lies between two entries of the table.",
        [
            Step("annuity", "The annuity", annuity, THOUSANDTHS, given=CHOSEN_ANNUITY),
            Step("above", "The next annuity above it in the table", above, THOUSANDTHS),
            Step("tabulated", "The assurance beside that", tabulated, THOUSANDTHS, feeds=to_result),
            Step("difference", "The shortfall", above - annuity, THOUSANDTHS),
            Step("addition", "Its entry among the differences", addition, Decimals(7)),
            Step("assurance", "The assurance required", tabulated + addition, Decimals(7)),
        ],
        [ASSURANCE],
    )


def half_yearly_addition(basis: Basis) -> Table:
    steps = "The argument of the table, in steps of a thousandth."
    annuities = _annuities_for_additions(basis)
    return Table(
        "Addition for half-yearly payment to the day of death",
        "A pension is paid twice a year, with a last part payment at death, so it is worth more"
        " than a yearly annuity in arrear. For each addition, the table gives the annuity that"
        " needs exactly that much. The reader takes the nearest.",
        "Entry",
        [Column("annuity", "$a_x$"), Column("addition", "Addition")],
        [
            Figures("annuity", ADDITION_ENTRIES, annuities, Continued(3), STEPPED),
            Figures("addition", ADDITION_ENTRIES, ADDITIONS, THOUSANDTHS, given=steps),
        ],
        [ADDITION, ASSURANCE],
        [
            "The report gives no formula for this table. Its figures follow if 1 with half a"
            " year's interest is cut from 1.0225 to 1.022, and the as-worked values replay that."
            " It moves no addition by more than an eighth of a thousandth."
        ],
    )


def half_yearly_example(basis: Basis) -> Table:
    annuity = 10.325
    annuities = _annuities_for_additions(basis)
    nearest = np.abs(annuities - annuity).argmin()
    addition = float(ADDITIONS[nearest])
    to_total = [Feed("value", row="total")]
    return example(
        "Example: an annuity made half-yearly",
        "Looks up the addition for one annuity, and applies it.",
        [
            Step("annuity", "The yearly annuity", annuity, THOUSANDTHS, given=CHOSEN_ANNUITY),
            Step(
                "nearest",
                "The nearest in the table",
                float(annuities[nearest]),
                THOUSANDTHS,
                STEPPED,
            ),
            Step("addition", "The addition beside that", addition, THOUSANDTHS, feeds=to_total),
            Step("total", "The half-yearly annuity", annuity + addition, THOUSANDTHS),
        ],
        [ADDITION],
    )
