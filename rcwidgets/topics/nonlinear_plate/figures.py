"""The panel's picture and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Message, Picture, Result
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.topics.nonlinear_plate import loading, topic
from rcwidgets.topics.nonlinear_plate.calculators import plate

DEFLECTION, LOAD = Axis("Deflection at the centre w", "mm", keep_unit=True), Axis("Load q", "kPa")


def _path(result: Result) -> tuple[Array, Array]:
    """The load in kPa and the deflected surface in mm, from no load to the last step."""
    path = loading.solved_path(result["law"], result["nu"], result["aspect"], result["cells"])
    load, deflection = loading.scales(result["L"], result["h"], result["R"], result["eps_R"])
    return np.r_[0, 1000 * load * path.load], np.pad(deflection * path.deflection, ((1, 0), (0, 0), (0, 0)))


def _centre(surfaces: Array) -> Array:
    return surfaces[:, surfaces.shape[1] // 2, surfaces.shape[2] // 2]


def _surface(view: Chart, result: Result, surfaces: Array) -> None:
    nearest = surfaces[max(1, np.abs(_centre(surfaces) - result["w"]).argmin())]
    w = nearest * result["w"] / _centre(nearest[None])[0]
    x, y = np.linspace(0, 1, len(w)), np.linspace(0, result["aspect"], len(w))
    view.surface(x, y, w / surfaces.max(), Axis("Share of the deflection at failure", limits=(0, 1)), relief=-0.3)
    for hinge in (0, 1):
        view.line(hinge + 0.45 * y[[0, -1]], 0.4 * y[[0, -1]], colour="ink", weight=3, dashes="-")


@plate.drawing
def draw_plate(result: Result) -> Picture:
    picture = Picture("The deflected plate, exaggerated, and its load–deflection curve beside the elastic line.")
    (loads, surfaces), aspect = _path(result), result["aspect"]
    limits = {"x": (-0.05, 1.05 + 0.45 * aspect), "y": (-0.35, 0.1 + 0.4 * aspect)}
    view = picture.sketch("Deflected shape, exaggerated", 1.25, **limits)
    chart = picture.chart("Load against deflection", DEFLECTION, LOAD)
    chart.line(_centre(surfaces), loads, "nonlinear plate", weight=2.4)
    chart.points(_centre(surfaces)[-1], loads[-1], marker="X", size=8)
    chart.line([0, result["w_el"] * loads[-1] / result["q"]], [0, loads[-1]], "elastic", colour="grey")
    chart.hline(result["q"])
    if result.skipped("w"):
        view.text(0.5 + 0.22 * aspect, 0.2 * aspect - 0.1, "The plate cannot carry this load", colour="limit")
    else:
        _surface(view, result, surfaces)
        chart.here(result["w"], result["q"])
    chart.handle(np.nan_to_num(result.value("w")), result["q"], up="q", label="Load")
    return picture


@topic.figure
def each_law(**inputs: float) -> Picture:
    """Takes the inputs of nonlinear-plate."""
    picture = Picture("Load against deflection under each of the eight laws, and the same over the elastic.", 350)
    curves = picture.chart("Load against deflection", DEFLECTION, LOAD)
    ratios = picture.chart("Against the elastic plate", LOAD, Axis("Deflection over the elastic one"))
    for index, name in enumerate(CURVES):
        result = plate(**inputs | {"law": name})
        loads, surfaces = _path(result)
        w = _centre(surfaces)
        curves.line(w, loads, name, weight=1.5)
        ratios.line(loads[1:], w[1:] / loads[1:] * result["q"] / result["w_el"], series=index, weight=1.5)
    ratios.hline(1)
    return picture


@topic.figure
def load_steps(q: float = 400) -> Picture:
    """The default plate by Petrov's method, up to the load `q` in kPa."""
    result = plate(q=q)
    picture = Picture(
        "Load against deflection by Petrov's method with 2, 4 and 16 steps, and in equilibrium.", 340, 640
    )
    chart = picture.chart("", DEFLECTION, LOAD)
    for steps in (2, 4, 16):
        w, loads = loading.by_increments(result, steps), np.linspace(0, q, steps + 1)
        chart.line(w, loads, Message("{n} load steps", n=steps), weight=1.4)
        chart.points(w, loads, size=4)
    loads, surfaces = _path(result)
    chart.line(_centre(surfaces), loads, "equilibrium restored at every step", colour="ink", dashes="-", weight=2.2)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A square plate hinged on two edges under a uniform load, and its stresses.", height=260)
    view = picture.sketch("The plate", 2, x=(-450, 3350), y=(-600, 1250))
    view.polygon([0, 2000, 2900, 900], [0, 0, 800, 800])
    view.rectangle(0, -200, 2000, 200, colour="#c4c1b8")
    view.polygon([2000, 2900, 2900, 2000], [0, 800, 600, -200], colour="#c4c1b8")
    for x, y in ((0, -200), (2000, -200), (2450, 200), (2900, 600)):
        view.polygon([x, x - 70, x + 70], [y, y - 130, y - 130], colour="steel")
    for across in (0.2, 0.5, 0.8):
        for along in (300, 650, 1000, 1350, 1700):
            foot = (along + 900 * across, 800 * across)
            view.arrow((foot[0], foot[1] + 280), foot, colour="compression", weight=1.1)
    view.text(1720, 930, "load q", "above", colour="compression")
    view.text(1000, -105, "free edge")
    view.text(2560, 150, "hinged edge", "below right")
    view.dimension((0, -420), (2000, -420), "span L = 2 m", "below")
    view.text(-30, -100, "h", "left")
    view.dimension((-90, 70), (810, 870), "width 2 m", "above left")
    depth = np.linspace(-1, 1, 61)
    through = picture.sketch("Stress through the thickness", x=(-2, 2), y=(-1.45, 1.45))
    stress = np.sign(depth) * CURVES["Gerstner"].stress(0.002 * np.abs(depth)) / 25
    for side, colour in ((depth >= 0, "compression"), (depth <= 0, "tension")):
        outline = np.r_[0, stress[side], 0], np.r_[depth[side][0], depth[side], depth[side][-1]]
        through.polygon(*outline, colour=colour, opacity=0.35)
    through.line([-1.92, 1.92], [-1, 1], colour="grey", dashes="--", weight=1.2)
    through.text(1.5, 1, "elastic", "above")
    through.text(0, 0.55, "compression", "left", colour="compression")
    through.text(0, -0.55, "tension, by\nthe same law", "right", colour="tension")
    return picture
