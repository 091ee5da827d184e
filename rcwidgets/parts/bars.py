"""Choosing round bars that give a needed area and fit the width of a section."""

from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.expression import Constant, Expr, cases, pi
from rcwidgets.core.functions import ceil, maximum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.core.variables import Input

DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
COST_OF_A_BAR = 0.02  # one bar fewer is worth this share of extra steel
LARGEST_USUAL = 32  # thicker bars have rules of their own, so they count double
SAME_AREA = 1e-6
THINNEST_COVER = (10, 20)  # mm, under one row and under two; never less than a diameter
NO_ROOM = "Make the section wider or deeper, or leave more room for thicker bars."


class Room(NamedTuple):
    """`axis` runs from the face to the centre of all the bars, and `widest` is the largest spacing of their centres."""

    b: Expr
    axis: Expr
    widest: Expr


class ChosenBars(NamedTuple):
    """`area` is that of the chosen bars, and `fit` says that they give what is needed and have room."""

    d_bar: Input
    n_bars: Input
    A_s: Input
    area: Expr
    one_row: Expr
    fit: Expr


def declare_E_s(model: Model) -> Input:
    return model.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)


def _counts_and_widths(area: Floats, gap: Floats, fewest: Floats | int) -> tuple[Floats, Floats, Floats, Floats]:
    """By diameter along the first axis: that diameter, the number of bars, and their width in one row and in two."""
    d = np.array(DIAMETERS, dtype=float)[:, None]
    count = np.maximum(np.ceil(area / (np.pi * d**2 / 4) - 1e-9), fewest)
    one_row, two_rows = (n * d + (n - 1) * np.maximum(d, gap) for n in (count, np.ceil(count / 2)))
    return d, count, one_row, two_rows


def best_diameter(
    area: Floats, most: Floats, width: Floats, gap: Floats, axis: Floats, fewest: Floats
) -> dict[str, Floats]:
    """The diameter that gives `area` with little excess and few bars: in one row if it can, else in two.

    `width` lies between the side covers. Bars that stay within `most` go first. Where nothing fits, the answer is the
    diameter that comes nearest to fitting. `fitting` counts the diameters that have room, and `sound` those of them
    that stay within `most`.
    """
    d, count, one_row, two_rows = _counts_and_widths(area, gap, fewest)
    covered = d / 2 + np.maximum(d, THINNEST_COVER[0]) <= axis
    stacked = d + np.maximum(d, gap) / 2 + np.maximum(d, THINNEST_COVER[1]) <= axis
    single = one_row <= width
    fits = np.where(single, covered, stacked & (two_rows <= width))
    within = count * np.pi * d**2 / 4 <= most
    rank = np.where(fits, 2 * ~within + ~single, np.where(covered | (d == d[0]), 4, 5))
    cost = np.where(fits, count * d**2 * (1 + COST_OF_A_BAR * count + (d > LARGEST_USUAL)), two_rows)
    return {
        "diameter": d[np.argmin(np.where(rank == rank.min(axis=0), cost, np.inf), axis=0), 0],
        "fitting": fits.sum(axis=0),
        "sound": (fits & within).sum(axis=0),
    }


def narrowest(area: Floats, gap: Floats, axis: Floats) -> dict[str, Floats]:
    """The least width in which two rows of any one diameter hold the area."""
    d, _, _, two_rows = _counts_and_widths(area, gap, 4)
    return {"width": np.where((1.5 * d <= axis) | (d == d[0]), two_rows, np.inf).min(axis=0)}


def row_width(count: Expr, d: Expr, gap: Expr) -> Expr:
    return count * d + (count - 1) * maximum(d, gap)


def _least_axis(d: Expr, gap: Expr) -> tuple[Expr, Expr]:
    """From the face to the centre of one row, and to the middle between two rows."""
    single, double = (maximum(d, Constant(cover, "mm")) for cover in THINNEST_COVER)
    return single + d / 2, double + d + maximum(d, gap) / 2


def declare_bars(model: Model, needed: Expr, most: Expr, room: Room, eq: str) -> ChosenBars:
    """The input `A_s`, which follows bars chosen for the `needed` area unless it is given, and the checks of their fit.

    `most` is the largest area that passes the calculator's other checks, and `eq` cites the rule for the gaps.
    """
    b, axis, widest = room
    meaning = "Side cover to the main bars"
    c_side = model.input("c_side", meaning, 30, "mm", slider=(15, 70, 5), rare=True, role="cover")
    meaning = "Least clear gap between bars (30 mm at the top)"
    s_min = model.input("s_min", meaning, 25, "mm", slider=(20, 50, 5), rare=True, role="bars")
    rule = "a standard diameter that gives the needed area with little excess, in one row if possible"
    fewest = maximum(2, ceil(b / widest))
    choice = Solver(best_diameter, needed, most, b - 2 * c_side, s_min, axis, fewest, equation=rule)
    meaning = "Diameter of the chosen bars"
    d_bar = model.input("d_bar", meaning, choice["diameter"], "mm", slider=(6, 40, 1), rare=True, keep_unit=True)
    enough = maximum(ceil(needed / (pi * d_bar**2 / 4)), 2, ceil(b / widest))
    meaning = "Number of the chosen bars"
    n_bars = model.input("n_bars", meaning, enough, slider=(1, 20, 1), integer=True, rare=True, role="bars")
    area = n_bars * pi * d_bar**2 / 4
    A_s = model.input("A_s", "Tension bars", area, "mm²", slider=(0, 8000, 10))

    A_s_req, A_s_min = model.variables("A_s_req A_s_min")
    model.say(A_s, "Needed {A_s_req}. Take {n_bars}Ø{d_bar:mm}, {A_s}.", when=A_s_req >= A_s_min)
    model.say(A_s, "Needed {A_s_min}, the least steel. Take {n_bars}Ø{d_bar:mm}, {A_s}.", when=A_s_req < A_s_min)

    used = (abs(A_s - area) <= SAME_AREA * area, "other bars were given")
    side_by_side, stacked = (2 * c_side + row_width(count, d_bar, s_min) for count in (n_bars, ceil(n_bars / 2)))
    one_row = side_by_side <= b
    rows = cases((one_row, side_by_side, "one row"), otherwise=(stacked, "two rows"))
    b_bars = model.step("b_bars", "Width that the chosen bars need", rows, "mm", eq=eq, when=used)
    model.verify("u_width", "The chosen bars fit the width", b_bars <= b, eq=eq, when=used, advice=NO_ROOM)
    single, double = _least_axis(d_bar, s_min)
    rows = cases((one_row, single, "one row"), otherwise=(double, "two rows"))
    a_bars = model.step("a_bars", "Least distance from the face to their centre", rows, "mm", when=used, role="cover")
    advice = "Put the centre of the bars at least {a_bars} from the face, or make the section wider."
    model.verify("u_cover", "The chosen bars have their cover", a_bars <= axis, when=used, advice=advice)
    _check_given_bars(model, room, ~used[0] & (A_s > 0), eq)
    has_room = (one_row & (single <= axis)) | (~one_row & (stacked <= b) & (double <= axis))
    fit = has_room & (area >= needed * (1 - 1e-9))
    trial = Solver(best_diameter, *choice.args, equation="a trial of every standard diameter")
    lacking = (~fit | (area > most), "the chosen bars pass")
    model.step("n_fitting", "Standard diameters that have room", trial["fitting"], when=lacking)
    model.step("n_sound", "Those of them that are not too much steel", trial["sound"], when=lacking)
    return ChosenBars(d_bar, n_bars, A_s, area, one_row, fit)


def _check_given_bars(model: Model, room: Room, given: Expr, eq: str) -> None:
    """Bars such as 4Ø20 are checked as they are. Of a bare area, we can only ask whether any bars could fit."""
    A_s, c_side, s_min = model.variables("A_s c_side s_min")
    meaning = "Number of the bars given as A_s (0: not known)"
    n_s = model.input("n_s", meaning, 0, slider=(0, 20, 1), integer=True, rare=True, role="bars")
    model.count_of["A_s"] = "n_s"
    counted = (given & (n_s > 0), "the number of the bars is not given")
    d_s = model.step("d_s", "Mean diameter of the given bars", sqrt(4 * A_s / (pi * n_s)), "mm", when=counted)
    rule = "the standard diameter that packs this area most tightly into two rows"
    packed = cases(
        (n_s > 0, row_width(ceil(n_s / 2), d_s, s_min), "the given bars, in two rows"),
        otherwise=(Solver(narrowest, A_s, s_min, room.axis, equation=rule)["width"], "any bars of this area"),
    )
    other = (given, "the chosen bars are used")
    b_least = model.step("b_least", "Least width that the given bars need", packed, "mm", eq=eq, when=other)
    inside = room.b - 2 * c_side
    meaning = "The given bars can fit between the side covers"
    model.verify("u_room", meaning, b_least <= inside, eq=eq, when=other, advice=NO_ROOM)
    single, double = _least_axis(d_s, s_min)
    model.warn(
        counted[0] & (row_width(n_s, d_s, s_min) > inside) & (double > room.axis),
        "The {n_s} bars need two rows, and the outer row then has less cover than its diameter or 20 mm. "
        "Measure the effective depth to the centre of both rows.",
        redraws=False,
    )
    model.warn(
        counted[0] & (single > room.axis),
        "Bars of {d_s} have less cover here than their diameter or 10 mm. Check the effective depth.",
        redraws=False,
    )


def suggest_bars(model: Model, bars: ChosenBars, most: Expr, buildable: Expr) -> None:
    """Name the chosen bars only where they pass every check, and otherwise say what stands in the way.

    `most` is the area that the given compression bars allow. With more of those, the chosen bars need `A_sc_use`,
    and `buildable` says that the section can hold that much.
    """
    n_fitting, n_sound = model.variables("n_fitting n_sound")
    sound = bars.area <= most
    model.verdict(
        bars.fit & sound & bars.one_row, "Bars that give the needed area: {n_bars} bars of {d_bar}, in one row.", ""
    )
    model.verdict(
        bars.fit & sound & ~bars.one_row,
        "Bars that give the needed area: {n_bars} bars of {d_bar}, in two rows. "
        "The effective depth must then be measured to the centre of both rows.",
        "",
    )
    model.remark(
        bars.fit & (n_sound <= 0) & buildable,
        "No standard bars pass every check as the section stands. With compression bars of A_sc = {A_sc_use}, "
        "{n_bars} bars of {d_bar} do.",
    )
    model.remark(
        (n_fitting <= 0) | (bars.fit & (n_sound <= 0) & ~buildable),
        "No standard bars give the needed area and pass every check. Make the section larger, or put the centre of "
        "the bars further from the face.",
    )
