"""Ready reckoners that turn a yearly annuity into an assurance, or into a half-yearly annuity.

The author spaced their annuities so that at his own rate the results are round. At any other rate
the annuities stay and the results move, so both tables and their examples hold even at 0%.
"""

import numpy as np

from calc.book import (
    Bound,
    Column,
    Decimals,
    Figures,
    Line,
    Table,
    cell,
    example,
    kept,
    line,
    term,
)
from calc.hannyngton.basis import INTEREST, Basis
from calc.hannyngton.steps import RATE, addition_for, assurance
from calc.hannyngton.tables.conventions import THREE_PLACES
from calc.hannyngton.tables.supporting.styles import Continued

CHOSEN_ANNUITY = "The annuity chosen for the example."

REVERSION_ENTRIES = np.arange(1, 108)
ADDITION_ENTRIES = np.arange(1, 221)
FIRST_ADDITION = 0.494
STEPPED = Bound(
    0.0005,
    "He starts from an annuity that is rounded to three decimals, and adds the same amount for"
    " each later entry.",
    replayed=True,
)
KEPT_ANNUITIES = (
    "Hannyngton chose these annuities to give round results at his own rate of interest. At any"
    " other rate, this edition keeps the same annuities and recomputes the column beside them."
)

# How far the assurance falls when the annuity rises by 1.
_FALL = RATE / (1 + RATE)


def reversions(basis: Basis) -> Table:
    onward = cell("annuity", shift=-1) + term(1 + INTEREST) / 5
    return Table(
        "Annuities turned into assurances",
        "This table gives the value of 1 payable at the end of the year of death, from the annuity"
        " on the same life. Hannyngton spaced the annuities so that every assurance needs only"
        " three decimals. The table of differences supplies the values between.",
        "Entry",
        [
            Column("annuity", "$a_x$", name="Annuity in the table of assurances"),
            Column("assurance", "$A_x$", name="Assurance for that annuity"),
        ],
        [
            Figures(
                "annuity",
                [1],
                [INTEREST],
                THREE_PLACES,
                given="He chose to start from an annuity equal to his rate of interest.",
            ),
            Figures("annuity", REVERSION_ENTRIES[1:], onward, THREE_PLACES),
            Figures("assurance", REVERSION_ENTRIES, assurance(cell("annuity")), THREE_PLACES),
        ],
        show_steps=["assurance"],
        notes=[
            "The first annuity equals his rate of interest. To get each later one, he adds a fifth"
            " of 1.045, which is what 1 grows to in a year at that rate.",
            KEPT_ANNUITIES,
        ],
    )


def reversions_differences(basis: Basis) -> Table:
    shortfalls = [np.arange(digit, 209, 10) for digit in range(10)]
    return Table(
        "Differences for the table of assurances",
        "An annuity usually falls between two entries in the table of assurances. The reader takes"
        " the larger entry, and notes how far the annuity falls short of it. This table gives the"
        " thousandths to add to the assurance for that shortfall. The row has the shortfall's"
        " first two decimals, and the column has its third.",
        "Shortfall",
        [
            Column(
                str(digit),
                str(digit),
                "Third decimal",
                name=f"Difference for a third decimal of {digit}",
                symbol=r"\text{entry}",
            )
            for digit in range(10)
        ],
        [
            Figures(
                str(digit),
                [f"{each // 10 / 100:.2f}" for each in thousandths],
                term(thousandths).named(r"\text{shortfall in thousandths}") * _FALL,
                Continued(4),
            )
            for digit, thousandths in enumerate(shortfalls)
        ],
        show_steps=["0"],
        notes=[
            "The book prints the whole number only in the first column. An asterisk tells the"
            " reader to take it from the row below."
        ],
    )


def reversions_example(basis: Basis) -> Table:
    entry = 66
    looked_up = cell("5", "0.15", table="reversions-differences")
    return example(
        "Example: an assurance from an annuity",
        "This example finds the assurance for an annuity that lies between two entries of the"
        " table.",
        [
            Line("annuity", "The annuity", 13.475, THREE_PLACES, given=CHOSEN_ANNUITY),
            Line(
                "above",
                "The next annuity above it in the table",
                cell("annuity", entry, table="reversions"),
                THREE_PLACES,
            ),
            Line(
                "tabulated",
                "The assurance beside that",
                cell("assurance", entry, table="reversions"),
                THREE_PLACES,
            ),
            Line("difference", "The shortfall", line("above") - line("annuity"), THREE_PLACES),
            Line("addition", "Its entry among the differences", looked_up / 1000, Decimals(7)),
            Line(
                "assurance",
                "The assurance required",
                line("tabulated") + line("addition"),
                Decimals(7),
            ),
        ],
        show_steps=["assurance"],
    )


def half_yearly_addition(basis: Basis) -> Table:
    steps = "He chose these additions, a thousandth apart, and found the annuity for each."
    half_year, fall = kept(1 + INTEREST / 2, places=3, cut=True), term(INTEREST) / (1 + INTEREST)
    first = (1 - (4 * term(FIRST_ADDITION) - 1) / half_year) / fall - 1
    onward = cell("annuity", shift=-1, slack=0.5) + 4 * term(0.001) / half_year / fall
    addition = addition_for(assurance(cell("annuity")).named("A_x", define=True))
    return Table(
        "Addition for half-yearly payment to the day of death",
        "A pension is paid twice a year, with a last part payment at death, so it is worth more"
        " than an annuity paid at the end of each year. This table gives the difference. The"
        " reader finds the annuity nearest to the one in hand, and takes the addition beside it.",
        "Entry",
        [
            Column("annuity", "$a_x$", name="Annuity in the table of additions"),
            Column("addition", "Addition", name="Addition for half-yearly payment"),
        ],
        [
            Figures("annuity", ADDITION_ENTRIES[:1], first, Continued(3), STEPPED),
            Figures("annuity", ADDITION_ENTRIES[1:], onward, Continued(3), STEPPED),
            Figures("addition", ADDITION_ENTRIES, addition, THREE_PLACES, given=steps),
        ],
        show_steps=["addition"],
        notes=[
            "The report gives no formula for this table. Its figures follow if Hannyngton"
            " shortened 1.0225, which is 1 with half a year's interest, to 1.022. The as-worked"
            " values do the same. This changes no addition by more than an eighth of a thousandth.",
            KEPT_ANNUITIES,
        ],
    )


def half_yearly_example(basis: Basis) -> Table:
    entry = 114
    nearest, addition = (
        cell(key, entry, table="half-yearly-addition") for key in ("annuity", "addition")
    )
    return example(
        "Example: an annuity made half-yearly",
        "This example looks up the addition for one annuity, and adds it on.",
        [
            Line("annuity", "The yearly annuity", 10.325, THREE_PLACES, given=CHOSEN_ANNUITY),
            Line("nearest", "The nearest in the table", nearest, THREE_PLACES, STEPPED),
            Line("addition", "The addition beside that", addition, THREE_PLACES),
            Line(
                "total", "The half-yearly annuity", line("annuity") + line("addition"), THREE_PLACES
            ),
        ],
        show_steps=["total"],
    )
