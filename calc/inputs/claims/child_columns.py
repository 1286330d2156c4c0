"""Children in a row of claims: which columns hold them, and how a cell lists them."""

import re
from collections.abc import Callable, Sequence

from calc.inputs.formats.sheet import Sheet
from calc.inputs.formats.text import column_letter, key
from calc.inputs.problems import note, quoted
from calc.inputs.values import numbers

COLUMN, BORN = "child_ages", "child_born"
BIRTH = "(?:dobs?|born|dates?ofbirth|birthdates?|birthdays?)"

_CHILD = "(?:child|kid|son|daughter|orphan)"
_NTH = "(?:no)?[0-9]{1,2}|[0-9]{1,2}(?:st|nd|rd|th)|first|second|third|fourth|fifth|sixth|seventh"
_ONE = rf"(?:(?:{_NTH})?{_CHILD}|{_CHILD}(?:{_NTH}|[a-f]))"
_MANY = rf"(?:children|{_CHILD})s?"
# Each is matched against the `key` of a heading.
_ONE_AGE = re.compile(rf"(?:age(?:of)?{_ONE}|{_ONE}s?age|childrens?age)(?:years)?[0-9]{{0,2}}")
_AGES = re.compile(rf"(?:ages(?:of)?{_MANY}|ageofchildren|{_MANY}ages)(?:years)?([0-9]{{0,2}})")
_NUMBERED = re.compile(rf"(?:{_NTH}){_CHILD}|{_CHILD}(?:{_NTH})")
_BORN = re.compile(rf"(?:(?:{_ONE}|{_MANY}){BIRTH}|{BIRTH}(?:of)?(?:{_ONE}|{_MANY}))[0-9]{{0,2}}")
_FIGURES = r"[0-9][-0-9.,/ ]*(?:: ?[A-Za-z]+)?"
_WORDY_DATE = re.compile(
    r"[0-9]\w*[-. ]+[A-Za-z]{3,9}[-., ]+[0-9]{4}|[A-Za-z]{3,9}\.? [0-9]\w*,? [0-9]{4}"
)
_NOBODY = ("-", "–", "—", "none")


def column_of(heading: str) -> str | None:
    """Return COLUMN for a heading that gives the age of a child, or the ages of several.

    >>> [column_of(text) for text in ("Age of 2nd child", "child_age_3", "Child 1 name")]
    ['child_ages', 'child_ages', None]
    """
    forms = (_ONE_AGE, _AGES, _NUMBERED)
    return COLUMN if any(form.fullmatch(key(heading)) for form in forms) else None


def dated_column_of(heading: str) -> str | None:
    """Return BORN for a heading that gives children's dates of birth, or as `column_of`.

    >>> [dated_column_of(text) for text in ("child_dob", "Date of birth of 2nd child", "Child 1")]
    ['child_born', 'child_born', 'child_ages']
    """
    return BORN if _BORN.fullmatch(key(heading)) else column_of(heading)


class ChildColumns:
    """The columns of a sheet that hold children's ages, or for the kind BORN their births.

    Attributes:
        places: Where they are, from left to right.
    """

    def __init__(self, sheet: Sheet, kind: str = COLUMN) -> None:
        self._sheet = sheet
        headings = enumerate(sheet.headings)
        keys = {n: key(text) for n, text in headings if dated_column_of(text) == kind}
        # "Child 1" may head names, or anything else if there is also a "Child 1 age".
        numbered = {n for n in keys if _NUMBERED.fullmatch(keys[n])}
        named = {n for n in numbered if len(numbered) < len(keys) or not self._has_ages(n)}
        self.places = sorted(keys.keys() - named) or sorted(keys)
        for place, heading in enumerate(sheet.headings):
            if not heading and place - 1 in self.places and self._has_ages(place):
                self.places = sorted([*self.places, place])
                note(
                    f"{sheet.name}: column {column_letter(place)} has no heading, and is read as "
                    "a further child"
                )
        # A list of all the children may be repeated by columns that start from the first.
        lists = [n for n in keys if (found := _AGES.fullmatch(keys[n])) and not found[1]]
        repeated = any(re.search("(?<![0-9])1(?![0-9])|first", keys[n]) for n in keys if n in self)
        self._whole = self.places.index(lists[0]) if len(lists) == 1 and repeated else None
        self._noted_zeros = False

    def __contains__(self, place: int) -> bool:
        return place in self.places

    def _has_ages(self, place: int) -> bool:
        return any(re.fullmatch(_FIGURES, cell) for cell in self._sheet.column(place))

    def joined(self, lines: Sequence[int], cells: Sequence[list[str]]) -> list[str]:
        """Return one cell a row, given all the sheet's columns."""
        if len(self.places) == 1:
            return cells[self.places[0]]
        rows = zip(*(cells[place] for place in self.places), strict=True)
        return [self._one_cell(line, row) for line, row in zip(lines, rows, strict=True)]

    def _one_cell(self, line: int, row: Sequence[str]) -> str:
        if row.count("0") > 1 and not self._noted_zeros:
            self._noted_zeros = True
            note(
                f"{self._sheet.name}, line {line}: each 0 is read as a child under one year "
                "old; leave the cell blank if there is no child"
            )
        if self._whole is not None and row[self._whole]:
            whole = row[self._whole]
            each = [cell for n, cell in enumerate(row) if cell and n != self._whole]
            if each and sorted(each) != sorted(re.split(r"[\s,;]+", whole)):
                cause = f"the list of children, {quoted(whole)}, differs from their own columns"
                self._sheet.bad_rows.add(line, cause)
            return whole
        return (" " if "".join(row).isdigit() else "; ").join(filter(None, row))


def listed(text: str, decimal_mark: Callable[[], str | None] = lambda: ".") -> list[str]:
    """Split a cell into one text for each child.

    `decimal_mark` is asked only about a lone comma between figures: 4,5 may be one child.

    >>> listed("4,7,11"), listed("4, 7 and 11"), listed("4,5"), listed("4,5", lambda: ",")
    (['4', '7', '11'], ['4', '7', '11'], ['4', '5'], ['4.5'])
    """
    text = re.sub(r"\s*:\s*", ":", numbers.tidy(text))
    if _WORDY_DATE.search(text):  # which holds spaces and commas of its own
        return [part.strip() for part in re.split(r";|&|\band\b|\n", text) if part.strip()]
    children: list[str] = []
    for group in re.split(r";|,\s|,$|&|\band\b", text):
        words = [word for word in group.split() if word.lower() not in _NOBODY]
        if len(words) < len(group.split()) and re.search("[0-9] [-–—] [0-9]", group):
            raise ValueError(f"must be ages with spaces or commas between, not {quoted(text)}")
        for word in words:
            if re.fullmatch(r"[0-9]+,[0-9]+(:.*)?", word):
                mark = decimal_mark()
                if mark == ",":
                    word = word.replace(",", ".")
                # Nobody lists two children as 4,00, or mixes commas and spaces as in 4,5 7.
                elif mark is None or word != text or re.search(",0.", word):
                    raise ValueError(
                        f"{quoted(word)} could be one age or two; two must be separated by "
                        "spaces, unless --decimal point says that a comma is no decimal mark"
                    )
            children += filter(None, word.split(","))
    return children
