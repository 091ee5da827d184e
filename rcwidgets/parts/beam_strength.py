"""Two ways for a rectangular beam to fail before its bars reach their strength: crushing, and an inclined crack."""

from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.defaults import at_default, changed

eps_b2 = Constant(0.0035, symbol="eps_b2")


def balanced_zone(R: Expr, E: Expr, h_0: Expr) -> Expr:
    """The stress block's depth if the concrete crushes just as the bars reach their strength R."""
    return 0.8 * h_0 / (1 + R / (E * eps_b2))


def declare_balanced_zone(beam: Model, R: Expr, E: Expr, h_0: Expr) -> Step:
    meaning = "Deepest zone that lets the bars reach their strength"
    note = "ε_b2 is the strain at which concrete crushes"
    return beam.step("x_R", meaning, balanced_zone(R, E, h_0), "mm", note=note)


def zone_at_crushing_strain(E: Expr, A: Expr, R_b: Expr, b: Expr) -> Expr:
    return E * eps_b2 * A / (R_b * b)


def crushed_zone(s: Expr, h_0: Expr) -> Expr:
    """The stress block's depth if the concrete crushes over elastic bars. `s` is `zone_at_crushing_strain`."""
    return sqrt(s**2 / 4 + 0.8 * s * h_0) - s / 2


def declare_crack_projection(beam: Model, c: Expr, h_0: Expr) -> Step:
    bounded = minimum(maximum(c, 0.6 * h_0), 3 * h_0)
    return beam.step("c_0", "Projection of the inclined crack", bounded, "mm", eq="SP 63.13330", role="other")


def concrete_shear(R_bt: Expr, b: Expr, h_0: Expr, c_0: Expr) -> Expr:
    """Borishansky's formula for a beam without stirrups."""
    return 1.5 * R_bt * b * h_0**2 / c_0


def warn_if_left_behind(beam: Model, follower: Input, R_b: Input) -> None:
    """For a property of concrete that keeps its default after the strength has moved by over a quarter."""
    beam.warn(
        at_default(follower) & changed(R_b, by=0.25),
        f"{follower.name} = {{{follower.name}}} is the default, which belongs to concrete of {R_b.default:g} "
        f"{R_b.unit}. It does not follow R_b = {{R_b}}, so give {follower.name} too.",
        redraws=False,
    )
