"""A beam whose compression zone is made of mesh-confined concrete."""

from rcwidgets.declare import Constant, Solver, minimum
from rcwidgets.topics.confined_concrete import curve_steps, sections, topic
from rcwidgets.topics.confined_concrete.curve_steps import NO_PRESSURE, PSI_B

beam = topic.calculator("confined-beam", "A beam with meshes in its compression zone", slow=True)
materials = curve_steps.declare_materials(beam, "R_sxy", 0.01, rare=True)
R_b, E_b, mu_xy, _, eps_b0, eps_bu = materials
b = beam.input("b", "Width", 150, "mm", slider=(100, 400, 5))
h = beam.input("h", "Height", 200, "mm", slider=(150, 600, 1))
h_0 = beam.input("h_0", "Depth of the tension bars", 158, "mm", slider=(100, 560, 1))
A_s = beam.input("A_s", "Area of the tension bars", 1240, "mm²", slider=(200, 4000, 1))
R_s = beam.input("R_s", "Yield strength of the bars", 411, "MPa", slider=(240, 600, 1))
c_top = beam.input("c_top", "Cover above the meshes", 17, "mm", slider=(5, 50, 1), role="cover")
c_sides = beam.input("c_sides", "Both side covers together", 30, "mm", slider=(10, 90, 1), role="cover")
E_s = beam.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
eps_su = beam.input(
    "eps_su", "Limit strain of the bars", 0.025, slider=(0.01, 0.1, 0.005), at_most=0.3, rare=True, role="material"
)
level = beam.input(
    "level",
    "Share of the capacity for comparing stiffness",
    0.9,
    slider=(0.3, 0.98, 0.01),
    at_most=0.99,
    rare=True,
    role="share",
)
beam.require(h_0 < h, "The bars at h_0 = {h_0} lie outside the height h = {h}.", h_0)
beam.require(c_top < h_0, "The cover c_top = {c_top} leaves no core above the bars at h_0 = {h_0}.", c_top)
beam.require(c_sides < b, "The side covers c_sides = {c_sides} leave no core in the width b = {b}.", c_sides)
beam.require(A_s < 0.2 * b * h, "A_s = {A_s} is over a fifth of the section, and cannot fit in one layer.", A_s)
beam.require(eps_su > R_s / E_s, "Bars of R_s = {R_s} and E_s = {E_s} do not yield before eps_su = {eps_su}.", eps_su)
beam.require(E_b * eps_b0 >= R_b, "E_b = {E_b} is too low to reach R_b = {R_b} by eps_b0 = {eps_b0}.", E_b)
beam.warn(A_s < 0.001 * b * h_0, "A_s = {A_s} is under 0.1 % of b·h_0: the beam would fail as it cracks.")
beam.warn(h_0 < h / 2, "h_0 = {h_0} puts the bars in the upper half. It is measured from the compressed face.")
beam.warn(E_s > Constant(250000, "MPa"), "E_s = {E_s} is stiffer than any steel.")

psi_b = Constant(PSI_B["rectangular"], symbol="psi_b")
R_b3, m, exists = curve_steps.declare_strength(beam, materials, psi_b, key=False)
beam.require(exists, NO_PRESSURE, mu_xy)
curve = curve_steps.declare_curve(beam, materials, R_b3, m, key=False)
beam.warn(
    curve.fall > 0.005,
    "The beam's gains in moment and stiffness then come partly from the overshoot, and not from the meshes.",
    redraws=False,
)

# The arguments of `plain_section` and of `meshed_section`
PLAIN = (b, h, h_0, A_s, R_s, E_s, eps_su, R_b, E_b, eps_b0, eps_bu)
MESHED = (*PLAIN, c_sides, c_top, *curve.law)
fails = "The section finds no equilibrium in bending with A_s = {A_s} and mu_xy = {mu_xy}."
top = "the greatest moment with N = 0 until the top face crushes"
end = "N = 0 with the {} or the bars at their limit strain"
solved = Solver(sections.plain_peak, *PLAIN, equation=top, fails=fails)
M_0 = beam.step("M_0", "Capacity without meshes", solved["M"], "kN·m", key=True)
solved = Solver(sections.meshed_peak, *MESHED, equation=top, fails=fails)
M_sp = beam.step("M_sp", "Capacity before the cover spalls", solved["M"], "kN·m", key=True)
beam.step("gain", "Gain in moment", M_sp / M_0 - 1, "%", key=True, symbol="ΔM")
solved = Solver(sections.spalling_peak, M_sp, eps_bu, *MESHED, equation="the greatest moment with N = 0", fails=fails)
beam.step("M_max", "Greatest moment, spalling included", solved["M"], "kN·m", key=True)
solved = Solver(sections.plain_end, *PLAIN, equation=end.format("concrete"), fails=fails)
kappa_u0 = beam.step("kappa_u0", "Curvature at failure without meshes", solved["kappa"], "1/m", eq="11")
solved = Solver(sections.meshed_end, *MESHED, equation=end.format("core"), fails=fails)
kappa_u = beam.step("kappa_u", "Curvature at failure with meshes", solved["kappa"], "1/m", eq="11")
beam.step("M_end", "Moment at failure with meshes", solved["M"], "kN·m")
beam.step("ductility", "Curvature at failure, meshed beam over plain", kappa_u / kappa_u0, key=True, symbol="k_κ")
M = beam.step("M", "Moment for comparing stiffness", level * minimum(M_0, M_sp), "kN·m")
solved = Solver(sections.plain_loaded, M, *PLAIN, equation="equilibrium under M", fails=fails)
kappa_0 = beam.step("kappa_0", "Curvature under M without meshes", solved["kappa"], "1/m", eq="11")
solved = Solver(sections.meshed_loaded, M, *MESHED, equation="equilibrium under M", fails=fails)
kappa = beam.step("kappa", "Curvature under M with meshes", solved["kappa"], "1/m", eq="11")
beam.step("stiffening", "Fall in curvature under M", 1 - kappa / kappa_0, "%", key=True, symbol="Δκ")
beam.answer("With meshes the beam carries {M_sp} in place of {M_0}, and bends {ductility} times as far.")

first = {"A_s": 733, "R_s": 439}
second = {"R_b": 30.1, "E_b": 31400, "A_s": 943, "R_s": 437}
beam.preset("Beam I-1", **first, h=198, h_0=165, c_top=14)
beam.preset("Beam I-2", **first, h=199, h_0=166, c_top=15, mu_xy=0.05)
beam.preset("Beam II-1", **second, h=198, h_0=160, c_top=14)
beam.preset("Beam II-2", **second, h_0=162, c_top=16, mu_xy=0.05)
beam.preset("Beam III-1", R_b=28.6)
beam.preset("Beam III-2", R_b=28.6, h=201, h_0=159, c_top=18, mu_xy=0.05)
