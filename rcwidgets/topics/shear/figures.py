"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Floats, Message, Picture, Result
from rcwidgets.topics.shear import topic
from rcwidgets.topics.shear.beam_ec2 import truss
from rcwidgets.topics.shear.beam_sp63 import beam
from rcwidgets.topics.shear.column_ec2 import slab
from rcwidgets.topics.shear.column_sp63 import plate

SHEAR = Axis("Shear force", "kN")
FORCE = Axis("Force from the column", "kN")
MOST_DRAWN = 80


def _beam_end(picture: Picture, title: str, depth: float, spacing: float | None, width: float = 1) -> Chart:
    """The end of a beam, drawn with an effective depth of 1. The bottom bars lie on y = 0."""
    view = picture.sketch(title, width, x=(-0.45, 3.6), y=(-0.8, 1.6))
    view.rectangle(-0.3, -0.12, 3.8, 1.12)
    if spacing is not None:
        x = np.arange(0, 3.45, max(spacing / depth, 3.45 / MOST_DRAWN))
        view.line(np.repeat(x, 3), np.tile([0, 0.93, np.nan], len(x)), colour="grey", weight=1, dashes="-")
    view.line([-0.25, 3.5], [0, 0], colour="steel", weight=2.5, dashes="-")
    view.arrow((0, -0.6), (0, -0.13))
    return view


def _inclined_section(view: Chart, length: float, spacing: float | None) -> None:
    view.line([0, length], [-0.12, 1], colour="limit", weight=2.2, dashes="-")
    view.text(0, -0.45, "Q", "left")
    view.dimension((0, -0.3), (length, -0.3), "c", "below")
    view.arrow((length, 1.4), (length, 1.0), "Q_b", "right", colour="compression")
    if spacing is not None and spacing < min(length, 2):
        for x in np.arange(spacing, min(length, 2), max(spacing, 0.12)):
            y = -0.12 + 1.12 * x / length
            view.arrow((x, y), (x, y - 0.22), colour="tension", weight=1.2)
        view.text(0.3 * min(length, 2), 0.6, "Q_sw", "above", colour="tension")


def _struts(view: Chart, cot_theta: float) -> None:
    run = 0.9 * cot_theta
    view.line([run, 3.5], [0.9, 0.9], colour="compression", weight=3, dashes="-")
    for start in np.arange(0, 3.4, max(run, 0.3)):
        end = min(start + run, 3.5)
        view.line([start, end], [0, (end - start) / cot_theta], colour="compression", weight=4, dashes="-")
        if start + run <= 3.5:
            view.line([end, end], [0, 0.9], colour="tension", weight=3, dashes="-")
    view.text(0, -0.45, "V", "left")
    view.text(0.3 * run, 0.12, "θ")
    view.text(0.4 * run, 0.5, "strut", "above left", colour="compression")
    view.text(min(run, 3.4), 1.02, "stirrups", "above", colour="tension")
    view.dimension((0, -0.3), (min(run, 3.5), -0.3), "z cot θ", "below")


@beam.drawing
def draw_sections(result: Result) -> Picture:
    picture = Picture("The worst inclined section, and the shear force and resistance of every other one.")
    h_0, spacing = result["h_0"], result["s"] if result["A_sw"] else None
    view = _beam_end(picture, "The worst inclined section", h_0, spacing)
    _inclined_section(view, result["c"] / h_0, result["s"] / h_0 if result["q_w"] else None)
    chart = picture.chart("Every inclined section", Axis("Length of the section c", "mm"), SHEAR, width=1.2)
    c = np.sort(np.r_[np.linspace(result["k_c"] * h_0, result["c_max"], 60), min(2 * h_0, result["c_max"])])
    concrete = result.base("M_b") / c / 1000
    chart.line(c, concrete + 0.75 * result["q_w"] * np.minimum(c, 2 * h_0) / 1000, "concrete and stirrups", weight=2.4)
    chart.line(c, np.maximum(result["Q"] - result["q"] * c / 1000, 0), "shear force")
    chart.line(c, concrete, "concrete alone")
    chart.here(result["c"], result["Q_b"] + result["Q_sw"])
    relief = result["q"] * c[0] / 1000
    chart.handle(c[0], max(result["Q"] - relief, 0), up=("Q", lambda y: y + relief), label="Shear force")
    if spacing is not None:
        view.handle(spacing / h_0, 0.93, across=("s", lambda x: x * h_0), label="Spacing of the stirrups")
    return picture


@truss.drawing
def draw_truss(result: Result) -> Picture:
    picture = Picture("The truss in the beam, and how the angle of its struts changes the two resistances.")
    view = _beam_end(picture, "The truss", result["d"], result["s"] if result["A_sw"] else None)
    if result["A_sw"]:
        _struts(view, result["cot_theta"])
    else:
        view.text(1.6, 0.45, "no stirrups, so no truss")
    angles = Axis("cot θ (flatter struts to the right)", zero=False)
    chart = picture.chart("Resistance against the angle", angles, SHEAR, width=1.2)
    cot_theta = np.linspace(1, 2.5, 31)
    along = result.vary("V_Rd", cot_theta=cot_theta)
    for name, label in (("V_Rd_s", "stirrups yield"), ("V_Rd_max", "struts crush"), ("V_Rd_c", "without stirrups")):
        chart.line(cot_theta, along[name], label)
    chart.hline(result["V"], "shear force", colour="limit")
    chart.here(result["cot_theta"], result["V_Rd"])
    chart.handle(result["cot_theta"], result["V"], across="cot_theta", up="V", label="Angle and shear force")
    return picture


def _within(sides: tuple[float, float], position: str, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A line round the column, ending at the slab's free edges. Those lie to the left of the column and below it."""
    left = -sides[0] / 2 if position != "inner" else -np.inf
    low = -sides[1] / 2 if position == "corner" else -np.inf
    x, y = np.maximum(x, left), np.maximum(y, low)
    along_edge = ((x[:-1] == left) & (x[1:] == left)) | ((y[:-1] == low) & (y[1:] == low))
    gaps = np.flatnonzero(along_edge) + 1
    return np.insert(x, gaps, np.nan), np.insert(y, gaps, np.nan)


def _around(
    view: Chart, sides: tuple[float, float], offset: float, label: str, colour: str = "", position: str = "inner"
) -> None:
    """The line that runs at a constant distance from a rectangle."""
    angle = np.concatenate([np.linspace(0, np.pi / 2, 12) + quarter * np.pi / 2 for quarter in range(4)])
    x = np.repeat([1, -1, -1, 1], 12) * sides[0] / 2 + offset * np.cos(angle)
    y = np.repeat([1, 1, -1, -1], 12) * sides[1] / 2 + offset * np.sin(angle)
    view.line(*_within(sides, position, np.r_[x, x[0]].round(6), np.r_[y, y[0]].round(6)), colour=colour, dashes="--")
    view.text(0, y.max(), label, "above", colour=colour)


def _box(
    view: Chart, sides: tuple[float, float], offset: float, label: str, colour: str, position: str = "inner"
) -> None:
    x = np.array([1, -1, -1, 1, 1]) * (sides[0] / 2 + offset)
    y = np.array([1, 1, -1, -1, 1]) * (sides[1] / 2 + offset)
    view.line(*_within(sides, position, x, y), colour=colour)
    if position == "inner":
        view.text(0, y.min(), label, "below", colour=colour)
    else:
        view.text(offset / 2, y.max(), label, "above", colour=colour)


def _free_edges(view: Chart, sides: tuple[float, float], position: str, reach: float) -> None:
    left, low, far = -sides[0] / 2, -sides[1] / 2, 1.2 * reach
    if position == "edge":
        view.line([left, left], [-far, far], colour="ink", weight=2.2, dashes="-")
    if position == "corner":
        view.line([left, left, far], [far, low, low], colour="ink", weight=2.2, dashes="-")
    if position != "inner":
        view.text(left, 0, "free\nedge", "left")


def _plan(picture: Picture, title: str, reach: float) -> Chart:
    return picture.sketch(title, x=(-1.25 * reach, 1.25 * reach), y=(-1.25 * reach, 1.25 * reach))


@slab.drawing
def draw_perimeters(result: Result) -> Picture:
    picture = Picture("The perimeters round the column, and the shear stress at each distance from it.")
    d, round_column = result["d"], result["shape"] == "circle"
    sides, radius = ((0, 0), result["c_1"] / 2) if round_column else ((result["c_1"], result["c_2"]), 0)
    position = str(result["position"])
    turn = {"inner": 2 * np.pi, "edge": np.pi, "corner": np.pi / 2}[position]
    outer = 0 if result.skipped("u_out") else 2 * d + (result["u_out"] - result["u_1"]) / turn
    reach = max(sides) / 2 + radius + max(outer, 2 * d)
    view = _plan(picture, "Plan of the slab", reach)
    _free_edges(view, sides, position, reach)
    if round_column:
        view.circle(0, 0, 2 * radius, colour="concrete")
    else:
        view.rectangle(-sides[0] / 2, -sides[1] / 2, *sides)
    _around(view, sides, radius + 2 * d, "u_1", "limit", position)
    if outer > 2.6 * d:
        _around(view, sides, radius + outer, "u_out", "compression", position)
    view.dimension((sides[0] / 2 + radius, 0), (sides[0] / 2 + radius + 2 * d, 0), "2d")
    view.handle(result["c_1"] / 2, 0, across=("c_1", lambda x: 2 * x), label="Size of the column")
    chart = picture.chart("Stress round the column", Axis("Distance from the column", "mm"), Axis("Stress", "MPa"), 1.3)
    distance = np.linspace(0, 1.1 * max(outer, 3 * d), 60)
    perimeter = np.where(distance > 0, result["u_1"] + turn * (distance - 2 * d), result["u_0"])
    chart.line(distance, result["v_Ed"] * result["u_1"] / perimeter, "shear stress")
    chart.line(distance, result["v_Rd_c"], "concrete alone")
    chart.line([0, 0.3 * d], result["v_Rd_max"], "crushing at the column", weight=3)
    chart.here(2 * d, result["v_Rd"])
    chart.vline(2 * d, "u_1")
    force_per_stress = result["u_1"] * d / result["beta"] / 1000
    chart.handle(2 * d, result["v_Ed"], up=("V", lambda y: y * force_per_stress), label="Force from the column")
    return picture


@plate.drawing
def draw_contour(result: Result) -> Picture:
    picture = Picture("The contour round the column, and the resistance as legs are added.")
    c_1, c_2, h_0 = result["c_1"], result["c_2"], result["h_0"]
    view = _plan(picture, "Plan of the slab", max(c_1, c_2) / 2 + h_0)
    view.rectangle(-c_1 / 2, -c_2 / 2, c_1, c_2)
    view.text(0, 0, "column")
    position = str(result["position"])
    _free_edges(view, (c_1, c_2), position, max(c_1, c_2) / 2 + h_0)
    _box(view, (c_1, c_2), h_0 / 2, "contour u", "limit", position)
    _box(view, (c_1, c_2), h_0, "edge of the cone", "grey", position)
    view.handle(c_1 / 2, c_2 / 2, across=("c_1", lambda x: 2 * x), up=("c_2", lambda y: 2 * y), label="Column")
    chart = picture.chart("What legs can add", Axis("Area of legs per spacing A_sw", "mm²"), FORCE, width=1.3)
    doubling = result.base("F_b") * result["s_w"] / (0.8 * result["u"] * result["R_sw"])
    areas = np.r_[np.array([0, 0.2499, 0.25, 1]) * doubling, max(1.3 * doubling, result["A_sw"])]
    chart.line(areas, result.vary("F_ult", A_sw=areas)["F_ult"], "resistance", weight=2.4)
    chart.line(areas, result["F_eq"], "force, with moments", colour="limit", dashes=":")
    chart.here(result["A_sw"], result["F_ult"])
    chart.handle(result["A_sw"], result["F_ult"], across="A_sw", label="Area of legs")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("The end of a beam, seen as an inclined section and as a truss.", height=260)
    _inclined_section(_beam_end(picture, "SP 63: an inclined section", 1, 0.35), 1.7, 0.35)
    _struts(_beam_end(picture, "Eurocode 2: a truss", 1, 0.35), 1.8)
    return picture


@topic.figure
def punching() -> Picture:
    picture = Picture("A column pushes a cone out of a slab. Each code checks a line round the column.", height=290)
    side = picture.sketch("Section", 1.5, x=(-950, 950), y=(-520, 400))
    side.rectangle(-900, 0, 1800, 240)
    side.rectangle(-200, -280, 400, 280)
    side.line([-880, 880], [210, 210], colour="steel", weight=2.5, dashes="-")
    for sign in (-1, 1):
        side.line([200 * sign, 620 * sign], [0, 240], colour="limit", weight=2, dashes="-")
    side.arrow((0, -500), (0, -290), "V or F", "right")
    side.dimension((780, 0), (780, 210), "d", "right")
    side.text(0, 240, "the cone that is pushed out", "above")
    plan = _plan(picture, "Plan", 620)
    plan.rectangle(-200, -200, 400, 400)
    plan.text(0, 0, "c_1 × c_2")
    _around(plan, (400, 400), 420, "Eurocode 2: u_1", "compression")
    _box(plan, (400, 400), 105, "SP 63: u", "tension")
    return picture


@topic.figure
def free_edges() -> Picture:
    picture = Picture("At an edge or a corner, each code's line runs out to the free edges.", height=290)
    for position, title in (("edge", Message("Edge column")), ("corner", Message("Corner column"))):
        plan = _plan(picture, title, 620)
        plan.rectangle(-200, -200, 400, 400)
        plan.dimension((-200, -60), (200, -60), "c_1")
        _free_edges(plan, (400, 400), position, 620)
        _around(plan, (400, 400), 420, "Eurocode 2: u_1", "compression", position)
        _box(plan, (400, 400), 105, "SP 63: u", "tension", position)
    return picture


@topic.figure
def two_codes() -> Picture:
    picture = Picture("The shear that one beam carries by each code, as stirrups are added.", 330, 720)
    chart = picture.chart("", Axis("Stirrup area per length A_sw / s", "mm²/m"), Axis("Shear resistance", "kN"))
    per_metre = np.linspace(0, 3000, 301)
    sections = beam(b=250, A_sw=per_metre / 10, s=100, h_0=450, concrete="B30", steel="A500", Q=100)
    chart.line(per_metre, 100 / sections["utilisation"], "SP 63: B30, A500")
    angles = np.linspace(1, 2.5, 61)[:, None]
    trusses = truss(b=250, A_sw=per_metre / 10, s=100, d=450, concrete="C25/30", cot_theta=angles)["V_Rd"]
    chart.line(per_metre, trusses.max(axis=0), "Eurocode 2: C25/30, B500, best angle")
    chart.line(per_metre, trusses[0], "Eurocode 2, struts at 45°")
    return picture
