"""The scale adopted for married officers, and the assurance suggested beside it."""

import numpy as np

from calc.book import Bound, Column, Figures, Step, Table, example
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import FIRST_HUSBAND
from calc.hannyngton.money import STERLING
from calc.hannyngton.scheme import EXCHANGE, RANKS
from calc.hannyngton.tables.common import CHOSEN, WHOLE
from calc.hannyngton.tables.donations import work_donations
from calc.hannyngton.tables.single_lives import officer_columns
from calc.life.arrays import Floats

_NAMES = {rank.key: rank.name for rank in RANKS}
_KEYS = list(_NAMES)
_MONTHLY = np.array([float(rank.subscription) for rank in RANKS])
_POUNDS = np.array([float(rank.pension) for rank in RANKS])


def married_scale(basis: Basis) -> Table:
    done = work_donations(basis)

    def adopted(column: str, values: list[float]) -> Figures:
        return Figures(column, _KEYS, values, WHOLE, given=CHOSEN)

    def beside(computed: Floats, asked: list[float]) -> dict[str, str]:
        return {
            key: f"{cost:,.0f} ({price - cost:+,.0f})".replace("-", "\N{MINUS SIGN}")
            for key, cost, price in zip(_KEYS, computed, asked, strict=True)
            if np.isfinite(cost)
        }

    marriage = [float(rank.marriage) for rank in RANKS]
    promotion = [rank.promotion or np.nan for rank in RANKS]
    return Table(
        "The scale for married officers",
        "What the scheme asks and gives in each rank. The author rounded the computed donations up"
        " to leave a margin.",
        "Rank",
        [
            Column("marriage", "On marriage", "Donation, Rs"),
            Column("promotion", "On promotion", "Donation, Rs"),
            Column("subscription", "India, Rs", "Monthly subscription"),
            Column("subscription_europe", "Europe, £ s d", "Monthly subscription"),
            Column("pension_india", "India, Rs a month", "Widow's pension"),
            Column("pension", "Europe, £ a year", "Widow's pension"),
        ],
        [
            adopted("marriage", marriage),
            adopted("promotion", promotion),
            adopted("subscription", list(_MONTHLY)),
            Figures("subscription_europe", _KEYS, _MONTHLY / 20, STERLING, given=CHOSEN),
            Figures(
                "pension_india",
                _KEYS,
                _POUNDS * EXCHANGE / 12,
                WHOLE,
                Bound(0.5, "Taken to a convenient whole rupee, up or down."),
            ),
            adopted("pension", list(_POUNDS)),
        ],
        notes=[
            "The rate for Europe is half that for India, with the rupee taken as two shillings."
        ],
        rows=_KEYS[::-1],
        labels={**_NAMES, "colonel": "General officer or colonel"},
        remarks={
            "Computed on marriage (margin)": beside(done.marriage, marriage),
            "Computed on promotion (margin)": beside(done.promotion, promotion),
        },
    )


def assurance_example(basis: Basis) -> Table:
    age, assured, months = 35, 1200, 24
    value = float(officer_columns(basis).assurance[age - FIRST_HUSBAND])
    instalments = float(((1 + basis.interest / 12) ** -np.arange(months)).sum())
    return example(
        "An assurance for passage money",
        "Paragraph 26 suggests that an officer insure his life for his family's passage home,"
        " paying at once or over two years.",
        [
            Step("age", "His age", age, WHOLE, given=CHOSEN),
            Step("sum assured", "The sum assured, Rs", assured, WHOLE, given=CHOSEN),
            Step(
                "single payment",
                f"Paid at once: that times $A_{{35}} = {value:.6f}$",
                assured * value,
                WHOLE,
            ),
            Step(
                "instalment",
                "Or monthly for two years, in advance",
                assured * value / instalments,
                WHOLE,
            ),
        ],
        [r"A_x = v - (1 - v) a_x"],
    )
