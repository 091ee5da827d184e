"""The twelve test records, reduced from their dial readings, and the model beside them."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rcwidgets.mechanics.roots import Array
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.bar_in_beam import bar
from rcwidgets.topics.gfrp_beams.calculators import strength
from rcwidgets.topics.gfrp_beams.deflection import deflection
from rcwidgets.topics.gfrp_beams.shared import SPECIMENS

if TYPE_CHECKING:
    import pandas as pd

Rows = list[dict[str, str | float]]
DIAL = 100  # mm in one turn
REACHED = 551  # MPa: the bar stress worked back from the weakest beam with one bar
COMPARED_AT = 0.75  # of the failure load: every beam has cracked by then


class Record(NamedTuple):
    """Each of the two loads in kN, and the deflection in mm. `F_crc` is NaN where no cracking load was noted.

    `w` is the widest crack in mm at each of the loads `F_w`, and `cracks` is how many were measured in all.
    """

    name: str
    inputs: dict[str, str | float]
    F: Array
    f: Array
    F_crc: float
    F_u: float
    mode: str
    F_w: Array
    w: Array
    cracks: int


def crack_readings(widths: pd.DataFrame, loads: pd.DataFrame) -> tuple[Array, Array, int]:
    """One beam's rows of cracks.csv and of records.csv, as the last three fields of its record."""
    cells = widths.filter(like="w_").to_numpy()
    widest = np.array([max(map(float, " ".join(row).split())) for row in cells])
    return loads.set_index("step")["P"][widths["step"]].to_numpy() / 2, widest, int((cells != "").any(axis=0).sum())


@cache
def records() -> list[Record]:
    steps, widths, found = topic.dataset("records.csv"), topic.dataset("cracks.csv", as_text=True), []
    for beam in topic.dataset("beams.csv").itertuples():
        rows = steps[steps["beam"] == beam.beam]
        read = rows.dropna(subset="g_2")
        dials = np.unwrap(read[["g_1", "g_2", "g_3"]].to_numpy(), period=DIAL, axis=0)
        # Dials were mounted either way up, so only the size of a travel counts, as in the thesis's own totals.
        left, middle, right = np.abs(dials - dials[0]).T
        inputs = next(case for case in SPECIMENS.values() if (case["bars"], case["n"]) == (beam.bars, beam.n))
        F_crc, F_u = (float(rows["P"][rows["event"] == event].min()) / 2 for event in ("crack", "failure"))
        F = read["P"].to_numpy() / 2
        cracks = crack_readings(widths[widths["beam"] == beam.beam], rows)
        found.append(Record(beam.beam, inputs, F, middle - (left + right) / 2, F_crc, F_u, beam.mode, *cracks))
    return found


@topic.table
def failure_loads() -> Rows:
    rows = []
    for test in records():
        model = strength(**test.inputs)
        rows.append(
            {
                "Beam": test.name,
                "Bars": f"{test.inputs['n']} {test.inputs['bars']}",
                "F_u tested [kN]": test.F_u,
                "F_u calculated [kN]": model["F_u"],
                "tested / calculated": round(test.F_u / model["F_u"], 2),
                "Failed in": test.mode,
                "Predicted": model.branch("F_u"),
                f"Predicted with R_f = {REACHED} MPa": strength(**test.inputs, R_f=REACHED).branch("F_u"),
                "Bar stress reached [MPa]": round(bar(M=0.3 * test.F_u, A=model["A"], R_b=model["R_b"])["R_back"]),
            }
        )
    return rows


@topic.table
def deflections(**changes: float) -> Rows:
    """Compared at three quarters of each beam's failure load. Keywords change the model's inputs."""
    rows = []
    for test in records():
        F = COMPARED_AT * test.F_u
        measured = float(np.interp(F, test.F, test.f))
        model = deflection(**test.inputs | changes, F=F).value("f")
        rows.append(
            {
                "Beam": test.name,
                "First crack seen [kN]": test.F_crc,
                "Compared at F [kN]": round(F, 2),
                "f tested [mm]": round(measured, 2),
                "f calculated [mm]": round(model, 2),
                "tested / calculated": round(measured / model, 2),
            }
        )
    return rows


@topic.table
def cracks() -> Rows:
    """The spacing is that of the nominal 6 mm bar, as in the thesis."""
    return [
        {
            "Beam": test.name,
            "Bars": f"{test.inputs['n']} {test.inputs['bars']}",
            "Spacing calculated [mm]": round(strength(**test.inputs | {"d": 6})["L_crc"]),
            "Cracks measured": test.cracks,
            "Widest [mm]": test.w.max(),
            "at F [kN]": round(test.F_w[test.w.argmax()], 2),
        }
        for test in records()
        if test.cracks
    ]
