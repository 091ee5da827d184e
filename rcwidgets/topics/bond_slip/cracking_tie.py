"""A tie that cracks block by block, by Tur and Dragan's rules."""

from rcwidgets.declare import Solver, cases
from rcwidgets.parts.tie import declare_tie, declare_transfer, warn_of_splitting
from rcwidgets.topics.bond_slip import cracking, topic

tie = topic.calculator("cracking-tie", "A tie that cracks block by block")
given = declare_tie(tie)
given.N_cr.key = False  # a headline result among the crack widths only
transfer = declare_transfer(tie, given)
L = tie.input("L", "Length of the tie", 4000, "mm", slider=(500, 8000, 100), at_least=100, at_most=50000)
v = tie.input("v", "Scatter of tensile strength", 0.1, slider=(0, 0.3, 0.01), at_least=0, at_most=1, role="material")
pattern = tie.input(
    "pattern", "Which random tie to show", 1, symbol="i", slider=(1, 50), integer=True, at_most=1e9, role="other"
)
solved = Solver(
    cracking.crack_pattern,
    *(given.N, given.N_cr, given.N_ult, L, transfer.L_m, transfer.l_t, given.eps_sII, v, pattern),
    equation="stress against strength at every section, crack after crack, and the slip at each crack",
    fails="N = {N} would crack every section of this tie, whose cracking force is {N_cr}.",
)
N_first = tie.step("N_first", "Force at the first crack", solved["first"], "kN", eq="7", key=True)
count = tie.step("cracks", "Number of cracks", solved["count"], key=True, symbol="n")
N_next = tie.step("N_next", "Force at the next crack", solved["next"], "kN", eq="7", key=True)
tie.step("L_mean", "Mean length of a block", L / (count + 1), "mm", key=True)
total = tie.step("w_sum", "Sum of the crack widths", solved["total"], "mm", eq="8", keep_unit=True)
mean = cases((count > 0, total / count, "cracked"), otherwise=(0, "uncracked"))
tie.step("w_mean", "Mean crack width", mean, "mm", key=True, keep_unit=True)
tie.step("w_max", "Widest crack", solved["widest"], "mm", eq="8", key=True, keep_unit=True)
tie.remark(N_first > given.N, "No cracks yet: the weakest section holds until {N_first}.")
stable = (count > 0) & (N_next > given.N_ult)
tie.remark(stable, "The pattern is stable: the bar yields at {N_ult}, before the next crack.")
tie.warn(
    transfer.L_m > L,
    "The tie, {L}, is shorter than one transfer length at cracking, {L_m}. The method is made for long ties, "
    "and this one would crack later than it says.",
    redraws=False,
)
warn_of_splitting(tie, given)
tie.answer("The tie is still whole; its first crack comes at {N_first}.", when=count < 1)
tie.answer("The tie has one crack, {w_max} wide.", when=count < 2)
tie.answer("The tie has {cracks} cracks, and the widest is {w_max}.")
tie.preset("Specimen Ø25 at its second crack", L=1000, N=98.4)
tie.preset("Specimen Ø20 at its first crack", L=1000, d=20, rho=0.01, f_ctm=2.7, E_cm=35000, N=105)
tie.preset("Even concrete, just cracked", v=0, N=88.1)
