"""Figures by age, whichever format they came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise


@dataclass(frozen=True)
class Figures:
    """What a file says about one table."""

    by_age: Mapping[int, float]
    survivors: bool = False  # the figures are l, not rates
    select: Mapping[int, list[float]] = field(default_factory=dict)  # by age at widowhood


def consecutive(ages: Mapping[int, object]) -> range:
    """Return the ages in order, refusing a table that has none or skips one."""
    if not ages:
        raise ValueError("the table has no figures")
    for age, following in pairwise(sorted(ages)):
        if following != age + 1:
            raise ValueError(
                f"the table skips age {age + 1}: it goes from {age} to {following}, "
                "and needs every whole age"
            )
    return range(min(ages), max(ages) + 1)
