"""Slips that are usual in any calculation of reinforced concrete, known by what a quantity means."""

from collections.abc import Iterator
from functools import lru_cache

from rcwidgets.core.expression import Constant, Expr, Variable
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.shapes import factors, is_op, joined, replaced, text
from rcwidgets.tools.handcheck.slip import Slip, called, symbols_in

_ROLES = {
    "lever arm": "arm",
    "distance between the bars": "arm",
    "effective depth": "depth",
    "long-term": "lasting",
    "unfactored": "service",
    "characteristic": "service",
}


@lru_cache(maxsize=1024)
def _roles(variable: Variable) -> frozenset[str]:
    return frozenset(role for words, role in _ROLES.items() if words in variable.meaning.lower())


def often_confused(first: Variable, second: Variable, related: bool) -> bool:
    """The lever arm and the effective depth; or a long-term or service value and the one that it comes from."""
    differing = _roles(first) ^ _roles(second)
    return differing == {"arm", "depth"} or (related and differing in ({"lasting"}, {"service"}))


def formula_slips(formula: Expr) -> Iterator[Slip]:
    for node in dict.fromkeys(formula.walk()):
        if is_op(node, "-") and isinstance(node.args[0], Variable) and "depth" in _roles(node.args[0]):
            yield from _of_lever_arm(formula, *node.args)
        if is_op(node, "/") and isinstance(divisor := node.args[1], Constant) and divisor.value in (3, 12):
            cubed = (part.expr for part in factors(node.args[0]) if is_op(part.expr, "^"))
            if any(isinstance(power.args[1], Constant) and power.args[1].value == 3 for power in cubed):
                wrong = node.args[0] / (15 - divisor.value)
                about = "its own centre" if divisor.value == 3 else "its edge"
                cause = f"{text(wrong)} was used, which is for a rectangle about {about}"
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
            cause = f"the lever arm was taken as {text(depth - wrong)}, not {text(depth - to_the_force)}"
            yield Slip(kind, weight, cause, symbols_in(depth, x), replaced(formula, to_the_force, wrong))


def result_slips(step: Step, value: float) -> Iterator[Slip]:
    if step.meaning.lower().startswith("effective depth"):
        for diameter in (12, 16, 18, 20, 22, 25, 28, 32):
            cause = "half a bar was taken off, though the distance already runs to the bars' centre"
            yield Slip(
                "extra term", 1 if diameter in (16, 20, 25) else 0.5, cause, (step.name,), number=value - diameter / 2
            )


def stray_reductions(variable: Variable) -> Iterator[Slip]:
    """The factors that other codes and load cases put on the design strength of concrete."""
    if variable.name in ("R_b", "R_bt", "f_cd", "f_ctd"):
        for factor, source in ((0.85, "another code"), (0.9, "long-term load")):
            cause = f"{called(variable)} was multiplied by {factor}, the factor of {source}"
            yield Slip("extra factor", 1, cause, (variable.name,), scale=factor)
