"""Strength and acceptance of slabs by Makarichev and Mileikovskaya (1963), sections 1, 5, 6, 13 and 14."""

from functools import reduce
from operator import and_

from rcwidgets.declare import Constant, Expr, cases, minimum
from rcwidgets.parts.cellular import BENDING_OVER_CUBE, SAWN_OVER_CAST, TENSILE_OVER_CUBE
from rcwidgets.topics.cellular_strength import topic

LEAST_MARGIN = 1.4  # of the failure load over the design load, which the book takes from GOST 8829-58
GREATEST_SHEAR_STRESS = Constant(0.214, "MPa")  # support force over b·h_0 at failure, of slab KGP-25-1

cubes = topic.calculator("cellular-cube-strength", "Cube strength of cellular concrete")
gamma = cubes.input("gamma", "Dry density", 700, "kg/m³", slider=(400, 1200, 10), tested=(550, 1090), role="material")
R_cast = cubes.input("R_cast", "Strength of your dry cast cubes", 5.5, "MPa", slider=(1, 15, 0.1), tested=(2.5, 9.1))


def expected_strength(name: str, meaning: str, coefficient: float, number: str) -> Expr:
    formula = Constant(coefficient, "kgf/cm²") * gamma.number_in("t/m³") ** 2
    return cubes.step(name, meaning, formula, "MPa", eq=number, key=True)


R_plant = expected_strength("R_plant", "Expected strength, cubes cast at a plant", 100, "1")
expected_strength("R_lab", "Expected strength, laboratory cubes", 140, "2")
expected_strength("R_sawn", "Expected strength, cubes sawn from a slab", 85, "3")
cubes.step("R_k", "Strength in the slab, from your cubes", SAWN_OVER_CAST * R_cast, "MPa", eq="20", key=True)
cubes.warn(
    (R_cast < 0.5 * R_plant) | (R_cast > 1.75 * R_plant),
    "None of the book's cubes of density {gamma} was near R_cast = {R_cast}; expect about {R_plant}. "
    "R_cast does not follow the density by itself, so set it too.",
    redraws=False,
)
cubes.answer("Your cubes mean a strength of {R_k} in the slab; {R_sawn} is usual at this density.")
cubes.preset("Cubes of slab GKP-92", gamma=739, R_cast=3.88)
cubes.preset("Cubes of beam GA-4", gamma=738, R_cast=9.02)

slab = topic.calculator("cellular-bending", "Bending capacity of a cellular concrete slab")
R = slab.input("R", "Strength of dry sawn cubes", 4.9, "MPa", slider=(1.5, 10, 0.1), tested=(2.1, 8.7))
A_s = slab.input("A_s", "Area of bottom bars", 1240, "mm²", slider=(100, 3000, 10))
R_s = slab.input("R_s", "Strength of bottom bars", 320, "MPa", slider=(150, 700, 5), tested=(220, 690))
A_sc = slab.input("A_sc", "Area of top bars", 340, "mm²", slider=(0, 1000, 10), at_least=0)
R_sc = slab.input("R_sc", "Strength of top bars", 295, "MPa", slider=(150, 500, 5), tested=(165, 395))
b = slab.input("b", "Width", 1490, "mm", slider=(400, 1600, 10))
h_0 = slab.input("h_0", "Effective depth", 220, "mm", slider=(120, 300, 1), tested=(170, 235))
span = slab.input("l", "Span", 5900, "mm", slider=(2000, 7000, 50))
q = slab.input("q", "Load, own weight included", 6, "kPa", slider=(0, 20, 0.1), at_least=0)
a_c = slab.input("a_c", "Depth of the top bars", 25, "mm", slider=(15, 45, 1), rare=True, symbol="a'")
k_u = slab.input("k_u", "Bending over cube strength", BENDING_OVER_CUBE, slider=(0.5, 1, 0.01), at_most=1.25, rare=True)
slab.require(A_s + A_sc < b * h_0, "Bars of {A_s} and {A_sc} do not fit in a section {b} by {h_0}.", A_s)
slab.require(span > h_0, "The span l = {l} must exceed the effective depth {h_0}.", span)

R_u = slab.step("R_u", "Compressive strength in bending", k_u * R, "MPa")
slab.step("mu", "Steel ratio", A_s / (b * h_0), "%")
x_R = slab.step("x_R", "Greatest depth of the compression zone", 0.45 * h_0, "mm", eq="22")
slab.require(
    (A_sc <= 0) | (2 * a_c <= x_R),
    "Top bars at {a_c} lie too deep to work in a compression zone of at most {x_R}. Raise them, or set A_sc to 0.",
    a_c,
)
slab.step("mu_max", "Largest useful steel ratio without top bars", 0.45 * (R_u / R_s), "%", eq="23")
x_y = slab.step("x_y", "Depth of zone that yielding bars need", (R_s * A_s - R_sc * A_sc) / (R_u * b), "mm")
# The book asks for x >= 2a'. Short of that the top bars are not fully stressed, so the resultant is taken at their
# level, or where the concrete alone would put it if that is higher.
shallow = minimum(2 * a_c, R_s * A_s / (R_u * b))
depth = cases(
    (x_y > x_R, x_R, "concrete crushes", "crushing"),
    (x_y >= 2 * a_c, x_y, "bars yield", "yield"),
    otherwise=(shallow, "shallow zone", "shallow"),
)
x = slab.step("x", "Depth of the compression zone", depth, "mm", eq="22", key=True)
moment = cases(
    (x_y >= minimum(2 * a_c, x_R), R_u * b * x * (h_0 - x / 2) + R_sc * A_sc * (h_0 - a_c), "full block"),
    otherwise=(R_s * A_s * (h_0 - x / 2), "shallow zone"),
)
concrete_alone = {"the top bars were left out": R_u * b * x * (h_0 - x / 2)}
M_u = slab.step("M_u", "Bending capacity", moment, "kN·m", key=True, mistakes=concrete_alone)
q_u = slab.step("q_u", "Total failure load", 8 * M_u / (b * span**2), "kPa", key=True)

slab.verdict(
    q_u >= q,
    "The slab carries q = {q}, with mean strengths and no safety margin.",
    "Not enough capacity: q = {q} exceeds q_u = {q_u}.",
)
slab.remark(x_y <= x_R, "The bottom bars yield first.")
slab.remark(
    x_y > x_R,
    "Over-reinforced: the concrete crushes first. The bars need a zone {x_y} deep, and the limit is {x_R}.",
)
slab.warn(span < 20 * h_0, "The slabs tested spanned 25 depths or more; over l = {l}, shear or anchorage may govern.")
slab.warn(
    (span >= 20 * h_0) & (q_u * span / (2 * h_0) > GREATEST_SHEAR_STRESS),
    "At q_u = {q_u} the shear stress at the supports is higher than any tested slab reached. "
    "Shear or anchorage may break the slab first.",
    redraws=False,
)
slab.warn(
    (q <= q_u) & (q_u < LEAST_MARGIN * q),
    "The failure load {q_u} is less than 1.4 times q = {q}. Some tested slabs broke at less than 0.75 of the "
    "calculated load, so this one may not carry q.",
    redraws=False,
)
slab.warn(
    M_u < 0.292 * b * (h_0 + a_c) ** 2 * (TENSILE_OVER_CUBE * R),
    "There is too little steel: M_u = {M_u} is below the moment that cracks the slab, so it would break without "
    "warning at its first crack.",
    redraws=False,
)
slab.warn(
    (A_sc > 0) & (R_sc > 1.1 * R_s),
    "The top bars are taken as stronger, {R_sc}, than the bottom bars, {R_s}. For the same steel, lower R_sc too.",
    redraws=False,
)
slab.answer("The slab fails at {q_u}, and its load is {q}.")

slab.preset("KGP-25-4: bars yielded", R=4.48, A_s=317, R_s=265, A_sc=157, R_sc=265, b=570, h_0=230, q=7.06)
slab.preset("GKP-92: bars yielded", R=3.92, A_s=1237, R_s=330, A_sc=236, R_sc=330, b=1470, h_0=225, q=11.57)
slab.preset("GKP-220-6: concrete crushed", R=3.39, A_s=1131, R_s=588, A_sc=339, R_sc=343, b=1450, h_0=180, q=9.24)
slab.preset("The code of 1960, SN 99-60", "Stress in top bars", R_sc="1700 kgf/cm²")
slab.preset("The book's proposal", "Stress in top bars", R_sc="3000 kgf/cm²")

acceptance = topic.calculator("cellular-acceptance", "Acceptance of a batch of cellular concrete slabs")
q_test = acceptance.input("q_test", "Failure load in the test", 10.7, "kPa", slider=(3, 18, 0.1))
q_d = acceptance.input("q_d", "Design load, own weight included", 5.5, "kPa", slider=(2, 10, 0.1))
f = acceptance.input("f", "Deflection at the service load", 17, "mm", slider=(5, 40, 0.5), role="other")
tested_span = acceptance.input("l", "Span", 5900, "mm", slider=(2000, 7000, 50), tested=(5800, 6000))
l_cr = acceptance.input(
    "l_cr", "Total length of shrinkage cracks", 3.25, "m", slider=(0, 20, 0.25), at_least=0, role="other"
)
w_cr = acceptance.input(
    "w_cr", "Widest shrinkage crack", 0.1, "mm", slider=(0, 0.6, 0.02), at_least=0, keep_unit=True, role="other"
)
at_supports = acceptance.choice(
    "at_supports", "Shrinkage cracks at the supports", ["none or vertical", "inclined or horizontal"]
)
C = acceptance.step("C", "Failure load over design load", q_test / q_d, key=True)
f_long = acceptance.step("f_long", "Expected long-term deflection", 1.5 * f, "mm", key=True)
f_lim = acceptance.step("f_lim", "Allowed deflection", tested_span / 200, "mm", key=True)
LONGEST_CRACKS = Constant(6, "m")
WIDEST_CRACK = Constant(0.2, "mm")
RULES = (
    (C >= LEAST_MARGIN, "Rejected: the slab broke at {C} times its design load, and 1.4 is required."),
    (f_long <= f_lim, "Rejected: the long-term deflection will be {f_long}, and span/200 is {f_lim}."),
    (l_cr <= LONGEST_CRACKS, "Rejected: the shrinkage cracks add up to {l_cr}, and 6 m is allowed."),
    (w_cr <= WIDEST_CRACK, "Rejected: a shrinkage crack is {w_cr} wide, and 0.2 mm is allowed."),
    (at_supports.is_("none or vertical"), "Rejected: such cracks at a support can let the bars pull out."),
)
acceptance.verdict(reduce(and_, (met for met, _ in RULES)), "Accepted: the slab meets all five rules.", "")
for met, reason in RULES:
    acceptance.verdict(met, "", reason)
acceptance.answer("The batch is accepted: the slab broke at {C} times its design load.")
