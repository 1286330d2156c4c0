"""From the marriage rates of 1851 to the table of unmarried daughters."""

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Table
from calc.hannyngton.basis import Basis
from calc.hannyngton.restored import restored
from calc.hannyngton.tables.common import LOG, SEVEN_PLACE_LOG, WHOLE
from calc.life.arrays import Floats

SHARE_ADOPTED = 0.8
_ORDERS = ("first", "second", "third", "fourth")
_OBSERVED = "A rate of 1851, from the Registrar General's Fourteenth Report."
_FARR = "From English Life Table No. 3, females."
_FIVE_PLACES = Decimals(5, elided=True)

# Newton's coefficients for one to four fifths of a step (rows), by order of difference.
_FIFTHS = np.arange(1, 5)[:, None] / 5
_COEFFICIENTS = np.cumprod((_FIFTHS - np.arange(4)) / np.arange(1, 5), axis=1)


def spinster_differences(basis: Basis) -> Table:
    rates = restored("spinsters")
    figures = [Figures("rate", rates.ages, rates.values, WHOLE, given=_OBSERVED)]
    for order, name in enumerate(_ORDERS, 1):
        sizes = np.abs(np.diff(rates.values, order))
        figures.append(Figures(name, rates.ages[:-order], sizes, WHOLE))
    return Table(
        "Differences of the spinsters' marriage rate",
        "The rates for 1851 at every fifth age, differenced four times for interpolation.",
        "Age",
        [Column("rate", "Marriages per 100,000")]
        + [
            Column(name, rf"$\Delta^{k}$", "Size of difference")
            for k, name in enumerate(_ORDERS, 1)
        ],
        figures,
        [r"\Delta u_x = u_{x+5} - u_x"],
    )


def _interpolated(basis: Basis) -> tuple[Floats, Floats, Floats]:
    """For each five-year step (rows): the differences, the four changes and the four rates."""
    rates = restored("spinsters").values
    # The last step, from 45 to 50, is worked backwards from 50.
    fives = np.array([rates[k : k + 5] for k in range(6)] + [rates[7:2:-1]])
    differences = np.stack([np.diff(fives, order)[:, 0] for order in range(1, 5)], axis=1)
    changes = differences @ _COEFFICIENTS.T
    changes[-1] = changes[-1, ::-1]
    between = restored("spinsters").ages[:7, None] + np.arange(1, 5)
    changes = basis.working.round(changes, 0).ravel()
    changes = basis.working.slipped("spinster-change", changes, between.ravel()).reshape(7, 4)
    return differences, changes, fives[:, :1] + changes


def spinster_rates(basis: Basis) -> Floats:
    """The marriages per 100,000 spinsters at each age from 15 to 49."""
    return np.column_stack([restored("spinsters").values[:7], _interpolated(basis)[2]]).ravel()


def spinster_interpolation(basis: Basis) -> Table:
    differences, changes, rates = _interpolated(basis)
    pivots = restored("spinsters")
    between = (pivots.ages[:7, None] + np.arange(1, 5)).ravel()
    fifths = [f"{k} of 5" for k in range(1, 5)]
    return Table(
        "The spinsters' marriage rate at each age",
        "Newton's formula with fourth differences fills in the ages between the published rates."
        " The first four rows are its coefficients for one to four fifths of a step.",
        "Age",
        [
            *(Column(n, rf"$\Delta^{k}$", "Coefficient of") for k, n in enumerate(_ORDERS, 1)),
            Column("difference", "Difference used", "Per 100,000"),
            Column("change", "Change from the published rate", "Per 100,000"),
            Column("rate", "Spinsters", "Marriages per cent"),
            Column("widows", "Officers' widows", "Marriages per cent", "Quoted for comparison."),
        ],
        [
            *(
                Figures(name, fifths, np.abs(_COEFFICIENTS[:, k]), Decimals(k + 1))
                for k, name in enumerate(_ORDERS)
            ),
            Figures("difference", between, np.abs(differences).ravel(), WHOLE),
            Figures(
                "change",
                between,
                np.abs(changes).ravel(),
                WHOLE,
            ),
            Figures(
                "rate", pivots.ages[:8], pivots.values[:8] / 1000, Decimals(3), given=_OBSERVED
            ),
            Figures(
                "rate",
                between,
                rates.ravel() / 1000,
                Decimals(3),
                None,
                [
                    Feed(
                        "marrying",
                        factor=SHARE_ADOPTED / 100,
                        table="hannyngton/unmarried-elements",
                    )
                ],
            ),
        ],
        [
            r"u_{x+5t} = u_x + t\Delta + \binom{t}{2}\Delta^2 + \binom{t}{3}\Delta^3 +"
            r" \binom{t}{4}\Delta^4"
        ],
        ["The last step, from 45 to 50, is worked backwards from age 50."],
        [*fifths, *map(str, range(15, 51))],
    )


def unmarried_elements(basis: Basis) -> Table:
    ages = restored("daughters-dying").ages
    dying = basis.daughters_dying[ages]
    leaving = basis.daughters_leaving[ages]
    carried = Bound(
        0.5e-5, "Four fifths of a five-place rate, with the sixth place rounded or dropped.", True
    )
    return Table(
        "Death and marriage rates of unmarried women",
        "A daughter leaves the table by death, at Farr's rate, or by marriage, at four fifths of"
        " the English spinsters' rate. The two chances are simply added.",
        "Age",
        [
            Column("living", "Living"),
            Column("dying", "Dying"),
            Column("marrying", "Marrying"),
            Column("leaving", "$1 - p_u$"),
            Column("staying", "$p_u$"),
            Column("log_staying", r"$\log p_u$"),
        ],
        [
            Figures("living", ages, 1 - dying, _FIVE_PLACES),
            Figures("dying", ages, dying, _FIVE_PLACES, given=_FARR),
            Figures(
                "marrying",
                ages,
                SHARE_ADOPTED * spinster_rates(basis) / 1e5,
                _FIVE_PLACES,
                carried,
                [Feed("leaving")],
            ),
            Figures("leaving", ages, leaving, _FIVE_PLACES, feeds=[Feed("staying", factor=-1)]),
            Figures("staying", ages, 1 - leaving, _FIVE_PLACES, feeds=[Feed("log_staying", "log")]),
            Figures("log_staying", ages, np.log10(1 - leaving), LOG, SEVEN_PLACE_LOG),
        ],
        [r"1 - p_u = q_u + \tfrac{4}{5} m_u"],
        [
            "The rate of marrying is checked against the interpolation. The later columns, and the"
            " daughters' table, start from that rate as he adopted it, to five places."
        ],
    )


def unmarried_logarithms(basis: Basis) -> Table:
    marrying, given = restored("daughters-dying").ages, restored("daughters-logarithms")
    steps = basis.daughters_log_staying
    living = 6 + basis.daughters_log_living
    onward = [Feed("log_living", row=lambda row: int(row) + 1)]
    exactly = Bound(0, "A sum of seven-place logarithms, which is replayed.", replayed=True)
    return Table(
        "Logarithms of the daughters' table",
        "The logarithms of the yearly chances of staying alive and unmarried add up to the table"
        " of daughters. Below 15 and from 50 on, nobody marries.",
        "Age",
        [Column("log_staying", r"$\log p_u$"), Column("log_living", r"$\log l_u$")],
        [
            Figures("log_staying", marrying, steps[marrying], LOG, SEVEN_PLACE_LOG, onward),
            Figures(
                "log_staying",
                given.ages,
                given.values,
                LOG,
                None,
                onward,
                None,
                _FARR,
                given.repairs,
            ),
            Figures("log_living", [0], living[:1], LOG, given="The radix: a million births."),
            Figures("log_living", np.arange(1, len(living)), living[1:], LOG, exactly, onward),
        ],
        [r"\log l_{u+1} = \log l_u + \log p_u"],
    )
