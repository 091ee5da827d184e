"""A rectangular section weakened from its faces inwards, by Alimov's (2021) degradation functions."""

from collections.abc import Callable

from rcwidgets.core.model import Model
from rcwidgets.declare import Calculator, Constant, Expr, Root, cases, ln, maximum, pi, sqrt
from rcwidgets.topics.chloride_life import topic

TESTED_HOURS = 4320
MOST_GAIN = 20  # per cent; more suggests a slip in the units
k_omega = Constant(0.4, symbol="k_omega")
CRITERIA = {"moment": "D_moment", "cracking": "D_crack", "stiffness": "D_stiffness", "shear": "D_shear"}


def declare_size(model: Model) -> None:
    model.input("b", "Width of the beam", 120, "mm", slider=(80, 600, 5))
    model.input("h", "Height of the beam", 140, "mm", slider=(80, 1000, 5))


def declare_limit(model: Model) -> None:
    model.choice("criterion", "What sets the life", CRITERIA)
    limit = model.input("limit", "Share left at repair", 0.8, slider=(0.5, 0.99, 0.01), symbol="D_lim")
    model.require(limit < 1, "limit = {limit} must be below 1, the share that a new beam has.", limit)


def declare_attack(beam: Calculator, least_D: float | None) -> None:
    D = beam.input("D", "Diffusion coefficient", 1.8e-7, "m²/h", slider=(1e-8, 1e-6), log=True, at_least=least_D)
    k_0 = beam.input("k_0", "Rate of weakening", 2.57e-5, "1/h", slider=(0, 2.5e-4, 1e-7), at_least=0)
    declare_limit(beam)
    a_s = beam.input("a_s", "Soffit to centre of bars", 15, "mm", slider=(10, 60, 1), rare=True)
    beam.input("xi", "Compression zone over h_0, new", 0.0675, slider=(0.02, 0.6, 0.0025), at_most=1, rare=True)
    (h,) = beam.variables("h")
    beam.require(a_s < h, "The bars at a_s = {a_s} lie outside a beam of h = {h}.", a_s)
    far = ((D > 0) & (Constant(5e-9, "m²/h") > D)) | (Constant(2e-6, "m²/h") < D)
    beam.warn(far, "D = {D} is far from the tested 1.8e-7 to 2.8e-7 m²/h. Is it per hour, and by the same method?")
    beam.warn(k_0 > Constant(1e-3, "1/h"), "k_0 = {k_0} is far above the 2.3e-4 1/h of the harshest medium tested.")
    beam.preset("25 % NaCl", "Medium", D=1.8e-7, k_0=2.57e-5)
    beam.preset("1 % HCl", "Medium", D=1.9e-7, k_0=4.08e-5)
    beam.preset("3 % HCl", "Medium", D=2.8e-7, k_0=2.315e-4)
    beam.preset("Soaks in but does no harm (illustrative)", "Medium", D=1.8e-7, k_0=0)


def core(a: Expr, side: Expr) -> Expr:
    return maximum(1 - 2 * a / side, 0)


def degradation(beam: Calculator) -> dict[str, Callable[[Expr, Expr], Expr]]:
    """The share that is left of each property, as a function of the front's depth and the layer's strength."""
    b, h, h_0, xi = beam.variables("b h h_0 xi")
    # No share falls below k, which is what a section weakened all through would keep.
    return {
        "moment": lambda a, k: maximum(1 - (1 - k) * (a / h_0) / (1 - 0.5 * xi), k),
        "cracking": lambda a, k: k + core(a, b) * core(a, h) ** 2 * (1 - k),
        "stiffness": lambda a, k: k + core(a, b) * core(a, h) ** 3 * (1 - k),
        "shear": lambda a, k: k + core(a, b) * maximum(1 - a / h, 0) * (1 - k),
    }


def declare_state(beam: Calculator) -> None:
    b, h, a_s, xi, a, t, k_0 = beam.variables("b h a_s xi a t k_0")
    k = beam.step("k_chem", "Strength left behind the front", 1 / (k_0 * t + 1), eq="5.5")
    h_0 = beam.step("h_0", "Effective depth", h - a_s, "mm")
    left = degradation(beam)
    beam.step("D_moment", "Share left of the ultimate moment", left["moment"](a, k), eq="5.8", key=True)
    beam.step("D_crack", "Share left of the cracking moment", left["cracking"](a, k), eq="5.9", key=True)
    beam.step("D_stiffness", "Share left of the stiffness", left["stiffness"](a, k), eq="5.10", key=True)
    beam.step("D_shear", "Share left of the shear strength", left["shear"](a, k), eq="5.15", key=True)
    beam.step("D_shear_4", "The same, attacked on four faces", k + core(a, b) * core(a, h) * (1 - k), eq="5.14")

    x_0 = beam.step("x_0", "Compression zone when new", xi * h_0, "mm")
    inside = k * a <= x_0
    labels = "front inside the zone", "zone wholly weakened"
    x = beam.step(
        "x", "Compression zone now", cases((inside, x_0 + (1 - k) * a, labels[0]), otherwise=(x_0 / k, labels[1])), "mm"
    )
    new = x_0 * (h_0 - 0.5 * x_0)
    partly = (x * (h_0 - 0.5 * x) - (1 - k) * a * (h_0 - 0.5 * a)) / new
    block = cases((inside, partly, labels[0]), otherwise=((h_0 - 0.5 * x) / (h_0 - 0.5 * x_0), labels[1]))
    beam.step("D_block", "Moment left, by full equilibrium", block, when=(x <= h_0, "the zone has passed the bars"))
    beam.warn((2 * a > b) | (2 * a > h), "At a = {a} the fronts have met: no sound core is left.")


def declare_life(beam: Calculator) -> None:
    h, t, D, k_0, criterion, limit = beam.variables("h t D k_0 criterion limit")
    # By this time the front has crossed the whole height and the layer is weaker than the limit.
    latest = h**2 / (k_omega**2 * D) + 1 / (limit * k_0)

    def reached(left: Callable[[Expr, Expr], Expr]) -> Root:
        return Root(lambda T: (left(k_omega * sqrt(D * T), 1 / (k_0 * T + 1)), limit), between=(0, latest))

    harmful = (D > 0) & (k_0 > 0)
    ends = (harmful, "the limit is never reached")
    lives = criterion.pick({name: reached(left) for name, left in degradation(beam).items()})
    t_life = beam.step("t_life", "Age at which the limit is reached", lives, "year", key=True, when=ends)
    beam.step("a_life", "Depth of the front at that age", k_omega * sqrt(D * t_life), "mm", when=ends)
    beam.step("t_left", "Remaining life", maximum(t_life - t, 0), "year", key=True, when=ends)
    reach = beam.step("reach", "Life over the 180 days tested", t_life / Constant(180, "day"), when=ends)

    never = (D <= 0) | (k_0 <= 0)
    beam.verdict(never, "The limit is never reached: the medium does not enter, or does not weaken the concrete.", "")
    beam.verdict(never | (t < t_life), "", "Repair is due: the {criterion} limit was reached at {t_life}.")
    beam.verdict(
        never | (reach <= 1), "", "An extrapolation: a life of {t_life} is {reach} times the 180 days that were tested."
    )


life = topic.calculator("chloride-life", "Life of a beam in a chloride solution")
declare_size(life)
life.input("t", "Time in the medium", TESTED_HOURS, "h", slider=(0, 180000, 240), tested=(0, TESTED_HOURS), at_least=0)
declare_attack(life, least_D=0)
life.step("a", "Depth of the front", k_omega * sqrt(life.variable("D") * life.variable("t")), "mm", eq="5.2")
declare_state(life)
declare_life(life)

survey = topic.calculator("chloride-remaining-life", "Remaining life from a measured depth of attack")
declare_size(survey)
survey.input("a", "Measured depth of attack", 10, "mm", slider=(0, 100, 0.5), at_least=0)
declare_attack(survey, least_D=None)
age = survey.step("t", "Equivalent age", survey.variable("a") ** 2 / (k_omega**2 * survey.variable("D")), "h", eq="5.2")
survey.warn(age > Constant(TESTED_HOURS, "h"), "a = {a} means an age of {t}, beyond the 4320 h that the source tested.")
declare_state(survey)
declare_life(survey)


def declare_specimen(specimen: Calculator) -> None:
    omega_m = specimen.input("omega_m", "Final gain in mass", 2.84, "%", slider=(0.2, 10, 0.01))
    t_half = specimen.input("t_half", "Time to half of that gain", 444, "h", slider=(24, 2400, 1), symbol="t_0.5")
    R = specimen.input("R", "Size of the specimen", 20, "mm", slider=(5, 100, 0.5))
    t = specimen.input("t", "Length of the test", TESTED_HOURS, "h", slider=(240, 8760, 24))
    k_chem = specimen.input("k_chem", "Strength left at its end", 0.9, slider=(0.2, 1, 0.01), at_most=1)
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
    specimen.preset("Cement prisms in 25 % NaCl", omega_m=2.84, t_half=444, R=20, k_chem=0.9)
    specimen.preset("Cement prisms in 1 % HCl", omega_m=2.5, t_half=210, R=20, k_chem=0.85)


specimen = topic.calculator("sorption-constants", "Diffusion coefficient and rate of weakening from a soaking test")
declare_specimen(specimen)
