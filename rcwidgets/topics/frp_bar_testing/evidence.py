"""The thesis's printed numbers and its equations, each accounted for."""

import csv
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from rcwidgets.core.numbers import read_typed
from rcwidgets.mechanics.statistics import summarise
from rcwidgets.topics.frp_bar_testing import topic
from rcwidgets.topics.frp_bar_testing.calculators import bar, batch
from rcwidgets.topics.frp_bar_testing.figures import sound_specimens, worked_out

# Only nominal lengths are printed. A cell is allowed this share times the power of L in its formula, plus rounding.
OFF_NOMINAL = 0.022
NOMINAL = "L is nominal; each row's sag, radius and Euler force agree on a cut length up to about 2 % from it."
ROUND_PI = (0.001, "the thesis takes π as 3.14.")
SIX_MM = "The tables take the strain as 6 mm / 2ρ whatever the diameter, and E as σ over that strain."
SWAPPED = "Appendix В has the headings of this size's two series the other way round."
BAD_FORCE = "Our copy reads F = 1.55 kN; the rest of the row fits 1.83 kN."
BAD_APPROACH = "Our copy reads Δ = 16.00 mm; the rest of the row fits 6.00 mm."
MISREAD = {
    ("B", "1"): dict.fromkeys(("sigma", "E"), BAD_FORCE),
    ("B", "66"): dict.fromkeys(("delta", "f", "rho", "sigma", "eps", "E"), BAD_APPROACH),
    ("A", "54"): {"P": "Our copy has a doubled digit."},
}
SLIPS = {
    "6.1": "It is 0.13 / 2.12, with the standard deviation cut off from 0.138.",
    "8.1": "It is 0.10 / 1.23, both rounded.",
    "20.57": "It is below all three sags that are printed.",
    "1052.2": "The printed standard deviation, 1822.8, over √3 gives our value.",
    "5322577.3": "Our copy reads 5 for the first digit, 3.",
    "1192933.2": "Our copy reads 1192933.2 for 1192931.2.",
    "63611.7": "Our copy reads 63611.7 for 63661.7.",
}
# Column of the appendix: our step, its words, its unit and the power of L in it.
COLUMNS = {
    "delta": ("delta", "δ", "", 1),
    "f": ("f", "sag", "mm", 0.5),
    "rho": ("rho", "radius", "mm", 1.5),
    "sigma": ("sigma", "edge stress", "MPa", 0.5),
    "eps": ("eps", "strain", "", 1.5),
    "E": ("E_edge", "modulus", "MPa", 2),
}
STATISTICS = {
    "mean": ("mean", "MPa"),
    "error": ("standard error", "MPa"),
    "median": ("median", "MPa"),
    "std": ("standard deviation", "MPa"),
    "variance": ("variance", "MPa²"),
    "max": ("largest", "MPa"),
    "min": ("smallest", "MPa"),
    "kurtosis": ("excess kurtosis", ""),
    "skew": ("skewness", ""),
    "cov": ("coefficient of variation", "%"),
}


def as_printed(file: str) -> list[dict[str, str]]:
    """A dataset as text, which keeps the last printed digit of each number."""
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    headings, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return [dict(zip((heading.partition(" [")[0] for heading in headings), row, strict=True)) for row in rows]


def last_digit(printed: str) -> float:
    """One unit of the last printed digit, as a share of the number."""
    return read_typed(printed, comma_is_decimal=True).last_digit / abs(float(printed))


def statistic(name: str, values: list[str]) -> float:
    x = np.array(values, dtype=float)
    if name in ("kurtosis", "skew"):
        from scipy import stats

        return float(getattr(stats, name)(x, bias=False))
    if name in ("median", "max", "min"):
        return float(getattr(np, name)(x))
    sample = summarise(x)
    derived = {"error": sample.std / sample.n**0.5, "variance": sample.std**2, "cov": 100 * sample.cov}
    return float(derived[name] if name in derived else getattr(sample, name))


def enter_statistic(place: str, group: str, name: str, printed: str, values: list[str], **notes: Any) -> None:
    words, unit = STATISTICS[name]
    notes["within"] = max((last_digit(printed), "the last digit is cut off."), (1e-7, "the moduli are rounded."))
    notes.setdefault("differs", SLIPS.get(printed, ""))
    topic.printed(
        place, f"{group}: {words}", printed, notes.pop("unit", unit), partial(statistic, name, values), **notes
    )


def enter_tension_tests() -> None:
    tests = as_printed("tension.csv")
    for table, modulus, strength, strain in (
        ("В.1", "55000", ("1198.759", "148.65", "12"), ("2.12", "0.13", "6.1")),
        ("В.2", "50000", ("618.34", "51.75", "8"), ("1.23", "0.10", "8.1")),
    ):
        for column, group, unit, texts in (("sigma", "Strength", "MPa", strength), ("eps_u", "Strain", "%", strain)):
            values = [row[column] for row in tests if row["table"] == table]
            for name, text in zip(("mean", "std", "cov"), texts, strict=True):
                enter_statistic(f"table {table}", group, name, text, values, unit="%" if name == "cov" else unit)
        topic.not_recomputable(f"table {table}", "Modulus", modulus, "MPa", "The strains for (2.2) are not printed.")

    thesis = {"R_m": 1198.75, "S": 148.65, "n": 15}
    rounded = thesis | {"S": 0.12 * 1198.75}
    topic.printed("(2.3)", "Acceptance factor", "2.33", "", batch.recomputed("k", n=15))
    two_digits = (0.001, "the thesis rounds the factor to 2.33.")
    topic.printed("(2.3)", "Proven strength", "852.4", "MPa", batch.recomputed("X_low", **thesis), within=two_digits)
    topic.printed("§2.1", "Coefficient of variation", "0.12", "", batch.recomputed("v", **thesis))
    topic.printed("§2.1", "Characteristic strength, v = 0.12", "962.836", "MPa", batch.recomputed("R_fn", **rounded))
    topic.printed("(3.6)", "Coefficient of variation", "0.124", "", batch.recomputed("v", **thesis))
    for place, what, printed, step, cause in (
        ("(3.6)", "Characteristic strength", "962.836", "R_fn", "The line shows v = 0.124 but was worked with 0.12."),
        ("(3.7)", "Design strength", "513.51", "R_f", "It carries on from the 962.836 MPa of (3.6)."),
    ):
        topic.printed(place, what, printed, "MPa", batch.recomputed(step, **thesis), differs=cause)


@cache
def _short_sag(f_1: str) -> float:
    """Table 2.1 prints no approach, so it is worked back from the sag by (2.6)."""
    along = bar(L=200, Delta=np.linspace(5, 15, 101))
    return float(np.interp(float(f_1), along["f"], along["f_2"]))


def enter_sags() -> None:
    sags = as_printed("sags.csv")
    for row in sags:
        what, recompute = f"Ø{row['d']}, specimen {row['no']}: sag by (2.9)", partial(_short_sag, row["f_1"])
        topic.printed("table 2.1", what, row["f_2"], "mm", recompute, within=ROUND_PI)
    for d, means in (("8", ("20.57", "25.49", "24.58")), ("6.5", ("25.38", "29.72", "28.68"))):
        for column, printed in zip(("f_test", "f_1", "f_2"), means, strict=True):
            values = [row[column] for row in sags if row["d"] == d and row[column]]
            enter_statistic("table 2.1", f"Ø{d}, {column}", "mean", printed, values, unit="mm")
    topic.not_recomputable("table 2.1", "Sags by (2.6)", "", "mm", "The approach of the ends is not printed.")


@cache
def _section(d: str, L: str) -> Any:
    return bar(d=float(d), L=float(L))


def _euler_force(row: dict[str, str]) -> float:
    """(2.10) at the printed modulus: the force is proportional to it."""
    case = _section(row["d"], row["L"])
    return float(case["F_e"] * float(row["E"]) / case["E"])


def _tensile_force(row: dict[str, str]) -> float:
    return float(float(row["sigma"]) * _section(row["d"], row["L"])["A"] / 10)


def enter_specimen(row: dict[str, str], place: str) -> None:
    who = f"Specimen {row['no']} (Ø{row['d']} × {row['L']})"
    inputs = {name: float(row[name]) for name in ("d", "L", "Delta", "F")}
    causes = MISREAD.get((row["maker"], row["no"]), {})
    for column, (step, words, unit, power) in COLUMNS.items():
        share = power * OFF_NOMINAL + last_digit(row[column]) / 2 + (last_digit(row["F"]) / 2 if unit == "MPa" else 0)
        reason = f"F is rounded. {NOMINAL}" if unit == "MPa" else NOMINAL
        notes: dict[str, Any] = {"within": (round(share, 3), reason), "differs": causes.get(column, "")}
        if column in ("eps", "E") and row["d"] != "6":
            notes = {"differs": notes["differs"] or SIX_MM}
        topic.printed(place, f"{who}: {words}", row[column], unit, bar.recomputed(step, **inputs), **notes)
    within = (round(2 * OFF_NOMINAL + last_digit(row["F_e"]) / 2, 3), NOMINAL)
    topic.printed(place, f"{who}: Euler force", row["F_e"], "kN", partial(_euler_force, row), within=within)
    if row["P"]:
        notes = {"within": ROUND_PI, "differs": causes.get("P", "")}
        topic.printed(place, f"{who}: σ·A", row["P"], "kg at 10 N", partial(_tensile_force, row), **notes)


def enter_buckling_tests() -> None:
    tests, seen = as_printed("buckling.csv"), set()
    for row in tests:
        place = "table В.3" if row["maker"] == "A" else "table В.4"
        enter_specimen(row, place)
        for step, unit, size in (("A", "mm²", ""), ("W", "mm³", ""), ("lam", "", f" × {row['L']}")):
            what = f"Ø{row['d']}{size}: {bar.steps[step].meaning.lower()}"
            if (place, what) not in seen:
                seen.add((place, what))
                cause = "It is the slenderness of a 6 mm bar." if step == "lam" and row["d"] != "6" else ""
                recompute = bar.recomputed(step, d=float(row["d"]), L=float(row["L"]))
                topic.printed(place, what, row[step], unit, recompute, within=ROUND_PI, differs=cause)
    lost = "It is the area under a force record that is not printed, and is not F·Δ as the text has it."
    topic.not_recomputable("tables В.3, В.4", "Work to failure", "", "J", lost)

    for row in as_printed("modulus_statistics.csv"):
        same = [test for test in tests if all(test[key] == row[key] for key in ("maker", "d", "L"))]
        without = row["without"].split()
        used = [test["E"] for test in same if test["state"] == row["listed_as"] and test["no"] not in without]
        place, group = "table 2.2" if row["maker"] == "A" else "table 2.3", f"Ø{row['d']} × {row['L']}, {row['state']}"
        note = f"The table leaves out specimen {' and '.join(without)} without saying so." if without else ""
        for name in ("mean", "error", "std", "variance", "max", "min", "cov"):
            if name == "mean" and row["listed_as"] != row["state"]:
                listed = [test["E"] for test in same if test["state"] == row["state"]]
                enter_statistic(place, group, name, row[name], listed, differs=SWAPPED)
            else:
                swapped = SWAPPED if row["listed_as"] != row["state"] else ""
                enter_statistic(place, group, name, row[name], used, note=f"{note} {swapped}".strip())


def enter_heat_tests() -> None:
    tests = as_printed("heat.csv")
    for T, printed in {
        "40": "63611.7 1215.5 64072.5 2977.4 8864856 1.03 -0.8 4.6",
        "55": "63042 1351.8 63100 3311.3 10964967 -0.27 0.2 5.3",
        "70": "37180 1440.3 37475 3220.6 10372676 2.5 -1.1 8.6",
    }.items():
        names = ("mean", "error", "median", "std", "variance", "kurtosis", "skew", "cov")
        for name, text in zip(names, printed.split(), strict=True):
            values = [row["E"] for row in tests if row["T"] == T]
            enter_statistic("table 2.4", f"{T} °C", name, text, values)


for enter in (enter_tension_tests, enter_sags, enter_buckling_tests, enter_heat_tests):
    enter()


@topic.table
def alkali_effect() -> Any:
    """Bars of one maker, diameter and length are compared, and the changes are averaged over the lengths."""
    tests = sound_specimens()
    found = worked_out(tests)
    tests = tests.assign(E=found["E"], sigma=found["sigma"])
    doubtful = (tests["maker"] == "A") & (tests["d"] == 6.5) & tests["L"].isin((90, 150))
    means = tests[~doubtful].groupby(["state", "maker", "d", "L"])[["E", "sigma"]].mean()
    change = (100 * (means.loc["alkali"] / means.loc["control"] - 1)).groupby(["maker", "d"])
    return [
        {"bars": f"{maker} Ø{d:g}", "lengths": len(own)}
        | {f"change in {name} [%]": round(own[name].mean(), 1) for name in own}
        | {"range for E over the lengths [%]": f"{own['E'].min():+.1f} to {own['E'].max():+.1f}"}
        for (maker, d), own in change
    ]


topic.equation("2.5", "implemented", "Shown for comparison. It takes the bar for a circular arc, and so overstates E.")
topic.equation("2.6", "corrected", "Our copy lacks the factor L, without which the sag is not a length.")
topic.equation("2.8", "corrected", "Our copy divides by 0.5 f; the radius of a circular arc needs 2 f.")
topic.equation("2.9", "corrected", "Our copy's first form has one Δ too many. The second form is used.")
topic.equation("2.10", "implemented", "Solved for the modulus, as (2.11), with the force reduced to Euler's.")
