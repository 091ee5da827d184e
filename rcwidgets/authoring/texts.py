"""Every text that a reader can meet, gathered for translators.

Messages come from the source. Declared texts come from the calculators and exercises themselves, so a declaration
needs no marks. Labels of pictures and tables are the fixed words of a topic's modules.
"""

import ast
import dataclasses
import json
import re
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog

from rcwidgets.api import catalogue
from rcwidgets.api.lessons import keeps_english
from rcwidgets.api.topic import Topic
from rcwidgets.core import units
from rcwidgets.core.declared import Declared, Requirement
from rcwidgets.core.expression import Cases
from rcwidgets.core.messages import PLACEHOLDER, Message
from rcwidgets.core.names import GREEK
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import Check, Choice, ClassChoice, Step
from rcwidgets.core.version import __version__
from rcwidgets.launch import shipped_workbooks

PACKAGE = Path(__file__).parents[1]
Text = str | tuple[str, str]  # a template, or the two forms of a plural

# Our names for values that a code in another language may write otherwise.
NATIONAL_SYMBOLS = ("M_u", "N_u", "F_u", "Q_u", "A_sc", "a_c")
# Symbols and subscripts that are English words. Those of the codes, such as crc and ser, are the same everywhere.
WORD_SYMBOLS = """
    utilisation cover legs spans storeys points cost carbon level ratio regime bend bending shear least_bars
    stirrup_spacing crack_spacing creep_rupture aspect cells life reach loading mode opened
"""
WORD_SUBSCRIPTS = """
    bars bar long short top bottom left right end mid span spans support side face width least room legs leg strut
    rows links lap stagger zone own hinge slab slabs beam beams column columns footings pads floors storey strips
    tip hanger gap cut bent rest need main across form over soil punching tie fin part web slender cover stress all
    use usual damp dry free out pair code crack fitting sound
"""

_TAKE_A_TEXT = {
    "Message",
    "Heading",
    "InputError",
    "ConvergenceError",
    "AmbiguousNumber",
    "unknown",
    "labelled",
    "sentences",
}
_CONTENT = ("topics", "parts")
# The ledger and the account of the sources' equations stay in English. Citations are gathered whole.
_LEFT_AS_WRITTEN = {"printed", "not_recomputable", "equation", "Source", "journal_2006", "variables", "ValueError"}
_TAKE_A_NAME = {
    "Meant",
    "input",
    "step",
    "lookup",
    "verify",
    "choice",
    "classes",
    "value",
    "base",
    "shown",
    "route",
    "is_",
    "get",
}
_NOT_SHOWN = {"eq", "symbol", "role", "unit", "only", "offer", "names"}
_WORD = re.compile(r"(?<![\w/·])[A-Za-z][a-z]+(?![\w/·²³])")
# No word, but a unit or the name of a code after something else, or a decimal point.
_WRITTEN_OTHERWISE = re.compile(r"[ \[(](?:k?N|[kMG]Pa|[mc]?m)(?:[]·/²³]|$)|\b(?:kN|MPa|SP|SNiP|GOST)\b|= \d+\.\d")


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


def one_word_labels(tree: ast.AST) -> Iterator[str]:
    """Such as "steel" in a legend or a table. A few names come along, which does no harm."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and called(node) not in (*_LEFT_AS_WRITTEN, *_TAKE_A_NAME):
            words = node.args
        elif isinstance(node, ast.Dict):
            words = [*filter(None, node.keys), *node.values]
        else:
            words = node.elts if isinstance(node, ast.Tuple | ast.List) else []
        yield from (text for word in words for text in _fixed(word) if re.fullmatch(r"[a-z][a-z\n]{2,}", text))


def _shows_nothing(node: ast.AST) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    splits_names = called(node) == "split"
    return (
        is_docstring or splits_names or called(node) in {*_LEFT_AS_WRITTEN, "Plural"} or isinstance(node, ast.JoinedStr)
    )


def declared_in(model: Declared) -> Iterator[str]:
    yield from (model.title, model.source.short, model.source.full)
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
    yield from (topic.title, topic.group, topic.question, topic.source.full)
    for calculator in topic.load().calculators.values():
        yield from declared_in(calculator)
    if "published-examples" in topic.tables:  # the one part of a ledger that a lesson shows as its own table
        yield from (text for each in topic.entries for text in (each.place.removesuffix(", as quoted"), each.what))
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
    bare = PLACEHOLDER.sub("", text if isinstance(text, str) else text[1])
    return any(word not in GREEK for word in _WORD.findall(bare)) or bool(_WRITTEN_OTHERWISE.search(bare))


def translated_lessons() -> list[Path]:
    """The start page, the teachers' notebook and the course. The other lessons keep their English prose."""
    return [path for path in sorted(shipped_workbooks().glob("*.ipynb")) if not keeps_english(path.name)]


def in_lesson(path: Path) -> Iterator[str]:
    """Each cell of prose is one text. So is each sentence that a cell of code gives to a worked example."""
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            yield source
        else:
            yield from map(str, in_source(tree := ast.parse(source)))
            calls = (node for node in ast.walk(tree) if called(node) not in ("", "symbols", "Symbol"))
            yield from (text for call in calls for text in fixed_words(call) if re.match("[A-Z].* [a-z]{2}", text))


def _conventions() -> Iterator[tuple[str, Text]]:
    """How numbers, units and functions are written, each with its context in the catalogue."""
    yield from (("the language's own name", "English"), ("decimal mark", "."))
    yield from (("between thousands", ","), ("between numbers", ", "))
    yield from (("function", name) for name in ("tan", "cot", "arctan", "sinh", "cosh", "tanh"))
    yield from (("unit", (unit, f"{unit}s")) for unit in ("day", "year"))
    yield from (("unit", name) for name in units.NAMES if name not in ("day", "year"))
    yield from (("symbol", symbol) for symbol in (*NATIONAL_SYMBOLS, *WORD_SYMBOLS.split()))
    yield from (("subscript", word) for word in WORD_SUBSCRIPTS.split())


def _references(model: Declared) -> Iterator[str]:
    """A clause of a code, and the name of a class: they hold no word, but are written otherwise in Russian."""
    yield from (step.eq for step in model.sequence if isinstance(step, Step) and re.search("[A-Z]{2}", step.eq))
    yield from [model.source.short] if model.source.short else ()
    for declared in model.inputs.values():
        yield from declared.options if isinstance(declared, ClassChoice) else ()


def all_texts() -> Catalog:
    """Each text once, with the places that it comes from."""
    found: list[tuple[Text, str]] = []
    senses: list[tuple[str, Text]] = []
    for path in sorted(PACKAGE.rglob("*.py"), key=lambda path: ("topics" in path.parts, path.as_posix())):
        place = path.relative_to(PACKAGE)
        if place.parts[0] != "authoring":
            tree = ast.parse(path.read_text(encoding="utf-8"))
            calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and called(node) == "Meant")
            senses += [pair for call in calls for pair in zip(_fixed(call.args[0]), _fixed(call.args[1]), strict=True)]
            labels = fixed_words(tree) if place.parts[0] in _CONTENT and place.name != "ledger.py" else ()
            drawn = one_word_labels(tree) if place.parts[0] in _CONTENT else ()
            found += [(text, place.as_posix()) for text in (*in_source(tree), *labels, *drawn)]
    topics = catalogue.topics()
    for topic in topics:
        found += [(text, f"topics/{topic.module.rpartition('.')[2]}/") for text in declared_by(topic)]
    for lesson in translated_lessons():
        found += [(text, f"workbooks/{lesson.name}") for text in in_lesson(lesson)]
    texts = Catalog(project="rcwidgets", version=__version__, charset="utf-8")
    models = [model for topic in topics for model in topic.calculators.values()]
    for context, convention in (*_conventions(), *senses):
        texts.add(convention, context=context, locations=[("conventions", None)])  # type: ignore[list-item]
    for reference in (each for model in models for text in _references(model) for each in templates(text)):
        texts.add(reference, locations=[("conventions", None)])  # type: ignore[list-item]
    for text, where in found:
        for template in filter(has_words, templates(text)):
            texts.add(template, locations=[(where, None)])  # type: ignore[list-item]
    return texts
