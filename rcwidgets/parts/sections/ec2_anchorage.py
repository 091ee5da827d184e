"""Anchorage and laps of ribbed bars by EN 1992-1-1, 8.4 and 8.7."""

from rcwidgets.core.expression import Constant, Expr, cases, pi
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts import eurocode
from rcwidgets.parts.eurocode import clause
from rcwidgets.parts.sections import lengths

F_CTM_OF_C60 = Constant(4.355, "MPa")
LARGE_BAR = Constant(32, "mm")


def within_limits(factor: Expr) -> Expr:
    return minimum(maximum(factor, 0.7), 1)


def declare(bar: Model) -> None:
    _declare_bond(bar)
    _declare_anchorage(bar)
    _declare_lap(bar)


def _declare_bond(bar: Model) -> None:
    phi = lengths.declare_diameter(bar, "phi")
    f_ck = eurocode.declare_f_ck(bar)
    f_yk = eurocode.declare_f_yk(bar)
    lengths.declare_action(bar)
    bond = bar.choice("bond", "Bond conditions", ["good", "poor"], role="bars")
    bar.choice("end", "End of the bar", ["straight", "bent"], role="bars")
    bar.input("c_d", "Cover, or half the clear gap if that is less", 30, "mm", slider=(10, 120, 1))
    k_A = lengths.declare_share_used(bar)
    lengths.declare_share_lapped(bar)
    bar.input(
        "k_links", "Confinement of the anchorage by links (K·λ)", 0, slider=(0, 0.3, 0.01), rare=True, role="bars"
    )
    bar.input(
        "K",
        "0.1 for a bar in a link's corner, 0.05 along its side",
        0.1,
        slider=(0.05, 0.1, 0.05),
        at_most=0.1,
        rare=True,
        role="bars",
    )
    bar.choice("member", "The bar lies in a", ["beam", "slab"], rare=True, role="bars")
    bar.choice("welded", "Welded cross bar in the anchorage", ["no", "yes"], rare=True, role="bars")
    bar.input("p", "Pressure across the bar", 0, "MPa", slider=(0, 10, 0.5), rare=True, role="load")
    gamma_c = eurocode.declare_gamma_c(bar)
    alpha_ct = bar.input(
        "alpha_ct", "Factor for long-term effects on tension", 1, slider=(0.8, 1, 0.05), at_most=1, rare=True
    )

    f_ctm = eurocode.declare_f_ctm(bar, f_ck)
    f_ctk = bar.step(
        "f_ctk",
        "Characteristic tensile strength, at most that of C60/75",
        0.7 * minimum(f_ctm, F_CTM_OF_C60),
        "MPa",
        eq=clause("table 3.1, 8.4.2"),
        symbol="f_ctk,0.05",
    )
    f_ctd = bar.step(
        "f_ctd",
        "Design tensile strength of concrete",
        alpha_ct * f_ctk / gamma_c,
        "MPa",
        eq=clause("(3.16)"),
        mistakes={
            "the mean tensile strength was used": alpha_ct * f_ctm / gamma_c,
            "the partial factor for concrete was left out": alpha_ct * f_ctk,
        },
    )
    eta_1 = bar.step("eta_1", "Factor for the bond conditions", bond.pick({"good": 1, "poor": 0.7}), eq=clause("8.4.2"))
    eta_2 = bar.step(
        "eta_2",
        "Factor for the diameter",
        cases((phi <= LARGE_BAR, 1, "usual bar"), otherwise=((132 - phi.number_in("mm")) / 100, "large bar")),
        eq=clause("8.4.2"),
    )
    f_bd = bar.step(
        "f_bd",
        "Design bond stress",
        2.25 * eta_1 * eta_2 * f_ctd,
        "MPa",
        eq=clause("(8.2)"),
        note="for single ribbed bars without prestress, under static load",
        key=True,
        mistakes={"the factor for poor bond was left out": 2.25 * eta_2 * f_ctd},
    )
    f_yd = eurocode.declare_f_yd(bar, f_yk).f_yd
    sigma_sd = bar.input(
        "sigma_sd",
        "Design stress in the bar",
        k_A * f_yd,
        "MPa",
        slider=(50, 520, 5),
        rare=True,
        eq=clause("8.4.3"),
        role="load",
    )
    bar.warn(sigma_sd > 1.001 * f_yd, "sigma_sd = {sigma_sd} is above the design yield strength, {f_yd}.")
    bar.step(
        "l_b_rqd",
        "Basic anchorage length",
        phi / 4 * (sigma_sd / f_bd),
        "mm",
        eq=clause("(8.3)"),
        symbol="l_b,rqd",
        key=True,
        mistakes={
            "f_yk was used in place of the design stress": phi / 4 * (f_yk / f_bd),
            "the bar was taken as fully stressed": phi / 4 * (f_yd / f_bd),
            "f_ctd was used in place of the bond stress": phi / 4 * (sigma_sd / f_ctd),
        },
    )


def _declare_anchorage(bar: Model) -> None:
    phi, action, end, c_d = bar.variables("phi action end c_d")
    links, welded, p, l_b_rqd = bar.variables("k_links welded p l_b_rqd")
    compressed = action.is_("compression")
    alpha_1 = bar.step(
        "alpha_1",
        "Factor for the shape of the end",
        cases((~compressed & end.is_("bent") & (c_d > 3 * phi), 0.7, "a bend that helps"), otherwise=(1, "no help")),
        eq=clause("table 8.2"),
    )
    straight = 1 - 0.15 * (c_d - phi) / phi
    alpha_2 = bar.step(
        "alpha_2",
        "Factor for the cover",
        cases(
            (compressed, 1, "compression"),
            (end.is_("straight"), within_limits(straight), "straight bar in tension"),
            otherwise=(within_limits(1 - 0.15 * (c_d - 3 * phi) / phi), "bent bar in tension"),
        ),
        eq=clause("table 8.2"),
        mistakes={
            "the limits 0.7 and 1 were forgotten": straight,
            "the formula for a straight bar in tension was used": within_limits(straight),
        },
    )
    alpha_3 = bar.step(
        "alpha_3",
        "Factor for links",
        cases((compressed, 1, "compression"), otherwise=(maximum(1 - links, 0.7), "tension")),
        eq=clause("table 8.2"),
    )
    alpha_4 = bar.step(
        "alpha_4", "Factor for a welded cross bar", welded.pick({"no": 1, "yes": 0.7}), eq=clause("table 8.2")
    )
    alpha_5 = bar.step(
        "alpha_5",
        "Factor for pressure across the bar",
        cases((compressed, 1, "compression"), otherwise=(maximum(1 - 0.04 * p.number_in("MPa"), 0.7), "tension")),
        eq=clause("table 8.2"),
    )
    alpha_235 = bar.step(
        "alpha_235", "Cover, links and pressure together", maximum(alpha_2 * alpha_3 * alpha_5, 0.7), eq=clause("(8.5)")
    )
    l_b_min = bar.step(
        "l_b_min",
        "Least anchorage length",
        action.pick(
            {
                "tension": maximum(0.3 * l_b_rqd, 10 * phi, Constant(100, "mm")),
                "compression": maximum(0.6 * l_b_rqd, 10 * phi, Constant(100, "mm")),
            }
        ),
        "mm",
        eq=clause("(8.6), (8.7)"),
        symbol="l_b,min",
    )
    reduced = alpha_1 * alpha_4 * alpha_235 * l_b_rqd
    bar.step(
        "l_bd",
        "Design anchorage length",
        maximum(reduced, l_b_min),
        "mm",
        eq=clause("(8.4)"),
        key=True,
        mistakes={"the least length was forgotten": reduced, "the factors alpha were left out": l_b_rqd},
    )


def _declare_lap(bar: Model) -> None:
    phi, end, c_d, rho_1, links, K = bar.variables("phi end c_d rho_1 k_links K")
    member, sigma_sd, f_yd, l_b_rqd, alpha_1, alpha_2 = bar.variables("member sigma_sd f_yd l_b_rqd alpha_1 alpha_2")
    alpha_3, alpha_5, alpha_235, l_bd = bar.variables("alpha_3 alpha_5 alpha_235 l_bd")
    (action,) = bar.variables("action")
    compressed = action.is_("compression")
    root = sqrt(rho_1 / Constant(25, "%"))
    alpha_6 = bar.step(
        "alpha_6",
        "Factor for the share of bars lapped",
        minimum(maximum(root, 1), 1.5),
        eq=clause("8.7.3"),
        mistakes={"the limits 1 and 1.5 were forgotten": root},
    )
    l_0_min = bar.step(
        "l_0_min",
        "Least lap length",
        maximum(0.3 * alpha_6 * l_b_rqd, 15 * phi, Constant(200, "mm")),
        "mm",
        eq=clause("(8.11)"),
        symbol="l_0,min",
    )
    # For a lap, lambda counts only the links beyond A_s sigma_sd / f_yd, and not those beyond 0.25 A_s in a beam.
    fewer = cases(
        (links <= 0, 0, "no links are counted"),
        (member.is_("beam"), maximum(links - K * (sigma_sd / f_yd - 0.25), 0), "beam"),
        otherwise=(maximum(links - K * sigma_sd / f_yd, 0), "slab"),
    )
    k_lap = bar.input(
        "k_lap",
        "Confinement of the lap by the same links (K·λ)",
        fewer,
        slider=(0, 0.3, 0.01),
        at_least=0,
        rare=True,
        eq=clause("8.7.3"),
        role="bars",
    )
    alpha_3_lap = bar.step(
        "alpha_3_lap",
        "Factor for links, in a lap",
        cases((compressed, 1, "compression"), otherwise=(maximum(1 - k_lap, 0.7), "tension")),
        eq=clause("8.7.3"),
        symbol="alpha_3,lap",
        mistakes={"the factor of the anchorage was used": alpha_3},
    )
    together = maximum(alpha_2 * alpha_3_lap * alpha_5, 0.7)
    alpha_235_lap = bar.step(
        "alpha_235_lap",
        "Cover, links and pressure together, in a lap",
        together,
        eq=clause("(8.5)"),
        symbol="alpha_235,lap",
    )
    lapped = alpha_1 * alpha_235_lap * alpha_6 * l_b_rqd
    l_0 = bar.step(
        "l_0",
        "Design lap length",
        maximum(lapped, l_0_min),
        "mm",
        eq=clause("(8.10)"),
        key=True,
        mistakes={
            "the least length was forgotten": lapped,
            "the factor alpha_6 was left out": lapped / alpha_6,
            "the links were counted as in an anchorage": alpha_1 * alpha_235 * alpha_6 * l_b_rqd,
        },
    )
    bar.step(
        "A_st",
        "Links needed across each lap, all legs",
        pi * phi**2 / 4,
        "mm²",
        eq=clause("8.7.4.1"),
        when=((phi >= Constant(20, "mm")) & (rho_1 >= Constant(25, "%")), "the links that are there anyway suffice"),
        note="half of them in each outer third of the lap",
    )
    note = "bars in several rows may have only half of them lapped at one place"
    bar.step(
        "l_stagger", "Least distance along the bars to the next lap", 0.3 * l_0, "mm", eq=clause("8.7.2"), note=note
    )
    lengths.check_provided(bar, l_bd, l_0)
    bar.warn(
        c_d < phi / 2,
        "c_d = {c_d} is too small for a bar of {phi}: the cover and the clear gap must each be one diameter or more.",
        redraws=False,
    )
    bar.warn(phi > LARGE_BAR, "A bar of {phi} is a large bar. It needs extra links, and should not usually be lapped.")
    bar.warn(
        compressed & end.is_("bent"), "A bend does not help a bar in compression. Provide the length as a straight one."
    )
