"""Ways of printing a figure that only the supporting tables use."""

import re
from dataclasses import dataclass

from calc.book import Decimals, Logarithm, Reading, Style

_FALSE_POINT = re.compile(r"^(\d)·(\d{6})$")
_WORDS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True)
class Continued:
    """Decimals whose whole number is printed only where it changes, with or without a point.

    >>> round(Continued(3).read("·136", near=2.1).value, 3)
    2.136
    """

    places: int

    @property
    def _style(self) -> Style:
        return Decimals(self.places, elided=True)

    def write(self, value: float, like: str = "") -> str:
        return self._style.write(value, like.lstrip("·."))

    def read(self, text: str, near: float) -> Reading | None:
        return self._style.read(text.lstrip("·."), near)


class FullWidth(Decimals):
    """As many decimals as a float can hold. The usual nudge for rounding would change the last."""

    def write(self, value: float, like: str = "") -> str:
        return f"{value:.{self.places}f}"


class Mantissa:
    """A seven-figure logarithm, where the text may put a point after a mantissa's first figure.

    >>> round(Mantissa().read("9·116791", near=4.9).value, 7)
    4.9116791
    """

    places = Logarithm().places

    def write(self, value: float, like: str = "") -> str:
        return Logarithm().write(value, _FALSE_POINT.sub(r"\1\2", like))

    def read(self, text: str, near: float) -> Reading | None:
        return Logarithm().read(_FALSE_POINT.sub(r"\1\2", text), near)


class Words:
    """A small number spelt out."""

    def write(self, value: float, like: str = "") -> str:
        return _WORDS[round(value)] if 0 <= round(value) < len(_WORDS) else f"{value:.0f}"

    def read(self, text: str, near: float) -> Reading | None:
        return Reading(float(_WORDS.index(text)), 1.0) if text in _WORDS else None
