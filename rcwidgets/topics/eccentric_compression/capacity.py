"""The capacity of a section whose bars are known, by three methods."""

from rcwidgets.declare import Constant, Expr, Solver, cases, maximum, minimum
from rcwidgets.topics.eccentric_compression import shared, solvers, topic
from rcwidgets.topics.eccentric_compression.shared import ELASTIC, NO_TENSION, WHOLE, YIELD, Regime

BARS_ALONE = Regime("near bars do not yield", "shallow")

capacity = topic.calculator("eccentric-capacity", "Capacity under an eccentric load")
A_s = capacity.input("A_s", "Steel at the far face", 1470, "mm²", slider=(0, 6000, 10), at_least=0)
A_sc = capacity.input("A_sc", "Steel at the near face", 1470, "mm²", slider=(0, 6000, 10), at_least=0)
section = shared.declare_section(capacity, eccentricity=200)
e_0, b, h, a, R_b, omega, h_0, e, c = section
R_s, z_s, xi_kR = shared.declare_steel(capacity, section)
capacity.require(A_s + A_sc <= 0.2 * b * h, "A_s = {A_s} and A_sc = {A_sc} do not fit in {b} by {h}.", A_s)
capacity.require(
    (A_s > 0) | (e_0 < h / 2), "Without far bars nothing holds a force outside the section, at e_0 = {e_0}.", e_0
)
given = (b, h, a, R_b, R_s, A_s, A_sc, e_0)
M_1 = capacity.step("M_1", "Moment at which the edge stress is R_b", R_b * b * h**2 * c, "kN·m", eq="8")


def _edge_factor(x: Expr, near_force: Expr) -> Expr:
    """(7) and (8), solved together with (9)."""
    concrete = omega * R_b * b * x * (h_0 - x * c)
    return maximum((1.43 - 0.43 * near_force * z_s / M_1) / (1 + 0.43 * concrete / M_1), 1)


k_00 = capacity.step("k_00", "Edge factor if the block reaches h_0", _edge_factor(h_0, R_s * A_sc), eq="7")
carried = omega * k_00 * R_b * b * h_0 + R_s * A_sc
neutral = 0.5 * h - h_0 * c + R_s * A_sc / carried * (h_0 * c - a)
e_00 = capacity.step("e_00", "Eccentricity with no stress in the far bars", neutral, "mm", eq="21")
whole = e_0 < e_00
cracked = (e_0 >= e_00, "the section is wholly compressed")
if_whole = (whole, "the section is cracked")

balanced = Solver(solvers.cracked_block, *given, omega, xi_kR, equation="N·e = N_b·z_k + N_sc·z_s")
depth = cases((whole, h, *WHOLE), otherwise=(balanced["x"], "cracked"))
x = capacity.step("x", "Compressed depth", depth, "mm", eq="34")
# In so shallow a block the concrete outside the near bars has the longer lever arm, and is used first.
shallow = (A_sc > 0) & (x <= (1 + 1e-9) * a / (2 * c))
near = cases((shallow, balanced["N_sc"], *BARS_ALONE), otherwise=(R_s * A_sc, "near bars yield"))
N_sc = capacity.step("N_sc", "Force in the near bars", near, "kN", when=cracked)
k_u = capacity.step("k_u", "Edge stress over R_b", _edge_factor(x, N_sc), eq="7", when=cracked)
pressed = Solver(
    solvers.compressed_force,
    *(*given, omega),
    equation="moments about each row of bars, whichever allows less force",
    fails="The wholly compressed section has no equilibrium at e_0 = {e_0}.",
)
share = capacity.step("lambda_1", "Nearness to a central load", pressed["share"], eq="25", when=if_whole)
omega_1 = capacity.step("omega_1", "Fullness, wholly compressed", omega + share * (1 - omega), eq="25", when=if_whole)
stress = cases((whole, -R_s * share, *WHOLE), otherwise=(R_s * minimum((1 - x / h_0) / (1 - xi_kR), 1), "cracked"))
sigma_s = capacity.step("sigma_s", "Far bars' stress, tension positive", stress, "MPa", eq="26")
force = cases((whole, omega_1 * R_b * b * h, *WHOLE), otherwise=(omega * k_u * R_b * b * x, "cracked"))
N_b = capacity.step("N_b", "Force in the block", force, "kN", eq="1")
balance = N_b + N_sc - sigma_s * A_s
greatest = cases(
    (whole, pressed["N"], *WHOLE),
    (shallow, balance, *BARS_ALONE),
    (A_s <= 0, balance, *NO_TENSION),
    (x <= xi_kR * h_0, balance, *YIELD),
    otherwise=(balance, *ELASTIC),
)
N_u = capacity.step("N_u", "Capacity, curved block", greatest, "kN", eq="30", key=True)
code = Solver(solvers.code_force, *given, equation="N·e = R_b·b·x·(h_0 − x/2) + N_sc·z_s")
N_code = capacity.step("N_code", "Capacity, code's rectangle", code["N"], "kN", eq="SP 63.13330", key=True)
strains = Solver(
    solvers.solver_force,
    *given,
    equation="plane sections with bilinear laws, at the first limit strain",
    fails="No plane of strain carries a force at e_0 = {e_0}.",
)
N_solver = capacity.step("N_solver", "Capacity, plane sections", strains["N"], "kN", key=True)
capacity.require(N_solver > 0, "No plane of strain carries a force at e_0 = {e_0}.", e_0)
capacity.step("ratio", "Curved block over plane sections", N_u / N_solver, key=True)

blocked = (e_0 >= e_00) & ((A_sc <= 0) | (x > (1 + 1e-9) * a / (2 * c)))
for regime, holds in {
    WHOLE: whole,
    BARS_ALONE: shallow,
    NO_TENSION: blocked & (A_s <= 0),
    YIELD: blocked & (A_s > 0) & (x <= xi_kR * h_0),
    ELASTIC: blocked & (A_s > 0) & (x > xi_kR * h_0),
}.items():
    capacity.remark(holds, f"Regime: {regime.label}.")
capacity.remark(
    whole & (e_0 > 0.7 * e_00),
    "The paper's wholly compressed block does not join its cracked one, so the capacity jumps at e_0 = {e_00}.",
)
capacity.remark(
    N_u < 0.85 * N_solver,
    "The curved block is far below plane sections, because it is less full than the code's law and lets the bars do "
    "less: the far bars are compressed late, and the near bars never pull.",
)
capacity.warn(
    N_u > 1.1 * N_solver,
    "The curved block gives {N_u}, over a tenth more than the {N_solver} of plane sections.",
    about=[N_u],
)
capacity.warn(
    (N_u > 1.05 * N_solver) & (N_u <= 1.1 * N_solver),
    "The curved block gives {N_u}, over 5 % more than the {N_solver} of plane sections.",
    redraws=False,
    about=[N_u],
)
capacity.warn(
    N_code > 1.1 * N_solver,
    "The code's rectangle gives {N_code}, over a tenth more than the {N_solver} of plane sections: it takes the bars "
    "at stresses that their strains do not reach.",
    redraws=False,
    about=[N_code],
)
capacity.warn(
    whole & (R_s > Constant(400, "MPa")) & (A_s + A_sc > 0),
    "Codes end a wholly compressed section at a strain near 0.002, where bars reach 400 MPa and not R_s = {R_s}. "
    "Repeat with R_s = 400 MPa.",
    redraws=False,
)
capacity.answer("The section carries {N_u} by the curved block, and {N_solver} by plane sections.")
capacity.preset("Nearly central load", e_0=30)
capacity.preset("Large eccentricity", e_0=600)
capacity.preset("Near bars only", A_s=0, e_0=170)
capacity.preset("Plain concrete", A_s=0, A_sc=0, e_0=150)
shared.offer_materials(capacity, section)
