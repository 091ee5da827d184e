"""The paper's worked examples, recomputed with 1 tf as 10 kN, which gives its compressed depth of 14.2 cm."""

from collections.abc import Callable
from functools import partial

import numpy as np

from rcwidgets.declare import Message, Result
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.beam import beam
from rcwidgets.topics.load_combinations.calculators import column
from rcwidgets.topics.load_combinations.snip import SnipBeam, SnipColumn

A_III = 365
# The paper's classes, with its factor of 0.9 for long-term load.
B35 = SnipColumn(b=400, h=600, a=40, R_b=0.9 * 19.5, R_s=A_III, E_b=34_500)
B60 = SnipColumn(b=400, h=600, a=40, R_b=0.9 * 33, R_s=A_III, E_b=39_500)
UNIT_FORCE = B35.R_b * 400 * 560
DIAMETERS = np.array([10, 12, 14, 16, 18, 20, 22, 25, 28, 32])
FIRST = {"N": 1000, "M": 300}
SECOND = {"N": 200, "M": 219}
ASSUMED = (0.035, "the strengths are not printed; we take 0.9 of the class R_b, R_s = 365 MPa and 1 tf = 10 kN.")
# (α_n, α_m), the printed α_s, and the printed stresses at the top and the bottom. The slenderness l_0/h is 10.
THREE_LOADS = (
    ((1.6, 0.20), "0.55", ("451.9", "79.7")),
    ((1.7, 0.15), "0.50", ("421.9", "142.9")),
    ((1.5, 0.23), "0.51", ("463.2", "35.2")),
)
BEAMS = {
    "case 4, M_1": {"M": 120, "M_l": 120, "gamma_f": 1.3},
    "case 4, M_2": {"M": 115, "M_l": 115, "gamma_f": 1.1},
    "case 5, M_1": {"M": 120, "M_l": 50, "gamma_f": 1.15},
    "case 5, M_2": {"M": 115, "M_l": 105, "gamma_f": 1.15},
}


def _snip_steel(forces: dict[str, int], section: SnipColumn = B35) -> float:
    return section.steel(1e3 * forces["N"], 1e6 * forces["M"])


def _snip_alpha_s(alpha_n: float, alpha_m: float, slenderness: float, k_l: float = 1) -> float:
    return B35.steel(alpha_n * UNIT_FORCE, alpha_m * UNIT_FORCE * 560, 600 * slenderness, k_l) * A_III / UNIT_FORCE


def _relative(alpha_n: float, alpha_m: float, slenderness: float, R_b: float = B35.R_b) -> Result:
    N = R_b * 400 * 560
    forces = {"N": f"{alpha_n * N} N", "M": f"{alpha_m * N * 560} N·mm"}
    return column(**forces, R_b=R_b, R_s=A_III, l_0=600 * slenderness, mu_max=0.1)


def _snip_passes(name: str, d: float) -> bool:
    case = beam(**BEAMS[name], d=d, gamma=1.75)  # the older code's plastic modulus
    section = SnipBeam(*map(case.base, ("b", "h", "h_0", "A_s", "d", "R_b_ser", "R_bt_ser", "E_b", "M_crc")))
    lasting, whole = section.widths(case.base("M_n"), case.base("M_nl"))
    return lasting <= 0.3 and whole <= 0.4


def _bar(name: str, check: str) -> float:
    """The thinnest pair of bars that passes one check."""
    if check == "SNiP":
        return float(next(d for d in DIAMETERS if _snip_passes(name, d)))
    tried = beam(**BEAMS[name], d=DIAMETERS, R_b=0.9 * 8.5)
    passes = tried["M_u"] >= tried["M"] if check == "strength" else (tried["a_crc_l"] <= 0.3) & (tried["a_crc"] <= 0.4)
    return float(DIAMETERS[passes.argmax()])


@topic.table
def beams() -> list[dict[str, str | float]]:
    kinds = (Message("Pair {number}, larger moment"), Message("Pair {number}, smaller moment"))
    labels = [kind.filled({"number": number}) for number in (1, 2) for kind in kinds]
    return [
        {
            "Combination": label,
            "Design moment [kN·m]": loads["M"],
            "Long-term part [kN·m]": loads["M_l"],
            "Load factor": loads["gamma_f"],
            "Long-term crack with 2Ø22 [mm]": round(beam(**loads)["a_crc_l"], 3),
            "Bar diameter needed [mm]": _bar(name, "SP"),
        }
        for label, (name, loads) in zip(labels, BEAMS.items(), strict=True)
    ]


@topic.table
def three_heavy_loads() -> list[dict[str, str | float]]:
    """The paper's second counter-example: the load that is extreme in nothing needs the most steel."""
    rows: list[dict[str, str | float]] = []
    for label, (load, printed, _) in zip("ABC", THREE_LOADS, strict=True):
        design = _relative(*load, 10)
        rows.append(
            {
                "Load": label,
                "N [kN]": round(design["N"]),
                "M [kN·m]": round(design["M"]),
                "Stress at the top [MPa]": round(design["sigma_top"], 1),
                "Stress at the bottom [MPa]": round(design["sigma_bot"], 1),
                "Steel per face [mm²]": round(design["A_s"]),
                "From the paper's chart [mm²]": round(float(printed) * UNIT_FORCE / A_III),
            }
        )
    return rows


@topic.table
def two_codes() -> list[dict[str, str | float]]:
    """The paper's first example: as printed, by the code that it used, and by today's."""
    return [
        {
            "Load": Message("N = {N} kN, M = {M} kN·m", **forces),
            "Steel per face, printed [mm²]": printed,
            "By the paper's code, SNiP [mm²]": round(_snip_steel(forces)),
            "By today's code, SP 63 [mm²]": round(column(**forces, R_b=B35.R_b, R_s=A_III)["A_s"]),
        }
        for forces, printed in ((FIRST, 3 * 129), (SECOND, 3 * 286))
    ]


def _enter_first_example(name: str, forces: dict[str, int], printed: list[str]) -> None:
    top, bottom, bar, depth, diameter = printed
    exact = {"N": f"{forces['N'] * 100:.6f} kgf", "M": f"{forces['M'] * 100:.6f} kgf·m"}
    for face, step, text in (("Top", "sigma_top", top), ("Bottom", "sigma_bot", bottom)):
        stress = column.recomputed(step, **exact)
        topic.printed("case 1", f"{face} stress, {name}", text, "kgf/cm²", stress, finding="Elastic edge stresses")

    def compressed_depth() -> float:
        return B35.depth(1e3 * forces["N"], _snip_steel(forces)) / 10

    def thinnest() -> float:
        A_s = column(**forces, R_b=B35.R_b, R_s=355)["A_s"]
        return float(DIAMETERS[(3 * np.pi * DIAMETERS**2 / 4 >= A_s).argmax()])

    topic.printed(
        "case 1",
        f"Area of one bar, {name}",
        bar,
        "cm²",
        lambda: _snip_steel(forces) / 300,
        within=ASSUMED,
        finding="Bar areas by SNiP (65) to (67)",
    )
    finding = f"Compressed depth by SNiP (65) to (67), {name}"
    topic.printed("case 1", f"Compressed depth, {name}", depth, "cm", compressed_depth, finding=finding)
    finding = "Bar diameters of the column by SP 52-101"
    topic.printed("case 1", f"Bar diameter by SP 52-101, {name}", diameter, "mm", thinnest, finding=finding)


def _shortfall(section: SnipColumn) -> float:
    return _snip_steel(SECOND, section) / _snip_steel(FIRST, section)


def _stress(step: str, alpha_n: float, alpha_m: float) -> Callable[[], float]:
    # The paper's R_b of 178 kgf/cm².
    return lambda: _relative(alpha_n, alpha_m, 0, 17.8 * 0.980665).value(step, "kgf/cm²")


_enter_first_example("first combination", FIRST, ["166.67", "-83.33", "1.29", "14.2", "14"])
_enter_first_example("second combination", SECOND, ["99.58", "-82.92", "2.86", "3.6", "20"])
SHORTFALL = "Shortfall of the edge-stress rule by SNiP"
topic.printed(
    "case 1", f"{SHORTFALL}, B35", "2.2", "", partial(_shortfall, B35), within=ASSUMED, finding=f"{SHORTFALL}, B35"
)
topic.printed(
    "case 1",
    f"{SHORTFALL}, B60",
    "3.75",
    "",
    partial(_shortfall, B60),
    within=(0.007, "it is a ratio of two areas, which the paper rounds to 0.01 cm²."),
)

HEAVY = "Edge stresses of the three heavy loads"
topic.printed("after (3)", "Edge stress per unit α_n", "166.1", "kgf/cm²", _stress("sigma_top", 1, 0), finding=HEAVY)
topic.printed("after (3)", "Edge stress per unit α_m", "930.3", "kgf/cm²", _stress("sigma_top", 0, 1), finding=HEAVY)
for load, alpha_s, pair in THREE_LOADS:
    for face, step, text in zip(("Top", "Bottom"), ("sigma_top", "sigma_bot"), pair, strict=True):
        topic.printed(
            "after (3)",
            f"{face} stress at α_n = {load[0]}",
            text,
            "kgf/cm²",
            _stress(step, *load),
            within=(0.0003, "the paper goes on from its rounded coefficients."),
            finding=HEAVY,
        )
    topic.printed(
        "case 1",
        f"α_s at α_n = {load[0]}",
        alpha_s,
        "",
        partial(_snip_alpha_s, *load, 10),
        within=(0.05, "the paper read it from a design chart."),
        finding="Steel for the three heavy loads, by SNiP",
    )

NO_SECTION = "The paper reads a general chart and names no concrete or cover; we take the column of its case 1"
topic.not_recomputable("case 2", "α_s at α_n = 1", "0.2", "", f"{NO_SECTION}, and SNiP then gives 0.20.")
for what, text, recompute in (
    ("α_s at α_n = 0.9", "0.25", lambda: _snip_alpha_s(0.9, 0, 25)),
    ("Shortfall from ignoring duration", "1.25", lambda: _snip_alpha_s(0.9, 0, 25) / _snip_alpha_s(1, 0, 25, 0.5)),
):
    topic.printed(
        "case 2",
        what,
        text,
        "",
        recompute,
        differs=f"{NO_SECTION}. The longer load governs, as the paper says, but by less.",
        cause="ours",
        finding="Steel for the slender column under long-term load",
    )

for name, text in (("case 4, M_1", "22"), ("case 4, M_2", "20")):
    finding = "Bar diameters of the beam for strength"
    topic.printed(name, "Bar diameter for strength", text, "mm", partial(_bar, name, "strength"), finding=finding)


def _unfactored(name: str, step: str) -> float:
    return beam(**BEAMS[name])[step] / 10


for name, step, text in (
    ("case 4, M_1", "M_n", "9.23"),
    ("case 4, M_2", "M_n", "10.45"),
    ("case 5, M_1", "M_n", "10.43"),
    ("case 5, M_2", "M_n", "10.0"),
    ("case 5, M_1", "M_nl", "4.35"),
    ("case 5, M_2", "M_nl", "9.13"),
):
    unfactored = partial(_unfactored, name, step)
    topic.printed(name, beam.steps[step].meaning, text, "tf·m", unfactored, finding="Unfactored moments")
for name, text in zip(BEAMS, ("22", "25", "20", "22"), strict=True):
    for code in ("SNiP", "SP"):
        what = f"Bar diameter for cracks, {code}"
        if (name, code) == ("case 5, M_1", "SP"):
            why = "The paper used a two-line stress-strain diagram, and we use the code's closed formulas."
            topic.printed(name, what, text, "mm", partial(_bar, name, code), differs=why, cause="ours")
        else:
            topic.printed(
                name, what, text, "mm", partial(_bar, name, code), finding=f"Bar diameters for cracks, {code}"
            )
topic.printed(
    "case 4",
    "Shortfall of steel for cracks",
    "1.29",
    "",
    lambda: (_bar("case 4, M_2", "SNiP") / _bar("case 4, M_1", "SNiP")) ** 2,
)
topic.not_recomputable(
    "case 5",
    "Shortfall of steel for cracks, three-line diagram",
    "1.49",
    "",
    "We have no crack widths by a three-line diagram. The code's closed formulas happen to give the same Ø18 and Ø22.",
)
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
