"""The slow parts of a build, each done once, by whichever process reaches it first."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from calc.site.shortcuts import Jobs, SecondProcess

Maker = Callable[[], str | bytes]


class Work:
    """It keeps the files that it has made, so a server's later builds only write them again."""

    def __init__(self) -> None:
        self._makers: dict[str, Callable[[], bytes]] = {}
        self._made: dict[str, bytes] = {}
        self._helpers: list[SecondProcess] = []

    def start(self, pages: Jobs, files: Mapping[str, Maker]) -> None:
        """Set a second process to convert the pages, and then to make the files that are new."""
        # The processes meet near the front, where the cards' small files keep neither waiting.
        paths = sorted(files, key=lambda path: "/cards/" not in path)
        new = {path: partial(_encoded, files[path]) for path in paths if path not in self._makers}
        self._makers |= new
        self._helpers.append(SecondProcess(pages, new))

    def done_elsewhere(self, path: str) -> Any:
        """The page or file as a second process made it, or None if it is left to this one."""
        return next(filter(None, (helper.result(path) for helper in self._helpers)), None)

    def write_files(self, site: Path) -> None:
        for path, make in self._makers.items():
            if path not in self._made:
                self._made[path] = self.done_elsewhere(path) or make()
            # MkDocs left it empty. To write over it would make ext4 send it to the disk at once.
            (site / path).unlink(missing_ok=True)
            (site / path).write_bytes(self._made[path])
        self._helpers.clear()


def _encoded(make: Maker) -> bytes:
    contents = make()
    return contents.encode() if isinstance(contents, str) else contents
