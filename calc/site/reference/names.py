"""The everyday names of pages, and the words from which a search fills in a calculator.

`data/<report>/search.toml` declares both, as lists of `pages` and of `cases`.
"""

from dataclasses import asdict, dataclass, field

from calc import edition
from calc.site.declared import declared
from calc.site.markup.text import plain


@dataclass
class NamedPage:
    """A page that is offered when a query has all the words of one of its `names`.

    `target` is its path under docs/. A table's page has its own title and purpose by default.
    """

    target: str
    names: list[str]
    title: str = ""
    text: str = ""


@dataclass
class Case:
    """How a query such as "colonel 50 wife 30" becomes the address of a calculator.

    `ages` and `lists` map each parameter to the words that its number, or its numbers, follow.
    `choices` maps a parameter to its values, and each value to its names; the first to match
    applies. The query must give an age for at least one of the parameters in `needs`.
    """

    target: str
    title: str
    needs: list[str]
    ages: dict[str, list[str]]
    lists: dict[str, list[str]] = field(default_factory=dict)
    choices: dict[str, dict[str, list[str]]] = field(default_factory=dict)


def index() -> dict[str, object]:
    """The named pages and the cases of every report."""
    pages, cases = [], []
    for report in edition.REPORT_KEYS:
        entries = declared(report, "search")
        pages += [_completed(NamedPage(**entry), report) for entry in entries.get("pages", ())]
        cases += [Case(**entry) for entry in entries.get("cases", ())]
    return {"pages": list(map(asdict, pages)), "cases": list(map(asdict, cases))}


def _completed(page: NamedPage, report: str) -> NamedPage:
    if page.title:
        return page
    table = edition.table(page.target.removesuffix(".md")).table
    title = f"{edition.title(report)}: {plain(table.title)}"
    return NamedPage(page.target, page.names, title, page.text or plain(table.purpose))
