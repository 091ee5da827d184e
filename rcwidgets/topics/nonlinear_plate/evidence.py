"""Checks of the solver, and the thesis's statements and equations, each accounted for."""

import numpy as np

from rcwidgets.declare import Message
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.topics.nonlinear_plate import loading, topic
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
def grid_convergence() -> dict[str, object]:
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
def deflections() -> dict[str, object]:
    names = list(CURVES)
    columns = {Message("w at {q} kPa [mm]", q=q): plate(law=names, q=q)["w"].round(2) for q in (50, 250, 400)}
    capacity = {"Failure load [kPa]": plate(law=names)["q_u"].round()}
    return {"Law": names} | columns | capacity | {"The thesis finds w": [THESIS[name] for name in names]}


@topic.table
def load_steps(q: float = 400) -> dict[str, object]:
    case, steps = plate(q=q), [1, 2, 4, 8, 16, 32, 64]
    w = np.array([loading.by_increments(case, count)[-1] for count in steps])
    return {
        "Load steps": steps,
        "Deflection [mm]": w.round(2),
        "Too small by [%]": (100 * (1 - w / case["w"])).round(1),
    }


def _stiffness_factor() -> float:
    result = plate(nu=0.5, law="elastic")
    return float(result.base("D") / (result["E_0"] * result["h"] ** 3 / 12))


topic.printed(
    "(4.7)",
    "Factor 4/3 in the stiffness",
    "1.333",
    "",
    _stiffness_factor,
    note="It is 1/(1 − ν²) for the incompressible material, ν = ½, that Petrov's equations (1.20) assume.",
)
topic.not_recomputable("fig. 4.14", "Stress against strain in the plate", "", "MPa", "The figure is lost.")
topic.not_recomputable("fig. 4.15", "Deflection against load", "", "mm", "The figure is lost, and no load is printed.")

for number in ("1.17", "1.18", "1.20"):
    topic.equation(number, "implemented", "Reduced to a thin plate, in the workbook's study of Petrov's load steps.")
topic.equation("1.19", "left out", "Strains that come from one deflected surface are compatible by themselves.")
topic.equation("4.6", "implemented", "It is written for ν = ½, as Petrov's method is. The solver takes any ν.")
topic.equation("4.7", "implemented", "Its factor 4/3 is 1/(1 − ν²) for ν = ½. The solver takes any ν.")
topic.equation("4.8", "implemented", "Differentiated in the workbook to give the strains (4.9).")
topic.equation("4.9", "implemented", "The three strains are combined into one intensity, as the workbook shows.")
topic.equation("4.10", "corrected", "Our copy reads E(z) for E·z, and lacks the minus sign that (4.9) requires.")
