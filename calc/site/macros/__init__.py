"""The macros that pages call.

Every module here, and in the package that a report declares as its `macros`, is found
automatically. Each function in its `__all__` becomes a macro of that name. A module may also define
`generated_files()`, which maps the path of each further file in the site to its contents.
"""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from calc import edition


def _modules() -> Iterator[ModuleType]:
    declared = (edition.report(key).macros for key in edition.REPORT_KEYS)
    for package in (__name__, *filter(None, declared)):
        for found in iter_modules(import_module(package).__path__):
            yield import_module(f"{package}.{found.name}")


def all_macros() -> dict[str, Callable[..., object]]:
    """Every macro, by name."""
    macros: dict[str, Callable[..., object]] = {}
    for module in _modules():
        for name in getattr(module, "__all__", ()):
            if name in macros:
                raise ValueError(f"{module.__name__} defines a second macro called {name}.")
            macros[name] = getattr(module, name)
    return macros


@cache
def all_generated_files() -> dict[str, str | bytes]:
    """Every generated file, by its path in the site."""
    files: dict[str, str | bytes] = {}
    for module in _modules():
        for path, contents in getattr(module, "generated_files", dict)().items():
            if path in files:
                raise ValueError(f"{module.__name__} generates a second file at {path}.")
            files[path] = contents
    return files
