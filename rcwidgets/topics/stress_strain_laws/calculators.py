"""The laws of table 4.1 and the Weibull model of damage, after Alimov (2021)."""

from types import SimpleNamespace

from rcwidgets.declare import Constant, Expr, Root, exp, maximum, sqrt
from rcwidgets.mechanics.concrete_curves import (
    CURVES,
    E_0,
    LIMIT_STRAIN,
    PEAK_STRAIN,
    STRENGTH,
    Curve,
    vasiliev_strain,
)
from rcwidgets.parts.concrete_curves import warn_if_overstretched
from rcwidgets.topics.stress_strain_laws import topic

FUNCTIONS = SimpleNamespace(exp=exp, maximum=maximum, sqrt=sqrt)  # what the curves take in place of NumPy


def constants(curve: Curve) -> list[Constant]:
    # The calculator's own eps_R is the user's concrete; the table's is shown as a number.
    symbols = ["" if symbol == "eps_R" else symbol for symbol in curve.symbols]
    return list(map(Constant, curve.coefficients, curve.units, symbols))


def stress(curve: Curve, strain: Expr) -> Expr:
    if curve.name != "Vasiliev":
        return curve.formula(FUNCTIONS, strain, *constants(curve))
    elastic = Constant(E_0, "MPa") * strain
    return Root(lambda sigma: (vasiliev_strain(sigma, *constants(curve)), strain), between=(0, 2 * elastic))


concrete = topic.calculator("stress-strain-law", "Stress and moduli of concrete by eight laws")
law = concrete.choice("law", "Stress–strain law", CURVES, "Gerstner", role="material")
eps = concrete.input(
    "eps", "Strain, compression positive", 0.001, slider=(0.00002, 0.003, 0.00002), at_least=1e-9, role="load"
)
R = concrete.input("R", "Strength of the concrete", STRENGTH, "MPa", slider=(10, 60, 0.5))
eps_R = concrete.input(
    "eps_R", "Strain at the peak stress", PEAK_STRAIN, slider=(0.0015, 0.003, 0.00005), at_most=0.1, role="material"
)
concrete.require(
    eps <= LIMIT_STRAIN / PEAK_STRAIN * eps_R,
    "At eps = {eps} the concrete has crushed: the laws end at 1.5 times eps_R = {eps_R}.",
    eps,
)
eps_t = concrete.step("eps_t", "Strain in the reference concrete", eps * PEAK_STRAIN / eps_R)
stresses = {name: stress(curve, eps_t) for name, curve in CURVES.items()}
sigma_t = concrete.step("sigma_t", "Stress in the reference concrete", law.pick(stresses), "MPa", eq="table 4.1")
slopes = {name: curve.slope(FUNCTIONS, eps_t, sigma_t, *constants(curve)) for name, curve in CURVES.items()}
E_t = concrete.step("E_t", "Tangent modulus of the reference concrete", law.pick(slopes), "MPa")
k_R = concrete.step("k_R", "Strength over the reference strength", R / Constant(STRENGTH, "MPa"))
sigma = concrete.step("sigma", "Stress", k_R * sigma_t, "MPa", key=True)
E_sec = concrete.step("E_sec", "Secant modulus", sigma / eps, "MPa", key=True)
E_tan = concrete.step("E_tan", "Tangent modulus", k_R * E_t * PEAK_STRAIN / eps_R, "MPa", key=True)
concrete.remark(E_tan < 0, "Past the peak: the stress falls as the strain grows.")
warn_if_overstretched(concrete, R, eps_R)
concrete.warn(sigma > 1.05 * R, "This law has no peak: its stress, {sigma}, has passed the strength R = {R}.")
concrete.warn(
    E_sec > 1.5 * Constant(E_0, "MPa") * k_R * PEAK_STRAIN / eps_R,
    "This law starts vertically: E_sec = {E_sec} is far above the concrete's initial modulus.",
)
concrete.warn(
    (eps > eps_R) & (E_tan >= 0) & (sigma <= 1.05 * R),
    "Real concrete softens beyond eps_R = {eps_R}, but this law has not begun to fall. Its stress is too high here.",
    redraws=False,
)
# The modulus and its band, from sandstone to basalt aggregate, are those of EN 1992-1-1:2004, 3.1.3.
stiffness = E_0 * k_R * PEAK_STRAIN / eps_R / (22000 * (R.number_in("MPa") / 10) ** 0.3)
concrete.warn(
    (stiffness < 0.7) | (stiffness > 1.2),
    "Stretched to R = {R} at eps_R = {eps_R}, the curve starts with a modulus that is unusual for this strength, so "
    "the stresses well below the peak are doubtful. Weaker concrete usually peaks at a smaller strain, and stronger "
    "concrete at a larger one.",
    redraws=False,
)
concrete.answer("At a strain of {eps} the stress is {sigma}.")
concrete.preset("The reference concrete", R=STRENGTH, eps_R=PEAK_STRAIN)
concrete.preset("The strength of the tested prism", R=27.47)

damage = topic.calculator("weibull-damage", "Damage of compressed concrete by Weibull's law")
strain = damage.input(
    "eps", "Strain, compression positive", 0.001, slider=(0, 0.003, 0.00002), at_least=0, at_most=0.1, role="load"
)
eps_bu = damage.input(
    "eps_bu",
    "Strain at the peak stress",
    PEAK_STRAIN,
    slider=(0.0015, 0.003, 0.00005),
    at_least=1e-4,
    at_most=0.1,
    role="material",
)
alpha = damage.input("alpha", "Exponent of the failure rate", 2.4, slider=(1, 5, 0.05), at_least=1, at_most=20)
beta = damage.input("beta", "Failure rate at the peak stress", 6.3, slider=(0.5, 10, 0.1))
modulus = damage.input("E_0", "Initial modulus", E_0, "MPa", slider=(15000, 45000, 20))
damage.step("lam", "Failure rate", beta * (strain / eps_bu) ** (alpha - 1), eq="4.4", key=True)
P = damage.step(
    "P", "Share of elements still intact", exp(-beta / alpha * (strain / eps_bu) ** alpha), eq="4.5", role="share"
)
damage.step("D", "Damage, the share that has failed", 1 - P, key=True)
damage.step("sigma", "Stress, if failed elements carry none", modulus * strain * P, "MPa", key=True)
eps_peak = damage.step("eps_peak", "Strain at which this model's stress peaks", eps_bu * beta ** (-1 / alpha))
damage.remark(
    (eps_peak <= 0.8 * eps_bu) | (eps_peak >= 1.25 * eps_bu),
    "This stress is not that of the real concrete: it peaks at a strain of {eps_peak}, and the concrete at {eps_bu}.",
)
damage.warn(strain > eps_bu, "The thesis counted failures only up to eps_bu = {eps_bu}.")
damage.warn(modulus < Constant(1000, "MPa"), "E_0 = {E_0} is far below any concrete's. Check its unit.")
damage.answer("At a strain of {eps}, {D:%} of the elements have failed.")
damage.preset("Counted in the thesis's cylinders", alpha=2.4, beta=6.3)
