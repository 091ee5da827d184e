"""A section of any outline with its compressed zone, for the pictures of bending in two planes; and typed bars."""

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.bar_notation import read_bars
from rcwidgets.plotting.chart import Chart

MOST_BARS_DRAWN = 60


def _compressed_part(corners: Floats, strains: Floats) -> Floats:
    """The polygon, with its corners as rows, cut off where the strain is zero."""
    kept = []
    for here, there, now, then in zip(corners, np.roll(corners, -1, 0), strains, np.roll(strains, -1), strict=True):
        if now > 0:
            kept.append(here)
        if (now > 0) != (then > 0):
            kept.append(here + (there - here) * now / (now - then))
    return np.reshape(kept, (-1, 2))


def draw_outline(view: Chart, rings: list[Floats], bars: Floats, plane: tuple[float, float, float] | None) -> None:
    """`rings` are the outline and its holes, as rows of x and y; `bars` has rows of x, y and diameter.

    `plane` is the strain at the origin, the curvature, and the angle from the top to the compressed side.
    """
    view.polygon(*rings[0].T)
    pulled = np.zeros(len(bars), dtype=bool)
    if plane:
        eps_0, kappa, angle = plane
        towards = np.array([np.sin(angle), np.cos(angle)])
        pulled = eps_0 + kappa * bars[:, :2] @ towards < 0
        strains = eps_0 + kappa * rings[0] @ towards
        if strains.max() > 0:
            view.polygon(*_compressed_part(rings[0], strains).T, colour="compression", opacity=0.3, edge="none")
    for hole in rings[1:]:
        view.polygon(*hole.T, colour="white")
    if plane and strains.min() < 0 < strains.max():
        along = np.array([towards[1], -towards[0]])
        cut = _compressed_part(rings[0], strains)
        places = cut[np.abs(eps_0 + kappa * cut @ towards) < 1e-9 * np.ptp(strains)] @ along
        margin = 0.08 * np.ptp(rings[0], axis=0).max()
        ends = np.outer([places.min() - margin, places.max() + margin], along) - eps_0 / kappa * towards
        view.line(*ends.T, colour="ink", dashes="--", weight=1.2, fit=False)
    for chosen, colour in (~pulled, "steel"), (pulled, "tension"):
        if chosen.any():
            view.circle(*bars[chosen].T, colour=colour)


def draw_typed_bars(view: Chart, typed: str, left: float, width: float, level: float) -> bool:
    """Bars such as '2Ø25+1Ø18' across a width. False if an area was not given as bars, or as too many to draw."""
    sizes = read_bars(typed).in_a_row(width) if typed else []
    if drawn := 0 < len(sizes) <= MOST_BARS_DRAWN:
        view.circle(left + (np.arange(len(sizes)) + 0.5) * width / len(sizes), level, sizes)
    return drawn
