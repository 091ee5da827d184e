"""The constants of a medium, from a soaking test (Alimov, 2021, section 5.1)."""

from rcwidgets.declare import (
    Constant,
    ln,
    pi,
)
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.shared import TESTED_HOURS

MOST_GAIN = 20  # per cent; more suggests a slip in the units

specimen = topic.calculator("sorption-constants", "Diffusion coefficient and rate of weakening from a soaking test")
omega_m = specimen.input("omega_m", "Final gain in mass", 2.84, "%", slider=(0.2, 10, 0.01))
t_half = specimen.input("t_half", "Time to half the final gain", 444, "h", slider=(24, 2400, 1), symbol="t_0.5")
R = specimen.input("R", "Thickness of the specimen", 20, "mm", slider=(5, 100, 0.5), role="size")
t = specimen.input("t", "Length of the test", TESTED_HOURS, "h", slider=(240, 8760, 24))
k_chem = specimen.input(
    "k_chem", "Share of strength left after the test", 0.9, slider=(0.2, 1, 0.01), at_most=1, role="other"
)
specimen.step("omega", "Gain in mass at the end", omega_m * t / (t_half + t), "%", eq="5.1", key=True)
half = Constant(0.5)
factor = 4 / pi**2 * (ln(8 / pi**2) - ln(1 - half)) * ((1 - half) / half)
specimen.step("A", "Factor at half the gain, rounded to 0.2", factor, eq="5.3")
specimen.step("D", "Diffusion coefficient", 0.2 * R**2 / t_half, "m²/h", eq="5.2", key=True)
specimen.step("k_0", "Rate of weakening", (1 / k_chem - 1) / t, "1/h", eq="5.5", key=True)
specimen.warn(t < t_half, "A test of t = {t} ends before half the gain, so it cannot fix t_half = {t_half}.")
specimen.warn(omega_m > Constant(MOST_GAIN, "%"), "omega_m = {omega_m} is far above the tested 0.6 to 2.84 %.")
far = (Constant(4, "mm") > R) | (Constant(100, "mm") < R)
specimen.warn(far, "R = {R} is far from the tested 8.6 and 20 mm.")
specimen.answer("The medium soaks in with D = {D}, and weakens the concrete at k_0 = {k_0}.")
specimen.preset("Cement prisms in 25 % NaCl", omega_m=2.84, t_half=444, R=20, k_chem=0.9)
specimen.preset("Cement prisms in 1 % HCl", omega_m=2.5, t_half=210, R=20, k_chem=0.85)
