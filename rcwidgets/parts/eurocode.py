"""The materials of EN 1992-1-1:2004. A calculator declares the class, and then only the values that it uses."""

from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import ln, ratio
from rcwidgets.core.model import Model, Source
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.material_classes import EC2_CONCRETE, EC2_STEEL

EC2 = Source(
    "EN 1992-1-1:2004",
    "EN 1992-1-1:2004, Eurocode 2: Design of concrete structures. Part 1-1: General rules and rules for buildings, "
    "with its recommended values. The standard's own text was not at hand.",
)
NORMAL_STRENGTH = Constant(50, "MPa")  # table 3.1 changes its formulas above this f_ck


class DesignConcrete(NamedTuple):
    gamma_c: Input
    alpha_cc: Input
    f_cd: Step


class DesignSteel(NamedTuple):
    gamma_s: Input
    f_yd: Step


def clause(place: str) -> str:
    """A reference for `eq=`, such as clause("6.2.2 (6.2a)")."""
    return f"{EC2.short}, {place}"


def declare_f_ck(model: Model, default: str = "C25/30") -> Input:
    """The input `concrete`, and the strength that follows it."""
    concrete = model.classes("concrete", "Concrete class", EC2_CONCRETE, default)
    f_ck = model.input("f_ck", "Characteristic cylinder strength", concrete["f_ck"], "MPa", slider=(12, 90, 1))
    model.require(f_ck <= Constant(90, "MPa"), "f_ck = {f_ck} is above 90 MPa, where Eurocode 2 ends.", f_ck)
    model.warn(f_ck < Constant(12, "MPa"), "f_ck = {f_ck} is below 12 MPa, the weakest class of Eurocode 2.")
    return f_ck


def declare_f_yk(model: Model, default: str = "B500") -> Input:
    """The input `steel`, and the strength that follows it."""
    steel = model.classes("steel", "Steel class", EC2_STEEL, default)
    f_yk = model.input("f_yk", "Characteristic yield strength", steel["f_yk"], "MPa", slider=(400, 600, 10), rare=True)
    outside = (f_yk < Constant(400, "MPa")) | (f_yk > Constant(600, "MPa"))
    model.warn(outside, "f_yk = {f_yk} is outside 400 to 600 MPa, the range that Eurocode 2 covers.")
    return f_yk


def _f_cm(f_ck: Input) -> Expr:
    return f_ck.number_in("MPa") + 8


def declare_f_ctm(model: Model, f_ck: Input) -> Input:
    formula = cases(
        (
            f_ck <= NORMAL_STRENGTH,
            Constant(0.3, "MPa") * f_ck.number_in("MPa") ** ratio(2, 3),
            "up to C50/60",
            "normal",
        ),
        otherwise=(Constant(2.12, "MPa") * ln(1 + _f_cm(f_ck) / 10), "above C50/60", "high"),
    )
    meaning = "Mean tensile strength of concrete"
    return model.input("f_ctm", meaning, formula, "MPa", slider=(1, 5.5, 0.1), rare=True, eq=clause("table 3.1"))


def declare_E_cm(model: Model, f_ck: Input) -> Input:
    formula = Constant(22000, "MPa") * (_f_cm(f_ck) / 10) ** 0.3
    slider = (25000, 45000, 500)
    return model.input(
        "E_cm", "Mean modulus of concrete", formula, "MPa", slider=slider, rare=True, eq=clause("table 3.1")
    )


def declare_gamma_c(model: Model) -> Input:
    return model.input("gamma_c", "Partial factor for concrete", 1.5, slider=(1, 1.6, 0.05), at_least=1, rare=True)


def declare_f_cd(model: Model, f_ck: Input) -> DesignConcrete:
    gamma_c = declare_gamma_c(model)
    meaning = "Factor for long-term effects on compression"
    alpha_cc = model.input("alpha_cc", meaning, 1, slider=(0.8, 1, 0.05), at_most=1, rare=True)
    f_cd = model.step(
        "f_cd",
        "Design compressive strength of concrete",
        alpha_cc * f_ck / gamma_c,
        "MPa",
        eq=clause("(3.15)"),
        mistakes={"the partial factor for concrete was left out": alpha_cc * f_ck},
    )
    return DesignConcrete(gamma_c, alpha_cc, f_cd)


def declare_f_yd(model: Model, f_yk: Input) -> DesignSteel:
    gamma_s = model.input("gamma_s", "Partial factor for steel", 1.15, slider=(1, 1.3, 0.05), at_least=1, rare=True)
    f_yd = model.step(
        "f_yd",
        "Design yield strength of steel",
        f_yk / gamma_s,
        "MPa",
        eq=clause("3.2.7"),
        mistakes={"the partial factor for steel was left out": f_yk},
    )
    return DesignSteel(gamma_s, f_yd)
