"""The panels' pictures and the workbook's figures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Message, Picture, Result, Variable, draw_typed_bars
from rcwidgets.topics.confined_concrete import sections, topic
from rcwidgets.topics.confined_concrete.beam import MESHED, PLAIN, beam
from rcwidgets.topics.confined_concrete.bending import bend, last_strain
from rcwidgets.topics.confined_concrete.concrete import concrete
from rcwidgets.topics.confined_concrete.curves import POINT_STRESS, confined_law, plain_law

if TYPE_CHECKING:
    import pandas as pd

STRAIN, STRESS = Axis("Compressive strain", "‰"), Axis("Compressive stress", "MPa")
CURVATURE, MOMENT = Axis("Curvature", "1/m"), Axis("Moment M", "kN·m", (0, None))
CORE = "#b9d7ea"
BEFORE_SPALLING = 40  # points of a curve


def values_of(result: Result, variables: Iterable[Variable]) -> list[Array]:
    return [result.base(variable.name) for variable in variables]


def _base(result: Result, names: str) -> list[Array]:
    return [result.base(name) for name in names.split()]


def confined_curve(chart: Chart, result: Result, label: str) -> None:
    corners = _base(result, "eps_b33 eps_b03 eps_bu3")
    strain = np.r_[np.linspace(0, corners[0], 60), corners[1:]]
    chart.line(1000 * strain, confined_law(*_base(result, "p_1 p_2 p_3 p_4"), *corners).stress(strain), label)


@concrete.drawing
def draw_concrete(result: Result) -> Picture:
    picture = Picture("The stress-strain curve with and without meshes, and how the gains grow with the mesh ratio.")
    chart = picture.chart("The curve", STRAIN, STRESS, width=1.4)
    confined_curve(chart, result, "with meshes")
    marked = [result.value(name, "‰") for name in ("eps_b23", "eps_b33", "eps_b03", "eps_bu3")]
    stresses = [POINT_STRESS * result["R_b3"], result["R_b3"], result["R_b3"], result["sigma_bu3"]]
    chart.points(marked, stresses)
    chart.text(marked[2], stresses[2], "R_b3 at eps_b03", "above right")
    chart.text(marked[3], stresses[3], "eps_bu3", "below")
    strain = np.r_[np.linspace(0, result["eps_b0"], 30), result["eps_bu"]]
    chart.line(1000 * strain, plain_law(*_base(result, "R_b E_b eps_b0 eps_bu")).stress(strain), "without meshes")
    chart.points(0, 1.12 * result["R_b3"], opacity=0)  # leaves room for the label above the plateau

    gains = picture.chart("What the meshes multiply", Axis("Mesh ratio mu_xy", "%"), Axis("Times the plain value"))
    ratios = np.linspace(0, 1, 40) ** 2 * max(0.07, result["mu_xy"])
    along = result.vary("R_b3", "eps_b03", mu_xy=ratios)
    for name, plain, label in (("R_b3", "R_b", "strength"), ("eps_b03", "eps_b0", "strain at the peak")):
        gains.line(100 * ratios, along[name] / result[plain], label)
        gains.here(100 * result["mu_xy"], result[name] / result[plain])
    stronger = result["R_b3"] / result["R_b"]
    gains.handle(100 * result["mu_xy"], stronger, across=("mu_xy", lambda x: x / 100), label="Mesh ratio")
    return picture


def plain_response(result: Result) -> tuple[Array, Array]:
    """Curvature in 1/m and moment in kN·m. For an array of beams, each column is one."""
    section = sections.plain_section(*values_of(result, PLAIN))
    curve = bend(section, np.linspace(0, last_strain(section), BEFORE_SPALLING))
    return 1e3 * curve.kappa, curve.M / 1e6


def meshed_response(result: Result, after: int = 80) -> tuple[Array, Array]:
    """The same with meshes, with a point where the cover starts to spall and `after` more, closer at first."""
    section = sections.meshed_section(*values_of(result, MESHED))
    end = last_strain(section)
    spalls = np.minimum(result.base("eps_bu"), end)
    curve = bend(section, np.concatenate([np.linspace(0, spalls, BEFORE_SPALLING), np.geomspace(spalls, end, after)]))
    return 1e3 * curve.kappa, curve.M / 1e6


def section_view(
    view: Chart, b: float, h: float, h_0: float, A_s: float, c_sides: float, c_top: float, bars: str = ""
) -> None:
    """The meshes are drawn down to two thirds of the way to the bars; the model confines all compressed core."""
    depth = (h_0 - c_top) * 2 / 3
    left, right, top = c_sides / 2, b - c_sides / 2, h - c_top
    view.rectangle(0, 0, b, h)
    view.rectangle(left, top - depth, right - left, depth, colour=CORE, edge="none")
    for share in np.linspace(0, 1, 4):
        view.line([left, right], top - share * depth, colour="steel", weight=0.9, dashes="-")
        view.line(left + share * (right - left), [top - depth, top], colour="steel", weight=0.9, dashes="-")
    if not draw_typed_bars(view, bars, 0, b, h - h_0):
        view.circle(b * np.array([0.2, 0.5, 0.8]), h - h_0, np.sqrt(4 * A_s / (3 * np.pi)))


@beam.drawing
def draw_beam(result: Result) -> Picture:
    picture = Picture("A beam's section, and its moment against curvature with and without meshes.")
    view = picture.sketch("Section")
    b, h, h_0, A_s, c_sides, c_top = map(float, _base(result, "b h h_0 A_s c_sides c_top"))
    section_view(view, b, h, h_0, A_s, c_sides, c_top, result.bars("A_s"))
    view.handle(result["b"], result["h"] / 2, across="b", label="Side of the section")
    chart = picture.chart("Moment against curvature", CURVATURE, MOMENT, width=1.7)
    kappa, M = meshed_response(result)
    chart.line(kappa, M, "with meshes")
    if kappa[-1] > 1.001 * kappa[BEFORE_SPALLING - 1]:
        chart.vline(kappa[BEFORE_SPALLING - 1], "cover spalls")
        chart.points(0, 1.12 * M.max(), opacity=0)  # leaves room for the label above the curve
    kappa, M = plain_response(result)
    chart.line(kappa, M, "without meshes")
    chart.points(kappa[-1], M[-1], marker="X", size=8)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A prism whose meshes hold it together, and a beam with meshes in its compression zone.", 270)
    prism = picture.sketch("Squeezed concrete bulges; meshes hold it", x=(-230, 330), y=(-75, 335), width=1.3)
    y = np.linspace(0, 260, 30)
    bulge = 14 * np.sin(np.pi * y / 260)
    prism.polygon(np.r_[-65 - bulge, 65 + bulge[::-1]], np.r_[y, y[::-1]], colour=CORE)
    for level in (40, 100, 160, 220):
        prism.line([-62, 62], level, colour="steel", weight=1.5)
        prism.circle(np.linspace(-54, 54, 4), level + 5, 8)
        for sign in (-1, 1):
            prism.arrow((sign * 140, level), (sign * 85, level), colour="tension", weight=1.2)
    prism.text(140, 130, "lateral pressure sigma_xy", "right", colour="tension")
    prism.arrow((0, 325), (0, 263), "R_b3", "right", colour="compression")
    prism.arrow((0, -65), (0, -3), colour="compression")
    view = picture.sketch("The same in a beam", x=(-50, 330), y=(-45, 225))
    section_view(view, 150, 200, 158, 1240, 30, 17)
    view.text(150, 194, "cover, which spalls", "right")
    view.text(150, 135, "meshes, ratio mu_xy", "right")
    view.text(150, 42, "tension bars A_s", "right")
    view.dimension((0, -14), (150, -14), "b", "below")
    view.dimension((-16, 42), (-16, 200), "h_0", "left")
    return picture


@topic.figure
def two_readings() -> Picture:
    picture = Picture("The curve of the first series' concrete by two readings of the paper's K.", 280, 700)
    chart = picture.chart("", STRAIN, STRESS)
    confined_curve(chart, concrete(), "pressure solved from the strength")
    confined_curve(chart, concrete(reading="literal"), "literal reading")
    chart.hline(concrete()["R_b3"])
    chart.text(40, concrete()["R_b3"], "strength R_b3", "above")
    return picture


def beam_inputs(rows: pd.DataFrame) -> dict[str, Array]:
    """Table 1 as inputs. Empty cells belong to beams with no meshes, which do not use them."""
    return {name: rows[name].fillna(beam.inputs[name].default).to_numpy() for name in beam.inputs if name in rows}


@topic.figure
def nine_beams() -> Picture:
    rows = topic.dataset("beams.csv")
    bare, meshed = rows[rows["mu_xy"] == 0], rows[rows["mu_xy"] > 0]
    without = plain_response(beam().vary("p_1", **beam_inputs(bare.drop(columns="mu_xy"))))
    confined = meshed_response(beam().vary("p_1", "eps_bu3", "p_2", "p_3", "p_4", **beam_inputs(meshed)))
    picture = Picture("Calculated moment against curvature for the three series of beams.")
    for index, series in enumerate(bare.itertuples()):
        axes = Axis("Curvature", "1/m", (0, 0.28)), Axis("Moment M", "kN·m", (0, 60))
        chart = picture.chart(
            Message("Series {series}, A_s = {area} mm²", series=series.series, area=series.A_s), *axes
        )
        for column, label in ((2 * index + 1, "5 % of meshes"), (2 * index, "2.5 % of meshes")):
            chart.line(confined[0][:, column], confined[1][:, column], label)
        chart.line(without[0][:, index], without[1][:, index], "no meshes")
        chart.points(without[0][-1, index], without[1][-1, index], marker="X", size=8)
    return picture


@topic.figure
def curve_shapes() -> Picture:
    """The strains that a beam uses before its cover spalls, on three curves."""
    picture = Picture("Up to the strain at which the cover spalls, the shape of the confined curve matters.", 290, 700)
    chart = picture.chart("", Axis(STRAIN.label, "‰", (0, 8)), Axis(STRESS.label, "MPa", (0, 60)))
    result = concrete()
    strain = np.linspace(0, 0.008, 81)
    paper = confined_law(*_base(result, "p_1 p_2 p_3 p_4 eps_b33 eps_b03 eps_bu3"))
    chart.line(1000 * strain, paper.stress(strain), "confined, the paper's shape", weight=2.4)
    same = plain_law(*_base(result, "R_b3 E_b eps_b03 eps_bu3"))
    chart.line(1000 * strain, same.stress(strain), "confined, the shape of plain concrete")
    strain = np.linspace(0, result["eps_bu"], 36)
    chart.line(1000 * strain, plain_law(*_base(result, "R_b E_b eps_b0 eps_bu")).stress(strain), "plain concrete")
    chart.vline(1000 * result["eps_bu"], "cover spalls")
    return picture


@topic.figure
def gain_against_steel(A_s: Sequence[float] = (300, 500, 700, 800, 900, 1100, 1500)) -> Picture:
    picture = Picture("The gain in moment before the cover spalls, against the area of the tension bars.", width=700)
    chart = picture.chart("", beam.inputs["A_s"], Axis("Gain in moment before spalling", "%"))
    ratios = np.array([0.05, 0.025])
    for ratio, gain in zip(ratios, beam().vary("gain", A_s=A_s, mu_xy=ratios[:, None])["gain"], strict=True):
        chart.line(A_s, gain, Message("{share:g} % of meshes", share=100 * ratio))
    return picture
