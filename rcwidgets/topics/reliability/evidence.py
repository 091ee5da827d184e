"""The thesis's printed numbers and its equations, each accounted for."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import NamedTuple

from rcwidgets.declare import Calculator, Cause, Result, conversion
from rcwidgets.mechanics.reliability import failure_probability
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.calculators import DESIGN_STRENGTHS, beam
from rcwidgets.topics.reliability.under_attack import attacked

MOMENT, STRESS = "kgf·cm", "kgf/cm²"
TESTED = {"R_s": "11987.5 kgf/cm²", "R_b": "274.7 kgf/cm²", "F": "396 kgf"}
CASES: dict[str, tuple[Calculator, Mapping[str, str | float]]] = {
    "5.5": (beam, TESTED),
    "5.6": (beam, TESTED | DESIGN_STRENGTHS),
    "5.7": (attacked, TESTED | {"t": "12500 h"}),  # which puts the front at the table's 5 mm
    "factors": (beam, TESTED | {"v_R_b": 0.135}),
    "170 kgf": (beam, DESIGN_STRENGTHS | {"F": "170 kgf"}),
}


class Why(NamedTuple):
    cause: Cause
    note: str
    finding: str = ""


COPIED = Why(
    "unknown",
    "Our copy repeats the row of table 5.5. The percentages below it agree with our values.",
    "The scatters of the moment with design strengths",
)
NO_SPAN = Why(
    "source",
    "Each follows if the span's scatter is left out, though the table lists it.",
    "The load's variance after table 5.6, and what follows from it",
)
CUT_FACTOR = Why(
    "rounding",
    "They follow from the factor of (5.26) cut to 0.958.",
    "The resistance after attack, and two percentages of it",
)
LOST_SIGN = Why(
    "source",
    "A minus sign is dropped from the derivative, and the printed result follows without it.",
    "The scatter due to A_s after attack",
)
DEPTH_SLOPE = Why(
    "source",
    "The resistance is R − R_s·A_s·a_1, so its derivative by h_0 stays R_s·A_s. The index carries this.",
    "The scatter due to h_0 after attack, and the index",
)
DOUBLED = Why(
    "source",
    "0.005² is taken as 0.00005, which doubles the time; the printed years agree with 25000 h.",
    "The time for the front to reach 5 mm",
)
CAUSES = {
    **{("5.6", name, "S_moment"): COPIED for name in ("R_s", "A_s", "h_0", "b", "R_b")},
    **{("5.7", name, "share"): CUT_FACTOR for name in ("R_s", "R_b")},
    **{("5.7", "A_s", column): LOST_SIGN for column in ("S_moment", "share")},
    **{("5.7", "h_0", column): DEPTH_SLOPE for column in ("S_moment", "share")},
}


@cache
def _case(name: str) -> Result:
    calculator, inputs = CASES[name]
    return calculator(**inputs)


def _value(case: str, name: str, unit: str = "", power: int = 1) -> Callable[[], float]:
    return lambda: _case(case).value(name, unit) ** power


def _deviation(case: str, name: str, unit: str) -> float:
    return _case(case)[f"v_{name}"] * _case(case).value(name, unit)


def _share(case: str, name: str) -> float:
    whole = "M" if name in ("F", "L") else "M_u1" if case == "5.7" else "R"
    return 100 * abs(_case(case)[f"S_{name}"]) / _case(case)[whole]


def _slope(name: str, unit: str) -> float:
    return _case("5.5").value(f"S_{name}", MOMENT) / _deviation("5.5", name, unit)


def _factor() -> float:
    return _case("5.7")["M_u1"] / _case("5.7")["R"]


def _factor_slope(name: str, unit: str) -> float:
    """The derivative of the factor D of (5.26), from that of the product M_u1 = R·D."""
    new = 0 if name == "a_1" else _case("5.5")[f"S_{name}"]
    return (_case("5.7")[f"S_{name}"] - _factor() * new) / _case("5.7")["R"] / _deviation("5.7", name, unit)


def _fall(before: str, after: str) -> float:
    return 100 * (1 - _case("5.6")[after] / _case("5.5")[before])


def _hours_to_5_mm() -> float:
    return attacked.solve("t", a_1=5, between=(0, 5)).value * conversion("year", "h")


def _enter(
    place: str, what: str, printed: str, unit: str, ours: Callable[[], float], why: Why | None = None, finding: str = ""
) -> None:
    if why:
        topic.printed(place, what, printed, unit, ours, differs=why.note, cause=why.cause, finding=why.finding)
    else:
        topic.printed(place, what, printed, unit, ours, finding=finding)


def _enter_tables() -> None:
    """The tables' standard deviations are left out: each only multiplies two inputs."""
    for row in topic.dataset("variables.csv", as_text=True).to_dict("records"):
        table, name = row["table"], row["name"]
        for column, what, unit, ours in (
            ("S_moment", "Scatter of the moment", MOMENT, _value(table, f"S_{name}", MOMENT)),
            ("share", "Relative scatter", "%", partial(_share, table, name)),
        ):
            why, finding = CAUSES.get((table, name, column)), f"{what} due to each variable"
            _enter(f"table {table}", f"{what} due to {name}", row[column], unit, ours, why, finding)


@topic.table
def variables() -> list[dict[str, object]]:
    """Table 5.5 in the shown units, with each variable's share of the variance."""
    case = _case("5.5")
    printed = topic.dataset("variables.csv").query("table == 5.5")
    return [
        {
            "variable": row.name,
            "mean": case[row.name],
            "unit": beam.inputs[row.name].unit,
            "coefficient of variation": row.v,
            "S' in the thesis [kN·m]": row.S_moment * conversion(MOMENT, "kN·m"),
            "S' ours [kN·m]": case[f"S_{row.name}"],
            "share of the variance [%]": round(
                100 * case[f"S_{row.name}"] ** 2 / (case["S_R"] ** 2 + case["S_M"] ** 2), 1
            ),
        }
        for row in printed.itertuples()
    ]


@topic.table
def failures() -> list[dict[str, object]]:
    """The beams that were broken, beside the resistance that table 5.5 gives them."""
    case = _case("5.5")
    return [
        {
            "series": row.series,
            "failed at [kN·m]": row.M_ult,
            "mean R [kN·m]": case["R"],
            "standard deviations below R": round((case["R"] - row.M_ult) / case["S_R"], 1),
        }
        for row in topic.dataset("failures.csv").itertuples()
    ]


@topic.table
def crushing() -> dict[str, object]:
    found = beam(A_s=[40, 60, 80, 100], R_s=690, R_b=15, F=8)
    return {
        "Area of the bars [mm²]": found["A_s"],
        "Index against breaking the bars": found["beta_form"].round(2),
        "Index against crushing": found["beta_crush"].round(2),
    }


_enter_tables()
SQUARED = "kgf²·cm²"
for entry in (
    (
        "after (5.22)",
        "Reliability at β = 2.8",
        "99.6",
        "%",
        lambda: 100 * failure_probability(-2.8),
        Why("unknown", "Φ(2.8) is 99.74 %; 99.6 % belongs to β = 2.65."),
    ),
    ("after (5.22)", "Reliability at β = 4.0", "99.9", "%", lambda: 100 * failure_probability(-4.0)),
    (
        "(5.25)",
        "Scatter of the moment due to A_s",
        "1438.45",
        MOMENT,
        _value("5.5", "S_A_s", MOMENT),
        Why("rounding", "Table 5.5 has 1438.3 for the same quantity."),
    ),
    ("after (5.25)", "Mean resistance", "29675.13", MOMENT, _value("5.5", "R", MOMENT)),
    ("after (5.25)", "Mean moment", "11880", MOMENT, _value("5.5", "M", MOMENT)),
    ("after (5.25)", "Variance of R", "16339156.2", SQUARED, _value("5.5", "S_R", MOMENT, 2)),
    ("after (5.25)", "Variance of M", "5871191.04", SQUARED, _value("5.5", "S_M", MOMENT, 2)),
    ("after (5.25)", "Reliability index", "3.77", "", _value("5.5", "beta_fosm")),
    (
        "before table 5.6",
        "Characteristic strength of concrete",
        "213.142",
        STRESS,
        _value("factors", "R_bn", STRESS),
        Why("unknown", "The next line's 164.52 follows from our value, not from this one."),
    ),
    ("before table 5.6", "Design strength of concrete", "164.52", STRESS, _value("factors", "R_bd", STRESS)),
    ("before table 5.6", "Characteristic strength of the bar", "9628.36", STRESS, _value("factors", "R_sn", STRESS)),
    ("before table 5.6", "Design strength of the bar", "5135.13", STRESS, _value("factors", "R_sd", STRESS)),
    ("before table 5.6", "Depth of the compressed zone", "0.53", "cm", _value("5.6", "x", "cm")),
    ("before table 5.6", "Design resistance", "12822.79", MOMENT, _value("5.6", "R", MOMENT)),
    ("after table 5.6", "Variance of R", "3090023.65", SQUARED, _value("5.6", "S_R", MOMENT, 2)),
    ("after table 5.6", "Variance of M", "5645376", SQUARED, _value("5.6", "S_M", MOMENT, 2), NO_SPAN),
    ("after table 5.6", "Reliability index", "0.31", "", _value("5.6", "beta_fosm")),
    (
        "after table 5.6",
        "Fall of the index",
        "91.5",
        "%",
        partial(_fall, "beta_fosm", "beta_fosm"),
        Why("rounding", "It follows from indices of 3.77 and 0.32."),
    ),
    ("after table 5.6", "Load for an index of 3.8", "170", "kgf", _value("5.6", "F_n", "kgf"), NO_SPAN),
    ("after table 5.6", "Mean moment at 170 kgf", "5100", MOMENT, _value("170 kgf", "M", MOMENT)),
    ("after table 5.6", "Variance of M at 170 kgf", "1040400", SQUARED, _value("170 kgf", "S_M", MOMENT, 2), NO_SPAN),
    ("after table 5.6", "Index at 170 kgf", "3.79", "", _value("170 kgf", "beta_fosm"), NO_SPAN),
    ("after table 5.6", "Fall of the load", "57", "%", partial(_fall, "F", "F_n")),
    ("after (5.26)", "Relative depth of the front", "0.04", "", _value("5.7", "xi_11")),
    ("after (5.26)", "Relative depth in compression", "0.059", "", _value("5.7", "xi_0")),
    ("after (5.26)", "Factor of (5.26)", "0.958", "", _factor),
    ("after (5.26)", "Resistance after attack", "28428.77", MOMENT, _value("5.7", "M_u1", MOMENT), CUT_FACTOR),
    ("after (5.26)", "Derivative of R by R_s", "2.39", "cm³", partial(_slope, "R_s", STRESS)),
    ("after (5.26)", "Derivative of R by A_s", "140946", "kgf/cm", partial(_slope, "A_s", "cm²")),
    (
        "after (5.26)",
        "Derivative of R by h_0, times the factor",
        "2345.78",
        "kgf",
        lambda: _slope("h_0", "cm") * _factor(),
    ),
    ("after (5.26)", "Derivative of R by R_b", "3.305", "cm³", partial(_slope, "R_b", STRESS)),
    ("after (5.26)", "Derivative of R by b", "75.66", "kgf", partial(_slope, "b", "cm")),
    (
        "after table 5.7",
        "Variance of M_u1",
        "14997772",
        SQUARED,
        _value("5.7", "S_R", MOMENT, 2),
        DEPTH_SLOPE,
    ),
    (
        "after table 5.7",
        "Index after attack",
        "3.62",
        "",
        _value("5.7", "beta_fosm"),
        DEPTH_SLOPE,
    ),
    (
        "after table 5.7",
        "Time for the front to reach 5 mm",
        "2500",
        "h",
        _hours_to_5_mm,
        Why("copy", "Our copy reads 2500 where the 2.85 years beside it need 25000."),
    ),
    (
        "after table 5.7",
        "Years for the front to reach 5 mm",
        "2.85",
        "year",
        lambda: _hours_to_5_mm() * conversion("h", "year"),
        DOUBLED,
    ),
):
    _enter(*entry)

for name, unit, printed, per_unit, why in (
    (
        "R_s",
        STRESS,
        "1.05e-7",
        "cm²/kgf",
        Why("unknown", "Our copy lacks the minus sign, but the result, 3305.26, has it."),
    ),
    ("A_s", "cm²", "0.00617", "1/cm²", LOST_SIGN),
    ("R_b", STRESS, "4.59e-6", "cm²/kgf", None),
    ("a_1", "cm", "-0.082", "1/cm", None),
    ("h_0", "cm", "-1.03e-6", "1/cm", DEPTH_SLOPE),
    ("b", "cm", "0.000105", "1/cm", None),
):
    what = f"Derivative of the factor by {name}"
    _enter(
        "after (5.26)",
        what,
        printed,
        per_unit,
        partial(_factor_slope, name, unit),
        why,
        "The derivatives of the factor",
    )

topic.equation("5.17", "implemented", "Failure is a negative margin Z, in every method.")
topic.equation("5.18", "implemented", "Monte Carlo estimates this sum by counting the samples with M above R.")
topic.equation("5.19", "corrected", "Our copy integrates F_M·f_R, the chance of survival. Failure needs (1 − F_M)·f_R.")
topic.equation(
    "5.20", "corrected", "Our copy puts the degradation on the load. It belongs on the resistance, as in (5.26)."
)
topic.equation("5.23", "corrected", "Our copy reads β ≤ β_n. A structure is reliable enough while β ≥ β_n.")
topic.equation("5.25", "corrected", "Our copy lacks the brackets round two derivatives; its results have them.")
