"""The options that a real claim adds to a basis: its date, rises, limits and widowers' tables."""

import argparse
import re
from datetime import date

from calc.commands import options as shared
from calc.inputs.values import numbers
from calc.inputs.values.dates import calendar_date
from calc.life.rules import WAGE_LIMITS
from calc.life.wages import WEEKS
from calc.valuation.law_notes import limit_flag

OF_A_CLAIM = ("on", "widower_mortality", "widower_remarriage", *WAGE_LIMITS)
_LIMITS = ("the least wage that counts", "the most wage that counts", "the most a family draws")


def add_basis(parser: argparse.ArgumentParser) -> None:
    """Add the options for a basis and rules, with escalation."""
    shared.add_basis(parser)
    parser.add_argument(
        "--escalation",
        type=_escalation,
        metavar="RATE",
        help="the rise in every payment on each anniversary of the valuation, as 3%%",
    )
    parser.set_defaults(**dict.fromkeys(OF_A_CLAIM))


def add_claim_terms(parser: argparse.ArgumentParser) -> None:
    """Add those, and the options that only a real claim needs."""
    add_basis(parser)
    parser.add_argument(
        "--on", type=_day, metavar="DATE", help="the date of the valuation, for dates of birth"
    )
    parser.add_argument(
        "--cash-flows", action="store_true", help="give the expected payments by year"
    )
    men = parser.add_argument_group("widowers (default: the widows' tables)")
    men.add_argument("--widower-mortality", type=shared.path, metavar="FILE", help="a life table")
    men.add_argument(
        "--widower-remarriage", type=shared.path, metavar="FILE|none", help="rates of remarriage"
    )
    limits = parser.add_argument_group("limits in money, as 1500/week or 78000/year")
    for name, meaning in zip(WAGE_LIMITS, _LIMITS, strict=True):
        limits.add_argument(limit_flag(name), type=_limit, metavar="AMOUNT", help=meaning)


@shared.argument
def _escalation(text: str) -> float:
    percent = numbers.percentage(text, largest_bare=0.2)
    if not -10 <= percent <= 25:
        raise ValueError(f"must be from -10% to 25%, not {percent:g}%")
    return percent / 100


@shared.argument
def _day(text: str) -> date:
    day = calendar_date(text, example="2026-01-01")
    if not 1000 <= day.year < 9000:
        raise ValueError(f"must be a date such as 2026-01-01, not {day}")
    return day


@shared.argument
def _limit(text: str) -> tuple[float, bool]:
    """Return the yearly amount, and whether its period was stated."""
    found = re.fullmatch(r"(.*?)(?:/(week|year))?", text.strip().lower(), re.DOTALL)
    assert found
    return float(numbers.wage(found[1])) * (WEEKS if found[2] == "week" else 1), bool(found[2])
