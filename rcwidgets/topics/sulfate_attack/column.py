"""A beam-column under that attack: its capacity, its state under load, and its life."""

from rcwidgets.declare import (
    Result,
    Solver,
    minimum,
)
from rcwidgets.parts.beam_strength import warn_if_left_behind
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.member import HORIZON, Member, life_of, state_at
from rcwidgets.topics.sulfate_attack.shared import ILLUSTRATIVE, declare_attack

column = topic.calculator("sulfate-beam-column", "A beam-column under sulfate attack", slow=True)
attack = declare_attack(column, brief=True)
N = column.input("N", "Force, compression positive", 800, "kN", slider=(50, 2500, 10))
e_0 = column.input(
    "e_0", "Eccentricity, towards the top", 40, "mm", slider=(0, 300, 5), at_least=0, at_most=1e4, role="load"
)
limit = column.choice("limit", "Limit in tension", ["first crack", "bars yield"])
b = column.input("b", "Width", 300, "mm", slider=(200, 600, 10))
h = column.input("h", "Height", 300, "mm", slider=(200, 600, 10))
n = column.input("n", "Bars in each of two faces", 2, slider=(2, 5), integer=True, rare=True, role="bars")
R_b = column.input("R_b", "Compressive strength", 22, "MPa", slider=(11, 43, 0.5), rare=True, role="material")
R_bt = column.input("R_bt", "Tensile strength", 1.75, "MPa", slider=(1, 3, 0.05), rare=True, role="material")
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
life = column.step("life", "Time to the limit state", ageing["life"], "year", key=True, when=ends, note=ILLUSTRATIVE)

column.verdict(N_u0 > N, "", "Not enough capacity even when new: N = {N} against {N_u0}.")
column.verdict(N_min > N, f"The limit state is not reached in {HORIZON} years.", "")
column.verdict(N_u >= N, "At t = {t} the member still carries N = {N}.", "At t = {t} it can no longer carry N = {N}.")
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
column.answer("The member carries {N_u} now, and reaches its limit at an age of {life}.", when=ends[0])
column.answer("The member carries {N_u} now, and N = {N} for a century or more.")

column.preset("At the paper's 163 months (illustrative)", t=163 / 12)
column.preset("Dense concrete (illustrative)", L_1=6)
column.preset("Mostly bending, cracks allowed (illustrative)", N=130, e_0=300, limit="bars yield")


def member_of(result: Result) -> Member:
    """The same numbers as the solvers get."""
    return Member(*(float(field.evaluate(result.values)) for field in ageing.args))
