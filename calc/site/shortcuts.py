"""The two tricks that speed a build: a second process, and a rest for the garbage collector.

Neither changes a byte of the site. `make bench` times a build without each, and a trick stays only
while it saves a tenth.
"""

import atexit
import gc
import mmap
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

Jobs = Mapping[str, Callable[[], Any]]
_FREE, _OURS, _THEIRS = range(3)


def pause_collector() -> None:
    """A build keeps most of what it makes, so a search for cycles is wasted, even at exit."""
    gc.disable()
    atexit.register(gc.freeze)


def resume_collector() -> None:
    """Only for a process that lives on after the build, since the first search is a long one."""
    gc.enable()


def can_fork() -> bool:
    """Only Linux forks safely, and only with one thread. One processor would gain nothing."""
    alone = threading.active_count() == 1 and not multiprocessing.current_process().daemon
    return sys.platform == "linux" and alone and len(os.sched_getaffinity(0)) > 1


class SecondProcess:
    """Works through each batch of jobs from its last, while the caller works from its first.

    So the two finish a batch together, whatever each job costs. If there can be no second process,
    or a job fails there, all are left to the caller: the results and the errors are the same.
    """

    def __init__(self, *batches: Jobs) -> None:
        self._places = {name: at for at, name in enumerate(n for jobs in batches for n in jobs)}
        self._results: dict[str, Any] = {}
        # Both processes see these marks. If both take a job at one instant, it is only done twice.
        self._taken = mmap.mmap(-1, len(self._places) + 1)
        if self._places and can_fork():
            self._receiver, self._sender = multiprocessing.Pipe()
            fork = multiprocessing.get_context("fork")
            with self._sender:
                fork.Process(target=self._work, args=batches, daemon=True).start()

    def result(self, name: str) -> Any:
        """A job's result, or None if the caller must do it. Ask in the order of a batch."""
        if name not in self._places:
            return None
        if self._taken[self._places[name]] != _THEIRS:
            self._taken[self._places[name]] = _OURS
            return None
        with suppress(EOFError, OSError):
            while name not in self._results:
                self._results |= self._receiver.recv()
        return self._results.get(name)

    def _work(self, *batches: Jobs) -> None:
        self._receiver.close()
        with suppress(BaseException):
            for jobs in batches:
                results = {}
                for name in reversed(list(jobs)):
                    if self._taken[self._places[name]] != _FREE:
                        break
                    self._taken[self._places[name]] = _THEIRS
                    results[name] = jobs[name]()
                for name in reversed(results):
                    self._sender.send({name: results[name]})
