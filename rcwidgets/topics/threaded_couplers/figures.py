"""The panel's picture and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result, marked, verbatim
from rcwidgets.topics.threaded_couplers import topic
from rcwidgets.topics.threaded_couplers.calculators import splice

SLEEVE = "#aab4bf"


def _label(share: float, fails: bool) -> str:
    if not fails:
        return verbatim(marked(f"{share:.2f}"))
    return Message("just over 1, fails" if share < 1.005 else "{share:.2f}, fails", share=share)


@splice.drawing
def draw_splice(result: Result) -> Picture:
    picture = Picture("How much of each limit the splice uses, and how its slip widens a crack.", height=280)
    names = ("strength", "slip", "elongation")
    used = result["P_B"] / result["P_u"], result["slip"] / result["slip_max"], result["delta_min"] / result["delta_p"]
    criteria = picture.chart("The three criteria", Axis("Share of the limit used"), Axis(ticks=names, flip=True))
    for place, share in enumerate(used):
        fails = share > 1 + 1e-12
        criteria.bars(place, share, horizontal=True, colour="limit" if fails else "compression", thickness=0.55)
        criteria.text(0.02, place, _label(share, fails), "right")
    criteria.vline(1, colour="ink")

    width = Axis("Crack width", "mm", keep_unit=True)
    crack = picture.chart("The crack at the coupler", width, Axis("Steel stress", "MPa"))
    stress, whole, spliced = np.array([0, result["sigma_s"]]), result["w_0"], result["w"]
    crack.line([0, whole], stress, "whole bar")
    crack.line([0, spliced], stress, "splice, first loading")
    crack.line([result["slip"], spliced], stress, "splice, unloading")
    crack.here(spliced, stress[1])
    crack.handle(result["slip"], 0, across="slip", label="Slip")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("Two bars screwed into a sleeve: with a tapered thread, and with enlarged ends.", height=190)
    tapered = picture.sketch("LENTON: a tapered thread", x=(-135, 135), y=(-50, 45))
    upset = picture.sketch("BARTEC: ends enlarged, then threaded", x=(-135, 135), y=(-50, 45))
    thread = np.linspace(3, 42, 21)
    teeth = 2.2 * (np.arange(thread.size) % 2)
    for view, radius in ((tapered, 6.5 + thread / 9), (upset, np.full(thread.size, 13))):
        view.rectangle(-42, -20, 84, 40, colour=SLEEVE)
        x, y = np.r_[thread, 48, 100], np.r_[radius + teeth, 12, 12]
        for sign in (-1, 1):
            view.polygon(sign * np.r_[x, x[::-1]], np.r_[y, -y[::-1]], colour="steel")
            view.arrow((sign * 102, 0), (sign * 130, 0), "P", colour="tension")
        view.text(0, 21, "coupler", "above")
        view.text(-74, 13, "bar", "above")
        view.dimension((-60, -30), (60, -30), "this length grows by the slip Δ", "below")
    return picture
