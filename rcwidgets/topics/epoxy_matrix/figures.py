"""The panel's picture and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result, verbatim
from rcwidgets.topics.epoxy_matrix import topic
from rcwidgets.topics.epoxy_matrix.calculators import RUNS, mix

MODULUS = Axis("Modulus", "MPa")
HARDENER = Axis("Hardener", "%", (9.3, 20.7), zero=False)


@mix.drawing
def draw_mix(result: Result) -> Picture:
    picture = Picture("The fitted modulus over all mixes, and a cut through it beside the nine tests.")
    hardener, filler = np.linspace(10, 20, 41), np.linspace(10, 30, 21)
    y = result.vary("y", hardener=hardener, filler=filler[:, None])["y"]
    surface = picture.chart("The fitted surface", HARDENER, Axis("Filler", "%", (8.6, 31.4), zero=False))
    surface.field(hardener, filler, y, MODULUS)
    if y.min() < 0:
        surface.contour(hardener, filler, y, 0, colour="white", weight=1.2)
    surface.points([15 + 5 * run[0] for run in RUNS], [20 + 10 * run[1] for run in RUNS], colour="limit", size=5)
    surface.points(result["hardener"], result["filler"], colour="white", size=12, hollow=True)
    surface.here(result["hardener"], result["filler"])
    surface.handle(result["hardener"], result["filler"], across="hardener", up="filler", label="The mix")

    cut = picture.chart("Cuts at constant filler", HARDENER, MODULUS)
    for level, row in ((-1, 0), (0, 10), (1, 20)):
        cut.line(hardener, y[row], Message("{share:g} % filler", share=filler[row]))
        own = [(15 + 5 * x_1, result[f"y_{run}"]) for run, (x_1, x_2, _) in enumerate(RUNS, 1) if x_2 == level]
        cut.points(*zip(*own, strict=True))
    cut.hline(0)
    cut.here(result["hardener"], result["y"])
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A small epoxy prism in bending, and the nine mixes with their mean moduli.", height=270)
    test = picture.sketch("The specimen, 20 × 20 × 70 mm", x=(-15, 85), y=(-18, 46))
    test.rectangle(0, 0, 70, 20, colour="#f0dca8")
    test.text(35, 10, "resin, hardener, filler")
    test.polygon([[7, 3, 11], [63, 59, 67]], [[0, -7, -7]] * 2, colour="steel")
    test.arrow((35, 40), (35, 20.5), "load", "right")
    axes = Axis("Hardener", "%", (7.8, 22.2), zero=False), Axis("Filler", "%", (5, 37), zero=False)
    plan = picture.chart("Nine mixes and their moduli in MPa", *axes)
    for run in topic.dataset("plan.csv").itertuples():
        plan.points(run.hardener, run.filler, size=4 + 0.6 * run.E**0.5)
        plan.text(run.hardener, run.filler + 1.8, verbatim(f"y_{run.run} = {run.E:.0f}"), "above")
    return picture
