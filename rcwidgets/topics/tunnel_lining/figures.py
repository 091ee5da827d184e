"""The pictures of the panel and of the analysis, and the workbook's sketch."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Axis, Chart, Floats, Look, Message, Picture, Result
from rcwidgets.topics.tunnel_lining import topic
from rcwidgets.topics.tunnel_lining.calculators import block

if TYPE_CHECKING:
    import pandas as pd

STRESS = Axis("Compressive stress", "MPa")
SIDES = {"left": Message("left support"), "right": Message("right support")}


def stress_diagram(chart: Chart, supports: list[str], means: Floats, each: list[Floats]) -> None:
    """The paper's diagram: an ordinate on the axis of each support, joined by a straight line."""
    places = np.arange(len(supports))
    chart.band(places, 0, means, colour="compression")
    chart.line(places, means, "mean of a support", colour="compression")
    for place, mean in zip(places, means, strict=True):
        chart.line(place, [0, mean], colour="compression", weight=1)
    alone = np.repeat(places, [len(values) for values in each]), np.concatenate(each)
    chart.points(*alone, "one dynamometer", hollow=True, size=7, colour="ink")


def cut_face(view: Chart, D: float, length: float) -> None:
    """The face of the lining with an H-shaped slot. The paper's drawing is lost, so this one is schematic."""
    reach = D + length / 2
    half, edge = 1.5 * reach, reach + D / 2
    view.rectangle(-edge - D, -half, 2 * (edge + D), 2 * half)
    across, upright = (np.linspace(-end, end, int(min(2.6 * end / D, 40)) + 2) for end in (edge, half - 0.7 * D))
    hole: Look = {"colour": "white", "edge": "none"}
    view.circle(across, 0, D, **hole)
    for side in (-1, 1):
        view.circle(side * edge, upright, D, **hole)
        x = side * reach / 2
        view.circle(x, 0, D, colour="white")
        view.rectangle(x - 0.06 * D, -0.45 * D, 0.12 * D, 0.9 * D, colour="steel")
        for end in (-1, 1):
            view.rectangle(x - 0.25 * D, end * 0.42 * D - 0.05 * D, 0.5 * D, 0.1 * D, colour="steel")
            view.arrow((x, end * (half - 0.2 * D)), (x, end * 0.6 * D), colour="compression")


@block.drawing
def draw_block(result: Result) -> Picture:
    picture = Picture("The cut in the lining with its two supports, and the diagram of stress across the block.")
    view, D, reach = picture.sketch("The cut (schematic)"), result["D"], result["D"] + result["l"] / 2
    cut_face(view, D, result["l"])
    for side, name in ((-1, "N_1"), (1, "N_2")):
        view.text(
            0,
            1.5 * reach,
            Message("{name} = {value}", name=name, value=result.shown(name)),
            "above left" if side < 0 else "above right",
        )
    view.dimension((-reach, -1.62 * reach), (0, -1.62 * reach), "D + l/2", "below")
    view.points(0, [-1.95 * reach, 1.8 * reach], opacity=0)  # leaves room for the labels
    chart = picture.chart("Stress diagram", Axis(ticks=tuple(SIDES.values())), STRESS)
    alone = np.array([result.base(f"P_{i}") for i in "1234"]) / result.base("S")
    stress_diagram(chart, ["left", "right"], np.array([result["sigma_1"], result["sigma_2"]]), [alone[:2], alone[2:]])
    chart.hline(result["R_b"], "strength R_b", colour="limit")
    chart.points(0, 1.05 * result["R_b"], opacity=0)
    return picture


def stages_picture(rows: pd.DataFrame, stresses: pd.DataFrame) -> Picture:
    picture = Picture("Each dynamometer's strain and each support's stress by drilling stage, and the last diagram.")
    stage = Axis("Drilling stage", zero=False)
    chart = picture.chart("Dynamometers", stage, Axis("Strain, divisions"), 1.2)
    for name, own in rows.groupby("dynamometer", sort=False):
        chart.line(own["stage"], own["eps"], Message("no. {name}", name=name))
        chart.points(own["stage"], own["eps"])
    chart = picture.chart("Supports", stage, STRESS)
    for side in stresses:
        chart.line(stresses.index, stresses[side], SIDES[side])
        chart.points(stresses.index, stresses[side])
    last, sides = rows[rows["stage"] == stresses.index[-1]], list(stresses)
    chart = picture.chart("Diagram at the last stage", Axis(ticks=tuple(SIDES[side] for side in sides)), STRESS)
    each = [last.loc[last["support"] == side, "sigma"].to_numpy() for side in sides]
    stress_diagram(chart, sides, stresses.iloc[-1].to_numpy(), each)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A lining under rock pressure, the slot drilled in it, and one borehole in section.", height=270)
    ring = picture.sketch("The lining", x=(-1.75, 1.75), y=(-1.15, 1.65))
    angle = np.linspace(0, np.pi, 40)
    x, y = np.r_[1, np.cos(angle), -1], np.r_[0, np.sin(angle), 0]
    legs = np.r_[-0.9, np.zeros(40), -0.9]
    ring.polygon(np.r_[1.2 * x, x[::-1]], np.r_[1.2 * y + legs, (y + legs)[::-1]])
    for at in np.linspace(0, np.pi, 7):
        ray = np.array([np.cos(at), np.sin(at)])
        ring.arrow(1.6 * ray, 1.23 * ray, colour="grey", weight=1.2)
    ring.rectangle(1, -0.45, 0.2, 0.16, colour="tension")
    ring.text(0.98, -0.37, "the cut", "left")
    ring.text(0, 0.45, "rock presses\non the ring")
    face = picture.sketch("Its face, with an H-shaped slot", x=(-560, 560), y=(-580, 520))
    cut_face(face, 120, 300)
    face.text(0, 230, "sigma", colour="compression")
    face.text(-135, 405, "left", "above")
    face.text(135, 405, "right", "above")
    face.dimension((-270, -445), (0, -445), "width D + l/2", "below")
    bore = picture.sketch("Through one support", x=(-40, 340), y=(-190, 160))
    for low in (-150, 50):
        bore.rectangle(0, low, 300, 100)
    for start, name in ((25, "1"), (175, "2")):
        bore.rectangle(start, -50, 100, 100, colour="steel")
        bore.rectangle(start + 40, -22, 20, 44, colour="tension")
        bore.arrow((start + 50, 135), (start + 50, 54), f"P_{name}", "right", colour="compression")
    bore.dimension((25, -68), (125, -68), "t", "below")
    bore.text(150, -150, "steel dynamometers with gauges", "below")
    return picture
