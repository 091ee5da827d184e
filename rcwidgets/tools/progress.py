"""The progress bar of every long run. It appears only once a run has lasted a while."""

import os
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeAlias, TypeVar

from rcwidgets.core.messages import worded

Found = TypeVar("Found")
# A long run in pieces: it yields the share that is done, and returns what it found. To stop it, ask for no more.
Work: TypeAlias = Generator[float, None, Found]
Listener = Callable[[float], None]  # takes the share of the run that is done, and may raise to stop it
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


class Bar(Protocol):
    n: float  # how much is done

    def update(self, n: float = 1, /) -> object: ...


class _Reporter:
    def __init__(self, total: int, listener: Listener) -> None:
        self._total = total
        self._listener = listener
        self.n = 0.0

    def update(self, n: float = 1, /) -> None:
        self.n += n
        self._listener(min(1.0, self.n / max(self._total, 1)))


@contextmanager
def reported_to(listener: Listener) -> Iterator[None]:
    """Report the runs inside in place of their bars, which a widget's callback cannot show."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def progress(total: int, what: str = "") -> Iterator[Bar]:
    """Use as `with progress(n, "cases") as bar: bar.update(done)`. TQDM_DISABLE=1 turns it off."""
    if listener := _listener.get():
        reporter = _Reporter(total, listener)
        # A run within a run adds nothing to the share, but it gives the listener a chance to stop both.
        with reported_to(lambda _: reporter.update(0)):
            yield reporter
        return
    from tqdm.auto import tqdm

    # In a notebook tqdm does not read this variable itself.
    off = bool(os.environ.get("TQDM_DISABLE"))
    # A bar that is removed from a notebook leaves an error message in app mode.
    stays = "ipykernel" in sys.modules
    layout = None if what else "{l_bar}{bar}| [{elapsed}<{remaining}]"
    unit, scale = f" {worded(what)}", total > 9999
    with tqdm(total=total, unit=unit, unit_scale=scale, bar_format=layout, delay=1.0, leave=stays, disable=off) as bar:
        yield bar


def finished(work: Work[Found]) -> Found:
    """Do all of it now, with a progress bar."""
    with progress(100) as bar:
        while True:
            try:
                share = next(work)
            except StopIteration as end:
                found: Found = end.value
                return found
            bar.update(round(100 * share) - bar.n)


def as_part(work: Work[Found], start: float, end: float) -> Work[Found]:
    """The same work, as the stretch from `start` to `end` of a larger one."""
    while True:
        try:
            share = next(work)
        except StopIteration as last:
            found: Found = last.value
            return found
        yield start + share * (end - start)
