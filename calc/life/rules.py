"""Who is paid what in a family pension."""

import math
from dataclasses import dataclass, field, fields

import numpy as np

from calc.life.arrays import Floats, whole_years

_OLDEST_LIMIT = 130


@dataclass(frozen=True, kw_only=True)
class Shares:
    """Yearly pensions in one state of the widow, per 100 of yearly wage.

    Attributes:
        widow: The widow's pension.
        widow_with_children: Hers while any child is paid for, if that differs.
        each_child: The pension of each child.
        among_children: One pension that the children share, however many they are.

    >>> Shares(widow=30, each_child=10).each_child
    10
    """

    widow: float = 0
    widow_with_children: float | None = None
    each_child: float = 0
    among_children: float = 0

    def __post_init__(self) -> None:
        for share in fields(self):
            if (amount := getattr(self, share.name)) is not None:
                _check_amount(share.name, amount)


@dataclass(frozen=True, kw_only=True)
class Rules:
    """The terms of a family pension. Amounts are per 100 of yearly wage.

    Attributes:
        widowed: The shares while the widow lives and has not remarried.
        remarried: The shares while she lives after remarrying.
        orphaned: The shares once she has died, or if there is no widow.
        age_limit: The birthday on which a child's pension stops.
        cap: The most that the family draws in a year. The widow is paid first.
        remarriage_sum: Paid once on remarriage, outside the cap.
        wage_ceiling: The most yearly wage that counts, in money.
        name: What to call these rules in a report.

    >>> rules = Rules(widowed=Shares(widow=30, each_child=10), age_limit=18, cap=55)
    >>> widow, children = rules.payments(3)
    >>> children[0]
    array([ 0., 10., 20., 25.])
    """

    widowed: Shares
    remarried: Shares = field(default_factory=Shares)
    orphaned: Shares = field(default_factory=Shares)
    age_limit: int
    cap: float = math.inf
    remarriage_sum: float = 0
    wage_ceiling: float = math.inf
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "age_limit", int(whole_years(self.age_limit, "age_limit")))
        if self.age_limit > _OLDEST_LIMIT:
            raise ValueError(f"age_limit must be at most {_OLDEST_LIMIT}, not {self.age_limit}")
        _check_amount("remarriage_sum", self.remarriage_sum)
        for name in ("cap", "wage_ceiling"):
            if not getattr(self, name) > 0:
                raise ValueError(f"{name} must be above zero, not {getattr(self, name)}")
        if self.orphaned.widow or self.orphaned.widow_with_children:
            raise ValueError("the orphaned state has no widow to pay")

    def payments(self, most_children: int) -> tuple[Floats, Floats]:
        r"""Return the widow's and the children's yearly pensions after the cap.

        $$w_k = \min(\text{hers}, \text{cap}) \qquad c_k = \min(\text{theirs}, \text{cap} - w_k)$$

        Each has shape `(3, most_children + 1)`: the states widowed, remarried and orphaned,
        by the number of children $k$.

        >>> Rules(widowed=Shares(widow=50, widow_with_children=40), age_limit=18).payments(2)[0][0]
        array([50., 40., 40.])
        """
        k = np.arange(most_children + 1)
        widow, children = np.zeros((2, 3, k.size))
        for state, shares in enumerate((self.widowed, self.remarried, self.orphaned)):
            widow[state] = shares.widow
            if shares.widow_with_children is not None:
                widow[state, 1:] = shares.widow_with_children
            children[state] = shares.each_child * k + shares.among_children * (k > 0)
        widow = np.minimum(widow, self.cap)
        return widow, np.minimum(children, self.cap - widow)


def _check_amount(name: str, amount: float) -> None:
    if not 0 <= amount < math.inf:
        raise ValueError(f"{name} must be zero or more, not {amount}")
