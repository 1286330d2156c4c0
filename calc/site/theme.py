"""Two things that the stock theme lacks."""

import json
from pathlib import Path


def name_search_dialog(html: str) -> str:
    """Give the search dialog the name that a screen reader needs."""
    dialog = 'data-md-component="search" role="dialog"'
    return html.replace(dialog, f'{dialog} aria-label="Search"', 1)


def write_local_search(site: Path) -> None:
    """Repeat the search index and its worker as a script, which is all that file:// can load.

    The theme asks for this script by itself; assets/local-search.js starts the worker.
    """
    index = (site / "search/search_index.json").read_text(encoding="utf-8")
    worker = next(site.glob("assets/javascripts/workers/search.*.js")).read_text(encoding="utf-8")
    script = f"var __index = {index};\nvar searchWorkerSource = {json.dumps(worker)};\n"
    (site / "search/search_index.js").write_text(script, encoding="utf-8")
