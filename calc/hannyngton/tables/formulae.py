"""The author's 27 symbols and formulae, each with an instance computed from his tables."""

from collections.abc import Callable

from calc.book import Column, Decimals, Expression, Figures, Table, cell, term
from calc.book.formulae import BREAK, Latex
from calc.book.notation import Written
from calc.book.steps import Named
from calc.book.table import Remarks
from calc.hannyngton.basis import FATHER_OLDER_BY, Basis
from calc.hannyngton.scheme import RETIREMENT_AGE
from calc.hannyngton.steps import RATE, assurance, mean, monthly
from calc.hannyngton.tables.conventions import CHOSEN
from calc.hannyngton.tables.operands import grid_name, joint_lives_name, living, v

HUSBAND, WIFE, FATHER = 40, 30, FATHER_OLDER_BY
_ROWS_WITH_ADDITION = [15, 16, 17, 18, 23]

# A formula's meaning, and the expression for each symbol that it defines.
Entry = tuple[str, dict[str, Expression]]


def _single_life() -> dict[int, Entry]:
    """His table for officers counts the living in tens, so its D and N are taken ten times."""

    def column(key: str, age: int, symbol: str) -> Expression:
        figure = cell(key, age, table="officers")
        return (figure if key == "annuity" else 10 * figure).named(symbol)

    x, later = HUSBAND, RETIREMENT_AGE
    lives, next_lives = (
        living("officers", x).named("l_x"),
        living("officers", x + 1).named("l_{x+1}"),
    )
    wives = living("wives", WIFE).named("l_y"), living("wives", WIFE + 1).named("l_{y+1}")
    d, n, a = column("d", x, "D_x"), column("n", x, "N_x"), column("annuity", x, "a_x")
    deferred = column("d", later, "D_{x+n}") * column("annuity", later, "a_{x+n}") / d
    return {
        1: ("Officers who die within a year of age $x$.", {"d_x": lives - next_lives}),
        2: ("Wives who reach the middle of that year.", {"l_{y+1/2}": mean(*wives)}),
        3: ("The yearly rate of interest.", {"r": RATE}),
        4: ("Today's value of 1 due in $x$ years.", {"v^x": 1 / (1 + RATE) ** term(x).named("x")}),
        5: ("The living, discounted to birth.", {"D_x": lives * v(x)}),
        6: ("Their sum from the next age on.", {"N_x": n.named(r"D_{x+1} + D_{x+2} + \cdots")}),
        7: ("A life annuity of 1, paid at the end of each year.", {"a_x": n / d}),
        24: (
            "An annuity deferred for $n$ years. It holds for two lives too.",
            {"{}_{n|}a_x": deferred},
        ),
        25: ("An annuity that halves after $n$ years.", {"": a - deferred.named("{}_{n|}a_x") / 2}),
        26: (
            "An annuity that stops after $n$ years. It holds for two lives too.",
            {"{}_{|n}a_x": (n - column("n", later, "N_{x+n}")) / d},
        ),
        27: ("The value of 1 due on death.", {"A_x": assurance(a)}),
    }


def _husband_and_wife() -> dict[int, Entry]:
    """His grids divide each D by 100, and these formulae do not."""
    x, y, gap = HUSBAND, WIFE, HUSBAND - WIFE

    def joint(column: str) -> Expression:
        return cell(column, x, table=joint_lives_name(gap))

    d = (100 * cell(gap, x, table=grid_name("joint", gap))).named("D_{xy}")
    n, later_n = 100 * joint("joint_n"), 100 * joint("reversionary_n")
    a, reversion = joint("joint").named("a_{xy}"), joint("reversionary").named("a_{x|y}")
    m = cell("rupees", "major", table="donations").named("m")
    s = cell("subscription", "major", table="donations").named("S")
    f = cell("marriage", "major", table="married-scale").named("f")
    couples = living("officers", x).named("l_x") * living("wives", y).named("l_y") * v(y, "y")
    beginning = (
        cell("deaths", x, table="joint-logarithms").named("d_x")
        * cell("wives_midway", y, table="basis").named("l_{y+1/2}")
        * cell("v_half", y, table="interest").named("v^{y+1/2}")
        * cell("pension", y, table="widows-mean").named("a_{w+1/2}")
    )
    return {
        8: ("Couples living, discounted by the wife's age for convenience.", {"D_{xy}": couples}),
        9: (
            "Their sum from the next ages on.",
            {"N_{xy}": n.named(r"D_{x+1:y+1} + D_{x+2:y+2} + \cdots")},
        ),
        10: ("A joint annuity, which stops at the first death.", {"a_{xy}": n.named("N_{xy}") / d}),
        11: ("The pensions that begin in one year, discounted.", {"D'_{xy}": beginning}),
        12: (
            "Their sum from these ages on.",
            {"N'_{xy}": later_n.named(r"D'_{xy} + D'_{x+1:y+1} + \cdots")},
        ),
        13: (
            "A reversionary annuity: 1 a year to his widow until she remarries or dies.",
            {"a_{x|y}": later_n.named("N'_{xy}") / d},
        ),
        14: ("The value of a widow's pension of $m$.", {"": m * reversion}),
        15: ("The value of a yearly subscription $S$, paid monthly.", {"": s * monthly(a)}),
        16: (
            "The pension that a subscription buys, and the subscription that a pension needs.",
            {"m": s * monthly(a) / reversion, "S": m * reversion / monthly(a)},
        ),
        17: ("The subscription after a donation $f$.", {"S": (m * reversion - f) / monthly(a)}),
        18: ("The donation when $m$ and $S$ are fixed.", {"f": m * reversion - s * monthly(a)}),
        23: ("The addition for monthly payment, which is $11/24$.", {"a^{(12)}_{xy}": monthly(a)}),
    }


def _father_and_child() -> dict[int, Entry]:
    daughter, with_daughter, son, with_son = (
        cell("annuity", 0, table=table).named(f"a_{{{lives}}}")
        for table, lives in (
            ("daughters", "u"),
            ("fathers-daughters", "xu"),
            ("sons", "s"),
            ("fathers-sons", "xs"),
        )
    )
    m, f, after = term(300).named("m"), term(250).named("f"), daughter - with_daughter
    return {
        19: ("1 a year to an unmarried daughter after her father's death.", {"": after}),
        20: ("The yearly subscription for her pension $m$.", {"S": m * after / with_daughter}),
        21: ("The same after a donation $f$.", {"S": (m * after - f) / with_daughter}),
        22: (
            "Formulae 20 and 21 serve for a son, with sums that stop when he is 21 and his"
            " father 55.",
            {"S": m * (son - with_son) / with_son},
        ),
    }


ENTRIES = dict(sorted((_single_life() | _husband_and_wife() | _father_and_child()).items()))


class _Instance(Latex):
    """Writes each named part as its value."""

    def __init__(self, value: Callable[[Expression], float]) -> None:
        super().__init__()
        self.value = value

    def named(self, part: Named, written: Written) -> Written:
        return self.operand(self.figure(part))

    def figure(self, part: Expression) -> str:
        value = self.value(part)
        places = 0 if value >= 10_000 else 2 if value >= 100 else 3 if value >= 1 else 6
        text = f"{value:,.{places}f}".replace(",", "{,}")
        return text.rstrip("0").rstrip(".") if places and round(value, 3) == value else text


def _remarks(value: Callable[[Expression], float]) -> Remarks:
    instance = _Instance(value)

    def written(symbol: str, step: Expression) -> tuple[str, str]:
        unnamed = [""] * len(list(step.operands()))
        formula, worked = (step.write(unnamed, notation=each) for each in (Latex(), instance))
        sides = (symbol, formula), (worked, instance.figure(step))
        first, second = (" = ".join(dict.fromkeys(filter(None, side))) for side in sides)
        return first, second

    remarks: dict[str, dict[str, str]] = {"Formula": {}, "Meaning": {}, "Instance": {}}
    for number, (meaning, defined) in ENTRIES.items():
        formulae, instances = zip(*(written(*each) for each in defined.items()), strict=True)
        for heading, parts in (("Formula", formulae), ("Instance", instances)):
            remarks[heading][str(number)] = "$" + r" \quad ".join(parts).replace(BREAK, "") + "$"
        remarks["Meaning"][str(number)] = meaning
    return remarks


def formulae(basis: Basis) -> Table:
    return Table(
        "Symbols and formulae",
        "The author's 27 definitions, in his order. An officer's age is $x$, a wife's $y$, a"
        " widow's $w$, a son's $s$ and an unmarried daughter's $u$.",
        "No.",
        [Column("value", "Constant", name="Constant in a formula")],
        [
            Figures("value", [3], RATE, Decimals(3), given=CHOSEN),
            Figures("value", _ROWS_WITH_ADDITION, term(11) / 24, Decimals(3)),
        ],
        notes=[
            f"The worked instances are this edition's. They take a major of {HUSBAND} with a wife"
            f" of {WIFE}, or a newborn child whose father is {FATHER}, and their sums are in"
            " rupees. Each result is computed from unrounded figures, so its last digit may differ"
            " from what the figures shown would give.",
            "The digital text garbles the mark that the book puts on a reversionary quantity, so"
            " this edition writes $D'$, $N'$ and $a_{x|y}$. In formula 13 the digital text puts"
            " that mark on the divisor too. It does not belong there, since every table divides by"
            " the ordinary joint $D$.",
        ],
        rows=[str(number) for number in ENTRIES],
        computed_remarks=_remarks,
    )
