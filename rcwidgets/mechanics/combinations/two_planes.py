"""A section with steel on all four faces, checked under N and both moments at once, over all combinations.

Every combination is listed, with its moments magnified for slenderness. The plane-section solver is too slow for them
all, so they are sorted into boxes. The section is symmetric about both axes: at one N a larger moment never helps, and
as N grows the moment that is carried rises to one peak and falls. So no load in a box is worse than both of the
corners that have its largest moments, and a box is passed over when those two do not beat the worst load found.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array, Mask
from rcwidgets.mechanics.combinations.criteria import Member
from rcwidgets.mechanics.combinations.listing import Indices
from rcwidgets.mechanics.combinations.rules import Variants
from rcwidgets.mechanics.combinations.search import Combination, Combinations
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.outline import Outline, PlacedBars, box
from rcwidgets.mechanics.outline_capacity import axial_range, utilisation
from rcwidgets.mechanics.stress_block import BlockSection

MAX_CHECKED = 2_500_000
_BATCH = 400
_SEEDS = 2
# Four bars to a face, from corner to corner, as shares of the distance from the centre to a corner bar.
_X = np.array([-1, 1, -1, 1, -1 / 3, 1 / 3, -1 / 3, 1 / 3, -1, 1, -1, 1])
_Y = np.array([-1, -1, 1, 1, -1, -1, 1, 1, -1 / 3, -1 / 3, 1 / 3, 1 / 3])


class Checked(NamedTuple):
    """The governing combination, its other moment before magnifying, and its utilisation, which may be inf."""

    combination: Combination
    M_y: float
    utilisation: float
    buckles: bool


class Check:
    """One station with A_s on each face of width b, and A_s_y on each of the other two.

    `loads` has a column of N, |M_x| and |M_y| for each combination, with the moments magnified.
    """

    def __init__(self, along: Variants, across: Variants, rules: str, member: Member, A_s: float, A_s_y: float) -> None:
        self.A_s, self.A_s_y = A_s, A_s_y
        self._along = [Combinations(cases, rules) for cases in along]
        self._across = [Combinations(cases, rules) for cases in across]
        self.count = sum(combinations.count for combinations in self._along)
        if self.count > MAX_CHECKED:
            raise self._along[0].listing.too_many(MAX_CHECKED // len(self._along))
        forces, self.brief = _every(self._along)
        M_y = member.turned.magnified(_every(self._across)[0], A_s_y) if self._across else np.zeros(self.count)
        self.loads = np.stack([forces[0], member.magnified(forces, A_s), M_y])

    def at(self, place: int, value: float) -> Checked:
        buckles = bool(np.isinf(self.loads[:, place]).any())
        starts = np.cumsum([0, *(combinations.count for combinations in self._along)])
        variant = int(np.searchsorted(starts, place, side="right")) - 1
        place -= starts[variant]
        M_y = self._across[variant].at(place).M if self._across else 0.0
        return Checked(self._along[variant].at(place), M_y, value, buckles)


def _every(variants: Sequence[Combinations]) -> tuple[Array, Mask]:
    forces, brief = zip(*(combinations.every() for combinations in variants), strict=True)
    return np.concatenate(forces, axis=1), np.concatenate(brief)


def utilisations(member: Member, rows: Array) -> tuple[Array, Array]:
    """For rows of N, M_x, M_y, R_b, A_s and A_s_y: the utilisation, and −1 or 1 where N alone is too much."""
    found = []
    for start in range(0, len(rows), _BATCH):
        N, M_x, M_y, R_b, A_s, A_s_y = rows[start : start + _BATCH].T
        area = (np.outer(abs(_Y) == 1, A_s) + np.outer(abs(_X) == 1, A_s_y)) / 4
        x, y = _X * (member.b / 2 - member.a), _Y * (member.h / 2 - member.a)
        bars = PlacedBars(x, y, area, elastic_plastic(member.R_s, member.E_s))
        section = Outline(box(member.b, member.h), bilinear_concrete(R_b), bars)
        N_min, N_max = axial_range(section)
        found.append([utilisation(section, N, M_x, M_y, symmetric=True), 1.0 * (N_max < N) - (N_min > N)])
    values, beyond = np.concatenate(found, axis=1)
    return values, beyond


class _Box(NamedTuple):
    """Some combinations of one check, all with one strength of concrete."""

    check: int
    places: Indices
    R_b: float


def _likely_worst(member: Member, check: Check, of: _Box) -> Indices:
    """A guess from the stress block. It only makes the search quicker."""
    N, *moments = check.loads[:, of.places]
    guess = np.zeros(len(N))
    for plane, M, area in zip((member, member.turned), moments, (check.A_s, check.A_s_y), strict=True):
        block = BlockSection(plane.b, plane.h, plane.a, of.R_b, plane.R_s, plane.E_s)
        steel = area + (check.A_s + check.A_s_y - area) / 2
        guess += (M / np.maximum(block.moment(N, steel, steel), 1.0)) ** 1.5
    return of.places[np.argpartition(-guess, min(_SEEDS, len(N) - 1))[:_SEEDS]]


def _halves(member: Member, loads: Array, of: _Box) -> list[_Box]:
    """Cut across the side that matters most. Of equal loads one is kept."""
    if len(of.places) == 1:
        return [of]
    inside = loads.take(of.places, axis=1)
    low, high = inside.min(axis=1), inside.max(axis=1)
    side = int(((high - low) * [0.3, 1 / member.h, 1 / member.b]).argmax())
    if high[side] - low[side] <= 1e-12 * abs(high[side]):
        return [of._replace(places=of.places[:1])]
    lower = inside[side] <= (low[side] + high[side]) / 2
    return [of._replace(places=of.places[half]) for half in (lower, ~lower)]


def _corners(loads: Array, of: _Box) -> tuple[Array, Array]:
    inside = loads.take(of.places, axis=1)
    high = inside.max(axis=1)
    return np.array([inside[0].min(), high[1], high[2]]), high


def worst_in_two_planes(member: Member, checks: Sequence[Check]) -> list[Checked]:
    """The governing combination of each check. They are searched side by side, to share the calls of the solver."""
    best, where = np.full(len(checks), -np.inf), np.zeros(len(checks), dtype=int)
    boxes: list[_Box] = []
    for number, check in enumerate(checks):
        strengths, buckled = member.strength(check.brief), np.isinf(check.loads).any(axis=0)
        if buckled.any():
            best[number], where[number] = np.inf, np.where(buckled, check.loads[0], -np.inf).argmax()
        else:
            boxes += [_Box(number, np.flatnonzero(strengths == R_b), R_b) for R_b in np.unique(strengths)]
    seeds = [
        of._replace(places=np.array([place])) for of in boxes for place in _likely_worst(member, checks[of.check], of)
    ]
    while boxes:
        for _ in range(2):
            boxes = [half for of in boxes for half in _halves(member, checks[of.check].loads, of)]
        singles = seeds + [of._replace(places=one) for of in boxes if len(of.places) < 3 for one in of.places[:, None]]
        boxes, seeds = [of for of in boxes if len(of.places) >= 3], []
        asked = [(of, checks[of.check].loads[:, of.places[0]]) for of in singles]
        asked += [(of, corner) for of in boxes for corner in _corners(checks[of.check].loads, of)]
        rows = [(*load, of.R_b, checks[of.check].A_s, checks[of.check].A_s_y) for of, load in asked]
        values, beyond = utilisations(member, np.array(rows))
        for of, value in zip(singles, values, strict=False):
            if value > best[of.check]:
                best[of.check], where[of.check] = value, of.places[0]
        # Towards either end of the range of N the utilisation has no bound, so a box that spans an end is kept.
        spans = np.ptp(beyond[len(singles) :].reshape(-1, 2), axis=1) > 0
        bounds = np.where(spans, np.inf, values[len(singles) :].reshape(-1, 2).max(axis=1))
        boxes = [of for of, bound in zip(boxes, bounds, strict=True) if bound > best[of.check]]
    return [check.at(int(place), float(value)) for check, place, value in zip(checks, where, best, strict=True)]
