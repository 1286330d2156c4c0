"""The officer calculator: Hannyngton's scheme for any couple, at every rate."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import product

import numpy as np

from calc import edition
from calc.hannyngton.basis import FATHER_OLDER_BY, FIRST_HUSBAND, FIRST_WIFE, Basis, book_basis
from calc.hannyngton.orphans import DAUGHTER, SON, Child, contributions, orphan_pension_value
from calc.hannyngton.quotes import adopted_donation
from calc.hannyngton.scheme import (
    EXCHANGE,
    RANKS,
    RETIREMENT_AGE,
    pension_factor,
    subscription_factor,
)
from calc.life.annuities import joint_annuity
from calc.site.calculators import data, forms

__all__ = ["officer_calculator"]

# The book's joint annuities stop at this age.
LAST_AGE = 80
AGES = np.arange(FIRST_HUSBAND, LAST_AGE + 1)
WIFE_AGES = np.arange(FIRST_WIFE, LAST_AGE + 1)
OLDEST_CHILD = {SON: 20, DAUGHTER: 40}
MOST_CHILDREN = 20

# Enough for a colonel's donation to be right to a fifth of a rupee.
_PLACES = 4


def officer_calculator() -> str:
    """The calculator, set to the book's colonel."""
    ranks = {rank.key: rank.name for rank in RANKS}
    fields = [
        forms.choice_field("rank", "Rank", "On marriage", ranks, "colonel"),
        forms.text_field("age", "His age", f"{AGES[0]} to {LAST_AGE}", "50", "numeric"),
        forms.text_field("wife", "His wife’s age", f"{FIRST_WIFE} to {LAST_AGE}", "30", "numeric"),
        forms.text_field("sons", "Sons’ ages", f"0 to {OLDEST_CHILD[SON]}, if any"),
        forms.text_field(
            "daughters", "Daughters’ ages", f"0 to {OLDEST_CHILD[DAUGHTER]}, unmarried"
        ),
        forms.interest_field(book_basis().interest),
    ]
    return forms.calculator("officer", fields, "Donation on marriage, as computed", "Rs")


def script() -> str:
    """The data. Arrays run by rate, then the officer's age, then his wife's or his child's."""
    bases = [replace(book_basis(), interest=percent / 100) for percent in data.PERCENTS]
    couple = AGES[:, None], WIFE_AGES
    joint = [joint_annuity(b.officers, b.wives, *couple, b.interest) for b in bases]
    values = {
        "ages": [FIRST_HUSBAND, LAST_AGE],
        "wifeAges": [FIRST_WIFE, LAST_AGE],
        "mostChildren": MOST_CHILDREN,
        "retirementAge": RETIREMENT_AGE,
        "bookFather": FATHER_OLDER_BY,
        "rupeesPerPound": EXCHANGE,
        "ranks": [asdict(rank) for rank in RANKS],
        "pension": data.pack([pension_factor(b, *couple) for b in bases], _PLACES),
        "subscription": data.pack([subscription_factor(b, *couple) for b in bases], _PLACES),
        "joint": data.pack(joint, 3),
        "children": {child.key: _child(child, bases) for child in OLDEST_CHILD},
        "adopted": _adopted(),
    }
    return data.script(values, book_basis().interest)


def _adopted() -> dict[str, object]:
    """The adopted donation on marriage, by rank, then the officer's age, then his wife's.

    `column` is 0 where the scale for wide gaps is not used, and `note` is a place in `notes`.
    """
    couples = product(RANKS, AGES.tolist(), WIFE_AGES.tolist())
    found = [adopted_donation(*couple, book_basis()) for couple in couples]
    notes = list(dict.fromkeys(each.note for each in found))
    arrays: dict[str, list[float]] = {
        "rupees": [each.rupees for each in found],
        "column": [each.column or 0 for each in found],
        "note": [notes.index(each.note) for each in found],
    }
    shape = len(RANKS), AGES.size, WIFE_AGES.size
    packed = {name: data.pack(np.reshape(array, shape), 0) for name, array in arrays.items()}
    return {**packed, "notes": notes}


def _child(child: Child, bases: Sequence[Basis]) -> dict[str, object]:
    """The adopted terms, the pension's value today, and the contribution by the age at birth."""
    ages = np.arange(OLDEST_CHILD[child] + 1)
    today = [orphan_pension_value(basis, child, ages, AGES[:, None]) * EXCHANGE for basis in bases]
    births = [contributions(child, basis, AGES) for basis in bases]
    steps = {"pension_value": 1, "subscription_factor": 3, "monthly": 3, "computed": 3}
    return {
        **asdict(child),
        "ages": [0, OLDEST_CHILD[child]],
        "today": data.pack(today, 0),
        "birth": {
            step: data.pack([[getattr(one, step) for one in row] for row in births], places)
            for step, places in steps.items()
        },
    }


def book() -> str:
    """The printed tables that a result is set beside."""
    whole = ["donations", "married-scale", "disparity-computation", "disparity-scale"]
    whole += ["children-scale", "sons-contribution", "daughters-contribution"]
    tables: dict[str, object] = {name: data.printed(f"hannyngton/{name}") for name in whole}
    for table_id in edition.tables("hannyngton"):
        name = table_id.partition("/")[2]
        if name.startswith("joint-lives-"):
            tables[name] = data.printed(table_id, ("joint", "reversionary"))
    return data.book(tables)


def generated_files() -> dict[str, str]:
    """The calculator's computed values and printed figures."""
    return {"calculators/officer/data.js": script(), "calculators/officer/book.js": book()}
