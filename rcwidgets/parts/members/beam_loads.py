"""The data of a beam or a one-way slab, and its forces at failure and in service."""

from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.expression import Constant, Expr, Operand, cases
from rcwidgets.core.functions import ceil, maximum, minimum
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.parts.members import analysis
from rcwidgets.parts.members.analysis import ENVELOPE, Batch, BeamSolver, Envelope, LoadedSpan, Loads
from rcwidgets.parts.members.layout import (
    LETTERS,
    SIDES,
    SPANS,
    SUPPORTS,
    Layout,
    declare_layout,
    declare_redistribution,
    only,
    placed,
    span_title,
    support_title,
)
from rcwidgets.parts.members.reinforcement import Code, is_beam, is_slab
from rcwidgets.parts.sections.stirrups import LEG_TO_FACE

UNIT_WEIGHT = Constant(25, "kN/m³", "gamma")
MOST_POINTS = 4


class Analysis(NamedTuple):
    """`table` is the beam under its design loads. `sagging` solves it under the loads that its deflection is for."""

    table: list[Operand]
    envelope: Envelope
    sagging: Solver


def _mm(length: float) -> Constant:
    return Constant(length, "mm")


def declare_data(model: Model) -> Layout:
    member = model.choice("member", "Member", {"beam": "beam", "slab": "one-way slab"}, role="size")
    layout = declare_layout(model, folded=True)
    model.input("g_k", "Permanent load, with the weight of any flange", 20, "kN/m", slider=(0, 100, 0.5), role="load")
    model.input("q_k", "Live load", 15, "kN/m", slider=(0, 100, 0.5), role="load")
    b = model.input("b", "Width", member.pick({"beam": 300, "slab": 1000}, "mm"), "mm", slider=(150, 1000, 10))
    h = model.input("h", "Overall height", member.pick({"beam": 550, "slab": 220}, "mm"), "mm", slider=(60, 1200, 10))
    h_f = model.input("h_f", "Depth of the flange (0 for none)", 0, "mm", slider=(0, 250, 10))
    b_slab = model.input("b_slab", "Spacing of the beams under that flange", 3000, "mm", slider=(500, 9000, 100))
    meaning = "Sides on which there is a flange"
    sides = model.input(
        "sides", meaning, 2, slider=(1, 2, 1), integer=True, at_most=2, rare=True, symbol="n_f", role="size"
    )
    for declared in (b_slab, sides):
        only((h_f > 0, Message("there is no flange")), declared)
    t = model.input("t", "Width of the supports", 300, "mm", slider=(100, 600, 10), rare=True)
    slab = is_slab(model)[0]
    usual = cases((~slab, _mm(35), "beam"), (h <= _mm(100), _mm(15), "thin slab"), otherwise=(_mm(20), "slab"))
    cover = model.input("cover", "Cover to the main bars", usual, "mm", slider=(10, 70, 5), rare=True)
    centre = member.pick({"beam": cover + _mm(15), "slab": cover + _mm(5)})
    a = model.input("a", "Least distance from a face to the bars' centre", centre, "mm", slider=(15, 100, 1), rare=True)
    model.require(3 * a <= h, "The height h = {h} is too small: it must be at least three times a = {a}.", h)
    model.require(b >= 2 * cover + _mm(50), "The width b = {b} leaves no room for two bars within their cover.", b)
    model.require(~slab | (h_f <= 0), "A slab has no flange. Set h_f to 0.", h_f)
    model.require(2 * h_f <= h, "A flange of h_f = {h_f} is more than half the height, {h}.", h_f)
    model.require((h_f <= 0) | (b_slab >= b), "Beams of b = {b} cannot stand only {b_slab} apart.", b_slab)
    model.require(t > cover, "A support of t = {t} is too narrow: the bars would not reach it.", t)
    enough = maximum(1 + ceil((b - 2 * LEG_TO_FACE) / minimum(0.75 * (h - 1.5 * a), _mm(400))), 2)
    meaning = "Legs of one stirrup"
    legs = model.input("legs", meaning, enough, slider=(2, 8, 1), integer=True, at_least=2, rare=True, role="bars")
    only(is_beam(model), legs)
    for span in SPANS:
        L, has = layout.L[span], layout.has_span(span)
        deep = Message(
            "A span of {span} is too short for these methods. It must be at least three times the height, {h}, "
            "and four times the width of a support, {t}."
        )
        long_enough = (L >= 3 * h) & (L >= 4 * t)
        model.require(long_enough | ~has[0] if has else long_enough, deep.filled({"span": value_of(L.name)}), L)
    for side in SIDES:
        L = layout.overhang[side]
        corbel = Message("A cantilever of {span} reaches less than h = {h} past its support. A corbel is not covered.")
        holds = (L >= t / 2 + h) | ~layout.has_cantilever(side)[0]
        model.require(holds, corbel.filled({"span": value_of(L.name)}), L)
    return layout


def in_service(batch: Batch) -> dict[str, Floats]:
    supports, spans, _ = batch.forces
    reactions = batch.forces.reactions
    return {
        "sagging": np.maximum(spans.peak.max(-1), 0),
        "hogging": np.maximum(-supports.min(-1), 0),
        "R dead": reactions[..., 0],
        "R live": reactions.max(-1) - reactions[..., 0],
    }


def with_deflection(batch: Batch) -> dict[str, Floats]:
    factors = {"S": batch.forces.spans.deflection_factor(), "S tip": batch.beam.tip_factors(batch.forces)}
    return in_service(batch) | factors


def declare_forces(model: Model, layout: Layout, code: Code) -> Analysis:
    g_k, q_k, b, h, h_f = model.variables("g_k q_k b h h_f")
    meaning = "Point loads in each span, evenly spaced"
    points = model.input(
        "points", meaning, 0, slider=(0, MOST_POINTS, 1), integer=True, at_most=MOST_POINTS, rare=True, role="load"
    )
    G_k, Q_k, G_tip, Q_tip = (
        model.input(name, meaning, 0, "kN", slider=(0, 300, 1), rare=True, role="load")
        for name, meaning in (
            ("G_k", "Each point load, permanent"),
            ("Q_k", "Each point load, live"),
            ("G_tip", "Load at the tip of a cantilever, permanent"),
            ("Q_tip", "Load at the tip of a cantilever, live"),
        )
    )
    model.warn((points <= 0) & (G_k + Q_k > 0), "The point loads are not used. Give their number, points.")
    overhung = layout.has_cantilever("left")[0] | layout.has_cantilever("right")[0]
    for declared in (G_tip, Q_tip):
        only((overhung, Message("there is no cantilever")), declared)
    gamma_G, gamma_Q = (
        model.input(name, meaning, usual, slider=(1, 1.6, 0.05), at_least=1, rare=True, role="factor")
        for name, meaning, usual in zip(
            ("gamma_G", "gamma_Q"), ("Factor on permanent loads", "Factor on live loads"), code.factors, strict=True
        )
    )
    psi = model.input("psi", *code.long_term, slider=(0, 1, 0.05), at_most=1, rare=True, role="share")
    redistribution = declare_redistribution(model, rare=True)
    weight = cases(
        (h_f > 0, UNIT_WEIGHT * b * (h - h_f), "the web below the flange"), otherwise=(UNIT_WEIGHT * b * h, "")
    )
    g_0 = model.step("g_0", "Own weight", weight, "kN/m", role=("load", "service"))
    slips = {"the own weight was left out": gamma_G * g_k, "the load factor was left out": g_k + g_0}
    g_d = model.step("g_d", "Design permanent load", gamma_G * (g_k + g_0), "kN/m", mistakes=slips, role="load")
    slips = {"the load factor was left out": q_k}
    q_d = model.step("q_d", "Design live load", gamma_Q * q_k, "kN/m", mistakes=slips, role="load")
    instead = code.declare_hinges(model, layout)

    def table(g: Expr, q: Expr, on_dead: Operand, on_live: Operand, redistributed: Operand = 0) -> list[Operand]:
        loads = Loads(g, on_dead * G_k, q, on_live * Q_k)
        spans = [LoadedSpan(loads, layout.L[span] / (points + 1)) for span in SPANS]
        return analysis.table_of(
            layout, points, spans, [Loads(g, on_dead * G_tip, q, on_live * Q_tip)] * 2, redistributed
        )

    design = table(g_d, q_d, gamma_G, gamma_Q, redistribution)
    solver = BeamSolver(analysis.envelope, *design, equation=ENVELOPE)
    envelope = analysis.declare_envelope(model, layout, solver, instead)
    analysis.declare_reactions(model, layout, solver, "F")
    for_all, for_lasting = (in_service, with_deflection)[:: 1 if code.sags_under_lasting else -1]
    service = BeamSolver(for_all, *table(g_k + g_0, q_k, 1, 1), equation=ENVELOPE)
    lasting = BeamSolver(for_lasting, *table(g_k + g_0, psi * q_k, 1, psi), equation=ENVELOPE)
    for support in SUPPORTS:
        title, letter = support_title(support), LETTERS[support]
        for name, meaning, answer in (
            ("F_g", Message("Reaction to the permanent load"), "R dead"),
            ("F_q", Message("Greatest reaction to the live load"), "R live"),
        ):
            look = {"when": layout.has_support(support), "symbol": f"{name},{letter}", "role": ("load", "service")}
            model.step(f"{name}_{letter}", placed(title, meaning), service[f"{answer} {support}"], "kN", **look)  # type: ignore[arg-type]
    places = [(str(span), span_title(span), f"sagging {span - 1}", layout.has_span(span)) for span in SPANS]
    places += [(LETTERS[at], support_title(at), f"hogging {at}", layout.hogs(at)) for at in SUPPORTS]
    for tag, title, answer, when in places:
        for name, meaning, found, role in (
            ("M_ser", Message("Service moment"), service, ("load", "service")),
            ("M_l", Message("Long-term moment"), lasting, ("load", "service", "long-term")),
        ):
            meaning = placed(title, meaning)
            model.step(f"{name}_{tag}", meaning, found[answer], "kN·m", when=when, symbol=f"{name},{tag}", role=role)
    return Analysis(design, envelope, lasting if code.sags_under_lasting else service)
