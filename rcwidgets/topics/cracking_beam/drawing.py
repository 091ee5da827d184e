"""The panel of `fe-beam`: cracks on the deflected beam, struts, the bars' stress, and the curve."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Amount, Array, Axis, Chart, Floats, Message, Picture, Result
from rcwidgets.topics.cracking_beam.calculators import beam
from rcwidgets.topics.cracking_beam.solving import frame_at, run_of
from rcwidgets.topics.cracking_beam.specimens import TESTS, Test

if TYPE_CHECKING:
    from rcwidgets.mechanics.smeared.stepping import Frame, Run

# The strain from which a crack gets each weight of line, and the share of R_b from which a strut does.
CRACKS = ((0.0, 0.4, "#9a9a9a"), (0.001, 0.8, "#4a4a4a"), (0.003, 1.4, "ink"), (0.01, 2.0, "limit"))
STRUTS = ((0.04, 0.5, "#9cc7e4"), (0.15, 1.0, "#3d9fd6"), (0.4, 1.6, "compression"), (0.8, 2.0, "#06304d"))
SAME_BEAM = ("b", "h", "L", "A_s", "A_sw", "R_b")


def _dashes(view: Chart, run: Run, centres: Floats, angle: Array, weight: float, colour: str) -> None:
    """Short lines at right angles to `angle`, and their mirror images, as one mark."""
    half = 0.55 * run.mesh.dy * np.stack([-np.sin(angle), np.cos(angle)], axis=-1)
    left = np.stack([centres - half, centres + half, np.full_like(centres, np.nan)], axis=1).reshape(-1, 2)
    view.line(
        np.append(left[:, 0], run.beam.L - left[:, 0]), np.tile(left[:, 1], 2), dashes="-", weight=weight, colour=colour
    )


def _pattern(
    view: Chart, run: Run, nodes: Floats, angle: Array, size: Array, levels: tuple[tuple[float, float, str], ...]
) -> None:
    """The outline through these nodes, and a dash in each element whose `size` passes one of the `levels`."""
    edge = np.concatenate([nodes[::-1, 0], nodes[0], nodes[:, -1]])
    view.polygon(
        np.append(edge[:, 0], run.beam.L - edge[::-1, 0]), np.append(edge[:, 1], edge[::-1, 1]), colour="#f1efea"
    )
    centres = (nodes[:-1, :-1] + nodes[1:, :-1] + nodes[:-1, 1:] + nodes[1:, 1:]) / 4
    level = np.searchsorted([start for start, _, _ in levels], size) - 1
    for index, (_, weight, colour) in enumerate(levels):
        _dashes(view, run, centres[level == index], angle[level == index], weight, colour)


def _nodes(run: Run, base: float) -> Floats:
    return np.stack(np.meshgrid(run.mesh.x, run.mesh.y + base, indexing="ij"), axis=-1)


def draw_cracks(view: Chart, run: Run, frame: Frame, base: float, gap: float) -> None:
    """The soffit starts at the height `base`. The deflection is magnified to at most a third of `gap`."""
    member, mesh = run.beam, run.mesh
    nodes = _nodes(run, base)
    sag = frame.u[:, :1, 1] - np.interp(0, mesh.x, frame.u[:, 0, 1])
    nodes[..., 1] += sag * gap / 3 / max(step.f for step in run.frames)
    cracked = np.where(frame.stretch > 2 * member.concrete.eps_cr, frame.stretch, -1)
    _pattern(view, run, nodes, frame.angle, cracked, CRACKS)
    top = float(np.interp(member.c, mesh.x, nodes[:, -1, 1]))
    for x in {member.c, member.L - member.c}:
        view.arrow((x, top + 0.55 * gap), (x, top), colour="tension")
    for x in (0, member.L):
        view.polygon(x + gap * np.array([0, -0.15, 0.15]), base - gap * np.array([0, 0.25, 0.25]), colour="grey")


def _bars(view: Chart, run: Run, frame: Frame, height: float) -> None:
    bar = run.beam.bars[0].bar
    middles = (run.mesh.x[1:] + run.mesh.x[:-1]) / 2
    x = np.append(middles, run.beam.L - middles[::-1])
    share = np.append(frame.bar_stress[0], frame.bar_stress[0, ::-1]) / bar.R
    view.band(x, 0, height * share, colour="tension", opacity=0.35)
    view.line(x, height * share, colour="tension", weight=1.2, dashes="-")
    view.line(x[[0, -1]], 0, colour="steel", weight=1.2, dashes="-")
    view.line(x[[0, -1]], height, colour="grey", weight=1, dashes=":")
    view.text(x[0], height, "rupture" if bar.brittle else "yield", "below right", size=8.5)
    view.text(run.beam.L / 2, 0, Amount(round(frame.bar_stress[0].max() / bar.R * 100), "%"), "above", size=8.5)


def _views(picture: Picture, run: Run, frame: Frame) -> None:
    member = run.beam
    length = member.L + 2 * member.overhang
    gap = max(0.1 * length, 0.6 * member.h)
    chart = max(0.09 * length, 0.5 * member.h)
    struts = chart + 0.65 * gap
    cracks = struts + member.h + 0.95 * gap
    left = -member.overhang
    title = "Very wide cracks turn red; the deflection is magnified"
    view = picture.sketch(title, 1.6, (left, left + length), (-0.05 * gap, cracks + member.h + 0.6 * gap))
    draw_cracks(view, run, frame, cracks, gap)
    _pattern(view, run, _nodes(run, struts), frame.angle, frame.strut / member.concrete.R_b, STRUTS)
    _bars(view, run, frame, chart)
    view.handle(
        member.c, cracks + member.h + 0.4 * gap, across=("c", lambda x: min(x, member.L - x)), label="Place of the load"
    )
    view.text(left, cracks + member.h + 0.05 * gap, "Cracks", "above right")
    view.text(left, struts + member.h, "Struts", "above right")
    view.text(left, 1.05 * chart, "Bar stress", "above right")


def draw_curve(chart: Chart, run: Run, test: Test | None = None) -> None:
    f, F, sound = np.transpose([(frame.f, frame.F / 1000, frame.converged) for frame in run.frames])
    lost = sound == 0
    chart.line(f, np.where(lost, np.nan, F), "Finite elements")
    if test:
        deflections, loads = np.transpose(test.curve)
        chart.line(deflections, loads, "Test", weight=1.3)
    if lost.any():
        chart.points(f[lost], F[lost], "Did not converge", colour="limit", marker="x", size=7)


def curve_chart(picture: Picture, title: str) -> Chart:
    return picture.chart(title, Axis("Deflection at midspan", "mm", keep_unit=True), Axis("Total load", "kN"))


def _tested(result: Result) -> Test | None:
    one_load = np.isclose(2 * result["c"], result["L"])
    for test in TESTS.values():
        names = (*SAME_BEAM, "s") if test.inputs["A_sw"] else SAME_BEAM
        if (
            result["bars"] == "steel"
            and one_load
            and all(np.isclose(result[name], float(test.inputs[name])) for name in names)
        ):
            return test
    return None


@beam.drawing
def panel(result: Result) -> Picture:
    run = run_of(result)
    frame = frame_at(run, result.base("loading"))
    picture = Picture("The cracks, the struts and the bars' stress at one step of the loading.", height=350)
    _views(picture, run, frame)
    chart = curve_chart(picture, "Load and deflection")
    draw_curve(chart, run, _tested(result))
    chart.points(frame.f, frame.F / 1000, colour="ink" if frame.converged else "limit", marker="o", size=8)
    end = max(step.f for step in run.frames)
    chart.text(end, 0, Message("Failure:\n{how}", how=result.branch("F_u")), "above left")
    return picture
