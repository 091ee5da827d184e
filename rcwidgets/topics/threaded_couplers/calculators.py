"""The three acceptance criteria for a threaded splice, after Dyachkov (2006), table 1."""

from functools import reduce
from operator import or_
from typing import NamedTuple

from rcwidgets.declare import Constant, Input, Model, cases, maximum, pi
from rcwidgets.topics.threaded_couplers import topic

# Table 4: the smallest and the largest diameter in mm, and the torque in N·m.
TORQUES = (
    (10, 12, 40),
    (14, 14, 80),
    (16, 16, 120),
    (18, 18, 150),
    (20, 20, 180),
    (22, 22, 220),
    (25, 28, 270),
    (32, 36, 300),
    (40, 40, 350),
)
WIDEST_CRACK = Constant(0.4, "mm")

splice = topic.calculator("coupler-acceptance", "Acceptance of a threaded splice")


def size_name(low: int, high: int) -> str:
    return f"Ø{low}" if low == high else f"Ø{low} to {high}"


class Limits(NamedTuple):
    sigma_B: Input
    slip_max: Input
    delta_min: Input


def declare_strength_limit(model: Model) -> Input:
    return model.input("sigma_B", "Specified tensile strength", 600, "MPa", slider=(500, 900, 10))


def declare_limits(model: Model, rare: bool = False) -> Limits:
    """Table 1, which the analysis of a user's tests takes too."""
    sigma_B = declare_strength_limit(model)
    slip_max = model.input(
        "slip_max",
        "Largest slip allowed",
        0.1,
        "mm",
        slider=(0.05, 0.3, 0.01),
        keep_unit=True,
        rare=rare,
        symbol="Δ_max",
        role="factor",
    )
    delta_min = model.input(
        "delta_min", "Least elongation allowed", 2, "%", slider=(1, 6, 0.5), rare=rare, role="factor"
    )
    return Limits(sigma_B, slip_max, delta_min)


d = splice.input("d", "Bar diameter", 25, "mm", slider=(10, 40, 1), tested=(12, 40), keep_unit=True)
P_u = splice.input("P_u", "Breaking force", 323.5, "kN", slider=(30, 1000, 0.5))
slip = splice.input(
    "slip",
    "Slip left after unloading",
    0.071,
    "mm",
    slider=(0, 0.25, 0.001),
    at_least=0,
    keep_unit=True,
    symbol="Δ",
    role="load",
)
delta_p = splice.input("delta_p", "Uniform elongation", 5.8, "%", slider=(0.5, 12, 0.1), at_most=100, role="load")
sigma_T = splice.input("sigma_T", "Specified yield strength", 500, "MPa", slider=(300, 600, 10))
sigma_B, slip_max, delta_min = declare_limits(splice, rare=True)
splice.require(sigma_B >= sigma_T, "The tensile strength {sigma_B} is below the yield strength {sigma_T}.", sigma_B)

F_s = splice.step("F_s", "Nominal bar area", pi * d**2 / 4, "mm²")
P_B = splice.step("P_B", "Required breaking force", sigma_B * F_s, "kN", eq="table 1", key=True)
sigma_u = splice.step("sigma_u", "Strength of the splice", P_u / F_s, "MPa")
splice.warn(
    (sigma_u > 2 * sigma_B) | (sigma_u < sigma_B / 2),
    "{P_u} on a bar of {d} is {sigma_u}, far from the specified {sigma_B}: check the numbers and their units.",
)
splice.warn(
    (sigma_u > 1.5 * sigma_B) & (sigma_u <= 2 * sigma_B),
    "{P_u} on a bar of {d} is {sigma_u}, more than 1.5 times the specified strength. "
    "Check that this force and this diameter belong to the same sample.",
    redraws=False,
)
splice.warn(
    (sigma_B < 1.05 * sigma_T) | (sigma_B > 1.7 * sigma_T),
    "A yield strength of {sigma_T} and a tensile strength of {sigma_B} hardly belong to one class of steel. "
    "Give both for your bars.",
    redraws=False,
)
splice.warn(slip > Constant(1, "mm"), "A slip of {slip} is ten times the paper's largest, or more: check its unit.")
splice.warn(delta_p > 0.25, "No reinforcing bar has a uniform elongation of {delta_p}: check it.")
sigma_s = splice.step("sigma_s", "Stress in the slip test", 0.6 * sigma_T, "MPa", eq="table 1")
splice.step("P_s", "Force in the slip test", sigma_s * F_s, "kN")
worst = maximum(P_B / P_u, slip / slip_max, delta_min / delta_p)
splice.step(
    "u",
    "Largest ratio of the three criteria",
    worst,
    key=True,
    note="The criteria are for a slow pull, not for fatigue, reversed load or fire.",
)
splice.verdict(P_u >= P_B, "Strong enough: {P_u} against {P_B}.", "Too weak: {P_u} is below {P_B}.")
splice.verdict(slip <= slip_max, "Tight enough: {slip} against {slip_max}.", "Too loose: {slip} is above {slip_max}.")
splice.verdict(
    delta_p >= delta_min,
    "Ductile enough: {delta_p} against {delta_min}.",
    "Not ductile enough: {delta_p} is below {delta_min}.",
)


rows = [(d <= Constant(high, "mm"), Constant(M, "N·m"), size_name(low, high)) for low, high, M in TORQUES]
bands = ((d >= Constant(low, "mm")) & (d <= Constant(high, "mm")) for low, high, _ in TORQUES)
listed = (reduce(or_, bands), "the paper gives no torque for this diameter")
torque = cases(*rows[:-1], otherwise=rows[-1][1:])
splice.step("M_t", "Tightening torque", torque, "N·m", eq="table 4", key=True, when=listed)


# Our estimate of what the paper says in words: slip widens the crack at the coupler.
s = splice.input("s", "Crack spacing", 200, "mm", slider=(50, 400, 5), role="size")
E_s = splice.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
w_0 = splice.step("w_0", "Crack width without a coupler", sigma_s / E_s * s, "mm", keep_unit=True)
steel = (E_s >= Constant(150000, "MPa")) & (E_s <= Constant(250000, "MPa"))
splice.require(steel, "E_s = {E_s} is not a modulus of steel, which is near 200000 MPa.", E_s)
splice.warn(s > Constant(1000, "mm"), "Cracks are seldom {s} apart, and the estimate of their width is then poor.")
w = splice.step("w", "Crack width at the coupler", w_0 + slip, "mm", keep_unit=True, key=True)
splice.warn(
    (slip <= slip_max) & (w > WIDEST_CRACK * (1 + 1e-9)) & (s <= Constant(1000, "mm")),
    "The slip is within its limit, but with cracks {s} apart the crack at the coupler may open to {w}, "
    "more than the usual 0.4 mm.",
    redraws=False,
)

T = splice.input("T", "Lowest service temperature", -30, "°C", slider=(-60, 20, 1), at_least=-273, rare=True)
splice.warn(
    Constant(-30, "°C") > T,
    "The paper allows these couplers only down to −30 °C, and T is {T}. At −45 °C a splice broke below the yield "
    "strength, so passing at room temperature is not enough.",
    redraws=False,
)
splice.answer("The splice meets all three criteria; the nearest is at {u:%} of its limit.")


splice.preset("LENTON Ø25, the loosest", d=25, P_u=323.5, slip=0.071, delta_p=5.8)
splice.preset("LENTON Ø12, the weakest", d=12, P_u=69.9, slip=0.018, delta_p=6)
splice.preset("BARTEC Ø25, on the limit", d=25, P_u=340.2, slip=0.1, delta_p=9)
splice.preset("Tightened by hand (illustrative)", d=32, P_u=520, slip=0.2, delta_p=6)
