"""The two tables of exchange at 1s 11d, and their examples."""

import numpy as np

from calc.book import (
    Bound,
    Column,
    Decimals,
    Figures,
    Line,
    Repair,
    Rounding,
    Table,
    cell,
    example,
    line,
    term,
    total,
)
from calc.book.steps import Expression
from calc.book.table import Rows
from calc.hannyngton.basis import Basis
from calc.hannyngton.money import (
    RUPEES,
    Coins,
)
from calc.hannyngton.tables.conventions import WHOLE
from calc.hannyngton.tables.operands import RUPEES_TO_THE_POUND

HEAD = "head"
_RATE = "At 1s 11d the rupee, 240 rupees make £23."
LOOKED_UP = "A sum to be looked up."
ANNAS_AND_PIES = Coins((16, 192))

# The shortest runs after which the decimals repeat.
POUND_CYCLE = 23
RUPEE_CYCLE = 24


def _cut_short(column: str, rows: Rows, step: Expression, style: Decimals) -> Figures:
    """A column whose decimals he drops without rounding."""
    dropped = Bound(0.5 * 10.0**-style.places, "He drops the further decimals instead of rounding.")
    rounding = Rounding(style.places, cut=True)
    return Figures(column, rows, step, style, step_bound=dropped, rounding=rounding)


def pounds_to_rupees(basis: Basis) -> Table:
    count = np.arange(POUND_CYCLE)
    shillings, pence, small = count[:20], count[:12], Decimals(4, most=5)
    parts = "Twenty-thirds of a rupee"
    fraction = term(count) / POUND_CYCLE
    no_pounds = {"0": Repair("2", "The column counts up from 0, and the margin has 0 rupees.")}
    columns, figures = [], []
    for start in range(0, 100, POUND_CYCLE):
        key, sums = f"pounds_{start}", np.where(start + count < 100, start + count, np.nan)
        columns.append(Column(key, f"From {start}", "Pounds", name=f"Exchange of £{start} and up"))
        figures.append(Figures(key, [HEAD], start * RUPEES_TO_THE_POUND, WHOLE))
        figures.append(Figures(key, count, sums, WHOLE, given=LOOKED_UP, repairs=no_pounds))
    return Table(
        "Exchange: pounds into rupees",
        "Find the pounds in one of the first five columns, and add the rupees at the head of that"
        " column to the rupees in the same row. Shillings and pence go by the number of the row."
        " The last two columns turn any decimal that can arise into annas and pies.",
        "Number",
        [
            *columns,
            Column("for_pounds", "For pounds", "Add, in rupees", name="Rupees for pounds"),
            Column("for_shillings", "For shillings", "Add, in rupees", name="Rupees for shillings"),
            Column("for_pence", "For pence", "Add, in rupees", name="Rupees for pence"),
            Column("decimal", "Decimal", parts, name=f"{parts} as a decimal"),
            Column("annas_pies", "Annas, pies", parts, name=f"{parts} in annas and pies"),
        ],
        [
            *figures,
            _cut_short(
                "for_pounds",
                count,
                term(count).named(r"\text{number}") * RUPEES_TO_THE_POUND,
                Decimals(5),
            ),
            _cut_short("for_shillings", shillings, shillings * RUPEES_TO_THE_POUND / 20, small),
            _cut_short("for_pence", pence, pence * RUPEES_TO_THE_POUND / 240, small),
            _cut_short("decimal", count, fraction, Decimals(3)),
            Figures("annas_pies", count, fraction, ANNAS_AND_PIES),
        ],
        show_steps=["for_pounds"],
        notes=[
            _RATE,
            "Hannyngton drops the further decimals instead of rounding. The as-worked values do"
            " the same.",
        ],
        labels={HEAD: "Rupees at the head"},
    )


def rupees_to_pounds(basis: Basis) -> Table:
    count, annas = np.arange(RUPEE_CYCLE), np.arange(1, 16)
    columns, figures = [], []
    for start in range(0, 240, RUPEE_CYCLE):
        key = f"rupees_{start}"
        columns.append(
            Column(key, f"From {start}", "Rupees", name=f"Exchange of Rs {start} and up")
        )
        figures.append(Figures(key, [HEAD], start / RUPEES_TO_THE_POUND, Decimals(1)))
        figures.append(Figures(key, count, start + count, WHOLE, given=LOOKED_UP))
    return Table(
        "Exchange: rupees into pounds",
        "Find the rupees in one of the first ten columns, and add the pounds at the head of that"
        " column to the pounds in the same row. Annas go by the number of the row.",
        "Number",
        [
            *columns,
            Column("for_rupees", "For rupees", "Add, in pounds", name="Pounds for rupees"),
            Column("for_annas", "For annas", "Add, in pounds", name="Pounds for annas"),
            Column("for_pies", "For a pie", "Add, in pounds", name="Pounds for a pie"),
        ],
        [
            *figures,
            _cut_short(
                "for_rupees",
                count,
                term(count).named(r"\text{number}") / RUPEES_TO_THE_POUND,
                Decimals(5),
            ),
            Figures("for_annas", annas, annas / RUPEES_TO_THE_POUND / 16, Decimals(4)),
            Figures("for_pies", [1], 1 / RUPEES_TO_THE_POUND / 192, Decimals(4)),
        ],
        show_steps=["for_rupees"],
        notes=[
            _RATE,
            "In the column for rupees, Hannyngton drops the further decimals instead of rounding."
            " The as-worked values do the same.",
        ],
        labels={HEAD: "Pounds at the head"},
    )


def _in_rupees(column: str, row: str | int) -> Expression:
    return cell(column, row, table="pounds-to-rupees", slack=0 if row == HEAD else 1)


def _in_pounds(column: str, row: str | int, slack: float = 0) -> Expression:
    return cell(column, row, table="rupees-to-pounds", slack=slack)


def _whole_pounds(name: str, times: int) -> list[Line]:
    """£73, or so many `times` that, as £69 from the head of the table and £4 from its margin."""
    head, margin = 69 * times, 4 * times
    steps = _in_rupees("pounds_69", HEAD), _in_rupees("for_pounds", 4)
    from_head, from_margin = (step if times == 1 else times * step for step in steps)
    together = line(f"{name}-head") + line(f"{name}-margin", slack=1)
    return [
        Line(f"{name}-head", f"£{head + margin}: rupees for £{head}", from_head, WHOLE),
        Line(f"{name}-margin", f"Rupees for £{margin}", from_margin, Decimals(3)),
        Line(f"{name}-rupees", "Together, in rupees, annas and pies", together, RUPEES),
    ]


def _mixed_sterling() -> list[Line]:
    parts = {
        "pounds": ("£15 11s 7d: rupees for £15", 15),
        "shillings": ("Rupees for 11s", 11),
        "pence": ("Rupees for 7d", 7),
    }
    lines = [
        Line(f"third-{coin}", label, _in_rupees(f"for_{coin}", count), Decimals(3))
        for coin, (label, count) in parts.items()
    ]
    cut = Bound(
        0.001,
        "He adds figures from which he has dropped everything after the third decimal.",
        replayed=True,
    )
    return [
        *lines,
        Line("third-sum", "Together", _together(lines), Decimals(3)),
        Line("third-rupees", "In rupees, annas and pies", line("third-sum", slack=1), RUPEES, cut),
    ]


def _mixed_rupees() -> list[Line]:
    four = Decimals(4)
    lines = [
        Line(
            "fourth-head",
            "Rs 761 11a 10p: pounds for Rs 720",
            10 * _in_pounds("rupees_72", HEAD),
            WHOLE,
        ),
        Line("fourth-forty", "Pounds for Rs 40", 10 * _in_pounds("for_rupees", 4, slack=1), four),
        Line("fourth-one", "Pounds for Rs 1", _in_pounds("for_rupees", 1, slack=1), four),
        Line("fourth-annas", "Pounds for 11 annas", _in_pounds("for_annas", 11), four),
        Line("fourth-pies", "Pounds for 10 pies", 10 * _in_pounds("for_pies", 1), Decimals(3)),
    ]
    return [*lines, Line("fourth-sum", "Together", _together(lines), four)]


def _together(lines: list[Line]) -> Expression:
    return total(line(each.key) for each in lines)


def exchange_examples(basis: Basis) -> Table:
    return example(
        "Examples: four exchanges",
        "The tables turn three sums in sterling into rupees, and the first of them back again.",
        [
            *_whole_pounds("first", 1),
            *_whole_pounds("second", 10),
            *_mixed_sterling(),
            *_mixed_rupees(),
        ],
        notes=[_RATE],
    )
