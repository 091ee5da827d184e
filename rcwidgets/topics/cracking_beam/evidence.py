"""The model beside the tests, and the thesis's printed results beside ours."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Calculator, Listed, Message, Result
from rcwidgets.parts.frp_tests import frp_tests
from rcwidgets.topics.cracking_beam import topic
from rcwidgets.topics.cracking_beam.calculators import beam
from rcwidgets.topics.cracking_beam.specimens import TESTS, THESIS_BEAMS, THESIS_LOADS, THESIS_MODEL, Inputs

if TYPE_CHECKING:
    pass

Rows = list[dict[str, object]]
# The thesis's value, that of EN 1992-1-1 for its concrete, and a high one.
TENSILE_STRENGTHS = (1.0, 2.17, 3.0)


@cache
def small_beam(name: str, R_bt: float) -> Result:
    return beam(**THESIS_BEAMS[name], R_bt=R_bt, n=8)


@topic.table
def tests() -> Rows:
    rows: Rows = []
    for name, test in TESTS.items():
        result = beam(**test.inputs)
        f_u, F_u = test.curve[-1]
        rows.append(
            {
                "Beam": name,
                "tested peak [kN]": F_u,
                "calculated / tested peak": round(result["F_u"] / F_u, 2),
                "tested deflection [mm]": f_u,
                "calculated / tested deflection": round(result["f_u"] / f_u, 2),
                "failure in the test": test.failure,
                "failure in the model": result.branch("F_u"),
            }
        )
    return rows


@topic.table
def meshes() -> Rows:
    return [
        {"Beam": name}
        | {Message("peak, {n} elements deep [kN]", n=n): round(beam(**test.inputs, n=n)["F_u"]) for n in (8, 16)}
        for name, test in TESTS.items()
    ]


@topic.table
def frp_shear() -> Rows:
    tests = frp_tests()
    ratios = tests["V_model"] / tests["V_test"]
    as_steel = tests["rho_f"] * tests["E_f"] / 200  # the ratio of steel that is as stiff, in per cent
    groups = {
        Message("All"): ratios,
        Message("Glass fibre"): ratios[tests["fibre"] == "glass"],
        Message("Carbon fibre"): ratios[tests["fibre"] == "carbon"],
        Message("Basalt fibre"): ratios[tests["fibre"] == "basalt"],
        Message("Load nearer than 3 h_0 to the support"): ratios[tests["a/d"] < 3],
        Message("Bars as stiff as 0.1 % of steel, or less"): ratios[as_steel <= 0.1],
        Message("All, with 8 elements in the depth"): tests["V_coarse"] / tests["V_test"],
    }
    return [
        {
            "Beams": name,
            "Tests": len(own),
            "Mean": round(own.mean(), 2),
            "Scatter [%]": round(100 * own.std() / own.mean()),
            "Lowest": round(own.min(), 2),
            "Highest": round(own.max(), 2),
        }
        for name, own in groups.items()
    ]


@topic.table
def thesis_beams(beam_model: Calculator | None = None) -> Rows:
    """Each of the two loads at failure. `beam_model` is the calculator `gfrp-beam-deflection`."""
    rows: Rows = []
    for name, loads in THESIS_LOADS.items():
        row: dict[str, object] = {
            "Bars": name,
            "tests [kN]": Listed(f"{load:.1f} ({specimen})" for specimen, load in loads.items()),
        }
        if beam_model is not None:
            bars: Inputs = (
                {"bars": "GFRP", "d": 5.1} if THESIS_BEAMS[name].get("bars") == "FRP" else {"bars": "steel", "d": 6}
            )
            count = round(float(THESIS_BEAMS[name]["A_s"]) / (np.pi * float(bars["d"]) ** 2 / 4))
            row["beam model [kN]"] = round(beam_model(**bars, n=count)["F_u"], 1)
        for R_bt in TENSILE_STRENGTHS[:2]:
            row[Message("elements, R_bt = {R_bt:g} MPa [kN]", R_bt=R_bt)] = round(small_beam(name, R_bt)["F_u"] / 2, 1)
        rows.append(row | {"failure in the elements": small_beam(name, 1.0).branch("F_u")})
    return rows


def _own_model(step: str, factor: float) -> Callable[[], float]:
    return lambda: factor * beam(**THESIS_MODEL)[step]


PLACE = "section 4.3"
for what, printed, unit, factor in (("Each load", "3.96", "kN", 0.5), ("Moment", "1.19", "kN·m", 0.5 * 0.3)):
    topic.printed(
        PLACE,
        f"{what} at the model's first crack",
        printed,
        unit,
        _own_model("F_crc", factor),
        differs="An elastic section with the printed R_bt = 1 MPa cracks at 1.3 kN. The printed load needs 3 MPa.",
        cause="unknown",
        finding="The thesis's model cracks at three times the load that its tensile strength allows.",
    )
for what, printed, unit, step, factor in (
    ("Each load", "5.7", "kN", "F_u", 0.5),
    ("Deflection", "15.01", "mm", "f_u", 1),
    ("Stress in the bar", "619.8", "MPa", "sigma_s_u", 1),
):
    topic.printed(
        PLACE,
        f"{what} where the model stopped",
        printed,
        unit,
        _own_model(step, factor),
        differs="The thesis used solid elements and does not print how its cracks carry shear. Ours rotate, "
        "and with its fracture energy our criterion stops the beam at an opening of 0.012 mm.",
        cause="ours",
        finding="With the thesis's small fracture energy, our beam splits along its bar soon after it cracks.",
    )
