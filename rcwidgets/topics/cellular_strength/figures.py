"""The panels' pictures and the workbook's figures."""

from functools import cache

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Picture, Result
from rcwidgets.parts.cellular import KGF_CM2
from rcwidgets.topics.cellular_strength import topic
from rcwidgets.topics.cellular_strength.calculators import (
    LEAST_MARGIN,
    LONGEST_CRACKS,
    WIDEST_CRACK,
    acceptance,
    cubes,
    slab,
)
from rcwidgets.topics.cellular_strength.evidence import DOUBTFUL_STEEL, moist_cubes, slab_tests


@cache
def measured_cubes(kind: str) -> tuple[Array, Array]:
    members = topic.columns("materials.csv")
    return members[f"gamma_{kind}"], members[f"R_{kind}"] * KGF_CM2


@cubes.drawing
def draw_cubes(result: Result) -> Picture:
    picture = Picture("The book's three curves of strength against density, over its tested cubes.", 340)
    chart = picture.chart("", Axis("Dry density γ", "kg/m³", zero=False), Axis("Dry cube strength", "MPa"))
    densities = np.linspace(400, 1200, 33)
    along = result.vary(gamma=densities)
    for name, label in (
        ("R_plant", "curve for cubes cast at a plant"),
        ("R_sawn", "curve for sawn cubes"),
        ("R_lab", "curve for laboratory cubes"),
    ):
        chart.line(densities, along[name], label)
    for series, (kind, label) in enumerate((("cast", "tests on cast cubes"), ("sawn", "tests on sawn cubes"))):
        chart.points(*measured_cubes(kind), label, series=series, hollow=True, size=4.5)
    chart.vline(result["gamma"])
    chart.points(result["gamma"], result["R_cast"], "your cast cubes", colour="ink", marker="*", size=12)
    chart.handle(result["gamma"], result["R_cast"], across="gamma", up="R_cast", label="Your cubes")
    return picture


def free_body(view: Chart, result: Result) -> None:
    """A piece of the slab from the side, with the forces on its cut face."""
    h_0, x, a_c = result["h_0"], result["x"], result["a_c"]
    top, unit = h_0 + 25, h_0 / 220
    view.rectangle(-130 * unit, 0, 130 * unit, top)
    view.rectangle(0, top - x, 60 * unit, x, colour="compression", opacity=0.35)
    view.text(30 * unit, top, "R_u", "above", colour="compression")
    concrete, top_bars = result["R_u"] * result["b"] * x, result["R_sc"] * result["A_sc"]
    shallow = result.branch_key("x") == "shallow"
    resultant = top - (x / 2 if shallow else (concrete * x / 2 + top_bars * a_c) / (concrete + top_bars))
    view.arrow((130 * unit, resultant), (62 * unit, resultant), colour="compression")
    view.text(
        130 * unit, resultant, "concrete and\ntop bars" if top_bars else "concrete", "right", colour="compression"
    )
    view.rectangle(-130 * unit, 20, 130 * unit, 10, colour="steel")
    view.arrow((0, 25), (130 * unit, 25), colour="tension")
    crushes = result.branch_key("x") == "crushing"
    view.text(130 * unit, 25, "bars, below yield" if crushes else "bars, yielding", "right", colour="tension")
    if result["A_sc"]:
        view.rectangle(-130 * unit, top - a_c - 3, 130 * unit, 6, colour="steel")
    view.line([-130 * unit, 130 * unit], top - result["x_R"], colour="limit", dashes=":", weight=1.2)
    view.text(130 * unit, top - result["x_R"], "limit 0.45 h_0", "right", colour="limit")
    view.dimension((-155 * unit, 25), (-155 * unit, top), "h_0", "left")
    view.dimension((-20 * unit, top - x), (-20 * unit, top), "x", "below left")
    view.line([-195 * unit, 290 * unit], [-10, top + 30 * unit], opacity=0)  # room for the labels


@slab.drawing
def draw_slab(result: Result) -> Picture:
    picture = Picture("The forces in the section at failure, and the failure load as bottom bars are added.")
    free_body(picture.sketch("The section at failure"), result)
    chart = picture.chart(
        "Failure load against the area of bottom bars", slab.inputs["A_s"], Axis("Failure load q_u", "kPa")
    )
    areas = np.linspace(20, max(3000, result["A_s"]), 120)
    chart.line(areas, result.vary("q_u", A_s=areas)["q_u"], "this slab", weight=2.4)
    chart.line(areas, result.vary("q_u", A_s=areas, A_sc=0)["q_u"], "without top bars")
    chart.hline(result["q"], "load q")
    chart.here(result["A_s"], result["q_u"])
    chart.handle(result["A_s"], result["q_u"], across="A_s", label="Bottom bars")
    return picture


@acceptance.drawing
def draw_acceptance(result: Result) -> Picture:
    picture = Picture("How much of each of four acceptance limits the slab uses.", 230)
    used = {
        "width of cracks": result["w_cr"] / WIDEST_CRACK.value,
        "length of cracks": result["l_cr"] / LONGEST_CRACKS.value,
        "deflection": result["f_long"] / result["f_lim"],
        "strength": LEAST_MARGIN / result["C"],
    }
    chart = picture.chart("", Axis("Share of the limit that is used", "%"), Axis(ticks=tuple(used)))
    chart.bars(np.arange(len(used)), 100 * np.array([*used.values()]), horizontal=True)
    chart.vline(100, "limit", colour="limit")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A roof slab on two supports under uniform load, and the forces at midspan.", 250)
    side = picture.sketch("A roof slab (depth exaggerated)", width=1.25, x=(-20, 620), y=(-90, 160))
    side.rectangle(0, 0, 600, 60)
    side.rectangle(6, 8, 588, 4, colour="steel")
    side.rectangle(6, 50, 588, 2.5, colour="steel")
    side.text(110, 10, "bottom bars A_s", "above")
    side.text(480, 51, "top bars A_sc", "below")
    for place in np.linspace(10, 590, 13):
        side.arrow((place, 105), (place, 63), weight=1)
    side.text(300, 105, "load q over the width b", "above")
    for place in (15, 585):
        side.polygon([place - 14, place + 14, place], [-24, -24, 0], colour="grey")
    for place in (255, 300, 345):
        side.line(place + np.array([0, 3, -2, 1]), [0, 14, 26, 38], colour="limit", weight=1.1)
    side.dimension((15, -42), (585, -42), "span l", "below")
    free_body(picture.sketch("Midspan at failure"), slab())
    return picture


@topic.figure
def moisture() -> Picture:
    batches = moist_cubes()
    picture = Picture("Moist cubes keep about four fifths of their dry strength.", 260, 620)
    chart = picture.chart("", Axis("Water content by mass", "%"), Axis("Moist over dry strength", limits=(0, 1.1)))
    chart.points(batches["water"], batches["kept"], "batches of cubes", hollow=True)
    chart.hline(batches["kept"].mean(), "mean")
    return picture


@topic.figure
def failure_loads() -> Picture:
    tests = slab_tests()
    picture = Picture("Measured against calculated failure loads of the tested slabs.", 380, 700)
    chart = picture.chart("", Axis("Calculated failure load", "kPa"), Axis("Measured failure load", "kPa"))
    for label, shown in (
        ("bars yielded", tests["failure"] == "yield"),
        ("concrete crushed", tests["failure"] == "crushing"),
        ("shear, support or old damage", ~tests["in_bending"]),
    ):
        chart.points(tests["calculated"][shown], tests["measured"][shown], label, hollow=True)
    chart.line([0, 18], [0, 18], colour="ink", dashes="-", weight=1)
    for test in tests[tests["member"].isin(DOUBTFUL_STEEL)].itertuples():
        chart.text(test.calculated, test.measured, test.member, "above left")
    return picture
