"""Whatever a form works out, with the inputs that made it. This is the one place that knows what is stale."""

import time
from collections.abc import Callable
from typing import Generic, TypeVar

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.messages import Message
from rcwidgets.tools.progress import Work, reported_to

Made = TypeVar("Made")
SLICE_SECONDS = 0.15  # of work, before the form listens to the user again
_NEVER = object()
_SPELLED = {"scipy": "SciPy", "sympy": "SymPy", "matplotlib": "Matplotlib", "python_calamine": "Calamine"}


class StoppedError(Exception):
    pass


def needs_installing(module: str) -> Message:
    package = module.partition(".")[0]
    return Message(
        "This needs the installed version of rcwidgets, because {package} is not available here.",
        package=_SPELLED.get(package, package),
    )


def notice_of(error: BaseException) -> tuple[str, str]:
    """A tone and a sentence. An exception in a form would otherwise vanish."""
    if isinstance(error, StoppedError | KeyboardInterrupt):
        return "warning", Message("Stopped.")
    if isinstance(error, InputError | ConvergenceError):
        return "bad", error.message
    if isinstance(error, ModuleNotFoundError) and error.name:
        return "warning", needs_installing(error.name)
    return "bad", Message("rcwidgets failed on these inputs: {error}", error=repr(error))


class Outcome(Generic[Made]):
    """`inputs` gives all that the value depends on, as something that compares equal while nothing has changed."""

    def __init__(self, inputs: Callable[[], object]) -> None:
        self._inputs = inputs
        self.value: Made | None = None
        self.share = 0.0  # of the work in hand
        self._made_from: object = _NEVER
        self._tried_for: object = _NEVER
        self._error: BaseException | None = None
        self._work: Work[Made] | None = None

    @property
    def fresh(self) -> bool:
        return self.value is not None and self._made_from == self._inputs()

    @property
    def due(self) -> bool:
        """Whether nothing has been tried for the present inputs."""
        return self._tried_for != self._inputs()

    @property
    def error(self) -> BaseException | None:
        return None if self.due else self._error

    @property
    def running(self) -> bool:
        """Work for inputs that have changed since is dropped."""
        if self._work is not None and self.due:
            self._work, self._tried_for = None, _NEVER
        return self._work is not None

    def make(self, work: Callable[[], Made]) -> None:
        """At once. The value belongs to the inputs as `work` leaves them."""
        self._work = None
        self._attempt(lambda: self._accept(work()))
        self._tried_for = self._inputs()

    def start(self, work: Work[Made]) -> None:
        """Bit by bit, through `advance`."""
        self._work, self._tried_for, self._error, self.share = work, self._inputs(), None, 0.0

    def advance(self) -> None:
        if self.running and self._work is not None:
            work = self._work
            self._attempt(lambda: self._one_slice(work))

    def stop(self) -> None:
        if self.running:
            self._work, self._error = None, StoppedError()

    def forget(self) -> None:
        self.value = self._work = self._error = None
        self._made_from = self._tried_for = _NEVER

    def _one_slice(self, work: Work[Made]) -> None:
        until = time.monotonic() + SLICE_SECONDS
        try:
            self.share = next(work)
            while time.monotonic() < until:
                self.share = next(work)
        except StopIteration as finished:
            self._accept(finished.value)

    def _accept(self, value: Made) -> None:
        self.value, self._made_from, self._work = value, self._inputs(), None

    def _attempt(self, action: Callable[[], None]) -> None:
        self._error = None
        try:
            with reported_to(lambda _: None):  # a form shows no progress bar but its own
                action()
        except (Exception, KeyboardInterrupt) as error:
            self._error, self._work, self._made_from = error, None, _NEVER


def in_one_go(work: Callable[[], Made]) -> Work[Made]:
    """Work that cannot pause. Started so, it still lets the form say first that it is busy."""
    yield 0.0
    return work()
