"""A bar held by welded cross-bars and by bond, by Makarichev and Mileikovskaya (1963), chapters III and IV."""

from rcwidgets.declare import Constant, cbrt, ceil, floor, maximum, minimum, pi, sqrt
from rcwidgets.topics.cellular_anchorage import topic

LEAST_SPACING = Constant(50, "mm")
LEAST_TO_CRACK = Constant(120, "mm")
# 95 % of the 48 prisms exceed this coefficient, at 75 % confidence.
LOW_COEFFICIENT = 2.4

anchor = topic.calculator("cellular-anchorage", "Anchorage of a bar in cellular concrete")
n = anchor.input("n", "Number of cross-bars", 3, slider=(0, 6, 1), tested=(0, 4), at_least=0, integer=True, role="bars")
d_1 = anchor.input("d_1", "Cross-bar diameter", 12, "mm", slider=(4, 16, 1), tested=(8, 12), keep_unit=True)
d = anchor.input("d", "Main bar diameter", 12, "mm", slider=(6, 25, 1), tested=(8, 22), keep_unit=True)
length = anchor.input(
    "l", "Length from bar end to crack", 300, "mm", slider=(50, 500, 5), tested=(120, 320), at_least=0
)
R_pr = anchor.input("R_pr", "Prism strength", 2.3, "MPa", slider=(1, 6, 0.05), tested=(1.6, 3.6))
R_bond = anchor.input("R_bond", "Bond strength", 0.5, "MPa", slider=(0, 3, 0.01), at_least=0)
E_b = anchor.input("E_b", "Modulus of concrete", 2100, "MPa", slider=(1000, 5000, 50), tested=(1350, 2550))
N = anchor.input("N", "Force to anchor, tension", 25, "kN", slider=(0, 60, 0.5), at_least=0)
s = anchor.input("s", "Spacing of cross-bars", 50, "mm", slider=(25, 100, 5))
R_s = anchor.input("R_s", "Yield strength of the main bar", 240, "MPa", slider=(200, 600, 5))
c = anchor.input(
    "c", "From bar end to first cross-bar", 25, "mm", slider=(10, 60, 5), at_least=0, rare=True, role="cover"
)
E_s = anchor.input("E_s", "Modulus of steel", 206000, "MPa", slider=(180000, 220000, 1000), rare=True)
K_1 = anchor.input("K_1", "Bearing coefficient", 5, slider=(2, 8, 0.1), tested=(2.6, 8), rare=True)
k_W = anchor.input("k_W", "Cube over prism strength", 1.8, slider=(1, 2.5, 0.05), at_least=0.5, at_most=5, rare=True)
k_loc = anchor.input("k_loc", "Bearing over prism strength", 4, slider=(1, 8, 0.1), at_least=0.5, at_most=20, rare=True)
f_y = anchor.input(
    "f_y", "Yield strength of cross-bars", 240, "MPa", slider=(200, 600, 10), at_least=100, at_most=2000, rare=True
)

N_1 = anchor.step("N_1", "Force held by one cross-bar", K_1 * d_1**2 * R_pr * cbrt(E_s / E_b), "kN", eq="19")
N_anchors = anchor.step("N_anchors", "Force held by the cross-bars", n * N_1, "kN", eq="19", key=True)
N_bond = anchor.step("N_bond", "Force held by bond", R_bond * length * pi * d, "kN", eq="18", key=True)
N_an = anchor.step("N_an", "Anchorage capacity", N_anchors + N_bond, "kN", eq="18", key=True)
# The book's (24) counts only the cross-bars that clause 17.3 allows; (18) counts them all.
fitting = maximum(floor((length - c - LEAST_TO_CRACK) / s) + 1, 0)
n_eff = anchor.step("n_eff", "Cross-bars 120 mm or more from the crack", minimum(n, fitting), eq="clause 17.3")
N_eff = anchor.step("N_eff", "Capacity with the cross-bars that count", n_eff * N_1 + N_bond, "kN", eq="24")
anchor.step("sigma_s", "Stress in the main bar under N", N / (pi * d**2 / 4), "MPa")
N_y = anchor.step("N_y", "Yield force of the main bar", R_s * (pi * d**2 / 4), "kN")
N_u = anchor.step("N_u", "Force at which the bar slips or yields", minimum(N_eff, N_y), "kN", key=True)
cautious = minimum(n_eff * N_1 * minimum(LOW_COEFFICIENT / K_1, 1) + N_bond, N_y)
anchor.step("N_low", "Force held with the lower limit of K_1", cautious, "kN")
anchor.step(
    "l_bond", "Length for bond alone to yield the bar", R_s * d / (4 * R_bond), "mm", when=(R_bond > 0, "no bond")
)
n_req = anchor.step("n_req", "Cross-bars needed for N", ceil(maximum(N - N_bond, 0) / N_1), key=True)
least_length = c + (n_req - 1) * LEAST_SPACING + LEAST_TO_CRACK
anchor.step(
    "l_req",
    "Length that the cross-bars for N need",
    least_length,
    "mm",
    eq="clause 17.3",
    when=(n_req > 0, "bond alone holds the force"),
)
e = anchor.step("e", "From last cross-bar to crack", length - c - (n - 1) * s, "mm", when=(n > 0, "no cross-bars"))

W = anchor.step("W", "Cube strength", k_W * R_pr, "MPa")
german = sqrt(2500 * d_1.number_in("cm") * W.number_in("kgf/cm²") * n) * Constant(1, "kgf")
anchor.step("N_german", "Force allowed by the German rule", german, "kN", eq="16")
N_szabo = anchor.step(
    "N_szabo", "Force held by the cross-bars, by Szabó", n * 1.15 * d_1**2 * sqrt(f_y * k_loc * R_pr), "kN", eq="17"
)

well_spaced = (n < 2) | (s >= LEAST_SPACING)
anchor.verdict(
    (N_u >= N) & well_spaced,
    "The anchorage holds N = {N} by the book's formula, which has no safety margin. "
    "With cross-bars as weak as the lowest 5 % of the tests, it would hold {N_low}.",
    "",
)
anchor.verdict(N_y >= N, "", "Not enough capacity: the main bar yields at {N_y}, before N = {N} is reached.")
anchor.verdict(N_eff >= N, "", "Not enough capacity: N = {N} exceeds the {N_eff} that can be counted on.")
anchor.remark(
    (n > 0) & (e < LEAST_TO_CRACK),
    "The last cross-bar needs 120 mm to the crack and has {e}, so only {n_eff} of the {n} can be counted on.",
)
anchor.verdict(well_spaced, "", "Cross-bars must be at least 50 mm apart, and s = {s}.")
anchor.verdict(
    (n_req < 1) | (least_length <= length), "", "The cross-bars that N needs take {l_req}, but l is only {l}."
)
anchor.remark(
    (n_req > fitting) & (least_length <= length),
    "The cross-bars that N needs all count only if they lie closer than s = {s}. At 50 mm apart they take {l_req}.",
)
anchor.warn((n > 0) & (e <= 0), "The cross-bars do not all fit in l = {l}, yet N_anchors counts every one.")
anchor.warn(R_bond > R_pr, "R_bond = {R_bond} is above the prism strength {R_pr}. No test had so strong a bond.")
anchor.warn(
    (E_s < Constant(150000, "MPa")) | (E_s > Constant(250000, "MPa")), "E_s = {E_s} is not the modulus of a steel."
)
anchor.warn(
    N_y < N,
    "The stress in the main bar, {sigma_s}, is above its yield strength R_s = {R_s}. More cross-bars cannot help: "
    "use a thicker or a stronger bar.",
    redraws=False,
)
anchor.warn(
    N_anchors > 1.25 * N_szabo,
    "Cross-bars with f_y = {f_y} may bend before the concrete crushes. Szabó's formula allows for that and gives "
    "{N_szabo}, where the book's gives {N_anchors}.",
    redraws=False,
)
anchor.answer("The anchorage holds {N_u}, against a force of {N}.")

anchor.preset("Prism P-5: one thin cross-bar", n=1, d_1=8, d=8, l=200, R_pr=2.75, E_b=2157, R_bond=0.78, N=7.06)
# The prisms' yield strength is not printed; 330 MPa was measured on the same class of bar in the slabs of series 6.
anchor.preset("Prism PG-35: four cross-bars", n=4, R_pr=2.75, E_b=2452, R_bond=0.52, N=36.8, R_s=330)
anchor.preset("Prism PG-37: a fifth that did nothing", n=5, R_pr=2.26, E_b=2059, R_bond=0.52, N=35.3, R_s=330)
anchor.preset("Prism 55: a thin ribbed bar, no cross-bars", n=0, d=8, l=275, R_pr=3.04, R_bond=1.51, N=10.4, R_s=295)
for grade, characteristic, design in ((25, 8, 3.6), (35, 10, 4.5)):
    anchor.preset(f"Grade {grade}, characteristic", "Bond strength", R_bond=f"{characteristic} kgf/cm²")
    anchor.preset(f"Grade {grade}, design", "Bond strength", R_bond=f"{design} kgf/cm²")
