"""A result that cannot be written, or that would replace its own input, loses nothing."""

import os
import subprocess
import sys

import pytest

from calc.paths import PROJECT

resource = pytest.importorskip("resource")

CLAIMS = "id,widow_age,child_ages,wage\n" + "".join(f"{n},30,4,900\n" for n in range(400))


def command(*words, **options):
    line = [sys.executable, "-m", "calc", *map(str, words)]
    return subprocess.run(line, cwd=PROJECT, stderr=subprocess.PIPE, text=True, **options)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("families -", "v.xlsx"),
        ("families -", "v.csv"),
        ("factors --ages 30", "v.xlsx"),
        ("table olifiers/table-1", "v.xlsx"),
    ],
)
def test_a_failed_write_gets_one_line(tmp_path, line, name):
    out = tmp_path / name
    out.write_text("earlier")
    done = command(
        *line.split(),
        "--out",
        out,
        input=CLAIMS,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)),
    )
    assert (done.returncode, done.stderr) == (1, f"error: cannot write {out}: File too large\n")
    assert (os.listdir(tmp_path), out.read_text()) == ([name], "earlier")


def test_a_redirected_input_or_output_is_not_written_over(tmp_path):
    file = tmp_path / "in.csv"
    file.write_text(CLAIMS)
    with file.open() as source, file.open("a") as appended:
        attempts = [
            command("families", "-", "--out", file, stdin=source),
            command("families", file, stdout=appended),
        ]
    for done in attempts:
        assert (done.returncode, done.stderr.count("\n")) == (1, 1)
        assert "is one of the files being read" in done.stderr
    assert file.read_text() == CLAIMS
