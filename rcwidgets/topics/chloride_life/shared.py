"""A rectangular section weakened from its faces inwards, by Alimov's (2021) degradation functions."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from rcwidgets.declare import (
    Array,
    Calculator,
    Choice,
    Constant,
    Expr,
    Input,
    Model,
    Result,
    Root,
    Solver,
    Step,
    cases,
    maximum,
    minimum,
    sqrt,
)
from rcwidgets.mechanics.roots import first_crossing

TESTED_HOURS = 4320
k_omega = Constant(0.4, symbol="k_omega")
CRITERIA = {"moment": "D_moment", "cracking": "D_crack", "stiffness": "D_stiffness", "shear": "D_shear"}


PROPERTIES = {"moment": "moment", "cracking": "cracking", "stiffness": "stiffness", "shear": "shear"}  # their labels
SIDES = ("b", "h", "a_s", "xi", "D", "k_0")  # What D_sides depends on, besides the age.
_LG_HOURS = np.r_[-30, 0, 2, np.linspace(3, 7, 13), 9, 30, 200]  # Closer together where real lives lie.
Share = Callable[[Expr, Expr], Expr]


class Beam(NamedTuple):
    b: Input
    h: Input
    D: Input
    k_0: Input
    criterion: Choice
    limit: Input
    a_s: Input
    xi: Input


def declare_size(model: Model) -> tuple[Input, Input]:
    b = model.input("b", "Width of the beam", 120, "mm", slider=(80, 600, 5))
    return b, model.input("h", "Height of the beam", 140, "mm", slider=(80, 1000, 5))


def declare_limit(model: Model) -> tuple[Choice, Input]:
    criterion = model.choice("criterion", "Property that sets the life", PROPERTIES)
    limit = model.input("limit", "Share left at repair", 0.8, slider=(0.5, 0.99, 0.01), symbol="D_lim", role="share")
    model.require(limit < 1, "limit = {limit} must be below 1, the share that a new beam has.", limit)
    return criterion, limit


def declare_attack(beam: Calculator, b: Input, h: Input, least_D: float | None) -> Beam:
    D = beam.input(
        "D", "Diffusion coefficient", 1.8e-7, "m²/h", slider=(1e-8, 1e-6), log=True, at_least=least_D, role="load"
    )
    k_0 = beam.input("k_0", "Rate of weakening", 2.57e-5, "1/h", slider=(0, 2.5e-4, 1e-7), at_least=0, role="load")
    criterion, limit = declare_limit(beam)
    a_s = beam.input("a_s", "Bottom face to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
    xi = beam.input(
        "xi", "Compression zone over h_0, new", 0.0675, slider=(0.02, 0.6, 0.0025), at_most=1, rare=True, role="share"
    )
    beam.require(a_s < h, "The bars at a_s = {a_s} lie outside a beam of h = {h}.", a_s)
    far = ((D > 0) & (Constant(5e-9, "m²/h") > D)) | (Constant(2e-6, "m²/h") < D)
    beam.warn(far, "D = {D} is far from the tested 1.8e-7 to 2.8e-7 m²/h. Is it per hour, and by the same method?")
    beam.warn(k_0 > Constant(1e-3, "1/h"), "k_0 = {k_0} is far above the 2.3e-4 1/h of the harshest medium tested.")
    beam.preset("25 % NaCl", "Medium", D=1.8e-7, k_0=2.57e-5)
    beam.preset("1 % HCl", "Medium", D=1.9e-7, k_0=4.08e-5)
    beam.preset("3 % HCl", "Medium", D=2.8e-7, k_0=2.315e-4)
    beam.preset("Soaks in but does no harm (illustrative)", "Medium", D=1.8e-7, k_0=0)
    return Beam(b, h, D, k_0, criterion, limit, a_s, xi)


def core(a: Expr, side: Expr) -> Expr:
    return maximum(1 - 2 * a / side, 0)


def degradation(given: Beam, h_0: Step) -> dict[str, Share]:
    """The share that is left of each property, as a function of the front's depth and the layer's strength."""
    b, h, xi = given.b, given.h, given.xi
    # No share falls below k, which is what a section weakened all through would keep.
    return {
        "moment": lambda a, k: maximum(1 - (1 - k) * (a / h_0) / (1 - 0.5 * xi), k),
        "cracking": lambda a, k: k + core(a, b) * core(a, h) ** 2 * (1 - k),
        "stiffness": lambda a, k: k + core(a, b) * core(a, h) ** 3 * (1 - k),
        "shear": lambda a, k: k + core(a, b) * maximum(1 - a / h, 0) * (1 - k),
    }


def declare_state(beam: Calculator, given: Beam, a: Expr, t: Expr, forecast: Calculator) -> None:
    """`forecast` is the calculator that takes the age as an input."""
    b, h = given.b, given.h
    k = beam.step("k_chem", "Share of strength left behind the front", 1 / (given.k_0 * t + 1), eq="5.5", role="share")
    h_0 = beam.step("h_0", "Effective depth", h - given.a_s, "mm")
    left = degradation(given, h_0)
    D_moment = beam.step(
        "D_moment",
        "Share left of the moment, top face attacked",
        left["moment"](a, k),
        eq="5.8",
        key=True,
        role="share",
    )
    beam.step("D_crack", "Share left of the cracking moment", left["cracking"](a, k), eq="5.9", key=True, role="share")
    beam.step(
        "D_stiffness",
        "Share left of the uncracked stiffness",
        left["stiffness"](a, k),
        eq="5.10",
        key=True,
        role="share",
    )
    beam.step(
        "D_shear",
        "Share left of the shear, three faces attacked",
        left["shear"](a, k),
        eq="5.15",
        key=True,
        role="share",
    )
    all_round = k + core(a, b) * core(a, h) * (1 - k)
    D_shear_4 = beam.step(
        "D_shear_4", "Share left of the shear, four faces attacked", all_round, eq="5.14", role="share"
    )

    x_0 = beam.step("x_0", "Compression zone when new", given.xi * h_0, "mm")
    declare_top_attack(beam, a, k, h_0, x_0)
    x_sides, D_sides = declare_attack_all_round(beam, given, a, k, h_0, x_0)
    t_life = declare_life(beam, given, t, left, forecast)

    beam.warn((2 * a > b) | (2 * a > h), "At a = {a} the fronts have met: no sound core is left.")
    for condition, message in (
        (
            D_sides < D_moment - 0.01,
            "D_moment = {D_moment} is unsafe here, because it weakens only the top face. With the side faces "
            "weakened too, the share left is D_sides = {D_sides}.",
        ),
        (
            (x_sides > 0.2 * h_0) & (x_sides > 1.1 * x_0),
            "The compression zone has grown from {x_0} to {x_sides}. Beyond about 0.2·h_0 with glass-fibre bars, "
            "or 0.5·h_0 with steel, the concrete crushes first, and less than D_sides = {D_sides} may be left.",
        ),
        (
            (D_shear_4 < given.limit) & (t < t_life),
            "The shear strength has already passed the limit: with four faces attacked, {D_shear_4} of it is left.",
        ),
        (
            a > given.a_s,
            "The front, {a} deep, has passed the bars. Steel bars would rust, which this model leaves out.",
        ),
    ):
        beam.warn(condition, message, redraws=False)


def declare_top_attack(beam: Calculator, a: Expr, k: Step, h_0: Step, x_0: Step) -> None:
    inside = k * a <= x_0
    labels = "front inside the zone", "zone wholly weakened"
    zone = cases((inside, x_0 + (1 - k) * a, labels[0]), otherwise=(x_0 / k, labels[1]))
    x = beam.step("x", "Compression zone, top face attacked", zone, "mm")
    partly = (x * (h_0 - 0.5 * x) - (1 - k) * a * (h_0 - 0.5 * a)) / (x_0 * (h_0 - 0.5 * x_0))
    block = cases((inside, partly, labels[0]), otherwise=((h_0 - 0.5 * x) / (h_0 - 0.5 * x_0), labels[1]))
    meaning = "Share left of the moment by equilibrium, top face attacked"
    beam.step("D_block", meaning, block, when=(x <= h_0, "the zone has passed the bars"))


def declare_attack_all_round(
    beam: Calculator, given: Beam, a: Expr, k: Step, h_0: Step, x_0: Step
) -> tuple[Step, Step]:
    """The bars pull as hard as before. Once the zone reaches them, it is the concrete that limits the moment."""
    h_c = beam.step("h_c", "Height of the sound core", maximum(given.h - 2 * a, 0), "mm")
    k_c = beam.step("k_c", "Extra strength of the core, spread over the width", (1 - k) * core(a, given.b))
    zone = cases(
        (x_0 <= k * a, minimum(x_0 / k, h_0), "zone ends above the core"),
        (x_0 <= k * a + (k + k_c) * h_c, minimum((x_0 + k_c * a) / (k + k_c), h_0), "zone ends in the core"),
        otherwise=(minimum((x_0 - k_c * h_c) / k, h_0), "zone ends below the core"),
    )
    x = beam.step("x_sides", "Compression zone, all faces attacked", zone, "mm")
    x_c = beam.step("x_c", "Compressed depth of the core", minimum(maximum(x - a, 0), h_c), "mm")
    share = (k * x * (h_0 - 0.5 * x) + k_c * x_c * (h_0 - a - 0.5 * x_c)) / (x_0 * (h_0 - 0.5 * x_0))
    return x, beam.step("D_sides", "Share left of the moment, all faces attacked", share, role="share")


def _life_all_round(forecast: Calculator, limit: Array, *beam: Array) -> dict[str, Array]:
    """The age at which the step D_sides falls to the limit. `beam` holds the inputs in SIDES, in N, mm and s."""
    shown = {name: value / forecast.inputs[name].factor for name, value in zip(SIDES, beam, strict=True)}

    def lost(lg_hours: Array) -> Array:
        return limit - Result.of(forecast, shown | {"t": 10**lg_hours}, ["D_sides"], masked=True)["D_sides"]

    lg_hours, found = first_crossing(lost, _LG_HOURS[:, None] + np.zeros(limit.shape), 1e-12, jumps=True)
    return {"age": np.where(found, 10**lg_hours * forecast.inputs["t"].factor, np.nan)}


def declare_life(beam: Calculator, given: Beam, t: Expr, left: dict[str, Share], forecast: Calculator) -> Step:
    D, k_0, limit = given.D, given.k_0, given.limit
    # By this time the front has crossed the whole height and the layer is weaker than the limit.
    latest = given.h**2 / (k_omega**2 * D) + 1 / (limit * k_0)

    def reached(share: Share) -> Root:
        return Root(lambda T: (share(k_omega * sqrt(D * T), 1 / (k_0 * T + 1)), limit), between=(0, latest))

    ends = ((D > 0) & (k_0 > 0), "the limit is never reached")
    lives = given.criterion.pick({name: reached(share) for name, share in left.items()})
    meaning = "Age at which the limit is reached"
    t_life = beam.step("t_life", meaning, lives, "year", key=True, when=ends, note="for bars that do not rust")
    beam.step("a_life", "Depth of the front at the end of the life", k_omega * sqrt(D * t_life), "mm", when=ends)
    beam.step("t_left", "Remaining life", maximum(t_life - t, 0), "year", key=True, when=ends)
    reach = beam.step("reach", "Life over the 180 days tested", t_life / Constant(180, "day"), when=ends)
    ageing = Solver(
        partial(_life_all_round, forecast), limit, *(getattr(given, name) for name in SIDES), equation="D_sides = D_lim"
    )
    t_sides = beam.step("t_sides", "Life by the moment, all faces attacked", ageing["age"], "year", when=ends)

    never = (D <= 0) | (k_0 <= 0)
    beam.remark(never, "The limit is never reached: the medium does not enter, or does not weaken the concrete.")
    beam.verdict(never | (t < t_life), "", "Repair is due: the {criterion} limit was reached at {t_life}.")
    beam.remark(reach > 1, "An extrapolation: a life of {t_life} is {reach} times the 180 days that were tested.")
    beam.warn(
        t_sides < 0.97 * t_life,
        "A life of {t_life} is too hopeful. With the side faces weakened too, the moment falls to its limit at "
        "t_sides = {t_sides}, or sooner if the concrete crushes.",
        redraws=False,
    )
    beam.answer("This medium never brings the beam to its limit.", when=never)
    beam.answer("The beam needs repair at an age of {t_life}, which is {t_left} from now.")
    return t_life
