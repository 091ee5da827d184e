"""A section of any outline in two planes, described by a table with one row for each corner and each bar."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Axis, Findings, Message, Picture, Result, draw_outline, sentences
from rcwidgets.mechanics import laws
from rcwidgets.mechanics import outline_capacity as limits
from rcwidgets.mechanics.outline import Outline, PlacedBars, Ring
from rcwidgets.mechanics.outline_equilibrium import under_load
from rcwidgets.mechanics.section_state import State
from rcwidgets.parts.usual_materials import warn_of_unusual_materials
from rcwidgets.topics.section_analysis import topic
from rcwidgets.topics.section_analysis.limits import AXIAL
from rcwidgets.topics.section_analysis.outline_table import COLUMNS, Drawing, read
from rcwidgets.topics.section_analysis.own_words import Value, axial_reach, past_the_codes_limit

if TYPE_CHECKING:
    import pandas as pd

own = topic.analysis(
    "own-outline", "Your own outline, in two planes", COLUMNS, lambda: topic.dataset("corner_column.csv")
)
own.input("N", AXIAL, 1000, "kN", slider=(-1500, 8000, 50), signed=True)
own.input("M_x", "Moment, top compressed +", 250, "kN·m", slider=(-1000, 1000, 10))
own.input("M_y", "Moment, right side compressed +", 50, "kN·m", slider=(-1000, 1000, 10))
own.input("R_b", "Strength of concrete", 19.5, "MPa", slider=(6, 60, 0.5))
R_s = own.input("R_s", "Yield strength of steel", 350, "MPa", slider=(200, 600, 5))
own.choice("law", "Law of the concrete", ["bilinear", "parabola-rectangle"])
own.input("R_sc", "Strength of steel in compression", R_s, "MPa", slider=(200, 600, 5), rare=True)
E_s = own.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
strain = partial(own.input, rare=True, at_least=1e-4, at_most=0.2)
eps_b1 = strain("eps_b1", "Strain at R_b, bilinear law", 0.0015, slider=(0.001, 0.002, 0.0001))
eps_b0 = strain("eps_b0", "Strain at R_b, parabola", 0.002, slider=(0.0015, 0.003, 0.0001))
eps_b2 = strain("eps_b2", "Limit strain of concrete", 0.0035, slider=(0.003, 0.006, 0.0001))
eps_s2 = strain("eps_s2", "Limit strain of steel", 0.025, slider=(0.01, 0.075, 0.001))
own.require((eps_b1 <= eps_b2) & (eps_b0 <= eps_b2), "eps_b1 and eps_b0 must not exceed eps_b2 = {eps_b2}.", eps_b2)
own.require(eps_s2 >= eps_b2, "eps_s2 = {eps_s2} must be at least the concrete's eps_b2 = {eps_b2}.", eps_s2)
own.require(R_s <= E_s * eps_s2, "With E_s = {E_s} the steel would fail before it reached R_s = {R_s}.", E_s)
warn_of_unusual_materials(own)


def _section(drawing: Drawing, options: Result) -> Outline:
    if options["law"] == "bilinear":
        concrete = laws.bilinear_concrete(options["R_b"], options["eps_b1"], options["eps_b2"])
    else:
        concrete = laws.parabola_rectangle(options["R_b"], options["eps_b0"], options["eps_b2"])
    steel = laws.elastic_plastic(options["R_s"], options["E_s"], options["eps_s2"], options["R_sc"])
    x, y, d = drawing.bars.T
    outer, *holes = (Ring(*ring.T) for ring in drawing.rings)
    return Outline(outer, concrete, PlacedBars(x, y, np.pi * d**2 / 4, steel), holes)


def _values(section: Outline, state: State[Outline], N: float, M_x: float, M_y: float) -> dict[str, Value]:
    """In the units shown, without those that this case does not have."""
    N_min, N_max = limits.axial_range(section)
    most, opposite = limits.capacity(section, N, np.arctan2(M_y, M_x) + np.array([0, np.pi])).M / 1e6
    strains = state.strain(*section.edges[:2])
    # Beyond the range of N no moment is carried at all, and N over its limit would read as a smaller overload.
    unbounded = bool(M_x or M_y) and not N_min <= N <= N_max
    used = np.inf if unbounded else float(limits.utilisation(section, N, M_x, M_y))
    rows = {
        "A": Value("Area of the gross concrete", float(section.area), "mm²"),
        "A_s": Value("Area of all the bars", float(section.bar_area.sum()), "mm²"),
        "x_c": Value("Gross centroid, x", float(section.centroid[0]), "mm"),
        "y_c": Value("Gross centroid, y", float(section.centroid[1]), "mm"),
        "N_min": Value("Capacity in pure tension", float(N_min) / 1e3, "kN"),
        "N_max": Value("Capacity in pure compression", float(N_max) / 1e3, "kN"),
        "M_u": Value("Greatest moment at this N, along the load", most, "kN·m"),
        "M_neg": Value("Least moment on the same line", -opposite, "kN·m"),
        "utilisation": Value("Larger of M/M_u and N over its limit", used, ""),
        "kappa_x": Value("Curvature, top compressed +", 1000 * float(state.kappa * np.cos(state.angle)), "1/m"),
        "kappa_y": Value("Curvature, right side compressed +", 1000 * float(state.kappa * np.sin(state.angle)), "1/m"),
        "eps_b": Value("Greatest strain of the concrete", float(strains.max()), ""),
    }
    return {name: row for name, row in rows.items() if np.isfinite(row.value)}


def _notices(
    section: Outline, state: State[Outline], found: dict[str, Value], options: Result
) -> list[tuple[str, str]]:
    system = options.system
    load = {name: options.shown(name) for name in ("N", "M_x", "M_y")}
    if not found["N_min"].value <= options["N"] <= found["N_max"].value:
        reach = axial_reach(found, system)
    elif "M_u" in found and "M_neg" in found:
        reach = Message(
            "With this N it takes moments from {least} to {most} along the line of the load.",
            least=found["M_neg"].shown(system),
            most=found["M_u"].shown(system),
        )
    else:
        reach = Message(
            "The section is unsymmetrical, and carries this N only together with a moment in another direction."
        )
    if not state.feasible:
        return [
            ("bad", sentences(Message("Not enough capacity for N = {N}, M_x = {M_x}, M_y = {M_y}.", **load), reach))
        ]
    carried = sentences(Message("The section carries N = {N}, M_x = {M_x}, M_y = {M_y}.", **load), reach)
    return [("good", carried), *past_the_codes_limit(state.strain(*section.edges[:2]), options)]


def _picture(drawing: Drawing, section: Outline, state: State[Outline], options: Result) -> Picture:
    picture = Picture("Your section under the load, and the moments that it carries at this N.", 380)
    view = picture.sketch("Under the load; orange bars are in tension", 0.8)
    x_c, y_c = section.centroid
    plane = (float(state.strain(-x_c, -y_c)), float(state.kappa), float(state.angle)) if state.feasible else None
    draw_outline(view, drawing.rings, drawing.bars, plane)
    view.points(x_c, y_c, colour="ink", marker="P")
    view.text(float(x_c), float(y_c), " centroid", "right")
    chart = picture.chart(
        "Moments carried at this N", Axis("Moment M_x", "kN·m"), Axis("Moment M_y", "kN·m"), to_scale=True
    )
    ring = limits.at_angle(section, options.base("N"), np.linspace(0, 2 * np.pi, 181))
    chart.line(ring.M_x / 1e6, ring.M_y / 1e6)
    chart.here(options["M_x"], options["M_y"], "load")
    chart.handle(options["M_x"], options["M_y"], across="M_x", up="M_y", label="Load point")
    return picture


@own.method
def analyse(table: pd.DataFrame, options: Result) -> Findings:
    drawing = read(table)
    section = _section(drawing, options)
    load = [options.base(name) for name in ("N", "M_x", "M_y")]
    state = under_load(section, *load)
    values = _values(section, state, *load)
    rows = [{"Symbol": name, "Result": v.meaning, "Value": v.value, "Unit": v.unit} for name, v in values.items()]
    tables: dict[str, object] = {"The section": rows}
    if state.feasible:
        strains = state.strain(section.bar_x, section.bar_y)
        tables["The bars, compression +"] = {
            "x [mm]": drawing.bars[:, 0],
            "y [mm]": drawing.bars[:, 1],
            "strain [‰]": 1000 * strains,
            "stress [MPa]": section.steel.stress(strains),
        }
    found = {name: row.value for name, row in values.items()} | {"residual": float(state.residual)}
    return Findings(
        _picture(drawing, section, state, options), _notices(section, state, values, options), tables, found
    )
