"""An exercise's wording, for the screen and for paper. It is plain data, so it can be handed out without its code."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, Protocol

from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message, as_message, sentences, worded
from rcwidgets.core.variables import ClassChoice
from rcwidgets.display.notation import prose_html, symbol_html
from rcwidgets.display.report import datum_html
from rcwidgets.tools.classroom.exercises import Exercise, Group, Numbers, readable
from rcwidgets.tools.handcheck import Answer
from rcwidgets.tools.sheets.document import Block, Heading, Paragraph, Rows, SymbolText


class Stated(Protocol):
    """What a student sees of an exercise."""

    @property
    def title(self) -> str: ...

    @property
    def story(self) -> str: ...

    @property
    def asked(self) -> Sequence[Variable]: ...

    @property
    def groups(self) -> Sequence[Group]: ...

    def data(self, numbers: Numbers) -> list[tuple[Variable, str]]: ...

    def question(self, numbers: Numbers) -> str: ...


def read_answer(variable: Variable, text: str) -> Answer:
    """Raises for an entry that marking could not read."""
    return Answer.read(variable, readable(variable, text))


def _as_data(variable: Variable) -> list[str]:
    return [variable.name, worded(variable.meaning), variable.unit, "" if variable.is_word else variable.symbol]


def _from_data(name: str, meaning: str, unit: str, symbol: str) -> Variable:
    variable = Variable(str(name), str(meaning), str(unit), str(symbol))
    variable.is_word = not symbol
    return variable


def as_data(exercise: Exercise, numbers: Numbers) -> dict[str, Any]:
    given = exercise.data(numbers)
    tables = Message("Look up the properties of the classes, and the areas of any bars, in the tables.")
    looks_up = exercise.classes_only and any(isinstance(variable, ClassChoice) for variable, _ in given)
    return {
        "title": worded(exercise.title),
        "story": worded(exercise.story),
        "given": [[*_as_data(variable), str(value)] for variable, value in given],
        "question": str(sentences(exercise.question(numbers), tables if looks_up else "")),
        "asked": [_as_data(variable) for variable in exercise.asked],
        "stages": [[worded(title), len(asked)] for title, asked in exercise.groups if title],
    }


@dataclass(frozen=True)
class HandedOut:
    """One student's exercise as it was handed out: its words and numbers, and no calculator."""

    title: str
    story: str
    given: list[tuple[Variable, str]]
    task: str
    asked: Sequence[Variable]
    groups: Sequence[Group]

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> "HandedOut":
        try:
            given = [(_from_data(*row[:-1]), str(row[-1])) for row in data["given"]]
            asked = [_from_data(*row) for row in data["asked"]]
            rest = iter(asked)
            groups = [(str(title), list(islice(rest, count))) for title, count in data.get("stages") or [("", None)]]
            return cls(str(data["title"]), str(data["story"]), given, str(data["question"]), asked, groups)
        except (KeyError, TypeError, IndexError, ValueError):
            raise InputError("This assignment is damaged. Ask your teacher for a new copy of the notebook.") from None

    def data(self, numbers: Numbers) -> list[tuple[Variable, str]]:
        return self.given

    def question(self, numbers: Numbers) -> str:
        return self.task

    def given_html(self) -> str:
        rows = "".join(
            f"<tr><td>{prose_html(variable.meaning)}</td><td>"
            + ("" if variable.is_word else f"{symbol_html(variable.symbol)}&nbsp;=&nbsp;")
            + f"<b>{_unbroken(prose_html(value))}</b></td></tr>"
            for variable, value in self.given
        )
        return f'<table><tr><th colspan="2">{prose_html(Message("Given"))}</th></tr>{rows}</table>'


def _unbroken(value: str) -> str:
    """A number stays on the line of its unit."""
    return re.sub(r"(?<=\d) (?=[^\W\d])", "&nbsp;", value)


def exercise_heading(number: int, exercise: Stated) -> Message:
    return Message("Exercise {number}. {title}", number=number, title=as_message(exercise.title))


def statement_html(number: int, exercise: Stated, numbers: Numbers) -> str:
    data = "; ".join(datum_html(*datum) for datum in exercise.data(numbers))
    paragraphs = (
        f"<b>{prose_html(exercise_heading(number, exercise))}</b>",
        prose_html(exercise.story),
        prose_html(Message("Given: {data}.")).replace("{data}", data),
        f"<b>{prose_html(exercise.question(numbers))}</b>",
    )
    return '<div style="margin-top:16px">' + "".join(f'<p style="margin:4px 0">{p}</p>' for p in paragraphs) + "</div>"


def statement_blocks(number: int, exercise: Stated, numbers: Numbers) -> list[Block]:
    data = [
        (variable.meaning, "" if variable.is_word else SymbolText(variable.symbol), value)
        for variable, value in exercise.data(numbers)
    ]
    return [
        Heading(exercise_heading(number, exercise)),
        Paragraph(exercise.story),
        Rows((Message("Given"), Message("Symbol"), Message("Value")), data),
        Paragraph(exercise.question(numbers), strong=True),
    ]
