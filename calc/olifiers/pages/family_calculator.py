"""The family calculator: Olifiers' tables at every rate, and for more children than he prints.

Any other law or life table has its own file, from `factor_files`, which the page loads on demand.
"""

import re
from dataclasses import replace

from calc.inputs.shipped import LIFE_TABLES
from calc.life.factor_grid import joining_order
from calc.olifiers.additions import additions
from calc.olifiers.basis import CHILD_AGES, WIDOW_AGES, Graduation, book_basis
from calc.olifiers.findings import adding, today
from calc.olifiers.layout import (
    LAST_RANK_WITH_WIDOW,
    NUMERALS,
    ORPHAN_RANKS,
    orphan_column,
    widow_table,
)
from calc.olifiers.pages import factor_files
from calc.olifiers.tables.examples import FAMILIES, WIDOW_AGE
from calc.olifiers.widow import widow_value
from calc.site.calculators import data, forms
from calc.site.markup.text import percent
from calc.valuation.statement import ESTIMATE, left_out

__all__ = ["adding_error", "family_calculator"]

MOST_CHILDREN = 20
# Every later child adds less than half a unit in the third place, even at no interest.
LAST_RANK_THAT_COUNTS = 13
FIRST_CAPPED_RANK = 4

# The graduation for the fourth and later children, by the choice on the form.
GRADUATIONS: dict[str, Graduation] = {"book": "special", "new-york": "new-york"}

_LAW_LABELS = {
    today.OLD_LAW: "New York, 1914",
    today.NEW_YORK: "New York, from 1978",
    "longshore": "Longshore Act",
    "feca": "Federal employees",
}
_TABLE_LABELS = {today.OLD_TABLE: "Olifiers’ (Danish)", today.MODERN_TABLE: "United States, 2010"}
_TABLE_SOURCES = {
    today.OLD_TABLE: "The Danish female table, as recovered from Olifiers’ book",
    today.MODERN_TABLE: LIFE_TABLES[today.MODERN_TABLE],
}

_ADVICE_ON_FLAGS = re.compile(r" \(--.*|, unless --.*")

_PLACES = 3
# Table II's line is the sum of two values, which are rounded only after they are added.
_ADDED_PLACES = 6


def family_calculator() -> str:
    """The calculator, set to the book's first example."""
    no_widow = (
        '<label class="tick"><input type="checkbox" name="widow" value="none"> No widow</label>'
    )
    widows = f"{WIDOW_AGES[0]} to {WIDOW_AGES[-1]}"
    children = ", ".join(map(str, FAMILIES[0]))
    graduations = {"book": "As in the book", "new-york": "New York only"}
    fields = [
        forms.text_field("widow", "Widow’s age", widows, str(WIDOW_AGE), "numeric", no_widow),
        forms.text_field("children", "Children’s ages", f"0 to {CHILD_AGES[-1]}, if any", children),
        forms.text_field("wage", "Yearly wage", "In dollars", "1000", "decimal"),
        forms.choice_field("rules", "Law", "Which benefits", _LAW_LABELS, today.OLD_LAW),
        forms.choice_field(
            "mortality", "Life table", "How long people live", _TABLE_LABELS, today.OLD_TABLE
        ),
        forms.interest_field(book_basis().interest),
        forms.choice_field("graduation", "Remarriage", "Which graduation", graduations, "book"),
    ]
    helpers = ("family-book", "family-factors")
    return forms.calculator("family", fields, "Value per 100 of yearly wage", helpers=helpers)


def adding_error(basis: str) -> str:
    """The most by which the calculator was found to miss the exact value."""
    return percent(adding.worst_error(basis), 2)


def _law(key: str) -> dict[str, object]:
    """What a result says of a law, the ages of child that it covers, and its files of factors."""
    rules = today.rules(key)
    omitted = [_ADVICE_ON_FLAGS.sub("", item) for item in left_out(today.basis(), rules)]
    if key == today.OLD_LAW:
        omitted.append("the law’s ceiling of $1,200 on the yearly wage")
    return {
        "key": key,
        "description": f"{rules.name}: {rules.source or 'as Olifiers values it'}",
        "assumes": [item.replace("'", "’") for item in rules.assumes],
        "leftOut": [item.replace("'", "’") for item in omitted],
        "order": joining_order(rules),
        "files": {table: file for (law, table), file in factor_files.FILES.items() if law == key},
    }


def script() -> str:
    """The data. Arrays run by rate, then the widow's age, then the child's."""
    basis, rates = book_basis(), data.RATES
    alone = [widow_value(replace(basis, interest=rate)) for rate in rates]
    added = {
        choice: additions(basis, LAST_RANK_THAT_COUNTS, graduation, rates)
        for choice, graduation in GRADUATIONS.items()
    }
    values = {
        "laws": [_law(key) for key in _LAW_LABELS],
        "lifeTables": _TABLE_SOURCES,
        "bookMortality": today.OLD_TABLE,
        "remarriage": "The Dutch rates, as recovered from Olifiers’ book",
        "estimate": ESTIMATE,
        "factors": {},
        "spouseAges": [factor_files.SPOUSE_AGES[0], factor_files.SPOUSE_AGES[-1]],
        "widowAges": WIDOW_AGES[[0, -1]].tolist(),
        "childAges": CHILD_AGES[[0, -1]].tolist(),
        "mostChildren": MOST_CHILDREN,
        "firstCapped": FIRST_CAPPED_RANK,
        "widow": data.pack(alone, _ADDED_PLACES),
        "early": data.pack(added["book"][0, :, :-1], _ADDED_PLACES),
        "capped": {
            choice: [data.pack(one[:, :-1], _PLACES) for one in ranks[FIRST_CAPPED_RANK - 1 :]]
            for choice, ranks in added.items()
        },
        "orphans": [data.pack(one[:, -1], _PLACES) for one in added["book"]],
        "widowTables": [NUMERALS[widow_table(r)] for r in range(1, LAST_RANK_WITH_WIDOW + 1)],
        "orphanColumns": [orphan_column(rank) for rank in range(1, ORPHAN_RANKS[-1] + 1)],
    }
    return data.script(values, basis.interest)


def book() -> str:
    """The printed tables that a result is set beside."""
    return data.book({NUMERALS[n]: data.printed(f"olifiers/table-{n}") for n in range(1, 10)})


def generated_files() -> dict[str, str]:
    """The calculator's computed values and printed figures."""
    return {"calculators/family/data.js": script(), "calculators/family/book.js": book()}
