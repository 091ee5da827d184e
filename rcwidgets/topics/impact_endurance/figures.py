"""The panels' pictures and the workbook's figures."""

from functools import cache
from typing import Any

import numpy as np

from rcwidgets.declare import Amount, Axis, Chart, Floats, Message, Picture, Result, verbatim
from rcwidgets.topics.impact_endurance import topic
from rcwidgets.topics.impact_endurance.calculators import drop
from rcwidgets.topics.impact_endurance.gain import gain
from rcwidgets.topics.impact_endurance.rig import rig
from rcwidgets.topics.impact_endurance.shared import BLOW_INPUTS

STEEL_DENSITY = 7.85e-6  # kg/mm³, to draw the weight to scale
HEIGHT = Axis("Drop height h", "mm")
LEVEL = Axis("Stress level sigma_d / R", zero=False)
SERIES = {"coarse": Message("coarse"), "medium": Message("medium"), "fine": Message("fine")}


@cache
def paper_tests() -> dict[str, Any]:
    """With each test's stress level, and the stress that its blow would cause with no losses."""
    tests = topic.columns("drop_tests.csv")
    lossless = drop(**{name: tests[name] for name in BLOW_INPUTS}, K=1)["sigma_d"]
    return tests | {"level": tests["sigma_d"] / tests["R"], "sigma_0": lossless}


def by_series(chart: Chart, names: Any, x: Floats, y: Floats) -> None:
    for number, name in enumerate(dict.fromkeys(names)):
        chart.points(x[names == name], y[names == name], SERIES.get(name) or verbatim(name), series=number)


def draw_tests(chart: Chart, tests: Any) -> None:
    """A run-out is hollow, with an arrow; one without a count stands beyond the longest test."""
    broke, blows, level = (np.asarray(tests[name]) for name in ("broke", "blows", "level"))
    names, broken = np.asarray(tests["series"]), broke == "yes"
    by_series(chart, names[broken], blows[broken], level[broken])
    if not broken.all():
        reached = np.nan_to_num(blows[~broken].astype(float), nan=2 * np.nanmax(blows))
        chart.points(reached, level[~broken], "run-out", colour="limit", marker="o", hollow=True)
        for count, height in zip(reached, level[~broken], strict=True):
            chart.arrow((1.15 * count, height), (3 * count, height), colour="limit", weight=1)


def draw_rig(picture: Picture, result: Result) -> None:
    """To scale, with the specimen and the steel weight as cubes of the right volume."""
    h, side, block = result["h"], result.base("V") ** (1 / 3), (result["m"] / STEEL_DENSITY) ** (1 / 3)
    top = max(1000, 500 * np.ceil((side + h + block + 100) / 500))
    view = picture.sketch("The rig", width=0.5, x=(-0.24 * top, 0.24 * top), y=(-0.05 * top, top))
    view.rectangle(-0.2 * top, -0.04 * top, 0.4 * top, 0.04 * top, colour="grey")
    view.rectangle(-side / 2, 0, side, side)
    view.rectangle(-block / 2, side + h, block, block, colour="steel")
    view.arrow((0, side + h), (0, side), "h", "right", colour="tension")
    view.text(0, side + h + block, Amount(result["m"], "kg"), "above")
    view.handle(0, side + h + block / 2, up=("h", lambda y: y - side - block / 2), label="Drop height")


def blows_axis(most: float) -> Axis:
    """Steady over the tested range, and longer only for a case that would fall off it."""
    return Axis("Blows to failure N", log=True, limits=(1, 2 * 10.0 ** max(5, np.ceil(np.log10(most)))))


def endurance_line(chart: Chart, k_d: float, k_r: float, label: str, colour: str = "", series: int = 0) -> None:
    ends = np.array(chart.x.limits)
    chart.line(ends, k_d - k_r * np.log10(ends), label, colour=colour, series=series)


@drop.drawing
def draw_drop(result: Result) -> Picture:
    picture = Picture("The rig, this case on the endurance line among the tests, and the blows at other heights.")
    draw_rig(picture, result)
    blows = blows_axis(result["blows"])
    chart = picture.chart("The endurance line", blows, LEVEL, width=1.3)
    endurance_line(chart, result["k_d"], result["k_r"], "", colour="ink", series=0)
    draw_tests(chart, paper_tests())
    chart.hline(1, "static strength")
    chart.here(result["blows"], result["level"])
    heights = np.linspace(min(100, result["h"]), max(1600, result["h"]), 61)
    along = picture.chart("This specimen at any height", HEIGHT, blows)
    along.line(heights, result.vary("blows", h=heights)["blows"])
    along.here(result["h"], result["blows"])
    return picture


@rig.drawing
def draw_calibration(result: Result) -> Picture:
    picture = Picture("Measured stress against the stress that a rig without losses would give.")
    draw_rig(picture, result)
    calibration_chart(picture, result["K"], "this rig").here(result["sigma_0"], result["sigma_d"])
    return picture


def calibration_chart(picture: Picture, K: float, label: str) -> Chart:
    tests = paper_tests()
    chart = picture.chart("The slope is the rig factor", Axis.of(rig.steps["sigma_0"]), Axis("Measured stress", "MPa"))
    chart.line([0, 100], [0, 100], "no losses", colour="grey", series=1)
    chart.line([0, 100], [0, 100 * K], label, colour="ink", series=0)
    by_series(chart, tests["series"], tests["sigma_0"], tests["sigma_d"])
    return chart


@gain.drawing
def draw_gain(result: Result) -> Picture:
    picture = Picture("Two ways to more blows: down the same line to a lower level, or across to another mix's line.")
    N, level = result["N"], result["level"]
    blows = blows_axis(max(N, result["N_level"], result["N_mix"]))
    chart = picture.chart("Two ways to last longer", blows, LEVEL, width=1.2)
    endurance_line(chart, result["k_d"], result["k_r"], "usual mix", series=0)
    endurance_line(chart, result["k_d2"], result["k_r2"], "other mix", series=1)
    lowered = result["gamma"] * level
    chart.line([N, N, result["N_level"]], [level, lowered, lowered], colour="ink", series=3)
    chart.line([N, result["N_mix"]], level, colour="ink", series=3)
    chart.points(result["N_level"], lowered, series=0, size=8)
    chart.points(result["N_mix"], level, series=1, size=8)
    chart.here(N, level)
    counts = np.geomspace(1, max(20000, N), 40)
    along = result.vary(N=counts)
    gains = picture.chart("The gain", Axis("Blows that the usual mix takes", log=True), Axis("Times as many blows"))
    for name, label in (("eta_level", "from the lower level"), ("eta_mix", "from the other mix")):
        gains.line(counts, along[name], label)
        gains.points(N, result[name], size=8)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A weight falls on a cube; its energy is the triangle under the stress–strain line.", height=270)
    view = picture.sketch("Lift, drop, count", x=(-260, 330), y=(-45, 470))
    view.rectangle(-130, -35, 260, 35, colour="grey")
    for x in (-66, 60):
        view.rectangle(x, 130, 6, 320, colour="grey")
    view.rectangle(-50, 0, 100, 100)
    view.rectangle(-56, 340, 112, 80, colour="steel")
    view.arrow((0, 335), (0, 110), "v", "right", colour="tension")
    view.dimension((-110, 100), (-110, 340), "height h", "left")
    view.text(72, 380, "weight m", "right")
    view.text(56, 50, "specimen V, E_d, R", "right")
    energy = picture.sketch("What one blow stores in each unit of volume", x=(-90, 560), y=(-70, 440))
    energy.polygon([0, 380, 380], [0, 320, 0], colour="compression", opacity=0.2, edge="none")
    energy.line([0, 380], [0, 320], colour="compression")
    energy.line([0, 380], [320, 320], colour="grey", series=3)
    energy.arrow((0, 0), (480, 0))
    energy.arrow((0, 0), (0, 400))
    energy.text(480, 0, "strain", "below")
    energy.text(0, 400, "stress", "right")
    energy.text(0, 320, "sigma_d", "left")
    energy.text(170, 160, "slope E_d", "left")
    energy.text(260, 70, "energy")
    return picture


@topic.figure
def two_rigs() -> Picture:
    picture = Picture("Both rigs lose the same share of the energy, and one line predicts the blows on both.")
    calibration_chart(picture, drop.numeric_inputs["K"].default, "K = 0.64")
    tests = paper_tests()
    broken = tests["broke"] == "yes"
    counted, calculated = (Axis(label, log=True, limits=(2, 4e4)) for label in ("Blows counted", "Blows calculated"))
    chart = picture.chart("Calculated and counted blows", calculated, counted)
    ends = np.array([2, 4e4])
    chart.band(ends, ends / 2, ends * 2, "within a factor of 2", colour="grey")
    chart.line(ends, ends, colour="ink", series=0)
    blows = drop(**{name: tests[name][broken] for name in BLOW_INPUTS})["blows"]
    by_series(chart, tests["series"][broken], blows, tests["blows"][broken])
    return picture
