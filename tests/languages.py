"""A made-up language, and a way to find the English that a page in another language still holds."""

import gettext
import html
import re
from functools import cache

from rcwidgets.authoring import texts
from rcwidgets.authoring.translations import forms
from rcwidgets.core.language import Language
from rcwidgets.core.messages import PLACEHOLDER
from rcwidgets.core.names import GREEK

WORD = re.compile(r"(?<![\w.\\/-])[A-Za-z][a-z]{2,}(?![\w(-]|\.\w)")
_ARMENIAN = {letter: chr(0x561 + place) for place, letter in enumerate("abcdefghijklmnopqrstuvwxyz")}
# The same in every language: functions, and the names of programs and formats.
NOT_ENGLISH = {
    *GREEK,
    "min",
    "max",
    "sin",
    "cos",
    "tan",
    "cot",
    "exp",
    "abs",
    "sqrt",
    "rcwidgets",
    "Word",
    "Excel",
    "Python",
    "Moodle",
    "kgf",
    "deg",
    "rad",
}

all_texts = cache(texts.all_texts)


def _marked(text):
    def in_other_letters(word):
        return word[0] if word[0] in GREEK else "".join(_ARMENIAN.get(letter, letter) for letter in word[0].lower())

    pieces = re.split(r"(\{[^{}]*\})", text)
    return "".join(
        p if PLACEHOLDER.fullmatch(p) else re.sub(r"\b[A-Za-z][a-z]+\b", in_other_letters, p) for p in pieces
    )


class _MadeUp(gettext.NullTranslations):
    """It knows only the texts that were gathered for translators, as a real catalogue would."""

    def __init__(self):
        super().__init__()
        self.known = {form: _marked(form) for text in all_texts() if not text.context for form in forms(text.id)}

    def gettext(self, text):
        return self.known.get(text, text)

    def ngettext(self, one, many, n):
        return self.gettext(one if n == 1 else many)

    def pgettext(self, context, text):
        return (
            ","
            if context == "decimal mark"
            else _marked(text)
            if context not in ("symbol", "subscript", "function", "between numbers", "between thousands")
            else text
        )

    def npgettext(self, context, one, many, n):
        return _marked(one)


@cache
def made_up():
    return Language("xx", _MadeUp())


def visible(markup):
    """The words of a page, with those that a screen reader or a tooltip gives."""
    markup = re.sub(r"(?s)<(style|script|math|code)\b.*?</\1>", " ", markup)
    spoken = re.findall(r' (?:aria-label|title|placeholder|alt)="([^"]*)"', markup)
    return html.unescape(
        " ".join([re.sub("<[^>]*>", " ", re.sub(r"<sub>.*?</sub>|<tspan dy.*?</tspan>", "_", markup)), *spoken])
    )


def english_in(text, model=None, also=()):
    """Each English word, with the words round it. A calculator's names and keys are not words."""
    names = {*NOT_ENGLISH, *also}
    for variable in [*model.inputs.values(), *model.steps.values()] if model else ():
        names |= {
            variable.name,
            re.sub("[_,]", "", variable.symbol),
            *re.findall(r"[A-Za-z]+", variable.symbol),
            *getattr(variable, "options", ()),
        }
    names |= {*WORD.findall(model.source.full)} if model else set()  # a citation stays as it was published
    return {
        word[0]: " ".join(text[max(word.start() - 30, 0) : word.end() + 30].split())
        for word in WORD.finditer(text)
        if word[0] not in names
    }
