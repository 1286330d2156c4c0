"""Options that several commands share."""

import argparse
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from calc.inputs.problems import note
from calc.inputs.rules import DEFAULT_RULES, read_rules, shipped_rules
from calc.inputs.shipped import LIFE_TABLES, REMARRIAGE_TABLES
from calc.inputs.tables.read import read_life_table, read_remarriage
from calc.inputs.values import dates, numbers
from calc.life.family import FamilyBasis
from calc.life.remarriage import Remarriage
from calc.life.rules import Rules
from calc.life.table import LifeTable

T = TypeVar("T")

_DECIMAL_MARKS = {"point": ".", "comma": ","}
_FILL_HINT = "; --fill-mortality can supply the ages that --mortality lacks"


def argument(parse: Callable[[str], T]) -> Callable[[str], T]:
    """Adapt a parser so that argparse shows its own message."""

    def parse_argument(text: str) -> T:
        try:
            return parse(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse_argument


years = argument(numbers.years)


@argument
def path(text: str) -> str:
    """Refuse an empty path, which is usually an unset variable in a script."""
    if not text:
        raise ValueError("the path is empty")
    return text


@argument
def _interest(text: str) -> float:
    percent = numbers.percentage(text, largest_bare=0.2)
    if not -10 <= percent <= 50:
        raise ValueError(f"must be from -10% to 50%, not {percent:g}%")
    return percent / 100


def add_interest(parser: argparse._ActionsContainer, whose: str) -> None:
    """Add --interest."""
    parser.add_argument(
        "--interest",
        type=_interest,
        metavar="RATE",
        help=f"yearly interest, as 3.5%% or 0.035 (default: {whose} rate)",
    )


def add_json(parser: argparse._ActionsContainer) -> None:
    """Add --json."""
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_encoding(parser: argparse._ActionsContainer) -> None:
    """Add --encoding."""
    parser.add_argument(
        "--encoding", metavar="NAME", help="of files that are neither Unicode nor Windows-1252"
    )


def add_dates(parser: argparse._ActionsContainer) -> None:
    """Add --dates."""
    parser.add_argument(
        "--dates",
        choices=dates.ORDERS,
        help="how to read 03/04/1990, where a file leaves it in doubt",
    )


def add_out(parser: argparse._ActionsContainer) -> None:
    """Add --out."""
    parser.add_argument(
        "--out",
        type=path,
        metavar="FILE",
        help="write CSV here, or a workbook if the name ends in .xlsx; - for standard output",
    )


def add_basis(parser: argparse.ArgumentParser) -> None:
    """Add the options that choose a basis and rules."""
    group = parser.add_argument_group(
        "basis and rules (default: Olifiers' and the 1914 law)",
        "A table may be CSV, a workbook, XTbML or soa:NUMBER. FILE#PART chooses within it.",
    )
    add_interest(group, "Olifiers'")
    for flag, metavar, explanation in (
        ("--mortality", "FILE", f"life table for spouse and children, or {', '.join(LIFE_TABLES)}"),
        ("--child-mortality", "FILE", "another life table for the children"),
        ("--remarriage", "FILE|none", f"rates of remarriage, or {', '.join(REMARRIAGE_TABLES)}"),
        ("--rules", "FILE", f"rules in TOML, or one of: {', '.join(shipped_rules())}"),
    ):
        group.add_argument(flag, type=path, metavar=metavar, help=explanation)
    group.add_argument(
        "--fill-mortality",
        type=path,
        action="append",
        default=[],
        metavar="FILE",
        help="a life table for the ages that --mortality lacks; may be repeated",
    )
    group.add_argument(
        "--close-table",
        action="store_true",
        help="if a life table stops with many still alive, let them die within the year",
    )
    reading = parser.add_argument_group("reading files")
    add_encoding(reading)
    reading.add_argument(
        "--decimal",
        choices=_DECIMAL_MARKS,
        help="the decimal mark, where a file leaves it in doubt",
    )


def decimal_mark(options: argparse.Namespace) -> str | None:
    """Return the mark that --decimal names."""
    return _DECIMAL_MARKS.get(options.decimal)


def life_table(options: argparse.Namespace, file: str, fill: Sequence[str] = ()) -> LifeTable:
    """Read a life table as the options say."""
    mark = decimal_mark(options)
    table = read_life_table(file, encoding=options.encoding, decimal=mark, fill=fill)
    return table.close() if options.close_table else table


def remarriage(options: argparse.Namespace, file: str) -> Remarriage | None:
    """Read rates of remarriage as the options say, or return None for "none"."""
    if file.lower() == "none":
        return None
    return read_remarriage(file, encoding=options.encoding, decimal=decimal_mark(options))


def basis_and_rules(options: argparse.Namespace) -> tuple[FamilyBasis, Rules]:
    """Return Olifiers' basis and the 1914 law, with whatever the options replace."""
    from calc.olifiers.basis import book_basis

    basis = book_basis().family_basis()
    if options.interest is not None:
        basis = replace(basis, interest=options.interest)
    if options.mortality:
        table = life_table(options, options.mortality, options.fill_mortality)
        basis = replace(basis, mortality=table)
    elif options.fill_mortality:
        raise ValueError("--fill-mortality supplies the ages that --mortality lacks; give both")
    if options.child_mortality:
        basis = replace(basis, child_mortality=life_table(options, options.child_mortality))
    if options.remarriage:
        basis = replace(basis, remarriage=remarriage(options, options.remarriage))
    return basis, read_rules(options.rules or DEFAULT_RULES, encoding=options.encoding)


def note_new_widows(basis: FamilyBasis, remedy: str) -> None:
    """Say what select rates assume when the years since widowhood are not given."""
    if basis.remarriage and basis.remarriage.select_years:
        note(
            "the rates of remarriage depend on the years since widowhood, taken here as 0; "
            f"give {remedy} if that is wrong"
        )


def for_the_command(cause: object) -> str:
    """Reword a library error so that it names an option in place of a method."""
    text = str(cause).replace("with close()", "with --close-table")
    # An age above a table's last is likelier to be a slip than a gap in the table.
    return re.sub(
        r"age (\d+) is outside the life table, which runs from (\d+) to \d+",
        lambda found: found[0] + (_FILL_HINT if int(found[1]) < int(found[2]) else ""),
        text,
    )
