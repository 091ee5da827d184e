"""The table of a user's own section: its columns, what it must satisfy, and the section that it describes."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Column, InputError, Message, Result
from rcwidgets.mechanics import laws
from rcwidgets.mechanics.concrete_curves import CURVES, LIMIT_STRAIN, PEAK_STRAIN
from rcwidgets.mechanics.section import Bars, Section, Zone

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS = 60
MATERIALS = {"concrete": ("бетон",), "steel": ("сталь",), "FRP": ("GFRP", "CFRP", "BFRP", "композит")}
NEEDS = {"concrete": ("height", "width"), "steel": ("area", "E"), "FRP": ("area", "E")}
_optional = partial(Column, required=False, blank=True)
COLUMNS = [
    Column("material", "concrete, steel or FRP", choices=MATERIALS),
    Column("depth", "from the top face to a zone's top, or to the bars' centre", "mm", at_least=0),
    Column("height", "of a zone", "mm", blank=True, above=0),
    Column("width", "of a zone; zones at one depth lie side by side", "mm", blank=True, above=0),
    _optional("area", "of a layer of bars", "mm²", above=0),
    Column("R", "strength", "MPa", above=0),
    _optional("E", "modulus of bars", "MPa", above=0),
    _optional("R_bt", "tensile strength of concrete; empty for none", "MPa", at_least=0),
]
UNUSED = {"concrete": ("area", "E"), "steel": ("height", "width", "R_bt"), "FRP": ("height", "width", "R_bt")}


def crushing_strain(options: Result) -> float:
    """The eight laws are described only so far beyond their peak, and the cubic one soon turns negative."""
    known = LIMIT_STRAIN / PEAK_STRAIN * options["eps_b0"] if options["law"] in CURVES else np.inf
    return min(options["eps_b2"], known)


def _concrete(R: float, R_bt: float, options: Result) -> laws.Law:
    name, last = options["law"], crushing_strain(options)
    if name in CURVES:
        law = CURVES[name].for_concrete(R, options["eps_b0"]).law(last)
    elif name == "bilinear":
        law = laws.bilinear_concrete(R, options["eps_b1"], last)
    else:
        law = laws.parabola_rectangle(R, options["eps_b0"], last)
    return laws.with_tension(law, R_bt, R_bt / options["eps_bt1"], options["eps_bt2"]) if R_bt > 0 else law


def _check_materials(table: pd.DataFrame, options: Result) -> None:
    knee = "eps_b1" if options["law"] == "bilinear" else "eps_b0"
    if options[knee] > options["eps_b2"]:
        raise InputError(
            Message(
                "{name} = {value:g} must not exceed the limit eps_b2 = {limit:g}.",
                name=knee,
                value=options[knee],
                limit=options["eps_b2"],
            ),
            knee,
        )
    for number, row in table.iterrows():
        if row["R_bt"] >= row["R"]:
            raise InputError(
                Message("Row {row}, column 'R_bt': it must be less than the compressive strength R.", row=number)
            )
        if row["R"] / row["E"] > (options["eps_s2"] if row["material"] == "steel" else 0.2):
            raise InputError(
                Message(
                    "Row {row}, column 'E': with {E:g} MPa the bars would reach R only at a strain of {strain:.3g}. "
                    "If it is in GPa, write the heading as 'E [GPa]'.",
                    row=number,
                    E=row["E"],
                    strain=row["R"] / row["E"],
                )
            )


def _check_rows(table: pd.DataFrame) -> None:
    if len(table) > MOST_ROWS:
        raise InputError(
            Message(
                "The table has {n} rows; the limit is {most}. Merge similar zones or layers.",
                n=len(table),
                most=MOST_ROWS,
            )
        )
    for number, row in table.iterrows():
        for name in NEEDS[row["material"]]:
            if np.isnan(row[name]):
                raise InputError(
                    Message(
                        "Row {row}, column '{name}': a row of {material} needs a value here.",
                        row=number,
                        name=name,
                        material=row["material"],
                    )
                )
        for name in UNUSED[row["material"]]:
            if not np.isnan(row[name]):
                raise InputError(
                    Message(
                        "Row {row}, column '{name}': a row of {material} leaves this empty.",
                        row=number,
                        name=name,
                        material=row["material"],
                    )
                )
    zones, bars = table[table["material"] == "concrete"], table[table["material"] != "concrete"]
    if zones.empty or bars.empty:
        raise InputError("The table needs at least one row of concrete and one row of steel or FRP.")
    reached = 0.0
    for number, zone in zones.sort_values("depth").iterrows():
        if zone["depth"] > reached + 1e-6:
            raise InputError(
                Message(
                    "Row {row}, column 'depth': there is no concrete from a depth of {top:g} mm to {bottom:g} mm. "
                    "The top face is at 0.",
                    row=number,
                    top=reached,
                    bottom=zone["depth"],
                )
            )
        reached = max(reached, zone["depth"] + zone["height"])
    for number, depth in bars["depth"].items():
        if not 0 < depth < reached:
            raise InputError(
                Message(
                    "Row {row}, column 'depth': bars at {depth:g} mm are not inside the {h:g} mm.",
                    row=number,
                    depth=depth,
                    h=reached,
                )
            )


def build(table: pd.DataFrame, options: Result) -> Section:
    _check_rows(table)
    _check_materials(table, options)
    zones, bars = [], []
    for row in table.itertuples():
        if row.material == "concrete":
            zones.append(Zone(row.width, row.depth, row.depth + row.height, _concrete(row.R, row.R_bt, options)))
        elif row.material == "steel":
            bars.append(Bars(row.area, row.depth, laws.elastic_plastic(row.R, row.E, options["eps_s2"])))
        else:
            bars.append(Bars(row.area, row.depth, laws.linear_brittle(row.R, row.E)))
    return Section(zones, bars)
