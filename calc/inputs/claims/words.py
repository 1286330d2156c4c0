"""The words that a file of claims may use for a relation, a status or a sex."""

import math
import re
from functools import lru_cache

from calc.inputs.formats.labels import key
from calc.inputs.problems import quoted
from calc.inputs.values.ages import child_status
from calc.life.rules import STATUSES

# What a row's person is. The code of a child is the place of its status in STATUSES.
CHILD, STUDENT, DISABLED, WORKER, WIDOW, WIDOWER, SPOUSE = range(7)
REMARRIED = len(STATUSES)  # the code of a spouse's status

DITTO = frozenset(['"', '""', "''", "〃", "”", "“", '-"-', "ditto", "Ditto", "do.", "Do."])

_CHILD = "(?:depend[ae]nt|surviving|minor|adult|natural|adopted|step)*(?:child|son|daughter)"
_RELATIONS = {
    CHILD: f"{_CHILD}|orphan",
    STUDENT: f"student(?:{_CHILD})?|{_CHILD}student",
    DISABLED: f"(?:adult)?disabled{_CHILD}|{_CHILD}disabled",
    WORKER: "(?:deceased)?(?:worker|employee)|decedent|deceased",
    WIDOW: "widow|wife",
    WIDOWER: "widower|husband",
    SPOUSE: "(?:surviving|depend[ae]nt)?spouse",
}
_NOT_COVERED = re.compile(
    "mother|father|parent|brother|sister|sibling|grand|niece|nephew|aunt|uncle|cousin|inlaw"
    "|partner|fianc|friend|estate|^(?:ex|former)"
)
_CLAIM_STATES = ("open", "reopened", "active", "pending", "accepted", "closed", "settled")
_NOT_REMARRIED = re.compile("no?|false|0|none|na|widow(?:ed|er)?|single|unmarried|notremarried")
_REMARRIED = ("yes", "y", "true", "1", "x", "remarried")
_SEXES = {
    **dict.fromkeys(("f", "female", "woman", "widow", "wife"), 0.0),
    **dict.fromkeys(("m", "male", "man", "widower", "husband"), 1.0),
    "": math.nan,
}


def is_blank(text: str) -> bool:
    """Say whether a cell gives nothing of its own, being empty, a dash or ditto marks."""
    return text in DITTO or not text.strip("-–— ")


@lru_cache(maxsize=1000)
def find_relation(text: str) -> int | None:
    """Return the code of a relation, if it is one that is read.

    >>> find_relation("Step-son"), find_relation("Adult disabled child"), find_relation("SP")
    (0, 2, None)
    """
    return next((code for code, form in _RELATIONS.items() if re.fullmatch(form, key(text))), None)


def relation(text: str) -> int:
    """Return the code of a relation, or say why there is none."""
    if (code := find_relation(text)) is not None:
        return code
    if not text:
        raise ValueError("is blank")
    if _NOT_COVERED.search(key(text)):
        raise ValueError(
            f"{quoted(text)} is not covered by the rules: only a spouse and children are valued"
        )
    raise ValueError(f"{quoted(text)} is not understood; write widow, widower, spouse or child")


def status(text: str) -> int:
    """Return REMARRIED, or the place in STATUSES of a child's status."""
    if key(text) == "remarried":
        return REMARRIED
    if key(text) in ("open", "active", "widowed"):
        return 0
    try:
        return STATUSES.index(child_status(text))
    except ValueError:
        raise ValueError(
            f"{quoted(text)} is unknown: a child may be student or disabled, and a spouse "
            "remarried; to leave the column unread, give --column status=none"
        ) from None


def is_claim_state(text: str) -> bool:
    """Say whether a status is that of the claim, such as "Open", and not of a person."""
    return key(text) in _CLAIM_STATES


def has_remarried(text: str) -> bool | None:
    """Read a yes or a no. Return None for anything else, such as a date."""
    if key(text) in _REMARRIED:
        return True
    return False if _NOT_REMARRIED.fullmatch(key(text)) or not text.strip("-–— ") else None


def is_male(text: str) -> float:
    """Read a sex as 1 for male, 0 for female or NaN for a blank."""
    if key(text) not in _SEXES:
        raise ValueError(f"must be male or female, not {quoted(text)}")
    return _SEXES[key(text)]
