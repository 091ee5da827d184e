"""The dynamometer cut by Manukyan (2006): a block on two supports, each with two dynamometers."""

from typing import NamedTuple

from rcwidgets.declare import Constant, Input, Model, maximum, minimum
from rcwidgets.topics.tunnel_lining import topic

LARGEST_READ = 300  # divisions; the paper's largest strain is 294
OVERSTRAINED = (
    "A strain is above 300 divisions, or 600 MPa in steel, and beyond any in the paper. If the dynamometer has "
    "yielded, its load is too high: check that its calibration reached this strain."
)


class Cut(NamedTuple):
    D: Input
    length: Input
    t: Input
    R_b: Input


def declare_cut(model: Model) -> Cut:
    """The inputs that the calculator and the analysis of readings share."""
    D = model.input("D", "Diameter of the hole", 120, "mm", slider=(50, 250, 5), role=("size", "diameter"))
    length = model.input("l", "Length of the support", 300, "mm", slider=(100, 600, 10))
    t = model.input("t", "Length of a dynamometer", 100, "mm", slider=(50, 200, 5), rare=True)
    R_b = model.input("R_b", "Strength of the concrete", 11.5, "MPa", slider=(4, 30, 0.5))
    # The paper works in cm, so a size is easily typed ten times too small.
    for size, low, high in ((D, 40, 500), (length, 70, 2000), (t, 30, 600)):
        unusual = (size < Constant(low, "mm")) | (size > Constant(high, "mm"))
        model.warn(unusual, f"{size.name} = {{{size.name}}} is an unlikely size for this cut: check its unit.")
    return Cut(D, length, t, R_b)


block = topic.calculator("lining-stress", "Stress in a tunnel lining")
SIDES = {1: "left", 2: "left", 3: "right", 4: "right"}
strains = [
    block.input(
        f"eps_{i}", f"Strain {i} ({SIDES[i]}), in divisions", value, slider=(0, 600, 0.5), signed=True, role="load"
    )
    for i, value in zip(SIDES, (234, 290, 219.5, 140), strict=True)
]
calibrations = [
    block.input(
        f"eps_0{i}", f"Calibration {i}, divisions per tf", value, "1/tf", slider=(8, 30, 0.5), rare=True, role="factor"
    )
    for i, value in zip(SIDES, (16, 18, 19, 14), strict=True)
]
D, length, t, R_b = declare_cut(block)

P_1, P_2, P_3, P_4 = (
    block.step(f"P_{i}", f"Load on dynamometer {i}", eps / eps_0, "kN", eq="2")
    for i, eps, eps_0 in zip(SIDES, strains, calibrations, strict=True)
)
N_1 = block.step("N_1", "Mean load, left support", (P_1 + P_2) / 2, "kN", key=True)
N_2 = block.step("N_2", "Mean load, right support", (P_3 + P_4) / 2, "kN", key=True)
S = block.step("S", "Area of concrete for one dynamometer", (D + length / 2) * t, "mm²", eq="3")
sigma_1 = block.step("sigma_1", "Stress at the left support", N_1 / S, "MPa", eq="1", key=True)
sigma_2 = block.step("sigma_2", "Stress at the right support", N_2 / S, "MPa", eq="1", key=True)
used = block.step(
    "used", "Share of the strength used", maximum(sigma_1, sigma_2) / R_b, "%", key=True, symbol="η", role="share"
)

block.verdict(
    used <= 1,
    "The larger stress is {used} of R_b. The true stress may be higher, if some force passes round the slot.",
    "Not enough capacity: the larger stress is above R_b = {R_b}.",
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
block.warn((largest > LARGEST_READ) & (largest <= 1000), OVERSTRAINED, redraws=False)
for side, one, other in (("left", P_1, P_2), ("right", P_3, P_4)):
    block.warn(
        (minimum(one, other) >= 0) & (2 * minimum(one, other) < maximum(one, other)),
        f"The dynamometers of the {side} support disagree: {{{one.name}}} and {{{other.name}}}. "
        "If one has come loose, their mean is too low.",
        redraws=False,
    )
    block.warn(
        (minimum(one, other) >= 0) & (maximum(one, other) <= 0),
        f"The {side} support shows no load at all. Check that its dynamometers are wedged in.",
        redraws=False,
    )
block.answer("The lining is stressed to {sigma_1} on the left and {sigma_2} on the right: {used} of its strength.")
block.preset("The last stage of drilling")
block.preset("The third stage of drilling", eps_1=193.5, eps_2=209.5, eps_3=239.5, eps_4=210.5)
