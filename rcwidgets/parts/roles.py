"""What an input or a step is to an engineer, apart from what it is called. The hand check and the panel read this."""

import re
from functools import lru_cache

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Op, Variable, pi
from rcwidgets.core.names import as_seen
from rcwidgets.core.variables import ClassChoice, Input

# Each role, with the group of the panel in which an input of that role stands.
ROLES = {
    "load": "loads",  # a force, a moment or a load that acts on the member
    "long-term": "",  # the sustained part of a load, or what follows from it
    "service": "",  # unfactored: a characteristic load or strength
    "size": "sizes",
    "effective depth": "sizes",
    "lever arm": "sizes",
    "radius": "sizes",
    "bars": "reinforcement",  # their area, number or spacing
    "diameter": "reinforcement",
    "cover": "reinforcement",  # from a face to the bars, or to their centre
    "material": "materials",
    "concrete strength": "materials",  # a design strength, which the codes reduce for a long-term load
    "factor": "factors",
    "share": "factors",  # a part of a whole, between 0 and 1
    "other": "other",  # none of these; it stops a wrong guess from the name
}
GROUPS = ("loads", "sizes", "materials", "reinforcement", "factors", "other")

_BAR_AT_MOST = 80  # mm: an input `d` that is larger is a depth
# A role, the unit whose kind it must have (None for any), and its usual names.
_USUAL_NAMES: tuple[tuple[str, str | None, str], ...] = (
    ("effective depth", "mm", r"h_?[0o]\w*|[hd]_?(eff?|e|w(ork)?)|d_min|(eff(ective)?_?)depth"),
    ("lever arm", "mm", r"[zZ](_?\w{1,2})?|jd|(lever_?)?arm|lever"),
    ("diameter", "mm", r"(φ|Φ|Ø|D|dia|diam|diameter)(_\w+)?|d_?(\d|s\w?|b|bar|req|use)|\w+_(dia|diam|diameter)"),
    ("radius", "mm", r"([rR]|ρ|rad|radius)(_\w+)?"),
    ("cover", "mm", r"a|a_?(c|s|sc|p)|c_(nom|min|d)|cover"),
    ("bars", "mm²", r"A_?[sf]\w*"),
    ("bars", "mm", r"s(_w)?"),
    ("concrete strength", "MPa", r"R_?bt?|f_?ct?d"),
    ("service", None, r"[MNQVFPgq]_?(n|nl|k|ser|sls|qp)|R_?(b|bt|s|f)_?(n|ser)|f_?(c|y|ct)k|w_k\w*"),
    ("share", "", r"\w*(share|part|fraction)\w*"),
    ("long-term", None, r"\w+_(l|lt|nl|sl|ul|qp|long|sus)"),
)
_GROUP_BY_UNIT = (("kN", "loads"), ("kN·m", "loads"), ("kN/m", "loads"), ("MPa", "materials"), ("mm", "sizes"))


@lru_cache(maxsize=4096)
def _inferred(variable: Variable, formula: Expr | None) -> frozenset[str]:
    return _by_name(variable) or _by_formula(variable, formula)


def roles_of(variable: Variable) -> frozenset[str]:
    """The declared roles. Where none is declared, those that the name, the unit and the formula's build suggest."""
    if variable.roles or variable.is_word:
        return frozenset(variable.roles)
    if variable.original is not None:
        return roles_of(variable.original)
    return _inferred(variable, getattr(variable, "formula", None))


def _by_formula(variable: Variable, formula: Expr | None) -> frozenset[str]:
    if not isinstance(formula, Op):
        return frozenset()
    kind = units.dimension(variable.unit)
    if not kind:
        whole = formula.args[-1]
        is_rest = formula.op == "-" and getattr(formula.args[0], "value", None) == 1
        is_part = formula.op == "/" and getattr(whole, "op", "") == "+" and formula.args[0] in whole.args
        return frozenset({"share"} if is_rest or is_part else ())
    if kind != units.dimension("mm"):
        return frozenset()
    if formula.op == "sqrt" and pi in formula.walk():
        has_four = any(isinstance(node, Constant) and node.value == 4 for node in formula.walk())
        return frozenset({"diameter" if has_four else "radius"})
    first: Expr = formula
    while isinstance(first, Op) and first.op == "-":
        first = first.args[0]
    if isinstance(first, Variable) and "effective depth" in roles_of(first):
        return frozenset({"lever arm"})
    # A height less its covers. A width or a span less its covers is no depth.
    if isinstance(first, Input) and not re.match("[bBlLsw]", first.name) and not roles_of(first) - {"size"}:
        return frozenset({"effective depth"})
    return frozenset()


def _by_name(variable: Variable) -> frozenset[str]:
    name, kind = as_seen(variable.name), units.dimension(variable.unit)
    if name == "d" and kind == units.dimension("mm"):
        is_bar = getattr(variable, "default", float("inf")) * variable.factor <= _BAR_AT_MOST
        return frozenset({"diameter" if is_bar else "effective depth"})
    return frozenset(
        role
        for role, unit, names in _USUAL_NAMES
        if (unit is None or units.dimension(unit) == kind)
        and (re.fullmatch(names, name) or re.fullmatch(names, variable.name))
    )


def group_of(variable: Variable) -> str:
    """One of GROUPS: by the role, and else by the unit."""
    roles = roles_of(variable)
    if by_role := [group for role, group in ROLES.items() if role in roles and group]:
        return by_role[0]
    if variable.is_word:
        return "materials" if isinstance(variable, ClassChoice) else "other"
    if variable.unit == "kPa":
        return "loads"
    kind = units.dimension(variable.unit)
    by_unit = (group for unit, group in _GROUP_BY_UNIT if units.dimension(unit) == kind)
    return next(by_unit, "other" if variable.unit else "factors")
