"""The page being built: links from it, and HTML held back until Markdown has finished with it."""

import posixpath
import re
from functools import cache
from hashlib import sha1
from html import escape

from calc import edition
from calc.site.markup.text import Html, rich

_PLACEHOLDER = re.compile(r'<div data-held="(\w+)"></div>')
_UNSAFE_IN_ADDRESS = re.compile(r"[^A-Za-z0-9.-]")


_current_page = "index.md"
# Each held block, by the digest in its placeholder.
_held: dict[str, str] = {}


def begin(path: str) -> None:
    """Start on the page at `path` under docs/. Links are relative to it from now on."""
    global _current_page
    _current_page = path


def url(target: str) -> str:
    """The address of `target`, a path from the top of the site, as seen from the current page.

    >>> begin("findings/loading.md")
    >>> url("olifiers/preface.md#example-1"), url("downloads/cells.csv")
    ('../olifiers/preface.html#example-1', '../downloads/cells.csv')
    """
    path, mark, anchor = target.partition("#")
    return _relative(path, posixpath.dirname(_current_page)) + mark + anchor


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
    digest = sha1(html.encode(), usedforsecurity=False).hexdigest()
    _held[digest] = html
    return f'<div data-held="{digest}"></div>'


def release(html: str) -> str:
    """`html` with the held blocks in their places."""
    return _PLACEHOLDER.sub(lambda found: release(_held[found[1]]), html)
