"""What the section solver finds for a user's own section, in N and mm."""

from dataclasses import dataclass

import numpy as np

from rcwidgets.mechanics.roots import highest
from rcwidgets.mechanics.section import Section
from rcwidgets.mechanics.section_capacity import axial_range, cracking
from rcwidgets.mechanics.section_equilibrium import moment_curvature, peak, under_load
from rcwidgets.mechanics.section_state import State


@dataclass(frozen=True)
class Solution:
    """A moment that the section does not have at this N is NaN. `curve` bends it the way that the load does."""

    section: Section
    state: State[Section]
    curve: State[Section]
    N_min: float
    N_max: float
    M_u: float
    M_neg: float
    M_crc: float


def falls(section: Section) -> bool:
    """Whether a concrete passes its peak, so that the section may carry most before its limit strain."""
    return any(np.isfinite(zone.law.eps_peak) for zone in section.zones)


def _force_range(section: Section) -> tuple[float, float]:
    least, most = axial_range(section)
    if falls(section):
        strains = np.linspace(0, section.limits().highest(np.zeros(())), 65)
        most = section.forces(highest(lambda strain: section.forces(strain, 0)[0], strains), 0)[0]
    return float(least), float(most)


def solve(section: Section, N: float, M: float) -> Solution:
    state = under_load(section, N, M)
    sign = -1 if (state.kappa if state.feasible else M) < 0 else 1
    sagging, hogging = peak(section, N, [1, -1]).M
    cracks = any(np.isfinite(zone.law.eps_cr) for zone in section.zones)
    M_crc = float(cracking(section, N, sign).M) if cracks else np.nan
    curve = moment_curvature(section, N, sign, 80)
    return Solution(section, state, curve, *_force_range(section), float(sagging), float(hogging), M_crc)
