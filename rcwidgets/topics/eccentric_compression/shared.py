"""What the three calculators of the curved stress block share."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Expr, Input, Step, maximum
from rcwidgets.parts.material_classes import offer_classes
from rcwidgets.parts.usual_materials import warn_of_mixed_concrete, warn_of_unusual_materials


class Regime(NamedTuple):
    """In the order in which `cases` takes them."""

    label: str
    key: str


PLAIN = Regime("plain concrete is enough", "plain")
WHOLE = Regime("wholly compressed", "whole")
YIELD = Regime("tension bars yield", "yield")
ELASTIC = Regime("tension bars stay elastic", "elastic")
NO_TENSION = Regime("no tension bars", "no tension")
BOTH = Regime("bars on both faces", "both")
REGIMES = (WHOLE, PLAIN, YIELD, NO_TENSION, ELASTIC, BOTH)


class Rectangle(NamedTuple):
    e_0: Input
    b: Input
    h: Input
    a: Input
    R_b: Input
    omega: Input
    h_0: Step
    e: Step
    c: Step


class Steel(NamedTuple):
    R_s: Input
    z_s: Step
    xi_kR: Step


def declare_section(model: Calculator, eccentricity: float) -> Rectangle:
    e_0 = model.input(
        "e_0", "Eccentricity from mid-depth", eccentricity, "mm", slider=(0, 900, 5), at_least=0, role="load"
    )
    b = model.input("b", "Width", 400, "mm", slider=(200, 1000, 10))
    h = model.input("h", "Depth", 600, "mm", slider=(200, 1200, 10))
    a = model.input("a", "Face to centre of bars", 40, "mm", slider=(20, 80, 1))
    R_b = model.input("R_b", "Strength of concrete", 19.5, "MPa", slider=(5, 35, 0.5))
    omega = model.input(
        "omega", "Fullness of the stress block", 0.694, slider=(0.5, 1, 0.002), at_least=0.5, at_most=1, role="material"
    )
    model.require(4 * a <= h, "a = {a} must be at most a quarter of the depth h = {h}.", a)
    h_0 = model.step("h_0", "Effective depth", h - a, "mm")
    e = model.step("e", "Distance from N to the far bars", e_0 + h / 2 - a, "mm")
    c = model.step("c", "Depth of the resultant, as a share of the block", omega / (1 + omega), eq="4")
    return Rectangle(e_0, b, h, a, R_b, omega, h_0, e, c)


def declare_steel(model: Calculator, section: Rectangle) -> Steel:
    R_s = model.input("R_s", "Strength of steel", 350, "MPa", slider=(200, 450, 5))
    z_s = model.step("z_s", "Distance between the bars", section.h - 2 * section.a, "mm")
    limit = 1 - 0.00063 * R_s.number_in("MPa") - 0.0054 * section.R_b.number_in("MPa")
    xi_kR = model.step("xi_kR", "Greatest x_k / h_0 at which the far bars yield", limit, eq="12")
    model.require(xi_kR > 0.1, "With R_s = {R_s} and R_b = {R_b} the far bars would never yield. Check the units.", R_s)
    return Steel(R_s, z_s, xi_kR)


def declare_edge_stress(model: Calculator, section: Rectangle, N: Expr) -> Step:
    """Returns k_u."""
    omega = section.omega
    relative = N * section.e * (1 + omega) / (section.R_b * section.b * section.h**2 * omega)
    eta = model.step("eta", "Relative moment", relative, eq="8")
    rise = maximum(1 + 0.43 * (1 - eta), 1)
    return model.step("k_u", "Edge stress over R_b", rise, eq="7", key=True, note="Kept from falling below 1.")


def offer_materials(model: Calculator, section: Rectangle) -> None:
    # The paper takes ω from SNiP 2.03.01-84.
    offer_classes(model, lambda concrete: {"omega": round(0.85 - 0.008 * concrete.R_b, 3)})
    warn_of_unusual_materials(model)
    warn_of_mixed_concrete(model, section.R_b)
    strength = section.R_b.number_in("MPa")
    model.warn(
        (abs(section.omega - (0.85 - 0.008 * strength)) > 0.03) & (strength >= 3) & (strength <= 60),
        "omega = {omega} does not belong to concrete of R_b = {R_b}: the paper takes 0.85 − 0.008·R_b, with R_b in "
        "MPa. It does not change with R_b: give omega too, or pick a concrete class.",
        redraws=False,
    )
