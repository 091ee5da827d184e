"""From a soaking test's weighings to the constants of the medium and the life of a beam."""

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import (
    Amount,
    Column,
    ConvergenceError,
    Findings,
    InputError,
    Message,
    Picture,
    Result,
    as_message,
    sentences,
)
from rcwidgets.mechanics.roots import Array
from rcwidgets.mechanics.statistics import Fit, fit_curve, fit_line
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import life
from rcwidgets.topics.chloride_life.figures import DAYS_IN_YEAR, GAIN, SOAKING, shares_against_time
from rcwidgets.topics.chloride_life.shared import declare_limit, declare_size
from rcwidgets.topics.chloride_life.specimen import MOST_GAIN, specimen

if TYPE_CHECKING:
    import pandas as pd

NO_PLATEAU = Message("The gain in mass does not rise and level off, so Langmuir's curve does not fit.")
COLUMNS = [
    Column("t", "Time in the medium", "day", aliases=("time", "age", "Время"), at_least=0),
    Column("m", "Mass", "g", aliases=("mass", "Масса"), required=False, blank=True, above=0),
    Column("omega", "Gain in mass", "%", aliases=("ω", "gain"), required=False, blank=True),
    Column("k_chem", "Strength over initial strength", required=False, blank=True, above=0, at_most=2),
]

weighings = topic.analysis("weighings", "From weighings to a life", COLUMNS, lambda: topic.dataset("weighings.csv"))
weighings.input("R", "Thickness of the specimen", 20, "mm", slider=(5, 100, 0.5))
declare_size(weighings)
declare_limit(weighings)


def langmuir(t: Array, omega_m: float, t_half: float) -> Array:
    return omega_m * t / (t_half + t)


def filled(table: "pd.DataFrame", name: str) -> tuple[Array, Array]:
    """The days and the values of the rows that have this column."""
    days, values = (np.asarray(table[column], dtype=float) for column in ("t", name))
    return days[np.isfinite(values)], values[np.isfinite(values)]


def gains(table: "pd.DataFrame") -> tuple[Array, Array]:
    (t, m), given = filled(table, "m"), filled(table, "omega")
    if bool(m.size) == bool(given[1].size):
        raise InputError("Give one of two columns: the mass m, with a row at t = 0, or the gain omega in per cent.")
    if m.size and np.count_nonzero(t == 0) != 1:
        raise InputError("Give exactly one mass at t = 0. For several specimens, give their mean mass or their gains.")
    t, omega = (t, 100 * (m / m[t == 0] - 1)) if m.size else given
    t, omega = t[t > 0], omega[t > 0]
    if np.unique(t).size < 3:
        raise InputError(
            Message("The curve needs weighings at 3 or more ages after the start; got {n}.", n=np.unique(t).size)
        )
    if (omega <= 0).any():
        raise InputError(
            Message("The specimen has gained no mass at day {day:g}; this method needs a gain.", day=t[omega <= 0][0])
        )
    return t, omega


def fit_sorption(t: Array, omega: Array) -> Fit:
    if np.ptp(omega) == 0:
        raise InputError(sentences(NO_PLATEAU, Message("Weigh earlier in the test.")))
    try:
        fit = fit_curve(langmuir, t, omega, start=[omega.max(), np.median(t)], bounds=(0, np.inf))
    except (ConvergenceError, InputError):
        raise InputError(sentences(NO_PLATEAU, Message("Soak for longer."))) from None
    if not t.min() / 100 < fit.coefficients[1] < 10 * t.max():
        raise InputError(
            sentences(NO_PLATEAU, Message("Soak for longer." if fit.coefficients[1] > t.max() else "Weigh earlier."))
        )
    return fit


def weakening(table: "pd.DataFrame") -> tuple[float, float] | None:
    """k_0 per hour, from the line 1/k_chem − 1 = k_0·t through the origin, and the last day that supports it."""
    t, k = filled(table, "k_chem")
    if not t.any():
        return None
    return max(float(t @ (1 / k - 1) / (t @ t)) / 24, 0.0), float(t.max())


def constants(method: str, omega_m: float, t_half: float, R: float) -> dict[str, str | float]:
    D = specimen(t_half=24 * t_half, R=R)["D"]
    return {"Fit": method, "omega_m [%]": omega_m, "t_half [h]": 24 * t_half, "D [m²/h]": D}


@weighings.method
def forecast(table: "pd.DataFrame", options: Result) -> Findings:
    t, omega = gains(table)
    fit, line = fit_sorption(t, omega), fit_line(1 / t, 1 / omega)
    omega_m, t_half = map(float, fit.coefficients)
    rows = [constants("The curve itself (used)", omega_m, t_half, options["R"])]
    picture = Picture("Langmuir's curve through the weighings, and the forecast that follows from it.", 330)
    chart = picture.chart("The weighings", SOAKING, GAIN, width=0.8)
    days = np.linspace(0, 1.1 * t.max(), 120)
    chart.points(t, omega, "weighed")
    chart.line(days, langmuir(days, omega_m, t_half), "fitted", dashes="-")
    chart.hline(omega_m, "final gain")
    if line.intercept > 0 and line.slope > 0:
        straight = 1 / line.intercept, line.slope / line.intercept
        rows.append(constants("A straight line through 1/ω against 1/t", *straight, options["R"]))
        chart.line(days, langmuir(days, *straight), "by the straight line")

    D = float(rows[0]["D [m²/h]"])
    values = {"omega_m": omega_m, "t_half": 24 * t_half, "D": D}
    low, high = (24 * bound[1] for bound in fit.intervals())
    interval = Message(
        "With 95 % confidence t_half lies between {low:.0f} and {high:.0f} h.", low=max(low, 0), high=high
    )
    notices: list[tuple[str, str]] = [("info", interval)]
    if t_half > t.max() or low <= 0:
        notices.append(("warning", "These weighings fix t_half poorly, and D with it. Weigh more often, for longer."))
    if omega_m > MOST_GAIN:
        notices.append(
            ("warning", Message("A final gain of {gain:.0f} % is far above the tested 0.6 to 2.84 %.", gain=omega_m))
        )
    if (found := weakening(table)) is None:
        notices.append(("warning", "Weighings alone give no life. Add a column k_chem with a strength ratio."))
        return Findings(picture, notices, {"Sorption": rows}, values)

    values["k_0"], tested = found[0], min(found[1], t.max())
    beam = life(**{name: options[name] for name in ("b", "h", "criterion", "limit")}, D=D, k_0=values["k_0"], t=0)
    notices += [("warning", warning) for warning in beam.warnings]
    ages, kept = filled(table, "k_chem")
    if (miss := np.abs(kept - 1 / (1 + 24 * values["k_0"] * ages)).max()) > 0.1:
        notices.append(
            (
                "warning",
                Message(
                    "The strength ratios do not follow 1/(k_0·t + 1): one lies {miss:.2f} from the curve.", miss=miss
                ),
            )
        )
    shares_against_time(picture, beam, tested)
    if beam.skipped("t_life"):
        notices.append(
            (
                "info",
                Message(
                    "The fit finds no loss of strength in {days:g} days, so the limit is never reached.", days=found[1]
                ),
            )
        )
    else:
        values["t_life"] = years = beam["t_life"]
        text = Message(
            "With k_0 = {rate} the {criterion} limit is reached at {life} years.",
            rate=Amount(values["k_0"], "1/h", 3),
            criterion=as_message(beam.shown("criterion")),
            life=Amount(years, digits=3),
        )
        notices.append(("info", text))
        if (reach := years * DAYS_IN_YEAR / tested) > 1:
            notices.append(
                (
                    "warning",
                    Message(
                        "An extrapolation: that is {reach:.1f} times the {days:g} days tested.",
                        reach=reach,
                        days=tested,
                    ),
                )
            )
    return Findings(picture, notices, {"Sorption": rows}, values)
