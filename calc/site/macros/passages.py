"""Retold passages, with the original wording beside them when the reader holds the texts.

A page wraps each passage, giving its link target, its number and its lines in the digital text:

    {% call passage("para-9", "9", report_key="174 185-187") %}
    The retelling, in Markdown.
    {% endcall %}
"""

import re
from collections.abc import Callable

from calc.site.markup.pages import hold
from calc.site.passages import originals, wording

__all__ = ["editor", "passage", "retelling"]

_NOT_A_LINK = {ord(bracket): f"&#{ord(bracket)};" for bracket in "[]"}
# Two columns need a wider page. Asking for that with :has() would slow every page of the site.
_WIDER_PAGE = "<style>.md-grid { max-width: 76rem; }</style>"


def retelling() -> str:
    """The label at the head of every retold page."""
    paired = bool(originals.texts())
    original = (
        "The original wording is shown as the digital text has it, misreadings included."
        if paired
        else "Do not quote it as the author’s wording."
    )
    label = (
        '<p class="retelling-label"><strong>This is a retelling, made by an AI model.</strong> '
        "It is in modern English, complete and in the original order. Paragraph numbers are the "
        f"author’s unless in square brackets; the headings are this edition’s. {original}</p>"
    )
    return hold(_WIDER_PAGE + label) if paired else label


def passage(anchor: str, number: str = "", *, caller: Callable[[], str], **source: str) -> str:
    """One passage. `source` is a single keyword: the report, set to the passage's lines."""
    known = originals.fingerprints()
    if len(source) != 1 or not source.keys() <= known.keys():
        raise ValueError(f"Passage {anchor} needs its lines in one of {list(known)}.")
    [(report, lines)] = source.items()
    original = original_wording(report, lines)
    name = f"Link to passage {number}" if number else "Link to this passage"
    return (
        f'\n<div class="passage{" passage--paired" if original else ""}" id="{anchor}" '
        f'data-lines="{lines}" markdown="1">\n'
        f'<div class="passage__number" data-search-exclude><a href="#{anchor}" '
        f'aria-label="{name}">{(number or "§").translate(_NOT_A_LINK)}</a></div>\n'
        f'<div class="passage__retold" markdown="1">\n\n{caller().strip()}\n\n</div>\n'
        f"{original and hold(original)}\n</div>\n"
    )


def editor(*, caller: Callable[[], str]) -> str:
    """A remark by this edition, set apart from the retelling."""
    return (
        '\n<div class="editor-note" role="note" markdown="1">\n\n'
        f"**Editor's note.** {caller().strip()}\n\n</div>\n"
    )


def line_spans(lines: str) -> list[range]:
    """Read a list of lines and runs of lines.

    >>> line_spans("174 185-187")
    [range(174, 175), range(185, 188)]
    """
    spans = []
    for part in lines.split() or [""]:
        match = re.fullmatch(r"(\d+)(?:-(\d+))?", part)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else None
        if not span:
            raise ValueError(f"Expected lines such as '174 185-187', not {lines!r}.")
        spans.append(span)
    return spans


def original_wording(report: str, lines: str) -> str:
    """Those lines of a report as a block quotation, or nothing if the reader lacks its text."""
    spans = line_spans(lines)
    text = originals.texts().get(report)
    if text is None:
        return ""
    where = ", ".join(f"{s[0]}–{s[-1]}" if len(s) > 1 else str(s[0]) for s in spans)
    noun = "line" if where.isdigit() else "lines"
    return (
        '<blockquote class="passage__original">'
        f'<p class="passage__source">Original wording, {noun} {where}</p>'
        f"{wording.typeset(text.paragraphs(spans))}</blockquote>"
    )
