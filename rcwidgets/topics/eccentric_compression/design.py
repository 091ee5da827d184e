"""The steel that a rectangular section needs, by Izotov and Izotova's curved stress block."""

from collections.abc import Mapping

from rcwidgets.declare import Constant, Expr, cases, maximum, sqrt
from rcwidgets.topics.eccentric_compression import shared, topic
from rcwidgets.topics.eccentric_compression.shared import (
    BOTH,
    ELASTIC,
    NO_TENSION,
    PLAIN,
    REGIMES,
    WHOLE,
    YIELD,
    Regime,
)

design = topic.calculator("eccentric-compression", "Steel for an eccentric load")
N = design.input("N", "Force, compression positive", 1200, "kN", slider=(50, 7000, 10))
section = shared.declare_section(design, eccentricity=400)
e_0, b, h, a, R_b, omega, h_0, e, c = section
R_s, z_s, xi_kR = shared.declare_steel(design, section)
k_u = shared.declare_edge_stress(design, section, N)

# What bars on the far face alone would have to do
half = (1 + omega) / (2 * omega)
left = half**2 - N * e * (1 + omega) / (k_u * R_b * b * h_0**2 * omega**2)
Delta = design.step("Delta", "Discriminant", left, eq="11")
rooted = (Delta >= 0, "the concrete alone cannot balance N·e")
depth = h_0 * (half - sqrt(Delta))
x_k = design.step("x_k", "Compressed depth without near bars", depth, "mm", eq="11", key=True, when=rooted)
cracked = (x_k < h_0, "the far bars are not in tension")
half_depth = {"x_k/2 is for a rectangular block; this block's resultant lies at c·x_k": h_0 - x_k / 2}
z_k = design.step("z_k", "Lever arm", h_0 - x_k * c, "mm", eq="6", when=cracked, mistakes=half_depth)
pull = N * (e_0 - 0.5 * h + x_k * c) / z_k
N_s = design.step("N_s", "Pull needed from the far bars", pull, "kN", eq="15", when=cracked)
stress = cases((x_k <= xi_kR * h_0, R_s, *YIELD), otherwise=(R_s * (1 - x_k / h_0) / (1 - xi_kR), *ELASTIC))
sigma_s = design.step("sigma_s", "Stress in the far bars", stress, "MPa", eq="22", when=cracked)

# The other regimes
block = omega * k_u * R_b * b
N_00 = design.step("N_00", "Near bars' force if the block reaches h_0", maximum(N - block * h_0, 0), "kN", eq="31")
neutral = 0.5 * h - h_0 * c + N_00 / N * (h_0 * c - a)
e_00 = design.step("e_00", "Eccentricity with no stress in the far bars", neutral, "mm", eq="21")
whole = e_0 < e_00
inside = ((e_0 >= e_00) & (e_0 < 0.5 * h), "the force is not over a cracked block")
h_01 = design.step(
    "h_01", "Depth of a block right under N", (0.5 * h - e_0) / c, "mm", eq="28", when=inside, role="size"
)
N_plain = design.step("N_plain", "Capacity without any bars", block * h_01, "kN", eq="29", when=inside)
# From here on a step that does not apply is NaN, and a comparison with it is false.
between = ((e_0 >= e_00) & (e_0 < 0.5 * h - a), "the force is not between e_00 and the near bars")
root = sqrt((a / (2 * c)) ** 2 + N * (0.5 * h - e_0 - a) / (block * c))
h_02 = design.step(
    "h_02", "Compressed depth with near bars only", a / (2 * c) + root, "mm", eq="33", when=between, role="size"
)
if_whole = (whole, "the section is cracked")
share = design.step("lambda_1", "Nearness to a central load", (e_00 - e_0) / e_00, eq="25", when=if_whole)
omega_1 = design.step("omega_1", "Fullness, wholly compressed", omega + share * (1 - omega), eq="25", when=if_whole)

CONDITIONS = {
    WHOLE: whole,
    PLAIN: N_plain >= N,
    YIELD: x_k <= xi_kR * h_0,
    NO_TENSION: h_02 >= xi_kR * h_0,
    ELASTIC: sigma_s >= 0.75 * R_s,
}


def _by_regime(formulas: Mapping[Regime, Expr | float]) -> Expr:
    chosen = [(holds, formulas[name], *name) for name, holds in CONDITIONS.items()]
    return cases(*chosen, otherwise=(formulas[BOTH], *BOTH))


depths = {WHOLE: h, PLAIN: h_01, YIELD: x_k, NO_TENSION: h_02, ELASTIC: x_k, BOTH: xi_kR * h_0}
x = design.step("x", "Compressed depth", _by_regime(depths), "mm", key=True)
force = cases((whole, omega_1 * R_b * b * h, *WHOLE), otherwise=(block * x, "cracked"))
N_b = design.step("N_b", "Force that the block can carry", force, "kN", eq="1")
centre = cases((whole, h * omega_1 / (1 + omega_1), *WHOLE), otherwise=(x * c, "cracked"))
y_b = design.step("y_b", "Depth of the block's resultant", centre, "mm", eq="4")
about_far = maximum((N * e - N_b * (h_0 - y_b)) / (R_s * z_s), 0)
about_near = maximum((N * (z_s / 2 - e_0) - N_b * (y_b - a)) / (R_s * share * z_s), 0)
near: dict[Regime, Expr | float] = dict.fromkeys(REGIMES, 0)
near |= {WHOLE: about_far, NO_TENSION: (N - N_b) / R_s, BOTH: about_far}
A_sc = design.step("A_sc", "Steel at the near face", _by_regime(near), "mm²", eq="23", key=True)
far: dict[Regime, Expr | float] = dict.fromkeys(REGIMES, 0)
far |= {WHOLE: about_near, YIELD: N_s / R_s, ELASTIC: N_s / sigma_s, BOTH: maximum((N_b - N) / R_s + A_sc, 0)}
A_s = design.step("A_s", "Steel at the far face", _by_regime(far), "mm²", eq="24", key=True)
A_tot = design.step("A_tot", "Steel in all", A_s + A_sc, "mm²")

# A step holds the regime's number, so that each remark can name exactly one.
NUMBERS = {name: place for place, name in enumerate(REGIMES, 1)}
regime = design.step("regime", "Number of the regime", _by_regime(NUMBERS))
for name, number in NUMBERS.items():
    design.remark(abs(regime - number) < 0.5, f"Regime: {name.label}.")
design.verdict(A_s + A_sc <= 0.05 * b * h, "", "Not enough capacity: {A_tot} of steel is over 5 % of the section.")
design.remark(
    A_tot < 0.002 * b * h_0, "This is steel for strength only. Codes ask a column for at least 0.1 % on each face."
)
design.warn(
    (x < h / 4) & (e_0 < 0.6 * h),
    "The tests behind the edge stress go down to x = 0.25·h. At x = {x} the result rests on an untested k_u = {k_u}.",
)
design.warn((A_sc > 0) & (y_b < a), "The block's resultant is outside the near bars, which may not yield.")
CHECK = "Check this steel with the calculator eccentric-capacity, which gives the capacity by plane sections."
# A bilinear block with the same resultant carries 11/14 ÷ 31/77 = 1.95 times R_b·b·y_b.
design.warn(
    (e_0 >= e_00) & (N_b > 1.02 * 1.95 * R_b * b * y_b) & (x > 0.2 * h_0) & ((A_tot > 0) | (0.85 * N_b < N)),
    "With k_u = {k_u} and omega = {omega} the curved block is stronger than the code's stress-strain law allows, so "
    f"the design may be unsafe. {CHECK}",
    redraws=False,
)
design.warn(
    (A_sc > 0) & (y_b >= a) & (Constant(700, "MPa") * (1 - a / x) < R_s),  # 700 MPa is E_s times 0.0035
    f"The near bars are too close to the neutral axis to reach R_s = {{R_s}}, as this method assumes. {CHECK}",
    redraws=False,
)

design.warn(
    whole & (e_0 > 0.9 * e_00) & (A_tot > 0),
    "The paper's wholly compressed block does not join its cracked one. So near e_00 = {e_00}, its own capacity for "
    f"this steel can fall short of N by up to 7 %. {CHECK}",
    redraws=False,
)

# Elastic far bars are in equilibrium but seldom thrifty, so the design with near bars is given beside them.
elastic = (abs(regime - NUMBERS[ELASTIC]) < 0.5, "the far bars are not used below yield")
deepest = omega * k_u * R_b * b * xi_kR * h_0
N_bR = design.step("N_bR", "Deepest block that lets the far bars yield", deepest, "kN", when=elastic)
added = (N * e - N_bR * h_0 * (1 - c * xi_kR)) / (R_s * z_s)
A_scR = design.step("A_scR", "Near steel if the far bars are to yield", added, "mm²", when=elastic)
A_sR = design.step("A_sR", "Far steel if it is to yield", maximum((N_bR - N) / R_s + A_scR, 0), "mm²", when=elastic)
design.remark(A_sR + A_scR < A_tot, "Near bars would save steel: {A_scR} of them, with {A_sR} of far bars.")

# The paper's comparison with the rectangle, and its fitted limits. The design above uses none of them.
fits = (R_b * b * h_0**2 >= 2 * N * e, "the rectangle alone cannot balance N·e")
rectangular = h_0 * (1 - sqrt(1 - 2 * N * e / (R_b * b * h_0**2)))
x_rect = design.step("x_rect", "Depth of a rectangular block", rectangular, "mm", when=fits)
pull = N * (e_0 - 0.5 * h + 0.5 * x_rect) / (h_0 - 0.5 * x_rect)
design.step("N_s_rect", "Pull in the far bars by the rectangle", pull, "kN", eq="14", when=fits, symbol="N_s,rect")
concrete = R_b.number_in("MPa")
steel = R_s.number_in("MPa")
fitted = (1.49 - 0.168 * concrete + 0.001 * concrete * steel - 0.0053 * steel) * h_0
UNUSED = "the paper's fitted rule, for comparison; the regime above is found from the depth of the zone"
design.step("e_0R", "Eccentricity at which the far bars just yield", fitted, "mm", eq="13", note=UNUSED)
at_limit = (0.48 * concrete * xi_kR + 1.7 * xi_kR - 0.195 * concrete - 2.0) * h_0
design.step("e_0R16", "Limit of small eccentricity", at_limit, "mm", eq="16", note=UNUSED, symbol="e_0,small")
shaped = 0.685 + 0.223 * (e_0 / h_0) - 0.0065 * concrete - 0.0052 * concrete * (e_0 / h_0)
design.step("xi_17", "Depth ratio above which the shape matters", shaped, eq="17", symbol="xi_shape")
design.answer("The concrete alone carries N = {N}.", when=A_tot <= 0)
design.answer("The section needs {A_s} of steel at the far face, and none at the near face.", when=A_sc <= 0)
design.answer("The section needs {A_sc} of steel at the near face, and none at the far face.", when=A_s <= 0)
design.answer("The section needs {A_s} of steel at the far face and {A_sc} at the near face.")

design.preset(YIELD.label.capitalize(), N=1200, e_0=400)
design.preset(ELASTIC.label.capitalize(), N=1650, e_0=300)
design.preset(BOTH.label.capitalize(), N=2500, e_0=400)
design.preset(NO_TENSION.label.capitalize(), N=3300, e_0=150)
design.preset(WHOLE.label.capitalize(), N=5500, e_0=30)
design.preset(PLAIN.label.capitalize(), N=1500, e_0=150)
shared.offer_materials(design, section)
