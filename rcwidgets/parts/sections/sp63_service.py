"""A rectangle or a T in service, as SP 63's crack width and deflection both need it."""

from typing import NamedTuple

from rcwidgets.core.expression import Expr
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.material_classes import SP63_STEEL
from rcwidgets.parts.sections.layouts import declare_flange
from rcwidgets.parts.sections.tees import Tee
from rcwidgets.parts.sp63 import clause, declare_E_b, declare_R_b, declare_R_b_ser, declare_R_bt_ser, warn_if_guessed
from rcwidgets.parts.sp63_cracks import Section, declare_uncracked
from rcwidgets.parts.usual_materials import warn_of_unusual_materials


class Member(NamedTuple):
    M: Input
    M_l: Input
    section: Section
    R_b: Input
    R_b_ser: Input
    E_b: Input
    R_s_ser: Input
    y_t: Step
    M_crc: Input
    cracked: Expr


def declare_member(model: Model) -> Member:
    M = model.input(
        "M",
        "Service moment, without load factors",
        110,
        "kN·m",
        slider=(0, 500, 1),
        at_least=0,
        role=("load", "service"),
    )
    M_l = model.input(
        "M_l",
        "Long-term part of the moment",
        M,
        "kN·m",
        slider=(0, 500, 1),
        at_least=0,
        role=("load", "service", "long-term"),
    )
    b = model.input("b", "Width (of the web; 1000 mm for a slab)", 300, "mm", slider=(150, 1200, 10))
    h = model.input("h", "Depth", 500, "mm", slider=(120, 1200, 10))
    a = model.input("a", "Distance from the tension face to the bars' centre", 50, "mm", slider=(20, 100, 1))
    A_s = model.input("A_s", "Tension bars", "4Ø20", "mm²", slider=(100, 6000, 10))
    model.require(M_l <= M, "The long-term part M_l = {M_l} cannot exceed the whole moment M = {M}.", M_l)
    model.require(3 * a <= h, "a = {a} must be at most a third of the depth h = {h}.", a)
    model.require(A_s < b * h / 4, "Bars of {A_s} do not fit in a section of {b} by {h}.", A_s)
    R_b = declare_R_b(model)
    R_b_ser = declare_R_b_ser(model, R_b)
    R_bt_ser = declare_R_bt_ser(model, R_b)
    E_b = declare_E_b(model, R_b)
    for value in (R_b_ser, R_bt_ser, E_b):
        warn_if_guessed(model, R_b, value)
    steel = model.classes("steel", "Steel class", SP63_STEEL, "A500")
    R_s_ser = model.input(
        "R_s_ser",
        "Strength of steel in service",
        steel["R_s_ser"],
        "MPa",
        slider=(240, 600, 10),
        rare=True,
        symbol="R_s,ser",
    )
    E_s = declare_E_s(model)
    gamma = model.input(
        "gamma",
        "Plastic over elastic section modulus",
        1.3,
        slider=(1, 1.75, 0.05),
        at_least=1,
        at_most=2,
        rare=True,
        role="factor",
    )
    warn_of_unusual_materials(model)
    scope = "without axial force or prestress; compression bars are left out"
    h_0 = model.step("h_0", "Effective depth", h - a, "mm", note=scope)
    section = Section(b, h, a, h_0, A_s, E_s, Tee(b, h, *declare_flange(model, b, h_0, rare=True)))
    y_t, cracking = declare_uncracked(model, section, E_b, R_bt_ser, gamma)
    M_crc = model.input(
        "M_crc", "Cracking moment", cracking, "kN·m", slider=(1, 200, 0.5), rare=True, eq=clause("8.2.11"), role="other"
    )
    cracked = M > M_crc
    model.remark(~cracked, "The moment {M} is below the cracking moment {M_crc}: no cracks.")
    model.warn(
        ~cracked & (M > 0.7 * M_crc),
        "The section is taken as uncracked, but {M} is close to the cracking moment {M_crc}. Once shrinkage or a "
        "heavier load has cracked it, it stays cracked. To allow for that, give an M_crc below M.",
        redraws=False,
    )
    return Member(M, M_l, section, R_b, R_b_ser, E_b, R_s_ser, y_t, M_crc, cracked)
