"""The figures of the method page: one cell's values, and the audit's measured rates of error."""

import csv
import json
from collections import Counter
from typing import Any

from calc import edition
from calc.audit import Verdict
from calc.audit.priors import THRESHOLD, Priors
from calc.paths import DATA
from calc.site.markup.text import number, percent, plain_table

__all__ = [
    "audit_priors",
    "audit_sample",
    "cell_value",
    "placed_figures",
    "planted_by_table",
    "planted_faults",
    "stepped_share",
    "tripled_priors",
]

# The trials take too long to repeat in every build. tests/benchmarks/bench_audit.py stores them.
TRIALS = DATA / "audit-trials.json"
_KINDS = {
    "last digit": "Last digit misread",
    "second last digit": "Second last digit misread",
    "third last digit": "Third last digit misread",
    "not carried": "Error of arithmetic, not carried on",
    "carried": "Error of arithmetic, carried on",
}


def _trials() -> dict[str, Any]:
    found: dict[str, Any] = json.loads(TRIALS.read_text(encoding="utf-8"))
    return found


def cell_value(table_id: str, row: str | int, column: str | int, which: str) -> str:
    """A cell's `recomputed` or `as_worked` value, or what its step `gives`, in the book's style."""
    cell = edition.table(table_id).cells[str(row), str(column)]
    return cell.write(getattr(cell, which))


def stepped_share() -> str:
    """The share of the checked cells that have a step."""
    return percent(edition.stepped() / edition.tally().checked)


def audit_priors() -> dict[str, str]:
    """Each of the priors, and the `threshold`, in per cent."""
    chances = {**Priors()._asdict(), "threshold": THRESHOLD}
    return {name: percent(chance, 0) for name, chance in chances.items()}


def audit_sample() -> dict[str, str]:
    """The `cells` of the checked sample, and how many had a wrong `verdict` or a false `cause`."""
    lines = (DATA / "audit-sample.tsv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t")
    found = Counter(row["finding"] for row in rows)
    counts = found.total(), found["wrong verdict"], found["false cause"]
    return dict(zip(("cells", "verdict", "cause"), map(number, counts), strict=True))


def placed_figures() -> dict[str, str]:
    """How many figures of scrambled blocks are `placed`, and the most placed `by_chance`."""
    return {
        "placed": number(sum(bool(cell.placed) for cell in edition.cells())),
        "by_chance": number(sum(trial["placed_by_chance"] for trial in _trials().values())),
    }


def planted_faults() -> str:
    """What the audit made of each kind of planted fault, in each report."""
    rows = []
    for key, trial in _trials().items():
        for kind, name in _KINDS.items():
            count: Counter[str] = sum(map(Counter, trial["planted"][kind].values()), Counter())
            shares = (percent(count[of] / count["planted"]) for of in ("passed", "copies"))
            condemned = number(100 * count["condemned"] / count["planted"], 1)
            rows.append(
                [f"{key.title()}: {name.lower()}", number(count["planted"]), *shares, condemned]
            )
    headings = ["Fault", "Planted", "Pass as sound", "Called copies", "Others condemned, per 100"]
    return plain_table(headings, rows)


def planted_by_table() -> str:
    """The share of planted misreadings that pass as sound, by table and by digit."""
    rows = []
    for trial in _trials().values():
        for group in trial["planted"]["last digit"]:
            counts = [trial["planted"][kind][group] for kind in _KINDS if "digit" in kind]
            shares = (percent(count["passed"] / count["planted"]) for count in counts)
            rows.append([group, *shares, number(min(count["planted"] for count in counts))])
    return plain_table(
        ["Tables", "Last digit", "Second last", "Third last", "Tried for each"], rows
    )


def tripled_priors() -> str:
    """The copies and the unexplained cells, and the same with the chances of error tripled."""
    rows = [
        [
            edition.title(key),
            *(
                number(count)
                for verdict in (Verdict.COPY, Verdict.UNEXPLAINED)
                for count in (edition.tally(key)[verdict], trial["tripled"][verdict])
            ),
        ]
        for key, trial in _trials().items()
    ]
    return plain_table(["Report", "Copies", "If tripled", "Unexplained", "If tripled"], rows)
