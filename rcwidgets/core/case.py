"""One worked case, or an array of them: its values, and what there is to say about them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.arrays import Mask
from rcwidgets.core.dimensions import unit_of
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.evaluation import Evaluation, evaluate
from rcwidgets.core.expression import Cases, Constant, Expr
from rcwidgets.core.messages import Listed, Message, as_message, sentences, value_of
from rcwidgets.core.numbers import marked, with_unit
from rcwidgets.core.printing import ProsePrinter
from rcwidgets.core.variables import NO_CLASS, NO_RESISTANCE, Check, ClassChoice, Input, Step


@dataclass(frozen=True)
class Outcome:
    """How a check came out. `share` is NaN without a resistance. A member has many, so each is worded on demand."""

    check: Check
    met: bool
    share: float
    _inequality: Callable[[], str] = field(repr=False, compare=False)
    _advice: Callable[[], str] = field(repr=False, compare=False)

    @property
    def inequality(self) -> str:
        """With its numbers put in."""
        return self._inequality()

    @property
    def advice(self) -> str:
        return self._advice()

    @property
    def utilisation(self) -> str:
        # A failure by a hair must not read as a utilisation of 1.00.
        places = next((places for places in range(2, 9) if self.met or round(self.share, places) != 1), 2)
        return marked(f"{self.share:.{places}f}") if np.isfinite(self.share) else ""

    @property
    def sentence(self) -> Message:
        compared = (
            Message("{check}: {inequality}; utilisation {used}.")
            if self.utilisation
            else Message("{check}: {inequality}.")
        )
        compared = compared.filled({"check": self.check.label, "inequality": self.inequality, "used": self.utilisation})
        if self.met:
            return sentences(compared, Message("The check is met."))
        return sentences(compared, Message("The check fails."), self.advice)


class Case:
    """`values` holds every input and step in N, mm and s. `given` is what the user chose, ready to be passed on."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self.model = evaluation.model
        self.inputs = evaluation.inputs
        self.given = evaluation.given if evaluation.given is not None else evaluation.inputs
        self.values = evaluation.values
        self.shape = evaluation.shape
        self.shown_units = evaluation.shown

    def __getitem__(self, name: str) -> Any:
        if not self.shape and (reason := self.skipped(name)):
            raise InputError(Message("{name} does not apply to this case: {reason}.", name=name, reason=reason))
        return self.value(name)

    def __contains__(self, name: object) -> bool:
        return name in self.values

    def value(self, name: str, unit: str | None = None) -> Any:
        """The value in any unit of its kind. NaN marks a case where the step does not apply, or a masked case."""
        variable = self.model.variable(name)
        if variable.name in self.inputs:
            found = self.inputs[variable.name]
        else:
            found = self.values[variable.name] / variable.factor
            if self._evaluation.impossible:
                found = np.where(self.values.possible, found, np.nan)
        if unit is not None and unit != variable.unit:
            found = found * units.conversion(variable.unit, unit)
        if not self.shape:
            return found if isinstance(found, str) else float(found)
        return found if np.shape(found) == self.shape else np.full(self.shape, found)

    def base(self, name: str) -> Any:
        """The value in N, mm and s, as `mechanics` takes it."""
        return self.value(name) * self.model.variable(name).factor

    @cached_property
    def steps(self) -> dict[str, Step]:
        """The lines of this case, in order: the steps, and the inputs that follow others or were given as bars."""
        steps = {}
        for name, reading in self._evaluation.readings.items():
            if reading.formula is not None:
                bars = self.model.inputs[name]
                steps[name] = Step(name, bars.meaning, reading.formula, bars.unit, note=str(reading.bars))
                steps[name].symbol = bars.symbol
        worked = (item for item in self.model.sequence if isinstance(item, Step) and item.name not in self.inputs)
        return steps | {step.name: step for step in worked}

    def step_named(self, name: str) -> Step:
        if self.model.spelled(name) not in self.steps:
            missing = Message("There is no step of {calculator} called {name}.", calculator=self.model.name)
            raise unknown(missing, name, self.steps)
        return self.steps[self.model.spelled(name)]

    def needed_for(self, names: Iterable[str]) -> set[str]:
        """These names, and every input and step that they depend on in this case."""
        return self.model.needed_for(names, self.inputs)

    def branch(self, name: str) -> Any:
        """The label of the branch that governed a step, or '' if it has none."""
        formula = self.step_named(name).formula
        return self._of_branch(formula, [as_message(label) for label in getattr(formula, "labels", ())])

    def branch_key(self, name: str) -> Any:
        """The key of that branch, which is the same in every language."""
        formula = self.step_named(name).formula
        return self._of_branch(formula, getattr(formula, "branch_keys", ()))

    def _of_branch(self, formula: Expr, words: Sequence[str]) -> Any:
        if not isinstance(formula, Cases):
            return np.full(self.shape, "") if self.shape else ""
        with np.errstate(all="ignore"):
            place = formula.governing(self.values)
        return np.full(self.shape, np.take(list(map(str, words)), place)) if self.shape else words[int(place)]

    def skipped(self, name: str) -> str:
        """Why a step does not apply to this single case, or '' if it does."""
        step = self.model.variable(name)
        if why := next((why for applies, why in step.only_when if not self.where(applies)), ""):
            return as_message(why)
        if not isinstance(step, Step) or not step.when or self.where(step.when[0]):
            return ""
        if isinstance(step, Check) and (not step.applies or self.where(step.applies[0])):
            return NO_RESISTANCE
        return as_message(step.when[1])

    def vary(self, /, *only: str, **changes: object) -> Self:
        """This case with some inputs changed, impossible points as NaN. Name steps to compute just those."""
        return type(self)(evaluate(self.model, self.model.changed(self.given, changes), only, masked=True))

    @cached_property
    def warnings(self) -> list[str]:
        return [self._evaluation.worded(flag) for flag in self._evaluation.cautions()]

    @cached_property
    def said_in_words(self) -> list[tuple[str, str]]:
        """The declared verdicts and remarks, each with its tone: "good", "bad", or "info" for a mere statement."""
        said: list[tuple[str, str]] = []
        for verdict in self.model.verdicts:
            holds = self.where(verdict.holds)
            passed = "good" if verdict.judges else "info"
            for tone, text, cases in ((passed, verdict.passed, holds), ("bad", verdict.failed, ~holds)):
                if text and (cases := cases & self.values.possible).any():
                    said.append((tone, self._evaluation.worded((text, cases))))
        return said

    @property
    def remarks(self) -> list[tuple[bool, str]]:
        """The same, each with whether it is met. A statement is no failure."""
        return [(tone != "bad", text) for tone, text in self.said_in_words]

    @cached_property
    def answer(self) -> tuple[str, Message]:
        """A tone, and one sentence that answers the question in this single case. Any failure comes first."""
        failed = [outcome for outcome in self.outcomes if not outcome.met]
        if failed:
            worst = max(failed, key=lambda outcome: np.nan_to_num(outcome.share, nan=np.inf))
            if not worst.utilisation:
                return "bad", Message("A check fails: “{check}”.", check=worst.check.label)
            return "bad", self._about(worst, Message("A check fails: “{check}” is at {used} of its limit."))
        if refusals := [text for tone, text in self.said_in_words if tone == "bad"]:
            return "bad", as_message(refusals[0])
        tone = "warning" if self.warnings else "good" if self.outcomes else "info"
        for headline in self.model.headlines:
            if headline.applies is None or self.where(headline.applies).all():
                return tone, self._evaluation.worded((headline.text, self.values.possible))
        if rated := [outcome for outcome in self.outcomes if outcome.utilisation]:
            nearest = max(rated, key=lambda outcome: outcome.share)
            return tone, self._about(nearest, Message("Every check is met; “{check}” comes nearest, at {used}."))
        first = next((step for step in self.model.key_steps if not self.skipped(step.name)), self.model.key_steps[0])
        return tone, Message(
            "{meaning}: {symbol} = {value}.", meaning=first.label, symbol=first.written, value=self.shown(first.name)
        )

    def _about(self, outcome: Outcome, sentence: Message) -> Message:
        sentence = sentence.filled({"check": outcome.check.label, "used": value_of(f"{outcome.check.name}:%")})
        return self._evaluation.worded((sentence, self.values.possible))

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """Each check that applies. In an array, a check that is met in some cases only comes twice."""
        outcomes = []
        for check in (check for check in self.model.checks if check.name in self):
            applies = self.where(check.applies[0]) if check.applies else self.values.possible
            if applies is np.False_:
                continue
            holds = self.where(check.holds)
            for met, cases in ((True, applies & holds), (False, applies & ~holds)):
                if cases is not np.False_ and cases.any():
                    outcomes.append(self._outcome(check, met, cases))
        return outcomes

    @property
    def verdicts(self) -> list[tuple[bool, str]]:
        """Each check that has something to say: whether it is met, and the sentence."""
        return [*((outcome.met, outcome.sentence) for outcome in self.outcomes), *self.remarks]

    def _outcome(self, check: Check, met: bool, cases: Mask) -> Outcome:
        share = self.values[check.name]
        if self.shape:
            share = np.broadcast_to(share, self.shape)[np.broadcast_to(cases, self.shape)].flat[0]
        words = (
            lambda: self._inequality(check, met, cases),
            lambda: self._evaluation.worded((check.advice, cases), False),
        )
        return Outcome(check, met, float(share), *words)

    def _inequality(self, check: Check, met: bool, cases: Mask) -> Message:
        unit = unit_of(check.demand) or unit_of(check.resistance)
        kept = any(getattr(side, "keep_unit", False) for side in (check.demand, check.resistance))
        unit = unit if kept else self.shown_units.get(unit, unit)
        sides = {"check.demand": check.demand, "check.resistance": check.resistance}
        with np.errstate(all="ignore"):
            quoted = {key: (side.evaluate(self.values), unit) for key, side in sides.items()}
        left, right = (
            value_of(key)
            if isinstance(side, Constant)
            else Listed([ProsePrinter()(side), value_of(key)], between=" = ")
            for key, side in sides.items()
        )
        strict = check.holds.op in ("<", ">")
        sign = ("<" if strict else "≤") if met else ("≥" if strict else ">")
        return self._evaluation.worded((Listed([left, sign, right], between=" "), cases), more=quoted)

    @property
    def impossible(self) -> list[str]:
        """Why some cases of a masked array have no value."""
        return [self._evaluation.worded(flag) for flag in self._evaluation.impossible]

    @property
    def fit_for_an_exercise(self) -> bool:
        return not self._evaluation.cautions(redrawing=True)

    def where(self, condition: Expr) -> Mask:
        return self._evaluation.where(condition)

    def worded(self, text: str) -> Message:
        """A declared sentence with this case's values in its places."""
        return self._evaluation.worded((text, self.values.possible))

    def unit(self, name: str) -> str:
        """The unit in which this value is displayed."""
        return self.model.variable(name).unit_in(self.shown_units)

    def shown(self, name: str, digits: int = 4) -> str:
        """One value as it is displayed, in the chosen system of units."""
        unit = self.unit(name)
        value = self.value(name, unit)
        if isinstance(value, str):
            return getattr(self.model.variable(name), "labels", {}).get(value, value)
        return self.skipped(name) or with_unit(value, unit, digits)

    def bars(self, name: str) -> str:
        """The bars as which this input was given, or ''."""
        reading = self._evaluation.readings.get(name)
        return str(reading.bars) if reading and reading.bars else ""

    def described(self, name: str, digits: int = 6) -> str:
        """An input for a list of data: its value, with its bars or its class."""
        declared = self.model.inputs[name]
        if bars := self.bars(name):
            return f"{bars} = {self.shown(name)}"
        set_by = declared.set_by if isinstance(declared, Input) else None
        chosen = NO_CLASS if set_by is None else self.inputs[set_by.name]
        if name not in self.inputs:
            return self.shown(name) + (f" ({as_message(chosen)})" if chosen != NO_CLASS else "")
        value = self.shown(name, digits)
        return (
            value
            if chosen == NO_CLASS
            else Message("{value} (given; not from {name})", value=value, name=as_message(chosen))
        )

    @property
    def listed_inputs(self) -> list[str]:
        """The inputs for a list of data: classes first, and a class that was not chosen left out."""
        classes = [name for name, declared in self.model.inputs.items() if isinstance(declared, ClassChoice)]
        others = [name for name in self.model.inputs if name not in classes]
        return [*(name for name in classes if self.inputs[name] != NO_CLASS), *others]
