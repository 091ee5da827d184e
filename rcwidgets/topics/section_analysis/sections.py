"""The calculators' sections, and what the section solver finds for them. Everything is in N and mm."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rcwidgets.declare import Array
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.mechanics.section import Bars, Section, Zone, built_once, rectangle
from rcwidgets.mechanics.section_capacity import axial_range, ultimate
from rcwidgets.mechanics.section_equilibrium import under_load

Builder = Callable[..., Section]  # takes the values of its calculator's SHAPE
BOTH_SIGNS = np.array([[1.0], [-1.0]])


@built_once
def rectangular(*shape: Array) -> Section:
    b, h, a, a_c, A_s, A_sc, R_b, R_s, E_s, eps_b1, eps_b2, eps_s2 = shape
    steel = elastic_plastic(R_s, E_s, eps_s2)
    return rectangle(b, h, bilinear_concrete(R_b, eps_b1, eps_b2), [Bars(A_sc, a_c, steel), Bars(A_s, h - a, steel)])


@built_once
def flanged(*shape: Array) -> Section:
    b, h, b_f, h_f, a, A_s, A_sc, R_b, R_bf, R_t, R_c, E_bar, eps_u, eps_b1, eps_b2 = shape
    # One law serves arrays that mix both kinds of bar: FRP is "steel" that fails as it yields, and only in tension.
    bars = replace(elastic_plastic(R_t, E_bar, eps_u, R_c), eps_cu=np.inf)
    flange, web = (bilinear_concrete(strength, eps_b1, eps_b2) for strength in (R_bf, R_b))
    return Section([Zone(b_f, 0, h_f, flange), Zone(b, h_f, h, web)], [Bars(A_sc, a, bars), Bars(A_s, h - a, bars)])


def code_range(build: Builder, eps_b0: Array, eps_b2: Array, *shape: Array) -> dict[str, Array]:
    """The force under a uniform eps_b0, and the least force that fails the section with no part in tension."""
    section = build(*shape)
    kappa = BOTH_SIGNS * eps_b2 / section.h
    N_whole, _ = section.forces(section.limits().highest(kappa), kappa)
    return {"N_max": axial_range(section, WhollyCompressed(eps_b0, eps_b2))[1], "N_whole": N_whole.min(axis=0)}


def code_moments(
    build: Builder, N: Array, M_u: Array, M_neg: Array, eps_b0: Array, eps_b2: Array, *shape: Array
) -> dict[str, Array]:
    """M_u and M_neg, each replaced where its section is wholly compressed."""
    lowered = ultimate(build(*shape), N, BOTH_SIGNS, WhollyCompressed(eps_b0, eps_b2)).M
    return {"M_u": np.fmin(lowered[0], M_u), "M_neg": np.fmax(lowered[1], M_neg)}


def failure_plane(N: Array, *shape: Array) -> dict[str, Array]:
    section = rectangular(*shape)
    both = ultimate(section, N, BOTH_SIGNS)
    eps_0, kappa, top = both.eps_0[0], both.kappa[0], both.strain(0)[0]
    N_b, M_b = Section(section.zones).forces(eps_0, kappa)
    return {
        "eps_b": top,
        "kappa": kappa,
        "x": np.where(kappa > 0, np.clip(both.x[0], 0, section.h), section.h * (top > 0)),
        "N_b": N_b,
        "M_b": M_b,
        "M_neg": both.M[1],
        "residual": both.residual.max(axis=0),
    }


def force_range(*shape: Array) -> dict[str, Array]:
    return dict(zip(("N_min", "N_max"), axial_range(flanged(*shape)), strict=True))


def moment_range(N: Array, *shape: Array) -> dict[str, Array]:
    section = flanged(*shape)
    both = ultimate(section, N, BOTH_SIGNS)
    return {"M_u": both.M[0], "M_neg": both.M[1], "residual": both.residual.max(axis=0)}


def secant_stiffnesses(N: Array, M: Array, *shape: Array) -> dict[str, Array]:
    section = flanged(*shape)
    state = under_load(section, N, M)
    return state.stiffness._asdict() | {"residual": state.residual}
