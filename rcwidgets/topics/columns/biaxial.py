"""A rectangular or circular column that is bent in two planes, with the laws of `section-capacity`."""

from functools import partial

from rcwidgets.declare import Constant, Expr, Given, Message, Solver, Step, cases, maximum, minimum, pi, sin, sqrt
from rcwidgets.parts import eurocode, sp63
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.sections import column_solvers
from rcwidgets.parts.sections.column_rules import (
    FAR_TOO_MUCH,
    MOST_SLENDER,
    Bending,
    Magnifier,
    accidental,
    declare_eta,
    declare_least_ratio,
)
from rcwidgets.topics.columns import topic

BUCKLES = "the column buckles, which counts as 10 or more"

column = topic.calculator("biaxial-column", "A column bent in two planes")
rare = partial(column.input, rare=True)
N = column.input("N", "Axial force, compression +", 1500, "kN", slider=(-1500, 8000, 50), signed=True, role="load")
M_x = column.input("M_x", "Moment that bends h, top compressed +", 300, "kN·m", slider=(-700, 700, 5), role="load")
M_y = column.input("M_y", "Moment that bends b, right compressed +", 150, "kN·m", slider=(-700, 700, 5), role="load")
shape = column.choice("shape", "Shape of the section", ["rectangle", "circle"], role="size")
is_round = shape.is_("circle")


def by_shape(rectangle: Expr | float, circle: Expr | float) -> Expr:
    return cases((is_round, circle, "circle"), otherwise=(rectangle, "rectangle"))


h = column.input("h", "Depth, or diameter of a circle", 600, "mm", slider=(200, 1200, 10))
b = column.input("b", "Width of a rectangle", by_shape(Constant(400, "mm"), h), "mm", slider=(200, 1200, 10))
count = partial(column.input, slider=(2, 8, 1), integer=True, at_least=2, at_most=40)
n_b = count("n_b", "Bars along the width, with the corners", 3, role="bars")
n_h = count("n_h", "Bars along the depth, with the corners", 3, role="bars")
d = column.input("d", "Bar diameter", 25, "mm", slider=(10, 40, 1), keep_unit=True, role="diameter")
l_0 = column.input("l_0", "Effective length; 0 for a short column", 0, "mm", slider=(0, 14000, 100))
R_b = sp63.declare_R_b(column, "B35")
R_s = sp63.declare_R_s(column, "A400 (2012)")
a = rare("a", "Distance from a face to its bars' centre", 50, "mm", slider=(25, 90, 5))
round_the_edge = 2 * (n_b + n_h) - 4
n = rare(
    "n", "Bars in all; give it for a circle", round_the_edge, slider=(4, 28, 1), integer=True, at_most=160, role="bars"
)
R_sc = rare("R_sc", "Strength of steel in compression", R_s, "MPa", slider=(210, 520, 5))
E_s = declare_E_s(column)
E_b = sp63.declare_E_b(column, R_b)
l_0y = rare("l_0y", "Effective length for bending of b", l_0, "mm", slider=(0, 14000, 100))
M = column.step("M", "Resultant of the applied moments", sqrt(M_x**2 + M_y**2), "kN·m")
N_l = rare("N_l", "Long-term part of the force", maximum(N, 0), "kN", slider=(0, 8000, 50))
in_step = cases((N > 0, M * N_l / N, "compression"), otherwise=(M, "no compression"))
M_l = rare("M_l", "Long-term part of the resultant moment", in_step, "kN·m", slider=(0, 1000, 5))
column.require(n >= 4, "n = {n} is too few: a column needs at least 4 bars.", n)
column.require(
    is_round | (abs(n - round_the_edge) < 0.5),
    "n = {n} is for a circle. For a rectangle, leave it and give n_b and n_h.",
    n,
)
column.require(2 * a >= d, "With a = {a}, bars of {d} stick out of the concrete.", a)
column.require((2 * a < h) & (is_round | (2 * a < b)), "a = {a} must be less than half of each side.", a)
column.require(maximum(R_s, R_sc) <= 0.025 * E_s, "With E_s = {E_s} the steel would fail before it yields.", E_s)
pitch = by_shape(minimum((b - 2 * a) / (n_b - 1), (h - 2 * a) / (n_h - 1)), (h - 2 * a) * sin(pi / n))
s = column.step("s", "Least distance between bar centres", pitch, "mm")
column.require(s >= d, "Bars of {d} overlap: their centres are only {s} apart.", d)

A = column.step("A", "Area of the section", by_shape(b * h, pi * h**2 / 4), "mm²")
A_s = column.step(
    "A_s",
    "Area of all the bars",
    n * pi * d**2 / 4,
    "mm²",
    mistakes={"the corner bars were counted twice": (n + 4) * pi * d**2 / 4},
)
squash = R_b * (A - A_s) + minimum(R_sc, 0.0035 * E_s) * A_s
N_max = column.step("N_max", "Capacity in pure compression", squash, "kN")
N_min = column.step("N_min", "Capacity in pure tension", -R_s * A_s, "kN")
axial = cases((N >= 0, N / N_max, "compression"), otherwise=(N / N_min, "tension"))
u_N = column.step("u_N", "Axial force over the capacity with no moment", axial, key=True)

# Slenderness by SP 63, in each plane by itself. A circle deflects in the plane of its resultant moment.
SHORT = "no length is given, or there is no compression"
y_s = h / 2 - a
lasting = minimum(1 + (M_l + N_l * y_s) / (M + N * y_s), 2)
phi_l = column.step("phi_l", "Factor for creep", lasting, when=((N > 0) & (l_0 + l_0y > 0), SHORT))


def _plane(
    axis: str, moment: Expr, length: Expr, sides: tuple[Expr, Expr], bars: tuple[Expr, Expr]
) -> tuple[Step, Magnifier, Expr]:
    """The design moment, its magnifier, and whether the column buckles. Both pairs are (along the plane, across it)."""
    side, width = sides
    along, across = bars
    words = f" for M_{axis}"
    slender = (N > 0) & (length > 0)
    step = partial(column.step, when=(slender, SHORT))
    depth = step(f"h_{axis}", f"Depth of the section{words}", by_shape(side, h), "mm")
    e_a = step(f"e_a{axis}", f"Accidental eccentricity{words}", accidental(length, depth), "mm")
    first = by_shape(maximum(abs(moment) / N, e_a), maximum(M / N, e_a))
    e_0 = step(f"e_0{axis}", f"First eccentricity{words}", first, "mm")
    I_b = step(
        f"I_{axis}", f"Second moment of the concrete{words}", by_shape(width * side**3 / 12, pi * h**4 / 64), "mm⁴"
    )
    on_sides = (along - 2) * (along - 3) / (3 * (along - 1))  # the sum of squares of the inner bars' relative places
    spread = by_shape(2 * (across + on_sides) * A_s / n * (side / 2 - a) ** 2, A_s * y_s**2 / 2)
    I_s = step(f"I_s{axis}", f"Second moment of the bars{words}", spread, "mm⁴")
    grown = declare_eta(
        column, Bending(length, depth, e_0, I_b, I_s, axis, words), N, phi_l, (E_b, E_s), (slender, SHORT)
    )
    buckles = slender & (N >= grown.N_cr)
    whole = N * e_0 * grown.eta
    design = cases(
        (~slender, abs(moment), "short"),
        (~is_round, whole, "slender rectangle"),
        (M > 0, whole * abs(moment) / M, "slender circle"),
        otherwise=(whole if axis == "x" else 0, "slender circle with no moment"),
    )
    meaning = f"Size of M_{axis}, with any deflection"
    column.warn(
        slender & (length > MOST_SLENDER * sqrt(I_b / A)),
        Message(
            "The length for {moment} is over 120 radii of gyration, the limit for a column in a building.",
            moment=f"M_{axis}",
        ),
    )
    return column.step(f"M_d{axis}", meaning, design, "kN·m", when=(~buckles, "the column buckles")), grown, buckles


M_dx, about_x, buckles_x = _plane("x", M_x, l_0, (h, b), (n_h, n_b))
M_dy, about_y, buckles_y = _plane("y", M_y, l_0y, (b, h), (n_b, n_h))
stands = ~buckles_x & ~buckles_y
M_d = column.step(
    "M_d", "Resultant design moment", sqrt(M_dx**2 + M_dy**2), "kN·m", key=True, when=(stands, "the column buckles")
)

LAYOUT = (shape, b, h, a, n_b, n_h, n, d, R_b, R_s, R_sc, E_s)
LOAD = (N, M_dx, M_dy, M_x, M_y)
within = u_N < 1 - 1e-7
carried = stands & within
step = partial(column.step, when=(carried, "N is beyond the section's range, or the column buckles"))
exact = Solver(
    column_solvers.along_the_moment,
    *LAYOUT,
    *LOAD,
    minimum(N_l, abs(N)),
    equation="equilibrium with N, and a moment in the direction of the load, with one material at its limit strain",
)
M_u = step("M_u", "Ultimate moment at this N, along the load", exact["M_u"], "kN·m", key=True)
rated = carried & (M_d <= FAR_TOO_MUCH * M_u)
used = cases(
    (stands & (M_d <= 0), u_N, "no moment"),
    (rated & (M_d / M_u >= u_N), M_d / M_u, "bending"),
    (rated, u_N, "the force alone governs"),
    (buckles_x & buckles_y, FAR_TOO_MUCH * maximum(N / about_x.N_cr, N / about_y.N_cr, u_N), BUCKLES, "buckles"),
    (buckles_x, FAR_TOO_MUCH * maximum(N / about_x.N_cr, u_N), BUCKLES, "buckles under M_x"),
    (buckles_y, FAR_TOO_MUCH * maximum(N / about_y.N_cr, u_N), BUCKLES, "buckles under M_y"),
    otherwise=(FAR_TOO_MUCH * maximum(1, u_N), "almost no moment is resisted, which counts as 10 or more"),
)
used.gives_reason = False
scope = "for the whole load on one column; its links are not checked"
utilisation = column.step("utilisation", "Demand over resistance", used, key=True, note=scope)

lasts = carried & (N > 0) & (N_l > 0)
N_max_l = column.step(
    "N_max_l",
    "Capacity in pure compression, long-term",
    sp63.LONG_TERM * R_b * (A - A_s) + minimum(R_sc, 0.0035 * E_s) * A_s,
    "kN",
    when=(lasts, "there is no long-term compression, or N is not carried"),
)
holds_long = lasts & (N_l < N_max_l * (1 - 1e-7))
meaning = "Ultimate moment at N_l, with 0.9 R_b"
M_ul = column.step("M_ul", meaning, exact["M_ul"], "kN·m", when=(holds_long, "N_l is zero, or is not carried"))
# The eccentricity grows no less under the whole load than under its long-term part, so this moment is safe.
lasting_moment = ((M > 0) & (M_d * M_l > M * M_ul)) | (M_d * N_l > N * M_ul)
fails_long = lasts & (~holds_long | lasting_moment)
column.warn(
    fails_long & (utilisation <= 1),
    "The section carries the whole load, but perhaps not its long-term part N_l = {N_l}, for which SP 63 counts only "
    "0.9 R_b. Check that part by itself, with R_b reduced.",
    redraws=False,
)

longest = by_shape(maximum(l_0 / h, l_0y / b), maximum(l_0, l_0y) / h * (2 / sqrt(3)))
mu_min = declare_least_ratio(
    column, column.step("lambda_h", "Length over depth, or as for a rectangle", longest), all_round=True
)
A_s_min = column.step("A_s_min", "Least steel", mu_min * A, "mm²", eq=sp63.clause("10.3.6"), symbol="A_s,min")
column.verify("u_min", "Least steel", A_s_min <= A_s, eq=sp63.clause("10.3.6"), advice="Use at least {A_s_min}.")
sound = carried & (utilisation <= 1) & (A_s >= A_s_min) & ~fails_long
column.verdict(sound, "The section carries the load: {M_d} against {M_u}.", "")
column.verdict(~carried | (utilisation <= 1), "", "Not enough capacity: the moment is {M_d}, against {M_u}.")
column.verdict(within, "", "Not enough capacity: N = {N} is not between {N_min} and {N_max}.")
column.warn(~within, "There is no ultimate moment: N must lie between {N_min} and {N_max}.")

single = Solver(column_solvers.in_each_plane, *LAYOUT, N, equation="the same, with the neutral axis along x or along y")
M_ux = step("M_ux", "Ultimate M_x alone, at this N", single["x"], "kN·m")
M_uy = step("M_uy", "Ultimate M_y alone, at this N", single["y"], "kN·m")
RULE = eurocode.clause("(5.39)")
n_Rd = column.step("n_Rd", "Relative force for Eurocode's rule", N / (R_b * A + R_s * A_s), eq=RULE)
power = column.lookup(
    "alpha_r",
    "Eurocode's exponent for a rectangle",
    n_Rd,
    {0.1: 1, 0.7: 1.5, 1: 2},
    hold_ends=True,
    eq=RULE,
    when=(~is_round, "the section is a circle"),
)
alpha = column.step("alpha", "Exponent of Eurocode's rule", by_shape(power, 2), eq=RULE)
u_EC2 = step("u_EC2", "Eurocode's sum, which must not pass 1", (M_dx / M_ux) ** alpha + (M_dy / M_uy) ** alpha, eq=RULE)

step = partial(column.step, when=(carried & (N >= 0.1 * N_max), "N is under a tenth of N_max, or is not carried"))
eccentric = Solver(
    column_solvers.at_each_eccentricity,
    *LAYOUT,
    M_dx / N,
    M_dy / N,
    equation="failure under a force at one eccentricity",
)
N_x = step("N_x", "Capacity at the eccentricity of M_x alone", eccentric["x"], "kN")
N_y = step("N_y", "Capacity at the eccentricity of M_y alone", eccentric["y"], "kN")
N_B = step("N_B", "Capacity by Bresler's rule", 1 / (1 / N_x + 1 / N_y - 1 / N_max), "kN", eq="Bresler, 1960")

CODE_R_SC = minimum(R_sc, Constant(400, "MPa"))
code_squash = R_b * (A - A_s) + minimum(R_sc, Constant(400, "MPa"), column_solvers.EPS_B0 * E_s) * A_s
N_max_code = column.step("N_max_code", "Pure compression, at the limits of SP 63", code_squash, "kN")
stricter = Solver(
    column_solvers.at_the_codes_limits,
    *(CODE_R_SC if value is R_sc else value for value in LAYOUT),
    *LOAD,
    equation="the same as for M_u, with at most 400 MPa in compressed bars, and a limit strain that falls to 0.002",
)
by_code = carried & (N < N_max_code)
M_u_code = column.step(
    "M_u_code", "Ultimate moment, at the limits of SP 63", stricter["M_u"], "kN·m", when=(by_code, "N is not carried")
)
column.warn(
    carried & ~by_code,
    "SP 63 counts at most 400 MPa in compressed bars, and lowers the limit strain of a wholly compressed section. "
    "The section then carries only {N_max_code}, not N = {N}.",
)
column.warn(
    by_code & ((M_u_code < 0.95 * M_u) | ((M_u_code < M_d) & (M_d <= M_u))),
    "SP 63 counts at most 400 MPa in compressed bars, and lowers the limit strain of a wholly compressed section. "
    "The ultimate moment is then {M_u_code}, not {M_u}.",
)
M_ax, M_ay = (N * maximum(side / 30, Constant(10, "mm")) for side in (h, b))
short_x, short_y = (N > 0) & (l_0 <= 0), (N > 0) & (l_0y <= 0)
lacks_x, lacks_y = short_x & (abs(M_x) < M_ax), short_y & (abs(M_y) < M_ay)
# Beside a large moment in one plane, the accidental one in the other is worth a word only where it could matter.
matters = (
    (lacks_x & (M_ax > 0.1 * M_ux)) | (lacks_y & (M_ay > 0.1 * M_uy)) | ((lacks_x | lacks_y) & (utilisation > 0.9))
)
column.warn(
    (is_round & short_x & (M < M_ax)) | (~is_round & ((lacks_x & lacks_y) | matters)),
    "No accidental eccentricity was taken, because no length is given. The codes ask for at least 1/30 of the side, "
    "and 10 mm by SP 63 or 20 mm by Eurocode 2. Give the length l_0 to have it counted.",
    redraws=False,
)
sp63.warn_if_guessed(column, R_b, E_b, (N > 0) & (l_0 + l_0y > 0))
column.warn(is_round & (abs(b - h) > 1e-9 * h), "The diameter of the circle is h = {h}. The width b = {b} is not used.")
column.warn(is_round & (n < 6), "A circular column should have at least 6 bars, and this one has {n}.")
column.warn(A_s > 0.1 * A, "The bars, {A_s}, fill over a tenth of the section.")
column.warn(s - d < Constant(25, "mm"), "The bars' centres are {s} apart, which leaves under 25 mm for fresh concrete.")
column.warn((N > 0) & (N_l > N), "The long-term part N_l = {N_l} is larger than the whole force N = {N}.")
column.warn(R_s > Constant(1000, "MPa"), "R_s = {R_s} is far above ordinary steel. Check its unit.")
column.warn(
    (l_0 > 0) & (l_0 < h), "l_0 = {l_0} is less than the depth of the section. Check its unit: lengths are in mm."
)

column.answer("Under the whole load, N = {N} with {M_d}, the section is {utilisation:%} used.")
ROUND: dict[str, Given] = {"shape": "circle", "h": 400, "a": 35, "n": 6, "d": 25, "concrete": "B25", "l_0": 4000}
KRAKOVSKY: dict[str, Given] = ROUND | {"N": 600, "M_x": 140, "M_y": 0, "N_l": 400, "M_l": 100}
column.preset("Corner column", N=1500)
column.preset("The same, 7 m long", l_0=7000, M_x=200, M_y=80)
column.preset("Circular column (Krakovsky, IV.Г.2.1)", **KRAKOVSKY)
