"""Choosing what is set: by design code, or by name from any workbook."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.tools.classroom.exercises import CODES, Exercise, Project


class Collection(NamedTuple):
    """The exercises of a workbook, or with `own` those of a teacher's calculator, which students do not have."""

    name: str
    title: str
    exercises: Callable[[], Sequence[Exercise]]
    own: bool = False

    def marked(self, code: str = "") -> list[Exercise]:
        """Those that follow this code, with those that hold under any."""
        return [each for each in self.exercises() if each.marked and (not code or each.code in ("", code))]

    def usual(self, code: str = "") -> list[Exercise]:
        """What is set when no exercise is named."""
        return [each for each in self.marked(code) if not isinstance(each, Project) and (code or not each.extra)]


@dataclass(frozen=True)
class Task:
    """What a class is set. `variant` tells it from the workbook's usual assignment, for which it is empty."""

    workbook: str
    title: str
    exercises: Sequence[Exercise]
    own: bool = False
    variant: str = ""


def chosen(
    home: Collection,
    code: str = "",
    names: Iterable[str] | str = (),
    classes_only: bool = False,
    others: Callable[[], Sequence[Collection]] = tuple,
    with_extras: bool = False,
) -> Task:
    """An exercise of one of the `others` is named `workbook/exercise`, or by its own name if no other has that."""
    code = read_code(code)
    names = names.replace(",", " ").split() if isinstance(names, str) else list(names)
    found = [find(name, home, others) for name in names]
    exercises = [_named_from(home, *pair) for pair in found]
    for name, exercise in zip(names, exercises, strict=True):
        if [each.name for each in exercises].count(exercise.name) > 1:
            raise InputError(Message("The exercise {name} is chosen twice.", name=quoted(name)))
        if not exercise.marked:
            raise InputError(Message("{name} is a prediction, which is not marked.", name=quoted(name)))
        if code and exercise.code not in ("", code):
            refusal = Message("The exercise {name} follows {other}, not {code}.", name=quoted(name))
            raise InputError(refusal.filled({"other": CODES[exercise.code], "code": CODES[code]}))
    if not names:
        exercises = [e for e in home.marked(code) if not isinstance(e, Project)] if with_extras else home.usual(code)
        if code and not any(exercise.code == code for exercise in exercises):
            refusal = Message("{workbook} has no exercise to {code}. Leave the code out.", workbook=home.name)
            raise InputError(refusal.filled({"code": CODES[code]}))
    if not exercises:
        raise InputError("A Prediction is not marked. Add a Calculation or a Design to assign.")
    listed = [exercise.name for exercise in exercises]
    variant = "" if listed == [exercise.name for exercise in home.usual()] else " ".join(["", *listed])
    titles = {collection.name: as_message(collection.title) for collection, _ in found}
    title = Listed(titles.values(), between="; ") if titles else as_message(home.title)
    exercises = [replace(exercise, classes_only=True) for exercise in exercises] if classes_only else exercises
    return Task(home.name, title, exercises, home.own, variant)


def read_seed(given: object) -> str:
    if not str(given).strip():
        raise InputError("Give a seed: any text, such as 'spring 2027, week 3'.")
    return str(given)


def read_code(given: str | None) -> str:
    heard = "".join(filter(str.isalnum, str(given or "").lower()))
    code = {"сп63": "sp63", "eurocode": "ec2", "eurocode2": "ec2"}.get(heard, heard)
    if given and code not in CODES:
        raise unknown(Message("There is no design code {name}."), given, CODES)
    return code


def find(name: str, home: Collection | None, others: Callable[[], Sequence[Collection]]) -> tuple[Collection, Exercise]:
    for exercise in home.exercises() if home else ():
        if home and exercise.name == name:
            return home, exercise
    workbook, _, bare = str(name).rpartition("/")
    searched = [collection for collection in others() if collection.name == workbook] or others()
    known = {f"{c.name}/{exercise.name}": (c, exercise) for c in searched for exercise in c.exercises()}
    fitting = [full for full, (_, exercise) in known.items() if name in (full, exercise.name)]
    if len(fitting) > 1:
        refusal = Message("Several workbooks have an exercise {name}. Write {names}.", name=quoted(bare))
        raise InputError(refusal.filled({"names": Listed(fitting, "or")}))
    if not fitting:
        offered = [each.name for each in home.marked()] if home and not workbook else known
        raise unknown(Message("There is no exercise called {name}."), name, offered)
    return known[fitting[0]]


def _named_from(home: Collection, collection: Collection, exercise: Exercise) -> Exercise:
    return exercise if collection.name == home.name else exercise.borrowed_from(collection.name)
