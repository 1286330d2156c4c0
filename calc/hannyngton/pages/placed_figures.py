"""The figures recovered from the scrambled blocks of Hannyngton's text, and the control."""

import json
from collections import Counter

from calc import edition
from calc.audit.placed import FALSE_SCALES, Evidence
from calc.paths import DATA
from calc.site.markup.text import number, plain_table

__all__ = ["hannyngton_placed"]

_NAMES = {
    Evidence.RUN: "Moved with a run",
    Evidence.OWN_PLACE: "In its own place, with one faulty digit",
    Evidence.LIKENESS: "Moved alone, and placed by likeness only",
}

# The most that the search places by chance. It is stored to spare each build; a test checks it.
CONTROL = DATA / "hannyngton" / "placed-by-chance.json"


def hannyngton_placed() -> str:
    """How many figures each kind of evidence places, on true values and on false ones."""
    placed = Counter(cell.placed for cell in edition.cells("hannyngton"))
    by_chance = json.loads(CONTROL.read_text(encoding="utf-8"))
    rows = [[name, number(placed[kind]), number(by_chance[kind])] for kind, name in _NAMES.items()]
    return plain_table(["Evidence", "Placed", f"Most in {len(FALSE_SCALES)} false trials"], rows)
