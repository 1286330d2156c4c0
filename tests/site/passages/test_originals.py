"""Finding a reader's copy of a report. The text here is made up."""

import codecs

import pytest

from calc import edition
from calc.book.publication import Fingerprint
from calc.site.passages import originals
from calc.site.passages.originals import VARIABLE, Text, digest, read_lines, texts

ALMANAC = "\n\nAN ALMANAC  \n\n1. Plums ripen late in Orléans.\n\n2. Pears keep till Lent.\n"
LEDGER = "A LEDGER\nNothing is owed.\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    known = {
        "almanac": Fingerprint(digest(read_lines(ALMANAC.encode())), 3),
        "ledger": Fingerprint(digest(read_lines(LEDGER.encode())), 1),
    }
    monkeypatch.setattr(originals, "fingerprints", lambda: known)
    monkeypatch.setattr(edition, "title", lambda key: f"The {key.title()}")
    monkeypatch.setenv(VARIABLE, str(tmp_path))
    return tmp_path


@pytest.mark.parametrize(
    "content",
    [
        ALMANAC.encode(),
        ALMANAC.replace("\n", "\r\n").encode(),
        ALMANAC.replace("\n", "\r").encode(),
        ALMANAC.encode("utf-8-sig"),
        ALMANAC.replace("\n", "\r\n").encode("utf-16"),
        codecs.BOM_UTF16_BE + ALMANAC.encode("utf-16-be"),
        ALMANAC.strip().replace("  \n", "\n").encode(),
        ALMANAC.replace("é", "e\u0301").encode(),
    ],
    ids=["lf", "crlf", "cr", "mark", "utf-16", "utf-16-be", "trimmed", "decomposed"],
)
def test_a_text_is_known_by_content_and_keeps_its_line_numbers(folder, content):
    (folder / "ledger.dat").write_bytes(content)
    assert list(texts()) == ["almanac"]
    assert texts()["almanac"].paragraphs([range(5, 6)]) == [["1. Plums ripen late in Orléans."]]


def test_no_texts_unless_asked(monkeypatch):
    monkeypatch.delenv(VARIABLE, raising=False)
    assert texts() == {}
    monkeypatch.setenv(VARIABLE, "")
    assert texts() == {}


def test_an_unknown_file_is_named_once_and_the_rest_are_used(folder, caplog):
    (folder / "a.txt").write_bytes(ALMANAC.encode())
    (folder / "b.txt").write_bytes(LEDGER.encode())
    (folder / "cover.png").write_bytes(b"\x89PNG\xff\x00")
    (folder / ".hidden").write_bytes(b"")
    assert set(texts()) == set(texts()) == {"almanac", "ledger"}
    [message] = caplog.messages
    assert "Not recognised as the digital text of The Almanac or The Ledger: cover.png." in message


def test_a_missing_report_is_named_and_found_once_added(folder, caplog):
    (folder / "a.txt").write_bytes(ALMANAC.encode())
    assert "ledger" not in texts()
    assert "The Ledger is not in" in caplog.text
    (folder / "b.txt").write_bytes(LEDGER.encode())
    assert "ledger" in texts()


@pytest.mark.parametrize(
    "edited", [ALMANAC.replace("Plums", "Figs"), ALMANAC.replace("\n\n2", "\n2"), ALMANAC[:-12]]
)
def test_an_edited_text_is_not_passed_off_as_the_original(folder, edited):
    (folder / "almanac.txt").write_bytes(edited.encode())
    with pytest.raises(ValueError, match=r"holds neither report.*almanac\.txt.*unedited"):
        texts()


@pytest.mark.parametrize(
    ("name", "fault"), [("gone", "does not exist"), ("a.txt", "not a folder"), ("bare", "no files")]
)
def test_a_wrong_folder_is_refused_with_the_cause(folder, monkeypatch, name, fault):
    (folder / "a.txt").write_bytes(ALMANAC.encode())
    (folder / "bare").mkdir()
    monkeypatch.setenv(VARIABLE, str(folder / name))
    with pytest.raises(ValueError, match=f"{VARIABLE} names .*{name}.*{fault}"):
        texts()


def test_watermarks_and_rules_are_left_out():
    lines = (
        "Plums",
        "[www.libtool.com.cn](http://www.libtool.com.cn)",
        "and pears www.libtcol.com.cn",
        "---",
        "Digitized by Google",
        "",
        "Figs",
    )
    assert Text(lines, 1).paragraphs([range(1, 8)]) == [["Plums", "and pears"], ["Figs"]]


@pytest.mark.parametrize("span", [range(2, 4), range(4, 6)])
def test_lines_outside_the_text_are_refused(span):
    with pytest.raises(ValueError, match="has no lines"):
        Text(("Plums", "Pears"), 3).paragraphs([span])
