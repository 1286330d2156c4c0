"""Olifiers' job under today's laws: one of his families, and his life table against a modern one.

Widows remarry at the rates of his Table I, except in `added_by_modern_remarriage`.
"""

from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from calc.inputs.rules import read_rules
from calc.inputs.shipped import table_path
from calc.inputs.tables.read import read_life_table, read_remarriage
from calc.life.annuities import CONTINUOUS, annuity
from calc.life.arrays import Floats
from calc.life.family import CashFlows, FamilyBasis, family_cash_flows, family_value
from calc.life.rules import Rules
from calc.life.table import LifeTable
from calc.olifiers.basis import book_basis
from calc.olifiers.tables.examples import FAMILIES, WIDOW_AGE

OLD_LAW, NEW_YORK = "new-york-1914", "new-york-1978"
LAWS = (OLD_LAW, NEW_YORK, "longshore", "feca")
OLD_TABLE, MODERN_TABLE = "olifiers", "us-2010cm"
MODERN_REMARRIAGE = "rrb-1997"

# New York's rate for accidents from 2001, by the foreword to the Board's Special Bulletin 222C.
BOARD_INTEREST = 0.05
# An illustration of the rises that the federal laws give. It is no forecast.
RISE = 0.03

# His second example, whose children come of age at well spaced dates.
CHILDREN = FAMILIES[1]
SPOUSE_AGES = np.arange(20, 91)


@cache
def rules(law: str) -> Rules:
    """The terms of one of `LAWS`."""
    return read_rules(law)


@cache
def life_table(name: str) -> LifeTable:
    """Olifiers' table, or the modern one."""
    return book_basis().mortality if name == OLD_TABLE else read_life_table(table_path(name))


def basis(table: str = OLD_TABLE, interest: float | None = None) -> FamilyBasis:
    """The book's basis, with perhaps another life table or rate of interest."""
    his = book_basis().family_basis()
    rate = his.interest if interest is None else interest
    return replace(his, mortality=life_table(table), interest=rate)


@cache
def value(
    law: str, table: str = OLD_TABLE, interest: float | None = None, rise: float = 0
) -> float:
    """What the family's pensions are worth, per 100 of wage.

    >>> round(value("new-york-1914"), 1)
    575.5
    """
    assumed = replace(basis(table, interest), escalation=rise)
    return float(family_value(assumed, rules(law), WIDOW_AGE, CHILDREN).total)


def added_to_family(law: str) -> float:
    """The share by which the modern table raises `value`, at the Board's rate."""
    return value(law, MODERN_TABLE, BOARD_INTEREST) / value(law, OLD_TABLE, BOARD_INTEREST) - 1


@cache
def payments(law: str) -> CashFlows:
    """What the family can expect in each year on Olifiers' tables, per 100 of wage."""
    return family_cash_flows(basis(), rules(law), WIDOW_AGE, CHILDREN)


def opening_pension(law: str, children: int) -> float:
    """The yearly pension of a widow with so many children, per 100 of wage."""
    hers, theirs = rules(law).payments(children)
    return float(hers[0, children] + theirs[0, children])


def spouse_value(table: str, age: ArrayLike) -> Floats:
    """What New York now owes a spouse with no children, per 100 of wage, at the Board's rate."""
    return family_value(basis(table, BOARD_INTEREST), rules(NEW_YORK), age).total


def added_by_longer_life(age: ArrayLike) -> Floats:
    """The share by which the modern table raises `spouse_value`."""
    return spouse_value(MODERN_TABLE, age) / spouse_value(OLD_TABLE, age) - 1


def added_by_modern_remarriage(age: ArrayLike) -> Floats:
    """The share by which modern rates of remarriage raise `spouse_value` on the modern table."""
    rates = read_remarriage(table_path(MODERN_REMARRIAGE))
    modern = replace(basis(MODERN_TABLE, BOARD_INTEREST), remarriage=rates)
    return family_value(modern, rules(NEW_YORK), age).total / spouse_value(MODERN_TABLE, age) - 1


def years_to_live(table: str, age: ArrayLike) -> Floats:
    """The complete expectation of life."""
    return annuity(life_table(table), age, 0, frequency=CONTINUOUS)


def chance_of_remarrying(age: int) -> float:
    """The chance on Olifiers' tables that a widow ever remarries."""
    sum_of_one = replace(rules(OLD_LAW), remarriage_sum=1)
    return float(family_value(basis(interest=0), sum_of_one, age).remarriage_sum)
