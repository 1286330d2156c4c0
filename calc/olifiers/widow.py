"""The value of a widow alone: the step of Table I, and the same on any basis."""

from calc.book import cell
from calc.book.evaluator import work_out
from calc.life.annuities import CONTINUOUS, annuity
from calc.life.arrays import Floats
from calc.life.remarriage import remarriage_assurance
from calc.olifiers.basis import RULES, WIDOW_AGES, Basis, Graduation

WIDOW_ALONE = RULES.widowed.widow * cell(
    "remarriage", table="table-12"
) + RULES.remarriage_sum * cell("sum", table="table-12")


def widow_value(basis: Basis, graduation: Graduation = "new-york") -> Floats:
    """Her pension and her sum on remarriage per 100 of wage, at each of `WIDOW_AGES`."""
    widows, rates, interest = basis.widows(graduation), basis.remarriage(graduation), basis.interest
    known = {
        "remarriage": annuity(widows, WIDOW_AGES, interest, frequency=CONTINUOUS, woolhouse=True),
        "sum": remarriage_assurance(basis.mortality, rates, WIDOW_AGES, interest),
    }
    return work_out(WIDOW_ALONE, known)
