"""The version that a citation of this edition should give."""

from importlib.metadata import version

__all__ = ["edition_version"]


def edition_version() -> str:
    """The version of the installed package."""
    return version("survivor-tables")
