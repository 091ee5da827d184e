"""A designed pad: its plan with the bars and the line of punching, and its section."""

import numpy as np

from rcwidgets.core.case import Case
from rcwidgets.core.messages import Amount, Message
from rcwidgets.plotting.picture import Chart, Picture

SMALL = 9
MOST_DRAWN = 60


def draw(result: Case) -> Picture:
    picture = Picture("The pad in plan and in section, with its bars. Sizes are in mm.")
    plan(picture, result)
    section(picture, result)
    return picture


def size(length: float) -> Message:
    return Message("{length:.0f}", length=float(length))


def _bar_places(result: Case) -> np.ndarray:
    reach = result["B"] / 2 - result["cover"] - result["d_bar"] / 2
    return np.linspace(-reach, reach, min(int(result["n_bars"]), MOST_DRAWN))


def plan(picture: Picture, result: Case) -> Chart:
    B, c = result["B"], result["c"]
    view = picture.sketch("Plan", 1, (-0.6 * B, 0.6 * B), (-0.68 * B, 0.56 * B))
    view.rectangle(-B / 2, -B / 2, B, B)
    at, end = np.repeat(_bar_places(result), 3), B / 2 - result["cover"]
    along = np.resize([-end, end, np.nan], len(at))
    view.line(np.r_[at, along], np.r_[along, at], colour="steel", dashes="-", weight=0.5, opacity=0.5)
    view.rectangle(-c / 2, -c / 2, c, c, colour="grey")
    if "a_crit" in result:
        angle = np.concatenate([np.linspace(0, np.pi / 2, 12) + quarter * np.pi / 2 for quarter in range(4)])
        x = np.repeat([1, -1, -1, 1], 12) * c / 2 + result["a_crit"] * np.cos(angle)
        y = np.repeat([1, 1, -1, -1], 12) * c / 2 + result["a_crit"] * np.sin(angle)
        words = Message("punching perimeter")
    else:
        half = min(c / 2 + result["h_0"], B / 2)
        x, y = half * np.array([1, -1, -1, 1]), half * np.array([1, 1, -1, -1])
        words = Message("base of the cone")
    view.line(np.r_[x, x[0]], np.r_[y, y[0]], colour="limit", dashes="--", weight=1.8)
    view.text(0, y.max(), words, "above", colour="limit", size=SMALL)
    view.dimension((-B / 2, -0.56 * B), (B / 2, -0.56 * B), size(B), "below")
    return view


def section(picture: Picture, result: Case) -> Chart:
    B, c, h, d_bar, bent = (result[name] for name in ("B", "c", "h", "d_bar", "l_bent"))
    unit = max(B, 1.5 * h) / 10
    view = picture.sketch("Section", 1.35, (-B / 2 - 1.6 * unit, B / 2 + 0.6 * unit), (-2.6 * unit, h + 3.4 * unit))
    top = h + 1.8 * unit
    view.polygon(np.array([-B, B, B, c, c, -c, -c, -B]) / 2, [0, 0, h, h, top, top, h, h])
    end, low = B / 2 - result["cover"], result["a"] - d_bar
    view.line([-end, -end, end, end], [low + bent, low, low, low + bent], colour="steel", dashes="-", weight=1.6)
    view.circle(_bar_places(result), result["a"] + 0.05 * unit, max(d_bar, 0.12 * unit), edge="none")
    reach = min(result["a_crit"] if "a_crit" in result else result["h_0"], (B - c) / 2)
    x = np.array([-c / 2 - reach, -c / 2, np.nan, c / 2, c / 2 + reach])
    view.line(x, [result["a"], h, np.nan, h, result["a"]], colour="limit", dashes="--", weight=1.4)
    force = Message("N = {force}", force=Amount(result["N"], "kN"))
    view.arrow((0, top + 1.3 * unit), (0, top), force, "right")
    for place in np.linspace(-0.46 * B, 0.46 * B, 9):
        view.arrow((place, -0.8 * unit), (place, -0.05 * unit), colour="compression", weight=1)
    view.text(0, -0.8 * unit, Message("p = {p}", p=Amount(result["p"], "kPa")), "below", colour="compression")
    bars = Message("{n:.0f}Ø{d:g} each way, {s:.0f} apart", n=result["n_bars"], d=d_bar, s=result["s"])
    view.text(0, -1.7 * unit, bars, "below")
    view.dimension((-B / 2 - 0.4 * unit, 0), (-B / 2 - 0.4 * unit, h), size(h), "left")
    view.text(-c / 2, (h + top) / 2, Message("{c:g} × {c:g}", c=c), "left", size=SMALL)
    return view
