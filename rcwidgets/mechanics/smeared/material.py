"""The laws of concrete and bars, with the one set of parameters that every beam gets.

| What | Value | From |
|---|---|---|
| Crack | Rotates with the principal strain; unloads to the origin | Rots, 1988 |
| Tensile strength, modulus, strain at the peak | From the mean strength | EN 1992-1-1:2004, table 3.1 |
| Poisson's ratio | 0, as for cracked concrete | EN 1992-1-1:2004, 3.1.3 |
| Fracture energy | 0.073·R_b^0.18 N/mm | fib Model Code 2010, 5.1.5.2 |
| Softening in tension | Exponential, over the element's width across the crack | Bažant and Oh, 1983 |
| Compression | Linear to R_b/3, then two parabolas; 250 times the fracture energy | Nakamura and Higai, 2001 |
| Weakening of struts by cracks | 1/(0.8 + 170·ε_1) | Vecchio and Collins, 1986 |
| ... but not below | 0.4 | Rijkswaterstaat's guidelines, RTD 1016-1 |
| Tension between cracks | R_bt/(1 + √(500·ε_1)), up to what the bars can add | Collins and Mitchell, 1991 |
| Steel | Hardens by 5 % up to a strain of 0.025 | EN 1992-1-1:2004, annex C, class A |

The calculator `fe-beam` derives the strengths, the modulus and the energies, so that a user can overrule each.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array

E_STEEL = 200_000.0
WEAKEST_STRUT = 0.4
HARDENING = 0.05
HARDENED_AT = 0.025
# A point with no stiffness at all would leave its nodes loose.
LEAST_STIFFNESS = 1e-7


@dataclass(frozen=True)
class Concrete:
    """Strengths, modulus, and the energies that a unit area takes to crack (`G_f`) and to crush (`G_c`).

    `plain` gives the laws of Alimov (2021): linear softening, no tension between cracks and no weakened struts.
    """

    R_b: float
    R_bt: float
    E: float
    G_f: float
    G_c: float
    plain: bool = False

    @property
    def eps_cr(self) -> float:
        return self.R_bt / self.E

    @property
    def eps_0(self) -> float:
        """The shortening at the peak. The parabola needs at least 4/3 of the elastic strain."""
        return max(min(0.0007 * self.R_b**0.31, 0.0028), 4 * self.R_b / (3 * self.E))

    def softening(self, strain: Array, band: Array | float) -> Array:
        """The stress past cracking. The area under the whole law is G_f/band."""
        tail = np.maximum(self.G_f / (self.R_bt * band) - self.eps_cr / 2, 1e-3 * self.eps_cr)
        opened = (strain - self.eps_cr) / tail
        return self.R_bt * (np.maximum(1 - opened / 2, 0) if self.plain else np.exp(-np.minimum(opened, 50)))

    def between_cracks(self, strain: Array) -> Array:
        """The mean tension that bond leaves in the concrete round the bars."""
        return self.R_bt / (1 + np.sqrt(500 * strain))

    def compression(self, shortening: Array, band: Array | float) -> Array:
        """The size of the stress beyond R_b/3. The area under the falling branch is G_c/band."""
        beyond = shortening - self.eps_0
        rising = 2 / 3 / (self.eps_0 - self.R_b / (3 * self.E)) ** 2
        falling = (band * self.R_b / (1.5 * self.G_c)) ** 2
        return self.R_b * np.maximum(1 - np.where(beyond < 0, rising, falling) * beyond**2, 0)


@dataclass(frozen=True)
class Bar:
    """Steel that yields at `R`, or a `brittle` composite that is elastic. Its rupture at `R` is in `failure`."""

    R: float
    E: float = E_STEEL
    brittle: bool = False

    def stress(self, strain: Array, plastic: Array) -> Array:
        """`plastic` is the strain that stays on unloading, as of the last step."""
        if self.brittle:
            return self.E * strain
        yields_at = self.R / self.E
        slope = HARDENING * self.R / max(HARDENED_AT - yields_at, yields_at)
        limit = self.R + np.minimum(slope * np.maximum(np.abs(strain) - yields_at, 0), HARDENING * self.R)
        return np.maximum(np.minimum(self.E * (strain - plastic), limit), -limit)


class Reached(NamedTuple):
    """The greatest strains that each point has seen: both principal stretches, and the shortening."""

    first: Array
    second: Array
    shortening: Array


class Points(NamedTuple):
    """The concrete at the integration points. Direction 1 is across the crack, at an angle θ to the beam's axis."""

    eps_1: Array
    eps_2: Array
    sigma_1: Array
    sigma_2: Array
    E_1: Array
    E_2: Array
    cos_2theta: Array
    sin_2theta: Array
    reached: Reached

    def stress(self) -> Array:
        """σ_x, σ_y and τ, along a new first axis."""
        mean = (self.sigma_1 + self.sigma_2) / 2
        radius = self.sigma_1 - mean
        along = radius * self.cos_2theta
        return np.array([mean + along, mean - along, radius * self.sin_2theta])

    def stiffness(self) -> Array:
        """The secant matrix as D_11, D_22, D_33, D_12, D_13, D_23, along a new first axis."""
        # This shear modulus keeps stress and strain coaxial, and needs far fewer iterations than E_1·E_2/(E_1 + E_2).
        coaxial = (self.sigma_1 - self.sigma_2) / (2 * (self.eps_1 - self.eps_2) + 1e-30)
        G = np.clip(coaxial, np.minimum(self.E_1, self.E_2) / 2, np.maximum(self.E_1, self.E_2) / 2)
        cc = (1 + self.cos_2theta) / 2
        ss = 1 - cc
        sc = self.sin_2theta / 2
        mixed = (self.E_1 + self.E_2 - 4 * G) * sc**2
        turned = 2 * G * self.cos_2theta
        return np.array(
            [
                self.E_1 * cc + self.E_2 * ss - mixed,
                self.E_1 * ss + self.E_2 * cc - mixed,
                G + mixed,
                mixed,
                (self.E_1 * cc - self.E_2 * ss - turned) * sc,
                (self.E_1 * ss - self.E_2 * cc + turned) * sc,
            ]
        )


def untouched(concrete: Concrete, shape: tuple[int, ...]) -> Reached:
    """The history of new concrete: the ends of its elastic range."""
    cracks = np.full(shape, concrete.eps_cr)
    return Reached(cracks, cracks, np.full(shape, concrete.R_b / (3 * concrete.E)))


def respond(
    concrete: Concrete, strain: Array, before: Reached, size: tuple[float, float], spare: tuple[Array, Array]
) -> Points:
    """The concrete under ε_x, ε_y and γ, in elements of this `size`.

    `spare` is the stress that bars (along x) and stirrups (along y) can still add at a crack, per area of concrete.
    """
    mean = (strain[0] + strain[1]) / 2
    half_difference = strain[0] - mean + 1e-20
    half_shear = strain[2] / 2
    radius = np.sqrt(half_difference**2 + half_shear**2)
    cos_2theta = half_difference / radius
    eps_1 = mean + radius
    eps_2 = mean - radius
    reached = Reached(
        np.maximum(before.first, eps_1), np.maximum(before.second, eps_2), np.maximum(before.shortening, -eps_2)
    )

    cc = (1 + cos_2theta) / 2
    ss = np.abs(1 - cc)
    band = size[0] * np.sqrt(np.abs(cc)) + size[1] * np.sqrt(ss)
    pull = concrete.softening(reached.first, band)
    push = concrete.compression(reached.shortening, size[0]) / reached.shortening
    weakened = push
    if not concrete.plain:
        bonded = np.minimum(concrete.between_cracks(reached.first), spare[0] * cc + spare[1] * ss)
        pull = np.maximum(pull, bonded)
        weakened = push * np.clip(1 / (0.8 + 170 * reached.first), WEAKEST_STRUT, 1)

    least = LEAST_STIFFNESS * concrete.E
    E_1 = np.maximum(np.where(eps_1 > 0, pull / reached.first, push), least)
    second_pull = concrete.softening(reached.second, size[1]) / reached.second
    E_2 = np.maximum(np.where(eps_2 > 0, second_pull, weakened), least)
    return Points(eps_1, eps_2, E_1 * eps_1, E_2 * eps_2, E_1, E_2, cos_2theta, half_shear / radius, reached)
