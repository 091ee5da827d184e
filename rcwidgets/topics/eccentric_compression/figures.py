"""The panels' pictures and the workbook's figures."""

from functools import lru_cache

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Picture, Result, conversion
from rcwidgets.mechanics.section_capacity import interaction
from rcwidgets.mechanics.stress_block import BlockSection
from rcwidgets.topics.eccentric_compression import topic
from rcwidgets.topics.eccentric_compression.capacity import capacity
from rcwidgets.topics.eccentric_compression.design import design
from rcwidgets.topics.eccentric_compression.service import service
from rcwidgets.topics.eccentric_compression.shared import NO_TENSION, PLAIN, REGIMES, WHOLE

FORCE, MOMENT = Axis("Force N", "kN"), Axis("Moment N·e_0", "kN·m")
ECCENTRICITY = Axis("Eccentricity e_0", "mm")
KN, KNM = conversion("N", "kN"), conversion("N·mm", "kN·m")
SECTION = ("b", "h", "a", "R_b", "R_s", "A_s", "A_sc")


def free_body(picture: Picture, result: Result, step: str, far_in_tension: bool) -> None:
    """The column's end with the load above it and the stresses below, in units of h. The near face is at 0."""
    view = picture.sketch("The section and its stress block", x=(-0.75, 1.25), y=(-0.95, 0.75))
    h, whole = result["h"], result.branch_key(step) == WHOLE.key
    a, x, load = result["a"] / h, result["x"] / h, 0.5 - result["e_0"] / h
    omega, k_u = (result["omega_1"], 1.0) if whole else (result["omega"], result["k_u"])
    view.rectangle(0, 0, 1, 0.25)
    view.rectangle(0, 0, x, 0.25, colour="compression", opacity=0.2)
    view.line(0.5, [0, 0.42], colour="grey", dashes="-.", weight=0.8)
    at = max(load, -0.6)
    view.arrow((at, 0.6), (at, 0.28), "N" if at == load else "N, further out", "right", weight=2)
    if at < 0:
        view.line([at, 0], 0.25, colour="ink", dashes="-", weight=2)
    s = np.linspace(0, 1, 40) ** 2
    stress = 0.3 * k_u * s ** (1 / omega - 1)
    view.polygon(np.r_[x, x * (1 - s), 0], np.r_[0, -stress, 0], colour="compression", opacity=0.45)
    view.line([-0.06, x], -0.3, colour="grey", dashes=":", weight=1)
    view.text(-0.06, -0.3, "R_b", "left")
    resultant = x * omega / (1 + omega)
    view.arrow((resultant, -0.62), (resultant, -0.42), colour="compression")
    view.text(resultant, -0.62, "N_b", "below right", colour="compression")
    for name, place, pulled in (("A_sc", a, False), ("A_s", 1 - a, far_in_tension)):
        if result[name] > 0:
            view.line(place, [0, 0.25], colour="steel", dashes="-", weight=1 + result[name] ** 0.5 / 14)
            ends = (place, -0.42), (place, -0.62)
            view.arrow(*(ends if pulled else ends[::-1]), colour="tension" if pulled else "steel")
            view.text(place, -0.62, *(("near bars", "below left") if name == "A_sc" else ("far bars", "below")))
    view.text(0.3, -0.88, result.branch(step), size=11)
    if at == load:
        view.handle(at, 0.6, across=("e_0", lambda x: (0.5 - x) * h), label="Place of the force")


@design.drawing
def draw_design(result: Result) -> Picture:
    picture = Picture("The stress block of the governing regime, and the steel needed at other eccentricities.")
    free_body(picture, result, "A_s", result.branch_key("A_s") != WHOLE.key)
    chart = picture.chart("Steel for this force", ECCENTRICITY, Axis("Steel area", "mm²"), width=1.15)
    e_0 = np.linspace(0, max(result["h"], 1.15 * result["e_0"]), 150)
    along = result.vary("A_s", "A_sc", "A_sR", e_0=e_0)
    # Where the elastic regime ends, another design takes over: a gap, since no steel lies between the two.
    ends = 1 + np.flatnonzero(np.diff(np.isfinite(along["A_sR"]).astype(int)) < 0)
    for name, label in (("A_s", "far face A_s"), ("A_sc", "near face A_sc")):
        chart.line(np.insert(e_0, ends, np.nan), np.insert(along[name], ends, np.nan), label, weight=2.4)
        chart.points(result["e_0"], result[name])
    chart.line(e_0, along["A_sR"], "A_s if near bars are added", weight=1.4)
    for last in ends - 1:
        chart.text(e_0[last], along["A_s"][last], "bars below yield", "below left")
    chart.handle(result["e_0"], result["A_s"], across="e_0", label="Eccentricity")
    chart.vline(result["e_00"], "cracking starts")
    return picture


@lru_cache(maxsize=8)
def _diagrams(omega: float, *section: float) -> list[tuple[Array, Array]]:
    """M and N by the three methods. They do not change while e_0 is dragged."""
    b, h, a, R_b, R_s, A_s, A_sc = section
    e_0 = 0.4 * h * np.tan(np.linspace(0, 1.565, 70))
    inputs = dict(zip(SECTION, section, strict=True))
    N_u = capacity(**inputs, omega=omega, e_0=0.25 * h).vary("N_u", e_0=e_0)["N_u"]
    N = np.linspace(0, R_b * b * h + R_s * (A_s + A_sc), 70)
    block = BlockSection(b, h, a, R_b, R_s)
    planes = interaction(block.by_plane_sections(A_s, A_sc), 50)
    return [
        (N_u / KN * e_0 * KNM, N_u),
        (block.best_moment(N, A_s, A_sc) * KNM, N * KN),
        (planes.M * KNM, planes.N * KN),
    ]


@capacity.drawing
def draw_capacity(result: Result) -> Picture:
    picture = Picture("The stress block at failure, and the N-M diagram by three methods.", 330)
    free_body(picture, result, "N_u", result["sigma_s"] > 0)
    axes = Axis(MOMENT.label, "kN·m", (0, None)), Axis(FORCE.label, "kN", (0, None))
    chart = picture.chart("Three methods", *axes, width=1.3)
    methods = {"N_u": "curved block", "N_code": "code's rectangle", "N_solver": "plane sections"}
    diagrams = _diagrams(result["omega"], *map(result.base, SECTION))
    for (name, label), (M, N) in zip(methods.items(), diagrams, strict=True):
        chart.line(M, N, label, weight=2.4 if name == "N_u" else 1.5)
        chart.points(result.base(name) * result["e_0"] * KNM, result[name])
    N = max(result.base(name) for name in methods)
    chart.line([0, N * result["e_0"] * KNM], [0, N * KN], colour="grey", dashes=":", weight=1)
    return picture


@service.drawing
def draw_service(result: Result) -> Picture:
    picture = Picture("The stress in the far bars as the force rises, by the paper and by elasticity.", 280, 700)
    chart = picture.chart("", FORCE, Axis("Tension in the far bars σ_s", "MPa"))
    N = np.linspace(min(1.001 * result["N_crc"], result["N_p"]), result["N_p"], 16)
    along = result.vary("sigma_s", "sigma_el", N=N)
    chart.line(N, along["sigma_s"], "the paper's curved block", weight=2.4)
    chart.line(N, along["sigma_el"], "cracked elastic section")
    if not result.skipped("sigma_s"):
        chart.here(result["N"], result["sigma_s"])
        chart.handle(result["N"], result["sigma_s"], across="N", label="Service force")
    chart.vline(min(result["N_crc"], result["N_p"]), "first crack" if result["N_crc"] <= result["N_p"] else "")
    return picture


def _family(chart: Chart) -> None:
    s = np.linspace(0, 1, 60) ** 2
    for omega, label in ((0.5, "ω = 0.5, elastic"), (0.694, "ω = 0.69, B35"), (0.9, "ω = 0.9, nearly plastic")):
        chart.line(s, s ** (1 / omega - 1), label)


@topic.figure
def sketch() -> Picture:
    picture = Picture("An eccentric force held by a curved block of stress and a row of bars.", height=320)
    view = picture.sketch("An eccentric force and what holds it", width=1.35, x=(-290, 770), y=(-400, 480))
    view.rectangle(0, 0, 600, 170)
    for place, name in ((40, "near bars A_sc"), (560, "far bars A_s")):
        view.line(place, [0, 170], colour="steel", dashes="-", weight=3.5)
        view.text(place, 120 if place < 300 else 50, name, "right" if place < 300 else "left")
    view.line([-120, 0], 170, colour="ink", dashes="-", weight=2)
    view.line(300, [170, 300], colour="grey", dashes="-.", weight=0.8)
    view.line(560, [170, 400], colour="grey", dashes="-.", weight=0.8)
    view.arrow((-120, 440), (-120, 175), "N", "left", weight=2)
    view.dimension((-120, 260), (300, 260), "e_0")
    view.dimension((-120, 370), (560, 370), "e")
    s = np.linspace(0, 1, 40) ** 2
    view.polygon(np.r_[360 * (1 - s), 0], np.r_[-170 * s**0.44, 0], colour="compression", opacity=0.45)
    view.dimension((-35, 0), (-35, -170), "k_u·R_b", "left")
    view.dimension((0, -205), (360, -205), "")
    view.text(370, -205, "x_k", "right")
    view.arrow((148, -345), (148, -225), "N_b", "left", colour="compression")
    view.arrow((560, -10), (560, -345), "N_s", "right", colour="tension")
    view.dimension((148, -355), (560, -355), "lever arm z_k")
    axes = Axis("Distance from the neutral axis over x_k", limits=(0, 1)), Axis("Stress over edge stress")
    _family(picture.chart("One number sets the shape", *axes))
    return picture


@topic.figure
def two_blocks(N: float = 1200) -> Picture:
    """The pull that the curved block and the rectangle ask of the far bars, for one force in kN."""
    picture = Picture("The two blocks differ where the pull is small, and where the block is deep.", 280)
    e_0 = np.linspace(220, 490, 55)
    along = design().vary("N_s", "N_s_rect", N=N, e_0=e_0)
    eccentricity = Axis(ECCENTRICITY.label, "mm", (200, 500))
    pulls = picture.chart("Pull needed from the far bars", eccentricity, Axis("Pull N_s", "kN"))
    pulls.line(e_0, along["N_s"], "curved block", weight=2.4)
    pulls.line(e_0, along["N_s_rect"], "rectangle")
    share = picture.chart("How far they differ", eccentricity, Axis("Curved block over rectangle", zero=False))
    share.line(e_0, np.where(along["N_s"] > 0, along["N_s"] / along["N_s_rect"], np.nan))
    share.hline(1)
    return picture


@topic.figure
def regimes() -> Picture:
    picture = Picture("Which regime the design falls into, for every force and eccentricity.", 340, 800)
    chart = picture.chart("", Axis(ECCENTRICITY.label, "mm", (0, 600)), Axis(FORCE.label, "kN", (0, 6000)))
    e_0, N = np.linspace(0, 600, 241), np.linspace(10, 6000, 241)
    grid = design(e_0=e_0, N=N[:, None])
    number = np.where(grid["A_tot"] > 0, grid["regime"], REGIMES.index(PLAIN) + 1)
    labels = ((70, 5100), (95, 1200), (420, 600), (170, 4300), (490, 2100), (400, 4300))
    for place, (name, at) in enumerate(zip(REGIMES, labels, strict=True)):
        inside = number == place + 1
        low, high = (pick(np.where(inside, N[:, None], np.nan), axis=0) for pick in (np.fmin.reduce, np.fmax.reduce))
        chart.band(e_0, low - 12, high + 12, series=place, opacity=0.4, edge="grey", weight=0.6)
        chart.text(*at, name.label, rotation=65 if name == NO_TENSION else 0)
    chart.arrow((515, 1900), (515, 1220), weight=1)
    return picture


@topic.figure
def three_methods() -> Picture:
    picture = Picture("Capacity by the curved block and by the code, each over that by plane sections.", 290)
    e_0 = np.linspace(0, 900, 181)
    for title, bars in (("Equal bars on both faces", {}), ("Far bars only", {"A_sc": 0})):
        share = Axis("Block over plane sections", limits=(0.85, 1.06), zero=False)
        chart = picture.chart(title, Axis(ECCENTRICITY.label, "mm", (0, 900)), share)
        along = capacity(e_0=e_0, **bars)
        chart.line(e_0, along["ratio"], "curved block", weight=2.4)
        chart.line(e_0, along["N_code"] / along["N_solver"], "code's rectangle")
        chart.hline(1)
    return picture
