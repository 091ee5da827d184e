"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Floats, Picture, Result
from rcwidgets.topics.coiled_rebar import topic
from rcwidgets.topics.coiled_rebar.calculators import batch, swap

E_S = 200000  # MPa; only the drawing needs it


def bell(x: Floats, mean: float, std: float) -> Floats:
    """The normal density, with a peak of one."""
    return np.exp(-(((x - mean) / std) ** 2) / 2)


@swap.drawing
def draw_replacement(result: Result) -> Picture:
    picture = Picture("The two bars to scale, how each stretches under load, and the yield force at any diameter.")
    half = max(9, 0.56 * result["d_1"], 0.56 * result["d_2"])
    view = picture.sketch("To scale", width=0.45, x=(-half, half), y=(-2.4 * half, 2.2 * half))
    load = picture.chart("Force against strain", Axis("Strain", "‰", limits=(0, 4)), Axis("Force in one bar", "kN"))
    for number, (label, colour, y) in enumerate((("on the drawing", "steel", 1.1), ("offered", "compression", -1.1))):
        area, force, strength = (result[f"{name}{number + 1}"] for name in ("A_", "P_e", "R_e"))
        diameter = np.sqrt(4 * area / np.pi)
        view.circle(0, y * half, diameter, colour=colour)
        view.text(0, y * half - diameter / 2, label, "below")
        at_yield = 1000 * strength / E_S
        load.line([0, at_yield, max(4, at_yield)], [0, force, force], label, colour=colour)
    chart = picture.chart(
        "Which diameter is enough?", Axis.of(swap.inputs["d_2"], zero=False), Axis("Yield force", "kN")
    )
    d = np.linspace(0.6 * min(result["d_2"], result["d_req"]), 1.25 * max(result["d_2"], result["d_req"]), 40)
    chart.line(d, result.vary("P_e2", d_2=d)["P_e2"], colour="compression")
    chart.hline(result["P_e1"], "needed", colour="limit")
    chart.here(result["d_2"], result["P_e2"])
    chart.handle(result["d_2"], result["P_e2"], across="d_2", label="Diameter offered")
    return picture


@batch.drawing
def draw_limit(result: Result) -> Picture:
    picture = Picture("The batch's scatter with its characteristic strength, and how that grows with more specimens.")
    X, S, X_k, required = (result[name] for name in ("X", "S", "X_k", "required"))
    chart = picture.chart("The batch", Axis("Strength", "MPa", zero=False), Axis("Relative frequency", limits=(0, 1.3)))
    x, weak = np.linspace(X - 4 * S, X + 4 * S, 81), np.linspace(X - 4 * S, np.clip(required, X - 4 * S, X + 4 * S), 40)
    chart.line(x, bell(x, X, S), "normal curve", series=0)
    chart.band(weak, 0, bell(weak, X, S), colour="limit", opacity=0.3)
    chart.line(required, [0, 1.3], "required", colour="limit", series=1)
    chart.line(X_k, [0, 1.1], "characteristic", colour="ink", series=0)
    chart.dimension((X_k, 1.08), (X, 1.08), "k·S")
    chart.handle(X, 1, across="X", label="Mean strength")
    n = np.unique(np.geomspace(min(3, result["n"]), max(300, result["n"]), 24).round())
    size = picture.chart(
        "What more specimens prove", Axis("Specimens n", log=True), Axis.of(batch.steps["X_k"], zero=False)
    )
    size.line(n, result.vary("X_k", n=n)["X_k"], "characteristic", colour="ink", series=0)
    size.line(n[[0, -1]], required, "required", colour="limit", series=1)
    size.line(n[[0, -1]], X - result["z"] * S, "very large sample", colour="grey", series=3)
    size.here(result["n"], X_k)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A thinner, stronger bar yields at the same force; a class is the low tail of a batch.", 250)
    bars = picture.sketch("Equal force, less steel", x=(-110, 510), y=(-30, 290))
    for y, thickness, colour, label in ((190, 40, "steel", "Ø10 A400"), (50, 36, "compression", "Ø9 A500C")):
        bars.rectangle(0, y - thickness / 2, 400, thickness, colour=colour)
        for rib in range(15, 390, 25):
            bars.line([rib, rib + 12], [y - thickness / 2, y + thickness / 2], colour="white", series=0, weight=1)
        bars.arrow((-5, y), (-95, y), "P_e", colour="tension")
        bars.arrow((405, y), (495, y), "P_e", colour="tension")
        bars.text(200, y + thickness / 2, label, "above")
    curve = picture.sketch("What a strength class promises", x=(-4.2, 4.6), y=(-0.9, 3.6))
    x, tail = np.linspace(-3.6, 3.6, 81), np.linspace(-3.6, -1.645, 30)
    curve.line(x, 3 * bell(x, 0, 1), series=0)
    curve.band(tail, 0, 3 * bell(tail, 0, 1), colour="limit", opacity=0.4)
    curve.arrow((-3.9, 0), (4.2, 0))
    curve.line([0, 0], [0, 3], colour="grey", series=3)
    curve.text(3.6, 0, "strength", "below")
    curve.text(0, 0, "mean", "below")
    curve.text(-1.645, 0, "strength of\nthe class", "below")
    curve.text(-2.1, 0.55, "5 % weaker", "above left", colour="limit")
    curve.text(1.2, 1.8, "95 % stronger", "right")
    return picture
