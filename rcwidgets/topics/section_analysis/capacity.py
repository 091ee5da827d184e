"""Plane sections, after Alimov (2021), (1.21) and (1.22), with compression positive and heights measured upwards."""

from functools import partial

from rcwidgets.declare import Constant, Expr, Solver, cases, maximum, minimum
from rcwidgets.parts.material_classes import offer_classes
from rcwidgets.parts.usual_materials import usual_tensile_strength
from rcwidgets.topics.section_analysis import limits, sections, topic

capacity = topic.calculator("section-capacity", "Ultimate moment of a rectangular section")
N = capacity.input("N", limits.AXIAL, 1000, "kN", slider=(-2000, 8000, 50), signed=True)
b = capacity.input("b", "Width", 400, "mm", slider=(150, 1000, 10))
h = capacity.input("h", "Height", 600, "mm", slider=(150, 1200, 10))
a = capacity.input("a", "Bottom face to the centre of its bars", 40, "mm", slider=(20, 100, 5))
a_c = capacity.input("a_c", "Top face to the centre of its bars", a, "mm", slider=(20, 100, 5))
A_s = capacity.input("A_s", "Area of the bottom bars", 1473, "mm²", slider=(0, 8000, 1), at_least=0)
A_sc = capacity.input("A_sc", "Area of the top bars", 1473, "mm²", slider=(0, 8000, 1), at_least=0)
R_b = capacity.input("R_b", "Strength of concrete", 19.5, "MPa", slider=(6, 60, 0.5))
R_s = capacity.input("R_s", "Yield strength of steel", 350, "MPa", slider=(200, 600, 5))
E_s = capacity.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
strains = limits.declare_limit_strains(capacity, R_s, E_s)
eps_b1, eps_b2, eps_s2, _ = strains
SHAPE = (b, h, a, a_c, A_s, A_sc, R_b, R_s, E_s, eps_b1, eps_b2, eps_s2)
capacity.require(
    a + a_c < h, "a = {a} and a_c = {a_c} must add up to less than h = {h}, or the layers of bars change places.", a
)
capacity.require(A_s + A_sc < b * h, "The bars, {A_s} and {A_sc}, do not fit in a section {b} by {h}.", A_s)
limits.warn_of_slips(capacity, b * h, a, A_s + A_sc)
capacity.warn(
    (a_c < Constant(5, "mm")) & (a >= Constant(5, "mm")),
    "a_c = {a_c} leaves the bars no cover. Check its unit.",
    redraws=False,
)

h_0 = capacity.step("h_0", "Effective depth", h - a, "mm")
squash = R_b * (b * h - A_s - A_sc) + minimum(R_s, E_s * eps_b2) * (A_s + A_sc)
N_max = capacity.step("N_max", "Capacity in pure compression", squash, "kN", key=True)
N_min = capacity.step("N_min", "Capacity in pure tension", -R_s * (A_s + A_sc), "kN")
carried = limits.carries_force(capacity, N, N_min, N_max)
step = partial(capacity.step, when=carried)

plane = Solver(
    sections.failure_plane,
    N,
    *SHAPE,
    equation="N = N_b + N_sc − N_s, with one material at its limit strain",
    fails=limits.NO_PLANE,
)
x = step("x", "Depth of the compressed zone", plane["x"], "mm", key=True)
eps_b = step("eps_b", "Top strain, compression +", plane["eps_b"])
trapezium = (eps_b >= eps_b1) & (x < h)
USUAL = "trapezium"
OTHER = "triangle, or the whole depth"
kappa = step("kappa", "Curvature", cases((trapezium, eps_b / x, USUAL), otherwise=(plane["kappa"], OTHER)), "1/m")
eps_s = step("eps_s", "Bottom bars' strain, tension +", kappa * h_0 - eps_b, eq="1.22", key=True)
eps_sc = step("eps_sc", "Top bars' strain, compression +", eps_b - kappa * a_c, eq="1.22")
sigma_s = step("sigma_s", "Bottom bars' stress, tension +", maximum(minimum(E_s * eps_s, R_s), -R_s), "MPa")
sigma_sc = step("sigma_sc", "Top bars' stress, compression +", maximum(minimum(E_s * eps_sc, R_s), -R_s), "MPa")
level = x * (1 - eps_b1 / eps_b)
x_1 = step("x_1", "Depth stressed to R_b", level, "mm", when=(trapezium, "the block is not a trapezium"))
force = cases((trapezium, R_b * b * (x + x_1) / 2, USUAL), otherwise=(plane["N_b"], OTHER))
N_b = step("N_b", "Force in the concrete", force, "kN", eq="1.21")
moment = N_b * h / 2 - R_b * b * (x**2 + x * x_1 + x_1**2) / 6
about_middle = cases((trapezium, moment, USUAL), otherwise=(plane["M_b"], OTHER))
M_b = step("M_b", "Moment of the concrete about mid-height", about_middle, "kN·m", eq="1.21")


def _displaced(strain: Expr) -> Expr:
    return R_b * minimum(maximum(strain / eps_b1, 0), 1)


NET = "Less the concrete that the bars displace, where it is compressed."
N_s = step("N_s", "Bottom bars' force, tension +", (sigma_s + _displaced(-eps_s)) * A_s, "kN", note=NET)
N_sc = step("N_sc", "Top bars' force, compression +", (sigma_sc - _displaced(eps_sc)) * A_sc, "kN", note=NET)
total = M_b + N_s * (h / 2 - a) + N_sc * (h / 2 - a_c)
M_u = step("M_u", "Ultimate moment, sagging", total, "kN·m", eq="1.21", key=True)
M_neg = step("M_neg", "Ultimate moment, hogging", plane["M_neg"], "kN·m", symbol="M_u,neg")

# The limit-force method of SP 63.13330, 8.1, with its rectangular block, is what most hand calculations follow.
x_R = 0.8 / (1 + R_s / E_s / 0.0035) * h_0
x_yielding = (N + R_s * (A_s - A_sc)) / (R_b * b)
x_block = minimum(maximum(x_yielding, 0), x_R)
about_far_bars = R_b * b * x_block * (h_0 - x_block / 2) + R_s * A_sc * (h_0 - a_c)
about_top_bars = R_s * A_s * (h_0 - a_c) + N * (h / 2 - a_c)
BLOCK = "the rectangular block's value"
for regime, checker in ((abs(N) <= 0, "sp63-bending"), ((N > 0) & (x_yielding <= x_R), "")):
    for own, applies, by_block in (
        (x, x_yielding > 0, x_yielding),
        (x, x_yielding > x_R, x_R),
        (M_u, x_yielding > 0, about_far_bars - N * (h / 2 - a)),
        (M_u, x_yielding < 2 * a_c, about_top_bars),
    ):
        capacity.other_method(own, cases((regime & applies, by_block, ""), otherwise=(own, "")), BLOCK, checker)

capacity.remark(eps_b >= eps_b2 * (1 - 1e-6), "The top fibre crushes first, at the strain {eps_b2}.")
bars_govern = (eps_b < eps_b2 * (1 - 1e-6)) & (A_s + A_sc > 0)
capacity.remark(bars_govern, "The bars reach their limit strain {eps_s2} before the concrete crushes.")
capacity.warn(
    eps_s > eps_s2 * (1 + 1e-6),
    "There are no bottom bars to hold the crack shut, so eps_s = {eps_s} is no material's strain. M_u still holds.",
)
rounding = 1e-9 * R_b * b * h**2
capacity.warn(
    (M_u < -rounding) | (M_neg > rounding),
    "With these unequal bars, N = {N} is carried only together with a moment between {M_neg} and {M_u}.",
)
limits.declare_code_limit(capacity, sections.rectangular, SHAPE, strains, N, N_max, (M_u, M_neg), key=True)
limits.warn_of_sudden_failure(capacity, N, N_max, M_u, 1.3 * usual_tensile_strength(R_b) * b * h**2 / 6 + N * h / 6)
capacity.answer(
    "N = {N} is carried only with a moment between {M_neg} and {M_u}.", when=(M_u < -rounding) | (M_neg > rounding)
)
capacity.answer("Together with N = {N}, the section carries a moment of {M_u}.")

capacity.preset("Column, three Ø25 at each face", N=1000)
capacity.preset("Beam", N=0, b=300, h=500, a=50, A_s=1256, A_sc=226, R_b=14.5, R_s=435)
capacity.preset("Lightly reinforced slab strip", N=0, b=1000, h=200, a=30, A_s=393, A_sc=0, R_b=14.5, R_s=435)
offer_classes(capacity)
