"""The engine that values a family.

Lives are independent, so the spouse's chance of being in each state (`spouse_states`) and what
the children add in that state (`child_additions`) are found apart, and neither depends on
interest. `Payments` discounts and multiplies them. Its methods differ only in what they sum over.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from calc.life.arrays import Floats, Integers
from calc.life.child_additions import Children, Quadrature, Quadratures
from calc.life.interest import discount
from calc.life.members import Members
from calc.life.rules import Rules
from calc.life.spouse_states import REMARRYING, Tables, spouse_states

# The integral over a year, from the figures at its start and on the next three anniversaries.
# Summed over all years, it is the trapezoid rule and Woolhouse's twelfth of the opening slope.
_WOOLHOUSE = np.array([9, 19, -5, 1]) / 24

# There are seven payments: the sum on remarriage, the spouse's pension in each of the three
# states, and the children's. These give each one's row of `SpouseStates.chances`, and its part.
_STATE = np.array([REMARRYING, 0, 1, 2, 0, 1, 2])
_PART = np.array([1, 0, 0, 0, 2, 2, 2])


class Payments:
    """The expected payments to the spouses of `family` and to `children`, per 100 of wage.

    A value has three *parts*: the spouse's pension, the sum on remarriage and the children's.
    """

    def __init__(
        self,
        tables: Sequence[Tables],
        rules: Rules,
        escalation: float,
        family: Members,
        children: Children,
    ) -> None:
        self._children, self._child_years = children, len(children.survival)
        years = max(self._child_years, *(mortality.lx.size for mortality, _ in tables))
        self._growth: Floats = (1 + escalation) ** np.arange(float(years))
        self._spouses = spouse_states(tables, rules, family, years + _WOOLHOUSE.size)

        hers, theirs = rules.payments(int(children.counts.max(initial=0)))
        on_remarriage = rules.remarriage_sum + rules.remarriage_years * hers[0]
        self._pension, self._sum = hers[:, 0], on_remarriage[0]
        increments = np.diff(np.vstack([on_remarriage, hers, theirs]))  # (payment, children)
        # Under most rules many increments are zero or alike. To save work, keep each distinct
        # row once, with the part that it belongs to and the states in which it is paid.
        increments = increments[:, : np.flatnonzero(increments.any(axis=0)).max(initial=0) + 1]
        distinct: dict[tuple[int, ...], Floats] = {}
        for row in np.flatnonzero(increments.any(axis=1)):
            distinct.setdefault((_PART[row], *increments[row]), np.zeros(4))[_STATE[row]] = 1
        table = np.reshape(list(distinct), (len(distinct), 1 + increments.shape[1]))
        self._parts = np.equal.outer(range(3), table[:, 0]).astype(np.float64)
        self._increments, self._states = table[:, 1:], np.reshape(list(distinct.values()), (-1, 4))

    def by_family(self, interest: float) -> Floats:
        """Return the present values by (part, family)."""
        chances = self._discounted(interest)
        values = self._spouse_alone(chances)
        for rows, added, spouse in self._by_block(chances, self._quadratures(1, 1)):
            values[:, rows] += self._parts @ np.einsum("stf,stf->sf", added, spouse)
        return values

    def by_year(self, interest: float, weights: Floats) -> Floats:
        """Return the present values by (part, year), with a weight for each family."""
        years, chances = self._growth.size, self._discounted(interest)
        summed = chances @ self._spouses.sum_by_kind(weights)
        values = np.zeros((3, years))
        values[0] = np.correlate(self._pension @ summed[:3], _WOOLHOUSE)[:years] * self._growth
        values[1] = self._sum * summed[REMARRYING, :years] * self._growth
        # The figure on an anniversary opens one year and closes the one before.
        for opening, closing in ((1, 0), (0, 1)):
            for rows, added, spouse in self._by_block(chances, self._quadratures(opening, closing)):
                sums = (self._parts @ ((added * spouse) @ weights[rows]))[:, closing:]
                values[:, : sums.shape[1]] += sums
        return values

    def by_rate(self, rates: Sequence[float]) -> tuple[Floats, Floats]:
        """Pair every spouse with every set of children, at every rate of interest.

        Return the spouse alone by (rate, spouse), and what each child adds by (child, rate,
        spouse, set). The sets must be of one size, and the children in each of one age.
        """
        chances = [self._discounted(rate) for rate in rates]
        alone = np.array([self._spouse_alone(each).sum(axis=0) for each in chances])
        if not self._children.counts.any():
            return alone, np.zeros((self._children.ages.shape[1], *alone.shape, 0))
        spouses = self._spouses.by_family(np.array([self._of_increments(c) for c in chances]))
        sets = np.arange(self._children.counts.size)
        added = self._children.additions(sets, self._increments, self._quadratures(1, 1))
        return alone, np.array([np.tensordot(spouses, child, ([1, 2], [0, 1])) for child in added])

    def _discounted(self, interest: float) -> Floats:
        """Discount the spouses' chances. A remarriage falls in the middle of its year."""
        chances = self._spouses.chances
        times = np.arange(chances.shape[1]) + np.array([[0], [0], [0], [0.5]])
        return chances * discount(interest, times)[..., None]

    def _spouse_alone(self, chances: Floats) -> Floats:
        """Return the present values by (part, family), as if there were no children."""
        weights = np.convolve(self._growth, _WOOLHOUSE)
        pension = self._pension @ (weights @ chances[:3, : weights.size])
        lump = self._sum * (self._growth @ chances[REMARRYING, : self._growth.size])
        return self._spouses.by_family(np.stack([pension, lump, np.zeros_like(lump)]))

    def _of_increments(self, chances: Floats) -> Floats:
        """Return the chance that each row of increments is payable, by (row, time, kind)."""
        return np.tensordot(self._states, chances[:, : self._child_years], axes=1)

    def _quadratures(self, opening: int, closing: int) -> Quadratures:
        """Return the rules of integration. A 0 leaves out that end of every year."""
        starts, ends = (self._growth[: self._child_years] * end for end in (opening, closing))
        trapezoid = Quadrature(starts / 2, ends / 2)
        if not self._states[:, REMARRYING].any():
            return [(trapezoid, slice(None))]
        # The children change the sum on remarriage. That is the first row, and is paid once.
        return [(Quadrature(starts, 0 * ends, level=True), slice(1)), (trapezoid, slice(1, None))]

    def _by_block(
        self, chances: Floats, rules: Quadratures
    ) -> Iterator[tuple[Integers, Floats, Floats]]:
        """Yield each block's rows, what all its children add, and its spouses' chances."""
        payable = self._of_increments(chances)
        for rows in self._children.blocks() if self._increments.size else ():
            each_child = self._children.additions(rows, self._increments, rules)
            added = next(each_child)
            for later in each_child:
                added[:, : later.shape[1]] += later
            yield rows, added, self._spouses.by_family(payable[:, : added.shape[1]], rows)
