"""What Eurocode 2 lets concrete carry without shear reinforcement, in beams and around columns alike."""

from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.functions import cbrt, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.eurocode import clause

MPA = Constant(1, "MPa")


class ConcreteShear(NamedTuple):
    v_c: Step
    v_min: Step


def declare_concrete_shear(model: Model, d: Input, rho_l: Expr, f_ck: Input, gamma_c: Input) -> ConcreteShear:
    C_Rd_c = model.input(
        "C_Rd_c",
        "Factor fitted to shear tests",
        0.18 / gamma_c,
        slider=(0.1, 0.18, 0.005),
        at_most=0.3,
        rare=True,
        symbol="C_Rd,c",
        eq=clause("6.2.2"),
    )
    unlimited = 1 + sqrt(Constant(200, "mm") / d)
    k = model.step(
        "k", "Size factor", minimum(unlimited, 2), eq=clause("6.2.2"), mistakes={"k was not limited to 2": unlimited}
    )
    strength = f_ck.number_in("MPa")
    v_c = model.step(
        "v_c",
        "Shear stress that the concrete carries",
        C_Rd_c * k * cbrt(100 * rho_l * strength) * MPA,
        "MPa",
        eq=clause("(6.2a)"),
        mistakes={
            "a square root was taken for the cube root": C_Rd_c * k * sqrt(100 * rho_l * strength) * MPA,
            "the factor 100 was left out": C_Rd_c * k * cbrt(rho_l * strength) * MPA,
        },
    )
    least = Constant(0.035, "MPa") * k**1.5 * sqrt(strength)
    return ConcreteShear(
        v_c, model.step("v_min", "Least shear strength of the concrete", least, "MPa", eq=clause("(6.3N)"))
    )


def declare_nu(model: Model, f_ck: Input) -> Input:
    formula = 0.6 * (1 - f_ck / Constant(250, "MPa"))
    meaning = "Strength factor for cracked concrete"
    return model.input("nu", meaning, formula, slider=(0.3, 0.75, 0.01), at_most=1, rare=True, eq=clause("(6.6N)"))
