"""A cracked beam section with and without meshes, for the section solver. Units are N, mm and MPa."""

from typing import Any

import numpy as np

from rcwidgets.mechanics.laws import elastic_plastic, spalling
from rcwidgets.mechanics.section import Bars, Section, Zone, rectangle
from rcwidgets.mechanics.section_capacity import ultimate
from rcwidgets.topics.confined_concrete.bending import greatest, loaded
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


def _end(section: Section) -> dict[str, Any]:
    state = ultimate(section)
    return {"M": state.M, "kappa": state.kappa, "residual": np.nan_to_num(state.residual / section.force_scale)}


def plain_peak(*values: Any) -> dict[str, Any]:
    return greatest(plain_section(*values))._asdict()


def plain_end(*values: Any) -> dict[str, Any]:
    return _end(plain_section(*values))


def plain_loaded(M: Any, *values: Any) -> dict[str, Any]:
    return loaded(plain_section(*values), M)._asdict()


def meshed_peak(*values: Any) -> dict[str, Any]:
    return greatest(meshed_section(*values, spalls=False))._asdict()


def spalling_peak(M_sp: Any, eps_bu: Any, *values: Any) -> dict[str, Any]:
    # The curve has two humps. The first is M_sp, so the search starts when the cover begins to spall.
    later = greatest(meshed_section(*values), start=eps_bu)
    return {"M": np.maximum(later.M, M_sp), "residual": later.residual}


def meshed_end(*values: Any) -> dict[str, Any]:
    return _end(meshed_section(*values))


def meshed_loaded(M: Any, *values: Any) -> dict[str, Any]:
    return loaded(meshed_section(*values, spalls=False), M)._asdict()
