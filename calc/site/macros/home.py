"""The figures that only the home page quotes."""

from calc import edition
from calc.hannyngton.quotes import quote
from calc.hannyngton.scheme import RANKS
from calc.site.text import number

__all__ = ["marriage_margins", "slip_count"]


def slip_count(report: str) -> str:
    """The number of an author's named slips."""
    return number(len(edition.report(report).slips))


def marriage_margins() -> str:
    """By how much Hannyngton's donations on marriage exceed their cost, from least to most."""
    margins = [quote(rank.key, rank.age, rank.wife_age).marriage.margin for rank in RANKS]
    return f"Rs {number(min(margins))} to Rs {number(max(margins))}"
