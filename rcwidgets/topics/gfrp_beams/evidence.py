"""The thesis's printed numbers and equations on beams, each accounted for."""

import math
from collections.abc import Callable
from functools import partial

from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.bar_in_beam import bar
from rcwidgets.topics.gfrp_beams.calculators import strength
from rcwidgets.topics.gfrp_beams.deflection import deflection
from rcwidgets.topics.gfrp_beams.records import records
from rcwidgets.topics.gfrp_beams.smeared import smeared

printed = topic.printed
GLASS = {"d": math.sqrt(4 * 20.41 / math.pi)}  # the diameter that has the printed area
DESIGN = GLASS | {"R_f": "513.51", "R_b": 10.35}
MEAN = GLASS | {"R_f": "1013.734", "R_b": "27.47"}


def as_printed(file: str) -> list[dict[str, str]]:
    return topic.dataset(file, as_text=True).to_dict("records")


def given(value: float) -> Callable[[], float]:
    """For plain arithmetic on printed numbers."""
    return lambda: value


def gap(value: float, base: float) -> Callable[[], float]:
    return given(100 * abs(value / base - 1))


def crack_spacing() -> None:
    printed("section 3.2", "Reinforcement ratio", "0.00168", "", strength.recomputed("mu", d=6))
    for n, spacing in ((1, "44.6"), (2, "22.3")):
        ours = strength.recomputed("L_crc", d=6, n=n)
        printed("section 3.2", f"Crack spacing, C-{n}", spacing, "cm", ours, finding="The crack spacings")
    printed("conclusions, ch. 3", "Least reinforcement ratio", "0.12", "%", strength.recomputed("mu", **GLASS))
    unstated = "It is that of four bars, but the drawings that show the bars are lost."
    topic.not_recomputable("conclusions, ch. 3", "Greatest reinforcement ratio", "0.49", "%", unstated)


def bar_strength() -> None:
    printed("(3.6)", "Coefficient of variation", "0.124", "", bar.recomputed("v"))
    rounded = "The printed value follows from v = 0.124 rounded to 0.12."
    printed(
        "(3.6)", "Characteristic strength", "962.836", "MPa", bar.recomputed("R_fn"), differs=rounded, cause="rounding"
    )
    printed("(3.7)", "Design strength, from 962.836 MPa", "513.51", "MPa", bar.recomputed("R_f", R_m=962.836, S=0))
    printed("(3.8)", "Compression zone, one bar", "8.439", "mm", strength.recomputed("x", **DESIGN))
    printed("(3.9)", "Design moment, one bar", "1.265", "kN·m", strength.recomputed("M_f", **DESIGN))
    printed("(3.10)", "Compression zone, two bars", "16.877", "mm", strength.recomputed("x", **DESIGN, n=2))
    printed("(3.11)", "Design moment, two bars", "2.443", "kN·m", strength.recomputed("M_f", **DESIGN, n=2))


def worked_back() -> None:
    place = "section 3.4"
    square = 0.5 * 20.41e-6**2 / (10.35e3 * 0.12)
    printed(place, "Factor of the squared stress (kN, m), one bar", "1.677e-13", "", given(square))
    printed(
        place,
        "Bar strength worked back, one bar",
        "542.63",
        "MPa",
        bar.recomputed("R_back", M="1.355", A=20.41),
        differs="The printed root is that of the printed quadratic with 1.335 kN·m in place of its 1.355.",
        cause="source",
    )
    for what, value, unit, ours in (
        ("Bar strength worked back, two bars", "608.180", "MPa", bar.recomputed("R_back", M="2.607", A=40.82)),
        ("Factor of the squared stress (kN, m), two bars", "1.341e-12", "", given(4 * square)),
    ):
        lost = "The quadratic lacks the 0.5 before x, and the printed root solves it as it stands."
        printed(
            place,
            what,
            value,
            unit,
            ours,
            differs=lost,
            cause="source",
            finding="The bar strength worked back from two bars",
        )
    finding = "Percentages between the printed bar strengths"
    for what, R, above, below in (("one bar", 542.63, "5.67", "43.64"), ("two bars", 608.18, "18.44", "36.83")):
        printed(place, f"Above the design value, {what}", above, "%", gap(R, 513.51), finding=finding)
        printed(place, f"Below the characteristic, {what}", below, "%", gap(R, 962.836), finding=finding)


def last_deflection(name: str) -> Callable[[], float]:
    return lambda: float(next(test for test in records() if test.name == name).f[-1])


def widest_crack(pick: Callable[..., float], *series: str) -> Callable[[], float]:
    return lambda: pick(float(test.w.max()) for test in records() if test.cracks and test.name.startswith(series))


def crack_widths() -> None:
    place = "conclusions, ch. 3"
    for series, end, value, pick in (
        (("C-1", "C-3"), "from", "1.10", min),
        (("C-1", "C-3"), "to", "1.70", max),
        (("C-2", "C-4"), "from", "0.50", min),
    ):
        what = f"{' and '.join(series)}: crack width, {end}"
        printed(place, what, value, "mm", widest_crack(pick, *series), finding="The ranges of crack width")
    wider = "C-2.2 reached 1.30 mm in table Г.8."
    ours = widest_crack(max, "C-2", "C-4")
    printed(place, "C-2 and C-4: crack width, to", "1.00", "mm", ours, differs=wider, cause="unknown")


def last_deflections(place: str, name: str, value: str) -> None:
    enter = partial(printed, place, f"{name}: last deflection", value, "mm", last_deflection(name))
    if name == "C-3.2":
        enter(differs="Here alone, the supports' travels are added and not averaged.", cause="source")
    elif name in ("C-3.1", "C-4.1", "M-1"):
        enter(
            differs="In each record one dial's total differs from its readings, by 0.07 to 0.17 mm.",
            cause="unknown",
            finding="Last deflections of C-3.1, C-4.1 and M-1",
        )
    else:
        enter(finding="Last deflections, from the dial readings")


def summary_tables() -> None:
    """The tables' loads, moments and crack widths only repeat the records, so they are entered where they do not."""
    for row in as_printed("beams.csv"):
        name = row["beam"]
        place = "table 3.3" if row["bars"] == "GFRP" else "table 3.4"
        last_deflections(place, name, row["f_ult"])
        if row["f_ser"]:
            topic.not_recomputable(
                place, f"{name}: service deflection", row["f_ser"], "mm", "No service load is stated."
            )
        if not name.endswith(".2"):
            theory(place, name[:3], row)
    twice = "It is twice the 1.501 kN·m of its record, as if worked from both loads together."
    cracking = deflection.recomputed("M", F="5.004")
    printed("table 3.4", "M-4: cracking moment", "3.002", "kN·m", cracking, differs=twice, cause="source")
    elsewhere = "Tables 3.4 and Г.16 have 1.355."
    failure = deflection.recomputed("M", F="4.516")
    printed("table 5.2", "M-1: moment at failure", "1.33", "kN·m", failure, differs=elsewhere, cause="unknown")
    half = "It is not half of the 7.291 kN beside it, though the moment is right."
    printed("table Г.14", "C-4.2, step 5: shear", "3.961", "kN", given(7.291 / 2), differs=half, cause="unknown")


def theory(place: str, series: str, row: dict[str, str]) -> None:
    what, value, n = f"{series}: theoretical moment", row["M_theory"], int(row["n"])
    if row["bars"] == "GFRP":
        note = "With the mean bar strength of section 4.3 and the design concrete of section 3.4."
        moment = strength.recomputed("M_f", **MEAN | {"R_b": 10.35}, n=n)
        printed(place, what, value, "kN·m", moment, note=note, finding="Theoretical moments with glass fibre")
    else:
        unstated = "The steel's strength is not printed. The usual 355 MPa of A400 would give these values."
        topic.not_recomputable(place, what, value, "kN·m", unstated)
    shear = "Neither R_bt nor the formula is printed, and any stirrups were in a lost figure."
    topic.not_recomputable(place, f"{series}: theoretical shear", row["Q_theory"], "kN", shear)
    cracking = "R_bt, E_b and any top bars are not printed."
    topic.not_recomputable(place, f"{series}: theoretical cracking moment", row["M_crc_theory"], "kN·m", cracking)


def finite_elements() -> None:
    place = "section 4.3"
    printed(place, "Reduced modulus", "18313.42", "MPa", smeared.recomputed("E_b_red", R_b="27.47"))
    printed(
        place, "Fracture energy in compression", "0.2747", "N/mm", smeared.recomputed("G_s"), note="Printed as N/mm²."
    )
    weak = "Worked with R_b = 10 MPa, as printed, though compression uses 27.47 MPa."
    for what, value, unit, step in (
        ("Strain at the tensile strength", "0.00015", "", "eps_bt0"),
        ("Fracture energy in tension", "0.00225", "N/mm", "G_f"),
    ):
        printed(place, what, value, unit, smeared.recomputed(step, R_b=10), note=weak)
    printed(place, "Area of a 5.1 mm bar", "20.41", "mm²", strength.recomputed("A", d="5.1"))
    printed(place, "Compression zone", "0.627", "cm", strength.recomputed("x", **MEAN))
    printed(place, "Ultimate moment", "2.52", "kN·m", strength.recomputed("M_u", **MEAN))
    printed(place, "Load at failure in bending", "8.4", "kN", strength.recomputed("F_M", **MEAN))
    printed(place, "Shear by Borishansky's formula", "9.37", "kN", strength.recomputed("Q_b"))
    base = "As a share of the model's 1.19 kN·m."
    printed(
        place,
        "Model's cracking moment above the test",
        "31.1",
        "%",
        gap(0.812, 1.19),
        differs="It would follow from 0.82 kN·m, where the test gave 0.812.",
        cause="unknown",
        note=base,
    )
    printed(place, "Model's cracking moment above theory", "53.5", "%", gap(0.5528, 1.19), note=base)
    finding = "Percentages between the printed bar strengths"
    for what, value, R in (
        ("mean", "48.30", 1198.75),
        ("characteristic", "35.63", 962.836),
        ("design", "20.7", 513.51),
    ):
        printed(place, f"Model's bar stress against the {what} strength", value, "%", gap(619.8, R), finding=finding)


for enter in (crack_spacing, bar_strength, worked_back, summary_tables, crack_widths, finite_elements):
    enter()

topic.equation("3.1", "left out", "A sine wave that describes maps of concrete strength; no amplitude is printed.")
topic.equation("3.2", "left out", "The same wave in terms of the crack spacing; nothing later uses it.")
topic.equation(
    "3.3",
    "corrected",
    "Our copy lacks the area A_b in the first equation and a prime in the second.",
)
topic.equation("3.4", "implemented", "Solved in the workbook's derivation of the crack spacing.")
topic.equation("3.10", "implemented", "Equation (3.8) with two bars.")
topic.equation("3.11", "implemented", "Equation (3.9) with two bars.")
