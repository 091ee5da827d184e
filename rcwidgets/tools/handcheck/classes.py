"""A strength read from the next row or the wrong column of a code's table. It is known by its name and its value."""

import math
from collections.abc import Iterator, Mapping
from functools import cache

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.numbers import with_unit
from rcwidgets.parts.material_classes import CONCRETE, EC2_CONCRETE, EC2_STEEL, STEEL
from rcwidgets.tools.handcheck.slip import Slip, called

Table = Mapping[str, Mapping[str, float]]

_LONG_TERM = 0.9  # the factor γ_b1, which a given design strength often has in it
_COLUMN_OF = {"R_bf": "R_b", "R_bn": "R_b_ser", "R_btn": "R_bt_ser", "R_sn": "R_s_ser", "f_ywk": "f_yk"}
_MEANINGS = {
    "R_b": Message("{name} was taken as {value}, the design strength of {right}"),
    "R_b_ser": Message("{name} was taken as {value}, the characteristic strength of {right}"),
    "R_bt": Message("{name} was taken as {value}, the design tensile strength of {right}"),
    "R_bt_ser": Message("{name} was taken as {value}, the characteristic tensile strength of {right}"),
    "R_s": Message("{name} was taken as {value}, the design strength in tension of {right}"),
    "R_sc": Message("{name} was taken as {value}, the design strength in compression of {right}"),
    "R_sw": Message("{name} was taken as {value}, the design strength of stirrups of {right}"),
    "R_s_ser": Message("{name} was taken as {value}, the characteristic strength of {right}"),
    "number": Message("{name} was taken as {value}, the number in the name of {right}"),
    "cube": Message("{name} was taken as {value}, the cube strength of {right}"),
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
    found: dict[float, tuple[float, Message]] = {}
    for table in _tables() if units.dimension(variable.unit) == units.dimension("MPa") else ():
        for label, row in table.items():
            for factor in (1, _LONG_TERM) if column in ("R_b", "R_bt") else (1,):
                if math.isclose(value, factor * row.get(column, math.nan), rel_tol=1e-6):
                    for wrong, weight, why in _misreadings(table, label, column, factor):
                        found.setdefault(wrong, (weight, why.filled({"right": label})))
    for wrong, (weight, why) in found.items():
        cause = why.filled({"name": called(variable), "value": with_unit(wrong, "MPa", 6)})
        yield Slip("table", weight, cause, (variable.name,), number=wrong)


def _misreadings(table: Table, label: str, column: str, factor: float) -> Iterator[tuple[float, float, Message]]:
    labels = list(table)
    row = table[label]
    for other in (name for name in _MEANINGS if name in row and name != column):
        weight = 1.5 if other in _OFTEN_FOR.get(column, ()) else 0.2
        yield row[other], weight, _MEANINGS[other]
    for other in labels:
        # The classes of steel are few, and come in several editions.
        rows_away = 1 if "R_s" in row else abs(labels.index(other) - labels.index(label))
        if other != label and rows_away <= 2:
            why = Message(
                "{name} was taken as {value}, the value for the next class, {wrong}, not for {right}"
                if rows_away == 1 and "R_s" not in row
                else "{name} was taken as {value}, the value for {wrong}, not for {right}",
                wrong=other,
            )
            yield factor * table[other][column], 1 / rows_away**2, why
    if factor != 1:
        yield row[column], 1, Message("{name} was taken as {value}, without the factor {factor}", factor=_LONG_TERM)
    if column in ("R_b", "R_bt"):
        why = Message(
            "{name} was taken as {value}, with the factor {factor}"
            if factor == 1
            else "{name} was taken as {value}, with the factor {factor} applied twice",
            factor=_LONG_TERM,
        )
        yield factor * _LONG_TERM * row[column], 0.5, why


@cache
def _tables() -> list[Table]:
    cylinders = {name: name[1:].split("/") for name in EC2_CONCRETE}
    return [
        {name: row._asdict() | {"number": float(name[1:])} for name, row in CONCRETE.items()},
        {name: row._asdict() for name, row in STEEL.items()},
        {name: {"f_ck": float(f_ck), "cube": float(cube)} for name, (f_ck, cube) in cylinders.items()},
        {name: {"f_yk": float(name[1:])} for name in EC2_STEEL},
    ]
