"""The page of one table: its purpose and formulae, the table, and how it was judged."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from calc import edition
from calc.audit import AuditedTable, Verdict
from calc.audit.verdicts import HALF
from calc.book import Figures
from calc.site import verdicts
from calc.site.maths import mathml
from calc.site.pages import begin, link
from calc.site.tables.causes import slip_link
from calc.site.tables.grid import render
from calc.site.text import counted, rich

_DAMAGED = (Verdict.COPY, Verdict.UNREADABLE, Verdict.UNEXPLAINED)
_REPORT_NAMES = {"hannyngton": "Hannyngton (1870)", "olifiers": "Olifiers (1915)"}


def opening(audited: AuditedTable) -> str:
    """The title and the purpose, which are all of the page that a search finds."""
    return f'<h1 id="title">{rich(audited.table.title)}</h1><p>{rich(audited.table.purpose)}</p>'


def body(audited: AuditedTable) -> str:
    """The rest of the page."""
    begin(f"{audited.id}.md")
    table = audited.table
    formulae = "".join(mathml(formula, block=True) for formula in table.formulae)
    apparatus = [
        _section("notes", "Notes", _list(map(rich, [*table.notes, *audited.notes]))),
        _section("verdicts", "Verdicts", _tally(audited)),
        _section("slips", "Slips that reach this table", _slips(audited)),
        _section("bounds", "Bounds on rounding", _bounds(audited)),
        _section("methods", "The author’s methods", _reasons(audited, _method)),
        _section("inputs", "Inputs", _reasons(audited, lambda figures: figures.given)),
    ]
    return (
        f'{_neighbours(audited)}<div class="formulae">{formulae}</div><div class="spread">'
        f"<div>{render(audited)}{_provenance(audited)}</div>"
        f'<div class="apparatus">{"".join(apparatus)}</div></div>'
    )


def _section(anchor: str, heading: str, content: str) -> str:
    return f'<h2 id="{anchor}">{heading}</h2>{content}' if content else ""


def _list(items: Iterable[str]) -> str:
    entries = "".join(f"<li>{item}</li>" for item in items)
    return f"<ul>{entries}</ul>" if entries else ""


def _definitions(items: Iterable[tuple[str, str]]) -> str:
    entries = "".join(f"<dt>{rich(term)}</dt><dd>{rich(text)}</dd>" for term, text in items)
    return f"<dl>{entries}</dl>" if entries else ""


def _neighbours(audited: AuditedTable) -> str:
    report = audited.id.partition("/")[0]
    tables = list(edition.tables(report).values())
    at = [table.id for table in tables].index(audited.id)
    links = [link(f"All tables of {_REPORT_NAMES[report]}", f"{report}/index.md")]
    for word, place in (("Previous", at - 1), ("Next", at + 1)):
        if 0 <= place < len(tables):
            links.append(link(f"{word}: {tables[place].table.title}", f"{tables[place].id}.md"))
    return f'<nav class="neighbours" aria-label="Other tables">{"".join(links)}</nav>'


def _provenance(audited: AuditedTable) -> str:
    lines = [cell.line for cell in audited.cells.values() if cell.line]
    origin = ""
    if lines:
        first, last = min(lines), max(lines)
        span = f"line {first}" if first == last else f"lines {first} to {last}"
        origin = f"From {span} of the digital text. "
    download = link("Download this table as CSV", f"downloads/{audited.id}.csv")
    return f'<p class="provenance">{origin}{download}.</p>'


def _tally(audited: AuditedTable) -> str:
    tally = audited.tally
    if not tally.checked:
        return f"<p>Nothing here is checked: its {counted(tally.total(), 'cell')} are inputs.</p>"
    rules = link("The method", "about/method.md")
    inputs = tally[Verdict.INPUT]
    left_out = f"This leaves out {counted(inputs, 'input')}. " if inputs else ""
    return f"{verdicts.summary(tally)}<p>{left_out}{rules} gives each verdict’s rule.</p>"


def _slips(audited: AuditedTable) -> str:
    reached = Counter(
        slip
        for cell in audited.cells.values()
        if cell.verdict is Verdict.SLIP
        for slip in cell.slips
    )
    return _list(
        f"{slip_link(audited.id, slip)}: {counted(count, 'cell')}"
        for slip, count in reached.most_common()
    )


def _by_reason(audited: AuditedTable, reason: Callable[[Figures], str]) -> dict[str, list[Figures]]:
    found: dict[str, list[Figures]] = {}
    for figures in audited.table.figures:
        if text := reason(figures):
            found.setdefault(text, []).append(figures)
    return found


def _where(audited: AuditedTable, runs: Sequence[Figures]) -> str:
    """The columns of `runs`, or in a worked example their steps."""
    table = audited.table
    if len(table.columns) == 1:
        rows = [table.labels.get(str(row), str(row)) for run in runs for row in run.rows]
        return "Throughout" if len(rows) == len(audited.cells) else "; ".join(rows)
    keys = dict.fromkeys(run.column for run in runs)
    if len(keys) == len(table.columns):
        return "Every column"
    by_group: dict[str, list[str]] = {}
    for column in table.columns:
        if column.key in keys:
            by_group.setdefault(column.group, []).append(column.label)
    return "; ".join(
        f"{group}{': ' if group else ''}{', '.join(labels)}" for group, labels in by_group.items()
    )


def _size(value: float) -> str:
    return np.format_float_positional(value, 3, fractional=False, trim="-").replace("-", "−")


def _bound(figures: Figures) -> str:
    if figures.bound is None:
        return ""
    origin = "a replay of his working" if figures.bound.replayed else "the recomputed value"
    return f"{figures.bound.reason} Measured from {origin}."


def _bound_size(audited: AuditedTable, runs: Sequence[Figures]) -> str:
    """The bound in units of the last printed place, where damage has not moved that place."""
    cells = (audited.cells.get((str(row), run.column)) for run in runs for row in run.rows)
    read = [cell for cell in cells if cell and cell.unit]
    sound = [cell for cell in read if cell.verdict not in _DAMAGED] or read
    sizes = [cell.tolerance / cell.unit - HALF for cell in sound]
    if not sizes:
        return ""
    low, high = (_size(max(0.0, round(size, 2))) for size in (min(sizes), max(sizes)))
    extent = high if low == high else f"{low} to {high}"
    return f"Bound, in units of the last place: {extent}. "


def _bounds(audited: AuditedTable) -> str:
    rows = [
        (_where(audited, runs), _bound_size(audited, runs) + reason)
        for reason, runs in _by_reason(audited, _bound).items()
    ]
    if not audited.tally.checked:
        return ""
    rule = (
        "A figure counts as rounding if replaying the author’s rounding gives it, or if it is out"
        " by no more than half a unit in its last place"
    )
    if not rows:
        return f"<p>{rule}. This table is allowed no further bound.</p>"
    return f"<p>{rule} plus its bound.</p>" + _definitions(rows)


def _method(figures: Figures) -> str:
    if figures.method is None:
        return ""
    if figures.method.between is None:
        return f"{figures.method.reason} It is replayed in the as-worked values."
    low, high = map(_size, figures.method.between)
    return f"{figures.method.reason} Printed minus recomputed may lie between {low} and {high}."


def _reasons(audited: AuditedTable, reason: Callable[[Figures], str]) -> str:
    found = _by_reason(audited, reason)
    return _definitions((_where(audited, runs), text) for text, runs in found.items())
