import multiprocessing
import os

import pytest

from calc.site import shortcuts

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="This system cannot fork.")


@pytest.fixture(autouse=True)
def forking(monkeypatch):
    monkeypatch.setattr(shortcuts, "can_fork", lambda: True)


class Gate:
    """A job that says when it has begun, and then waits to be let through."""

    def __init__(self, result):
        self.begun, self.opened, self.result = (
            multiprocessing.Event(),
            multiprocessing.Event(),
            result,
        )

    def __call__(self):
        self.begun.set()
        self.opened.wait(60)
        return self.result()


def test_the_two_processes_meet_within_each_batch():
    middle, last = Gate(os.getpid), Gate(lambda: "x" * 10**6)
    jobs = {"first": os.getpid, "middle": middle, "end": os.getpid}
    second = shortcuts.SecondProcess(jobs, {"small": os.getpid, "large": last})
    assert middle.begun.wait(60)
    assert second.result("first") is None
    middle.opened.set()
    assert second.result("middle") == second.result("end") not in (None, os.getpid())
    assert last.begun.wait(60)
    assert second.result("small") is None
    last.opened.set()
    assert second.result("large") == "x" * 10**6
    assert second.result("no such job") is None


@pytest.mark.parametrize("fault", [lambda: int("nonsense"), lambda: os._exit(1)])
def test_a_batch_that_fails_there_is_left_to_the_caller(fault):
    bad = Gate(fault)
    second = shortcuts.SecondProcess({"bad": bad, "good": os.getpid}, {"later": os.getpid})
    assert bad.begun.wait(60)
    bad.opened.set()
    assert [second.result(name) for name in ("bad", "good", "later")] == [None] * 3


def test_without_a_second_process_every_job_is_left_to_the_caller(monkeypatch):
    monkeypatch.setattr(shortcuts, "can_fork", lambda: False)
    monkeypatch.delattr(os, "fork")
    assert shortcuts.SecondProcess({"job": os.getpid}).result("job") is None
