"""The concrete of Alimov's (2021) finite-element model, section 4.3."""

from rcwidgets.parts.beam_strength import (
    eps_b2,
)
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.shared import (
    SECTION,
    eps_b0,
    warn_far,
)

smeared = topic.calculator("smeared-crack-concrete", "Concrete parameters for a smeared-crack model")
R_b = smeared.input("R_b", "Prism strength", 27.47, "MPa", slider=(10, 60, 0.01), role="material")
R_bt = smeared.input("R_bt", "Tensile strength", 1, "MPa", slider=(0.5, 3, 0.05), role="material")
h = smeared.input("h", "Size of a finite element", 10, "mm", slider=(5, 100, 1))
k = smeared.input("k", "Last tensile strain over that at the peak", 3, slider=(2, 10, 0.1), at_least=2)
E_b_red = smeared.step("E_b_red", "Reduced modulus", 4 * R_b / (3 * eps_b0), "MPa", eq=SECTION, key=True)
crushing = 2 * (eps_b2 - eps_b0) * h * R_b / 3
smeared.step("G_s", "Fracture energy in compression", crushing, "N/mm", eq=SECTION, key=True)
eps_bt0 = smeared.step("eps_bt0", "Strain at the tensile strength", R_bt / E_b_red, eq=SECTION)
eps_btu = smeared.step("eps_btu", "Strain that ends all tension", k * eps_bt0, key=True)
smeared.step("G_f", "Fracture energy in tension", eps_btu * h * R_bt / 2, "N/mm", eq=SECTION, key=True)
warn_far(smeared, R_b, 10, 60, "27.47 MPa")
warn_far(smeared, R_bt, 0.5, 3, "1 MPa")
warn_far(smeared, h, 1, 100, "10 mm")
warn_far(smeared, k, 2, 10, "2 to 4")
smeared.answer("Give the program the fracture energies {G_f} in tension and {G_s} in compression.")
