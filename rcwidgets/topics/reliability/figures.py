"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Message, Picture, Result, draw_typed_bars
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.calculators import beam, indices
from rcwidgets.topics.reliability.shared import NAMES
from rcwidgets.topics.reliability.under_attack import attacked

INDEX = Axis("Reliability index β")
TESTED_YEARS = 180 / 365.25


def two_bells(chart: Chart, result: Result, resistance: str) -> None:
    """Both moments as linearisation sees them: normal."""
    for mean, deviation, label, colour in (
        (result[resistance], result["S_R"], "resistance", "compression"),
        (result["M"], result["S_M"], "load", "tension"),
    ):
        u = np.linspace(-4, 4, 61)
        height = np.exp(-(u**2) / 2) * min(result["S_R"] or np.inf, result["S_M"] or np.inf) / (deviation or np.inf)
        chart.line(mean + deviation * u, height if deviation else (u + 4) / 8, label, colour=colour)
        chart.band(mean + deviation * u, 0, height, colour=colour)


def both_indices(chart: Chart, result: Result, name: str, values: np.ndarray) -> None:
    along = result.vary("beta_fosm", "beta_form", **{name: values})
    for step, label in (("beta_fosm", "linearised"), ("beta_form", "FORM")):
        chart.line(values, along[step], label)
        chart.points(result[name], result[step])
    chart.handle(result[name], result["beta_form"], across=name)
    chart.hline(result["beta_n"], colour="limit")
    chart.hline(7, weight=0)  # Room above the usual indices, so that a slider seldom moves the axis.
    chart.text(values[-1], result["beta_n"], "target", "above left", colour="limit")


def moments(picture: Picture) -> Chart:
    return picture.chart("Load and resistance", Axis("Moment", "kN·m"), Axis("Relative density", limits=(0, 1.05)))


@beam.drawing
def draw_beam(result: Result) -> Picture:
    picture = Picture("The scatter of load and resistance, the index as the load rises, and each variable's share.")
    two_bells(moments(picture), result, "R")
    breaking = result["F"] * result["R"] / result["M"]
    loads = np.linspace(min(0.2 * breaking, result["F"]), max(breaking, result["F"]), 17)
    both_indices(picture.chart("Index against load", Axis("Mean load F", "kN"), INDEX), result, "F", loads)

    chart = picture.chart("What causes failure", Axis("Share", "%", limits=(0, 100)), Axis(ticks=NAMES, flip=True))
    parts = np.array([result[f"S_{name}"] for name in NAMES]) ** 2
    by_form, rows = indices.solver.run(result.values), np.arange(len(NAMES))
    chart.bars(rows - 0.2, 100 * parts / parts.sum(), "linearised", horizontal=True, thickness=0.38)
    chart.bars(
        rows + 0.2, [100 * by_form[name] for name in NAMES], "FORM", hatch="////", horizontal=True, thickness=0.38
    )
    return picture


@attacked.drawing
def draw_attacked(result: Result) -> Picture:
    picture = Picture("The index falls as the front eats into the compressed face.")
    b, h_0, a_1, x = (result[name] for name in ("b", "h_0", "a_1", "x"))
    section = picture.sketch("The section", 0.7)
    section.rectangle(0, -1.12 * h_0, b, 1.12 * h_0)
    section.rectangle(0, -a_1, b, a_1, "ruined", colour="white", hatch="xxx")
    section.rectangle(0, -a_1 - x, b, x, "compressed", colour="compression")
    if not draw_typed_bars(section, result.bars("A_s"), 0, b, -h_0):
        section.circle(b / 2, -h_0, np.sqrt(4 * result["A_s"] / np.pi))
    chart = picture.chart("Index against time", Axis("Time of exposure t", "year"), INDEX, 1.2)
    both_indices(chart, result, "t", max(25, 1.2 * result["t"]) * np.linspace(0, 1, 21) ** 2)
    chart.vline(TESTED_YEARS)
    chart.text(TESTED_YEARS, 0, "the tests ended at 180 days", "above right")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A beam under two equal loads, and the overlap of the load's moment with the resistance.", 270)
    side = picture.sketch("The test beam", 1.4, x=(-110, 1010), y=(-170, 330))
    side.rectangle(-50, 0, 1000, 140)
    side.rectangle(-40, 11, 980, 8, colour="steel")
    for support, load in ((0, 300), (900, 600)):
        side.polygon([support, support - 28, support + 28], [0, -48, -48], colour="grey")
        side.arrow((load, 280), (load, 143), "F", "right", colour="tension")
    for start in (0, 300, 600):
        side.dimension((start, -85), (start + 300, -85), "L / 3", "below")
    side.text(450, 22, "one glass-fibre bar: A_s, R_s", "above")
    two_bells(moments(picture), beam(), "R")
    return picture


@topic.figure
def design_point() -> Picture:
    """The two variables that matter most, with the others fixed, so that standard normal space is a plane."""
    from rcwidgets.mechanics.reliability import Distribution, form
    from rcwidgets.topics.reliability.shared import margin

    case = beam(F=5)
    means = {name: case.base(name) for name in NAMES}
    pair = [Distribution("lognormal", means["R_s"], 0.12 * means["R_s"]), Distribution("gumbel", 5e3, 1e3)]

    def at(R_s: np.ndarray, F: np.ndarray) -> np.ndarray:
        return margin(**means | {"R_s": R_s, "F": F})

    picture = Picture(
        "Samples of strength and load, the line of failure, and its point nearest to the centre.", 400, 520
    )
    across = Axis("Bar strength, in standard normal units", limits=(-5, 5))
    chart = picture.chart("", across, Axis("Load, in standard normal units", limits=(-3.4, 4.4)), to_scale=True)
    u = np.random.default_rng(1).standard_normal((2, 4000))
    u = u[:, (u[1] > -3.4) & (u[1] < 4.4)]
    failed = at(pair[0].at(u[0]), pair[1].at(u[1])) < 0
    chart.points(u[0, ~failed], u[1, ~failed], "beams that hold", size=1.2, opacity=0.45, colour="grey")
    chart.points(u[0, failed], u[1, failed], "beams that fail", size=4, colour="limit")
    x, y = np.linspace(-5, 5, 41), np.linspace(-3.4, 4.4, 41)
    chart.contour(x, y, at(pair[0].at(x), pair[1].at(y[:, None])), 0, "R = M", colour="limit", dashes="-")
    index = form(at, pair)
    point = (index.beta * index.alpha)[:, 0].tolist()
    chart.arrow((0, 0), point, colour="compression", weight=2.2)
    chart.text(
        point[0] - 0.2,
        point[1] + 1,
        Message("nearest failure:\nβ = {beta:.2f}", beta=index.beta[0]),
        "left",
        colour="compression",
    )
    chart.here(*point)
    return picture
