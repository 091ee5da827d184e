"""A beam with upright stirrups as a truss, by EN 1992-1-1:2004."""

from rcwidgets.core.expression import Constant, cases
from rcwidgets.core.functions import ceil, floor, maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause, declare_f_cd, declare_f_ck, declare_f_yd, declare_f_yk
from rcwidgets.parts.sections.ec2_concrete_shear import MPA, declare_concrete_shear, declare_nu
from rcwidgets.parts.sections.stirrups import LEG_TO_FACE, suggest_stirrups


def declare(truss: Model) -> None:
    _declare_data(truss)
    _declare_resistances(truss)
    _declare_needs(truss)


def _declare_data(truss: Model) -> None:
    truss.input("V", "Design shear force", 200, "kN", slider=(0, 800, 5), at_least=0, symbol="V_Ed", role="load")
    b = truss.input("b", "Width of the web", 250, "mm", slider=(80, 1000, 10), symbol="b_w")
    d = truss.input("d", "Effective depth", 450, "mm", slider=(100, 1200, 5), role="effective depth")
    A_sl = truss.input(
        "A_sl", "Tension bars anchored beyond the section", "3Ø20", "mm²", slider=(0, 5000, 10), at_least=0
    )
    A_sw = truss.input("A_sw", "All legs of one stirrup (0: none)", "2Ø8", "mm²", slider=(0, 600, 1), at_least=0)
    s = truss.input("s", "Spacing of the stirrups", 150, "mm", slider=(50, 500, 10))
    meaning = "Number of legs (0: not known)"
    truss.input("n_legs", meaning, 0, slider=(0, 12, 1), integer=True, rare=True, role="bars")
    truss.count_of["A_sw"] = "n_legs"
    cot_theta = truss.input(
        "cot_theta", "Cotangent of the struts' angle", 2.5, slider=(1, 2.5, 0.05), at_most=5, symbol="cot θ"
    )
    f_ck = declare_f_ck(truss)
    f_yk = declare_f_yk(truss)
    z = truss.input(
        "z", "Lever arm", 0.9 * d, "mm", slider=(90, 1100, 5), rare=True, eq=clause("6.2.3"), role="lever arm"
    )
    sigma_cp = truss.input(
        "sigma_cp",
        "Mean axial stress, compression positive",
        0,
        "MPa",
        slider=(-2, 5, 0.1),
        signed=True,
        rare=True,
        role="load",
    )
    truss.require(z <= d, "The lever arm z = {z} cannot exceed the effective depth d = {d}.", z)
    truss.require(A_sl < b * d, "A_sl = {A_sl} is more than the whole web, {b} by {d}.", A_sl)
    truss.require(A_sw < b * s / 2, "Stirrups of A_sw = {A_sw} every {s} do not fit in a web of b = {b}.", A_sw)
    truss.warn((cot_theta < 1) | (cot_theta > 2.5), "cot θ = {cot_theta} is outside the recommended limits, 1 to 2.5.")
    f_cd = declare_f_cd(truss, f_ck).f_cd
    declare_f_yd(truss, f_yk)
    truss.warn(
        sigma_cp > 0.6 * f_cd,
        "An axial stress of {sigma_cp} uses up much of the struts' strength. That is not allowed for here.",
    )


def _declare_resistances(truss: Model) -> None:
    V, b, d, A_sl, A_sw, s, cot_theta = truss.variables("V b d A_sl A_sw s cot_theta")
    f_ck, z, sigma_cp, gamma_c, f_cd, f_yd = truss.variables("f_ck z sigma_cp gamma_c f_cd f_yd")
    rho_l = truss.step(
        "rho_l",
        "Ratio of tension steel",
        minimum(A_sl / (b * d), 0.02),
        eq=clause("6.2.2"),
        mistakes={"the ratio was not limited to 0.02": A_sl / (b * d)},
    )
    v_c, v_min = declare_concrete_shear(truss, d, rho_l, f_ck, gamma_c)
    axial = maximum(maximum(v_c, v_min) + 0.15 * minimum(sigma_cp, 0.2 * f_cd), 0)
    V_Rd_c = truss.step(
        "V_Rd_c",
        "Resistance without stirrups",
        cases(
            (abs(sigma_cp) > 0, axial * b * d, "axial force"), otherwise=(maximum(v_c, v_min) * b * d, "no axial force")
        ),
        "kN",
        eq=clause("(6.2)"),
        key=True,
        symbol="V_Rd,c",
        mistakes={"the lower limit v_min was not applied": v_c * b * d},
    )

    # The truss
    V_Rd_s = truss.step(
        "V_Rd_s",
        "Shear at which the stirrups yield",
        A_sw / s * z * f_yd * cot_theta,
        "kN",
        eq=clause("(6.8)"),
        key=True,
        symbol="V_Rd,s",
        mistakes={
            "d was used for the lever arm z": A_sw / s * d * f_yd * cot_theta,
            "tan θ was used for cot θ": A_sw / s * z * f_yd / cot_theta,
            "only one of two legs was counted": A_sw / 2 / s * z * f_yd * cot_theta,
        },
    )
    nu = declare_nu(truss, f_ck)
    V_Rd_max = truss.step(
        "V_Rd_max",
        "Shear at which the struts crush",
        b * z * nu * f_cd / (cot_theta + 1 / cot_theta),
        "kN",
        eq=clause("(6.9)"),
        key=True,
        symbol="V_Rd,max",
        note="if V_Ed is taken at d from the support, check the struts with the full force too",
        mistakes={
            "the factor ν for cracked concrete was left out": b * z * f_cd / (cot_theta + 1 / cot_theta),
            "d was used for the lever arm z": b * d * nu * f_cd / (cot_theta + 1 / cot_theta),
        },
    )
    truss.step(
        "V_Rd",
        "Shear resistance",
        maximum(V_Rd_c, minimum(V_Rd_s, V_Rd_max)),
        "kN",
        eq=clause("6.2.1 and 6.2.3"),
        note="for upright stirrups and a constant depth, without prestress or torsion",
        mistakes={"the concrete's resistance was added to that of the stirrups": V_Rd_c + V_Rd_s},
    )
    truss.step("F_td", "Extra tension in the bottom bars", 0.5 * V * cot_theta, "kN", eq=clause("(6.18)"))


def _declare_needs(truss: Model) -> None:
    V, b, d, A_sl, A_sw, s = truss.variables("V b d A_sl A_sw s")
    n_legs, cot_theta, f_ck, f_yk, z, nu = truss.variables("n_legs cot_theta f_ck f_yk z nu")
    f_cd, f_yd, V_Rd_c, V_Rd_max, V_Rd, F_td = truss.variables("f_cd f_yd V_Rd_c V_Rd_max V_Rd F_td")
    needed = V > V_Rd_c
    a_sw_min = truss.step(
        "a_sw_min",
        "Least stirrup area per length, A_sw / s",
        0.08 * sqrt(f_ck.number_in("MPa")) * MPA / f_yk * b,
        "mm²/m",
        eq=clause("(9.5N)"),
        symbol="a_sw,min",
    )
    for_strength = V / (z * f_yd * cot_theta)
    a_sw_req = truss.step(
        "a_sw_req",
        "Stirrup area needed per length, A_sw / s",
        cases(
            (needed, maximum(for_strength, a_sw_min), "stirrups carry the shear"), otherwise=(a_sw_min, "least steel")
        ),
        "mm²/m",
        eq=clause("(6.8)"),
        key=True,
        symbol="a_sw,req",
        mistakes={"the concrete's resistance was subtracted from the shear": (V - V_Rd_c) / (z * f_yd * cot_theta)},
    )
    s_max = truss.step("s_max", "Largest spacing allowed", 0.75 * d, "mm", eq=clause("(9.6N)"))
    reserve = b * z * nu * f_cd / V
    can_stand = b * z * nu * f_cd >= 2 * V
    cot_theta_max = truss.step(
        "cot_theta_max",
        "Largest cot θ at which the struts hold",
        minimum((reserve + sqrt(maximum(reserve**2 - 4, 0))) / 2, 2.5),
        when=(needed & can_stand, "no truss is needed, or its struts crush at any angle"),
        symbol="cot θ_max",
    )
    too_flat = (needed & can_stand & (V > V_Rd_max), "the struts hold, or no angle helps")
    truss.step("cot_theta_use", "Suggested cot θ", floor(100 * cot_theta_max) / 100, when=too_flat, symbol="cot θ_use")

    stirrups = (A_sw > 0, "no stirrups")
    truss.verify("u_strut", "Crushing of the struts", V <= V_Rd_max, advice="Lower cot θ, or enlarge the web.")
    truss.verify(
        "u_min", "Least stirrups", a_sw_min <= A_sw / s, when=stirrups, advice="Use thicker or closer stirrups."
    )
    truss.verify("u_s", "Spacing of the stirrups", s <= s_max, when=stirrups, advice="Put the stirrups closer.")
    truss.verify(
        "utilisation",
        "Shear",
        V <= V_Rd,
        key=True,
        advice="The stirrups must give {a_sw_req}, and the struts must hold.",
    )
    widest = minimum(0.75 * d, Constant(600, "mm"))
    s_t_max = truss.step(
        "s_t_max", "Largest spacing of the legs across the web", widest, "mm", eq=clause("(9.8N)"), symbol="s_t,max"
    )
    counted = ((A_sw > 0) & (n_legs > 0), "the number of legs is not known")
    across = cases((n_legs > 1, (b - 2 * LEG_TO_FACE) / (n_legs - 1), "several legs"), otherwise=(b, "one leg"))
    note = "the outer legs are taken 40 mm inside the faces"
    s_t = truss.step("s_t", "Spacing of the legs across the web", across, "mm", when=counted, note=note)
    legs = maximum(1 + ceil((b - 2 * LEG_TO_FACE) / s_t_max), 2)
    n_min = truss.step("n_min", "Least number of legs", legs, eq=clause("9.2.2"))
    advice = "Use at least {n_min} legs."
    truss.verify(
        "u_t", "Spacing of the legs across the web", s_t <= s_t_max, eq=clause("9.2.2"), when=counted, advice=advice
    )
    truss.warn(
        (A_sw > 0) & (n_legs <= 0) & (n_min > 2),
        "A web of {b} needs at least {n_min} legs, no more than {s_t_max} apart. "
        "To have that checked, give the stirrups "
        "as bars, such as 4Ø8, or give n_legs.",
        redraws=False,
    )
    truss.warn(
        needed & (A_sw > 0) & (F_td > A_sl * f_yd),
        "The truss pulls on the tension bars with {F_td}, which is more than A_sl = {A_sl} can carry. "
        "Anchor more bars, or lower cot θ.",
        redraws=False,
    )
    suggest_stirrups(truss, a_sw_req, s, s_max, n_min, (V <= V_Rd_max) & (needed | (A_sw > 0)))
    truss.remark(~needed & (A_sw <= 0), "A slab needs no stirrups here. A beam still needs the least, {a_sw_min}.")
    truss.remark(too_flat[0], "The struts would hold with cot θ up to {cot_theta_use}.")
    truss.verdict(can_stand, "", "The struts crush at any angle. Enlarge the web, or use stronger concrete.")
