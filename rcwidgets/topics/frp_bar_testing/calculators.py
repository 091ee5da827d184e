"""The tension test, the strength of a batch and the buckling test, after Alimov (2021)."""

from typing import NamedTuple

from rcwidgets.declare import Constant, Floats, Input, Model, Phi, Solver, Variable, maximum, minimum, pi, ratio, sqrt
from rcwidgets.mechanics.statistics import tolerance_factor
from rcwidgets.parts.defaults import at_default, changed
from rcwidgets.topics.frp_bar_testing import elastica, topic

COVERAGE, CONFIDENCE = 0.95, 0.90
# §5.3: a material factor of 1.5 is to cover 99.7 % of bars, up to this coefficient of variation.
LARGEST_VARIATION, DESIGN_Z = 0.15, 2.75
# MPa, from plain resin up to the glass fibres themselves.
STRENGTHS, MODULI = (100, 4900, "strength"), (5000, 100000, "modulus")
TOO_HIGH = "This is for comparison only: it overstates the modulus."

specimen = topic.calculator("frp-tension-test", "Tension test of a glass-fibre bar")
batch = topic.calculator("frp-design-strength", "Design strength of a batch of glass-fibre bars")
bar = topic.calculator("frp-buckling-test", "Buckling test of a glass-fibre bar")


def doubt(model: Model, value: Variable, low: float, high: float, what: str) -> None:
    """Catches a force typed in newtons, and the like."""
    message = f"No glass-fibre bar has a {what} of {{{value.name}}}: check the inputs and their units."
    model.warn((value < Constant(low, "MPa")) | (value > Constant(high, "MPa")), message)


d = specimen.input("d", "Nominal diameter", 5.1, "mm", slider=(2, 20, 0.1), keep_unit=True, role=("size", "diameter"))
F = specimen.input("F", "Breaking force", 20.8, "kN", slider=(1, 300, 0.1))
eps_2 = specimen.input("eps_2", "Strain at 20 % of that force", 0.37, "%", slider=(0, 1, 0.01), at_least=0, role="load")
eps_1 = specimen.input("eps_1", "Strain at 50 % of that force", 0.925, "%", slider=(0.3, 2, 0.005), role="load")
specimen.require(eps_1 > eps_2, "The strain at 0.5 F, {eps_1}, must exceed that at 0.2 F, {eps_2}.", eps_1)
A = specimen.step("A", "Bar area", pi * d**2 / 4, "mm²")
sigma = specimen.step("sigma", "Tensile strength", F / A, "MPa", eq="2.1", key=True)
E_f = specimen.step("E_f", "Modulus", (0.5 * F - 0.2 * F) / ((eps_1 - eps_2) * A), "MPa", eq="2.2", key=True)
doubt(specimen, sigma, *STRENGTHS)
doubt(specimen, E_f, *MODULI)
specimen.warn(
    at_default(eps_1, eps_2) & changed(d, F),
    "The two strains are still those of the example, so the modulus {E_f} is not that of your bar. Give your own.",
    redraws=False,
)
specimen.answer("The bar has a strength of {sigma} and a modulus of {E_f}.")


class Factors(NamedTuple):
    X_k: Input
    gamma_f1: Input
    gamma_f2: Input
    gamma_f: Input


def declare_factors(model: Model) -> Factors:
    """The requirement and the partial factors, which the analysis of a user's batch takes too."""
    return Factors(
        model.input("X_k", "Required strength", 800, "MPa", slider=(400, 1400, 10)),
        model.input("gamma_f1", "Factor for exposure", 0.8, slider=(0.5, 1, 0.05), at_most=1),
        model.input("gamma_f2", "Factor for load duration", 1.0, slider=(0.2, 1, 0.05), at_most=1),
        model.input("gamma_f", "Material factor", 1.5, slider=(1, 2, 0.05), at_least=1, at_most=10),
    )


def _acceptance_factor(n: Floats) -> dict[str, Floats]:
    return {"k": tolerance_factor(n, COVERAGE, CONFIDENCE)}


R_m = batch.input("R_m", "Mean strength", 1198.75, "MPa", slider=(500, 1600, 0.25))
S = batch.input("S", "Standard deviation", 148.65, "MPa", slider=(10, 300, 0.05))
n = batch.input("n", "Number of specimens", 15, slider=(3, 60), integer=True, at_least=2, at_most=100000, role="other")
doubt(batch, R_m, *STRENGTHS)
X_k, gamma_f1, gamma_f2, gamma_f = declare_factors(batch)
v = batch.step("v", "Coefficient of variation", S / R_m)
batch.require(1.64 * v < 1, "S = {S} is so large beside the mean {R_m} that no characteristic strength is left.", S)
factor = Solver(_acceptance_factor, n, equation="the non-central t, for 95 % of bars at 90 % confidence")
k = batch.step("k", "Acceptance factor", factor["k"])
X_low = batch.step("X_low", "Strength that the specimens prove", R_m - k * S, "MPa", eq="2.3", key=True)
R_fn = batch.step("R_fn", "Characteristic strength", R_m * (1 - 1.64 * v), "MPa", eq="3.6", key=True)
duration = "A factor of 1 for load duration holds only for a short-term load."
R_f = batch.step(
    "R_f", "Design strength", gamma_f1 * gamma_f2 * R_fn / gamma_f, "MPa", eq="3.7", key=True, note=duration
)
batch.step("covered", "Share of bars that reach it", Phi((R_m - R_fn / gamma_f) / S), "%", symbol="p")
reached = gamma_f1 * gamma_f2 * maximum(R_m - DESIGN_Z * S, 0)
R_f_safe = batch.step(
    "R_f_safe",
    "Design strength that 99.7 % of bars reach",
    minimum(R_f, reached),
    "MPa",
    note="It assumes a normal distribution.",
    symbol="R_f,safe",
)
batch.warn(
    v > LARGEST_VARIATION * (1 + 1e-9),
    "The coefficient of variation is {v}, but the source allows its material factor of 1.5 only up to 0.15. "
    "These bars scatter too much for that rule.",
    redraws=False,
)
batch.warn(
    R_f_safe < R_f,
    "Only {covered} of the bars reach the design strength of {R_f}, and the source asks for 99.7 %. "
    "To check strength, use no more than {R_f_safe}.",
    redraws=False,
)
batch.verdict(
    X_low >= X_k,
    "The batch is accepted: {n} specimens prove {X_low}, and {X_k} is required.",
    "The batch is not accepted: {n} specimens prove only {X_low}, and {X_k} is required.",
)
batch.warn(
    n < 15,
    "The acceptance rule asks for 15 specimens. With {n}, we raise its factor from 2.33 to {k}; "
    "the characteristic and design strengths make no such allowance.",
)
batch.warn(X_low <= 0, "{n} specimens with this scatter prove no strength at all. Test more.")
batch.answer("The batch is accepted, with a design strength of {R_f}.")
batch.preset("Fifteen Ø6.5 bars", R_m=1198.75, S=148.65, n=15)
batch.preset("Six Ø2 bars", R_m=618.34, S=51.75, n=6)


d = bar.input(
    "d", "Bar diameter", 6.5, "mm", slider=(4, 12, 0.1), tested=(6, 8), keep_unit=True, role=("size", "diameter")
)
L = bar.input("L", "Length between the pins", 180, "mm", slider=(80, 300, 5), tested=(90, 240))
Delta = bar.input("Delta", "Approach of the ends", 15.82, "mm", slider=(0.5, 75, 0.01), role="load")
F = bar.input("F", "Force, compression positive", 1.56, "kN", slider=(0.1, 10, 0.01))
bar.require(Delta < L, "The ends cannot approach by {Delta}: the bar is only {L} long.", Delta)
bar.require(d < L, "d = {d} must be less than the length {L}: the test needs a slender bar.", d)
delta = bar.step("delta", "Relative approach", Delta / L)
bar.warn(delta > 0.14, "The ends have approached by {delta} of the length; the source's bars broke before 0.14.")
lam = bar.step("lam", "Slenderness", 4 * L / d)
bar.warn(lam < 55, "The slenderness is {lam}; the source went no lower than 55. A stocky bar crushes or shears.")
rising, falling = delta + 0.252 * delta**2 + 0.077 * delta**3 + 0.079 * delta**4, 0.125 - 0.015 * delta
q = bar.step("q", "Fitted factor for the bend", sqrt(ratio(1, 2) * (rising / (falling - 0.008 * delta**2))))
g = bar.step("g", "Fitted factor for the rise in force", 1 + 0.504 * delta + 0.232 * delta**2 + 0.315 * delta**3)
f = bar.step("f", "Sag", L * q / (pi * g), "mm", eq="2.6", key=True)
rho = bar.step("rho", "Radius at midspan", L / (pi * q), "mm", eq="2.7")


A = bar.step("A", "Bar area", pi * d**2 / 4, "mm²")
W = bar.step("W", "Section modulus", pi * d**3 / 32, "mm³")
J = bar.step("J", "Second moment of area", pi * d**4 / 64, "mm⁴")
sigma = bar.step(
    "sigma",
    "Compressive stress at the concave edge",
    F / A + F * f / W,
    "MPa",
    eq="2.4",
    key=True,
    note="A stress at the edge of a bent bar is not a tensile strength.",
)
bar.step("sigma_t", "Tensile stress at the convex edge", F * f / W - F / A, "MPa", eq="2.4")
eps = bar.step("eps", "Bending strain at the edge", d / (2 * rho), "%", key=True)
bar.warn(eps > 0.06, "An edge strain of {eps} is more than any of the source's bars survived: check the approach.")
F_e = bar.step("F_e", "Euler's force", F / g, "kN")
E = bar.step("E", "Modulus in bending", F_e * L**2 / (pi**2 * J), "MPa", eq="2.11", key=True)
doubt(bar, E, *MODULI)
bar.step("E_edge", "Edge stress over bending strain", sigma / eps, "MPa", note=TOO_HIGH)

# The source counts all the travel of the press as bending, but part of it only compresses the bar.
Delta_c = bar.step("Delta_c", "Shortening by plain compression", F * L / (E * A), "mm")
f_net = bar.step("f_net", "Sag without that shortening", f * sqrt(maximum(1 - Delta_c / Delta, 0)), "mm")
bar.step("sigma_net", "Edge stress with that smaller sag", F / A + F * f_net / W, "MPa")
bar.warn(
    (Delta_c > 0.15 * Delta) & (Delta_c < Delta),
    "Of the approach of {Delta}, {Delta_c} is plain compression and not bending. "
    "The edge stress is then about {sigma_net}, not {sigma}. A longer specimen avoids this error.",
    redraws=False,
)
bar.warn(
    Delta_c >= Delta,
    "The bar has not buckled: plain compression alone would shorten it by {Delta_c}, and the approach is only "
    "{Delta}. The sag, the edge stress and the modulus mean nothing here.",
    redraws=False,
)


exact = Solver(elastica.solve, delta, equation="the elastica, delta = 2·(1 − E(m) / K(m))")
bar.step("m", "Parameter of the elastica", exact["m"])
bar.step("f_exact", "Sag of the elastica", L * bar.step("u_f", "Exact sag over length", exact["sag"]), "mm")
radius = bar.step("u_rho", "Exact radius over length", exact["radius"])
bar.step("rho_exact", "Radius of the elastica", L * radius, "mm")
bar.step("f_2", "Sag by the short formula", sqrt(ratio(3, 16) * Delta * (2 * L - Delta)), "mm", eq="2.9")
C = bar.step("C", "Chord", L - Delta, "mm")
bar.step("rho_2", "Radius of a circular arc", (0.25 * C**2 + f**2) / (2 * f), "mm", eq="2.8")
arc = 4 * F * (C**2 / 4 + f**2) / (pi * d**3 * f) * (1 + 8 * (f / d))
bar.step("E_arc", "Modulus if bent to an arc", arc, "MPa", eq="2.5", note=TOO_HIGH)
bar.answer("The bar has a modulus of {E}, and its edge was stressed to {sigma}.")

bar.preset("Maker A, Ø6.5 × 180 (specimen 28)", d=6.5, L=180, Delta=15.82, F=1.56)
bar.preset("Maker A, Ø8 × 120 (specimen 52)", d=8, L=120, Delta=3.33, F=6.49)
bar.preset("Maker B, Ø6 × 210 (specimen 30)", d=6, L=210, Delta=28, F=0.30)
bar.preset("Maker B, Ø8 × 160 (specimen 50)", d=8, L=160, Delta=7, F=2.13)
