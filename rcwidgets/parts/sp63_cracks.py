"""The cracks of a rectangle or a T in bending, by SP 63.13330. `eq` is the reference that the steps cite."""

from collections.abc import Callable
from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Step
from rcwidgets.parts.sections.tees import Tee

SHORT_TERM_STRAIN = 0.0015  # the reduced strain of concrete, which gives its modulus in a cracked section


class Section(NamedTuple):
    b: Expr
    h: Expr
    a: Expr
    h_0: Expr
    A_s: Expr
    E_s: Expr
    tee: Tee | None = None

    def depth_in_tension(self, alpha: Expr) -> Expr:
        """From the stretched face to the centroid of the uncracked section."""
        b, h, a, _, A_s, _, tee = self
        first_moment, area = b * h**2 / 2 + alpha * A_s * a, b * h + alpha * A_s
        if tee is None:
            return first_moment / area
        flanged = (first_moment + tee.overhangs * (h - tee.h_f / 2)) / (area + tee.overhangs)
        return tee.by_shape(first_moment / area, flanged)

    def uncracked_inertia(self, alpha: Expr, y_t: Expr, modulus: Expr | None = None) -> Expr:
        """With a `modulus`, the stiffness."""
        b, h, a, _, A_s, _, tee = self
        shapes = [b * h**3 / 12 + b * h * (h / 2 - y_t) ** 2 + alpha * A_s * (y_t - a) ** 2]
        shapes += [shapes[0] + tee.overhang_inertia(h - tee.h_f / 2 - y_t)] if tee else []
        shapes = shapes if modulus is None else [modulus * inertia for inertia in shapes]
        return tee.by_shape(*shapes) if tee else shapes[0]

    def compressed_depth(self, mu: Expr, alpha: Expr) -> Expr:
        b, _, _, h_0, A_s, _, tee = self
        rectangle = h_0 * (sqrt((mu * alpha) ** 2 + 2 * mu * alpha) - mu * alpha)
        if tee is None:
            return rectangle
        A_e, A_f = alpha * A_s, tee.overhangs
        flange = (sqrt(A_e**2 + 2 * tee.b_f * A_e * h_0) - A_e) / tee.b_f
        web = (sqrt((A_e + A_f) ** 2 + b * (2 * A_e * h_0 + A_f * tee.h_f)) - A_e - A_f) / b
        return tee.by_axis(rectangle, flange <= tee.h_f, flange, web)

    def with_lever_arm(self, x: Expr, formula: Callable[[Expr], Expr] = lambda z: z) -> Expr:
        """A whole step, from the lever arm of the cracked section."""
        triangle = formula(self.h_0 - x / 3)
        if self.tee is None:
            return triangle
        b, _, h_f, b_f = self.tee
        missing = (b_f - b) * (x - h_f) ** 2
        to_force = (b_f * x**3 - missing * (x + 2 * h_f)) / (3 * (b_f * x**2 - missing))
        return self.tee.by_axis(triangle, x <= h_f, triangle, formula(self.h_0 - to_force))


class Uncracked(NamedTuple):
    y_t: Step
    M_crc: Expr  # a formula, for a step or for an input to follow


class Stresses(NamedTuple):
    mu: Step
    x: Step
    sigma_s: Step
    sigma_sl: Step
    sigma_crc: Step


def declare_uncracked(model: Model, section: Section, E_b: Expr, R_bt_ser: Expr, gamma: Expr) -> Uncracked:
    alpha = model.step("alpha", "Modular ratio, uncracked", section.E_s / E_b)
    y_t = model.step("y_t", "Depth in tension, uncracked", section.depth_in_tension(alpha), "mm")
    inertia = section.uncracked_inertia(alpha, y_t)
    plain = {"the bars were left out": section.b * section.h**3 / 12}
    I_red = model.step("I_red", "Second moment of area, uncracked", inertia, "mm⁴", mistakes=plain)
    return Uncracked(y_t, gamma * R_bt_ser * I_red / y_t)


def declare_stresses(
    model: Model, section: Section, R_b_ser: Expr, M: Expr, M_l: Expr, M_crc: Expr, eq: str
) -> Stresses:
    """The steel stresses at a crack, under the whole service moment, its long-term part and the cracking moment."""
    b, _, _, h_0, A_s, E_s, _ = section
    mu = model.step("mu", "Steel ratio", A_s / (b * h_0))
    alpha_1 = model.step("alpha_1", "Modular ratio, cracked", E_s / (R_b_ser / SHORT_TERM_STRAIN), eq=eq)
    uncracked = section.compressed_depth(mu, model.steps["alpha"])
    slips = {"the modular ratio of the uncracked section was used": uncracked}
    x = model.step("x", "Compressed depth", section.compressed_depth(mu, alpha_1), "mm", mistakes=slips)
    z = model.step("z", "Lever arm", section.with_lever_arm(x), "mm", role="lever arm")
    whole = {"the whole moment was used, not its long-term part": M / (A_s * z)}
    return Stresses(
        mu,
        x,
        model.step("sigma_s", "Steel stress, all loads", M / (A_s * z), "MPa"),
        model.step("sigma_sl", "Steel stress, long-term", M_l / (A_s * z), "MPa", mistakes=whole),
        model.step("sigma_crc", "Steel stress just after cracking", M_crc / (A_s * z), "MPa"),
    )


def declare_spacing(model: Model, section: Section, y_t: Expr, d: Expr, eq: str) -> Step:
    """The distance between cracks, for bars of diameter `d`."""
    b, h, a, _, A_s, _, tee = section
    depth = minimum(maximum(y_t, 2 * a), h / 2)
    area = b * depth
    if tee is not None:
        thick = area + (tee.b_f - b) * maximum(depth + tee.h_f - h, 0)
        area = cases((2 * tee.h_f <= h, area, "within the web"), otherwise=(thick, "a thick flange"))
        area.gives_reason = False
    A_bt = model.step("A_bt", "Area of concrete in tension", area, "mm²", eq=eq)
    l_1 = model.step("l_1", "Crack spacing before its limits", 0.5 * (A_bt / A_s) * d, "mm", eq=eq)
    at_least = maximum(l_1, 10 * d, Constant(100, "mm"))
    l_2 = model.step("l_2", "Crack spacing with its lower limits", at_least, "mm", eq=eq)
    capped = minimum(l_2, 40 * d, Constant(400, "mm"))
    return model.step("l_s", "Crack spacing", capped, "mm", eq=eq, mistakes={"the upper limits were not applied": l_2})


def opening(factors: Expr | float, stress: Expr, E_s: Expr, l_s: Expr) -> Expr:
    """A crack's width: the code's factors, times the steel's strain, times the spacing."""
    return factors * (stress / E_s) * l_s
