"""Stirrups that give a needed area: their spacing, legs and diameter."""

from rcwidgets.core.expression import Constant, Expr, pi
from rcwidgets.core.functions import ceil, floor, maximum, minimum, sqrt
from rcwidgets.core.model import Model

LEG_TO_FACE = Constant(40, "mm")
THICKEST_LEG = Constant(201, "mm²")  # a 16 mm bar


def leg_diameter(area: Expr) -> Expr:
    """The next even diameter, from 6 mm up, of a bar with this area."""
    return maximum(Constant(2, "mm") * ceil(sqrt(area / pi) / Constant(1, "mm")), Constant(6, "mm"))


def suggest_stirrups(
    model: Model, per_length: Expr, s: Expr, s_max: Expr, least_legs: Expr | int, useful: Expr
) -> None:
    """The given spacing is kept if it is allowed. `useful` is where stirrups can make the member strong enough."""
    notch = Constant(10, "mm")
    closest = Constant(50, "mm")
    model.remark(
        useful & (s_max < closest),
        "No stirrups are suggested: at {s_max} they would be too close to cast. Make the section larger.",
    )
    useful = useful & (s_max >= closest)
    when = (useful, "no stirrups are suggested")
    s_use = model.step(
        "s_use", "Suggested spacing", notch * floor(minimum(maximum(s, closest), s_max) / notch), "mm", when=when
    )
    legs = maximum(least_legs, ceil(per_length * s_use / THICKEST_LEG))
    n_use = model.step("n_use", "Suggested number of legs", legs, when=when)
    diameter = leg_diameter(per_length * s_use / n_use)
    model.step("d_use", "Suggested diameter of a leg", diameter, "mm", when=when, keep_unit=True)
    model.verdict(useful, "Stirrups that suffice: {n_use} legs of {d_use}, every {s_use}.", "")
