"""The quadratic surface through a plan of two factors at three levels, after Alimov (2021), §2.3."""

from typing import Any

import numpy as np

from rcwidgets.declare import Constant, Solver, maximum
from rcwidgets.mechanics.statistics import adequacy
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


def declare_surface() -> None:
    hardener = mix.input(
        "hardener", "Hardener, of resin mass", 20, "%", slider=(10, 20, 0.1), tested=(10, 20), symbol="h"
    )
    filler = mix.input(
        "filler", "Filler, of resin mass", 30, "%", slider=(10, 30, 0.5), tested=(10, 30), at_least=0, symbol="a"
    )
    mix.input("S_y", "Scatter of twin tests", 187.4, "MPa", slider=(5, 250, 0.1))
    mix.input("n", "Specimens of each mix", 2, slider=(2, 10), integer=True, at_least=2, at_most=1000)
    y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9 = (
        mix.input(
            f"y_{run}",
            f"Hardener {15 + 5 * x_1}, filler {20 + 10 * x_2}",
            mean,
            "MPa",
            slider=(1, 700, 0.01),
            rare=run not in (1, 7, 9),
        )
        for run, (x_1, x_2, mean) in enumerate(RUNS, 1)
    )
    x_1 = mix.step("x_1", "Coded hardener", (hardener - Constant(15, "%")) / Constant(5, "%"))
    x_2 = mix.step("x_2", "Coded filler", (filler - Constant(20, "%")) / Constant(10, "%"))
    corners = mix.step("y_c", "Sum of the four corners", y_1 + y_2 + y_3 + y_4, "MPa")
    edges = mix.step("y_e", "Sum of the four mid-sides", y_5 + y_6 + y_7 + y_8, "MPa")
    b_0, b_1, b_2, b_12, b_11, b_22 = (
        mix.step(name, meaning, formula, "MPa", eq="2.13")
        for name, meaning, formula in (
            ("b_0", "Value at the centre", (5 * y_9 + 2 * edges - corners) / 9),
            ("b_1", "Effect of hardener", (y_1 + y_3 + y_7 - y_2 - y_4 - y_8) / 6),
            ("b_2", "Effect of filler", (y_1 + y_2 + y_5 - y_3 - y_4 - y_6) / 6),
            ("b_12", "Interaction", (y_1 - y_2 - y_3 + y_4) / 4),
            ("b_11", "Curvature in hardener", (corners + y_7 + y_8) / 6 - (y_5 + y_6 + y_9) / 3),
            ("b_22", "Curvature in filler", (corners + y_5 + y_6) / 6 - (y_7 + y_8 + y_9) / 3),
        )
    )
    surface = b_0 + b_1 * x_1 + b_2 * x_2 + b_12 * x_1 * x_2 + b_11 * x_1**2 + b_22 * x_2**2
    y = mix.step("y", "Fitted modulus", surface, "MPa", eq="2.12", key=True)
    mix.warn(y <= 0, "The surface gives {y}, and no modulus is negative: a parabola cannot follow the tests here.")


def _critical_ratio(f_E: Any) -> dict[str, Any]:
    counts, places = np.unique(f_E, return_inverse=True)
    return {"F": np.array([adequacy(1, MISFIT_DOF, 1, int(count)).critical for count in counts])[places]}


def declare_adequacy() -> None:
    y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9 = (mix.variable(f"y_{run}") for run in range(1, 10))
    S_y, n, y_c, y_e = mix.variables("S_y n y_c y_e")
    # The three patterns of nine results that a quadratic surface cannot follow.
    c_1 = mix.step("c_1", "Unfitted pattern x₁²·x₂", y_1 + y_2 - y_3 - y_4 - 2 * (y_5 - y_6), "MPa")
    c_2 = mix.step("c_2", "Unfitted pattern x₁·x₂²", y_1 - y_2 + y_3 - y_4 - 2 * (y_7 - y_8), "MPa")
    c_3 = mix.step("c_3", "Unfitted pattern x₁²·x₂²", y_c - 2 * y_e + 4 * y_9, "MPa")
    SS = mix.step("SS", "Sum of squared residuals", c_1**2 / 12 + c_2**2 / 12 + c_3**2 / 36, "MPa²")
    note = "Nine means less six coefficients leave three degrees of freedom."
    V_ad = mix.step("V_ad", "Variance of the misfit", n * SS / MISFIT_DOF, "MPa²", note=note)
    F = mix.step("F", "Fisher's ratio", V_ad / S_y**2, key=True)
    f_E = mix.step("f_E", "Degrees of freedom of the twins", len(RUNS) * (n - 1))
    table = Solver(_critical_ratio, f_E, equation="the 95 % point of Fisher's distribution for 3 and f_E")
    F_crit = mix.step("F_crit", "Critical ratio", table["F"], key=True)
    largest = maximum(y_1, y_2, y_3, y_4, y_5, y_6, y_7, y_8, y_9)
    mix.warn(largest > Constant(30000, "MPa"), "A result is above 30000 MPa, too stiff for a resin: check its unit.")
    mix.warn(S_y > largest, "The scatter {S_y} exceeds every result, so any surface would pass. Is it a variance?")
    mix.verdict(
        F_crit >= F,
        "The surface is adequate: its misfit is within the scatter of twin tests (F = {F}, at most {F_crit}).",
        "The surface is not adequate: its misfit exceeds the scatter of twin tests (F = {F}, above {F_crit}).",
    )


declare_surface()
declare_adequacy()
mix.preset("The best mix", hardener=20, filler=30)
mix.preset("The centre of the plan", hardener=15, filler=20)
mix.preset("A careful laboratory (illustrative)", S_y=15)
