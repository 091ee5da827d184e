"""The panel's picture and the workbook's figures."""

from functools import cache

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Message, Picture, Result
from rcwidgets.parts.cellular import KGF, KGF_CM2
from rcwidgets.topics.cellular_anchorage import topic
from rcwidgets.topics.cellular_anchorage.calculators import anchor
from rcwidgets.topics.cellular_anchorage.evidence import TABLE_9, bond_tests, rated_prisms

HALF_WIDTH, HALF_CROSS_BAR, MOST_DRAWN = 75, 65, 12
COUNT = "Number of cross-bars n"


@cache
def pressure_shape() -> tuple[Array, Array]:
    """The pressure under a beam on a half-plane over its peak, against distance over the elastic length."""
    distance, wave = np.linspace(0, 4, 41), np.linspace(0, 60, 1201)
    pressure = np.asarray(np.trapezoid(np.cos(np.outer(distance, wave)) / (1 + wave**3), wave))
    return distance, pressure / pressure[0]


def plan(view: Chart, result: Result) -> None:
    length, d, d_1, s = (result[name] for name in ("l", "d", "d_1", "s"))
    places = result["c"] + s * np.arange(min(result["n"], MOST_DRAWN))
    end = max(length, places.max(initial=0))
    view.rectangle(0, -HALF_WIDTH, length, 2 * HALF_WIDTH)
    across = np.linspace(-HALF_CROSS_BAR, HALF_CROSS_BAR, 41)
    elastic_length = d_1 * np.cbrt(np.pi / 32 * result["E_s"] / result["E_b"])
    bulge = 0.55 * min(s, 60) * np.interp(np.abs(across) / elastic_length, *pressure_shape()).clip(0)
    for index, place in enumerate(places):
        works = index < result["n_eff"]
        if works:
            outline = place + d_1 / 2 + np.r_[0, bulge, 0], np.r_[across[0], across, across[-1]]
            view.polygon(*outline, colour="compression", opacity=0.45, edge="none")
        view.rectangle(place - d_1 / 2, across[0], d_1, np.ptp(across), colour="steel" if works else "limit")
    view.rectangle(0, -d / 2, end + 25, d, colour="steel")
    view.arrow((end + 28, 0), (end + 80, 0), "N", colour="tension")
    view.line(length + 3 * (-1) ** np.arange(11), np.linspace(-HALF_WIDTH, HALF_WIDTH, 11), colour="limit")
    view.text(length, 50, " crack", "right", colour="limit")
    view.dimension((0, -90), (length, -90), "l", "below")
    if places.size and places[-1] < length:
        view.dimension((places[-1], 88), (length, 88), "e")
    view.line([-10, end + 90], [-120, 115], opacity=0)  # room for the labels


@anchor.drawing
def draw_anchorage(result: Result) -> Picture:
    picture = Picture("The anchorage in plan with the pressure on each cross-bar, and its capacity against the force.")
    view = picture.sketch("In plan, with the bearing pressure")
    plan(view, result)
    view.handle(result["l"], -0.6 * HALF_WIDTH, across="l", label="Place of the crack")
    chart = picture.chart("What holds the bar", Axis(COUNT, limits=(-0.6, 6.6)), Axis("Force", "kN"))
    counts = np.arange(7)
    each = result.vary(n=counts)
    chart.bars(counts, each["N_bond"], "bond", colour="grey", hatch="....")
    chart.bars(counts, each["N_eff"], "cross-bars", base=each["N_bond"], colour="compression")
    chart.bars(counts, each["N_an"], "too near the crack", base=each["N_eff"], colour="limit", hatch="////")
    chart.line([-0.6, 6.6], result["N"], "force N", colour="tension", dashes="--")
    chart.line([-0.6, 6.6], result["N_y"], "main bar yields", colour="ink", dashes="-.", fit=False)
    chart.here(result["n"], result["N_u"])
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("The end of a slab with an inclined crack, and the same bar in plan with its cross-bars.", 250)
    side = picture.sketch("The end of a slab", width=1.2, x=(-30, 720), y=(-110, 300))
    side.polygon([0, 290, 350, 420, 500, 680, 680, 0], [0, 0, 90, 140, 200, 200, 240, 240], edge="none")
    side.polygon([305, 680, 680, 500, 426, 360], [0, 0, 200, 200, 136, 84], edge="none")
    side.line([290, 0, 0, 680], [0, 0, 240, 240], colour="ink", weight=0.9)
    side.line([305, 680], [0, 0], colour="ink", weight=0.9)
    side.line([290, 350, 420, 500, 426, 360, 305], [0, 90, 140, 200, 136, 84, 0], colour="limit", weight=1.2)
    side.text(410, 150, "inclined crack", "above left", colour="limit")
    side.rectangle(12, 24, 668, 10, colour="steel")
    side.circle([40, 90, 140], 42, 16)
    side.text(115, 52, "n cross-bars, d_1", "above")
    side.text(600, 36, "main bar, d", "above")
    side.arrow((380, 55), (480, 55), "N", colour="tension")
    side.polygon([25, 85, 55], [-40, -40, 0], colour="grey")
    side.dimension((12, -58), (315, -58), "l", "below")
    plan(picture.sketch("In plan, with the bearing pressure"), anchor())
    return picture


@topic.figure
def pull_out_tests() -> Picture:
    picture = Picture("Measured against calculated force on the cross-bars, and the gain from each in series 4.", 340)
    tests = rated_prisms()
    chart = picture.chart("Force on the cross-bars", Axis("Calculated force", "kN"), Axis("Measured force", "kN"))
    for series, part in tests.groupby("series"):
        chart.points(part["book"], part["measured"], Message("series {n}", n=series), hollow=True)
    chart.line([0, 36], [0, 36], colour="ink", dashes="-", weight=1)
    chart.text(27, 27, "K_1 = 5", "above left")
    fourth = topic.dataset("anchors.csv").query("series == 4")
    chart = picture.chart("Series 4: 12 mm cross-bars", Axis(COUNT, limits=(0, 5.5)), Axis("Load at first slip", "kN"))
    chart.points(fourth["n"], fourth["N"] * KGF, "prisms", hollow=True)
    means = fourth.groupby("n")["N"].mean() * KGF
    chart.line(means.index, means, "their mean")
    return picture


@topic.figure
def bond() -> Picture:
    picture = Picture("Bond strength rises with the cube strength, and is higher for ribbed bars.", 320, 700)
    axes = Axis("Dry cube strength", "MPa", log=True, limits=(2, 50)), Axis("Bond strength", "MPa", log=True)
    chart = picture.chart("", *axes)
    for surface, part in bond_tests().groupby("surface"):
        chart.points(
            part["cube"], part["bond"], Message("ribbed bars" if surface == "ribbed" else "plain bars"), hollow=True
        )
    for kind, label in (("characteristic", "recommended, characteristic"), ("design", "recommended, design")):
        cube, strength = np.multiply([TABLE_9["R"], TABLE_9[kind]], KGF_CM2)
        chart.line(cube, strength, label, weight=2.5)
    return picture


@topic.figure
def ribbed_bars() -> Picture:
    picture = Picture("With bond alone, thin ribbed bars reach a far higher stress than thick ones.", 300, 700)
    axes = Axis("Bar diameter d", "mm", (6, 24), keep_unit=True), Axis("Steel stress at first slip", "MPa", (0, 330))
    chart = picture.chart("Ribbed bars without cross-bars, about 285 mm long", *axes)
    tests = bond_tests().query("series == 6")
    chart.points(tests["d"], anchor(d=tests["d"], N=tests["N"] * KGF)["sigma_s"], "tests", hollow=True)
    diameters = np.linspace(7, 23, 33)
    held = anchor(d=diameters, l=10 * tests["l"].mean(), R_bond=tests["bond"].mean())["N_bond"]
    chart.line(
        diameters, anchor(d=diameters, N=held)["sigma_s"], "calculated with the mean bond strength of these tests"
    )
    chart.hline(3000 * KGF_CM2, "yield strength of class A-II", colour="limit")
    return picture
