"""What SP 63.13330, and the textbooks that go with it, put into a continuous beam or a one-way slab."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import or_
from typing import Any

from rcwidgets.core.composing import highest_of
from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.parts import sp63
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.material_classes import SP63_STEEL
from rcwidgets.parts.members.layout import (
    LETTERS,
    SIDES,
    SPANS,
    Layout,
    narrowed,
    only,
    placed,
    shear_name,
    span_title,
)
from rcwidgets.parts.members.pieces import Piece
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
from rcwidgets.parts.sections import (
    sp63_anchorage,
    sp63_bending,
    sp63_crack_width,
    sp63_deflection,
    sp63_inclined_moment,
    sp63_shear,
)
from rcwidgets.parts.sp63 import clause

BENDING = Piece.of("sp63-bending", sp63_bending.declare, "Bending")
SHEAR = Piece.of("sp63-shear", sp63_shear.declare, "Shear")
INCLINED_MOMENT = Piece.of("sp63-inclined-moment", sp63_inclined_moment.declare, "Moment on an inclined section")
CRACKS = Piece.of("sp63-crack-width", sp63_crack_width.declare, "Cracks")
DEFLECTION = Piece.of("sp63-deflection", sp63_deflection.declare, "Deflection")
ANCHORAGE = Piece.of("sp63-anchorage", sp63_anchorage.declare, "Anchorage")
UNEQUAL_SPANS = 1.2
HINGE = 0.35
USE_THE_ENVELOPE = Message("Choose the elastic method.")


class SP63(Code):
    materials = tuple(
        "R_b R_bt R_b_ser R_bt_ser E_b gamma_b1 R_s R_s_ser R_sw E_s eta_1 xi_R alpha_R humidity phi_b_cr "  # noqa: SIM905
        "a_lim a_lim_l n_lim a_l".split()
    )
    factors = (1.1, 1.2)
    long_term = ("Long-term share of the live load", 0.35)
    sags_under_lasting = False
    flange_eq = clause("8.1.11")
    depth, resistance, anchorage, least_anchorage = "h_0", "M_u", "l_an_b", "l_an_min_b"
    crack_checks = ("u_l_w", "u_all_w", "u_stress_w")
    stirrup_checks = ("u_Q_v", "u_support_v", "u_min_v", "u_s_v")

    def declare_materials(self, model: Model) -> None:
        R_b = sp63.declare_R_b(model)
        for declare in (sp63.declare_R_bt, sp63.declare_R_b_ser, sp63.declare_R_bt_ser, sp63.declare_E_b):
            declare(model, R_b)
        meaning = "Factor on concrete (0.9 for long-term load)"
        model.input("gamma_b1", meaning, sp63.LONG_TERM, slider=(0.7, 1, 0.05), at_most=1, rare=True)
        R_s = sp63.declare_R_s(model)
        steel: Any = model.variable("steel")
        meaning = "Strength of steel in service"
        model.input("R_s_ser", meaning, steel["R_s_ser"], "MPa", slider=(240, 600, 10), rare=True, symbol="R_s,ser")
        links = model.classes("stirrup_steel", "Steel class of the stirrups", SP63_STEEL, "A240")
        R_sw = model.input("R_sw", "Design strength of stirrups", links["R_sw"], "MPa", slider=(170, 300, 5), rare=True)
        links.rare = True
        for declared in (links, R_sw):
            only(is_beam(model), declared)
        declare_E_s(model)
        for other, offer, kept in (
            (BENDING, "", "xi_R alpha_R"),
            (ANCHORAGE, "eta_1", "eta_1"),
            (CRACKS, "a_lim a_lim_l", "a_lim"),
            (DEFLECTION, "humidity n_lim", "phi_b_cr"),
        ):
            known: dict[str, object] = {
                name: model.variable(name) for name in ("R_b", "R_s", "E_s", "steel") if name in other.inputs
            }
            model.use(other, "", "", known, offer=offer, only=kept, quiet=True)
        model.warn(R_s <= Constant(240, "MPa"), "Plain bars must end in hooks, which the lengths here leave out.")
        model.step("a_l", "Shift of the moment diagram; this code has none", 0, "mm")
        thickest = cases((sp63.is_wire(model), Constant(12, "mm"), "wire"), otherwise=(Constant(32, "mm"), "bars"))
        model.input(
            "d_max", "Thickest bar to choose", thickest, "mm", slider=(8, 32, 1), at_least=6, rare=True, role="bars"
        )
        h = model.variable("h")
        widest = cases(
            (h <= Constant(150, "mm"), Constant(200, "mm"), "a thin slab"),
            otherwise=(minimum(1.5 * h, Constant(400, "mm")), "over 150 mm thick"),
        )
        model.step("s_bars_max", "Largest spacing of a slab's bars", widest, "mm", eq=clause("10.3.8"), symbol="s_max")

    def declare_hinges(self, model: Model, layout: Layout) -> Mapping[str, Callable[[Expr], Expr]]:
        r, xi_R, t, points, g_d, q_d = model.variables("redistribution xi_R t points g_d q_d")
        methods = {"elastic": "elastic envelope", "coefficients": "textbook's coefficients"}
        method = model.choice("method", "Moments and shear forces from the", methods, rare=True, role="load")
        plastic = method.is_("coefficients")
        only((~plastic, Message("the coefficients include redistribution")), r)
        pinned = layout.ends["left"].is_("pinned") & layout.ends["right"].is_("pinned")
        lengths = [(layout.has_span(span), layout.L[span]) for span in SPANS]
        apart = reduce(
            or_,
            (
                has[0] & ((L > UNEQUAL_SPANS * other) | (other > UNEQUAL_SPANS * L))
                for place, (has, L) in enumerate(lengths)
                for _, other in lengths[:place]
                if has
            ),
        )
        for holds, why in (
            (layout.spans >= 3, Message("The textbook's coefficients cover three spans or more, not {spans}.")),
            (~apart, Message("The textbook's coefficients cover spans that differ by 20 % at most.")),
            (pinned, Message("The textbook's coefficients cover pinned ends only.")),
            (points <= 0, Message("The textbook's coefficients cover uniform loads only.")),
        ):
            model.require(~plastic | holds, Message("{why} {advice}", why=why, advice=USE_THE_ENVELOPE), method)
        limit = cases((plastic | (r > 0), minimum(HINGE, xi_R), "a plastic hinge"), otherwise=(xi_R, "elastic"))
        model.step("xi_hinge", "Largest ξ at a support", limit, note=UNCONFIRMED, role="share")
        model.remark(plastic, "The textbook's coefficients, but for ql²/11 in the end span, were not confirmed.")

        unused = Message("the coefficients are not used, or the beam has fewer spans")
        q = model.step("q_tot", "Whole design load", g_d + q_d, "kN/m", when=(plastic, unused), symbol="q", role="load")
        clear = {}
        for span in SPANS:
            L, at_an_end = layout.L[span], layout.spans <= span
            length = (
                cases((at_an_end, L - t / 2, "end span"), otherwise=(L - t, "inner span")) if span > 1 else L - t / 2
            )
            meaning, when = (
                placed(span_title(span), Message("Clear span")),
                narrowed(layout.has_span(span), plastic, unused),
            )
            clear[span] = model.step(f"l_{span}", meaning, length, "mm", when=when)
        return _coefficients(layout, plastic, is_slab(model)[0], q, clear)

    def flange_width(self, model: Model, layout: Layout, span: int) -> Expr:
        b, h, h_f, b_slab, sides = model.variables("b h h_f b_slab sides")
        if "b_over" not in model.steps:
            clear = (b_slab - b) / 2
            reach = cases(
                (h_f >= 0.1 * h, clear, "a thick flange"), otherwise=(minimum(clear, 6 * h_f), "a thin flange")
            )
            when = (h_f > 0, "there is no flange")
            model.step("b_over", "Overhang that the slab offers", reach, "mm", when=when, note=UNCONFIRMED)
        return b + sides * minimum(model.variable("b_over"), layout.L[span] / 6)

    def declare_section(self, model: Model, face: str, bars: Mapping[str, object]) -> None:
        a, M, M_ser, M_l, A_s, d_bar = model.variables("a M M_ser M_l A_s d_bar")
        flange = {"h_f": model.variable("h_f"), "b_f": model.variable("b_f")} if face == "bottom" else {}
        kept = "A_s_req M_u xi utilisation u_min u_width"
        self.section(model, BENDING, "", {"M": M, "a": a, "a_c": 1, "R_sc": 0, **bars, **flange}, only=kept)
        limit = model.variable("xi_R" if face == "bottom" else "xi_hinge")
        meaning = "The bars yield before the concrete crushes"
        model.verify("u_xi", meaning, model.variable("xi") <= limit, eq=clause("8.1.12"), advice=DEEPEN)
        service = {"M": M_ser, "M_l": M_l, "a": a, "h_0": model.variable("h_0"), "A_s": A_s, "d_s": d_bar, **flange}
        cracks = self.section(model, CRACKS, "w", service, only="u_stress u_l u_all")
        model.step("u_crack", "Highest utilisation in service", highest_of(cracks.checks))
        self.section(model, ANCHORAGE, "b", {"d_s": d_bar, "alpha_1": 1}, only="l_an")

    def _shear(self, model: Model) -> dict[str, object]:
        V_face, g_d, q_d, h_0 = model.variables("V_face g_d q_d depth")
        sure = model.step("q_sure", "Load that is sure to be on the span", g_d + q_d / 2, "kN/m", symbol="q_1")
        return {"Q": V_face, "q": sure, "h_0": h_0}

    def declare_stirrups(self, model: Model, A_sw: Expr) -> None:
        b, h_0, s_w, R_bt, gamma_b1 = model.variables("b depth s_w R_bt gamma_b1")
        bind = self._shear(model) | {"A_sw": A_sw, "s": s_w}
        self.section(model, SHEAR, "v", bind, only="u_strut u_Q u_support u_min u_s")
        middle = self.section(model, SHEAR, "m", bind | {"Q": 0, "q_sw_0": 0}, only="s_max", subscript="mid")
        widest = maximum(rounded_down(middle["s_max"]), s_w)
        model.step("s_mid", "Spacing in the middle of the span", widest, "mm", role="bars")
        alone = 0.5 * gamma_b1 * R_bt * b * h_0
        model.step("V_mid", "Shear that the concrete carries alone", alone, "kN", eq=clause("8.1.33"), symbol="Q_b,min")

    def declare_slab_shear(self, model: Model) -> None:
        none = dict.fromkeys(("A_sw", "q_sw", "q_w", "q_sw_req", "s_max", "Q_sw"), 0)
        part = self.section(model, SHEAR, "", self._shear(model) | none, only="u_strut u_Q u_support")
        advise(part, ["u_strut", "u_Q", "u_support"], THICKEN)

    def least_zone(self, model: Model, L: Expr) -> Expr | None:
        t, h = model.variables("t h")
        return maximum(L / 4, t / 2 + 2 * h)

    def use_deflection(self, model: Model, tag: str, bind: dict[str, object], cantilever: bool, **options: Any) -> None:
        bind = {name: value for name, value in bind.items() if name in DEFLECTION.inputs or name == "S"} | {
            "M": bind["M_ser"],
            "h_0": bind["depth"],
            "scheme": "cantilever, uniform load" if cantilever else "span, uniform load",
        }
        self.section(model, DEFLECTION, tag, bind, only="utilisation", **options)

    def extensions(self, model: Model, face: str) -> tuple[Expr, Expr]:
        Q, h_0, d, l_an, A_sw, s_mid, R_sw = model.variables("V depth d_bar l_b A_sw s_mid R_sw")
        q_sw = R_sw * A_sw / s_mid
        formula = cases(
            (is_slab(model)[0], 2 * h_0 + 5 * d, "no stirrups"),
            (Q / (2 * q_sw) > h_0, 2 * h_0 * (1 - q_sw * h_0 / Q) + 5 * d, "light stirrups"),
            otherwise=(Q / (2 * q_sw) + 5 * d, "heavy stirrups"),
        )
        note = Message("with the support's shear and the span's widest stirrups; this rule was not confirmed")
        w = model.step(f"w_{face}", "Length past the point of cut-off", formula, "mm", note=note)
        return maximum(w, 20 * d, l_an), maximum(w, 20 * d)

    def declare_end(self, model: Model, least: Expr) -> None:
        V, w, h_0, t, A_s, d, l_an, A_sw, s_w, R_sw = model.variables("V w depth t A_s d_bar l_b A_sw s_w R_sw")
        q_sw = cases((is_slab(model)[0], 0, "no stirrups"), otherwise=(R_sw * A_sw / s_w, "stirrups"))
        bind = {"Q": V, "q": w, "h_0": h_0, "x_0": t / 2, "A_s": A_s, "l_an": l_an, "q_sw": q_sw}
        bind["l_fit"] = model.variable("l_fit")
        self.section(model, INCLINED_MOMENT, "", bind | {"l_min": maximum(10 * d, least)}, offer="l_s")


def _coefficients(
    layout: Layout, plastic: Expr, slab: Expr, q: Expr, clear: Mapping[int, Expr]
) -> dict[str, Callable[[Expr], Expr]]:
    """By step: its formula, given the elastic envelope's value."""

    def instead(*branches: tuple[Expr | None, Expr, str]) -> Callable[[Expr], Expr]:
        rows = [(plastic if holds is None else plastic & holds, formula, label) for holds, formula, label in branches]

        def formula(elastic: Expr) -> Expr:
            whole = cases(*rows, otherwise=(elastic, "elastic"))
            whole.gives_reason = False
            return whole

        return formula

    found = {}
    for span in SPANS:
        l, last = clear[span], layout.spans <= span
        at_an_end = last if span > 1 else None
        found[f"M_{span}"] = instead((at_an_end, q * l**2 / 11, "end span"), (None, q * l**2 / 16, "inner span"))
        for side in SIDES:
            outer = (side == "left") == (span == 1)
            end_span = (at_an_end, (0.4 if outer else 0.6) * q * l, "end span")
            found[shear_name(span, side)] = instead(end_span, (None, 0.5 * q * l, "inner span"))
        if span < SPANS[-1]:
            longer = maximum(l, clear[span + 1])
            first = layout.spans <= span + 1 if span > 1 else None
            found[f"M_{LETTERS[span]}"] = instead(
                (slab if first is None else slab & first, q * longer**2 / 11, "first inner support of a slab"),
                (first, q * longer**2 / 14, "first inner support"),
                (None, q * longer**2 / 16, "inner support"),
            )
    return found
