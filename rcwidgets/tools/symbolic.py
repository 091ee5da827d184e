"""A calculator's steps as SymPy expressions, in N, mm and s, and the check of a derivation against them."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import sympy as sp

from rcwidgets.core import units
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.expression import OPERATIONS, Cases, Constant, Expr, Is, NumberIn, Op, Variable, pi
from rcwidgets.core.language import ENGLISH, speaking
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.sampling import random_cases
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import Input, Step
from rcwidgets.display.notation import symbol_latex
from rcwidgets.display.result import Result

_FUNCTIONS: dict[str, Any] = {
    "<": sp.Lt,
    "<=": sp.Le,
    ">": sp.Gt,
    ">=": sp.Ge,
    "and": sp.And,
    "or": sp.Or,
    "not": sp.Not,
    "abs": sp.Abs,
    "min": sp.Min,
    "max": sp.Max,
    "ln": sp.log,
    "lg": lambda x: sp.log(x, 10),
    "arcsin": sp.asin,
    "arccos": sp.acos,
    "arctan": sp.atan,
    "ceil": sp.ceiling,
    "Phi": lambda x: (1 + sp.erf(x / sp.sqrt(2))) / 2,
    "Phi_inv": lambda p: sp.sqrt(2) * sp.erfinv(2 * p - 1),
}


class Symbol(sp.Symbol):
    """Named as the calculator names it, and typeset as the source writes it."""

    __slots__ = ()

    def _latex(self, printer: Any) -> str:
        return "{" + symbol_latex(self.name.partition(" ")[2] or self.name) + "}"

    def _sympystr(self, printer: Any) -> str:
        return str(self.name.partition(" ")[0])


def symbol(variable: Variable) -> Any:
    name = variable.name if variable.symbol == variable.name else f"{variable.name} {variable.symbol}"
    signed = isinstance(variable, Input) and (variable.signed or (variable.at_least or 0) < 0)
    # Positive symbols let derivations simplify, but SymPy would also decide `x > 0` and `max(x, 0)` for good.
    signed = signed or variable.sign_is_tested
    return Symbol(name, real=True) if signed else Symbol(name, positive=True)


def _exact(value: float) -> Any:
    return sp.Rational(f"{value:.14g}")


def expression(step: Step, expand: Collection[str] = (), branch: str = "") -> Any:
    """The step's formula, with the steps in `expand` written out, and on one `branch` wherever that is offered."""

    def convert(node: Expr, owner: Step) -> Any:
        if isinstance(node, Constant):
            return sp.pi if node is pi else _exact(node.base)
        if isinstance(node, Variable):
            return convert(node.formula, node) if isinstance(node, Step) and node.name in expand else symbol(node)
        if isinstance(node, NumberIn):
            return convert(node.variable, owner) / _exact(units.factor(node.unit))
        if isinstance(node, Is):
            return sp.Or(*[sp.Eq(symbol(node.choice), sp.Symbol(option)) for option in node.options])
        if isinstance(node, Solved):
            return sp.Function(owner.name)(*[convert(arg, owner) for arg in node.args])
        if isinstance(node, Cases):
            if (place := node.place_of(branch)) is not None:
                return convert(node.formulas[place], owner)
            conditions = [*(convert(condition, owner) for condition in node.conditions), True]
            return sp.Piecewise(*zip([convert(f, owner) for f in node.formulas], conditions, strict=True))
        assert isinstance(node, Op)
        function = _FUNCTIONS.get(node.op) or getattr(sp, node.op, None) or OPERATIONS[node.op]
        return function(*[convert(arg, owner) for arg in node.args])

    return convert(step.formula, step)


def confirm(model: Model, name: str, derived: Any, branch: str, fixed: Mapping[str, Any]) -> None:
    """Compare a derived expression with a step on random cases, and raise if they differ anywhere."""
    step = model.formula_of(name)
    if not isinstance(derived, sp.Basic):
        raise InputError("Give the derived formula as a SymPy expression, not as text or a number.")
    free = sorted(derived.free_symbols, key=str)
    names = [model.variable(str(free_symbol)).name for free_symbol in free]
    cases = random_cases(model, 400, fixed=fixed)
    cases.pop(step.name, None)  # an input that follows others must be left to follow them
    result = Result.of(model, cases, [name, *names], masked=True)
    expected = result.base(name)
    compared = np.isfinite(expected)
    if branch:
        labels = step.formula.labels if isinstance(step.formula, Cases) else ()
        if branch not in (*labels, *getattr(step.formula, "branch_keys", ())):
            raise unknown(Message("There is no branch of {step} called {name}.", step=name), branch, labels)
        with speaking(ENGLISH):  # a lesson's code names a branch as it was declared
            compared &= (result.branch_key(name) == branch) | (result.branch(name) == branch)
    if not compared.any():
        raise InputError(
            Message(
                "No random case reaches {name} {branch}; fix some inputs so that one does.", name=name, branch=branch
            )
        )
    found = sp.lambdify(free, derived, dummify=True)(*[result.base(n)[compared] for n in names])
    expected = expected[compared]
    if not np.allclose(found, expected, rtol=1e-8, atol=1e-12 * np.median(np.abs(expected))):
        worst = np.max(np.abs(found - expected)) / np.max(np.abs(expected))
        raise InputError(
            Message(
                "The derived formula is not the calculator's {name}: they differ by up to {worst:.2%}.",
                name=name,
                worst=worst,
            )
        )
