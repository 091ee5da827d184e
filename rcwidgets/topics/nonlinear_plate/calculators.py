"""The plate of Alimov (2021), section 4.2: hinged along two opposite edges, under a uniform load."""

from rcwidgets.declare import Constant, Solver, floor
from rcwidgets.mechanics import concrete_curves as table
from rcwidgets.parts.concrete_curves import warn_if_overstretched
from rcwidgets.topics.nonlinear_plate import loading, topic

plate = topic.calculator("nonlinear-plate", "Deflection of a plate of nonlinear material", slow=True)
law = plate.choice("law", "Law of the material", loading.LAWS, "Gerstner", role="material")
q = plate.input("q", "Uniform load", 350, "kPa", slider=(5, 800, 5), at_least=1e-6, live=True)
L = plate.input("L", "Span", 2000, "mm", slider=(1000, 6000, 50), live=True)
h = plate.input("h", "Thickness", 200, "mm", slider=(80, 400, 5), live=True)
R = plate.input("R", "Strength of the material", table.STRENGTH, "MPa", slider=(10, 60, 0.5), live=True)
eps_R = plate.input(
    "eps_R",
    "Strain at the peak stress",
    table.PEAK_STRAIN,
    slider=(0.0015, 0.003, 0.00005),
    at_most=0.1,
    live=True,
    role="material",
)
nu = plate.input("nu", "Poisson's ratio", 0.2, slider=(0, 0.5, 0.05), at_least=0, at_most=0.5, role="material")
aspect = plate.input("aspect", "Width over span", 1, slider=(0.25, 3, 0.25), at_least=0.2, at_most=4, role="size")
cells = plate.input(
    "cells", "Grid cells each way", 16, slider=(4, 32, 2), integer=True, at_least=4, at_most=64, rare=True, role="other"
)
plate.require(cells / 2 <= floor(cells / 2), "cells = {cells} must be even, to put a node at the centre.", cells)
plate.require(h < L, "A plate's thickness, h = {h}, must be less than its span, L = {L}.", h)
plate.warn(h > L / 5, "At h = {h} on a span of {L} this is no thin plate: shear adds to the deflection.")
plate.warn(cells < 8, "With only {cells} cells each way, the deflection is a few per cent too large.")
warn_if_overstretched(plate, R, eps_R)

modulus = Constant(table.E_0, "MPa") * (R / Constant(table.STRENGTH, "MPa")) * (table.PEAK_STRAIN / eps_R)
E_0 = plate.step("E_0", "Initial modulus", modulus, "MPa")
D = plate.step("D", "Elastic stiffness per unit width", E_0 * h**3 / (12 * (1 - nu**2)), "kN·m", eq="4.7")
sigma_el = plate.step("sigma_el", "Elastic stress at the face of a wide plate", 6 * (q * L**2 / 8) / h**2, "MPa")
plate.step("w_strip", "Elastic deflection of a wide plate", 5 * q * L**4 / (384 * D), "mm", keep_unit=True)
series = Solver(loading.levy, nu, aspect, equation="the elastic plate with two free edges, by Lévy's series")
k_w = plate.step("k_w", "Elastic deflection factor", series["centre"], eq="4.11")
w_el = plate.step("w_el", "Elastic deflection at the centre", k_w * q * L**4 / D, "mm", key=True, keep_unit=True)

path = Solver(
    loading.respond,
    q,
    *(law, nu, aspect, cells, L, h, R, eps_R),
    equation="equilibrium by finite differences, in 20 steps of load with interpolation between them",
)
q_u = plate.step("q_u", "Failure load of the worst section", path["q_u"], "kPa", key=True)
plate.verdict(q <= q_u, "", "Not enough capacity: q = {q} exceeds the {q_u} that the worst section can carry.")
plate.warn(q > q_u, "Above {q_u} the plate has no deflection to report; w_el ignores its strength.")
carried = (q <= q_u, "the load is beyond the plate's capacity")
w = plate.step("w", "Deflection at the centre", path["centre"], "mm", eq="4.6", key=True, when=carried, keep_unit=True)
plate.step("w_edge", "Deflection at the free edge", path["edge"], "mm", eq="4.6", when=carried, keep_unit=True)
plate.step("eps_i", "Greatest strain intensity", path["eps"], eq="4.9", when=carried)
sigma_i = plate.step(
    "sigma_i", "Stress intensity at the greatest strain", path["sigma"], "MPa", eq="4.10", key=True, when=carried
)
k_nl = plate.step("k_nl", "Deflection over the elastic one", w / w_el, key=True, when=carried, role="other")
plate.warn(carried[0] & (sigma_i > 1.05 * R), "This law has no peak: sigma_i = {sigma_i} has passed R = {R}.")
plate.warn(carried[0] & (w > h / 2), "w = {w} is over half the thickness, too much for small-deflection theory.")
plate.warn(
    carried[0] & law.is_("Bulfinger", "exponential-1") & (k_nl < 0.95),
    "The curve of the law '{law}' starts vertically, so under this light load the plate sags only {k_nl} of the "
    "elastic value. No real material is so stiff.",
    redraws=False,
)
plate.remark(
    sigma_el > R / 10,
    "This material never cracks. Plain concrete would crack at about a tenth of R = {R}; the elastic stress is "
    "{sigma_el}.",
)
plate.answer("The plate sags {w}, which is {k_nl} times the elastic value. It fails at {q_u}.")

plate.preset("The thesis's plate", L=2000, h=200)
plate.preset("The same with ν = 0.5, an incompressible material", nu=0.5)
plate.preset("A narrow plank (illustrative)", L=3000, h=150, aspect=0.25, q=80)
