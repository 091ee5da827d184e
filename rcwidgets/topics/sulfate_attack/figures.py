"""The panels' pictures and the workbook's figures."""

from collections.abc import Callable

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Message, Picture, Result
from rcwidgets.topics.sulfate_attack import member as attacked
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.calculators import front
from rcwidgets.topics.sulfate_attack.column import column, member_of

TIME = Axis("Time of exposure t", "year", limits=(0, attacked.HORIZON))
YEARS = attacked.TIMES / attacked.YEAR
LIMITS = {"crushes": ["concrete"], "cracks": ["concrete tension"], "yields": ["bar tension", "bar compression"]}


@front.drawing
def draw_front(result: Result) -> Picture:
    picture = Picture("Sulfate, reaction and strength against depth, and the loss of a bar against time.")
    x = np.linspace(1e-3, max(150, result["x"], result["a"]), 121)
    along = result.vary("C", "psi", x=x)
    depth = Axis("Depth below the surface", "mm", limits=(0, x[-1]))
    chart = picture.chart("Through the cover", depth, Axis("Share", limits=(0, 1.15)), 1.3)
    for name, whole, label in (
        ("C", result["C_0"] or 1, "sulfate, C / C_0"),
        ("mu", 1, "reacted, μ"),
        ("psi", 1, "strength left, ψ"),
    ):
        chart.line(x, along[name] / whole, label)
        chart.points(result["x"], result[name] / whole)
    chart.vline(result["a"], "bars")
    chart.handle(result["x"], result["psi"], across="x", label="Depth of the point")

    chart = picture.chart("One bar", TIME, Axis("Area left", "mm²"))
    chart.line(YEARS, result.vary("A_bar", t=YEARS)["A_bar"], colour="steel")
    chart.here(result["t"], result["A_bar"])
    chart.handle(result["t"], result["A_bar"], across="t", label="Time")
    if not result.skipped("t_inc"):
        chart.vline(result["t_inc"], "rust starts")
    return picture


def half_section(
    picture: Picture, title: str, result: Result, at: Callable[[Array, Array], Array], scale: Axis, colours: str
) -> Chart:
    """The left half, as the paper draws it. `at` takes the depth below the nearest face, and the height."""
    b, h, a = result["b"], result["h"], result["a"]
    x, y = np.linspace(0, b / 2, 25), np.linspace(-h / 2, h / 2, 49)
    chart = picture.sketch(title, 0.6)
    chart.field(x, y, at(np.minimum(x, h / 2 - np.abs(y[:, None])), y[:, None]), scale, colours)
    chart.line([b / 2, 0, 0, b / 2], [h / 2, h / 2, -h / 2, -h / 2], colour="ink", weight=1)
    chart.line([b / 2, b / 2], [-h / 2, h / 2], colour="ink", weight=0.8, dashes="-.")
    across = np.linspace(a, b - a, int(result["n"]))
    x_s, y_s = np.meshgrid(across[across <= b / 2 + 1e-6], [a - h / 2, h / 2 - a])
    chart.circle(x_s, y_s, result["d"], colour="#b5651d", edge="white")
    chart.circle(x_s, y_s, max(result["d"] - 2 * result["delta"], 0), edge="none")
    return chart


@column.drawing
def draw_column(result: Result) -> Picture:
    picture = Picture("Sulfate, damage and stress over half the section, and the capacity against time.", 300, 960)
    member, t = member_of(result), result.base("t")
    past = bool(result.skipped("kappa"))

    def stress(x: Array, y: Array) -> Array:
        strain = result.value("eps_0") + result.value("kappa") * y
        sound = attacked.cubic(strain, member.E_b, member.R_b, member.R_bt)
        return attacked.soundness(member, x, t) * sound / member.R_b

    sulfate = Axis("Concentration C / C_0", limits=(0, 1))
    present = result["C_0"] > 0
    half_section(
        picture, "Sulfate", result, lambda x, _: present * attacked.concentration(member, x, t), sulfate, "YlGnBu"
    )
    half_section(
        picture,
        "Reacted",
        result,
        lambda x, _: attacked.reacted(member, x, t),
        Axis("Share of the cement, μ", limits=(0, 1)),
        "YlOrBr",
    )
    pressure = Axis("Stress / strength when new", limits=(-0.1, 1))
    stresses = half_section(picture, "Compression", result, stress, pressure, "viridis")
    if past:
        stresses.text(result["b"] / 4, 0, "past its\nlimit", colour="limit")

    chart = picture.chart("Capacity against time", TIME, Axis("Capacity N_u", "kN"))
    history = attacked.history(*map(float, member))
    for label, limits in LIMITS.items():
        governs = np.isin(history.governs, limits)
        joined = governs | np.r_[False, governs[:-1]]
        chart.line(YEARS, np.where(joined, history.N / column.steps["N_u"].factor, np.nan), label)
    chart.hline(result["N"], "load", colour="limit")
    if not result.skipped("life"):
        chart.points(result["life"], result["N"], colour="limit")
    chart.here(result["t"], result["N_u"])
    chart.handle(result["t"], result["N_u"], across="t", label="Time")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A column under an eccentric force, and its section attacked from all four sides.", 290, 760)
    side = picture.sketch("The member", 0.8, x=(-330, 330), y=(-230, 960))
    side.rectangle(-330, 0, 660, 560, colour="compression", opacity=0.15, edge="none")
    side.rectangle(-150, 0, 300, 700)
    side.line([0, 0], [-20, 800], colour="grey", dashes="-.", weight=0.8)
    side.arrow((70, 930), (70, 705), "N", "right", colour="tension")
    side.text(0, 780, "e_0", "left")
    side.dimension((0, 780), (70, 780), "")
    side.text(0, -30, "standing in sulfate water", "below")
    section = picture.sketch("Its section", 1.3, x=(-250, 330), y=(-235, 215))
    section.rectangle(-150, -150, 300, 300, colour="#e9c58f")
    section.rectangle(-85, -85, 170, 170, edge="grey")
    section.circle([-110, -110, 110, 110], [-110, 110, -110, 110], 20)
    for x, y in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        section.arrow((210 * x, 210 * y), (153 * x, 153 * y), colour="compression")
    section.text(212, 0, "sulfate C_0", "right", colour="compression")
    section.text(0, 0, "sound core")
    section.text(0, 117, "attacked")
    section.dimension((-150, 20), (-85, 20), "L(t)")
    section.text(0, -212, "b × h = 300 × 300 mm", "below")
    return picture


@topic.figure
def life_against_load() -> Picture:
    """The durability curve: each force lasts until the capacity has fallen to it."""
    picture = Picture("The life of the default member against its load, for three eccentricities.", 320, 640)
    chart = picture.chart("", Axis("Force N", "kN"), Axis("Life", "year", limits=(0, attacked.HORIZON)))
    for e_0 in (0, 40, 80):
        chart.line(np.minimum.accumulate(column(e_0=e_0, t=YEARS)["N_u"]), YEARS, Message("e_0 = {e_0} mm", e_0=e_0))
    case = column()
    chart.here(case["N"], case["life"])
    return picture
