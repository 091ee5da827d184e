"""The way to a design exercise's answer: backwards through the formulas where they allow it, or else by trials."""

import math
from collections.abc import Callable, Container

import numpy as np

from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Constant, Expr, NumberIn, Op, Values, Variable
from rcwidgets.core.messages import Amount, Message, sentences
from rcwidgets.core.numbers import rounded
from rcwidgets.core.variables import Input, Step
from rcwidgets.display.lines import Line
from rcwidgets.display.result import Result

MOST_TRIALS = 5
NEAR_ENOUGH = 0.002
# From the value of an operation and its other argument: the first argument, and the second.
_UNDOING: dict[str, tuple[Callable[[Expr, Expr], Expr], Callable[[Expr, Expr], Expr]]] = {
    "+": (lambda value, b: value - b, lambda value, a: value - a),
    "-": (lambda value, b: value + b, lambda value, a: a - value),
    "*": (lambda value, b: value / b, lambda value, a: value / a),
    "/": (lambda value, b: value * b, lambda value, a: a / value),
    "^": (lambda value, b: _root(value, b), lambda value, a: Op("ln", value) / Op("ln", a)),
}
_OPPOSITES = {"neg": "neg", "ln": "exp", "exp": "ln", "Phi": "Phi_inv", "Phi_inv": "Phi"}
_OPPOSITES |= {name: f"arc{name}" for name in ("sin", "cos", "tan")}
_POWERS = {"sqrt": 2, "cbrt": 3}


def way_to_answer(solved: Result, unknown: Input, target: Step, goal: float) -> tuple[Message, list[Line]]:
    """The plan in words, and the lines. `solved` is the case at the answer, and `goal` is in the target's unit."""
    on_the_way = solved.leading_to([target.name])
    lines = [line for line in solved.lines() if line.step.name in on_the_way and not line.is_class_value]
    moving = {name for name in on_the_way if unknown.name in solved.needed_for([name])}
    fixed = [line for line in lines if line.step.name not in moving]
    names = {"unknown": unknown.written, "target": target.written, "goal": Amount(goal, target.unit, 8)}
    answer = Message("The answer is {unknown} = {value}.", unknown=unknown.written, value=solved.shown(unknown.name))
    if not unknown.integer and (backwards := _backwards(solved, unknown, target, moving)):
        plan = Message("Set {target} = {goal}, and turn the formulas round until they give {unknown}.", **names)
        return sentences(plan, answer), [*fixed, *backwards]
    plan = Message("Try values of {unknown} until {target} reaches {goal}.", **names)
    trials = [
        Message("{unknown} = {tried} gives {target} = {value}.", **names).filled(
            {"tried": Amount(tried, unknown.unit), "value": Amount(value, target.unit)}
        )
        for tried, value in _trials(solved, unknown, target.name, goal)
    ]
    if len(trials) > 2:
        trials.insert(2, Message("A straight line between the nearest trials shows what to try next."))
    check = Message("Each trial takes the steps below, which are worked for the answer.")
    return sentences(plan, *trials, answer, check), lines


def _backwards(solved: Result, unknown: Input, target: Step, moving: Container[str]) -> list[Line]:
    """Each formula from the target down, solved for its one value that moves with the unknown; or nothing."""
    lines = []
    step: Variable = target
    while isinstance(step, Step):
        with np.errstate(all="ignore"):
            turned = _turned(governing_formula(step, solved.values), step, moving, solved.values)
            # Of the two roots of a square, or the many of a sine, this may be another one.
            if turned is None or not np.isclose(turned[1].evaluate(solved.values), solved.base(turned[0].name), atol=0):
                return []
        found, formula = turned
        note = Message("from the formula for {step}", step=step.written)
        inverse = Step(found.name, found.meaning, formula, found.unit, note=note, symbol=found.symbol)
        lines.append(Line(inverse, solved.values, solved.shown_units))
        step = found if found.name == unknown.name else solved.steps[found.name]
    return lines


def _turned(formula: Expr, value: Expr, moving: Container[str], values: Values) -> tuple[Variable, Expr] | None:
    """Solve `formula = value` for the moving variable, if it stands there once."""
    if isinstance(formula, Variable):
        return (formula, value) if formula.name in moving else None
    if isinstance(formula, NumberIn):
        return _turned(formula.variable, value * Constant(1, formula.unit), moving, values)
    if not isinstance(formula, Op):
        return None
    places = [place for place, arg in enumerate(formula.args) if any(name in moving for name in arg.names())]
    if formula.op in ("min", "max", "abs"):
        places = [place for place in places if formula.args[place].evaluate(values) == formula.evaluate(values)]
    elif formula.op in _UNDOING and len(places) == 1:
        value = _UNDOING[formula.op][places[0]](value, formula.args[1 - places[0]])
    elif formula.op in _OPPOSITES:
        value = Op(_OPPOSITES[formula.op], value)
    elif formula.op in _POWERS:
        value = value ** _POWERS[formula.op]
    elif formula.op == "lg":
        value = 10**value
    else:
        return None
    return _turned(formula.args[places[0]], value, moving, values) if len(places) == 1 else None


def _root(value: Expr, exponent: Expr) -> Expr:
    named = [name for name, power in _POWERS.items() if isinstance(exponent, Constant) and exponent.value == power]
    return Op(named[0], value) if named else value ** (1 / exponent)


def _trials(solved: Result, unknown: Input, target: str, goal: float) -> list[tuple[float, float]]:
    """Round values on both sides of the answer, then closer ones by the rule of false position."""
    answer = solved[unknown.name]

    def trial(value: float) -> tuple[float, float]:
        return value, solved.vary(target, **{unknown.name: value}).value(target)

    def brackets(low: tuple[float, float], high: tuple[float, float]) -> bool:
        return (low[1] - goal) * (high[1] - goal) < 0

    if unknown.integer:
        return [pair for pair in map(trial, (answer - 1, answer)) if math.isfinite(pair[1])]
    size = 10.0 ** math.floor(math.log10(abs(answer) or 1))
    strides = (size * share for share in (0.5, 0.1, 0.01))
    sides = ([trial(rounded(stride * (math.floor(answer / stride) + up), 9)) for up in (0, 1)] for stride in strides)
    trials = next((pair for pair in sides if brackets(*pair)), [])
    low, high = trials or [(answer, goal)] * 2
    while len(trials) < MOST_TRIALS and min(abs(low[0] - answer), abs(high[0] - answer)) > NEAR_ENOUGH * abs(answer):
        tried = trial(rounded(low[0] + (goal - low[1]) / (high[1] - low[1]) * (high[0] - low[0]), 4))
        if not math.isfinite(tried[1]):
            break
        trials.append(tried)
        low, high = (low, tried) if brackets(low, tried) else (tried, high)
    return trials
