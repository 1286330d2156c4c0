"""Text, numbers and plain tables as HTML."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from math import isfinite

from calc.book.styles import MINUS, round_half_up
from calc.site.markup.maths import flatten, mathml

_MATHS = re.compile(r"\$([^\s$](?:[^$]*[^\s$])?)\$")
_APOSTROPHE = re.compile(r"'(?<=[A-Za-z]{2}')")
_WORD = re.compile(r"[A-Za-z]{3}")
_TAG = re.compile(r"<[^>]+>")


class Html(str):
    """Finished markup, which `rich` leaves alone."""


def rich(text: str) -> str:
    """Plain text as HTML, with `$...$` typeset.

    >>> rich("if $x$ < 5")
    'if <math><mrow><mi>x</mi></mrow></math> &lt; 5'
    """
    return text if isinstance(text, Html) else _rich(text)


@cache
def _rich(text: str) -> str:
    parts = _MATHS.split(text)
    parts[::2] = [escape(_APOSTROPHE.sub("’", part), quote=False) for part in parts[::2]]
    parts[1::2] = [mathml(part) for part in parts[1::2]]
    return "".join(parts)


def plain(text: str) -> str:
    """Plain text with its formulae reduced to bare characters. It is not escaped."""
    return _MATHS.sub(lambda found: flatten(found[1]), text)


def number(value: float, places: int = 0, signed: bool = False) -> str:
    """A number with commas and a true minus sign. `signed` shows a plus too.

    >>> number(4813.4), number(-0.125, 2), number(3, signed=True), number(-0.001, 1)
    ('4,813', '−0.13', '+3', '0.0')
    """
    if not isfinite(value):
        raise ValueError(f"Cannot show {value} as a number.")
    size = round_half_up(abs(value), places)
    sign = "" if not size else MINUS if value < 0 else "+" if signed else ""
    return f"{sign}{size:,.{places}f}"


def percent(share: float, places: int = 1, signed: bool = False) -> str:
    """A fraction as a percentage.

    >>> percent(0.035)
    '3.5%'
    """
    return number(100 * share, places, signed) + "%"


def counted(count: int, noun: str) -> str:
    """A count with a noun whose plural is regular.

    >>> counted(1, "cell"), counted(1200, "cell")
    ('1 cell', '1,200 cells')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def scrolling(html: str, name: str) -> str:
    """`html` in a box that scrolls inside the page, by keyboard too."""
    label = escape(plain(name))
    return f'<div class="scroll" tabindex="0" role="group" aria-label="{label}">{html}</div>'


def plain_table(
    headings: Sequence[str], rows: Iterable[Sequence[object]], caption: str = ""
) -> str:
    """A table of text, as for `rich`. The first column heads the rows; figures align right."""
    body = [[rich(c if isinstance(c, str) else str(c)) for c in row] for row in rows]
    if any(len(row) != len(headings) for row in body):
        raise ValueError(f"Each row needs one cell under each of: {', '.join(headings)}.")
    align = [_alignment([row[i] for row in body]) for i in range(len(headings))]
    head = "".join(
        f'<th scope="col"{a}>{rich(h)}</th>' if h else "<td></td>"
        for h, a in zip(headings, align, strict=True)
    )
    lines = "".join(
        f'<tr><th scope="row"{align[0]}>{row[0]}</th>'
        + "".join(f"<td{a}>{c}</td>" for c, a in zip(row[1:], align[1:], strict=True))
        + "</tr>"
        for row in body
    )
    title = f"<caption>{rich(caption)}</caption>" if caption else ""
    table = (
        f'<table class="ruled">{title}<thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table>'
    )
    return scrolling(table, caption or "Table")


def _alignment(column: Sequence[str]) -> str:
    words = sum(bool(_WORD.search(_TAG.sub("", cell))) for cell in column)
    return ' class="words"' if 2 * words >= len(column) else ""
