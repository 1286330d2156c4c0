"""A progress bar, drawn only on a terminal."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
Show = Callable[[float, int], None]

_FORMAT = "{bar:30} {percentage:3.0f}%  {desc}, {remaining} left"
_WIDTH, _ITEMS_PER_UPDATE = 79, 1000


@contextmanager
def progress_bar(unit: str) -> Iterator[Show]:
    """Give a function to call with the share done and the count; erase the bar at the end."""
    if not sys.stderr.isatty():
        yield lambda done, count: None
        return
    from tqdm import tqdm

    # With no size given, tqdm draws nothing on a terminal that reports none.
    bar = tqdm(desc=f"0 {unit}", total=1, leave=False, bar_format=_FORMAT, ncols=_WIDTH, nrows=24)
    with bar:

        def show(done: float, count: int) -> None:
            bar.n = done
            bar.set_description_str(f"{count:,} {unit}")

        yield show


def erase_bar() -> None:
    """Clear the terminal's line, which may hold a bar, so that a message can be printed on it."""
    if sys.stderr.isatty():
        sys.stderr.write(f"\r{' ' * _WIDTH}\r")


def counted(items: Sequence[T], show: Show) -> Iterator[T]:
    """Yield the items, and show how many have gone."""
    for start in range(0, len(items), _ITEMS_PER_UPDATE):
        yield from items[start : start + _ITEMS_PER_UPDATE]
        count = min(start + _ITEMS_PER_UPDATE, len(items))
        show(count / len(items), count)
