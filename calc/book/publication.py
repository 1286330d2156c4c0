"""What a report declares for the site, beyond its tables."""

from dataclasses import dataclass

from calc.life.remarriage import Remarriage
from calc.life.table import LifeTable


@dataclass(frozen=True)
class Fingerprint:
    """What identifies a report's digital text, and the number of its first line of print."""

    sha256: str
    first_line: int


@dataclass(frozen=True)
class RetoldPage:
    """A page of retold prose: its name in a link, and what its numbered passages are called."""

    name: str
    passage_noun: str = ""


@dataclass(frozen=True)
class NamedLifeTable:
    """A restored life table to download. `name` is that of its file, after the report's key."""

    name: str
    title: str
    table: LifeTable
    remarriage: Remarriage | None = None
