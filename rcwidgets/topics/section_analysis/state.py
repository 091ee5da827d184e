"""Strains and secant stiffnesses of a T-section under N and M, after Alimov (2021), (1.21) to (1.28)."""

from functools import partial

from rcwidgets.declare import Choice, Constant, Solver, maximum, minimum
from rcwidgets.parts.material_classes import CONCRETE, offer_classes
from rcwidgets.parts.usual_materials import usual_tensile_strength
from rcwidgets.topics.section_analysis import limits, sections, topic

WEB = 19.5  # MPa
TOPPING = 14.5

service = topic.calculator("section-state", "Strains and stiffness of a T-section under N and M")
M = service.input("M", "Moment, top compressed +", 300, "kN·m", slider=(-300, 1000, 5), signed=True)
N = service.input("N", limits.AXIAL, 0, "kN", slider=(-1000, 4000, 25), signed=True)
b = service.input("b", "Width of the web", 250, "mm", slider=(100, 800, 10))
h = service.input("h", "Overall height", 600, "mm", slider=(200, 1200, 10))
b_f = service.input("b_f", "Width of the flange", 600, "mm", slider=(100, 2000, 10))
h_f = service.input("h_f", "Flange depth; 0 for none", 100, "mm", slider=(0, 300, 10), at_least=0)
A_s = service.input("A_s", "Area of the bottom bars", 1963, "mm²", slider=(100, 8000, 1))
R_b = service.input("R_b", "Strength of the web's concrete", WEB, "MPa", slider=(6, 60, 0.5))
R_bf = service.input(
    "R_bf", "Strength of the flange's concrete", TOPPING, "MPa", slider=(6, 60, 0.5), role="concrete strength"
)
bars = service.choice("bars", "Material of the bars", ["steel", "FRP"], role="material")
A_sc = service.input("A_sc", "Area of the top bars", 226, "mm²", slider=(0, 8000, 1), at_least=0, rare=True)
a = service.input("a", "Face to the centre of its bars", 50, "mm", slider=(20, 100, 5), rare=True)
R_s = service.input("R_s", "Yield strength of steel", 435, "MPa", slider=(200, 600, 5), rare=True)
E_s = service.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
R_f = service.input("R_f", "Tensile strength of FRP", 800, "MPa", slider=(300, 2000, 10), rare=True)
E_f = service.input("E_f", "Modulus of FRP", 50000, "MPa", slider=(30000, 160000, 1000), rare=True)
strains = limits.declare_limit_strains(service, R_s, E_s)
service.require(2 * a < h, "a = {a} must be less than half of h = {h}, or the layers of bars change places.", a)
service.require(h_f < h, "The flange, h_f = {h_f}, must be thinner than the whole section, h = {h}.", h_f)
service.require(R_f < 0.2 * E_f, "R_f = {R_f} and E_f = {E_f} give a breaking strain above 20 %.", E_f)

A = service.step("A", "Gross area", b_f * h_f + b * (h - h_f), "mm²")
service.require(A_s + A_sc < A, "The bars, {A_s} and {A_sc}, do not fit in a section of {A}.", A_s)
limits.warn_of_slips(service, A, a, A_s + A_sc)
offer_classes(service, lambda concrete: {"R_bf": concrete.R_b})
close = Constant(1e-6, "MPa")
only_the_web_changed = (abs(R_bf - Constant(TOPPING, "MPa")) < close) & (abs(R_b - Constant(WEB, "MPa")) > close)
concrete = service.inputs["concrete"]
assert isinstance(concrete, Choice)
web_below_its_class = concrete.is_(*CONCRETE) & (R_bf > R_b)
service.warn(
    (h_f > 0) & (only_the_web_changed | web_below_its_class) & (abs(R_bf - R_b) > close),
    "The flange keeps its own strength, R_bf = {R_bf}: R_b = {R_b} is for the web only. If the section is of one "
    "concrete, give R_bf the same value.",
    redraws=False,
)
service.warn(
    (h_f > 0) & (b_f < b),
    "The flange, b_f = {b_f}, is narrower than the web, b = {b}. For a rectangle, give h_f = 0.",
    redraws=False,
)
y_c = service.step("y_c", "Depth of the gross centroid", (b_f * h_f**2 + b * (h**2 - h_f**2)) / (2 * A), "mm")
E_bar = service.step("E_bar", "Modulus of the bars", bars.pick({"steel": E_s, "FRP": E_f}), "MPa")
R_t = service.step("R_t", "Bars' strength in tension", bars.pick({"steel": R_s, "FRP": R_f}), "MPa")
R_c = service.step("R_c", "Bars' strength in compression", bars.pick({"steel": R_s, "FRP": 0}, "MPa"), "MPa")
eps_u = service.step("eps_u", "Bars' limit strain", bars.pick({"steel": strains.eps_s2, "FRP": R_f / E_f}))
SHAPE = (b, h, b_f, h_f, a, A_s, A_sc, R_b, R_bf, R_t, R_c, E_bar, eps_u, strains.eps_b1, strains.eps_b2)

# Capacity
ends = Solver(sections.force_range, *SHAPE, equation="a uniform strain at its limit")
N_max = service.step("N_max", "Capacity in pure compression", ends["N_max"], "kN")
N_min = service.step("N_min", "Capacity in pure tension", ends["N_min"], "kN")
in_range = limits.carries_force(service, N, N_min, N_max)
failure = Solver(
    sections.moment_range,
    N,
    *SHAPE,
    equation="the balance of forces, with one material at its limit strain",
    fails=limits.NO_PLANE,
)
M_u = service.step("M_u", "Ultimate moment, sagging", failure["M_u"], "kN·m", key=True, when=in_range)
M_neg = service.step("M_neg", "Ultimate moment, hogging", failure["M_neg"], "kN·m", when=in_range, symbol="M_u,neg")
outside = "Not enough capacity: with N = {N} the section carries moments from {M_neg} to {M_u}, not M = {M}."
within = (M_neg <= M) & (M_u >= M)
no_moment = (N_max < N) | (N_min > N)
service.verdict(within | no_moment, "", outside)

# The state under the load
step = partial(service.step, when=(within, "beyond the capacity"))
state = Solver(
    sections.secant_stiffnesses,
    *(N, M, *SHAPE),
    equation="the plane of strain that balances N and M",
    fails="Under N = {N} and M = {M} the section is at the very edge of its capacity, and has no single state.",
)
D_11 = step("D_11", "Secant stiffness in bending", state["D_11"], "kN·m²", eq="1.25")
D_13 = step("D_13", "Secant coupling stiffness", state["D_13"], "kN·m", eq="1.25")
D_33 = step("D_33", "Secant axial stiffness", state["D_33"], "kN", eq="1.25")
determinant = D_11 * D_33 - D_13**2
service.require(
    (determinant > 1e-12 * D_11 * D_33) | (M_neg > M) | (M_u < M) | no_moment,
    "One layer of bars carries N = {N} and M = {M} alone, so the curvature is not determined. Add top bars.",
    M,
)
B_11 = step("B_11", "Flexibility in bending", D_33 / determinant, "1/kN/m²", eq="1.27")
B_13 = step("B_13", "Coupling flexibility", -D_13 / determinant, "1/kN/m", eq="1.27")
B_33 = step("B_33", "Axial flexibility", D_11 / determinant, "1/kN", eq="1.27")
kappa = step("kappa", "Curvature", B_11 * M + B_13 * N, "1/m", eq="1.26", key=True)
eps_0 = step("eps_0", "Centroid's strain, compression +", B_13 * M + B_33 * N, eq="1.26")
bent = (within & (abs(kappa) * h > 1e-9), "not bent, or beyond the capacity")
step("x", "Depth of the neutral axis", y_c + eps_0 / kappa, "mm", eq="1.28", key=True, when=bent)
eps_b = step("eps_b", "Top strain, compression +", eps_0 + kappa * y_c, eq="1.22")
eps_s = step("eps_s", "Bottom bars' strain, tension +", kappa * (h - a - y_c) - eps_0, eq="1.22")
step("sigma_s", "Bottom bars' stress, tension +", maximum(minimum(E_bar * eps_s, R_t), -R_c), "MPa", key=True)

# Estimates of cracking, from the gross section and the usual tensile strength
inertia = (b_f * h_f**3 + b * (h**3 - h_f**3)) / 3 - A * y_c**2
R_bt = usual_tensile_strength(R_b)
edge_tension = maximum(M * (h - y_c), -M * y_c) / inertia - N / A
service.warn(
    (abs(M) > 0) & (edge_tension < R_bt) & (maximum(eps_b, eps_b - kappa * h) < strains.eps_b1),
    "Under this small load usual concrete does not crack. The calculation ignores concrete in tension and takes a "
    "low modulus, so the real curvature is much less than {kappa}.",
    redraws=False,
)
limits.declare_code_limit(service, sections.flanged, SHAPE, strains, N, N_max, (M_u, M_neg))
limits.warn_of_sudden_failure(service, N, N_max, M_u, (1.3 * R_bt + N / A) * inertia / (h - y_c))
service.answer("The section carries the load, with a curvature of {kappa} and {sigma_s} in the bottom bars.")

service.preset("T-beam with a weaker topping", M=300)
service.preset("The same with glass-fibre bars", bars="FRP")
service.preset("Rectangular column", M=300, N=1000, b=400, h_f=0, a=40, A_s=1473, A_sc=1473, R_s=350)
