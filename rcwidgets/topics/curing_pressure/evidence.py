"""The paper's table and the user's, beside the losses that the paper claims. It has no numbered equations."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Axis, Column, Findings, Floats, Message, Picture, Result
from rcwidgets.topics.curing_pressure import topic
from rcwidgets.topics.curing_pressure.calculators import pair

if TYPE_CHECKING:
    import pandas as pd

CLAIMED = {"loss_rho": (9, 12), "loss_R": (30, 50)}
COLUMNS = [
    Column("wc", "water–cement ratio", aliases=("w/c", "В/Ц"), above=0),
    Column("age", "age at the test", "day", above=0),
    Column("rho_air", "density, cured in air", "kg/m³", above=0),
    Column("rho_vac", "density, cured in a vacuum", "kg/m³", above=0),
    Column("R_air", "strength, cured in air", "MPa", above=0),
    Column("R_vac", "strength, cured in a vacuum", "MPa", above=0),
    Column("s_air", "volume shrinkage in air (optional)", "%", required=False, blank=True, at_most=99),
    Column("s_vac", "the same in a vacuum (empty: none)", "%", default=0.0, required=False, blank=True, at_most=99),
]


@cache
def source_pastes() -> pd.DataFrame:
    return topic.dataset("pastes.csv")


def losses(pastes: pd.DataFrame) -> Result:
    """An unmeasured shrinkage is taken as none, which only the missing mass depends on."""
    return pair(**{name: np.nan_to_num(pastes[name].to_numpy(dtype=float)) for name in pair.inputs})


@topic.table
def measurements() -> dict[str, pd.Series]:
    headings = {
        "wc": "Water–cement ratio",
        "age": "Age [day]",
        "rho_air": "Density, air [kg/m³]",
        "rho_vac": "Density, vacuum [kg/m³]",
        "R_air": "Strength, air [MPa]",
        "R_vac": "Strength, vacuum [MPa]",
        "s_air": "Shrinkage, air [%]",
        "s_vac": "Shrinkage, vacuum [%]",
    }
    return {heading: source_pastes()[name] for name, heading in headings.items()}


analysis = topic.analysis("curing-pairs", "Pastes cured in air and in a vacuum", COLUMNS, source_pastes)


@analysis.method
def compare(table: pd.DataFrame, options: Result) -> Findings:
    result = losses(table)
    names = tuple(
        Message("w/c {wc:g}, {age:g} days", wc=wc, age=age) for wc, age in zip(table["wc"], table["age"], strict=True)
    )
    description = "The losses of each pair of pastes, against the ranges that the paper's text claims."
    picture = Picture(description, height=min(150 + 32 * len(names), 600))
    notices: list[tuple[str, str]] = []
    for name, (low, high) in CLAIMED.items():
        step, found = pair.steps[name], result[name]
        chart = picture.chart("", Axis(step.meaning, "%"), Axis(ticks=names, flip=True))
        chart.rectangle(
            low, -0.6, high - low, len(names) + 0.2, "range in the paper", colour="grey", opacity=0.2, edge="none"
        )
        chart.bars(np.arange(len(names)), found, "measured", horizontal=True, thickness=0.5, series=0)
        least, most = (f"{end:.1f}" for end in (found.min(), found.max()))
        text = Message(
            "{loss}: {least} %, where the paper claims {low} to {high} %."
            if least == most
            else "{loss}: {least} to {most} %, where the paper claims {low} to {high} %.",
            loss=step.label,
            least=least,
            most=most,
            low=low,
            high=high,
        )
        notices.append(("info", text))
    if len(names) == 1:
        notices.append(("warning", "One pair shows no trend and no scatter. Repeat it before drawing a conclusion."))
    notices += [("warning", text) for text in result.warnings]
    shown = {
        "w/c": result["wc"],
        "Age [day]": table["age"].to_numpy(),
        "Loss of density [%]": result["loss_rho"].round(1),
        "Loss of strength [%]": result["loss_R"].round(1),
        "Missing mass [%]": np.where(table["s_air"].isna(), np.nan, result["loss_mass"].round(1)),
    }
    return Findings(picture, notices, {"Losses": shown}, {name: result[name] for name in CLAIMED})


def _extreme(name: str, pick: Callable[[Floats], float]) -> float:
    return float(pick(losses(source_pastes())[name]))


for what, name, pick, claimed, agrees in (
    ("Least loss of density", "loss_rho", np.min, "9", False),
    ("Greatest loss of density", "loss_rho", np.max, "12", True),
    ("Least loss of strength", "loss_R", np.min, "30", True),
    ("Greatest loss of strength", "loss_R", np.max, "50", False),
):
    enter = partial(topic.printed, "after the table", what, claimed, "%", partial(_extreme, name, pick))
    if agrees:
        enter(finding="Two ends of the ranges of loss")
    else:
        enter(
            differs="The text sums up the table in round figures: 9 for 8.5 % and 50 for 44.6 %.",
            cause="rounding",
            finding="The other two ends of the ranges of loss",
        )
