"""The picture of a user's own section."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Picture, Result
from rcwidgets.mechanics.section import Section
from rcwidgets.topics.section_analysis import figures
from rcwidgets.topics.section_analysis.own_solution import Solution, falls


def _capacity_chart(chart: Chart, section: Section, least: float, most: float) -> None:
    if not falls(section):
        figures.interaction_chart(chart, section)
        return
    # Solving for the peak at each N takes seconds; the outline of a grid of planes is close enough to draw.
    limits, share = section.limits(), np.linspace(-1, 1, 121)
    kappa = share**3 * limits.bent(np.sign(share)).corner
    low, high = limits.lowest(kappa), limits.highest(kappa)
    planes = section.forces(high + (low - high) * np.linspace(1, 0, 80)[:, None] ** 3, kappa)
    forces = least + (most - least) * np.linspace(0.001, 0.999, 80)
    rising = np.maximum.accumulate(planes[0])
    moments = [np.interp(forces, N, M, np.nan, np.nan) for N, M in zip(rising.T, planes[1].T, strict=True)]
    M, N = np.r_[np.fmax.reduce(moments), np.fmin.reduce(moments)[::-1]] / 1e6, np.r_[forces, forces[::-1]] / 1e3
    found = np.isfinite(M)
    chart.polygon(M[found], N[found], colour="compression", opacity=0.08, edge="none")
    chart.line(M[found], N[found])


def draw(solved: Solution, options: Result) -> Picture:
    state = solved.state
    picture = Picture("Your section under N and M, its moment–curvature curve and its N–M diagram.", width=1000)
    plane = (float(state.strain(0)), float(state.kappa)) if state.feasible else None
    figures.section_view(picture, "Under N and M", solved.section, plane, options.system)
    bending = picture.chart("Moment–curvature", Axis("Curvature κ", "‰/m"), figures.MOMENT, width=0.8)
    bending.line(1e6 * solved.curve.kappa, solved.curve.M / 1e6)
    bending.here(1e6 * float(state.kappa), options["M"])
    diagram = picture.chart("N–M diagram", figures.MOMENT, figures.FORCE, width=0.8)
    _capacity_chart(diagram, solved.section, solved.N_min, solved.N_max)
    diagram.here(options["M"], options["N"])
    diagram.handle(options["M"], options["N"], across="M", up="N", label="Load point")
    return picture
