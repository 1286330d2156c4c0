"""Time the joint annuities for all 82 x 82 pairs of ages, table construction included."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import sys
import timeit

import numpy as np
import pyliferisk
from riskpy import life as riskpy

import calc

INTEREST = 0.045
AGES = np.arange(18, 100)


def rates(a, b, c):
    return np.append(1 - np.exp(-a - b * c ** np.arange(100)), 1)


HUSBANDS, WIVES = rates(0.015, 6e-5, 1.095), rates(0.008, 3e-5, 1.1)


def with_calc():
    husbands, wives = calc.LifeTable.from_qx(HUSBANDS), calc.LifeTable.from_qx(WIVES)
    return calc.joint_annuity(husbands, wives, AGES[:, None], AGES, INTEREST)


def with_bare_numpy():
    t = np.arange(1, HUSBANDS.size - AGES[0])
    survival = []
    for q in (HUSBANDS, WIVES):
        lx = np.concatenate(([1], np.cumprod(1 - q), np.zeros(t.size)))
        survival.append(lx[AGES[:, None] + t] / lx[AGES, None])
    return (survival[0] / (1 + INTEREST) ** t) @ survival[1].T


def with_pyliferisk():
    """It has no joint lives; the quickest way is one table of the joint status for each gap."""
    grid = np.empty((AGES.size, AGES.size))
    for gap in range(1 - AGES.size, AGES.size):
        x, y = max(gap, 0), max(-gap, 0)
        pairs = zip(HUSBANDS[AGES[x] :].tolist(), WIVES[AGES[y] :].tolist(), strict=False)
        per_thousand = [1000 * (1 - (1 - his) * (1 - hers)) for his, hers in pairs]
        table = pyliferisk.Actuarial(lx=[], qx=per_thousand, i=INTEREST)
        for step in range(AGES.size - abs(gap)):
            grid[x + step, y + step] = pyliferisk.ax(table, step)
    return grid


def with_riskpy():
    husbands, wives = riskpy.LifeTable(HUSBANDS.tolist()), riskpy.LifeTable(WIVES.tolist())
    ages = AGES.tolist()
    due = [
        [riskpy.joint_life_annuity_due(husbands, x, y, INTEREST, wives) for y in ages] for x in ages
    ]
    return np.array(due) - 1


def main():
    ways = {
        "calc": with_calc,
        "bare NumPy": with_bare_numpy,
        "pyliferisk": with_pyliferisk,
        "open-riskpy": with_riskpy,
    }
    for way in ways.values():
        np.testing.assert_allclose(way(), with_calc(), atol=1e-9)
    best = dict.fromkeys(ways, np.inf)
    for _ in range(7):
        for name, way in ways.items():
            repeats = 100 if name in ("calc", "bare NumPy") else 1
            best[name] = min(best[name], *timeit.repeat(way, number=1, repeat=repeats))
    print("Joint annuities, 82 x 82 pairs of ages (best time)")
    for name, seconds in best.items():
        print(f"  {name:12} {seconds * 1000:8.3f} ms")
    speed = min(best["pyliferisk"], best["open-riskpy"]) / best["calc"]
    cost = best["calc"] / best["bare NumPy"]
    print(f"  {speed:.0f} times as fast as the faster peer (goal: at least 100)")
    print(f"  {cost:.2f} times the bare matrix product (goal: at most 3)")
    return 0 if speed >= 100 and cost <= 3 else 1


if __name__ == "__main__":
    sys.exit(main())
