"""The values that well-known slips lead to, for a system that can only compare numbers."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rcwidgets.core.expression import Expr, Values
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.variables import Step
from rcwidgets.display.result import Result
from rcwidgets.tools.handcheck.following import about_method
from rcwidgets.tools.handcheck.stepping import Stepper, is_slow


class Foreseen(NamedTuple):
    """`value` is in the step's unit."""

    step: str
    value: float
    said: Message
    credit: float = 0.0


def foreseen(solved: Result, asked: Sequence[str]) -> list[Foreseen]:
    """For each step, the slips in the step itself come before those that are carried into it."""
    on_the_way = solved.leading_to(asked)
    needed = solved.needed_for(asked)
    steps = [step for step in solved.steps.values() if step.name in needed]
    found = []
    with np.errstate(all="ignore"):
        for method in solved.model.other_methods:
            if method.step in asked:
                value = float(method.formula.evaluate(solved.values)) / solved.steps[method.step].factor
                found.append(Foreseen(method.step, value, about_method(method), 0.5))
        for place, slipped in reversed(list(enumerate(steps))):
            for what, formula in slipped.mistakes.items() if slipped.name in on_the_way else ():
                for step, value in _carried(solved, formula, steps[place:]):
                    said = (
                        Message("Likely cause: {causes}.", causes=as_message(what))
                        if step is slipped
                        else Message("Likely cause, in {step}: {cause}.", step=slipped.written, cause=as_message(what))
                    )
                    found += [Foreseen(step.name, value / step.factor, said)] if step.name in asked else []
    for step in (solved.steps[name] for name in asked if solved.steps[name].unit):
        said = Message("Likely cause: units or a power of ten.")
        found += [Foreseen(step.name, solved.value(step.name) * 10.0**power, said) for power in (3, -3, 6)]
    return [slip for slip in found if math.isfinite(slip.value)]


def _carried(solved: Result, wrong: Expr, steps: Sequence[Step]) -> Iterator[tuple[Step, float]]:
    """The first step by the wrong formula, then each later one that it moves."""
    first, *later = steps
    values = {**solved.values, first.name: np.asarray(wrong.evaluate(Values(solved.values)), dtype=float)}
    yield first, float(values[first.name])
    moved, stepper = {first.name}, Stepper(solved)
    for step in () if is_slow(solved) else later:
        if not moved.isdisjoint(step.uses):
            values[step.name] = stepper.value(step, values)
            moved.add(step.name)
            yield step, float(values[step.name])
