"""The `survivor-tables` command: its parser, and how it ends when something is wrong."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import metadata
from typing import Any

from calc.commands import check, families, family, officer, register, site
from calc.inputs.problems import InputNote

_COMMANDS = {
    "family": family,
    "families": families,
    "officer": officer,
    "register": register,
    "check": check,
    "site": site,
}
_BAD_INPUT, _INTERRUPTED, _CLOSED_PIPE = 1, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # closed by the caller
            setattr(sys, stream, open(os.devnull, "w"))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        status = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except BrokenPipeError:
        _abandon_output()
        return _CLOSED_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except ValueError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("there is not enough memory")
    except OSError as error:
        if error.filename is None:
            _abandon_output()
        return _fail(f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    return status


def _run(arguments: list[str]) -> int:
    # argparse would take a negative percentage for an option.
    for n in reversed(range(1, len(arguments))):
        if arguments[n - 1] == "--interest" and arguments[n].endswith("%"):
            arguments[n - 1 : n + 1] = [f"--interest={arguments[n]}"]
    try:
        options = _parser().parse_args(arguments)
    except SystemExit as stop:
        return int(stop.code or 0)
    with warnings.catch_warnings():
        warnings.simplefilter("default", InputNote)
        warnings.showwarning = _show_note
        _COMMANDS[options.command].run(options)
    return 0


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


def _fail(message: str) -> int:
    for line in message.splitlines():
        print(f"error: {line}", file=sys.stderr)
    return _BAD_INPUT


def _abandon_output() -> None:
    """Keep Python from failing again as it flushes standard output on the way out."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
