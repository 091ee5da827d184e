"""The transfer length from the bond law, beside Tur and Dragan's fit."""

from rcwidgets.declare import Constant, Solver, pi, sqrt
from rcwidgets.parts.tie import declare_cylinder_strength, declare_tie, declare_transfer
from rcwidgets.topics.bond_slip import stepwise, topic

MC90 = "Model Code 1990"

bond = topic.calculator("bond-transfer", "Transfer length from the bond law")
bonded = declare_tie(bond)
bonded.N_cr.key = False  # a headline result among the crack widths only
l_t = declare_transfer(bond, bonded).l_t
l_t.key = True

k_tau = bond.input("k_tau", "Factor on the bond strength", 1, slider=(0.3, 2, 0.05), at_most=10, symbol="k_τ")
alpha = bond.input("alpha", "Exponent of the bond law", 0.4, slider=(0.1, 0.7, 0.05), at_least=0.01, at_most=0.8)
s_r = bond.input(
    "s_peak", "Slip at peak bond, ribbed bar", 0.6, "mm", slider=(0.2, 0.95, 0.05), rare=True, role="factor"
)
s_3 = bond.input("s_3", "Slip where only friction is left", 1, "mm", slider=(0.7, 10, 0.1), rare=True, role="factor")
k_f = bond.input("k_f", "Friction over bond strength", 0.15, slider=(0.05, 1, 0.05), at_most=1, rare=True)
root = sqrt(declare_cylinder_strength(bond, bonded.f_ctm).number_in("MPa"))
peaks = {"ribbed": k_tau * Constant(2, "MPa") * root, "plain": k_tau * Constant(0.3, "MPa") * root}
tau_max = bond.step("tau_max", "Bond strength", bonded.surface.pick(peaks), "MPa", eq=MC90)
friction = bonded.surface.pick({"ribbed": k_f * tau_max, "plain": tau_max})
tau_f = bond.step("tau_f", "Bond stress from friction alone", friction, "MPa", eq=MC90)
s_1 = bond.step("s_1", "Slip at peak bond", bonded.surface.pick({"ribbed": s_r, "plain": 0.1}, "mm"), "mm", eq=MC90)
bond.require(s_3 > s_1, "The slip s_3 = {s_3} must exceed the slip at peak bond, {s_1}.", s_3)
bond.warn(
    bonded.surface.is_("plain"),
    "The bond law for plain bars, 0.3·√f_ck from a slip of 0.1 mm on, is illustrative: the paper does not print "
    "it, and we could not confirm it in Model Code 1990.",
)
law = (tau_max, tau_f, s_1, s_3, alpha)  # in the order in which `stepwise.bond_stress` takes them

slices = bond.input(
    "slices", "Number of slices", 100, slider=(2, 200), integer=True, at_least=2, at_most=2000, symbol="n", role="other"
)
d, N, eps_sII = bonded.d, bonded.N, bonded.eps_sII
bond.require(N > 0, "N = {N}: with no force nothing slips, and there is no transfer length.", N)
compliance = 4 * (1 + bonded.rho * bonded.alpha_E) / (bonded.E_s * d)
c = bond.step("c", "Flexibility of bar and concrete", compliance, "mm/N", eq="9, 10")
used = (1 + alpha) * eps_sII**2 / (2 * c * tau_max * s_1)
u = bond.step("u", "Share of the rising bond curve in use", used)
rising = (u <= 1, "the slip is past the peak of the bond law")
s_0 = bond.step("s_exact", "Slip at the crack, exact", s_1 * u ** (1 / (1 + alpha)), "mm", when=rising)
exact = 2 * s_0 / ((1 - alpha) * eps_sII)
bond.step("l_t_exact", "Transfer length, exact", exact, "mm", when=rising, key=True, symbol="l_t,exact")
solved = Solver(
    stepwise.transfer,
    *(eps_sII, slices, c, *law),
    equation="the balance of the bar and of the concrete on every slice, until the concrete has no stress",
    fails="N = {N} is too small or too large for the slip to be calculated.",
)
bond.step("s_0", "Slip at the crack, by slices", solved["slip"], "mm", eq="11", key=True, keep_unit=True)
found = bond.step("l_t_steps", "Transfer length, by slices", solved["length"], "mm", key=True, symbol="l_t,slices")
implied = found * pi * d * (1 + bonded.rho * bonded.alpha_E) / sqrt(N * bonded.N_ult)
bond.step("k_p_steps", "Bond coefficient that matches the slices", implied, "mm²/N", symbol="k_p,slices")
bond.step("fit", "Fitted length over length by slices", l_t / found, key=True, symbol="r")

bond.remark(
    bonded.N_cr < N,
    "N = {N} is above the cracking force {N_cr}. These lengths are for concrete that does not crack again; "
    "a long tie would crack within them.",
)
bond.warn(
    bonded.surface.is_("ribbed") & (u > 1),
    "The slip {s_0} is past the peak of the bond law at {s_1}. The cover splits, and the fitted formula for the "
    "transfer length does not allow for that.",
)
bond.warn(
    slices < 40,
    "With only {slices} slices the length can be wrong by several per cent or more. Use 100 for a result.",
    redraws=False,
)
bond.answer("Bond hands the force to the concrete over {l_t_steps}; the fitted formula gives {l_t}.")
bond.preset("Specimen Ø25 at its first crack", N=80)
bond.preset("Specimen Ø20 at its first crack", d=20, rho=0.01, f_ctm=2.7, E_cm=35000, N=105)
bond.preset("Thick bar, weak concrete (illustrative)", d=32, rho=0.01, f_ctm=1.3, E_cm=26000, steel="S500", N=400)
