"""The crack width of a beam or slab, by SP 63.13330."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Step
from rcwidgets.parts.sections.sp63_service import declare_member
from rcwidgets.parts.sp63 import clause
from rcwidgets.parts.sp63_cracks import declare_spacing, declare_stresses, opening


def declare(cracks: Model) -> None:
    member = declare_member(cracks)
    M, M_l, section, _, R_b_ser, _, R_s_ser, y_t, M_crc, cracked = member
    E_s = section.E_s
    d_s = cracks.input("d_s", "Diameter of the tension bars", 20, "mm", slider=(6, 40, 1), keep_unit=True)
    cracks.diameter_of["A_s"] = "d_s"
    a_lim_l = cracks.input(
        "a_lim_l",
        "Long-term width allowed",
        0.3,
        "mm",
        slider=(0.1, 0.4, 0.05),
        rare=True,
        keep_unit=True,
        role="other",
    )
    a_lim = cracks.input(
        "a_lim",
        "Width allowed under all loads",
        0.4,
        "mm",
        slider=(0.1, 0.5, 0.05),
        rare=True,
        keep_unit=True,
        role="other",
    )
    cracks.require(d_s < 2 * section.a, "Bars of d_s = {d_s} would stick out of the concrete at a = {a}.", d_s)

    _, _, sigma_s, sigma_sl, sigma_crc = declare_stresses(cracks, section, R_b_ser, M, M_l, M_crc, clause("8.2.16"))
    l_s = declare_spacing(cracks, section, y_t, d_s, clause("8.2.17"))
    surface = cases(
        (R_s_ser > Constant(240, "MPa"), 0.5, "ribbed bars"), otherwise=(0.8, "plain bars, as of class A240")
    )
    phi_2 = cracks.step("phi_2", "Factor for the bars' surface", surface, eq=clause("8.2.15"))
    when_cracked = (cracked, "no cracks")

    def _mean_over_peak(name: str, meaning: str, stress: Expr) -> Step:
        formula = cases(
            (stress > sigma_crc, 1 - 0.8 * sigma_crc / stress, "usual case"), otherwise=(0.2, "least value")
        )
        slips = {"the factor 0.8 was left out": 1 - sigma_crc / maximum(stress, sigma_crc)}
        return cracks.step(name, meaning, formula, eq=clause("8.2.18"), when=when_cracked, mistakes=slips)

    def _part(name: str, meaning: str, factors: Expr, stress: Expr) -> Step:
        formula = opening(factors, stress, E_s, l_s)
        return cracks.step(name, meaning, formula, "mm", eq=clause("8.2.15"), when=when_cracked, keep_unit=True)

    psi_sl = _mean_over_peak("psi_sl", "Mean over peak steel strain, long-term", sigma_sl)
    psi_s = _mean_over_peak("psi_s", "Mean over peak steel strain, all loads", sigma_s)
    a_crc_l = cracks.step(
        "a_crc_l",
        "Long-term crack width",
        cases(
            (cracked, opening(Constant(1.4, symbol="phi_1") * phi_2 * psi_sl, sigma_sl, E_s, l_s), "cracked"),
            otherwise=(0, "uncracked"),
        ),
        "mm",
        eq=clause("8.2.15"),
        key=True,
        symbol="a_crc,1",
        note="φ_1 = 1.4 allows for the load's duration",
        keep_unit=True,
        mistakes={"the factor 1.4 for a long-term load was left out": opening(phi_2 * psi_sl, sigma_sl, E_s, l_s)},
        role="long-term",
    )
    a_crc_2 = _part("a_crc_2", "Short-term width under all loads", phi_2 * psi_s, sigma_s)
    a_crc_3 = _part("a_crc_3", "Short-term width under the long-term load", phi_2 * psi_sl, sigma_sl)
    a_crc = cracks.step(
        "a_crc",
        "Crack width under all loads",
        cases((cracked, a_crc_l + a_crc_2 - a_crc_3, "cracked"), otherwise=(0, "uncracked")),
        "mm",
        eq=clause("8.2.7"),
        key=True,
        keep_unit=True,
        mistakes={"the long-term load was counted twice": a_crc_l + a_crc_2},
    )
    ADVICE = "Add steel, or use more and thinner bars."
    cracks.verify(
        "u_stress", "Steel stress", sigma_s <= R_s_ser, eq=clause("8.2.16"), when=when_cracked, advice="Add bars."
    )
    u_l = cracks.verify("u_l", "Long-term crack width", a_crc_l <= a_lim_l, eq=clause("8.2.6"), advice=ADVICE)
    u_all = cracks.verify("u_all", "Crack width under all loads", a_crc <= a_lim, eq=clause("8.2.6"), advice=ADVICE)
    cracks.step("utilisation", "Utilisation of the widths allowed", maximum(u_l, u_all), key=True)
    cracks.warn(
        cracked & (sigma_s > R_s_ser),
        "The bars yield: σ_s = {sigma_s} is above {R_s_ser}. "
        "These formulas need elastic steel, so the cracks are wider.",
    )
