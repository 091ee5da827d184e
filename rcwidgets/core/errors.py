"""The two errors that users meet, and the wording of a mistyped name."""

import difflib
from collections.abc import Iterable

from rcwidgets.core.messages import Listed, Message, as_message, sentences


class _Explained(Exception):
    def __init__(self, message: str = "") -> None:
        super().__init__(message)
        self.message = as_message(str(message) if not isinstance(message, str) else message)

    def __str__(self) -> str:
        return str(self.message)


class InputError(_Explained, ValueError):
    """Something the user gave is impossible. `name` is the input at fault, when there is one."""

    def __init__(self, message: str, name: str | None = None) -> None:
        super().__init__(message)
        self.name = name

    def _render_traceback_(self) -> list[str]:
        # In a notebook the message is the whole story; our call stack would bury it.
        return [f"InputError: {self}"]


class ConvergenceError(_Explained, RuntimeError):
    """A solver did not reach its tolerance. Its last iterate is never returned."""


def quoted(text: object, limit: int = 60) -> str:
    """A user's text for a message, cut short if it is long."""
    shown = str(text)
    return f"'{shown[:limit]}…'" if len(shown) > limit else f"'{shown}'"


def unknown(missing: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does. `missing` says so, of {name}."""
    names = list(known)
    typed = str(name)[:80].lower()
    close = [n for n in names if n.lower().replace("_", "") == typed.replace("_", "")]
    if not close:
        lowered = {n.lower(): n for n in names}
        close = [lowered[n] for n in difflib.get_close_matches(typed, lowered, n=1)]
    if close:
        advice = Message("Did you mean '{name}'?", name=close[0])
    else:
        advice = Message("Choose from: {names}.", names=Listed(names) or Message("none"))
    return InputError(sentences(as_message(missing).filled({"name": quoted(name)}), advice))
