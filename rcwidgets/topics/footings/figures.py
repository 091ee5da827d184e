"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result
from rcwidgets.parts.members import footing_drawing
from rcwidgets.topics.footings import topic
from rcwidgets.topics.footings.calculators import by_ec2, by_sp63

FORCE = Axis("Design force N", "kN")


@by_sp63.drawing
@by_ec2.drawing
def draw_pad(result: Result) -> Picture:
    picture = Picture("The pad in plan and in section, with its bars. Sizes are in mm.")
    half = result["B"] / 2
    footing_drawing.plan(picture, result).handle(half, half, across=("B", lambda x: 2 * x), label="Side of the pad")
    footing_drawing.section(picture, result).handle(half, result["h"], up="h", label="Depth of the pad")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("The soil pushes a pad up. Its overhangs bend, and the column tries to punch through.", 270)
    side = picture.sketch("Section", 1.5, (-1650, 1650), (-700, 1350))
    side.polygon([-1200, 1200, 1200, 200, 200, -200, -200, -1200], [0, 0, 550, 550, 950, 950, 550, 550])
    side.line([-1150, 1150], [70, 70], colour="steel", weight=2.5, dashes="-")
    side.line([-680, -200, np.nan, 200, 680], [70, 550, np.nan, 550, 70], colour="limit", dashes="--")
    side.arrow((0, 1300), (0, 960), "N", "right")
    for x in np.linspace(-1100, 1100, 9):
        side.arrow((x, -250), (x, -10), colour="compression", weight=1)
    side.text(-1120, -150, "p", "left", colour="compression")
    side.dimension((-1200, -420), (1200, -420), "B", "below")
    side.dimension((200, 680), (1200, 680), "overhang l")
    side.dimension((1330, 0), (1330, 550), "h", "right")
    side.dimension((-1330, 70), (-1330, 550), "d", "left")
    plan = picture.sketch("Plan", 1, (-1400, 1400), (-1400, 1400))
    plan.rectangle(-1200, -1200, 2400, 2400)
    plan.rectangle(200, -1200, 1000, 2400, colour="compression", opacity=0.25)
    plan.rectangle(-200, -200, 400, 400, colour="grey")
    plan.dimension((-200, -350), (200, -350), "c", "below")
    plan.text(700, 0, "this part\nbends the\npad")
    return picture


@topic.figure
def perimeters() -> Picture:
    pad = by_ec2(N=1500, B=2300, h=500)
    picture = Picture("The utilisation in punching on each perimeter of one pad, by Eurocode 2.", 280, 720)
    chart = picture.chart("", Axis("Distance from the column, over d"), Axis("Stress over resistance"))
    c, d, a = pad["c"], pad["d"], np.linspace(0, 2, 81) * pad["d"]
    force = pad.base("N") - pad.base("p") * (c**2 + 4 * a * c + np.pi * a**2)
    chart.line(a / d, force / ((4 * c + 2 * np.pi * a) * d) * a / (2 * d * pad["v_Rd_c_p"]))
    chart.here(pad["a_crit"] / d, pad["u_punching"], Message("this perimeter governs"))
    return picture


@topic.figure
def two_codes() -> Picture:
    picture = Picture("The depth and the steel of a pad by each code, with the same side and design force.")
    N = np.linspace(600, 4000, 69)
    B = 100 * np.ceil(np.sqrt(N / 250) * 10)
    depth = picture.chart("Least depth", FORCE, Axis("Depth h", "mm"))
    steel = picture.chart("Steel at that depth", FORCE, Axis("Mass of the bars", "kg"))
    for pad, concrete, label in ((by_sp63, "B30", "SP 63, B30"), (by_ec2, "C25/30", "Eurocode 2, C25/30")):
        found = pad(N=N, B=B, concrete=concrete)
        depth.line(N, found["h"], label)
        steel.line(N, found["steel_mass"], label)
    return picture
