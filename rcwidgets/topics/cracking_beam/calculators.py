"""A beam by finite elements with smeared cracks."""

from rcwidgets.declare import Constant, Solver, cases, floor, maximum, minimum
from rcwidgets.mechanics.smeared.mesh import FEWEST_ROWS, MOST_ELEMENTS
from rcwidgets.topics.cracking_beam import topic
from rcwidgets.topics.cracking_beam.concrete import declare_concrete, fracture_energy
from rcwidgets.topics.cracking_beam.solving import DESCRIBED_BY, MOST_BEAMS, solve, solve_ahead
from rcwidgets.topics.cracking_beam.specimens import TESTS, THESIS_BEAMS, THESIS_MODEL

MPa = Constant(1, "MPa")

beam = topic.calculator("fe-beam", "A beam loaded to failure, by finite elements", slow=True)
beam.most_cases = MOST_BEAMS
loading = beam.input(
    "loading", "Share of the way to failure", 100, "%", slider=(0, 100, 1), at_most=100, live=True, role="load"
)
bars = beam.choice("bars", "Material of the bars", ["steel", "FRP"], role="material")
b = beam.input("b", "Width", 200, "mm", slider=(100, 600, 1))
h = beam.input("h", "Height", 400, "mm", slider=(120, 1000, 1))
L = beam.input("L", "Span", 3600, "mm", slider=(800, 8000, 10))
loads = beam.choice(
    "loads", "Loads, unless c is given", {"two": "two, at the thirds", "one": "one, at midspan"}, role="load"
)
c = beam.input(
    "c",
    "Support to load; L/2 is one load",
    loads.pick({"two": L / 3, "one": L / 2}),
    "mm",
    slider=(200, 4000, 5),
    role="load",
)
A_s = beam.input("A_s", "Bottom bars", 1257, "mm²", slider=(20, 5000, 1))
A_sw = beam.input("A_sw", "Legs of one stirrup; 0 is none", 57, "mm²", slider=(0, 400, 0.1))
s = beam.input("s", "Spacing of the stirrups", 120, "mm", slider=(50, 400, 1))
R_b, R_bt, E_b, G_f = declare_concrete(beam, folded=True)
R_s = beam.input("R_s", "Yield strength of steel bars", 500, "MPa", slider=(240, 800, 1))
R_f = beam.input("R_f", "Strength of FRP bars", 800, "MPa", slider=(400, 2000, 1), rare=True)
E_f = beam.input("E_f", "Modulus of FRP bars", 50000, "MPa", slider=(35000, 150000, 500), rare=True)
a = beam.input("a", "Bottom face to the bars, unless h_0 is given", 0.12 * h, "mm", slider=(10, 150, 0.1), rare=True)
h_0 = beam.input("h_0", "Effective depth", h - a, "mm", slider=(100, 950, 1), rare=True)
A_sc = beam.input("A_sc", "Top bars", 0, "mm²", slider=(0, 2500, 1), rare=True)
cover = minimum(h - h_0, 0.1 * h)
beam.require((h / 2 < h_0) & (h_0 < h), "Bars at h_0 = {h_0} must lie in the lower half of h = {h}.", h_0)
a_c = beam.input("a_c", "Top face to the top bars", cover, "mm", slider=(10, 120, 1), rare=True)
beam.input("R_sc", "Yield strength of steel top bars", 1 * R_s, "MPa", slider=(240, 800, 1), rare=True)
beam.input("R_sw", "Yield strength of the steel stirrups", 500, "MPa", slider=(240, 800, 1), rare=True)
beam.input("G_c", "Crushing energy", 250 * G_f, "N/mm", slider=(5, 65, 0.1), rare=True, role="material")
laws = beam.choice("laws", "Laws of the concrete", ["standard", "thesis"], rare=True, role="material")
n = beam.input(
    "n",
    "Elements in the depth",
    12,
    slider=(FEWEST_ROWS, 20),
    at_least=FEWEST_ROWS,
    integer=True,
    rare=True,
    role="other",
)

beam.require(2 * c <= L, "Two loads at c = {c} from the supports do not fit in the span L = {L}.", c)
beam.require(h <= 2 * c, "The load at c = {c} must be at least half of h = {h} from the support.", c)
beam.require(a_c < h / 2, "Top bars at a_c = {a_c} must lie in the upper half of h = {h}.", a_c)
beam.require(A_s + A_sc <= 0.15 * b * h, "Bars of {A_s} and {A_sc} do not fit in a section {b} by {h}.", A_s)
beam.require(A_sw <= 0.1 * b * s, "Stirrups of A_sw = {A_sw} at s = {s} do not fit in the width b = {b}.", A_sw)
beam.step("rho_w", "Ratio of stirrups", A_sw / (b * s), role="bars")
R = beam.step("R", "Strength of the bottom bars", bars.pick({"steel": R_s, "FRP": R_f}), "MPa")
x = beam.step("x", "Compression zone, bars at full strength", minimum(R * A_s / (R_b * b), h_0), "mm")
F_bars = beam.step("F_bars", "Total load by hand, bars at full strength", 2 * R_b * b * x * (h_0 - x / 2) / c, "kN")
# Long enough that the concrete under a plate does not fail first, as in a well-planned test.
plate = minimum(maximum(h / 4, F_bars / (0.7 * R_b * b)), h / 2)
l_p = beam.input("l_p", "Length of the bearing plates", plate, "mm", slider=(20, 500, 1), rare=True)
beam.require(l_p <= c, "Plates of l_p = {l_p} are longer than c = {c}, so they would overlap.", l_p)

l_e = beam.step("l_e", "Size of a finite element", h / n, "mm")
n_e = beam.step("n_e", "Elements in half of the beam", n * floor((L + maximum(h, l_p)) / (2 * l_e) + 0.5))
beam.require(n_e <= MOST_ELEMENTS, f"The mesh has {{n_e}} elements; the limit is {MOST_ELEMENTS}. Lower n = {{n}}.", n)
beam.require(
    1.5 * l_e < 2 * E_b * G_f / R_bt**2,
    "Elements of {l_e} store more energy than a crack with G_f = {G_f} can use up. Raise n = {n}.",
    n,
)
solved = Solver(
    solve,
    loading,
    *map(beam.variable, DESCRIBED_BY),
    equation="equilibrium of every node, step by step, until a criterion of failure is met",
    fails="The finite elements reached no failure with these inputs. Check them, or try another n.",
    ahead=solve_ahead,
)
mode = beam.step("mode", "End: 1 yield, 2 rupture, 3 crushing, 4 diagonal crack", solved["mode"])
sigma_s_u = beam.step("sigma_s_u", "Greatest stress in the bottom bars, up to the peak", solved["sigma_s_u"], "MPa")
sigma_a = beam.step("sigma_a", "Stress in the bottom bars beside a support", solved["sigma_a"], "MPa")
opened = beam.step("opened", "Diagonal opening at the peak, as a share of its limit", solved["opened"])
yielded = bars.is_("steel") & (sigma_s_u >= R_s)
crushes = (mode > 2) & (mode < 4)
diagonal = mode > 3
endings = (
    (mode < 2, "bars yield", "yield"),
    ((mode > 1) & (mode < 3), "bars rupture", "rupture"),
    (crushes & yielded, "bars yield, then concrete crushes", "yield, crushing"),
    (crushes & ~yielded, "concrete crushes", "crushing"),
    (diagonal & yielded, "bars yield, then diagonal crack", "yield, diagonal"),
    (diagonal & ~yielded, "diagonal crack", "diagonal"),
)
named = [(condition, solved["F_u"], words, key) for condition, words, key in endings]
F_u = beam.step("F_u", "Greatest total load", cases(*named[:-1], otherwise=named[-1][1:]), "kN", key=True)
f_u = beam.step("f_u", "Deflection at the greatest load", solved["f_u"], "mm", key=True, keep_unit=True)
F_crc = beam.step("F_crc", "Total load at the first crack", solved["F_crc"], "kN", key=True)
n_lost = beam.step("n_lost", "Steps that did not converge", solved["n_lost"])
r_end = beam.step("r_end", "Unbalanced force in the last step, over the reaction", solved["r_end"], "%")
r = beam.step("r", "Unbalanced force in the step shown, over the reaction", solved["r"], "%")
converged = (r <= 0.01, "the step shown did not converge")
beam.step("F", "Total load in the step shown", solved["F"], "kN", key=True, when=converged)
beam.step("f", "Deflection in the step shown", solved["f"], "mm", key=True, when=converged, keep_unit=True)

beam.answer("The beam fails in shear, at a total load of {F_u}.", when=diagonal)
beam.answer(
    "The beam fails in shear and bending together, at a total load of {F_u}.", when=crushes & ~yielded & (opened >= 0.5)
)
beam.answer("The beam fails in bending, at a total load of {F_u}.")
for condition, words, _ in endings:
    beam.remark(condition, f"Failure: {words}. The greatest load is {{F_u}}, from mean strengths and no safety factor.")
beam.remark(yielded | (mode < 2), "After yield, the deflection f_u is only a rough guide.")
beam.remark(
    ~yielded & (mode > 1), "The real deflection may be larger: for tested beams, f_u was up to a third too small."
)
beam.remark(
    ~diagonal & (opened >= 0.5),
    "Shear matters too: the diagonal cracks have reached more than half of the opening at which they fail.",
)
beam.remark(bars.is_("FRP") & (A_sw > 0), "The stirrups are taken as steel, though the bars are FRP.")
for applies, message in (
    (n_lost > 0, "Steps that did not converge: {n_lost}. They are crossed on the curve, and F_u is not from them."),
    (r_end > 0.01, "The last step did not converge, so the kind of failure is uncertain and F_u may be too low."),
    (
        diagonal,
        "The load at a diagonal crack is uncertain. Against 205 tests with FRP bars it scatters by 37 %, and it "
        "moves with the mesh.",
    ),
    (
        # Of the 19 FRP tests for which the model gives less than this, 18 were stronger than it says.
        diagonal & ~yielded & (F_u / (2 * b * h_0) < 0.07 * MPa * R_b.number_in("MPa") ** 0.5),
        "Most tested beams carry more shear than this. The model may have taken a wide bending crack for a "
        "diagonal one, and F_u may be too low.",
    ),
    (
        diagonal & ((h_0 < 0.82 * h) | (h_0 > 0.92 * h)),
        "A diagonal crack comes too late in this model under a thick cover, and too early under a thin one. "
        "h_0 = {h_0} is outside 0.82 to 0.92 of h = {h}.",
    ),
    (
        (F_u > 1.15 * F_bars) & (x < 0.3 * h_0),
        "F_u = {F_u} relies on the concrete's tension and on bars that never slip. The bars alone carry {F_bars}.",
    ),
    (
        F_u < 2 * F_crc,
        "The beam carries little more than its cracking load, so the tensile strength R_bt = {R_bt} decides F_u.",
    ),
    (
        (c < 2 * h_0) | (diagonal & (c < 2.6 * h_0)),
        "At c = {c}, with h_0 = {h_0}, an arch carries part of the load, and the model may overrate it.",
    ),
    (f_u > L / 20, "f_u = {f_u} is over a twentieth of the span. The model assumes small deflections."),
    (n < 8, "n = {n} elements in the depth are too few for a reliable load. Use 8 or more."),
    (
        F_u * minimum(1, 0.5 + maximum(2 * c + l_p - L, 0) / (2 * l_p)) > 0.85 * R_b * b * l_p,
        "The concrete under the plates of l_p = {l_p} is near its strength. Longer plates may raise F_u.",
    ),
    (
        Constant(25, "kN/m³") * b * h * L**2 / 8 > 0.1 * F_u * c / 2,
        "The beam's own weight is left out, and would take more than a tenth of its strength.",
    ),
):
    beam.warn(applies, message)

for applies, message in (
    (
        # A bond stress of 5 MPa gives this to a straight bar over ten diameters.
        sigma_a > 200 * MPa,
        "The bars still carry {sigma_a} beside the support. In the model they never slip; in a real beam their "
        "anchorage may fail first.",
    ),
    (
        (A_sw > 0) & (s > 0.75 * h_0),
        "Stirrups at s = {s} are over three quarters of h_0 = {h_0} apart, so a crack can pass between them. The "
        "model spreads them evenly, and F_u may be too high.",
    ),
    (
        diagonal & bars.is_("FRP") & (E_f * A_s <= 0.001 * 200_000 * MPa * b * h_0),
        "These bars are no stiffer than 0.1 % of steel. For such beams the model gave, on average, only two thirds "
        "of the tested load.",
    ),
    (
        laws.is_("thesis"),
        "The thesis's laws were not compared with tests, and they do not reproduce its printed results.",
    ),
    (
        G_f < 0.3 * fracture_energy(R_b),
        "G_f = {G_f} is far below the fracture energy of real concrete. The beam may split along its bars too early.",
    ),
):
    beam.warn(applies, message, redraws=False)

for name, test in TESTS.items():
    beam.preset(f"Vecchio and Shim, {name}: {test.failure}", **test.inputs)
beam.preset("Glass-fibre bars that rupture", bars="FRP", A_s=226)
beam.preset("The thesis's beam C-1", **THESIS_BEAMS["One glass-fibre bar"])
beam.preset("The thesis's own model of C-1", **THESIS_MODEL)
