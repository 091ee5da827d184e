"""The cracks of a rectangular section in bending, by SP 63.13330. `eq` is the reference that the steps cite."""

from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Step

SHORT_TERM_STRAIN = 0.0015  # the reduced strain of concrete, which gives its modulus in a cracked section


class Section(NamedTuple):
    b: Expr
    h: Expr
    a: Expr
    h_0: Expr
    A_s: Expr
    E_s: Expr

    def depth_in_tension(self, alpha: Expr) -> Expr:
        """From the stretched face to the centroid of the uncracked section."""
        b, h, a, _, A_s, _ = self
        return (b * h**2 / 2 + alpha * A_s * a) / (b * h + alpha * A_s)

    def uncracked_inertia(self, alpha: Expr, y_t: Expr) -> Expr:
        b, h, a, _, A_s, _ = self
        return b * h**3 / 12 + b * h * (h / 2 - y_t) ** 2 + alpha * A_s * (y_t - a) ** 2

    def compressed_depth(self, mu: Expr, alpha: Expr) -> Expr:
        return self.h_0 * (sqrt((mu * alpha) ** 2 + 2 * mu * alpha) - mu * alpha)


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
    b, _, _, h_0, A_s, E_s = section
    mu = model.step("mu", "Steel ratio", A_s / (b * h_0))
    alpha_1 = model.step("alpha_1", "Modular ratio, cracked", E_s / (R_b_ser / SHORT_TERM_STRAIN), eq=eq)
    uncracked = section.compressed_depth(mu, model.steps["alpha"])
    slips = {"the modular ratio of the uncracked section was used": uncracked}
    x = model.step("x", "Compressed depth", section.compressed_depth(mu, alpha_1), "mm", mistakes=slips)
    z = model.step("z", "Lever arm", h_0 - x / 3, "mm", role="lever arm")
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
    b, h, a, _, A_s, _ = section
    A_bt = model.step("A_bt", "Area of concrete in tension", b * minimum(maximum(y_t, 2 * a), h / 2), "mm²", eq=eq)
    l_1 = model.step("l_1", "Crack spacing before its limits", 0.5 * (A_bt / A_s) * d, "mm", eq=eq)
    at_least = maximum(l_1, 10 * d, Constant(100, "mm"))
    l_2 = model.step("l_2", "Crack spacing with its lower limits", at_least, "mm", eq=eq)
    capped = minimum(l_2, 40 * d, Constant(400, "mm"))
    return model.step("l_s", "Crack spacing", capped, "mm", eq=eq, mistakes={"the upper limits were not applied": l_2})


def opening(factors: Expr | float, stress: Expr, E_s: Expr, l_s: Expr) -> Expr:
    """A crack's width: the code's factors, times the steel's strain, times the spacing."""
    return factors * (stress / E_s) * l_s
