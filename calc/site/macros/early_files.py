"""The files that a build starts on before it loads the macros."""

from collections.abc import Callable

from calc.site import early


def generated_files() -> dict[str, Callable[[], str | bytes]]:
    """Listed here too, so that no other module can take one of their paths."""
    return {path: make for batch in early.batches() for path, make in batch.items()}
