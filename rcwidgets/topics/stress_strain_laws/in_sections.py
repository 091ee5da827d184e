"""What the choice of law does to a reinforced section."""

from functools import cache

import numpy as np

from rcwidgets.declare import Array, Axis, Picture, labelled
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.mechanics.laws import elastic_plastic
from rcwidgets.mechanics.section import Bars, rectangle
from rcwidgets.mechanics.section_equilibrium import moment_curvature
from rcwidgets.topics.stress_strain_laws import topic

FORCES = {"Beam, N = 0": 0.0, "Column, N = 4000 kN": 4e6}


@cache
def _curves(name: str) -> tuple[Array, Array]:
    """Curvatures in 1/m and moments in kN·m of the column of workbook 14, one column for each force."""
    bars = [Bars(1473, depth, elastic_plastic(350)) for depth in (40, 560)]
    curve = moment_curvature(rectangle(400, 600, CURVES[name].law(), bars), np.array([*FORCES.values()]), points=80)
    return 1000 * curve.kappa, curve.M / 1e6


@topic.figure
def in_sections() -> Picture:
    picture = Picture("Moment–curvature of one section under each law, as a beam and as a column.", height=340)
    for case, title in enumerate(FORCES):
        chart = picture.chart(title, Axis("Curvature κ", "1/m"), Axis("Moment M", "kN·m"))
        for index, name in enumerate(CURVES):
            kappa, M = _curves(name)
            chart.line(kappa[:, case], M[:, case], "" if case else name, series=index, weight=1.5)
    return picture


@topic.table
def greatest_moments() -> dict[str, object]:
    moments = np.array([_curves(name)[1].max(axis=0) for name in CURVES]).round()
    return {"Law": list(CURVES), **{labelled(title, "kN·m"): moments[:, case] for case, title in enumerate(FORCES)}}
