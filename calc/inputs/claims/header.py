"""Find the header of a file of claims, or say what it lacks and which columns could supply it."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import product

from calc.inputs.claims import fields, words
from calc.inputs.claims.fields import (
    UNREAD,
    Choices,
    Layout,
    Match,
    Need,
    Rank,
    layout_of,
    matches,
    unmet,
)
from calc.inputs.formats.labels import column_named
from calc.inputs.formats.pages import NoHeader
from calc.inputs.formats.sheet import Sheet
from calc.inputs.formats.workbook import Page
from calc.inputs.problems import quoted

Offers = dict[Need, list[Match]]  # the columns that could meet each need

_FEWEST_HEADINGS, _MOST_OFFERED = 3, 12
_AMOUNT = r"[^\w\s]? ?[0-9][0-9.,'’\s]*[^\w\s]?"
_AGE = r"[0-9]{1,3}(?:[.,][0-9]+)?(?::\w+)?"
_DATE = r".*(?:[0-9]([-/.])\w+\1[0-9]|[a-z]{3}.* [0-9]{4}).*|[0-9]{5}|[0-9]{8}"
# What most of a column's cells must look like before it is offered for a field.
_CELLS = {
    "id": ".+",
    **dict.fromkeys(fields.PAY, _AMOUNT),
    **dict.fromkeys(("age", "spouse_age"), _AGE),
    "child_ages": rf"{_AGE}(?:[ ,;]+{_AGE})*",
    **dict.fromkeys(("born", "spouse_born", "child_born"), _DATE),
}


def with_header(page: Page, choices: Choices, decimal: str | None) -> Sheet:
    """Return the page as a sheet of claims, or raise NoHeader."""
    sheet = Sheet(page, partial(_lacks, choices), decimal, _may_cover_more_children)
    if not sheet.lacking:
        return sheet
    headings = sheet.headings
    listed = ", ".join(map(quoted, filter(None, headings[: 2 * _MOST_OFFERED])))
    if absent := _absent(choices, headings):
        message = f"{sheet.where}: no single column is headed {quoted(absent[0])}, among {listed}"
        raise NoHeader(message, len(sheet.lacking))
    found = matches(headings, choices)
    offers = _offers(sheet, layout_of(found), found)
    if not _are_enough(offers):
        # The cells may fit the other layout. If not, no choice would lead to a result.
        by_family = _offers(sheet, fields.BY_FAMILY, found)
        fits = len(by_family) <= len(offers) and _are_enough(by_family)
        offers = by_family if fits else {need: [] for need in offers}
    lines = []
    for need, columns in offers.items():
        advice = "; if one of these is right, add it:" if columns else ""
        if need == fields.CHILDREN and not columns:
            advice = "; if there are no children, add an empty column headed child_ages"
        wanted = " or ".join(field for field in need if field in _CELLS or field == "relation")
        lines.append(f"{sheet.where}: found no column for {wanted}{advice}")
        lines += [f"  {column.option(headings)}" for column in columns[:_MOST_OFFERED]]
    lines += [
        "a file of claims needs the fields id, relation, born and weekly_wage, or else id, "
        "widow_age, child_ages and wage",
        f"--column FIELD=HEADING says which column holds a field; the headings are {listed}",
    ]
    raise NoHeader("\n".join(lines), len(sheet.lacking))


def _offers(sheet: Sheet, layout: Layout, found: Sequence[Match]) -> Offers:
    free = sorted(set(range(len(sheet.headings))) - {match.place for match in found})
    return {
        need: [
            Match(Rank.LIKELY, field, place)
            for place, field in product(free, need)
            if _could_hold(field, sheet.sample[place])
        ]
        for need in unmet(layout, found)
    }


def _are_enough(offers: Offers) -> bool:
    """Say whether each need could have a column of its own. Any column could be an id."""
    wanting = [columns for need, columns in offers.items() if need != ("id",)]
    return all(wanting) and len({m.place for columns in wanting for m in columns}) >= len(wanting)


def _lacks(choices: Choices, cells: list[str]) -> list[str]:
    found = matches(cells, choices)
    lacking = [need[0] for need in unmet(layout_of(found), found)] + _absent(choices, cells)
    # Columns that are chosen by their letters would otherwise make a header of a title.
    return lacking or (["headings"] if sum(map(bool, cells)) < _FEWEST_HEADINGS else [])


def _absent(choices: Choices, headings: Sequence[str]) -> list[str]:
    return [name for _, name in choices if name != UNREAD and column_named(name, headings) is None]


def _may_cover_more_children(heading: str) -> bool:
    named = fields.field_of(heading)
    return named is not None and named[0] in fields.CHILDREN


def _could_hold(field: str, column: Sequence[str]) -> bool:
    cells = list(filter(None, column))
    if not cells:
        return field in fields.CHILDREN
    if field == "id" and any(_could_hold(other, cells) for other in ("relation", "born")):
        return all(map(str.isdigit, cells))
    if field == "relation":
        fitting = [cell for cell in cells if words.find_relation(cell) is not None]
    else:
        pattern = re.compile(_CELLS.get(field, ""), re.IGNORECASE)
        fitting = [cell for cell in cells if pattern.fullmatch(cell[:100])]
    return 2 * len(fitting) > len(cells)
