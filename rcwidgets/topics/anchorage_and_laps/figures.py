"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result
from rcwidgets.topics.anchorage_and_laps import by_eurocode, by_sp63, topic

DIAMETER = Axis("Bar diameter", "mm", keep_unit=True)
STRESS = Axis("Stress", "MPa", limits=(0, 650))
LENGTH = Axis("Length", "mm")
DIAMETERS = np.unique(np.r_[np.arange(6.0, 41), 32.01])


def _draw(result: Result, diameter: str, stress: float, anchorage: str, lap: str) -> Picture:
    picture = Picture("The stress grows along the anchorage, and the needed lengths grow with the diameter.")
    chart = picture.chart("Stress along the bar", Axis("Distance from the bar's end", "mm"), STRESS)
    needed, provided = result[anchorage], result["l_an_prov"]
    along = np.array([0, needed, 1.25 * max(needed, provided)])
    chart.line(along, [0, stress, stress], "stress that bond has built up", weight=2.4)
    chart.band(along[:2], 0, [0, stress])
    chart.vline(provided, "provided")
    chart.here(needed, stress, "needed")
    chart.handle(provided, stress / 2, across="l_an_prov", label="Length provided")

    chart = picture.chart("Length against diameter", DIAMETER, LENGTH)
    sizes = result.vary(anchorage, lap, **{diameter: DIAMETERS})
    for name, label in ((anchorage, "anchorage"), (lap, "lap")):
        chart.line(DIAMETERS, sizes[name], label)
        chart.points(result[diameter], result[name])
    chart.handle(result[diameter], needed, across=diameter, label="Bar diameter")
    return picture


@by_eurocode.bar.drawing
def draw_eurocode(result: Result) -> Picture:
    return _draw(result, "phi", result["sigma_sd"], "l_bd", "l_0")


@by_sp63.bar.drawing
def draw_sp63(result: Result) -> Picture:
    return _draw(result, "d_s", result["k_A"] * result["R_s"], "l_an", "l_l")


@topic.figure
def sketch() -> Picture:
    picture = Picture("Bond holds a pulled bar in concrete. In a lap it passes the force to a second bar.", height=220)
    view = picture.sketch("An anchorage", x=(-40, 1000), y=(-220, 170))
    view.rectangle(0, -120, 700, 240)
    view.rectangle(100, -12, 720, 24, colour="steel")
    view.arrow((825, 0), (980, 0), "pull", colour="tension")
    for start in range(220, 700, 150):
        for side in (-35, 35):
            view.arrow((start, side), (start - 100, side), colour="compression", weight=1.2)
    view.text(400, 45, "bond stress", "above", colour="compression")
    view.dimension((100, -150), (700, -150), "anchorage length", "below")
    view = picture.sketch("A lap", 1.25, x=(-230, 1070), y=(-220, 170))
    view.rectangle(0, -120, 840, 240)
    view.rectangle(-60, 10, 760, 24, colour="steel")
    view.rectangle(140, -34, 760, 24, colour="steel")
    view.arrow((-65, 22), (-210, 22), "pull", colour="tension")
    view.arrow((905, -22), (1050, -22), "pull", colour="tension")
    view.dimension((140, -150), (700, -150), "lap length", "below")
    return picture


@topic.figure
def two_codes() -> Picture:
    picture = Picture("Anchorage and lap lengths of a fully stressed bar in tension, by both codes.")
    sizes = np.arange(8.0, 33)
    by_sp = by_sp63.bar(d_s=sizes, concrete="B30", steel="A500")
    for title, sp_step, ec_step in (("Anchorage", "l_an", "l_bd"), ("Lap, half of the bars", "l_l", "l_0")):
        chart = picture.chart(title, DIAMETER, Axis("Length", "mm", limits=(0, 2800)))
        chart.line(sizes, by_sp[sp_step], "SP 63")
        for bond, label in (("good", Message("Eurocode 2, good bond")), ("poor", Message("Eurocode 2, poor bond"))):
            by_ec = by_eurocode.bar(phi=sizes, concrete="C25/30", c_d=30, bond=bond)
            chart.line(sizes, by_ec[ec_step], label)
    return picture
