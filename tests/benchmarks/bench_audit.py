"""The audit's rates of error on planted faults, and its counts under other priors.

The method page shows the stored result, so this fails if that is out of date. `--write` stores it.
"""

import gc
import json
import sys
from collections import Counter
from fnmatch import fnmatch

from calc import edition
from calc.audit import Tally, Verdict
from calc.audit.placed import find
from calc.audit.priors import Priors
from calc.audit.run import Auditor, read_transcriptions
from calc.site.macros.method import TRIALS
from tests.audit.planting import DIGITS, KINDS, Planter

ROUNDS = {"hannyngton": 6, "olifiers": 12}
SEED = 1870
# The most of the carried errors that may be called copies.
CARRIED_AS_COPIES = 0.03
# The control for displaced figures makes every computed value wrong by 1% to 10%, up and down.
FALSE_SCALES = [1 + per_cent / 100 for per_cent in range(-10, 11) if per_cent]

# The most misreadings that may pass, in per cent, for each of DIGITS. None is no goal.
MAIN, NINE_FIGURES, WIDE, OTHER = (15, 1, 0), (None, 90, 0), (None, 30, 5), (None, None, None)
GROUPS = {
    "hannyngton/joint-lives-*": ("Hannyngton's 41 tables of annuities", MAIN),
    "hannyngton/*-d-extended": ("Hannyngton's grids of D to nine figures", NINE_FIGURES),
    "hannyngton/*-d-*": ("Hannyngton's other grids of D", MAIN),
    "hannyngton/*": ("Hannyngton's other tables", OTHER),
    "olifiers/table-2": ("Olifiers' Table II", WIDE),
    "olifiers/table-3": ("Olifiers' Table III", WIDE),
    "olifiers/table-[4-7]": ("Olifiers' Tables IV to VII", WIDE),
    "olifiers/table-8": ("Olifiers' Table VIII", WIDE),
    "olifiers/table-1[01]": ("Olifiers' Tables X and XI", WIDE),
    "olifiers/*": ("Olifiers' Tables I, IX and XII, and examples", OTHER),
}


def group_of(table_id):
    return next(name for pattern, (name, _) in GROUPS.items() if fnmatch(table_id, pattern))


def measure(key):
    report = edition.report(key)
    auditor, printed = Auditor(report), read_transcriptions(report)
    tripled = Auditor(report, Priors(*(3 * prior for prior in Priors()))).judge(printed)
    tally = Tally.of(cell for name in printed for cell in tripled[name].cells.values())
    tables = auditor.judge(printed)
    by_chance = max(
        sum(
            len(find(tables[name], text, auditor.misreadings, scale))
            for name, text in printed.items()
        )
        for scale in FALSE_SCALES
    )
    planter = Planter(auditor, printed, group_of)
    return {
        "tripled": {verdict: tally[verdict] for verdict in (Verdict.COPY, Verdict.UNEXPLAINED)},
        "placed_by_chance": by_chance,
        "planted": {kind: planter.trial(kind, ROUNDS[key], SEED) for kind in KINDS},
    }


def misses(results):
    """Print each rate that has a goal, and say whether it misses."""
    goals, carried = dict(GROUPS.values()), Counter()
    for result in results.values():
        for kind, digit in DIGITS.items():
            for group, count in result["planted"][kind].items():
                goal, passed = goals[group][digit - 1], 100 * count["passed"] / count["planted"]
                if goal is not None:
                    print(
                        f"{group:44}{kind:18}{passed:5.1f}% of {count['planted']}, at most {goal}%"
                    )
                    yield passed > goal
        for count in result["planted"]["carried"].values():
            carried.update(count)
    share = carried["copies"] / carried["planted"]
    print(f"Carried errors called copies: {share:.1%}, at most {CARRIED_AS_COPIES:.0%}")
    yield share > CARRIED_AS_COPIES


def main(arguments):
    results = {key: measure(key) for key in edition.REPORT_KEYS}
    missed, text = sum(misses(results)), json.dumps(results, indent=1) + "\n"
    print(f"{missed} goals missed.")
    if "--write" in arguments:
        TRIALS.write_text(text, encoding="utf-8")
    elif text != TRIALS.read_text(encoding="utf-8"):
        print(f"{TRIALS.name} is out of date: run this script with --write.")
        missed += 1
    return bool(missed)


if __name__ == "__main__":
    gc.set_threshold(100_000)  # each round makes and drops a whole book of cells
    sys.exit(main(sys.argv[1:]))
