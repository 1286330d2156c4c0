"""The page being built: links from it, and HTML held back until Markdown has finished with it."""

import posixpath
import re
from dataclasses import dataclass, field
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from calc import edition
from calc.paths import PROJECT
from calc.site.markup.text import Html, rich

_PLACEHOLDER = re.compile(r'<div data-held="(\d+)"></div>')
_ID = re.compile(r' id="([^"]+)"')
_UNSAFE_IN_ADDRESS = re.compile(r"[^A-Za-z0-9.-]")


@dataclass
class Draft:
    """What the macros of one page leave behind: the blocks held, and the other files read."""

    path: str
    held: list[str] = field(default_factory=list)
    read: dict[Path, str] = field(default_factory=dict)

    def anchors(self) -> set[str]:
        """The ids within the held blocks."""
        return {anchor for block in self.held for anchor in _ID.findall(block)}

    def release(self, html: str) -> str:
        """`html` with the held blocks in their places."""
        return _PLACEHOLDER.sub(lambda found: self.release(self.held[int(found[1])]), html)

    def is_stale(self) -> bool:
        """Whether a file that the macros read has changed since."""
        return any(not path.exists() or _text(path) != text for path, text in self.read.items())


@dataclass
class Converted:
    """A page as its macros and Markdown left it, the `source` that they had, and the `output`."""

    source: object
    draft: Draft
    html: str | None = None
    title: str | None = None
    contents: Any = None
    anchors: set[str] | None = None
    links: dict[str, dict[str, str]] = field(default_factory=dict)
    sections: list[dict[str, Any]] = field(default_factory=list)  # as the search index has them
    output: str = ""


_current = Draft("index.md")


def begin(path: str) -> Draft:
    """Start on the page at `path`, such as `olifiers/preface.md`."""
    global _current
    _current = Draft(path)
    return _current


def source(path: str) -> str:
    """The text of another file under docs/. An edit to it remakes the current page too."""
    file = PROJECT / "docs" / path
    _current.read[file] = _text(file)
    return _current.read[file]


def _text(path: Path) -> str:
    return _text_as_of(path, path.stat().st_mtime_ns)


@cache
def _text_as_of(path: Path, modified: int) -> str:
    return path.read_text(encoding="utf-8")


def url(target: str) -> str:
    """The address of `target`, a path from the top of the site, as seen from the current page.

    >>> _ = begin("findings/loading.md")
    >>> url("olifiers/preface.md#example-1"), url("downloads/cells.csv")
    ('../olifiers/preface.html#example-1', '../downloads/cells.csv')
    """
    path, mark, anchor = target.partition("#")
    return _relative(path, posixpath.dirname(_current.path)) + mark + anchor


@cache
def _relative(path: str, folder: str) -> str:
    return posixpath.relpath("/" + re.sub(r"\.md(?=$|\?)", ".html", path), "/" + folder)


def link(text: str, target: str) -> Html:
    """A link to `target`, as for `url`, that serves in Markdown and in HTML alike."""
    return Html(f'<a href="{escape(url(target))}">{rich(text)}</a>')


@cache
def slug(key: str) -> str:
    """The key of a row or column as it stands in a cell's address."""
    return _UNSAFE_IN_ADDRESS.sub("_", key.replace(" ", "-"))


def cell_anchor(row: str | int, column: str | int) -> str:
    """A cell's address within the page of its table.

    >>> cell_anchor(50, "joint"), cell_anchor("lieutenant colonel", "l'")
    ('cell-50-joint', 'cell-lieutenant-colonel-l_')
    """
    return f"cell-{slug(str(row))}-{slug(str(column))}"


def cell_target(table_id: str, row: str | int, column: str | int) -> str:
    """The target of a cell, for `url` or `link`. The cell must exist."""
    if (str(row), str(column)) not in edition.table(table_id).cells:
        raise ValueError(f"{table_id} has no cell at row {row}, column {column}.")
    return f"{table_id}.md#{cell_anchor(row, column)}"


def hold(html: str) -> str:
    """A placeholder for a block of finished HTML, which is put in when the page is written.

    Markdown and the search index never see the block, which saves most of the time of a build.
    """
    _current.held.append(html)
    return f'<div data-held="{len(_current.held) - 1}"></div>'
