"""When the beam has failed. A smeared model does not fall apart by itself, so each end is a stated criterion.

Each is measured over a length of the beam, as a laboratory would measure it, so that it depends little on the mesh.

- Concrete crushes: the top face shortens by 0.0035 over a length h. For the part of that length that lies
  under a plate or a falling moment, 0.02·b/c is added (the term of Corley, 1966).
  The limit of 0.0035 also holds for the depth under a plate.
- Diagonal crack: the beam grows deeper, between a support and a load, by the opening at which a crack passes no
  more tension, 5.14·G_f/R_bt (Hordijk, 1991), plus the stretch of a stirrup at yield, h_0·R_sw/E. Stirrups below
  the least ratio of EN 1992-1-1, 0.08·√R_b/R_sw, count in proportion. A load nearer than 2.5·h_0 to the support is
  then still carried by an arch, up to 2.5·h_0/c times the load at that opening (Zsutty, 1971).
- Bars rupture: a composite bar reaches its strength anywhere.
- Bars yield: steel stretches by 0.025 over a length h, the limit of SP 63.13330.

The diagonal criterion is our own combination of these published values. It also ends some beams with very few
bars that fail in bending: `Run.failure` names those.
"""

import math
from enum import IntEnum

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.mechanics.smeared.assembly import State
from rcwidgets.mechanics.smeared.beam import Beam
from rcwidgets.mechanics.smeared.mesh import Mesh

CRUSHING_STRAIN = 0.0035
STEEL_STRAIN = 0.025
FREE_OPENING = 5.14
ARCH_WITHIN = 2.5


class Failure(IntEnum):
    BARS_YIELD = 0
    BARS_RUPTURE = 1
    CONCRETE_CRUSHES = 2
    DIAGONAL_CRACK = 3


def opening_limit(beam: Beam) -> float:
    """The growth in depth that counts as a diagonal crack."""
    concrete, stirrup = beam.concrete, beam.stirrup
    counted = min(beam.rho_w * stirrup.R / (0.08 * math.sqrt(concrete.R_b)), 1.0)
    return FREE_OPENING * concrete.G_f / concrete.R_bt + counted * beam.h_0 * stirrup.R / stirrup.E


class Criteria:
    """The gauges on one beam. `record` each accepted step, because the arch depends on the load at cracking."""

    def __init__(self, beam: Beam, mesh: Mesh) -> None:
        self.beam = beam
        self.mesh = mesh
        self._opening_limit = opening_limit(beam)
        self._arch = max(ARCH_WITHIN * beam.h_0 / beam.c, 1.0)
        self._before_opening = 0.0  # The greatest load before the diagonal crack reached its limit.
        self._opening = 0.0
        self._F = 0.0
        edge = beam.c + beam.bearing / 2
        between_plates = np.minimum(mesh.x + beam.h / 2, beam.L - edge) - np.maximum(mesh.x - beam.h / 2, edge)
        falling = 1 - np.maximum(between_plates, 0) / beam.h
        self._crushing = CRUSHING_STRAIN + 0.02 * min(beam.b, beam.h) / beam.c * falling

    def used(self, state: State, F: float) -> Array:
        """The share of each criterion that is used up, in the order of `Failure`."""
        beam, mesh = self.beam, self.mesh
        bar = beam.bars[0].bar
        shares = np.zeros(len(Failure))
        if bar.brittle:
            ruptures = [state.bar_stress[k].max() / layer.bar.R for k, layer in enumerate(beam.bars)]
            shares[Failure.BARS_RUPTURE] = max(ruptures)
        else:
            stretch = np.append(np.cumsum(-state.bar_strain[0, ::-1] * mesh.dx)[::-1], 0)
            shares[Failure.BARS_YIELD] = self._over_gauge(stretch).max() / STEEL_STRAIN
        along_top = -self._over_gauge(state.u[2 * mesh.nodes[:, -1]]) / self._crushing
        under_plates = -self._growth(state).min() / beam.h / CRUSHING_STRAIN
        shares[Failure.CONCRETE_CRUSHES] = max(along_top.max(), under_plates)
        opening = self.opening(state)
        if self._arch > 1 and opening > 0:
            opening = min(opening, max(F / (self._arch * self._at_opening(opening, F)), self._arch_lost(F)))
        shares[Failure.DIAGONAL_CRACK] = opening
        return shares

    def opening(self, state: State) -> float:
        """The greatest growth in depth between the end of the beam and the load, as a share of its limit."""
        return float(self._growth(state)[self.mesh.x <= self.beam.c].max() / self._opening_limit)

    def record(self, state: State, F: float) -> None:
        opening = self.opening(state)
        self._before_opening = self._at_opening(opening, F)
        self._opening = max(self._opening, opening)
        self._F = F

    def _at_opening(self, opening: float, F: float) -> float:
        if self._opening >= 1:
            return self._before_opening
        if opening > 1:
            F = self._F + (F - self._F) * (1 - self._opening) / (opening - self._opening)
        return max(self._before_opening, F)

    def _arch_lost(self, F: float) -> float:
        """Reaches 1 when the load has fallen to 80 % of that at which the crack opened."""
        return 0.8 * self._before_opening / max(F, 1e-9) if self._opening >= 1 else 0.0

    def _growth(self, state: State) -> Array:
        return state.u[2 * self.mesh.nodes[:, -1] + 1] - state.u[2 * self.mesh.nodes[:, 0] + 1]

    def _over_gauge(self, along: Array) -> Array:
        """The mean strain over a length h round each node, from displacements that are zero at midspan."""
        x, half = self.mesh.x, self.beam.h / 2
        whole = np.append(x, self.beam.L - x[-2::-1]), np.append(along, -along[-2::-1])
        return (np.interp(x + half, *whole) - np.interp(x - half, *whole)) / self.beam.h
