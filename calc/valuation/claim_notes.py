"""Notes on claims that were valued as they stand, but that the user should look at again."""

import numpy as np

from calc.inputs.claims.reader import ClaimsFile
from calc.inputs.values.ages import YOUNGEST_WIDOW
from calc.life.members import Flags
from calc.life.rules import Rules
from calc.life.wages import WEEKS
from calc.valuation.claims import Valued
from calc.valuation.law_notes import notes_on_families
from calc.valuation.members import past_their_limit, too_old

# Under a law of today, a wage beyond these is likely to be for another period than it says.
_LEAST_YEARLY_WAGE, _MOST_WEEKLY_WAGE = 5000, 12_000
_OLDEST_LIKELY_CHILD = 90


def note_doubts(rules: Rules, file: ClaimsFile, batch: Valued, count_older: bool) -> None:
    """Add to `file.notes`. With `count_older`, every child who is too old to draw is named."""
    claims, family = batch.claims, batch.family

    def note(rows: Flags, message: str) -> None:
        file.notes.add(claims.lines[rows], message)

    for message, rows in notes_on_families(rules, family).items():
        note(rows, message)
    note(batch.values == 0, "a claim is worth nothing, as it has no wage or nobody to pay")
    if count_older:
        file.notes.add(claims.child_lines[past_their_limit(rules, family)], too_old(rules))
    file.notes.add(
        claims.child_lines[claims.child_ages > _OLDEST_LIKELY_CHILD],
        f"a child is aged over {_OLDEST_LIKELY_CHILD}; check the age or the date of birth",
    )

    years = claims.years_widowed
    note(
        claims.widow_age - years < YOUNGEST_WIDOW,
        f"the spouse was under {YOUNGEST_WIDOW} at the death; check the dates or the years widowed",
    )
    file.notes.add(
        claims.child_lines[claims.child_ages < years[:, None] - 1],
        "a child was born over a year after the death, but is valued as the worker's",
    )

    marked, no_spouse = ~np.isnan(claims.years_remarried), np.isnan(claims.widow_age)
    counted = family.remarried if family.remarried is not None else np.zeros_like(marked)
    note(marked & no_spouse, "a remarriage is given but no spouse, so any children are orphans")
    note(
        marked & ~no_spouse & ~counted,
        f"a spouse who remarried at {rules.remarriage_age_limit} or over keeps the pension",
    )

    if rules.source and "wage" in file.columns.pay:
        note(
            (claims.wage > 0) & (claims.wage < _LEAST_YEARLY_WAGE),
            f"the wage is read as yearly, but under {_LEAST_YEARLY_WAGE:,} it looks weekly; if so, "
            f"give {file.columns.option_to_read('wage', 'weekly_wage')}",
        )
    if "weekly_wage" in file.columns.pay:
        note(
            claims.wage > _MOST_WEEKLY_WAGE * WEEKS,
            f"the wage is read as weekly, but over {_MOST_WEEKLY_WAGE:,} it looks yearly; if so, "
            f"give {file.columns.option_to_read('weekly_wage', 'wage')}",
        )
    note(
        claims.weekly_benefit > _MOST_WEEKLY_WAGE,
        f"the benefit is read as weekly, but over {_MOST_WEEKLY_WAGE:,} it looks yearly",
    )
