"""The scale adopted for married officers, and the assurance suggested beside it."""

from collections.abc import Callable

import numpy as np

from calc.book import (
    UNPRINTED,
    Bound,
    Column,
    Expression,
    Figures,
    Line,
    Table,
    cell,
    example,
    line,
)
from calc.book.styles import MINUS
from calc.book.table import Remarks
from calc.hannyngton.basis import Basis
from calc.hannyngton.money import STERLING
from calc.hannyngton.scheme import RANKS
from calc.hannyngton.tables.conventions import CHOSEN, WHOLE
from calc.hannyngton.tables.operands import RUPEES_TO_THE_POUND

_NAMES = {rank.key: rank.name for rank in RANKS}
_KEYS = list(_NAMES)


def married_scale(basis: Basis) -> Table:
    def adopted(column: str, values: list[float]) -> Figures:
        return Figures(column, _KEYS, values, WHOLE, given=CHOSEN)

    convenient = Bound(
        0.5,
        "He chose a convenient whole rupee, sometimes above the exact sum and sometimes below it.",
    )
    donation, monthly, pension = "Donation, Rs", "Monthly subscription", "Widow's pension"
    return Table(
        "The scale for married officers",
        "What an officer of each rank pays, and what his widow receives. To leave a margin,"
        " Hannyngton set each donation at a round sum above the one that he had computed.",
        "Rank",
        [
            Column("marriage", "On marriage", donation, name="Adopted donation on marriage"),
            Column("promotion", "On promotion", donation, name="Adopted donation on promotion"),
            Column("subscription", "India, Rs", monthly, name="Monthly subscription in rupees"),
            Column("subscription_europe", "Europe, £ s d", monthly, name="Subscription in Europe"),
            Column("pension_india", "India, Rs a month", pension, name="Monthly pension in rupees"),
            Column("pension", "Europe, £ a year", pension, name="Widow's yearly pension in pounds"),
        ],
        [
            adopted("marriage", [rank.marriage for rank in RANKS]),
            adopted("promotion", [rank.promotion or np.nan for rank in RANKS]),
            adopted("subscription", [rank.subscription for rank in RANKS]),
            Figures(
                "subscription_europe", _KEYS, cell("subscription") / 20, STERLING, given=CHOSEN
            ),
            Figures(
                "pension_india",
                _KEYS,
                cell("pension") * RUPEES_TO_THE_POUND / 12,
                WHOLE,
                convenient,
                step_bound=convenient,
            ),
            adopted("pension", [rank.pension for rank in RANKS]),
        ],
        notes=[
            "An officer in Europe subscribes half as much as one in India. For this column"
            " Hannyngton counts the rupee as two shillings."
        ],
        rows=_KEYS[::-1],
        labels={**_NAMES, "colonel": "General officer or colonel"},
        computed_remarks=_margins,
    )


def _margins(value: Callable[[Expression], float]) -> Remarks:
    """Each donation as computed, with the margin that the adopted one leaves."""

    def beside(adopted: int, rank: str, values: str) -> str:
        received, paid = (
            cell(f"{side}_{values}", rank, table="donations")
            for side in ("pension", "subscription")
        )
        cost = value(received - paid)
        return f"{cost:,.0f} ({adopted - cost:+,.0f})".replace("-", MINUS)

    return {
        "Computed on marriage (margin)": {r.key: beside(r.marriage, r.key, "value") for r in RANKS},
        "Computed on promotion (margin)": {
            r.key: beside(r.promotion, r.key, "step_value") for r in RANKS[1:]
        },
    }


def assurance_example(basis: Basis) -> Table:
    age, assured = 35, 1200
    return example(
        "An assurance for passage money",
        "Paragraph 26 suggests that an officer insure his life for his family's passage home,"
        " paying at once or over two years.",
        [
            Line("age", "His age", age, WHOLE, given=CHOSEN),
            Line("sum assured", "The sum assured, Rs", assured, WHOLE, given=CHOSEN),
            Line(
                "single payment",
                f"Paid at once: that times the value of an assurance at {age}",
                line("sum assured") * cell("assurance", age, table="officers"),
                WHOLE,
            ),
            Line(
                "instalment",
                "Or monthly for two years, in advance",
                line("single payment", slack=0.5)
                / line("instalments", table=UNPRINTED).named(r"\text{value of 1 a month}"),
                WHOLE,
            ),
        ],
        show_steps=["single payment", "instalment"],
    )
