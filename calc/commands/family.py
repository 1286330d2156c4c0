"""Value one family's pensions, per 100 of yearly wage."""

import argparse
from dataclasses import replace

import numpy as np

from calc.commands import cash_flows
from calc.commands import options as shared
from calc.commands.output import print_columns, print_json
from calc.commands.terms import Terms, add_claim_terms, labelled
from calc.inputs.problems import note
from calc.inputs.values import numbers
from calc.inputs.values.ages import Ages
from calc.life.arrays import Floats
from calc.life.family import CashFlows, cash_flows_of, value_of
from calc.life.members import Members, members
from calc.life.rules import WAGE_LIMITS
from calc.life.wages import WEEKS, counted_wage
from calc.valuation.members import for_young_widows, past_their_limit, refusals, too_old

_PARTS = ("widow", "remarriage_sum", "children")
# A birth can be checked against the date of the valuation only once all options are read.
_ANY_DAY = Ages(None, checked=False)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    spouse = parser.add_mutually_exclusive_group()
    spouse.add_argument(
        "--widow", type=_spouse, metavar="AGE", help="as 40.5, or a date of birth; omit if none"
    )
    spouse.add_argument("--widower", type=_spouse, metavar="AGE", help="in place of --widow")
    parser.add_argument(
        "--children",
        type=_children,
        nargs="+",
        action="extend",
        default=[],
        metavar="AGES",
        help="ages or dates of birth in any order, as 5.25,19:student,30:disabled",
    )
    parser.add_argument(
        "--years-widowed", type=shared.years, metavar="YEARS", help="for select remarriage rates"
    )
    wage, amount = parser.add_mutually_exclusive_group(), shared.argument(numbers.wage)
    wage.add_argument("--wage", type=amount, help="yearly wage, to give the value in money")
    wage.add_argument("--weekly-wage", type=amount, metavar="WAGE", help=f"a year is {WEEKS} weeks")
    shared.add_json(parser)
    add_claim_terms(parser)


@shared.argument
def _spouse(text: str) -> str:
    if text.lower() == "none":
        return ""
    age = _ANY_DAY.plain(text or " ")
    if age == "0":
        raise ValueError("is 0; if there is no spouse, leave it out")
    return age


@shared.argument
def _children(text: str) -> list[str]:
    return list(map(_ANY_DAY.plain_child, text.replace(",", " ").split()))


def run(options: argparse.Namespace) -> None:
    family, terms = _family(options), Terms.read(options)
    if options.weekly_wage:
        terms.check_weekly()
    basis, rules = for_young_widows(terms.basis, family), terms.rules
    if causes := refusals(basis, rules, family):
        raise ValueError(shared.for_the_command(causes[0][2]))
    _note_doubts(terms, family)

    per_100 = value_of(basis, rules, replace(family, wage=None))[:, 0]
    money = None if family.wage is None else value_of(basis, rules, family)[:, 0]
    flows = cash_flows_of(basis, rules, family) if options.cash_flows else None
    if not options.json:
        _print(terms, family, per_100, money, flows)
        return
    result = {"value": per_100.sum(), **dict(zip(_PARTS, per_100, strict=True))}
    if family.wage is not None and money is not None:
        result |= {"wage": family.wage[0], "amount": money.sum()}
    result |= terms.as_json()
    print_json(result | {"cash_flows": cash_flows.as_json(flows)} if flows else result)


def _family(options: argparse.Namespace) -> Members:
    spouse = options.widow or options.widower or ""
    children = [child for listed in options.children for child in listed]
    if not spouse and not children:
        raise ValueError("there is nobody to value: give --widow, --children or both")
    if len(children) > numbers.MOST_CHILDREN:
        raise ValueError(f"the limit is {numbers.MOST_CHILDREN} children")
    wage = float(options.weekly_wage) * WEEKS if options.weekly_wage else options.wage
    ages, years = Ages(options.on), options.years_widowed or 0
    return members(
        ages.of([spouse])[0],
        ages.of(children),
        years,
        ages.statuses(children),
        bool(options.widower),
        wage,
    )[0]


def _note_doubts(terms: Terms, family: Members) -> None:
    options, basis, rules = terms.options, terms.basis, terms.rules
    if options.widower and basis.widower_remarriage:
        basis = replace(basis, remarriage=basis.widower_remarriage)
    if (options.widow or options.widower) and options.years_widowed is None:
        shared.note_new_widows(basis, "--years-widowed")
    if past_their_limit(rules, family).any():
        note(too_old(rules))
    if family.wage is None and any(getattr(options, name) for name in WAGE_LIMITS):
        note("a limit in money plays no part without --wage or --weekly-wage")


def _print(
    terms: Terms, family: Members, per_100: Floats, money: Floats | None, flows: CashFlows | None
) -> None:
    print(labelled(terms.stated()), end="\n\n")
    spouse = "Widower" if family.widower[0] else "Widow"
    columns = [
        ["", spouse, "Sum on remarriage", "Children", "Value"],
        ["Per 100 of wage", *(f"{figure:z.3f}" for figure in (*per_100, per_100.sum()))],
    ]
    if family.wage is not None and money is not None:
        wage, counted = family.wage[0], counted_wage(terms.rules, family.wage)[0]
        on = "a wage" if counted == wage else "the ceiling" if counted < wage else "the floor"
        amounts = (f"{figure:z,.2f}" for figure in (*money, money.sum()))
        columns.append([f"On {on} of {counted:,.2f}", *amounts])
        if not np.isclose(money.sum(), per_100.sum() * counted / 100):
            columns[-1][0] += ", payment limited"
    print_columns(list(zip(*columns, strict=True)))
    if flows:
        print("\nExpected payments" + (" per 100 of wage" if money is None else ""))
        headings = ("Year", spouse, "On remarriage", "Children", "Total", "Present value")
        years = cash_flows.as_text(flows, ".3f" if money is None else ",.2f")
        print_columns([headings, *zip(*years, strict=True)], text_columns=0)
    print("\n" + labelled(terms.caveats()))
