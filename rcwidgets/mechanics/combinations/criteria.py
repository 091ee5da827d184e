"""What makes a combination dangerous: the steel it needs, or the cracks it opens. Each is a `Bound` for the search.

Every bound takes each quantity at its worst end of the box. The tests hold the steel to `column-design`.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcwidgets.mechanics.roots import Array, Mask, first_crossing
from rcwidgets.mechanics.stress_block import BlockSection


def _sizes(low: Array, high: Array) -> tuple[Array, Array]:
    """The least and the greatest magnitude between two signed ends."""
    return np.maximum(np.maximum(low, -high), 0), np.maximum(-low, high)


@dataclass(frozen=True)
class Member:
    """In N, mm and MPa. `gamma_b2` multiplies R_b when only permanent and long-term loads act."""

    b: float
    h: float
    a: float
    R_b: float
    R_s: float
    l_0: float = 0.0
    E_b: float = 34_500.0
    E_s: float = 200_000.0
    mu_max: float = 0.05
    gamma_b2: float = 1.0

    @property
    def e_a(self) -> float:
        return max(self.h / 30, self.l_0 / 600, 10) if self.l_0 else 0.0

    @property
    def turned(self) -> "Member":
        """The same member, for bending in the other plane."""
        return replace(self, b=self.h, h=self.b)

    def strength(self, brief: Any) -> Any:
        return np.where(brief, self.R_b, self.R_b * self.gamma_b2)

    def long_term_share(self, low: Array, high: Array) -> Array:
        """M_1l / M_1 about the far bars, within 0 and 1. Under the accidental eccentricity either face may be far."""
        arm, (least_M, _) = self.h / 2 - self.a, _sizes(low[1], high[1])
        either = least_M <= high[0] * self.e_a
        M_l = np.where(either, _sizes(low[3], high[3])[1], np.where(low[1] > 0, high[3], -low[3]))
        whole = least_M + np.maximum(low[0], 0) * arm
        return np.clip((M_l + high[2] * arm) / np.maximum(whole, 1e-9), 0, 1)

    def _critical_force(self, low: Array, high: Array) -> tuple[Array, float]:
        """That of the concrete, and what each mm² of steel per face adds."""
        euler, M = np.pi**2 / max(self.l_0, 1e-9) ** 2, _sizes(low[1], high[1])[1]
        delta_e = np.clip(np.maximum(M / np.maximum(low[0], 1e-9), self.e_a) / self.h, 0.15, 1.5)
        k_b = 0.15 / ((1 + self.long_term_share(low, high)) * (0.3 + delta_e))
        of_concrete = euler * k_b * self.E_b * self.b * self.h**3 / 12
        return of_concrete, euler * 0.7 * self.E_s * (self.h - 2 * self.a) ** 2 / 2

    def magnified(self, forces: Array, A_s: float) -> Array:
        """The size of each moment with the accidental eccentricity and slenderness; infinite where it buckles."""
        if not self.l_0:
            return np.abs(forces[1])
        N_cr_0, N_cr_1 = self._critical_force(forces, forces)
        kept = 1 - np.maximum(forces[0], 0) / (N_cr_0 + N_cr_1 * A_s)
        M = np.maximum(np.abs(forces[1]), forces[0] * self.e_a)
        return np.where(kept > 0, M / np.maximum(kept, 1e-12), np.inf)

    def steel(self, low: Array, high: Array, brief: Mask) -> Array:
        """Steel per face; infinite where the column buckles.

        Where none is needed, the share of the plain section's moment that is used, less 1, so that those rank too.
        """
        N_low, N, M = low[0], high[0], _sizes(low[1], high[1])[1]
        section = BlockSection(self.b, self.h, self.a, self.strength(brief), self.R_s, self.E_s)
        N_cr_0, N_cr_1 = self._critical_force(low, high)
        M = np.maximum(M, N * self.e_a)
        steel = section.equal_steel(N, M, N_cr_0, N_cr_1, None if low is high else N_low)
        plain = np.minimum(section.moment(N, 0, 0), section.moment(N_low, 0, 0)) * (1 - np.maximum(N, 0) / N_cr_0)
        used = np.minimum(M / np.maximum(plain, 1e-9), 1) - 1
        buckles = N_cr_0 + N_cr_1 * self.mu_max * self.b * self.h / 2 <= N
        return np.where(buckles, np.inf, np.where(steel == 0, used, steel))


@dataclass(frozen=True)
class Cracks:
    """An upper estimate by SP 63.13330 for ribbed bars: the section is cracked, ψ_s = 1, and half is in tension."""

    member: Member
    A_s: float
    d: float
    R_b_ser: float

    def stress(self, N: Array, M: Array) -> Array:
        """Tension in the bars that a positive M stretches. It never falls as M rises or as N falls."""
        b, h, a = self.member.b, self.member.h, self.member.a
        alpha, z_s, M = self.member.E_s / (self.R_b_ser / 0.0015), h - 2 * a, np.maximum(M, 0)

        def force(x: Any) -> Any:
            return b * x * x / 2 + alpha * self.A_s * (2 * x - h)

        def moment(x: Any) -> Any:
            return b * x * x / 2 * (h / 2 - x / 3) + alpha * self.A_s * z_s**2 / 2

        def gap(x: Any) -> Any:
            return M * force(x) - N * moment(x)

        grid = np.array([[0.0], [h - a]]) + 0 * N
        x, bent = first_crossing(gap, grid, 1e-13 * (M + np.abs(N) * h) * force(h))
        pulled = (M / z_s - N / 2) / self.A_s
        return np.where(gap(0.0) >= 0, pulled, np.where(bent, alpha * M / moment(x) * (h - a - x), 0.0))

    def width(self, low: Array, high: Array, brief: Mask) -> Array:
        """The wider of the two faces' cracks. The long-term stress counts 1.4 times, the rest once."""
        spacing = 0.5 * self.member.b * self.member.h / 2 / self.A_s * self.d
        l_s = min(max(spacing, 10 * self.d, 100), 40 * self.d, 400)
        N, M = np.r_[low[0], low[0], low[2], low[2]], np.r_[high[1], -low[1], high[3], -low[3]]
        whole, lasting = self.stress(N, M).reshape(2, 2, -1)
        return 0.5 * (whole + 0.4 * lasting).max(axis=0) / self.member.E_s * l_s
