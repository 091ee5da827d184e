"""Every text that a reader can meet, gathered for translators.

    python -m rcwidgets.authoring.texts FILE.pot

Messages come from the source. Declared texts come from the calculators and exercises themselves, so a declaration
needs no marks. Labels of pictures and tables are the fixed words of a topic's modules.
"""

import ast
import dataclasses
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import write_po

from rcwidgets.api import catalogue
from rcwidgets.api.topic import Topic
from rcwidgets.core.declared import Declared, Requirement
from rcwidgets.core.expression import Cases
from rcwidgets.core.messages import PLACEHOLDER, Message
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import Check, Choice, ClassChoice
from rcwidgets.core.version import __version__

PACKAGE = Path(__file__).parents[1]
Text = str | tuple[str, str]  # a template, or the two forms of a plural

_TAKE_A_TEXT = {"Message", "InputError", "ConvergenceError", "AmbiguousNumber", "unknown", "labelled", "sentences"}
_CONTENT = ("topics", "parts")
# The ledger and the account of the sources' equations stay in English, and a citation stays as it was published.
_LEFT_AS_WRITTEN = {"printed", "not_recomputable", "equation", "Source", "journal_2006", "variables", "ValueError"}
_NOT_SHOWN = {"eq", "symbol", "role", "unit", "only", "offer"}
_WORD = re.compile(r"(?<![\w/·])[A-Za-z][a-z]+(?![\w/·²³])")


def called(node: ast.AST) -> str:
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "id", getattr(function, "attr", ""))


def _fixed(node: ast.AST) -> list[str]:
    if isinstance(node, ast.IfExp):
        return [*_fixed(node.body), *_fixed(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def in_source(tree: ast.AST) -> Iterator[Text]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node.args:
            if called(node) == "Plural":
                yield from zip(_fixed(node.args[0]), _fixed(node.args[1]), strict=False)
            elif called(node) in _TAKE_A_TEXT:
                yield from _fixed(node.args[0])


def fixed_words(node: ast.AST, is_label: bool = False) -> Iterator[str]:
    """The strings of a topic that read as words, not as names or keys."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        if is_label or re.search(r"[a-z]{2}[,:;]? | [a-z]{2}|^[A-Z][a-z]{2}", node.value):
            yield node.value
    elif isinstance(node, ast.keyword):
        yield from () if node.arg in _NOT_SHOWN else fixed_words(node.value, node.arg == "label")
    elif not _shows_nothing(node):
        for child in ast.iter_child_nodes(node):
            yield from fixed_words(child, is_label and isinstance(node, ast.IfExp))


def _shows_nothing(node: ast.AST) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    splits_names = called(node) == "split"
    return (
        is_docstring or splits_names or called(node) in {*_LEFT_AS_WRITTEN, "Plural"} or isinstance(node, ast.JoinedStr)
    )


def declared_in(model: Declared) -> Iterator[str]:
    yield from (model.title, model.source.short)
    for declared in model.inputs.values():
        yield declared.meaning
        if isinstance(declared, Choice):
            yield from declared.labels.values() if not isinstance(declared, ClassChoice) else ()
    for item in model.sequence:
        if isinstance(item, Requirement):
            yield item.message
            continue
        yield from (item.meaning, item.note, item.eq, *item.mistakes, *(why for _, why in item.only_when))
        yield from item.when[1:] if item.when else ()
        yield from [item.advice] if isinstance(item, Check) else ()
        for node in item.formula.walk():
            yield from node.labels if isinstance(node, Cases) else ()
            yield from (node.solver.equation, node.solver.fails) if isinstance(node, Solved) else ()
    for said in (*model.cautions, *model.verdicts, *model.headlines, *model.other_methods):
        yield from _fields(said)
    for preset in model.presets:
        yield from (preset.label, preset.group)


def _fields(item: object, leave: tuple[str, ...] = ("name", "step", "checked_by", "about", "given")) -> Iterator[str]:
    for field in dataclasses.fields(item):  # type: ignore[arg-type]
        value = None if field.name in leave else getattr(item, field.name)
        yield from (text for text in (value if isinstance(value, tuple | list) else [value]) if isinstance(text, str))


def declared_by(topic: Topic) -> Iterator[str]:
    yield from (topic.title, topic.group, topic.question)
    for calculator in topic.load().calculators.values():
        yield from declared_in(calculator)
    for exercise in topic.exercises:
        yield from _fields(exercise)


def templates(text: Text) -> Iterator[Text]:
    """A declared text is its own template. A message has one, and so has each message within it."""
    if not isinstance(text, Message):
        yield text
        return
    yield (text.values[" one"], text.template) if " one" in text.values else text.template
    for value in text.values.values():
        yield from templates(value) if isinstance(value, Message) else ()


def has_words(text: Text) -> bool:
    return bool(_WORD.search(PLACEHOLDER.sub("", text if isinstance(text, str) else text[1])))


def all_texts() -> Catalog:
    """Each text once, with the places that it comes from."""
    found: list[tuple[Text, str]] = []
    for path in sorted(PACKAGE.rglob("*.py")):
        place = path.relative_to(PACKAGE)
        if place.parts[0] != "authoring":
            tree = ast.parse(path.read_text(encoding="utf-8"))
            labels = fixed_words(tree) if place.parts[0] in _CONTENT and place.name != "ledger.py" else ()
            found += [(text, place.as_posix()) for text in (*in_source(tree), *labels)]
    for topic in catalogue.topics():
        found += [(text, topic.notebook) for text in declared_by(topic)]
    texts = Catalog(project="rcwidgets", version=__version__, charset="utf-8")
    for text, where in found:
        for template in filter(has_words, templates(text)):
            texts.add(template, locations=[(where, None)])  # type: ignore[list-item]
    return texts


if __name__ == "__main__":
    with open(sys.argv[1], "wb") as file:
        write_po(file, all_texts(), width=120)
