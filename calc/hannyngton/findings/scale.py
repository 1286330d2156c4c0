"""The adopted scale beside its computed cost. A margin is adopted less computed, in rupees."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from calc.audit.cells import Cell
from calc.hannyngton.basis import book_basis
from calc.hannyngton.disparity import LAST_AGE
from calc.hannyngton.quotes import Quote, adopted_donation, quote
from calc.hannyngton.scheme import RANKS, Rank, donation, pension_factor, subscription_factor
from calc.life.arrays import Floats, Integers


def own_couples() -> list[Quote]:
    """The terms for the one couple that the author computed in each rank."""
    return [quote(rank.key, rank.age, rank.wife_age) for rank in RANKS]


@cache
def margins_by_age(rank: Rank) -> tuple[Integers, Floats]:
    """Ages about the author's, and the margin on a marriage at each, with his gap in age."""
    ages = np.arange(rank.age - 4, min(rank.age + 16, LAST_AGE + 1))
    gap = rank.age - rank.wife_age
    basis = book_basis()
    couples = basis, ages, ages - gap
    factors = pension_factor(*couples), subscription_factor(*couples)
    adopted = np.array([adopted_donation(rank, x, x - gap, basis).rupees for x in ages.tolist()])
    return ages, adopted - donation(rank.yearly_pension, rank.yearly_subscription, *factors)


def first_age_short(rank: Rank) -> int | None:
    """The first age, from the author's own, at which the donation on marriage is below its cost."""
    ages, margins = margins_by_age(rank)
    short = ages[(margins < 0) & (ages >= rank.age)]
    return int(short[0]) if short.size else None


def years_to_spare() -> list[int]:
    """For each rank that falls short at all, how many years later than assumed it first does."""
    return [short - rank.age for rank in RANKS if (short := first_age_short(rank))]


class Fit(NamedTuple):
    """Of so many `entries`, how many are `short` of their cost; the worst gap on either side."""

    entries: int
    short: int
    shortfall: float
    excess: float


def disparity_fit(cells: Iterable[Cell]) -> Fit:
    """How the printed scale for disparity of age, given as its cells, meets its cost."""
    gaps = np.array([cell.difference for cell in cells], dtype=float)
    return Fit(gaps.size, int((gaps < -0.5).sum()), float(-gaps.min()), float(gaps.max()))
