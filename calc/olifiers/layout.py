"""Where the book prints the figure for each child of a family."""

import numpy as np

from calc.book import Decimals

THOUSANDTHS = Decimals(3)
HALF_A_PLACE = 0.0005

NUMERALS = dict(
    enumerate(("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"), 1)
)
ORDINALS = dict(
    enumerate(
        ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"), 1
    )
)

# The rank that stands for each column of Table IX.
ORPHAN_RANKS = (1, 5, 6, 7, 8, 9)
LAST_RANK_WITH_WIDOW = 8

# The ages that he calculated, between which he drew straight lines. The preface names the widows'.
# The children's are where the lines of Table VIII meet.
PIVOT_WIDOWS = np.array([20, 22, 25, 27, *range(30, 61, 2)])
PIVOT_CHILDREN = np.array([7, 10, 13, 15, 17])


def widow_table(rank: int) -> int:
    """The number of the table for a child of this rank beside a widow."""
    return rank + 1 if rank < 3 else rank


def orphan_column(rank: int) -> str:
    """The column of Table IX for a child of this rank."""
    return "first-four" if rank <= 4 else ORDINALS[rank]


def youngest_printed(rank: int, widow: bool = True) -> int:
    """The youngest age that the book prints for a child of this rank."""
    if widow:
        return min(rank - 1, 1) if rank <= 3 else rank - 1
    return 0 if rank <= 4 else rank - 2
