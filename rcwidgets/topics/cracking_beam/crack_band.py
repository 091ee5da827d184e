"""The crack band that the concrete of the finite elements rests on."""

from rcwidgets.topics.cracking_beam import topic
from rcwidgets.topics.cracking_beam.concrete import declare_concrete

band = topic.calculator("crack-band", "The softening law of a finite element")
l_e = band.input("l_e", "Size of a finite element", 50, "mm", slider=(5, 300, 5))
_, R_bt, E_b, G_f = declare_concrete(band, folded=False)
eps_cr = band.step("eps_cr", "Strain at cracking", R_bt / E_b, eq="1")
w_u = band.step("w_u", "Opening at which the crack is free of stress", 2 * G_f / R_bt, "mm", eq="2", keep_unit=True)
l_max = band.step("l_max", "Largest element that can soften", 2 * E_b * G_f / R_bt**2, "mm", eq="5", key=True)
band.require(
    l_e < l_max,
    "An element of l_e = {l_e} stores more energy than its crack can use up. It must be below {l_max}.",
    l_e,
)
eps_u = band.step("eps_u", "Strain at which the element is free of stress", w_u / l_e, eq="3", key=True)
band.step("E_t", "Steepness of the falling branch", R_bt / (eps_u - eps_cr), "MPa", eq="4", key=True)
band.answer("An element of {l_e} is free of stress at a strain of {eps_u}.")
