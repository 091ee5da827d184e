"""The panels' pictures and the workbook's figures."""

from dataclasses import dataclass

import numpy as np

from rcwidgets.declare import Axis, Chart, Listed, Message, Picture, Result, format_number, read_bars
from rcwidgets.topics.beam_bending import by_eurocode, by_sp63, topic

STEEL = Axis("Tension steel A_s", "mm²")
MOMENT = Axis("Moment of resistance", "kN·m")
MOST_BARS_DRAWN = 60


@dataclass(frozen=True)
class Drawn:
    """What differs between the codes in a drawing. Depths are in mm from the compressed face."""

    depth: float
    top_bars: float
    block: float
    stress_name: str
    block_name: str
    pull_name: str


def _diameters(result: Result, name: str) -> list[float]:
    """The bars as typed or as chosen; none where only an area is known."""
    if typed := result.bars(name):
        return read_bars(typed).in_a_row(result["b"])
    if name == "A_s" and not result.skipped("b_bars"):
        return [result["d_bar"]] * min(int(result["n_bars"]), MOST_BARS_DRAWN + 1)
    return []


def _draw_bars(view: Chart, result: Result, name: str, level: float) -> str:
    """Returns their description."""
    sizes = np.array(_diameters(result, name))
    room = max(result["b"] - 2 * result["c_side"], 0.5 * result["b"])
    if not 0 < len(sizes) <= MOST_BARS_DRAWN:
        thickness = min(result[name] / room, 0.1 * result["h"])
        view.rectangle(-room / 2, level - thickness / 2, room, thickness, colour="steel")
        return result.shown(name)
    gap = max(sizes.max(), result["s_min"])
    rows = np.array_split(sizes, 1 if sizes.sum() + (len(sizes) - 1) * gap <= room or len(sizes) < 2 else 2)
    for place, row in enumerate(rows):
        reach = (room - row.max()) / 2 * (len(row) > 1)
        rise = (place - (len(rows) - 1) / 2) * (sizes.max() + gap)
        view.circle(np.linspace(-reach, reach, len(row)), level + rise, row)
    return result.bars(name) or f"{len(sizes)}Ø{format_number(sizes[0])}"


def _section(picture: Picture, result: Result, drawn: Drawn) -> None:
    b, h, h_f = result["b"], result["h"], result["h_f"]
    # A very wide flange is cut short, or the web would be too small to see.
    top_width = min(result["b_f"], b + 1.2 * h) if h_f else b
    size = max(h, 0.6 * top_width)
    start = top_width / 2 + 0.3 * size
    limits = (-top_width / 2 - 0.05 * size, start + 1.05 * size)
    view = picture.sketch("The section at failure", 1.25, limits, (-0.15 * size, h + 0.15 * size))
    half, wing, under = b / 2, top_width / 2, h - h_f
    view.polygon([-half, half, half, wing, wing, -wing, -wing, -half], [0, 0, under, under, h, h, under, under])
    block = max(drawn.block, 0)
    in_flange = min(block, h_f)
    view.rectangle(-wing, h - in_flange, top_width, in_flange, colour="compression", opacity=0.3, edge="none")
    view.rectangle(-half, h - block, b, block - in_flange, colour="compression", opacity=0.3, edge="none")
    level = h - drawn.depth
    view.text(0, 0, _draw_bars(view, result, "A_s", level), "below")
    above: list[str] = [Message("flange {width} wide", width=result.shown("b_f"))] if h_f else []
    if result["A_sc"]:
        above.append(_draw_bars(view, result, "A_sc", h - drawn.top_bars))
    view.text(0, h, Listed(above, between="; "), "above")
    view.handle(half, under / 2, across=("b", lambda x: 2 * x), label="Width")
    view.handle(-wing, h, up="h", label="Height")

    view.line([start, start], [0, h], colour="ink", dashes="-", weight=1)
    view.rectangle(start, h - block, 0.25 * size, block, colour="compression", opacity=0.3, edge="none")
    view.text(start + 0.125 * size, h, drawn.stress_name, "above", colour="compression")
    view.text(start, h - block / 2, drawn.block_name, "left")
    for height, tail, head, words, colour in (
        (h - block / 2, 0.5, 0.25, "compression", "compression"),
        (level, 0, 0.5, drawn.pull_name, "tension"),
    ):
        view.arrow((start + tail * size, height), (start + head * size, height), colour=colour)
        view.text(start + 0.5 * size, height, words, "right", colour=colour)


def _strength_against_steel(picture: Picture, result: Result, resistance: str, limit: str) -> None:
    chart = picture.chart("Strength against steel", STEEL, MOMENT)
    concrete = result["b"] * result["h"] + result["h_f"] * max(result["b_f"] - result["b"], 0) / 2
    areas = np.linspace(0, max(0.025 * concrete + result["A_sc"], 1.1 * result["A_s"]), 61)
    along = result.vary(resistance, "xi", limit, A_s=areas)
    beyond = along["xi"] > along[limit]
    chart.line(areas, np.where(np.r_[False, beyond[:-1]], np.nan, along[resistance]), "ductile", weight=2.4)
    chart.line(areas, np.where(beyond, along[resistance], np.nan), "too much steel")
    chart.hline(result["M"], "M")
    chart.here(result["A_s"], result[resistance])
    chart.handle(result["A_s"], result[resistance], across="A_s", label="Tension steel")
    chart.handle(0.1 * areas[-1], result["M"], up="M", label="Moment")


@by_sp63.beam.drawing
def draw_sp63(result: Result) -> Picture:
    picture = Picture("The section with its bars and stress block, and its strength as tension steel is added.")
    block = result["x_0" if result.branch_key("M_u") == "without" else "x_u"]
    pull = "R_s·A_s" if result["xi"] <= result["xi_R"] else "below R_s·A_s"
    _section(picture, result, Drawn(result["h_0"], result["a_c"], block, "R_b", "x", pull))
    _strength_against_steel(picture, result, "M_u", "xi_R")
    return picture


@by_eurocode.beam.drawing
def draw_eurocode(result: Result) -> Picture:
    picture = Picture("The section with its bars and stress block, and its strength as tension steel is added.")
    pull = "f_yd·A_s" if result["xi"] <= result["xi_y"] else "below f_yd·A_s"
    _section(picture, result, Drawn(result["d"], result["d_2"], result["lam"] * result["x"], "η·f_cd", "λ·x", pull))
    _strength_against_steel(picture, result, "M_Rd", "xi_lim")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A beam's section, its strains at failure, and the forces that make up its moment.", height=290)
    view = picture.sketch(x=(-230, 1900), y=(-90, 700))
    view.rectangle(0, 0, 300, 600)
    view.rectangle(0, 430, 300, 170, colour="compression", opacity=0.3, edge="none")
    view.circle(np.linspace(50, 250, 4), 60, 30)
    view.text(150, 80, "A_s", "above")
    view.dimension((0, -25), (300, -25), "b", "below")
    view.dimension((-35, 60), (-35, 600), "h_0 or d", "left")
    view.dimension((-35, 0), (-35, 60), "a", "left")
    view.dimension((335, 0), (335, 600), "h", "right")
    view.polygon([750, 870, 750], [600, 600, 388], colour="compression", opacity=0.3)
    view.polygon([750, 564, 750], [388, 60, 60], colour="tension", opacity=0.3)
    view.text(870, 555, "concrete\ncrushes", "right")
    view.text(640, 60, "bars yield", "below")
    view.text(750, 375, "neutral axis", "right")
    view.rectangle(1250, 430, 150, 170, colour="compression", opacity=0.3)
    for across in (750, 1250):
        view.line([across, across], [0, 600], colour="ink", dashes="-", weight=1)
    view.dimension((1220, 430), (1220, 600), "stress\nblock", "left")
    view.arrow((1600, 515), (1400, 515), colour="compression")
    view.text(1600, 515, "concrete\npushes", "right", colour="compression")
    view.arrow((1250, 60), (1600, 60), colour="tension")
    view.text(1600, 60, "bars pull", "right", colour="tension")
    view.dimension((1520, 60), (1520, 515), "lever arm z", "right")
    for across, title in ((150, "Section"), (750, "Strains"), (1400, "Forces")):
        view.text(across, 620, title, "above")
    return picture
