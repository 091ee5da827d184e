"""Checking that the units of a formula agree, when it is declared."""

from collections.abc import Sequence

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Cases, Constant, Expr, Is, NumberIn, Op, Values, Variable, pi
from rcwidgets.core.messages import Message, sentences
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Root, Solved, Unknown

Dimension = dict[str, float] | None  # None fits anything: a bare zero, or a numerical routine's answer

COMPARISONS = ("<", "<=", ">", ">=")
_LOGIC = ("and", "or", "not")
_USUAL_UNITS = "mm mm² mm³ mm⁴ kN MPa kN·m kN/m kN·m² kN/m³ 1/mm mm²/N kg kg/m³ s °C".split()  # noqa: SIM905
_BASE_UNITS = {"[force]": "N", "[length]": "mm", "[time]": "s", "[temperature]": "°C"}
_NOT_COMPARABLE = Message("{first} and {second}, so they cannot be compared.")
_MISMATCHES = {
    "+": Message("{first} and {second}, so they cannot be added."),
    "-": Message("{first} and {second}, so they cannot be subtracted."),
    "=": Message("{first} and {second}, so they cannot be set equal."),
}
_text = TextPrinter()


def is_condition(node: object) -> bool:
    return isinstance(node, Is) or isinstance(node, Op) and node.op in (*COMPARISONS, *_LOGIC)


def unit_of(node: Expr) -> str:
    """A unit in which this formula's value can be shown: that of one of its own terms, where one fits."""
    found = _dimension(node) or {}
    own = [part.unit for part in node.walk() if isinstance(part, Variable | Constant)]
    if not found and not isinstance(node, Variable | Constant):
        return ""
    for unit in (*own, *_USUAL_UNITS):
        if _same(units.dimension(unit), found):
            return unit
    return "·".join(_BASE_UNITS[base] + (f"^{power:g}" if power != 1 else "") for base, power in found.items())


def check_formula(formula: Expr, unit: str) -> None:
    """Raises unless the formula is a value whose terms agree, and which can be given in `unit`."""
    if isinstance(formula, Cases):
        for condition in formula.conditions:
            check_condition(condition)
        for branch in formula.formulas:
            if isinstance(branch, Cases):
                raise InputError("cases() cannot stand inside cases(). Make the inner one a step of its own.")
            check_formula(branch, unit)
    elif isinstance(formula, Root):
        _agreed([formula.left, formula.right], "=")
        for end in formula.args[:2]:
            check_formula(end, unit)
    elif isinstance(formula, Solved):
        for arg in formula.args:
            if not is_condition(arg) and not (isinstance(arg, Variable) and arg.is_word):
                _dimension(arg)
    elif not _same(found := _dimension(formula), units.dimension(unit)):
        if not unit:
            raise InputError(
                Message(
                    '{found}, but no unit is given. Add one, such as "{unit}".',
                    found=_described(formula),
                    unit=unit_of(formula),
                )
            )
        advice = Message("Check the formula and the unit.")
        if isinstance(formula, Constant) and not found:
            advice = Message("Write {constant}.", constant=_as_constant(formula, unit))
        elif not found:
            advice = Message('If the formula is empirical, multiply it by Constant(1, "{unit}").', unit=unit)
        differs = Message("{found}, but the step is declared in {unit}.", found=_described(formula), unit=unit)
        raise InputError(sentences(differs, advice))


def check_condition(condition: object) -> None:
    if isinstance(condition, bool):
        raise InputError(
            Message(
                'the condition is just {value}. Compare with <, <=, > or >=, and test a choice with .is_("option"); '
                "== and != do not work on formulas.",
                value=condition,
            )
        )
    if not is_condition(condition):
        raise InputError("a condition is needed here, such as N <= N_u. Between two, write (a < b) & (c < d).")
    if isinstance(condition, Op) and condition.op in _LOGIC:
        for part in condition.args:
            check_condition(part)
    elif isinstance(condition, Op):
        _agreed(condition.args, condition.op)


def _same(first: Dimension, second: Dimension) -> bool:
    if first is None or second is None:
        return True
    return all(abs(first.get(base, 0) - second.get(base, 0)) < 1e-6 for base in {*first, *second})


def _described(node: Expr) -> Message:
    if unit := unit_of(node):
        return Message("{formula} is in {unit}", formula=_text(node), unit=unit)
    return Message("{formula} is a plain number", formula=_text(node))


def _as_constant(number: Expr, unit: str) -> str:
    return f'Constant({_text(number)}, "{unit}")'


def _agreed(terms: Sequence[Expr], op: str) -> Dimension:
    known = [(term, found) for term in terms if (found := _dimension(term)) is not None]
    for term, found in known[1:]:
        if _same(found, known[0][1]):
            continue
        for bare, other in ((term, known[0][0]), (known[0][0], term)):
            if bare is not pi and not bare.names() and not _dimension(bare):
                raise InputError(
                    Message(
                        "{found}, and the number {number} beside it has no unit. Write "
                        "{constant}, with Constant from rcwidgets.declare.",
                        found=_described(other),
                        number=_text(bare),
                        constant=_as_constant(bare, unit_of(other)),
                    )
                )
        both = {"first": _described(known[0][0]), "second": _described(term)}
        raise InputError(_MISMATCHES.get(op, _NOT_COMPARABLE).filled(both))
    return known[0][1] if known else None


def _dimension(node: Expr) -> Dimension:
    if isinstance(node, Constant):
        return None if node.value == 0 and not node.unit else units.dimension(node.unit)
    if isinstance(node, Variable):
        if node.is_word:
            raise InputError(
                Message("{name} is a choice, not a number. Use {name}.pick() or {name}.is_().", name=node.name)
            )
        return units.dimension(node.unit)
    if isinstance(node, Unknown):
        return units.dimension(node.step.unit)
    if isinstance(node, NumberIn):
        return {}
    if is_condition(node):
        raise InputError("a comparison is not a value. Use it in verify(), require(), warn() or cases().")
    if not isinstance(node, Op):
        raise InputError(
            "cases(), pick(), a class's value, a Root and a Solver's answer must each be a whole step. "
            "Declare that part as a step of its own, and use the step here."
        )
    if node.op in ("+", "-", "neg", "abs", "min", "max"):
        return _agreed(node.args, node.op)
    parts = [_dimension(arg) for arg in node.args]
    if node.op in ("*", "/"):
        return _product(parts, (1, 1 if node.op == "*" else -1))
    if node.op in ("sqrt", "cbrt"):
        return _product(parts, (1 / 2 if node.op == "sqrt" else 1 / 3,))
    if node.op == "^" and parts[0] and not parts[1] and not node.args[1].names():
        return _product(parts[:1], (float(node.args[1].evaluate(Values())),))
    for arg, part in zip(node.args, parts, strict=True):
        if part:
            needs = Message("a power with a varying or dimensioned exponent") if node.op == "^" else f"{node.op}()"
            raise InputError(
                Message(
                    "{function} needs a plain number, and {found}. Divide it by a value of the same kind, or for "
                    'an empirical formula write {name}.number_in("unit").',
                    function=needs,
                    found=_described(arg),
                    name=(arg.names() or ["x"])[0],
                )
            )
    return {}


def _product(parts: Sequence[Dimension], powers: Sequence[float]) -> Dimension:
    total: dict[str, float] = {}
    for part, power in zip(parts, powers, strict=True):
        if part is None:
            return None
        for base, exponent in part.items():
            total[base] = total.get(base, 0) + exponent * power
    return {base: exponent for base, exponent in total.items() if abs(exponent) > 1e-9}
