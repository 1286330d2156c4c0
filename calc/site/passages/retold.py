"""The passages of the retold pages, read from those pages so that others can show them too."""

import re
from dataclasses import dataclass
from functools import lru_cache

from calc.paths import PROJECT

_CALL = re.compile(
    r'\{% call passage\("(?P<anchor>[^"]+)", (?:"(?P<number>[^"]+)", )?\w+="(?P<lines>[^"]+)"\) %\}'
    r"(?P<body>.*?)\{% endcall %\}"
    # An editor's note belongs to the passage before it, though a table may stand between.
    r"(?:\s*(?:\{\{ table\([^)]*\) \}\}\s*)?\{% call editor\(\) %\}(?P<note>.*?)\{% endcall %\})?",
    re.DOTALL,
)


@dataclass(frozen=True)
class Passage:
    """A passage on `page` of `report`. `body` and the editor's `note` are the page's own source."""

    report: str
    page: str
    anchor: str
    number: str
    lines: str
    body: str
    note: str

    @property
    def target(self) -> str:
        """Its place in the site, for a link."""
        return f"{self.report}/{self.page}.md#{self.anchor}"


def find(report: str, place: str) -> Passage:
    """The passage at a place such as `report#para-9`, as its page now stands.

    >>> find("hannyngton", "report#para-9").lines
    '174 185-187'
    """
    page, _, anchor = place.partition("#")
    found = next((passage for passage in on_page(report, page) if passage.anchor == anchor), None)
    if found is None:
        raise ValueError(f"docs/{report}/{page}.md has no passage {anchor!r}.")
    return found


def on_page(report: str, page: str) -> list[Passage]:
    """Every passage of a retold page, in order."""
    source = (PROJECT / "docs" / report / f"{page}.md").read_text(encoding="utf-8")
    return _passages(report, page, source)


@lru_cache(maxsize=32)
def _passages(report: str, page: str, source: str) -> list[Passage]:
    return [Passage(report, page, **call.groupdict(default="")) for call in _CALL.finditer(source)]
