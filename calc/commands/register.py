"""Value a fund on Hannyngton's scheme from its two registers."""

import argparse
from dataclasses import replace

from calc.commands import options as shared
from calc.commands.output import print_columns, print_json
from calc.commands.progress import counted, progress_bar
from calc.commands.results import results
from calc.hannyngton.basis import book_basis
from calc.hannyngton.dates import format_date, format_decimal, from_decimal
from calc.inputs.problems import note
from calc.inputs.registers import read_registers
from calc.inputs.values.dates import read_date
from calc.valuation.register import Account, Amounts, total, value_registers

_LABELS = ("reference", "name", "rank", "status")
AMOUNT_HEADINGS = ("In payment", "Contingent", "Subscriptions", "Liability")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "officers", type=shared.path, metavar="OFFICERS", help="their register: CSV or a workbook"
    )
    parser.add_argument(
        "dependants",
        type=shared.path,
        nargs="?",
        metavar="DEPENDANTS",
        help="the register of children and widows",
    )
    parser.add_argument(
        "--date",
        type=shared.argument(read_date),
        required=True,
        help="the day of the valuation, as 1890-01-01 or 1890.000",
    )
    shared.add_interest(parser, "Hannyngton's")
    shared.add_encoding(parser)
    shared.add_dates(parser)
    form = parser.add_mutually_exclusive_group()
    shared.add_json(form)
    shared.add_out(form)


def run(options: argparse.Namespace) -> None:
    basis, date = book_basis(), options.date
    if options.interest is not None:
        basis = replace(basis, interest=options.interest)
    files = (options.officers, options.dependants)
    with progress_bar("rows read") as show:
        households = read_registers(*files, options.encoding, options.dates, show)
    with progress_bar("families valued") as show:
        accounts = value_registers(basis, counted(households, show), date)
    day = f"{format_date(from_decimal(date))} ({format_decimal(date)})"
    if not options.dependants:
        note("without the second register, no child or remarriage is counted")
    if later := len(households) - len(accounts):
        note(f"{later:,} of the {len(households):,} officers entered after this date")
    whole = total(account.amounts for account in accounts)
    unmarried = total(
        member.amounts for a in accounts for member in a.members if member.relation == "officer"
    ).subscriptions

    if options.json:
        print_json(
            {
                "date": date,
                "interest": basis.interest,
                "total": {**whole.by_name(), "unmarried_subscriptions": unmarried},
                "families": [_described(account) for account in accounts],
            }
        )
    elif options.out:
        rows = [[*_labels(a), *_figures(a.amounts, ".2f")] for a in accounts]
        rows.append(["", "", "", "total", *_figures(whole, ".2f")])
        about = [
            ("Registers", ", ".join(filter(None, files))),
            ("Date", day),
            ("Interest", f"{basis.interest * 100:g}%"),
            ("Tables and scheme", "Hannyngton (1870)"),
            ("Sums", "in rupees"),
        ]
        with results(options.out, files, about) as out:
            headings = [*_LABELS, *whole.by_name()]
            write = out.table("Valuation", headings, text=range(4), money=range(4, 8))
            write(list(zip(*rows, strict=True)))
    else:
        print(f"Valuation on {day} at {basis.interest * 100:g}%, in rupees\n")
        rows = [[*_labels(a), *_figures(a.amounts, ",.0f")] for a in accounts]
        headings = [*map(str.capitalize, _LABELS), *AMOUNT_HEADINGS]
        print_columns([headings, *rows, ["Total", "", "", "", *_figures(whole, ",.0f")]], 4)
        if unmarried:
            print(f"\nThe subscriptions include Rs {unmarried:,.0f} at the unmarried rates.")


def _labels(account: Account) -> list[str]:
    household = account.household
    return [household.reference, household.officer.name, household.rank.key, account.status]


def _figures(amounts: Amounts, form: str) -> list[str]:
    return [format(amount, f"z{form}") for amount in amounts.by_name().values()]


def _described(account: Account) -> dict[str, object]:
    members = [
        {"name": m.name, "relation": m.relation, "age": m.age, **m.amounts.by_name()}
        for m in account.members
    ]
    labels = dict(zip(_LABELS, _labels(account), strict=True))
    return {**labels, **account.amounts.by_name(), "members": members}
