"""The thesis's printed numbers and its equations, each accounted for."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from rcwidgets.declare import Cause, Message, Recomputed, verbatim
from rcwidgets.mechanics.statistics import summarise
from rcwidgets.topics.frp_bar_testing import topic
from rcwidgets.topics.frp_bar_testing.calculators import bar, batch
from rcwidgets.topics.frp_bar_testing.specimens import Cell, only, sound_specimens, worked_out


class Difference(NamedTuple):
    cause: Cause | None = None
    note: str = ""
    finding: str = ""


AGREES = Difference()
AT_CUT_LENGTH = "At the length that the row's sag and radius imply, allowing for π = 3.14 and the rounding of Δ and F."
ROUND_PI = (0.0006, "the thesis takes π as 3.14.")
SIX_MM = Difference(
    "source",
    "Every strain, modulus and slenderness follows with 6 mm in place of the diameter in its row.",
    "The tables work out the thicker bars as 6 mm bars",
)
SWAPPED = Difference(
    "unknown",
    "The means fit if the headings of the appendix are exchanged. We cannot tell which is right.",
    "Boiled and untreated bars change places in two sizes",
)
LEFT_OUT = Difference(
    "ours",
    "We use every specimen of the appendix. The printed standard errors show that the tables use one or two fewer.",
    "Mean moduli of the series",
)
BAD_FORCE = Difference("copy", "Our copy reads F = 1.55 kN; the rest of the row fits 1.83 kN.", "Maker B, specimen 1")
BAD_APPROACH = Difference("copy", "Our copy reads Δ = 16 mm; the rest of the row fits 6 mm.", "Maker B, specimen 66")
CUT_OFF = Difference("rounding", "With π = 3.14.", "The last digit is cut off, not rounded")
MISREAD = {
    ("B", "1"): dict.fromkeys(("sigma", "E"), BAD_FORCE),
    ("B", "66"): dict.fromkeys(("delta", "f", "sigma", "eps", "E"), BAD_APPROACH),
    ("A", "42"): {"F_e": Difference("rounding", "Our copy reads 1.10, which fits a rounded 1.1.")},
    ("A", "59"): {"F_e": CUT_OFF},
    ("A", "71"): {"F_e": CUT_OFF},
    ("A", "54"): {"P": Difference("copy", "Our copy has a doubled digit.")},
}
SHORT_FIGURES = Difference(
    "rounding",
    "They follow from the shortened means and standard deviations, such as 0.13 / 2.12.",
    "Coefficients of variation of the strain",
)
SLIPS = {
    "6.1": SHORT_FIGURES,
    "8.1": SHORT_FIGURES,
    "20.57": Difference("unknown", "It is below all three sags that are printed; two more are not printed."),
    "1052.2": Difference("unknown", "The printed standard deviation, 1822.8, over √3 gives our value."),
    "5322577.3": Difference("copy", "Our copy reads 5 for the first digit, 3."),
    "63611.7": Difference("copy", "Our copy reads 63611.7 for 63661.7."),
}
# Column of the appendix: our step, its words and its unit.
COLUMNS = {
    "delta": ("delta", "relative approach", ""),
    "f": ("f", "sag", "mm"),
    "sigma": ("sigma", "edge stress", "MPa"),
    "eps": ("eps", "strain", ""),
    "E": ("E_edge", "modulus", "MPa"),
    "F_e": ("F_e", "Euler force", "kN"),
}
SAGS = {"f_test": "measured sag", "f_1": "fitted sag", "f_2": "sag by the short formula"}
STATISTICS = {
    "mean": ("mean", "MPa"),
    "error": ("standard error", "MPa"),
    "median": ("median", "MPa"),
    "std": ("standard deviation", "MPa"),
    "variance": ("variance", "MPa²"),
    "kurtosis": ("excess kurtosis", ""),
    "skew": ("skewness", ""),
    "cov": ("coefficient of variation", "%"),
}


def as_printed(file: str) -> list[dict[str, str]]:
    return topic.dataset(file, as_text=True).to_dict("records")


def statistic(name: str, values: list[str]) -> float:
    x = np.array(values, dtype=float)
    if name == "median":
        return float(np.median(x))
    sample = summarise(x)
    n, z = sample.n, (x - sample.mean) / sample.std
    # The unbiased forms that spreadsheets use, written out because scipy.stats takes a second to import.
    if name == "skew":
        return float(n * (z**3).sum() / ((n - 1) * (n - 2)))
    if name == "kurtosis":
        return float((n * (n + 1) * (z**4).sum() / (n - 1) - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3)))
    derived = {"error": sample.std / n**0.5, "variance": sample.std**2, "cov": 100 * sample.cov}
    return float(derived[name] if name in derived else getattr(sample, name))


def enter(
    place: str,
    what: str,
    printed: str,
    unit: str,
    recompute: Recomputed | Callable[[], float],
    finding: str,
    difference: Difference = AGREES,
    within: tuple[float, str] | None = None,
    note: str = "",
) -> None:
    """`finding` and `note` are for a value that agrees."""
    if difference.cause:
        why, cause = difference.note, difference.cause
        topic.printed(place, what, printed, unit, recompute, differs=why, cause=cause, finding=difference.finding)
    else:
        topic.printed(place, what, printed, unit, recompute, within=within, finding=finding, note=note)


def enter_statistic(
    place: str, group: str, name: str, printed: str, values: list[str], unit: str = "", difference: Difference = AGREES
) -> None:
    words, usual_unit = STATISTICS[name]
    enter(
        place,
        f"{group}: {words}",
        printed,
        unit or usual_unit,
        partial(statistic, name, values),
        f"The statistics of {place}",
        SLIPS.get(printed, difference),
        within=(1e-7, "the moduli are rounded.") if name == "variance" and "." in printed else None,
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
        topic.not_recomputable(
            f"table {table}", "Modulus", modulus, "MPa", "The strains are not printed.", "Moduli in tension"
        )

    thesis = {"R_m": 1198.75, "S": 148.65, "n": 15}
    rounded = thesis | {"S": 0.12 * 1198.75}
    topic.printed("(2.3)", "Acceptance factor", "2.33", "", batch.recomputed("k", n=15))
    two_digits = (0.001, "the thesis rounds the factor to 2.33.")
    topic.printed("(2.3)", "Proven strength", "852.4", "MPa", batch.recomputed("X_low", **thesis), within=two_digits)
    topic.printed("§2.1", "Coefficient of variation", "0.12", "", batch.recomputed("v", **thesis))
    topic.printed("§2.1", "Characteristic strength, v = 0.12", "962.836", "MPa", batch.recomputed("R_fn", **rounded))
    topic.printed("(3.6)", "Coefficient of variation", "0.124", "", batch.recomputed("v", **thesis))
    rounded_v = Difference("rounding", "The line shows v = 0.124 but was worked with 0.12.", "The two strengths")
    for place, what, printed, step in (
        ("(3.7)", "Design strength", "513.51", "R_f"),
        ("(3.6)", "Characteristic strength", "962.836", "R_fn"),
    ):
        enter(place, what, printed, "MPa", batch.recomputed(step, **thesis), "", rounded_v)


def _short_sag(f_1: str) -> float:
    """Table 2.1 prints no approach, so it is worked back from the sag by (2.6)."""
    along = only("f f_2", L=200, Delta=np.linspace(5, 15, 101))
    return float(np.interp(float(f_1), along["f"], along["f_2"]))


def enter_sags() -> None:
    sags = as_printed("sags.csv")
    within = (0.001, "the approach is worked back from a rounded sag by (2.6), which has π as 3.14.")
    for row in sags:
        what, recompute = f"Ø{row['d']}, specimen {row['no']}: sag by (2.9)", partial(_short_sag, row["f_1"])
        topic.printed(
            "table 2.1", what, row["f_2"], "mm", recompute, within=within, finding="Sags by the short formula"
        )
    for d, means in (("8", ("20.57", "25.49", "24.58")), ("6.5", ("25.38", "29.72", "28.68"))):
        for column, printed in zip(("f_test", "f_1", "f_2"), means, strict=True):
            values = [row[column] for row in sags if row["d"] == d and row[column]]
            enter_statistic("table 2.1", f"Ø{d}, {SAGS[column]}", "mean", printed, values, unit="mm")
    topic.not_recomputable("table 2.1", "Sags by (2.6)", "", "mm", "The approach of the ends is not printed.")


@cache
def _area(d: str) -> float:
    return float(only("A", d=float(d))["A"])


def _tensile_force(row: dict[str, str]) -> float:
    return float(row["sigma"]) * _area(row["d"]) / 10


def enter_specimen(index: int, row: dict[str, str], place: str) -> None:
    who = f"Specimen {row['no']} (Ø{row['d']} × {row['L']})"
    causes = MISREAD.get((row["maker"], row["no"]), {})
    for column, (step, words, unit) in COLUMNS.items():
        difference = causes.get(column, SIX_MM if column in ("eps", "E") and row["d"] != "6" else AGREES)
        finding = f"The column for the {words}"
        enter(place, f"{who}: {words}", row[column], unit, Cell(step, index), finding, difference, note=AT_CUT_LENGTH)
    if row["P"]:
        force, difference = partial(_tensile_force, row), causes.get("P", AGREES)
        enter(place, f"{who}: σ·A", row["P"], "kg at 10 N", force, "The column for σ·A", difference, ROUND_PI)


def enter_buckling_tests() -> None:
    seen = set()
    for index, row in enumerate(as_printed("buckling.csv")):
        place = "table В.3" if row["maker"] == "A" else "table В.4"
        enter_specimen(index, row, place)
        for step, unit, size in (("A", "mm²", ""), ("W", "mm³", ""), ("lam", "", f" × {row['L']}")):
            what = f"Ø{row['d']}{size}: {bar.steps[step].meaning.lower()}"
            if (place, what) not in seen:
                seen.add((place, what))
                difference = SIX_MM if step == "lam" and row["d"] != "6" else AGREES
                recompute = bar.recomputed(step, d=float(row["d"]), L=float(row["L"]))
                enter(place, what, row[step], unit, recompute, "The properties of the bars", difference, ROUND_PI)
    for what, unit, missing in (
        ("Radii", "mm", "Only nominal lengths are printed. The radii serve to recover the cut ones, up to 2 % away."),
        ("Work to failure", "J", "It is not F·Δ, as the text has it. It may be the area under the force record."),
    ):
        topic.not_recomputable("tables В.3, В.4", what, "", unit, missing)


def enter_modulus_statistics() -> None:
    """The largest and smallest values only repeat the appendix, so they are not entered."""
    tests = as_printed("buckling.csv")
    for row in as_printed("modulus_statistics.csv"):
        same = [test for test in tests if all(test[key] == row[key] for key in ("maker", "d", "L"))]
        without = row["without"].split()
        listed = [test["E"] for test in same if test["state"] == row["state"]]
        used = [test["E"] for test in same if test["state"] == row["listed_as"]]
        place, group = "table 2.2" if row["maker"] == "A" else "table 2.3", f"Ø{row['d']} × {row['L']}, {row['state']}"
        difference = SWAPPED if row["listed_as"] != row["state"] else LEFT_OUT if without else AGREES
        enter_statistic(place, group, "mean", row["mean"], listed, difference=difference)
        for name in ("error", "std", "variance", "cov"):
            if without:
                words, unit = STATISTICS[name]
                missing = "The thesis does not say which specimens it leaves out."
                topic.not_recomputable(place, f"{group}: {words}", row[name], unit, missing, "Scatter of most series")
            else:
                enter_statistic(place, group, name, row[name], used)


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


enter_tension_tests()
enter_sags()
enter_buckling_tests()
enter_modulus_statistics()
enter_heat_tests()


@topic.table
def alkali_effect() -> list[dict[str, object]]:
    """Bars of one maker, diameter and length are compared, and the changes are averaged over the lengths."""
    tests = sound_specimens()
    found = worked_out(tests)
    tests = tests.assign(E=found["E"], sigma=found["sigma"])
    doubtful = (tests["maker"] == "A") & (tests["d"] == 6.5) & tests["L"].isin((90, 150))
    means = tests[~doubtful].groupby(["state", "maker", "d", "L"])[["E", "sigma"]].mean()
    change = (100 * (means.loc["alkali"] / means.loc["control"] - 1)).groupby(["maker", "d"])
    return [
        {
            "Maker and bar": verbatim(f"{maker} Ø{d:g}"),
            "Lengths tested": len(own),
            "Change in modulus [%]": round(own["E"].mean(), 1),
            "Its range over the lengths [%]": Message(
                "{low:+z.1f} to {high:+z.1f}", low=own["E"].min(), high=own["E"].max()
            ),
            "Change in breaking stress [%]": round(own["sigma"].mean(), 1),
        }
        for (maker, d), own in change
    ]


topic.equation("2.5", "implemented", "Shown for comparison. It takes the bar for a circular arc, and so overstates E.")
topic.equation("2.6", "corrected", "Our copy lacks the factor L, without which the sag is not a length.")
topic.equation("2.8", "corrected", "Our copy divides by 0.5 f; the radius of a circular arc needs 2 f.")
topic.equation("2.9", "corrected", "Our copy's first form has one Δ too many. The second form is used.")
topic.equation("2.10", "implemented", "Solved for the modulus, as (2.11), with the force reduced to Euler's.")
