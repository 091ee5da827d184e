"""A designed beam: its elevation with the bars, two sections, and its resistance over the envelope."""

from dataclasses import replace

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.case import Case
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.numbers import format_number
from rcwidgets.parts.members import cutoffs, diagrams
from rcwidgets.parts.members.bar_list import BarSet, axes_of, cut_length, main_bars, resistance, written
from rcwidgets.parts.members.diagrams import Seen
from rcwidgets.parts.members.layout import LETTERS, SIDES, shear_name, span_title, support_title
from rcwidgets.parts.members.reinforcement import GAPS
from rcwidgets.plotting.picture import Axis, Chart, Picture

ALONG = Axis("Along the beam", "m", keep_unit=True, zero=False)
MOMENT = Axis("Moment, sagging down", "kN·m", flip=True)
COLOURS = {"bottom": "compression", "top": "tension"}
WIDE = 4.2  # the long charts, as a multiple of a section's width
SMALL = 8.5
MOST_DRAWN = 80


def draw(result: Case) -> Picture:
    """All of it in one picture, for the panel."""
    seen = Seen(result)
    sets = main_bars(seen)
    picture = Picture("The bars along the member, its most loaded sections, and its resistance over the envelope.", 185)
    _elevation(picture, seen, sets)
    _section(picture, seen, sets, "top")
    picture.new_row(245)
    _resistance(picture, seen, sets)
    _section(picture, seen, sets, "bottom")
    return picture


def elevation(result: Case) -> Picture:
    picture = Picture("The member with its bars drawn out, and their lengths in mm. Heights are not to scale.", 215)
    _elevation(picture, seen := Seen(result), main_bars(seen))
    return picture


def sections(result: Case) -> Picture:
    picture = Picture("The sections under the greatest moments, each with its bars in tension.", 240, 620)
    sets = main_bars(seen := Seen(result))
    for face in dict.fromkeys(bars.face for bars in sets):
        _section(picture, seen, sets, face)
    return picture


def resistance_diagram(result: Case) -> Picture:
    picture = Picture("The moment that the bars resist, over the envelope.")
    _resistance(picture, seen := Seen(result), main_bars(seen))
    return picture


def _ends(seen: Seen) -> tuple[float, float]:
    left, right = (seen[f"L_{side}"] if seen[side] == "cantilever" else seen["t"] / 2 for side in SIDES)
    return -left, axes_of(seen)[-1] + right


def _apart(lines: list[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    """Many lines as one mark."""
    x, y = (np.concatenate([np.r_[line[axis], np.nan] for line in lines]) for axis in (0, 1))
    return x, y


def _elevation(picture: Picture, seen: Seen, sets: list[BarSet]) -> None:
    """Heights are not to scale. The bars are drawn out above and below, each set at a level of its own."""
    axes, (first, last) = axes_of(seen), _ends(seen)
    unit = (last - first) / 62
    view = picture.sketch("", WIDE, (first - 4.4 * unit, last + 1.2 * unit), (-7.4 * unit, 8 * unit))
    view.rectangle(first, 0, last - first, 3 * unit)
    wide = max(seen["t"], 0.5 * unit) / 2
    view.polygon(
        np.add.outer(axes, [-wide, wide, wide, -wide]), np.tile([0, 0, -unit, -unit], (len(axes), 1)), colour="grey"
    )
    for letter, axis in zip(LETTERS, axes, strict=False):
        view.text(axis, -unit, letter, "below", size=SMALL)
    if seen["member"] != "slab":
        _stirrups(view, seen, axes, unit)
    for face, sign, base in (("bottom", -1, -3.1 * unit), ("top", 1, 3.8 * unit)):
        own = [bars for bars in sets if bars.face == face]
        lines = []
        for bars in own:
            # Neighbours may lap, so every other one lies a little further out.
            odd = (int(bars.tag) if face == "bottom" else LETTERS.index(bars.tag)) % 2
            y = base + sign * unit * (0.25 * odd + 2.1 * (bars.which == "short"))
            start, end = max(bars.start, first), min(bars.end, last)
            hooks = [
                -sign * 0.7 * unit * (beyond > -seen["cover"] + 1) for beyond in (first - bars.start, bars.end - last)
            ]
            lines.append((np.array([start, start, end, end]), y + np.array([hooks[0], 0, 0, hooks[1]])))
            length = "" if len(axes) > 5 else f", {cut_length(bars.end - bars.start):.0f}"
            where = "above" if face == "top" else "below"
            view.text((start + end) / 2, y, bars.written + length, where, colour=COLOURS[face], size=SMALL)
        if lines:
            view.line(*_apart(lines), colour=COLOURS[face], dashes="-", weight=1.8)


def _stirrups(view: Chart, seen: Seen, axes: Floats, unit: float) -> None:
    places = []
    for span, (start, end) in enumerate(zip(axes, axes[1:], strict=False), 1):
        close, wide = seen[f"s_w_{span}"], seen[f"s_mid_{span}"]
        left, right = (seen[f"l_v_{shear_name(span, side)[2:]}"] for side in SIDES)
        middle = max(end - start - left - right, 0)
        stretches = np.cumsum([0, min(left, end - start), middle, max(min(right, end - start - left), 0)])
        counts = np.r_[0, np.cumsum(np.diff(stretches) / (close, wide, close))]
        places.append(
            start + np.interp(np.linspace(0, counts[-1], min(int(seen[f"n_w_{span}"]), 300)), counts, stretches)
        )
        spacings = (close, wide, close) if middle and wide > close else (close,)
        apart = "/".join(map(format_number, spacings[: 2 if len(axes) > 5 else 3]))
        words = f"Ø{format_number(seen[f'd_sw_{span}'])}@{apart}"
        view.text((start + end) / 2, 2.2 * unit, words, size=SMALL)
    for side, axis, sign in zip(SIDES, axes[[0, -1]], (-1, 1), strict=True):
        if seen.has(f"n_w_{side}"):
            places.append(
                axis + sign * np.linspace(0, seen[f"L_{side}"] - seen["cover"], min(int(seen[f"n_w_{side}"]), 300))
            )
    x = np.concatenate(places)
    # Only their lower halves are drawn, since the words stand above.
    view.line(
        np.repeat(x, 3), np.tile([0.2 * unit, 1.5 * unit, np.nan], len(x)), colour="steel", dashes="-", weight=0.6
    )


def _shifted(x: Floats, M: Floats, by: float) -> Floats:
    """The greatest moment within this distance."""
    near = np.where(np.abs(x[:, None] - x) <= by, M, 0).max(1)
    return np.max([near, np.interp(x - by, x, M), np.interp(x + by, x, M)], axis=0)


def _resistance(picture: Picture, seen: Seen, sets: list[BarSet]) -> None:
    batch, (first, last) = seen.batch("M_rest_1"), _ends(seen)
    chart = picture.chart("", replace(ALONG, limits=(first / 1e3, last / 1e3)), MOMENT, WIDE)
    x, M, _ = diagrams.along(batch)
    sagging, hogging = np.maximum(M.max(1), 0), np.maximum(-M.min(1), 0)
    if seen["method"] == "coefficients":
        chart.line(
            *_apart([(x / 1e3, sagging / 1e6), (x / 1e3, -hogging / 1e6)]),
            "elastic",
            colour="grey",
            dashes=":",
            weight=1.1,
        )
        plastic = cutoffs.by_coefficients(batch, cutoffs.Levels.of(batch))
        starts = axes_of(seen)[:-1] + plastic.inset[0][0]
        x, M, _ = diagrams.in_spans(plastic.sagging, starts)
        sagging, hogging = np.maximum(M[:, 0], 0), np.maximum(-diagrams.in_spans(plastic.hogging, starts).M[:, 0], 0)
    chart.band(x / 1e3, -hogging / 1e6, sagging / 1e6, "envelope", colour="grey", opacity=0.3)
    if seen["a_l"] > 0:
        outer = (first, 1, "left"), (last, -1, "right")  # behind the face of a pinned end, only the anchorage counts
        clear = np.clip(x, *(end + sign * seen["t"] * (seen[side] == "pinned") for end, sign, side in outer)) == x
        shifted = [
            (x[clear] / 1e3, sign * _shifted(x, M, seen["a_l"])[clear] / 1e6)
            for sign, M in ((1, sagging), (-1, hogging))
        ]
        chart.line(*_apart(shifted), "shifted", colour="ink", dashes="--", weight=0.9)
    corners = [
        x for bars in sets for x in (bars.start, bars.start + bars.anchorage, bars.end - bars.anchorage, bars.end)
    ]
    x = np.unique(np.clip(np.r_[corners, np.linspace(first, last, 120)], first, last))
    for face, sign, label in (("bottom", 1, "bottom bars"), ("top", -1, "top bars")):
        if any(bars.face == face for bars in sets):
            chart.line(x / 1e3, sign * resistance(sets, face, x) / 1e6, label, colour=COLOURS[face], dashes="-")


def _section(picture: Picture, seen: Seen, sets: list[BarSet], face: str) -> None:
    """Where the moment that stretches this face is greatest."""
    tags = [bars.tag for bars in sets if bars.face == face]
    if not tags:
        picture.sketch("", 1, (0, 1), (0, 1))
        return
    tag = max(tags, key=lambda tag: round(seen[f"M_{tag}"]))
    b, h, h_f, cover, d = (seen[name] for name in ("b", "h", "h_f", "cover", f"d_bar_{tag}"))
    half, wing = b / 2, b / 2 + (0.25 * h if h_f else 0)
    left = half if seen["sides"] < 2 else wing
    title = span_title(int(tag)) if face == "bottom" else support_title(LETTERS.index(tag))
    size = max(h, 1.2 * wing)
    view = picture.sketch(title, 1, (-1.1 * wing, 1.1 * wing), (-0.3 * size, h + 0.05 * size))
    view.polygon([-half, half, half, wing, wing, -left, -left, -half], [0, 0, h - h_f, h - h_f, h, h, h - h_f, h - h_f])
    reach, centre = half - cover - d / 2, seen[f"a_{tag}"]
    if seen["member"] == "slab":
        count = min(max(round(b / seen[f"s_bars_{tag}"]), 1), MOST_DRAWN)
        x, y = (np.arange(count) - (count - 1) / 2) * seen[f"s_bars_{tag}"], np.full(count, centre)
    else:
        count, gap = min(int(seen[f"n_bars_{tag}"]), MOST_DRAWN), max(d, GAPS[face])
        rows = [count] if count * d + (count - 1) * gap <= b - 2 * cover else [(count + 1) // 2, count // 2]
        x = np.concatenate([np.linspace(-reach, reach, n) * (n > 1) for n in rows])
        y = centre + np.repeat((np.arange(len(rows)) - (len(rows) - 1) / 2) * (d + gap), rows)
        side, low = half - cover + 4, min(y.min() - d / 2, h / 2) - 4
        for leg in np.linspace(-side, side, min(int(seen["legs"]), MOST_DRAWN))[1:-1]:
            view.line([leg, leg], [low, h - low], colour="steel", dashes="-", weight=0.9)
        view.line(
            [-side, side, side, -side, -side], [low, low, h - low, h - low, low], colour="steel", dashes="-", weight=0.9
        )
    view.circle(x, y if face == "bottom" else h - y, max(d, size / 45), colour=COLOURS[face], edge="none")
    sizes = Message("{b} × {h} mm", b=float(b), h=float(h))
    view.text(0, 0, Listed([written(seen, tag), sizes], between="; "), "below", size=SMALL)
