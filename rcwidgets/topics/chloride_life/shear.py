"""The shear strength of an attacked section by three theories of strength (Alimov, 2021, section 5.2)."""

from rcwidgets.declare import maximum, minimum
from rcwidgets.parts.beam_strength import concrete_shear, declare_crack_projection
from rcwidgets.topics.chloride_life import topic

shear = topic.calculator("chloride-shear", "Shear strength of an attacked beam by three theories")
b = shear.input("b", "Width of the beam", 120, "mm", slider=(80, 600, 5))
h = shear.input("h", "Height of the beam", 140, "mm", slider=(80, 1000, 5))
c = shear.input("c", "Horizontal length of the inclined crack", 70, "mm", slider=(20, 1000, 5))
R_bt = shear.input("R_bt", "Tensile strength of concrete", 1, "MPa", slider=(0.5, 3, 0.05))
R_sh = shear.input("R_sh", "Shear strength of concrete", 2, "MPa", slider=(1, 6, 0.1))
gamma = shear.input("gamma", "Coefficient of friction", 0.5, slider=(0, 1.5, 0.05), at_least=0, role="material")
a_1 = shear.input("a_1", "Depth of attack at the top", 14, "mm", slider=(0, 100, 0.5), at_least=0, role="load")
a_2 = shear.input("a_2", "Depth of attack at the bottom", 14, "mm", slider=(0, 100, 0.5), at_least=0, role="load")
a_3 = shear.input("a_3", "Depth of attack at each side", 14, "mm", slider=(0, 100, 0.5), at_least=0, role="load")
k = shear.input(
    "k_chem", "Share of strength left behind the front", 0.85, slider=(0.1, 1, 0.01), at_most=1, role=("load", "share")
)
a_s = shear.input("a_s", "Bottom face to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
shear.require(a_s < h, "The bars at a_s = {a_s} lie outside a beam of h = {h}.", a_s)

weakened = b * h - maximum(b - 2 * a_3, 0) * maximum(h - a_1 - a_2, 0)
A_1 = shear.step("A_1", "Weakened area of the section", weakened, "mm²", eq="5.11")
D_Q = shear.step("D_Q", "Share left of the shear strength", 1 - A_1 / (b * h) * (1 - k), eq="5.11")
phi = shear.step("phi", "Factor for the slope of the crack", 1 + c**2 / h**2, eq="5.11")
Q_b1 = shear.step(
    "Q_b1", "Shear that tears the concrete apart", phi * R_bt * b * h**2 / c * D_Q, "kN", eq="5.11", key=True
)
Q_b3 = shear.step("Q_b3", "Shear that makes it slide", phi * R_sh * b * h * D_Q, "kN", eq="5.12", key=True)
coulomb = phi * R_sh * b * h / (1 + gamma * c / h) * D_Q
Q_b4 = shear.step("Q_b4", "Shear that makes it slide, helped by tension", coulomb, "kN", eq="5.13", key=True)
h_0 = shear.step("h_0", "Effective depth", h - a_s, "mm")
by_code = concrete_shear(R_bt, b, h_0, declare_crack_projection(shear, c, h_0)) * D_Q
Q_b = shear.step("Q_b", "Shear strength by the code's formula", by_code, "kN", eq="SP 63.13330", key=True)

shear.warn(
    minimum(Q_b1, Q_b3, Q_b4) > 1.25 * Q_b,
    "All three theories are unsafe here: they let the whole inclined plane fail at once, but a long crack grows "
    "bit by bit. Use the code's Q_b = {Q_b}.",
)
shear.warn((2 * a_3 > b) | (a_1 + a_2 > h), "The fronts have met: no sound core is left.")
shear.warn((R_sh < R_bt) | (R_sh > 4 * R_bt), "R_sh = {R_sh} is far from twice R_bt = {R_bt}, which the thesis takes.")
shear.answer("The attack leaves {D_Q:%} of the shear strength: {Q_b} by the code's formula.")
shear.preset("A steep crack, all four faces attacked (illustrative)")
shear.preset("The unsoaked test beam", c=300, a_1=0, a_2=0, a_3=0, k_chem=1)
