"""Runs the command in the process of a test. conftest.py offers `run` to every test."""

import csv
import io
import json
import re
import shlex
from typing import NamedTuple

import pytest

from calc.cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out, newline="")))

    @property
    def values(self):
        """The value of each claim, by its id."""
        assert self.status == 0, self.err
        return {row["id"]: float(row["value"]) for row in self.rows}

    @property
    def options_offered(self):
        """Each `--column` that a message offers, as a shell would split it."""
        offers = re.findall(r"--column (?!FIELD)\w+=\S+", self.err)
        return [shlex.split(offer) for offer in dict.fromkeys(offers)]

    def refused(self, *causes):
        return self.status != 0 and not self.out and all(cause in self.err for cause in causes)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command line in an empty folder, after writing the given CSV files there."""
    monkeypatch.chdir(tmp_path)

    def run_command(line, *more, **files):
        for name, content in files.items():
            data = content if isinstance(content, bytes) else content.encode()
            (tmp_path / f"{name}.csv").write_bytes(data)
        return Result(main([*line.split(), *map(str, more)]), *capsys.readouterr())

    return run_command
