"""Where the data and the pages live, in a checkout or in an installed copy."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "_project"

PROJECT = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent
DATA = PROJECT / "data"
