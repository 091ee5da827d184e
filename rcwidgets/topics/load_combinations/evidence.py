"""The paper's worked examples, recomputed with 1 tf as 10 kN, which gives its compressed depth of 14.2 cm."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rcwidgets.declare import Result
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.calculators import beam, column

B35, B60, A_III = 0.9 * 19.5, 0.9 * 33, 365
DIAMETERS = np.array([10, 12, 14, 16, 18, 20, 22, 25, 28, 32])
FIRST, SECOND = {"N": 1000, "M": 300}, {"N": 200, "M": 219}
ASSUMED = (0.035, "the strengths are not printed; we take 0.9 of the class R_b, R_s = 365 MPa and 1 tf = 10 kN.")
CHART = "Probably the critical force: the paper's chart is for SNiP 2.03.01-84, and ours is that of SP 63.13330."
# Place, (α_n, α_m, l_0/h, long-term share), and the printed α_s. Case 1 prints no share; its loads are all long.
FROM_CHARTS = (
    ("case 1", (1.6, 0.20, 10, 1), "0.55"),
    ("case 1", (1.7, 0.15, 10, 1), "0.50"),
    ("case 1", (1.5, 0.23, 10, 1), "0.51"),
    ("case 2", (1.0, 0, 25, 0.5), "0.2"),
    ("case 2", (0.9, 0, 25, 1), "0.25"),
)
BEAMS = {
    "case 4, M_1": {"M": 120, "M_l": 120, "gamma_f": 1.3},
    "case 4, M_2": {"M": 115, "M_l": 115, "gamma_f": 1.1},
    "case 5, M_1": {"M": 120, "M_l": 50, "gamma_f": 1.15},
    "case 5, M_2": {"M": 115, "M_l": 105, "gamma_f": 1.15},
}


def _short(forces: dict[str, int], R_b: float = B35) -> Result:
    return column(**forces, R_b=R_b, R_s=A_III)


def _relative(alpha_n: float, alpha_m: float, slenderness: float, k_l: float, R_b: float = B35) -> Result:
    N = R_b * 400 * 560
    forces = {"N": f"{alpha_n * N} N", "M": f"{alpha_m * N * 560} N·mm"}
    return column(**forces, R_b=R_b, R_s=A_III, l_0=600 * slenderness, k_l=k_l, mu_max=0.1)


def _bar(name: str, check: str) -> float:
    """The thinnest pair of bars that passes one check."""
    tried = beam(**BEAMS[name], d=DIAMETERS, R_b=0.9 * 8.5)
    passes = {
        "strength": tried["M_u"] >= tried["M"],
        "SP": (tried["a_crc_l"] <= 0.3) & (tried["a_crc"] <= 0.4),
        "SNiP": (tried["a_snip_l"] <= 0.3) & (tried["a_snip"] <= 0.4),
    }
    return float(DIAMETERS[passes[check].argmax()])


@topic.table
def beams() -> Any:
    rows = []
    for name, loads in BEAMS.items():
        result = beam(**loads)
        rows.append(
            {"Combination": name, "M [kN·m]": loads["M"], "M_l [kN·m]": loads["M_l"], "gamma_f": loads["gamma_f"]}
            | {"Long-term crack, Ø22 [mm]": round(result["a_crc_l"], 3), "Bars for cracks [mm]": _bar(name, "SP")}
        )
    return rows


def _ratio(R_b: float) -> float:
    return _short(SECOND, R_b)["A_s"] / _short(FIRST, R_b)["A_s"]


def _enter_first_example(name: str, forces: dict[str, int], printed: list[str], cause: str) -> None:
    top, bottom, bar, depth, diameter = printed
    exact = {"N": f"{forces['N'] * 100:.6f} kgf", "M": f"{forces['M'] * 100:.6f} kgf·m"}
    for face, step, text in (("Top", "sigma_top", top), ("Bottom", "sigma_bot", bottom)):
        topic.printed("case 1", f"{face} stress, {name}", text, "kgf/cm²", column.recomputed(step, **exact))
    topic.printed(
        "case 1", f"Area of one bar, {name}", bar, "cm²", lambda: _short(forces).value("A_s", "cm²") / 3, within=ASSUMED
    )
    topic.printed(
        "case 1", f"Compressed depth, {name}", depth, "cm", lambda: _short(forces).value("x", "cm"), differs=cause
    )

    def thinnest() -> float:
        A_s = column(**forces, R_b=B35, R_s=355)["A_s"]
        return float(DIAMETERS[(3 * np.pi * DIAMETERS**2 / 4 >= A_s).argmax()])

    topic.printed("case 1", f"Bar diameter by SP 52-101, {name}", diameter, "mm", thinnest)


_enter_first_example("first combination", FIRST, ["166.67", "-83.33", "1.29", "14.2", "14"], "")
_enter_first_example(
    "second combination",
    SECOND,
    ["99.58", "-82.92", "2.86", "3.6", "20"],
    "A fifth of the force gives a fifth of 14.2 cm. The printed depth needs near bars below their full stress.",
)
topic.printed("case 1", "Shortfall of the edge-stress rule, B35", "2.2", "", lambda: _ratio(B35), within=ASSUMED)
topic.printed("case 1", "Shortfall of the edge-stress rule, B60", "3.75", "", lambda: _ratio(B60), within=ASSUMED)


def _stress(step: str, alpha_n: float, alpha_m: float) -> Callable[[], float]:
    # The paper's R_b of 178 kgf/cm².
    return lambda: _relative(alpha_n, alpha_m, 0, 1, 17.8 * 0.980665).value(step, "kgf/cm²")


topic.printed("after (3)", "Edge stress per unit α_n", "166.1", "kgf/cm²", _stress("sigma_top", 1, 0))
topic.printed("after (3)", "Edge stress per unit α_m", "930.3", "kgf/cm²", _stress("sigma_top", 0, 1))
for (alpha_n, alpha_m), pair in zip(
    [row[1][:2] for row in FROM_CHARTS], (("451.9", "79.7"), ("421.9", "142.9"), ("463.2", "35.2")), strict=False
):
    for face, step, text in zip(("Top", "Bottom"), ("sigma_top", "sigma_bot"), pair, strict=True):
        topic.printed(
            "after (3)",
            f"{face} stress at α_n = {alpha_n}",
            text,
            "kgf/cm²",
            _stress(step, alpha_n, alpha_m),
            within=(0.0003, "the paper goes on from its rounded coefficients."),
        )
for place, case, text in FROM_CHARTS:
    topic.printed(
        place,
        f"α_s at α_n = {case[0]}",
        text,
        "",
        partial(lambda case: _relative(*case)["alpha_s"], case),
        within=(0.05, "the paper read it from a design chart."),
        differs=CHART if text == "0.2" else "",
    )
topic.printed(
    "case 2",
    "Shortfall from ignoring the long-term share",
    "1.25",
    "",
    lambda: _relative(*FROM_CHARTS[4][1])["A_s"] / _relative(*FROM_CHARTS[3][1])["A_s"],
    differs="By SP 63.13330 the longer duration only just fails to outweigh a tenth less force.",
)

for name, text in (("case 4, M_1", "22"), ("case 4, M_2", "20")):
    topic.printed(name, "Bar diameter for strength", text, "mm", partial(_bar, name, "strength"))
for name, step, text in (
    ("case 4, M_1", "M_n", "9.23"),
    ("case 4, M_2", "M_n", "10.45"),
    ("case 5, M_1", "M_n", "10.43"),
    ("case 5, M_2", "M_n", "10.0"),
    ("case 5, M_1", "M_nl", "4.35"),
    ("case 5, M_2", "M_nl", "9.13"),
):
    unfactored = partial(lambda name, step: beam(**BEAMS[name])[step] / 10, name, step)
    topic.printed(name, beam.steps[step].meaning, text, "tf·m", unfactored)
SNIP_WIDER = "Our SNiP width for Ø22 is under a tenth over the limit; its coefficients could not be confirmed."
CAUSES = {
    ("case 4, M_1", "SNiP"): SNIP_WIDER,
    ("case 5, M_2", "SNiP"): SNIP_WIDER,
    ("case 5, M_1", "SP"): "The code's formulas give the Ø18 that the paper finds with a three-line diagram.",
}
for name, text in zip(BEAMS, ("22", "25", "20", "22"), strict=True):
    for code in ("SNiP", "SP"):
        cause = CAUSES.get((name, code), "")
        topic.printed(name, f"Bar diameter for cracks, {code}", text, "mm", partial(_bar, name, code), differs=cause)
THREE_LINE = "Ours is by the code's closed formulas, not a three-line diagram, so the agreement is partly chance."
for name, text in (("case 5, M_1", "18"), ("case 5, M_2", "22")):
    what = "Bar diameter for cracks, three-line diagram"
    topic.printed(name, what, text, "mm", partial(_bar, name, "SP"), note=THREE_LINE)
for pair_of, text, note in (("case 4", "1.29", ""), ("case 5", "1.49", THREE_LINE)):
    shortfall = partial(lambda case: (_bar(f"{case}, M_2", "SP") / _bar(f"{case}, M_1", "SP")) ** 2, pair_of)
    topic.printed(pair_of, "Shortfall of steel for cracks", text, "", shortfall, note=note)
topic.not_recomputable(
    "case 7", "Three shear diagrams", "", "kN", "The figure is lost; the example here is illustrative."
)

topic.equation("1", "implemented", "A shortcut in the search. With bending in one plane, four of its six remain.")
topic.equation("case 3", "implemented", "No numbers are printed. The search ranks groups A and B together.")
topic.equation("case 6", "implemented", "No numbers are printed. The search for cracks also spans both groups.")
topic.equation(
    "case 7",
    "corrected",
    "Our copy lets the safer shear diagram have the lower material factors; by case 3 it must have the higher.",
)
topic.equation(
    "case 8",
    "left out",
    "Inclined cracks and deflections: no example, formula or criterion is printed, only that the author's program "
    "compares diagrams of M and Q under unfactored loads.",
)
