"""A rectangular beam with FRP bars by ACI 440.1R-15: bending, shear and the control of cracks."""

from rcwidgets.declare import Constant, Source, cases, maximum, minimum, pi, sqrt
from rcwidgets.topics.gfrp_beams import topic

ACI = Source(
    "ACI 440.1R-15",
    "ACI 440.1R-15, Guide for the design and construction of structural concrete reinforced with fiber-reinforced "
    "polymer (FRP) bars. Its formulas are as others quote them; we have not seen the guide itself.",
)
MPa = Constant(1, "MPa")
eps_cu = Constant(0.003, symbol="eps_cu")
UNCONFIRMED = "not confirmed against the guide"

aci = topic.calculator("aci440-beam", "A beam with FRP bars by ACI 440.1R", ACI)
b = aci.input("b", "Width", 300, "mm", slider=(100, 1000, 10))
d = aci.input("d", "Effective depth", 440, "mm", slider=(100, 1000, 5), role="effective depth")
rho_f = aci.input(
    "rho_f", "Ratio of bars (unless A_f is given)", 0.012, slider=(0.001, 0.04, 0.0005), rare=True, role="bars"
)
A_f = aci.input("A_f", "Area of the tension bars", rho_f * b * d, "mm²", slider=(100, 6000, 10), role="bars")
f_c = aci.input("f_c", "Cylinder strength of concrete", 30, "MPa", slider=(17, 90, 1), symbol="f'_c", role="material")
E_f = aci.input("E_f", "Modulus of the bars", 50000, "MPa", slider=(30000, 160000, 1000))
f_fu = aci.input("f_fu", "Strength of the bars, reduced for exposure", 600, "MPa", slider=(300, 2400, 10))
M_u = aci.input("M_u", "Factored moment", 120, "kN·m", slider=(0, 500, 1), at_least=0)
V_u = aci.input("V_u", "Factored shear force", 80, "kN", slider=(0, 400, 1), at_least=0)
M_s = aci.input("M_s", "Service moment", M_u / 1.4, "kN·m", slider=(0, 400, 1), at_least=0, role=("load", "service"))
M_sus = aci.input(
    "M_sus",
    "Sustained part of the service moment",
    0.6 * M_s,
    "kN·m",
    slider=(0, 400, 1),
    at_least=0,
    rare=True,
    role=("load", "long-term"),
)
A_fv = aci.input("A_fv", "Area of one stirrup's legs (0: none)", 157, "mm²", slider=(0, 600, 1), role="bars")
s = aci.input("s", "Spacing of the stirrups", 150, "mm", slider=(50, 600, 10), role="bars")
d_b = aci.input("d_b", "Diameter of the tension bars", 20, "mm", slider=(6, 40, 1), rare=True, keep_unit=True)
aci.diameter_of["A_f"] = "d_b"
c_c = aci.input("c_c", "Clear cover to the tension bars", 40, "mm", slider=(15, 80, 1), rare=True, role="cover")
evenly = b * pi * d_b**2 / (4 * A_f)
s_b = aci.input("s_b", "Spacing of the tension bars", evenly, "mm", slider=(30, 400, 5), rare=True, role="bars")
w_lim = aci.input(
    "w_lim", "Crack width allowed", 0.7, "mm", slider=(0.4, 0.7, 0.05), rare=True, keep_unit=True, role="other"
)
k_b = aci.input("k_b", "Bond coefficient", 1.4, slider=(0.6, 1.8, 0.05), rare=True)
k_sus = aci.input(
    "k_sus", "Sustained stress allowed, over f_fu (glass: 0.2)", 0.2, slider=(0.2, 0.55, 0.05), at_most=1, rare=True
)
bend = aci.input("bend", "Radius of a stirrup's bend over its diameter", 3, slider=(3, 10, 0.5), rare=True)

aci.require(A_f < b * d, "Bars of A_f = {A_f} do not fit in a section of b = {b} and d = {d}.", A_f)
aci.require(
    M_sus <= M_s, "The sustained moment {M_sus} is a part of the service moment {M_s}, so it cannot exceed it.", M_sus
)
root_f_c = sqrt(f_c / MPa) * MPa

# Bending
rho = aci.step("rho", "Reinforcement ratio", A_f / (b * d))
sloping = 0.85 - 0.05 * (f_c - Constant(28, "MPa")) / Constant(7, "MPa")
beta_1 = aci.step("beta_1", "Depth of the block over that of the zone", minimum(0.85, maximum(0.65, sloping)))
f_e = aci.step("f_e", "Bar stress at the crushing strain of concrete", E_f * eps_cu, "MPa", role="other")
rho_fb = aci.step("rho_fb", "Balanced ratio", 0.85 * beta_1 * f_c / f_fu * f_e / (f_e + f_fu))
crushes = rho > rho_fb
elastic = sqrt(f_e**2 / 4 + 0.85 * beta_1 * f_c * f_e / rho) - f_e / 2
CRUSHING, RUPTURE = ("concrete crushes", "crushing"), ("bars break", "rupture")
f_f = aci.step("f_f", "Bar stress at failure", cases((crushes, elastic, *CRUSHING), otherwise=(f_fu, *RUPTURE)), "MPa")
block = cases((crushes, A_f * f_f / (0.85 * f_c * b), *CRUSHING), otherwise=(beta_1 * d * f_e / (f_e + f_fu), *RUPTURE))
safe = "where the bars break, the guide takes the balanced block, which is on the safe side"
a = aci.step("a", "Depth of the stress block", block, "mm", note=safe, role="other")
M_n = aci.step("M_n", "Nominal moment", A_f * f_f * (d - a / 2), "kN·m", key=True)
phi = aci.step(
    "phi",
    "Strength reduction factor in bending",
    minimum(0.65, maximum(0.55, 0.3 + 0.25 * rho / rho_fb)),
    role="factor",
)
aci.verify("bending", "Bending", M_u <= phi * M_n, key=True, advice="Deepen the beam, or add bars.")
least = maximum(0.41 * root_f_c, Constant(2.3, "MPa")) / f_fu * b * d
breaks = (~crushes, "the concrete crushes first")
A_min = aci.step("A_min", "Least area of bars that break", least, "mm²", when=breaks, role="bars")
aci.verify("least_bars", "Least area of bars", A_min <= A_f, when=breaks, advice="Add bars.")

# Shear
E_c = aci.step("E_c", "Modulus of concrete", 4700 * root_f_c, "MPa")
n_f = aci.step("n_f", "Ratio of the moduli", E_f / E_c)
k = aci.step("k", "Depth of the cracked elastic zone over d", sqrt(2 * rho * n_f + (rho * n_f) ** 2) - rho * n_f)
whole_depth = {"the whole depth d was taken, as for steel bars, and not the zone k·d": 0.4 * root_f_c * b * d}
V_c = aci.step(
    "V_c", "Shear that the concrete carries", 0.4 * root_f_c * b * k * d, "kN", key=True, mistakes=whole_depth
)
in_a_stirrup = minimum(0.004 * E_f, (0.05 * bend + 0.3) * f_fu, f_fu)
f_fv = aci.step("f_fv", "Stress allowed in stirrups of the same FRP", in_a_stirrup, "MPa", note=UNCONFIRMED)
V_f = aci.step("V_f", "Shear that the stirrups carry", A_fv * f_fv * d / s, "kN")
V_n = aci.step("V_n", "Nominal shear strength", V_c + V_f, "kN")
phi_v = Constant(0.75, symbol="phi_v")
aci.verify("shear", "Shear", V_u <= phi_v * V_n, key=True, advice="Add stirrups, or enlarge the section.")
stirrups = (A_fv > 0, "there are no stirrups")
aci.verify("stirrup_spacing", "Spacing of the stirrups", s <= minimum(d / 2, Constant(600, "mm")), when=stirrups)
aci.remark(
    (V_u > phi_v * V_c / 2) & (A_fv * f_fv < Constant(0.35, "MPa") * b * s),
    "V_u = {V_u} is over half of what the concrete may carry. A beam then needs at least the least stirrups, "
    "A_fv = 0.35 MPa·b·s/f_fv; a slab does not.",
)

# In service
z = aci.step("z", "Lever arm of the cracked elastic section", d * (1 - k / 3), "mm")
f_fs = aci.step("f_fs", "Bar stress in service", M_s / (A_f * z), "MPa")
d_c = aci.step("d_c", "Tension face to centre of bars", c_c + d_b / 2, "mm", role="cover")
beta = aci.step("beta", "Strain at the face over that at the bars", 1 + d_c / (d * (1 - k)))
frosch = 2 * f_fs / E_f * beta * k_b * sqrt(d_c**2 + (s_b / 2) ** 2)
earlier = "Frosch's formula, from the guide of 2006; that of 2015 limits the spacing and the cover in its place"
aci.step("w", "Crack width", frosch, "mm", key=True, keep_unit=True, note=earlier)
loaded = (M_s > 0, "there is no service moment")
l_w = aci.step(
    "l_w", "Length that stretches by the allowed width", E_f * w_lim / (f_fs * k_b), "mm", when=loaded, role="other"
)
widest = minimum(1.15 * l_w - 2.5 * c_c, 0.92 * l_w)
s_max = aci.step("s_max", "Widest spacing of the bars", widest, "mm", when=loaded, note=UNCONFIRMED, role="bars")
MORE_BARS = "Add bars, so that their stress falls."
aci.verify("crack_spacing", "Cracks: spacing of the bars", s_b <= s_max, when=loaded, advice=MORE_BARS)
aci.verify("crack_cover", "Cracks: depth of cover", d_c <= l_w / (2 * beta), when=loaded, advice=MORE_BARS)
f_sus = aci.step("f_sus", "Bar stress under the sustained moment", M_sus / (A_f * z), "MPa")
aci.verify("creep_rupture", "Creep rupture of the bars", f_sus <= k_sus * f_fu, advice=MORE_BARS)

aci.remark(crushes, "The concrete crushes while the bars are at {f_f}.")
aci.remark(~crushes, "The bars break before the concrete crushes, so the failure is sudden.")
aci.warn(
    (E_f < Constant(25000, "MPa")) | (E_f > Constant(200000, "MPa")),
    "E_f = {E_f} is not that of usual FRP bars, which have 35 000 to 160 000 MPa.",
)
aci.warn(
    (f_c < Constant(17, "MPa")) | (f_c > Constant(100, "MPa")),
    "f_c = {f_c} is outside the 17 to 100 MPa that these formulas are used for.",
)
aci.warn(f_fu < Constant(200, "MPa"), "f_fu = {f_fu} is far below the strength of usual FRP bars.", about=[f_fu])
aci.warn(
    s_b < d_b + Constant(25, "mm"),
    "Bars of {d_b} at {s_b} leave less than 25 mm between them. Use thicker bars, or two layers.",
    about=[s_b],
)
aci.warn(rho > 0.08, "rho = {rho} is far more than a beam can hold. A ratio of 1 % is written as 0.01.")
aci.answer("The beam meets every check: {bending:%} used in bending and {shear:%} in shear. Deflection is not checked.")
aci.preset("A beam whose bars break", A_f="3Ø16", M_u=45, V_u=40)
aci.preset("A slab strip without stirrups", b=1000, d=170, A_f="Ø12/100", A_fv=0, c_c=25, M_u=30, V_u=35)
