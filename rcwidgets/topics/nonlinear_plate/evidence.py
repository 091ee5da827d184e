"""Checks of the solver, and the thesis's statements and equations, each accounted for."""

from typing import Any

import numpy as np

from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.topics.nonlinear_plate import topic
from rcwidgets.topics.nonlinear_plate.calculators import plate

THESIS = {
    "Bulfinger": "far off",
    "Gerstner": "close",
    "Rzhanitsyn": "close",
    "Saint-Venant": "too small",
    "exponential-1": "far off",
    "exponential-2": "close at first, then far",
    "Sokolovsky": "too small",
    "Vasiliev": "no remark",
}


@topic.table
def grid_convergence() -> Any:
    cells = np.array([4, 8, 16, 32])
    elastic = plate(law="elastic", cells=cells)
    return {
        "Cells each way": cells,
        "Elastic w [mm]": elastic["w"],
        "Lévy's series [mm]": elastic["w_el"],
        "Error [%]": (100 * (elastic["k_nl"] - 1)).round(2),
        "w by Gerstner's law [mm]": plate(cells=cells)["w"],
    }


@topic.table
def deflections() -> Any:
    names = list(CURVES)
    columns = {f"w at {q} kPa [mm]": plate(law=names, q=q)["w"].round(2) for q in (50, 250, 400)}
    capacity = {"q_u [kPa]": plate(law=names)["q_u"].round()}
    return {"Law": names} | columns | capacity | {"The thesis finds w": [THESIS[name] for name in names]}


def _stiffness_factor() -> float:
    result = plate(nu=0.2, law="elastic")
    return float(result.base("D") / (result["E_0"] * result["h"] ** 3 / 12))


topic.printed(
    "(4.7)",
    "Factor 4/3 in the stiffness, at the stated ν = 0.2",
    "1.333",
    "",
    _stiffness_factor,
    differs="The factor is 1/(1 − ν²), which is 4/3 only for an incompressible material, ν = 0.5.",
)
topic.not_recomputable("fig. 4.14", "Stress against strain in the plate", "", "MPa", "The figure is lost.")
topic.not_recomputable("fig. 4.15", "Deflection against load", "", "mm", "The figure is lost, and no load is printed.")

topic.equation("4.6", "corrected", "Its factor ½ is 1 − ν for ν = 0.5. The solver takes any ν; the thesis states 0.2.")
topic.equation("4.7", "corrected", "Its factor 4/3 is 1/(1 − ν²) for ν = 0.5. The solver takes any ν.")
topic.equation("4.8", "implemented", "Differentiated in the workbook to give the strains (4.9).")
topic.equation("4.9", "implemented", "The three strains are combined into one intensity, as the workbook shows.")
topic.equation("4.10", "corrected", "Our copy reads E(z) for E·z, and lacks the minus sign that (4.9) requires.")
