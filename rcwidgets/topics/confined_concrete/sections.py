"""A cracked beam section with and without meshes, for the section solver. Units are N, mm and MPa."""

import numpy as np

from rcwidgets.declare import Array
from rcwidgets.mechanics.laws import Law, elastic_plastic, spalling
from rcwidgets.mechanics.section import Bars, Section, Zone, built_once, rectangle
from rcwidgets.topics.confined_concrete.bending import failure, greatest, loaded
from rcwidgets.topics.confined_concrete.curves import confined_law, plain_law

PLAIN_VALUES = 11  # the arguments of `plain_section`, with which those of `meshed_section` begin


@built_once
def plain_section(
    b: Array, h: Array, h_0: Array, A_s: Array, R_s: Array, E_s: Array, eps_su: Array, *concrete: Array
) -> Section:
    return rectangle(b, h, plain_law(*concrete), [Bars(A_s, h_0, elastic_plastic(R_s, E_s, eps_su))])


@built_once
def meshed_section(*values: Array, spalls: bool = True) -> Section:
    """A confined core under plain cover. Without `spalls`, the section's life ends when its top face crushes."""
    plain = plain_section(*values[:PLAIN_VALUES])
    c_sides, c_top, *core = values[PLAIN_VALUES:]
    (whole,) = plain.zones
    cover = spalling(whole.law) if spalls else whole.law
    zones = [
        Zone(whole.width, 0, c_top, cover),
        Zone(c_sides, c_top, plain.h, cover),
        Zone(whole.width - c_sides, c_top, plain.h, confined_law(*core)),
    ]
    return Section(zones, plain.bars)


def with_core(section: Section, law: Law) -> Section:
    """A meshed section with another law for its core."""
    *cover, core = section.zones
    return Section([*cover, Zone(core.width, core.top, core.bottom, law)], section.bars)


def _end(section: Section) -> dict[str, Array]:
    state = failure(section)
    return {"M": state.M, "kappa": state.kappa, "residual": np.nan_to_num(state.residual)}


def plain_peak(*values: Array) -> dict[str, Array]:
    return greatest(plain_section(*values))._asdict()


def plain_end(*values: Array) -> dict[str, Array]:
    return _end(plain_section(*values))


def plain_loaded(M: Array, *values: Array) -> dict[str, Array]:
    return loaded(plain_section(*values), M)._asdict()


def meshed_peak(*values: Array) -> dict[str, Array]:
    return greatest(meshed_section(*values, spalls=False))._asdict()


def spalling_peak(M_sp: Array, eps_bu: Array, *values: Array) -> dict[str, Array]:
    # The curve has two humps. The first is M_sp, so the search starts when the cover begins to spall.
    later = greatest(meshed_section(*values), start=eps_bu)
    return {"M": np.maximum(later.M, M_sp), "residual": later.residual}


def meshed_end(*values: Array) -> dict[str, Array]:
    return _end(meshed_section(*values))


def meshed_loaded(M: Array, *values: Array) -> dict[str, Array]:
    return loaded(meshed_section(*values, spalls=False), M)._asdict()
