"""A section bent in its plane of symmetry: its geometry, and the forces for a plane of strain.

Units are N, mm and MPa. Depths are measured down from the top face. Compression is positive for force, strain
and stress. A positive moment or curvature compresses the top face. Moments, and the strain `eps_0`, are taken
at the centroid of the gross concrete section: strain = eps_0 + kappa · (section.centroid − depth).

    concrete, steel = bilinear_concrete(19.5), elastic_plastic(350)
    bars = [Bars(1473, depth=40, law=steel), Bars(1473, depth=560, law=steel)]
    column = rectangle(400, 600, concrete, bars)
    beam = tee(b=400, h=600, b_f=1200, h_f=120, concrete=concrete, bars=bars)
    attacked = rectangle(400, 600, concrete, bars, shells=[(25, bilinear_concrete(8))])
    topped = Section([Zone(400, 0, 100, bilinear_concrete(30)), Zone(400, 100, 600, concrete)], bars)

    N, M = column.forces(eps_0=0.0005, kappa=np.linspace(0, 1e-5, 50))
    D_11, D_13, D_33 = column.secant_stiffness(0.0005, 1e-5)

Any dimension or law parameter may be an array, one value per case, and everything broadcasts as in NumPy.
`section_capacity` finds ultimate and cracking moments and the N-M diagram; `section_equilibrium` finds the
state under N and M and the moment-curvature curve.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, reduce, wraps
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.laws import Law, Values, case_shape, positive, require
from rcwidgets.mechanics.limit_planes import NO_LIMIT, Limit, LimitPlanes, WhollyCompressed
from rcwidgets.mechanics.roots import Array, column


class Zone:
    """A rectangle of one concrete between two depths. Zones at the same depth lie side by side: widths add."""

    def __init__(self, width: ArrayLike, top: ArrayLike, bottom: ArrayLike, law: Law) -> None:
        self.width = positive("width", width, zero=True)
        self.top = positive("top", top, zero=True)
        self.bottom = positive("bottom", bottom, zero=True)
        self.law = law
        case_shape(self.width, self.top, self.bottom)
        require(self.bottom >= self.top, "bottom", self.bottom, Message("at or below the top of its zone"))
        self.area = self.width * (self.bottom - self.top)


class Bars:
    """A layer of bars: their total area, and the depth of their centres. The area may be zero."""

    def __init__(self, area: ArrayLike, depth: ArrayLike, law: Law) -> None:
        self.area = positive("area", area, zero=True)
        self.depth = positive("depth", depth)
        self.law = law


class Stiffness(NamedTuple):
    """Secant stiffnesses: M = D_11·kappa + D_13·eps_0 and N = D_13·kappa + D_33·eps_0."""

    D_11: Array
    D_13: Array
    D_33: Array


@dataclass(frozen=True)
class Part:
    """What is integrated: an area spread evenly over `y` ± `half`, with `y` up from the centroid."""

    law: Law
    area: Array  # Negative for the concrete that bars displace.
    y: Array
    half: Values = 0.0


class Section:
    """Zones of concrete and layers of bars. Bars displace the last listed zone that reaches their depth.

    `h`, `area` and `centroid` (a depth) describe the gross concrete; `shape` is that of the cases.
    """

    def __init__(self, zones: Sequence[Zone], bars: Sequence[Bars] = ()) -> None:
        if not zones:
            raise InputError("A section needs at least one zone of concrete.", "zones")
        self.zones, self.bars = tuple(zones), tuple(bars)
        laws = [zone.law for zone in zones] + [layer.law for layer in bars]
        self.shape = case_shape(
            *(zone.area for zone in zones),
            *(value for layer in bars for value in (layer.area, layer.depth)),
            *(np.empty(law.shape) for law in laws),
        )
        self.softens = any(law.softens for law in laws)
        self.area = positive("concrete area", sum(zone.area for zone in zones))
        self.h = reduce(np.maximum, (zone.bottom for zone in zones))
        highest = reduce(np.minimum, (zone.top for zone in zones))
        require(highest == 0, "top", highest, Message("0 for the highest zone, since depths start at the top face"))
        self.centroid = sum(zone.area * (zone.top + zone.bottom) for zone in zones) / (2 * self.area)
        steel = sum(layer.area for layer in bars)
        require(steel < self.area, "area", steel, Message("less than the concrete's, over all bars"))

        self.concrete_parts = [
            Part(z.law, z.area, self.centroid - (z.top + z.bottom) / 2, (z.bottom - z.top) / 2) for z in zones
        ]
        self.bar_parts = [Part(layer.law, layer.area, self.centroid - layer.depth) for layer in bars]
        holes = [hole for layer in bars for hole in self._holes(layer)]
        parts = self.concrete_parts + self.bar_parts + holes
        self._strips = [(part, self._edges(part.law)) for part in parts if np.any(part.half)]
        self._points = [part for part in parts if not np.any(part.half)]

    def strain(self, eps_0: ArrayLike, kappa: ArrayLike, depth: ArrayLike) -> Array:
        """The strain at `depth`."""
        return np.asarray(eps_0) + np.asarray(kappa) * (self.centroid - np.asarray(depth))

    def lever(self, _angle: Array, /, *place: ArrayLike) -> Array:
        """How far the depth `place` lies above the centroid."""
        (depth,) = place
        return np.asarray(self.centroid - np.asarray(depth))

    def limits(
        self, rule: WhollyCompressed | None = None, *, uncracked: bool = False, rising: bool = False
    ) -> LimitPlanes:
        """With `uncracked`, cracking is a limit too; with `rising`, so is the start of any falling branch."""
        upper: list[Limit] = []
        lower: list[Limit] = []
        inside = 1 - 1e-12  # Keeps rounding from carrying a fibre over a jump in its law.
        for parts, push, pull in (
            (self.concrete_parts, "concrete", "concrete tension"),
            (self.bar_parts, "bar compression", "bar tension"),
        ):
            for part in parts:
                upper += _limit(push, part.law.eps_cu, part)
                lower += _limit(pull, part.law.eps_tu, part)
                if uncracked and parts is self.concrete_parts:
                    lower += _limit("cracking", part.law.eps_cr * inside, part)
                if rising:
                    upper += _limit("peak", part.law.eps_peak * inside, part)
        whole = Limit("unlimited", NO_LIMIT, self.centroid - self.h / 2, self.h / 2)
        return LimitPlanes((*upper, whole), (*lower, whole), self.centroid - self.h, self.centroid, rule=rule)

    def forces(self, eps_0: ArrayLike, kappa: ArrayLike) -> tuple[Array, Array]:
        """N and M for a plane of strain. Limit strains are not checked here."""
        eps, curvature = self._plane(eps_0, kappa)
        N = M = np.zeros(())
        for part, edges in self._strips:
            u, weights, strains = _quadrature(part, edges, eps, curvature, part.law.gauss_points)
            weights *= part.law.function(strains)
            force = weights.sum(axis=0) * part.area
            u *= weights
            N, M = N + force, M + force * part.y + u.sum(axis=0) * np.sign(curvature) * (part.area * part.half)
        for part in self._points:
            force = part.law.function(eps + curvature * part.y) * part.area
            N, M = N + force, M + force * part.y
        return N, M

    def secant_stiffness(self, eps_0: ArrayLike, kappa: ArrayLike) -> Stiffness:
        """The moments of the secant modulus σ/ε. An unstrained fibre has its initial modulus in compression."""
        eps, curvature = self._plane(eps_0, kappa)
        totals = np.zeros((3, *eps.shape))
        for part, edges in self._strips:
            # σ/ε is not a polynomial even where σ is.
            u, weights, strains = _quadrature(part, edges, eps, curvature, max(24, part.law.gauss_points))
            y = part.y + u * np.sign(curvature) * part.half
            stiffness = _secant(part.law, strains) * weights * part.area
            totals += [(stiffness * y**power).sum(axis=0) for power in (2, 1, 0)]
        for part in self._points:
            stiffness = _secant(part.law, eps + curvature * part.y) * part.area
            totals += [stiffness * part.y**power for power in (2, 1, 0)]
        return Stiffness(*totals)

    @cached_property
    def force_scale(self) -> Array:
        """A force of the order of the section's strength, against which residuals are judged."""
        parts = self.concrete_parts + self.bar_parts
        strains = column(np.array([-1e-3, 1e-4, 1e-3]), len(self.shape))
        return np.asarray(sum(np.abs(part.law.function(strains)).max(axis=0) * part.area for part in parts))

    def _plane(self, eps_0: ArrayLike, kappa: ArrayLike) -> tuple[Array, Array]:
        eps, curvature = np.asarray(eps_0, dtype=float), np.asarray(kappa, dtype=float)
        if self.shape or eps.shape != curvature.shape:
            eps = np.broadcast_to(eps, np.broadcast_shapes(eps.shape, curvature.shape, self.shape))
        return eps, curvature

    def _holes(self, layer: Bars) -> list[Part]:
        holes = []
        placed = np.zeros((), dtype=bool)
        for zone in reversed(self.zones):
            inside = (zone.top <= layer.depth) & (layer.depth <= zone.bottom) & (zone.area > 0) & ~placed
            placed = placed | inside
            if inside.any():
                # A hole at a point would make N jump as the concrete there cracks or spalls, and leave some
                # loads with no equilibrium. Such a hole is a thin slot of the same area instead.
                half = layer.area * self.h / (2 * self.area) if zone.law.softens else 0.0
                holes.append(Part(zone.law, -layer.area * inside, self.centroid - layer.depth, half))
        require(placed & (layer.depth < self.h), "depth", layer.depth, Message("inside the concrete"))
        return holes

    @staticmethod
    def _edges(law: Law) -> Array:
        return np.sort(np.broadcast_arrays(-np.inf, *law.breakpoints, np.inf), axis=0)


def rectangle(
    b: ArrayLike, h: ArrayLike, concrete: Law, bars: Sequence[Bars] = (), shells: Sequence[tuple[ArrayLike, Law]] = ()
) -> Section:
    """A rectangle. `shells` are (thickness, law) pairs from the outside in, on all four sides, round `concrete`.

    Shells that meet in the middle leave no core. Bars displace the innermost concrete at their depth.
    """
    width, height = positive("b", b), positive("h", h)
    case_shape(width, height, *(thickness for thickness, _ in shells))
    top, bottom = np.zeros(()), height
    zones = []
    for thickness, law in shells:
        t = np.minimum(positive("thickness", thickness, zero=True), np.minimum(width, bottom - top) / 2)
        inner_top, inner_bottom = top + t, np.maximum(bottom - t, top + t)
        zones += [Zone(width, top, inner_top, law), Zone(width, np.minimum(inner_bottom, bottom), bottom, law)]
        zones.append(Zone(2 * t, inner_top, inner_bottom, law))
        width, top, bottom = width - 2 * t, inner_top, inner_bottom
    return Section([*zones, Zone(width, top, bottom, concrete)], bars)


def tee(
    b: ArrayLike, h: ArrayLike, b_f: ArrayLike, h_f: ArrayLike, concrete: Law, bars: Sequence[Bars] = ()
) -> Section:
    """A T-section of overall height `h` and web width `b`, with a flange `b_f` by `h_f` at the top."""
    web, height = positive("b", b), positive("h", h)
    flange, thickness = positive("b_f", b_f), positive("h_f", h_f, zero=True)
    case_shape(web, height, flange, thickness)
    require(flange >= web, "b_f", flange, Message("at least the web width b"))
    require(thickness <= height, "h_f", thickness, Message("at most the height h"))
    return Section([Zone(flange, 0, thickness, concrete), Zone(web, thickness, height, concrete)], bars)


def built_once(build: Callable[..., Section]) -> Callable[..., Section]:
    """Decorates a builder of sections, so that a single case is built once for all its steps and its picture."""
    remembered = lru_cache(maxsize=4)(build)

    @wraps(build)
    def section(*values: Array, **options: bool) -> Section:
        if any(np.size(value) != 1 for value in values):
            return build(*values, **options)
        return remembered(*(np.asarray(value).item() for value in values), **options)

    return section


def _limit(name: str, strain: Values, part: Part) -> list[Limit]:
    present = np.where(part.area > 0, strain, np.inf)
    return [Limit(name, present, part.y, part.half)] if np.isfinite(present).any() else []


@cache
def _gauss(points: int, pieces: int) -> tuple[Array, Array]:
    """Matrices that turn the ends of adjoining pieces of [−1, 1] into Gauss points, and weights that sum to 1."""
    x, w = np.polynomial.legendre.leggauss(points)
    start, end = np.eye(pieces, pieces + 1), np.eye(pieces, pieces + 1, 1)
    nodes = np.kron(start, (1 - x[:, None]) / 2) + np.kron(end, (1 + x[:, None]) / 2)
    return nodes, np.kron(end - start, w[:, None] / 4).astype(np.float64)


def _quadrature(part: Part, edges: Array, eps_0: Array, kappa: Array, points: int) -> tuple[Array, Array, Array]:
    """Gauss points between the law's breakpoints: places in [−1, 1] in order of rising strain, weights, strains."""
    middle, spread = eps_0 + kappa * part.y, np.abs(kappa) * part.half
    edges = edges.reshape(edges.shape[:1] + (1,) * (middle.ndim + 1 - edges.ndim) + edges.shape[1:])
    ends = (edges - middle) / (spread + 1e-200)  # A uniform strain then falls wholly into one piece.
    ends = np.minimum(np.maximum(ends, -1.0, out=ends), 1.0, out=ends).reshape(len(edges), -1)
    nodes, weights = _gauss(points, len(edges) - 1)
    shape = (len(nodes), *middle.shape)
    u = (nodes @ ends).reshape(shape)
    return u, (weights @ ends).reshape(shape), middle + spread * u


def _secant(law: Law, strain: Array) -> Array:
    strain = np.where(np.abs(strain) < 1e-11, np.where(strain < 0, -1e-11, 1e-11), strain)
    return law.function(strain) / strain
