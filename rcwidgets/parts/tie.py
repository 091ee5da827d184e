"""What every calculator of a tie with one central bar starts from. Equation numbers are Tur and Dragan's (2008)."""

from dataclasses import dataclass

from rcwidgets.core.expression import Constant, Expr, cases, pi
from rcwidgets.core.functions import exp, maximum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Input, Step

MPA = Constant(1, "MPa")
TABLE_3_1 = "EN 1992-1-1:2004 table 3.1"


@dataclass(frozen=True, eq=False)
class Tie:
    d: Input
    N: Input
    rho: Input
    f_ctm: Input
    steel: Choice
    surface: Choice
    E_cm: Input
    E_s: Input
    A_ct: Step
    alpha_E: Step
    N_cr: Step
    f_yk: Step
    N_ult: Step
    sigma_s: Step
    eps_sII: Step


@dataclass(frozen=True, eq=False)
class Transfer:
    k_p: Step
    l_t: Step
    L_m: Step


def _strength_relations(f_ctm: Input) -> tuple[Expr, Expr]:
    """f_ck by the two relations of EN 1992-1-1:2004, table 3.1: up to class C50/60, and above it."""
    tension = f_ctm.number_in("MPa")
    return (tension / 0.3) ** 1.5 * MPA, (10 * (exp(tension / 2.12) - 1) - 8) * MPA


def declare_cylinder_strength(model: Model, f_ctm: Input) -> Step:
    ordinary, high = _strength_relations(f_ctm)
    strength = cases((f_ctm <= Constant(4.0717, "MPa"), ordinary, "up to C50/60"), otherwise=(high, "above C50/60"))
    return model.step("f_ck", "Compressive strength", strength, "MPa", eq=TABLE_3_1, role="material")


def strength_for_checks(f_ctm: Input) -> Expr:
    """The bare number of f_ck in MPa, for a warning. The two relations cross at C50/60."""
    return maximum(*_strength_relations(f_ctm)) / MPA


def declare_tie(model: Model) -> Tie:
    """The inputs and the first steps."""
    d = model.input("d", "Bar diameter", 25, "mm", slider=(8, 40, 1), tested=(10, 40), keep_unit=True)
    N = model.input("N", "Force, tension positive", 130, "kN", slider=(0, 400, 1), at_least=0)
    rho = model.input(
        "rho",
        "Steel over net concrete area",
        0.015,
        tested=(0.0025, 0.04),
        slider=(0.0025, 0.04, 0.0005),
        at_most=0.5,
        role="bars",
    )
    f_ctm = model.input("f_ctm", "Tensile strength of concrete", 2.47, "MPa", slider=(1, 4, 0.01), tested=(1.3, 2.9))
    steel = model.choice("steel", "Steel class", ["S240", "S400", "S500"], "S400", role="material")
    surface = model.choice("surface", "Bar surface", ["ribbed", "plain"], role="bars")
    E_cm = model.input("E_cm", "Modulus of concrete", 33500, "MPa", slider=(20000, 45000, 500), rare=True)
    E_s = model.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)

    A_s = model.step("A_s", "Bar area", pi * d**2 / 4, "mm²")
    A_ct = model.step("A_ct", "Net concrete area", A_s / rho, "mm²", role="size")
    alpha_E = model.step("alpha_E", "Modular ratio", E_s / E_cm)
    cracking = f_ctm * A_ct * (1 + rho * alpha_E)
    plain = {"the bar's share was left out": f_ctm * A_ct}
    N_cr = model.step("N_cr", "Cracking force", cracking, "kN", eq="5", key=True, mistakes=plain)
    f_yk = model.step(
        "f_yk", "Yield strength", steel.pick({"S240": 240, "S400": 400, "S500": 500}, "MPa"), "MPa", role="material"
    )
    N_ult = model.step("N_ult", "Yield force", f_yk * A_s, "kN")
    sigma_s = model.step("sigma_s", "Steel stress at a crack", N / A_s, "MPa")
    eps_sII = model.step("eps_sII", "Steel strain at a crack", sigma_s / E_s, eq="11")

    model.verdict(N_ult >= N, "", "Not enough capacity: N = {N} exceeds the yield force {N_ult}.")
    model.warn(N_ult < N, "The formulas assume elastic steel; above {N_ult} the real cracks are wider than these.")
    model.warn(
        N_cr > N_ult,
        "There is too little steel: the concrete cracks at {N_cr}, and the bar then yields, as it holds only {N_ult}.",
    )
    for modulus, low, high, material in ((E_cm, 10000, 60000, "concrete"), (E_s, 150000, 250000, "steel")):
        unusual = (modulus < Constant(low, "MPa")) | (modulus > Constant(high, "MPa"))
        model.warn(
            unusual, f"{modulus.name} = {{{modulus.name}}} is far from the modulus of {material}: check its unit."
        )
    # The band is that of EN 1992-1-1:2004, 3.1.3, from sandstone to basalt aggregate.
    usual = Constant(22000, "MPa") * ((strength_for_checks(f_ctm) + 8) / 10) ** 0.3
    model.warn(
        (E_cm < 0.7 * usual) | (E_cm > 1.2 * usual),
        "The modulus E_cm = {E_cm} is unusual for a concrete with f_ctm = {f_ctm}. "
        "It does not follow the strength by itself, so set it too.",
        redraws=False,
    )
    return Tie(d, N, rho, f_ctm, steel, surface, E_cm, E_s, A_ct, alpha_E, N_cr, f_yk, N_ult, sigma_s, eps_sII)


def declare_transfer(model: Model, tie: Tie) -> Transfer:
    """The length over which bond hands the force from the bar back to the concrete."""
    k_v = model.step("k_v", "Factor for the bar surface", tie.surface.pick({"ribbed": 1.0, "plain": 1.65}))
    k_s = model.step("k_s", "Factor for the steel class", tie.steel.pick({"S240": 1.5, "S400": 1.1, "S500": 1.0}))
    fitted = 1.32 * tie.rho - 0.1 * (tie.f_ctm.number_in("MPa") ** 1.5 - 0.8) * (1 + tie.rho) + 1.17
    size = (tie.d.number_in("mm") / 1000) ** -0.28
    k_p = model.step("k_p", "Bond coefficient", k_v * k_s * fitted * size * Constant(0.1, "mm²/N"), "mm²/N", eq="17")
    model.require(
        k_p > 0, "f_ctm = {f_ctm} is too high: the fitted bond coefficient becomes negative there.", tie.f_ctm
    )
    at_yield = k_p * (tie.N_ult / (pi * tie.d * (1 + tie.rho * tie.alpha_E)))
    l_t = model.step("l_t", "Transfer length, fitted formula", at_yield * sqrt(tie.N / tie.N_ult), "mm", eq="16")
    L_m = model.step("L_m", "Mean crack spacing", at_yield * sqrt(tie.N_cr / tie.N_ult), "mm", eq="18")
    model.warn(
        tie.f_ctm > Constant(3.2, "MPa"),
        "In concrete this strong the fitted transfer length, {l_t}, is too short. "
        "Crack spacings and widths that follow from it are too small.",
        redraws=False,
    )
    return Transfer(k_p, l_t, L_m)


def warn_of_splitting(model: Model, tie: Tie) -> None:
    """For a model that has only the fit: the slip passes the peak of the Model Code 1990 law for ribbed bars."""
    area_to_peak = 2 * sqrt(strength_for_checks(tie.f_ctm)) * MPA * Constant(0.6, "mm") / 1.4
    needed = tie.eps_sII**2 * tie.E_s * tie.d / (8 * (1 + tie.rho * tie.alpha_E))
    model.warn(
        tie.surface.is_("ribbed") & (needed > area_to_peak),
        "At a steel stress of {sigma_s}, this bar slips so far that the cover may split. "
        "The real transfer length can then be twice the fitted one, and the cracks are wider.",
        redraws=False,
    )
