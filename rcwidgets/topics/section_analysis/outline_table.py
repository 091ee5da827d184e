"""The table of a user's outline, holes and bars: its columns, what it must satisfy, and its shapes."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rcwidgets.declare import Column, Floats, InputError, Mask, Message
from rcwidgets.mechanics.outline import circle

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS = 400
FURTHEST = 1e6  # mm
PARTS = {"outline": ("concrete", "corner", "контур"), "hole": ("void", "отверстие"), "bar": ("steel", "стержень")}
COLUMNS = [
    Column("part", "outline, hole or bar; list the corners of a shape in order", choices=PARTS),
    Column("x", "to the right, from any origin", "mm", at_least=-FURTHEST, at_most=FURTHEST),
    Column("y", "upwards", "mm", at_least=-FURTHEST, at_most=FURTHEST),
    Column("d", "diameter of a bar, or of a round outline or hole", "mm", blank=True, above=0, at_most=FURTHEST),
    Column("number", "tells several holes apart", required=False, blank=True),
]


class Drawing(NamedTuple):
    rings: list[Floats]  # the outline and then the holes, as rows of x and y
    bars: Floats  # rows of x, y and diameter


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _sides(ring: Floats) -> Floats:
    return np.roll(ring, -1, axis=0) - ring


def _distances(points: Floats, ring: Floats) -> Floats:
    """From each point (rows) to each side (columns)."""
    sides, offsets = _sides(ring), points[:, None] - ring
    shares = np.clip((offsets * sides).sum(axis=-1) / (sides**2).sum(axis=-1), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * sides, axis=-1)


def _inside(points: Floats, ring: Floats) -> Mask:
    rays = ring - points[:, None]
    following = np.roll(rays, -1, axis=1)
    return np.abs(np.arctan2(_cross(rays, following), (rays * following).sum(axis=-1)).sum(axis=1)) > np.pi


def _sides_cross(first: Floats, second: Floats) -> bool:
    def straddles(ring: Floats, other: Floats) -> Mask:
        lean = _cross(_sides(ring)[:, None], other - ring[:, None])
        return lean * np.roll(lean, -1, axis=1) < -1e-6

    return bool(np.any(straddles(first, second) & straddles(second, first).T))


def _ring(rows: pd.DataFrame) -> Floats:
    row = rows.index[0]
    points = rows[["x", "y"]].to_numpy(dtype=float)
    if rows["d"].notna().any():
        if len(rows) > 1:
            raise InputError(
                Message(
                    "Row {row}: the shape that starts here has a diameter, so it is a circle and takes one row. "
                    "Leave 'd' empty at corners.",
                    row=row,
                )
            )
        return points + np.transpose(np.array(circle(rows["d"].iloc[0])))
    ring = points[np.linalg.norm(_sides(points), axis=1) > 1e-9]  # the first corner may be repeated at the end
    if len(ring) < 3:
        raise InputError(
            Message(
                "Row {row}: the shape that starts here needs three corners or more, or a diameter 'd' for a circle.",
                row=row,
            )
        )
    touches = (_distances(ring, ring) < 1e-6).sum(axis=1) > 2
    if _sides_cross(ring, ring) or touches.any():
        raise InputError(
            Message(
                "Row {row}: the shape that starts here crosses itself. List its corners in order, and give each hole "
                "its own 'number'.",
                row=row,
            )
        )
    return ring


def _meet(first: Floats, second: Floats) -> bool:
    nearest = min(_distances(first, second).min(), _distances(second, first).min())
    return nearest < 1e-6 or _sides_cross(first, second)


def _holes(rows: pd.DataFrame, outline: Floats) -> list[Floats]:
    round_ones, corners = rows[rows["d"].notna()], rows[rows["d"].isna()]
    groups = [round_ones.loc[[number]] for number in round_ones.index]
    groups += [group for _, group in corners.groupby("number", dropna=False)]
    holes = {group.index[0]: _ring(group) for group in groups}
    for number, hole in holes.items():
        if _meet(hole, outline) or not _inside(hole, outline).all():
            raise InputError(
                Message("Row {row}: the hole that starts here must lie wholly inside the outline.", row=number)
            )
    for (one, first), (other, second) in combinations(holes.items(), 2):
        if _meet(first, second) or _inside(first, second).any() or _inside(second, first).any():
            raise InputError(
                Message("Rows {one} and {other}: the holes that start here overlap.", one=one, other=other)
            )
    return list(holes.values())


def _bars(rows: pd.DataFrame, rings: list[Floats]) -> Floats:
    if rows["d"].isna().any():
        raise InputError(Message("Row {row}, column 'd': a bar needs its diameter.", row=rows["d"].isna().idxmax()))
    bars = rows[["x", "y", "d"]].to_numpy(dtype=float)
    centres, radii = bars[:, :2], bars[:, 2] / 2
    embedded = sum(_inside(centres, ring).astype(int) for ring in rings) == 1
    covered = np.min([_distances(centres, ring).min(axis=1) for ring in rings], axis=0) >= radii - 1e-6
    if not np.all(embedded & covered):
        raise InputError(
            Message("Row {row}: this bar is not inside the concrete.", row=rows.index[np.argmin(embedded & covered)])
        )
    overlaps = np.triu(np.linalg.norm(centres[:, None] - centres, axis=-1) < 0.99 * (radii[:, None] + radii), 1)
    if overlaps.any():
        one, other = rows.index[np.argwhere(overlaps)[0]]
        raise InputError(Message("Rows {one} and {other}: these two bars overlap.", one=one, other=other))
    return bars


def read(table: pd.DataFrame) -> Drawing:
    if len(table) > MOST_ROWS:
        raise InputError(Message("The table has {n} rows; the limit is {most}.", n=len(table), most=MOST_ROWS))
    corners, holes, bars = (table[table["part"] == part] for part in PARTS)
    if corners.empty or bars.empty:
        raise InputError("The table needs the rows of an outline, and at least one bar.")
    outline = _ring(corners)
    rings = [outline, *_holes(holes, outline)]
    return Drawing(rings, _bars(bars, rings))
