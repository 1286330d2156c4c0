"""Tables, charts and figures for the page on what the bases were worth."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from calc.hannyngton import worth
from calc.hannyngton.basis import book_basis
from calc.hannyngton.orphans import DAUGHTER, contribution
from calc.hannyngton.scheme import RANKS
from calc.life.arrays import Floats
from calc.olifiers.basis import WIDOW_AGES
from calc.olifiers.basis import book_basis as olifiers_basis
from calc.olifiers.worth import savings
from calc.site.charts import Series, line_chart
from calc.site.text import number, percent, plain_table

__all__ = [
    "break_even_chart",
    "break_even_table",
    "brown_children_table",
    "brown_officers_table",
    "half_pension_table",
    "savings_chart",
    "savings_table",
    "worth_figure",
]

FAMILIES = {
    "Widow of 20, alone": (20, ()),
    "Widow of 30, alone": (30, ()),
    "Widow of 50, alone": (50, ()),
    "Widow of 30; children of 11 and 17": (30, (11, 17)),
    "Widow of 30; children of 5, 11 and 17": (30, (5, 11, 17)),
    "Widow of 30; children of 2, 4, 7 and 8": (30, (2, 4, 7, 8)),
    "Widow of 30; six children": (30, (1, 3, 5, 7, 9, 11)),
    "Widow of 40; eight children": (40, (1, 3, 5, 7, 9, 11, 13, 15)),
    "No widow; six children": (np.nan, (1, 3, 5, 7, 9, 11)),
}
SIX_CHILDREN = FAMILIES["Widow of 30; six children"][1]


@cache
def _margins() -> dict[str, Floats]:
    return worth.margins(book_basis())


@cache
def _break_even(kind: str) -> list[float]:
    return [worth.crossing(worth.RATES, margin) for margin in _margins()[kind].T]


@cache
def _costs() -> tuple[worth.Costs, worth.Costs]:
    """On the author's basis, and with Brown's officers."""
    return worth.costs(book_basis()), worth.costs(worth.with_browns_officers(book_basis()))


@cache
def _half_pensions() -> dict[float, worth.Costs]:
    return worth.half_pension_costs(book_basis())


def _rise(times: float) -> Floats:
    """What half pensions add to the value of each rank's pension, as a share."""
    return _half_pensions()[times].pension_factor / _costs()[0].pension_factor - 1


@cache
def _balancing_speeds() -> list[float]:
    rises = np.array([_rise(times) for times in worth.SPEEDS])
    return [worth.crossing(worth.SPEEDS, rise) for rise in rises.T]


@cache
def _figures() -> dict[str, str]:
    basis, (his, browns) = book_basis(), _costs()
    slow = worth.with_browns_daughters(basis)
    added, speeds = browns.marriage - his.marriage, _balancing_speeds()
    widow, large = (savings(olifiers_basis(), 30, ages) for ages in ((), SIX_CHILDREN))
    special = savings(olifiers_basis(), 30, graduation="special")

    def span(shares: Floats | list[float], places: int) -> str:
        return f"{percent(min(shares), places)} to {percent(max(shares), places)}"

    return {
        "break-even": span(_break_even("marriage"), 2),
        "son-break-even": percent(_break_even("children")[0], 2),
        "daughter-break-even": percent(_break_even("children")[1], 2),
        "half-pensions": span(_rise(1), 0),
        "half-pensions-faster": span(_rise(worth.NEISONS_QUICKENING), 0),
        "balancing-speed": f"{number(min(speeds), 1)} to {number(max(speeds), 1)}",
        "brown-officers": f"Rs {number(added.min())} to Rs {number(added.max())}",
        "daughter": number(contribution(DAUGHTER, basis).computed, 2),
        "brown-daughter": number(contribution(DAUGHTER, slow).computed, 2),
        "marrying-under-20": percent(basis.daughters_marrying[15:20].mean(), 2),
        "remarriage": percent(float(widow.remarriage / (widow.value + widow.remarriage))),
        "remarriage-special": percent(
            float(special.remarriage / (special.value + special.remarriage))
        ),
        "cap": percent(float(large.cap / (large.value + large.cap))),
    }


def worth_figure(name: str) -> str:
    """One figure for the page's sentences."""
    if name not in _figures():
        raise ValueError(f"There is no figure {name!r}; choose from {', '.join(_figures())}.")
    return _figures()[name]


def _rupees(sums: Iterable[float]) -> list[str]:
    return [number(each) for each in sums]


def _by_rank(caption: str, rows: dict[str, list[str]]) -> str:
    """A column for each rank. A row for promotion has nothing for the first."""
    lines = ([label, *["–"] * (len(RANKS) - len(row)), *row] for label, row in rows.items())
    return plain_table(["", *(rank.name for rank in RANKS)], lines, caption)


def break_even_table() -> str:
    """Each donation as adopted and as computed, and the rate at which the two are equal."""
    his = _costs()[0]
    return _by_rank(
        "Donations in rupees, and the rate of interest that each needs",
        {
            "Ages of husband and wife": [f"{rank.age}, {rank.wife_age}" for rank in RANKS],
            "On marriage: adopted": _rupees(rank.marriage for rank in RANKS),
            "On marriage: cost at 4½%": _rupees(his.marriage),
            "On marriage: covered down to": [percent(rate, 2) for rate in _break_even("marriage")],
            "On promotion: adopted": _rupees(rank.promotion for rank in RANKS[1:]),
            "On promotion: cost at 4½%": _rupees(his.promotion),
            "On promotion: covered down to": [
                percent(rate, 2) for rate in _break_even("promotion")
            ],
        },
    )


def break_even_chart() -> str:
    """The margin in each donation on marriage, against interest."""
    return line_chart(
        "The margin in the donation on marriage",
        "Every rank's margin is small at 4½%, and turns to a loss before interest falls to 4%."
        " The higher the rank, the faster the margin changes.",
        [
            Series(rank.name, (100 * worth.RATES).round(1), margin)
            for rank, margin in zip(RANKS, _margins()["marriage"].T, strict=True)
        ],
        x_label="Interest, per cent",
        y_label="Adopted less computed, rupees",
        places=0,
    )


def half_pension_table() -> str:
    """What half pensions on remarriage would add, with and without faster remarriage."""
    rows = {"Donation with no half pension": _rupees(_costs()[0].marriage)}
    for label, times in (("Half pension", 1), ("Also 50% faster", worth.NEISONS_QUICKENING)):
        rows[f"{label}: donation"] = _rupees(_half_pensions()[times].marriage)
        rows[f"{label}: pension's value"] = [percent(r, signed=True) for r in _rise(times)]
    rows["Speed that would pay for it"] = [f"× {number(s, 1)}" for s in _balancing_speeds()]
    return _by_rank("The cost of half pensions, with donations on marriage in rupees", rows)


def brown_officers_table() -> str:
    """The donations if officers died as Brown observed."""
    his, browns = _costs()
    return _by_rank(
        "Donations in rupees, on two tables of officers' mortality",
        {
            "On marriage: adopted": _rupees(rank.marriage for rank in RANKS),
            "On marriage: Hannyngton's table": _rupees(his.marriage),
            "On marriage: Brown's Table A": _rupees(browns.marriage),
            "On promotion: adopted": _rupees(rank.promotion for rank in RANKS[1:]),
            "On promotion: Hannyngton's table": _rupees(his.promotion),
            "On promotion: Brown's Table A": _rupees(browns.promotion),
        },
    )


def brown_children_table() -> str:
    """A father's subscription for each child, on Brown's rates."""
    basis = book_basis()
    officers = worth.with_browns_officers(basis)
    bases = {
        "Hannyngton's basis": basis,
        "Fathers die by Table A": officers,
        "Daughters marry by Table E": worth.with_browns_daughters(basis),
        "The same, each rate at its band's first age": worth.with_browns_daughters(
            basis, at_first_age=True
        ),
        "Tables A and E together": worth.with_browns_daughters(officers),
    }
    rows = [["Adopted", *(number(child.subscription, 2) for child in worth.CHILDREN)]]
    for label, each in bases.items():
        rows.append([label, *(number(contribution(c, each).computed, 2) for c in worth.CHILDREN)])
    return plain_table(["", "Son", "Daughter"], rows, "A father's subscription, in rupees a month")


def savings_table() -> str:
    """What remarriage and the cap take off the values of several families."""
    widows, children = zip(*FAMILIES.values(), strict=True)
    saved = savings(olifiers_basis(), widows, list(children))
    columns = np.array([saved.value, saved.remarriage, saved.cap, saved.both])
    return plain_table(
        ["Family", "Value", "Saved by remarriage", "Saved by the cap", "Saved by both"],
        (
            [family, *(number(value, 1) for value in values)]
            for family, values in zip(FAMILIES, columns.T, strict=True)
        ),
        "Values per 100 of yearly wage, at 3½%",
    )


def savings_chart() -> str:
    """The share that each limit takes off, by the widow's age."""
    alone, large = (savings(olifiers_basis(), WIDOW_AGES, ages) for ages in ((), SIX_CHILDREN))
    return line_chart(
        "What remarriage and the cap take off",
        "Remarriage takes more than half off the value for a widow of 20 without children, and"
        " almost nothing at 60. The cap takes more from a large family as the widow is older.",
        [
            Series(label, WIDOW_AGES, 100 * saving / (family.value + saving))
            for label, family, saving in (
                ("Remarriage, no children", alone, alone.remarriage),
                ("Remarriage, six children", large, large.remarriage),
                ("The cap, six children", large, large.cap),
            )
        ],
        x_label="Widow's age",
        y_label="Per cent of the value without that limit",
        places=1,
    )
