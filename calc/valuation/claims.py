"""Value a file of claims, and say which rows a basis cannot value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from calc.inputs.claims.common import Claims
from calc.inputs.claims.dependant_rows import DependantsFile
from calc.inputs.claims.family_rows import ClaimsFile
from calc.inputs.problems import BadRows
from calc.life.arrays import Floats
from calc.life.family import CashFlows, FamilyBasis, cash_flows_of, value_of
from calc.life.members import Flags, Members
from calc.life.rules import Rules
from calc.valuation.members import for_young_widows, refusals


@dataclass(frozen=True, eq=False)
class Valued:
    """A batch of claims with their values in money, and their payments if those were wanted."""

    claims: Claims
    family: Members
    values: Floats
    flows: CashFlows | None


def tells_sexes_apart(basis: FamilyBasis) -> bool:
    """Say whether widowers have a table of their own."""
    return bool(basis.widower_mortality or basis.widower_remarriage)


def value_claims(
    basis: FamilyBasis,
    rules: Rules,
    file: ClaimsFile | DependantsFile,
    cash_flows: bool = False,
    reading: Callable[[float], None] = lambda done: None,
) -> Iterator[Valued]:
    """Yield each batch with its values. At the end, raise if any row was bad."""
    for claims in file.batches(reading):
        family = _members(basis, claims, file.bad_rows)
        basis = for_young_widows(basis, family)
        try:
            values = value_of(basis, rules, family).sum(axis=0)
        except ValueError:
            if not (causes := refusals(basis, rules, family)):
                raise
        else:
            flows = cash_flows_of(basis, rules, family) if cash_flows else None
            yield Valued(claims, family, values, flows)
            continue
        for row, child, cause in causes:
            own = claims.child_lines
            line = claims.lines[row] if own is None or child < 0 else own[row, child]
            file.bad_rows.add(int(line), cause)
    file.bad_rows.raise_any()


def _members(basis: FamilyBasis, claims: Claims, bad_rows: BadRows) -> Members:
    """Refuse a blank that the basis needs, and fill in one that it does not."""

    def refuse(rows: Flags, cause: str) -> None:
        for row in np.flatnonzero(rows & ~np.isnan(claims.widow_age)).tolist():
            bad_rows.add(claims.lines[row], cause)

    men, blank = claims.widower == 1, np.isnan(claims.years_widowed)
    if tells_sexes_apart(basis):
        cause = "widowers have their own table, so say if this spouse is a widow or a widower"
        refuse(np.isnan(claims.widower), cause)
    his = basis.widower_remarriage or basis.remarriage
    for rows, rates in ((~men, basis.remarriage), (men, his)):
        if rates and rates.select_years:
            refuse(rows & blank, "years_widowed is blank; select rates need it")
    years = np.where(blank, 0, claims.years_widowed).astype(np.int64)
    return Members(
        claims.widow_age, men, years, claims.child_ages, claims.child_status, claims.wage
    )
