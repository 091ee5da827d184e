"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Amount, Axis, Chart, Message, Picture, Result, verbatim
from rcwidgets.topics.gfrp_beams import bending, topic
from rcwidgets.topics.gfrp_beams.bar_in_beam import bar
from rcwidgets.topics.gfrp_beams.calculators import strength
from rcwidgets.topics.gfrp_beams.deflection import deflection
from rcwidgets.topics.gfrp_beams.records import Record, records
from rcwidgets.topics.gfrp_beams.shared import SPECIMENS
from rcwidgets.topics.gfrp_beams.smeared import smeared

LOAD = Axis("Each load F", "kN")
SAG = Axis("Deflection f", "mm", keep_unit=True)


def records_like(result: Result) -> list[Record]:
    """The records of beams with this one's shape and bars. Material properties may differ: they are worth trying."""
    shape = {name: deflection.numeric_inputs[name].default for name in ("b", "h", "a", "c", "L")}
    return [
        test
        for test in records()
        if all(result.inputs.get(name, value) == value for name, value in (shape | test.inputs).items())
    ]


def model_curve(chart: Chart, result: Result) -> None:
    F = np.linspace(0, result["F_u"], 200)
    f = result.vary("f", F=F)["f"]
    chart.line(f, F, "model", colour="ink", weight=2.2)
    chart.points(f[-1], F[-1], colour="ink", marker="X", size=9)


def measured_curve(chart: Chart, test: Record, series: int, label: str = "") -> None:
    chart.points(test.f, test.F, label, series=series, size=5)
    chart.line(test.f, test.F, series=series, weight=0.9, dashes="-")
    if test.F_u > test.F[-1]:
        chart.line(test.f[-1], [test.F[-1], test.F_u], series=series, weight=0.9, dashes=":")
    chart.points(test.f[-1], test.F_u, series=series, marker="X", size=9)


@deflection.drawing
def draw_deflection(result: Result) -> Picture:
    picture = Picture("Load against deflection, with any tests of the same beam, and the section's curve.", 330)
    chart = picture.chart("The beam (× marks failure)", SAG, LOAD, width=1.25)
    model_curve(chart, result)
    chart.points([], [], "tests of this beam, if any", series=0, size=5)
    for test in records_like(result):
        measured_curve(chart, test, 0)
    chart.line([0, result["L"] / 50], result["Q_b"], "shear strength", colour="limit", dashes=":", weight=1.2)

    numbers = [result.base(name) for name in ("b", "h", "h_0", "A", "R", "E", "R_b", "R_bt", "eps_btu")]
    (curve,) = bending.curves(((*numbers[:6], float(result["bars"] == "steel"), *numbers[6:]),))
    across, up = (
        Axis("Curvature / curvature at failure", limits=(0, 1.1)),
        Axis("Moment / moment at failure", limits=(0, 1.1)),
    )
    section = picture.chart("The section", across, up)
    last, top = curve.kappa[-1], curve.M.max()
    kappa, M = curve.loaded
    section.line(kappa / last, M / top, "under a rising load", colour="ink", weight=2.2)
    section.line(curve.kappa / last, curve.M / top, "under a rising curvature", colour="tension", dashes="--")
    ending = Message(
        "at failure in bending:\nM = {M}\nκ = {kappa}", M=result.shown("M_max"), kappa=Amount(1e3 * last, "1/m", 3)
    )
    section.text(1.1, 0, ending, "above left")
    if not result.skipped("f") and result["F"] <= result["F_u"]:
        chart.here(result["f"], result["F"])
        section.here(result.base("kappa") / last, result.base("M") / top)
    chart.handle(np.nan_to_num(result.value("f")), result["F"], up="F", label="Load")
    return picture


@strength.drawing
def draw_strength(result: Result) -> Picture:
    picture = Picture("The section at failure, and the failure load as the bars grow thicker.")
    b, h, x = result["b"], result["h"], result["x_u"]
    view = picture.sketch("At failure in bending", 0.6, x=(-0.35 * b, 1.35 * b), y=(-0.15 * h, 1.1 * h))
    view.rectangle(0, 0, b, h)
    view.rectangle(0, h - x, b, x, colour="compression", opacity=0.6)
    view.circle((np.arange(result["n"]) + 0.5) * b / result["n"], result["a"], result["d"])
    view.handle(b, h, across="b", up="h", label="Corner of the section")
    view.text(b, h - x / 2, "x_u", "right", colour="compression")
    view.text(b / 2, 0, result.branch("x_u"), "below")

    chart = picture.chart("Failure load against bar size", Axis("Bar diameter d", "mm", keep_unit=True), LOAD)
    d = np.linspace(1, max(12, 1.2 * result["d"]), 90)
    for bars, label in (("GFRP", "bending, glass fibre"), ("steel", "bending, steel")):
        weight = 2.6 if bars == result["bars"] else 1.2
        chart.line(d, result.vary("F_M", d=d, bars=bars)["F_M"], label, weight=weight, fit=False)
    chart.hline(2.5 * result["Q_b"], weight=0)  # Shear sets the scale, so that adding bars does not move the axis.
    chart.line(d, result["Q_b"], "shear", colour="limit")
    chart.line(d, result.vary("M_crc", d=d).base("M_crc") / result["c"] / 1e3, "cracking", colour="grey")
    chart.here(result["d"], result["F_u"])
    chart.handle(result["d"], result["F_u"], across="d", label="Bar diameter")
    return picture


@bar.drawing
def draw_bar(result: Result) -> Picture:
    picture = Picture("Three strengths of the bar beside the stress that it reached in the beam.", 240)
    names = {"R_back": "in the beam", "R_f": "design", "R_fn": "characteristic", "R_m": "mean"}
    chart = picture.chart("", Axis("Stress in the bar", "MPa"), Axis(ticks=tuple(names.values())))
    for place, name in enumerate(names):
        chart.bars(place, result[name], horizontal=True, colour="steel" if place else "tension")
    return picture


@smeared.drawing
def draw_smeared(result: Result) -> Picture:
    picture = Picture("The concrete's law in compression and in tension.", 260)
    law = bending.smeared_concrete(result["R_b"], result["R_bt"], result["eps_btu"])
    for title, sign, end in (("Compression", 1, bending.EPS_B2), ("Tension", -1, result["eps_btu"])):
        colour = "compression" if sign > 0 else "tension"
        chart = picture.chart(title, Axis("Strain", "‰"), Axis("Stress", "MPa"))
        eps = np.union1d(np.linspace(0, end, 71), [min(result["eps_bt0"], end)])
        stress = sign * law.stress(sign * eps)
        counted = eps >= (0.999 * bending.EPS_B0 if sign > 0 else 0)
        chart.line(1e3 * eps, stress, colour=colour)
        chart.band(1e3 * eps[counted], 0, stress[counted], "fracture energy over element size", colour=colour)
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A beam under two equal loads, with a bending crack and a shear crack, and its section.", 270)
    side = picture.sketch("The test", width=2.9, x=(-110, 1010), y=(-135, 245))
    side.rectangle(-65, 0, 1030, 140)
    side.rectangle(-55, 11, 1010, 8, colour="steel")
    for x in (0, 900):
        side.polygon([x, x - 20, x + 20], [0, -32, -32], colour="grey")
    for x in (300, 600):
        side.arrow((x, 225), (x, 142), "F", "right")
    side.line([450, 444, 454, 448], [0, 40, 80, 118], colour="tension", dashes="-")
    side.line([810, 770, 700, 625], [0, 55, 100, 128], colour="tension", dashes="-")
    side.text(440, 75, "bending", "left", colour="tension")
    side.text(765, 85, "shear", "right", colour="tension")
    side.dimension((0, -50), (300, -50), "c = 300 mm")
    side.dimension((0, -90), (900, -90), "L = 900 mm", "below")
    section = picture.sketch("Section", x=(-125, 185), y=(-55, 175))
    section.rectangle(0, 0, 120, 140)
    section.circle([30, 90], 15, 8)
    section.dimension((0, -16), (120, -16), "b = 120 mm", "below")
    section.dimension((136, 15), (136, 140), "h_0", "right")
    section.dimension((-16, 0), (-16, 140), "h =\n140 mm", "left")
    section.text(60, 24, "1 or 2\nbars", "above")
    return picture


@topic.figure
def load_deflection(bars: str = "GFRP", **changes: float) -> Picture:
    """The records of one kind of bar. Keywords change the model's inputs."""
    kind = deflection.input_named("bars").read(bars)
    picture = Picture("Measured and predicted load against deflection. A cross marks failure.", 330)
    for label, case in SPECIMENS.items():
        if case["bars"] == kind:
            chart = picture.chart(label, SAG, LOAD)
            model_curve(chart, deflection(**case | changes))
            for series, test in enumerate(test for test in records() if test.inputs == case):
                measured_curve(chart, test, series, verbatim(test.name))
    return picture


@topic.figure
def crack_widths() -> Picture:
    picture = Picture("The widest crack measured at each load, in beams with one bar and with two.", 300)
    for n, title in ((1, "One bar"), (2, "Two bars")):
        chart = picture.chart(title, Axis("Widest crack", "mm", limits=(0, 1.8), keep_unit=True), LOAD)
        for series, test in enumerate(test for test in records() if test.cracks and test.inputs["n"] == n):
            steel = test.inputs["bars"] == "steel"
            chart.points(
                test.w,
                test.F_w,
                Message("{beam} (steel)", beam=test.name) if steel else verbatim(test.name),
                series=series,
                size=6,
                hollow=steel,
            )
            chart.line(test.w, test.F_w, series=series, weight=0.9, dashes="--" if steel else "-")
    return picture
