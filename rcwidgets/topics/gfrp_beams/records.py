"""The twelve test records, reduced from their dial readings, and the model beside them."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.declare import Message
from rcwidgets.mechanics.roots import Array
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.bar_in_beam import bar
from rcwidgets.topics.gfrp_beams.calculators import strength
from rcwidgets.topics.gfrp_beams.deflection import deflection
from rcwidgets.topics.gfrp_beams.shared import SPECIMENS

Columns = dict[str, Any]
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


def _rows_of(beam: str, columns: Columns) -> Columns:
    return {name: values[columns["beam"] == beam] for name, values in columns.items()}


def crack_readings(widths: Columns, loads: Columns) -> tuple[Array, Array, int]:
    """One beam's rows of cracks.csv and of records.csv, as the last three fields of its record."""
    # A cell may hold two readings, so some columns are text.
    cells = np.column_stack([values.astype(str) for name, values in widths.items() if name.startswith("w_")])
    read = ~np.isin(cells, ["", "nan"])
    widest = np.array([max(map(float, " ".join(row[own]).split())) for row, own in zip(cells, read, strict=True)])
    load_at = dict(zip(loads["step"], loads["P"] / 2, strict=True))
    steps = (step.removesuffix(".0") for step in widths["step"].astype(str))
    return np.array([load_at[step] for step in steps]), widest, int(read.any(axis=0).sum())


@cache
def records() -> list[Record]:
    steps, widths, beams = map(topic.columns, ("records.csv", "cracks.csv", "beams.csv"))
    found = []
    for name, bars, n, mode in zip(*(beams[column].tolist() for column in ("beam", "bars", "n", "mode")), strict=True):
        rows = _rows_of(name, steps)
        read = np.isfinite(rows["g_2"])
        dials = np.unwrap([rows[dial][read] for dial in ("g_1", "g_2", "g_3")], period=DIAL)
        # Dials were mounted either way up, so only the size of a travel counts, as in the thesis's own totals.
        left, middle, right = np.abs(dials - dials[:, :1])
        inputs = next(case for case in SPECIMENS.values() if (case["bars"], case["n"]) == (bars, n))
        F = rows["P"] / 2
        F_crc, F_u = (float(min(F[rows["event"] == event], default=np.nan)) for event in ("crack", "failure"))
        cracks = crack_readings(_rows_of(name, widths), rows)
        found.append(Record(name, inputs, F[read], middle - (left + right) / 2, F_crc, F_u, mode, *cracks))
    return found


def _bars(test: Record) -> Message:
    return Message("{n} steel" if test.inputs["bars"] == "steel" else "{n} GFRP", n=test.inputs["n"])


@topic.table
def failure_loads() -> Rows:
    rows = []
    for test in records():
        model = strength(**test.inputs)
        rows.append(
            {
                "Beam": test.name,
                "Bars": _bars(test),
                "F_u tested [kN]": test.F_u,
                "F_u calculated [kN]": model["F_u"],
                "tested / calculated": round(test.F_u / model["F_u"], 2),
                "Failed in": test.mode,
                "Predicted": model.branch("F_u"),
                Message("Predicted with R_f = {R_f} MPa", R_f=REACHED): strength(**test.inputs, R_f=REACHED).branch(
                    "F_u"
                ),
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
            "Bars": _bars(test),
            "Spacing calculated [mm]": round(strength(**test.inputs | {"d": 6})["L_crc"]),
            "Cracks measured": test.cracks,
            "Widest [mm]": test.w.max(),
            "at F [kN]": round(test.F_w[test.w.argmax()], 2),
        }
        for test in records()
        if test.cracks
    ]
