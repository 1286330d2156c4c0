"""Hannyngton's two registers, of officers and of their children and widows, in CSV."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calc.hannyngton.scheme import Rank, find_rank
from calc.inputs.dates import read_date
from calc.inputs.numbers import MOST_CHILDREN
from calc.inputs.problems import quoted
from calc.inputs.sheet import Sheet, key
from calc.inputs.text import File, name_of, read_text

NEVER = math.inf  # the date of an event that is not recorded

_EVENTS = ("birth", "marriage", "death", "exit")
_OFFICER_DATES = ("entry", *_EVENTS, "wife_birth", "wife_death")
_OTHER_HEADINGS = {
    "reference": ["no", "number", "id"],
    "name": ["names"],
    "rank": ["present rank"],
    "wife_birth": ["wife's birth"],
    "wife_death": ["wife's death"],
    **{event: [f"date of {event}"] for event in ("entry", *_EVENTS)},
}
_RELATIONS = {"son": "son", "m": "son", "daughter": "daughter", "f": "daughter", "widow": "widow"}
# Pairs of dates that must come in this order, when both are recorded.
_ORDER = (
    *(("birth", later) for later in ("entry", "marriage", "death", "exit")),
    *((earlier, "death") for earlier in ("entry", "marriage")),
    ("entry", "exit"),
    ("wife_birth", "marriage"),
    ("marriage", "wife_death"),
)
_SAME_DAY = 0.004  # a decimal date and a calendar date may be a day apart


@dataclass(frozen=True)
class Person:
    """Someone in a register. Dates are decimal years, or NEVER."""

    source: str
    line: int
    name: str
    relation: str  # officer, wife, widow, son or daughter
    birth: float
    marriage: float = NEVER
    death: float = NEVER
    exit: float = NEVER

    @property
    def place(self) -> str:
        """Where the person is entered."""
        return f"{self.source}, line {self.line}"


@dataclass
class Household:
    """An officer and his family. A widow's `marriage` is her remarriage."""

    reference: str
    rank: Rank
    entry: float
    officer: Person
    wife: Person | None
    children: list[Person] = field(default_factory=list)


def read_registers(
    officers: File, dependants: File | None = None, encoding: str | None = None
) -> list[Household]:
    """Read the register of officers, and join that of children and widows to it."""
    households: dict[str, Household] = {}
    for row in _rows(officers, "rank", _OFFICER_DATES, encoding):
        try:
            household = _household(row)
            if households.setdefault(key(row.reference), household) is not household:
                raise ValueError(f"the reference {quoted(row.reference)} is used twice")
        except ValueError as error:
            row.sheet.bad_rows.add(row.line, str(error))
    for row in _rows(dependants, "relation", _EVENTS, encoding) if dependants else ():
        try:
            if key(row.reference) not in households:
                raise ValueError(f"no officer has the reference {quoted(row.reference)}")
            _join(households[key(row.reference)], row)
        except ValueError as error:
            row.sheet.bad_rows.add(row.line, str(error))
    return list(households.values())


@dataclass(frozen=True)
class _Row:
    sheet: Sheet
    line: int
    reference: str
    name: str
    kind: str  # the rank or the relation
    dates: Mapping[str, float]

    def person(self, relation: str) -> Person:
        if not key(self.reference):
            raise ValueError("the reference is blank")
        if self.dates["birth"] == NEVER:
            raise ValueError("birth is blank")
        for earlier, later in _ORDER:
            if self.dates.get(later, NEVER) < self.dates.get(earlier, NEVER) < NEVER:
                raise ValueError(f"{later} is before {earlier}")
        dates = (self.dates[event] for event in _EVENTS)
        return Person(self.sheet.name, self.line, self.name, relation, *dates)


def _rows(file: File, kind: str, dates: Sequence[str], encoding: str | None) -> Iterator[_Row]:
    """Yield the rows whose dates can be read; at the end, raise if any row was bad."""
    names = ["reference", "name", kind, *dates]
    columns = {name: _OTHER_HEADINGS.get(name, []) for name in names}
    sheet = Sheet(read_text(file, encoding=encoding), name_of(file), columns, names)
    places = [sheet.index(name) for name in names]
    for line, cells in sheet.records():
        reference, name, which, *texts = (cells[place] for place in places)
        read = {
            event: sheet.read(line, event, read_date, text) if text.strip("-–— ") else NEVER
            for event, text in zip(dates, texts, strict=True)
        }
        known = {event: date for event, date in read.items() if date is not None}
        if len(known) == len(read):
            yield _Row(sheet, line, reference, name, which, known)
    sheet.bad_rows.raise_any()


def _household(row: _Row) -> Household:
    officer, dates, wife = row.person("officer"), row.dates, None
    if dates["entry"] == NEVER:
        raise ValueError("entry is blank")
    if min(dates["marriage"], dates["wife_birth"], dates["wife_death"]) < NEVER:
        if NEVER in (dates["marriage"], dates["wife_birth"]):
            raise ValueError("a married officer needs both marriage and wife_birth")
        born, died = dates["wife_birth"], dates["wife_death"]
        wife = Person(officer.source, officer.line, "", "wife", born, death=died)
    return Household(row.reference, find_rank(row.kind), dates["entry"], officer, wife)


def _join(household: Household, row: _Row) -> None:
    if key(row.kind) not in _RELATIONS:
        raise ValueError(f"relation must be son, daughter or widow, not {quoted(row.kind)}")
    person, officer = row.person(_RELATIONS[key(row.kind)]), household.officer
    if person.relation == "widow":
        _check_widow(person, officer, household.wife)
        household.wife = person
        return
    if not officer.birth + 12 < person.birth < officer.death + 1:
        raise ValueError(f"this birth does not fit the father's dates ({officer.place})")
    if len(household.children) == MOST_CHILDREN:
        raise ValueError(f"the limit is {MOST_CHILDREN} children to an officer")
    for other in household.children:
        if person.name and (other.name, other.birth) == (person.name, person.birth):
            raise ValueError(f"this child is entered twice ({other.place})")
    household.children.append(person)


def _check_widow(widow: Person, officer: Person, wife: Person | None) -> None:
    if wife is None or officer.death == NEVER:
        raise ValueError(f"a widow needs the officer's marriage and death ({officer.place})")
    if wife.relation == "widow":
        raise ValueError(f"this officer already has a widow ({wife.place})")
    if abs(widow.birth - wife.birth) > _SAME_DAY:
        raise ValueError(f"the widow's birth differs from wife_birth ({wife.place})")
    if wife.death < NEVER and abs(widow.death - wife.death) > _SAME_DAY:
        raise ValueError(f"the widow's death differs from wife_death ({wife.place})")
    if min(widow.marriage, widow.death) < officer.death:
        raise ValueError("a widow's marriage (her remarriage) and death must follow his death")
