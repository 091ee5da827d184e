"""From a table of gauge readings to the stress at each support, stage by stage."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Amount, Column, Findings, InputError, Listed, Message, Result
from rcwidgets.topics.tunnel_lining import topic
from rcwidgets.topics.tunnel_lining.calculators import LARGEST_READ, OVERSTRAINED, block, declare_cut
from rcwidgets.topics.tunnel_lining.figures import SIDES, stages_picture

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = [
    Column("stage", "Drilling stage", aliases=("стадия",), at_least=0),
    Column("dynamometer", "Dynamometer", kind="text", aliases=("динамометр",)),
    Column("support", "Support", aliases=("опора",), choices={"left": ("левая",), "right": ("правая",)}),
    Column("A_1", "Reading of the first gauge", aliases=("C1", "С1")),
    Column("A_2", "Reading of the second gauge", aliases=("C2", "С2")),
    Column("eps_0", "Calibration, divisions per tf", "1/tf", above=0),
]
readings = topic.analysis("lining-readings", "Gauge readings", COLUMNS, lambda: topic.dataset("readings.csv"))
declare_cut(readings)
readings.input("tolerance", "Flag differences above", 20, "%", slider=(5, 50, 1))


def _check(table: pd.DataFrame) -> None:
    """Supports can only be compared from stage to stage if every dynamometer was read at each."""
    stages = set(table["stage"])
    if len(stages) < 2:
        raise InputError("At least two stages are needed: the first gives the zero readings, before any slot is cut.")
    for name, rows in table.groupby("dynamometer", sort=False):
        if (again := rows[rows["stage"].duplicated()]).size:
            raise InputError(
                Message(
                    "Row {row}: dynamometer {name} has stage {stage:g} twice.",
                    row=again.index[0],
                    name=name,
                    stage=again["stage"].iloc[0],
                )
            )
        if missing := stages - set(rows["stage"]):
            raise InputError(
                Message("Dynamometer {name} has no reading at stage {stage:g}.", name=name, stage=min(missing))
            )
        for column, changes in (
            ("support", Message("Row {row}: dynamometer {name} changes its support.")),
            ("eps_0", Message("Row {row}: dynamometer {name} changes its calibration eps_0.")),
        ):
            if (other := rows[rows[column] != rows[column].iloc[0]]).size:
                raise InputError(changes.filled({"row": other.index[0], "name": name}))


def reduce(table: pd.DataFrame, **cut: float) -> pd.DataFrame:
    """Each row's strains since the first stage, its load, and the stress if it stood for its whole support."""
    _check(table)
    rows = table.sort_values("stage", kind="stable")
    zero = rows.groupby("dynamometer")[["A_1", "A_2"]].transform("first")
    rows = rows.assign(eps_C1=zero["A_1"] - rows["A_1"], eps_C2=zero["A_2"] - rows["A_2"])
    eps, eps_0 = ((rows["eps_C1"] + rows["eps_C2"]) / 2).to_numpy(), rows["eps_0"].to_numpy()
    alone = block(eps_1=eps, eps_2=eps, eps_01=eps_0, eps_02=eps_0, **cut)
    return rows.assign(eps=eps, P=alone["P_1"], sigma=alone["sigma_1"])


def _support_notices(support: str, stresses: pd.Series, R_b: float, tolerance: float) -> list[tuple[str, str]]:
    before, last = stresses.iloc[-2:]
    notices = [("info", Message("The {support} ends at {last}, {share} of R_b."))]
    if last > R_b:
        notices = [("bad", Message("The {support} ends at {last}, more than R_b."))]
    elif last < 0:
        notices = [
            (
                "warning",
                Message(
                    "The {support} ends at {last}: its readings rose. Compression must lower them; check the sign."
                ),
            )
        ]
    elif last == 0:
        text = Message(
            "The {support} ends at {last}: its readings show no load. Check that the dynamometers are wedged in."
        )
        notices = [("warning", text)]
    if len(stresses) == 2:
        notices.append(("warning", Message("One stage of drilling cannot show whether the {support} has settled.")))
    elif abs(last - before) > tolerance * abs(last):
        notices.append(("warning", Message("The {support} has not settled: one stage earlier it had {before}.")))
    values = {
        "support": SIDES[support],
        "last": Amount(last, "MPa", 3),
        "before": Amount(before, "MPa", 3),
        "share": f"{last / R_b:.0%}",
    }
    return [(tone, text.filled(values)) for tone, text in notices]


@readings.method
def analyse(table: pd.DataFrame, options: Result) -> Findings:
    rows = reduce(table, **{name: options[name] for name in ("D", "l", "t")})
    tolerance = options.base("tolerance")
    stresses = rows.pivot_table("sigma", "stage", "support")
    last = rows[rows["stage"] == stresses.index[-1]]
    notices = [n for side in stresses for n in _support_notices(side, stresses[side], options["R_b"], tolerance)]
    uneven = rows[np.abs(rows["eps_C1"] - rows["eps_C2"]) > 2 * tolerance * np.abs(rows["eps"])]
    if places := [
        Message("no. {name} at stage {stage:g}", name=row.dynamometer, stage=row.stage) for row in uneven.itertuples()
    ]:
        more = [Message("{n} more", n=len(places) - 8)] if len(places) > 8 else []
        text = Message(
            "The two gauges differ from their mean by more than {tolerance:.0%} in dynamometer {places}.",
            tolerance=tolerance,
            places=Listed(places[:8] + more, "and" if more else ""),
        )
        notices.append(("warning", text))
    if rows["eps"].max() > LARGEST_READ:
        notices.append(("warning", OVERSTRAINED))
    for side, loads in last.groupby("support")["P"]:
        if 2 * loads.min() < loads.max() and loads.max() > 0:
            text = Message(
                "One dynamometer of the {support} carries less than half as much as another. Is it loose?",
                support=SIDES[side],
            )
            notices.append(("warning", text))
    by_stage = {"stage": [f"{stage:g}" for stage in stresses.index]}
    for side in stresses:
        by_stage[Message("N, left [kN]" if side == "left" else "N, right [kN]")] = (
            rows[rows["support"] == side].groupby("stage")["P"].mean().tolist()
        )
        by_stage[Message("sigma, left [MPa]" if side == "left" else "sigma, right [MPa]")] = stresses[side].tolist()
    final = last[["dynamometer", "support", "eps_C1", "eps_C2", "eps", "P"]].reset_index(drop=True)
    final.attrs = {"units": {"P": "kN"}}
    return Findings(
        stages_picture(rows, stresses),
        notices,
        {"Load on one dynamometer and stress, by stage": by_stage, "The last stage, strains in divisions": final},
        {f"sigma_{side}": float(stresses[side].iloc[-1]) for side in stresses},
    )
