"""Anchorage and laps of bars with straight ends by SP 63.13330, 10.3.24 to 10.3.30."""

from rcwidgets.core.expression import Constant, cases, pi
from rcwidgets.core.functions import maximum
from rcwidgets.core.model import Model
from rcwidgets.parts import sp63
from rcwidgets.parts.sections import lengths
from rcwidgets.parts.sp63 import clause

HALF = Constant(50, "%")
QUARTER = Constant(25, "%")


def declare(bar: Model) -> None:
    _declare_anchorage(bar)
    _declare_lap(bar)


def _declare_anchorage(bar: Model) -> None:
    d_s = lengths.declare_diameter(bar, "d_s")
    bar.require(d_s <= Constant(40, "mm"), "d_s = {d_s} is too large: these rules cover bars up to 40 mm.", d_s)
    R_b = sp63.declare_R_b(bar)
    R_bt = sp63.declare_R_bt(bar, R_b)
    R_s = sp63.declare_R_s(bar)
    action = lengths.declare_action(bar)
    k_A = lengths.declare_share_used(bar)
    lengths.declare_share_lapped(bar)
    eta_1 = bar.input(
        "eta_1",
        "Surface: 2.5 ribbed, 2 cold-worked ribbed, 1.5 plain",
        cases(
            (R_s <= Constant(240, "MPa"), 1.5, "plain bar"),
            (sp63.is_wire(bar), 2, "cold-worked ribbed wire"),
            otherwise=(2.5, "hot-rolled ribbed bar"),
        ),
        slider=(1.5, 2.5, 0.5),
        at_most=2.5,
        rare=True,
        eq=clause("10.3.24"),
    )

    eta_2 = bar.step(
        "eta_2",
        "Factor for the diameter",
        cases((d_s <= Constant(32, "mm"), 1, "usual bar"), otherwise=(0.9, "large bar")),
        eq=clause("10.3.24"),
    )
    R_bond = bar.step(
        "R_bond",
        "Design bond stress",
        eta_1 * eta_2 * R_bt,
        "MPa",
        eq=clause("(10.2)"),
        key=True,
        mistakes={"R_b was used in place of R_bt": eta_1 * eta_2 * R_b, "the factor eta_2 was left out": eta_1 * R_bt},
    )
    A_s = bar.step("A_s", "Area of the bar", pi * d_s**2 / 4, "mm²", eq=clause("10.3.24"))
    u_s = bar.step("u_s", "Perimeter of the bar", pi * d_s, "mm", eq=clause("10.3.24"))
    l_0_an = bar.step(
        "l_0_an",
        "Basic anchorage length",
        R_s * A_s / (R_bond * u_s),
        "mm",
        eq=clause("(10.1)"),
        symbol="l_0,an",
        key=True,
        mistakes={
            "R_bt was used in place of the bond stress": R_s * A_s / (R_bt * u_s),
            "the diameter was used in place of the perimeter": R_s * A_s / (R_bond * d_s),
        },
    )
    alpha_1 = bar.step(
        "alpha_1", "Factor for an anchorage", action.pick({"tension": 1, "compression": 0.75}), eq=clause("10.3.25")
    )
    l_an_min = bar.step(
        "l_an_min",
        "Least anchorage length",
        maximum(0.3 * l_0_an, 15 * d_s, Constant(200, "mm")),
        "mm",
        eq=clause("10.3.25"),
        symbol="l_an,min",
    )
    bar.step(
        "l_an",
        "Design anchorage length",
        maximum(alpha_1 * l_0_an * k_A, l_an_min),
        "mm",
        eq=clause("(10.3)"),
        note="for single bars without prestress; hooks, cross bars and plates, which shorten it, are not counted",
        key=True,
        mistakes={
            "the least length was forgotten": alpha_1 * l_0_an * k_A,
            "the bar was taken as fully stressed": alpha_1 * l_0_an,
            "the ratio of the areas was turned upside down": alpha_1 * l_0_an / k_A,
        },
    )


def _declare_lap(bar: Model) -> None:
    d_s, R_s, k_A, rho_1 = bar.variables("d_s R_s k_A rho_1")
    A_s, l_0_an, alpha_1, l_an = bar.variables("A_s l_0_an alpha_1 l_an")
    (action,) = bar.variables("action")
    eta_1 = bar.variable("eta_1")
    plain = eta_1 < 2
    compressed = action.is_("compression")
    alpha_2 = bar.step(
        "alpha_2",
        "Factor for a lap",
        cases(
            (compressed, 0.9 + 0.3 * maximum(rho_1 / HALF - 1, 0), "compression"),
            (plain, 1.2 + 0.8 * maximum(rho_1 / QUARTER - 1, 0) / 3, "plain bars in tension"),
            otherwise=(1.2 + 0.8 * maximum(rho_1 / HALF - 1, 0), "ribbed bars in tension"),
        ),
        eq=clause("10.3.30"),
    )
    l_l_min = bar.step(
        "l_l_min",
        "Least lap length",
        maximum(0.4 * alpha_2 * l_0_an, 20 * d_s, Constant(250, "mm")),
        "mm",
        eq=clause("10.3.30"),
        symbol="l_l,min",
    )
    l_l = bar.step(
        "l_l",
        "Design lap length",
        maximum(alpha_2 * l_0_an * k_A, l_l_min),
        "mm",
        eq=clause("10.3.30"),
        key=True,
        mistakes={
            "the least length was forgotten": alpha_2 * l_0_an * k_A,
            "the factor for an anchorage was used": alpha_1 * l_0_an * k_A,
        },
    )
    bar.step("l_zone", "Laps within this length count as at one place", 1.3 * l_l, "mm", eq=clause("10.3.30"))
    meaning = "Force that links must carry across each lap"
    bar.step("N_links", meaning, 0.5 * k_A * R_s * A_s, "kN", eq=clause("10.3.30"), when=(~compressed, "compression"))
    lengths.check_provided(bar, l_an, l_l)
    bar.warn(plain & ~compressed, "A plain bar in tension must end in a hook or a loop. A straight end is not allowed.")
