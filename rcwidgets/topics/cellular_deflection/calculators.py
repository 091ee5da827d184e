"""Curvature and deflection after cracking by Makarichev and Mileikovskaya (1963), section 16, with its errata."""

from rcwidgets.declare import Constant, Expr, cases, maximum, minimum, ratio
from rcwidgets.parts.cellular import BENDING_OVER_CUBE, KGF_CM2, TENSILE_OVER_CUBE
from rcwidgets.topics.cellular_deflection import topic

# The slabs' own values were in lost figures. The modulus is the mean of table 6.
OVER_CUBE_STRENGTH = {"E_b": 480, "R_u": BENDING_OVER_CUBE, "R_t": TENSILE_OVER_CUBE}

slab = topic.calculator("cellular-deflection", "Deflection of a cracked cellular concrete slab")
q = slab.input("q", "Load, own weight included", 4.3, "kPa", slider=(0.5, 10, 0.1), role=("load", "service"))
span = slab.input("l", "Span", 5900, "mm", slider=(2000, 7000, 50))
h_0 = slab.input("h_0", "Effective depth", 220, "mm", slider=(120, 320, 1), tested=(170, 235))
b = slab.input("b", "Width of slab or web", 1490, "mm", slider=(200, 1600, 10))
A_s = slab.input("A_s", "Area of bottom bars", 1240, "mm²", slider=(200, 3000, 10))
A_sc = slab.input("A_sc", "Area of top bars", 340, "mm²", slider=(0, 1000, 10), at_least=0)
E_b = slab.input("E_b", "Modulus of concrete", 2350, "MPa", slider=(1000, 5000, 50), tested=(1370, 4910))
surface = slab.choice("surface", "Bar surface", ["ribbed", "plain"], role="bars")
b_o = slab.input("b_o", "Flange width less web", 0, "mm", slider=(0, 1300, 10), at_least=0)
h_f = slab.input("h_f", "Flange depth, or 2 × depth of top bars", 50, "mm", slider=(30, 110, 5))
R_u = slab.input("R_u", "Compressive strength in bending", 3.4, "MPa", slider=(1.5, 7, 0.1), rare=True)
R_t = slab.input("R_t", "Tensile strength", 0.4, "MPa", slider=(0.1, 1, 0.01), rare=True)
a = slab.input("a", "From underside to bottom bars", 25, "mm", slider=(15, 45, 1), rare=True)
E_s = slab.input("E_s", "Modulus of steel", 206000, "MPa", slider=(180000, 220000, 1000), rare=True)
R_s = slab.input("R_s", "Yield strength of bars", 320, "MPa", slider=(200, 600, 5), rare=True)
slab.require(h_f < h_0, "The flange depth h_f = {h_f} must be less than the effective depth {h_0}.", h_f)
slab.require(span > h_0, "The span l = {l} must exceed the effective depth {h_0}.", span)
slab.require(A_sc < (b + b_o) * h_f, "Top bars of {A_sc} do not fit in the top {h_f} of the section.", A_sc)

other_spans = {
    "q·l²/2 is for a cantilever": q * (b + b_o) * span**2 / 2,
    "q·l²/12 is for the fixed ends of a span": q * (b + b_o) * span**2 / 12,
}
M = slab.step("M", "Moment at midspan", q * (b + b_o) * span**2 / 8, "kN·m", mistakes=other_spans)
h = slab.step("h", "Full depth", h_0 + a, "mm")
gamma_1 = slab.step("gamma_1", "Flange factor in the cracking moment", 2 * (b_o * h_f / (b * h)), eq="33")
M_crc = slab.step("M_crc", "Cracking moment without bars", (0.292 + 0.075 * gamma_1) * b * h**2 * R_t, "kN·m", eq="32")
n = slab.step("n", "Modular ratio", E_s / E_b)
mu_n = slab.step("mu_n", "Steel ratio times modular ratio", A_s / (b * h_0) * n, eq="35", symbol="μn")
L = slab.step("L", "Relative moment", M / (b * h_0**2 * R_u))
xi = slab.step("xi", "Depth of the compression zone over h_0", 1 / (0.9 + (0.5 + L) / mu_n), eq="34")
slab.require(xi < 1, "A_s = {A_s} is too much steel for this method: it puts the neutral axis below the bars.", A_s)
gamma_c = slab.step(
    "gamma_c", "Area of flange and top bars over b·h_0", (b_o * h_f + n * A_sc) / (b * h_0), eq="28", symbol="gamma'"
)
Z_1 = slab.step("Z_1", "Lever arm", h_0 * (1 - (h_f / h_0 * gamma_c + xi**2) / (2 * (gamma_c + xi))), "mm", eq="29")
sigma_s = slab.step("sigma_s", "Steel stress at a crack", M / (A_s * Z_1), "MPa", eq="7")
k_psi = slab.step("k_psi", "Factor for the bar surface", surface.pick({"ribbed": 0.5, "plain": 0.4}))

psi_b = Constant(0.7, symbol="psi_b")
nu = Constant(0.5, symbol="nu")
nu_long = Constant(0.26, symbol="nu_long")


def curvature(psi_s: Expr, nu: Expr, lever_arm: Expr, zone: Expr) -> Expr:
    """`zone` is the compressed area over b·h_0."""
    return M / (lever_arm * h_0) * (psi_s / (E_s * A_s) + psi_b / (zone * b * h_0 * E_b * nu))


def declare_term(suffix: str, term: str, factor: Expr | float, nu: Expr) -> tuple[Expr, Expr]:
    """psi_s and the deflection."""
    stiffening = 1 - factor * minimum(M_crc / M, 1)
    psi_s = slab.step(f"psi_s{suffix}", f"Mean over peak steel strain, {term}", stiffening, eq="30")
    bent = curvature(psi_s, nu, Z_1, gamma_c + xi)
    note = "ψ_b is the concrete's mean over peak strain, and ν the elastic share of that strain"
    kappa = slab.step(f"kappa{suffix}", f"Curvature, {term}", bent, "1/m", eq="27", note=note)
    return psi_s, slab.step(
        f"f{suffix}", f"Deflection, {term}", kappa * ratio(5, 48) * span**2, "mm", eq="25", key=True
    )


psi_s, f = declare_term("", "short-term", k_psi, nu)
psi_s_long, f_long = declare_term("_long", "long-term", 0.4, nu_long)
slab.step("theta", "Long-term over short-term deflection", f_long / f, key=True)
f_lim = slab.step("f_lim", "Allowed deflection", span / 200, "mm", key=True)

# The book finds the zone of a T from its web alone and then adds the whole flange, so removing concrete can stiffen a
# slab. Its (34) reads n·A_s·(1 − 0.9ξ) = 0.5·(area of the zone) + ξ·M/(h_0·R_u); we put the T's true area into that.
flanged = (b_o > 0, "there is no flange")
in_flange = mu_n / (0.9 * mu_n + 0.5 * ((b + b_o) / b) + L)
in_web = (mu_n - 0.5 * (b_o * h_f / (b * h_0))) / (0.9 * mu_n + 0.5 + L)
zone = cases((in_flange * h_0 <= h_f, in_flange, "zone within the flange"), otherwise=(in_web, "zone reaches the web"))
xi_T = slab.step("xi_T", "Depth of the zone over h_0, true T shape", zone, when=flanged)
t_f = slab.step("t_f", "Compressed depth of the flange", minimum(xi_T * h_0, h_f), "mm", when=flanged)
A_T = slab.step("A_T", "Compressed area, true T shape", b * xi_T * h_0 + b_o * t_f + n * A_sc, "mm²", when=flanged)
arm = h_0 - (b * (xi_T * h_0) ** 2 + b_o * t_f**2 + n * A_sc * h_f) / (2 * A_T)
Z_T = slab.step("Z_T", "Lever arm, true T shape", arm, "mm", when=flanged)
short_sag = curvature(psi_s, nu, Z_T, A_T / (b * h_0)) * ratio(5, 48) * span**2
slab.step("f_T", "Short-term deflection, true T shape", short_sag, "mm", when=flanged)
long_sag = curvature(psi_s_long, nu_long, Z_T, A_T / (b * h_0)) * ratio(5, 48) * span**2
f_long_T = slab.step("f_long_T", "Long-term deflection, true T shape", long_sag, "mm", when=flanged)

stiff_as_t = (b_o <= 0) | (f_long_T <= f_lim)
slab.verdict((f_long <= f_lim) & stiff_as_t, "The long-term deflection is within span/200.", "")
slab.verdict(f_long <= f_lim, "", "Too flexible: the long-term deflection {f_long} exceeds span/200 = {f_lim}.")
slab.verdict(
    stiff_as_t | (f_long > f_lim),
    "",
    "Too flexible: with the true T shape the long-term deflection is {f_long_T}, which exceeds span/200 = {f_lim}.",
)
slab.warn(
    M_crc > M,
    "The method is for cracked slabs, and M = {M} is below the cracking moment {M_crc}. Expect less deflection.",
)
slab.warn(sigma_s > R_s, "The bars yield ({sigma_s} against {R_s}), so these deflections no longer apply.")
flange_force = R_u * b_o * h_f + R_s * A_sc
crushing_moment = 0.35 * R_u * b * h_0**2 + flange_force * (h_0 - h_f / 2)
slab.warn(crushing_moment < M, "The concrete crushes under M = {M}, so these deflections no longer apply.")
# At failure the lever arm is shorter than Z_1, so a slab can break while sigma_s is still below R_s.
web_force = minimum(maximum(R_s * A_s - flange_force, 0), 0.45 * R_u * b * h_0)
capacity = web_force * (h_0 - web_force / (2 * R_u * b)) + minimum(flange_force, R_s * A_s) * (h_0 - h_f / 2)
slab.warn(
    (capacity < M) & (sigma_s <= R_s) & (crushing_moment >= M),
    "M = {M} reaches the bending capacity of the slab, so these deflections no longer apply.",
    redraws=False,
)
slab.warn(R_u > E_b / 100, "R_u = {R_u} is too high for a concrete with E_b = {E_b}. Check both units.")
slab.warn(
    (R_u <= E_b / 100) & ((E_b > 1030 * R_u) | (E_b < 455 * R_u)),
    "The book's concretes with E_b = {E_b} were not near a strength of R_u = {R_u}. The strengths R_u and R_t do not "
    "follow the modulus by themselves, so set them too.",
    redraws=False,
)
slab.warn(xi > 0.55, "The compression zone is too deep for the formula that finds it: ξ = {xi} is above 0.55.")
slab.warn(b_o > 0, "The book finds the compression zone for rectangles only, and none of its tests checks a T.")
slab.warn(
    f_long_T > f_long,
    "The book's method gives too small a deflection for this T, {f_long}, because it adds the whole flange to a zone "
    "found for the web alone. With the true shape of the zone it is {f_long_T}.",
    redraws=False,
)
slab.warn(
    (b_o > 0) & (xi * h_0 < h_f),
    "The zone is shallower than the flange, h_f = {h_f}, yet the book's method counts all of the flange as compressed.",
)
slab.warn(
    (A_sc > 0) & (xi * h_0 < h_f / 2),
    "The top bars lie at half of h_f = {h_f}, which is below the compression zone, yet they are counted as compressed.",
    redraws=False,
)
slab.warn(
    (E_s < Constant(150000, "MPa")) | (E_s > Constant(250000, "MPa")), "E_s = {E_s} is not the modulus of a steel."
)
slab.answer("The slab sags {f} at once and {f_long} in the long term; {f_lim} is allowed.")

slab.preset("GKP-92", q=4.31, h_0=225, b=1470, A_s=1237, A_sc=236, surface="plain", E_b=1880, R_u=2.75, R_t=0.31)
slab.preset("GKP-220-2, a thinner slab", q=3.68, h_0=175, b=1450, A_s=1131, A_sc=339, surface="plain", R_s=588)
slab.preset("A ribbed slab (illustrative)", q=3, h_0=235, b=500, b_o=990, h_f=80, A_s=900, A_sc=0)
for cube in (35, 50, 75):
    concrete = {name: round(share * cube * KGF_CM2, 2) for name, share in OVER_CUBE_STRENGTH.items()}
    slab.preset(f"{cube} kgf/cm² ({cube * KGF_CM2:.1f} MPa)", "Cube strength", **concrete)
