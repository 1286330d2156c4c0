"""The search index: terms that the theme would lose, and a copy for a site read from disk.

The theme splits words at hyphens and drops the word "I". So an option, or a table's number, goes
into the index as a tag of one word. assets/local-search.js writes a query's terms the same way.
"""

import json
import re
from pathlib import Path

_JOINER = "\N{NON-BREAKING HYPHEN}"
_OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
_NUMBERED = re.compile(r"(Table|Statement) ([IVX]+|[A-E])\b")
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")


def tags(title: str, text: str) -> list[str]:
    """The further terms for one section of a page.

    >>> [tag.replace(_JOINER, "~") for tag in tags("Table VII. Plums", "Try --close-table.")]
    ['table~VII', 'table~7', '~~close~table']
    """
    terms = []
    if numbered := _NUMBERED.search(title):
        noun, label = numbered[1].lower(), numbered[2]
        terms.append(f"{noun}-{label}")
        if label in _NUMERALS:
            terms.append(f"{noun}-{_NUMERALS.index(label) + 1}")
    terms += dict.fromkeys(_OPTION.findall(f"{title} {text}"))
    return [term.replace("-", _JOINER) for term in terms]


def finish_index(site: Path) -> None:
    """Add the tags, and repeat the index and its worker as a script, which file:// can load.

    The theme asks for this script by itself; assets/local-search.js starts the worker.
    """
    path = site / "search/search_index.json"
    index = json.loads(path.read_text(encoding="utf-8"))
    # Under `mkdocs serve --dirty` the theme lists a rebuilt page again, after its old entries.
    index["docs"] = list({section["location"]: section for section in index["docs"]}.values())
    for section in index["docs"]:
        if found := tags(section["title"], section["text"]):
            section["tags"] = found
    data = json.dumps(index, separators=(",", ":"))
    path.write_text(data, encoding="utf-8")
    worker = next(site.glob("assets/javascripts/workers/search.*.js")).read_text(encoding="utf-8")
    script = f"var __index = {data};\nvar searchWorkerSource = {json.dumps(worker)};\n"
    path.with_suffix(".js").write_text(script, encoding="utf-8")
