"""What has changed in a calculator since its exercises were handed out, and how to mark fairly in spite of it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from rcwidgets.core.errors import ConvergenceError, InputError, quoted
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Amount, Listed, Message, sentences
from rcwidgets.core.number_reading import read_typed
from rcwidgets.tools.classroom.exercises import Calculation, Exercise, Numbers
from rcwidgets.tools.classroom.record import Declaration, Paper, Record, key_of
from rcwidgets.tools.classroom.submissions import Inbox

# Far below what marking can notice, and far above what a solver leaves.
SAME_KEY = 1e-4
MOST_NAMED = 4


class KeyChanged(InputError):
    """A teacher's own calculator no longer gives the answers that it gave when the assignment was made."""


@dataclass(frozen=True)
class AsGiven:
    """One student's exercise. `old_key` holds each answer that the calculator no longer gives, in its old unit."""

    numbers: Numbers
    old_key: dict[str, tuple[Variable, float]] = field(default_factory=dict)


class Comparison:
    """The exercises of a record, set against their calculators as they are now."""

    def __init__(self, record: Record, exercise_named: Callable[[str], Exercise], key_file: Path | None = None) -> None:
        """`key_file` is the spreadsheet of answers, which is all that tells the key of a record of version 1."""
        exercises = [exercise_named(name) for name in record.papers[0].numbers]
        self._record = _with_key(record, exercises, key_file) if key_file and not record.exercises else record
        self.exercises = [self._as_asked(exercise) for exercise in exercises]
        self.changes: list[Message] = []
        self.notes: list[Message] = []
        self._given: dict[tuple[str, str], AsGiven] = {}
        for exercise in self.exercises:
            self._compare(exercise)
        if record.own_calculator and not all(paper.key for paper in self._record.papers):
            self.notes.append(
                Message(
                    "This assignment's record does not hold its key, so a change to your calculator since it was "
                    "handed out cannot be noticed. To have that checked, mark its folder, with key/answers.xlsx in it."
                )
            )

    def given(self, paper: Paper, exercise: Exercise) -> AsGiven:
        return self._given.get((paper.code, exercise.name)) or AsGiven(paper.numbers[exercise.name])

    def refuse_changes(self) -> None:
        if self.changes:
            raise KeyChanged(
                sentences(
                    Message("Nothing was marked: your calculator has changed since this assignment was handed out."),
                    *self.changes,
                    Message(
                        "Undo the change and mark again. Or, if it is a correction, add --accept-changes (in Python, "
                        "accept_changes=True): an answer is then right by the old key and by the new one."
                    ),
                )
            )

    def _as_asked(self, exercise: Exercise) -> Exercise:
        """Students are marked on the steps that they were asked for."""
        asked = list(self._record.papers[0].key.get(exercise.name, ()))
        if not asked or asked == [variable.name for variable in exercise.asked]:
            return exercise
        worked = {step.name for step in exercise.calculator.sequence if isinstance(step, Variable)}
        if isinstance(exercise, Calculation) and worked.issuperset(asked):
            return replace(exercise, ask=asked)
        raise InputError(
            Message(
                "Nothing was marked: the exercise {name} asked for {asked} when it was handed out, and now it asks "
                "for {now}. Undo that change and mark again.",
                name=quoted(exercise.name),
                asked=Listed(asked),
                now=Listed(variable.name for variable in exercise.asked),
            )
        )

    def _compare(self, exercise: Exercise) -> None:
        papers = [paper for paper in self._record.papers if exercise.name in paper.key]
        if not papers and exercise.as_released and exercise.as_released.corrected:
            self.notes.append(
                Message(
                    "A correction since this assignment was made can change {steps} in the exercise {name}, and only "
                    "the corrected values count as right here. To accept the key that was handed out too, mark the "
                    "assignment's folder with `rcwidgets mark` or `rc.mark`, with key/answers.xlsx in it.",
                    steps=Listed(exercise.as_released.corrected, "and"),
                    name=quoted(exercise.name),
                )
            )
        examples = [example for paper in papers if (example := self._compare_paper(exercise, paper))]
        if examples:
            named = list(self._differences(exercise, papers[0]))[:MOST_NAMED]
            opening = Message("The answers to the exercise {name} have changed.", name=quoted(exercise.name))
            self.changes.append(sentences(opening, *named, examples[0]))

    def _compare_paper(self, exercise: Exercise, paper: Paper) -> Message | None:
        """Keeps what this student was given. If their key has changed, says how."""
        numbers = paper.numbers[exercise.name]
        try:
            now = key_of(exercise, exercise.solved(numbers))
        except (InputError, ConvergenceError, KeyError) as error:
            cause = getattr(error, "message", str(error))
            return Message("The numbers of {student} can no longer be used: {cause}", student=paper.name, cause=cause)
        moved = self._moved(exercise, paper, now)
        if not moved:
            return None
        name, (variable, before) = next(iter(moved.items()))
        example = Message(
            "For {student}, {name} was {before} and is now {now}.",
            student=paper.name,
            name=name,
            before=Amount(before, variable.unit, 5),
            now=Amount(now[name], exercise.calculator.variable(name).unit, 5),
        )
        as_then = self._as_then(exercise, {**paper.defaults.get(exercise.name, {}), **numbers})
        try:
            given = AsGiven(as_then, self._moved(exercise, paper, key_of(exercise, exercise.solved(as_then))))
        except (InputError, ConvergenceError):
            given = AsGiven(numbers, moved)
        self._given[paper.code, exercise.name] = given
        return example

    def _units(self, exercise: Exercise) -> dict[str, str]:
        declared = self._record.exercises.get(exercise.name)
        return dict(declared.units) if declared else {}

    def _as_then(self, exercise: Exercise, values: Numbers) -> Numbers:
        """Each value that the calculator still knows, with its old unit if that has changed."""
        model, units = exercise.calculator, self._units(exercise)
        known = {name: value for name, value in values.items() if name in model.inputs or name in model.steps}
        converted = [name for name in known if units.get(name, "") not in ("", model.variable(name).unit)]
        return known | {
            name: f"{known[name]!r} {units[name]}" for name in converted if not isinstance(known[name], str)
        }

    def _moved(self, exercise: Exercise, paper: Paper, now: dict[str, float]) -> dict[str, tuple[Variable, float]]:
        units, moved = self._units(exercise), {}
        for variable in exercise.asked:
            name = variable.name
            before, unit = paper.key[exercise.name].get(name), units.get(name, variable.unit)
            if before is not None and not (unit == variable.unit and math.isclose(before, now[name], rel_tol=SAME_KEY)):
                moved[name] = (Variable(name, variable.meaning, unit, variable.symbol), before)
        return moved

    def _differences(self, exercise: Exercise, paper: Paper) -> Iterator[Message]:
        then, now = self._record.exercises.get(exercise.name), Declaration.of(exercise)
        if then is None:
            return
        for name, unit in then.units.items():
            if now.units.get(name, unit) != unit:
                sentence = Message("The unit of {name} was {before} and is now {now}.")
                yield sentence.filled({"name": name, "before": quoted(unit), "now": quoted(now.units[name])})
        defaults = exercise.calculator.read({})
        for name, before in paper.defaults.get(exercise.name, {}).items():
            if name in defaults and defaults[name] != before:
                old, new = _shown(before, then.units.get(name, "")), _shown(defaults[name], now.units.get(name, ""))
                yield Message("The default of {name} was {before} and is now {now}.", name=name, before=old, now=new)
        for name, formula in then.formulas.items():
            if now.formulas.get(name, formula) != formula:
                sentence = Message("The formula for {name} was {before} and is now {now}.")
                yield sentence.filled(
                    {"name": name, "before": quoted(formula, 120), "now": quoted(now.formulas[name], 120)}
                )


def _shown(value: float | str, unit: str) -> str:
    return quoted(value) if isinstance(value, str) else Amount(value, unit, 8)


def _with_key(record: Record, exercises: Sequence[Exercise], key_file: Path) -> Record:
    inbox = Inbox(record.papers, exercises)
    inbox.take([key_file])
    papers = []
    units: dict[str, dict[str, str]] = {}
    for paper in record.papers:
        key: dict[str, dict[str, float]] = {}
        for _, answers in inbox.received.get(paper.code, [])[:1]:
            for exercise, steps in answers.items():
                for name, text in steps.items():
                    try:
                        typed = read_typed(text)
                    except InputError:
                        continue  # the teacher may have written in this file
                    key.setdefault(exercise, {})[name] = typed.value
                    units.setdefault(exercise, {}).update({name: typed.unit} if typed.unit else {})
        papers.append(replace(paper, key=key))
    return replace(record, papers=papers, exercises={name: Declaration("", found, {}) for name, found in units.items()})
