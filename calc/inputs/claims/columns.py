"""Which column of a file of claims holds each field, and the account of that choice."""

import re
from collections.abc import Collection

from calc.inputs.claims import fields, words
from calc.inputs.claims.child_lists import child_columns
from calc.inputs.claims.fields import UNREAD, Choices, Match, Need, Rank, is_dated
from calc.inputs.formats.labels import key
from calc.inputs.formats.sheet import Sheet
from calc.inputs.problems import account, note


class Columns:
    """The fields of one sheet.

    Attributes:
        by_dependant: Whether a row is one dependant, and not one family.
        places: The column of each field that is read. For children it is their first.
        children: All the columns of children.
        pay: The fields of wage and benefit. A claim is valued on the first that it has.
        unused: The columns that have no field.
        dispensable: The fields that the values can do without. Their faults get only a note.
    """

    def __init__(
        self, sheet: Sheet, choices: Choices, dated: bool, unneeded: Collection[str]
    ) -> None:
        """Dates can be used only if the valuation is `dated`. It can do without the `unneeded`."""
        self._sheet, self._dated = sheet, dated
        found = fields.matches(sheet.headings, choices)
        layout = fields.layout_of(found)
        self.by_dependant = layout == fields.BY_DEPENDANT
        self._prefers_dates = dated and (self.by_dependant or not fields.is_first_form(found))
        # A file may have a wage as well as a benefit, so each is looked for.
        needs = [*layout.required[:-1], fields.WAGE, ("weekly_benefit",), *layout.optional]
        self._refuse_bad_choices(found, needs, layout.row)

        # An unneeded date of death is still read if it can be, since the detail shows its years.
        unread = {*unneeded} - {"date_of_death"} if dated else {*unneeded, "date_of_death"}
        unread |= {field for field, heading in choices if heading == UNREAD}
        found = self._by_content(found)
        found = [match for match in found if match.rank == Rank.CHOSEN or match.field not in unread]

        has_wage = any(match.field in fields.WAGE for match in found)
        optional = {*unneeded, "weekly_benefit"} if has_wage else {*unneeded}
        self.places: dict[str, int] = {}
        self.children: list[int] = []
        for need in needs:
            if rivals := self._rivals(need, found):
                if need == fields.CHILDREN:
                    self.children = child_columns(sheet, rivals)
                    self.places[rivals[0].field] = self.children[0]
                else:
                    self._choose(need, rivals, optional)
        self.pay = self._order_of_pay(found)
        self.dispensable = {*unneeded, *self.pay[1:]}
        used = {*self.places.values(), *self.children}
        self.unused = [place for place in range(len(sheet.headings)) if place not in used]

    def _refuse_bad_choices(self, found: list[Match], needs: list[Need], row: str) -> None:
        """Refuse a choice of a field that the layout lacks, or of one column for two needs."""
        need_of = {field: need for need in needs for field in need}
        chosen: dict[int, str] = {}
        for _, field, place in _chosen(found):
            if field not in need_of:
                raise ValueError(f"{self._sheet.name} has one {row} a row, and so no {field}")
            if chosen.setdefault(place, field) not in need_of[field]:
                both = f"is given to both {chosen[place]} and {field}"
                raise ValueError(f"{self._sheet.name}: {self._sheet.label(place)} {both}")

    def field(self, need: Need) -> str:
        """Return the field that meets a need, or "" if none does."""
        return next((field for field in need if field in self.places), "")

    def is_result(self, place: int) -> bool:
        """Say whether a column holds the values of an earlier run, which new ones replace."""
        return not self.by_dependant and key(self._sheet.headings[place]) == "value"

    def _by_content(self, found: list[Match]) -> list[Match]:
        """Tell from its cells whether a "status" is a child's, a spouse's or the claim's."""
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

    def _rivals(self, need: Need, found: list[Match]) -> list[Match]:
        """Return the columns that could meet a need. Wages apart, all are of one field."""
        rivals = [match for match in found if match.field in need]
        if chosen := _chosen(rivals):
            # As with any option, the last one holds. A column of children adds to the others.
            same_field = [match for match in rivals if match.field == chosen[-1].field]
            rivals = same_field if need == fields.CHILDREN else chosen[-1:]
        if need == fields.WAGE or not rivals:
            return rivals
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

    def _choose(self, need: Need, rivals: list[Match], optional: Collection[str]) -> None:
        """Give a need its column, with a note if another could have served, or else ask."""
        best, *others = sorted(rivals, key=lambda m: (m.rank, need.index(m.field)))
        if others and _needs_a_choice(best, others[0]):
            if best.field in optional:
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
        return self._option(Match(Rank.CHOSEN, instead, self.places[field]))

    def _option(self, match: Match) -> str:
        return match.option(self._sheet.headings)

    def tell(self, filled: Collection[int]) -> bool:
        """Say what each column was read as, and name the unused ones that are `filled`.

        Return whether the sheet has only columns under their fields' own names.
        """
        sheet = self._sheet
        sources = {
            field: self.children if field in fields.CHILDREN else [place]
            for field, place in self.places.items()
        }
        unused = [place for place in self.unused if place in filled and not self.is_result(place)]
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


def _chosen(found: list[Match]) -> list[Match]:
    return [match for match in found if match.rank == Rank.CHOSEN]


def _needs_a_choice(best: Match, second: Match) -> bool:
    if best.rank == Rank.OWN_NAME:
        return (best.rank, best.field) == (second.rank, second.field)
    # Beside "Dependant's DOB", a plain "DOB" is as likely to be the worker's.
    return best.rank == second.rank or best.field == "born"
