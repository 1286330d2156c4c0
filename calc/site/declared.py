"""What a report declares for the site, in the TOML files beside its figures."""

import tomllib
from functools import cache
from typing import Any

from calc.paths import DATA


@cache
def declared(report: str, name: str) -> dict[str, Any]:
    """The contents of `data/<report>/<name>.toml`. A report need not have the file."""
    file = DATA / report / f"{name}.toml"
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
