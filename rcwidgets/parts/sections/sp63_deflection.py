"""The curvature and deflection of a beam or slab, by SP 63.13330."""

from rcwidgets.core.expression import Expr, cases
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Step
from rcwidgets.parts.material_classes import CONCRETE
from rcwidgets.parts.sections.sp63_service import declare_member
from rcwidgets.parts.sections.spans import LIMIT_DEPENDS, declare_span
from rcwidgets.parts.sp63 import clause
from rcwidgets.parts.sp63_cracks import SHORT_TERM_STRAIN

# By the air's humidity: the long-term reduced strain (table 6.10), and the creep of B10 to B60 (table 6.12).
STRAIN = {"40 to 75 %": 0.0028, "above 75 %": 0.0024, "below 40 %": 0.0034}
CREEP = {
    "40 to 75 %": (3.9, 3.4, 2.8, 2.5, 2.3, 2.1, 1.9, 1.8, 1.6, 1.5, 1.4),
    "above 75 %": (2.8, 2.4, 2.0, 1.8, 1.6, 1.5, 1.4, 1.3, 1.2, 1.1, 1.0),
    "below 40 %": (5.6, 4.8, 4.0, 3.6, 3.2, 3.0, 2.8, 2.6, 2.4, 2.2, 2.0),
}
UNCRACKED, CRACKED = clause("8.2.26"), clause("8.2.27")


def declare(sag: Model) -> None:
    member = declare_member(sag)
    M, M_l, section, R_b, R_b_ser, E_b, R_s_ser, _, M_crc, cracked = member
    b, h, _, h_0, A_s, E_s, _ = section
    L, S, is_cantilever = declare_span(sag, h)
    humidity = sag.choice("humidity", "Humidity of the air", STRAIN, role="material")
    n_lim = sag.input("n_lim", "Span over the deflection allowed", 200, slider=(120, 500, 10), rare=True, role="other")

    def _creep_in(name: str, air: str) -> Step:
        rows = dict(zip((row.R_b for row in CONCRETE.values()), CREEP[air], strict=True))
        when = (humidity.is_(air), "the air has another humidity")
        return sag.step(
            name, f"Creep coefficient at a humidity of {air}", Lookup(R_b, rows, ""), eq=clause("table 6.12"), when=when
        )

    by_air = {air: _creep_in(name, air) for name, air in zip(("phi_usual", "phi_damp", "phi_dry"), CREEP, strict=True)}
    phi_b_cr = sag.step("phi_b_cr", "Creep coefficient", humidity.pick(by_air), symbol="phi_b,cr")

    def _uncracked_stiffness(tag: str, term: str, modulus: Expr) -> Step:
        E = sag.step(f"E_{tag}", f"Modulus of uncracked concrete, {term}", modulus, "MPa", eq=UNCRACKED)
        y = sag.step(f"y_{tag}", f"Depth in tension, {term}", section.depth_in_tension(E_s / E), "mm")
        stiffness = section.uncracked_inertia(E_s / E, y, E)
        return sag.step(f"D_{tag}", f"Stiffness without cracks, {term}", stiffness, "kN·m²", eq=UNCRACKED)

    D_sh = _uncracked_stiffness("sh", "short-term", 0.85 * E_b)
    D_l = _uncracked_stiffness("l", "long-term", E_b / (1 + phi_b_cr))

    when = (cracked, "no cracks")
    mu = sag.step("mu", "Steel ratio", A_s / (b * h_0), when=when)
    eps_l = sag.step(
        "eps_l", "Reduced strain of concrete, long-term", humidity.pick(STRAIN), eq=clause("table 6.10"), when=when
    )
    psi_s = sag.step(
        "psi_s", "Mean over peak steel strain, all loads", 1 - 0.8 * M_crc / M, eq=clause("8.2.18"), when=when
    )
    # Below the cracking moment the formula would make the bars ever stiffer, so it is held at its value there.
    held = 1 - 0.8 * M_crc / maximum(M_l, M_crc)
    psi_sl = sag.step("psi_sl", "Mean over peak steel strain, long-term", held, eq=clause("8.2.18"), when=when)

    def _curvature(number: int, load: str, moment: Expr, psi: Expr, strain: Expr | float, uncracked: Expr) -> Step:
        ratio = E_s * strain / (psi * R_b_ser)
        alpha = sag.step(f"alpha_{number}", f"Modular ratio: {load}", ratio, eq=clause("8.2.30"), when=when)
        x = sag.step(f"x_{number}", f"Compressed depth: {load}", section.compressed_depth(mu, alpha), "mm", when=when)
        cracked_alone = section.with_lever_arm(x, lambda z: E_s * (A_s * z * (h_0 - x)))
        D = sag.step(
            f"D_{number}",
            f"Stiffness: {load}",
            section.with_lever_arm(x, lambda z: minimum(E_s / psi * (A_s * z * (h_0 - x)), uncracked)),
            "kN·m²",
            eq=CRACKED,
            when=when,
            mistakes={"the concrete between the cracks, ψ_s, was left out": cracked_alone},
        )
        slips = {} if moment is M else {"the whole moment was used, not its long-term part": M / D}
        meaning = f"Curvature: {load}"
        return sag.step(f"kappa_{number}", meaning, moment / D, "1/m", eq=clause("8.2.25"), when=when, mistakes=slips)

    kappa_1 = _curvature(1, "all loads, short-term", M, psi_s, SHORT_TERM_STRAIN, D_sh)
    kappa_2 = _curvature(2, "long-term load, at first", M_l, psi_sl, SHORT_TERM_STRAIN, D_sh)
    kappa_3 = _curvature(3, "long-term load, in the end", M_l, psi_sl, eps_l, D_l)
    kappa = sag.step(
        "kappa",
        "Full curvature, 1/r",
        cases((cracked, kappa_1 - kappa_2 + kappa_3, "cracked"), otherwise=((M - M_l) / D_sh + M_l / D_l, "uncracked")),
        "1/m",
        eq=clause("8.2.24"),
        key=True,
        mistakes={
            "the long-term load was counted twice": kappa_1 + kappa_3,
            "the second curvature was added, not subtracted": kappa_1 + kappa_2 + kappa_3,
        },
    )
    at_once = cases((cracked, S * L**2 * kappa_1, "cracked"), otherwise=(S * L**2 * M / D_sh, "uncracked"))
    sag.step("f_sh", "Deflection when first loaded", at_once, "mm", key=True, keep_unit=True)
    f = sag.step("f", "Deflection in the end", S * L**2 * kappa, "mm", eq=clause("8.2.21"), key=True, keep_unit=True)
    allowed = cases((is_cantilever, 2 * L / n_lim, "cantilever"), otherwise=(L / n_lim, "span"))
    f_ult = sag.step("f_ult", "Deflection allowed", allowed, "mm", eq="SP 20.13330", keep_unit=True, note=LIMIT_DEPENDS)
    sag.verify("utilisation", "Deflection", f <= f_ult, key=True, advice="Deepen the section: that helps most.")
    sag.warn(
        cracked & (M > R_s_ser * A_s * 0.9 * h_0),
        "Under M = {M} the bars are at or near yield. These formulas need elastic steel, so the deflection is larger.",
    )
