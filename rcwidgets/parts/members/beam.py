"""A continuous beam or one-way slab, from characteristic loads to its bars, its checks and its quantities.

`declare(model, code)` takes `by_sp63.SP63()` or `by_eurocode.Eurocode()`. The names of a span's steps end in its
number, those of a support in its letter, and those of a span's end in two letters: x_long_BC lies at B, towards C.
"""

from collections.abc import Mapping
from functools import reduce
from operator import add
from typing import Any

from rcwidgets.core.composing import Part, highest_of
from rcwidgets.core.expression import Expr, Operand, cases
from rcwidgets.core.functions import ceil, maximum, minimum
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Regime, Step
from rcwidgets.parts.members import cutoffs, reinforcement
from rcwidgets.parts.members.analysis import BeamSolver, total_of
from rcwidgets.parts.members.beam_loads import declare_data, declare_forces
from rcwidgets.parts.members.layout import (
    LETTERS,
    MOST_SPANS,
    SIDES,
    SPANS,
    SUPPORTS,
    Alternative,
    Layout,
    by_layout,
    cantilever_title,
    narrowed,
    only,
    placed,
    shear_name,
    span_title,
    support_title,
)
from rcwidgets.parts.members.pieces import use_with
from rcwidgets.parts.members.quantities import STEEL_DENSITY, declare_cost, declare_rates
from rcwidgets.parts.members.reinforcement import GEOMETRY, MAIN_BARS, STIRRUPS, Code, bar_area, is_beam, is_slab

ACROSS = 0.2  # a slab's distribution bars, as a share of its main bars
NOT_A_BEAM = Message("the member is a slab, or has no such span")
NOT_A_SLAB = Message("the member is a beam, or has no such span")
NOT_PINNED = Message("the beam has no pinned end there")
PINNED = Message("the beam has a pinned end there, or no such span")
SUM = Message("the sum over the list of bars")


def declare(model: Model, code: Code) -> None:
    beam = _Beam(model, code)
    for at in SUPPORTS:
        if at:
            beam.bottom_bars(at)
        beam.top_bars(at)
    for span in SPANS:
        beam.span_in_shear_and_service(span)
    for side in SIDES:
        beam.outer_end(side)
    beam.bar_ends()
    beam.quantities()
    model.step("utilisation", "Highest utilisation of all the checks", highest_of(model.checks), key=True)


def _least(*terms: Expr) -> Expr:
    distinct = list(dict.fromkeys(terms))
    return minimum(*distinct) if len(distinct) > 1 else distinct[0]


class _Beam:
    def __init__(self, model: Model, code: Code) -> None:
        self.model, self.code = model, code
        self.layout = declare_data(model)
        code.declare_materials(model)
        self.forces = declare_forces(model, self.layout, code)
        meaning = "Diameter of the bars that hold the stirrups"
        d_hanger = model.input("d_hanger", meaning, 10, "mm", slider=(8, 16, 1), rare=True, keep_unit=True, role="bars")
        only(is_beam(model), d_hanger)
        declare_rates(model)
        self.sections = {face: reinforcement.main_bars(model, code, face) for face in ("bottom", "top")}
        self.stirrups, self.slab_shear = reinforcement.stirrups(model, code), reinforcement.slab_shear(model, code)
        self.ends = [make(model, code) for make in (cutoffs.bottom_ends, cutoffs.top_ends, cutoffs.pinned_end)]
        self.bottom: dict[int, Part] = {}
        self.top: dict[int, Part] = {}
        self.links: dict[int | str, Part] = {}
        self.outer: dict[str, Step] = {}

    def _use(self, piece: Model, tag: str, title: str, bind: Mapping[str, object], **options: Any) -> Part:
        return use_with(self.model, (*GEOMETRY, *self.code.materials), piece, tag, title, bind, **options)

    def _step(
        self, name: str, tag: object, title: Message, meaning: Message, formula: Operand, unit: str, **look: Any
    ) -> Step:
        symbol = look.pop("symbol", name)
        symbol += f",{tag}" if "_" in symbol else f"_{tag}"
        return self.model.step(f"{name}_{tag}", placed(title, meaning), formula, unit, symbol=symbol, **look)

    def _bars(self, face: str, tag: str, title: Message, when: Regime | None, bind: Mapping[str, object]) -> Part:
        moments = {name: self.model.variable(f"{name}_{tag}") for name in ("M", "M_ser", "M_l")}
        piece, kept = self.sections[face]
        bind = {**moments, "a_0": self.model.variable("a"), **bind}
        return self._use(piece, tag, title, bind, offer=MAIN_BARS, only=kept, when=when)

    def bottom_bars(self, span: int) -> None:
        b, h_f = self.model.variables("b h_f")
        title, when = span_title(span), self.layout.has_span(span)
        width = cases((h_f > 0, self.code.flange_width(self.model, self.layout, span), ""), otherwise=(b, "no flange"))
        meaning = Message("Effective width of the flange")
        b_f = self._step("b_f", span, title, meaning, width, "mm", when=when, eq=self.code.flange_eq)
        self.bottom[span] = self._bars("bottom", str(span), title, when, {"h_f": h_f, "b_f": b_f})

    def top_bars(self, at: int) -> None:
        bind = {"xi_hinge": self.model.variable("xi_hinge")}
        self.top[at] = self._bars("top", LETTERS[at], support_title(at), self.layout.hogs(at), bind)

    def _around(self, span: int, name: str) -> Expr:
        """The least of a value in the span and at those of its supports that have top bars."""
        own = self.bottom[span][name]
        return by_layout(_least, own, *((self.layout.hogs(at)[0], self.top[at][name], own) for at in (span - 1, span)))

    def _shear(self, tag: int | str, title: Message, when: Regime | None, bind: dict[str, object], A_sl: Expr) -> None:
        bind |= dict(zip(("g_d", "q_d"), self.model.variables("g_d q_d"), strict=True))
        beam, slab = (
            narrowed(when, is_beam(self.model)[0], NOT_A_BEAM),
            narrowed(when, is_slab(self.model)[0], NOT_A_SLAB),
        )
        self.links[tag] = self._use(self.stirrups, str(tag), title, bind, offer=STIRRUPS, when=beam)
        self._use(self.slab_shear, f"s{tag}", title, bind | {"A_sl": A_sl}, when=slab, subscript=str(tag))

    def _at_the_face(self, V: Expr) -> Expr:
        g_d, q_d, t = self.model.variables("g_d q_d t")
        reduced = V - (g_d + q_d) * t / 2
        if "method" not in self.model.inputs:
            return reduced
        return cases((self._by_coefficients(), V, "the coefficients give it there"), otherwise=(reduced, ""))

    def _by_coefficients(self) -> Any:
        method: Any = self.model.inputs.get("method")
        return 0 if method is None else method.is_("coefficients")

    def span_in_shear_and_service(self, span: int) -> None:
        title, when, L, bars = span_title(span), self.layout.has_span(span), self.layout.L[span], self.bottom[span]
        V = maximum(*(self.forces.envelope.shear[span, side] for side in SIDES))
        meaning = Message("Shear force at the face of a support")
        V_face = self._step("V_face", span, title, meaning, self._at_the_face(V), "kN", when=when, role="load")
        look = {"when": when, "symbol": "d_v" if self.code.depth == "d" else "h_0,v", "role": "effective depth"}
        meaning = Message("Least effective depth")
        depth = self._step("depth", span, title, meaning, self._around(span, self.code.depth), "mm", **look)
        self._shear(span, title, when, {"V_face": V_face, "L": L, "depth": depth}, self._around(span, "A_s"))
        note = "from the elastic line, with the whole beam as stiff as the middle of this span"
        meaning, factor = Message("Factor for the supports and the load"), self.forces.sagging[f"S {span - 1}"]
        S = self._step("S", span, title, meaning, factor, "", when=when, note=note)
        bind = {name: bars[name] for name in ("M_ser", "M_l", "A_s", "a", "h_f", "b_f")}
        bind |= {"L": L, "S": S, "depth": bars[self.code.depth]}
        self.code.use_deflection(self.model, f"f{span}", bind, False, title=title, when=when, subscript=str(span))

    def outer_end(self, side: str) -> None:
        """What lies beyond an end support that hogs: a cantilever, or the wall that the beam is fixed in."""
        model, code, layout = self.model, self.code, self.layout
        title, when, L = cantilever_title(side), layout.has_cantilever(side), layout.overhang[side]
        held = (~layout.ends[side].is_("pinned"), Message("this end is pinned"))
        place = Message("Left end") if side == "left" else Message("Right end")

        def at_the_root(name: str) -> Expr:
            first = self.top[0][name]
            if side == "left":
                return first
            picked, own = layout.at_right_end([self.top[at][name] for at in SPANS]), self.top[0].source.variable(name)
            look = {"when": held if name == code.anchorage else when, "symbol": own.symbol, "role": own.roles}
            return self._step(name, "end", place, own.label, picked, own.unit, **look)

        root = {
            name: at_the_root(name)
            for name in ("M_ser", "M_l", "A_s", "a", code.depth, code.resistance, code.anchorage)
        }
        g_d, q_d, t, cover, a_l = model.variables("g_d q_d t cover a_l")
        V = self.forces.envelope.overhung[side]
        bind: dict[str, object] = {"L": L, "depth": root[code.depth]}
        meaning = Message("Shear force at the face of a support")
        bind["V_face"] = self._step(
            "V_face", side, title, meaning, V - (g_d + q_d) * t / 2, "kN", when=when, role="load"
        )
        self._shear(side, title, when, bind, root["A_s"])
        solver = self.forces.sagging
        meaning, note = Message("Factor for the supports and the load"), "with the turn of the support"
        S = self._step("S", side, title, meaning, solver[f"S tip {SIDES.index(side)}"], "", when=when, note=note)
        bind = {name: root[name] for name in ("M_ser", "M_l", "A_s", "a")} | {"L": L, "S": S, "depth": root[code.depth]}
        code.use_deflection(model, f"f{side}", bind, True, title=title, when=when, subscript=side)

        l_b, w = root[code.anchorage], g_d + q_d
        near = minimum(a_l + cover, L)
        at_the_tip = l_b * minimum(((V - w * L) * near + w * near**2 / 2) / root[code.resistance], 1)
        leg = maximum(at_the_tip, l_b - (L - near))
        bent = self._step("l_bent", side, title, Message("Top bars bent down at the tip"), leg, "mm", when=when)
        length = cases((when[0], L - cover + bent, "cantilever"), otherwise=(l_b, "anchored in the support"))
        meaning = Message("Length of the top bars beyond the axis")
        self.outer[side] = self._step("y_out", side, place, meaning, length, "mm", when=held)

    def bar_ends(self) -> None:
        model, code, layout, envelope = self.model, self.code, self.layout, self.forces.envelope
        bottom, top = self.bottom, self.top
        by_span: list[Mapping[int, Operand]] = [
            {span: bottom[span]["M_cut"] for span in SPANS},
            {span: bottom[span]["k_long"] * bottom[span][code.resistance] for span in SPANS},
            {span: bottom[span][code.resistance] for span in SPANS},
            {span: bottom[span][code.anchorage] for span in SPANS},
            {span: self.links[span]["V_mid"] for span in SPANS},
        ]
        by_support: list[Mapping[int, Expr]] = [envelope.hogging, {at: top[at]["M_cut"] for at in SUPPORTS}]
        t, a_l = model.variables("t a_l")
        more = cutoffs.rows_of(self._by_coefficients(), t, a_l, by_span, by_support)
        self.solver = BeamSolver(cutoffs.places, *self.forces.table, *more, equation=cutoffs.WHERE)
        for span in SPANS:
            meaning, left_over = Message("Least hogging moment"), self.solver[f"hogging left over {span - 1}"]
            self._step("M_rest", span, span_title(span), meaning, left_over, "kN·m", when=layout.has_span(span))
            for side in SIDES:
                self._end_of_span(span, side)

    def _end_of_span(self, span: int, side: str) -> None:
        code, layout, at = self.code, self.layout, span - (side == "left")
        V, has, links = self.forces.envelope.shear[span, side], layout.has_span(span), self.links[span]
        tag, place = V.name[2:], Message("Span {number} at {letter}", number=span, letter=LETTERS[at])

        def found(name: str) -> Expr:
            return self.solver[f"{name} {side} {span - 1}"]

        def of(bars: Part) -> dict[str, object]:
            sizes = {"d_bar": "d_bar", "l_b": code.anchorage, "l_b_min": code.least_anchorage, "depth": code.depth}
            return {name: bars[own] for name, own in sizes.items()} | {
                "V": V,
                **{name: links[name] for name in ("A_sw", "s_w", "s_mid")},
            }

        bottom_ends, top_ends, pinned_end = self.ends
        when = narrowed(has, layout.hogs(at)[0], PINNED)
        bind = of(self.bottom[span]) | {"x_cut": found("short bottom"), "x_need": found("long bottom")}
        self._use(bottom_ends, tag, Message("{place}, bottom", place=place), bind, when=when)
        bind = of(self.top[at]) | {"y_cut": found("short top"), "y_0": found("long top")}
        bind["M_rest"] = self.model.variable(f"M_rest_{span}")
        self._use(top_ends, tag, Message("{place}, top", place=place), bind, when=when)
        if side == "right" or span == 1:
            g_d, q_d = self.model.variables("g_d q_d")
            bind = of(self.bottom[span]) | {"A_s": self.bottom[span]["A_s"], "w": g_d + q_d, "l_env": found("end")}
            when = (layout.ends_at(at, "pinned"), NOT_PINNED)
            end = self._use(pinned_end, LETTERS[at], support_title(at), bind, offer=["l_s"], when=when)
            bend = Message(
                "At support {letter}, {bent} of the bottom bars' anchorage does not fit. Bend that much up, or weld "
                "the bars to a plate. Counting a bent length in full was not confirmed.",
                letter=LETTERS[at],
            )
            self.model.remark(end["l_bent"] > 0, bend.filled({"bent": value_of(end["l_bent"].name)}))
        when = narrowed(has, is_beam(self.model)[0], NOT_A_BEAM)
        meaning = Message("Where the wide stirrups become enough")
        zone = self._step("x_v", tag, place, meaning, found("shear"), "mm", when=when)
        least = code.least_zone(self.model, layout.L[span])
        meaning = Message("Length with close stirrups")
        self._step("l_v", tag, place, meaning, zone if least is None else maximum(zone, least), "mm", when=when)

    def _bottom_end(self, span: int, side: str, which: str) -> Alternative:
        at, going_on = span - (side == "left"), self.model.variable(f"x_{which}_{shear_name(span, side)[2:]}")
        if side == "left" and span > 1:
            return going_on
        return self.layout.ends_at(at, "pinned"), self.model.variable(f"x_end_{LETTERS[at]}"), going_on

    def _top_ends(self, at: int, which: str) -> tuple[Alternative, Alternative]:
        def within(span: int, side: str) -> Expr:
            return self.model.variable(f"y_{which}_{shear_name(span, side)[2:]}")

        if at in (0, MOST_SPANS):
            return (self.outer["left"], within(1, "left")) if not at else (within(at, "right"), self.outer["right"])
        return within(at, "right"), (self.layout.spans > at, within(at + 1, "left"), self.outer["right"])

    def _mass_of_bars(self, bars: Part, title: Message, when: Regime | None, lengths: Mapping[str, Expr]) -> Step:
        A_s, share = bars["A_s"], bars["k_long"]
        long = self._step(
            "l_long", bars.tag, title, Message("Length of the long bars"), lengths["long"], "mm", when=when
        )
        cut = narrowed(when, share < 1, Message("no bars are cut short there"))
        short = self._step(
            "l_short", bars.tag, title, Message("Length of the short bars"), lengths["short"], "mm", when=cut
        )
        mass = cases(
            (share < 1, STEEL_DENSITY * A_s * (share * long + (1 - share) * short), ""),
            otherwise=(STEEL_DENSITY * A_s * long, ""),
        )
        mass.gives_reason = False
        return self._step("m", bars.tag, title, Message("Mass of the main bars"), mass, "kg", when=when)

    def _mass_of_stirrups(self, tag: int | str, count: Expr, when: Regime | None) -> Step:
        b, h, cover, legs = self.model.variables("b h cover legs")
        d, title, when = (
            self.links[tag]["d_sw"],
            self.links[tag].title,
            narrowed(when, is_beam(self.model)[0], NOT_A_BEAM),
        )
        n = self._step("n_w", tag, title, Message("Number of stirrups"), ceil(count) + 1, "", when=when)
        length = 2 * (b - 2 * cover + d) + legs * (h - 2 * cover + d + 10 * d)
        one = self._step("l_w", tag, title, Message("Length of one stirrup, with its hooks"), length, "mm", when=when)
        return self._step(
            "m_w", tag, title, Message("Mass of the stirrups"), STEEL_DENSITY * bar_area(d) * one * n, "kg", when=when
        )

    def quantities(self) -> None:
        model, layout = self.model, self.layout
        main, links = [], []
        for at in SUPPORTS:
            if at:
                L, has = layout.L[at], layout.has_span(at)
                lengths = {
                    which: by_layout(
                        lambda x, y, L=L: L - x - y, *(self._bottom_end(at, side, which) for side in SIDES)
                    )
                    for which in ("long", "short")
                }
                main.append(self._mass_of_bars(self.bottom[at], span_title(at), has, lengths))
                close = minimum(reduce(add, (model.variable(f"l_v_{shear_name(at, side)[2:]}") for side in SIDES)), L)
                count = close / self.links[at]["s_w"] + (L - close) / self.links[at]["s_mid"]
                links.append(self._mass_of_stirrups(at, count, has))
            lengths = {which: by_layout(add, *self._top_ends(at, which)) for which in ("long", "short")}
            main.append(self._mass_of_bars(self.top[at], support_title(at), layout.hogs(at), lengths))
        for side in SIDES:
            count = layout.overhang[side] / self.links[side]["s_w"]
            links.append(self._mass_of_stirrups(side, count, layout.has_cantilever(side)))
        _declare_totals(model, layout, main, links)


def _declare_totals(model: Model, layout: Layout, main: list[Step], links: list[Step]) -> None:
    b, h, h_f, t, legs, d_hanger = model.variables("b h h_f t legs d_hanger")
    sums = layout.at_right_end([reduce(add, (layout.L[span] for span in SPANS[:last])) for last in SPANS])
    between = model.step("L_spans", "Length between the end supports' axes", sums, "mm")
    beyond = ((layout.has_cantilever(side)[0], layout.overhang[side], t / 2) for side in SIDES)
    length = model.step("L_tot", "Whole length", by_layout(lambda x, y: x + between + y, *beyond), "mm")
    beam, slab = is_beam(model), is_slab(model)
    m_main = model.step("m_main", "Mass of all the main bars", total_of(main, SUM), "kg")
    m_w = model.step("m_w", "Mass of all the stirrups", total_of(links, SUM), "kg", when=beam)
    hangers = STEEL_DENSITY * legs * bar_area(d_hanger) * length
    m_hanger = model.step("m_hanger", "Mass of the bars that hold the stirrups", hangers, "kg", when=beam)
    m_across = model.step("m_across", "Mass of the distribution bars", ACROSS * m_main, "kg", when=slab)
    whole = cases((slab[0], m_main + m_across, "slab"), otherwise=(m_main + m_w + m_hanger, "beam"))
    mass = model.step("steel_mass", "Mass of all the steel", whole, "kg", key=True, symbol="m_s")
    note = "a flange counts as part of the slab"
    volume = model.step("volume", "Volume of concrete", b * (h - h_f) * length, "m³", note=note, symbol="V_c")
    forms = cases((slab[0], b * length, "slab"), otherwise=((b + 2 * (h - h_f)) * length, "beam"))
    formwork = model.step("formwork", "Area of formwork", forms, "m²", symbol="A_form")
    declare_cost(model, volume, formwork, mass)
