"""The deflection of a beam or slab from its curvature, by EN 1992-1-1:2004."""

from rcwidgets.core.expression import cases
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause
from rcwidgets.parts.sections.ec2_service import declare_cracked, declare_cracking, declare_section
from rcwidgets.parts.sections.spans import LIMIT_DEPENDS, declare_span

DEEPEN = "Deepen the section: that helps most."


def declare(deflection: Model) -> None:
    section = declare_section(deflection)
    M, duration, M_max, b, h, d, A_s, A_sc, d_2, f_ck, _, E_cm, _, E_s, tee = section
    L, S, is_cantilever = declare_span(deflection, h)
    creep = deflection.input(
        "creep",
        "Creep coefficient, under long-term load",
        2,
        slider=(0, 5, 0.1),
        at_least=0,
        symbol="phi_t",
        role="material",
    )
    eps_cs = deflection.input(
        "eps_cs",
        "Free shrinkage, under long-term load",
        0.0004,
        slider=(0, 0.0008, 0.00005),
        at_least=0,
        at_most=0.002,
        rare=True,
        role="material",
    )
    n_lim = deflection.input(
        "n_lim", "Span over the deflection allowed", 250, slider=(120, 500, 10), rare=True, role="other"
    )

    E_c_eff = deflection.step(
        "E_c_eff",
        "Effective modulus of concrete",
        duration.pick({"short": E_cm, "long": E_cm / (1 + creep)}),
        "MPa",
        eq=clause("(7.20)"),
        symbol="E_c,eff",
        mistakes={"creep was left out": E_cm, "the 1 was left out of 1 + φ": E_cm / creep},
        note="the default creep and shrinkage are only illustrative; give those of your concrete",
    )
    short_term = {"the short-term modulus was used": E_s / E_cm}
    alpha = deflection.step("alpha_e", "Modular ratio", E_s / E_c_eff, mistakes=short_term)
    first_moment, area = b * h**2 / 2 + alpha * (A_s * d + A_sc * d_2), b * h + alpha * (A_s + A_sc)
    flanged = (first_moment + tee.overhangs * tee.h_f / 2) / (area + tee.overhangs)
    centroid = tee.by_shape(first_moment / area, flanged)
    x_I = deflection.step("x_I", "Compressed depth, uncracked", centroid, "mm")
    whole = b * h**3 / 12 + b * h * (h / 2 - x_I) ** 2 + alpha * (A_s * (d - x_I) ** 2 + A_sc * (x_I - d_2) ** 2)
    inertia = tee.by_shape(whole, whole + tee.overhang_inertia(x_I - tee.h_f / 2))
    I_I = deflection.step("I_I", "Second moment of area, uncracked", inertia, "mm⁴")
    # A member cracks when it is first loaded, so the bars' share, which grows with creep, is left out of this moment.
    plain = declare_cracking(deflection, section)
    M_cr = deflection.input(
        "M_cr",
        "Cracking moment of the concrete alone",
        plain,
        "kN·m",
        slider=(1, 200, 0.5),
        rare=True,
        eq=clause("7.1"),
        role="other",
    )
    x, I_II, _ = declare_cracked(deflection, section, alpha, M_cr)
    beta = deflection.step(
        "beta", "Factor for the load's duration", duration.pick({"short": 1, "long": 0.5}), eq=clause("7.4.3")
    )
    cracked = M_max > M_cr
    zeta = deflection.step(
        "zeta",
        "Share of the member that acts as cracked",
        cases((cracked, 1 - beta * (M_cr / M_max) ** 2, "cracked"), otherwise=(0, "uncracked")),
        eq=clause("(7.19)"),
        key=True,
        mistakes={"the ratio of the moments was not squared": 1 - beta * M_cr / M_max},
    )
    kappa_M = deflection.step(
        "kappa_M",
        "Curvature from the load",
        M / E_c_eff * (zeta / I_II + (1 - zeta) / I_I),
        "1/m",
        eq=clause("(7.18)"),
        key=True,
        mistakes={
            "the stiffnesses were averaged, not the curvatures": M / E_c_eff / (zeta * I_II + (1 - zeta) * I_I),
            "ζ was given to the uncracked section": M / E_c_eff * (zeta / I_I + (1 - zeta) / I_II),
        },
    )
    lasting = (duration.is_("long"), "shrinkage takes time")
    S_I = deflection.step(
        "S_I", "First moment of the bars, uncracked", A_s * (d - x_I) - A_sc * (x_I - d_2), "mm³", when=lasting
    )
    S_II = deflection.step(
        "S_II", "First moment of the bars, cracked", A_s * (d - x) - A_sc * (x - d_2), "mm³", when=lasting
    )
    shrinking = eps_cs * alpha * (zeta * S_II / I_II + (1 - zeta) * S_I / I_I)
    kappa_cs = deflection.step(
        "kappa_cs", "Curvature from shrinkage", shrinking, "1/m", eq=clause("(7.21)"), when=lasting
    )
    f = deflection.step(
        "f",
        "Deflection",
        cases(
            (duration.is_("short"), S * L**2 * kappa_M, "short-term"),
            (is_cantilever, L**2 * (S * kappa_M + kappa_cs / 2), "long-term, cantilever"),
            otherwise=(L**2 * (S * kappa_M + kappa_cs / 8), "long-term, span"),
        ),
        "mm",
        eq=clause("7.4.3"),
        key=True,
        keep_unit=True,
        mistakes={"shrinkage was left out": S * L**2 * kappa_M},
    )
    f_max = deflection.step(
        "f_max", "Deflection allowed", L / n_lim, "mm", eq=clause("7.4.1"), keep_unit=True, note=LIMIT_DEPENDS
    )
    deflection.verify("utilisation", "Deflection", abs(f) <= f_max, key=True, advice=DEEPEN)
    deflection.warn(
        duration.is_("long") & (M * x / I_II > 0.45 * f_ck) & cracked,
        "The concrete's lasting stress, {sigma_c}, is above 0.45 f_ck. It creeps more than a usual coefficient says.",
    )
