"""The results for a user's own section, as named values and as sentences."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rcwidgets.declare import Amount, Array, Message, Result, as_message, conversion, sentences
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.topics.section_analysis.limits import STRONGEST
from rcwidgets.topics.section_analysis.own_solution import Solution
from rcwidgets.topics.section_analysis.own_table import crushing_strain

if TYPE_CHECKING:
    import pandas as pd

ENDINGS = {
    "concrete": Message("The moment–curvature curve ends when the concrete crushes."),
    "bar tension": Message("The moment–curvature curve ends when a layer of bars reaches its limit strain in tension."),
    "bar compression": Message(
        "The moment–curvature curve ends when a layer of bars reaches its limit strain in compression."
    ),
    "": Message("The moment–curvature curve ends when the softening concrete can no longer carry N."),
}
NO_ENDING = Message("The moment–curvature curve ends when the strains grow without limit.")


class Value(NamedTuple):
    meaning: str
    value: float
    unit: str

    def shown(self, system: str) -> Amount:
        """Of a force or a moment."""
        unit = self.unit.replace("kN", "tf") if system == "kgf" else self.unit
        return Amount(self.value * conversion(self.unit, unit), unit)


def axial_reach(found: Mapping[str, Value], system: str) -> Message:
    return Message(
        "It carries {pull} in pure tension and {push} in pure compression.",
        pull=found["N_min"].shown(system),
        push=found["N_max"].shown(system),
    )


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
        Message(
            "Row {row}: R = {R:g} MPa is far above ordinary steel. Check its unit."
            if row.material == "steel"
            else "Row {row}: R = {R:g} MPa is far above ordinary concrete. Check its unit.",
            row=row.Index,
            R=row.R,
        )
        for row in strong.itertuples()
    ]
    texts += [
        Message("Row {row} repeats an earlier row, and both are counted.", row=number)
        for number in table.index[table.duplicated()]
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
    found, system = values(solved), options.system
    load = {"N": options.shown("N"), "M": options.shown("M")}
    if "M_u" not in found or "M_neg" not in found:
        refusal = Message("Not enough capacity: the section cannot carry N = {N} with any moment.", **load)
        return [("bad", sentences(refusal, axial_reach(found, system)))]
    carried = "kappa" in found
    verdict = sentences(
        Message(
            "The section carries N = {N} with M = {M}." if carried else "Not enough capacity for N = {N} with M = {M}.",
            **load,
        ),
        Message(
            "With this N it takes moments from {least} to {most}.",
            least=found["M_neg"].shown(system),
            most=found["M_u"].shown(system),
        ),
        ENDINGS.get(str(solved.curve.governs[-1]), NO_ENDING),
    )
    said: list[tuple[str, str]] = [("good" if carried else "bad", verdict)]
    if "M_crc" in found and not 0.999 * solved.M_neg < solved.M_crc < 0.999 * solved.M_u:
        said.append(("warning", "The section is no stronger than its cracking moment, so it fails without warning."))
    if options["law"] in CURVES:
        shape = Message(
            "The {law} law is stretched to each zone's R, and ends at {strain:g}.",
            law=as_message(options.shown("law")),
            strain=crushing_strain(options),
        )
        said.append(("info", shape))
    return said
