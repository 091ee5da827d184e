"""The results for a user's own section, as named values and as sentences."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rcwidgets.declare import Array, Message, Result, conversion, with_unit
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.topics.section_analysis.limits import STRONGEST
from rcwidgets.topics.section_analysis.own_solution import Solution
from rcwidgets.topics.section_analysis.own_table import crushing_strain

if TYPE_CHECKING:
    import pandas as pd

ENDINGS = {
    "concrete": "the concrete crushes",
    "bar tension": "a layer of bars reaches its limit strain in tension",
    "bar compression": "a layer of bars reaches its limit strain in compression",
    "": "the softening concrete can no longer carry N",
}


class Value(NamedTuple):
    meaning: str
    value: float
    unit: str


def values(solved: Solution) -> dict[str, Value]:
    """In the units shown, without those that this case does not have."""
    state = solved.state
    D_11, D_13, D_33 = state.stiffness
    rows = {
        "y_c": Value("Depth of the gross centroid", float(solved.section.centroid), "mm"),
        "N_min": Value("Capacity in pure tension", solved.N_min / 1e3, "kN"),
        "N_max": Value("Capacity in pure compression", solved.N_max / 1e3, "kN"),
        "M_u": Value("Greatest moment, sagging", solved.M_u / 1e6, "kN·m"),
        "M_neg": Value("Greatest moment, hogging", solved.M_neg / 1e6, "kN·m"),
        "kappa_u": Value("Curvature at failure", 1000 * float(solved.curve.kappa[-1]), "1/m"),
        "M_crc": Value("Cracking moment", solved.M_crc / 1e6, "kN·m"),
        "kappa": Value("Curvature", 1000 * float(state.kappa), "1/m"),
        "eps_b": Value("Top strain, compression +", float(state.strain(0)), ""),
        "x": Value("Depth of the neutral axis", float(state.x), "mm"),
        "D_11": Value("Secant stiffness in bending", float(D_11) / 1e9, "kN·m²"),
        "D_13": Value("Secant coupling stiffness", float(D_13) / 1e6, "kN·m"),
        "D_33": Value("Secant axial stiffness", float(D_33) / 1e3, "kN"),
    }
    return {name: row for name, row in rows.items() if np.isfinite(row.value)}


def doubts(table: pd.DataFrame) -> list[tuple[str, str]]:
    strong = table[table["R"] > table["material"].map(STRONGEST).astype(float)]
    texts = [
        f"Row {row.Index}: R = {row.R:g} MPa is far above ordinary {row.material}. Check its unit."
        for row in strong.itertuples()
    ]
    texts += [
        f"Row {number} repeats an earlier row, and both are counted." for number in table.index[table.duplicated()]
    ]
    return [("warning", text) for text in texts]


def past_the_codes_limit(strains: Array, options: Result) -> list[tuple[str, str]]:
    """`strains` are those at the faces or corners. The solver keeps to eps_b2, and the codes do not."""
    if not WhollyCompressed(options["eps_b0"], options["eps_b2"]).is_passed(strains):
        return []
    text = Message(
        "Codes lower the limit strain of a wholly compressed section towards {uniform:g}, and this load needs a "
        "strain of {needed:.4g}. By that rule the section fails.",
        uniform=options["eps_b0"],
        needed=strains.max(),
    )
    return [("warning", text)]


def notices(solved: Solution, options: Result) -> list[tuple[str, str]]:
    found = {name: row.value for name, row in values(solved).items()}
    ending = ENDINGS.get(str(solved.curve.governs[-1]), "the strains grow without limit")
    force, moment = ("tf", "tf·m") if options.system == "kgf" else ("kN", "kN·m")

    def shown(name: str) -> str:
        own_unit, unit = ("kN", force) if name.startswith("N") else ("kN·m", moment)
        return with_unit(found[name] * conversion(own_unit, unit), unit)

    N, M = options.shown("N"), options.shown("M")
    if "M_u" not in found or "M_neg" not in found:
        reach = f"It carries {shown('N_min')} in pure tension and {shown('N_max')} in pure compression."
        return [("bad", f"Not enough capacity: the section cannot carry N = {N} with any moment. {reach}")]
    span = f"With this N it takes moments from {shown('M_neg')} to {shown('M_u')}."
    limit = f"{span} The moment–curvature curve ends when {ending}."
    if "kappa" in found:
        said = [("good", f"The section carries N = {N} with M = {M}. {limit}")]
    else:
        said = [("bad", f"Not enough capacity for N = {N} with M = {M}. {limit}")]
    if "M_crc" in found and not 0.999 * found["M_neg"] < found["M_crc"] < 0.999 * found["M_u"]:
        said.append(("warning", "The section is no stronger than its cracking moment, so it fails without warning."))
    if options["law"] in CURVES:
        shape = f"The {options['law']} law is stretched to each zone's R, and ends at {crushing_strain(options):g}."
        said.append(("info", shape))
    return said
