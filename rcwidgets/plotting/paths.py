"""Shapes as the data of SVG paths. Their unit is a tenth of a pixel: whole numbers are short and quick to write."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rcwidgets.core.arrays import Floats
from rcwidgets.plotting.geometry import Box

FINE = 10
FAR = 1e6  # pixels; what lies beyond is drawn there
MANY = 600  # points; of more, those that fall on the same spot are left out
HATCH_PITCH = 24  # pixels between the lines of a single '/'


def _star(points: int, inner: float) -> list[tuple[float, float]]:
    angles = [math.pi * corner / points for corner in range(2 * points)]
    return [
        ((inner if n % 2 else 1.1) * math.sin(a), -(inner if n % 2 else 1.1) * math.cos(a))
        for n, a in enumerate(angles)
    ]


_ARM = [(-1 / 3, -1), (1 / 3, -1), (1 / 3, -1 / 3)]
_PLUS = [corner for turn in (1, 1j, -1, -1j) for corner in (complex(*point) * turn for point in _ARM)]
# The outlines of markers, in radii.
_MARKERS: dict[str, list[list[tuple[float, float]]]] = {
    "s": [[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]],
    "^": [[(0, -1), (1, 1), (-1, 1)]],
    "v": [[(0, 1), (1, -1), (-1, -1)]],
    "<": [[(-1, 0), (1, 1), (1, -1)]],
    ">": [[(1, 0), (-1, 1), (-1, -1)]],
    "D": [[(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)]],
    "d": [[(0, -1.3), (0.8, 0), (0, 1.3), (-0.8, 0)]],
    "P": [[(z.real, z.imag) for z in _PLUS]],
    "X": [[(z.real, z.imag) for z in (corner * (0.75 + 0.75j) for corner in _PLUS)]],
    "*": [_star(5, 0.42)],
    "x": [[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]],
    "+": [[(-1, 0), (1, 0)], [(0, 1), (0, -1)]],
    "|": [[(0, 1), (0, -1)]],
    "_": [[(-1, 0), (1, 0)]],
}


def fine(pixels: float) -> int:
    return round(pixels * FINE)


def _whole(places: ArrayLike) -> NDArray[np.int64]:
    return np.rint(np.clip(places, -FAR, FAR) * FINE).astype(np.int64)


def _through(points: NDArray[np.int64]) -> str:
    return f"M{points[0, 0]} {points[0, 1]}l{_written((points[1:] - points[:-1]).ravel().tolist())}"


def _written(numbers: list[int]) -> str:
    return " ".join(map(str, numbers)).replace(" -", "-")


def curve(x: Floats, y: Floats) -> str:
    """NaN makes a gap."""
    places = np.column_stack([x.ravel(), y.ravel()])
    known = np.isfinite(x + y).ravel()
    points = _whole(np.where(known[:, None], places, 0))
    if len(points) > MANY:
        moved = np.abs(np.diff(points // 5, axis=0)).sum(axis=1) > 0
        kept = np.r_[True, moved[:-1] | moved[1:], True]
        points, known = points[kept], known[kept]
    if known.all():
        return _through(points) if len(points) > 1 else ""
    starts, steps = points.tolist(), np.diff(points, axis=0).ravel().tolist()
    gaps = pairwise([-1, *np.flatnonzero(~known).tolist(), len(points)])
    stretches = ((starts[gap + 1], steps[2 * gap + 2 : 2 * end - 2]) for gap, end in gaps if end - gap > 2)
    return "".join(f"M{a} {b}l{_written(rest)}" for (a, b), rest in stretches)


def outlines(x: Floats, y: Floats) -> list[str]:
    """A closed path for each row."""
    rows = np.stack(np.atleast_2d(x, y), -1)
    known = np.isfinite(rows.sum(axis=2))
    points = _whole(np.where(known[..., None], rows, 0))
    if known.all() and rows.shape[1] > 1:
        points[:, 1:] = np.diff(points, axis=1)
        return [f"M{a} {b}l{_written(rest)}z" for a, b, *rest in points.reshape(len(rows), -1).tolist()]
    return [_through(row[kept]) + "z" if kept.sum() > 1 else "" for row, kept in zip(points, known, strict=True)]


def circles(x: Floats, y: Floats) -> str:
    """Arcs in the place of each row of points round a circle."""
    boxes = np.column_stack([x.min(1), (y.min(1) + y.max(1)) / 2, np.ptp(x, axis=1) / 2, np.ptp(y, axis=1) / 2])
    return "".join(
        f"M{left} {level}a{a} {b} 0 1 0 {2 * a} 0a{a} {b} 0 1 0 {-2 * a} 0z"
        for left, level, a, b in _whole(boxes[np.isfinite(boxes).all(axis=1)]).tolist()
    )


def segments(*ends: tuple[float, float, float, float]) -> str:
    return "".join(f"M{fine(x)} {fine(y)}L{fine(to_x)} {fine(to_y)}" for x, y, to_x, to_y in ends)


def rectangle(box: Box) -> str:
    return f"M{fine(box.left)} {fine(box.top)}H{fine(box.right)}V{fine(box.bottom)}H{fine(box.left)}z"


def _spots(x: Floats, y: Floats, radius: float) -> NDArray[np.int64]:
    points = _whole(np.column_stack([x, y]))
    if len(points) <= MANY:
        return points
    spots = points // fine(max(radius / 2, 1)) @ [1 << 32, 1]
    return points[np.sort(np.unique(spots, return_index=True)[1])]


def dots(x: Floats, y: Floats, radius: float) -> str:
    """Strokes so short that their round ends make dots."""
    return "".join(f"M{a} {b}h1" for a, b in _spots(x, y, radius).tolist())


def markers(x: Floats, y: Floats, marker: str, radius: float) -> str:
    points = _spots(x, y, radius)
    if marker not in _MARKERS:
        r = fine(radius / 2 if marker == "." else radius)
        return "".join(f"M{a - r} {b}a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0z" for a, b in points.tolist())
    drawn = []
    for outline in _MARKERS[marker]:
        corners = _whole(np.multiply(outline, radius))
        rest = _through(corners).partition("l")[2]
        drawn += [f"M{a} {b}l{rest}z" for a, b in (points + corners[0]).tolist()]
    return "".join(drawn)


def hatching(x: Floats, y: Floats, hatch: str, within: Box) -> tuple[str, str, float]:
    """The lines inside the polygons; and the lines along which dots lie, with their pitch.

    They are cut to the outline here, for an SVG pattern needs an id, and ids clash when a page holds many pictures.
    """
    corners = np.atleast_2d(x) + 1j * np.atleast_2d(y)
    corners = corners[np.isfinite(corners).all(axis=1)]
    families = {45: "/xX", -45: "\\xX", 0: "-+", 90: "|+"}
    counts = {angle: sum(map(hatch.count, signs)) for angle, signs in families.items()}
    lines = "".join(_cut(corners, angle, HATCH_PITCH / n, within) for angle, n in counts.items() if n)
    dotted = sum(map(hatch.count, ".oO*"))
    pitch = HATCH_PITCH / max(dotted, 1)
    return lines, _cut(corners, 45, pitch, within) if dotted else "", pitch


def _cut(corners: NDArray[np.complex128], angle: float, pitch: float, within: Box) -> str:
    turn = np.exp(1j * math.radians(angle))
    seen = [(complex(*within.at(a, b)) * turn).imag for a in (0, 1) for b in (0, 1)]
    levels = np.arange(min(seen), max(seen), pitch)[:, None]
    drawn = []
    for start in corners * turn:
        end = np.roll(start, -1)
        row, edge = np.nonzero((start.imag <= levels) != (end.imag <= levels))
        share = (levels[row, 0] - start.imag[edge]) / (end - start).imag[edge]
        crossings = start[edge] + share * (end - start)[edge]
        crossings = crossings[np.lexsort((crossings.real, row))] / turn
        ends = _whole(np.column_stack([crossings.real, crossings.imag])).reshape(-1, 4)
        drawn += [f"M{a} {b}l{c - a} {d - b}" for a, b, c, d in ends.tolist()]
    return "".join(drawn)


def cells(x: Floats, y: Floats, shade: NDArray[np.int64]) -> dict[int, str]:
    """The cells of each shade, for a grid with these edges. Like neighbours in a row are joined; −1 is left out."""
    across, down = _whole(x), _whole(y)
    changes = np.diff(shade, axis=1, prepend=-2, append=-2) != 0
    row, first = np.nonzero(changes[:, :-1])
    last = np.nonzero(changes[:, 1:])[1] + 1
    runs = np.column_stack(
        [shade[row, first], across[first], down[row], across[last] - across[first], np.diff(down)[row]]
    )
    drawn: dict[int, list[str]] = {}
    for number, left, top, width, height in runs[runs[:, 0] >= 0].tolist():
        drawn.setdefault(number, []).append(f"M{left} {top}h{width}v{height}h{-width}z")
    return {number: "".join(parts) for number, parts in drawn.items()}
