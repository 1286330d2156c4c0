"""The basis of Olifiers' tables, which the book names but does not print."""

import csv
import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal

import numpy as np

from calc.book.working import Working
from calc.life.arrays import Floats, frozen
from calc.life.family import FamilyBasis
from calc.life.remarriage import Remarriage, until_remarriage
from calc.life.rules import Rules, Shares
from calc.life.table import LifeTable
from calc.paths import DATA

Graduation = Literal["new-york", "special"]

RULES = Rules(
    widowed=Shares(widow=30, each_child=10),
    remarried=Shares(each_child=10),
    orphaned=Shares(each_child=15),
    cap=200 / 3,
    age_limit=18,
    remarriage_sum=60,
)

WIDOW_AGES = np.arange(20, 61)
CHILD_AGES = np.arange(RULES.age_limit)
YEARS_LEFT = RULES.age_limit - CHILD_AGES

_FOLDER = DATA / "olifiers" / "basis"


@dataclass(frozen=True)
class Makeham:
    """The force of mortality $a + b c^x$, with `radix` lives at `radix_age`."""

    a: float
    b: float
    c: float
    radix: float
    radix_age: int

    @property
    def s(self) -> float:
        """The chance of surviving a year's constant risk. It stands for a child in the book."""
        return math.exp(-self.a)

    @cached_property
    def table(self) -> LifeTable:
        """The law as a life table from birth."""
        share = float(LifeTable.from_makeham(self.a, self.b, self.c).survival(0, self.radix_age))
        return LifeTable.from_makeham(self.a, self.b, self.c, radix=self.radix / share)


@dataclass(frozen=True, eq=False)
class Basis:
    """What the tables are computed from. `dataclasses.replace` gives another rate of interest.

    Attributes:
        interest: The yearly rate per unit.
        law: The mortality of widows and children alike.
        new_york: The graduation of remarriage behind Tables I, II and XII.
        special: The graduation behind Tables IV to VIII and XI.
        special_radix: The number of widows at the first age of `special`.
        new_york_annuities: The annuities from which `new_york` was solved, by rate of interest.
        last_printed: The last age in Tables X and XI, by number of children.
        last_summed: The last age that Table X sums, where that is later.
        working: How the report's tables are worked: exactly, or with his rounding and slips.
    """

    interest: float
    law: Makeham
    new_york: Remarriage
    special: Remarriage
    special_radix: float
    new_york_annuities: Mapping[float, Floats] = field(repr=False)
    last_printed: Mapping[int, int]
    last_summed: Mapping[int, int]
    working: Working = field(default_factory=Working)

    @property
    def mortality(self) -> LifeTable:
        """The life table, from birth."""
        return self.law.table

    def remarriage(self, graduation: Graduation) -> Remarriage:
        """The rates of one graduation."""
        rates = {"new-york": self.new_york, "special": self.special}
        if graduation not in rates:
            raise ValueError(f"There is no graduation {graduation!r}; choose new-york or special.")
        return rates[graduation]

    def widows(self, graduation: Graduation) -> LifeTable:
        """The widows who are neither dead nor remarried."""
        return _widows(self.mortality, self.remarriage(graduation))

    def interest_with(self, children: int) -> float:
        """The rate that also allows for so many children surviving, each by $s$ a year."""
        return (1 + self.interest) / self.law.s**children - 1

    def family_basis(self, graduation: Graduation = "new-york") -> FamilyBasis:
        """This basis for `calc.family_value`, by default with the graduation of Table I."""
        return FamilyBasis(
            mortality=self.mortality,
            interest=self.interest,
            remarriage=self.remarriage(graduation),
        )


_widows = cache(until_remarriage)


def book_basis(working: Working | None = None) -> Basis:
    """The book's own basis, at 3.5%.

    >>> print(book_basis().new_york.rate([20, 30, 40]))
    [0.127  0.0665 0.03  ]
    """
    return _read() if working is None else replace(_read(), working=working)


@cache
def _read() -> Basis:
    constants = tomllib.loads((_FOLDER / "constants.toml").read_text(encoding="utf-8"))
    law, last_age = Makeham(**constants["makeham"]), constants["last_age"]
    new_york, special = _columns("new-york.tsv"), _columns("special.tsv")
    widows = special["widows"]
    ages = special["age"][:-1]
    remarrying = law.table.survival(ages) - widows[1:] / widows[:-1]
    return Basis(
        interest=constants["interest"],
        law=law,
        new_york=Remarriage.from_rates(new_york["rate"], int(new_york["age"][0]), dependent=True),
        special=Remarriage.from_rates(remarrying, int(ages[0]), dependent=True),
        special_radix=float(widows[0]),
        new_york_annuities={constants["interest"]: new_york["annuity"]},
        last_printed={int(m): age for m, age in last_age["printed"].items()},
        last_summed={int(m): age for m, age in last_age["summed_in_table_10"].items()},
    )


def _columns(name: str) -> dict[str, Floats]:
    """The columns of a file with tabs between fields, a line of headings and # for comments."""
    lines = (_FOLDER / name).read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader((line for line in lines if line[:1] != "#"), delimiter="\t"))
    return {key: frozen(np.array([float(row[key]) for row in rows])) for key in rows[0]}
