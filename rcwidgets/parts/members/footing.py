"""A square pad of constant depth under a central column: its side, its depth, its bars and their checks.

`declare(model, code)` takes `footing_codes.SP63Pad()` or `footing_codes.EurocodePad()`.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.composing import Part, highest_of
from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import ceil, maximum, sqrt
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.core.variables import Variable
from rcwidgets.parts.members.pieces import Piece, lightest, use_with
from rcwidgets.parts.members.quantities import STEEL_DENSITY, declare_cost, declare_rates
from rcwidgets.parts.members.reinforcement import bar_area

DEPTHS = np.arange(300.0, 2501, 50)
DIAMETERS = np.array([10, 12, 14, 16, 18, 20, 22, 25, 28, 32])
USUAL_SPACING = 125  # mm: closer bars give way to thicker ones
SIDE_NOTCH = Constant(100, "mm")
LEAST_OVERHANG = Constant(150, "mm")
LEAST_GAP = Constant(40, "mm")
DEEPEN = Message("Make the pad deeper, or use a stronger concrete.")
MORE_BARS = Message("Add bars, or make the pad deeper.")


class PadCode(ABC):
    """What a design code puts into a pad. Each method declares on the model it gets, and reads that model's values."""

    shared: tuple[str, ...]  # the materials, and whatever else does not depend on the pad's depth
    load_factor: float
    widest: float  # the spacing of the bars, in mm
    depth: str  # the name of the effective depth

    def section(
        self, model: Model, other: Model, tag: str, bind: Mapping[str, object], only: str, mark: str = ""
    ) -> Part:
        return use_with(model, self.shared, other, tag, "", bind, only=only, subscript=mark)

    @abstractmethod
    def declare_shared(self, model: Model) -> None: ...

    @abstractmethod
    def needed_steel(self, model: Model, final: bool) -> Expr:
        """`final` is off while depths are tried."""

    @abstractmethod
    def declare_checks(self, model: Model) -> None:
        """Bending, shear and punching, with the bars A_s."""

    @abstractmethod
    def missing_anchorage(self, model: Model) -> Expr:
        """How much of the anchorage length does not fit between its start and the side cover."""


def open_value(model: Model, final: bool, name: str, meaning: str, formula: Expr, unit: str, **look: Any) -> Variable:
    """An input that follows this formula, so that the user may overrule it. While depths are tried, it is a step."""
    if final:
        return model.input(name, meaning, formula, unit, **look)
    return model.step(name, meaning, formula, unit)


def thinnest_bar(needed: Floats, width: Floats, room: Floats) -> dict[str, Floats]:
    """`room` runs from the cover to the centre of the upper layer."""
    d = DIAMETERS[:, None]
    enough = (np.floor(width / USUAL_SPACING) + 1) * np.pi * d**2 / 4 >= needed
    thinnest = np.where(enough.any(0), enough.argmax(0), len(DIAMETERS) - 1)
    fitting = np.maximum((1.5 * d <= room + 1e-9).sum(0) - 1, 0)
    return {"diameter": DIAMETERS[np.minimum(thinnest, fitting)]}


def declare(model: Model, code: PadCode) -> None:
    _declare_base(model, code)
    code.declare_shared(model)
    trial = Piece("pad")
    trial.take(model, ("N", "B", "c", "a", "cover", "p", "l", "M", *code.shared))
    trial.given("h", "Depth of the pad", 600, "mm")
    _declare_slab(trial, code, final=False)
    rule = Message("the least depth, in steps of 50 mm, at which the pad needs no shear reinforcement")
    checks = [check.name for check in trial.checks if check.name != "u_cover"]
    least = lightest(model, trial, checks, ["h"], lambda _: {"h": DEPTHS}, rule)
    h = model.input("h", "Depth of the pad", least["h"], "mm", slider=(250, 1500, 50))
    a, H = model.variables("a H")
    model.require(2 * a < h, "The depth h = {h} is too small: it must be over twice a = {a}.", h)
    model.warn(h > H, "The pad, {h} deep, would stand above the floor. Put its base lower than H = {H}.")
    _declare_slab(model, code, final=True)
    _declare_quantities(model, code)
    model.step("utilisation", "Highest utilisation of all the checks", highest_of(model.checks), key=True)


def _declare_base(model: Model, code: PadCode) -> None:
    N = model.input("N", "Design force from the column", 1500, "kN", slider=(100, 6000, 10), role="load")
    meaning = "Mean load factor in that force"
    gamma_f = model.input("gamma_f", meaning, code.load_factor, slider=(1, 1.5, 0.01), at_least=1, rare=True)
    meaning = "That force without load factors"
    N_ser = model.input(
        "N_ser", meaning, N / gamma_f, "kN", slider=(100, 6000, 10), rare=True, role=("load", "service")
    )
    R = model.input("R", "Pressure allowed on the soil", 250, "kPa", slider=(100, 600, 10), role="material")
    H = model.input("H", "Depth of the base below the floor", 1500, "mm", slider=(500, 3000, 50), role="size")
    meaning = "Mean unit weight of the pad and the soil on it"
    gamma_m = model.input("gamma_m", meaning, 20, "kN/m³", slider=(16, 25, 0.5), rare=True, role="material")
    c = model.input("c", "Side of the square column", 400, "mm", slider=(200, 1000, 10), role="size")
    model.warn(N_ser > N, "The force without load factors, {N_ser}, is larger than the design force, {N}.")
    model.require(
        R > gamma_m * H,
        "The pad and the soil on it, {H} deep, already press with more than R = {R}. Check R and its unit.",
        R,
    )
    A_req = model.step(
        "A_req",
        "Area of base needed",
        N_ser / (R - gamma_m * H),
        "m²",
        mistakes={
            "the design force was used, with its load factors": N / (R - gamma_m * H),
            "the weight of the pad and the soil on it was left out": N_ser / R,
        },
    )
    side = SIDE_NOTCH * ceil(maximum(sqrt(A_req), c + 2 * LEAST_OVERHANG) / SIDE_NOTCH)
    B = model.input("B", "Side of the pad", side, "mm", slider=(800, 5000, 50), role="size")
    model.require(B > c, "The pad, B = {B}, must be wider than the column, c = {c}.", B)
    slips = {"the weight of the pad and the soil on it was left out": N_ser / B**2}
    p_ser = model.step("p_ser", "Pressure on the soil in service", N_ser / B**2 + gamma_m * H, "kPa", mistakes=slips)
    model.verify("u_soil", "Pressure on the soil", p_ser <= R, advice="Make the pad wider: it needs {A_req}.")
    p = model.step(
        "p",
        "Net design pressure",
        N / B**2,
        "kPa",
        key=True,
        note="for a central force with no moment; the pad's own weight goes straight into the soil and bends nothing",
        mistakes={"the force without load factors was used": N_ser / B**2, "the allowed pressure was used": R},
    )
    overhang = model.step("l", "Overhang beyond the column", (B - c) / 2, "mm", role="size")
    model.step(
        "M",
        "Moment at the column's face",
        p * B * overhang**2 / 2,
        "kN·m",
        key=True,
        role="load",
        mistakes={
            "the moment was taken at the column's axis": p * B**3 / 8,
            "the 2 of the lever arm was left out": p * B * overhang**2,
        },
    )
    cover = model.input("cover", "Cover to the bars, on blinding", 40, "mm", slider=(35, 80, 5), rare=True)
    meaning = "Underside to the centre of the upper bars"
    model.input("a", meaning, cover + Constant(30, "mm"), "mm", slider=(50, 130, 5), rare=True)
    model.require(B > 4 * cover, "The pad, B = {B}, leaves no room for bars within a cover of {cover}.", B)


def _declare_slab(model: Model, code: PadCode, final: bool) -> None:
    B, h, a, cover = model.variables("B h a cover")
    note = "that of the upper layer of bars, which is on the safe side for both directions"
    slips = {"the full depth was used": h}
    model.step(code.depth, "Effective depth", h - a, "mm", note=note, mistakes=slips, role="effective depth")
    needed = code.needed_steel(model, final)
    width, widest = B - 2 * cover, Constant(code.widest, "mm")
    rule = Message("the thinnest standard bar that gives the steel at a spacing of 125 mm or more")
    chosen = Solver(thinnest_bar, needed, width, a - cover, equation=rule)["diameter"]
    look: dict[str, Any] = {"slider": (10, 32, 1), "at_most": 40, "keep_unit": True}
    d_bar = open_value(model, final, "d_bar", "Diameter of the bars", chosen, "mm", **look)
    count = maximum(ceil(needed / bar_area(d_bar)), ceil(width / widest) + 1)
    look = {"slider": (4, 50, 1), "integer": True, "at_least": 2, "role": "bars"}
    n_bars = open_value(model, final, "n_bars", "Number of bars each way", count, "", **look)
    A_s = model.step("A_s", "Area of the bars each way", n_bars * bar_area(d_bar), "mm²", role="bars")
    for term in needed.names():
        taken = Message("Needed {needed}. Take {n_bars}Ø{d_bar:mm} each way, {A_s}.", needed=value_of(term))
        model.say(A_s, taken, when=model.variable(term) >= needed)
    s = model.step("s", "Spacing of the bars", (width - d_bar) / (n_bars - 1), "mm", role="bars")
    code.declare_checks(model)
    model.verify("u_s", "Largest spacing of the bars", s <= widest, advice="Use more and thinner bars.")
    advice = "Use fewer and thicker bars, or make the pad deeper."
    model.verify("u_gap", "Gap between the bars", n_bars * (d_bar + LEAST_GAP) <= width + LEAST_GAP, advice=advice)
    advice = "Use thinner bars, or increase a."
    model.verify("u_cover", "The two layers have their cover", cover + 1.5 * d_bar <= a, advice=advice)


def _declare_quantities(model: Model, code: PadCode) -> None:
    missing = maximum(code.missing_anchorage(model), 0)
    B, h, cover, A_s, depth = model.variables(f"B h cover A_s {code.depth}")
    notch = Constant(50, "mm")
    bent = model.step("l_bent", "Length bent up at each end", notch * ceil(missing / notch), "mm")
    model.remark(bent > 0, "Straight bars are too short to anchor. Bend each end up by {l_bent}.")
    model.verify(
        "u_bent",
        "Room for the bent ends",
        bent <= depth - cover,
        when=(bent > 0, "the bars are straight"),
        advice="Use thinner bars, or make the pad deeper.",
    )
    length = model.step("l_bar", "Length of one bar", B - 2 * cover + 2 * bent, "mm")
    declare_rates(model)
    mass = model.step("steel_mass", "Mass of the bars", 2 * STEEL_DENSITY * A_s * length, "kg", symbol="m_s")
    volume = model.step("volume", "Volume of concrete", B**2 * h, "m³", symbol="V_c")
    formwork = model.step("formwork", "Area of formwork", 4 * B * h, "m²", symbol="A_form")
    declare_cost(model, volume, formwork, mass, key=False)
