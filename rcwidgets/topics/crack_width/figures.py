"""The panels' pictures and the workbook's figures."""

from collections.abc import Mapping

import numpy as np

from rcwidgets.declare import Axis, Chart, Message, Picture, Result
from rcwidgets.topics.crack_width import evidence, topic
from rcwidgets.topics.crack_width.calculators import tie
from rcwidgets.topics.crack_width.strains import strains
from rcwidgets.topics.crack_width.table_formulas import formulas, others

FORCE = Axis("Tensile force N", "kN")
WIDTH = Axis("Crack width", "mm", keep_unit=True)
STRAIN = Axis("Strain", "‰")
MEAN_WIDTHS = ("w_m", "w_m_simplified")
METHODS = {
    "w_m": "mean, Tur and Dragan",
    "w_m_simplified": "mean, their simplified formula",
    "w_k_snb": "characteristic, SNB",
    "w_k_ec2": "characteristic, Eurocode 2",
}


def widths_against_force(chart: Chart, result: Result, methods: Mapping[str, str]) -> None:
    N_cr, N_ult = result["N_cr"], result["N_ult"]
    forces = np.r_[0, 0.9999 * N_cr, np.linspace(N_cr, max(N_ult, result["N"], N_cr), 40)]
    along = result.vary(N=forces)
    for name, label in methods.items():
        chart.line(forces, along[name], label, weight=2.4 if name in MEAN_WIDTHS else 1.5)
        chart.points(result["N"], result[name])
    chart.handle(result["N"], result[next(iter(methods))], across="N", label="Force")
    chart.vline(N_cr, "cracks")
    chart.vline(N_ult, "yields")


def strains_along_bar(chart: Chart, result: Result) -> None:
    """A piece two spacings long, with a crack in the middle once the tie has cracked."""
    length = 2 * result["L_m"]
    x = np.linspace(0, length, 81)
    cracks = np.linspace(0, length, 3 if result.branch_key("w_m") == "cracked" else 2)
    along = strains(**result.inputs, s=np.abs(x[:, None] - cracks).min(axis=1))
    steel, concrete = along.value("eps_s", "‰"), along.value("eps_ct", "‰")
    chart.line(x, steel, "steel", colour="steel")
    chart.line(x, concrete, "concrete", colour="tension")
    chart.band(x, concrete, steel, "their difference", colour="compression")
    for crack in cracks[1:-1]:
        chart.vline(crack, "crack")


@tie.drawing
def draw_tie(result: Result) -> Picture:
    picture = Picture("Crack width by four methods as the force rises, and the strains between cracks.")
    widths_against_force(picture.chart("Width against force", FORCE, WIDTH, width=1.2), result, METHODS)
    strains_along_bar(picture.chart("Strains along the bar", Axis("Position along the tie", "mm"), STRAIN), result)
    return picture


@strains.drawing
def draw_strains(result: Result) -> Picture:
    picture = Picture("The steel and concrete strains meet at the end of the transfer length.")
    chart = picture.chart("", strains.inputs["s"], STRAIN)
    s = np.linspace(0, 1.2 * max(result["l_t"], result["s"], 1), 80)
    along = result.vary(s=s)
    for name, label, colour in (("eps_s", "steel", "steel"), ("eps_ct", "concrete", "tension")):
        chart.line(s, along.value(name, "‰"), label, colour=colour)
        chart.here(result["s"], result.value(name, "‰"))
    chart.handle(result["s"], result.value("eps_s", "‰"), across="s", label="Distance from the crack")
    chart.vline(result["l_t"], "transfer length")
    return picture


@others.drawing
def draw_others(result: Result) -> Picture:
    picture = Picture("Five published formulas for the same tie.")
    names = {f"w_{initials}": authors for initials, (authors, _) in formulas.items()}
    chart = picture.chart("Characteristic crack width by five formulas", FORCE, WIDTH)
    widths_against_force(chart, result, names)
    at_yield = result.vary(N=result["N_ult"])
    chart.line([0, 0], [0, 1.15 * max(at_yield[name] for name in names)], opacity=0)  # room for the labels
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture(
        "A bar pulled through a concrete prism that has cracked into blocks, and its section.", height=250
    )
    side = picture.sketch("A cracked tie", width=3, x=(-230, 1230), y=(-190, 190))
    for start in (0, 340, 680):
        side.rectangle(start, -100, 320, 200)
    side.rectangle(-90, -12, 1180, 24, colour="steel")
    for end, sign in ((-95, -1), (1095, 1)):
        side.arrow((end, 0), (end + sign * 120, 0), "N", colour="tension")
    for crack in (330, 670):
        for sign in (-1, 1):
            side.arrow((crack + sign * 125, 30), (crack + sign * 30, 30), colour="compression", weight=1.2)
    side.text(500, 45, "bond", "above", colour="compression")
    side.dimension((330, -130), (670, -130), "crack spacing L_m", "below")
    side.text(330, 100, "width w_m", "above")
    section = picture.sketch("Section", x=(-150, 150), y=(-150, 150))
    section.circle(0, 0, 200, colour="concrete")
    section.circle(0, 0, 25)
    section.text(0, -14, "bar d, A_s", "below")
    section.text(0, 45, "concrete A_ct", "above")
    section.dimension((12.5, 0), (100, 0), "c")
    return picture


@topic.figure
def cracking_tests() -> Picture:
    tests = {heading: np.asarray(column) for heading, column in evidence.cracking_tests().items()}
    picture = Picture("The calculated cracking force beside the loads at which two specimens cracked.", 230, 700)
    names = tuple(Message("Bar of {d} mm", d=d) for d in tests["Bar diameter [mm]"])
    chart = picture.chart("", Axis("Force N", "kN", zero=False, limits=(70, 115)), Axis(ticks=names))
    chart.points(tests["calculated cracking force [kN]"], [0, 1], "calculated", size=9)
    chart.points(tests["first crack seen [kN]"], [0, 1], "first crack seen", size=9)
    chart.points(tests["second crack seen [kN]"], [0, 1], "second crack seen", size=9, hollow=True)
    return picture
