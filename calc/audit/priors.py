"""What the audit assumes before it sees a figure. These were fixed before any count was taken.

Do not adjust them to move a count. The method page shows what tripling them does.
"""

from typing import NamedTuple


class Priors(NamedTuple):
    """The chances of the author's own faults. Those of misreading are learnt from the text."""

    # A step goes wrong. The named slips are one in 250 of Hannyngton's steps, and they are only
    # the errors that he was seen to carry on, so this allows more than as many again.
    fault: float = 0.01
    # An error in a working figure that is not printed shows in a neighbouring cell as well.
    # Nothing measures this. Most steps have no such figure, so it is well under a half.
    shared: float = 0.1
    # A later step takes the right figure although he wrote down a wrong one. About one named
    # slip in twenty has such a step.
    escape: float = 0.05


# The share of his faults that change one digit. The rest are of any size, with each order of
# magnitude as likely as the next. The named slips are about half of each kind.
ONE_DIGIT = 0.5
# An account is accepted when it has this share of the probability: the customary level.
THRESHOLD = 0.95
# Added to the count of each kind of misreading, so that one never seen is still possible.
UNSEEN = 0.5
# A table is taken to be as damaged as the whole text until it has about this many proved copies.
TABLE_EVIDENCE = 3
# In a scrambled block, a figure is as likely as not to be a reading of no nearby cell. If it is
# one, it is as likely as not to have moved as its neighbours did.
STRAY = 0.5
