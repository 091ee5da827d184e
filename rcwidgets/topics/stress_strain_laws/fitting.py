"""The eight laws fitted to a measured curve by least squares, and ranked."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import (
    CURVE_COLUMNS,
    RECORDED_COLUMNS,
    Amount,
    Axis,
    ConvergenceError,
    Findings,
    Floats,
    InputError,
    Listed,
    Message,
    Picture,
    Result,
    as_curve,
    as_message,
    read_curve,
    sentences,
)
from rcwidgets.mechanics.concrete_curves import CURVES, PEAK_STRAIN, STRENGTH, Curve
from rcwidgets.topics.stress_strain_laws import topic

if TYPE_CHECKING:
    from pandas import DataFrame

GAUGE_LENGTH = 160
FEWEST_POINTS, MOST_POINTS, MOST_DRAWN = 5, 20_000, 120
# Vasiliev's R_k only rescales eta, and Saint-Venant's eps_R is the user's: neither is fitted.
HELD = ("R_k", "eps_R")
# How far a coefficient may move from the table's, on axes scaled to the data: these, then all others.
REACH = {"n": 8, "m": 20, "b": 8, "eta": 1e9}
FAR = 1e4
STRAIN, STRESS = Axis("Strain ε", "‰"), Axis("Stress σ", "MPa")


@dataclass(frozen=True)
class Fit:
    curve: Curve
    free: int
    error: float  # The standard error of the stress, which charges for each free coefficient.
    worst: float
    bounded: tuple[str, ...]  # Coefficients that the data pushed to the end of their range.


def prism_curve() -> "DataFrame":
    """Table 3.1, with the strains taken from the readings, since the printed ones have two digits."""
    prism = topic.dataset("prism.csv")
    return prism.assign(eps=prism["delta"] / GAUGE_LENGTH)


def fit(curve: Curve, strains: Floats, stresses: Floats, eps_R: float) -> Fit:
    from scipy.optimize import least_squares

    # On axes scaled to the data every coefficient is near 1, whatever its unit and its exponent.
    x, y = strains[stresses.argmax()], stresses.max()
    scaled = curve.stretched(1 / PEAK_STRAIN, 1 / STRENGTH)
    starts = {"eps_R": eps_R / x, "p": 2.0}
    start = np.array([starts.get(name, value) for name, value in zip(curve.symbols, scaled.coefficients, strict=True)])
    free = [index for index, name in enumerate(curve.symbols) if name not in HELD]
    reach = np.log([REACH.get(curve.symbols[index], FAR) for index in free])

    def trial(logs: Floats) -> Curve:
        coefficients = start.copy()
        coefficients[free] *= np.exp(logs)  # Each keeps its sign, and the law its character.
        return replace(scaled, coefficients=tuple(coefficients))

    def misfit(logs: Floats) -> Floats:
        return trial(logs).stress(strains / x) - stresses / y

    with np.errstate(over="ignore"):
        found = least_squares(
            misfit, np.zeros(len(free)), bounds=(-reach, reach), xtol=1e-12, ftol=1e-12, gtol=1e-12, max_nfev=500
        )
    if not found.success:
        raise ConvergenceError(Message("The fit of the {law} law did not converge.", law=as_message(curve.name)))
    bounded = tuple(curve.symbols[free[index]] for index in np.flatnonzero(np.abs(found.x) > 0.98 * reach))
    error = y * np.sqrt(2 * found.cost / (len(strains) - len(free)))
    return Fit(trial(found.x).stretched(x, y), len(free), error, y * np.abs(found.fun).max(), bounded)


def coefficients_text(curve: Curve, digits: int = 4) -> str:
    named = zip(curve.symbols, curve.coefficients, curve.units, strict=True)
    return Listed(
        (Message("{name} = {value}", name=name, value=Amount(value, unit, digits)) for name, value, unit in named),
        between="; ",
    )


def measured(table: "DataFrame", notes: list[str]) -> tuple[Floats, Floats]:
    """The points that can be fitted: every law passes through the origin by itself."""
    if len(table) > MOST_POINTS:
        stride = -(-len(table) // MOST_POINTS)
        notes.append(
            Message("The curve has {n:,} points, so one in every {stride} was fitted.", n=len(table), stride=stride)
        )
        table = table.iloc[::stride]
    for number, strain in table["eps"][table["eps"] > 0.05].head(1).items():
        raise InputError(
            Message(
                "Row {row}, column 'eps': a strain of {strain:g} is far beyond concrete. If it is in per mille, per "
                "cent or microstrain, write the heading as 'eps [‰]', 'eps [%]' or 'eps [µε]'.",
                row=number,
                strain=strain,
            )
        )
    for number in table.index[(table["eps"] == 0) & (table["sigma"] > 0)][:1]:
        raise InputError(
            Message("Row {row}: there is a stress at no strain. Every law starts from the origin.", row=number)
        )
    loaded = table[table["eps"] > 0]
    if (count := loaded["eps"][loaded["sigma"] > 0].nunique()) < FEWEST_POINTS:
        raise InputError(
            Message(
                "A fit needs a stress at {least} or more different strains; the table has {n}.",
                least=FEWEST_POINTS,
                n=count,
            )
        )
    return loaded["eps"].to_numpy(), loaded["sigma"].to_numpy()


def draw_fits(fits: list[Fit], strains: Floats, stresses: Floats, eps_R: float) -> Picture:
    picture = Picture("The measured points, the fitted laws carried on beyond them, and their ranking.", height=350)
    top = 1.8 * stresses.max()
    chart = picture.chart(
        "The fitted laws, continued beyond the data", STRAIN, replace(STRESS, limits=(0, top)), width=1.6
    )
    along = np.linspace(0, 1, 70) ** 1.5 * max(strains.max(), eps_R)
    order = list(CURVES)
    for found in sorted(fits, key=lambda found: order.index(found.curve.name)):
        name = found.curve.name
        chart.line(1000 * along, found.curve.stress(along), name, series=order.index(name), weight=1.4, fit=False)
    drawn = slice(None, None, -(-len(strains) // MOST_DRAWN))
    chart.points(1000 * strains[drawn], stresses[drawn], "measured", colour="ink", marker="o", size=6, hollow=True)
    chart.vline(1000 * along[-1], "eps_R" if eps_R >= strains.max() else "")
    chart.points(1000 * along[-1], 0, size=0)
    names = Axis(ticks=tuple(found.curve.name for found in reversed(fits)))
    ranking = picture.chart("The best fit first", Axis("Standard error", "MPa"), names)
    for place, found in enumerate(reversed(fits)):
        ranking.bars(place, found.error, horizontal=True, series=order.index(found.curve.name))
    return picture


ranking = topic.analysis("fit-laws", "Fit and rank the eight laws", CURVE_COLUMNS, prism_curve)
ranking.input(
    "eps_R", "Strain at the strength", PEAK_STRAIN, slider=(0.001, 0.004, 0.00005), at_least=1e-4, at_most=0.05
)
ranking.input("area", "Area, for loads (0: the file's)", 0, "mm²", slider=(0, 40000, 100), at_least=0)
ranking.input("length", "Gauge length (0: the file's)", 0, "mm", slider=(0, 600, 10), at_least=0)
ranking.reader(read_curve, also=RECORDED_COLUMNS)


@ranking.method
def rank(table: "DataFrame", options: Result) -> Findings:
    notes: list[str] = []
    strains, stresses = measured(as_curve(table, options["area"], options["length"], notes), notes)
    eps_R = options["eps_R"]
    fits = []
    notices: list[tuple[str, str]] = []
    for curve in CURVES.values():
        try:
            fits.append(fit(curve, strains, stresses, eps_R))
        except ConvergenceError as error:
            notices.append(("warning", sentences(error.message, Message("It is left out of the ranking."))))
    if not fits:
        raise InputError("No law could be fitted. Is this a stress–strain curve in compression?")
    fits.sort(key=lambda found: found.error)
    best = fits[0]
    share = best.error / stresses.max()
    first = Message(
        "{law} fits best: its standard error is {share} of the greatest stress.",
        law=as_message(best.curve.name),
        share=Amount(100 * share, "%", 2),
    )
    notices.insert(0, ("warning", sentences(Message("No law fits well."), first)) if share > 0.1 else ("info", first))
    if stresses.max() > 250:
        notices.append(
            (
                "warning",
                Message("A stress of {stress:g} MPa is far beyond concrete. Check its unit.", stress=stresses.max()),
            )
        )
    at_peak = strains[stresses.argmax()]
    if at_peak < strains.max() and not 0.8 < at_peak / eps_R < 1.25:
        text = Message(
            "The data peak at a strain of {peak:.3g}, not at eps_R = {eps_R:g}. Set eps_R to that: Saint-Venant's law "
            "is held to it.",
            peak=at_peak,
            eps_R=eps_R,
        )
        notices.append(("warning", text))
    for found in (found for found in fits if found.bounded):
        text = Message(
            "In the {law} law, the data do not fix {names}: it ran to its bound.",
            law=as_message(found.curve.name),
            names=Listed(found.bounded, "and"),
        )
        notices.append(("info", text))
    if strains.max() < 0.9 * eps_R:
        notices.append(
            (
                "warning",
                Message(
                    "The data stop well short of eps_R = {eps_R:g}, so the stresses there are guesses.", eps_R=eps_R
                ),
            )
        )
    notices += [("info", note) for note in notes]
    rows = [
        {
            "Law": found.curve.name,
            "Fitted": found.free,
            "Standard error [MPa]": round(found.error, 3),
            "Worst miss [MPa]": round(found.worst, 2),
            "σ at eps_R [MPa]": round(float(found.curve.stress(eps_R)), 1),
            "Coefficients": coefficients_text(found.curve),
        }
        for found in fits
    ]
    values = {f.curve.name: dict(zip(f.curve.symbols, map(float, f.curve.coefficients), strict=True)) for f in fits}
    return Findings(draw_fits(fits, strains, stresses, eps_R), notices, {"Best first": rows}, values)
