"""The page being built: links from it, and HTML held back until Markdown has finished with it."""

import posixpath
import re
from functools import cache
from html import escape

from calc import edition
from calc.site.text import Html, rich

_PLACEHOLDER = re.compile(r'<div data-held="(\d+)"></div>')
_ID = re.compile(r' id="([^"]+)"')
_UNSAFE_IN_ADDRESS = re.compile(r"[^A-Za-z0-9.-]")

_current = "index.md"
_held: dict[str, list[str]] = {}


def begin(path: str) -> None:
    """Start on the page at `path`, such as `olifiers/preface.md`."""
    global _current
    _current = path
    _held[path] = []


def url(target: str) -> str:
    """The address of `target`, a path from the top of the site, as seen from the current page.

    >>> begin("findings/loading.md")
    >>> url("olifiers/preface.md#example-1"), url("downloads/cells.csv")
    ('../olifiers/preface.html#example-1', '../downloads/cells.csv')
    """
    path, mark, anchor = target.partition("#")
    return _relative(path, posixpath.dirname(_current)) + mark + anchor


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
    blocks = _held.setdefault(_current, [])
    blocks.append(html)
    return f'<div data-held="{len(blocks) - 1}"></div>'


def held_anchors() -> set[str]:
    """The ids within the current page's held blocks."""
    return {anchor for block in _held.get(_current, ()) for anchor in _ID.findall(block)}


def release(path: str, html: str) -> str:
    """`html` with the blocks held for the page at `path` in their places."""
    blocks = _held.pop(path, [])

    def fill(text: str) -> str:
        return _PLACEHOLDER.sub(lambda found: fill(blocks[int(found[1])]), text)

    return fill(html)
