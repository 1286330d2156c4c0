"""The slow parts of a build, each done once, by whichever process reaches it first."""

import os
import shutil
import weakref
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any
from uuid import uuid4

from calc.site.shortcuts import Jobs, SecondProcess

Maker = Callable[[], str | bytes]


class Work:
    """Its files lie in a scratch folder, so no process sends one and a server remakes none."""

    def __init__(self) -> None:
        self._makers: dict[str, Callable[[], Path]] = {}
        self._made: dict[str, Path] = {}
        self._helpers: list[SecondProcess] = []
        self._scratch = Path(mkdtemp(prefix="survivor-tables-"))
        weakref.finalize(self, shutil.rmtree, self._scratch, ignore_errors=True)

    def start(self, pages: Jobs, files: Mapping[str, Maker]) -> None:
        """Set a second process to convert the pages, and then to make the files that are new."""
        # The processes meet near the front, where the cards' small files keep neither waiting.
        paths = sorted(files, key=lambda path: "/cards/" not in path)
        new = {p: partial(_save, files[p], self._scratch) for p in paths if p not in self._makers}
        self._makers |= new
        self._helpers.append(SecondProcess(pages, new))

    def done_elsewhere(self, path: str) -> Any:
        """The page or file as a second process made it, or None if it is left to this one."""
        return next(filter(None, (helper.result(path) for helper in self._helpers)), None)

    def write_files(self, site: Path) -> None:
        for path, make in self._makers.items():
            if path not in self._made:
                self._made[path] = self.done_elsewhere(path) or make()
            (site / path).parent.mkdir(parents=True, exist_ok=True)
            (site / path).unlink(missing_ok=True)
            try:
                os.link(self._made[path], site / path)
            except OSError:  # The site is on another disk.
                shutil.copyfile(self._made[path], site / path)
        self._helpers.clear()


def _save(make: Maker, folder: Path) -> Path:
    contents, file = make(), folder / uuid4().hex
    file.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return file
