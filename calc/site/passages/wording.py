"""The original wording as HTML.

The digital texts mark emphasis and headings as Markdown does, formulae as LaTeX, and columns with
tabs. Those are typeset. Anything else is text, and is escaped.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from html import escape, unescape
from itertools import groupby

from calc.site.markup.maths import mathml

_HEADING = re.compile(r"#{1,6} +(.+)")
_DISPLAYED = re.compile(r"\$\$(.+)\$\$")
_INLINE = re.compile(
    r"""
      \\(?P<literal>[*$_\#])
    | \$(?P<formula>[^\s$](?:[^$]*[^\s$\\])?)\$(?!\d)
    | \*\*(?P<strong>[^\s*](?:.*?[^\s\\])?)\*\*
    | \*(?P<em>[^\s*](?:.*?[^\s\\])??)\*
    | <b>(?P<b>.+?)</b>
    | <i>(?P<i>.+?)</i>
    | (?P<entity>&(?:amp|lt|gt);)
    """,
    re.VERBOSE,
)
_RAISED_POINT = re.compile(r"(?<=\d)(?:\\cdot|·)(?=\d)|(?P<words>\\text\{[^}]*\})")
_COMMAND = re.compile(r"\\([A-Za-z]+)")
# Other commands could make links or styles, so a formula that has one is shown as text.
_KNOWN_COMMANDS = frozenset(
    {"bar", "begin", "cdot", "end", "frac", "log", "quad", "sum", "text", "times", "underline"}
)


def typeset(paragraphs: Sequence[Sequence[str]]) -> str:
    r"""Paragraphs, each a list of lines.

    >>> typeset([["## Plums", r"cost 2*l.* \* <each>"], ["Figs\t4"]])
    ... # doctest: +NORMALIZE_WHITESPACE
    '<p><strong>Plums</strong><br>cost 2<em>l.</em> * &lt;each&gt;</p><div class="columns"
    tabindex="0"><table class="plain"><tr><td>Figs</td><td>4</td></tr></table></div>'
    """
    return "".join(
        _LAYOUTS[kind](list(lines))
        for paragraph in paragraphs
        for kind, lines in groupby(paragraph, key=_kind)
    )


def _kind(line: str) -> str:
    return "columns" if "\t" in line else "formulae" if _DISPLAYED.fullmatch(line) else "prose"


def _prose(lines: list[str]) -> str:
    return f"<p>{'<br>'.join(map(_line, lines))}</p>"


def _columns(lines: list[str]) -> str:
    rows = ("".join(f"<td>{_inline(cell)}</td>" for cell in line.split("\t")) for line in lines)
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<div class="columns" tabindex="0"><table class="plain">{table}</table></div>'


def _formulae(lines: list[str]) -> str:
    return "".join(_formula(line[2:-2], block=True) for line in lines)


_LAYOUTS = {"prose": _prose, "columns": _columns, "formulae": _formulae}


def _line(line: str) -> str:
    heading = _HEADING.fullmatch(line)
    return f"<strong>{_inline(heading[1])}</strong>" if heading else _inline(line)


def _inline(text: str) -> str:
    parts, done = [], 0
    for found in _INLINE.finditer(text):
        parts += [escape(text[done : found.start()], quote=False), _marked(found)]
        done = found.end()
    return "".join(parts) + escape(text[done:], quote=False)


def _marked(found: re.Match[str]) -> str:
    kind = str(found.lastgroup)
    if kind == "formula":
        return _formula(found[kind], block=False)
    if kind in ("literal", "entity"):
        return escape(unescape(found[kind]), quote=False)
    return f"<{kind}>{_inline(found[kind])}</{kind}>"


def _formula(latex: str, block: bool) -> str:
    """A formula, or its source as text if the machine's reading of it cannot be typeset."""
    if _KNOWN_COMMANDS.issuperset(_COMMAND.findall(latex)):
        with suppress(ValueError):
            return mathml(_RAISED_POINT.sub(lambda at: at["words"] or r"\text{·}", latex), block)
    source = f"<code>{escape(latex, quote=False)}</code>"
    return f"<p>{source}</p>" if block else source
