"""A strength read from the next row or the wrong column of a code's table. It is known by its name and its value."""

import math
from collections.abc import Iterator, Mapping
from functools import cache

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.numbers import with_unit
from rcwidgets.parts.material_classes import CONCRETE, EC2_CONCRETE, EC2_STEEL, STEEL
from rcwidgets.tools.handcheck.slip import Slip, called

Table = Mapping[str, Mapping[str, float]]

_LONG_TERM = 0.9  # the factor γ_b1, which a given design strength often has in it
_COLUMN_OF = {"R_bf": "R_b", "R_bn": "R_b_ser", "R_btn": "R_bt_ser", "R_sn": "R_s_ser", "f_ywk": "f_yk"}
_MEANINGS = {
    "R_b": "the design strength",
    "R_b_ser": "the characteristic strength",
    "R_bt": "the design tensile strength",
    "R_bt_ser": "the characteristic tensile strength",
    "R_s": "the design strength in tension",
    "R_sc": "the design strength in compression",
    "R_sw": "the design strength of stirrups",
    "R_s_ser": "the characteristic strength",
    "number": "the number in the name",
    "cube": "the cube strength",
}
_OFTEN_FOR = {
    "R_b": ("R_b_ser", "number"),
    "R_b_ser": ("R_b",),
    "R_bt": ("R_bt_ser",),
    "R_bt_ser": ("R_bt",),
    "R_s": ("R_s_ser",),
    "R_sc": ("R_s",),
    "R_sw": ("R_s",),
    "f_ck": ("cube",),
}


def class_slips(variable: Variable, value: float) -> Iterator[Slip]:
    column = _COLUMN_OF.get(variable.name, variable.name)
    if not any(column in next(iter(table.values())) for table in _tables()):
        return
    found: dict[float, tuple[float, str]] = {}
    for table in _tables() if units.dimension(variable.unit) == units.dimension("MPa") else ():
        for label, row in table.items():
            for factor in (1, _LONG_TERM) if column in ("R_b", "R_bt") else (1,):
                if math.isclose(value, factor * row.get(column, math.nan), rel_tol=1e-6):
                    for wrong, weight, why in _misreadings(table, label, column, factor):
                        found.setdefault(wrong, (weight, why))
    for wrong, (weight, why) in found.items():
        cause = f"{called(variable)} was taken as {with_unit(wrong, 'MPa', 6)}, {why}"
        yield Slip("table", weight, cause, (variable.name,), number=wrong)


def _misreadings(table: Table, label: str, column: str, factor: float) -> Iterator[tuple[float, float, str]]:
    labels = list(table)
    row = table[label]
    for other in (name for name in _MEANINGS if name in row and name != column):
        weight = 1.5 if other in _OFTEN_FOR.get(column, ()) else 0.2
        yield row[other], weight, f"{_MEANINGS[other]} of {label}"
    for other in labels:
        # The classes of steel are few, and come in several editions.
        rows_away = 1 if "R_s" in row else abs(labels.index(other) - labels.index(label))
        if other != label and rows_away <= 2:
            which = "the next class, " * (rows_away == 1 and "R_s" not in row)
            yield factor * table[other][column], 1 / rows_away**2, f"the value for {which}{other}, not for {label}"
    if factor != 1:
        yield row[column], 1, f"without the factor {_LONG_TERM}"
    if column in ("R_b", "R_bt"):
        yield factor * _LONG_TERM * row[column], 0.5, f"with the factor {_LONG_TERM}" + " applied twice" * (factor != 1)


@cache
def _tables() -> list[Table]:
    cylinders = {name: name[1:].split("/") for name in EC2_CONCRETE}
    return [
        {name: row._asdict() | {"number": float(name[1:])} for name, row in CONCRETE.items()},
        {name: row._asdict() for name, row in STEEL.items()},
        {name: {"f_ck": float(f_ck), "cube": float(cube)} for name, (f_ck, cube) in cylinders.items()},
        {name: {"f_yk": float(name[1:])} for name in EC2_STEEL},
    ]
