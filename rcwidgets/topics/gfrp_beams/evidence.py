"""The thesis's printed numbers and equations on beams, each accounted for."""

import math
from collections.abc import Callable
from typing import Any

from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.calculators import bar, deflection, smeared, strength
from rcwidgets.topics.gfrp_beams.records import records

printed = topic.printed
CUT = "The last digit is cut off, not rounded."
GLASS = {"d": math.sqrt(4 * 20.41 / math.pi)}  # the diameter that has the printed area
DESIGN = GLASS | {"R_f": "513.51", "R_b": 10.35}
MEAN = GLASS | {"R_f": "1013.734", "R_b": "27.47"}
A400 = {"bars": "steel", "d": math.sqrt(4 * 28.3 / math.pi), "R_s": 355, "R_b": 10.35}


def as_printed(file: str) -> Any:
    return topic.dataset(file, as_text=True).to_dict("records")


def given(value: float) -> Callable[[], float]:
    """For plain arithmetic on printed numbers."""
    return lambda: value


def gap(value: float, base: float) -> Callable[[], float]:
    return given(100 * abs(value / base - 1))


def crack_spacing() -> None:
    printed("section 3.2", "Reinforcement ratio", "0.00168", "", strength.recomputed("mu", d=6))
    for n, spacing in ((1, "44.6"), (2, "22.3")):
        printed("section 3.2", f"Crack spacing, C-{n}", spacing, "cm", strength.recomputed("L_crc", d=6, n=n))
    printed("conclusions, ch. 3", "Least reinforcement ratio", "0.12", "%", strength.recomputed("mu", **GLASS))
    four = strength.recomputed("mu", **GLASS, n=4)
    printed("conclusions, ch. 3", "Greatest reinforcement ratio", "0.49", "%", four, note="That of four bars.")


def bar_strength() -> None:
    printed("(3.6)", "Coefficient of variation", "0.124", "", bar.recomputed("v"))
    rounded = "The printed value follows from v = 0.12, not 0.124."
    printed("(3.6)", "Characteristic strength", "962.836", "MPa", bar.recomputed("R_fn"), differs=rounded)
    printed("(3.7)", "Design strength, from 962.836 MPa", "513.51", "MPa", bar.recomputed("R_f", R_m=962.836, S=0))
    printed("(3.8)", "Compression zone, one bar", "8.439", "mm", strength.recomputed("x", **DESIGN))
    printed("(3.9)", "Design moment, one bar", "1.265", "kN·m", strength.recomputed("M_f", **DESIGN), differs=CUT)
    printed("(3.10)", "Compression zone, two bars", "16.877", "mm", strength.recomputed("x", **DESIGN, n=2))
    printed("(3.11)", "Design moment, two bars", "2.443", "kN·m", strength.recomputed("M_f", **DESIGN, n=2))
    for what, value, A, cause in (
        ("one bar", "1.677e-13", 20.41e-6, ""),
        ("one bar, as solved", "1.667e-13", 20.41e-6, "The line above it has 1.677e-13."),
        ("two bars", "1.341e-12", 40.82e-6, "Twice the value: the 0.5 before x is missing."),
    ):
        square = given(0.5 * A**2 / (10.35e3 * 0.12))
        printed("section 3.4", f"Factor of the squared stress (kN, m), {what}", value, "", square, differs=cause)
    for what, M, A, value, above, below, cause in (
        ("one bar", "1.355", 20.41, "542.63", "5.67", "43.64", "The printed root is that for M = 1.335 kN·m."),
        ("two bars", "2.607", 40.82, "608.180", "18.44", "36.83", "Our copy's quadratic has lost the 0.5 before x."),
    ):
        worked_back = bar.recomputed("R_back", M=M, A=A)
        printed("section 3.4", f"Bar strength worked back, {what}", value, "MPa", worked_back, differs=cause)
        note = f"From the printed {value} MPa."
        printed("section 3.4", f"Above the design value, {what}", above, "%", gap(float(value), 513.51), note=note)
        printed("section 3.4", f"Below the characteristic, {what}", below, "%", gap(float(value), 962.836), note=note)


def last_deflection(name: str) -> Callable[[], float]:
    return lambda: float(next(test for test in records() if test.name == name).f[-1])


def widest_crack(pick: Callable[..., float], *series: str) -> Callable[[], float]:
    return lambda: pick(float(test.w.max()) for test in records() if test.cracks and test.name.startswith(series))


def crack_widths() -> None:
    for series, least, most in ((("C-1", "C-3"), "1.10", "1.70"), (("C-2", "C-4"), "0.50", "1.00")):
        place, beams = "conclusions, ch. 3", " and ".join(series)
        printed(place, f"{beams}: crack width, from", least, "mm", widest_crack(min, *series))
        cause = "C-2.2 reached 1.30 mm in table Г.8." if "C-2" in series else ""
        printed(place, f"{beams}: crack width, to", most, "mm", widest_crack(max, *series), differs=cause)


def summary_tables() -> None:
    dials = {
        "C-3.1": "The total for П-3 reads 1.880 mm; its readings give 1.810.",
        "C-3.2": "The two supports' travels are subtracted whole instead of averaged.",
        "C-4.1": "The total for П-2 reads 12.025 mm; its readings give 12.190.",
        "M-1": "The total for П-1 reads 0.690 mm; its readings give 0.590.",
    }
    loads = {(row["beam"], row["event"]): row for row in as_printed("records.csv")}
    theories = set()
    for row in as_printed("beams.csv"):
        name, n = row["beam"], int(row["n"])
        place = "table 3.3" if row["bars"] == "GFRP" else "table 3.4"
        failure = loads[name, "failure"]
        printed(place, f"{name}: shear at failure", row["Q_ult"], "kN", given(float(failure["P"]) / 2))
        printed(place, f"{name}: moment at failure", row["M_ult"], "kN·m", deflection.recomputed("M", F=failure["Q"]))
        if row["M_crc"]:
            cracking = deflection.recomputed("M", F=loads[name, "crack"]["Q"])
            cause = "Twice the 1.501 kN·m of its record, as if from the total load." if name == "M-4" else ""
            printed(place, f"{name}: cracking moment", row["M_crc"], "kN·m", cracking, differs=cause)
        printed(
            place, f"{name}: last deflection", row["f_ult"], "mm", last_deflection(name), differs=dials.get(name, "")
        )
        if row["a_crc"]:
            garbled = "Our copy reads 801,30, taken as 1.30." if name == "C-2.2" else ""
            printed(place, f"{name}: widest crack", row["a_crc"], "mm", widest_crack(max, name), note=garbled)
            unstated = "The service load is not stated."
            topic.not_recomputable(place, f"{name}: service deflection", row["f_ser"], "mm", unstated)
        if (series := name[:3]) not in theories:
            theories.add(series)
            theory(place, series, n, row)
    again = deflection.recomputed("M", F=loads["M-1", "failure"]["Q"])
    printed("table 5.2", "M-1: moment at failure", "1.33", "kN·m", again, differs="Tables 3.4 and Г.16 have 1.355.")


def theory(place: str, series: str, n: int, row: dict[str, str]) -> None:
    inputs: dict[str, Any] = MEAN | {"R_b": 10.35} if row["bars"] == "GFRP" else A400
    note = (
        "With the mean bar strength of section 4.3 and the design concrete of section 3.4, which would crush first."
        if row["bars"] == "GFRP"
        else "With 28.3 mm² a bar and R_s = 355 MPa from SP 52-101-2003; neither is printed."
    )
    moment = strength.recomputed("M_f", **inputs, n=n)
    printed(place, f"{series}: theoretical moment", row["M_theory"], "kN·m", moment, note=note)
    shear = (
        "Its stirrups, if that is what raises it, were in a lost figure."
        if series.endswith("4")
        else "R_bt and the formula are not printed. Our guess: R_bt = 0.9 MPa and c = 2·h_0 give 10.125 kN."
    )
    topic.not_recomputable(place, f"{series}: theoretical shear", row["Q_theory"], "kN", shear)
    cracking = "R_bt, E_b and any top bars are not printed. Our M_crc is within 4 % of it if R_bt is 1.4 MPa."
    topic.not_recomputable(place, f"{series}: theoretical cracking moment", row["M_crc_theory"], "kN·m", cracking)


def appendix() -> None:
    tables = {row["beam"]: f"table {row['record']}" for row in as_printed("beams.csv")}
    slips = {
        ("C-1.1", "5", "M"): "Table 3.3 has 1.355.",
        ("C-4.2", "5", "Q"): "Not half of 7.291 kN; the moment beside it is right.",
    }
    for row in as_printed("records.csv"):
        name, step, F = row["beam"], row["step"], float(row["P"]) / 2
        if F and not step.endswith("*"):
            moment = deflection.recomputed("M", F=f"{F:.3f}")
            for key, what, unit, ours in (("Q", "shear", "kN", given(F)), ("M", "moment", "kN·m", moment)):
                cause = slips.get((name, step, key), "")
                printed(tables[name], f"{name}, step {step}: {what}", row[key], unit, ours, differs=cause)


def finite_elements() -> None:
    place = "section 4.3"
    printed(place, "Reduced modulus", "18313.42", "MPa", smeared.recomputed("E_b_red", R_b="27.47"))
    printed(
        place, "Fracture energy in compression", "0.2747", "N/mm", smeared.recomputed("G_s"), note="Printed as N/mm²."
    )
    weak = "Worked with R_b = 10 MPa, as printed; the 27.47 MPa used in compression would give {}."
    for what, value, unit, step, otherwise in (
        ("Strain at the tensile strength", "0.00015", "", "eps_bt0", "0.000055"),
        ("Fracture energy in tension", "0.00225", "N/mm", "G_f", "0.00082"),
    ):
        printed(place, what, value, unit, smeared.recomputed(step, R_b=10), note=weak.format(otherwise))
    printed(place, "Area of a 5.1 mm bar", "20.41", "mm²", strength.recomputed("A", d="5.1"))
    printed(place, "Compression zone", "0.627", "cm", strength.recomputed("x", **MEAN), differs=CUT)
    printed(place, "Ultimate moment", "2.52", "kN·m", strength.recomputed("M_u", **MEAN))
    printed(place, "Load at failure in bending", "8.4", "kN", strength.recomputed("F_M", **MEAN))
    printed(place, "Shear by Borishansky's formula", "9.37", "kN", strength.recomputed("Q_b"))
    span = "The span of table 5.5, with the loads at its thirds by (5.24)."
    printed(place, "Support to load", "0.3", "m", given(0.90 / 3), note=span)
    printed(place, "Reference load on the model", "7.92", "kN", given(3.3 * 20 * 120 / 1000))
    for share, F, M in ((0.1, "0.792", "0.24"), (0.5, "3.96", "1.19"), (0.72, "5.70", "1.71")):
        printed(place, f"Load at factor {share}", F, "kN", given(share * 7.92))
        printed(place, f"Moment at factor {share}", M, "kN·m", deflection.recomputed("M", F=F))
    printed(place, "Failure load of C-1, from its moment", "5.03", "kN", given(1.51 / 0.3))
    base = "As a share of the model's 1.19 kN·m."
    cause = "It would follow from 0.82 kN·m; the test gave 0.812."
    printed(place, "Model's cracking moment above the test", "31.1", "%", gap(0.812, 1.19), differs=cause, note=base)
    printed(place, "Model's cracking moment above theory", "53.5", "%", gap(0.5528, 1.19), note=base)
    for what, value, R in (
        ("mean", "48.30", 1198.75),
        ("characteristic", "35.63", 962.836),
        ("design", "20.7", 513.51),
    ):
        printed(place, f"Model's bar stress against the {what} strength", value, "%", gap(619.8, R))
    for what, value, unit, remark in (
        ("cracking moment", "1.19", "kN·m", ""),
        ("last load", "5.7", "kN", "It is where the iterations stopped."),
        ("last deflection", "15.01", "mm", ""),
        ("last bar stress", "619.8", "MPa", "A fully cracked section needs 682 MPa to carry 1.71 kN·m."),
    ):
        missing = f"A result of the three-dimensional finite-element model. {remark}".strip()
        topic.not_recomputable(place, f"Model's {what}", value, unit, missing)


for enter in (crack_spacing, bar_strength, summary_tables, crack_widths, finite_elements, appendix):
    enter()

topic.equation("3.1", "left out", "A sine wave that describes maps of concrete strength; no amplitude is printed.")
topic.equation("3.2", "left out", "The same wave in terms of the crack spacing; nothing later uses it.")
topic.equation(
    "3.3",
    "corrected",
    "Our copy lacks the area A_b in the first equation and a prime in the second.",
)
topic.equation("3.4", "implemented", "Solved in the workbook's derivation of (3.5).")
topic.equation("3.10", "implemented", "Equation (3.8) with two bars.")
topic.equation("3.11", "implemented", "Equation (3.9) with two bars.")
