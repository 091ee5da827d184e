"""Sulfate attack by Ovchinnikov, Inamov and Garibov (2006). They print no coefficient; ours are illustrative."""

from typing import NamedTuple

from rcwidgets.declare import (
    Calculator,
    Constant,
    Expr,
    Input,
    Result,
    Solver,
    Step,
    cases,
    exp,
    ln,
    maximum,
    minimum,
    pi,
    sqrt,
)
from rcwidgets.parts.beam_strength import warn_if_left_behind
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.member import HORIZON, Member, life_of, state_at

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
    t = number("t", "Time of exposure", 30, "year", slider=(0, HORIZON, 1), at_least=0, at_most=1000, live=True)
    C_0 = number("C_0", "Sulfate at the surface", 5, "g/L", slider=(0, 20, 0.1), at_least=0, at_most=2000)
    L_1 = number("L_1", "Front depth after one year", 12, "mm", slider=(2, 30, 0.5))
    g = number("g", "Reaction coefficient", 0.05, "L/g/year", slider=(0, 0.2, 0.005), at_least=0, rare=brief)
    omega = number("omega", "Strength lost at full reaction", 0.8, slider=(0, 0.95, 0.05), at_least=0, at_most=0.99)
    a = number("a", "Depth of the bars' centres", 40, "mm", slider=(25, 80, 1))
    d = number("d", "Bar diameter", 20, "mm", slider=(10, 32, 1), keep_unit=True, rare=brief)
    delta_1 = number(
        "delta_1", "Rust depth in its first year", 0.1, "mm", slider=(0, 0.4, 0.01), at_least=0, rare=brief
    )
    m = number("m", "Exponent of rusting", 0.9, slider=(0.4, 1.2, 0.05), at_most=3, rare=True)
    C_cr = number("C_cr", "Sulfate that starts the rust", 0.5, "g/L", slider=(0.1, 5, 0.1), rare=True)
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


def declare_point(front: Calculator, attack: Attack) -> None:
    x = front.input("x", "Depth of the point", 20, "mm", slider=(1, 150, 1))
    C_0, alpha, beta, L = attack.C_0, attack.alpha, attack.beta, attack.L
    behind = x < L
    xi = front.step(
        "xi",
        "Depth of the point over that of the front",
        cases((behind, x / L, "reached"), otherwise=(1, "not reached")),
    )

    def once_reached(formula: Expr) -> Expr:
        return cases((behind, formula, "reached"), otherwise=(0, "not reached"))

    front.step(
        "C", "Sulfate at the point", once_reached(C_0 * (1 - alpha * xi + beta * xi**2)), "g/L", eq="1", key=True
    )
    mean = C_0 * (1 - xi**2 - 2 * alpha * xi * (1 - xi) - 2 * beta * xi**2 * ln(xi))
    C_m = front.step("C_m", "Mean sulfate at the point since the start", once_reached(mean), "g/L")
    mu = front.step(
        "mu", "Share of the cement that has reacted", 1 - exp(-(attack.g * C_m * attack.t)), eq="2", key=True
    )
    front.step("psi", "Share of strength left", 1 - attack.omega * mu, eq="4", key=True)


def declare_member(column: Calculator, attack: Attack) -> Solver:
    N = column.input("N", "Force, compression positive", 800, "kN", slider=(50, 2500, 10))
    e_0 = column.input("e_0", "Eccentricity, towards the top", 40, "mm", slider=(0, 300, 5), at_least=0, at_most=1e4)
    limit = column.choice("limit", "Limit in tension", ["first crack", "bars yield"])
    b = column.input("b", "Width", 300, "mm", slider=(200, 600, 10))
    h = column.input("h", "Height", 300, "mm", slider=(200, 600, 10))
    n = column.input("n", "Bars in each of two faces", 2, slider=(2, 5), integer=True, rare=True)
    R_b = column.input("R_b", "Compressive strength", 22, "MPa", slider=(11, 43, 0.5), rare=True)
    R_bt = column.input("R_bt", "Tensile strength", 1.75, "MPa", slider=(1, 3, 0.05), rare=True)
    E_b = column.input("E_b", "Modulus of concrete", 32500, "MPa", slider=(20000, 40000, 500), rare=True)
    R_s = column.input("R_s", "Yield strength", 400, "MPa", slider=(240, 500, 10), rare=True)
    E_s = column.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
    t, a, d = attack.t, attack.a, attack.d
    column.require(2 * a + d <= h, "Bars of {d}, {a} from each face, do not fit into a height of {h}.", a)
    column.require(2 * a + (n - 1) * d <= b, "{n} bars of {d}, {a} from each side, do not fit into {b}.", b)
    column.require(R_bt < R_b, "The tensile strength, {R_bt}, must be below the compressive strength, {R_b}.", R_bt)
    column.require(E_b > 50 * R_b, "No concrete of strength {R_b} has a modulus as low as {E_b}. Is it in GPa?", E_b)
    column.require(E_s > 20 * R_s, "No steel of strength {R_s} has a modulus as low as {E_s}. Is it in GPa?", E_s)

    column.step("M", "Moment about the centre", N * e_0, "kN·m")
    column.step("B_c", "Cubic coefficient in compression", 4 * E_b**3 / (27 * R_b**2), "MPa", eq="3")
    B_s = column.step("B_s", "Cubic coefficient of steel", 4 * E_s**3 / (27 * R_s**2), "MPa", eq="5")
    R_t = column.step(
        "R_t", "Tensile strength that counts", limit.pick({"first crack": R_bt, "bars yield": 0}, "MPa"), "MPa"
    )

    damage = attack.L_1, attack.alpha, attack.rate, attack.omega, attack.xi_cr, attack.delta_1, attack.m
    fields = b, h, a, d, n, R_b, E_b, R_t, R_s, E_s, *damage, N, e_0
    ageing = Solver(life_of, *fields, equation="equilibrium at the limit state, against time")
    now = Solver(state_at, t, *fields, equation="equilibrium of the attacked section")
    N_u0 = column.step(
        "N_u0", "Capacity when new", ageing["N_u0"], "kN", key=True, note="a short member, which does not buckle"
    )
    N_u = column.step("N_u", "Capacity at this time", now["N_u"], "kN", eq="8", key=True)
    standing = (N_u >= N, "the limit state has been passed")
    eps_0 = column.step("eps_0", "Strain at the centre", now["eps_0"], eq="8", when=standing)
    kappa = column.step("kappa", "Curvature", now["kappa"], "1/mm", eq="8", when=standing, symbol="phi")
    eps_s = column.step("eps_s", "Strain of the lower bars", eps_0 - kappa * (h / 2 - a), eq="7", when=standing)
    stress = E_s * eps_s - B_s * eps_s**3
    column.step("sigma_s", "Stress of the lower bars, compression positive", stress, "MPa", eq="5", when=standing)
    N_min = column.step("N_min", f"Least capacity in {HORIZON} years", ageing["N_min"], "kN")
    ends = (N_min <= N, f"the limit is not reached in {HORIZON} years")
    life = column.step(
        "life", "Time to the limit state", ageing["life"], "year", key=True, when=ends, note=ILLUSTRATIVE
    )

    column.verdict(N_u0 > N, "", "Not enough capacity even when new: N = {N} against {N_u0}.")
    column.verdict(N_min > N, f"The limit state is not reached in {HORIZON} years.", "")
    column.verdict(
        N_u >= N, "At t = {t} the member still carries N = {N}.", "At t = {t} it can no longer carry N = {N}."
    )
    column.warn(
        (life > 0) & (life < attack.t_inc) & (a > h / 6),
        "Deeper bars can shorten this life. It ends at {life}, before they start to rust at {t_inc}, so more "
        "cover protects nothing; and bars at a = {a} have a shorter lever arm.",
        redraws=False,
    )
    column.warn(
        (life < t) & (N_u > N),
        "The limit state was already reached at {life}. The capacity at t = {t} is higher only in theory: the "
        "model forgets the earlier failure.",
        redraws=False,
    )
    column.warn(
        minimum(b, h) < 2 * attack.L,
        "The fronts, {L} deep, have met. The model counts sulfate from the nearest face only, so it understates "
        "the attack.",
        redraws=False,
    )
    warn_if_left_behind(column, E_b, R_b)
    warn_if_left_behind(column, R_bt, R_b)
    return ageing


def member_of(result: Result) -> Member:
    """The same numbers as the solvers get."""
    return Member(*(float(field.evaluate(result.values)) for field in AGEING.args))


front = topic.calculator("sulfate-front", "Sulfate in the cover, and rust on the bars")
cover = declare_attack(front, brief=False)
declare_point(front, cover)
front.preset("At the paper's 163 months (illustrative)", t=163 / 12)
front.preset("Dense concrete (illustrative)", L_1=6)
front.preset("Too little sulfate for rust (illustrative)", C_0=0.4)

column = topic.calculator("sulfate-beam-column", "A beam-column under sulfate attack", slow=True)
AGEING = declare_member(column, declare_attack(column, brief=True))
column.preset("At the paper's 163 months (illustrative)", t=163 / 12)
column.preset("Dense concrete (illustrative)", L_1=6)
column.preset("Mostly bending, cracks allowed (illustrative)", N=130, e_0=300, limit="bars yield")
