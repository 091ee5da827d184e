"""A rectangle or a T in service, as Eurocode 2's crack width and deflection both need it."""

from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import minimum, sqrt
from rcwidgets.core.messages import Meant
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Input, Step
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.depths import declare_depths
from rcwidgets.parts.eurocode import declare_E_cm, declare_f_ck, declare_f_ctm, declare_f_yk
from rcwidgets.parts.sections.layouts import NO_FLANGE, declare_flange
from rcwidgets.parts.sections.tees import Tee


class Section(NamedTuple):
    M: Input
    duration: Choice
    M_max: Input
    b: Input
    h: Input
    d: Input
    A_s: Input
    A_sc: Input
    d_2: Input
    f_ck: Input
    f_ctm: Input
    E_cm: Input
    f_yk: Input
    E_s: Input
    tee: Tee


class Cracked(NamedTuple):
    x: Step
    inertia: Step
    sigma_s: Step


def declare_section(model: Model) -> Section:
    M = model.input(
        "M",
        "Service moment, without load factors",
        110,
        "kN·m",
        slider=(0, 500, 1),
        at_least=0,
        role=("load", "service"),
    )
    durations = {"short": Meant("duration", "short"), "long": Meant("duration", "long")}
    duration = model.choice("duration", "Duration of the load", durations, "long", role="load")
    M_max = model.input(
        "M_max",
        "Largest service moment so far",
        M,
        "kN·m",
        slider=(0, 700, 1),
        at_least=0,
        rare=True,
        role=("load", "service"),
    )
    b = model.input("b", "Width (of the web; 1000 mm for a slab)", 300, "mm", slider=(150, 1200, 10))
    h, d = declare_depths(model, 500)
    tee = Tee(b, h, *declare_flange(model, b, d, rare=True))
    A_s = model.input("A_s", "Tension bars", "4Ø20", "mm²", slider=(100, 6000, 10))
    A_sc = model.input("A_sc", "Compression bars", 0, "mm²", slider=(0, 3000, 10), at_least=0, rare=True, symbol="A'_s")
    mirrored = minimum(h - d, Constant(60, "mm"))  # the tension bars may lie in several rows; these seldom do
    model.require(2 * d > h, "At d = {d}, the tension bars lie in the compressed half of the depth h = {h}.", d)
    d_2 = model.input(
        "d_2", "Depth of the compression bars", mirrored, "mm", slider=(15, 100, 1), rare=True, role="cover"
    )
    model.require(d_2 < d, "The compression bars, at d_2 = {d_2}, must lie above the tension bars, at d = {d}.", d_2)
    model.require(A_s + A_sc < b * h / 4, "Bars of {A_s} and {A_sc} do not fit in a section of {b} by {h}.", A_s)
    model.require(M_max >= M, "The largest moment so far, M_max = {M_max}, cannot be less than M = {M}.", M_max)
    f_ck = declare_f_ck(model, "C30/37")
    f_ctm = declare_f_ctm(model, f_ck)
    E_cm = declare_E_cm(model, f_ck)
    f_yk = declare_f_yk(model)
    E_s = declare_E_s(model)
    model.warn(E_cm < Constant(3000, "MPa"), "E_cm = {E_cm} is far too low for concrete. Check its unit.")
    return Section(M, duration, M_max, b, h, d, A_s, A_sc, d_2, f_ck, f_ctm, E_cm, f_yk, E_s, tee)


def declare_cracking(model: Model, section: Section) -> Expr:
    """The formula for the cracking moment of the concrete alone, after the steps that a T needs for it."""
    b, h, h_f, _ = tee = section.tee
    flanged = (h_f > 0, NO_FLANGE)
    centroid = (b * h**2 / 2 + tee.overhangs * (h - h_f / 2)) / (b * h + tee.overhangs)
    y_t = model.step("y_t", "Depth in tension, concrete alone", centroid, "mm", when=flanged)
    inertia = b * h**3 / 12 + b * h * (y_t - h / 2) ** 2 + tee.overhang_inertia(h - h_f / 2 - y_t)
    I_c = model.step("I_c", "Second moment of area, concrete alone", inertia, "mm⁴", when=flanged)
    return tee.by_shape(section.f_ctm * b * h**2 / 6, section.f_ctm * I_c / y_t)


def declare_cracked(model: Model, section: Section, alpha: Expr, M_cr: Expr, key: bool = False) -> Cracked:
    """The elastic section with no concrete in tension. `alpha` is the modular ratio."""
    M, b, d, A_s, A_sc, d_2 = section.M, section.b, section.d, section.A_s, section.A_sc, section.d_2
    A_e = model.step("A_e", "Bars as an equal area of concrete", alpha * (A_s + A_sc), "mm²")
    _, _, h_f, b_f = tee = section.tee
    first_moment = A_s * d + A_sc * d_2
    rectangle, flange = ((sqrt(A_e**2 + 2 * width * alpha * first_moment) - A_e) / width for width in (b, b_f))
    A_f = tee.overhangs
    web = (sqrt((A_e + A_f) ** 2 + b * (2 * alpha * first_moment + A_f * h_f)) - A_e - A_f) / b
    depth = tee.by_axis(rectangle, flange <= h_f, flange, web)
    x = model.step("x", "Compressed depth at a crack", depth, "mm", note="without axial force or prestress")
    bars = alpha * (A_s * (d - x) ** 2 + A_sc * (x - d_2) ** 2)
    in_web = b_f * x**3 / 3 - (b_f - b) * (x - h_f) ** 3 / 3 + bars
    second_moment = tee.by_axis(b * x**3 / 3 + bars, x <= h_f, b_f * x**3 / 3 + bars, in_web)
    I_II = model.step("I_II", "Second moment of area, cracked", second_moment, "mm⁴")
    sigma_s = model.step(
        "sigma_s",
        "Steel stress at a crack",
        alpha * M * (d - x) / I_II,
        "MPa",
        key=key,
        mistakes={"the modular ratio was left out": M * (d - x) / I_II, "d was taken as the lever arm": M / (A_s * d)},
    )
    sigma_c = model.step("sigma_c", "Concrete stress at a crack", M * x / I_II, "MPa")
    cracked = section.M_max > M_cr
    model.remark(~cracked, "The moment {M_max} is below the cracking moment {M_cr}: no cracks.")
    model.warn(
        cracked & (sigma_s > section.f_yk),
        "The bars yield: σ_s = {sigma_s} is above f_yk = {f_yk}. These formulas need elastic steel, so the true "
        "result is much larger.",
    )
    model.warn(
        cracked & (sigma_c > 0.6 * section.f_ck),
        "The concrete's stress, {sigma_c}, is above 0.6 f_ck. It is no longer elastic, and may split along the bars.",
    )
    # 0.7 f_ctm is the 5 % fractile of table 3.1.
    model.warn(
        ~cracked & (section.M_max > 0.7 * M_cr),
        "The section is taken as uncracked, but {M_max} is close to the cracking moment {M_cr}. Weak concrete, "
        "shrinkage or a heavier load may crack it. To allow for that, set M_max above the cracking moment.",
    )
    return Cracked(x, I_II, sigma_s)
