"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Floats, Message, Picture, Result, draw_outline
from rcwidgets.mechanics import outline_capacity
from rcwidgets.mechanics.outline import Outline
from rcwidgets.parts.sections import column_solvers
from rcwidgets.topics.columns import biaxial, by_eurocode, by_phi, by_sp63, topic

FORCE = Axis("Axial force N", "kN")
MOMENT = Axis("Moment", "kN·m", limits=(0, None))
LENGTH = Axis("Effective length l_0", "mm")
LENGTHS = np.linspace(1000, 14000, 53)
QUADRANTS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])


def _load_path(
    picture: Picture, result: Result, resisted: tuple[Floats, Floats], first: float, applied: str, moment: str
) -> None:
    """The section's N–M diagram, and the moment as the load grows in proportion."""
    chart = picture.chart("The growing load, and the section's limit", MOMENT, FORCE)
    chart.line(*resisted, "limit of the section")
    shares = np.linspace(0.02, 1, 30)
    loads = [name for name in ("N", "M", "N_l", "M_l", "M_02", "M_01") if name in result.model.inputs]
    path = result.vary(moment, **{name: shares * result[name] for name in loads})
    chart.line([0, first], [0, result["N"]], "without deflection")
    shown = path[moment] < 2 * max(np.nanmax(resisted[0]), first)
    chart.line(np.where(shown, path[moment], np.nan), shares * result["N"], "with deflection", dashes="-")
    if shown[-1]:
        chart.here(result[moment], result["N"])
    chart.handle(result[applied], result["N"], across=applied, up="N", label="Load")
    along = Axis("Effective length l_0", "mm", limits=(0, max(14500, 1.05 * result["l_0"])))
    growth = picture.chart("The moment grows with the length", along, Axis("Design moment", "kN·m"), 0.8)
    moments = result.vary(moment, l_0=LENGTHS)[moment]
    growth.line(
        LENGTHS, np.where(moments < 5 * np.nanmin(moments, initial=np.inf), moments, np.nan), series=2, dashes="-"
    )
    if not result.skipped(moment):
        growth.here(result["l_0"], result[moment])
        growth.handle(result["l_0"], result[moment], across="l_0", label="Length")


@by_sp63.column.drawing
def _sp63(result: Result) -> Picture:
    picture = Picture("The N–M diagram of the section with the path of the load, and the moment against the length.")
    forces = np.linspace(0.001, 1, 60) * result["N_max"]
    if result["A_s"] > 0:
        moments = result.vary("M_su", N=forces)["M_su"] - forces * result["y_s"] / 1000
    else:
        moments = forces * result["h"] / 2000 * (1 - forces / result["N_max"])
    _load_path(picture, result, (np.maximum(moments, 0), forces), result["N"] * result["e_0"] / 1000, "M", "M_d")
    return picture


@by_eurocode.column.drawing
def _eurocode(result: Result) -> Picture:
    picture = Picture("The N–M diagram of the section with the path of the load, and the moment against the length.")
    forces = np.linspace(0.001, 0.9999, 50) * result["N_max"]
    first = max(result["M_02"] + result["N"] * result["e_i"] / 1000, result["N"] * result["e_min"] / 1000)
    _load_path(picture, result, (result.vary("M_Rd", N=forces)["M_Rd"], forces), first, "M_02", "M_Ed")
    return picture


@by_phi.column.drawing
def _phi(result: Result) -> Picture:
    picture = Picture("The buckling factor and the capacity fall as the column gets longer.")
    lengths = np.linspace(2, 19.999, 73) * min(result["b"], result["h"])
    longer = result.vary(l_0=lengths)
    factors = picture.chart(
        "The factor from the table",
        by_phi.column.variable("lambda_h"),
        Axis("Buckling factor φ", limits=(0.6, 1), zero=False),
    )
    forces = picture.chart("Capacity (lines) and load (rings)", LENGTH, FORCE)
    for factor, capacity, load, label in ("phi_sh", "N_u", "N", "whole load"), ("phi_lt", "N_ul", "N_l", "long-term"):
        factors.line(longer["lambda_h"], longer[factor], label)
        factors.here(result["lambda_h"], result[factor])
        forces.line(lengths, longer[capacity], label)
        forces.points(result["l_0"], result[load], marker="o", size=10, hollow=True)
    forces.handle(result["l_0"], result["N"], across="l_0", up="N", label="Length and load")
    return picture


def _layout(result: Result) -> column_solvers.Layout:
    return column_solvers.Layout(*(np.atleast_1d(result[name]) for name in column_solvers.Layout._fields))


def _mirrored(M_x: Floats, M_y: Floats) -> tuple[Floats, Floats]:
    """A closed curve from its quarter, which runs from the M_x axis to the M_y axis."""
    quarter = np.c_[M_x, M_y]
    whole = np.vstack([(quarter * signs)[:: signs.prod()] for signs in QUADRANTS])
    return whole[:, 0], whole[:, 1]


def _bresler(section: Outline, N: float, N_max: float) -> tuple[Floats, Floats]:
    """Pairs of N_x and N_y that make the rule give N, and the moments of N at their eccentricities."""
    shares = np.linspace([1, 0], [0, 1], 13).T[:, :, None]
    forces = 1 / (1 / N_max + shares * (1 / N - 1 / N_max))
    moments = outline_capacity.at_angle(section, forces, column_solvers.BOTH_PLANES[:, None]).M * N / forces / 1e6
    return moments[0, :, 0], moments[1, :, 0]


def _contours(chart: Chart, result: Result, section: Outline, quarter: bool = False) -> None:
    points = 49 if result["shape"] == "circle" else 97  # a circle has many edges, and its contour has no corners
    turns = np.linspace(0, np.pi / 2 if quarter else 2 * np.pi, points)[:, None]
    exact = outline_capacity.at_angle(section, result.base("N"), turns)
    chart.line(exact.M_x[:, 0] / 1e6, exact.M_y[:, 0] / 1e6, "exact")
    if result.skipped("M_ux"):
        return
    shares = np.sin(np.linspace(0, np.pi / 2, 25)) ** 2
    power = 1 / result["alpha"]
    rules = {"Eurocode 2": (result["M_ux"] * (1 - shares) ** power, result["M_uy"] * shares**power)}
    if not result.skipped("N_B"):
        rules["Bresler"] = _bresler(section, result.base("N"), result.base("N_max"))
    for label, curve in rules.items():
        M_x, M_y = curve if quarter else _mirrored(*curve)
        chart.line(M_x, M_y, label, weight=1.4)


@biaxial.column.drawing
def _biaxial(result: Result) -> Picture:
    picture = Picture("The section at failure with its neutral axis, and the moments that it carries at this N.", 380)
    layout = _layout(result)
    section = layout.outline()
    reach = 0.62 * max(result["h"], 0 if layout.is_round else result["b"])
    view = picture.sketch("At failure: compressed zone and neutral axis", 0.8, (-reach, reach), (-1.15 * reach, reach))
    chart = picture.chart(
        "Moments carried at this N", Axis("Moment M_x", "kN·m"), Axis("Moment M_y", "kN·m"), to_scale=True
    )
    chart.handle(result["M_x"], result["M_y"], across="M_x", up="M_y", label="Load")
    plane = None
    if not result.skipped("M_u"):
        aim = column_solvers.direction(*(np.array(result[name]) for name in ("M_dx", "M_dy", "M_x", "M_y")))
        state = biaxial.exact.run(result.values)
        plane = (float(state["eps_0"]), float(state["kappa"]), float(state["angle"]))
        load, limit = (result[name] * np.array([np.cos(aim), np.sin(aim)]) for name in ("M_d", "M_u"))
        chart.line([0, limit[0]], [0, limit[1]], colour="grey", dashes=":")
        chart.here(load[0], load[1], "load")
        angles = np.degrees([float(aim), plane[2]])
        angles = np.abs((angles + 90) % 180 - 90)
        words = Message(
            "The moment is turned by {moment:.0f}°, the axis by {axis:.0f}°.\nOrange bars are in tension.",
            moment=angles[0],
            axis=angles[1],
        )
        view.text(0, -1.02 * reach, words)
    else:
        view.text(0, -1.02 * reach, "The column cannot carry this N.")
    _contours(chart, result, section)
    x, y, _ = layout.bar_places()
    corners = np.c_[section.edges[0], section.edges[1]]
    draw_outline(view, [corners], np.c_[x, y, np.full(x.shape, result["d"])], plane)
    view.handle(0, result["h"] / 2, up=("h", lambda y: 2 * y), label="Depth")
    if not layout.is_round:
        view.handle(result["b"] / 2, 0, across=("b", lambda x: 2 * x), label="Width")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A slender column deflects, which lengthens the arm of its force; a section in two planes.", 330)
    side = picture.sketch("A slender column", 1, (-260, 260), (-90, 490))
    heights = np.linspace(0, 400, 41)
    bow = -45 * np.sin(np.pi * heights / 400)
    side.polygon(np.r_[bow - 14, bow[::-1] + 14], np.r_[heights, heights[::-1]])
    side.line([0, 0], [0, 400], colour="grey", dashes=":")
    side.line([70, 70], [0, 400], colour="compression", dashes=":")
    for level, start in (400, 475), (0, -75):
        side.line([0, 70], [level, level], colour="ink", dashes="-", weight=3)
        side.arrow((70, start), (70, level), "N", "right", colour="compression")
    side.dimension((0, 425), (70, 425), "e_0")
    side.dimension((-45, 200), (70, 200), "")
    side.text(78, 200, "e_0 + deflection", "right")
    side.dimension((-130, 0), (-130, 400), "l_0", "left")
    view = picture.sketch("A section bent in two planes", 1, (-480, 520), (-420, 440))
    layout = _layout(biaxial.column())
    section = layout.outline()
    state = outline_capacity.capacity(section, 1.5e6, np.arctan2(1, 2))
    x, y, _ = layout.bar_places()
    plane = (state.eps_0.item(), state.kappa.item(), state.angle.item())
    draw_outline(view, [np.c_[section.edges[0], section.edges[1]]], np.c_[x, y, np.full(x.shape, 25)], plane)
    view.dimension((-200, -350), (200, -350), "b", "below")
    view.dimension((-290, -300), (-290, 300), "h", "left")
    view.text(0, 315, "M_x compresses the top", "above")
    view.text(215, 130, "M_y compresses\nthe right side", "right")
    view.text(240, -215, "neutral axis", "right")
    return picture


@topic.figure
def approximations() -> Picture:
    picture = Picture("The exact contour of one section beside the two rules, at three axial forces.", 330, 1000)
    for N in (700, 2000, 4500):
        result = biaxial.column(N=N)
        axes = Axis("Moment M_x", "kN·m", (0, 600)), Axis("Moment M_y", "kN·m", (0, 400))
        _contours(picture.chart(Message("N = {N} kN", N=N), *axes), result, _layout(result).outline(), quarter=True)
    return picture


@topic.figure
def both_moments() -> Picture:
    picture = Picture("The utilisation of one section against M_y, for three values of M_x.", width=620)
    chart = picture.chart("400 × 600 mm, 8Ø25, N = 1500 kN", Axis("Moment M_y", "kN·m"), Axis("Utilisation"))
    moments = np.linspace(0, 350, 36)
    for M_x in (0, 300, 500):
        chart.line(moments, biaxial.column(M_x=M_x, M_y=moments)["utilisation"], Message("M_x = {M_x} kN·m", M_x=M_x))
    chart.hline(1, "failure", colour="limit")
    return picture
