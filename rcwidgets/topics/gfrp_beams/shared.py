"""What the calculators share: the beam, its block of stress, and its two ways to fail."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Choice, Constant, Expr, Input, Step, cases, pi
from rcwidgets.parts.beam_strength import (
    concrete_shear,
    crushed_zone,
    declare_balanced_zone,
    declare_crack_projection,
    warn_if_left_behind,
    zone_at_crushing_strain,
)

eps_b0 = Constant(0.002, symbol="eps_b0")
UNIT_WEIGHT = Constant(25, "kN/m³")
SECTION = "section 4.3"
BARS_BREAK = "The bars break at {F_M} if they reach {R}. In three of four tests they broke at 540 to 600 MPa."
SPECIMENS: dict[str, dict[str, str | float]] = {
    "One glass-fibre bar (C-1, C-3)": {"bars": "GFRP", "n": 1, "d": 5.1},
    "Two glass-fibre bars (C-2, C-4)": {"bars": "GFRP", "n": 2, "d": 5.1},
    "One steel bar (M-1, M-3)": {"bars": "steel", "n": 1, "d": 6},
    "Two steel bars (M-2, M-4)": {"bars": "steel", "n": 2, "d": 6},
}


class Beam(NamedTuple):
    bars: Choice
    d: Input
    b: Input
    h: Input
    a: Input
    c: Input
    R_b: Input
    R_bt: Input
    A: Step
    h_0: Step
    R: Step
    E: Step
    Q_b: Step


class Block(NamedTuple):
    """The cracked section at failure, by a rectangular block of stress."""

    x: Step
    x_R: Step
    M_u: Step


class Failure(NamedTuple):
    F_M: Step
    F_u: Step


def warn_far(
    calculator: Calculator, value: Input, low: float, high: float, source: str, only: Expr | None = None
) -> None:
    """One size and one mix were tested, so there is no range. The bounds are ours, in the variable's shown unit."""
    far = (value < Constant(low, value.unit)) | (value > Constant(high, value.unit))
    message = f"{value.name} = {{{value.name}}} is far from the thesis's {source}."
    calculator.warn(far if only is None else far & only, message)


def declare_beam(beam: Calculator, fold_width: bool = False) -> Beam:
    bars = beam.choice("bars", "Material of the bars", ["GFRP", "steel"], role="material")
    n = beam.input("n", "Number of bars", 1, slider=(1, 6), integer=True, role="bars")
    d = beam.input("d", "Bar diameter, without ribs", 5.1, "mm", slider=(4, 16, 0.1), keep_unit=True)
    b = beam.input("b", "Width", 120, "mm", slider=(80, 300, 5), rare=fold_width)
    h = beam.input("h", "Height", 140, "mm", slider=(100, 400, 5))
    c = beam.input("c", "Support to load", 300, "mm", slider=(100, 1000, 10), role="load")
    R_f = beam.input("R_f", "Strength of glass-fibre bars", 1013.734, "MPa", slider=(300, 1400, 1))
    R_b = beam.input("R_b", "Prism strength of concrete", 27.47, "MPa", slider=(10, 60, 0.01), role="material")
    R_bt = beam.input("R_bt", "Tensile strength of concrete", 1, "MPa", slider=(0.5, 3, 0.05), role="material")
    a = beam.input("a", "Bottom face to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
    E_f = beam.input("E_f", "Modulus of glass-fibre bars", 50000, "MPa", slider=(35000, 70000, 500), rare=True)
    R_s = beam.input("R_s", "Yield strength of steel", 400, "MPa", slider=(200, 600, 5), rare=True)
    E_s = beam.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)

    inside = (d / 2 <= a) & (a < h / 2)
    beam.require(inside, "Bars of d = {d} at a = {a} must lie inside the lower half of h = {h}.", a)
    beam.require(n * d <= b, "{n} bars of d = {d} do not fit in the width b = {b}.", n)
    A = beam.step("A", "Area of the bars", n * pi * d**2 / 4, "mm²", role="bars")
    h_0 = beam.step("h_0", "Effective depth", h - a, "mm")
    R = beam.step("R", "Strength of the bars", bars.pick({"GFRP": R_f, "steel": R_s}), "MPa")
    E = beam.step("E", "Modulus of the bars", bars.pick({"GFRP": E_f, "steel": E_s}), "MPa")
    shear = concrete_shear(R_bt, b, h_0, declare_crack_projection(beam, c, h_0))
    Q_b = beam.step("Q_b", "Shear that the concrete carries", shear, "kN", eq=SECTION, key=True)
    warn_far(beam, b, 60, 300, "120 mm")
    warn_far(beam, h, 70, 280, "140 mm")
    warn_far(beam, R_b, 10, 55, "27.47 MPa")
    warn_far(beam, R_bt, 0.5, 3, "1 MPa")
    warn_far(beam, R_f, 300, 1600, "1014 to 1199 MPa", bars.is_("GFRP"))
    warn_far(beam, E_f, 25000, 100000, "50000 MPa", bars.is_("GFRP"))
    warn_far(beam, R_s, 200, 800, "A400 steel", bars.is_("steel"))
    warn_far(beam, E_s, 150000, 250000, "A400 steel", bars.is_("steel"))
    beam.warn(0.015 * b * h < A, "A = {A} is over 1.5 % of the section; the tested beams had less than 0.5 %.")
    beam.warn((c < 1.2 * h_0) | (c > 4.8 * h_0), "c = {c} is far from the tested 2.4 times h_0 = {h_0}.")
    warn_if_left_behind(beam, R_bt, R_b)
    for label, values in SPECIMENS.items():
        beam.preset(label, **values)
    return Beam(bars, d, b, h, a, c, R_b, R_bt, A, h_0, R, E, Q_b)


def declare_block(beam: Calculator, given: Beam, key: bool) -> Block:
    b, R_b, A, h_0, R, E = given.b, given.R_b, given.A, given.h_0, given.R, given.E
    x = beam.step("x", "Compression zone, bars at full strength", R * A / (R_b * b), "mm", eq="3.8")
    at_strength = R * A * (h_0 - 0.5 * x)
    beam.step("M_f", "Moment, bars at full strength", at_strength, "kN·m", eq="3.9", when=(x < h_0, "x exceeds h_0"))
    x_R = declare_balanced_zone(beam, R, E, h_0)
    s = beam.step(
        "s", "Zone that balances bars at the crushing strain", zone_at_crushing_strain(E, A, R_b, b), "mm", role="other"
    )
    zone = cases((x <= x_R, x, "bars reach their strength"), otherwise=(crushed_zone(s, h_0), "concrete crushes first"))
    x_u = beam.step("x_u", "Compression zone at failure", zone, "mm")
    M_u = beam.step("M_u", "Ultimate moment of the cracked section", R_b * b * x_u * (h_0 - 0.5 * x_u), "kN·m", key=key)
    return Block(x, x_R, M_u)


def declare_failure(beam: Calculator, given: Beam, moment: Step) -> Failure:
    Q_b = given.Q_b
    both = {"that is the two loads together, and each one is asked for": 2 * moment / given.c}
    F_M = beam.step("F_M", "Each load at failure in bending", moment / given.c, "kN", mistakes=both)
    first = cases((Q_b >= F_M, F_M, "bending"), otherwise=(Q_b, "shear"))
    F_u = beam.step("F_u", "Each load at failure", first, "kN", key=True)
    shear = "An inclined crack breaks the beam at {Q_b}, before bending would at {F_M}."
    beam.remark((Q_b < F_M) & given.bars.is_("steel"), shear)
    soft = " The shear formula ignores that glass-fibre bars let this crack open wider, so it may come sooner."
    beam.remark((Q_b < F_M) & given.bars.is_("GFRP"), shear + soft)
    # On average, 205 tests with FRP bars carried 0.58 of Q_b, worked with the usual R_bt = 0.23·R_b^(2/3).
    tested = 0.58 * 0.23 * given.R_b.number_in("MPa") ** (2 / 3) * Q_b / given.R_bt.number_in("MPa")
    beam.warn(
        given.bars.is_("GFRP") & (given.c >= 2 * given.h_0) & (F_u > tested),
        "This beam will probably fail in shear before {F_u}. With the usual tensile strength of concrete, tested "
        "beams with composite bars carried on average only 58 % of Q_b.",
        redraws=False,
        about=[F_u],
    )
    return Failure(F_M, F_u)


def warn_of_own_weight(beam: Calculator, given: Beam, span: Expr, M_u: Step) -> None:
    heavy = UNIT_WEIGHT * given.b * given.h * span**2 / 8 > 0.05 * M_u
    message = "The beam's own weight is left out, but here it takes over 5 % of the ultimate moment {M_u}."
    beam.warn(heavy, message, redraws=False)
