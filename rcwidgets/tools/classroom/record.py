"""The record of an assignment: what each student was handed, and the key at that time."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Self

from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Cases, Constant, Expr
from rcwidgets.core.language import ENGLISH, code_of
from rcwidgets.core.messages import Message
from rcwidgets.core.printing import Printed, TextPrinter
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import Step
from rcwidgets.core.version import __version__
from rcwidgets.display.result import Result
from rcwidgets.files import saved
from rcwidgets.tools.classroom.exercises import Exercise, Numbers
from rcwidgets.tools.classroom.roster import file_stem, folded
from rcwidgets.tools.sheets.document import Verbatim


@dataclass(frozen=True)
class Paper:
    """One student's exercises, each under its name.

    `numbers` were drawn. `defaults` are the other inputs that the answers rest on, and `key` holds those answers.
    `row` is the student's row of the class list. A record of version 1 has none of the last three.
    `telling_id` is the id of a student who has a namesake.
    """

    name: str
    id: str
    code: str
    numbers: Mapping[str, Numbers]
    defaults: Mapping[str, Numbers] = field(default_factory=dict)
    key: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    row: Sequence[str] = ()
    telling_id: str = ""

    @property
    def stem(self) -> str:
        return file_stem(self.name, self.code, self.telling_id)

    @property
    def called(self) -> str:
        return f"{self.name} ({self.telling_id})" if self.telling_id else self.name

    @property
    def heading(self) -> Verbatim:
        return Verbatim(" · ".join(filter(None, (self.name, self.id, self.code))))


def told_apart(papers: Sequence[Paper]) -> list[Paper]:
    bearers = Counter(folded(paper.name) for paper in papers)
    return [replace(paper, telling_id=paper.id) if bearers[folded(paper.name)] > 1 else paper for paper in papers]


@dataclass(frozen=True)
class Declaration:
    """An exercise's calculator as it stood: the unit of each value, and the formulas that lead to the answers."""

    calculator: str
    units: Mapping[str, str]
    formulas: Mapping[str, str]

    @classmethod
    def of(cls, exercise: Exercise) -> Self:
        model = exercise.calculator
        needed = model.needed_for([*exercise.targets, *exercise.given])
        steps = [step for step in model.sequence if isinstance(step, Step) and step.name in needed]
        units = {name: model.variable(name).unit for name in sorted(needed)}
        return cls(model.name, units, {step.name: _written(step.formula) for step in steps})


class _WithEveryNumber(TextPrinter):
    def printed(self, expr: Expr) -> Printed:
        if isinstance(expr, Constant) and expr.symbol != "pi":
            return self.quantity(expr.value, expr.unit, 10)
        return super().printed(expr)


def _written(formula: Expr) -> str:
    if isinstance(formula, Cases):
        branches = [
            f"{_written(f)} [{_written(c)}]" for c, f in zip(formula.conditions, formula.formulas, strict=False)
        ]
        return "; ".join([*branches, _written(formula.formulas[-1])])
    if isinstance(formula, Root):
        return f"[{_written(formula.left)} = {_written(formula.right)}]"
    return f"f({', '.join(formula.names())})" if isinstance(formula, Solved) else _WithEveryNumber()(formula)


def defaults_of(exercise: Exercise, numbers: Numbers, solved: Result) -> dict[str, Any]:
    needed = solved.needed_for(exercise.targets) - {*numbers, *(variable.name for variable in exercise.asked)}
    return {name: solved.value(name) for name in solved.inputs if name in needed}


def key_of(exercise: Exercise, solved: Result) -> dict[str, float]:
    return {variable.name: solved.value(variable.name) for variable in exercise.asked}


@dataclass(frozen=True)
class Record:
    """With `own_calculator`, `workbook` names a teacher's calculator. `headings` are those of the class list."""

    workbook: str
    seed: str
    papers: Sequence[Paper]
    own_calculator: bool = False
    exercises: Mapping[str, Declaration] = field(default_factory=dict)
    headings: Sequence[str] = ()
    title: str = ""
    language: str = ENGLISH

    def content(self) -> bytes:
        about = {"release": __version__, "workbook": self.workbook, "own_calculator": self.own_calculator}
        about |= {"title": self.title, "language": self.language}
        exercises = {name: asdict(declaration) for name, declaration in self.exercises.items()}
        entries = [{key: value for key, value in vars(p).items() if key != "telling_id"} for p in self.papers]
        students = {"headings": self.headings, "students": entries}
        return saved.dump("assignment", about | {"seed": self.seed, "exercises": exercises} | students)

    @classmethod
    def read(cls, content: bytes, name: str) -> Self:
        document = saved.parse("assignment", content, name, {"workbook": str, "students": list})
        students, exercises = document["students"], document.get("exercises", {})
        shape: dict[object, object] = {"name": str, "id": str, "code": str, "numbers": {str: {str: _VALUE}}}
        if document["version"] > 1:
            shape |= {"defaults": {str: {str: _VALUE}}, "key": {str: {str: int | float}}, "row": list}
        by_exercise = [part for part in ("numbers", "defaults", "key") if part in shape]
        for entry in students or [None]:
            if not _fits(entry, shape) or any(entry[p].keys() != students[0]["numbers"].keys() for p in by_exercise):
                raise InputError(Message("{file} is damaged: a student's entry is incomplete.", file=name))
        if not students[0]["numbers"] or not _fits(exercises, {str: _DECLARATION}):
            raise InputError(Message("{file} is damaged: its list of exercises is incomplete.", file=name))
        return cls(
            document["workbook"],
            str(document.get("seed", "")),
            told_apart([Paper(**{str(part): entry[part] for part in shape}) for entry in students]),
            document.get("own_calculator") is True,
            {key: Declaration(*(found[part] for part in _DECLARATION)) for key, found in exercises.items()},
            document["headings"] if isinstance(document.get("headings"), list) else (),
            str(document.get("title", "")),
            code_of(document.get("language")) or ENGLISH,
        )


_VALUE = int | float | str
_DECLARATION = {"calculator": str, "units": {str: str}, "formulas": {str: str}}


def _fits(value: Any, shape: Any) -> bool:
    """A shape is a type, {a key: its shape, …}, or {str: the shape of every value}."""
    if not isinstance(shape, dict):
        return isinstance(value, shape)
    if not isinstance(value, dict):
        return False
    if str in shape:
        return all(_fits(item, shape[str]) for item in value.values())
    return all(_fits(value.get(key), part) for key, part in shape.items())
