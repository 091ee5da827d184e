"""A simply supported beam under two equal loads, with glass-fibre or steel bars, after Alimov (2021)."""

from typing import NamedTuple

from rcwidgets.declare import Array, Calculator, Choice, Constant, Expr, Input, Solver, Step, cases, pi, sqrt
from rcwidgets.parts.beam_strength import (
    balanced_zone,
    concrete_shear,
    crushed_zone,
    declare_balanced_zone,
    declare_crack_projection,
    eps_b2,
    warn_if_left_behind,
    zone_at_crushing_strain,
)
from rcwidgets.topics.gfrp_beams import topic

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
    bars = beam.choice("bars", "Material of the bars", ["GFRP", "steel"])
    n = beam.input("n", "Number of bars", 1, slider=(1, 6), integer=True)
    d = beam.input("d", "Bar diameter, without ribs", 5.1, "mm", slider=(4, 16, 0.1), keep_unit=True)
    b = beam.input("b", "Width", 120, "mm", slider=(80, 300, 5), rare=fold_width)
    h = beam.input("h", "Height", 140, "mm", slider=(100, 400, 5))
    c = beam.input("c", "Support to load", 300, "mm", slider=(100, 1000, 10))
    R_f = beam.input("R_f", "Strength of glass-fibre bars", 1013.734, "MPa", slider=(300, 1400, 1))
    R_b = beam.input("R_b", "Prism strength of concrete", 27.47, "MPa", slider=(10, 60, 0.01))
    R_bt = beam.input("R_bt", "Tensile strength of concrete", 1, "MPa", slider=(0.5, 3, 0.05))
    a = beam.input("a", "Bottom face to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
    E_f = beam.input("E_f", "Modulus of glass-fibre bars", 50000, "MPa", slider=(35000, 70000, 500), rare=True)
    R_s = beam.input("R_s", "Yield strength of steel", 400, "MPa", slider=(200, 600, 5), rare=True)
    E_s = beam.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)

    inside = (d / 2 <= a) & (a < h / 2)
    beam.require(inside, "Bars of d = {d} at a = {a} must lie inside the lower half of h = {h}.", a)
    beam.require(n * d <= b, "{n} bars of d = {d} do not fit in the width b = {b}.", n)
    A = beam.step("A", "Area of the bars", n * pi * d**2 / 4, "mm²")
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
    s = beam.step("s", "Zone that balances bars at the crushing strain", zone_at_crushing_strain(E, A, R_b, b), "mm")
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
    beam.verdict((Q_b >= F_M) | given.bars.is_("GFRP"), "", shear)
    soft = " The shear formula ignores that glass-fibre bars let this crack open wider, so it may come sooner."
    beam.verdict((Q_b >= F_M) | given.bars.is_("steel"), "", shear + soft)
    return Failure(F_M, F_u)


def warn_of_own_weight(beam: Calculator, given: Beam, span: Expr, M_u: Step) -> None:
    heavy = UNIT_WEIGHT * given.b * given.h * span**2 / 8 > 0.05 * M_u
    message = "The beam's own weight is left out, but here it takes over 5 % of the ultimate moment {M_u}."
    beam.warn(heavy, message, redraws=False)


def declare_strength(beam: Calculator, given: Beam) -> Block:
    E_b = beam.input("E_b", "Modulus of concrete", 28571, "MPa", slider=(15000, 45000, 1), rare=True)
    bars, b, h, a, A = given.bars, given.b, given.h, given.a, given.A
    x, x_R, M_u = block = declare_block(beam, given, key=True)
    bends = given.Q_b >= declare_failure(beam, given, M_u).F_M

    A_t = beam.step("A_t", "Area of concrete as stiff as the bars", given.E / E_b * A, "mm²")
    y = beam.step("y", "Bottom face to centroid", (b * h**2 / 2 + A_t * a) / (b * h + A_t), "mm")
    inertia = b * h**3 / 12 + b * h * (h / 2 - y) ** 2 + A_t * (y - a) ** 2
    I_red = beam.step("I_red", "Second moment of area before cracking", inertia, "mm⁴")
    plain = {"the bars were left out, so that W = b·h²/6": given.R_bt * b * h**2 / 6}
    M_crc = beam.step("M_crc", "Elastic cracking moment", given.R_bt * I_red / y, "kN·m", key=True, mistakes=plain)
    mu = beam.step("mu", "Area of the bars over that of the section", A / (b * h))
    beam.step("L_crc", "Crack spacing", given.d / (8 * mu), "mm", eq="3.5", key=True)

    for condition, words in (
        ((x <= x_R) & bars.is_("GFRP"), BARS_BREAK),
        ((x <= x_R) & bars.is_("steel"), "The bars yield at {F_M}."),
        (x > x_R, "The concrete crushes at {F_M}, before the bars reach their strength."),
    ):
        beam.verdict(bends & condition, words, "")
    warn_far(beam, E_b, 14000, 57000, "28571 MPa")
    beam.warn(M_u < M_crc, "Too few bars: the beam fails as it cracks, at {M_crc}, because they carry only {M_u}.")
    beam.warn(
        (M_u >= M_crc) & (M_u < 1.3 * M_crc),
        "The beam may fail as it cracks: a real section cracks at about 1.3 times the elastic {M_crc}, and the "
        "bars carry only {M_u}.",
        redraws=False,
    )
    warn_if_left_behind(beam, E_b, given.R_b)
    warn_of_own_weight(beam, given, 2 * given.c, M_u)
    return block


def _bend(*arguments: Array) -> dict[str, Array]:
    from rcwidgets.topics.gfrp_beams.bending import bend

    return bend(*arguments)


def declare_deflection(beam: Calculator, given: Beam) -> None:
    F = beam.input("F", "Each of the two loads", 4, "kN", slider=(0, 30, 0.1), at_least=0)
    L = beam.input("L", "Span", 900, "mm", slider=(600, 3000, 10))
    eps_btu = beam.input(
        "eps_btu", "Strain that ends all tension", 0.00045, slider=(0.0002, 0.002, 0.00001), at_most=0.01, rare=True
    )
    bars, b, h, c, R_b, R_bt = given.bars, given.b, given.h, given.c, given.R_b, given.R_bt
    beam.require(2 * c <= L, "Two loads at c = {c} from the supports do not fit in the span L = {L}.", c)
    modulus = 4 * R_b / (3 * eps_b0)
    beam.step("E_b_red", "Reduced modulus of concrete", modulus, "MPa", eq=SECTION)
    beam.require(eps_btu > R_bt / modulus, "eps_btu = {eps_btu} is reached before the strength R_bt = {R_bt}.", eps_btu)
    M = beam.step("M", "Moment between the loads", F * c, "kN·m")
    solved = Solver(
        _bend,
        *(M, c, L, bars, b, h, given.h_0, given.A, given.R, given.E, R_b, R_bt, eps_btu),
        equation="plane sections with no axial force, and f = ∫ κ·x dx over half the span",
        fails="The section has no equilibrium with these materials.",
    )
    M_max = beam.step("M_max", "Greatest moment of the section", solved["M_max"], "kN·m", key=True)
    F_M, F_u = declare_failure(beam, given, M_max)
    stands = (M_max >= M, "the beam has failed in bending")
    beam.step("kappa", "Curvature between the loads", solved["kappa"], "1/m", when=stands)
    beam.step("f", "Deflection at midspan", solved["f"], "mm", key=True, when=stands, keep_unit=True)
    x, x_R, M_u = declare_block(beam, given, key=False)
    beam.step("F_cracked", "Each load that the cracked section carries", M_u / c, "kN")

    beam.verdict(F_u >= F, "", "Not enough capacity: F = {F} exceeds the failure load {F_u}.")
    beam.verdict((given.Q_b >= F_M) & (x <= x_R) & bars.is_("GFRP") & (M_max <= 1.02 * M_u), BARS_BREAK, "")
    beam.verdict(
        (F_u < F) | (R_bt * b * h**2 / 6 >= M),
        "",
        "Once cracked, the test beams sagged up to 2.2 times as much as this model gives.",
    )
    beam.warn(15 * h < L, "L = {L} is over 15 times h = {h}; the tested span was 6.4 times. Self-weight is left out.")
    beam.warn(
        M_max > 1.02 * M_u,
        "Too few bars: the beam fails as it cracks. F_M = {F_M} counts on the concrete's tension; once there is "
        "a crack, even from shrinkage, the bars carry only {F_cracked}.",
        redraws=False,
    )
    beam.warn(
        M_max < 0.95 * M_u,
        "M_max = {M_max} is below the hand formula's M_u = {M_u}, because here the concrete governs and its "
        "curve loses all strength by a strain of 0.0035. The hand formula keeps the full strength.",
        redraws=False,
    )
    warn_of_own_weight(beam, given, L, M_u)


def declare_bar(bar: Calculator) -> None:
    R_m = bar.input("R_m", "Mean strength in bar tests", 1198.75, "MPa", slider=(600, 1600, 1))
    S = bar.input("S", "Standard deviation in bar tests", 148.65, "MPa", slider=(0, 300, 1), at_least=0)
    M = bar.input("M", "Moment that broke the beam", 1.355, "kN·m", slider=(0.5, 5, 0.005))
    A = bar.input("A", "Area of the bars", 20.41, "mm²", slider=(10, 100, 0.01))
    b = bar.input("b", "Width", 120, "mm", slider=(80, 300, 5))
    h_0 = bar.input("h_0", "Effective depth", 125, "mm", slider=(80, 400, 5))
    R_b = bar.input("R_b", "Strength of concrete", 10.35, "MPa", slider=(8, 60, 0.01))
    gamma_f1 = bar.input("gamma_f1", "Factor for exposure", 0.8, slider=(0.5, 1, 0.05), at_most=1, rare=True)
    gamma_f2 = bar.input("gamma_f2", "Factor for duration", 1, slider=(0.2, 1, 0.05), at_most=1, rare=True)
    gamma_f = bar.input("gamma_f", "Safety factor", 1.5, slider=(1, 2, 0.05), at_least=1, rare=True)

    v = bar.step("v", "Coefficient of variation", S / R_m)
    bar.require(1.64 * v < 1, "S = {S} is so large against R_m = {R_m} that no strength can be relied on.", S)
    R_fn = bar.step("R_fn", "Characteristic strength", R_m * (1 - 1.64 * v), "MPa", eq="3.6", key=True)
    R_f = bar.step("R_f", "Design strength", gamma_f1 * gamma_f2 * R_fn / gamma_f, "MPa", eq="3.7", key=True)
    alpha_m = bar.step("alpha_m", "Relative moment", M / (R_b * b * h_0**2))
    bar.require(alpha_m <= 0.5, "Concrete of R_b = {R_b} cannot carry M = {M} in this section, whatever the bars.", M)
    worked_back = R_b * b * h_0 * (1 - sqrt(1 - 2 * alpha_m)) / A
    R_back = bar.step("R_back", "Bar stress when the beam broke", worked_back, "MPa", eq="section 3.4", key=True)
    bar.verdict(
        R_back >= R_f,
        "The bars reached {R_back}, above their design strength {R_f}.",
        "The bars reached only {R_back}, below their design strength {R_f}.",
    )
    warn_far(bar, R_m, 300, 2400, "1199 MPa")
    warn_far(bar, R_b, 5, 60, "10.35 MPa for design and 27.47 MPa as tested")
    bar.warn(R_back > 1.5 * R_m, "Bars of R_m = {R_m} cannot have reached {R_back}: check M and A.")
    bar.warn(R_back < 0.1 * R_m, "At {R_back} the bars were nearly idle, so they did not break: check M and A.")
    bar.warn(
        (v > 0.15) & (gamma_f <= 1.5),
        "gamma_f = {gamma_f} is too small for v = {v}: the thesis takes 1.5 only for a coefficient of variation "
        "up to 0.15.",
        redraws=False,
    )
    bar.warn(
        R_back * A / (R_b * b) > balanced_zone(R_back, Constant(50000, "MPa"), h_0),
        "Concrete of R_b = {R_b} would crush before bars with a modulus of 50 GPa reach {R_back}. So either the "
        "concrete was stronger, or the bars did not break.",
        redraws=False,
    )
    bar.preset("Weakest beam with one bar", M=1.355, A=20.41)
    bar.preset("Weakest beam with two bars", M=2.607, A=40.82)


def declare_smeared(concrete: Calculator) -> None:
    R_b = concrete.input("R_b", "Prism strength", 27.47, "MPa", slider=(10, 60, 0.01))
    R_bt = concrete.input("R_bt", "Tensile strength", 1, "MPa", slider=(0.5, 3, 0.05))
    h = concrete.input("h", "Size of a finite element", 10, "mm", slider=(5, 100, 1))
    k = concrete.input("k", "Last tensile strain over that at the peak", 3, slider=(2, 10, 0.1), at_least=2)
    E_b_red = concrete.step("E_b_red", "Reduced modulus", 4 * R_b / (3 * eps_b0), "MPa", eq=SECTION, key=True)
    crushing = 2 * (eps_b2 - eps_b0) * h * R_b / 3
    concrete.step("G_s", "Fracture energy in compression", crushing, "N/mm", eq=SECTION, key=True)
    eps_bt0 = concrete.step("eps_bt0", "Strain at the tensile strength", R_bt / E_b_red, eq=SECTION)
    eps_btu = concrete.step("eps_btu", "Strain that ends all tension", k * eps_bt0, key=True)
    concrete.step("G_f", "Fracture energy in tension", eps_btu * h * R_bt / 2, "N/mm", eq=SECTION, key=True)
    warn_far(concrete, R_b, 10, 60, "27.47 MPa")
    warn_far(concrete, R_bt, 0.5, 3, "1 MPa")
    warn_far(concrete, h, 1, 100, "10 mm")
    warn_far(concrete, k, 2, 10, "2 to 4")


strength = topic.calculator("gfrp-beam-strength", "Strength of a beam with glass-fibre or steel bars")
deflection = topic.calculator("gfrp-beam-deflection", "Deflection of a beam with glass-fibre or steel bars")
bar = topic.calculator("gfrp-bar-in-beam", "Design strength of a glass-fibre bar, and its stress in a tested beam")
smeared = topic.calculator("smeared-crack-concrete", "Concrete parameters for a smeared-crack model")
block = declare_strength(strength, declare_beam(strength))
declare_deflection(deflection, declare_beam(deflection, fold_width=True))
declare_bar(bar)
declare_smeared(smeared)
