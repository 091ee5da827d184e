"""The panels' pictures and the workbook's figures."""

from dataclasses import replace

import numpy as np

from rcwidgets.declare import Array, Axis, Chart, Floats, Listed, Message, Picture, Result, format_number
from rcwidgets.parts.members import beam_drawing
from rcwidgets.parts.members.analysis import Batch
from rcwidgets.parts.members.bar_list import bar_list
from rcwidgets.parts.members.beam_drawing import ALONG, MOMENT, SMALL
from rcwidgets.parts.members.diagrams import Curves, Seen, along, axes_of
from rcwidgets.parts.members.layout import LETTERS
from rcwidgets.topics.continuous_beams import analysis, by_eurocode, by_sp63, inclined_moment, topic

for _member in (by_sp63.beam, by_eurocode.beam):
    _member.drawing(beam_drawing.draw)
    _member.listings.append(bar_list)


def _loaded(view: Chart, batch: Batch, pattern: int, unit: float, level: float = 0) -> None:
    """The beam on its supports, with the permanent load in grey and this pattern's live load above it."""
    beam, axes = batch.beam, axes_of(batch)
    on, out = beam.patterns[:, pattern], beam.overhangs
    starts, lengths = np.r_[axes[:-1], -out.L[0, 0], axes[-1]], np.r_[beam.L[0], out.L[0]]
    dead, live = np.r_[beam.dead.w[0], out.dead.w[0]], np.r_[beam.live.w[0], out.live.w[0]]
    scale = 4 * unit / max((dead + live)[lengths > 0].max(), 1e-9)
    x = np.c_[starts, starts + lengths][:, [0, 1, 1, 0]]
    for low, high, colour in ((0 * dead, dead, "grey"), (dead, dead + on * live, "tension")):
        if (shown := (high > low) & (lengths > 0)).any():
            y = level + scale * np.c_[low, low, high, high]
            view.polygon(x[shown], y[shown], colour=colour, opacity=0.45, edge="none")
    places = [
        (axes[i] + a[0, i], beam.dead.P[0, i], on[i] * beam.live.P[0, i]) for a in beam.at for i in range(len(axes) - 1)
    ]
    tips = -out.L[0, 0], axes[-1] + out.L[0, 1]
    places += [(tips[i], out.dead.P[0, i], on[i - 2] * out.live.P[0, i]) for i in (0, 1) if out.L[0, i]]
    for place, G, Q in places:
        if G + Q:
            view.arrow(
                (place, level + (5 + bool(Q)) * unit), (place, level), colour="tension" if Q else "ink", weight=1.1
            )
    view.line(tips, [level, level], colour="ink", dashes="-", weight=2.6)
    fixed = np.array([beam.ends[0] == "fixed", *[False] * (len(axes) - 2), beam.ends[1] == "fixed"])
    for axis, is_fixed, sign in zip(axes, fixed, np.sign(axes - 1), strict=True):
        if is_fixed:
            view.rectangle(axis, level - 1.5 * unit, sign * 0.8 * unit, 3 * unit, colour="steel")
        else:
            view.polygon(axis + np.array([0, 0.8, -0.8]) * unit, level - np.array([0, 1.4, 1.4]) * unit, colour="steel")


def _named(on: Floats) -> Message:
    """The places that carry live load."""
    places = (
        [Message("left")] * int(on[-2])
        + [str(i + 1) for i in np.flatnonzero(on[:-2])]
        + [Message("right")] * int(on[-1])
    )
    return Listed(places, between="+") if places else Message("none")


def _peaks(batch: Batch) -> list[tuple[float, float, int]]:
    """The greatest moment of each span and support: its place, its size, and the pattern that gives it."""
    supports, spans, _ = batch.forces
    axes, found = axes_of(batch), []
    for i, pattern in enumerate(spans.peak[0].argmax(-1)):
        if (M := spans.peak[0, i, pattern]) > 0:
            found.append((axes[i] + spans.summit[0, i, pattern], M, pattern))
    for i, pattern in enumerate(supports[0].argmin(-1)):
        if (M := supports[0, i, pattern]) < 0:
            found.append((axes[i], M, pattern))
    return found


def _moments(chart: Chart, batch: Batch, curves: Curves, own: int | None) -> None:
    x, M = curves.x / 1e3, curves.M / 1e6
    high, low = M.max(1), M.min(1)
    chart.band(x, low, high, "envelope; on each peak, the loaded spans", colour="grey", opacity=0.25)
    peaks = _peaks(batch)
    governing = sorted({pattern for *_, pattern in peaks})
    if governing:
        apart = np.vstack([M[:, governing], np.full(len(governing), np.nan)]).T.ravel()
        chart.line(np.tile(np.r_[x, np.nan], len(governing)), apart, colour="grey", dashes="-", weight=0.6)
    for place, moment, pattern in peaks:
        chart.text(
            place / 1e3,
            moment / 1e6,
            _named(batch.beam.patterns[:, pattern]),
            "below" if moment > 0 else "above",
            size=SMALL,
        )
    room = 0.16 * (high.max() - low.min())
    chart.points(x[0], [high.max() + room, low.min() - room], opacity=0)
    if own is not None:
        chart.line(x, M[:, own], "your pattern", colour="compression", dashes="-", weight=1.3)
        tolerance = 1e-9 * max(np.abs(M).max(), 1e-9)
        touches: Array = (M[:, own] >= high - tolerance) | (M[:, own] <= low + tolerance)
        chart.line(
            x,
            np.where(touches, M[:, own], np.nan),
            "where it makes the envelope",
            colour="tension",
            dashes="-",
            weight=3,
        )


@analysis.beam.drawing
def draw_envelope(result: Result) -> Picture:
    batch = Seen(result).batch("M_1")
    curves, own, axes = along(batch), int(analysis.pattern_of(batch)[0]), axes_of(batch)
    picture = Picture("The beam under your pattern of live load, and its envelopes of shear force and moment.", 170)
    first, last = curves.x[[0, -1]]
    unit = (last - first) / 45
    view = picture.sketch(
        "Your pattern: permanent load in grey", 1.35, (first - 2 * unit, last + 2 * unit), (-4 * unit, 7 * unit)
    )
    _loaded(view, batch, own, unit)
    for letter, axis in zip(LETTERS, axes, strict=False):
        view.text(axis, -1.5 * unit, letter, "below")
    for span, middle in enumerate((axes[1:] + axes[:-1]) / 2, 1):
        view.text(middle, 0, format_number(span), "below", colour="grey")
    across = replace(ALONG, limits=(first / 1e3, last / 1e3))
    chart = picture.chart("", across, Axis("Shear force", "kN"))
    x, V = curves.x / 1e3, curves.V / 1e3
    chart.band(x, V.min(1), V.max(1), colour="grey", opacity=0.25)
    chart.line(x, V[:, own], colour="compression", dashes="-", weight=1.3)
    picture.new_row(270)
    _moments(picture.chart("", across, MOMENT), batch, curves, own)
    return picture


@inclined_moment.end.drawing
def draw_inclined_section(result: Result) -> Picture:
    picture = Picture("The end of a beam with its inclined section, and the moment there against the bars' anchorage.")
    h_0, c, x_0, l_s = (result[name] for name in ("h_0", "c", "x_0", "l_s"))
    first, last, under = min(x_0 - l_s, -x_0) - 0.1 * h_0, x_0 + c + 0.4 * h_0, -0.12 * h_0
    view = picture.sketch("The end of the beam, with its bars straightened", 1.3, y=(-0.8 * h_0, 1.3 * h_0))
    view.rectangle(first, under, last - first, h_0 - under)
    view.line([x_0, x_0 + c], [0, h_0], colour="limit", dashes="--")
    view.line([x_0 - l_s, last], [0, 0], colour="steel", dashes="-", weight=2.6)
    view.arrow((0, -0.6 * h_0), (0, under), "Q", "left")
    view.dimension((x_0, 1.08 * h_0), (x_0 + c, 1.08 * h_0), "c")
    view.dimension((x_0 - l_s, 0.12 * h_0), (x_0, 0.12 * h_0), "l_s")
    view.arrow((x_0, 2 * under), (x_0 + 0.6 * h_0, 2 * under), "N_s", "below", colour="tension")
    chart = picture.chart(
        "Resistance against anchorage", Axis("Length behind the section l_s", "mm"), Axis("Moment", "kN·m")
    )
    lengths = np.linspace(0.02, 1.3, 33) * max(result["l_an"], l_s)
    chart.line(lengths, result.vary("M_s", l_s=lengths)["M_s"] + result["M_sw"], "M_s + M_sw")
    chart.hline(result["M_c"], "M_c")
    chart.here(l_s, result["M_s"] + result["M_sw"])
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A beam of three spans under the two patterns of live load that matter most.", height=250)
    batch = Seen(analysis.beam()).batch("M_1")
    axes, unit = axes_of(batch), 330
    view = picture.sketch(x=(-1000, 29500), y=(-4700, 2000))
    for pattern, level, words in (
        (0b101, 0, "every other span: most sagging in spans 1 and 3"),
        (0b011, -3500, "two neighbours: most hogging at B"),
    ):
        _loaded(view, batch, pattern, unit, level)
        view.text(axes[-1] + unit, level + 2 * unit, words, "right")
        view.text(3000, level + 2.8 * unit, "live load q")
        view.text(15000, level + 0.8 * unit, "permanent load g")
    for letter, axis in zip(LETTERS, axes, strict=False):
        view.text(axis, -3500 - 1.5 * unit, letter, "below")
    for span, axis in enumerate(axes[:-1], 1):
        view.text(axis + 3000, -3500, f"L_{span}", "below")
    return picture


@topic.figure
def redistribution() -> Picture:
    picture = Picture("The envelope of two equal spans, before and after 25 % of redistribution.")
    chart = picture.chart("", ALONG, MOMENT)
    for share, label in ((0, "elastic"), (0.25, "25 % redistributed")):
        x, M, _ = along(Seen(analysis.beam(spans=2, redistribution=share)).batch("M_1"))
        chart.line(np.r_[x, np.nan, x] / 1e3, np.r_[M.max(1), np.nan, M.min(1)] / 1e6, label)
    return picture
