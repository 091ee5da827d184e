"""A designed floor: its plan, a section through the building, the column, and the table of loads."""

import numpy as np

from rcwidgets.core.case import Case
from rcwidgets.core.messages import Amount, Message
from rcwidgets.display.chapters import Table
from rcwidgets.parts.members.footing_drawing import SMALL, size
from rcwidgets.plotting.picture import Chart, Picture


def _boxes(view: Chart, x: object, y: object, width: float, height: float, colour: str = "concrete") -> None:
    """Equal rectangles, by the middle of their lower side."""
    across, up = (np.ravel(part) for part in np.meshgrid(x, y))  # type: ignore[call-overload]
    corners = np.add.outer(across, np.array([-1, 1, 1, -1]) * width / 2), np.add.outer(up, [0, 0, height, height])
    view.polygon(*corners, colour=colour, weight=0.5)


def plan_view(picture: Picture, result: Case) -> Chart:
    L_beam, L_slab, c = result["L_beam"], result["L_slab"], result["c"]
    x, y = np.arange(result["n_beam"] + 1) * L_beam, np.arange(result["n_slab"] + 1) * L_slab
    unit = max(x[-1], y[-1]) / 20
    view = picture.sketch("Plan", 1, (-4 * unit, x[-1] + unit), (-3 * unit, y[-1] + 2 * unit))
    view.rectangle(L_beam / 2, L_slab / 2, L_beam, L_slab, colour="compression", opacity=0.15, edge="none")
    _boxes(view, x[-1] / 2, y[1:-1] - result["b_beam"] / 2, x[-1], result["b_beam"])
    _boxes(view, x[1:-1], y[1:-1] - c / 2, c, c, "ink")
    view.line(x[[0, -1, -1, 0, 0]], y[[0, 0, -1, -1, 0]], colour="grey", dashes="-", weight=3.5)
    view.text(x[-1] / 2, y[-1], Message("walls all round"), "above", size=SMALL)
    across = x[-1] - 0.3 * L_beam
    view.arrow((across, y[-2] + 0.1 * L_slab), (across, y[-1] - 0.1 * L_slab), heads="<|-|>", weight=0.8)
    view.text(across, y[-1] - L_slab / 2, Message("slab"), "left", size=SMALL)
    view.dimension((0, -unit), (L_beam, -unit), size(L_beam), "below")
    view.dimension((-unit, 0), (-unit, L_slab), size(L_slab), "left")
    return view


def building_view(picture: Picture, result: Case) -> Chart:
    L, H, c, h, B = (result[name] for name in ("L_beam", "H", "c", "h_beam", "B_footing"))
    x, levels = np.arange(result["n_beam"] + 1) * L, np.arange(1, result["storeys"] + 1) * result["H_storey"]
    unit = max(x[-1], levels[-1]) / 20
    view = picture.sketch("Section along a beam", 1, (-4 * unit, x[-1] + unit), (-H - 2.4 * unit, levels[-1] + unit))
    _boxes(view, x[1:-1], -H, c, levels[-1] + H)
    _boxes(view, x[-1] / 2, levels - h, x[-1], h)
    _boxes(view, x[1:-1], -H, B, result["h_footing"])
    view.line(np.repeat(x[[0, -1]], 3), [-H, levels[-1], np.nan] * 2, colour="grey", dashes="-", weight=3.5)
    view.line([-unit, x[-1] + unit], [0, 0], colour="grey", dashes=":", weight=1)
    view.dimension((-unit, 0), (-unit, levels[0]), size(levels[0]), "left")
    view.text(x[1], -H, Message("N = {force}", force=Amount(result["N"], "kN")), "below", size=SMALL)
    return view


def plan(result: Case) -> Picture:
    picture = Picture("The plan and a section. The shaded area bears on the most loaded column. Sizes are in mm.")
    plan_view(picture, result)
    building_view(picture, result)
    return picture


def column(result: Case) -> Picture:
    """`result` is that of the part."""
    picture = Picture("A length of the lowest column, and its section. Sizes are in mm.", 260)
    c, cover, d, a, s_w = (result[name] for name in ("c", "cover", "d_bar", "a", "s_w"))
    at, link = np.linspace(a, c - a, int(result["n_face"])), cover - result["d_sw"] / 2
    side = picture.sketch("Elevation", 1, (-c, 2.5 * c), (-0.2 * s_w, 4.2 * s_w))
    side.rectangle(0, 0, c, 4 * s_w)
    side.line(np.repeat(at, 3), np.resize([0, 4 * s_w, np.nan], 3 * len(at)), colour="steel", dashes="-", weight=2)
    levels = (np.arange(4) + 0.5) * s_w
    side.line([link, c - link, np.nan] * 4, np.repeat(levels, 3), colour="tension", dashes="-", weight=1)
    links = Message("links Ø{d:g} at {s:g}", d=result["d_sw"], s=s_w)
    side.dimension((1.2 * c, levels[1]), (1.2 * c, levels[2]), links, "right")
    view = picture.sketch("Section", 1, (-0.3 * c, 1.6 * c), (-0.3 * c, 1.1 * c))
    view.rectangle(0, 0, c, c)
    hoop = np.array([link, c - link, c - link, link, link])
    view.line(hoop, np.roll(hoop[:-1], 1).tolist() + [link], colour="tension", dashes="-", weight=1.2)
    for place in at[1:-1] + d / 2:
        view.line(
            [place, place, np.nan, link, c - link],
            [link, c - link, np.nan, place, place],
            colour="tension",
            dashes="-",
            weight=1,
        )
    x, y = np.meshgrid(at, at)
    outer = np.isin(x, at[[0, -1]]) | np.isin(y, at[[0, -1]])
    view.circle(x[outer], y[outer], d)
    view.text(c, c - a, Message("{n:.0f}Ø{d:g}", n=result["n_bars"], d=d), "right")
    view.dimension((0, -0.1 * c), (c, -0.1 * c), size(c), "below")
    return picture


def load_table(result: Case) -> Table:
    """For one square metre of floor."""
    rows: list[list[str | float]] = [
        [words, round(result[load], 2), result[factor], round(result[load] * result[factor], 2)]
        for words, load, factor in (
            (Message("Slab, {h:g} mm thick", h=result["h_slab"]), "g_slab", "gamma_G"),
            (Message("Finishes and ceiling"), "g_fin", "gamma_fin"),
            (Message("Partitions"), "g_part", "gamma_fin"),
            (Message("Live load"), "q_k", "gamma_Q"),
        )
    ]
    rows.append([Message("Total"), round(result["g_k"] + result["q_k"], 2), "", round(result["p_d"], 2)])
    headings = Message("Load"), Message("Characteristic, kPa"), Message("Load factor"), Message("Design, kPa")
    return Table(Message("Loads on one square metre of floor"), headings, rows, total=True)
