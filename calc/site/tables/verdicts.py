"""The verdicts as a reader meets them: their marks, their meanings and their tally."""

from html import escape

from calc.audit import AuditedTable, Cell, Tally, Verdict
from calc.audit.wording import MEANINGS, inherits, is_unprinted
from calc.site.markup.text import Html, number, percent, plain_table

_GLOSSES = {
    Verdict.EXACT: "agrees in every digit",
    Verdict.ROUNDING: "out only by his rounding",
    Verdict.METHOD: "a deliberate short cut or margin",
    Verdict.SLIP: "the author’s error, or inherits it",
    Verdict.COPY: "misread or misprinted",
    Verdict.UNREADABLE: "lost, and filled in",
    Verdict.UNEXPLAINED: "none of these",
}

ERRATA = (Verdict.SLIP, Verdict.COPY, Verdict.UNREADABLE, Verdict.UNEXPLAINED)
DIFFERENCES = (Verdict.METHOD, *ERRATA)

_INHERITED = "The step is right; the error starts in an earlier cell"


def badge(verdict: Verdict, inherited: bool = False) -> str:
    """The verdict's name, styled like its cells."""
    if inherited:
        return f'<span class="badge {verdict} inherited">inherited {verdict}</span>'
    return f'<span class="badge {verdict}">{verdict}</span>'


def mark(cell: Cell) -> str:
    """A cell's CSS classes."""
    if not is_unprinted(cell):
        return f"{cell.verdict} inherited" if inherits(cell) else str(cell.verdict)
    # It has no verdict, but a slip may start in it or pass through it.
    if not cell.slips:
        return "unprinted"
    return "slip inherited unprinted" if cell.inherited else "slip unprinted"


def key(audited: AuditedTable) -> str:
    """One line that counts each verdict and shows its mark, with the inherited errors apart."""
    later = Tally.of(filter(inherits, audited.cells.values()))
    entries = (
        f'<span title="{_INHERITED if inherited else MEANINGS[v]}">'
        f"{badge(v, inherited)} {number(count)}</span>"
        for v in Verdict
        for inherited, count in ((False, audited.tally[v] - later[v]), (True, later[v]))
        if count
    )
    return f'<p class="key">{" ".join(entries)}</p>'


def bar(tally: Tally, inputs: bool = True) -> str:
    """The cells as one bar, divided by verdict. Screen readers skip it."""
    parts = (
        f'<span class="tone-{v}" style="flex-grow:{tally[v]}"></span>'
        for v in Verdict
        if tally[v] and (inputs or v is not Verdict.INPUT)
    )
    return f'<span class="tally-bar" aria-hidden="true">{"".join(parts)}</span>'


def share(tally: Tally, verdict: Verdict) -> str:
    """The verdict's share of the checked cells, which never rounds a few cells down to none."""
    if verdict is Verdict.INPUT:
        return ""
    fraction = tally.share(verdict)
    return "<0.1%" if 0 < fraction < 0.0005 else percent(fraction)


def tally_table(tally: Tally) -> str:
    """Each verdict that occurs, with its count, its share and its meaning."""
    rows = (
        [Html(badge(v)), number(tally[v]), share(tally, v), MEANINGS[v]]
        for v in Verdict
        if tally[v]
    )
    return plain_table(["Verdict", "Cells", "Of those checked", "Meaning"], rows)


def summary(tally: Tally) -> str:
    """The checked cells as a bar, over a line for each verdict that occurs."""
    rows = "".join(
        f'<tr><th scope="row"><span class="swatch tone-{v}"></span>{v}</th><td>{gloss}</td>'
        f"<td>{number(tally[v])}</td><td>{escape(share(tally, v))}</td></tr>"
        for v, gloss in _GLOSSES.items()
        if tally[v]
    )
    return (
        f'<div class="summary">{bar(tally, inputs=False)}'
        f'<table class="verdicts" aria-label="Checked cells by verdict">{rows}</table></div>'
    )
