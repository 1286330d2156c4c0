"""Peter Hardy's record of officers' children born in India, and the life table drawn from it."""

import numpy as np

from calc.book import Bound, Column, Figures, Logarithm, Table, cell, log
from calc.hannyngton.basis import Basis
from calc.hannyngton.observations import COUNT, TOTAL, observations
from calc.hannyngton.tables.conventions import WHOLE
from calc.hannyngton.tables.supporting.styles import Mantissa

RADIX = 100_000
LAST_AGE = 18
RETURNED = "Counted by Hardy from the officers' returns."
GROUPS = {
    "males": ("Boys", "Boys"),
    "females": ("Girls", "Girls"),
    "both": ("Together", "Children"),
    "double": ("Doubled", "Twice the children"),
}


def hardy_children(basis: Basis) -> Table:
    record = observations("hardy-children")
    figures = []
    for count in ("living", "dying"):
        rows = [*record.observed(f"males_{count}"), TOTAL]
        boys, girls, together = (f"{key}_{count}" for key in ("males", "females", "both"))
        figures += [
            *record.summed(boys, RETURNED),
            *record.summed(girls, RETURNED),
            Figures(together, rows, cell(boys) + cell(girls), COUNT),
            Figures(f"double_{count}", rows, 2 * cell(together), WHOLE),
        ]
    return Table(
        "Children born in India: lives and deaths",
        "How many children of Bengal officers passed through each year of age, and how many died"
        " in it, from returns made in 1850. This is Hannyngton's evidence that an English table"
        " will serve for them. Some counts end in a half, so the last two columns double them to"
        " give whole numbers.",
        "Age",
        [
            Column(
                f"{key}_{count}",
                count.title(),
                group,
                name=f"{who} {count} in Hardy's record",
                symbol=rf"\text{{{group.lower()}}}",
            )
            for key, (group, who) in GROUPS.items()
            for count in ("living", "dying")
        ],
        figures,
        show_steps=["both_living", "double_living"],
        labels={TOTAL: "Total"},
    )


def hardy_life_table(basis: Basis) -> Table:
    ages = np.arange(LAST_AGE + 1)
    years = ages[:-1]
    logs = Logarithm()
    two = Bound(1e-7, "It is the difference of two logarithms, each of seven places.")
    running = Bound(
        1e-7 * ages[1:],
        "The rounding of two seven-place logarithms is carried forward from each earlier year.",
    )
    rounded = Bound(1, "It is the difference of two numbers living, each rounded to a whole life.")
    entering, dying = (cell(f"double_{key}", table="hardy-children") for key in ("living", "dying"))
    onward = cell("log_living", shift=-1) + cell("log_p", shift=-1)
    return Table(
        "Unadjusted life table of children born in India",
        "This table turns Hardy's doubled counts into the survivors of 100,000 births, with no"
        " smoothing. Hannyngton suspected that some births went unrecorded, so he trusted it only"
        " from age 1.",
        "Age",
        [
            Column("enter", "Enter, $e$", "Numbers that", name="Children who enter the year"),
            Column("die", "Die", "Numbers that", name="Children who die in the year"),
            Column("survive", "Survive, $s$", "Numbers that", name="Children who survive the year"),
            Column("log_enter", r"$\log e$", name="Logarithm of those who enter"),
            Column("log_survive", r"$\log s$", name="Logarithm of those who survive"),
            Column("log_p", r"$\log p_x$", name="Logarithm of the chance of surviving"),
            Column("log_living", r"$\log l_x$", name="Logarithm of the number living"),
            Column("living", "$l_x$", name="Living of 100,000 born in India"),
            Column("dying", "$d_x$", name="Dying of 100,000 born in India"),
        ],
        [
            Figures("enter", years, entering, WHOLE),
            Figures("die", years, dying, WHOLE),
            Figures("survive", years, cell("enter") - cell("die"), WHOLE),
            Figures("log_enter", years, log(cell("enter")), logs),
            Figures("log_survive", years, log(cell("survive")), logs),
            Figures("log_p", years, cell("log_survive") - cell("log_enter"), logs, two),
            Figures("log_living", ages[:1], log(RADIX), Mantissa()),
            Figures("log_living", ages[1:], onward, Mantissa(), running),
            Figures("living", ages, 10 ** cell("log_living"), WHOLE),
            Figures("dying", years, cell("living") - cell("living", shift=1), WHOLE, rounded),
        ],
        show_steps=["log_p", "log_living", "dying"],
    )
