"""The paper's beams, its printed numbers and its equations, each accounted for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rcwidgets.topics.confined_concrete import sections, topic
from rcwidgets.topics.confined_concrete.beam import MESHED, beam
from rcwidgets.topics.confined_concrete.bending import greatest, loaded
from rcwidgets.topics.confined_concrete.curves import plain_law
from rcwidgets.topics.confined_concrete.figures import BEFORE_SPALLING, beam_inputs, meshed_response, values_of

if TYPE_CHECKING:
    import pandas as pd

NO_WIDTH = "A measurement. The beams' width was in a lost figure"


@topic.table
def beams() -> dict[str, pd.Series]:
    rows = topic.dataset("beams.csv")
    headings = {
        "beam": "Beam",
        "h": "Height [mm]",
        "h_0": "Depth of the bars [mm]",
        "R_b": "Prism strength [MPa]",
        "A_s": "Tension bars [mm²]",
        "R_s": "Their yield strength [MPa]",
        "mu_xy": "Mesh ratio",
    }
    return {heading: rows[name] for name, heading in headings.items()}


@topic.table
def gains(b: float = 150) -> dict[str, object]:
    """Each beam against the same beam without its meshes, so that small differences in size do not count."""
    rows = topic.dataset("beams.csv").query("mu_xy > 0")
    found = beam(**beam_inputs(rows), b=b)
    lowest = meshed_response(found, after=400)[1][BEFORE_SPALLING:].min(axis=0)
    return {
        "Beam": rows["beam"].tolist(),
        "Capacity without meshes [kN·m]": found["M_0"].round(1),
        "Gain before spalling [%]": found["gain"].round(1),
        "Drop after spalling [%]": (100 * (1 - lowest / found["M_sp"])).round(1),
        "Greatest gain [%]": (100 * (found["M_max"] / found["M_0"] - 1)).round(1),
        "Last curvature, meshed beam over plain": found["ductility"].round(1),
        "Less curvature [%]": found["stiffening"].round(1),
        "Less deflection, measured [%]": rows["less_deflection"].tolist(),
    }


@topic.table
def gains_by_shape() -> dict[str, object]:
    """The same beams again, with the core's strength and strains kept but its curve shaped as plain concrete's."""
    rows = topic.dataset("beams.csv").query("mu_xy > 0")
    found = beam(**beam_inputs(rows))
    law = plain_law(*map(found.base, ("R_b3", "E_b", "eps_b03", "eps_bu3")))
    section = sections.with_core(sections.meshed_section(*values_of(found, MESHED), spalls=False), law)
    gain = greatest(section).M / found.base("M_0") - 1
    stiffening = 1 - loaded(section, found.base("M")).kappa / found.base("kappa_0")
    return {
        "Beam": rows["beam"].tolist(),
        "Gain in moment, paper's shape [%]": found["gain"].round(1),
        "Gain in moment, one shape [%]": (100 * gain).round(1),
        "Less curvature, paper's shape [%]": found["stiffening"].round(1),
        "Less curvature, one shape [%]": (100 * stiffening).round(1),
        "Less deflection, measured [%]": rows["less_deflection"].tolist(),
    }


for _row in topic.dataset("beams.csv").itertuples():
    if _row.mu_xy:
        _why = f"{NO_WIDTH}, and the load of the stage is not printed."
        topic.not_recomputable(
            "after (11)", f"Fall in deflection, beam {_row.beam}", str(_row.less_deflection), "%", _why
        )
for _what, _value in (
    ("Least gain in moment", "11"),
    ("Greatest gain in moment", "30"),
    ("Largest dip at spalling", "15"),
):
    topic.not_recomputable("before fig. 4", _what, _value, "%", f"{NO_WIDTH}, and the moments are not printed.")
for _which, _value in (("Usual", "10"), ("Largest", "24")):
    _what = f"{_which} miss of the finite-element curvature"
    topic.not_recomputable("before fig. 6", _what, _value, "%", "Both sets of curvatures were in a lost figure.")

topic.equation(
    "4",
    "corrected",
    "Read literally, K of (2) gives a pressure that the meshes cannot supply. We solve R_b3 = R_b + (K + ΔK)·σ_xy "
    "for the pressure; the literal reading is an option.",
)
topic.equation("7", "implemented", "The rising branch of the drawn curve and of the beam's core.")
