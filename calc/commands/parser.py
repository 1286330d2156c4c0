"""The command line: which commands there are, and running the one that is asked for."""

import argparse
from contextlib import suppress
from functools import cache
from importlib import metadata

from calc.commands import check, explain, factors, families, family, officer, register, site, table
from calc.commands.remarks import printing_remarks
from calc.inputs.values.dates import calendar_date

_COMMANDS = {
    "family": family,
    "families": families,
    "factors": factors,
    "officer": officer,
    "register": register,
    "table": table,
    "explain": explain,
    "check": check,
    "site": site,
}
_PERCENTAGES, _DAYS = ("--interest", "--escalation"), ("--on", "--date")


def run(arguments: list[str]) -> int:
    """Run one command, and return 0 or the status of a wrong command line."""
    try:
        options = _parser().parse_args(_prepared(arguments))
    except SystemExit as stop:
        return int(stop.code or 0)
    with printing_remarks():
        _COMMANDS[options.command].run(options)
    return 0


def _prepared(arguments: list[str]) -> list[str]:
    """Join some options to their values, where argparse cannot read a value by itself.

    It would take a negative percentage for an option, and a date may depend on --dates.
    """
    joined: list[str] = []
    for word in arguments:
        flag = joined[-1] if joined else ""
        if (flag in _PERCENTAGES and word.endswith("%")) or flag in (*_DAYS, "--dates"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    pairs = [word.partition("=")[::2] for word in joined]
    if order := dict(pairs).get("--dates"):
        for place, (flag, value) in enumerate(pairs):
            if flag in _DAYS:
                with suppress(ValueError):  # which the option's own parser will report
                    joined[place] = f"{flag}={calendar_date(value, order)}"
    return joined


@cache
def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="survivor-tables",
        description="Value pensions for widows and orphans, and build the edition of "
        "Hannyngton (1870) and Olifiers (1915).",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=_version())
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, command in _COMMANDS.items():
        summary = command.__doc__
        command.add_arguments(
            commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        )
    return parser


def _version() -> str:
    try:
        return f"survivor-tables {metadata.version('survivor-tables')}"
    except metadata.PackageNotFoundError:
        return "survivor-tables (not installed)"
