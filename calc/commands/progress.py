"""A progress bar, drawn only on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WIDTH = 30


@contextmanager
def progress_bar(unit: str) -> Iterator[Callable[[float, int], None]]:
    """Give a function to call with the share done and the count; erase the bar at the end."""
    terminal = sys.stderr.isatty()
    drawn = ""

    def show(done: float, count: int) -> None:
        nonlocal drawn
        if terminal:
            drawn = f"[{'#' * round(done * _WIDTH):-<{_WIDTH}}] {done:4.0%}  {count:,} {unit}"
            # The cursor returns to the left, so that a note can overwrite the bar.
            print(drawn, end="\r", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if drawn:
            print(" " * len(drawn), end="\r", file=sys.stderr, flush=True)
