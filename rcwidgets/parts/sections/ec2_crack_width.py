"""The crack width of a beam or slab, by EN 1992-1-1:2004."""

from rcwidgets.core.expression import Constant, cases, pi
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause
from rcwidgets.parts.sections.ec2_service import declare_cracked, declare_cracking, declare_section


def declare(width: Model) -> None:
    section = declare_section(width)
    _, duration, M_max, b, h, d, A_s, _, _, _, f_ctm, E_cm, f_yk, E_s, tee = section
    phi = width.input(
        "phi", "Diameter of the ribbed tension bars", 20, "mm", slider=(6, 40, 1), keep_unit=True, role="diameter"
    )
    width.diameter_of["A_s"] = "phi"
    one_row = maximum(h - d - phi / 2, Constant(10, "mm"))
    cover = width.input("cover", "Cover to the tension bars", one_row, "mm", slider=(10, 80, 1), symbol="c")
    bar = pi * phi**2 / 4
    spacing = width.input(
        "spacing", "Spacing of the bars", b * bar / A_s, "mm", slider=(40, 400, 5), rare=True, symbol="s", role="bars"
    )
    w_max = width.input(
        "w_max", "Crack width allowed", 0.3, "mm", slider=(0.1, 0.4, 0.05), rare=True, keep_unit=True, role="other"
    )
    creep = width.input(
        "creep",
        "Creep coefficient, for the stresses",
        0,
        slider=(0, 4, 0.1),
        at_least=0,
        rare=True,
        symbol="phi_t",
        role="material",
    )
    k_3 = width.input("k_3", "National factor on the cover", 3.4, slider=(0, 4, 0.1), at_least=0, rare=True)
    k_4 = width.input("k_4", "National factor on the bars", 0.425, slider=(0.3, 0.5, 0.005), rare=True)
    alpha_e = width.input(
        "alpha_e", "Modular ratio", E_s / E_cm, slider=(4, 25, 0.1), rare=True, eq=clause("7.3.4"), role="material"
    )
    width.warn(
        cover + phi / 2 > h - d + Constant(5, "mm"),
        "Bars of {phi} with a cover of {cover} do not fit below d = {d} in a depth of {h}. Check these four.",
    )
    width.warn(A_s < 0.99 * bar, "A_s = {A_s} is less than one bar of {phi}. Check both.")

    cracking = declare_cracking(width, section)
    M_cr = width.step("M_cr", "Cracking moment of the concrete alone", cracking, "kN·m", eq=clause("7.1"))
    crept = cases(
        (duration.is_("long") & (creep > 0), alpha_e * (1 + creep), "with creep"), otherwise=(alpha_e, "without creep")
    )
    alpha = width.step("alpha", "Modular ratio for the stresses", crept)
    x, _, sigma_s = declare_cracked(width, section, alpha, M_cr, key=True)
    h_c_ef = width.step(
        "h_c_ef",
        "Depth of the concrete layer round the bars",
        minimum(2.5 * (h - d), (h - x) / 3, h / 2),
        "mm",
        eq=clause("7.3.2"),
        symbol="h_c,ef",
        mistakes={"only 2.5 (h − d) was tried": 2.5 * (h - d)},
    )
    rho = width.step(
        "rho_p_eff",
        "Steel ratio of the layer round the bars",
        A_s / (b * h_c_ef),
        eq=clause("(7.10)"),
        symbol="rho_p,eff",
        mistakes={"the whole section b d was used": A_s / (b * d)},
    )
    k_t = width.step(
        "k_t", "Factor for the load's duration", duration.pick({"short": 0.6, "long": 0.4}), eq=clause("7.3.4")
    )
    mean = (sigma_s - k_t * (f_ctm / rho) * (1 + alpha_e * rho)) / E_s
    eps_diff = width.step(
        "eps_diff",
        "Mean strain of steel less that of concrete",
        maximum(mean, 0.6 * sigma_s / E_s),
        eq=clause("(7.9)"),
        mistakes={
            "the lower limit was not applied": mean,
            "the concrete between the cracks was left out": sigma_s / E_s,
        },
    )
    k_1, k_2 = Constant(0.8, symbol="k_1"), Constant(0.5, symbol="k_2")  # ribbed bars, in bending
    widest = 5 * (cover + phi / 2)
    s_r_max = width.step(
        "s_r_max",
        "Largest spacing of the cracks",
        cases(
            (spacing <= widest, k_3 * cover + k_1 * k_2 * k_4 * phi / rho, "bars close together"),
            otherwise=(1.3 * (h - x), "bars far apart"),
        ),
        "mm",
        eq=clause("(7.11) and (7.14)"),
        key=True,
        symbol="s_r,max",
        mistakes={
            "k_2 = 1, which is for pure tension, was used": k_3 * cover + k_1 * k_4 * phi / rho,
            "the distance to the bars' centre was taken for the cover": k_3 * (h - d) + k_1 * k_2 * k_4 * phi / rho,
        },
        note="k_1 = 0.8 is for ribbed bars, and k_2 = 0.5 for bending",
    )
    cracked = M_max > M_cr
    opened = cases((cracked, s_r_max * eps_diff, "cracked"), otherwise=(0, "uncracked"))
    w_k = width.step("w_k", "Crack width", opened, "mm", eq=clause("(7.8)"), key=True, keep_unit=True)

    k = width.lookup(
        "k", "Factor for uneven stress in deep webs", h, {300: 1, 800: 0.65}, hold_ends=True, eq=clause("7.3.2")
    )
    least = tee.by_shape(*(0.4 * k * f_ctm * area / f_yk for area in (b * h / 2, b * width.variable("y_t"))))
    A_s_min = width.step("A_s_min", "Least steel to control cracks", least, "mm²", eq=clause("(7.1)"), symbol="A_s,min")
    width.verify("u_min", "Least steel", A_s_min <= A_s, advice="Add bars, or they will yield at the first crack.")
    width.verify(
        "u_stress",
        "Steel stress",
        sigma_s <= 0.8 * f_yk,
        eq=clause("7.2"),
        when=(cracked, "no cracks"),
        advice="Add bars.",
    )
    width.verify(
        "utilisation", "Crack width", w_k <= w_max, key=True, advice="Add steel, or use more and thinner bars."
    )
    width.warn(
        cracked
        & (A_s > 1.5 * bar)
        & (spacing <= widest)
        & (abs(spacing * A_s / (b * bar) - 1) < 1e-6)
        & (b - 2 * cover - phi > widest * (A_s / bar - 1))
        & (b < Constant(800, "mm")),
        "The bars are taken as evenly spread, {spacing} apart. "
        "If the outer ones lie in the corners, they are more than "
        "5 (c + φ/2) apart, and the cracks between them are wider. Give the true spacing.",
    )
