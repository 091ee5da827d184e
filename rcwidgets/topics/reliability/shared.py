"""What both calculators declare: the beam with its scatter, its two indices, and its other ways to fail."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from rcwidgets.declare import (
    Array,
    Calculator,
    Choice,
    Expr,
    Input,
    Phi,
    Solver,
    Step,
    maximum,
    minimum,
    ratio,
    sqrt,
)
from rcwidgets.mechanics.reliability import Distribution, form, linearised
from rcwidgets.parts.beam_strength import (
    concrete_shear,
    crushed_zone,
    declare_balanced_zone,
    declare_crack_projection,
    eps_b2,
    zone_at_crushing_strain,
)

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


class Beam(NamedTuple):
    """`means` and `variations` are by the name of the random variable."""

    means: dict[str, Expr]
    variations: dict[str, Input]
    load: Choice
    strengths: Choice
    beta_n: Input
    E_s: Input
    R_bt: Input
    x: Step
    R: Step
    M: Step


class Indices(NamedTuple):
    beta_fosm: Step
    beta_form: Step
    solver: Solver


def margin(
    R_s: Array, A_s: Array, h_0: Array, b: Array, R_b: Array, F: Array, L: Array, a_1: Array | float = 0.0
) -> Array:
    # Far down a normal tail the concrete's strength passes zero, where (5.24) would turn a failure into a success.
    x = R_s * A_s / (np.maximum(R_b, 1e-9) * np.maximum(b, 1e-9))
    return R_s * A_s * (h_0 - a_1 - x / 2) - F * L / 3


def crushing_margin(
    E_s: Array, A_s: Array, h_0: Array, b: Array, R_b: Array, F: Array, L: Array, a_1: Array | float = 0.0
) -> Array:
    """The bars are still elastic, so their modulus takes the place of their strength."""
    force, depth = R_b * b, h_0 - a_1
    s = E_s * eps_b2.base * np.maximum(A_s, 1e-9) / np.maximum(force, 1e-9)
    x = 0.8 * depth / (0.5 + np.sqrt(0.25 + 0.8 * np.abs(depth) / s))
    return force * x * (np.abs(depth) - np.abs(x) / 2) - F * L / 3


def nearest_failure(of: Callable[..., Array], strengths: Array, load: Array, *scattered: Array) -> dict[str, Array]:
    """`scattered` holds the arguments of the margin `of`, each mean followed by its coefficient of variation."""
    means, variations = scattered[::2], scattered[1::2]
    names = (*NAMES, "a_1")[: len(means)]
    answers = np.empty((3 + len(names), len(load)))
    for strength_kind, load_kind in set(zip(strengths, load, strict=True)):
        group = (strengths == strength_kind) & (load == load_kind)
        kinds = {"R_s": strength_kind, "R_b": strength_kind, "F": load_kind.lower()}
        variables = [
            Distribution(kinds.get(name, "normal"), mean[group], (v * mean)[group])
            for name, mean, v in zip(names, means, variations, strict=True)
        ]
        index = form(of, variables)
        lost = np.isnan(index.beta)
        either = np.where(lost, linearised(of, variables).beta, index.beta) if lost.any() else index.beta
        answers[:, group] = [index.beta, either, index.residual, *index.shares]
    return dict(zip(("beta", "beta_or_linear", "residual", *names), answers, strict=True))


def declare_beam(beam: Calculator, folded: set[str]) -> Beam:
    means = {
        name: beam.input(name, meaning, mean, unit, slider=slider, rare=name in folded)
        for name, meaning, mean, unit, slider, _ in BEAM
    }
    variations = {name: declare_variation(beam, name, v, f"v_{name}" in folded) for name, *_, v in BEAM}
    load = beam.choice("load", "Distribution of the load", ["normal", "lognormal", "Gumbel"], role="load")
    strengths = beam.choice("strengths", "Distribution of strengths", ["normal", "lognormal"], role="material")
    beta_n = beam.input("beta_n", "Target index", 3.8, slider=(1, 5, 0.1))
    E_s = beam.input("E_s", "Modulus of the bars", 50000, "MPa", slider=(35000, 210000, 5000), rare=True)
    R_bt = beam.input(
        "R_bt", "Tensile strength of concrete", 1, "MPa", slider=(0.5, 3, 0.05), rare=True, role="material"
    )

    R_s, A_s, h_0, b, R_b, F, L = means.values()
    x = beam.step("x", "Depth of the compressed zone", R_s * A_s / (R_b * b), "mm")
    beam.require(x < h_0, "The compressed zone, {x} deep, reaches the bars at {h_0}: far too much reinforcement.", A_s)
    R = beam.step("R", "Mean resisting moment", R_s * A_s * (h_0 - 0.5 * x), "kN·m", eq="5.24")
    other_loads = {"F·L/4 is for one load at midspan": F * L / 4, "F·L/6 takes F as both loads together": F * L / 6}
    M = beam.step("M", "Mean moment of the loads", ratio(1, 3) * L * F, "kN·m", eq="5.24", mistakes=other_loads)
    return Beam(dict(means), variations, load, strengths, beta_n, E_s, R_bt, x, R, M)


def declare_variation(beam: Calculator, name: str, default: float, rare: bool) -> Input:
    meaning = f"Coefficient of variation of {name}"
    return beam.input(f"v_{name}", meaning, default, slider=(0, 0.3, 0.005), at_least=0, at_most=1, rare=rare)


def form_solver(of: Callable[..., Array], given: Beam, **replaced: tuple[Expr, Expr | float]) -> Solver:
    scattered = {name: (mean, given.variations[name]) for name, mean in given.means.items()} | replaced
    return Solver(
        partial(nearest_failure, of),
        given.strengths,
        given.load,
        *(value for pair in scattered.values() for value in pair),
        equation="the nearest point of failure in standard normal space",
        fails="FORM finds no nearest failure under F = {F}: the quantities that scatter cannot bring the beam to it.",
    )


def declare_index(beam: Calculator, given: Beam, resistance: Expr, slopes: dict[str, Expr]) -> Indices:
    """`slopes` holds the derivative of the resistance by each of its variables."""
    F, L, M, beta_n = given.means["F"], given.means["L"], given.M, given.beta_n
    v_F, v_L = given.variations["F"], given.variations["L"]
    beam.step("Z", "Mean safety margin", resistance - M, "kN·m", eq="5.16")
    squares = {}
    for name, slope in (slopes | {"F": ratio(1, 3) * L, "L": ratio(1, 3) * F}).items():
        part = slope * (given.variations[name] * given.means[name])
        meaning = f"Scatter of the moment due to {name}"
        squares[name] = beam.step(f"S_{name}", meaning, part, "kN·m", eq="5.25", symbol=f"S'_{name}") ** 2
    first, *others = (squares[name] for name in slopes)
    S_R = beam.step("S_R", "Standard deviation of the resistance", sqrt(sum(others, first)), "kN·m", eq="5.22")
    S_M = beam.step(
        "S_M", "Standard deviation of the loads' moment", sqrt(squares["F"] + squares["L"]), "kN·m", eq="5.21"
    )
    scatters = maximum(*(given.variations[name] for name in NAMES)) > 0
    beam.require(scatters, "The beam and its load do not scatter, so there is no index: raise some v above 0.", v_F)

    index = (resistance - M) / sqrt(S_M**2 + S_R**2)
    linear = beam.step("beta_fosm", "Index by linearisation", index, eq="5.20", key=True, symbol="beta_FOSM")
    solver = form_solver(margin, given)
    beta = beam.step("beta_form", "Index by FORM", solver["beta"], key=True, symbol="beta_FORM")
    beam.step("P_f", "Probability of failure, by FORM", Phi(-beta), eq="5.19", key=True)
    share = beam.step("share_R_b", "Share of the concrete in the failures, by FORM", solver["R_b"])

    room = resistance**2 - beta_n**2 * S_R**2
    allowed = 3 / L * (room / (resistance + beta_n * sqrt(S_R**2 + (v_F**2 + v_L**2) * room)))
    reachable = (resistance > beta_n * S_R, "the resistance alone scatters too much for this target")
    F_n = beam.step(
        "F_n", "Allowable load, by linearisation", allowed, "kN", eq="5.23", key=True, when=reachable, role="other"
    )
    allowed_load = form_solver(margin, given, F=(F_n, v_F))["beta_or_linear"]
    confirmed = beam.step("beta_allowed", "Index by FORM under the allowable load", allowed_load, when=reachable)
    beam.remark(
        confirmed < beta_n,
        "FORM does not confirm the allowable load: under F_n = {F_n} its index is {beta_allowed}, not {beta_n}.",
    )
    beam.answer("The index is {beta_form} by FORM, for a target of {beta_n}.")
    beam.warn(
        (beta < linear - 0.1) & (beta > 0) & (beta < beta_n + 1),
        "Linearisation is unsafe here: its index is {beta_fosm}, but FORM gives {beta_form}. Do not rely on the "
        "allowable load F_n, which comes from linearisation.",
        redraws=False,
        about=[linear, F_n],
    )
    beam.warn(
        given.strengths.is_("normal") & (beta > 0) & (beta**2 * share * given.variations["R_b"] ** 2 > 0.75**2),
        "FORM blames concrete with under a quarter of its mean strength. Only a normal distribution makes that "
        "likely: choose lognormal strengths.",
        redraws=False,
    )
    return Indices(linear, beta, solver)


def declare_other_failures(beam: Calculator, given: Beam, depth: Expr, beta: Step) -> None:
    """The thesis lets the bars reach their strength. `depth` is that of the sound concrete above them."""
    R_s, A_s, b, R_b, F, L = (given.means[name] for name in ("R_s", "A_s", "b", "R_b", "F", "L"))
    x, E_s, beta_n = given.x, given.E_s, given.beta_n
    x_R = declare_balanced_zone(beam, R_s, E_s, depth)
    s = beam.step(
        "s",
        "Zone that balances bars at the crushing strain",
        zone_at_crushing_strain(E_s, A_s, R_b, b),
        "mm",
        role="other",
    )
    x_u = beam.step("x_u", "Compressed zone at failure", minimum(x, crushed_zone(s, depth)), "mm")
    R_u = beam.step("R_u", "Mean resisting moment, crushing allowed for", R_b * b * x_u * (depth - 0.5 * x_u), "kN·m")
    crushing = form_solver(crushing_margin, given, R_s=(E_s, 0))
    scatter = maximum(*(given.variations[name] for name in NAMES[1:]))
    beta_c = beam.step(
        "beta_crush",
        "Index against crushing",
        crushing["beta_or_linear"],
        when=(scatter > 0, "nothing that crushing depends on scatters"),
        note="by FORM, or by linearisation where FORM has no answer",
    )
    c_0 = declare_crack_projection(beam, L / 3, depth)
    Q_b = beam.step("Q_b", "Shear that the concrete carries", concrete_shear(given.R_bt, b, depth, c_0), "kN")

    crushes_too_often = beta_c < beta_n
    beam.verdict(beta >= beta_n, "", "Not reliable enough by FORM: the index {beta_form} is below the target {beta_n}.")
    beam.verdict(
        (beta >= beta_n) & ((beta_c >= beta_n) | ((scatter <= 0) & (R_u > given.M))),
        "Reliable enough in bending by FORM: the index {beta_form} reaches the target {beta_n}, if the bars are "
        "as strong in the beam as R_s says.",
        "",
    )
    beam.warn(
        x > x_R,
        "A compressed zone {x} deep crushes before bars of E_s = {E_s} reach their strength, so the mean "
        "resistance is only R_u = {R_u}. For steel bars, set E_s to 200000 MPa.",
        redraws=False,
    )
    beam.warn(
        (beta_c < beta) & (crushes_too_often | (x > x_R)),
        "The concrete is more likely to crush than the bars to break: the index against crushing is "
        "{beta_crush}, for a target of {beta_n}.",
        redraws=False,
    )
    beam.warn(
        F * (1 + beta_n * given.variations["F"]) > Q_b,
        "The index covers bending only. Without stirrups and with R_bt = {R_bt}, an inclined crack breaks this "
        "beam at {Q_b}, and the load passes that more often than the target allows.",
        redraws=False,
    )


def slopes_at_depth(given: Beam, depth: Expr) -> dict[str, Expr]:
    R_s, A_s, b, R_b = (given.means[name] for name in ("R_s", "A_s", "b", "R_b"))
    x = given.x
    return {
        "R_s": A_s * (depth - x),
        "A_s": R_s * (depth - x),
        "h_0": R_s * A_s,
        "b": R_s * A_s * x / (2 * b),
        "R_b": R_s * A_s * x / (2 * R_b),
    }
