"""The reference for the Python API, written from the docstrings of the public names."""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from types import ModuleType
from typing import Any

__all__ = ["api", "api_index"]

_SECTIONS = {"Args:": "Argument", "Attributes:": "Attribute", "Raises:": "Error"}
_WIDEST_SIGNATURE = 76


def api(module: str, *names: str) -> str:
    """An entry for each of `names` in a module: its signature, docstring and public members."""
    imported = importlib.import_module(module)
    return "\n\n".join(block for name in names for block in _entry(imported, name))


def api_index(module: str) -> str:
    """A link to the entry for every public name, so that a strict build fails if one is missing."""
    names = sorted(importlib.import_module(module).__all__, key=str.lower)
    return " · ".join(f"[`{name}`](#{name})" for name in names)


def docstring_markdown(docstring: str) -> str:
    """Turn a docstring's lists of arguments into tables, and fence its examples."""
    blocks = []
    for block in inspect.cleandoc(docstring).split("\n\n"):
        heading, _, rest = block.partition("\n")
        if block.startswith(">>>"):
            blocks.append(f"```pycon\n{block}\n```")
        elif heading in _SECTIONS:
            rows = [f"| {_SECTIONS[heading]} | Meaning |", "|---|---|"]
            for item in re.split(r"\n(?= {4}\S)", rest):
                name, _, meaning = " ".join(item.split()).partition(": ")
                rows.append(f"| `{name}` | {meaning} |")
            blocks.append("\n".join(rows))
        else:
            blocks.append(block)
    return "\n\n".join(blocks)


def _entry(module: ModuleType, name: str) -> Iterator[str]:
    value = getattr(module, name)
    yield f"### `{name}` {{: #{name} }}"
    if not callable(value):
        raise ValueError(f"{name} has no docstring of its own: describe it on the page.")
    if not inspect.isclass(value):
        yield from _described(name, value)
        return
    members = {key: member for key, member in vars(value).items() if not key.startswith("_")}
    # A class with named constructors is not meant to be called directly.
    if not any(isinstance(member, classmethod) for member in members.values()):
        yield _signature(name, value)
    yield _docstring(name, value)
    for key, member in members.items():
        if isinstance(member, property | cached_property):
            first, _, rest = _docstring(key, member).partition("\n\n")
            definition = " ".join(first.split())
            yield f"`{name}.{key}`\n:   {definition}\n\n{rest}"
        elif inspect.isroutine(member):
            yield f"#### `{name}.{key}` {{: #{name}.{key} }}"
            yield from _described(key, getattr(value, key))


def _described(name: str, function: Any) -> tuple[str, str]:
    return _signature(name, function), _docstring(name, function)


def _docstring(name: str, value: Any) -> str:
    if not value.__doc__:
        raise ValueError(f"{name} is public but has no docstring.")
    return docstring_markdown(value.__doc__)


def _signature(name: str, function: Any) -> str:
    """The call as a user writes it. Types and shapes are in the docstring."""
    factories: dict[str, Any] = {}
    if dataclasses.is_dataclass(function):
        fields = dataclasses.fields(function)
        factories = {f.name: f.default_factory for f in fields if callable(f.default_factory)}
    parts: list[str] = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(p[0] == "*" for p in parts):
            parts.append("*")
        if parameter.name in factories:
            parts.append(f"{parameter.name}={factories[parameter.name].__name__}()")
        elif dataclasses.is_dataclass(parameter.default):
            parts.append(f"{parameter.name}={type(parameter.default).__name__}(...)")
        elif parameter.name != "self":
            parts.append(str(parameter.replace(annotation=parameter.empty)))
    call = f"{name}({', '.join(parts)})"
    if len(call) > _WIDEST_SIGNATURE:
        call = f"{name}(\n" + "".join(f"    {part},\n" for part in parts) + ")"
    return f"```python\n{call}\n```"
