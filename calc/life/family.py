"""The value of a capped pension to a widow and her children."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from calc.life.arrays import Floats, Integers, whole_years
from calc.life.interest import check_interest, discount
from calc.life.remarriage import Remarriage, widow_chances
from calc.life.rules import Rules
from calc.life.table import LifeTable, living_ages

# Families valued at once: few enough for the working arrays to stay in the processor's cache.
_BLOCK = 512


@dataclass(frozen=True, kw_only=True)
class FamilyBasis:
    """The assumptions on which a family is valued.

    Attributes:
        mortality: The widow's life table, before and after remarriage. It must close.
        interest: The yearly rate per unit.
        remarriage: Her rates of remarriage; `None` if she never remarries.
        child_mortality: The children's table; `None` to use `mortality`.

    >>> from dataclasses import replace
    >>> basis = FamilyBasis(mortality=LifeTable.from_lx([2, 1, 0]), interest=0.035)
    >>> replace(basis, interest=0.05).interest
    0.05
    """

    mortality: LifeTable
    interest: float
    remarriage: Remarriage | None = None
    child_mortality: LifeTable | None = None

    def __post_init__(self) -> None:
        check_interest(self.interest)


@dataclass(frozen=True, eq=False)
class FamilyValue:
    """Present values per 100 of yearly wage, with one element for each family.

    Attributes:
        widow: The widow's pension.
        remarriage_sum: The sum paid if she remarries.
        children: The children's pensions.

    >>> FamilyValue(np.array([300.0]), np.array([20.0]), np.array([80.0])).total
    array([400.])
    """

    widow: Floats
    remarriage_sum: Floats
    children: Floats

    @property
    def total(self) -> Floats:
        """The sum of the three parts."""
        return self.widow + self.remarriage_sum + self.children


def family_value(
    basis: FamilyBasis,
    rules: Rules,
    widow_age: ArrayLike | Sequence[int | None] | None,
    child_ages: ArrayLike = (),
    years_widowed: ArrayLike = 0,
) -> FamilyValue:
    r"""Value the pensions of one family or of many, per 100 of yearly wage.

    $$\int_0^\infty v^t \sum_s \sum_k P_s(t) \, Q_k(t) \, b_{s,k} \, dt$$

    $P_s$ is the chance that the widow is in state $s$, $Q_k$ the chance that $k$ children are
    alive and under the age limit, and $b_{s,k}$ the capped payment. Lives are independent and
    ages exact. Payment is continuous: the pension of a widow alone is integrated by
    Woolhouse's formula, and what the children add by the trapezoid rule within each whole
    year. The sum on remarriage is valued as in `remarriage_assurance`.

    Args:
        basis: Mortality, remarriage and interest.
        rules: The shares, the cap and the age limit.
        widow_age: Whole ages, shape `(...)`. `None` or NaN means no widow.
        child_ages: Whole ages in any order, shape `(..., children)`, padded with NaN; or a
            list of lists of any lengths. A child at or over the age limit adds nothing.
        years_widowed: Whole years since widowhood, shape `(...)`, for select remarriage.

    Returns:
        The three parts, each in the shape to which the families broadcast.

    >>> from calc import Shares
    >>> basis = FamilyBasis(mortality=LifeTable.from_makeham(0.005, 2e-5, 1.11), interest=0.035)
    >>> rules = Rules(widowed=Shares(widow=30, each_child=10), orphaned=Shares(each_child=15),
    ...               age_limit=18, cap=60)
    >>> family_value(basis, rules, [30, 45, None], [[11, 17], [], [4]]).total.round(1)
    array([696.5, 527.1, 161.4])
    """
    widows = np.asarray(widow_age, dtype=np.float64)
    children = _padded(child_ages)
    years = whole_years(years_widowed, "years_widowed")
    shape = np.broadcast_shapes(widows.shape, children.shape[:-1], years.shape)
    widows, years = np.broadcast_to(widows, shape).ravel(), np.broadcast_to(years, shape).ravel()
    width = children.shape[-1]
    children = np.broadcast_to(children, (*shape, width)).reshape(widows.size, width)

    kind, states, on_remarriage = _widow_states(basis, widows, years, rules.age_limit)
    widow_alone = rules.payments(0)[0][:, 0]
    # The trapezoid rule, and a twelfth of the opening slope as the first three terms give it.
    weights = np.ones(states.shape[1])
    weights[:3] += np.array([-1 / 2, 0, 0]) + np.array([-3, 4, -1]) / 24
    widow = (widow_alone @ (weights @ states))[kind]
    change, for_children = _children(basis, rules, children, states, kind)
    parts = (widow + change, rules.remarriage_sum * on_remarriage[kind], for_children)
    return FamilyValue(*(part.reshape(shape)[()] for part in parts))


def _padded(child_ages: Any) -> Floats:
    if isinstance(child_ages, list | tuple) and child_ages and np.ndim(child_ages[0]) == 1:
        width = max(map(len, child_ages))
        child_ages = [[*ages, *[np.nan] * (width - len(ages))] for ages in child_ages]
    return np.atleast_1d(np.asarray(child_ages, dtype=np.float64))


def _widow_states(
    basis: FamilyBasis, widows: Floats, years: Integers, least_years: int
) -> tuple[Integers, Floats, Floats]:
    """Work out each distinct kind of widow once. Kind 0 is no widow.

    Returns each family's kind, the discounted chances by (state, time, kind), and the value
    of 1 on remarriage by kind.
    """
    present = ~np.isnan(widows)
    ages, years = whole_years(widows[present], "the widow's age"), years[present]
    if (years > ages).any():
        raise ValueError("the years since widowhood exceed the widow's age")
    span = 1 + (basis.remarriage.select_years if basis.remarriage else 0)
    keys, inverse = np.unique(ages * span + np.minimum(years, span - 1), return_inverse=True)
    kind = np.zeros(widows.size, dtype=np.int64)
    kind[present] = inverse + 1

    horizon = max(basis.mortality.lx.size, least_years, 2)
    alive, unmarried = np.zeros((2, keys.size + 1, horizon + 1))
    remarrying = np.zeros((keys.size + 1, horizon))
    if keys.size:
        alive[1:], unmarried[1:], remarrying[1:] = widow_chances(
            basis.mortality, basis.remarriage, keys // span, keys % span, horizon
        )
    chances = np.stack([alive * unmarried, alive * (1 - unmarried), 1 - alive])
    states = (chances * discount(basis.interest, np.arange(horizon + 1))).transpose(0, 2, 1)
    return kind, states, remarrying @ discount(basis.interest, np.arange(horizon) + 0.5)


def _children(
    basis: FamilyBasis, rules: Rules, child_ages: Floats, states: Floats, kind: Integers
) -> Floats:
    """Return what the children add to the widow's pension, and their own: (2, families).

    Children join youngest first, so that while one is under the limit all before it are too.
    Each then adds the step from k to k + 1 children, k being the survivors of those before.
    """
    limit = rules.age_limit
    ages = whole_years(np.where(np.isnan(child_ages), limit, child_ages), "a child's age")
    ages = np.sort(ages, axis=1)
    counts = (ages < limit).sum(axis=1)
    values = np.zeros((2, len(ages)))
    if not counts.any():
        return values
    survival, paid = _child_chances(basis.child_mortality or basis.mortality, ages, limit)
    steps = np.diff(np.concatenate(rules.payments(int(counts.max()))))
    # Most rules leave the widow's share alone, and the cap ends the steps: skip the zeros.
    rows = np.flatnonzero(steps.any(axis=1))
    steps = steps[rows, : np.flatnonzero(steps.any(axis=0)).max(initial=0) + 1]
    states = states[rows % 3, : limit + 1]
    part = np.stack([rows < 3, rows >= 3]).astype(np.float64)

    for count in np.unique(counts[counts > 0]):
        families = np.flatnonzero(counts == count)
        # Neighbours of like age stop being paid together, which shortens a block's time axis.
        families = families[np.argsort(ages[families, count // 2].astype(np.uint8), kind="stable")]
        for start in range(0, families.size, _BLOCK):
            block = families[start : start + _BLOCK]
            added = _additions(ages[block, :count].T, survival, paid, steps)
            widow = states[:, : added.shape[1]].take(kind[block], axis=2)
            values[:, block] = part @ np.einsum("stf,stf->sf", added, widow)
    return values


def _child_chances(table: LifeTable, ages: Integers, limit: int) -> tuple[Floats, Floats]:
    """Return survival by (time, age), and the same times its weight in the trapezoid rule."""
    used = living_ages(table, np.flatnonzero(np.bincount(ages.ravel())[:limit]))
    t, left = np.arange(limit + 1)[:, None], limit - used
    survival, paid = np.zeros((2, limit + 1, limit))
    survival[:, used] = table.survival(used, np.minimum(t, left))
    paid[:, used] = survival[:, used] * ((t < left) / 2 + ((t > 0) & (t <= left)) / 2)
    return survival, paid


def _additions(ages: Integers, survival: Floats, paid: Floats, steps: Floats) -> Floats:
    """Return the weighted extra payments by (row of steps, time, family).

    `ages` is (child, family), youngest first.
    """
    times = len(survival) - ages.min(axis=1)
    added = np.zeros((len(steps), times[0], ages.shape[1]))
    living = np.zeros((min(len(ages), steps.shape[1]), *added.shape[1:]))
    living[0] = 1  # living[k]: the chance that k of the children so far are alive
    for before, (age, end) in enumerate(zip(ages, times, strict=True)):
        chances = living[: before + 1, :end]
        step = steps[:, : len(chances)] @ chances.reshape(len(chances), -1)
        added[:, :end] += step.reshape(len(steps), end, age.size) * paid[:end].take(age, axis=1)
        if before + 1 < len(ages):
            moving = chances * survival[:end].take(age, axis=1)
            chances -= moving
            living[1 : before + 2, :end] += moving[: len(living) - 1]
    return added
