"""The reader's language. All that differs between languages is in its catalogue, the decimal mark and units too."""

import gettext
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

ENGLISH = "en"
LANGUAGE_VARIABLE = "RCWIDGETS_LANG"
LOCALE = Path(__file__).parents[1] / "locale"

Function = TypeVar("Function", bound=Callable[..., Any])


class Language:
    def __init__(self, code: str, catalogue: gettext.NullTranslations) -> None:
        self.code, self.catalogue = code, catalogue
        self.name = catalogue.pgettext("the language's own name", "English")
        self.decimal_mark = catalogue.pgettext("decimal mark", ".")
        self.between_numbers = catalogue.pgettext("between numbers", ", ")
        self.marks = str.maketrans({".": self.decimal_mark, ",": catalogue.pgettext("between thousands", ",")})


@cache
def codes() -> tuple[str, ...]:
    return ENGLISH, *sorted(path.stem for path in LOCALE.glob("*.mo"))


def code_of(name: object) -> str | None:
    """'ru' for 'ru', 'RU' and 'ru_RU.UTF-8'; None for a language that we do not have."""
    code = str(name).strip().lower().replace("-", "_").partition("_")[0]
    return code if code in codes() else None


@cache
def language_called(code: str) -> Language:
    if code == ENGLISH:
        return Language(code, gettext.NullTranslations())
    with (LOCALE / f"{code}.mo").open("rb") as file:
        return Language(code, gettext.GNUTranslations(file))


_spoken = [language_called(code_of(os.environ.get(LANGUAGE_VARIABLE)) or ENGLISH)]


def spoken() -> Language:
    return _spoken[-1]


def speak(code: str) -> None:
    _spoken[-1] = language_called(code)


@contextmanager
def speaking(language: str | Language) -> Iterator[None]:
    """Use a language for a while."""
    _spoken.append(language_called(language) if isinstance(language, str) else language)
    try:
        yield
    finally:
        _spoken.pop()


def cached_by_language(size: int) -> Callable[[Function], Function]:
    """`lru_cache` for a function whose answer holds words or written numbers."""

    def decorate(function: Function) -> Function:
        remembered = lru_cache(size)(lambda _, *args, **options: function(*args, **options))
        return cast(Function, wraps(function)(lambda *args, **options: remembered(_spoken[-1], *args, **options)))

    return decorate


def own_symbol(symbol: str) -> str:
    """As the reader's code writes it: M_ult for M_u. What follows a comma is a part's subscript."""
    return symbol if _spoken[-1].code == ENGLISH else _symbol_in(_spoken[-1], symbol)


@lru_cache(8192)
def _symbol_in(language: Language, symbol: str) -> str:
    look_up = language.catalogue.pgettext
    head, comma, tail = symbol.partition(",")
    written = look_up("symbol", head) + comma + tail
    word, _, low = written.partition("_")
    if low and len(word) > 2 and (other := look_up("symbol", word)) != word:
        written = f"{other},{low}"
    return re.sub("(?<=[_,])[a-z]{3,}", lambda part: look_up("subscript", part[0]), written)


def own_function(name: str) -> str:
    return _spoken[-1].catalogue.pgettext("function", name)
