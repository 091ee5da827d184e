"""Sharing a class out among the processor's cores."""

import gc
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

Found = TypeVar("Found")
FEWEST_SHARED = 40  # students; below this, starting the workers gains nothing
MOST_WORKERS = 4
_inherited: list[Callable[[int], Any]] = []


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops the workers
    gc.freeze()  # or each collection would walk through every calculator


def _work(place: int) -> Any:
    return _inherited[-1](place)


def shared_out(work: Callable[[int], Found], count: int) -> Iterator[Found]:
    """`work` for each place up to `count`, in order. It must change nothing, and only return what it finds.

    Workers are copies of this process, so they know a teacher's own calculators. Only Linux makes such copies safely.
    """
    workers = min(len(os.sched_getaffinity(0)), MOST_WORKERS) if sys.platform == "linux" else 1
    if workers < 2 or count < FEWEST_SHARED:
        yield from map(work, range(count))
        return
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    yield work(0)  # what this loads and remembers, every worker inherits
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _begin)
    try:
        _inherited.append(work)
        with warnings.catch_warnings():
            # The workers use none of a kernel's threads.
            warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
            found = pool.map(_work, range(1, count))
        _inherited.pop()
        yield from found
    finally:
        pool.shutdown(cancel_futures=True)
