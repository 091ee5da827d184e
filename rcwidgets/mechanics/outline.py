"""A section of any outline, bent in two planes: its geometry, and the forces for a plane of strain.

Units are N, mm and MPa. x runs to the right and y upwards. Compression is positive. A positive M_x compresses the top
and a positive M_y the right side; both are taken about the centroid of the gross concrete.

    concrete, steel = bilinear_concrete(19.5), elastic_plastic(350)
    bars = PlacedBars(x=[-150, 150, 150, -150], y=[-250, -250, 250, 250], area=[491] * 4, law=steel)
    column = Outline(box(400, 600), concrete, bars)
    hollow = Outline(circle(800), concrete, bars, holes=[circle(300)])
    N, M_x, M_y = column.forces(eps_0=0.0005, kappa_x=4e-6, kappa_y=2e-6)

Corners and bars lie along the first axis of their arrays. Any further axes are cases, as are those of the laws.
Green's theorem turns each integral over the area into one along the edges, where Gauss points make it exact.
`section` is the quicker solver for a section that is bent in its plane of symmetry, and takes softening laws too.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import Law, case_shape, positive, require
from rcwidgets.mechanics.limit_planes import NO_LIMIT, Limit, LimitPlanes, WhollyCompressed
from rcwidgets.mechanics.roots import Array, column

CIRCLE_SIDES = 48  # the moments of a circle are then right to about 0.01 %


class Ring(NamedTuple):
    """The corners of a polygon, in order, either way round."""

    x: ArrayLike
    y: ArrayLike


class PlacedBars(NamedTuple):
    """The centres and areas of single bars. An area may be zero."""

    x: ArrayLike
    y: ArrayLike
    area: ArrayLike
    law: Law


def box(b: ArrayLike, h: ArrayLike) -> Ring:
    """A rectangle with its centre at the origin."""
    width, height = np.broadcast_arrays(positive("b", b), positive("h", h))
    return Ring(np.multiply.outer([-0.5, 0.5, 0.5, -0.5], width), np.multiply.outer([-0.5, -0.5, 0.5, 0.5], height))


def circle(diameter: ArrayLike) -> Ring:
    """The regular polygon that has the area of a circle, with its centre at the origin."""
    step = 2 * np.pi / CIRCLE_SIDES
    radius = positive("diameter", diameter) / 2 * np.sqrt(step / np.sin(step))
    angles = step * (np.arange(CIRCLE_SIDES) + 0.5)
    return Ring(np.multiply.outer(np.cos(angles), radius), np.multiply.outer(np.sin(angles), radius))


def along_first(values: ArrayLike, ndim: int) -> Array:
    """Corners or bars, with room after their first axis to broadcast against cases that have `ndim` axes."""
    array = np.asarray(values, dtype=float)
    return array.reshape(array.shape[:1] + (1,) * (ndim + 1 - array.ndim) + array.shape[1:])


class Outline:
    """One concrete within `ring` and outside `holes`, and bars that displace it.

    `area`, `centroid` and `size` describe the gross concrete. Rings must not cross, and bars must lie in the concrete.
    """

    def __init__(self, ring: Ring, concrete: Law, bars: PlacedBars, holes: Sequence[Ring] = ()) -> None:
        if concrete.softens or bars.law.softens or np.isfinite(concrete.eps_tu).any():
            raise InputError("Bending in two planes needs laws whose stress never falls, and no cracking.", "concrete")
        require(np.isfinite(concrete.eps_cu), "eps_cu", concrete.eps_cu, Message("a finite strain"))
        self.concrete = concrete
        self.steel = bars.law
        given = [np.asarray(values, dtype=float) for part in (ring, *holes, bars[:3]) for values in part]
        for values in given:
            require(np.isfinite(values), "coordinate", values, Message("a finite number"))
        shapes = [values.shape[1:] for values in given] + [concrete.shape, bars.law.shape]
        self.shape = case_shape(*(np.broadcast_to(0.0, shape) for shape in shapes))
        rings = [self._edges(ring, 1), *(self._edges(hole, -1) for hole in holes)]
        x_0, y_0, x_1, y_1 = np.concatenate(rings, axis=1)
        cross = x_0 * y_1 - x_1 * y_0
        self.area = cross.sum(axis=0) / 2
        require(self.area > 0, "area", self.area, Message("above zero"))
        x_c = ((x_0 + x_1) * cross).sum(axis=0) / (6 * self.area)
        y_c = ((y_0 + y_1) * cross).sum(axis=0) / (6 * self.area)
        self.centroid = (x_c, y_c)
        self.edges = (x_0 - x_c, y_0 - y_c, x_1 - x_c, y_1 - y_c)
        self.size = 2 * np.hypot(x_0 - x_c, y_0 - y_c).max(axis=0)
        self.bar_x = self._spread(bars.x) - x_c
        self.bar_y = self._spread(bars.y) - y_c
        self.bar_area = self._spread(positive("area", bars.area, zero=True))
        strongest = np.maximum(self.steel.stress(1e-3), -self.steel.stress(-1e-3))
        self.force_scale = concrete.stress(1e-3) * self.area + strongest * self.bar_area.sum(axis=0)
        cuts = np.sort([np.broadcast_to(e, self.shape) for e in (-np.inf, *concrete.breakpoints, np.inf)], axis=0)
        self.cuts = cuts if np.any(concrete.stress(-1.0)) or np.any(cuts[1] > 0) else cuts[1:]
        straight = np.allclose(_bends(concrete, cuts), 0, atol=1e-9)
        self.gauss_points = 2 if straight else concrete.gauss_points + 1

    def forces(self, eps_0: ArrayLike, kappa_x: ArrayLike, kappa_y: ArrayLike) -> tuple[Array, Array, Array]:
        """N, M_x and M_y for the strain eps_0 + kappa_x·y + kappa_y·x. Limit strains are not checked here."""
        eps, about_x, about_y = np.broadcast_arrays(eps_0, kappa_x, kappa_y, np.zeros(self.shape))[:3]
        return Turned(self, np.arctan2(about_y, about_x)).forces(eps, np.hypot(about_x, about_y))

    def lever(self, angle: Array, /, *place: ArrayLike) -> Array:
        """How far the point `place`, x and y from the centroid, lies towards the compressed side."""
        x, y = place
        return np.asarray(np.asarray(y) * np.cos(angle) + np.asarray(x) * np.sin(angle))

    def _spread(self, values: ArrayLike) -> Array:
        return along_first(values, len(self.shape)) + np.zeros(self.shape)

    def _edges(self, ring: Ring, sense: int) -> Array:
        """Each edge's start and end: anticlockwise round concrete, and clockwise round a hole."""
        x, y = self._spread(ring.x), self._spread(ring.y)
        require(len(x) >= 3, "corners", len(x), Message("three or more"))
        x_next, y_next = np.roll(x, -1, axis=0), np.roll(y, -1, axis=0)
        right_way = sense * (x * y_next - x_next * y).sum(axis=0) > 0
        return np.where(right_way, [x, y, x_next, y_next], [x_next, y_next, x, y])


class Turned:
    """The section in axes that follow a neutral axis: u along it, and v across it towards the compressed side.

    At `angle` 0 the top is compressed, and at π/2 the right side. Strains and curvatures may add leading axes.
    """

    def __init__(self, section: Outline, angle: Array) -> None:
        self.section = section
        self.cos, self.sin = np.cos(angle), np.sin(angle)
        self.ndim = max(np.ndim(angle), len(section.shape))
        x_0, y_0, x_1, y_1 = section.edges
        u_0, v_0 = self._turn(x_0, y_0)
        u_1, v_1 = self._turn(x_1, y_1)
        slope = (u_1 - u_0) / np.where(v_1 == v_0, np.inf, v_1 - v_0)
        self._edges = (u_0, v_0, v_1, slope)
        self.top, self.bottom = v_0.max(axis=0), v_0.min(axis=0)
        self.bar_u, self.bar_v = self._turn(section.bar_x, section.bar_y)

    def limits(self, rule: WhollyCompressed | None = None) -> LimitPlanes:
        """The most compressed corner crushes, or the most stretched bar breaks."""
        section = self.section
        present = along_first(section.bar_area, self.ndim) > 0
        lowest_bar = np.where(present, self.bar_v, np.inf).min(axis=0, initial=np.inf)
        reinforced = np.isfinite(lowest_bar)
        stretch = np.where(reinforced, np.minimum(section.steel.eps_tu, NO_LIMIT), NO_LIMIT)
        push = Limit("concrete", section.concrete.eps_cu, self.top)
        pull = Limit("bar tension", stretch, np.where(reinforced, lowest_bar, self.bottom))
        return LimitPlanes((push,), (pull,), self.bottom, self.top, rule=rule, crushing=push.strain)

    def axial(self, eps_0: Array, kappa: Array) -> Array:
        """N alone, which is all that a search along the limit planes needs."""
        return self._concrete(eps_0, kappa)[0].sum(axis=(0, 1, 2)) + self._bars(eps_0, kappa).sum(axis=0)

    def forces(self, eps_0: Array, kappa: Array) -> tuple[Array, Array, Array]:
        """N, M_x and M_y for the strain eps_0 + kappa·v, with kappa ≥ 0."""
        strips, u, v = self._concrete(eps_0, kappa)
        bars = self._bars(eps_0, kappa)
        every = (0, 1, 2)
        across = (strips * v).sum(axis=every) + (bars * along_first(self.bar_v, bars.ndim - 1)).sum(axis=0)
        along = (strips * u).sum(axis=every) / 2 + (bars * along_first(self.bar_u, bars.ndim - 1)).sum(axis=0)
        N = strips.sum(axis=every) + bars.sum(axis=0)
        return N, across * self.cos - along * self.sin, across * self.sin + along * self.cos

    def _turn(self, x: Array, y: Array) -> tuple[Array, Array]:
        x, y = along_first(x, self.ndim), along_first(y, self.ndim)
        return x * self.cos - y * self.sin, y * self.cos + x * self.sin

    def _bars(self, eps_0: Array, kappa: Array) -> Array:
        section = self.section
        ndim = max(self.ndim, np.ndim(eps_0))
        strain = eps_0 + kappa * along_first(self.bar_v, ndim)
        net = section.steel.function(strain) - section.concrete.function(strain)
        return net * along_first(section.bar_area, ndim)

    def _concrete(self, eps_0: Array, kappa: Array) -> tuple[Array, Array, Array]:
        """Forces σ·u·dv and their places, by Gauss point, piece of the law and edge."""
        section = self.section
        ndim = max(self.ndim, np.ndim(eps_0))
        u_0, v_0, v_1, slope = (along_first(values, ndim) for values in self._edges)
        levels = (along_first(section.cuts, ndim) - eps_0) / (kappa + 1e-200)  # a uniform strain falls in one piece
        levels = np.minimum(np.maximum(levels, self.bottom), self.top)[:, None]
        start = np.minimum(np.maximum(v_0, levels[:-1]), levels[1:])
        length = np.minimum(np.maximum(v_1, levels[:-1]), levels[1:]) - start
        nodes, weights = _gauss(section.gauss_points, start.ndim)
        v = start + length * nodes
        u = u_0 + slope * (v - v_0)
        return section.concrete.function(eps_0 + kappa * v) * u * (length * weights), u, v


@cache
def _gauss(points: int, ndim: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return column((nodes + 1) / 2, ndim), column(weights / 2, ndim)


def _bends(law: Law, cuts: Array) -> Array:
    """How far the middle of each piece of a law lies from its chord."""
    ends = np.clip(cuts, -law.eps_cu, law.eps_cu)
    return law.stress((ends[1:] + ends[:-1]) / 2) - (law.stress(ends[1:]) + law.stress(ends[:-1])) / 2
