"""The transfer length from the bond law, beside Tur and Dragan's fit; and a tie that cracks by their rules."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Input, Solver, Step, cases, pi, sqrt
from rcwidgets.parts.tie import Tie, declare_cylinder_strength, declare_tie, declare_transfer, warn_of_splitting
from rcwidgets.topics.bond_slip import cracking, stepwise, topic

MC90 = "Model Code 1990"


class BondLaw(NamedTuple):
    """In the order in which `stepwise.bond_stress` takes them."""

    tau_max: Step
    tau_f: Step
    s_1: Step
    s_3: Input
    alpha: Input


def declare_bond_law(model: Calculator, tie: Tie) -> BondLaw:
    k_tau = model.input("k_tau", "Factor on the bond strength", 1, slider=(0.3, 2, 0.05), at_most=10, symbol="k_τ")
    alpha = model.input("alpha", "Exponent of the bond law", 0.4, slider=(0.1, 0.7, 0.05), at_least=0.01, at_most=0.8)
    s_r = model.input("s_peak", "Slip at peak bond, ribbed bar", 0.6, "mm", slider=(0.2, 0.95, 0.05), rare=True)
    s_3 = model.input("s_3", "Slip where only friction is left", 1, "mm", slider=(0.7, 10, 0.1), rare=True)
    k_f = model.input("k_f", "Friction over bond strength", 0.15, slider=(0.05, 1, 0.05), at_most=1, rare=True)
    root = sqrt(declare_cylinder_strength(model, tie.f_ctm).number_in("MPa"))
    peaks = {"ribbed": k_tau * Constant(2, "MPa") * root, "plain": k_tau * Constant(0.3, "MPa") * root}
    tau_max = model.step("tau_max", "Bond strength", tie.surface.pick(peaks), "MPa", eq=MC90)
    friction = tie.surface.pick({"ribbed": k_f * tau_max, "plain": tau_max})
    tau_f = model.step("tau_f", "Bond stress from friction alone", friction, "MPa", eq=MC90)
    s_1 = model.step("s_1", "Slip at peak bond", tie.surface.pick({"ribbed": s_r, "plain": 0.1}, "mm"), "mm", eq=MC90)
    model.require(s_3 > s_1, "The slip s_3 = {s_3} must exceed the slip at peak bond, {s_1}.", s_3)
    model.warn(
        tie.surface.is_("plain"),
        "The bond law for plain bars, 0.3·√f_ck from a slip of 0.1 mm on, is illustrative: the paper does not print "
        "it, and we could not confirm it in Model Code 1990.",
    )
    return BondLaw(tau_max, tau_f, s_1, s_3, alpha)


def declare_solution(model: Calculator, tie: Tie) -> BondLaw:
    l_t = declare_transfer(model, tie).l_t
    l_t.key = True
    law = declare_bond_law(model, tie)
    slices = model.input(
        "slices", "Number of slices", 100, slider=(2, 200), integer=True, at_least=2, at_most=2000, symbol="n"
    )
    d, N, eps_sII, alpha = tie.d, tie.N, tie.eps_sII, law.alpha
    model.require(N > 0, "N = {N}: with no force nothing slips, and there is no transfer length.", N)
    compliance = 4 * (1 + tie.rho * tie.alpha_E) / (tie.E_s * d)
    c = model.step("c", "Flexibility of bar and concrete", compliance, "mm/N", eq="9, 10")
    used = (1 + alpha) * eps_sII**2 / (2 * c * law.tau_max * law.s_1)
    u = model.step("u", "Share of the rising bond curve in use", used)
    rising = (u <= 1, "the slip is past the peak of the bond law")
    s_0 = model.step("s_exact", "Slip at the crack, exact", law.s_1 * u ** (1 / (1 + alpha)), "mm", when=rising)
    exact = 2 * s_0 / ((1 - alpha) * eps_sII)
    model.step("l_t_exact", "Transfer length, exact", exact, "mm", when=rising, key=True, symbol="l_t,exact")
    solved = Solver(
        stepwise.transfer,
        *(eps_sII, slices, c, *law),
        equation="the balance of the bar and of the concrete on every slice, until the concrete has no stress",
        fails="N = {N} is too small or too large for the slip to be calculated.",
    )
    model.step("s_0", "Slip at the crack, by slices", solved["slip"], "mm", eq="11", key=True, keep_unit=True)
    found = model.step("l_t_steps", "Transfer length, by slices", solved["length"], "mm", key=True, symbol="l_t,slices")
    implied = found * pi * d * (1 + tie.rho * tie.alpha_E) / sqrt(N * tie.N_ult)
    model.step("k_p_steps", "Bond coefficient that matches the slices", implied, "mm²/N", symbol="k_p,slices")
    model.step("fit", "Fitted length over length by slices", l_t / found, key=True, symbol="r")

    model.verdict(
        tie.N_cr < N,
        "N = {N} is above the cracking force {N_cr}. These lengths are for concrete that does not crack again; "
        "a long tie would crack within them.",
        "",
    )
    model.warn(
        tie.surface.is_("ribbed") & (u > 1),
        "The slip {s_0} is past the peak of the bond law at {s_1}. The cover splits, and the fitted formula for the "
        "transfer length does not allow for that.",
    )
    model.warn(
        slices < 40,
        "With only {slices} slices the length can be wrong by several per cent or more. Use 100 for a result.",
        redraws=False,
    )
    model.preset("Specimen Ø25 at its first crack", N=80)
    model.preset("Specimen Ø20 at its first crack", d=20, rho=0.01, f_ctm=2.7, E_cm=35000, N=105)
    model.preset("Thick bar, weak concrete (illustrative)", d=32, rho=0.01, f_ctm=1.3, E_cm=26000, steel="S500", N=400)
    return law


def declare_cracking(model: Calculator, tie: Tie) -> None:
    transfer = declare_transfer(model, tie)
    L = model.input("L", "Length of the tie", 4000, "mm", slider=(500, 8000, 100), at_least=100, at_most=50000)
    v = model.input("v", "Scatter of tensile strength", 0.1, slider=(0, 0.3, 0.01), at_least=0, at_most=1)
    pattern = model.input(
        "pattern", "Which random tie to show", 1, symbol="i", slider=(1, 50), integer=True, at_most=1e9
    )
    solved = Solver(
        cracking.crack_pattern,
        *(tie.N, tie.N_cr, tie.N_ult, L, transfer.L_m, transfer.l_t, tie.eps_sII, v, pattern),
        equation="stress against strength at every section, crack after crack, and the slip at each crack",
        fails="N = {N} would crack every section of this tie, whose cracking force is {N_cr}.",
    )
    N_first = model.step("N_first", "Force at the first crack", solved["first"], "kN", eq="7", key=True)
    count = model.step("cracks", "Number of cracks", solved["count"], key=True, symbol="n")
    N_next = model.step("N_next", "Force at the next crack", solved["next"], "kN", eq="7", key=True)
    model.step("L_mean", "Mean length of a block", L / (count + 1), "mm", key=True)
    total = model.step("w_sum", "Sum of the crack widths", solved["total"], "mm", eq="8", keep_unit=True)
    mean = cases((count > 0, total / count, "cracked"), otherwise=(0, "uncracked"))
    model.step("w_mean", "Mean crack width", mean, "mm", key=True, keep_unit=True)
    model.step("w_max", "Widest crack", solved["widest"], "mm", eq="8", key=True, keep_unit=True)
    model.verdict(N_first > tie.N, "No cracks yet: the weakest section holds until {N_first}.", "")
    stable = (count > 0) & (N_next > tie.N_ult)
    model.verdict(stable, "The pattern is stable: the bar yields at {N_ult}, before the next crack.", "")
    model.warn(
        transfer.L_m > L,
        "The tie, {L}, is shorter than one transfer length at cracking, {L_m}. The method is made for long ties, "
        "and this one would crack later than it says.",
        redraws=False,
    )
    warn_of_splitting(model, tie)
    model.preset("Specimen Ø25 at its second crack", L=1000, N=98.4)
    model.preset("Specimen Ø20 at its first crack", L=1000, d=20, rho=0.01, f_ctm=2.7, E_cm=35000, N=105)
    model.preset("Even concrete, just cracked", v=0, N=88.1)


bond = topic.calculator("bond-transfer", "Transfer length from the bond law")
tie = topic.calculator("cracking-tie", "A tie that cracks block by block")
bonded, cracked = declare_tie(bond), declare_tie(tie)
# The cracking force is a headline result among the crack widths only.
bonded.N_cr.key = cracked.N_cr.key = False
law = declare_solution(bond, bonded)
declare_cracking(tie, cracked)
