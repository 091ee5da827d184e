"""The panels' pictures and the workbook's figures."""

from collections.abc import Sequence

import numpy as np

from rcwidgets.declare import Amount, Axis, Chart, Message, Picture, Result, Variable, conversion
from rcwidgets.mechanics.section import Section
from rcwidgets.mechanics.section_capacity import interaction
from rcwidgets.mechanics.section_equilibrium import moment_curvature
from rcwidgets.topics.section_analysis import sections, topic
from rcwidgets.topics.section_analysis.capacity import SHAPE as RECTANGLE
from rcwidgets.topics.section_analysis.capacity import capacity
from rcwidgets.topics.section_analysis.state import SHAPE as FLANGED
from rcwidgets.topics.section_analysis.state import service

MOMENT, FORCE = Axis("Moment M", "kN·m"), Axis("Axial force N, compression +", "kN")
CURVATURE = Axis("Curvature κ", "1/m")
# One fill and hatch for each concrete, from the strongest.
CONCRETES = (("#e3e1dc", ""), ("#f1f0ec", "//"), ("#d5dde3", "\\\\"), ("#c4c1b8", "xx"))
# The three diagrams share one sketch, in which the section is 1 high.
WIDEST, STRAIN_LEFT, STRAIN_WIDTH, STRESS_AXIS, STRESS_WIDTH = 0.8, 1.05, 0.6, 2.2, 0.4
Plane = tuple[float, float]


def section_view(picture: Picture, title: str, section: Section, plane: Plane | None, system: str) -> None:
    """The section beside its strains and stresses, for the plane (top strain, curvature)."""
    view = picture.sketch(title, width=1.75, x=(-0.05, 2.8), y=(-1.22, 0.3))
    _outline(view, section)
    for place, name in ((WIDEST / 2, "Section"), (STRAIN_LEFT + STRAIN_WIDTH / 2, "Strain"), (STRESS_AXIS, "Stress")):
        view.text(place, 0.22, name, colour="grey")
    if plane is None:
        view.text(1.8, -0.5, "The section cannot\ncarry this load", colour="limit")
    else:
        _strains(view, section, plane)
        for draw in (_stresses, _bar_stresses):
            draw(view, section, plane, "kgf/cm²" if system == "kgf" else "MPa")


def _outline(view: Chart, section: Section) -> None:
    h = float(section.h)
    edges = np.unique([float(edge) for zone in section.zones for edge in (zone.top, zone.bottom)])
    middles = (edges[:-1] + edges[1:]) / 2
    # Zones at one depth are drawn one outside the other.
    reach = np.cumsum([zone.width * ((zone.top < middles) & (middles < zone.bottom)) for zone in section.zones], axis=0)
    scale = min(1 / h, WIDEST / reach.max())
    strengths = [round(float(zone.law.stress(0.002)), 6) for zone in section.zones]
    present = {strength for strength, zone in zip(strengths, section.zones, strict=True) if zone.area > 0}
    for index in reversed(range(len(reach))):
        grey, hatch = CONCRETES[sum(other > strengths[index] for other in present) % len(CONCRETES)]
        for band in np.flatnonzero(reach[index] > (reach[index - 1] if index else 0)):
            width, height = reach[index, band] * scale, np.diff(edges)[band] / h
            view.rectangle((WIDEST - width) / 2, -edges[band + 1] / h, width, height, colour=grey, hatch=hatch)
    for layer in (layer for layer in section.bars if layer.area > 0):
        width = reach[-1, np.searchsorted(edges, layer.depth) - 1] * scale
        diameter = np.clip(np.sqrt(layer.area * 4 / (3 * np.pi)) / h, 0.025, 0.12)
        view.circle(WIDEST / 2 + width * np.array([-0.32, 0, 0.32]), -layer.depth / h, diameter)
    if scale * h < 0.999:
        view.text(WIDEST / 2, -1.02, "widths not to scale", "below", colour="grey", size=8)


def _strains(view: Chart, section: Section, plane: Plane) -> None:
    top, bottom = plane[0], plane[0] - plane[1] * float(section.h)
    low, high = min(top, bottom, 0), max(top, bottom, 0)
    scale = STRAIN_WIDTH / max(high - low, 0.005)
    axis = STRAIN_LEFT + STRAIN_WIDTH / 2 - (low + high) / 2 * scale
    zero = top / (top - bottom) if top * bottom < 0 else 1.0
    depths = np.array([0, zero, 1])
    strains = top + (bottom - top) * depths
    for part, colour in ((np.maximum(strains, 0), "compression"), (np.minimum(strains, 0), "tension")):
        view.polygon(axis + np.r_[0, part * scale, 0], -np.r_[0, depths, 1], colour=colour, opacity=0.35, edge="none")
    view.line([axis, axis], [0, -1], colour="ink", weight=0.8, dashes="-")
    view.line(axis + strains * scale, -depths, colour="ink", dashes="-")
    for strain, height, side in ((top, 0, "above"), (bottom, -1, "below")):
        view.text(axis + strain * scale, height, Amount(round(1000 * strain, 3), "‰", 3), side)
    if top * bottom < 0:
        view.line([0, STRESS_AXIS + STRESS_WIDTH], -zero, colour="grey", dashes=":", weight=1)


def _stresses(view: Chart, section: Section, plane: Plane, unit: str) -> None:
    h, factor = float(section.h), conversion("MPa", unit)
    zones = [zone for zone in section.zones if zone.area > 0]
    depths = [np.linspace(zone.top, zone.bottom, 120) for zone in zones]
    stresses = [zone.law.stress(plane[0] - plane[1] * at) for zone, at in zip(zones, depths, strict=True)]
    greatest = float(np.max(stresses))
    scale = STRESS_WIDTH / max(greatest, *(float(zone.law.stress(0.002)) for zone in zones))
    for at, stress in zip(depths, stresses, strict=True):
        for part, colour in ((np.maximum(stress, 0), "compression"), (np.minimum(stress, 0), "tension")):
            if part.any():
                outline = STRESS_AXIS + np.r_[0, part * scale, 0], -np.r_[at[0], at, at[-1]] / h
                view.polygon(*outline, colour=colour, opacity=0.35, edge="none")
    view.line([STRESS_AXIS, STRESS_AXIS], [0, -1], colour="ink", weight=0.8, dashes="-")
    if greatest > 0:
        height, side = (0, "above") if plane[1] >= 0 else (-1, "below")
        # With zones of different concrete the greatest stress need not be at the face.
        text = Message("max {stress}", stress=Amount(greatest * factor, unit, 3))
        view.text(STRESS_AXIS + STRESS_WIDTH / 4, height, text, side, colour="compression")


def _bar_stresses(view: Chart, section: Section, plane: Plane, unit: str) -> None:
    h, factor = float(section.h), conversion("MPa", unit)
    labelled: list[float] = []
    for layer in sorted((layer for layer in section.bars if layer.area > 0), key=lambda layer: -layer.depth):
        stress, height = float(layer.law.stress(plane[0] - plane[1] * layer.depth)), -float(layer.depth) / h
        if abs(stress) < 0.05:
            continue
        length = 0.1 + 0.25 * min(abs(stress) / 500, 1)
        # Arrows are the forces on the cut face: a pull points away from the concrete's stress block.
        start, end = [(STRESS_AXIS, height), (STRESS_AXIS - length, height)][:: 1 if stress < 0 else -1]
        colour = "tension" if stress < 0 else "steel"
        view.arrow(start, end, colour=colour)
        if all(abs(height - other) > 0.08 for other in labelled):
            labelled.append(height)
            text = Amount(abs(stress) * factor, unit, 3)
            view.text(STRESS_AXIS, height, text, "right", colour=colour)


def interaction_chart(chart: Chart, section: Section, colour: str = "compression") -> None:
    diagram = interaction(section, 60)
    chart.polygon(diagram.M / 1e6, diagram.N / 1e3, colour="compression", opacity=0.08, edge="none")
    chart.line(diagram.M / 1e6, diagram.N / 1e3, colour=colour)


def curvature_chart(chart: Chart, section: Section, N: float, sign: int, label: str = "", points: int = 50) -> None:
    curve = moment_curvature(section, N, sign, points)
    chart.line(1000 * curve.kappa, curve.M / 1e6, label)
    chart.points(1000 * curve.kappa[-1], curve.M[-1] / 1e6, marker="X", size=8)


def _built(build: sections.Builder, shape: Sequence[Variable], result: Result) -> Section:
    return build(*(result.base(variable.name) for variable in shape))


def _plane(result: Result) -> Plane | None:
    return None if result.skipped("kappa") else (result["eps_b"], result.base("kappa"))


@capacity.drawing
def draw_capacity(result: Result) -> Picture:
    picture = Picture("The section at failure, with its strains and stresses, and every N and M that it carries.")
    section = _built(sections.rectangular, RECTANGLE, result)
    section_view(picture, "At failure", section, _plane(result), result.system)
    chart = picture.chart("N–M diagram: safe inside", MOMENT, FORCE, width=1.15)
    interaction_chart(chart, section)
    chart.hline(result["N"])
    if not result.skipped("M_u"):
        chart.here(result["M_u"], result["N"])
    chart.handle(np.nan_to_num(result.value("M_u")), result["N"], up="N", label="Axial force")
    return picture


@service.drawing
def draw_state(result: Result) -> Picture:
    picture = Picture("The section's strains and stresses under N and M, and its moment–curvature curve at that N.")
    section = _built(sections.flanged, FLANGED, result)
    section_view(picture, "Under N and M", section, _plane(result), result.system)
    chart = picture.chart("Moment–curvature, to failure", CURVATURE, MOMENT, width=1.15)
    hogging = (result["M"] if result.skipped("kappa") else result["kappa"]) < 0
    curvature_chart(chart, section, result.base("N"), -1 if hogging else 1)
    chart.hline(result["M"])
    if not result.skipped("kappa"):
        chart.here(result["kappa"], result["M"])
    chart.handle(np.nan_to_num(result.value("kappa")), result["M"], up="M", label="Moment")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A section under N and M, its plane of strain, and the forces that balance the load.", height=270)
    view = picture.sketch(x=(-130, 2050), y=(-690, 110))
    view.rectangle(0, -600, 360, 600)
    view.rectangle(0, -260, 360, 260, colour="compression", opacity=0.15, edge="none")
    for depth, name, side in ((60, "A_sc", "below"), (540, "A_s", "above")):
        view.circle([70, 180, 290], -depth, 36)
        view.text(180, -depth + (20 if side == "above" else -20), name, side)
    view.dimension((0, 35), (360, 35), "b")
    view.dimension((-45, 0), (-45, -600), "h", "left")
    view.dimension((405, 0), (405, -260), "x", "right")
    view.dimension((405, -600), (405, -540), "a", "right")
    view.dimension((450, 0), (450, -60), "a_c", "right")
    view.line([0, 1560], -260, colour="grey", dashes=":", weight=1)
    view.polygon([780, 950, 780], [0, 0, -260], colour="compression", opacity=0.35)
    view.polygon([780, 558, 780], [-260, -600, -600], colour="tension", opacity=0.35)
    view.text(950, 0, "eps_b", "above")
    view.line([597, 780], -540, colour="tension", dashes="-", weight=1.5)
    view.text(710, -540, "eps_s", "above")
    view.dimension((545, 0), (545, -540), "")
    view.text(545, -400, "h_0", "right")
    view.text(790, -420, "slope κ", "right")
    view.polygon([1300, 1480, 1480, 1300], [0, 0, -150, -260], colour="compression", opacity=0.35)
    view.line([1300, 1300], [0, -600], colour="ink", dashes="-", weight=0.8)
    view.text(1390, 0, "R_b", "above")
    view.dimension((1515, 0), (1515, -150), "x_1", "right")
    view.text(1380, -110, "N_b")
    view.arrow((1140, -60), (1300, -60), "N_sc", colour="steel")
    view.arrow((1300, -540), (1120, -540), "N_s", colour="tension")
    view.arrow((1960, -300), (1700, -300), "N at the centroid", "below")
    turn = np.linspace(0.35, 2.5, 20)
    arc = np.c_[1830 + 110 * np.cos(turn), -260 + 110 * np.sin(turn)]
    view.line(arc[:-2, 0], arc[:-2, 1], colour="ink", dashes="-")
    view.arrow(arc[-4], arc[-1])
    view.text(1830, -145, "M", "above")
    for place, name in ((180, "Section"), (760, "Strains"), (1330, "Stresses"), (1830, "Load")):
        view.text(place, -620, name, "below", colour="grey")
    return picture


@topic.figure
def ductility(forces: tuple[float, ...] = (0, 1000, 2000, 4000), **inputs: float | str) -> Picture:
    """Takes the inputs of section-capacity, with several axial forces in kN."""
    picture = Picture("Axial force first adds strength, but it takes curvature away from the start.")
    result = capacity(**inputs)
    section = _built(sections.rectangular, RECTANGLE, result)
    curves = picture.chart("Moment–curvature, to failure", CURVATURE, MOMENT, width=1.5)
    diagram = picture.chart("Where each curve ends", MOMENT, FORCE)
    interaction_chart(diagram, section, colour="grey")
    for index, N in enumerate(forces):
        curvature_chart(curves, section, 1000 * N, 1, Message("N = {N:g} kN", N=N), points=100)
        diagram.points(result.vary(N=N).value("M_u"), N, series=index, marker="X", size=8)
    return picture
