"""The panel's picture and the workbook's sketch."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Picture, Result
from rcwidgets.topics.curing_pressure import topic
from rcwidgets.topics.curing_pressure.calculators import pair

LOSSES = {
    "loss_R": "strength",
    "loss_rho": "density",
    "loss_volume": "density: more volume",
    "loss_mass": "density: less mass",
}


@pair.drawing
def draw_pair(result: Result) -> Picture:
    picture = Picture("This pair among the paper's pastes, and its losses with the two parts of the loss of density.")
    pastes = topic.columns("pastes.csv")
    chart = picture.chart("Lighter and weaker", Axis("Density", "kg/m³", zero=False), Axis("Strength", "MPa"))
    chart.points(pastes["rho_air"], pastes["R_air"], "in air")
    chart.points(pastes["rho_vac"], pastes["R_vac"], "in a vacuum")
    ends = [(result[f"rho_{where}"], result[f"R_{where}"]) for where in ("air", "vac")]
    densities, strengths = np.transpose(ends)
    chart.line(densities, strengths, "this pair", colour="ink", series=0, weight=1)
    for end in ends:
        chart.here(*end)
    chart.handle(*ends[0], across="rho_air", up="R_air", label="Cured in air")
    chart.handle(*ends[1], across="rho_vac", up="R_vac", label="Cured in a vacuum")
    bars = picture.chart("What was lost", Axis("Loss", "%"), Axis(ticks=tuple(LOSSES.values()), flip=True))
    for place, name in enumerate(LOSSES):
        bars.bars(place, result[name], horizontal=True, thickness=0.55, series=0, opacity=1 if place < 2 else 0.45)
    return picture


def _mould(view: Chart, filled: float, colour: str) -> None:
    view.rectangle(-62, -10, 124, 110, colour="steel")
    view.rectangle(-50, 0, 100, 100, colour="white")
    view.rectangle(-50, 0, 100, filled, colour=colour)
    view.rectangle(-62, 102, 124, 8, colour="steel")
    view.rectangle(-150, -20, 300, 10, colour="grey")


@topic.figure
def sketch() -> Picture:
    picture = Picture("Paste in a closed mould shrinks in air; under a vacuum bell it stays full, and paler.", 250)
    air, vacuum = (picture.sketch(title, x=(-210, 250), y=(-60, 200)) for title in ("In air", "In a vacuum"))
    _mould(air, 88, "#a9a59c")
    for x in (-40, 0, 40):
        air.arrow((x, 165), (x, 115), colour="compression")
    air.text(0, 165, "atmosphere", "above", colour="compression")
    air.text(0, -22, "shrinks; darker and denser", "below")
    air.text(66, 94, "shrinkage s", "right")
    _mould(vacuum, 100, "concrete")
    angle = np.linspace(0, np.pi, 40)
    vacuum.line(np.r_[125, 125 * np.cos(angle), -125], np.r_[-10, 90 + 90 * np.sin(angle), -10], series=0)
    vacuum.arrow((128, 40), (235, 40), "pump", colour="tension")
    vacuum.text(0, -22, "does not shrink; paler and less dense", "below")
    return picture
