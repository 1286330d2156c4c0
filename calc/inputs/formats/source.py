"""A file as the user names it, `FILE#PART`: its pages of text, and the choices among its parts."""

import os
import re
import shlex
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from calc.inputs.formats.text import (
    SEXES,
    SMALL_FILE,
    File,
    column_letter,
    decode,
    key,
    name_of,
    read_bytes,
)
from calc.inputs.formats.workbook import Page, Workbook, is_workbook
from calc.inputs.problems import account, lines_named, note, quoted

T = TypeVar("T")

# The sheets that explain a workbook of results. Its values can be read again without a choice.
BASIS_SHEET, DETAIL_SHEET, NOTES_SHEET, REFUSED_SHEET = "Basis", "Detail", "Notes", "Not valued"
_MOST_LISTED = 24


class NoHeader(ValueError):
    """A page does not hold the kind of table that is wanted."""

    def __init__(self, message: str, missing: int = 1) -> None:
        super().__init__(message)
        self.missing = missing  # how many columns it lacks; 0 if it only needs a choice


def split_parts(file: File) -> tuple[str, list[str]]:
    """Separate a path from its parts. A file that has # in its own name keeps it.

    >>> split_parts("life.xlsx#2020-2022#female")
    ('life.xlsx', ['2020-2022', 'female'])
    """
    path = os.fspath(file)
    parts: list[str] = []
    while "#" in os.path.basename(path)[1:] and not os.path.exists(path):
        path, _, part = path.rpartition("#")
        parts.insert(0, part)
    return path, parts


class Source:
    """A file, and the parts named after it. Each choice uses up the part that answers it.

    Attributes:
        parts: Those that no choice has used yet.
        settings: The parts of the form NAME=VALUE, by name.
    """

    def __init__(
        self,
        file: File,
        limit: int = SMALL_FILE,
        encoding: str | None = None,
        locate: Callable[[str], File] = str,
        settings: Collection[str] = (),
    ) -> None:
        """`locate` turns a name that is not a path into one. `settings` are the names allowed."""
        if not isinstance(file, str | os.PathLike):
            raise ValueError(f"a file must be named by its path, not by a {type(file).__name__}")
        self._path, parts = split_parts(file)
        self.parts: list[str] = []
        self.settings: dict[str, str] = {}
        for part in parts:
            name, equals, value = part.partition("=")
            if equals and name.lower() in settings:
                self.settings[name.lower()] = value
            else:
                self.parts.append(part)
        self._limit, self._encoding = limit, encoding
        self._chosen: list[str] = []
        self._data = read_bytes(locate(self._path), limit)

    @property
    def name(self) -> str:
        """What to call the file, with the parts chosen so far, in a message."""
        return "#".join([name_of(self._path), *self._chosen])

    @contextmanager
    def naming(self) -> Iterator[None]:
        """Put the file's name before any error."""
        try:
            yield
        except ValueError as error:
            raise ValueError(f"{self.name}: {error}") from None

    def page(self, read: Callable[[Page], T]) -> T:
        """Read the text, or the sheet that is chosen, or the only sheet that has the header.

        `read` raises NoHeader for a page that is something else. Call this only once.
        """
        data, self._data = self._data, b""
        if not is_workbook(data):
            page = Page(self.name, decode(data, self.name, self._encoding))
            del data
            return read(page)
        book = Workbook(data, self.name, self._limit)
        results = {BASIS_SHEET, DETAIL_SHEET, NOTES_SHEET, REFUSED_SHEET}
        titles = [t for t in book.titles if BASIS_SHEET not in book.titles or t not in results]
        if (chosen := self.pick(book.titles)) is not None:
            page = book.page(book.titles[chosen], self.name)
            result = read(page)
        else:
            page, result = self._only_sheet(book, titles or book.titles, read)
        account(f"{self.name} is the sheet {quoted(page.title)}", usual=len(titles) == 1)
        if hidden := page.hidden_lines:
            note(
                f"{self.name}: hidden or filtered rows are read like any other, and the sheet has "
                f"{len(hidden):,} ({lines_named(hidden)})"
            )
        return result

    def _only_sheet(
        self, book: Workbook, titles: list[str], read: Callable[[Page], T]
    ) -> tuple[Page, T]:
        """Try each visible sheet, and choose the one that can be read."""
        found: dict[int, tuple[Page, T]] = {}
        refusals: dict[str, NoHeader] = {}

        def parts_for(place: int) -> list[str]:
            return [_part(book.titles, place)] if len(book.titles) > 1 else []

        for place, title in enumerate(book.titles):
            if title in titles and title not in book.hidden:
                self._chosen = parts_for(place)
                if (page := book.page(title, self.name)).text.strip(',"\n '):
                    try:
                        found[place] = page, read(page)
                    except NoHeader as error:
                        refusals[title] = error
        self._chosen = []
        if len(found) > 1:
            raise self.ask("sheets", book.titles, among=list(found))
        if not found:
            empty = NoHeader(f"{self.name} is empty")
            nearest = min(refusals.values(), key=lambda error: error.missing, default=empty)
            questions = [str(error) for error in refusals.values() if not error.missing]
            raise ValueError("\n".join(questions[:_MOST_LISTED]) or str(nearest))
        place, result = found.popitem()
        if unread := [title for title in titles if title in refusals or title in book.hidden]:
            note(
                f"{self.name}: the sheet {quoted(book.titles[place])} is read, and not "
                + ", ".join(map(quoted, unread[:_MOST_LISTED]))
            )
        self._chosen = parts_for(place)
        return result

    def pick(self, labels: Sequence[str], *, by_number: bool = True) -> int | None:
        """Return the place of the label that a part names or, counting from 1, numbers."""
        for part in self.parts:
            if (place := named(part, labels)) is not None:
                return self._use(part, place)
        numerals = [str(n) for n in range(1, len(labels) + 1)]
        # Where there is no choice to make, a number is left for a later one.
        if by_number and len(labels) > 1 and self.parts and self.parts[0] in numerals:
            return self._use(self.parts[0], numerals.index(self.parts[0]))
        return None

    def would_pick(self, labels: Sequence[str]) -> bool:
        """Say whether a part names one of these labels."""
        return any(named(part, labels) is not None for part in self.parts)

    def pick_by_words(self, descriptions: Sequence[str]) -> int | None:
        """Return the place of the only description that has the words of a part."""
        for part in self.parts:
            wanted = _words(part)
            places = [n for n, text in enumerate(descriptions) if wanted <= _words(text)]
            if len(places) == 1 and re.search(r"[^\W\d]", part):
                return self._use(part, places[0])
        return None

    def choose(
        self, what: str, labels: Sequence[str], about: Sequence[str] = (), *, by_number: bool = True
    ) -> int:
        """Return the place of the chosen or only label, or raise with a list of the choices."""
        place = self.pick(labels, by_number=by_number)
        if place is None and len(labels) > 1:
            raise self.ask(what, labels, about)
        return place or 0

    def ask(
        self, what: str, labels: Sequence[str], about: Sequence[str] = (), among: Sequence[int] = ()
    ) -> ValueError:
        """Return an error that lists the choices, or those at the places `among`."""
        unused = f" (to which {quoted(self.parts[0])} is no answer)" if self.parts else ""
        choices = {}
        for place in among or range(len(labels)):
            part = _part(labels, place)
            label = "" if part == slug(labels[place]) else labels[place]
            choices[part] = about[place] if about else label
        head = f"{self.name} holds {len(choices)} {what}{unused}; choose one:"
        return ValueError(self.offer(head, choices))

    def offer(self, head: str, choices: dict[str, str]) -> str:
        """Return a message with a line to paste for each part, followed by its remark."""
        lines = [
            f"  {self.address(part)}  {''.join(filter(str.isprintable, remark[:160]))}".rstrip()
            for part, remark in choices.items()
        ]
        if (left_out := len(lines) - _MOST_LISTED) > 1:
            lines[_MOST_LISTED - 3 : -3] = [f"  ... and {left_out} more ..."]
        return "\n".join([head, *lines])

    def address(self, part: str) -> str:
        """Return what to type for this file with one more part."""
        settings = [f"{n}={v}" for n, v in self.settings.items() if not part.startswith(f"{n}=")]
        address = "#".join([self._path, *self._chosen, *settings, part])
        if re.search(r'["$`]', address):
            return shlex.quote(address)
        return f'"{address}"' if re.search(r"[\s()&;'|<>*?[]", address) else address

    def finish(self) -> None:
        """Refuse a part that chose nothing. Any file is its own first table."""
        if unused := [part for part in self.parts if part != "1"]:
            raise ValueError(f"{self.name} has no sheet, table, sex or column {quoted(unused[0])}")

    def _use(self, part: str, place: int) -> int:
        self.parts.remove(part)
        self._chosen.append(part)
        return place


def named(part: str, labels: Sequence[str]) -> int | None:
    """Return the place of the one label that a part spells: exactly, or else loosely."""
    for spelling in (str, slug, key, lambda text: SEXES.get(key(text), key(text))):
        spelt = [spelling(label) for label in labels]
        if spelling(part) and spelt.count(spelling(part)) == 1:
            return spelt.index(spelling(part))
    return None


def slug(label: str) -> str:
    """Spell a label so that a shell takes it as one word."""
    return re.sub(r"[^\w.]+", "-", label.replace("‰", " per 1000")).strip("-")


def column_named(name: str, headings: Sequence[str]) -> int | None:
    """Return the place of the column that has this heading, or that is named as in `column-B`.

    >>> [column_named(name, ["Name", "Claim No."]) for name in ("claim-no", "column-A", "B", "C")]
    [1, 0, 1, None]
    """
    letters = [column_letter(place).lower() for place in range(len(headings))]
    place, letter = named(name, headings), key(name).removeprefix("column")
    return letters.index(letter) if place is None and letter in letters else place


def name_of_column(place: int, headings: Sequence[str]) -> str:
    """Return one word that `column_named` takes for this column."""
    spelt = slug(headings[place])
    return spelt if named(spelt, headings) == place else f"column-{column_letter(place)}"


def _part(labels: Sequence[str], place: int) -> str:
    """Return the part that chooses a label: the label itself if it can, or else its number."""
    spelt = slug(labels[place])
    return spelt if named(spelt, labels) == place else str(place + 1)


def _words(text: str) -> set[str]:
    words = re.findall(r"[^\W_]+", text.casefold())
    found = {SEXES.get(word, word) if len(word) > 1 else word for word in words}
    # A description that names both sexes is of a table for the two together.
    return found - {"male", "female"} | {"both"} if {"male", "female"} <= found else found
