"""The command line: which commands there are, and running the one that is asked for."""

import argparse
import sys
import warnings
from functools import cache
from importlib import metadata
from typing import Any

from calc.commands import check, explain, factors, families, family, officer, register, site, table
from calc.inputs.problems import InputNote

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
_PERCENTAGES = ("--interest", "--escalation")


def run(arguments: list[str]) -> int:
    """Run one command, and return 0 or the status of a wrong command line."""
    # argparse would take a negative percentage for an option.
    for n in reversed(range(1, len(arguments))):
        if arguments[n - 1] in _PERCENTAGES and arguments[n].endswith("%"):
            arguments[n - 1 : n + 1] = [f"{arguments[n - 1]}={arguments[n]}"]
    try:
        options = _parser().parse_args(arguments)
    except SystemExit as stop:
        return int(stop.code or 0)
    with warnings.catch_warnings():
        warnings.simplefilter("default", InputNote)
        warnings.showwarning = _show_note
        _COMMANDS[options.command].run(options)
    return 0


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


def _show_note(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"note: {message}", file=sys.stderr)
