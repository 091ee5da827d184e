"""A singly reinforced beam under two loads at its third points, new and after attack (Alimov, 2021, section 5.3)."""

from typing import Any

import numpy as np

from rcwidgets.declare import Calculator, Constant, Expr, Phi, Solver, maximum, ratio, sqrt
from rcwidgets.mechanics.reliability import Distribution, form
from rcwidgets.topics.reliability import topic

# Name, meaning, mean, unit, slider and coefficient of variation, as in table 5.5.
BEAM = (
    ("R_s", "Mean bar strength", 1175.6, "MPa", (300, 1500, 0.2), 0.12),
    ("A_s", "Mean area of the bars", 20.41, "mm²", (10, 80, 0.01), 0.05),
    ("h_0", "Mean effective depth", 125, "mm", (80, 300, 1), 0.05),
    ("b", "Mean width", 120, "mm", (80, 300, 1), 0.04),
    ("R_b", "Mean concrete strength", 26.94, "MPa", (12, 60, 0.02), 0.13),
    ("F", "Mean of each of two loads", 3.883, "kN", (0.5, 12, 0.001), 0.2),
    ("L", "Mean span", 900, "mm", (600, 2000, 10), 0.04),
)
NAMES = tuple(row[0] for row in BEAM)
FOLDED = {"b", "L", "v_A_s", "v_h_0", "v_b", "v_R_b", "v_L"}
GLASS_MODULUS, ORDINARY_STEEL, CRUSHING_STRAIN = Constant(50000, "MPa"), Constant(700, "MPa"), 0.0035


def margin(R_s: Any, A_s: Any, h_0: Any, b: Any, R_b: Any, F: Any, L: Any, a_1: Any = 0.0) -> Any:
    # Far down a normal tail the concrete's strength passes zero, where (5.24) would turn a failure into a success.
    x = R_s * A_s / (np.maximum(R_b, 1e-9) * np.maximum(b, 1e-9))
    return R_s * A_s * (h_0 - a_1 - x / 2) - F * L / 3


def nearest_failure(strengths: Any, load: Any, *scattered: Any) -> dict[str, Any]:
    """`scattered` holds the arguments of `margin`, each mean followed by its coefficient of variation."""
    means, variations = scattered[::2], scattered[1::2]
    names = (*NAMES, "a_1")[: len(means)]
    answers = np.empty((2 + len(names), len(load)))
    for strength_kind, load_kind in set(zip(strengths, load, strict=True)):
        group = (strengths == strength_kind) & (load == load_kind)
        kinds = {"R_s": strength_kind, "R_b": strength_kind, "F": load_kind.lower()}
        variables = [
            Distribution(kinds.get(name, "normal"), mean[group], (v * mean)[group])
            for name, mean, v in zip(names, means, variations, strict=True)
        ]
        index = form(margin, variables)
        answers[:, group] = [index.beta, index.residual, *index.shares]
    return dict(zip(("beta", "residual", *names), answers, strict=True))


def declare_beam(beam: Calculator, folded: set[str]) -> None:
    for name, meaning, mean, unit, slider, _ in BEAM:
        beam.input(name, meaning, mean, unit, slider=slider, rare=name in folded)
    for name, *_, variation in BEAM:
        declare_variation(beam, name, variation, f"v_{name}" in folded)
    beam.choice("load", "Distribution of the load", ["normal", "lognormal", "Gumbel"])
    beam.choice("strengths", "Distribution of strengths", ["normal", "lognormal"])
    beam.input("beta_n", "Target index", 3.8, slider=(1, 5, 0.1))

    R_s, A_s, h_0, b, R_b, F, L = beam.variables(" ".join(NAMES))
    x = beam.step("x", "Depth of the compressed zone", R_s * A_s / (R_b * b), "mm")
    beam.require(x < h_0, "The compressed zone, {x} deep, reaches the bars at {h_0}: far too much reinforcement.", A_s)
    beam.warn(x > 0.5 * h_0, "The compressed zone is over half of h_0: the concrete may crush first, below this R.")
    # Glass fibre breaks at a strain ten times that at which steel yields, so the concrete crushes far sooner.
    crushes = x > 0.8 / (1 + R_s / (GLASS_MODULUS * CRUSHING_STRAIN)) * h_0
    beam.warn(
        crushes & (R_s > ORDINARY_STEEL),
        "With glass-fibre bars (E = 50 GPa) a compressed zone {x} deep crushes before they break: the real "
        "resistance and index are lower than these.",
    )
    beam.step("R", "Mean resisting moment", R_s * A_s * (h_0 - 0.5 * x), "kN·m", eq="5.24")
    beam.step("M", "Mean moment of the loads", ratio(1, 3) * L * F, "kN·m", eq="5.24")


def declare_variation(beam: Calculator, name: str, default: float, rare: bool) -> None:
    meaning = f"Variation of {name}"
    beam.input(f"v_{name}", meaning, default, slider=(0, 0.3, 0.005), at_least=0, at_most=1, rare=rare)


def declare_index(beam: Calculator, resistance: Expr, slopes: dict[str, Expr]) -> Solver:
    """`slopes` holds the derivative of the resistance by each of its variables."""
    F, L, M, v_F, v_L, beta_n, strengths, load = beam.variables("F L M v_F v_L beta_n strengths load")
    beam.step("Z", "Mean safety margin", resistance - M, "kN·m", eq="5.16")
    squares, scattered = {}, {}
    for name, slope in (slopes | {"F": ratio(1, 3) * L, "L": ratio(1, 3) * F}).items():
        scattered[name] = mean, variation = beam.variables(f"{name} v_{name}")
        part = slope * (variation * mean)
        meaning = f"Scatter of the moment due to {name}"
        squares[name] = beam.step(f"S_{name}", meaning, part, "kN·m", eq="5.25", symbol=f"S'_{name}") ** 2
    first, *others = (squares[name] for name in slopes)
    S_R = beam.step("S_R", "Standard deviation of resistance", sqrt(sum(others, first)), "kN·m", eq="5.22")
    S_M = beam.step("S_M", "Standard deviation of M", sqrt(squares["F"] + squares["L"]), "kN·m", eq="5.21")
    scatters = maximum(*(scattered[name][1] for name in NAMES)) > 0
    beam.require(scatters, "The beam and its load do not scatter, so there is no index: raise some v above 0.", v_F)

    index = (resistance - M) / sqrt(S_M**2 + S_R**2)
    beam.step("beta_fosm", "Index by linearisation", index, eq="5.20", key=True, symbol="beta_FOSM")
    solver = Solver(
        nearest_failure,
        strengths,
        load,
        *(value for name in (*NAMES, "a_1") for value in scattered.get(name, ())),
        equation="the nearest point of R = M in standard normal space",
        fails="FORM finds no nearest failure under F = {F}: the quantities that scatter cannot bring the beam to it.",
    )
    beta = beam.step("beta_form", "Index by FORM", solver["beta"], key=True, symbol="beta_FORM")
    beam.step("P_f", "Probability of failure, by FORM", Phi(-beta), eq="5.19", key=True)
    beam.verdict(
        beta >= beta_n,
        "Reliable enough by FORM: the index {beta_form} reaches the target {beta_n}.",
        "Not reliable enough by FORM: the index {beta_form} is below the target {beta_n}.",
    )

    room = resistance**2 - beta_n**2 * S_R**2
    allowed = 3 / L * (room / (resistance + beta_n * sqrt(S_R**2 + (v_F**2 + v_L**2) * room)))
    reachable = (resistance > beta_n * S_R, "the resistance alone scatters too much for this target")
    beam.step("F_n", "Allowable load, by linearisation", allowed, "kN", eq="5.23", key=True, when=reachable)
    return solver


def slopes_at_depth(beam: Calculator, depth: Expr) -> dict[str, Expr]:
    R_s, A_s, b, R_b, x = beam.variables("R_s A_s b R_b x")
    return {
        "R_s": A_s * (depth - x),
        "A_s": R_s * (depth - x),
        "h_0": R_s * A_s,
        "b": R_s * A_s * x / (2 * b),
        "R_b": R_s * A_s * x / (2 * R_b),
    }


def declare_design_strengths(beam: Calculator) -> None:
    """The partial-factor route, with which the thesis compares its index."""
    R_s, R_b, v_R_s, v_R_b = beam.variables("R_s R_b v_R_s v_R_b")
    for name, variation in (("R_s", v_R_s), ("R_b", v_R_b)):
        beam.require(1.64 * variation < 1, f"v_{name} = {{v_{name}}} leaves no characteristic strength.", variation)
    R_bn = beam.step("R_bn", "Characteristic strength of concrete", R_b * (1 - 1.64 * v_R_b), "MPa")
    beam.step("R_bd", "Design strength of concrete", R_bn / Constant(1.3, symbol="gamma_bc"), "MPa")
    R_sn = beam.step("R_sn", "Characteristic strength of bars", R_s * (1 - 1.64 * v_R_s), "MPa")
    design = Constant(0.8, symbol="gamma_f1") * R_sn / Constant(1.5, symbol="gamma_f")
    beam.step("R_sd", "Design strength of bars", design, "MPa", note="factors for glass-fibre bars indoors")


def declare_attack(beam: Calculator) -> Solver:
    """The first model of degradation: the concrete behind the front carries nothing."""
    t = beam.input("t", "Time of exposure", 1.4, "year", slider=(0, 50, 0.1), at_least=0)
    D = beam.input("D", "Diffusion coefficient", 2e-7, "m²/h", slider=(1e-9, 1e-6), log=True)
    k = beam.input("k", "Factor for the front", 0.1, slider=(0.05, 0.4, 0.01))
    declare_variation(beam, "a_1", 0.03, rare=True)
    R_s, A_s, h_0, x, R = beam.variables("R_s A_s h_0 x R")
    a_1 = beam.step("a_1", "Mean depth of ruined concrete", k * sqrt(D * t), "mm", key=True)
    beam.require(a_1 + x < h_0, "At t = {t} the front, {a_1} deep, has pushed the compressed zone to the bars.", t)
    xi_11 = beam.step("xi_11", "Relative depth of the front", a_1 / h_0)
    xi_0 = beam.step("xi_0", "Relative depth in compression", x / h_0)
    M_u1 = beam.step("M_u1", "Mean resistance after attack", R * (1 - xi_11 / (1 - 0.5 * xi_0)), "kN·m", eq="5.26")
    far = t > Constant(5, "year")
    beam.warn(far, "t = {t} is over ten times the 180 days that the thesis's tests lasted.")
    beam.verdict(far | (t <= Constant(180, "day")), "", "An extrapolation: t = {t} is beyond the 180 days tested.")
    return declare_index(beam, M_u1, slopes_at_depth(beam, h_0 - a_1) | {"a_1": -(R_s * A_s)})


beam = topic.calculator("beam-reliability", "Reliability of a beam in bending")
declare_beam(beam, FOLDED)
FORM = declare_index(beam, beam.steps["R"], slopes_at_depth(beam, beam.inputs["h_0"]))
declare_design_strengths(beam)
DESIGN_STRENGTHS = {"R_s": "5135.13 kgf/cm²", "R_b": "164.52 kgf/cm²"}
beam.preset("Test beam, mean strengths (table 5.5)")
beam.preset("Design strengths as means (table 5.6)", **DESIGN_STRENGTHS)
beam.preset("Design strengths, load cut to 170 kgf", **DESIGN_STRENGTHS, F="170 kgf")
beam.preset("Skewed distributions (illustrative)", load="Gumbel", strengths="lognormal")

attacked = topic.calculator("attacked-beam-reliability", "Reliability of a beam under chemical attack")
declare_beam(attacked, FOLDED | {"R_s", "R_b", "v_R_s"})
declare_attack(attacked)
attacked.preset("Front 5 mm deep (table 5.7)", t="12500 h")
attacked.preset("The front of the thesis's section 5.1", k=0.4, D=1.8e-7)
