"""A building of equal floors: a one-way slab on beams, the beams on inner columns, and the columns on pads.

Walls carry the outer edges and brace the building. Each member takes the reactions of the one before, at its first
inner support, where they are greatest. The parts are `slab`, `beam`, `column` and `footing`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.composing import Part
from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import cbrt, ceil, maximum, minimum
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.parts.members import beam, column, footing
from rcwidgets.parts.members.beam_loads import UNIT_WEIGHT
from rcwidgets.parts.members.layout import LETTERS, MOST_SPANS, SPANS
from rcwidgets.parts.members.pieces import Piece
from rcwidgets.parts.members.quantities import RATES, STEEL_DENSITY, declare_cost, declare_rates
from rcwidgets.parts.members.reinforcement import Code

STRIP = Constant(1, "m")
LAP = 40  # diameters of a column's bars in each storey, for the quantities only
MEMBERS = {"slab": Message("Slab"), "beam": Message("Beam"), "column": Message("Column"), "footing": Message("Footing")}
TAGS = (*map(str, SPANS), *LETTERS[1:-1])
MANY_STOREYS = 5
USUAL_LOAD = Constant(5, "kPa")  # on the slab, beside its own weight


class FloorCode(NamedTuple):
    """`declare_materials` gives the design strength of the concrete. `factors` declares those on the loads."""

    beam: Code
    column: column.ColumnCode
    pad: footing.PadCode
    declare_materials: Callable[[Model], Expr]
    declare_factors: Callable[[Model], None]
    slab_materials: Callable[[Model], Mapping[str, object]]
    shared: tuple[str, ...]
    offered: tuple[str, ...]  # of the slab's and the beam's own inputs
    long_span: float  # mm: beyond it, deflection asks for a thicker slab than a thirtieth of its span
    factored_long_term: bool  # whether the column's long-term force has load factors


def _mm(length: float) -> Constant:
    return Constant(length, "mm")


def _rounded_up(length: Expr, notch: float) -> Expr:
    return _mm(notch) * ceil(length / _mm(notch))


def _first_thickness(span: Floats, load: Floats, long_span: Floats) -> dict[str, Floats]:
    more = np.cbrt(np.maximum(load / USUAL_LOAD.base, 1) * np.maximum(span / long_span, 1))
    return {"h": 10 * np.ceil(np.maximum(span * more / 30 + 20, 80) / 10 - 1e-9)}


def declare(model: Model, code: FloorCode) -> None:
    _declare_data(model, code)
    member = Piece.of("member", lambda piece: beam.declare(piece, code.beam))
    _declare_slab(model, code, member)
    _declare_beam(model, code, member)
    _declare_column(model, code)
    _declare_footing(model, code)
    _declare_totals(model)
    _declare_limits(model)


def _declare_data(model: Model, code: FloorCode) -> None:
    L_slab = model.input("L_slab", "Span of the slab, between beams", 4000, "mm", slider=(2000, 7500, 100), role="size")
    L_beam = model.input(
        "L_beam", "Span of the beams, between columns", 6000, "mm", slider=(4000, 10000, 100), role="size"
    )
    for name, meaning, usual in (("n_slab", "Number of slab spans", 4), ("n_beam", "Number of beam spans", 3)):
        model.input(
            name, meaning, usual, slider=(2, MOST_SPANS, 1), integer=True, at_least=2, at_most=MOST_SPANS, role="size"
        )
    model.input(
        "storeys", "Storeys; the roof counts as a floor", 4, slider=(1, 10, 1), integer=True, at_most=30, role="size"
    )
    model.input("H_storey", "Height of a storey", 3600, "mm", slider=(2700, 6000, 100), rare=True, role="size")
    g_fin = model.input("g_fin", "Finishes and ceiling", 1.5, "kPa", slider=(0, 4, 0.1), role="load")
    g_part = model.input(
        "g_part", "Partitions, spread over the floor", 0.5, "kPa", slider=(0, 3, 0.1), rare=True, role="load"
    )
    q_k = model.input("q_k", "Live load", 3, "kPa", slider=(0, 15, 0.25), role="load")
    model.input("psi", *code.beam.long_term, slider=(0, 1, 0.05), at_most=1, rare=True, role="share")
    code.declare_factors(model)
    strength = code.declare_materials(model)
    declare_rates(model)
    gamma_G, gamma_fin, gamma_Q = model.variables("gamma_G gamma_fin gamma_Q")

    # The first sizes are rules of thumb. The checks then say whether they work.
    rule = Message("a rule of thumb: a thirtieth of the span plus 20 mm, and more for a heavy load or a long span")
    thickness = Solver(_first_thickness, L_slab, g_fin + g_part + q_k, _mm(code.long_span), equation=rule)["h"]
    h_slab = model.input("h_slab", "Thickness of the slab", thickness, "mm", slider=(60, 350, 10), role="size")
    model.say(
        h_slab, "Take {h_slab}, by a rule of thumb for this span and load. The checks below say whether it works."
    )
    g_slab = model.step("g_slab", "Weight of the slab", UNIT_WEIGHT * h_slab, "kPa", role=("load", "service"))
    model.step("g_k", "Permanent load on the floor", g_slab + g_fin + g_part, "kPa", role=("load", "service"))
    g_d = model.step(
        "g_d",
        "Design permanent load on the floor",
        gamma_G * g_slab + gamma_fin * (g_fin + g_part),
        "kPa",
        role="load",
        mistakes={"the slab's own weight was left out": gamma_fin * (g_fin + g_part)},
    )
    slips = {"the load factor was left out": q_k}
    q_d = model.step("q_d", "Design live load on the floor", gamma_Q * q_k, "kPa", role="load", mistakes=slips)
    p_d = model.step("p_d", "Whole design load on the floor", g_d + q_d, "kPa", role="load")
    for_moment = cbrt(1.3 * p_d * L_slab * L_beam**2 / strength) + _mm(60)
    height = _rounded_up(maximum(L_beam / 13, for_moment, 2 * h_slab), 50)
    h_beam = model.input(
        "h_beam", "Height of the beams, with the slab", height, "mm", slider=(300, 1200, 10), role="size"
    )
    model.say(
        h_beam, "Take {h_beam}, by a rule of thumb for this span and load. The checks below say whether it works."
    )
    width = _rounded_up(maximum(0.45 * h_beam, _mm(250)), 50)
    model.input("b_beam", "Width of the beams", width, "mm", slider=(150, 600, 10), rare=True, role="size")
    model.input("c", "Side of the square columns", 400, "mm", slider=(250, 900, 10), role="size")
    model.input("R", "Pressure allowed on the soil", 300, "kPa", slider=(100, 600, 10), role="material")
    model.input(
        "H", "Depth of the pads' base below the floor", 1500, "mm", slider=(500, 3000, 50), rare=True, role="size"
    )


def _use(model: Model, code: FloorCode, piece: Model, tag: str, bind: Mapping[str, object], offer: list[str]) -> Part:
    shared = (name for name in (*code.shared, *RATES) if name in piece.inputs or name in piece.steps)
    same = {name: model.variable(name) for name in shared}
    return model.use(piece, tag, MEMBERS[tag], same | dict(bind), offer=offer, subscript=tag[0])


def _bars(piece: Model, *kinds: str) -> list[str]:
    return [name for tag in TAGS for kind in kinds if (name := f"{kind}_{tag}") in piece.inputs]


def _declare_slab(model: Model, code: FloorCode, member: Model) -> None:
    n, L, h, t, g_k, g_slab, q_k, g_d, q_d, psi, gamma_Q = model.variables(
        "n_slab L_slab h_slab b_beam g_k g_slab q_k g_d q_d psi gamma_Q"
    )
    bind: dict[str, object] = {"member": "slab", "spans": n, "b": 1000, "h": h, "t": t, "psi": psi, "gamma_Q": gamma_Q}
    bind |= {f"L_{span}": L for span in SPANS}
    # From the floor's own sums, so that a slip in one of them is followed into the slab.
    bind |= {"g_k": (g_k - g_slab) * STRIP, "q_k": q_k * STRIP, "g_d": g_d * STRIP, "q_d": q_d * STRIP}
    bind |= code.slab_materials(model)
    _use(model, code, member, "slab", bind, [*code.offered, *_bars(member, "d_bar", "s_bars")])


def _declare_beam(model: Model, code: FloorCode, member: Model) -> None:
    n, L, b, h, h_f, b_slab, c = model.variables("n_beam L_beam b_beam h_beam h_slab L_slab c")
    g_k, g_d, psi, gamma_G, gamma_Q = model.variables("g_k g_d psi gamma_G gamma_Q")
    slab, service = model.parts["slab"], ("load", "service")
    note = "the slab's reaction at its first inner support, which is the greatest"
    g = model.step(
        "g_on_beam",
        "Permanent load from the slab on a beam",
        slab["F_g_B"] / STRIP,
        "kN/m",
        note=note,
        role=service,
        symbol="g_k,b",
        mistakes={"the slab's continuity was left out": g_k * b_slab},
    )
    q = model.step(
        "q_on_beam",
        "Live load from the slab on a beam",
        slab["F_q_B"] / STRIP,
        "kN/m",
        role=service,
        symbol="q_k,b",
        mistakes={"the slab's continuity was left out": model.variable("q_k") * b_slab},
    )
    web = model.step("g_web", "Weight of a beam below the slab", UNIT_WEIGHT * b * (h - h_f), "kN/m", role=service)
    bind: dict[str, object] = {"member": "beam", "spans": n, "b": b, "h": h, "h_f": h_f, "b_slab": b_slab, "t": c}
    bind |= {f"L_{span}": L for span in SPANS} | {"psi": psi, "gamma_Q": gamma_Q}
    bind |= {"g_k": g, "q_k": q, "g_0": web, "g_d": g * g_d / g_k + gamma_G * web}
    _use(model, code, member, "beam", bind, [*code.offered, *_bars(member, "d_bar", "n_bars", "d_sw", "s_w")])


def _declare_column(model: Model, code: FloorCode) -> None:
    n, H_storey, H, c, psi, gamma_G, gamma_Q = model.variables("storeys H_storey H c psi gamma_G gamma_Q")
    g, web = model.variables("g_on_beam g_web")
    beams, service = model.parts["beam"], ("load", "service")
    meaning = "Share of the live load on all floors at once"
    k_q = model.input("k_q", meaning, 1, slider=(0.5, 1, 0.05), at_most=1, rare=True, role="share")
    G_c = model.step("G_c", "Weight of a whole column", UNIT_WEIGHT * c**2 * (n * H_storey + H), "kN", role=service)
    slips = {"the column's own weight was left out": n * beams["F_g_B"]}
    N_g = model.step(
        "N_g", "Permanent force at the column's foot", n * beams["F_g_B"] + G_c, "kN", role=service, mistakes=slips
    )
    N_q = model.step("N_q", "Live force at the column's foot", k_q * n * beams["F_q_B"], "kN", role=service)
    factored = n * beams["F_g_B"] * beams["g_d"] / (g + web) + gamma_G * G_c
    N_gd = model.step(
        "N_gd", "Design permanent force at the column's foot", factored, "kN", role="load", symbol="N_g,d"
    )
    slips = {"the load factors were left out": N_g + N_q}
    N = model.step("N", "Design force at the column's foot", N_gd + gamma_Q * N_q, "kN", role="load", mistakes=slips)
    lasting = N_gd + gamma_Q * psi * N_q if code.factored_long_term else N_g + psi * N_q
    N_l = model.step("N_l", "Long-term force at the column's foot", lasting, "kN", role=("load", "long-term"))
    meaning = "Effective length of the lowest column"
    l_0 = model.input("l_0", meaning, H_storey + H, "mm", slider=(2000, 9000, 100), rare=True, role="size")
    piece = Piece.of("column", lambda piece: column.declare(piece, code.column))
    _use(model, code, piece, "column", {"N": N, "N_l": N_l, "l_0": l_0, "c": c}, ["M", "cover", "d_bar", "n_face"])


def _declare_footing(model: Model, code: FloorCode) -> None:
    N_g, N_q = model.variables("N_g N_q")
    N_ser = model.step("N_ser", "Service force at the column's foot", N_g + N_q, "kN", role=("load", "service"))
    bind = {name: model.variable(name) for name in ("N", "c", "R", "H")} | {"N_ser": N_ser}
    piece = Piece.of("footing", lambda piece: footing.declare(piece, code.pad))
    _use(model, code, piece, "footing", bind, ["B", "h", "cover", "a", "d_bar", "n_bars"])


def _declare_totals(model: Model) -> None:
    n_slab, n_beam, L_beam, b, c, storeys, H_storey, H = model.variables(
        "n_slab n_beam L_beam b_beam c storeys H_storey H"
    )
    slab, beams, columns, pads = (model.parts[tag] for tag in MEMBERS)
    strips = model.step("n_strips", "Metre strips of slab, on all floors", storeys * beams["L_tot"] / STRIP)
    lines = model.step("n_beams", "Beams, on all floors", storeys * (n_slab - 1))
    note = "all are made like the most loaded one, and a column keeps its bars up to the roof"
    count = model.step("n_columns", "Columns, and pads", (n_slab - 1) * (n_beam - 1), note=note)
    length = model.step("l_column", "Length of a column", storeys * H_storey + H - pads["h"], "mm")
    lapped = STEEL_DENSITY * columns["A_s_tot"] * (length + storeys * LAP * columns["d_bar"]) + columns["m_w"] * length
    of_column = {"volume": c**2 * length, "formwork": 4 * c * length, "steel_mass": lapped}
    # The underside of a beam takes the place of the slab's there.
    of_beam = {name: beams[name] for name in of_column} | {"formwork": beams["formwork"] - b * beams["L_tot"]}
    totals = {}
    for name, meaning, unit, symbol in (
        ("volume", Message("Concrete"), "m³", "V"),
        ("formwork", Message("Formwork"), "m²", "A"),
        ("steel_mass", Message("Steel"), "kg", "m"),
    ):
        amounts = (strips * slab[name], lines * of_beam[name], count * of_column[name], count * pads[name])
        wholes = (Message("all slabs"), Message("all beams"), Message("all columns"), Message("all pads"))
        first, second, third, fourth = (
            model.step(
                f"{name}_{tag}s",
                Message("{what}, {where}", what=meaning, where=where),
                amount,
                unit,
                symbol=f"{symbol}_{tag}s",
            )
            for tag, where, amount in zip(MEMBERS, wholes, amounts, strict=True)
        )
        whole = Message("{what}, {where}", what=meaning, where=Message("whole building"))
        totals[name] = model.step(name, whole, first + second + third + fourth, unit, symbol=f"{symbol}_tot")
    declare_cost(model, totals["volume"], totals["formwork"], totals["steel_mass"])
    area = model.step(
        "A_floors", "Area of all floors", storeys * n_slab * model.variable("L_slab") * n_beam * L_beam, "m²"
    )
    model.step(
        "cost_m2",
        "Cost for each square metre of floor",
        model.variable("cost") / area,
        "1/m²",
        key=True,
        symbol="cost_1",
        keep_unit=True,
    )
    model.step(
        "carbon_m2",
        "Carbon for each square metre of floor",
        model.variable("carbon") / area,
        "kg/m²",
        key=True,
        symbol="carbon_1",
        keep_unit=True,
    )


def _declare_limits(model: Model) -> None:
    storeys, g_k, q_k, psi, L_slab, L_beam, h_slab = model.variables("storeys g_k q_k psi L_slab L_beam h_slab")
    M, B = model.parts["column"]["M"], model.parts["footing"]["B"]
    model.remark(
        storeys > 0,
        "Walls are taken to carry the floor's outer edges and all the wind; they are not designed or priced. "
        "Frame action, fire, earthquakes, vibration and settlement are left out too.",
    )
    model.warn(
        storeys > MANY_STOREYS,
        "With {storeys} storeys, wind and the building's tilt matter. They are left out, so walls must carry them.",
    )
    model.warn(
        (M <= 0) & ((q_k > g_k) | ((storeys < 2) & (q_k > g_k / 2))),
        "A live load of {q_k} on one side only bends the columns, which frame action would show. That is left out. "
        "Find the moment from a frame, and give it as M_column.",
    )
    model.warn(
        M > 0, "The column's moment, {M_column}, is not passed on to the pad, which is designed for a central force."
    )
    model.warn(
        q_k < Constant(1.5, "kPa"), "The roof is loaded like a floor. Check that snow is no more than q_k = {q_k}."
    )
    model.warn(
        (q_k >= Constant(7.5, "kPa")) & (psi < 0.5),
        "A live load of {q_k} suggests storage, most of which stays for years. Then psi = {psi} is too small.",
    )
    model.warn(
        h_slab < _mm(100), "Fire is not checked. A slab of {h_slab} is thinner than an hour's fire usually asks for."
    )
    model.warn(
        (2 * B > 1.5 * L_slab) | (2 * B > 1.5 * L_beam),
        "Pads of {B_footing} come close to each other, and settle together. Consider strips, a raft or piles.",
    )
    for tag, failed in (
        ("slab", Message("The slab does not work. Make h_slab larger or L_slab shorter, or clear any bars you gave.")),
        ("beam", Message("The beams do not work. Make h_beam or b_beam larger, or clear any bars you gave.")),
        (
            "column",
            Message("The columns do not work. Make c larger or the concrete stronger, or clear any bars you gave."),
        ),
        ("footing", Message("The pads do not work. Clear any sizes or bars you gave them, or make c larger.")),
    ):
        model.verdict(model.parts[tag]["utilisation"] <= 1, "", failed)
    advice = "Use strips, a raft or piles, or fewer storeys."
    model.verify("u_pads", "The pads do not overlap", B <= minimum(L_slab, L_beam), advice=advice)
    highest = maximum(*(model.parts[tag]["utilisation"] for tag in MEMBERS), model.variable("u_pads"))
    model.step("utilisation", "Highest utilisation of all the checks", highest, key=True)
