"""What we say to people: whole sentences with named values, worded in the reader's language when they are shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, Self

from rcwidgets.core.language import ENGLISH, codes, speaking, spoken
from rcwidgets.core.numbers import SHOWN_DIGITS, format_number, marked, own_unit, with_unit

PLACEHOLDER = re.compile(r"\{(([\w.]+)(?::([^{}]+))?)\}")  # all of it, the name, and how to write the value


class Message(str):
    """`Message("Row {row} has no {name}.", row=3, name="M")`: a template for translators, and its values.

    It is a string in the language of the moment, so callers can print and compare it; `str()` words it afresh.
    A value that is plain text, such as what a user typed, is never translated. A value that is a Message is.
    A place with no value stays as it is, for `filled` to complete.
    """

    template: str
    values: dict[str, Any]
    _language: object

    def __new__(cls, template: str, /, **values: object) -> Self:
        return cls._made(template, values)

    @classmethod
    def _made(cls, template: str, values: dict[str, Any]) -> Self:
        made = str.__new__(cls, cls._word(template, values))
        made.template, made.values, made._language = template, values, spoken()
        return made

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        # gettext keeps a catalogue's header under the empty text.
        return _put_in(template and spoken().catalogue.gettext(template), values)

    def __str__(self) -> str:
        return self._word(self.template, self.values)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._made, (self.template, self.values)

    def __deepcopy__(self, memo: object) -> Self:
        return self  # it never changes, and pandas copies a table's notes at every operation

    @property
    def identity(self) -> tuple[object, ...]:
        """Equal for two messages that say the same, whatever the language."""
        return self.template, *(getattr(value, "identity", value) for value in self.values.values())

    def afresh(self) -> Self:
        """Equal to `str()` of itself, though it was made while another language was spoken."""
        return self if self._language is spoken() else self._made(self.template, self.values)

    def open_places(self) -> list[str]:
        """The places that have no value yet, here and in the messages within."""
        own = [place for _, place, name, _ in _pieces(self.template)[0] if self.values.keys().isdisjoint((place, name))]
        within = [part.open_places() for part in self.values.values() if isinstance(part, Message)]
        return [*own, *(place for places in within for place in places)]

    def quoted_names(self) -> list[str]:
        """The inputs and steps whose values go into the open places."""
        return [place.partition(":")[0] for place in self.open_places()]

    def filled(self, values: Mapping[str, object]) -> Self:
        """The same message with these values in its open places."""
        if not (places := self.open_places()):
            return self.afresh()
        own = {name: part.filled(values) if isinstance(part, Message) else part for name, part in self.values.items()}
        keys = [key for place in places for key in (place, place.partition(":")[0]) if key in values]
        return self._made(self.template, {key: values[key] for key in keys} | own)


class Plural(Message):
    """`Plural("{n} row was read.", "{n} rows were read.", n)`. Other languages have more forms than two."""

    def __new__(cls, one: str, many: str, n: int, /, **values: object) -> Self:
        return cls._made(many, {"n": int(n), **values, " one": one})

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        return _put_in(spoken().catalogue.ngettext(values[" one"], template, values["n"]), values)


class Meant(Message):
    """`Meant("button", "Mark")`: a word with several meanings, each of which has its own translation."""

    def __new__(cls, sense: str, text: str, /) -> Self:
        return cls._made(text, {" sense": sense})

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        return spoken().catalogue.pgettext(values[" sense"], template)


class Listed(Message):
    """Items with commas between, or with `between`. `last` is "and" or "or", for the word before the last one."""

    def __new__(cls, items: Iterable[object], last: str = "", between: str = ", ") -> Self:
        values: dict[str, Any] = {str(place): item for place, item in enumerate(items)}
        return cls._made("", values | {" last": last, " between": between})

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        items = [_written(item) for place, item in values.items() if place.isdecimal()]
        if len(items) < 2 or not values[" last"]:
            return str(values[" between"].join(items))
        first, last = values[" between"].join(items[:-1]), items[-1]
        if values[" last"] == "or":
            return str(Message("{first} or {last}", first=first, last=last))
        return str(Message("{first} and {last}", first=first, last=last))


class Amount(Message):
    """A number with its unit."""

    def __new__(cls, value: float, unit: str = "", digits: int = SHOWN_DIGITS) -> Self:
        return cls._made("", {"value": value, "unit": unit, "digits": digits})

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        return with_unit(values["value"], values["unit"], values["digits"])


class Unit(Message):
    """A unit by itself."""

    def __new__(cls, unit: str) -> Self:
        return cls._made("", {"unit": unit})

    @classmethod
    def _word(cls, template: str, values: Mapping[str, Any]) -> str:
        return own_unit(values["unit"])


class Heading(Message):
    """A column's heading. As a key it is the English text in every language, so code that reads a table still works."""

    @classmethod
    def _made(cls, template: str, values: dict[str, Any]) -> Self:
        with speaking(ENGLISH):
            return super()._made(template, values)


def sentences(*whole: str) -> Message:
    """Whole sentences, one after another. Empty ones are left out."""
    return Listed(map(as_message, filter(None, whole)), between=" ")


def verbatim(text: object) -> Message:
    """Text that is never translated: a person's name, a file's name, what a user typed."""
    return Listed([str(text)])


def value_of(name: str) -> Message:
    """The place for an input's or a step's value, in a message that is declared before any case is known."""
    return Message(f"{{{name}}}")


def as_message(text: str) -> Message:
    """A declared text, such as a label, as a message."""
    return text.afresh() if isinstance(text, Message) else Message(text)


def worded(text: str) -> str:
    """A message or a declared text in the reader's language. Whatever puts words on a screen or a page calls this."""
    return str(text) if isinstance(text, Message) else text and spoken().catalogue.gettext(text)


def as_key(text: Any) -> Any:
    """A message as a heading, which code finds by its English text. Anything else stays as it is."""
    return Heading("{text}", text=text) if isinstance(text, Message) and not isinstance(text, Heading) else text


def in_every_language(text: str) -> Iterator[str]:
    """For reading what was written in another language than the present one."""
    for code in codes():
        with speaking(code):
            said = worded(text)
        yield said


def _written(value: object, spec: str = "") -> str:
    if spec:
        return format(value, spec) if isinstance(value, str) else marked(format(value, spec))
    return format_number(value) if isinstance(value, float) else str(value)


@lru_cache(maxsize=4096)
def _pieces(text: str) -> tuple[tuple[tuple[str, str, str, str], ...], str]:
    """Each place with the words before it, and the closing words. The hand check makes thousands of messages."""
    *parts, closing = PLACEHOLDER.split(text)
    return tuple(zip(parts[::4], parts[1::4], parts[2::4], parts[3::4], strict=True)), closing


def _put_in(text: str, values: Mapping[str, Any]) -> str:
    if not values:
        return text
    places, closing = _pieces(text)
    said = ""
    for before, place, name, spec in places:
        if place in values:
            said += before + _written(values[place])
        else:
            said += before + (_written(values[name], spec) if name in values else f"{{{place}}}")
    return said + closing
