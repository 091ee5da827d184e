"""The calculators' sections, and what the section solver finds for them. Everything is in N and mm."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.section import Bars, Section, Zone, rectangle
from rcwidgets.mechanics.section_capacity import axial_range, ultimate
from rcwidgets.mechanics.section_equilibrium import under_load

# The inputs and steps that each builder takes, in order.
RECTANGLE = "b h a A_s A_sc R_b R_s E_s eps_b1 eps_b2 eps_s2"
FLANGED = "b h b_f h_f a A_s A_sc R_b R_bf R_t R_c E_bar eps_u eps_b1 eps_b2"


def rectangular(*values: Any) -> Section:
    b, h, a, A_s, A_sc, R_b, R_s, E_s, eps_b1, eps_b2, eps_s2 = values
    steel = elastic_plastic(R_s, E_s, eps_s2)
    return rectangle(b, h, bilinear_concrete(R_b, eps_b1, eps_b2), [Bars(A_sc, a, steel), Bars(A_s, h - a, steel)])


def flanged(*values: Any) -> Section:
    b, h, b_f, h_f, a, A_s, A_sc, R_b, R_bf, R_t, R_c, E_bar, eps_u, eps_b1, eps_b2 = values
    # One law serves arrays that mix both kinds of bar: FRP is "steel" that fails as it yields, and only in tension.
    bars = replace(elastic_plastic(R_t, E_bar, eps_u, R_c), eps_cu=np.inf)
    flange, web = (bilinear_concrete(strength, eps_b1, eps_b2) for strength in (R_bf, R_b))
    return Section([Zone(b_f, 0, h_f, flange), Zone(b, h_f, h, web)], [Bars(A_sc, a, bars), Bars(A_s, h - a, bars)])


def failure_plane(N: Any, *values: Any) -> dict[str, Any]:
    section = rectangular(*values)
    both = ultimate(section, N, sign=[[1], [-1]])
    eps_0, kappa, top = both.eps_0[0], both.kappa[0], both.strain(0)[0]
    N_b, M_b = Section(section.zones).forces(eps_0, kappa)
    return {
        "eps_b": top,
        "kappa": kappa,
        "x": np.where(kappa > 0, np.clip(both.x[0], 0, section.h), section.h * (top > 0)),
        "N_b": N_b,
        "M_b": M_b,
        "M_neg": both.M[1],
        "residual": np.abs(both.residual).max(axis=0) / section.force_scale,
    }


def force_range(*values: Any) -> dict[str, Any]:
    return dict(zip(("N_min", "N_max"), axial_range(flanged(*values)), strict=True))


def moment_range(N: Any, *values: Any) -> dict[str, Any]:
    section = flanged(*values)
    both = ultimate(section, N, sign=[[1], [-1]])
    return {"M_u": both.M[0], "M_neg": both.M[1], "residual": np.abs(both.residual).max(axis=0) / section.force_scale}


def secant_stiffnesses(N: Any, M: Any, *values: Any) -> dict[str, Any]:
    section = flanged(*values)
    state = under_load(section, N, M)
    return state.stiffness._asdict() | {"residual": state.residual / section.force_scale}
