"""A file as the user names it, `FILE#PART`: its pages of text, and the choices among its parts."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from calc.inputs.formats.text import SEXES, SMALL_FILE, File, decode, key, name_of, read_bytes
from calc.inputs.formats.workbook import Workbook, is_workbook
from calc.inputs.problems import note, quoted

T = TypeVar("T")

BASIS_SHEET = "Basis"  # where a workbook of results records its assumptions
_MOST_LISTED = 24


class NoHeader(ValueError):
    """A page does not hold the kind of table that is wanted."""

    def __init__(self, message: str, missing: int = 0) -> None:
        super().__init__(message)
        self.missing = missing  # how many columns it lacks


@dataclass(frozen=True)
class Page:
    """A file of text, or one sheet of a workbook as CSV with a line for each row."""

    name: str
    text: str
    title: str | None = None  # the sheet's name; None for a file of text
    last_text: Sequence[int] = ()  # for a sheet, the last line at which each column holds text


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
    """A file, and the parts named after it. Each choice uses up the part that answers it."""

    def __init__(
        self,
        file: File,
        limit: int = SMALL_FILE,
        encoding: str | None = None,
        locate: Callable[[str], File] = str,
    ) -> None:
        """`locate` turns a name that is not a path into one."""
        if not isinstance(file, str | os.PathLike):
            raise ValueError(f"a file must be named by its path, not by a {type(file).__name__}")
        self._path, self.parts = split_parts(file)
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

        def sheet(title: str) -> Page:
            text, last_text = book.as_csv(title)
            several = len(book.titles) > 1 and not self._chosen
            return Page(self.name + f"#{_slug(title)}" * several, text, title, last_text)

        if (chosen := self.pick(book.titles)) is not None:
            return read(sheet(book.titles[chosen]))
        found: dict[int, T] = {}
        others: dict[str, NoHeader] = {}
        for place, title in enumerate(book.titles):
            if title not in book.hidden and (page := sheet(title)).text.strip(',"\n '):
                try:
                    found[place] = read(page)
                except NoHeader as error:
                    others[title] = error
        if len(found) > 1 or (self.parts and len(book.titles) > 1 and not found):
            raise self.ask("sheets", book.titles, among=list(found))
        if not found:
            empty = NoHeader(f"{self.name} is empty")
            raise min(others.values(), key=lambda error: error.missing, default=empty)
        place, result = found.popitem()
        if unread := [t for t in book.titles if t in {*others, *book.hidden} - {BASIS_SHEET}]:
            note(
                f"{self.name}: the sheet {quoted(book.titles[place])} is read, and not "
                + ", ".join(map(quoted, unread[:_MOST_LISTED]))
            )
        return result

    def pick(self, labels: Sequence[str], *, by_number: bool = True) -> int | None:
        """Return the place of the label that a part names or, counting from 1, numbers."""
        for part in self.parts:
            if (place := _named(part, labels)) is not None:
                return self._use(part, place)
        numerals = [str(n) for n in range(1, len(labels) + 1)]
        # Where there is no choice to make, a number is left for a later one.
        if by_number and len(labels) > 1 and self.parts and self.parts[0] in numerals:
            return self._use(self.parts[0], numerals.index(self.parts[0]))
        return None

    def would_pick(self, labels: Sequence[str]) -> bool:
        """Say whether a part names one of these labels."""
        return any(_named(part, labels) is not None for part in self.parts)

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
        head = f"{self.name} holds {len(among or labels)} {what}{unused}; choose one:"
        return ValueError("\n".join([head, *self.choices(labels, about, among)]))

    def choices(
        self, labels: Sequence[str], about: Sequence[str] = (), among: Sequence[int] = ()
    ) -> list[str]:
        """Return a line for each choice, in a form to paste."""
        places = list(among or range(len(labels)))
        left_out = len(places) - _MOST_LISTED
        lines = []
        for n in places if left_out < 2 else [*places[: _MOST_LISTED - 3], *places[-3:]]:
            named = _named(_slug(labels[n]), labels) == n
            remark = about[n] if about else "" if named else labels[n]
            address = self.address(labels[n] if named else str(n + 1))
            lines.append(f"  {address}  {''.join(filter(str.isprintable, remark[:160]))}".rstrip())
        if left_out > 1:
            lines.insert(-3, f"  ... and {left_out} more ...")
        return lines

    def address(self, label: str) -> str:
        """Return what to type for this file with one more part."""
        address = "#".join([self._path, *self._chosen, _slug(label)])
        return f'"{address}"' if re.search(r"[\s()&;']", address) else address

    def finish(self) -> None:
        """Refuse a part that chose nothing. Any file is its own first table."""
        if unused := [part for part in self.parts if part != "1"]:
            raise ValueError(f"{self.name} has no sheet, table, sex or column {quoted(unused[0])}")

    def _use(self, part: str, place: int) -> int:
        self.parts.remove(part)
        self._chosen.append(part)
        return place


def _named(part: str, labels: Sequence[str]) -> int | None:
    """Return the place of the one label that a part spells: exactly, or else loosely."""
    for spelling in (str, _slug, key, lambda text: SEXES.get(key(text), key(text))):
        spelt = [spelling(label) for label in labels]
        if spelling(part) and spelt.count(spelling(part)) == 1:
            return spelt.index(spelling(part))
    return None


def _words(text: str) -> set[str]:
    words = re.findall(r"[^\W_]+", text.casefold())
    found = {SEXES.get(word, word) if len(word) > 1 else word for word in words}
    # What names both sexes is the table of neither.
    return found - {"male", "female"} | {"both"} if {"male", "female"} <= found else found


def _slug(label: str) -> str:
    """Spell a label so that a shell takes it as one word."""
    return re.sub(r"[^\w.]+", "-", label.replace("‰", " per 1000")).strip("-")
