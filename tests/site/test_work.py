import errno
import os
import tempfile
from unittest.mock import Mock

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


def test_a_file_is_copied_to_a_site_on_another_disk(work, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "link", Mock(side_effect=OSError(errno.EXDEV, "Cross-device link")))
    work.start({}, {"folder/text": lambda: "words"})
    work.write_files(tmp_path)
    assert (tmp_path / "folder/text").read_text() == "words"


def test_the_scratch_folder_goes_with_the_work_and_the_site_stays(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    work = Work()
    work.start({}, {"text": lambda: "words"})
    work.write_files(tmp_path / "site")
    assert len(list(tmp_path.iterdir())) == 2
    del work
    assert list(tmp_path.iterdir()) == [tmp_path / "site"]
    assert (tmp_path / "site/text").read_text() == "words"


def test_a_failing_job_raises_its_own_error(work, tmp_path):
    work.start({}, {"bad": lambda: int("nonsense")})
    with pytest.raises(ValueError, match="nonsense"):
        work.write_files(tmp_path)
