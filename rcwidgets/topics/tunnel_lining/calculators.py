"""The dynamometer cut by Manukyan (2006): a block on two supports, each with two dynamometers."""

from rcwidgets.core.model import Model
from rcwidgets.declare import Constant, maximum, minimum
from rcwidgets.topics.tunnel_lining import topic


def declare_cut(model: Model) -> None:
    """The inputs that the calculator and the analysis of readings share."""
    D = model.input("D", "Borehole diameter", 120, "mm", slider=(50, 250, 5))
    length = model.input("l", "Length of the support", 300, "mm", slider=(100, 600, 10))
    t = model.input("t", "Length of a dynamometer", 100, "mm", slider=(50, 200, 5), rare=True)
    model.input("R_b", "Strength of the concrete", 11.5, "MPa", slider=(4, 30, 0.5))
    # The paper works in cm, so a size is easily typed ten times too small.
    for size, low, high in ((D, 40, 500), (length, 70, 2000), (t, 30, 600)):
        unusual = (size < Constant(low, "mm")) | (size > Constant(high, "mm"))
        model.warn(unusual, f"{size.name} = {{{size.name}}} is an unlikely size for this cut: check its unit.")


block = topic.calculator("lining-stress", "Stress in a tunnel lining")
SIDES = {1: "left", 2: "left", 3: "right", 4: "right"}
strains = [
    block.input(f"eps_{i}", f"Strain {i} ({SIDES[i]}), in divisions", value, slider=(0, 600, 0.5), signed=True)
    for i, value in zip(SIDES, (234, 290, 219.5, 140), strict=True)
]
calibrations = [
    block.input(f"eps_0{i}", f"Calibration {i}, in divisions", value, "1/tf", slider=(8, 30, 0.5), rare=True)
    for i, value in zip(SIDES, (16, 18, 19, 14), strict=True)
]
declare_cut(block)
D, l, t, R_b = block.variables("D l t R_b")  # noqa: E741

P_1, P_2, P_3, P_4 = (
    block.step(f"P_{i}", f"Load {i}, compression positive", eps / eps_0, "kN", eq="2")
    for i, eps, eps_0 in zip(SIDES, strains, calibrations, strict=True)
)
N_1 = block.step("N_1", "Mean load, left support", (P_1 + P_2) / 2, "kN", key=True)
N_2 = block.step("N_2", "Mean load, right support", (P_3 + P_4) / 2, "kN", key=True)
S = block.step("S", "Area that loads one dynamometer", (D + l / 2) * t, "mm²", eq="3")
sigma_1 = block.step("sigma_1", "Stress at the left support", N_1 / S, "MPa", eq="1", key=True)
sigma_2 = block.step("sigma_2", "Stress at the right support", N_2 / S, "MPa", eq="1", key=True)
used = block.step("used", "Share of the strength used", maximum(sigma_1, sigma_2) / R_b, "%", key=True, symbol="η")

block.verdict(
    used <= 1, "The larger stress is {used} of R_b.", "Not enough capacity: the larger stress is {used} of R_b."
)
block.warn(
    minimum(minimum(P_1, P_2), minimum(P_3, P_4)) < 0,
    "A strain is negative. Compression is positive here: check the sign, and that the dynamometer is still wedged in.",
)
largest = maximum(maximum(*strains[:2]), maximum(*strains[2:]))
block.warn(
    (largest > 1000) | ((largest > 0) & (largest < 1)),
    "Strains are in divisions of 0.00001, so 0.00234 is typed as 234. No dynamometer stays elastic beyond 1000.",
)
block.preset("Chainage 23+00, last stage (table 2)")
block.preset("Chainage 23+00, third stage", eps_1=193.5, eps_2=209.5, eps_3=239.5, eps_4=210.5)
