import os

import pytest

from calc.site import shortcuts
from calc.site.work import Work


@pytest.fixture(params=[False, True], ids=["in this process", "forked"])
def work(request, monkeypatch):
    if request.param and not hasattr(os, "fork"):
        pytest.skip("This system cannot fork.")
    monkeypatch.setattr(shortcuts, "can_fork", lambda: request.param)
    return Work()


def test_each_file_is_written_under_its_name(work, tmp_path):
    work.start({}, {"text": lambda: "£", "large": lambda: b"x" * 10**6})
    work.write_files(tmp_path)
    assert (tmp_path / "text").read_text(encoding="utf-8") == "£"
    assert (tmp_path / "large").read_bytes() == b"x" * 10**6


def test_a_failing_job_raises_its_own_error(work, tmp_path):
    work.start({}, {"bad": lambda: int("nonsense")})
    with pytest.raises(ValueError, match="nonsense"):
        work.write_files(tmp_path)
