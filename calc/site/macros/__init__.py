"""The macros that pages call.

Every module here is found automatically. Each function in its `__all__` becomes a macro of that
name. A module may also define `generated_files()`, which maps the path of each further file in the
site to its contents or, if they are slow to make, to a function that may run in another process.
`early_files()` is the same, for functions that need no verdict and so can run during the audit.
"""

from collections.abc import Callable, Iterator
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Any

Job = Callable[[], str | bytes]
Contents = str | bytes | Job


def _modules() -> Iterator[ModuleType]:
    for found in iter_modules(__path__):
        yield import_module(f"{__name__}.{found.name}")


def all_macros() -> dict[str, Callable[..., object]]:
    """Every macro, by name."""
    macros: dict[str, Callable[..., object]] = {}
    for module in _modules():
        for name in getattr(module, "__all__", ()):
            if name in macros:
                raise ValueError(f"{module.__name__} defines a second macro called {name}.")
            macros[name] = getattr(module, name)
    return macros


def all_early_files() -> dict[str, Job]:
    """The function that makes each early file, by its path in the site."""
    return dict(_files("early_files"))


def all_generated_files() -> dict[str, Contents]:
    """Every generated file, early or not, by its path in the site."""
    files: dict[str, Contents] = {}
    for path, contents in (*_files("early_files"), *_files("generated_files")):
        if path in files:
            raise ValueError(f"The macros generate a second file at {path}.")
        files[path] = contents
    return files


def _files(kind: str) -> Iterator[tuple[str, Any]]:
    for module in _modules():
        yield from getattr(module, kind, dict)().items()
