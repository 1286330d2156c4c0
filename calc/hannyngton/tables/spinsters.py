"""From the marriage rates of 1851 to the table of unmarried daughters."""

import numpy as np

from calc.book import (
    UNPRINTED,
    Bound,
    Column,
    Decimals,
    Figures,
    Rounding,
    Table,
    cell,
    term,
)
from calc.hannyngton.basis import Basis
from calc.hannyngton.restored import restored
from calc.hannyngton.tables.conventions import (
    LOG,
    SEVEN_PLACE_LOG,
    WHOLE,
    logarithms,
    replayed_exactly,
)
from calc.life.arrays import Integers

SHARE_ADOPTED = 0.8
_ORDERS = ("first", "second", "third", "fourth")
_OBSERVED = "A rate of 1851, from the Registrar General's Fourteenth Report."
_FARR = "From English Life Table No. 3, females."
_LOG_STAYING = "Logarithm of the chance of living a year unmarried"
_FIFTH_ROWS = [f"{k} of 5" for k in range(1, 5)]
_FIVE_PLACES = Decimals(5, elided=True)


def spinster_differences(basis: Basis) -> Table:
    rates = restored("spinsters")
    figures = [Figures("rate", rates.ages, rates.values, WHOLE, given=_OBSERVED)]
    for order, name in enumerate(_ORDERS, 1):
        # He prints sizes without signs, so two differences of opposite sign are added.
        ages, before = rates.ages[:-order], np.diff(rates.values, order - 1)
        alike = before[1:] * before[:-1] >= 0
        source = ("rate", *_ORDERS)[order - 1]
        for rows, step in (
            (alike, abs(cell(source, shift=5) - cell(source))),
            (~alike, cell(source, shift=5) + cell(source)),
        ):
            if rows.any():
                figures.append(Figures(name, ages[rows], step, WHOLE))
    return Table(
        "Differences of the spinsters' marriage rate",
        "The English marriage rates of 1851 at every fifth age, with their first four differences."
        " Hannyngton uses the differences to fill in the ages between.",
        "Age",
        [
            Column(
                "rate",
                "Marriages per 100,000",
                name="Marriages per 100,000 spinsters",
                symbol="u_x",
            )
        ]
        + [
            Column(
                name,
                rf"$\Delta^{k}$",
                "Size of difference",
                name=f"Size of the rate's {name} difference",
            )
            for k, name in enumerate(_ORDERS, 1)
        ],
        figures,
        show_steps=["first"],
    )


def spinster_interpolation(basis: Basis) -> Table:
    published = cell("rate", table="spinster-differences") / 1000
    figures = [
        *_coefficients(),
        Figures("rate", range(15, 51, 5), published, Decimals(3), given=_OBSERVED),
    ]
    for first in range(15, 50, 5):
        figures += _between(first + np.arange(1, 5), backwards=first == 45)
    per_cent, per_lakh = "Marriages per cent", "Per 100,000"
    return Table(
        "The spinsters' marriage rate at each age",
        "Hannyngton fills in the ages between the published rates by Newton's formula, using four"
        " differences. The first four rows give the formula's coefficients for an age that is one,"
        " two, three or four years past a published one.",
        "Age",
        [
            *(
                Column(
                    n,
                    rf"$\Delta^{k}$",
                    "Coefficient of",
                    name=f"Weight of the {n} difference",
                    symbol=f"c_{k}",
                )
                for k, n in enumerate(_ORDERS, 1)
            ),
            Column("difference", "Difference used", per_lakh, name="Difference of the rate used"),
            Column(
                "change",
                "Change from the published rate",
                per_lakh,
                name="Change from the published marriage rate",
                symbol=r"\text{change}",
            ),
            Column("rate", "Spinsters", per_cent, name="Marriages per 100 spinsters"),
            Column(
                "widows",
                "Officers' widows",
                per_cent,
                given="Quoted for comparison.",
                name="Marriages per 100 officers' widows",
            ),
        ],
        figures,
        show_steps=["change"],
        notes=["For ages 46 to 49 he works backwards from age 50."],
        rows=[*_FIFTH_ROWS, *map(str, range(15, 51))],
    )


def _coefficients() -> list[Figures]:
    """Their sizes, each from the one before."""
    steps = [term(np.arange(1, 5)) / 5]
    steps += [cell(name) * (k - cell("first")) / (k + 1) for k, name in enumerate(_ORDERS[:-1], 1)]
    return [Figures(name, _FIFTH_ROWS, steps[k], Decimals(k + 1)) for k, name in enumerate(_ORDERS)]


def _between(ages: Integers, backwards: bool) -> list[Figures]:
    """The four rows between two published rates. They list the four differences, one a row."""
    start = int(ages[-1] + 1 if backwards else ages[0] - 1)
    sources = start - 5 * np.arange(1, 5) if backwards else start
    fifths = _FIFTH_ROWS[::-1] if backwards else _FIFTH_ROWS

    # The book has only sizes, so the signs go into the step. Newton's coefficients alternate.
    rates = restored("spinsters")
    five = rates.values[
        np.searchsorted(rates.ages, start + (-5 if backwards else 5) * np.arange(5))
    ]
    signs = [np.sign(np.diff(five, k + 1)[0]) * (-1) ** k for k in range(4)]
    change, *parts = (
        cell(name, fifths) * cell("difference", age).named(rf"\Delta^{k}")
        for k, (name, age) in enumerate(zip(_ORDERS, ages.tolist(), strict=True), 1)
    )
    for part, sign in zip(parts, signs[1:], strict=True):
        change = change + part if sign == signs[0] else change - part

    # He finds the size of the change, and then adds it to the published rate or takes it off.
    rising = np.polyval(np.polyfit(range(5), five, 4), np.abs(ages - start) / 5) >= five[0]
    copied = cell(_ORDERS, sources, table="spinster-differences")
    figures = [
        Figures("difference", ages, copied, WHOLE),
        Figures("change", ages, abs(change), WHOLE, rounding=Rounding(0)),
    ]
    for rows, step in (
        (rising, cell("rate", start) + cell("change") / 1000),
        (~rising, cell("rate", start) - cell("change") / 1000),
    ):
        if rows.any():
            figures.append(Figures("rate", ages[rows], step, Decimals(3)))
    return figures


def unmarried_elements(basis: Basis) -> Table:
    ages = restored("daughters-dying").ages
    marrying = SHARE_ADOPTED * cell("rate", table="spinster-interpolation").named("m_u") / 100
    carried = Bound(
        0.5e-5,
        "He takes four fifths of a rate that has five decimals, and then either rounds the sixth"
        " decimal or drops it.",
        replayed=True,
    )
    return Table(
        "Death and marriage rates of unmarried women",
        "A daughter leaves the table when she dies or marries. Hannyngton takes Farr's rate of"
        " death and four fifths of the English spinsters' rate of marriage, and simply adds the"
        " two.",
        "Age",
        [
            Column("living", "Living", name="Daughter's chance of living a year"),
            Column("dying", "Dying", name="Daughter's chance of dying", symbol="q_u"),
            Column("marrying", "Marrying", name="Daughter's chance of marrying"),
            Column("leaving", "$1 - p_u$", name="Daughter's chance of dying or marrying"),
            Column("staying", "$p_u$", name="Daughter's chance of living a year unmarried"),
            Column("log_staying", r"$\log p_u$", name=_LOG_STAYING),
        ],
        [
            Figures("living", ages, 1 - cell("dying"), _FIVE_PLACES),
            Figures("dying", ages, basis.daughters_dying[ages], _FIVE_PLACES, given=_FARR),
            Figures("marrying", ages, marrying, _FIVE_PLACES, carried, step_bound=carried),
            Figures(
                "leaving",
                ages,
                cell("dying") + cell("daughters_marrying", table=UNPRINTED),
                _FIVE_PLACES,
            ),
            Figures("staying", ages, 1 - cell("leaving"), _FIVE_PLACES),
            logarithms("log_staying", ages, cell("staying")),
        ],
        show_steps=["marrying", "leaving"],
        notes=[
            "This edition checks each rate of marrying against his interpolated rates. The later"
            " columns and the daughters' table do not use that recomputed rate. They start from"
            " the rate that he adopted, which has five decimals."
        ],
    )


def unmarried_logarithms(basis: Basis) -> Table:
    marrying, farr = restored("daughters-dying").ages, restored("daughters-logarithms")
    copied = cell("log_staying", table="unmarried-elements")
    return Table(
        "Logarithms of the daughters' table",
        "Hannyngton adds up the logarithms of a daughter's yearly chances of staying alive and"
        " unmarried, which gives the logarithm of the number left at each age. He assumes that"
        " nobody marries before 15, or at 50 and over.",
        "Age",
        [
            Column("log_staying", r"$\log p_u$", name=f"{_LOG_STAYING}, as summed"),
            Column("log_living", r"$\log l_u$", name="Logarithm of daughters living and unmarried"),
        ],
        [
            Figures("log_staying", marrying, copied, LOG, SEVEN_PLACE_LOG),
            Figures("log_staying", farr.ages, farr.values, LOG, given=_FARR, repairs=farr.repairs),
            Figures("log_living", [0], [6], LOG, given="The table starts from a million births."),
            Figures(
                "log_living",
                range(1, len(basis.daughters_dying) + 1),
                cell("log_living", shift=-1) + cell("log_staying", shift=-1),
                LOG,
                replayed_exactly("He adds logarithms of seven places."),
            ),
        ],
        show_steps=["log_living"],
    )
