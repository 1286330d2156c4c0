"""Peter Hardy's record of officers' children born in India, and the life table drawn from it."""

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Logarithm, Table
from calc.hannyngton.annex.observations import COUNT, TOTAL, observations
from calc.hannyngton.annex.styles import WHOLE, Mantissa
from calc.hannyngton.basis import Basis
from calc.life.arrays import Floats

RADIX = 100_000
LAST_AGE = 18
RETURNED = "Counted by Hardy from the officers' returns."
GROUPS = {"males": "Boys", "females": "Girls", "both": "Together", "double": "Doubled"}


def _doubled(count: str) -> Floats:
    record = observations("hardy-children")
    return 2 * (record[f"males_{count}"] + record[f"females_{count}"])[:LAST_AGE]


def indian_children(basis: Basis) -> Floats:
    """The survivors of 100,000 births at each age to 18, by seven-figure logarithms if by hand."""
    return np.asarray(10 ** _log_living(basis))


def _log_surviving(basis: Basis) -> Floats:
    enter, die = _doubled("living"), _doubled("dying")
    log_survive, log_enter = basis.working.round(np.log10([enter - die, enter]), 7)
    return np.asarray(log_survive - log_enter)


def _log_living(basis: Basis) -> Floats:
    return np.cumsum([np.log10(RADIX), *_log_surviving(basis)])


def hardy_children(basis: Basis) -> Table:
    record = observations("hardy-children")
    rows = record.rows_and_total
    figures = []
    for count in ("living", "dying"):
        both = record.with_total(f"males_{count}") + record.with_total(f"females_{count}")
        for sex in ("males", "females"):
            figures += record.summed(f"{sex}_{count}", RETURNED, [Feed(f"both_{count}")])
        doubling = [Feed(f"double_{count}", factor=2)]
        figures.append(Figures(f"both_{count}", rows, both, COUNT, feeds=doubling))
        figures.append(Figures(f"double_{count}", rows, 2 * both, WHOLE))
    return Table(
        "Children born in India: lives and deaths",
        "How many children of Bengal officers passed through each year of age, and how many died"
        " in it, from returns made in 1850. It is Hannyngton's evidence that an English table"
        " will serve for them. Doubling clears the halves.",
        "Age",
        [
            Column(f"{key}_{count}", count.title(), group)
            for key, group in GROUPS.items()
            for count in ("living", "dying")
        ],
        figures,
        [r"\text{doubled} = 2\,(\text{boys} + \text{girls})"],
        labels={TOTAL: "Total"},
    )


def hardy_life_table(basis: Basis) -> Table:
    ages = np.arange(LAST_AGE + 1)
    years = ages[:-1]
    enter, die = _doubled("living"), _doubled("dying")
    living = basis.working.round(indian_children(basis), 0)
    log, log_p = Logarithm(), _log_surviving(basis)

    def next_age(row: str) -> int:
        return int(row) + 1

    two = Bound(1e-7, "It is the difference of two logarithms, each of seven places.")
    running = Bound(1e-7 * ages, "Each earlier year adds two logarithms of seven places.")
    rounded = Bound(1, "It is the difference of two numbers living, each rounded to a whole life.")
    from_enter = [Feed("survive"), Feed("log_enter", "log")]
    from_living = [Feed("log_living", row=next_age)]
    return Table(
        "Unadjusted life table of children born in India",
        "Turns Hardy's doubled counts into the survivors of 100,000 births, with no smoothing."
        " Hannyngton suspected that some births went unrecorded, and trusted it only from age 1.",
        "Age",
        [
            Column("enter", "Enter, $e$", "Numbers that"),
            Column("die", "Die", "Numbers that"),
            Column("survive", "Survive, $s$", "Numbers that"),
            Column("log_enter", r"$\log e$"),
            Column("log_survive", r"$\log s$"),
            Column("log_p", r"$\log p_x$"),
            Column("log_living", r"$\log l_x$"),
            Column("living", "$l_x$"),
            Column("dying", "$d_x$"),
        ],
        [
            Figures("enter", years, enter, WHOLE, feeds=from_enter),
            Figures("die", years, die, WHOLE, feeds=[Feed("survive", factor=-1)]),
            Figures("survive", years, enter - die, WHOLE, feeds=[Feed("log_survive", "log")]),
            Figures("log_enter", years, np.log10(enter), log, feeds=[Feed("log_p", factor=-1)]),
            Figures("log_survive", years, np.log10(enter - die), log, feeds=[Feed("log_p")]),
            Figures("log_p", years, log_p, log, two, from_living),
            Figures("log_living", ages, _log_living(basis), Mantissa(), running, from_living),
            Figures("living", ages, living, WHOLE, feeds=[Feed("dying")]),
            Figures("dying", years, -np.diff(living), WHOLE, rounded),
        ],
        [r"p_x = \frac{s}{e}", r"\log l_{x+1} = \log l_x + \log p_x", r"d_x = l_x - l_{x+1}"],
    )
