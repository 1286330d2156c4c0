"""The figures, tables and charts of the primer, on Hannyngton's basis."""

from dataclasses import dataclass, replace

import numpy as np

from calc.hannyngton import basis as hannyngton
from calc.hannyngton.basis import FIRST_WIFE
from calc.hannyngton.quotes import Donation, quote
from calc.hannyngton.scheme import half_year_discount, mean_pensions, pension_factor
from calc.life.annuities import annuity, joint_annuity, reversionary_annuity
from calc.life.arrays import Floats
from calc.life.interest import discount
from calc.site.charts import Series, line_chart
from calc.site.markup.text import number, plain_table

__all__ = [
    "primer_annuity_terms",
    "primer_couple",
    "primer_pension_terms",
    "primer_survival_chart",
    "primer_widow_chart",
]

_FIRST_YEARS = 4


@dataclass(frozen=True)
class Couple:
    """An officer aged `x` and his wife aged `y`, with the values that the primer builds up."""

    basis: hannyngton.Basis
    x: int
    y: int

    @property
    def his_annuity(self) -> float:
        return float(annuity(self.basis.officers, self.x, self.basis.interest))

    @property
    def her_annuity(self) -> float:
        return float(annuity(self.basis.wives, self.y, self.basis.interest))

    @property
    def joint(self) -> float:
        basis = self.basis
        return float(joint_annuity(basis.officers, basis.wives, self.x, self.y, basis.interest))

    @property
    def reversion(self) -> float:
        """Her annuity after his death, on the wives' table and without remarriage."""
        tables = self.basis.officers, self.basis.wives
        return float(reversionary_annuity(*tables, self.x, self.y, self.basis.interest))

    @property
    def pension(self) -> float:
        """Hannyngton's reversionary annuity, which stops on remarriage."""
        return float(pension_factor(self.basis, self.x, self.y))

    def donation(self, rank: str) -> Donation:
        return quote(rank, self.x, self.y, self.basis).marriage

    def annuity_factors(self) -> list[Floats]:
        """For each year from the first: his chance of living through it, and the discount."""
        years = np.arange(1, self.basis.officers.last_age - self.x + 1)
        return [self.basis.officers.survival(self.x, years), discount(self.basis.interest, years)]

    def pension_factors(self) -> list[Floats]:
        """For each year from the first: he dies, she is living, the discount, the pension."""
        officers, wives = self.basis.officers, self.basis.wives
        t = np.arange(wives.last_age - self.y + 1)
        return [
            officers.deaths(self.x + t) / officers.survivors(self.x),
            (wives.survival(self.y, t) + wives.survival(self.y, t + 1)) / 2,
            discount(self.basis.interest, t) * half_year_discount(self.basis),
            mean_pensions(self.basis)[self.y + t - FIRST_WIFE],
        ]


def primer_couple(age: int, wife_age: int, interest: float = hannyngton.INTEREST) -> Couple:
    """A couple on Hannyngton's restored tables."""
    return Couple(replace(hannyngton.book_basis(), interest=interest), age, wife_age)


def primer_annuity_terms(couple: Couple) -> str:
    """The officer's annuity, year by year."""
    return _terms(
        f"An annuity of 1 for an officer aged {couple.x}",
        ["Chance he is alive", "Discount"],
        couple.annuity_factors(),
    )


def primer_pension_terms(couple: Couple) -> str:
    """The widow's pension, by the year of the husband's death."""
    return _terms(
        f"A widow's pension of 1: husband {couple.x}, wife {couple.y}",
        ["Chance he dies", "Chance she is alive", "Discount", "Value of pension"],
        couple.pension_factors(),
    )


def _terms(caption: str, headings: list[str], factors: list[Floats]) -> str:
    products = np.prod(factors, axis=0)
    blank = [""] * len(factors)
    rows = [
        [str(t + 1), *(number(column[t], 4) for column in (*factors, products))]
        for t in range(_FIRST_YEARS)
    ]
    rows.append(["Later years", *blank, number(products[_FIRST_YEARS:].sum(), 4)])
    rows.append(["Total", *blank, number(products.sum(), 4)])
    return plain_table(["Year", *headings, "Product"], rows, caption)


def primer_survival_chart() -> str:
    """Officers, wives and widows from the age of 20."""
    basis, ages = hannyngton.book_basis(), np.arange(20, 96)
    tables = {
        "Officers": basis.officers,
        "Wives": basis.wives,
        "Widows, not yet remarried": basis.widows,
    }
    left = {name: 100 * table.survival(20, ages - 20) for name, table in tables.items()}
    halved = (f"{name.lower()}, {ages[np.argmax(share <= 50)]}" for name, share in left.items())
    return line_chart(
        "Of 100 people aged 20, how many are left",
        f"Three falling curves. The age by which half have gone is: {'; '.join(halved)}.",
        [Series(name, ages, share) for name, share in left.items()],
        x_label="Age",
        y_label="Number left",
        places=1,
    )


def primer_widow_chart() -> str:
    """A woman's annuity by age, for life and until remarriage."""
    basis, ages = hannyngton.book_basis(), np.arange(16, 81)
    for_life = annuity(basis.wives, ages, basis.interest)
    as_widow = annuity(basis.widows, ages, basis.interest)
    return line_chart(
        "What 1 a year to a woman is worth, by her age",
        "The annuity for life falls steadily with age. The widow's annuity starts far below it, "
        f"peaks at {ages[as_widow.argmax()]}, and is the higher of the two from "
        f"{ages[np.argmax(as_widow > for_life)]}.",
        [
            Series("For life (wives' table)", ages, for_life),
            Series("Until death or remarriage (widows' table)", ages, as_widow),
        ],
        x_label="Age",
        y_label="Years' purchase",
    )
