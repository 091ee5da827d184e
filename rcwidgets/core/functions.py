"""The functions that a formula may use."""

from collections.abc import Callable

from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Expr, Op, Operand
from rcwidgets.core.messages import Message


def _function(name: str) -> Callable[[Operand], Expr]:
    def apply(*args: Operand) -> Expr:
        if len(args) != 1:
            raise InputError(Message("{name}() takes one value, and it was given {n}.", name=name, n=len(args)))
        return Op(name, *args)

    return apply


def _choosing(function: str, terms: tuple[Operand, ...]) -> Expr:
    if len(terms) < 2:
        raise InputError(Message("{name}() takes two values or more, as in {name}(a, b).", name=function))
    return Op(function[:3], *terms)


def minimum(*terms: Operand) -> Expr:
    """The smallest term. The displayed line says which one governed."""
    return _choosing("minimum", terms)


def maximum(*terms: Operand) -> Expr:
    """The largest term. The displayed line says which one governed."""
    return _choosing("maximum", terms)


ceil, floor, sqrt, cbrt, ln, lg, exp = map(_function, ("ceil", "floor", "sqrt", "cbrt", "ln", "lg", "exp"))
sin, cos, tan, arcsin, arccos, arctan = map(_function, ("sin", "cos", "tan", "arcsin", "arccos", "arctan"))
sinh, cosh, tanh, Phi, Phi_inv = map(_function, ("sinh", "cosh", "tanh", "Phi", "Phi_inv"))


def ratio(numerator: float, denominator: float) -> Expr:
    """A fraction that prints as one: 1/3, not 0.333333."""
    return Op("/", numerator, denominator)
