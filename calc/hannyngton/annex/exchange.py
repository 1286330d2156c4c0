"""The two tables of exchange at 1s 11d, and their examples."""

from fractions import Fraction

import numpy as np

from calc.book import Column, Decimals, Feed, Figures, Repair, Step, Style, Table, example
from calc.hannyngton.annex.styles import WHOLE
from calc.hannyngton.basis import Basis
from calc.hannyngton.money import (
    POUNDS_PER_RUPEE,
    RUPEES,
    RUPEES_PER_POUND,
    Coins,
    pounds,
    rupees,
    to_pounds,
    to_rupees,
)

HEAD = "head"
RATE = r"240 \text{ rupees} = 23 \text{ pounds}"
LOOKED_UP = "A sum to be looked up."
ANNAS_AND_PIES = Coins((16, 192))

# The shortest runs after which the decimals repeat.
POUND_CYCLE = 23
RUPEE_CYCLE = 24


def pounds_to_rupees(basis: Basis) -> Table:
    rate, cut = float(RUPEES_PER_POUND), basis.working.cut
    count = np.arange(POUND_CYCLE)
    shillings, pence = count[:20], count[:12]
    fractions = count / POUND_CYCLE
    no_pounds = {"0": Repair("2", "The column counts up from 0, and the margin has 0 rupees.")}
    columns, figures = [], []
    for start in range(0, 100, POUND_CYCLE):
        key, sums = f"pounds_{start}", np.where(start + count < 100, start + count, np.nan)
        columns.append(Column(key, f"From {start}", "Pounds"))
        figures.append(Figures(key, [HEAD], [float(to_rupees(start))], WHOLE))
        figures.append(Figures(key, count, sums, WHOLE, given=LOOKED_UP, repairs=no_pounds))
    return Table(
        "Exchange: pounds into rupees",
        "Find the pounds in one of the first five columns, and add the rupees at the head of that"
        " column to the rupees in the same row. Shillings and pence go by the number of the row."
        " The last two columns turn any decimal that can arise into annas and pies.",
        "Number",
        [
            *columns,
            Column("for_pounds", "For pounds", "Add, in rupees"),
            Column("for_shillings", "For shillings", "Add, in rupees"),
            Column("for_pence", "For pence", "Add, in rupees"),
            Column("decimal", "Decimal", "Twenty-thirds of a rupee"),
            Column("annas_pies", "Annas, pies", "Twenty-thirds of a rupee"),
        ],
        [
            *figures,
            Figures("for_pounds", count, cut(count * rate, 5), Decimals(5)),
            Figures("for_shillings", shillings, cut(shillings * rate / 20, 4), Decimals(4, 5)),
            Figures("for_pence", pence, cut(pence * rate / 240, 4), Decimals(4, 5)),
            Figures("decimal", count, cut(fractions, 3), Decimals(3)),
            Figures("annas_pies", count, fractions, ANNAS_AND_PIES),
        ],
        [RATE],
        ["The decimals are cut short, not rounded. The as-worked values replay that."],
        labels={HEAD: "Rupees at the head"},
    )


def rupees_to_pounds(basis: Basis) -> Table:
    rate = float(POUNDS_PER_RUPEE)
    count, annas = np.arange(RUPEE_CYCLE), np.arange(1, 16)
    columns, figures = [], []
    for start in range(0, 240, RUPEE_CYCLE):
        key = f"rupees_{start}"
        columns.append(Column(key, f"From {start}", "Rupees"))
        figures.append(Figures(key, [HEAD], [float(to_pounds(start))], Decimals(1)))
        figures.append(Figures(key, count, start + count, WHOLE, given=LOOKED_UP))
    return Table(
        "Exchange: rupees into pounds",
        "Find the rupees in one of the first ten columns, and add the pounds at the head of that"
        " column to the pounds in the same row. Annas go by the number of the row.",
        "Number",
        [
            *columns,
            Column("for_rupees", "For rupees", "Add, in pounds"),
            Column("for_annas", "For annas", "Add, in pounds"),
            Column("for_pies", "For a pie", "Add, in pounds"),
        ],
        [
            *figures,
            Figures("for_rupees", count, basis.working.cut(count * rate, 5), Decimals(5)),
            Figures("for_annas", annas, annas * rate / 16, Decimals(4)),
            Figures("for_pies", [1], [rate / 192], Decimals(4)),
        ],
        [RATE],
        ["The decimals for rupees are cut short, not rounded. The as-worked values replay that."],
        labels={HEAD: "Pounds at the head"},
    )


def _part(key: str, label: str, value: Fraction | float, style: Style, total: str) -> Step:
    return Step(key, label, float(value), style, feeds=[Feed("value", row=total)])


def _whole_pounds(name: str, head: int, margin: int) -> list[Step]:
    total, sum_ = f"{name}-rupees", f"£{head + margin}"
    return [
        _part(f"{name}-head", f"{sum_}: rupees for £{head}", to_rupees(head), WHOLE, total),
        _part(f"{name}-margin", f"Rupees for £{margin}", to_rupees(margin), Decimals(3), total),
        Step(total, "Together, in rupees, annas and pies", float(to_rupees(head + margin)), RUPEES),
    ]


def exchange_examples(basis: Basis) -> Table:
    three, four = Decimals(3), Decimals(4)
    third = float(basis.working.slipped("exchange-sum", float(to_rupees(pounds(15, 11, 7)))))
    into_rupees = [
        ("third-pounds", "£15 11s 7d: rupees for £15", pounds(15)),
        ("third-shillings", "Rupees for 11s", pounds(shillings=11)),
        ("third-pence", "Rupees for 7d", pounds(pence=7)),
    ]
    into_pounds = [
        ("fourth-head", "Rs 761 11a 10p: pounds for Rs 720", rupees(720), WHOLE),
        ("fourth-forty", "Pounds for Rs 40", rupees(40), four),
        ("fourth-one", "Pounds for Rs 1", rupees(1), four),
        ("fourth-annas", "Pounds for 11 annas", rupees(annas=11), four),
        ("fourth-pies", "Pounds for 10 pies", rupees(pies=10), three),
    ]
    return example(
        "Examples: four exchanges",
        "The tables turn three sums in sterling into rupees, and the first of them back again.",
        [
            *_whole_pounds("first", 69, 4),
            *_whole_pounds("second", 690, 40),
            *(_part(key, label, to_rupees(x), three, "third-sum") for key, label, x in into_rupees),
            _part("third-sum", "Together", third, three, "third-rupees"),
            Step("third-rupees", "In rupees, annas and pies", third, RUPEES),
            *(_part(key, label, to_pounds(x), s, "fourth-sum") for key, label, x, s in into_pounds),
            Step("fourth-sum", "Together", float(to_pounds(rupees(761, 11, 10))), four),
        ],
        [RATE],
    )
