"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Floats, Message, Picture, Result, draw_typed_bars
from rcwidgets.topics.cracks_and_deflection import topic
from rcwidgets.topics.cracks_and_deflection.cracks_ec2 import width
from rcwidgets.topics.cracks_and_deflection.cracks_sp63 import cracks
from rcwidgets.topics.cracks_and_deflection.deflection_ec2 import deflection, slender
from rcwidgets.topics.cracks_and_deflection.deflection_sp63 import sag

MOMENT = Axis("Service moment M", "kN·m")
WIDTH = Axis("Crack width", "mm", keep_unit=True)
DEFLECTION = Axis("Deflection", "mm", keep_unit=True)
MOST_DRAWN = 30


def _moments(M: float, cracking: float) -> Floats:
    """From zero to beyond this case, with a point on each side of the jump at cracking."""
    return np.r_[0, 0.9999 * cracking, np.linspace(1.0001 * cracking, 1.4 * max(M, cracking), 30)]


def _cracked_section(picture: Picture, result: Result, d: float, diameter: float, held: float) -> None:
    """The compressed zone, the bars, and the depth `held` of stretched concrete round them."""
    b, h, x = result["b"], result["h"], result["x"]
    h_f = result["h_f"]
    wing = min((result["b_f"] - b) / 2, h) if h_f else 0  # a very wide flange is cut short
    margin = wing + 0.3 * max(b, h)
    view = picture.sketch("The section at a crack", x=(-margin, b + 1.5 * margin), y=(-0.1 * h, 1.1 * h))
    under = h - h_f
    view.polygon([0, b, b, b + wing, b + wing, -wing, -wing, 0], [0, 0, under, under, h, h, under, under])
    for start in (-wing, b) if wing else ():
        view.rectangle(start, h - min(x, h_f), wing, min(x, h_f), colour="compression", opacity=0.35, edge="none")
    view.rectangle(0, h - x, b, x, colour="compression", opacity=0.35)
    view.rectangle(0, 0, b, held, colour="tension", opacity=0.3)
    if not draw_typed_bars(view, result.bars("A_s"), 0, b, h - d):
        count = int(np.clip(round(result["A_s"] / (np.pi * diameter**2 / 4)), 1, MOST_DRAWN))
        view.circle((np.arange(count) + 0.5) * b / count, h - d, diameter)
    view.text(b / 2, 0, result.bars("A_s") or result.shown("A_s"), "below")
    if "A_sc" in result and result["A_sc"]:
        draw_typed_bars(view, result.bars("A_sc"), 0, b, h - result["d_2"])
        view.text(b / 2, h, result.bars("A_sc") or result.shown("A_sc"), "above")
    view.text(-wing, h - x / 2, "x", "left", colour="compression")
    view.text(b + wing, h - x / 2, "compressed", "right", colour="compression")
    view.text(b, held / 2, "stretched with\nthe bars", "right", colour="tension")
    view.handle(b, h, across="b", up="h", label="Size of the section")


def _mark_first_crack(chart: Chart, cracking: float, allowed: float) -> None:
    """The words stand below the line of the limit, which often runs along the top of the chart."""
    chart.vline(cracking)
    chart.text(cracking, 0.97 * allowed, "first crack", "below right")


def _both_durations(chart: Chart, result: Result, step: str, limit: str) -> None:
    moments = _moments(result["M"], result["M_cr"])
    earlier = result["M_max"] if result["M_max"] > result["M"] else 0
    for duration, label in (("long", Message("long-term load")), ("short", Message("short-term load"))):
        along = result.vary(step, M=moments, M_max=np.maximum(moments, earlier), duration=duration)
        chart.line(moments, along[step], label)
    chart.line(moments, result[limit], "allowed", colour="limit", dashes=":")
    _mark_first_crack(chart, result["M_cr"], result[limit])
    chart.here(result["M"], result[step])
    chart.handle(result["M"], result[step], across="M", label="Moment")


def _in_proportion(chart: Chart, result: Result, steps: dict[str, str], limit: str) -> None:
    """The long-term part keeps its share of the moment."""
    moments = _moments(result["M"], result["M_crc"])
    along = result.vary(M=moments, M_l=moments * (result["M_l"] / result["M"] if result["M"] else 1))
    for step, label in steps.items():
        chart.line(moments, along[step], label)
        chart.here(result["M"], result[step])
    chart.handle(result["M"], max(result[step] for step in steps), across="M", label="Moment")
    allowed = Message("allowed" if limit == "f_ult" else "allowed long-term")
    chart.line(moments, result[limit], allowed, colour="limit", dashes=":")
    _mark_first_crack(chart, result["M_crc"], result[limit])


@width.drawing
def draw_width(result: Result) -> Picture:
    picture = Picture("The cracked section, and the crack width as the moment rises.")
    _cracked_section(picture, result, result["d"], result["phi"], result["h_c_ef"])
    _both_durations(picture.chart("Width against moment", MOMENT, WIDTH, 1.2), result, "w_k", "w_max")
    return picture


@cracks.drawing
def draw_cracks(result: Result) -> Picture:
    picture = Picture("The cracked section, and the crack widths as the moment rises.")
    _cracked_section(picture, result, result["h_0"], result["d_s"], result["A_bt"] / result["b"])
    chart = picture.chart("Width against moment", MOMENT, WIDTH, 1.2)
    _in_proportion(chart, result, {"a_crc_l": "long-term", "a_crc": "all loads"}, "a_lim_l")
    return picture


@deflection.drawing
def draw_deflection(result: Result) -> Picture:
    picture = Picture("The deflection as the moment rises, under a short-term and a long-term load.")
    _both_durations(picture.chart("Deflection against moment", MOMENT, DEFLECTION), result, "f", "f_max")
    return picture


@sag.drawing
def draw_sag(result: Result) -> Picture:
    picture = Picture("The deflection as the moment rises, at first and in the end.")
    chart = picture.chart("Deflection against moment", MOMENT, DEFLECTION)
    _in_proportion(chart, result, {"f": "in the end", "f_sh": "when first loaded"}, "f_ult")
    return picture


@slender.drawing
def draw_limit(result: Result) -> Picture:
    picture = Picture("The limit of span over depth falls as the section needs more steel.")
    actual = result["L"] / result["d"]
    up = Axis("Span over effective depth", limits=(0, 10 * np.ceil(max(4, 0.12 * actual, 0.12 * result["lambda_max"]))))
    chart = picture.chart("", Axis("Tension steel needed ρ", "%", limits=(0, max(2.5, 105 * result["rho"]))), up)
    rho = np.linspace(0.002, max(0.025, result["rho"]), 80)
    chart.line(100 * rho, result.vary("lambda_max", rho=rho)["lambda_max"], "limit", fit=False)
    chart.here(100 * result["rho"], actual)
    depth = result["d"]
    chart.handle(
        100 * result["rho"],
        actual,
        across=("rho", lambda x: x / 100),
        up=("L", lambda y: y * depth),
        label="Steel and span",
    )
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A cracked beam sags under its load. At a crack, the bars alone carry the tension.", height=250)
    side = picture.sketch("A beam in service", 2, x=(-0.5, 10.5), y=(-1.9, 2.1))
    x = np.linspace(0, 10, 41)
    bottom = -0.7 * np.sin(np.pi * x / 10)
    side.polygon(np.r_[x, x[::-1]], np.r_[bottom, bottom[::-1] + 1.1])
    side.line(x, bottom + 0.15, colour="steel", weight=2, dashes="-")
    for place in range(10, 31, 4):
        side.line([x[place]] * 2, [bottom[place], bottom[place] + 0.65], colour="limit", dashes="-")
    for place in range(2, 40, 4):
        side.arrow((x[place], bottom[place] + 1.75), (x[place], bottom[place] + 1.12), weight=1)
    side.polygon([[0.1, -0.15, 0.35], [9.9, 9.65, 10.15]], [[0, -0.4, -0.4]] * 2, colour="grey")
    side.dimension((0.1, -1.4), (9.9, -1.4), "span L", "below")
    side.text(5, -0.72, "cracks of width w, deflection f", "below")
    cut = picture.sketch("Stress at a crack", x=(-0.9, 1.7), y=(-0.2, 1.2))
    cut.rectangle(-0.5, 0, 0.5, 1)
    cut.polygon([0, 0.5, 0], [1, 1, 0.62], colour="compression", opacity=0.4)
    cut.arrow((0, 0.12), (0.7, 0.12), "A_s σ_s", colour="tension")
    cut.text(0.25, 1, "σ_c", "above", colour="compression")
    cut.dimension((0.75, 0.62), (0.75, 1), "x", "right")
    cut.dimension((1.2, 0.12), (1.2, 1), "d", "right")
    cut.dimension((-0.62, 0), (-0.62, 1), "h", "left")
    return picture


@topic.figure
def two_codes() -> Picture:
    picture = Picture("The long-term crack width and deflection of one beam, by both codes.")
    M = np.linspace(0, 180, 361)
    chart = picture.chart("Long-term crack width", MOMENT, WIDTH)
    chart.line(M, cracks(M=M, concrete="B30")["a_crc_l"], "SP 63, B30")
    chart.line(M, width(M=M, concrete="C25/30")["w_k"], "Eurocode 2, C25/30")
    chart = picture.chart("Long-term deflection", MOMENT, DEFLECTION)
    chart.line(M, sag(M=M, concrete="B30")["f"], "SP 63, B30")
    chart.line(M, deflection(M=M, concrete="C25/30")["f"], "Eurocode 2, C25/30")
    chart.line(M, deflection(M=M, concrete="C25/30", eps_cs=0)["f"], "Eurocode 2, no shrinkage")
    return picture
