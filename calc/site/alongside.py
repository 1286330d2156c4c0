"""Do part of a build on a second processor, where a process can safely be forked."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TypeVar

Result = TypeVar("Result")


def can_fork() -> bool:
    """Only Linux forks safely, and only with one thread. One processor would gain nothing."""
    alone = threading.active_count() == 1 and not multiprocessing.current_process().daemon
    return sys.platform == "linux" and alone and len(os.sched_getaffinity(0)) > 1


def start(jobs: Mapping[str, Callable[[], Result]]) -> Callable[[], dict[str, Result]]:
    """Start the jobs, and return a function that waits for their results.

    If there can be no second process, or a job fails there, that function does the jobs itself.
    So the results and the errors are the same either way.
    """

    def run() -> dict[str, Result]:
        return {name: job() for name, job in jobs.items()}

    if not can_fork():
        return run
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def work() -> None:
        receiver.close()
        with suppress(Exception, KeyboardInterrupt):
            sender.send(run())

    worker = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    with sender:
        worker.start()

    def wait() -> dict[str, Result]:
        with receiver, suppress(EOFError, OSError):
            results: dict[str, Result] = receiver.recv()
            return results
        return run()

    return wait
