"""What the law's two limits, remarriage and the cap, take off the values of sample families."""

import math

from numpy.typing import ArrayLike

from calc.life.arrays import Floats
from calc.olifiers.basis import Graduation, book_basis
from calc.olifiers.findings.savings import Savings, savings

SIX_CHILDREN = (1, 3, 5, 7, 9, 11)
FAMILIES = {
    "Widow of 20, alone": (20, ()),
    "Widow of 30, alone": (30, ()),
    "Widow of 50, alone": (50, ()),
    "Widow of 30; children of 11 and 17": (30, (11, 17)),
    "Widow of 30; children of 5, 11 and 17": (30, (5, 11, 17)),
    "Widow of 30; children of 2, 4, 7 and 8": (30, (2, 4, 7, 8)),
    "Widow of 30; six children": (30, SIX_CHILDREN),
    "Widow of 40; eight children": (40, (*SIX_CHILDREN, 13, 15)),
    "No widow; six children": (math.nan, SIX_CHILDREN),
}


def family_savings() -> Savings:
    """The savings for each of `FAMILIES`."""
    widows, children = zip(*FAMILIES.values(), strict=True)
    return savings(book_basis(), widows, list(children))


def remarriage_share(
    widow_age: ArrayLike, child_ages: ArrayLike = (), graduation: Graduation = "new-york"
) -> Floats:
    """The share that remarriage takes off what the value would be without it."""
    saved = savings(book_basis(), widow_age, child_ages, graduation)
    return saved.remarriage / (saved.value + saved.remarriage)


def cap_share(widow_age: ArrayLike, child_ages: ArrayLike) -> Floats:
    """The share that the cap takes off what the value would be without it."""
    saved = savings(book_basis(), widow_age, child_ages)
    return saved.cap / (saved.value + saved.cap)
