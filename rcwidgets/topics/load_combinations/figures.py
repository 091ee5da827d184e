"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Message, Picture, Result
from rcwidgets.parts.equal_faces import FORCE, KN, KNM, STEEL, envelope
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.beam import beam
from rcwidgets.topics.load_combinations.calculators import column


def _steel_against_force(chart: Chart, result: Result) -> None:
    squash = result.base("R_b") * result.base("b") * result.base("h") * KN
    N = np.linspace(min(result["N"], 0), max(1.2 * squash, result["N"]), 50)
    along = result.vary("A_s", N=N, l_0=np.array([[result["l_0"]], [0]]))["A_s"]
    along = np.where(along <= 1.5 * max(result["A_max"], result["A_s"]), along, np.nan)
    chart.line(N, along[0], "this column", weight=2.4)
    chart.line(N, along[1], "without slenderness")
    chart.line(N[[0, -1]], result["A_s_min"], "code minimum", colour="grey", dashes=":", weight=1.2)
    chart.here(result["N"], result["A_s"])


@column.drawing
def draw_column(result: Result) -> Picture:
    picture = Picture("The load on the section's N-M diagram, and the steel that other forces would need.")
    chart = picture.chart("What the section carries", Axis("Size of the moment", "kN·m"), FORCE)
    chart.line(*envelope(result, result.base("A_s")), "with the steel found", weight=2.4)
    chart.line(*envelope(result, 0), "without steel")
    M = abs(result["M"])
    magnified = result.base("N") * result.base("e_0") * result["eta"] * KNM if result["N"] > 0 else M
    chart.line([M, magnified], result["N"], "added by slenderness", dashes="-", weight=3)
    chart.here(M, result["N"])
    chart.handle(M, result["N"], across="M", up="N", label="Load point")
    _steel_against_force(picture.chart("Steel at this moment", FORCE, STEEL), result)
    return picture


@beam.drawing
def draw_beam(result: Result) -> Picture:
    picture = Picture("The cracked section, and its crack widths for other bar diameters.")
    b, h, a, x = (result[name] for name in "bhax")
    view = picture.sketch("Cracked section", x=(-0.45 * h, b + 0.45 * h), y=(-0.1 * h, 1.1 * h))
    view.rectangle(0, 0, b, h)
    view.rectangle(0, h - x, b, x, colour="compression", opacity=0.35)
    view.circle((np.arange(result["n"]) + 0.5) * b / result["n"], a, result["d"])
    view.dimension((1.12 * b, h - x), (1.12 * b, h), "x", "right")
    view.dimension((-0.12 * b, a), (-0.12 * b, h - x / 3), "z", "left")
    diameter = Axis.of(beam.inputs["d"], zero=False)
    chart = picture.chart("Width against bar size", diameter, Axis("Crack width", "mm", keep_unit=True), 2)
    d = np.linspace(0.7, 1.5, 33) * result["d"]
    along = result.vary(d=d)
    for name, label in (("a_crc", Message("all loads, SP 63")), ("a_crc_l", Message("long-term, SP 63"))):
        chart.line(d, along[name], label, weight=2.4)
        chart.points(result["d"], result[name])
    chart.line(d, along["a_snip"], "all loads, older SNiP", weight=1.2)
    chart.line(d, along["a_snip_l"], "long-term, older SNiP", weight=1.2)
    for name, label in (("a_lim", Message("limit, all loads")), ("a_lim_l", Message("limit, long-term"))):
        chart.hline(result[name])
        chart.text(d[-1], result[name], label, "above left")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A workshop frame under five kinds of load, and the section of its column.", height=280)
    frame = picture.sketch("Loads that come and go", width=2.2, x=(-330, 1330), y=(-90, 790))
    for left in (0, 950):
        frame.rectangle(left, 0, 50, 560)
    frame.rectangle(0, 560, 1000, 50)
    frame.rectangle(50, 190, 900, 30)
    frame.rectangle(50, 420, 900, 18, colour="steel")
    frame.line([-120, 1120], 0, colour="ink", dashes="-", weight=1.2)
    for x in np.linspace(50, 950, 7):
        frame.arrow((x, 710), (x, 615), colour="compression", weight=1.1)
    frame.text(500, 715, "snow", "above", colour="compression")
    frame.arrow((220, 415), (220, 310), "crane, left or right", "right")
    frame.rectangle(660, 220, 220, 70, colour="#d9b98a")
    frame.text(770, 255, "goods")
    frame.arrow((-300, 480), (-20, 480), colour="tension")
    frame.text(-20, 480, "wind left", "above left", colour="tension")
    frame.arrow((1300, 480), (1020, 480), colour="tension")
    frame.text(1020, 480, "or wind right", "above right", colour="tension")
    frame.line([-40, 90], 60, colour="limit", dashes="-", weight=2)
    frame.text(100, 60, "N and M here", "right", colour="limit")
    section = picture.sketch("The column's section", x=(-330, 680), y=(-130, 700))
    section.rectangle(0, 0, 400, 600)
    for y in (40, 560):
        section.circle([50, 200, 350], y, 30)
        section.text(410, y, "A_s", "right")
    section.dimension((0, -40), (400, -40), "b", "below")
    section.dimension((530, 40), (530, 560), "z_s", "right")
    section.dimension((-50, 40), (-50, 600), "h_0", "left")
    section.dimension((-210, 0), (-210, 600), "h", "left")
    return picture


@topic.figure
def two_combinations() -> Picture:
    """Lines of equal steel and of equal edge stress through the paper's first combination."""
    first, second = (column(R_b=17.55, R_s=365, N=N, M=M) for N, M in ((1000, 300), (200, 219)))
    picture = Picture("The second combination has lower edge stresses than the first, yet needs more steel.", 320, 720)
    chart = picture.chart("", Axis("Moment M", "kN·m", (0, 520)), Axis(FORCE.label, "kN", (0, 1500)))
    chart.line(*envelope(first, first.base("A_s")), "limit of the section designed for load 1", fit=False, weight=2.4)
    N = np.array([0, 1.5e6])
    M = (N / (first["b"] * first["h"]) - first["sigma_bot"]) * first["b"] * first["h"] ** 2 / 6
    chart.line(M * KNM, N * KN, "same elastic edge tension as load 1", fit=False)
    for name, case, where in (("1", first, "above left"), ("2", second, "below right")):
        chart.points(case["M"], case["N"], colour="ink", marker="o", size=8)
        chart.text(case["M"], case["N"], Message("load {name} needs {A_s:.0f} mm²", name=name, A_s=case["A_s"]), where)
    return picture
