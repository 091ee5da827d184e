"""A laboratory's own tension tests and buckling tests."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import (
    Axis,
    Column,
    Findings,
    Floats,
    InputError,
    Message,
    Picture,
    Result,
    labelled,
    sentences,
    verbatim,
)
from rcwidgets.mechanics.statistics import summarise
from rcwidgets.topics.frp_bar_testing import topic
from rcwidgets.topics.frp_bar_testing.calculators import bar, batch, declare_factors, specimen
from rcwidgets.topics.frp_bar_testing.figures import mark_strengths
from rcwidgets.topics.frp_bar_testing.specimens import sound_specimens

if TYPE_CHECKING:
    import pandas as pd

MOST_SERIES = 12


def _tension_example() -> pd.DataFrame:
    return topic.dataset("tension.csv").query("table == 'В.1'")


tension = topic.analysis(
    "frp-tension-tests",
    "A batch of bars tested in tension",
    [
        Column("sigma", "Strength", "MPa", aliases=("σ", "strength", "Прочность"), required=False, blank=True, above=0),
        Column("F", "Or the breaking force", "kN", aliases=("force", "Усилие"), required=False, blank=True, above=0),
        Column("d", "Nominal diameter, with F", "mm", aliases=("Диаметр",), required=False, blank=True, above=0),
    ],
    _tension_example,
)
declare_factors(tension)


def _strengths(table: pd.DataFrame) -> Floats:
    strengths = table["sigma"].to_numpy(copy=True)
    missing = np.isnan(strengths)
    for row in table.index[missing & table[["F", "d"]].isna().any(axis=1)]:
        raise InputError(
            Message("Row {row} needs either the strength sigma, or both the force F and the diameter d.", row=row)
        )
    if missing.any():
        strengths[missing] = specimen(F=table["F"][missing], d=table["d"][missing])["sigma"]
    return strengths


@tension.method
def judge_batch(table: pd.DataFrame, options: Result) -> Findings:
    strengths = _strengths(table)
    sample = summarise(strengths)
    result = batch(R_m=sample.mean, S=sample.std, n=sample.n, **options.inputs)
    picture = Picture("The strengths in rising order, against the limits that follow from them.", 270)
    chart = picture.chart("", Axis("Tensile strength", "MPa", zero=False), Axis("Share of weaker bars", "%"))
    chart.points(np.sort(strengths), 100 * (np.arange(sample.n) + 0.5) / sample.n, "specimens")
    mark_strengths(chart, result, cumulative=True)
    notices = [("good" if met else "bad", text) for met, text in result.verdicts]
    notices += [("warning", text) for text in result.warnings]
    names = ("n", "R_m", "S", "v", "k", "X_low", "R_fn", "R_f")
    values = {name: result[name] for name in names}
    row = {labelled(verbatim(name), batch.variable(name).unit): values[name] for name in names}
    key = (Message("{name}: {meaning}.", name=name, meaning=batch.variable(name).label) for name in names)
    return Findings(picture, [*notices, ("info", sentences(*key))], {"The batch": [row]}, values)


buckling = topic.analysis(
    "frp-buckling-tests",
    "Bars tested by buckling",
    [
        Column("series", "Name of the group", kind="text", aliases=("Серия",), required=False, default="all"),
        Column("d", "Diameter", "mm", aliases=("Ø", "Диаметр"), above=0),
        Column("L", "Length", "mm", aliases=("length", "Длина"), above=0),
        Column("Delta", "Approach of the ends at failure", "mm", aliases=("Δ", "shortening"), above=0),
        Column("F", "Force at failure", "kN", aliases=("force", "Усилие"), above=0),
    ],
    sound_specimens,
)


@buckling.method
def work_out_specimens(table: pd.DataFrame, options: Result) -> Findings:
    for row in table.index[(table["Delta"] >= table["L"]) | (table["d"] >= table["L"])]:
        raise InputError(
            Message("Row {row}: the approach Delta and the diameter d must both be less than the length L.", row=row)
        )
    groups = list(dict.fromkeys(table["series"]))
    if len(groups) > MOST_SERIES:
        raise InputError(
            Message("There are {n} series; at most {most} can be compared at once.", n=len(groups), most=MOST_SERIES)
        )
    result = bar(**{name: table[name] for name in ("d", "L", "Delta", "F")})
    picture = Picture("The modulus and the breaking stress of every specimen, by series.", 130 + 25 * len(groups))
    series = Axis(ticks=tuple(map(verbatim, groups)), flip=True)
    place = np.array([groups.index(name) for name in table["series"]])
    notices = [("warning", text) for text in result.warnings]
    rows = [{"series": name, "n": int((place == index).sum())} for index, name in enumerate(groups)]
    values = {}
    for name, title in (("E", "Modulus E"), ("sigma", "Edge stress at failure σ")):
        found = values[name] = result[name]
        mean, scatter = Message("mean {name} [MPa]", name=name), Message("scatter of {name} [%]", name=name)
        chart = picture.chart("", Axis(title, "MPa"), series)
        chart.points(found, place, opacity=0.45, size=5)
        for index, row in enumerate(rows):
            own = found[place == index]
            row[mean] = own.mean()
            chart.points(own.mean(), index, colour="ink", marker="D", size=6)
            try:
                row[scatter] = 100 * summarise(own).cov
            except InputError as error:
                row[scatter] = None
                notices.append(("info", Message("Series {series}: {error}", series=row["series"], error=error.message)))
    return Findings(picture, list(dict.fromkeys(notices)), {"Each series; a diamond marks its mean": rows}, values)
