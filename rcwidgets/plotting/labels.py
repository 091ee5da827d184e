"""The words inside a chart. Each stands where its author put it, unless that hides other words or a curve."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.plotting.chart import NAMED_COLOURS, Mark
from rcwidgets.plotting.colours import INK, PAPER, on_paper
from rcwidgets.plotting.frame import Frame, beside, side_of
from rcwidgets.plotting.geometry import Box, Place
from rcwidgets.plotting.lettering import Label, Words

# What a place costs, in square pixels of hidden words.
MOVE, INKED, PUSHED = 12, 4, 3  # each step from the author's choice; a sample of a curve; a pixel to get into view
SAMPLE_EVERY = 4  # pixels of a curve

Choice = tuple[float, Words, Box]  # with its steps from the author's choice


@dataclass(frozen=True)
class Note:
    """A label, and the point that it speaks of."""

    label: Label
    point: Place


def notes_of(frame: Frame) -> list[Note]:
    chart = frame.chart
    marks = [mark for mark in chart.marks if mark.style.get("text")]
    if not marks:
        return []
    ink = np.empty((2, 0)) if chart.is_sketch else _ink(frame)
    bottom = frame.box.bottom + (4 if chart.is_sketch else 0)
    top = frame.box.top - (6 if chart.title else 9)
    left, right = (frame.column.left + 2 if chart.is_sketch else frame.box.left + 2), frame.column.right - 2
    room = Box(left, top, (frame.box.right if chart.z else right) - left, bottom - top)
    notes: list[Note] = []
    # Words on the thing itself have the least freedom, and those of a rule the most.
    for mark in sorted(marks, key=lambda mark: (mark.kind != "text", any(side_of(mark.style.get("where", ""))))):
        if (point := _point(frame, mark)) is None:
            continue
        words = frame.words_of(mark)
        choices = (
            _round_a_point(words, point, side_of(mark.style["where"]))
            if mark.kind == "text"
            else _along_a_rule(words, point, frame.box, mark.kind == "hline")
        )
        words, box = _cheapest(choices, room, [note.label.box.shrunk(-1, 1) for note in notes], ink)
        colour = on_paper(mark.style["colour"])
        halo = not chart.is_sketch and colour != PAPER and words.rotation % 90 == 0
        notes.append(Note(Label(words, box, INK if colour == NAMED_COLOURS["grey"] else colour, halo), point))
    return notes


def _point(frame: Frame, mark: Mark) -> Place | None:
    """None if it is out of sight."""
    x = float(frame.across(mark.x[0])) if mark.x.size else frame.box.left
    y = float(frame.down(mark.y[0])) if mark.y.size else frame.box.top
    return (x, y) if (frame.column if frame.chart.is_sketch else frame.box).holds(x, y) else None


def _cheapest(choices: Iterator[Choice], room: Box, taken: list[Box], ink: Floats) -> tuple[Words, Box]:
    best: tuple[float, Words, Box] | None = None
    for steps, words, wanted in choices:
        if best and best[0] <= MOVE * steps:
            continue
        box = wanted.moved_into(room)
        cost = MOVE * steps + PUSHED * (abs(box.left - wanted.left) + abs(box.top - wanted.top))
        if words.rotation % 90 == 0:  # slanted words fill little of their box
            cost += sum(60 + 3 * area for other in taken if (area := box.overlap(other)))
            if ink.size:
                x, y = ink
                hidden = (x > box.left) & (x < box.right) & (y > box.top + 1) & (y < box.bottom - 1)
                cost += INKED * min(int(hidden.sum()), 20)
        if best is None or cost < best[0]:
            best = cost, words, box
        if words.rotation % 90:
            break
    assert best
    return best[1:]


def _round_a_point(words: Words, point: Place, side: tuple[int, int]) -> Iterator[Choice]:
    right, up = side
    yield 0, words, (wanted := beside(words, point, side))
    if right or up:
        for other in ((a, b) for b in (1, -1, 0) for a in (1, -1, 0) if (a or b) and (a, b) != side):
            turned = replace(words, lean=(1 - other[0]) / 2)
            yield 2 + abs(other[0] - right) + abs(other[1] - up), turned, beside(turned, point, other)
    if not words.rotation and " " in words.text:
        narrow = words.wrapped(0.62 * wanted.width, split_words=False)
        yield 3, narrow, beside(narrow, point, side)
    for shift in (0.4, 0.8, 1.2, 2, 3):
        for sign in (-1, 1) if up >= 0 else (1, -1):
            yield 5 + 3 * shift, words, replace(wanted, top=wanted.top + sign * shift * 1.2 * words.size)


def _along_a_rule(words: Words, point: Place, plot: Box, level: bool) -> Iterator[Choice]:
    if level:
        up = -1 if point[1] < plot.at(0, 0.85)[1] else 1
        for steps, (share, right) in enumerate(((0, 1), (1, -1), (0.5, 0), (0.25, 0), (0.75, 0))):
            for more, side in enumerate((up, -up)):
                yield steps + 1.5 * more, words, beside(words, (plot.at(share, 0)[0], point[1]), (right, side), 1.5)
        return
    right = -1 if point[0] > plot.at(0.6, 0)[0] else 1
    for steps, (share, up) in enumerate(((1, -1), (0.9, -1), (0, 1), (0.78, -1), (0.12, 1), (0.5, 0))):
        for more, side in enumerate((right, -right)):
            room = plot.right - point[0] if side > 0 else point[0] - plot.left
            turned = replace(words, lean=(1 - side) / 2).wrapped(max(room - 6, 70), split_words=False)
            box = beside(turned, (point[0], plot.at(0, share)[1]), (side, up), 3)
            yield steps + 1.5 * more + len(turned.lines) - len(words.lines), turned, box


def _ink(frame: Frame) -> Floats:
    """Samples of the curves and the points, as a row of x and a row of y."""
    box, samples = frame.box, [np.empty((2, 0))]
    for mark in frame.chart.marks:
        if mark.kind not in ("line", "points") or not mark.x.size:
            continue
        x, y = frame.across(mark.x.ravel()), frame.down(mark.y.ravel())
        if mark.kind == "points":
            samples += [np.array([x[:500] + a, y[:500] + b]) for a, b in ((-3, -3), (3, -3), (-3, 3), (3, 3))]
            continue
        lengths = np.hypot(np.diff(x), np.diff(y))
        along = np.r_[0, np.cumsum(np.where(np.isfinite(lengths), np.minimum(lengths, 2 * box.width), 0))]
        at = np.linspace(0, along[-1], min(int(along[-1] / SAMPLE_EVERY), 1000))
        samples.append(np.array([np.interp(at, along, x), np.interp(at, along, y)]))
    return np.hstack(samples)
