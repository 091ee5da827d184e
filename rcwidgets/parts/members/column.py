"""A square column with bars all round: the lightest bars that carry its force, its links, and its steel per metre."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.composing import highest_of
from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import ceil, maximum, minimum, sqrt
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.parts import eurocode, sp63
from rcwidgets.parts.bars import row_width
from rcwidgets.parts.members.pieces import Ladder, Piece, lightest, use_with
from rcwidgets.parts.members.quantities import STEEL_DENSITY
from rcwidgets.parts.members.reinforcement import UNCONFIRMED, bar_area, rounded_down
from rcwidgets.parts.sections import ec2_column, sp63_column
from rcwidgets.parts.sections.column_rules import LARGEST_ETA, MOST_SLENDER

# The bars at one face, and their diameter.
RUNGS = np.array(
    [
        (2, 12),
        (2, 14),
        (2, 16),
        (2, 18),
        (2, 20),
        (2, 22),
        (2, 25),
        (3, 22),
        (3, 25),
        (3, 28),
        (4, 25),
        (4, 28),
        (4, 32),
        (5, 32),
    ]
).T
WIDEST = 400  # mm between bars
GAP = Constant(50, "mm")
ENLARGE = Message("Make the column larger, or use a stronger concrete.")


class ColumnCode(NamedTuple):
    """`strength` uses the section calculator with what is bound, and `link_spacing` takes a diameter and the side."""

    materials: tuple[str, ...]
    declare_materials: Callable[[Model], None]
    strength: Callable[[Model, dict[str, object]], Expr]
    most_steel: float
    link_spacing: Callable[[Expr, Expr], Expr]


def _sp63_materials(model: Model) -> None:
    sp63.declare_R_b(model)
    sp63.declare_R_s(model)
    sp63.refuse_wire_and_plain_bars(model)


def _by_sp63(model: Model, bind: dict[str, object]) -> Expr:
    bind |= {name: model.variable(name) for name in ("M", "N_l")} | {"gamma_b2": 1}
    part = use_with(model, SP63.materials, _SP63, "c", "", bind, only="utilisation u_min M_d", subscript="")
    stands = (model.variable("N") < part["N_cr"], "the column buckles")
    model.verify("u_eta", "Growth of the moment", part["eta"] <= LARGEST_ETA, when=stands, advice=ENLARGE)
    used: Expr = part["utilisation"]
    return used


def _eurocode_materials(model: Model) -> None:
    f_ck, f_yk = eurocode.declare_f_ck(model), eurocode.declare_f_yk(model)
    eurocode.declare_f_cd(model, f_ck)
    eurocode.declare_f_yd(model, f_yk)
    model.input("creep", "Creep coefficient", 2, slider=(0, 5, 0.1), symbol="phi_t", role="material")


def _by_eurocode(model: Model, bind: dict[str, object]) -> Expr:
    N, N_l, M, creep = model.variables("N N_l M creep")
    bind |= {"M_02": M, "M_01": M, "c": 8, "phi_ef": creep * N_l / N}
    used: Expr = use_with(model, EUROCODE.materials, _EC2, "c", "", bind, only="utilisation u_min", subscript="")[
        "utilisation"
    ]
    return used


_SP63 = Piece.of("sp63-column", sp63_column.declare, "Strength")
_EC2 = Piece.of("ec2-column", ec2_column.declare, "Strength")
SP63 = ColumnCode(("R_b", "R_s"), _sp63_materials, _by_sp63, 0.03, lambda d, c: minimum(15 * d, c, Constant(500, "mm")))
EUROCODE = ColumnCode(
    ("f_ck", "f_yk", "f_cd", "f_yd", "creep"),
    _eurocode_materials,
    _by_eurocode,
    0.04,
    lambda d, c: minimum(20 * d, c, Constant(400, "mm")),
)


def _ladder(known: Mapping[str, Any]) -> Ladder:
    fewest = np.ceil((known["c"] - 2 * known["cover"]) / WIDEST) + 1
    return {"n_face": np.maximum(RUNGS[0], fewest), "d_bar": RUNGS[1].astype(float)}


def _declare_section(model: Model, code: ColumnCode) -> None:
    N, l_0, c, cover, n_face, d_bar = model.variables("N l_0 c cover n_face d_bar")
    note = "the bars between the corners of the two other faces are not counted"
    A_s = model.step("A_s", "Bars at each face", n_face * bar_area(d_bar), "mm²", note=note, role="bars")
    model.say(A_s, "Take {n_face}Ø{d_bar:mm} at each face, {A_s}. These are checked below.")
    a = model.step("a", "Distance from a face to its bars' centre", maximum(cover, d_bar) + d_bar / 2, "mm")
    used = code.strength(model, {"N": N, "l_0": l_0, "b": c, "h": c, "a": a, "A_s": A_s})
    model.verify("u_N", "Strength, with the column's deflection", used <= 1, advice=ENLARGE)


def declare(model: Model, code: ColumnCode) -> None:
    model.input("N", "Design axial force", 1500, "kN", role="load")
    model.input("N_l", "Long-term part of the force", 1000, "kN", role=("load", "long-term"))
    model.input("M", "Moment from frame action or wind, if you know it", 0, "kN·m", slider=(0, 300, 5), role="load")
    l_0 = model.input("l_0", "Effective length", 4500, "mm")
    c = model.input("c", "Side", 400, "mm", role="size")
    cover = model.input("cover", "Cover to the main bars", 35, "mm", slider=(20, 70, 5))
    model.require(c >= 2 * cover + Constant(120, "mm"), "A side of {c} leaves no room for bars within their cover.", c)
    code.declare_materials(model)
    trial = Piece("column")
    trial.take(model, ("N", "N_l", "M", "l_0", "c", "cover", *code.materials))
    trial.given("n_face", "Bars at each face", 2)
    trial.given("d_bar", "Diameter of the bars", 20, "mm")
    _declare_section(trial, code)
    rule = Message("the lightest of a fixed series of standard bars that carry the force")
    chosen = lightest(model, trial, [check.name for check in trial.checks], ["n_face", "d_bar"], _ladder, rule)
    d = model.input(
        "d_bar",
        "Diameter of the bars",
        chosen["d_bar"],
        "mm",
        slider=(12, 40, 1),
        at_least=12,
        at_most=40,
        keep_unit=True,
    )
    n_face = model.input(
        "n_face",
        "Number of bars at each face",
        chosen["n_face"],
        slider=(2, 6, 1),
        integer=True,
        at_least=2,
        role="bars",
    )
    _declare_section(model, code)
    n = model.step("n_bars", "Number of bars in all", 4 * (n_face - 1), role="bars")
    A_s_tot = model.step("A_s_tot", "Area of all the bars", n * bar_area(d), "mm²", symbol="A_s,tot")
    model.verify("u_max", "Most steel", A_s_tot <= code.most_steel * c**2, advice=ENLARGE)
    model.verify("u_width", "The bars fit the face", row_width(n_face, d, GAP) + 2 * cover <= c, advice=ENLARGE)
    model.verify("u_slender", "Slenderness", l_0 * sqrt(12) / c <= MOST_SLENDER, advice="Make the column larger.")
    notch = Constant(2, "mm")
    thinnest = maximum(notch * ceil(d / 4 / notch), Constant(6, "mm"))
    d_sw = model.step("d_sw", "Diameter of the links", thinnest, "mm", keep_unit=True, note=UNCONFIRMED)
    widest = rounded_down(code.link_spacing(d, c))
    s_w = model.step("s_w", "Spacing of the links", widest, "mm", note=UNCONFIRMED, role="bars")
    links = 2 * n_face * (c - 2 * cover + 10 * d_sw) * bar_area(d_sw) / s_w
    note = "a link or a cross tie holds every bar"
    model.step("m_w", "Mass of the links for each metre", STEEL_DENSITY * links, "kg/m", note=note)
    model.step("utilisation", "Highest utilisation of all the checks", highest_of(model.checks))
