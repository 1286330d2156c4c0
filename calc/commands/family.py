"""Value one family's pensions, per 100 of yearly wage."""

import argparse

from calc.commands import options as shared
from calc.commands.output import print_columns, print_json
from calc.inputs import numbers
from calc.inputs.problems import note
from calc.life.family import family_value
from calc.valuation.claims import in_money, refusal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--widow", type=_widow, metavar="AGE", help="leave out if there is none")
    parser.add_argument(
        "--children",
        type=shared.ages,
        nargs="+",
        action="extend",
        default=[],
        metavar="AGES",
        help="their ages in any order, as 11,17",
    )
    parser.add_argument(
        "--years-widowed", type=shared.years, metavar="YEARS", help="for select remarriage rates"
    )
    parser.add_argument(
        "--wage", type=shared.argument(numbers.wage), help="yearly wage, to give the value in money"
    )
    shared.add_json(parser)
    shared.add_basis(parser)


@shared.argument
def _widow(text: str) -> int | None:
    return None if text.lower() == "none" else numbers.years(text)


def run(options: argparse.Namespace) -> None:
    widow, children = options.widow, sorted(age for ages in options.children for age in ages)
    if widow is None and not children:
        raise ValueError("there is nobody to value: give --widow, --children or both")
    if len(children) > numbers.MOST_CHILDREN:
        raise ValueError(f"the limit is {numbers.MOST_CHILDREN} children")
    basis, rules = shared.basis_and_rules(options)
    years = options.years_widowed or 0
    if cause := refusal(basis, rules, widow, children, years):
        raise ValueError(shared.for_the_command(cause))
    if widow is not None and options.years_widowed is None:
        shared.note_new_widows(basis, "--years-widowed")
    if children and children[-1] >= rules.age_limit:
        note(f"a child aged {rules.age_limit} or more draws nothing under these rules")

    value = family_value(basis, rules, widow, children, years)
    parts = {
        "widow": float(value.widow),
        "remarriage_sum": float(value.remarriage_sum),
        "children": float(value.children),
    }
    wage = None if options.wage is None else float(options.wage)
    if options.json:
        result = {"value": float(value.total), **parts, "interest": basis.interest}
        if wage is not None:
            result |= {"wage": wage, "amount": float(in_money(value.total, wage, rules))}
        print_json(result)
        return

    mortality = options.mortality or "Olifiers"
    assumed = [
        ("Rules", rules.name),
        ("Interest", f"{basis.interest * 100:g}%"),
        ("Mortality", mortality),
        *([("Children's mortality", options.child_mortality)] if options.child_mortality else []),
        ("Remarriage", options.remarriage or "Olifiers, Tables I and XII"),
    ]
    print_columns(assumed, text_columns=2)
    print()
    labels = ("Widow", "Sum on remarriage", "Children", "Value")
    figures = (*parts.values(), float(value.total))
    columns = [["", *labels], ["Per 100 of wage", *(f"{figure:.3f}" for figure in figures)]]
    if wage is not None:
        heading = "On the ceiling of" if wage > rules.wage_ceiling else "On a wage of"
        amounts = (f"{in_money(figure, wage, rules):,.2f}" for figure in figures)
        columns.append([f"{heading} {min(wage, rules.wage_ceiling):,.2f}", *amounts])
    print_columns(list(zip(*columns, strict=True)))
