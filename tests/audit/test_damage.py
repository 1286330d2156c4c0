"""An editor who mends or mistypes a figure must not be able to break the build."""

import random
import sys

import pytest

from calc import edition
from calc.audit import Verdict
from calc.audit.run import Auditor, read_transcriptions
from calc.audit.wording import remark
from calc.lookup import explain as explain_cell
from calc.site.tables import cards
from calc.site.tables.causes import explain, listing
from tests.audit.planting import damaged, misread


def spoil(text, chance):
    at = chance.randrange(len(text))
    digits = sum(map(str.isdecimal, text))
    return chance.choice(
        [
            misread(text, chance.randint(1, digits), chance) if digits else "7",
            text[:at] + text[at + 1 :] or "?",
            text[:at] + chance.choice("0189.-T ") + text[at:],
            text[::-1],
            chance.choice(["0", "000", ".0", "illegible", "9" * 15, "-5"]),
        ]
    )


@pytest.fixture(autouse=True)
def fresh_caches():
    """The cards remember what they read of the edition, before this test and in it."""

    def clear():
        for name in [name for name in sys.modules if name.startswith("calc.site.tables.")]:
            for function in vars(sys.modules[name]).values():
                if hasattr(function, "cache_clear") and function.__module__ == name:
                    function.cache_clear()

    clear()
    yield
    clear()


@pytest.mark.parametrize("key", edition.REPORT_KEYS)
def test_every_cause_and_card_can_be_written_whatever_is_damaged(key, monkeypatch):
    chance, report = random.Random(key), edition.report(key)
    printed = [cell for cell in edition.cells(key) if cell.figures and cell.printed]
    chosen = [cell for cell in chance.sample(printed, len(printed) // 25) if not cell.placed]
    texts = {cell.address: spoil(cell.printed, chance) for cell in chosen}
    tables = Auditor(report).judge(damaged(read_transcriptions(report), texts))

    monkeypatch.setattr(edition, "_audited", lambda _: tables)
    for table in tables.values():
        listing(table, "")
        for cell in table.cells.values():
            assert explain(cell)
            assert "nan" not in cell.cause.split()
            assert isinstance(remark(cell), str)
    assert all(map(cards.cards_script, tables))
    verdicts = [explain_cell(*address).verdict for address in list(texts)[:100]]
    assert sum(verdict in (Verdict.COPY, Verdict.UNEXPLAINED) for verdict in verdicts) > 50
