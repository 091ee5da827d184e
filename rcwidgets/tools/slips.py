"""Typical slips of a hand calculation, tried on one step's formula."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from rcwidgets.core import units
from rcwidgets.core.evaluation import governing_formula
from rcwidgets.core.expression import Cases, Constant, Expr, Op, Values, Variable
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import Choice, Step

_text = TextPrinter()
_UNIT_NAMES = "mm cm m mm² cm² m² mm³ cm³ m³ mm⁴ cm⁴ N kN kgf tf MPa GPa kPa kgf/cm² kgf/m² N·mm N·m kN·m kgf·cm kgf·m"
_OTHER_UNITS = [*_UNIT_NAMES.split(), "tf·m", "s", "h", "day", "year", "%", ""]
_SWAPS = {
    "lg": ("ln", "logarithm", "ln was used where the formula has lg, the logarithm to base 10"),
    "ln": ("lg", "logarithm", "lg was used where the formula has the natural logarithm ln"),
    "min": ("max", "branch", "the larger value was taken where the smaller governs"),
    "max": ("min", "branch", "the smaller value was taken where the larger governs"),
}


@dataclass(frozen=True)
class Slip:
    kind: str
    cause: str
    value: Any


def slips(step: Step, values: Values) -> Iterator[Slip]:
    """What the step would come to after each slip, the commonest first."""
    formula = governing_formula(step, values)
    right = formula.evaluate(values)
    for scale, unit in _other_units(step):
        what = "a power of ten" if abs(math.log10(scale) - round(math.log10(scale))) < 1e-9 else "kgf against N"
        what = "a unit" if "[time]" in units.dimension(unit) else what
        cause = f"{what}: your value fits the unit {unit or '1'}, not {step.unit or 'a plain ratio'}"
        yield Slip("unit", cause, right * scale)
    for power in (1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 9, -9):
        size = f"{10 ** abs(power):,} times too {'large' if power > 0 else 'small'}".replace(",", " ")
        yield Slip("unit", f"a power of ten: your value is {size}, so check the units", right * 10.0**power)
    yield Slip("sign", "the sign of the result", -right)
    if isinstance(step.formula, Cases):
        for other, label in zip(step.formula.formulas, step.formula.labels, strict=True):
            if other is not formula and not isinstance(other, Solved):
                yield Slip("branch", f"the wrong case: that is the value for '{label}'", other.evaluate(values))
    if isinstance(formula, Solved):
        return
    variables = [n for n in dict.fromkeys(formula.walk()) if isinstance(n, Variable) and not isinstance(n, Choice)]
    for variable in variables:
        for word, scale, taken in (("diameter", 0.5, "radius"), ("radius", 2.0, "diameter")):
            if word in variable.meaning.lower():
                for multiple in (scale, 1 / scale):
                    cause = f"the {word} {variable.written} was mixed up with the {taken}"
                    yield Slip("radius", cause, _scaled(formula, values, variable, multiple))
    for kind, cause, changed in sorted(variants(formula), key=lambda variant: variant[0] == "dropped"):
        yield Slip(kind, cause, changed.evaluate(values))
    for variable in variables:
        for scale, unit in _other_units(variable):
            cause = f"{variable.written} was put in as {unit or 'a plain ratio'} where the rest needs other units"
            yield Slip("unit", cause, _scaled(formula, values, variable, scale))


def _other_units(variable: Variable) -> Iterator[tuple[float, str]]:
    """Units of the same kind, with what the bare number becomes in each."""
    for unit in _OTHER_UNITS:
        if unit != variable.unit and units.dimension(unit) == units.dimension(variable.unit):
            yield units.conversion(variable.unit, unit), unit


def _scaled(formula: Expr, values: Values, variable: Variable, scale: float) -> Any:
    return formula.evaluate(Values({**values, variable.name: values[variable.name] * scale}))


def variants(node: Expr) -> Iterator[tuple[str, str, Expr]]:
    """Each formula that differs from this one by one slip, with the slip's kind and cause."""
    if not isinstance(node, Op):
        return
    yield from _at_top(node)
    for position, arg in enumerate(node.args):
        for kind, cause, changed in variants(arg):
            yield kind, cause, Op(node.op, *node.args[:position], changed, *node.args[position + 1 :])


def _at_top(node: Op) -> Iterator[tuple[str, str, Expr]]:
    first, last = node.args[0], node.args[-1]
    if node.op in _SWAPS:
        op, kind, cause = _SWAPS[node.op]
        yield kind, cause, Op(op, *node.args)
    elif node.op in ("sqrt", "cbrt"):
        yield "power", f"the root of {_text(first)} was not taken", first
    elif node.op == "^":
        square = isinstance(last, Constant) and last.value == 2
        yield "power", f"{_text(first)} was not {'squared' if square else f'raised to the power {_text(last)}'}", first
    elif node.op in ("sin", "cos", "tan"):
        yield (
            "unit",
            "the calculator was set to degrees for an angle in radians",
            Op(node.op, first * units.factor("deg")),
        )
    elif node.op == "neg":
        yield "sign", f"the minus before {_text(first)} was lost", first
    elif node.op in ("+", "-"):
        yield "sign", f"the sign of the term {_text(last)}", Op("-" if node.op == "+" else "+", first, last)
        yield "dropped", f"the term {_text(last)} was left out", first
        yield "dropped", f"the term {_text(first)} was left out", last if node.op == "+" else -last
    elif node.op == "*":
        yield from _without(last, first, f"the factor {_text(last)} was left out")
        yield from _without(first, last, f"the factor {_text(first)} was left out")
    elif node.op == "/":
        yield from _without(last, first, f"the division by {_text(last)} was left out")


def _without(factor: Expr, rest: Expr, cause: str) -> Iterator[tuple[str, str, Expr]]:
    # People drop one factor at a time; a whole product is reached through its own factors.
    if not (isinstance(factor, Op) and factor.op == "*"):
        yield "dropped", cause, rest
