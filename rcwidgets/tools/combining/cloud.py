"""The picture of a search: the combinations around the section's N-M diagram."""

from collections.abc import Mapping

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.messages import Message
from rcwidgets.display.result import Result
from rcwidgets.mechanics.combinations.search import Combination
from rcwidgets.parts.equal_faces import FORCE, KN, KNM, MOMENT, STEEL, envelope
from rcwidgets.plotting.picture import Axis, Picture

SHORT_NAMES = (Message("full search"), Message("largest moment"), Message("extreme forces"), Message("edge stresses"))


def draw_cloud(
    design: Result, forces: Array, total: int, kept: Mapping[str, Combination], steel: Mapping[str, float]
) -> Picture:
    picture = Picture("The combinations on the N-M diagram, and the steel that each rule finds.", 340)
    chart = picture.chart("Combinations and what the section carries", MOMENT, FORCE, width=2.1)
    label = Message("combinations") if forces.shape[1] >= total else Message("a sample of the combinations")
    chart.points(forces[1] * KNM, forces[0] * KN, label, colour="grey", size=4 if total < 300 else 2, opacity=0.7)
    M, N = envelope(design, design.base("A_s"), 1.6 * max(forces[0].max(), design.base("N"), 1e5))
    chart.line(np.r_[-M[::-1], M], np.r_[N[::-1], N], "section with the steel found", series=0)
    names = (Message("governing"), *SHORT_NAMES[1:])
    for place, (name, found) in enumerate(zip(names, kept.values(), strict=True)):
        chart.points(found.M * KNM, found.N * KN, name, size=7 + 2 * place, hollow=place > 0, series=place + 1)
    if design["eta"] > 1:
        magnified = np.copysign(design.base("N") * design.base("e_0") * design["eta"] * KNM, design["M"])
        chart.arrow((design["M"], design["N"]), (magnified, design["N"]), "slenderness", colour="tension")
    bars = picture.chart("Steel that each rule finds", STEEL, Axis(ticks=SHORT_NAMES, flip=True))
    for place, area in enumerate(steel.values()):
        bars.bars(place, area, horizontal=True, series=place + 1)
    return picture
