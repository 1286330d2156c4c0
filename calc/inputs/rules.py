"""The rules of a family pension, from a versioned TOML file."""

import difflib
import math
import os
import re
import tomllib
from collections.abc import Collection
from dataclasses import fields
from typing import Any

from calc.inputs import numbers
from calc.inputs.problems import quoted
from calc.inputs.text import File, name_of, read_text
from calc.life.rules import Rules, Shares
from calc.paths import DATA

VERSION = 1
DEFAULT_RULES = "new-york-1914"

_STATES = ("widowed", "remarried", "orphaned")


def shipped_rules() -> list[str]:
    """Return the names of the rules that come with the package."""
    return sorted(path.stem for path in (DATA / "rules").glob("*.toml"))


def read_rules(file: File = DEFAULT_RULES, *, encoding: str | None = None) -> Rules:
    """Read rules from a TOML file, or by name: `new-york-1914` or `shared-pension`.

    Raises:
        ValueError: For an unknown version, an unknown or missing key, or an ambiguous share.

    >>> rules = read_rules("new-york-1914")
    >>> rules.widowed.widow, rules.age_limit
    (30.0, 18)
    """
    path = DATA / "rules" / f"{file}.toml" if file in shipped_rules() else file
    text = re.sub("\r+\n?", "\n", read_text(path, encoding=encoding)).replace("\xa0", " ")
    try:
        return _rules(tomllib.loads(text), os.path.basename(name_of(file)))
    except tomllib.TOMLDecodeError as error:
        unquoted = re.search(r"""^[^#"'\n]*%""", text, re.MULTILINE)
        hint = '; a percentage needs straight quotes, as in "30%"' if unquoted else ""
        raise ValueError(f"{name_of(file)} is not valid TOML: {error}{hint}") from None
    except (RecursionError, OverflowError):
        raise ValueError(f"{name_of(file)}: a value is too large or too deeply nested") from None
    except ValueError as error:
        raise ValueError(f"{name_of(file)}: {error}") from None


def _rules(document: dict[str, Any], default_name: str) -> Rules:
    version = document.pop("version", None)
    if version is None:
        raise ValueError(f"the file must begin with version = {VERSION}")
    if _number("version", version) != VERSION:
        raise ValueError(f"this release reads rules of version = {VERSION}, not {version!r}")
    _refuse_unknown(document, [field.name for field in fields(Rules)], "")
    for required in ("age_limit", *_STATES):
        if required not in document:
            hint = "; leave its table empty if it pays nothing" if required in _STATES else ""
            raise ValueError(f"{required} is missing{hint}")
    return Rules(
        name=str(document.get("name", default_name)),
        age_limit=_number("age_limit", document["age_limit"]),
        wage_ceiling=_number("wage_ceiling", document.get("wage_ceiling", math.inf)),
        cap=_share("cap", document["cap"]) if "cap" in document else math.inf,
        remarriage_sum=_share("remarriage_sum", document.get("remarriage_sum", 0)),
        **{state: _shares(state, document[state]) for state in _STATES},
    )


def _shares(state: str, table: object) -> Shares:
    if not isinstance(table, dict):
        raise ValueError(f"{state} must be a table, written [{state}]")
    _refuse_unknown(table, [field.name for field in fields(Shares)], f" in [{state}]")
    return Shares(**{name: _share(f"{state}.{name}", value) for name, value in table.items()})


def _share(name: str, value: object) -> float:
    try:
        return numbers.percentage(str(value), largest_bare=0.999)
    except ValueError as error:
        raise ValueError(f"{name} {error}") from None


def _number(name: str, value: Any) -> Any:
    if type(value) not in (int, float):
        raise ValueError(f"{name} must be a number without quotes, not {quoted(value)}")
    return float(value)


def _refuse_unknown(table: Collection[str], known: list[str], where: str) -> None:
    for name in table:
        if name not in known:
            near = difflib.get_close_matches(name.lower(), known, n=1)
            hint = f"did you mean {near[0]}?" if near else f"the keys are {', '.join(known)}"
            raise ValueError(f"unknown key {quoted(name)}{where}; {hint}")
