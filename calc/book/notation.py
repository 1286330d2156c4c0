"""How a step is written: for a reader, or as the formula of a spreadsheet."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calc.book.styles import MINUS

_NEGATIVE, ATOM = 0, 4
BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}


class Written(NamedTuple):
    """Part of a step, and how tightly it binds, which decides whether it needs brackets."""

    text: str
    binding: int


@dataclass(frozen=True)
class Notation:
    """The `signs` of operations, the `names` of functions, and the `figures` kept of a number."""

    signs: Mapping[str, str]
    names: Mapping[str, str]
    minus: str
    figures: int

    def operand(self, text: str) -> Written:
        return Written(text, _NEGATIVE if text.startswith(self.minus) else ATOM)

    def number(self, value: float) -> Written:
        shortest = repr(float(f"{value:.{self.figures}g}")).removesuffix(".0")
        return self.operand(shortest.replace("-", self.minus))

    def function(self, name: str, of: Written) -> Written:
        return Written(f"{self.names[name]}({of.text})", ATOM)

    def named(self, part: Any, written: Written) -> Written:
        """A part that has a symbol. Only a formula shows the symbol."""
        return written

    def operation(self, sign: str, left: Written, right: Written) -> Written:
        binding = BINDING[sign]
        # People and spreadsheets disagree on a^b^c, so a power always brackets what is under it.
        first = _bracketed(left, left.binding < binding + (sign == "^"))
        second = _bracketed(right, right.binding < binding + (sign in "-/^"))
        return Written(f"{first}{self.signs[sign]}{second}", binding)


def _bracketed(part: Written, needed: bool) -> str:
    return f"({part.text})" if needed else part.text


TEXT = Notation(
    {"+": " + ", "-": f" {MINUS} ", "*": " × ", "/": " ÷ ", "^": " ^ "},
    {"abs": "size of ", "ln": "ln", "log": "log", "whole": "whole part of "},
    MINUS,
    figures=7,
)
SPREADSHEET = Notation(
    {sign: sign for sign in BINDING},
    {"abs": "ABS", "ln": "LN", "log": "LOG10", "whole": "INT"},
    "-",
    figures=17,
)
