"""An officer's terms under the scheme: each donation as computed, beside that adopted."""

from dataclasses import dataclass
from typing import NamedTuple

from calc.book.evaluator import work_out
from calc.hannyngton.basis import Basis, book_basis
from calc.hannyngton.disparity import WIDE_GAP
from calc.hannyngton.scheme import (
    EXCHANGE,
    RANKS,
    Rank,
    find_rank,
    pension_factor,
    subscription_factor,
)
from calc.hannyngton.steps import DONATION


@dataclass(frozen=True)
class Donation:
    """Formula 18: what the subscriptions leave unpaid of a pension, or of a rise in one.

    Attributes:
        pension: The pension or its rise, in rupees a year.
        subscription: The subscription or its rise, in rupees a year.
        pension_factor: The value of 1 a year to the widow.
        subscription_factor: The value of 1 a year from the officer.
        adopted: The donation that the scheme asks.
        note: Where that figure comes from, if the gap in age is wide.
    """

    pension: float
    subscription: float
    pension_factor: float
    subscription_factor: float
    adopted: float
    note: str = ""

    @property
    def pension_value(self) -> float:
        """The present value of the pension."""
        return self._column("pension_value")

    @property
    def subscription_value(self) -> float:
        """The present value of the subscriptions."""
        return self._column("subscription_value")

    @property
    def computed(self) -> float:
        """The donation that balances the two. It is negative if the subscriptions suffice."""
        return self._column("marriage")

    @property
    def margin(self) -> float:
        """The adopted donation less the computed one."""
        return self.adopted - self.computed

    def _column(self, key: str) -> float:
        known = {
            "rupees": self.pension,
            "subscription": self.subscription,
            "reversionary": self.pension_factor,
            "reduced": self.subscription_factor,
        }
        return float(work_out(DONATION[key], known, DONATION))


@dataclass(frozen=True)
class Quote:
    """An officer's terms. `promotion` is to his present rank, so a lieutenant has none."""

    rank: Rank
    marriage: Donation
    promotion: Donation | None


class Adopted(NamedTuple):
    """The donation on marriage that the scheme asks of a couple.

    Attributes:
        rupees: The donation.
        column: The gap that heads the column used in the scale for wide gaps, if one was used.
        note: Where the figure comes from, if the gap in age is wide.
    """

    rupees: float
    column: int | None = None
    note: str = ""


def adopted_donation(rank: Rank, age: int, wife_age: int, basis: Basis) -> Adopted:
    """Look a couple up in the scale for wide gaps, or else in the ordinary scale."""
    gap = age - wife_age
    if gap < WIDE_GAP:
        return Adopted(rank.marriage)
    by_gap = basis.wide_gap_scale.get((rank.key, age))
    if not by_gap:
        note = (
            "His scale for wide gaps in age has nothing for an officer of this rank and age, so"
            " the adopted figure is the ordinary donation."
        )
        return Adopted(rank.marriage, None, note)
    column = min(by_gap, key=lambda heading: abs(heading - gap))
    note = f"The adopted figure is from his scale for wide gaps in age, at a gap of {column} years."
    if column != gap:
        note += (
            " That is the nearest column with the officer's age. Hannyngton says that the scale"
            " is near enough for every couple; taking the nearest column is this edition's reading."
        )
    return Adopted(by_gap[column], column, note)


def quote(rank: str, age: int, wife_age: int, basis: Basis | None = None) -> Quote:
    """The subscription, the pension and both donations, for any rank and pair of ages.

    From a gap in age of 15 years, the adopted donation on marriage comes from his scale for wide
    gaps: from the nearest column that has the officer's age. If none has, it is the ordinary one.

    >>> terms = quote("colonel", 50, 30)
    >>> terms.rank.pension, round(terms.marriage.computed), terms.marriage.adopted
    (160, 4812, 4813.0)
    """
    basis, held = basis or book_basis(), find_rank(rank)
    factors = (
        float(pension_factor(basis, age, wife_age)),
        float(subscription_factor(basis, age, wife_age)),
    )
    adopted = adopted_donation(held, age, wife_age, basis)
    yearly = held.yearly_pension, held.yearly_subscription
    marriage = Donation(*yearly, *factors, adopted.rupees, adopted.note)
    if held == RANKS[0]:
        return Quote(held, marriage, None)
    below = RANKS[RANKS.index(held) - 1]
    rises = (held.pension - below.pension) * EXCHANGE, 12 * (held.subscription - below.subscription)
    return Quote(held, marriage, Donation(*rises, *factors, held.promotion))
