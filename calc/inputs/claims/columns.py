"""Which column of a file of claims holds each field, and the account of that choice."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from calc.inputs.claims import fields, words
from calc.inputs.claims.child_lists import child_columns
from calc.inputs.claims.fields import BY_DEPENDANT, BY_FAMILY, Need, Rank, field_of, is_dated
from calc.inputs.formats.sheet import Sheet
from calc.inputs.formats.source import column_named, name_of_column
from calc.inputs.formats.text import key
from calc.inputs.problems import account, note

Choices = Sequence[tuple[str, str]]  # a field and a heading, for each --column
UNREAD = "none"  # in place of a heading

# A file with these four columns is read by them, whatever others it has.
FIRST_FORM = ("id", "widow_age", "child_ages", "wage")


class Match(NamedTuple):
    """A column that could hold a field."""

    rank: Rank
    field: str
    place: int


def matches(headings: Sequence[str], choices: Choices) -> list[Match]:
    """Return the columns that the user chose, and the others whose headings name a field."""
    unread = {field for field, heading in choices if heading == UNREAD}
    found = [
        Match(Rank.CHOSEN, field, place)
        for field, heading in choices
        if heading != UNREAD and (place := column_named(heading, headings)) is not None
    ]
    chosen = {match.place for match in found}
    for place, heading in enumerate(headings):
        if place not in chosen and (named := field_of(heading)) and named[0] not in unread:
            found.append(Match(named[1], named[0], place))
    return found


def unmet(layout: Sequence[Need], found: Sequence[Match]) -> list[Need]:
    """Return the needs of a layout that no column meets."""
    present = {match.field for match in found}
    return [need for need in layout if present.isdisjoint(need)]


def layout_of(found: Sequence[Match]) -> tuple[Need, ...]:
    """Return the layout that these columns fit, or come nearer to fitting."""
    sure = [match for match in found if match.rank < Rank.LIKELY]

    def distance(layout: tuple[Need, ...]) -> tuple[int, ...]:
        its_fields = {field for need in layout + fields.OPTIONAL[layout] for field in need}
        foreign = [m for m in found if m.rank == Rank.CHOSEN and m.field not in its_fields]
        return len(unmet(layout, found)), len(foreign), len(unmet(layout, sure))

    first_form = {match.field for match in sure}.issuperset(FIRST_FORM)
    layouts = (BY_FAMILY, BY_DEPENDANT) if first_form else (BY_DEPENDANT, BY_FAMILY)
    return min(layouts, key=distance)


def option(field: str, place: int, headings: Sequence[str]) -> str:
    """Return the option that gives a column to a field, in a form to paste."""
    return f"--column {field}={name_of_column(place, headings)}"


class Columns:
    """The fields of one sheet.

    Attributes:
        by_dependant: Whether a row is one dependant, and not one family.
        places: The column of each field that is read. For children it is their first.
        children: All the columns of children.
        pay: The fields of wage and benefit. A claim is valued on the first that it has.
        unused: The columns that have no field.
    """

    def __init__(
        self, sheet: Sheet, choices: Choices, dated: bool, unneeded: Collection[str]
    ) -> None:
        """Dates can be used only if the valuation is `dated`. It can do without the `unneeded`."""
        self._sheet, self._dated = sheet, dated
        found = matches(sheet.headings, choices)
        layout = layout_of(found)
        self.by_dependant = layout == BY_DEPENDANT
        # A file may have a wage as well as a benefit, so each is looked for.
        needs = [*layout[:-1], fields.WAGE, ("weekly_benefit",), *fields.OPTIONAL[layout]]
        self._check(found, needs)
        sure = {match.field for match in found if match.rank < Rank.LIKELY}
        self._prefers_dates = dated and (self.by_dependant or not sure.issuperset(FIRST_FORM))
        # An unneeded date of death is still read if it can be, since the detail shows its years.
        unread = {*unneeded} - {"date_of_death"} if dated else {*unneeded, "date_of_death"}
        unread |= {field for field, heading in choices if heading == UNREAD}
        found = [
            m for m in self._by_content(found) if m.rank == Rank.CHOSEN or m.field not in unread
        ]
        has_wage = any(match.field in fields.WAGE for match in found)
        self._optional = {*unneeded, "weekly_benefit"} if has_wage else {*unneeded}
        self.places: dict[str, int] = {}
        self.children: list[int] = []
        for need in needs:
            if rivals := [match for match in found if match.field in need]:
                self._choose(need, rivals)
        self.pay = self._order_of_pay(found)
        used = {*self.places.values(), *self.children}
        self.unused = [place for place in range(len(sheet.headings)) if place not in used]

    def _check(self, found: list[Match], needs: list[Need]) -> None:
        """Refuse a choice of a field that the layout lacks, or of one column for two needs."""
        need_of = {field: need for need in needs for field in need}
        chosen: dict[int, str] = {}
        for rank, field, place in found:
            if rank == Rank.CHOSEN and field not in need_of:
                row = "dependant" if self.by_dependant else "family"
                raise ValueError(f"{self._sheet.name} has one {row} a row, and so no {field}")
            if rank == Rank.CHOSEN and chosen.setdefault(place, field) not in need_of[field]:
                both = f"is given to both {chosen[place]} and {field}"
                raise ValueError(f"{self._sheet.name}: {self._sheet.label(place)} {both}")

    def field(self, need: Need) -> str:
        """Return the field that meets a need, or "" if none does."""
        return next((field for field in need if field in self.places), "")

    def _by_content(self, found: list[Match]) -> list[Match]:
        """Tell what a column of statuses is about from its cells, as a heading cannot."""
        kept = [match for match in found if match.field != "status" or self._holds_statuses(match)]
        taken = {match.place for match in kept}
        return kept + [
            Match(Rank.LIKELY, "remarried", place)
            for place, heading in enumerate(self._sheet.headings)
            if place not in taken
            and key(heading).endswith("status")
            and "remarried" in map(key, set(self._sheet.column(place)))
        ]

    def _holds_statuses(self, match: Match) -> bool:
        if match.rank == Rank.CHOSEN or not self.by_dependant:
            return self.by_dependant
        cells = self._sheet.column(match.place)
        if match.rank == Rank.LIKELY:
            return any(re.search("student|disabled|remarried", key(cell)) for cell in set(cells))
        # The sample spares a pass through a long file in which the column is blank.
        return not any(self._sheet.sample[match.place]) or not all(map(words.is_claim_state, cells))

    def _choose(self, need: Need, rivals: list[Match]) -> None:
        """Give a need its column, with a note if another could have served, or else ask."""
        if chosen := [match for match in rivals if match.rank == Rank.CHOSEN]:
            last = chosen[-1]  # as with any option, the last one holds
            rivals = (
                [m for m in rivals if m.field == last.field] if need == fields.CHILDREN else [last]
            )
        if need != fields.WAGE:
            rivals = self._of_one_field(need, rivals)
        if need == fields.CHILDREN:
            self.children = child_columns(
                self._sheet,
                [match.place for match in rivals],
                [match.place for match in rivals if match.rank == Rank.CHOSEN],
            )
            self.places[rivals[0].field] = self.children[0]
            return
        best, *others = sorted(rivals, key=lambda m: (m.rank, need.index(m.field)))
        if others and _needs_a_choice(best, others[0]):
            if best.field in self._optional:
                return  # both are then named as unused
            labels = " and ".join(self._sheet.label(match.place) for match in rivals)
            wanted = "the wage" if need == fields.WAGE else f"the column for {best.field}"
            head = f"{self._sheet.where}: {labels} could each be {wanted}; choose one:"
            raise ValueError("\n  ".join([head, *map(self._option, rivals)]))
        self.places[best.field] = best.place
        for other in others:
            note(
                f"{self._sheet.name}: {self._sheet.label(best.place)} is read as {best.field}, and "
                f"not {self._sheet.label(other.place)}; to change that, give {self._option(other)}"
            )

    def _of_one_field(self, need: Need, rivals: list[Match]) -> list[Match]:
        """Choose between ages and dates of birth, or between a widow and a widower."""
        usable = [match for match in rivals if self._dated or not is_dated(match.field)]
        if not usable:
            raise ValueError(
                f"{self._sheet.name} has dates of birth; give the date of the valuation with --on"
            )

        def preference(match: Match) -> tuple[bool, bool, int]:
            other_kind = is_dated(match.field) != self._prefers_dates
            return match.rank == Rank.LIKELY, other_kind, need.index(match.field)

        field = min(usable, key=preference).field
        return [match for match in usable if match.field == field]

    def _order_of_pay(self, found: list[Match]) -> list[str]:
        """A wage comes before a benefit, unless the benefit's column was chosen."""
        pay = [field for field in fields.PAY if field in self.places]
        if len(pay) > 1:
            benefit = min(match for match in found if match.place == self.places["weekly_benefit"])
            if benefit.rank == Rank.CHOSEN:
                return pay[::-1]
            note(
                f"{self._sheet.name}: {self._sheet.label(benefit.place)} is used only for a claim "
                f"that has no wage; to use it wherever it is filled, give {self._option(benefit)}"
            )
        return pay

    def option_to_read(self, field: str, instead: str) -> str:
        """Return the option that reads the column of one field as another."""
        return option(instead, self.places[field], self._sheet.headings)

    def _option(self, match: Match) -> str:
        return option(match.field, match.place, self._sheet.headings)

    def tell(self, filled: Collection[int]) -> bool:
        """Say what each column was read as, and name the unused ones that are `filled`.

        Return whether the sheet has only columns under their fields' own names.
        """
        sheet, sources = self._sheet, defaultdict(list)
        for field, first in self.places.items():
            for place in self.children if field in fields.CHILDREN else [first]:
                sources[field].append(place)
        unused = [place for place in self.unused if place in filled]
        # A file of results ends in a column of values, and may be valued again.
        unused = [n for n in unused if self.by_dependant or key(sheet.headings[n]) != "value"]
        usual = not unused and all(
            key(sheet.headings[place]) == key(field)
            for field in sources
            for place in sources[field]
        )
        listed = (
            f"{'the yearly wage' if field == 'wage' else field} from "
            + " and ".join(map(sheet.label, places))
            for field, places in sources.items()
        )
        account(f"{sheet.where}: {', '.join(listed)}", usual)
        sheet.note_unused(unused)
        return usual


def _needs_a_choice(best: Match, second: Match) -> bool:
    if best.rank == Rank.OWN_NAME:
        return (best.rank, best.field) == (second.rank, second.field)
    # Beside "Dependant's DOB", a plain "DOB" is as likely to be the worker's.
    return best.rank == second.rank or best.field == "born"
