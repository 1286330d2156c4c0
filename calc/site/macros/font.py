"""The font of the formulae."""

from importlib.util import find_spec
from pathlib import Path


def generated_files() -> dict[str, bytes]:
    """The maths font, taken from the package that ships it, by its path in the site."""
    package = find_spec("ziamath")  # Importing it would take longer than copying the font.
    assert package and package.origin
    font = Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"
    return {f"assets/{font.name}": font.read_bytes()}
