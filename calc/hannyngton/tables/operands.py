"""The cells that steps in many tables take. With no row, each is at the age of the row formed."""

from calc.book import UNPRINTED, Expression, cell, line
from calc.book.steps import Keys

RUPEES_TO_THE_POUND = line("exchange", table=UNPRINTED).named(r"\text{rupees to the pound}")

# The husband's age less the wife's: in the grids of D, and in the tables of annuities.
GAPS = range(-10, 41)
SUMMED_GAPS = range(-10, 31)


def living(lives: str, age: Keys | None = None, shift: int = 0) -> Expression:
    """The number of `officers`, `wives`, `widows` or `daughters` in the life tables."""
    return cell(lives, age, table="life-tables", shift=shift)


def living_in_annuities(lives: str, age: Keys, shift: int = 0) -> Expression:
    """The number of `widows` or `sons` in their table of annuities, where it is less damaged."""
    return cell("living", age, table=lives, shift=shift)


def woman_surviving(age: int) -> Expression:
    """The chance that a woman lives a year from this age, by English Life Table No. 3.

    He prints her chance of death only at the ages at which daughters marry. At other ages, the
    chance of staying in the daughters' table is simply that of living.
    """
    if 15 <= age < 50:
        return 1 - cell("dying", age, table="unmarried-elements")
    return 10 ** cell("log_staying", age, table="unmarried-logarithms")


def v(years: Keys | None = None, shown: str = "x") -> Expression:
    """The value of 1 due after so many years, which a formula has as `shown`."""
    return cell("v", years, table="interest").named(f"v^{{{shown}}}")


def pension_in_pounds(rank: Keys | None = None) -> Expression:
    """A widow's yearly pension in the adopted scale."""
    return cell("pension", rank, table="married-scale").named(r"\text{pension in pounds}")


def yearly_subscription(rank: Keys | None = None) -> Expression:
    """A year's subscription in the adopted scale."""
    return (12 * cell("subscription", rank, table="married-scale")).named("S")


def grid_name(kind: str, gap: int) -> str:
    """The name of the grid of `joint` or `reversionary` D that holds this gap."""
    return f"{kind}-d-{'wife-elder' if gap < 0 else gap - gap % 10}"


def joint_lives_name(gap: int) -> str:
    """The table of annuities for a husband older by `gap`, as `joint-lives-m3` for -3."""
    return f"joint-lives-{gap}".replace("--", "-m")
