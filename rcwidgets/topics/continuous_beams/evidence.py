"""Published examples beside the calculators, and the workbook's tables."""

from collections.abc import Callable

import numpy as np

from rcwidgets.declare import Given, Listed, Message, Unit, as_message
from rcwidgets.parts.members.bar_list import bar_list as bars_of
from rcwidgets.topics.continuous_beams import analysis, by_eurocode, by_sp63, inclined_moment, topic

TCC = "The Concrete Centre's spreadsheet TCC31, as quoted"
JRC = "JRC report 89037, 3.2.1, as quoted"
PROJECT = "An unsigned course project, as quoted"
KRAKOVSKY = "Krakovsky's manual to SP 63.13330.2012, V.Г.1.1, as quoted"


def _slab(step: str, redistribution: float) -> Callable[[], float]:
    loads = {
        "g_1": 1.35 * 7.33,
        "g_2": 1.35 * 6.36,
        "q_1": 1.5 * 1.62,
        "q_2": 1.5 * 1.91,
        "G_1": 1.35 * 7.3,
        "Q_1": 1.5 * 1.2,
    }
    spans = {"spans": 2, "L_1": 4000, "L_2": 5000, "a_1": 1250}
    return lambda: analysis.beam(**spans, **loads, redistribution=redistribution, rule="raise")[step]


for _what, _step, _share, _printed in (
    ("Support moment, elastic", "M_B", 0, "33.76"),
    ("First span, elastic", "M_1", 0, "22.21"),
    ("Second span, elastic", "M_2", 0, "21.91"),
    ("Support moment, 10 % redistributed", "M_B", 0.1, "30.38"),
    ("First span, 10 % redistributed", "M_1", 0.1, "21.71"),
    ("Second span, 10 % redistributed", "M_2", 0.1, "22.21"),
):
    _rounded = (0.002, "the loads are quoted to three figures.")
    topic.printed(TCC, _what, _printed, "kN·m", _slab(_step, _share), within=_rounded)
topic.printed(
    JRC,
    "Effective width of the flange in an end span",
    "2611.2",
    "mm",
    lambda: by_eurocode.beam(spans=2, L_1=7125, b=250, h=400, h_f=180, b_slab=6000)["b_f_1"],
    note="The span and the beams' spacing were not quoted; they are inferred.",
)


def _rib() -> float:
    own_weight = 25 * 0.2 * 0.4
    loads = {"g_k": 6.395 - own_weight, "q_k": 11.4, "gamma_G": 1, "gamma_Q": 1}
    return float(by_sp63.beam(method="coefficients", L_1=5700, t=200, b=200, h=400, **loads)["M_1"])


topic.printed(PROJECT, "Moment in the end span, ql²/11", "50.73", "kN·m", _rib)


def _end(step: str) -> Callable[[], float]:
    # The bars are not fully anchored, so their strength cancels out.
    bars: dict[str, Given] = {"A_s": "2Ø28", "R_s": 350, "l_an": 350 * 28 / (4 * 2.6), "l_s": 740}
    return lambda: inclined_moment.end(Q=87, q=29, h_0=360, x_0=400, c=360, q_sw=85.85, **bars)[step]


topic.printed(KRAKOVSKY, "Moment at the end of the inclined section", "57.7", "kN·m", _end("M_c"))
topic.printed(KRAKOVSKY, "Moment that the stirrups carry", "5.6", "kN·m", _end("M_sw"))
topic.printed(
    KRAKOVSKY,
    "Moment that the bars carry",
    "54.8",
    "kN·m",
    _end("M_s"),
    differs="The example takes the perimeter of one bar, 88 mm, though there are two. Both give twice as much.",
    cause="source",
)


@topic.table
def published_examples() -> list[dict[str, object]]:
    return [
        {
            "Example": row["place"].removesuffix(", as quoted"),
            "Result": Listed([as_message(row["what"]), Unit(row["unit"])]),
            "Source": row["printed"],
            "Calculator": round(row["recomputed"] or 0, 2),
        }
        for row in topic.ledger()
    ]


@topic.table
def coefficients() -> dict[str, object]:
    """For equal spans, the greatest moments over g·L² and over q·L²."""
    names, spans = ("M_1", "M_B", "M_2", "M_C", "M_3"), np.repeat([2, 3, 4, 5], 2)
    live = np.tile([0, 1], 4)
    found = analysis.beam(spans=spans, L_1=1000, g=1 - live, q=live)
    loads = [Message("live") if each else Message("permanent") for each in live]
    return {"Spans": spans, "Load": loads} | {name: found[name].round(4) for name in names}


@topic.table
def bar_list(code: str = "sp63", **inputs: Given) -> list[dict[str, object]]:
    table = bars_of((by_sp63 if code == "sp63" else by_eurocode).beam(**inputs))
    return [dict(zip(table.headings, row, strict=True)) for row in table.rows]
