"""Running the library on a thread of its own.

The caller's thread stays in Python, where it can take Ctrl-C and run the progress callback. And
OpenMP's threads end with the worker, so the process may fork afterwards, as multiprocessing does.
"""
from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from queue import SimpleQueue
from typing import TypeVar

from ._errors import ArgumentError
from ._library import CALLBACK, Handle

T = TypeVar("T")


@dataclass(frozen=True)
class Progress:
    """What a progress callback is given after each iteration. It returns False to stop the run."""

    stage: str  #: "denoising" or "solving"
    fraction: float  #: an estimate of how much of that stage is done, from 0 to 1
    iterations: int  #: of that stage
    energy: float  #: of the iterate, or NaN


Callback = Callable[[Progress], "bool | None"]


class _Abandoned(Exception):
    """Ends the work of a caller that has left."""


class Task:
    """What the worker and its caller share."""

    def __init__(self, progress: Callback | None, time_limit: float | None) -> None:
        if time_limit is not None and not time_limit >= 0:
            raise ArgumentError(f"the time limit must be at least 0, not {time_limit}")
        self._progress = progress
        self._end = time.monotonic() + (time_limit or math.inf)
        self._reports: SimpleQueue[Progress | None] = SimpleQueue()  # None once the work is over
        self._replies: SimpleQueue[bool] = SimpleQueue()
        self._going = True
        self._abandoned = False
        self._running: Handle | None = None

    def enter(self, runner: Handle) -> None:
        """Comes before each long call of a solver or denoiser, so that it ends in time."""
        self._running = runner
        if self._abandoned:
            raise _Abandoned
        seconds = self._end - time.monotonic()
        runner.set(time_limit=0 if seconds == math.inf else max(seconds, 1e-9))

    def iterate(self, runner: Handle, observe: Callable[[], Progress]) -> None:
        """Runs a solver or denoiser. It waits while the caller's thread looks at each report."""

        def report(_runner: int, _context: int) -> bool:
            if self._going:
                self._reports.put(observe())
                self._going = self._replies.get()
            return self._going

        self.enter(runner)
        runner("run", CALLBACK(report) if self._progress else None, None)
        if self._abandoned:
            raise _Abandoned

    def _serve(self) -> None:
        while self._progress and (report := self._reports.get()):
            verdict = self._progress(report)
            self._replies.put(verdict is None or bool(verdict))

    def _abandon(self) -> None:
        self._abandoned = True
        self._replies.put(False)
        if running := self._running:
            running("cancel")

    def perform(self, work: Callable[[Task], T]) -> T:
        outcome: Future[T] = Future()

        def run() -> None:
            try:
                outcome.set_result(work(self))
            except BaseException as exception:
                outcome.set_exception(exception)
            finally:
                self._running = None
                self._reports.put(None)

        worker = threading.Thread(target=run, name="tvseg")
        try:
            worker.start()
            self._serve()
            return outcome.result()
        except BaseException:
            self._abandon()
            raise
        finally:
            if worker.is_alive():
                worker.join()


def perform(work: Callable[..., T], *arguments: object) -> T:
    """For work that can be neither watched nor cancelled."""
    return Task(None, None).perform(lambda _: work(*arguments))
