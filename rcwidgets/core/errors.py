"""The two errors that users meet, and the wording of a mistyped name."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Something the user gave is impossible. `name` is the input at fault, when there is one."""

    def __init__(self, message: str, name: str | None = None) -> None:
        super().__init__(message)
        self.name = name

    def _render_traceback_(self) -> list[str]:
        # In a notebook the message is the whole story; our call stack would bury it.
        return [f"InputError: {self}"]


class ConvergenceError(RuntimeError):
    """A solver did not reach its tolerance. Its last iterate is never returned."""


def quoted(text: object, limit: int = 60) -> str:
    """A user's text for a message, cut short if it is long."""
    shown = str(text)
    return f"'{shown[:limit]}…'" if len(shown) > limit else f"'{shown}'"


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    names = list(known)
    typed = str(name)[:80].lower()
    close = [n for n in names if n.lower().replace("_", "") == typed.replace("_", "")]
    if not close:
        lowered = {n.lower(): n for n in names}
        close = [lowered[n] for n in difflib.get_close_matches(typed, lowered, n=1)]
    advice = f"Did you mean '{close[0]}'?" if close else f"Choose from: {', '.join(names) or 'none'}."
    return InputError(f"There is no {kind} {quoted(name)}. {advice}")
