"""A column with equal bars on two faces, by SP 63.13330."""

import numpy as np

from rcwidgets.declare import Array, Constant, Expr, Mask, Solver, Source, cases, maximum, minimum, pi, sqrt
from rcwidgets.mechanics.section_capacity import ultimate
from rcwidgets.mechanics.stress_block import BlockSection
from rcwidgets.parts.equal_faces import declare_member
from rcwidgets.parts.material_classes import offer_classes
from rcwidgets.parts.usual_materials import warn_of_mixed_concrete, warn_of_unusual_materials
from rcwidgets.topics.load_combinations import topic

SP = "SP 63.13330"
CODE = Source(SP, f"{SP}, Concrete and reinforced concrete structures; examples from {topic.source.full}")


def _settled_steel(
    b: Array, h: Array, a: Array, R_b: Array, R_s: Array, E_s: Array, N: Array, M: Array, l_0: Array, D_b: Array
) -> dict[str, Array]:
    euler = np.pi**2 / np.maximum(l_0, 1e-9) ** 2
    section = BlockSection(b, h, a, R_b, R_s, E_s)
    return {"A_s": section.equal_steel(N, M, euler * D_b, euler * 0.7 * E_s * (h - 2 * a) ** 2 / 2)}


def _moment_by_planes(
    b: Array, h: Array, a: Array, R_b: Array, R_s: Array, E_s: Array, A_s: Array, N: Array, wanted: Mask
) -> dict[str, Array]:
    """Zero where N alone is too much. The solver is slow, so it takes the `wanted` cases only."""
    M = np.zeros(N.shape)
    if wanted.any():
        block = BlockSection(*(value[wanted] for value in (b, h, a, R_b, R_s, E_s)))
        state = ultimate(block.by_plane_sections(A_s[wanted], A_s[wanted]), N[wanted])
        M[wanted] = np.where(state.feasible, state.M, 0.0)
    return {"M": M}


def _accidental(depth: Expr) -> Expr:
    return maximum(depth / 30, l_0 / 600, Constant(10, "mm"))


def _within_limits(relative_eccentricity: Expr) -> Expr:
    return minimum(maximum(relative_eccentricity, 0.15), 1.5)


column = topic.calculator("column-design", "Steel for a column with equal faces", CODE)
N = column.input("N", "Force, compression positive", 1000, "kN", slider=(-1000, 7000, 10), signed=True)
M = column.input("M", "Moment, of either sign", 400, "kN·m", slider=(-900, 900, 5), signed=True)
b, h, a, R_b, R_s, l_0, E_b, E_s, mu_max = declare_member(column)
k_l = column.input("k_l", "Long-term share of the load", 1, slider=(0, 1, 0.05), at_least=0, at_most=1, role="share")
warn_of_unusual_materials(column)
h_0 = column.step("h_0", "Effective depth", h - a, "mm")
z_s = column.step("z_s", "Distance between the bars", h - 2 * a, "mm", mistakes={"a was taken off only once": h - a})
A_max = column.step("A_max", "Most steel allowed per face", mu_max * b * h / 2, "mm²")

# Slenderness
pressed = (N > 0, "no compression")
slender = (N > 0) & (l_0 > 0)
buckling = (slender, "slenderness is left out")
e_a = column.step("e_a", "Accidental eccentricity", _accidental(h), "mm", eq=SP, when=buckling)
first_order = cases((l_0 > 0, maximum(abs(M) / N, e_a), "member"), otherwise=(abs(M) / N, "section alone"))
e_0 = column.step("e_0", "Eccentricity", first_order, "mm", when=pressed)
column.warn(
    (N > 0) & (l_0 <= 0) & (e_0 < h / 30),
    "e_0 = {e_0} is below the code's accidental eccentricity, which is applied only when l_0 is given.",
)
phi_l = column.step("phi_l", "Factor for creep", 1 + k_l, eq=SP, when=buckling)
delta_e = column.step("delta_e", "Relative eccentricity", _within_limits(e_0 / h), eq=SP, when=buckling)
concrete = cases(
    (slender, 0.15 / (phi_l * (0.3 + delta_e)) * E_b * (b * h**3 / 12), "cracked and crept"),
    otherwise=(E_b * (b * h**3 / 12), "gross, not used"),
)
D_b = column.step("D_b", "Bending stiffness of the concrete", concrete, "kN·m²", eq=SP, when=pressed)
stiffest = pi**2 * (D_b + 0.7 * E_s * A_max * z_s**2 / 2) / l_0**2
N_cr_max = column.step("N_cr_max", "Critical force with the most steel allowed", stiffest, "kN", when=buckling)
stable = (N <= 0) | (l_0 <= 0) | (N_cr_max > N)
column.require(
    stable,
    "The column buckles: N = {N} is above the critical force, which is only {N_cr_max} even with {A_max} of "
    "steel on each face. Deepen the section or shorten l_0 = {l_0}.",
    l_0,
)
settled = Solver(
    _settled_steel,
    *(b, h, a, R_b, R_s, E_s, N, N * e_0, l_0, D_b),
    equation="trying areas of steel until the A_s that is found equals the one assumed",
    fails="No area of steel carries N = {N} with M = {M}.",
)
# Naming `stable` here makes a sweep of A_s alone check it too.
A_0 = column.step("A_0", "Assumed steel per face", settled["A_s"], "mm²", when=((N > 0) & stable, pressed[1]))
D = column.step(
    "D", "Bending stiffness with the bars", D_b + 0.7 * E_s * A_0 * z_s**2 / 2, "kN·m²", eq=SP, when=buckling
)
N_cr = column.step("N_cr", "Critical force", pi**2 * D / l_0**2, "kN", eq=SP, when=buckling)
magnifier = cases((slender, 1 / (1 - N / N_cr), "slender"), otherwise=(1, "slenderness left out"))
eta = column.step("eta", "Moment magnifier", magnifier, eq=SP, key=True)

# Strength
wrong_arms = {
    "the distance was taken to the far face, not to its bars": e_0 * eta + h / 2,
    "η multiplies e_0 only, not the whole distance": (e_0 + z_s / 2) * eta,
    "e_0 was not multiplied by η": e_0 + z_s / 2,
}
e = column.step(
    "e", "Distance from N to the far bars", e_0 * eta + z_s / 2, "mm", eq=SP, when=pressed, mistakes=wrong_arms
)
xi_R = column.step("xi_R", "Greatest x / h_0 at which the far bars yield", 0.8 / (1 + R_s / E_s / 0.0035), eq=SP)
large = xi_R * R_b * b * h_0 >= N
small = xi_R * R_b * b * h_0 < N
elastic = (N + 2 * R_s * A_0 * xi_R / (1 - xi_R)) / (R_b * b + 2 * R_s * A_0 / (h_0 * (1 - xi_R)))
depth = cases(
    (large, N / (R_b * b), "far bars yield in tension"),
    (R_b * b * h_0 + 2 * R_s * A_0 >= N, elastic, "far bars stay elastic"),
    otherwise=((N - 2 * R_s * A_0) / (R_b * b), "far bars yield in compression"),
)
x = column.step("x", "Depth of the stress block", depth, "mm", eq=SP, when=pressed, key=True)
needed = maximum((N * e - R_b * b * x * (h_0 - x / 2)) / (R_s * z_s), 0)
steel = cases(
    (N <= 0, (abs(M) - N * z_s / 2) / (R_s * z_s), "bending or tension"),
    (large, needed, "large eccentricity"),
    otherwise=(needed, "small eccentricity"),
)
by_depth = {"h_0 was used in place of z_s, the bars' lever arm": (N * e - R_b * b * x * (h_0 - x / 2)) / (R_s * h_0)}
A_s = column.step("A_s", "Steel per face, for strength", steel, "mm²", eq=SP, key=True, mistakes=by_depth)
rising = 0.001 + 0.0015 * minimum(maximum((l_0 / h - 5) / 20, 0), 1)
A_s_min = column.step("A_s_min", "Code minimum per face", rising * b * h_0, "mm²", eq=SP, key=True)
column.step("alpha_s", "Relative steel", R_s * A_s / (R_b * b * h_0), eq="3")
column.step("sigma_top", "Elastic stress at the top", N / (b * h) + M / (b * h**2 / 6), "MPa", eq="2")
column.step("sigma_bot", "Elastic stress at the bottom", N / (b * h) - M / (b * h**2 / 6), "MPa", eq="2")
A_use = column.step("A_use", "Steel to provide per face", maximum(A_s, A_s_min), "mm²")

column.remark(N <= 0, "Bending or tension: the bars carry everything.")
column.remark((N > 0) & large, "Large eccentricity: the far bars yield in tension.")
column.remark(small, "Small eccentricity: the concrete crushes first.")
column.remark(A_s < A_s_min, "Strength needs less than the code minimum, so provide {A_s_min} per face.")
column.verdict(A_s <= A_max, "", "Not enough capacity: {A_s} per face is over the limit of {A_max}.")
column.answer("Each face needs {A_use} of steel.")
column.warn(A_s > A_max, "So much steel will not fit: enlarge the section or use stronger concrete.")
column.warn(R_s > Constant(450, "MPa"), "Bars of R_s = {R_s} may not reach that stress in compression.")
column.warn(
    small & (A_s > 0) & (R_s > Constant(400, "MPa")) & (R_s <= Constant(450, "MPa")),
    "The compressed bars are taken at R_s = {R_s}, but under short-term load the code counts at most 400 MPa in "
    "compression. Repeat with R_s = 400 MPa.",
    redraws=False,
)

# The same section by plane sections. With a shallow block and bars near the faces the two agree within 5 %.
doubtful = (N > 0) & ((x > 0.4 * h_0) | (8 * a > h)) & (A_s <= A_max)
compared = (doubtful, "plane sections are compared only where they may differ by 5 %")
M_eta = column.step("M_eta", "Moment to be carried, with slenderness", N * e_0 * eta, "kN·m", when=compared)
planes = Solver(
    _moment_by_planes,
    *(b, h, a, R_b, R_s, E_s, A_use, N, doubtful),
    equation="plane sections at this N, as in the calculator section-capacity",
)
M_planes = column.step("M_planes", "Moment carried by plane sections", planes["M"], "kN·m", when=compared)
column.warn(
    M_planes < 0.95 * M_eta,
    "By plane sections, {A_use} per face carries {M_planes} at this force, not {M_eta}. The code's rectangular block "
    "stresses a deep compressed zone and its bars more fully than their strains allow. Both methods are in the code; "
    "add steel to satisfy both.",
    redraws=False,
)

# Across the width, where the accidental eccentricity acts alone
thinnest = l_0 * sqrt(Constant(12)) / minimum(b, h)
slenderness = column.step("lambda_max", "Greatest slenderness l_0 / i", thinnest, eq=SP, when=buckling)
column.warn(
    slenderness > 120,
    "The slenderness l_0 / i = {lambda_max} is over the code's limit, which is 120 for a column of a building and "
    "200 for any member. Enlarge the thinner side, or brace the column.",
    redraws=False,
)
narrow = (slender & (b < h), "the column is short, or no thinner across its width")
a_w = minimum(a, b / 3)
e_w = column.step("e_w", "Accidental eccentricity across the width", _accidental(b), "mm", eq=SP, when=narrow)
sideways = 0.15 / (phi_l * (0.3 + _within_limits(e_w / b))) * E_b * (h * b**3 / 12)
D_w = column.step("D_w", "Stiffness of the concrete across the width", sideways, "kN·m²", eq=SP, when=narrow)
critical = pi**2 * (D_w + 0.7 * E_s * A_use * (b - 2 * a_w) ** 2 / 2) / l_0**2
N_cr_w = column.step("N_cr_w", "Critical force across the width", critical, "kN", eq=SP, when=narrow)
across = Solver(
    _settled_steel,
    *(h, b, a_w, R_b, R_s, E_s, N, N * e_w, l_0, D_w),
    equation="the same design across the width, with all bars in the corners",
    fails="No area of steel carries N = {N} across the width b = {b}.",
)
A_s_w = column.step("A_s_w", "Steel per face for bending across the width", across["A_s"], "mm²", when=narrow)
column.warn(
    N_cr_w <= N,
    "The column buckles about its other axis: across the width b = {b} the critical force is only {N_cr_w}, and "
    "N = {N}. Widen it, unless it is braced in that direction so that l_0 = {l_0} does not apply.",
    redraws=False,
)
column.warn(
    (N_cr_w > N) & (A_s_w > 1.001 * A_use),
    "Bending about the other axis governs: across the width b = {b} the column needs {A_s_w} per face, all in the "
    "corners, unless it is braced in that direction so that l_0 = {l_0} does not apply.",
    redraws=False,
)

column.preset("Krakovsky's first combination", R_b=17.55, R_s=365, N=1000, M=300)
column.preset("Krakovsky's second combination", R_b=17.55, R_s=365, N=200, M=219)
column.preset("Slender and heavily loaded (illustrative)", N=3500, M=200, l_0=9000)
offer_classes(column)
warn_of_mixed_concrete(column, R_b, modulus_counts=l_0 > 0)
