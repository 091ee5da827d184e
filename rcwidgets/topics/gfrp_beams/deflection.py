"""The deflection of the same beam, from the moment-curvature curve of its section."""

from rcwidgets.declare import Solver
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.bending import bend
from rcwidgets.topics.gfrp_beams.shared import (
    BARS_BREAK,
    SECTION,
    declare_beam,
    declare_block,
    declare_failure,
    eps_b0,
    warn_of_own_weight,
)

deflection = topic.calculator("gfrp-beam-deflection", "Deflection of a beam with glass-fibre or steel bars")
given = declare_beam(deflection, fold_width=True)
F = deflection.input("F", "Each of the two loads", 4, "kN", slider=(0, 30, 0.1), at_least=0)
L = deflection.input("L", "Span", 900, "mm", slider=(600, 3000, 10))
eps_btu = deflection.input(
    "eps_btu",
    "Strain that ends all tension",
    0.00045,
    slider=(0.0002, 0.002, 0.00001),
    at_most=0.01,
    rare=True,
    role="material",
)
bars, b, h, c, R_b, R_bt = given.bars, given.b, given.h, given.c, given.R_b, given.R_bt
deflection.require(2 * c <= L, "Two loads at c = {c} from the supports do not fit in the span L = {L}.", c)
modulus = 4 * R_b / (3 * eps_b0)
deflection.step("E_b_red", "Reduced modulus of concrete", modulus, "MPa", eq=SECTION)
deflection.require(
    eps_btu > R_bt / modulus, "eps_btu = {eps_btu} is reached before the strength R_bt = {R_bt}.", eps_btu
)
M = deflection.step("M", "Moment between the loads", F * c, "kN·m")
solved = Solver(
    bend,
    *(M, c, L, bars, b, h, given.h_0, given.A, given.R, given.E, R_b, R_bt, eps_btu),
    equation="plane sections with no axial force, and f = ∫ κ·x dx over half the span",
    fails="The section has no equilibrium with these materials.",
)
M_max = deflection.step("M_max", "Greatest moment of the section", solved["M_max"], "kN·m", key=True)
F_M, F_u = declare_failure(deflection, given, M_max)
stands = (M_max >= M, "the beam has failed in bending")
deflection.step("kappa", "Curvature between the loads", solved["kappa"], "1/m", when=stands)
deflection.step("f", "Deflection at midspan", solved["f"], "mm", key=True, when=stands, keep_unit=True)
x, x_R, M_u = declare_block(deflection, given, key=False)
deflection.step("F_cracked", "Each load that the cracked section carries", M_u / c, "kN")

deflection.verdict(F_u >= F, "", "Not enough capacity: F = {F} exceeds the failure load {F_u}.")
deflection.remark((given.Q_b >= F_M) & (x <= x_R) & bars.is_("GFRP") & (M_max <= 1.02 * M_u), BARS_BREAK)
deflection.remark(
    (F_u >= F) & (R_bt * b * h**2 / 6 < M),
    "Once cracked, the test beams sagged up to 2.2 times as much as this model gives.",
)
deflection.warn(15 * h < L, "L = {L} is over 15 times h = {h}; the tested span was 6.4 times. Self-weight is left out.")
deflection.warn(
    M_max > 1.02 * M_u,
    "Too few bars: the beam fails as it cracks. F_M = {F_M} counts on the concrete's tension; once there is "
    "a crack, even from shrinkage, the bars carry only {F_cracked}.",
    redraws=False,
)
deflection.warn(
    M_max < 0.95 * M_u,
    "M_max = {M_max} is below the hand formula's M_u = {M_u}, because here the concrete governs and its "
    "curve loses all strength by a strain of 0.0035. The hand formula keeps the full strength.",
    redraws=False,
)
warn_of_own_weight(deflection, given, L, M_u)
deflection.answer("Under two loads of {F} the beam sags {f}; it fails at {F_u}.")
