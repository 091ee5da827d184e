"""What a user has typed or picked in a form, as plain texts that the browser can keep."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from typing import Any

from rcwidgets.core.arithmetic import work_out
from rcwidgets.core.errors import InputError
from rcwidgets.core.number_reading import read_typed


class Kept:
    """Something that the browser keeps under `key`, and hands back when the page is opened again."""

    def __init__(self, key: str) -> None:
        self.key = key
        self.asked_for = False
        self.restored = False
        self.stored: Any = None  # the state that the browser was last given

    def state(self) -> Any:
        """As JSON; None while all is as it began."""
        raise NotImplementedError

    def restore(self, state: Any) -> None:
        """It may come from another release or be damaged. Raises if it cannot be used."""
        raise NotImplementedError

    def start_afresh(self) -> None:
        raise NotImplementedError


class Entries(Kept):
    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.texts: dict[str, str] = {}

    def state(self) -> Any:
        return dict(self.texts) or None

    def restore(self, state: Any) -> None:
        self.texts = {name: text for name, text in state.items() if isinstance(text, str)}

    def start_afresh(self) -> None:
        self.texts = {}

    def get(self, name: str, default: str = "") -> str:
        return self.texts.get(name, default)

    def put(self, name: str, text: str, default: str | None = "") -> None:
        if text == default:
            self.texts.pop(name, None)
        else:
            self.texts[name] = text

    def setter(self, name: str, default: str | None = "") -> Callable[[str], None]:
        """With None for its default, whatever is entered counts as the user's own."""
        return partial(self.put, name, default=default)

    def one_of(self, name: str, options: Collection[str], default: str | None = None) -> str:
        if name in self.texts and self.texts[name] in options:
            return self.texts[name]
        return next(iter(options)) if default is None else default

    def put_amount(self, name: str, unit: str, text: str, default: str = "") -> None:
        """A value that was typed beside this unit."""
        self.put(name, text, default)
        self.put(f"{name} unit", unit if name in self.texts else "")

    def amount(self, name: str, unit: str, default: str = "") -> str:
        """The text for a box that now stands beside `unit`. It names its own unit if the switch has moved since."""
        text, typed_in = self.get(name, default), self.get(f"{name} unit", unit)
        return text if typed_in == unit else with_its_unit(text, typed_in)


def is_bare(text: str) -> bool:
    """Whether this is a number or a sum with no unit after it."""
    with suppress(InputError):
        if not read_typed(text, comma_is_decimal=True).unit:
            return True
    with suppress(InputError):
        return not work_out(text)[2]
    return False


def with_its_unit(text: str, unit: str) -> str:
    return f"{text.strip()} {unit}" if unit and is_bare(text) else text
