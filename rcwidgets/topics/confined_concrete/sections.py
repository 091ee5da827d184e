"""A cracked beam section with and without meshes, for the section solver. Units are N, mm and MPa."""

from typing import Any

import numpy as np

from rcwidgets.mechanics.laws import elastic_plastic, spalling
from rcwidgets.mechanics.section import Bars, Section, Zone, rectangle
from rcwidgets.mechanics.section_capacity import ultimate
from rcwidgets.mechanics.section_equilibrium import peak, under_load
from rcwidgets.mechanics.section_state import State
from rcwidgets.topics.confined_concrete.curves import confined_law, plain_law

# The calculator's names for the arguments of `plain_section` and of `meshed_section`.
PLAIN = "b h h_0 A_s R_s E_s eps_su R_b E_b eps_b0 eps_bu"
MESHED = f"{PLAIN} c_sides c_top p_1 p_2 p_3 p_4 eps_b33 eps_b03 eps_bu3"


def plain_section(b: Any, h: Any, h_0: Any, A_s: Any, R_s: Any, E_s: Any, eps_su: Any, *concrete: Any) -> Section:
    return rectangle(b, h, plain_law(*concrete), [Bars(A_s, h_0, elastic_plastic(R_s, E_s, eps_su))])


def meshed_section(*values: Any, spalls: bool = True) -> Section:
    """A confined core under plain cover. Without `spalls`, the section's life ends when its top face crushes."""
    count = len(PLAIN.split())
    plain, (c_sides, c_top, *core) = plain_section(*values[:count]), values[count:]
    (whole,) = plain.zones
    cover = spalling(whole.law) if spalls else whole.law
    zones = [
        Zone(whole.width, 0, c_top, cover),
        Zone(c_sides, c_top, plain.h, cover),
        Zone(whole.width - c_sides, c_top, plain.h, confined_law(*core)),
    ]
    return Section(zones, plain.bars)


def _answers(state: State) -> dict[str, Any]:
    residual = np.nan_to_num(state.residual / state.section.force_scale)
    return {"M": state.M, "kappa": state.kappa, "residual": residual}


def plain_peak(*values: Any) -> dict[str, Any]:
    return _answers(peak(plain_section(*values)))


def plain_end(*values: Any) -> dict[str, Any]:
    return _answers(ultimate(plain_section(*values)))


def plain_loaded(M: Any, *values: Any) -> dict[str, Any]:
    return _answers(under_load(plain_section(*values), 0, M))


def meshed_peak(*values: Any) -> dict[str, Any]:
    return _answers(peak(meshed_section(*values, spalls=False)))


def spalling_peak(M_sp: Any, *values: Any) -> dict[str, Any]:
    # The curve has two humps, and the search can step over the sharp first one.
    found = _answers(peak(meshed_section(*values)))
    return {"M": np.maximum(found["M"], M_sp), "residual": found["residual"]}


def meshed_end(*values: Any) -> dict[str, Any]:
    return _answers(ultimate(meshed_section(*values)))


def meshed_loaded(M: Any, *values: Any) -> dict[str, Any]:
    return _answers(under_load(meshed_section(*values, spalls=False), 0, M))
