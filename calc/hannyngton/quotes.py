"""An officer's terms under the scheme: each donation as computed, beside that adopted."""

from dataclasses import dataclass

from calc.book.evaluator import work_out
from calc.hannyngton.basis import Basis, book_basis
from calc.hannyngton.disparity import SCALES
from calc.hannyngton.report import REPORT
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
    """

    pension: float
    subscription: float
    pension_factor: float
    subscription_factor: float
    adopted: float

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


def scale_donation(rank: str, age: int, wife_age: int) -> float | None:
    """The donation in the scale for disparity, as worked. None if it has no such entry."""
    key = find_rank(rank).key, age - wife_age
    for column in SCALES:
        if (column.rank, column.gap) == key and age in column.ages:
            node = REPORT.book_graph.nodes["hannyngton/disparity-scale", str(age), column.key]
            return float(round(REPORT.as_worked[node]))
    return None


def adopted_donation(rank: str, age: int, wife_age: int) -> float:
    """The donation on marriage that the scheme asks of a couple."""
    return scale_donation(rank, age, wife_age) or find_rank(rank).marriage


def quote(rank: str, age: int, wife_age: int, basis: Basis | None = None) -> Quote:
    """The subscription, the pension and both donations, for any rank and pair of ages.

    The adopted donation on marriage comes from the scale for disparity of age where that has an
    entry for the couple, and otherwise from the ordinary scale.

    >>> terms = quote("colonel", 50, 30)
    >>> terms.rank.pension, round(terms.marriage.computed), terms.marriage.adopted
    (160, 4812, 4813.0)
    """
    basis, held = basis or book_basis(), find_rank(rank)
    factors = (
        float(pension_factor(basis, age, wife_age)),
        float(subscription_factor(basis, age, wife_age)),
    )
    adopted = adopted_donation(rank, age, wife_age)
    marriage = Donation(held.yearly_pension, 12 * held.subscription, *factors, adopted)
    if held == RANKS[0]:
        return Quote(held, marriage, None)
    below = RANKS[RANKS.index(held) - 1]
    rises = (held.pension - below.pension) * EXCHANGE, 12 * (held.subscription - below.subscription)
    return Quote(held, marriage, Donation(*rises, *factors, held.promotion))
