"""An exercise's wording, for the screen and for paper. It is plain data, so it can be handed out without its code."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message, as_message, worded
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import datum_html
from rcwidgets.tools.classroom.exercises import Numbers, readable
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


def as_data(exercise: Stated, numbers: Numbers) -> dict[str, Any]:
    return {
        "title": worded(exercise.title),
        "story": worded(exercise.story),
        "given": [[*_as_data(variable), str(value)] for variable, value in exercise.data(numbers)],
        "question": str(exercise.question(numbers)),
        "asked": [_as_data(variable) for variable in exercise.asked],
    }


@dataclass(frozen=True)
class HandedOut:
    """One student's exercise as it was handed out: its words and numbers, and no calculator."""

    title: str
    story: str
    given: list[tuple[Variable, str]]
    task: str
    asked: Sequence[Variable]

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> "HandedOut":
        try:
            given = [(_from_data(*row[:-1]), str(row[-1])) for row in data["given"]]
            asked = [_from_data(*row) for row in data["asked"]]
            return cls(str(data["title"]), str(data["story"]), given, str(data["question"]), asked)
        except (KeyError, TypeError, IndexError):
            raise InputError("This assignment is damaged. Ask your teacher for a new copy of the notebook.") from None

    def data(self, numbers: Numbers) -> list[tuple[Variable, str]]:
        return self.given

    def question(self, numbers: Numbers) -> str:
        return self.task


def _heading(number: int, exercise: Stated) -> Message:
    return Message("Exercise {number}. {title}", number=number, title=as_message(exercise.title))


def statement_html(number: int, exercise: Stated, numbers: Numbers) -> str:
    data = "; ".join(datum_html(*datum) for datum in exercise.data(numbers))
    paragraphs = (
        f"<b>{prose_html(_heading(number, exercise))}</b>",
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
        Heading(_heading(number, exercise)),
        Paragraph(exercise.story),
        Rows((Message("Given"), Message("Symbol"), Message("Value")), data),
        Paragraph(exercise.question(numbers), strong=True),
    ]
