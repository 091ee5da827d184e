"""Any plan of two factors: the fit, Fisher's test, the effects that stand out from the scatter, and the best point."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import (
    Amount,
    Array,
    Axis,
    Column,
    Findings,
    Floats,
    InputError,
    Listed,
    Message,
    Picture,
    Result,
    sentences,
)
from rcwidgets.mechanics.statistics import adequacy, least_squares, student
from rcwidgets.topics.epoxy_matrix import topic
from rcwidgets.topics.epoxy_matrix.calculators import PRINTED_VARIANCE, TERMS
from rcwidgets.topics.epoxy_matrix.surface import design, highest

if TYPE_CHECKING:
    import pandas as pd

MOST_SPECIMENS = 100_000
LARGEST = 1e30  # keeps the sums of squares finite
EFFECTS = ("centre", "first factor", "second factor", "interaction", "first factor squared", "second factor squared")


def _example() -> pd.DataFrame:
    """Only the pooled scatter of the twins is printed, so every mix gets it."""
    runs = topic.dataset("plan.csv").rename(columns={"hardener": "first", "filler": "second", "E": "y"})
    runs.attrs = {}
    return runs.assign(n=2, S=round(PRINTED_VARIANCE**0.5, 2))


plan = topic.analysis(
    "two-factor-plan",
    "A plan of two factors",
    [
        Column("first", "Level of the first factor", aliases=("x1", "x_1", "hardener")),
        Column("second", "Level of the second factor", aliases=("x2", "x_2", "filler")),
        Column(
            "y",
            "Result, or the mean of n",
            aliases=("result", "response", "Отклик"),
            at_least=-LARGEST,
            at_most=LARGEST,
        ),
        Column("n", "Specimens in that mean", required=False, blank=True, default=1, at_least=1),
        Column(
            "S", "Their standard deviation", aliases=("std",), required=False, blank=True, at_least=0, at_most=LARGEST
        ),
    ],
    _example,
)
plan.choice("goal", "The best result is the", ["largest", "smallest"])
plan.input("confidence", "Confidence", 95, "%", slider=(80, 99, 1), at_least=50, at_most=99.9)


def _counts(table: pd.DataFrame) -> Array:
    for row in table.index[table["n"] % 1 != 0]:
        raise InputError(Message("Row {row}: n counts specimens, so it must be a whole number.", row=row))
    for row in table.index[(table["n"] == 1) & (table["S"] > 0)]:
        raise InputError(
            Message("Row {row} has a standard deviation S, so its n must say how many specimens gave it.", row=row)
        )
    for row in table.index[(table["n"] > 1) & table["S"].isna() & table["S"].notna().any()]:
        raise InputError(
            Message("Row {row} is a mean of several specimens but has no S. Give S for every such row.", row=row)
        )
    if table["n"].sum() > MOST_SPECIMENS:
        raise InputError(Message("The column n adds up to more than {most} specimens.", most=MOST_SPECIMENS))
    return table["n"].to_numpy(dtype=int)


def _coding(table: pd.DataFrame) -> tuple[Floats, Floats]:
    """The middle and the half range of each factor."""
    for name in ("first", "second"):
        if (levels := table[name].nunique()) < 3:
            raise InputError(
                Message(
                    "A curve needs three levels of each factor, and the first factor has {n}."
                    if name == "first"
                    else "A curve needs three levels of each factor, and the second factor has {n}.",
                    n=levels,
                )
            )
    if (points := len(table.groupby(["first", "second"]))) <= len(TERMS):
        raise InputError(
            Message(
                "Six coefficients need at least seven different combinations of the factors; this plan has {n}.",
                n=points,
            )
        )
    low, high = table[["first", "second"]].min().to_numpy(), table[["first", "second"]].max().to_numpy()
    return (high + low) / 2, (high - low) / 2


def _scatter(table: pd.DataFrame, n: Array, fitted: Floats) -> tuple[float, int, float, int]:
    """Sums of squares with their degrees of freedom: of the misfit, then of the specimens about their own means."""
    points = table.assign(total=n * table["y"]).groupby(["first", "second"])
    means = points["total"].transform("sum") / points["n"].transform("sum")
    within = (n - 1) * table["S"].notna()
    pure = (n * (table["y"] - means) ** 2).sum() + (within * table["S"] ** 2).sum()
    if pure < 1e-24 * (n * table["y"] ** 2).sum():  # equal twins, but for rounding in their mean
        pure = 0.0
    misfit = (n * (means - fitted) ** 2).sum()
    return float(misfit), len(points) - len(TERMS), float(pure), len(table) - len(points) + int(within.sum())


def _picture(table: pd.DataFrame, b: Floats, middle: Floats, half: Floats, best: Floats, margins: Floats) -> Picture:
    picture = Picture("The fitted surface with its best point, and each effect with its confidence interval.")
    coded = np.linspace(-1, 1, 41)
    first, second = (middle[index] + half[index] * coded for index in (0, 1))
    across, up = (
        Axis(label, limits=(centre - 1.12 * reach, centre + 1.12 * reach), zero=False)
        for label, centre, reach in zip(("First factor", "Second factor"), middle, half, strict=True)
    )
    chart = picture.chart("The fitted surface", across, up)
    chart.field(first, second, design(coded, coded[:, None]) @ b, Axis("Result y"))
    chart.points(table["first"], table["second"], colour="limit")
    chart.here(*best)
    effects = picture.chart("Which effects are real?", Axis("Coefficient"), Axis(ticks=TERMS[1:], flip=True), 0.8)
    effects.bars(np.arange(5), b[1:], horizontal=True, opacity=0.6)
    for place, (value, margin) in enumerate(zip(b[1:], margins[1:], strict=True)):
        effects.line([value - margin, value + margin], place, colour="ink", weight=1.4)
    effects.vline(0)
    return picture


@plan.method
def fit_surface(table: pd.DataFrame, options: Result) -> Findings:
    n, (middle, half), confidence = _counts(table), _coding(table), options.base("confidence")
    X = design(*((table[["first", "second"]].to_numpy() - middle) / half).T)
    fit = least_squares(np.repeat(X, n, axis=0), np.repeat(table["y"].to_numpy(), n))
    # An absent effect comes out as rounding noise, which would otherwise choose the best point.
    b = np.where(np.abs(fit.coefficients) > 1e-12 * np.abs(fit.coefficients).max(), fit.coefficients, 0.0)
    fitted = X @ b
    misfit, misfit_dof, pure, pure_dof = _scatter(table, n, fitted)
    values = dict(zip(TERMS, b, strict=True)) | {"f_ad": misfit_dof, "f_E": pure_dof}

    if pure > 0:
        variance, dof = pure / pure_dof, pure_dof
        test = adequacy(misfit / misfit_dof, misfit_dof, variance, dof, confidence)
        values |= {"F": test.ratio, "F_crit": test.critical}
        digits = 3 if abs(test.ratio / test.critical - 1) > 0.01 else 7
        verdict = Message(
            "The surface is adequate: F = {F} is at most the critical {critical}, for {misfit} and {scatter} degrees "
            "of freedom."
            if test.adequate
            else "The surface is not adequate: F = {F} is above the critical {critical}, for {misfit} and {scatter} "
            "degrees of freedom.",
            F=Amount(test.ratio, digits=digits),
            critical=Amount(test.critical, digits=digits),
            misfit=misfit_dof,
            scatter=dof,
        )
        notices: list[tuple[str, str]] = [("good" if test.adequate else "bad", verdict)]
    else:
        variance, dof = misfit / misfit_dof, misfit_dof
        cause = Message(
            "The repeated tests show no scatter, so adequacy cannot be tested."
            if pure_dof
            else "No test is repeated and no S is given, so adequacy cannot be tested."
        )
        notices = [("warning", sentences(cause, Message("The intervals rest on the misfit alone.")))]
    margins = student(dof, confidence) * np.sqrt(variance * np.diag(fit.unit_covariance))
    real = np.abs(b) > margins
    standing = Listed(term for term, stands in zip(TERMS[1:], real[1:], strict=True) if stands)
    notices.append(
        (
            "info",
            Message(
                "Effects that stand out from the scatter: {effects}."
                if standing
                else "No effect stands out from the scatter.",
                effects=standing,
            ),
        )
    )

    coded = highest(b if options["goal"] == "largest" else -b)
    best, value = middle + half * coded, float(design(*coded) @ b)
    values |= {"first": best[0], "second": best[1], "y": value}
    found = Message(
        "The largest fitted result is {y}, with the first factor at {first} and the second at {second}."
        if options["goal"] == "largest"
        else "The smallest fitted result is {y}, with the first factor at {first} and the second at {second}.",
        y=value,
        first=best[0],
        second=best[1],
    )
    edge = Message("That is on the edge of the plan: a better mix may lie beyond.") if max(map(abs, coded)) == 1 else ""
    notices.append(("info", sentences(found, edge)))
    if table["y"].min() > 0 > design(*highest(-b)) @ b:
        notices.append(("warning", "Every result is positive, yet the surface dips below zero. Do not trust it there."))
    title = "Coefficients, with each factor coded from −1 at its lowest level to +1 at its highest"
    rows = {"term": TERMS, "meaning": EFFECTS, "value": b, "± margin": margins, "stands out": real}
    return Findings(_picture(table, b, middle, half, best, margins), notices, {title: rows}, values)
