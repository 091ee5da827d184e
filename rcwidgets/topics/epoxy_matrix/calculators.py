"""The quadratic surface through a plan of two factors at three levels, after Alimov (2021), §2.3."""

import numpy as np

from rcwidgets.declare import Constant, Floats, Solver, maximum, ratio, sqrt
from rcwidgets.mechanics.statistics import adequacy
from rcwidgets.parts.defaults import at_default, changed
from rcwidgets.topics.epoxy_matrix import topic

# Coded hardener, coded filler and mean modulus, in the order of table 2.6.
RUNS = (
    (1, 1, 542.96),
    (-1, 1, 18.59),
    (1, -1, 455.58),
    (-1, -1, 88.4),
    (0, 1, 49.63),
    (0, -1, 48.45),
    (1, 0, 491.09),
    (-1, 0, 7.98),
    (0, 0, 79.72),
)
TERMS = ("b_0", "b_1", "b_2", "b_12", "b_11", "b_22")
MISFIT_DOF = len(RUNS) - len(TERMS)
PRINTED_VARIANCE = 35110.79

mix = topic.calculator("epoxy-mix", "Modulus of an epoxy mix from nine tests")


hardener = mix.input(
    "hardener",
    "Hardener, by mass of resin",
    20,
    "%",
    slider=(10, 20, 0.1),
    tested=(10, 20),
    symbol="h",
    role="material",
)
filler = mix.input(
    "filler",
    "Filler, by mass of resin",
    30,
    "%",
    slider=(10, 30, 0.5),
    tested=(10, 30),
    at_least=0,
    symbol="a",
    role="material",
)
S_y = mix.input("S_y", "Scatter within one mix", 187.4, "MPa", slider=(5, 250, 0.1), role="other")
n = mix.input("n", "Specimens of each mix", 2, slider=(2, 10), integer=True, at_least=2, at_most=1000, role="other")
y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9 = (
    mix.input(
        f"y_{run}",
        f"Modulus at {15 + 5 * x_1} % hardener, {20 + 10 * x_2} % filler",
        mean,
        "MPa",
        slider=(1, 700, 0.01),
        rare=run not in (1, 7, 9),
        role="other",
    )
    for run, (x_1, x_2, mean) in enumerate(RUNS, 1)
)
x_1 = mix.step("x_1", "Coded hardener", (hardener - Constant(15, "%")) / Constant(5, "%"))
x_2 = mix.step("x_2", "Coded filler", (filler - Constant(20, "%")) / Constant(10, "%"))
y_c = mix.step("y_c", "Sum of the results at the corners", y_1 + y_2 + y_3 + y_4, "MPa")
y_e = mix.step("y_e", "Sum of the results at the middles of the sides", y_5 + y_6 + y_7 + y_8, "MPa")
b_0, b_1, b_2, b_12, b_11, b_22 = (
    mix.step(name, meaning, formula, "MPa", eq="2.13")
    for name, meaning, formula in (
        ("b_0", "Value at the centre", (5 * y_9 + 2 * y_e - y_c) / 9),
        ("b_1", "Effect of hardener", (y_1 + y_3 + y_7 - y_2 - y_4 - y_8) / 6),
        ("b_2", "Effect of filler", (y_1 + y_2 + y_5 - y_3 - y_4 - y_6) / 6),
        ("b_12", "Interaction", (y_1 - y_2 - y_3 + y_4) / 4),
        ("b_11", "Curvature in hardener", (y_c + y_7 + y_8) / 6 - (y_5 + y_6 + y_9) / 3),
        ("b_22", "Curvature in filler", (y_c + y_5 + y_6) / 6 - (y_7 + y_8 + y_9) / 3),
    )
)
surface = b_0 + b_1 * x_1 + b_2 * x_2 + b_12 * x_1 * x_2 + b_11 * x_1**2 + b_22 * x_2**2
y = mix.step("y", "Fitted modulus", surface, "MPa", eq="2.12", key=True)
mix.warn(y <= 0, "The surface gives {y}, and no modulus is negative: a parabola cannot follow the tests here.")


def _critical_ratio(f_E: Floats) -> dict[str, Floats]:
    counts, places = np.unique(f_E, return_inverse=True)
    return {"F": np.array([adequacy(1, MISFIT_DOF, 1, int(count)).critical for count in counts])[places]}


# The three patterns of nine results that a quadratic surface cannot follow.
c_1 = mix.step("c_1", "Unfitted pattern x₁²·x₂", y_1 + y_2 - y_3 - y_4 - 2 * (y_5 - y_6), "MPa")
c_2 = mix.step("c_2", "Unfitted pattern x₁·x₂²", y_1 - y_2 + y_3 - y_4 - 2 * (y_7 - y_8), "MPa")
c_3 = mix.step("c_3", "Unfitted pattern x₁²·x₂²", y_c - 2 * y_e + 4 * y_9, "MPa")
SS = mix.step("SS", "Sum of squared residuals", c_1**2 / 12 + c_2**2 / 12 + c_3**2 / 36, "MPa²")
note = "Nine means less six coefficients leave three degrees of freedom."
V_ad = mix.step("V_ad", "Variance of the misfit", n * SS / MISFIT_DOF, "MPa²", note=note)
F = mix.step("F", "Ratio for Fisher's test", V_ad / S_y**2, key=True)
f_E = mix.step("f_E", "Degrees of freedom of the scatter", len(RUNS) * (n - 1))
table = Solver(_critical_ratio, f_E, equation="the 95 % point of Fisher's distribution for 3 and f_E")
F_crit = mix.step("F_crit", "Critical ratio", table["F"], key=True)
largest = maximum(y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9)
mix.warn(largest > Constant(30000, "MPa"), "A result is above 30000 MPa, too stiff for a resin: check its unit.")
mix.warn(S_y > largest, "The scatter {S_y} exceeds every result, so any surface would pass. Is it a variance?")
mix.warn(
    at_default(S_y) & changed(y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9),
    "The scatter S_y is still the thesis's {S_y}, though the results are not. It is so large that almost any "
    "surface passes as adequate. Give the scatter of your own specimens.",
    redraws=False,
)
# The variance of a fitted value over that of one mean, for this plan.
leverage = ratio(5, 9) + (x_1**4 - x_1**2 + x_2**4 - x_2**2) / 2 + x_1**2 * x_2**2 / 4
s_fit = mix.step("s_fit", "Standard error of the fitted modulus", S_y * sqrt(leverage / n), "MPa")
mix.warn(
    (y > 0) & (y < 2 * s_fit),
    "The fitted modulus of {y} has a standard error of {s_fit}, so these tests cannot tell it from zero.",
    redraws=False,
)
mix.verdict(
    F_crit >= F,
    "The surface is adequate: its misfit is within the scatter between specimens (F = {F}, at most {F_crit}).",
    "The surface is not adequate: its misfit exceeds the scatter between specimens (F = {F}, above {F_crit}).",
)
mix.answer("The surface gives no usable modulus for {hardener} of hardener and {filler} of filler.", when=y <= 0)
mix.answer("With {hardener} of hardener and {filler} of filler, the fitted modulus is {y}.")


mix.preset("The best mix", hardener=20, filler=30)
mix.preset("The centre of the plan", hardener=15, filler=20)
mix.preset("A careful laboratory (illustrative)", S_y=15)
