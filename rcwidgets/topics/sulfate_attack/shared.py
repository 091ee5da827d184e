"""What both calculators declare: the front of sulfate, and the rust that it starts."""

from typing import NamedTuple

from rcwidgets.declare import (
    Calculator,
    Constant,
    Input,
    Step,
    cases,
    maximum,
    pi,
    sqrt,
)
from rcwidgets.topics.sulfate_attack.member import HORIZON

year = Constant(1, "year")
ILLUSTRATIVE = "the default coefficients are illustrative, not measured"


class Attack(NamedTuple):
    t: Input
    C_0: Input
    L_1: Input
    g: Input
    omega: Input
    a: Input
    d: Input
    delta_1: Input
    m: Input
    alpha: Input
    L: Step
    rate: Step
    beta: Step
    xi_cr: Step
    t_inc: Step


def declare_attack(attack: Calculator, brief: bool) -> Attack:
    """The front, and the rusting that starts once it has brought enough sulfate to the bars.

    `brief` folds more inputs away, for a panel that has others to show.
    """
    number = attack.input
    t = number(
        "t", "Time of exposure", 30, "year", slider=(0, HORIZON, 1), at_least=0, at_most=1000, live=True, role="load"
    )
    C_0 = number("C_0", "Sulfate at the surface", 5, "g/L", slider=(0, 20, 0.1), at_least=0, at_most=2000, role="load")
    L_1 = number("L_1", "Front depth after one year", 12, "mm", slider=(2, 30, 0.5), role="material")
    g = number(
        "g", "Reaction coefficient", 0.05, "L/g/year", slider=(0, 0.2, 0.005), at_least=0, rare=brief, role="material"
    )
    omega = number(
        "omega", "Strength lost at full reaction", 0.8, slider=(0, 0.95, 0.05), at_least=0, at_most=0.99, role="share"
    )
    a = number("a", "Depth of the bars' centres", 40, "mm", slider=(25, 80, 1))
    d = number("d", "Bar diameter", 20, "mm", slider=(10, 32, 1), keep_unit=True, rare=brief)
    delta_1 = number(
        "delta_1",
        "Rust depth in its first year",
        0.1,
        "mm",
        slider=(0, 0.4, 0.01),
        at_least=0,
        rare=brief,
        role="material",
    )
    m = number("m", "Exponent of rusting", 0.9, slider=(0.4, 1.2, 0.05), at_most=3, rare=True)
    C_cr = number("C_cr", "Sulfate that starts the rust", 0.5, "g/L", slider=(0.1, 5, 0.1), rare=True, role="material")
    alpha = number("alpha", "Shape of the front", 2, slider=(1, 2, 0.1), at_least=0, at_most=2, rare=True)
    attack.require(a > d / 2, "Bars of {d} with their centres {a} deep stick out of the concrete.", a)

    L = attack.step("L", "Depth of the front", L_1 * sqrt(t / year), "mm", key=True, note=ILLUSTRATIVE)
    rate = attack.step("rate", "Rate of reaction at the surface", g * C_0, "1/year", symbol="r")
    beta = attack.step("beta", "Second coefficient of the front", alpha - 1, note="so that C is zero at the front")
    rusts, drop = C_cr < C_0, 1 - C_cr / C_0
    critical = cases(
        (rusts, 2 * drop / (alpha + sqrt(alpha**2 - 4 * beta * drop)), "rust can start"), otherwise=(0, "never rusts")
    )
    xi_cr = attack.step("xi_cr", "Depth at which rust starts, over that of the front", critical)
    never = (rusts, "too little sulfate ever to start the rust")
    t_inc = attack.step(
        "t_inc", "Time until the bars rust", (a / (xi_cr * L_1)) ** 2 * year, "year", when=never, key=True
    )
    worn = cases((rusts & (t > t_inc), delta_1 * ((t - t_inc) / year) ** m, "rusting"), otherwise=(0, "protected"))
    delta = attack.step("delta", "Depth of rust", worn, "mm", eq="6", keep_unit=True)
    attack.step("A_bar", "Area left in one bar", pi / 4 * maximum(d - 2 * delta, 0) ** 2, "mm²", key=True)
    attack.warn(2 * delta >= d, "At t = {t} the bars have rusted away.")
    attack.warn(t > HORIZON * year, f"t = {{t}} is beyond the {HORIZON} years over which life is searched for.")
    attack.warn(
        (delta > 0.05 * d) & (2 * delta < d),
        "Rust {delta} deep would have split off the cover and loosened the bars. The model leaves that out, so "
        "the real damage is greater.",
        redraws=False,
    )
    return Attack(t, C_0, L_1, g, omega, a, d, delta_1, m, alpha, L, rate, beta, xi_cr, t_inc)
