"""The three kinds of exercise. None stores an answer: the calculator works each one out."""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, ClassVar

from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import prepared
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.model import Model, Source
from rcwidgets.core.numbers import with_unit
from rcwidgets.core.vetting import is_number
from rcwidgets.display.lines import Line
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck import TOLERANCE, Answer, Checked, check
from rcwidgets.tools.handcheck.route import route_to
from rcwidgets.tools.studies.backwards import solve

Numbers = Mapping[str, Any]
DRAWS = 500
NOT_YET_ADDED = Model("no calculator", "", Source("", ""))


def spread(shown: float, low: float, high: float, step: float) -> tuple[float, ...]:
    """The workbook's value, then the other round values from `low` to `high` that a student may be given."""
    if not all(map(is_number, (shown, low, high, step))) or not (step > 0 and 0 <= (high - low) / step <= 100_000):
        raise InputError("Write spread(shown, low, high, step) with numbers: low up to high, and a step above zero.")
    first, last, stride = (Decimal(str(value)) for value in (low, high, step))
    values = (float(first + count * stride) for count in range(int((last - first) / stride) + 1))
    return (shown, *(value for value in values if value != shown))


@dataclass(frozen=True, eq=False, kw_only=True)
class Exercise:
    """A tuple in `given` is a pool to draw from, whose first value the workbook shows. `keep` rejects senseless draws.

    Released pools must not change: a seed has to give each student the same numbers in every release.
    """

    name: str
    title: str = ""
    calculator: Model = NOT_YET_ADDED
    story: str = ""
    given: Numbers = field(default_factory=dict)
    hint: str = "Follow the steps of the calculator, in N and mm."
    keep: Expr | None = None

    marked: ClassVar[bool] = True

    @property
    def asked(self) -> Sequence[Variable]:
        raise NotImplementedError

    @property
    def pools(self) -> dict[str, tuple[Any, ...]]:
        return {name: pool if isinstance(pool, tuple) else (pool,) for name, pool in self.given.items()}

    @property
    def shown_numbers(self) -> dict[str, Any]:
        return {name: pool[0] for name, pool in self.pools.items()}

    def numbers_for(self, seed: str, student: str) -> dict[str, Any]:
        """Drawn by SHA-256, which no machine, library version or change to the roster affects."""
        for attempt in range(DRAWS):
            numbers = {}
            for name, pool in self.pools.items():
                digest = hashlib.sha256(json.dumps([seed, student, self.name, name, attempt]).encode()).digest()
                numbers[name] = pool[int.from_bytes(digest[:8], "big") % len(pool)]
            if self.sensible(numbers):
                return numbers
        raise InputError(
            f"No sensible numbers were found for the exercise '{self.name}': every case drawn from `given` is "
            "impossible, gets a warning, has no single answer or is ruled out by `keep`."
        )

    def sensible(self, numbers: Numbers) -> bool:
        try:
            result = self.solved(numbers)
        except InputError:
            return False
        kept = self.keep is None or bool(result.where(self.keep))
        return kept and result.fit_for_an_exercise and not any(result.skipped(asked.name) for asked in self.asked)

    def solved(self, numbers: Numbers) -> Result:
        return Result.of(self.calculator, numbers)

    def data(self, numbers: Numbers) -> list[tuple[Variable, str]]:
        """Every input that the answer depends on, defaults too, with its value in words."""
        case = Result(prepared(self.calculator, self._inputs(numbers), masked=True).run(self.calculator.inputs, False))
        needed = case.needed_for(self._targets) - set(self._withheld)
        # A value that follows from a formula is for the student to work out, and one of a class is looked up.
        listed = [name for name in case.listed_inputs if name in needed]
        worked_out = {
            name for name in listed if name not in case.inputs and case.model.numeric_inputs[name].set_by is None
        }
        worked_out -= self._assumed(numbers, worked_out)
        plain = {name for name in listed if name in case.inputs and not case.bars(name)}
        return [
            (case.model.inputs[name], case.shown(name, 8) if name in plain else case.described(name))
            for name in listed
            if name not in worked_out
        ]

    def _assumed(self, numbers: Numbers, following: set[str]) -> set[str]:
        """Those whose formula cites nothing, such as "all the load is long-term". No student can know them."""
        inputs = self.calculator.numeric_inputs
        uncited = {name for name in following if (step := inputs[name].follows) is not None and not step.reference}
        if not uncited:
            return set()
        case = Result(prepared(self.calculator, self._inputs(numbers), masked=True).run(self._targets, False))
        secret = {*self._targets, *self._withheld}
        on_the_way = uncited.intersection(route_to(case, self._targets))
        return {name for name in on_the_way if secret.isdisjoint(case.needed_for([name]))}

    def question(self, numbers: Numbers) -> str:
        raise NotImplementedError

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        raise NotImplementedError

    def solution(self, result: Result) -> tuple[str, list[Line]]:
        """The answer in a sentence, and the lines that lead to it."""
        needed = result.needed_for(self._targets)
        answer = ", ".join(f"{asked.written} = {result.shown(asked.name)}" for asked in self.asked)
        return f"{answer}.", [line for line in result.lines() if line.step.name in needed]

    @property
    def _targets(self) -> Sequence[str]:
        return [asked.name for asked in self.asked]

    @property
    def _withheld(self) -> Sequence[str]:
        return ()

    def _inputs(self, numbers: Numbers) -> Numbers:
        return {name: value for name, value in numbers.items() if name not in self.calculator.steps}


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation(Exercise):
    """Work out the steps in `ask`."""

    ask: Sequence[str]

    @property
    def asked(self) -> Sequence[Variable]:
        return [self.calculator.formula_of(name) for name in self.ask]

    def question(self, numbers: Numbers) -> str:
        return f"Find {', '.join(asked.written for asked in self.asked)}."

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        return check(self.solved(numbers), answers, tolerance).steps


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
    def _targets(self) -> Sequence[str]:
        return [self.target]

    @property
    def _withheld(self) -> Sequence[str]:
        return [self.find]

    def solved(self, numbers: Numbers) -> Result:
        inputs = self._inputs(numbers)
        answer = solve(self.calculator, self.find, self.target, numbers[self.target], inputs, self.between).value
        return Result.of(self.calculator, {**inputs, self.find: answer})

    def question(self, numbers: Numbers) -> str:
        step, declared = self.calculator.step_named(self.target), self.calculator.numeric_inputs[self.find]
        which = "the smallest whole" if declared.integer else "the"
        goal = with_unit(numbers[self.target], step.unit, 8)
        return f"Find {which} {declared.written} at which {step.written} reaches {goal}."

    def mark(self, numbers: Numbers, answers: Mapping[str, Any], tolerance: float = TOLERANCE) -> list[Checked]:
        declared, result = self.calculator.numeric_inputs[self.find], self.solved(numbers)
        answer = Answer.read(declared, answers.get(self.find, ""))
        yours = answer.value / declared.factor
        # Trial and error by hand is coarser than one pass through the formulas.
        right = yours == result[self.find] if declared.integer else answer.fits(result.base(self.find), 2 * tolerance)
        tried = result.vary(**{self.find: yours})
        outcome = f"It gives {self.target} = {tried.shown(self.target)}."
        remark = "" if right else " ".join(tried.impossible) or outcome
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
        "It falls by more than a third": -1 / 3,
        "It falls by up to a third": -0.02,
        "It hardly changes (under 2 %)": 0.02,
        "It rises by up to a half": 0.5,
        "It rises by more than a half": math.inf,
    }

    @property
    def asked(self) -> Sequence[Variable]:
        return [self.calculator.step_named(self.watch)]

    def question(self, numbers: Numbers) -> str:
        declared, (watched,) = self.calculator.input_named(self.change), self.asked
        move = f"from {self.solved(numbers).shown(self.change)} to {with_unit(self.to, declared.unit)}"
        return f"What happens to {watched.written} when {declared.written} goes {move}?"

    def outcome(self, numbers: Numbers) -> tuple[str, str]:
        """Which of OUTCOMES is true, and the sentence with the numbers."""
        before, after = self.solved(numbers), self.solved({**numbers, self.change: self.to})
        share = (after[self.watch] - before[self.watch]) / abs(before[self.watch])
        sentence = (
            f"{self.asked[0].written} goes from {before.shown(self.watch)} to {after.shown(self.watch)} ({share:+.0%})."
        )
        return next(text for text, upper in self.OUTCOMES.items() if share < upper), sentence
