"""The reader's own copies of the digital texts, for showing the original wording.

The project holds no sentence of any report, only a fingerprint of each text. Passages are found
by line number, so a file counts as a report only if every line is in its place.
"""

import codecs
import hashlib
import logging
import os
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from calc import edition
from calc.book.publication import Fingerprint

VARIABLE = "SURVIVOR_TABLES_SOURCES"

# Outside MkDocs' own loggers, so that a stray file does not fail a strict build.
_log = logging.getLogger(__name__)

_LARGEST_FILE = 8_000_000
_WATERMARK = re.compile(
    r"\[www\.\w+\.com\.cn\]\([^)]*\)|(?:https?://)?www\.\w+\.com\.cn|Digitized by Google"
)


def fingerprints() -> dict[str, Fingerprint]:
    """The fingerprint of each report that declares its digital text."""
    declared = {key: edition.report(key).source_text for key in edition.REPORT_KEYS}
    return {key: fingerprint for key, fingerprint in declared.items() if fingerprint}


@dataclass(frozen=True)
class Text:
    """A recognised text, with its lines numbered as in the edition."""

    lines: tuple[str, ...]
    first_line: int

    def paragraphs(self, spans: list[range]) -> list[list[str]]:
        """The given lines, grouped into paragraphs, without watermarks or printer's rules."""
        groups: list[list[str]] = []
        for span in spans:
            if span.start < self.first_line or span.stop > self.first_line + len(self.lines):
                raise ValueError(f"The text has no lines {span.start} to {span.stop - 1}.")
            groups.append([])
            for number in span:
                line = self.lines[number - self.first_line]
                if line in ("", "---"):
                    groups.append([])
                elif wording := _WATERMARK.sub("", line).strip(" "):
                    groups[-1].append(wording)
        return [group for group in groups if group]


def read_lines(content: bytes) -> tuple[str, ...]:
    """A file's lines, less whatever an editor may change unasked.

    >>> read_lines(b"\\xef\\xbb\\xbf\\r\\nOne  \\r\\n\\r\\nTwo\\r\\n")
    ('One', '', 'Two')
    """
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    lines = re.split(r"\r\n|\r|\n", unicodedata.normalize("NFC", text).strip())
    return tuple(line.rstrip() for line in lines)


def digest(lines: tuple[str, ...]) -> str:
    """The `sha256` of a `Fingerprint` for these lines."""
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def texts() -> Mapping[str, Text]:
    """The reports found in the folder that `SURVIVOR_TABLES_SOURCES` names; none if it is unset.

    Other files are passed over with a warning. Raises ValueError if the folder cannot be read or
    holds neither report.
    """
    setting = os.environ.get(VARIABLE)
    if not setting:
        return {}
    folder = Path(setting).expanduser()
    if not folder.is_dir():
        fault = "is not a folder" if folder.exists() else "does not exist"
        raise ValueError(
            f"{VARIABLE} names {folder}, which {fault}. "
            "Set it to the folder that holds the texts of the reports, or unset it."
        )
    try:
        files = [p for p in sorted(folder.iterdir()) if p.is_file() and not p.name.startswith(".")]
        stamps = tuple((path, path.stat().st_size, path.stat().st_mtime_ns) for path in files)
        return _recognise(folder, stamps, tuple(fingerprints().items()))
    except OSError as error:
        raise ValueError(f"{VARIABLE}: cannot read {error.filename}: {error.strerror}.") from error


@lru_cache(maxsize=1)
def _recognise(
    folder: Path,
    stamps: tuple[tuple[Path, int, int], ...],
    known: tuple[tuple[str, Fingerprint], ...],
) -> dict[str, Text]:
    """Cached on the files' sizes and times, so each is read and reported once until it changes."""
    by_digest = {mark.sha256: (report, mark) for report, mark in known}
    found: dict[str, Text] = {}
    unknown = []
    for path, size, _ in stamps:
        lines = read_lines(path.read_bytes()) if size <= _LARGEST_FILE else ()
        if match := by_digest.get(digest(lines)):
            report, mark = match
            found[report] = Text(lines, mark.first_line)
        else:
            unknown.append(path.name)

    titles = " or ".join(edition.title(report) for report, _ in known)
    unrecognised = (
        f"Not recognised as the digital text of {titles}: {', '.join(unknown)}. "
        "A text may have any name and line endings, but must be whole and unedited."
    )
    if not found:
        reason = unrecognised if unknown else "It has no files."
        raise ValueError(f"{VARIABLE} names {folder}, which holds neither report. {reason}")
    if unknown:
        _log.warning("%s: %s", VARIABLE, unrecognised)
    for report, _ in known:
        if report not in found:
            title = edition.title(report)
            _log.warning("%s: %s is not in %s, so is only retold.", VARIABLE, title, folder)
    return found
