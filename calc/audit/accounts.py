"""Weigh the accounts of a suspect figure: it is sound, it was miscopied, or the author erred.

An account says what figure he had. Its weight is the product of three chances: that his step gave
that figure, that the figure was then read as the text has it, and that the later figures would be
what they are. His own error goes on into those. A fault of copying does not.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calc.audit.ledger import Ledger, is_reproduced, readable
from calc.audit.misreadings import GARBLED, Misreadings, digits_of, edits
from calc.audit.priors import ONE_DIGIT, Priors
from calc.audit.verdicts import unit_of
from calc.book import Node
from calc.book.steps import Estimate

# How many steps ahead to look, where the next steps alone leave a figure to be explained.
_DEPTH = 3
# A cell with more later steps than this has witnesses enough without looking further.
_FEW = 4
# In a range of up to so many units each way, every figure is tried singly.
_NEAR = 4


class Copy(NamedTuple):
    """An account in which he had `figure`, and the fault came after."""

    weight: float
    figure: Estimate


_Faulty = tuple[float, list[Copy]]


class Weighing(NamedTuple):
    """The probability of each kind of account, and the evidence.

    `right` covers the figures that he may have had if it is a copy, and `likeliest` is the best
    of them. The later cells are `carrying` the printed figure or `clearing` it. Those `sharing`
    are neighbours that are out by the same amount.
    """

    sound: float
    erred: float
    copied: float
    right: Estimate
    likeliest: Estimate
    carrying: list[Node]
    clearing: list[Node]
    sharing: list[Node]


class Model:
    """The chances of the printed figures in one ledger, under each account."""

    def __init__(self, ledger: Ledger, priors: Priors) -> None:
        self.ledger, self.priors, self.misreadings = ledger, priors, Misreadings(ledger)
        cells = ledger.cells
        self._unit = cache(lambda node: unit_of(cells[node], cells[node].printed))
        self._digits = cache(lambda node, value: digits_of(cells[node].write(value)))

    def weigh(self, node: Node) -> Weighing:
        """Weigh a cell against the next steps. If they are few and one fails, look further."""
        ledger, users = self.ledger, self.ledger.users(node)
        self._ranges = cache(lambda user, source, figure: ledger.ranges(user, {source: figure}))
        found = self._weigh(node, 1)
        figure = found.right if found.copied > 0.5 else ledger.figures[node]
        settled = len(users) > _FEW or all(self._follows(user, node, figure) for user in users)
        return found if settled else self._weigh(node, _DEPTH)

    def _weigh(self, node: Node, depth: int) -> Weighing:
        ledger, escape, users = self.ledger, self.priors.escape, self.ledger.users(node)
        expected, printed = ledger.expected(node), ledger.figures[node]
        sound, (erred, copies) = self._sound(node, expected), self._faulty(node, expected, True)
        sharing = dict(self._sharing(node, expected))
        erred *= 1 + math.prod(sharing.values()) if sharing else 1

        # The later figures that fail come first. The rest cannot revive a hopeless account.
        agreeing = {user for user in users if self._follows(user, node, printed)}
        groups: dict[object, tuple[float, float]] = {}
        for user in sorted(users, key=agreeing.__contains__):
            if user in agreeing:
                copies = [copy for copy in copies if copy.weight >= 1e-6 * sound]
                if not copies:
                    return Weighing(1.0, 0.0, 0.0, printed, printed, [], [], [])
            figures = [printed, expected, *(copy.figure for copy in copies)]
            chances = {figure: self._later(user, node, figure, depth) for figure in set(figures)}
            best = max(chances.values())  # Only ratios matter, and a product could underflow.
            as_printed, as_right, *others = (chances[figure] / best for figure in figures)
            sound *= as_printed
            # Where the later steps are many, those of one table escape an error together.
            group = user.address.table if len(users) > _FEW else user
            so_far = groups.get(group, (1.0, 1.0))
            groups[group] = so_far[0] * as_printed, so_far[1] * as_right
            copies = [Copy(c.weight * p, c.figure) for c, p in zip(copies, others, strict=True)]

        copied = sum(copy.weight for copy in copies)
        likely = [copy.figure for copy in copies if copy.weight >= copied / 100]
        low, high = min(f.value - f.radius for f in likely), max(f.value + f.radius for f in likely)
        right = Estimate((low + high) / 2, (high - low) / 2, likely[0].unit)
        with_right = {user for user in users if self._follows(user, node, right)}
        carrying = [user for user in users if user in agreeing and user not in with_right]
        clearing = [user for user in users if user in with_right and user not in agreeing]
        carried = math.prod(escape * r + (1 - escape) * p for p, r in groups.values())
        unseen = math.prod(escape * r + (1 - escape) * min(p, r) for p, r in groups.values())
        # If he had the right figure for one step, a wrong one must show in another to be an error.
        erred *= carried - unseen if clearing else carried
        total = sound + erred + copied or math.inf
        shares = float(sound / total), float(erred / total), float(copied / total)
        return Weighing(*shares, right, max(copies).figure, carrying, clearing, list(sharing))

    def _follows(self, user: Node, node: Node, figure: Estimate) -> bool:
        """Whether the later figure `user` follows, if `node` was `figure`."""
        return any(self.ledger.fits(user, each) for each in self._ranges(user, node, figure))

    def _later(self, user: Node, node: Node, figure: Estimate, depth: int) -> float:
        """The chance of the later figure `user`, and of those after it, if `node` was `figure`."""
        ledger, total = self.ledger, 0.0
        ranges, lost = self._ranges(user, node, figure), not readable(ledger.cells[user])
        for expected in ranges:
            if not lost and (sound := self._sound(user, expected)):
                total += sound
                continue
            erred, copies = (0.0, []) if lost else self._faulty(user, expected)
            copied = 1.0 if lost else sum(copy.weight for copy in copies)
            if depth > 1 and expected.unit and len(ledger.users(user)) <= _FEW:
                for after in ledger.users(user):
                    copied *= self._later(after, user, expected, depth - 1)
                    copied /= self._later(after, user, ledger.figures[user], depth - 1)
            total += erred + copied
        return total / len(ranges)

    def _sound(self, node: Node, expected: Estimate) -> float:
        """The chance that a step done rightly gave the printed figure."""
        cell = self.ledger.cells[node]
        return _rounded_to(cell.value or 0.0, expected, cell.unit)

    def _faulty(self, node: Node, expected: Estimate, sharpen: bool = False) -> _Faulty:
        """The chance of the printed figure by his own error, and by each fault of copying.

        To `sharpen` a wide range, the figures that later steps call for are tried singly too.
        """
        cell, fault = self.ledger.cells[node], self.priors.fault
        assert cell.value is not None
        printed, unit = digits_of(cell.printed), self._unit(node)
        expected = Estimate(expected.value, max(expected.radius, unit / 2), unit)
        size = max(abs(cell.value - expected.value), expected.radius) / unit
        garbled, any_size = self.misreadings.rate(cell.table, GARBLED), _any_size(size, printed)
        erred = fault * (1 - ONE_DIGIT) * any_size
        # A garbled figure may stand for any in the range, unless it lies in that range itself.
        anywhere = 0.0 if self.ledger.fits(node, expected) else garbled * any_size
        copies = [Copy(anywhere, expected)]
        failing = filter(self.ledger.fails, self.ledger.users(node))
        wanted = (self.ledger.mending(user, node).value / unit for user in failing)
        wide = sharpen and expected.radius > _NEAR * unit
        called_for = [round(units) + k for units in wanted for k in (-1, 0, 1)] if wide else []
        for units in _candidates(round(cell.value / unit), printed, expected, called_for):
            faults = edits(printed, self._digits(node, units * unit))
            share = _rounded_to(units * unit, expected, unit)
            chance = self.misreadings.chance(cell.table, faults, len(printed))
            if units in called_for:
                chance += garbled * _any_size(abs(units - cell.value / unit), printed)
            if len(faults) == 1 and isinstance(faults[0], tuple):
                miswritten = fault * ONE_DIGIT / (9 * len(printed))
                # A figure that he miswrote and never used again is a copy, by definition.
                if self.ledger.users(node):
                    erred += share * miswritten
                else:
                    chance += miswritten
            if share * chance and abs(units * unit - cell.value) > cell.unit / 2:
                copies.append(Copy(share * chance, Estimate(units * unit, 0.0, unit)))
        return erred, copies

    def _sharing(self, node: Node, expected: Estimate) -> Iterator[tuple[Node, float]]:
        """Each neighbour that is out by the same amount, and how much likelier one cause makes it.

        A neighbour is in the next row, or at the same place in a table that shares an operand.
        """
        ledger, (table, row, column) = self.ledger, node.address
        gap = ledger.figures[node].value - expected.value
        sisters = {u: None for s in node.sources for u in s.users if u.address.row == row}
        lines = [[u] for u in sisters if u is not node and u.address.column == column]
        for way in (-1, 1) if row.isdecimal() else ():
            rows = (str(int(row) + way * k) for k in range(1, _FEW + 1))
            lines.append([n for r in rows if (n := ledger.graph.nodes.get((table, r, column)))])
        for line in lines:
            for other in line:
                if not ledger.fails(other) or is_reproduced(ledger.cells[other]):
                    break
                value, radius, unit = alone = ledger.expected(other)
                together = self._sound(other, Estimate(value + gap, radius + expected.radius, unit))
                if not together:
                    break
                erred, copies = self._faulty(other, alone)
                yield other, self.priors.shared * together / (erred + sum(c.weight for c in copies))


def _rounded_to(value: float, expected: Estimate, unit: float) -> float:
    """The chance of one figure in a range. It is a triangle, as roundings often cancel."""
    gap, base = abs(value - expected.value), expected.radius + unit / 2
    return (1 - gap / base) * unit / base if gap <= expected.radius * (1 + 1e-9) else 0.0


def _any_size(units: float, digits: str) -> float:
    """The chance of an error of so many units, if each order of magnitude is as likely."""
    return 1 / (2 * max(units, 1) * len(digits) * math.log(10))


def _candidates(printed: int, digits: str, expected: Estimate, others: list[int]) -> list[int]:
    """In units of the last place: a narrow range, or the figures of a wide one that matter."""
    centre, radius = expected.value / expected.unit, expected.radius / expected.unit + 1e-6
    if radius <= _NEAR:
        return list(range(math.ceil(centre - radius), math.floor(centre + radius) + 1))
    found = {round(centre), *others}
    for place, digit in enumerate(map(int, reversed(digits))):
        size = 10**place
        if abs(printed - centre) <= radius + 9 * size and size <= abs(printed - centre) + radius:
            found.update(range(printed - digit * size, printed + (10 - digit) * size, size))
    return sorted(units for units in found if abs(units - centre) <= radius)
