"""Strength classes of heavy concrete and of bars, each with the edition that it comes from."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rcwidgets.core.model import Model
from rcwidgets.core.variables import NO_CLASS

Classes = dict[str, dict[str, float | str]]


class Concrete(NamedTuple):
    R_b: float
    R_bt: float
    R_b_ser: float
    R_bt_ser: float
    E_b: float


CONCRETE = {
    "B10": Concrete(6, 0.56, 7.5, 0.85, 19000),
    "B15": Concrete(8.5, 0.75, 11, 1.1, 24000),
    "B20": Concrete(11.5, 0.9, 15, 1.35, 27500),
    "B25": Concrete(14.5, 1.05, 18.5, 1.55, 30000),
    "B30": Concrete(17, 1.15, 22, 1.75, 32500),
    "B35": Concrete(19.5, 1.3, 25.5, 1.95, 34500),
    "B40": Concrete(22, 1.4, 29, 2.1, 36000),
    "B45": Concrete(25, 1.5, 32, 2.25, 37000),
    "B50": Concrete(27.5, 1.6, 36, 2.45, 38000),
    "B55": Concrete(30, 1.7, 39.5, 2.6, 39000),
    "B60": Concrete(33, 1.8, 43, 2.75, 39500),
}


class Steel(NamedTuple):
    """`R_sc` is for short-term loads, under which the concrete crushes before the bars pass 400 MPa."""

    R_s: float
    R_sc: float
    R_sw: float
    R_s_ser: float


# A bare name is the class of SP 63.13330.2018. A-III is of SNiP 2.03.01-84, in bars of 10 mm and more.
# R_sc, R_sw and R_s_ser agree with other programs for the 2012 edition, whose A240 and A500 are these too. Not seen
# elsewhere: R_sc and R_sw of the 2018 edition's A400, R_sw of SP 52-101, and the rows of A-III and B500.
# B500 is the cold-worked wire of welded meshes.
STEEL = {
    "A240": Steel(210, 210, 170, 240),
    "A400": Steel(340, 340, 280, 390),
    "A500": Steel(435, 400, 300, 500),
    "A400 (2012)": Steel(350, 350, 280, 400),
    "A240 (SP 52-101)": Steel(215, 215, 170, 240),
    "A400 (SP 52-101)": Steel(355, 355, 285, 400),
    "A-III": Steel(365, 365, 290, 390),
    "B500": Steel(415, 380, 300, 500),
}
CONCRETE_MEANING = "Concrete class, SP 63.13330"
STEEL_MEANING = "Steel class, SP 63.13330.2018"


def _in_MPa(values: Mapping[str, float]) -> dict[str, float | str]:
    return {name: f"{value} MPa" for name, value in values.items()}


SP63_CONCRETE: Classes = {name: _in_MPa(row._asdict()) for name, row in CONCRETE.items()}
SP63_STEEL: Classes = {name: _in_MPa(row._asdict()) for name, row in STEEL.items()}
# EN 1992-1-1:2004, table 3.1. The other properties follow from f_ck by that table's formulas.
_CYLINDERS = (12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
_CUBES = (15, 20, 25, 30, 37, 45, 50, 55, 60, 67, 75, 85, 95, 105)
EC2_CONCRETE: Classes = {
    f"C{f_ck}/{cube}": _in_MPa({"f_ck": f_ck}) for f_ck, cube in zip(_CYLINDERS, _CUBES, strict=True)
}
EC2_STEEL: Classes = {f"B{f_yk}": _in_MPa({"f_yk": f_yk}) for f_yk in (400, 450, 500, 550, 600)}


def offer_classes(model: Model, derived: Callable[[Concrete], Mapping[str, float]] = lambda _: {}) -> None:
    """Add the inputs `concrete` and `steel` to a model that has its own defaults, which hold until a class is named.

    A class sets whichever of its values the model takes. `derived` gives further inputs, in their own units.
    """
    concrete = {
        name: SP63_CONCRETE[name] | {key: f"{value} {model.inputs[key].unit}" for key, value in derived(row).items()}
        for name, row in CONCRETE.items()
    }
    for name, meaning, table in (("concrete", CONCRETE_MEANING, concrete), ("steel", STEEL_MEANING, SP63_STEEL)):
        taken = [model.numeric_inputs[key] for key in next(iter(table.values())) if key in model.inputs]
        if taken:
            own: Classes = {NO_CLASS: {declared.name: f"{declared.default} {declared.unit}" for declared in taken}}
            chosen = model.classes(name, meaning, own | table)
            for declared in reversed(taken):
                model.let_follow(declared, chosen[declared.name])
