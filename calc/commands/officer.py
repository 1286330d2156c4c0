"""Quote Hannyngton's scheme for a married officer."""

import argparse
import textwrap
from dataclasses import replace

from calc.commands import options as shared
from calc.commands.output import print_columns, print_json
from calc.hannyngton.basis import book_basis
from calc.hannyngton.money import format_pounds, to_pounds
from calc.hannyngton.orphans import DAUGHTER, SON, Contribution, contribution
from calc.hannyngton.quotes import Donation, Quote, quote
from calc.hannyngton.scheme import RANKS, RETIREMENT_AGE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rank", required=True, help=", ".join(rank.key for rank in RANKS))
    parser.add_argument("--age", type=shared.years, required=True, help="his age")
    parser.add_argument("--wife", type=shared.years, required=True, metavar="AGE", help="her age")
    shared.add_interest(parser, "Hannyngton's")
    shared.add_json(parser)


def run(options: argparse.Namespace) -> None:
    basis = book_basis()
    if options.interest is not None:
        basis = replace(basis, interest=options.interest)
    terms = quote(options.rank, options.age, options.wife, basis)
    # A contribution is the mean of two years, which the last age of the table does not have.
    kinds = (SON, DAUGHTER) if options.age < basis.officers.last_age else ()
    children = [contribution(child, basis, options.age) for child in kinds]
    if options.json:
        print_json(
            {
                "value": terms.marriage.computed,
                "rank": terms.rank.key,
                "interest": basis.interest,
                "pension_pounds": terms.rank.pension,
                "monthly_subscription": terms.rank.subscription,
                "marriage": {**_donation(terms.marriage), "note": terms.marriage.note},
                "promotion": terms.promotion and _donation(terms.promotion),
                **{cost.child.key: _contribution(cost) for cost in children},
            }
        )
    else:
        print(
            f"{terms.rank.name} aged {options.age}, wife aged {options.wife}, "
            f"interest {basis.interest * 100:g}%\n"
        )
        _print_terms(terms, children)


def _donation(donation: Donation) -> dict[str, float]:
    names = ("pension_value", "subscription_value", "computed", "adopted", "margin")
    return {name: getattr(donation, name) for name in names}


def _contribution(cost: Contribution) -> dict[str, float]:
    return {
        "birth_donation": cost.child.donation,
        "computed": cost.computed,
        "adopted": cost.child.subscription,
        "margin": cost.margin,
    }


def _print_terms(terms: Quote, children: list[Contribution]) -> None:
    rank, marriage = terms.rank, terms.marriage
    print(f"Widow's pension: £{rank.pension} a year (Rs {marriage.pension:,.2f})")
    print(f"Subscription: Rs {rank.subscription} a month, halved from age {RETIREMENT_AGE}\n")
    rows = [["Donation, in rupees", "Pension", "Subscriptions", "Computed", "Adopted", "Margin"]]
    for event, donation in (
        ("On marriage", marriage),
        ("On promotion to this rank", terms.promotion),
    ):
        if donation:
            rows.append([event, *(f"{value:z,.0f}" for value in _donation(donation).values())])
    print_columns(rows)
    if marriage.note:
        print(f"\n{textwrap.fill(marriage.note, 80)}")
    print(f"\nThe computed donation on marriage is {format_pounds(to_pounds(marriage.computed))}.")
    if children:
        print()
        rows = [
            ["A child born now, in rupees", "On birth", "Computed monthly", "Adopted", "Margin"]
        ]
        for cost in children:
            birth, *monthly = _contribution(cost).values()
            rows.append([cost.child.key.capitalize(), f"{birth}", *(f"{m:z.2f}" for m in monthly)])
        print_columns(rows)
