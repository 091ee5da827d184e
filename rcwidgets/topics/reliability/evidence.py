"""The thesis's printed numbers and its equations, each accounted for."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from rcwidgets.core.numbers import read_typed
from rcwidgets.declare import Result, conversion
from rcwidgets.mechanics.reliability import failure_probability
from rcwidgets.topics.reliability import topic
from rcwidgets.topics.reliability.calculators import DESIGN_STRENGTHS, attacked, beam

MOMENT, STRESS = "kgf·cm", "kgf/cm²"
TESTED = {"R_s": "11987.5 kgf/cm²", "R_b": "274.7 kgf/cm²", "F": "396 kgf"}
CASES: dict[str, tuple[Any, dict[str, Any]]] = {
    "5.5": (beam, TESTED),
    "5.6": (beam, TESTED | DESIGN_STRENGTHS),
    "5.7": (attacked, TESTED | {"t": "12500 h"}),  # which puts the front at the table's 5 mm
    "factors": (beam, TESTED | {"v_R_b": 0.135}),
    "170 kgf": (beam, DESIGN_STRENGTHS | {"F": "170 kgf"}),
}
COPIED = "Our copy repeats the row of table 5.5. The percentages below it agree with our values."
NO_SPAN = "The scatter of the span is left out here."
ROUNDED_FACTOR = "It follows from the factor of (5.26) cut to 0.958."
LOST_SIGN = "The second term of the derivative is added where it should be subtracted."
DEPTH_SLOPE = "The resistance is R − R_s·A_s·a_1, so its derivative by h_0 stays R_s·A_s, as in table 5.5."
CUT_OFF = {
    *(("5.5", name, "S_moment") for name in ("A_s", "b", "R_b")),
    *(("5.5", name, "share") for name in ("A_s", "R_b")),
    ("5.6", "h_0", "share"),
    *(("5.7", name, "S_moment") for name in ("b", "R_b")),
}
CAUSES = {
    **{("5.6", name, "S_moment"): COPIED for name in ("R_s", "A_s", "h_0", "b", "R_b")},
    **{("5.7", name, "share"): ROUNDED_FACTOR for name in ("R_s", "R_b")},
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


def _enter(place: str, what: str, printed: str, unit: str, ours: Callable[[], float], why: str = "") -> None:
    """`why` is the cause of a difference, or 'cut' for a number whose further digits were dropped."""
    if why != "cut":
        topic.printed(place, what, printed, unit, ours, differs=why)
        return
    typed = read_typed(printed)
    one_digit = typed.last_digit / typed.value
    places = 1 - math.floor(math.log10(one_digit))
    one_digit = math.ceil(one_digit * 10**places) / 10**places  # Two figures, to be read in the note.
    topic.printed(place, what, printed, unit, ours, within=(one_digit, "the last digit is cut off, not rounded."))


def _enter_tables() -> None:
    for row in topic.dataset("variables.csv", as_text=True).to_dict("records"):
        table, name = row["table"], row["name"]
        for column, what, unit, ours in (
            ("S", f"Standard deviation of {name}", row["unit"], partial(_deviation, table, name, row["unit"])),
            ("S_moment", f"Scatter of the moment due to {name}", MOMENT, _value(table, f"S_{name}", MOMENT)),
            ("share", f"Relative scatter due to {name}", "%", partial(_share, table, name)),
        ):
            cell = (table, name, column)
            _enter(f"table {table}", what, row[column], unit, ours, "cut" if cell in CUT_OFF else CAUSES.get(cell, ""))


@topic.table
def variables() -> Any:
    """Table 5.5 in the shown units, with each variable's share of the variance."""
    case = _case("5.5")
    printed = topic.dataset("variables.csv").query("table == 5.5")
    return [
        {
            "variable": row.name,
            "mean": case[row.name],
            "unit": beam.inputs[row.name].unit,
            "coefficient of variation": row.v,
            "S' printed [kN·m]": row.S_moment * conversion(MOMENT, "kN·m"),
            "S' ours [kN·m]": case[f"S_{row.name}"],
            "share [%]": round(100 * case[f"S_{row.name}"] ** 2 / (case["S_R"] ** 2 + case["S_M"] ** 2), 1),
        }
        for row in printed.itertuples()
    ]


@topic.table
def failures() -> Any:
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


_enter_tables()
SQUARED = "kgf²·cm²"
for entry in (
    (
        "after (5.22)",
        "Reliability at β = 2.8",
        "99.6",
        "%",
        lambda: 100 * failure_probability(-2.8),
        "Φ(2.8) is 99.74 %; 99.6 % belongs to β = 2.65.",
    ),
    ("after (5.22)", "Reliability at β = 4.0", "99.9", "%", lambda: 100 * failure_probability(-4.0), "cut"),
    (
        "(5.25)",
        "Scatter of the moment due to A_s",
        "1438.45",
        MOMENT,
        _value("5.5", "S_A_s", MOMENT),
        "Table 5.5 has 1438.3 for the same quantity.",
    ),
    ("after (5.25)", "Mean resistance", "29675.13", MOMENT, _value("5.5", "R", MOMENT), "cut"),
    ("after (5.25)", "Mean moment", "11880", MOMENT, _value("5.5", "M", MOMENT)),
    ("after (5.25)", "Variance of R", "16339156.2", SQUARED, _value("5.5", "S_R", MOMENT, 2)),
    ("after (5.25)", "Variance of M", "5871191.04", SQUARED, _value("5.5", "S_M", MOMENT, 2)),
    ("after (5.25)", "Reliability index", "3.77", "", _value("5.5", "beta_fosm"), "cut"),
    (
        "before table 5.6",
        "Characteristic strength of concrete",
        "213.142",
        STRESS,
        _value("factors", "R_bn", STRESS),
        "The next line's 164.52 follows from our value, not from this one.",
    ),
    ("before table 5.6", "Design strength of concrete", "164.52", STRESS, _value("factors", "R_bd", STRESS)),
    ("before table 5.6", "Characteristic strength of the bar", "9628.36", STRESS, _value("factors", "R_sn", STRESS)),
    ("before table 5.6", "Design strength of the bar", "5135.13", STRESS, _value("factors", "R_sd", STRESS)),
    ("before table 5.6", "Depth of the compressed zone", "0.53", "cm", _value("5.6", "x", "cm")),
    ("before table 5.6", "Design resistance", "12822.79", MOMENT, _value("5.6", "R", MOMENT), "cut"),
    ("after table 5.6", "Variance of R", "3090023.65", SQUARED, _value("5.6", "S_R", MOMENT, 2)),
    ("after table 5.6", "Variance of M", "5645376", SQUARED, _value("5.6", "S_M", MOMENT, 2), NO_SPAN),
    ("after table 5.6", "Reliability index", "0.31", "", _value("5.6", "beta_fosm")),
    (
        "after table 5.6",
        "Fall of the index",
        "91.5",
        "%",
        partial(_fall, "beta_fosm", "beta_fosm"),
        "It would follow from indices of 3.77 and 0.32.",
    ),
    ("after table 5.6", "Load for an index of 3.8", "170", "kgf", _value("5.6", "F_n", "kgf"), NO_SPAN),
    ("after table 5.6", "Mean moment at 170 kgf", "5100", MOMENT, _value("170 kgf", "M", MOMENT)),
    ("after table 5.6", "Variance of M at 170 kgf", "1040400", SQUARED, _value("170 kgf", "S_M", MOMENT, 2), NO_SPAN),
    ("after table 5.6", "Index at 170 kgf", "3.79", "", _value("170 kgf", "beta_fosm"), NO_SPAN),
    ("after table 5.6", "Fall of the load", "57", "%", partial(_fall, "F", "F_n")),
    ("after (5.26)", "Relative depth of the front", "0.04", "", _value("5.7", "xi_11")),
    ("after (5.26)", "Relative depth in compression", "0.059", "", _value("5.7", "xi_0")),
    ("after (5.26)", "Factor of (5.26)", "0.958", "", _factor, "cut"),
    ("after (5.26)", "Resistance after attack", "28428.77", MOMENT, _value("5.7", "M_u1", MOMENT), ROUNDED_FACTOR),
    ("after (5.26)", "Derivative of R by R_s", "2.39", "cm³", partial(_slope, "R_s", STRESS), "cut"),
    ("after (5.26)", "Derivative of R by A_s", "140946", "kgf/cm", partial(_slope, "A_s", "cm²")),
    (
        "after (5.26)",
        "Derivative of R by h_0, times the factor",
        "2345.78",
        "kgf",
        lambda: _slope("h_0", "cm") * _factor(),
        "cut",
    ),
    ("after (5.26)", "Derivative of R by R_b", "3.305", "cm³", partial(_slope, "R_b", STRESS)),
    ("after (5.26)", "Derivative of R by b", "75.66", "kgf", partial(_slope, "b", "cm")),
    (
        "after table 5.7",
        "Variance of M_u1",
        "14997772",
        SQUARED,
        _value("5.7", "S_R", MOMENT, 2),
        "It carries the table's terms for h_0 and A_s, whose squares add up to 14997728.",
    ),
    (
        "after table 5.7",
        "Index after attack",
        "3.62",
        "",
        _value("5.7", "beta_fosm"),
        "It carries the table's term for h_0.",
    ),
    (
        "after table 5.7",
        "Time for the front to reach 5 mm",
        "2500",
        "h",
        _hours_to_5_mm,
        "Our copy reads 0.00005 for 0.005², which doubles the time, and then drops a zero from 25000.",
    ),
    (
        "after table 5.7",
        "The same time in years",
        "2.85",
        "year",
        lambda: _hours_to_5_mm() * conversion("h", "year"),
        "Our copy reads 0.00005 for 0.005², which doubles the time.",
    ),
):
    _enter(*entry)

for name, unit, printed, per_unit, why in (
    ("R_s", STRESS, "1.05e-7", "cm²/kgf", "Our copy drops the minus sign here. Its result, 3305.26, has it."),
    ("A_s", "cm²", "0.00617", "1/cm²", "Our copy drops the minus sign here, and its result, 1380.93, lacks it too."),
    ("R_b", STRESS, "4.59e-6", "cm²/kgf", ""),
    ("a_1", "cm", "-0.082", "1/cm", ""),
    ("h_0", "cm", "-1.03e-6", "1/cm", "Our copy's formula has the wrong sign, and R_b·b where its square belongs."),
    ("b", "cm", "0.000105", "1/cm", ""),
):
    what = f"Derivative of the factor by {name}"
    _enter("after (5.26)", what, printed, per_unit, partial(_factor_slope, name, unit), why)

topic.equation("5.17", "implemented", "Failure is a negative margin Z, in every method.")
topic.equation("5.18", "implemented", "Monte Carlo estimates this sum by counting the samples with M above R.")
topic.equation("5.19", "corrected", "Our copy integrates F_M·f_R, the chance of survival. Failure needs (1 − F_M)·f_R.")
topic.equation(
    "5.20", "corrected", "Our copy puts the degradation on the load. It belongs on the resistance, as in (5.26)."
)
topic.equation("5.23", "corrected", "Our copy reads β ≤ β_n. A structure is reliable enough while β ≥ β_n.")
topic.equation("5.25", "corrected", "Our copy lacks the brackets round two derivatives; its results have them.")
