"""Value a file of claims, and record the rows that a basis cannot value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from calc.inputs.claims.batch import Claims
from calc.inputs.claims.fields import YEARS
from calc.inputs.claims.reader import ClaimsFile
from calc.inputs.problems import BadRows
from calc.inputs.values.ages import YOUNGEST_WIDOW
from calc.life.arrays import Floats
from calc.life.family import CashFlows, FamilyBasis, cash_flows_of, value_of
from calc.life.members import Flags, Members
from calc.life.rules import Rules
from calc.life.wages import unusable_benefits
from calc.valuation.members import for_young_widows, refusals

_AN_HOUR = 1e-4  # in years; it allows for rounding when a remarriage falls on a birthday


@dataclass(frozen=True, eq=False)
class Valued:
    """A batch of claims with their values in money, and their payments if those were wanted."""

    claims: Claims
    family: Members
    parts: Floats  # (part, claim): the spouse's pension, the sum on remarriage, the children's
    flows: CashFlows | None

    @property
    def values(self) -> Floats:
        """The value of each claim."""
        return np.asarray(self.parts.sum(axis=0))


def unneeded_fields(basis: FamilyBasis) -> list[str]:
    """Return the optional fields of a claim that this basis can do without."""
    unneeded = [] if _tells_sexes_apart(basis) else ["sex", "spouse_sex"]
    if not any(r and r.select_years for r in (basis.remarriage, basis.widower_remarriage)):
        unneeded.append("date_of_death")
    return unneeded


def value_claims(
    basis: FamilyBasis,
    rules: Rules,
    file: ClaimsFile,
    cash_flows: bool = False,
    reading: Callable[[float], None] = lambda done: None,
) -> Iterator[Valued]:
    """Yield each batch with its values, leaving out the claims that go into `file.bad_rows`."""
    for claims in file.batches(reading):
        _check_spouses(basis, claims, file)
        claims = claims.without(file.bad_rows)
        while claims.lines.size:
            family = _members(rules, claims)
            basis = for_young_widows(basis, family)
            try:
                parts = value_of(basis, rules, family)
            except ValueError:
                if not _refuse_unvalued(basis, rules, claims, family, file.bad_rows):
                    raise
                claims = claims.without(file.bad_rows)
            else:
                flows = cash_flows_of(basis, rules, family) if cash_flows else None
                yield Valued(claims, family, parts, flows)
                break


def _tells_sexes_apart(basis: FamilyBasis) -> bool:
    return bool(basis.widower_mortality or basis.widower_remarriage)


def _remarried_late(rules: Rules, claims: Claims) -> Flags:
    """Mark the spouses whose date of remarriage shows that they keep their pensions."""
    limit = np.inf if rules.remarriage_age_limit is None else rules.remarriage_age_limit
    return claims.widow_age - claims.years_remarried >= limit - _AN_HOUR


def _members(rules: Rules, claims: Claims) -> Members:
    remarried = ~np.isnan(claims.years_remarried + claims.widow_age)
    remarried &= ~_remarried_late(rules, claims)
    return Members(
        claims.widow_age,
        claims.widower == 1,
        np.nan_to_num(claims.years_widowed).astype(np.int64),
        claims.child_ages,
        claims.child_status,
        claims.wage,
        remarried if remarried.any() else None,
        None if np.isnan(claims.weekly_benefit).all() else claims.weekly_benefit,
    )


def _check_spouses(basis: FamilyBasis, claims: Claims, file: ClaimsFile) -> None:
    """Refuse each spouse who lacks a fact that the basis needs, or whose dates cannot be right."""

    def refuse(rows: Flags, cause: str) -> None:
        for line in claims.lines[rows & ~np.isnan(claims.widow_age)]:
            file.bad_rows.add(line, cause)

    if _tells_sexes_apart(basis):
        cause = "widowers have their own table, so say if this spouse is a widow or a widower"
        refuse(np.isnan(claims.widower), cause)
    years = claims.years_widowed
    if file.columns.field(YEARS) in unneeded_fields(basis):
        too_early = years > claims.widow_age
        message = "date_of_death is before the spouse's birth, and is taken to be blank"
        file.notes.add(claims.lines[too_early], message)
        years[too_early] = np.nan
    longest = np.fmin(claims.widow_age - YOUNGEST_WIDOW, years + 1)
    dated = np.isfinite(claims.years_remarried)
    cause = "the remarriage is dated before the worker's death, or in the spouse's childhood"
    refuse(dated & (claims.years_remarried > longest), cause)
    men, his = claims.widower == 1, basis.widower_remarriage or basis.remarriage
    blank = np.isnan(years) & np.isnan(claims.years_remarried)
    for rows, rates in ((~men, basis.remarriage), (men, his)):
        if rates and rates.select_years and file.has_years:
            refuse(rows & blank, f"{file.columns.field(YEARS)} is blank; select rates need it")


def _refuse_unvalued(
    basis: FamilyBasis, rules: Rules, claims: Claims, family: Members, bad_rows: BadRows
) -> bool:
    """Record why some of these claims cannot be valued, and say whether a cause was found."""
    causes = refusals(basis, rules, family) or [
        (row, -1, cause)
        for rows, cause in unusable_benefits(rules, family)
        for row in np.flatnonzero(rows).tolist()
    ]
    for row, child, cause in causes:
        bad_rows.add(claims.lines[row] if child < 0 else claims.child_lines[row, child], cause)
    return bool(causes)
