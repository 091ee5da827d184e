"""The panel's picture and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Message, Picture, Result, draw_typed_bars
from rcwidgets.topics.cellular_deflection import topic
from rcwidgets.topics.cellular_deflection.calculators import slab
from rcwidgets.topics.cellular_deflection.evidence import load_tests, service_tests

DRAWN_SPAN, EXAGGERATION = 1500, 30


def sag(position: np.ndarray) -> np.ndarray:
    """The deflection of a uniformly loaded beam over that at midspan, at `position` from 0 to 1."""
    return 3.2 * (position - 2 * position**3 + position**4)


def section(view: Chart, result: Result) -> None:
    """Standing on y = 0, with the compression zone at a crack."""
    web, flange, h = result["b"] / 2, (result["b"] + result["b_o"]) / 2, result["h"]
    underside, axis = h - result["h_f"], h - result["xi"] * result["h_0"]
    x = np.array([-web, web, web, flange, flange, -flange, -flange, -web])
    y = np.array([0, 0, underside, underside, h, h, underside, underside])
    view.polygon(x, y)
    view.polygon(x, np.maximum(y, axis), colour="compression", opacity=0.35, edge="none")
    if not draw_typed_bars(view, result.bars("A_s"), -web, 2 * web, result["a"]):
        view.circle(np.linspace(-0.85, 0.85, 8) * web, result["a"], 22)
    if result["A_sc"] and not draw_typed_bars(view, result.bars("A_sc"), -web, 2 * web, h - result["h_f"] / 2):
        view.circle(np.linspace(-0.85, 0.85, 3) * web, h - result["h_f"] / 2, 18)
    view.text(0, h, "compression zone at a crack", "above", colour="compression")


@slab.drawing
def draw_slab(result: Result) -> Picture:
    picture = Picture("The section and the sagging slab, and the deflection as the load rises.")
    view = picture.sketch(Message("The section, and the sag magnified {n} times", n=EXAGGERATION))
    section(view, result)
    position = np.linspace(0, 1, 31)
    x, level = DRAWN_SPAN * (position - 0.5), -130
    scale = EXAGGERATION * DRAWN_SPAN / result["l"]
    view.line(x, level, colour="grey", weight=0.8, dashes="-")
    for series, name in enumerate(("f", "f_long")):
        view.line(x, level - np.minimum(scale * result[name] * sag(position), 600), series=series)
    view.line([-250, 600], level - scale * result["f_lim"], colour="limit", dashes=":", weight=1.4)
    view.text(600, level - scale * result["f_lim"], "span/200", "right", colour="limit")
    for end in (x[0], x[-1]):
        view.polygon([end - 35, end + 35, end], [level - 60, level - 60, level], colour="grey")
    view.line([-800, 800], [-600, result["h"] + 110], opacity=0)  # room for the labels

    chart = picture.chart("Deflection against load", Axis("Load q", "kPa"), Axis("Deflection", "mm"))
    loads = np.linspace(0.01, max(6, 1.1 * result["q"]), 40)
    along = result.vary(q=loads)
    for name, label in (("f", "short-term"), ("f_long", "long-term")):
        chart.line(loads, along[name], label)
        chart.points(result["q"], result[name])
    if result["b_o"]:
        chart.line(loads, along["f_long_T"], "long-term, true T shape")
        chart.points(result["q"], result["f_long_T"])
    chart.hline(result["f_lim"], "span/200", colour="limit")
    chart.handle(result["q"], result["f_long"], across="q", label="Load")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A cracked slab sags; its curvature is the sum of two mean strains over the depth.", 250)
    side = picture.sketch("A cracked slab", width=1.6, x=(-20, 620), y=(-110, 130))
    position = np.linspace(0, 1, 41)
    x, y = 600 * position, -45 * sag(position)
    side.polygon(np.r_[x, x[::-1]], np.r_[y, y[::-1] + 55])
    side.line(x[1:-1], y[1:-1] + 10, colour="steel")
    for index in range(10, 31, 4):
        side.line(x[index] + np.array([0, 3, -1]), y[index] + np.array([0, 16, 32]), colour="limit", weight=1.1)
    for index in range(2, 40, 4):
        side.arrow((x[index], 100), (x[index], 62), weight=1)
    side.text(300, 100, "load q", "above")
    side.line([0, 600], 55, colour="grey", dashes=":", weight=1)
    side.dimension((300, 55), (300, 10), "f", "right")
    for end in (0, 600):
        side.polygon([end - 14, end + 14, end], [-24, -24, 0], colour="grey")
    side.dimension((0, -70), (600, -70), "span l", "below")
    strain = picture.sketch("Mean strains", x=(-190, 190), y=(-50, 270))
    strain.polygon([0, -70, 0], [220, 220, 130], colour="compression", opacity=0.35)
    strain.polygon([0, 101, 0], [0, 0, 130], colour="tension", opacity=0.35)
    strain.text(-35, 220, "concrete, ψ_b ε_b", "above", colour="compression")
    strain.text(50, 0, "bars, ψ_s ε_s", "below", colour="tension")
    strain.text(10, 135, "slope κ", "right")
    strain.dimension((-110, 0), (-110, 220), "h_0", "left")
    return picture


@topic.figure
def section_symbols() -> Picture:
    picture = Picture("A T-section with its sizes, and the forces at a crack.", 230)
    view = picture.sketch("The cross-section", width=1.5, x=(-470, 520), y=(-90, 320))
    x = np.array([-150, 150, 150, 350, 350, -350, -350, -150])
    y = np.array([0, 0, 180, 180, 250, 250, 180, 180])
    view.polygon(x, y)
    view.polygon(x, np.maximum(y, 140), colour="compression", opacity=0.35, edge="none")
    view.circle([-100, 0, 100], 40, 22)
    view.circle([-100, 100], 215, 18)
    view.text(0, 55, "bottom bars A_s", "above")
    view.text(0, 215, "A_sc")
    view.dimension((-150, -25), (150, -25), "b", "below")
    view.dimension((-350, 275), (350, 275), "b + b_o")
    view.dimension((-380, 180), (-380, 250), "h_f", "left")
    view.dimension((390, 40), (390, 250), "h_0", "right")
    view.dimension((390, 0), (390, 40), "a", "right")
    view.line([110, 400], 40, colour="grey", dashes=":", weight=0.8)
    side = picture.sketch("The forces at a crack", x=(-260, 400), y=(-90, 320))
    side.rectangle(-150, 0, 150, 250)
    side.rectangle(-150, 140, 150, 110, colour="compression", opacity=0.35, edge="none")
    side.rectangle(-150, 35, 150, 10, colour="steel")
    side.dimension((-175, 140), (-175, 250), "ξ h_0", "left")
    side.arrow((200, 205), (5, 205), "compression", colour="compression")
    side.arrow((0, 40), (200, 40), "tension", "below", colour="tension")
    side.dimension((225, 40), (225, 205), "lever arm Z_1", "right")
    return picture


@topic.figure
def measured_deflections() -> Picture:
    picture = Picture("Measured against calculated short-term deflections.", 340)
    axes = Axis("Calculated deflection", "mm"), Axis("Measured deflection", "mm")
    tests, printed, service = load_tests(), topic.dataset("deflections.csv"), service_tests()
    chart = picture.chart("At high test loads", *axes)
    chart.points(tests["calculated"], tests["measured"], "our calculation")
    chart.points(10 * printed["f_book"], 10 * printed["f_test"], "the authors' calculation", hollow=True)
    chart.line([0, 58], [0, 58], colour="ink", dashes="-", weight=1)
    chart = picture.chart("At the service load", *axes)
    chart.points(service["calculated"], service["measured"], "our calculation")
    chart.line([0, 38], [0, 38], colour="ink", dashes="-", weight=1)
    return picture


@topic.figure
def shrinkage_cracks() -> Picture:
    picture = Picture("Slabs with longer shrinkage cracks sagged more, except for one with a greater depth.", 300, 700)
    axes = Axis("Total length of shrinkage cracks", "m", (0, 16)), Axis("Measured deflection", "mm", (0, 30))
    chart = picture.chart("Eight slabs at their service load", *axes)
    slabs = topic.dataset("shrinkage.csv")
    chart.points(slabs["cracks"], 10 * slabs["f"], size=8)
    chart.text(slabs["cracks"].max(), 10 * slabs["f"][slabs["cracks"].idxmax()], "bars lay deeper", "below left")
    chart.hline(5900 / 200 / 1.5, "grows to span/200 with time", colour="limit")
    chart.vline(6, "accepted up to 6 m")
    return picture
