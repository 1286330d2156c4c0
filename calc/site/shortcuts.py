"""The two tricks that speed a build: a second process, and a rest for the garbage collector.

Neither changes a byte of the site. `make bench` times a build without each, and a trick stays only
while it saves a tenth.
"""

import atexit
import gc
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import TypeVar

Result = TypeVar("Result")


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


def ahead(job: Callable[[], Result]) -> Callable[[], Result | None]:
    """Start a job in a second process, and return a function that waits for its result.

    That is None if there can be no second process, or if the job fails there. The caller then does
    the work itself, so the results and the errors are the same either way.
    """
    if not can_fork():
        return lambda: None
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def work() -> None:
        receiver.close()
        with suppress(BaseException):
            sender.send(job())

    worker = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    with sender:
        worker.start()

    @cache
    def wait() -> Result | None:
        with receiver, suppress(EOFError, OSError):
            result: Result = receiver.recv()
            return result
        return None

    return wait


def start(jobs: Mapping[str, Callable[[], Result]]) -> Callable[[], dict[str, Result]]:
    """Start the jobs, and return a function that gives their results whenever it is called."""

    def run() -> dict[str, Result]:
        return {name: job() for name, job in jobs.items()}

    wait = ahead(run)
    return cache(lambda: wait() or run())
