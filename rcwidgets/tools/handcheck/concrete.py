"""Slips that are usual in any calculation of reinforced concrete, known by a quantity's role."""

from collections.abc import Iterator

from rcwidgets.core.expression import Constant, Expr, Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Step
from rcwidgets.parts.roles import roles_of
from rcwidgets.tools.handcheck.shapes import factors, is_op, joined, replaced, text
from rcwidgets.tools.handcheck.slip import Slip, called, symbols_in

_CONFUSED = frozenset({"lever arm", "effective depth", "long-term", "service"})


def often_confused(first: Variable, second: Variable, related: bool) -> bool:
    """The lever arm and the effective depth; or a long-term or service value and the one that it comes from."""
    differing = (roles_of(first) ^ roles_of(second)) & _CONFUSED
    return differing == {"lever arm", "effective depth"} or (related and differing in ({"long-term"}, {"service"}))


def formula_slips(formula: Expr) -> Iterator[Slip]:
    for node in dict.fromkeys(formula.walk()):
        if is_op(node, "-") and isinstance(node.args[0], Variable) and "effective depth" in roles_of(node.args[0]):
            yield from _of_lever_arm(formula, *node.args)
        if is_op(node, "/") and isinstance(divisor := node.args[1], Constant) and divisor.value in (3, 12):
            cubed = (part.expr for part in factors(node.args[0]) if is_op(part.expr, "^"))
            if any(isinstance(power.args[1], Constant) and power.args[1].value == 3 for power in cubed):
                wrong = node.args[0] / (15 - divisor.value)
                cause = Message("{wrong} was used, which is for a rectangle about its edge", wrong=text(wrong))
                if divisor.value == 3:
                    cause = Message(
                        "{wrong} was used, which is for a rectangle about its own centre", wrong=text(wrong)
                    )
                yield Slip("constant", 2, cause, symbols_in(node), replaced(formula, node, wrong))


def _of_lever_arm(formula: Expr, depth: Expr, to_the_force: Expr) -> Iterator[Slip]:
    """Such as h_0 - x/2."""
    parts = factors(to_the_force)
    zone = [part for part in parts if not isinstance(part.expr, Constant)]
    if len(zone) != 1 or len(parts) != 2:
        return
    x = joined(zone)
    share = next(p.expr.value ** (1 if p.op == "*" else -1) for p in parts if isinstance(p.expr, Constant))
    for kind, weight, wrong, taken in (
        ("constant", 4, x / 2, 1 / 2),
        ("constant", 1, x / 3, 1 / 3),
        ("factor", 2, x, 1),
    ):
        if abs(taken - share) > 1e-9:
            cause = Message(
                "the lever arm was taken as {wrong}, not {right}",
                wrong=text(depth - wrong),
                right=text(depth - to_the_force),
            )
            yield Slip(kind, weight, cause, symbols_in(depth, x), replaced(formula, to_the_force, wrong))


def result_slips(step: Step, value: float) -> Iterator[Slip]:
    if "effective depth" in roles_of(step):
        for diameter in (12, 16, 18, 20, 22, 25, 28, 32):
            cause = Message("half a bar was taken off, though the distance already runs to the bars' centre")
            yield Slip(
                "extra term", 1 if diameter in (16, 20, 25) else 0.5, cause, (step.name,), number=value - diameter / 2
            )


def stray_reductions(variable: Variable) -> Iterator[Slip]:
    """The factors that other codes and load cases put on the design strength of concrete."""
    if "concrete strength" in roles_of(variable):
        for factor, cause in (
            (0.85, Message("{name} was multiplied by 0.85, the factor of another code")),
            (0.9, Message("{name} was multiplied by 0.9, the factor of long-term load")),
        ):
            yield Slip("extra factor", 1, cause.filled({"name": called(variable)}), (variable.name,), scale=factor)
