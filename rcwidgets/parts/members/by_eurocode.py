"""What EN 1992-1-1 puts into a continuous beam or a one-way slab."""

from collections.abc import Callable, Mapping
from typing import Any

from rcwidgets.core.composing import highest_of
from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import floor, maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.parts import eurocode
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.eurocode import NORMAL_STRENGTH, clause
from rcwidgets.parts.members.layout import Layout, by_layout, only
from rcwidgets.parts.members.pieces import Piece
from rcwidgets.parts.members.redistribution import UNEQUAL_SPANS, normal_hinge
from rcwidgets.parts.members.reinforcement import (
    DEEPEN,
    THICKEN,
    UNCONFIRMED,
    Code,
    advise,
    is_beam,
    is_slab,
    rounded_down,
)
from rcwidgets.parts.sections import ec2_anchorage, ec2_bending, ec2_crack_width, ec2_deflection, ec2_shear
from rcwidgets.parts.sections.ec2_concrete_shear import declare_nu
from rcwidgets.parts.sections.lengths import provided

BENDING = Piece.of("ec2-bending", ec2_bending.declare, "Bending")
SHEAR = Piece.of("ec2-shear", ec2_shear.declare, "Shear")
CRACKS = Piece.of("ec2-crack-width", ec2_crack_width.declare, "Cracks")
DEFLECTION = Piece.of("ec2-deflection", ec2_deflection.declare, "Deflection")
ANCHORAGE = Piece.of("ec2-anchorage", ec2_anchorage.declare, "Anchorage")
NO_COMPRESSION_BARS = {"d_2": 1, "sigma_sc_lim": 0, "sigma_sc_req": 0, "sigma_sc": 0}


class Eurocode(Code):
    materials = tuple(
        "f_ck f_yk E_s gamma_c f_cd f_yd f_ctm E_cm f_ctd nu lam eta eps_cu3 xi_lim xi_y cot_theta a_l "  # noqa: SIM905
        "w_max creep eps_cs n_lim".split()
    )
    factors = (1.35, 1.5)
    long_term = ("Quasi-permanent share of the live load", 0.3)
    sags_under_lasting = True
    flange_eq = clause("5.3.2.1")
    depth, resistance, anchorage, least_anchorage = "d", "M_Rd", "l_bd", "l_b_min"
    crack_checks = ("u_min_w", "utilisation_w", "u_stress_k")
    stirrup_checks = ("u_V", "u_min_v", "u_s_v")

    def declare_materials(self, model: Model) -> None:
        f_ck = eurocode.declare_f_ck(model, "C30/37")
        f_yk = eurocode.declare_f_yk(model)
        declare_E_s(model)
        eurocode.declare_f_cd(model, f_ck)
        eurocode.declare_f_yd(model, f_yk)
        eurocode.declare_f_ctm(model, f_ck)
        eurocode.declare_E_cm(model, f_ck)
        declare_nu(model, f_ck)
        for other, offer, kept in (
            (BENDING, "xi_lim", "lam eta eps_cu3 xi_y"),
            (ANCHORAGE, "", "f_ctd"),
            (CRACKS, "w_max", "w_max"),
            (DEFLECTION, "creep eps_cs n_lim", "creep"),
        ):
            known = {name: model.variable(name) for name in ("f_ck", "f_yd", "f_ctm", "E_s", "gamma_c")}
            bind = {name: value for name, value in known.items() if name in other.inputs or name in other.steps}
            model.use(other, "", "", bind, offer=offer, only=kept, quiet=True)
        h, a = model.variables("h a")
        meaning = "Largest cotangent of the struts' angle"
        cot_theta = model.input(
            "cot_theta", meaning, 2.5, slider=(1, 2.5, 0.05), at_least=1, at_most=2.5, rare=True, symbol="cot θ_max"
        )
        only(is_beam(model), cot_theta)
        shift = cases((is_slab(model)[0], h - a, "no stirrups"), otherwise=(0.9 * (h - a) * cot_theta / 2, "stirrups"))
        model.step("a_l", "Shift of the moment diagram", shift, "mm", eq=clause("9.2.1.3"), note=UNCONFIRMED)
        model.input("d_max", "Thickest bar to choose", 32, "mm", slider=(8, 32, 1), at_least=6, rare=True, role="bars")
        widest = minimum(2 * h, Constant(250, "mm"))
        model.step("s_bars_max", "Largest spacing of a slab's bars", widest, "mm", eq=clause("9.3.1.1"), symbol="s_max")

    def declare_hinges(self, model: Model, layout: Layout) -> Mapping[str, Callable[[Expr], Expr]]:
        r, f_ck, xi_lim, eps_cu3 = model.variables("redistribution f_ck xi_lim eps_cu3")
        model.require(
            (r <= 0) | ~layout.unequal_by(UNEQUAL_SPANS),
            "Eurocode 2 allows redistribution only where no span is over twice as long as its neighbour. "
            "Set redistribution to 0.",
            r,
        )
        model.warn(
            r > 0.2, "A redistribution of {redistribution} needs steel of class B or C. Welded mesh is often class A."
        )
        strong = (1 - r - 0.54) / (1.25 * (0.6 + 0.0014 / eps_cu3))
        limit = cases(
            (r <= 0, xi_lim, "no redistribution"),
            (f_ck <= NORMAL_STRENGTH, minimum(normal_hinge(r), xi_lim), "up to C50/60"),
            otherwise=(minimum(strong, xi_lim), "above C50/60; not confirmed"),
        )
        model.step("xi_hinge", "Largest x/d at a support", limit, eq=clause("5.5"), role="share")
        return {}

    def flange_width(self, model: Model, layout: Layout, span: int) -> Expr:
        b, b_slab, sides = model.variables("b b_slab sides")
        L, has = layout.L[span], layout.has_span(span)
        held = [(layout.hogs(support)[0], Constant(1), Constant(0)) for support in (span - 1, span)]
        share = by_layout(lambda left, right: (1, 0.85, 0.7)[int(left.value + right.value)] * L, *held)
        flanged = model.variable("h_f") > 0
        when = (flanged & has[0] if has else flanged, "there is no flange, or no such span")
        l_0 = model.step(f"l_0_{span}", "Distance between points of zero moment", share, "mm", when=when)
        clear = (b_slab - b) / 2
        return b + sides * minimum(0.2 * clear + 0.1 * l_0, 0.2 * l_0, clear)

    def declare_section(self, model: Model, face: str, bars: Mapping[str, object]) -> None:
        h, a, M, M_ser, M_l, A_s, d_bar = model.variables("h a M M_ser M_l A_s d_bar")
        d = model.step("d", "Effective depth", h - a, "mm", role="effective depth")
        flange = {"h_f": model.variable("h_f"), "b_f": model.variable("b_f")} if face == "bottom" else {}
        kept = "A_s_req M_Rd xi utilisation u_min u_max u_width"
        self.section(model, BENDING, "", {"M": M, "d": d, **bars, **flange, **NO_COMPRESSION_BARS}, only=kept)
        limit = model.variable("xi_lim" if face == "bottom" else "xi_hinge")
        model.verify("u_xi", "Ductility", model.variable("xi") <= limit, eq=clause("5.5 and 5.6.3"), advice=DEEPEN)
        service = {"M_max": M_ser, "d": d, "A_s": A_s, "phi": d_bar, "d_2": 1, **flange}
        width = self.section(model, CRACKS, "w", service | {"M": M_l}, only="u_min utilisation")
        same = {name: width[name] for name in ("M_cr", "alpha", "x", "I_II")}
        stress = self.section(model, CRACKS, "k", service | same | {"M": M_ser}, only="u_stress", subscript="k")
        model.step("u_crack", "Highest utilisation in service", highest_of([width["utilisation"], stress["u_stress"]]))
        poor = cases((h > Constant(250, "mm"), 0.7, "top bars: poor bond"), otherwise=(1, "a thin member: good bond"))
        bond = {"phi": d_bar, "eta_1": poor if face == "top" else 1, "alpha_235": 1, "alpha_1": 1, "alpha_4": 1}
        self.section(model, ANCHORAGE, "", bond | {"sigma_sd": model.variable("f_yd")}, only="l_bd")

    def _reduced_shear(self, model: Model) -> Expr:
        V_face, L, g_d, q_d, d = model.variables("V_face L g_d q_d depth")
        reduced = V_face - (g_d + q_d) * minimum(d, L / 8)
        return model.step("V_Ed", "Shear force at d from the face", reduced, "kN", eq=clause("6.2.1"), role="load")

    def declare_stirrups(self, model: Model, A_sw: Expr) -> None:
        V_face, d, s_w, legs, flattest = model.variables("V_face depth s_w legs cot_theta")
        V = self._reduced_shear(model)
        truss = {"d": d, "A_sw": A_sw, "s": s_w, "n_legs": legs, "A_sl": 0, "V_Rd_c": 0}
        struts = self.section(model, SHEAR, "t", truss | {"V": V_face}, only="cot_theta_max", subscript="strut")
        holding = struts["cot_theta_max"]
        angle = cases(
            (holding >= flattest, flattest, "the struts hold"),
            (holding >= 1, floor(20 * holding) / 20, "steeper, so that the struts hold"),
            otherwise=(1, "the struts crush at any angle"),
        )
        cot_theta = model.step("cot_theta_use", "Cotangent of the struts' angle", angle, symbol="cot θ")
        bind = truss | {"V": V, "cot_theta": cot_theta, "z": struts["z"]}
        part = self.section(model, SHEAR, "v", bind, only="a_sw_req V_Rd_s V_Rd_max u_min u_s u_t")
        advise(part, ["u_t"], "Use more legs.")
        model.verify("u_V", "Shear", V <= part["V_Rd_s"], eq=clause("6.2.3"), advice="Use thicker or closer stirrups.")
        model.verify("u_strut", "Crushing of the struts", V_face <= part["V_Rd_max"], eq=clause("6.2.3"), advice=DEEPEN)
        widest = rounded_down(minimum(part["s_max"], A_sw / part["a_sw_min"], Constant(400, "mm")))
        s_mid = model.step("s_mid", "Spacing in the middle of the span", maximum(widest, s_w), "mm", role="bars")
        model.step("V_mid", "Shear that the middle carries", part["V_Rd_s"] * s_w / s_mid, "kN")

    def declare_slab_shear(self, model: Model) -> None:
        V = self._reduced_shear(model)
        d, A_sl = model.variables("depth A_sl")
        part = self.section(model, SHEAR, "", {"V": V, "d": d, "A_sl": A_sl, "A_sw": 0}, only="V_Rd_c")
        model.verify("u_V", "Shear without stirrups", V <= part["V_Rd_c"], eq=clause("6.2.2"), advice=THICKEN)

    def least_zone(self, model: Model, L: Expr) -> Expr | None:
        return None

    def use_deflection(self, model: Model, tag: str, bind: dict[str, object], cantilever: bool, **options: Any) -> None:
        bind = {name: value for name, value in bind.items() if name in DEFLECTION.inputs or name == "S"} | {
            "M": bind["M_l"],
            "M_max": bind["M_ser"],
            "d": bind["depth"],
            "d_2": 1,
            "scheme": "cantilever, uniform load" if cantilever else "span, uniform load",
        }
        self.section(model, DEFLECTION, tag, bind, only="utilisation", **options)

    def extensions(self, model: Model, face: str) -> tuple[Expr, Expr]:
        a_l, l_bd, l_b_min = model.variables("a_l l_b l_b_min")
        return a_l + l_bd, a_l + l_b_min

    def declare_end(self, model: Model, least: Expr) -> None:
        V, a_l, d, A_s, f_yd, l_bd, l_b_min = model.variables("V a_l depth A_s f_yd l_b l_b_min")
        F_E = model.step("F_E", "Force to anchor at the face", V * a_l / (0.9 * d), "kN", eq=clause("(9.3)"))
        length = maximum(l_bd * minimum(F_E / (A_s * f_yd), 1), l_b_min, least)
        needed = model.step("l_s_req", "Length needed behind the face", length, "mm", symbol="l_s,req")
        rounded = provided(needed, model.variable("l_fit"))
        l_s = model.input(
            "l_s", "Length of the bars behind the face", rounded, "mm", slider=(30, 2000, 10), role="bars"
        )
        advice = "Give the bars at least {l_s_req}."
        model.verify("u_l", "Anchorage of the bottom bars", needed <= l_s, eq=clause("9.2.1.4"), advice=advice)
