"""The paper's beams, its printed numbers and its equations, each accounted for."""

from typing import Any

from rcwidgets.topics.confined_concrete import topic
from rcwidgets.topics.confined_concrete.calculators import beam, concrete
from rcwidgets.topics.confined_concrete.curves import confined_law
from rcwidgets.topics.confined_concrete.figures import BEFORE_SPALLING, beam_inputs, meshed_response

NO_WIDTH = "A measurement. The beams' width was in a lost figure"


@topic.table
def beams() -> Any:
    rows = topic.dataset("beams.csv")
    return rows.drop(columns=["series", "less_deflection"])


@topic.table
def gains(b: float = 150) -> Any:
    """Each beam against the same beam without its meshes, so that small differences in size do not count."""
    rows = topic.dataset("beams.csv").query("mu_xy > 0")
    found = beam(**beam_inputs(rows), b=b)
    lowest = meshed_response(found, after=400)[1][BEFORE_SPALLING:].min(axis=0)
    return {
        "Beam": rows["beam"].tolist(),
        "M_0 [kN·m]": found["M_0"].round(1),
        "Gain before spalling [%]": found["gain"].round(1),
        "Greatest drop after it [%]": (100 * (1 - lowest / found["M_sp"])).round(1),
        "Greatest gain [%]": (100 * (found["M_max"] / found["M_0"] - 1)).round(1),
        "Last curvature, times": found["ductility"].round(1),
        "Less curvature [%]": found["stiffening"].round(1),
        "Less deflection, measured [%]": rows["less_deflection"].tolist(),
    }


def _stress_at_the_mean_point() -> float:
    result = concrete()
    law = confined_law(*(result[name] for name in ("p_1", "p_2", "p_3", "p_4", "eps_b33", "eps_b03", "eps_bu3")))
    return float(law.stress(0.23 * result["eps_b03"]) / result["R_b3"])


topic.printed(
    "after (8)",
    "Stress over R_b3 at 0.23 of the peak strain",
    "0.62",
    "",
    _stress_at_the_mean_point,
    note="A condition of (8), read back from the curve. The paper works no example.",
)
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
