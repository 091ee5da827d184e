"""Choosing the language."""

from rcwidgets.core.errors import unknown
from rcwidgets.core.language import code_of, codes, speak, spoken
from rcwidgets.core.messages import Message


def language(code: str | None = None) -> str | None:
    """`rc.language("ru")` makes all that is shown from now on Russian. With no code, it gives the current one."""
    if code is None:
        return spoken().code
    if (known := code_of(code)) is None:
        raise unknown(Message("There is no language {name}."), code, codes())
    speak(known)
    return None
