"""Exercises as Moodle XML: a category for each, and a cloze question for each variant."""

import base64
import json
import math
import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message, Plural, Unit, worded
from rcwidgets.core.numbers import format_number, plain_number
from rcwidgets.display.notation import prose_html, symbol_html
from rcwidgets.display.result import Result
from rcwidgets.tools.classroom.choosing import Task, read_seed
from rcwidgets.tools.classroom.exercises import Calculation, Design, Exercise, Numbers
from rcwidgets.tools.classroom.known_slips import Foreseen, foreseen
from rcwidgets.tools.classroom.sketch import sketch_of
from rcwidgets.tools.classroom.solutions import WorkedLines
from rcwidgets.tools.classroom.statement import HandedOut, as_data
from rcwidgets.tools.handcheck import TOLERANCE
from rcwidgets.tools.progress import Work
from rcwidgets.tools.sheets.document import Maths

MOST_VARIANTS = 500
MOST_SLIPS = 12  # in one field
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Braces would open a field and a tilde an answer. A backslash in an element of its own cannot open a formula.
_INERT = str.maketrans({"{": "&#123;", "}": "&#125;", "~": "&#126;", "\\": "<span>&#92;</span>", "\n": " "})


class Bank(NamedTuple):
    content: bytes
    notes: list[Message]


def question_bank(task: Task, variants: object, seed: str) -> Work[Bank]:
    seed = read_seed(seed)
    if (
        not re.fullmatch(r"[0-9]{1,4}", str(variants).strip())
        or not 0 < (wanted := int(str(variants))) <= MOST_VARIANTS
    ):
        refusal = Message("The number of variants is {given}; give a whole number from 1 to {most}.")
        raise InputError(refusal.filled({"given": quoted(variants), "most": MOST_VARIANTS}))
    quiz, worked = Element("quiz"), WorkedLines()
    notes: list[Message] = []
    for done, exercise in enumerate(task.exercises):
        titles = [worded(other.title) for other in task.exercises]
        title = titles[done] if titles.count(titles[done]) == 1 else f"{titles[done]} ({exercise.name})"
        path = "/".join(["$course$", "top", *map(_category, (worded(task.title), title))])
        _with_text(SubElement(quiz, "question", type="category"), "category", path)
        drawn = _variants(exercise, wanted, seed)
        if len(drawn) < wanted:
            few = Plural(
                "The exercise {name} has only {n} variant.", "The exercise {name} has only {n} variants.", len(drawn)
            )
            notes.append(few.filled({"name": quoted(exercise.name)}))
        for number, numbers in enumerate(drawn, 1):
            quiz.append(_question(f"{title} {number:03d}", exercise, numbers, worked))
            yield (done + number / len(drawn)) / len(task.exercises)
    indent(quiz, " ")
    counts = {"questions": len(quiz) - len(task.exercises), "categories": len(task.exercises)}
    summary = Message("Questions: {questions}. Categories: {categories}.", **counts)
    return Bank(tostring(quiz, "utf-8", xml_declaration=True), [*notes, summary])


def _variants(exercise: Exercise, wanted: int, seed: str) -> list[Numbers]:
    """No two alike. A larger bank from the same seed begins with the same ones."""
    drawn: dict[str, Numbers] = {}
    for attempt in range(1, 10 * wanted + 1):
        numbers = exercise.numbers_for(seed, f"variant {attempt}")
        drawn.setdefault(json.dumps(numbers), numbers)
        if len(drawn) == wanted:
            break
    return list(drawn.values())


def _category(name: str) -> str:
    """One slash parts two categories, and two stand for one."""
    doubled = escape(name, quote=False).replace("/", "//")
    return " " * doubled.startswith("/") + doubled + " " * doubled.endswith("/")


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = _NOT_IN_XML.sub(" ", text)
    return element


def _prose(text: str) -> str:
    return prose_html(text).translate(_INERT)


def _question(name: str, exercise: Exercise, numbers: Numbers, worked: WorkedLines) -> Element:
    stated, solved = HandedOut.read(as_data(exercise, numbers)), exercise.solved(numbers)
    # A drawing, and a wrong formula, may need steps that the exercise does not.
    whole = Result.of(exercise.calculator, solved.given) if exercise.worked_steps else solved
    slips = foreseen(whole, exercise.targets) if isinstance(exercise, Calculation) else []
    sketch = sketch_of(whole, (value for _, value in stated.given))
    how = Message("Type numbers only, such as {example}, in the units shown. Carry four digits from step to step.")
    parts = [f"<p>{_prose(stated.story)}</p>"]
    if sketch:
        alt = escape(worded(sketch.description)).translate(_INERT)
        parts.append(f'<p><img src="@@PLUGINFILE@@/sketch.svg" alt="{alt}" style="max-width:100%"></p>')
    parts += [
        stated.given_html().translate(_INERT),
        f"<p><b>{_prose(stated.task)}</b> {_prose(how.filled({'example': format_number(12.5)}))}</p>",
    ]
    for stage, asked in exercise.groups:
        parts += [f"<h5>{_prose(stage)}</h5>"] if stage else []
        for variable in asked:
            label = f"{_prose(variable.meaning)}: {symbol_html(variable.symbol).translate(_INERT)}"
            field = _field(exercise, variable, solved, [slip for slip in slips if slip.step == variable.name])
            parts.append(f"<p>{label} = {field} {escape(Unit(variable.unit))}</p>")
    question = Element("question", type="cloze")
    _with_text(question, "name", escape(name, quote=False))
    text = _with_text(question, "questiontext", "\n".join(parts), format="html")
    if sketch:
        file = SubElement(text, "file", name="sketch.svg", path="/", encoding="base64")
        file.text = base64.b64encode(sketch.svg().encode()).decode()
    answer, lines = exercise.solution(solved, numbers)
    _with_text(question, "generalfeedback", _solution(answer, worked(lines, exercise.asked)), format="html")
    return question


def _margin(value: float, tolerance: float) -> float:
    """Ours, and the rounding of an answer to three digits. Moodle cannot tell how many digits were typed."""
    return tolerance * abs(value) + 10.0 ** (math.floor(math.log10(abs(value))) - 2) / 2 if value else 0.0


def _field(exercise: Exercise, variable: Variable, solved: Result, slips: Sequence[Foreseen]) -> str:
    """Moodle takes the first answer that fits, so the right one comes first. Its numbers have a decimal point."""
    right = solved.value(variable.name)
    tolerance = 2 * TOLERANCE if isinstance(exercise, Design) else TOLERANCE
    margin = 0.0 if getattr(variable, "integer", False) else _margin(right, tolerance)
    taken = [(right, margin)]
    answers = [f"={plain_number(right, 7)}:{plain_number(margin, 3)}"]
    for slip in slips:
        near = _margin(slip.value, tolerance)
        if len(answers) <= MOST_SLIPS and all(abs(slip.value - value) > near + other for value, other in taken):
            taken.append((slip.value, near))
            number = f"{plain_number(slip.value, 7)}:{plain_number(near, 3)}"
            answers.append(f"%{100 * slip.credit:g}%{number}#{_in_a_field(slip.said)}")
    return f"{{1:NUMERICAL:{'~'.join(answers)}}}"


def _in_a_field(text: str) -> str:
    """Moodle decodes entities once as it reads a field, and then takes the backslash off '\\#'."""
    return _prose(text).replace("&", "&amp;").replace("#", "\\#")


def _solution(answer: str, blocks: Iterable[Maths]) -> str:
    """Moodle's MathJax filter sets what stands between \\( and \\). It does not look for fields here."""
    paragraphs = [f"<b>{_prose(answer)}</b>"]
    for block in blocks:
        rows = [" ".join(rf"\(\displaystyle {escape(stretch, quote=False)}\)" for stretch in row) for row in block.rows]
        paragraphs.append("<br>".join(filter(None, [_prose(block.caption), *rows, _prose(block.conclusion)])))
    return "\n".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
