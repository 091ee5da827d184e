"""A simply supported beam under two equal loads, with glass-fibre or steel bars, after Alimov (2021)."""

from typing import Any

from rcwidgets.declare import Calculator, Constant, Expr, Solver, cases, maximum, minimum, pi, sqrt
from rcwidgets.topics.gfrp_beams import topic

eps_b0, eps_b2 = Constant(0.002, symbol="eps_b0"), Constant(0.0035, symbol="eps_b2")
SECTION = "section 4.3"
SPECIMENS: dict[str, dict[str, Any]] = {
    "One glass-fibre bar (C-1, C-3)": {"bars": "GFRP", "n": 1, "d": 5.1},
    "Two glass-fibre bars (C-2, C-4)": {"bars": "GFRP", "n": 2, "d": 5.1},
    "One steel bar (M-1, M-3)": {"bars": "steel", "n": 1, "d": 6},
    "Two steel bars (M-2, M-4)": {"bars": "steel", "n": 2, "d": 6},
}


def warn_far(calculator: Calculator, name: str, low: float, high: float, source: str, only: Expr | None = None) -> None:
    """One size and one mix were tested, so there is no range. The bounds are ours, in the variable's shown unit."""
    value = calculator.variable(name)
    far = (value < Constant(low, value.unit)) | (value > Constant(high, value.unit))
    calculator.warn(far if only is None else far & only, f"{name} = {{{name}}} is far from the thesis's {source}.")


def declare_beam(beam: Calculator, fold_width: bool = False) -> None:
    bars = beam.choice("bars", "Material of the bars", ["GFRP", "steel"])
    n = beam.input("n", "Number of bars", 1, slider=(1, 6), integer=True)
    d = beam.input("d", "Bar diameter, without ribs", 5.1, "mm", slider=(4, 16, 0.1), keep_unit=True)
    b = beam.input("b", "Width", 120, "mm", slider=(80, 300, 5), rare=fold_width)
    h = beam.input("h", "Height", 140, "mm", slider=(100, 400, 5))
    c = beam.input("c", "Support to load", 300, "mm", slider=(100, 1000, 10))
    R_f = beam.input("R_f", "Strength of glass-fibre bars", 1013.734, "MPa", slider=(300, 1400, 1))
    beam.input("R_b", "Prism strength of concrete", 27.47, "MPa", slider=(10, 60, 0.01))
    R_bt = beam.input("R_bt", "Tensile strength of concrete", 1, "MPa", slider=(0.5, 3, 0.05))
    a = beam.input("a", "Soffit to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
    E_f = beam.input("E_f", "Modulus of glass-fibre bars", 50000, "MPa", slider=(35000, 70000, 500), rare=True)
    R_s = beam.input("R_s", "Yield strength of steel", 400, "MPa", slider=(200, 600, 5), rare=True)
    E_s = beam.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)

    inside = (d / 2 <= a) & (a < h / 2)
    beam.require(inside, "Bars of d = {d} at a = {a} must lie inside the lower half of h = {h}.", a)
    beam.require(n * d <= b, "{n} bars of d = {d} do not fit in the width b = {b}.", n)
    A = beam.step("A", "Area of the bars", n * pi * d**2 / 4, "mm²")
    h_0 = beam.step("h_0", "Effective depth", h - a, "mm")
    beam.step("R", "Strength of the bars", bars.pick({"GFRP": R_f, "steel": R_s}), "MPa")
    beam.step("E", "Modulus of the bars", bars.pick({"GFRP": E_f, "steel": E_s}), "MPa")
    crack = minimum(maximum(c, 0.6 * h_0), 3 * h_0)
    c_0 = beam.step("c_0", "Projection of the inclined crack", crack, "mm", eq="SP 63.13330")
    beam.step("Q_b", "Shear that the concrete carries", 1.5 * R_bt * b * h_0**2 / c_0, "kN", eq=SECTION, key=True)
    warn_far(beam, "b", 60, 300, "120 mm")
    warn_far(beam, "h", 70, 280, "140 mm")
    warn_far(beam, "R_b", 10, 55, "27.47 MPa")
    warn_far(beam, "R_bt", 0.5, 3, "1 MPa")
    warn_far(beam, "R_f", 300, 1600, "1014 to 1199 MPa", bars.is_("GFRP"))
    warn_far(beam, "E_f", 25000, 100000, "50000 MPa", bars.is_("GFRP"))
    warn_far(beam, "R_s", 200, 800, "A400 steel", bars.is_("steel"))
    warn_far(beam, "E_s", 150000, 250000, "A400 steel", bars.is_("steel"))
    beam.warn(0.015 * b * h < A, "A = {A} is over 1.5 % of the section; the tested beams had less than 0.5 %.")
    beam.warn((c < 1.2 * h_0) | (c > 4.8 * h_0), "c = {c} is far from the tested 2.4 times h_0 = {h_0}.")
    for label, values in SPECIMENS.items():
        beam.preset(label, **values)


def declare_failure(beam: Calculator, moment: str) -> None:
    M, c, Q_b = beam.variables(f"{moment} c Q_b")
    F_M = beam.step("F_M", "Each load at failure in bending", M / c, "kN")
    first = cases((Q_b >= F_M, F_M, "bending"), otherwise=(Q_b, "shear"))
    beam.step("F_u", "Each load at failure", first, "kN", key=True)
    beam.verdict(Q_b >= F_M, "", "An inclined crack ends it at {Q_b}, before bending would at {F_M}.")


def declare_strength(beam: Calculator) -> None:
    E_b = beam.input("E_b", "Modulus of concrete", 28571, "MPa", slider=(15000, 45000, 1), rare=True)
    bars, d, b, h, a, R_b, R_bt, A, h_0, R, E, Q_b = beam.variables("bars d b h a R_b R_bt A h_0 R E Q_b")
    x = beam.step("x", "Compression zone, bars at full strength", R * A / (R_b * b), "mm", eq="3.8")
    at_strength = R * A * (h_0 - 0.5 * x)
    beam.step("M_f", "Moment, bars at full strength", at_strength, "kN·m", eq="3.9", when=(x < h_0, "x exceeds h_0"))
    x_R = beam.step("x_R", "Zone at which both fail together", 0.8 * h_0 / (1 + R / (E * eps_b2)), "mm")
    s = beam.step("s", "Zone for a bar strain of eps_b2", E * eps_b2 * A / (R_b * b), "mm")
    crushed = sqrt(s**2 / 4 + 0.8 * s * h_0) - s / 2
    zone = cases((x <= x_R, x, "bars reach their strength"), otherwise=(crushed, "concrete crushes first"))
    x_u = beam.step("x_u", "Compression zone at failure", zone, "mm")
    beam.step("M_u", "Ultimate moment", R_b * b * x_u * (h_0 - 0.5 * x_u), "kN·m", key=True)
    declare_failure(beam, "M_u")

    A_t = beam.step("A_t", "Bars as concrete", E / E_b * A, "mm²")
    y = beam.step("y", "Soffit to centroid", (b * h**2 / 2 + A_t * a) / (b * h + A_t), "mm")
    inertia = b * h**3 / 12 + b * h * (h / 2 - y) ** 2 + A_t * (y - a) ** 2
    I_red = beam.step("I_red", "Second moment before cracking", inertia, "mm⁴")
    beam.step("M_crc", "Elastic cracking moment", R_bt * I_red / y, "kN·m", key=True)
    mu = beam.step("mu", "Bars over gross area", A / (b * h))
    beam.step("L_crc", "Crack spacing", d / (8 * mu), "mm", eq="3.5", key=True)

    F_M, M_u, M_crc = beam.variables("F_M M_u M_crc")
    bends = Q_b >= F_M
    for condition, words in (
        ((x <= x_R) & bars.is_("GFRP"), "The bars break at {F_M}, if they reach {R}; in the tests most did not."),
        ((x <= x_R) & bars.is_("steel"), "The bars yield at {F_M}."),
        (x > x_R, "The concrete crushes at {F_M}, before the bars reach their strength."),
    ):
        beam.verdict(bends & condition, words, "")
    warn_far(beam, "E_b", 14000, 57000, "28571 MPa")
    beam.warn(M_u < M_crc, "The beam fails as it cracks ({M_crc} against {M_u}): too few bars.")


def _bend(*arguments: Any) -> Any:
    from rcwidgets.topics.gfrp_beams.bending import bend

    return bend(*arguments)


def declare_deflection(beam: Calculator) -> None:
    F = beam.input("F", "Each of the two loads", 4, "kN", slider=(0, 30, 0.1), at_least=0)
    L = beam.input("L", "Span", 900, "mm", slider=(600, 3000, 10))
    eps_btu = beam.input(
        "eps_btu", "Strain that ends all tension", 0.00045, slider=(0.0002, 0.002, 0.00001), at_most=0.01, rare=True
    )
    bars, b, h, c, R_b, R_bt, A, h_0, R, E = beam.variables("bars b h c R_b R_bt A h_0 R E")
    beam.require(2 * c <= L, "Two loads at c = {c} from the supports do not fit in the span L = {L}.", c)
    E_b_red = beam.step("E_b_red", "Reduced modulus of concrete", 4 * R_b / (3 * eps_b0), "MPa", eq=SECTION)
    beam.require(eps_btu > R_bt / E_b_red, "eps_btu = {eps_btu} is reached before the strength R_bt = {R_bt}.", eps_btu)
    M = beam.step("M", "Moment between the loads", F * c, "kN·m")
    solved = Solver(
        _bend,
        *(M, c, L, bars, b, h, h_0, A, R, E, R_b, R_bt, eps_btu),
        equation="plane sections with no axial force, and f = ∫ κ·x dx over half the span",
        fails="The section has no equilibrium with these materials.",
    )
    M_max = beam.step("M_max", "Greatest moment of the section", solved["M_max"], "kN·m", key=True)
    declare_failure(beam, "M_max")
    stands = (M_max >= M, "the beam has failed in bending")
    beam.step("kappa", "Curvature between the loads", solved["kappa"], "1/m", when=stands)
    beam.step("f", "Deflection at midspan", solved["f"], "mm", key=True, when=stands, keep_unit=True)
    beam.warn(15 * h < L, "L = {L} is over 15 times h = {h}; the tested span was 6.4 times. Self-weight is left out.")
    (F_u,) = beam.variables("F_u")
    beam.verdict(F_u >= F, "", "Not enough capacity: F = {F} exceeds the failure load {F_u}.")


def declare_bar(bar: Calculator) -> None:
    R_m = bar.input("R_m", "Mean strength in bar tests", 1198.75, "MPa", slider=(600, 1600, 1))
    S = bar.input("S", "Its standard deviation", 148.65, "MPa", slider=(0, 300, 1), at_least=0)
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
    warn_far(bar, "R_m", 300, 2400, "1199 MPa")
    warn_far(bar, "R_b", 5, 60, "10.35 MPa for design and 27.47 MPa as tested")
    bar.warn(R_back > 1.5 * R_m, "Bars of R_m = {R_m} cannot have reached {R_back}: check M and A.")
    bar.warn(R_back < 0.1 * R_m, "At {R_back} the bars were nearly idle, so they did not break: check M and A.")
    bar.preset("Weakest beam with one bar", M=1.355, A=20.41)
    bar.preset("Weakest beam with two bars", M=2.607, A=40.82)


def declare_smeared(concrete: Calculator) -> None:
    R_b = concrete.input("R_b", "Prism strength", 27.47, "MPa", slider=(10, 60, 0.01))
    R_bt = concrete.input("R_bt", "Tensile strength", 1, "MPa", slider=(0.5, 3, 0.05))
    h = concrete.input("h", "Size of a finite element", 10, "mm", slider=(5, 100, 1))
    k = concrete.input("k", "Last over peak tensile strain", 3, slider=(2, 10, 0.1), at_least=2)
    E_b_red = concrete.step("E_b_red", "Reduced modulus", 4 * R_b / (3 * eps_b0), "MPa", eq=SECTION, key=True)
    crushing = 2 * (eps_b2 - eps_b0) * h * R_b / 3
    concrete.step("G_s", "Fracture energy in compression", crushing, "N/mm", eq=SECTION, key=True)
    eps_bt0 = concrete.step("eps_bt0", "Strain at the tensile strength", R_bt / E_b_red, eq=SECTION)
    eps_btu = concrete.step("eps_btu", "Strain that ends all tension", k * eps_bt0, key=True)
    concrete.step("G_f", "Fracture energy in tension", eps_btu * h * R_bt / 2, "N/mm", eq=SECTION, key=True)
    warn_far(concrete, "R_b", 10, 60, "27.47 MPa")
    warn_far(concrete, "R_bt", 0.5, 3, "1 MPa")
    warn_far(concrete, "h", 1, 100, "10 mm")
    warn_far(concrete, "k", 2, 10, "2 to 4")


strength = topic.calculator("gfrp-beam-strength", "Strength of a beam with glass-fibre or steel bars")
deflection = topic.calculator("gfrp-beam-deflection", "Deflection of a beam with glass-fibre or steel bars")
bar = topic.calculator("gfrp-bar-in-beam", "Design strength of a glass-fibre bar, and its stress in a tested beam")
smeared = topic.calculator("smeared-crack-concrete", "Concrete parameters for a smeared-crack model")
declare_beam(strength)
declare_strength(strength)
declare_beam(deflection, fold_width=True)
declare_deflection(deflection)
declare_bar(bar)
declare_smeared(smeared)
