"""The kinds of exercise. None stores an answer: the calculator works each one out."""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, Self

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.messages import Amount, Listed, Message, sentences
from rcwidgets.core.model import Model, Source
from rcwidgets.core.typed import read_value
from rcwidgets.core.vetting import is_number
from rcwidgets.display.lines import Line
from rcwidgets.display.result import Result
from rcwidgets.tools.classroom import released
from rcwidgets.tools.classroom.design_solution import way_to_answer
from rcwidgets.tools.classroom.givens import Datum, givens
from rcwidgets.tools.handcheck import TOLERANCE, TONE, Answer, Checked, check
from rcwidgets.tools.studies.backwards import solve

Numbers = Mapping[str, Any]
Group = tuple[str, Sequence[Variable]]  # a stage's title, or "", and what it asks for
DRAWS = 500
MANY_STEPS = 500
CODES = {"sp63": Message("SP 63"), "ec2": Message("Eurocode 2")}
NOT_YET_ADDED = Model("no calculator", "", Source("", ""))


def spread(shown: float, low: float, high: float, step: float) -> tuple[float, ...]:
    """The workbook's value, then the other round values from `low` to `high` that a student may be given."""
    if not all(map(is_number, (shown, low, high, step))) or not (step > 0 and 0 <= (high - low) / step <= 100_000):
        raise InputError("Write spread(shown, low, high, step) with numbers: low up to high, and a step above zero.")
    first, last, stride = (Decimal(str(value)) for value in (low, high, step))
    values = (float(first + count * stride) for count in range(int((last - first) / stride) + 1))
    return (shown, *(value for value in values if value != shown))


def readable(variable: Variable, text: str, near: float | None = None) -> str:
    """The text as the hand check can read it, or else an error. A student cannot be asked what 5,000 means."""
    try:
        Answer.read(variable, text, near=near)
    except InputError:
        if ",000" not in text:
            raise
        return readable(variable, text.replace(",000", ".000"))
    return text


@dataclass(frozen=True, eq=False, kw_only=True)
class Exercise:
    """A tuple in `given` is a pool to draw from, whose first value the workbook shows. `keep` rejects senseless draws.

    A seed has to give each student the same numbers in every release. So released pools must not change, and which
    of their draws are sensible is read from a table, not worked out again. For the same reason, an exercise that
    joins a released workbook is `extra`: it is set only when a teacher chooses it, or its code.
    """

    name: str
    title: str = ""
    calculator: Model = NOT_YET_ADDED
    story: str = ""
    given: Numbers = field(default_factory=dict)
    hint: str = Message("Follow the steps of the calculator, in N and mm.")
    keep: Expr | None = None
    extra: bool = False
    # These two belong to one assignment, which sets them.
    classes_only: bool = False
    borrowed: bool = False

    marked: ClassVar[bool] = True

    @property
    def asked(self) -> Sequence[Variable]:
        raise NotImplementedError

    @property
    def groups(self) -> Sequence[Group]:
        return [("", self.asked)]

    @property
    def code(self) -> str:
        """The design code that it follows, which its calculator's name begins with; or ''."""
        return next((code for code in CODES if self.calculator.name.startswith(f"{code}-")), "")

    def borrowed_from(self, workbook: str) -> Self:
        """As an assignment on another workbook names it. Its draws stay the same."""
        return replace(self, name=f"{workbook}/{self.name}", borrowed=True)

    @property
    def own_name(self) -> str:
        return self.name.partition("/")[2] if self.borrowed else self.name

    @property
    def pools(self) -> dict[str, tuple[Any, ...]]:
        return {name: pool if isinstance(pool, tuple) else (pool,) for name, pool in self.given.items()}

    @property
    def shown_numbers(self) -> dict[str, Any]:
        return {name: pool[0] for name, pool in self.pools.items()}

    @property
    def full_name(self) -> str:
        return f"{self.calculator.name}/{self.own_name}"

    @cached_property
    def as_released(self) -> released.Released | None:
        return released.look_up(self.full_name, self.pools) if hasattr(self.calculator, "topic") else None

    def numbers_for(self, seed: str, student: str) -> dict[str, Any]:
        """Drawn by SHA-256, which no machine, library version or change to the roster affects."""
        pools = self.pools
        for attempt in range(DRAWS):
            places = {}
            for name, pool in pools.items():
                digest = hashlib.sha256(json.dumps([seed, student, self.own_name, name, attempt]).encode()).digest()
                places[name] = int.from_bytes(digest[:8], "big") % len(pool)
            numbers = {name: pools[name][place] for name, place in places.items()}
            if self.as_released.sensible[tuple(places.values())] if self.as_released else self.sensible(numbers):
                return numbers
        raise InputError(
            Message(
                "No sensible numbers were found for the exercise {name}: every case drawn from `given` is "
                "impossible, gets a warning, has no single answer or is ruled out by `keep`.",
                name=quoted(self.name),
            )
        )

    def sensible(self, numbers: Numbers) -> bool:
        try:
            result = self.solved(numbers)
        except InputError:
            return False
        kept = self.keep is None or bool(result.where(self.keep))
        return kept and result.fit_for_an_exercise and not any(result.skipped(asked.name) for asked in self.asked)

    @cached_property
    def worked_steps(self) -> Sequence[str]:
        """Of a whole member or building, only these are worked out, with what they need. Otherwise none: all are."""
        if len(self.calculator.steps) <= MANY_STEPS:
            return ()
        needed = self.calculator.needed_for(self.targets)
        # Marking also tries the known mistakes and the other accepted methods.
        tried = [method.formula for method in self.calculator.other_methods if method.step in needed]
        tried += [f for name, step in self.calculator.steps.items() if name in needed for f in step.mistakes.values()]
        tried += [self.keep] if self.keep is not None else []
        return list(dict.fromkeys([*self.targets, *(name for formula in tried for name in formula.names())]))

    def solved(self, numbers: Numbers) -> Result:
        return Result.of(self.calculator, numbers, self.worked_steps)

    def data(self, numbers: Numbers) -> list[Datum]:
        """All that the student is told."""
        return givens(self.solved(numbers), self.targets, classes_only=self.classes_only)

    def question(self, numbers: Numbers) -> str:
        raise NotImplementedError

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        raise NotImplementedError

    def sentence(self, step: Checked, reveal: bool = True) -> str:
        """The verdict in words, with the value named by the symbol on its box."""
        return replace(step, name=self.calculator.variable(step.name).written).sentence(reveal)

    def feedback(self, numbers: Numbers, typed: Mapping[str, str]) -> list[tuple[str, str, str]]:
        """For practice: each answer's name, a tone, and a sentence that does not give the right value away."""
        return [
            (step.name, TONE[step.verdict], self.sentence(step, reveal=False)) for step in self.mark(numbers, typed)
        ]

    def solution(self, result: Result, numbers: Numbers | None = None) -> tuple[str, list[Line]]:
        """The answer in words, and the lines that lead to it. `result` is solved for `numbers`, or the shown ones."""
        needed = result.leading_to(self.targets)
        lines = [line for line in result.lines() if line.step.name in needed]
        lines = [line for line in lines if self.classes_only or not line.is_class_value]
        values = Listed(Listed([asked.written, result.shown(asked.name)], between=" = ") for asked in self.asked)
        return Message("{values}.", values=values), lines

    @property
    def targets(self) -> Sequence[str]:
        """The steps that the student has to work out."""
        return [asked.name for asked in self.asked]


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation(Exercise):
    """Work out the steps in `ask`."""

    ask: Sequence[str]

    @property
    def asked(self) -> Sequence[Variable]:
        return [self.calculator.formula_of(name) for name in self.ask]

    def question(self, numbers: Numbers) -> str:
        return Message("Find {symbols}.", symbols=Listed(asked.written for asked in self.asked))

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        return check(self.solved(numbers), answers, tolerance).steps


@dataclass(frozen=True, eq=False, kw_only=True)
class Project(Calculation):
    """A long calculation in `stages`, each a title and its steps. It is set only when a teacher names it.

    The student is `told` the values of some steps. Its pools are too many for a table, so every draw must be sensible.
    """

    stages: Mapping[str, Sequence[str]]
    ask: Sequence[str] = ()
    told: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "ask", self.ask or [name for names in self.stages.values() for name in names])

    @property
    def groups(self) -> Sequence[Group]:
        asked = {variable.name: variable for variable in self.asked}
        staged = [(title, [asked.pop(n) for n in names if n in asked]) for title, names in self.stages.items()]
        return [group for group in (*staged, ("", list(asked.values()))) if group[1]]

    def sensible(self, numbers: Numbers) -> bool:
        return True

    def data(self, numbers: Numbers) -> list[Datum]:
        solved = self.solved(numbers)
        told = [(self.calculator.variable(name), solved.shown(name)) for name in self.told]
        return [*givens(solved, self.targets, classes_only=self.classes_only), *told]

    def question(self, numbers: Numbers) -> str:
        return Message("Work through the stages in order, and use your own results in the later ones.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Design(Exercise):
    """Find the input `find` at which the step `target` has the value that `given` holds under the step's name."""

    find: str
    target: str
    between: tuple[float, float] | None = None

    @property
    def asked(self) -> Sequence[Variable]:
        return [self.calculator.input_named(self.find)]

    @property
    def targets(self) -> Sequence[str]:
        return [self.target]

    def solved(self, numbers: Numbers) -> Result:
        inputs = {name: value for name, value in numbers.items() if name not in self.calculator.steps}
        answer = solve(self.calculator, self.find, self.target, numbers[self.target], inputs, self.between).value
        return Result.of(self.calculator, {**inputs, self.find: answer}, self.worked_steps)

    def data(self, numbers: Numbers) -> list[Datum]:
        return givens(self.solved(numbers), self.targets, self.find, self.classes_only)

    def question(self, numbers: Numbers) -> str:
        step, declared = self.calculator.step_named(self.target), self.calculator.numeric_inputs[self.find]
        task = (
            Message("Find the smallest whole {unknown} at which {target} reaches {goal}.")
            if declared.integer
            else Message("Find the {unknown} at which {target} reaches {goal}.")
        )
        goal = Amount(read_value(numbers[self.target], step.unit), step.unit, 8)
        unknown, target = (Message("{name} ({meaning})", name=v.written, meaning=v.label) for v in (declared, step))
        limits = ""
        if self.between is not None:
            low, high = (Amount(end, declared.unit) for end in declared.read(self.between))
            limits = Message("Look between {low} and {high}.", low=low, high=high)
        return sentences(task.filled({"unknown": unknown, "target": target, "goal": goal}), limits)

    def solution(self, result: Result, numbers: Numbers | None = None) -> tuple[str, list[Line]]:
        step = self.calculator.step_named(self.target)
        goal = read_value((numbers or self.shown_numbers)[self.target], step.unit)
        return way_to_answer(result, self.calculator.numeric_inputs[self.find], step, float(goal))

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        declared, result = self.calculator.numeric_inputs[self.find], self.solved(numbers)
        answer = Answer.read(declared, answers.get(self.find, ""), near=result.base(self.find))
        yours = answer.value / declared.factor
        # Trial and error by hand is coarser than one pass through the formulas.
        right = yours == result[self.find] if declared.integer else answer.fits(result.base(self.find), 2 * tolerance)
        tried = result.vary(**{self.find: yours})
        target = self.calculator.step_named(self.target).written
        outcome = Message("It gives {target} = {value}.", target=target, value=tried.shown(self.target))
        remark = "" if right else sentences(*tried.impossible) or outcome
        return [Checked(self.find, yours, result[self.find], declared.unit, "ok" if right else "wrong", (), remark)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Prediction(Exercise):
    """Say what the step `watch` does when the input `change` goes `to` another value; then move the slider."""

    change: str
    to: float
    watch: str
    explanation: str
    hint: str = ""

    marked: ClassVar[bool] = False
    OUTCOMES: ClassVar[dict[str, float]] = {
        Message("It falls by more than a third"): -1 / 3,
        Message("It falls by up to a third"): -0.02,
        Message("It hardly changes (under 2 %)"): 0.02,
        Message("It rises by up to a half"): 0.5,
        Message("It rises by more than a half"): math.inf,
    }

    @property
    def asked(self) -> Sequence[Variable]:
        return [self.calculator.step_named(self.watch)]

    def question(self, numbers: Numbers) -> str:
        declared, (watched,) = self.calculator.input_named(self.change), self.asked
        return Message(
            "What happens to {watched} when {changed} goes from {before} to {after}?",
            watched=watched.written,
            changed=declared.written,
            before=self.solved(numbers).shown(self.change),
            after=Amount(self.to, declared.unit),
        )

    def outcome(self, numbers: Numbers) -> tuple[str, str]:
        """Which of OUTCOMES is true, and the sentence with the numbers."""
        before, after = self.solved(numbers), self.solved({**numbers, self.change: self.to})
        share = (after[self.watch] - before[self.watch]) / abs(before[self.watch])
        sentence = Message(
            "{watched} goes from {before} to {after} ({share:+.0%}).",
            watched=self.asked[0].written,
            before=before.shown(self.watch),
            after=after.shown(self.watch),
            share=share,
        )
        return next(text for text, upper in self.OUTCOMES.items() if share < upper), sentence
