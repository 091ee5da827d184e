"""What both calculators declare: limit strains, the range of N, and warnings."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Expr, Input, Solver, maximum, minimum
from rcwidgets.topics.section_analysis import sections

# In MPa. A strength above these is more likely to be in kgf/cm².
STRONGEST = {"concrete": 100, "steel": 2000}
AXIAL = "Axial force, compression +"
NO_PLANE = "No plane of strain within the limit strains carries N = {N}."


class Strains(NamedTuple):
    eps_b1: Input
    eps_b2: Input
    eps_s2: Input
    eps_b0: Input


def declare_limit_strains(section: Calculator, R_s: Input, E_s: Input) -> Strains:
    """The defaults are the short-term strains of SP 63.13330."""
    strain = partial(section.input, rare=True, at_least=0.0001, at_most=0.2)
    eps_b1 = strain("eps_b1", "Strain at which R_b is reached", 0.0015, slider=(0.001, 0.003, 0.0001), role="material")
    eps_b2 = strain("eps_b2", "Limit strain of concrete", 0.0035, slider=(0.003, 0.006, 0.0001), role="material")
    eps_s2 = strain("eps_s2", "Limit strain of steel", 0.025, slider=(0.01, 0.075, 0.001), role="material")
    eps_b0 = strain(
        "eps_b0", "Limit strain in uniform compression", 0.002, slider=(0.0015, 0.0035, 0.0001), role="material"
    )
    section.require(eps_b1 <= eps_b2, "eps_b1 = {eps_b1} must not exceed the limit strain eps_b2 = {eps_b2}.", eps_b1)
    section.require(eps_s2 >= eps_b2, "eps_s2 = {eps_s2} must be at least the concrete's eps_b2 = {eps_b2}.", eps_s2)
    section.require(R_s <= E_s * eps_s2, "With E_s = {E_s} the steel would fail before it reached R_s = {R_s}.", E_s)
    return Strains(eps_b1, eps_b2, eps_s2, eps_b0)


def uniform_limit(strains: Strains) -> Expr:
    """The concrete must at least reach its strength, and cannot pass its limit in bending."""
    return minimum(maximum(strains.eps_b0, strains.eps_b1), strains.eps_b2)


def warn_of_slips(section: Calculator, area: Expr, a: Expr, steel_area: Expr) -> None:
    """The method has no tested range, so these only catch values that no ordinary section has."""
    for name, material in (("R_b", "concrete"), ("R_bf", "concrete"), ("R_s", "steel")):
        if name in section.inputs:
            strong = section.variable(name) > Constant(STRONGEST[material], "MPa")
            section.warn(strong, f"{name} = {{{name}}} is far above ordinary {material}. Check its unit.")
    section.warn(a < Constant(5, "mm"), "a = {a} leaves the bars no cover. Check its unit.")
    section.warn(steel_area > 0.1 * area, "The bars, {A_s} and {A_sc}, fill over a tenth of the section.")


def carries_force(section: Calculator, N: Expr, N_min: Expr, N_max: Expr) -> tuple[Expr, str]:
    """Says so where N is beyond the section, and returns the condition for the steps that then have no value."""
    section.verdict(N_max >= N, "", "Not enough capacity: N = {N} exceeds the {N_max} carried in pure compression.")
    section.verdict(N_min <= N, "", "Not enough capacity: N = {N} is beyond the {N_min} carried in pure tension.")
    section.warn((N_max < N) | (N_min > N), "There is no ultimate moment: N must lie between {N_min} and {N_max}.")
    return (N_min <= N) & (N_max >= N), "N is beyond the section's range"


def declare_code_limit(
    section: Calculator,
    build: sections.Builder,
    shape: Sequence[Expr],
    strains: Strains,
    N: Expr,
    N_max: Expr,
    moments: tuple[Expr, Expr],
    key: bool = False,
) -> None:
    """The capacity where the codes lower the limit strain of a wholly compressed section, beside the plain one."""
    M_u, M_neg = moments
    limits = (uniform_limit(strains), strains.eps_b2)
    ends = Solver(
        partial(sections.code_range, build), *limits, *shape, equation="the forces for a given plane of strain"
    )
    N_code = section.step("N_max_code", "Pure compression, at the code's strain", ends["N_max"], "kN", key=key)
    N_whole = section.step("N_whole", "Force that compresses the whole depth", ends["N_whole"], "kN")
    lowered = Solver(
        partial(sections.code_moments, build),
        *(N, M_u, M_neg, *limits, *shape),
        equation="equilibrium, with a limit strain that falls from eps_b2 to eps_b0 as the strain becomes uniform",
        fails=NO_PLANE,
    )
    applies = ((N_whole < N) & (N_code >= N), "part of the section is in tension, or N is over the code's limit")
    sagging = section.step("M_u_code", "Sagging moment, at the code's strain", lowered["M_u"], "kN·m", when=applies)
    hogging = section.step("M_neg_code", "Hogging moment, at the code's strain", lowered["M_neg"], "kN·m", when=applies)
    why = "Codes lower the limit strain of a wholly compressed section towards {eps_b0}."
    section.warn(
        (N_code < N) & (N_max >= N),
        f"{why} The bars have not yielded by then, so the section carries only {{N_max_code}}, not N = {{N}}.",
        redraws=False,
    )
    lost = maximum(M_u - sagging, hogging - M_neg)
    section.warn(
        (N_whole < N) & (N_code >= N) & (lost > 0.01 * (M_u - M_neg)),
        f"{why} It then carries moments from {{M_neg_code}} to {{M_u_code}}, not from {{M_neg}} to {{M_u}}.",
        redraws=False,
    )


def warn_of_sudden_failure(section: Calculator, N: Expr, N_max: Expr, M_u: Expr, M_crc: Expr) -> None:
    """`M_crc` is an estimate. Under a large force the concrete crushes before it cracks, which is another matter."""
    section.warn(
        (0.05 * N_max > N) & (N >= 0) & (M_u < M_crc),
        "The bottom bars are so few that M_u = {M_u} is below the moment that cracks usual concrete of this "
        "strength. The section would break as it cracks, with no warning.",
        redraws=False,
    )
