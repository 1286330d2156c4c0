"""Tables, charts and figures for the page on Olifiers under today's laws."""

from functools import cache

import numpy as np

from calc.olifiers.findings import today
from calc.olifiers.findings.today import (
    BOARD_INTEREST,
    LAWS,
    MODERN_TABLE,
    NEW_YORK,
    OLD_LAW,
    OLD_TABLE,
    RISE,
    SPOUSE_AGES,
)
from calc.site.charts import Series, line_chart
from calc.site.markup.text import number, percent, plain_table

__all__ = [
    "today_figure",
    "today_mortality_chart",
    "today_mortality_table",
    "today_payments_chart",
    "today_shares_table",
    "today_values_table",
]

_LAW_NAMES = dict(
    zip(LAWS, ("New York, 1914", "New York now", "Longshore", "Federal"), strict=True)
)
_TABLE_NAMES = {OLD_TABLE: "Olifiers' life table", MODERN_TABLE: "US table of 2010"}
_YEARS_DRAWN = 70
_AGES_LISTED = np.array([25, 40, 55, 70])


@cache
def _figures() -> dict[str, str]:
    then, now = today.value(OLD_LAW), today.value(NEW_YORK)
    return {
        "value-1914": number(then),
        "value-now": number(now),
        "law-adds": percent(now / then - 1, 0),
        "paid-1914": number(today.payments(OLD_LAW).total.sum()),
        "paid-now": number(today.payments(NEW_YORK).total.sum()),
        "family-adds": percent(today.added_to_family(NEW_YORK), 0),
        **{f"adds-{age}": percent(float(today.added_by_longer_life(age)), 0) for age in (25, 70)},
        **{
            f"remarriage-adds-{age}": percent(float(today.added_by_modern_remarriage(age)), 0)
            for age in (25, 40)
        },
        "remarries-25": percent(today.chance_of_remarrying(25), 0),
        "remarries-30": percent(today.chance_of_remarrying(30), 0),
        "rise": percent(RISE, 0),
    }


def today_figure(name: str) -> str:
    """One figure for the page's sentences."""
    if name not in _figures():
        raise ValueError(f"There is no figure {name!r}; choose from {', '.join(_figures())}.")
    return _figures()[name]


def _by_law(caption: str, rows: dict[str, list[str]]) -> str:
    lines = ([label, *row] for label, row in rows.items())
    return plain_table(["", *_LAW_NAMES.values()], lines, caption)


def today_shares_table() -> str:
    """What each law pays a widow's family in a year."""
    families = {"Widow and three children": 3, "Widow and one child": 1, "Widow alone": 0}
    return _by_law(
        "The yearly pension, per 100 of wage",
        {
            family: [number(today.opening_pension(law, children), 1) for law in LAWS]
            for family, children in families.items()
        },
    )


def today_values_table() -> str:
    """The family's value under each law, with one assumption changed at a time."""

    def row(table: str = OLD_TABLE, interest: float | None = None) -> list[str]:
        return [number(today.value(law, table, interest), 1) for law in LAWS]

    rising = [
        number(today.value(law, MODERN_TABLE, BOARD_INTEREST, RISE), 1)
        if today.rules(law).yearly_rises
        else "–"
        for law in LAWS
    ]
    return _by_law(
        "The family's value, per 100 of wage. Each line keeps the changes above it",
        {
            "Olifiers' tables, and his 3½%": row(),
            f"Interest at {percent(BOARD_INTEREST, 0)}": row(OLD_TABLE, BOARD_INTEREST),
            "The US life table of 2010": row(MODERN_TABLE, BOARD_INTEREST),
            f"Pensions rise by {percent(RISE, 0)} a year": rising,
        },
    )


def today_payments_chart() -> str:
    """The family's expected payments in each year, under each law."""
    years = np.arange(_YEARS_DRAWN) + 1
    return line_chart(
        "What the family can expect in each year",
        "Under every law the payments step down after the seventh and thirteenth years, as the"
        " younger children turn 18. Under the law of 1914 they also do so after the first."
        " They then fade over some fifty years. The law of 1914 pays least in every year, and"
        " today's New York law pays most once the children are grown.",
        [
            Series(name, years, today.payments(law).total[:_YEARS_DRAWN])
            for law, name in _LAW_NAMES.items()
        ],
        x_label="Year after the death",
        y_label="Expected payments, per 100 of wage",
        places=1,
    )


def today_mortality_chart() -> str:
    """The value for a spouse alone on each life table, by age."""
    return line_chart(
        "A spouse with no children, under New York's law now",
        "On both life tables the value rises until the middle forties, as remarriage grows less"
        " likely, and then falls. The modern table gives the higher value at every age.",
        [
            Series(name, SPOUSE_AGES, today.spouse_value(table, SPOUSE_AGES))
            for table, name in _TABLE_NAMES.items()
        ],
        x_label="Spouse's age",
        y_label=f"Value at {percent(BOARD_INTEREST, 0)}, per 100 of wage",
        places=1,
    )


def today_mortality_table() -> str:
    """Years to live and the value on each life table, at a few ages."""
    ages, rows = _AGES_LISTED, []
    for what, measure in (("Years to live", today.years_to_live), ("Value", today.spouse_value)):
        for table, name in _TABLE_NAMES.items():
            rows.append([f"{what}: {name}", *(number(each, 1) for each in measure(table, ages))])
    added = (percent(share, 0, signed=True) for share in today.added_by_longer_life(ages))
    return plain_table(
        ["Spouse's age", *map(str, ages)],
        [*rows, ["Change in value", *added]],
        f"Longer lives, and the value at {percent(BOARD_INTEREST, 0)} per 100 of wage",
    )
