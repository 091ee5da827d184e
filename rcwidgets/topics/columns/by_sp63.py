"""A rectangular column with equal bars at two faces, by the limit forces of SP 63.13330."""

from rcwidgets.declare import Constant, cases, maximum, minimum, sqrt
from rcwidgets.parts import sp63
from rcwidgets.parts.sp63 import clause
from rcwidgets.topics.columns import topic
from rcwidgets.topics.columns.magnifier import MOST_SLENDER, Bending, accidental, declare_E_s, declare_eta

column = topic.calculator("sp63-column", "A slender column by SP 63", source=sp63.SP63)
N = column.input("N", "Axial force, compression +", 1200, "kN", slider=(50, 6000, 10))
M = column.input("M", "Moment on the undeflected column", 120, "kN·m", slider=(0, 600, 5))
l_0 = column.input("l_0", "Effective length", 6000, "mm", slider=(1000, 14000, 100))
b = column.input("b", "Width", 400, "mm", slider=(200, 1000, 10))
h = column.input("h", "Depth, in the plane of the moment", 400, "mm", slider=(150, 1000, 10))
a = column.input("a", "Distance from a face to its bars' centre", 50, "mm", slider=(25, 80, 5))
A_s = column.input("A_s", "Bars at each face, such as 3Ø25", "3Ø25", "mm²", slider=(0, 6000, 10))
R_b = sp63.declare_R_b(column)
R_s = sp63.declare_R_s(column)
N_l = column.input("N_l", "Long-term part of the force", N, "kN", slider=(0, 6000, 10))
M_l = column.input("M_l", "Long-term part of the moment", M * N_l / N, "kN·m", slider=(-300, 600, 5))
structure = column.choice("structure", "The structure is statically", ["indeterminate", "determinate"], rare=True)
length = column.input("l", "Length between the supports", l_0, "mm", slider=(1000, 14000, 100), rare=True)
gamma_b1 = sp63.declare_gamma_b1(column)
R_sc = sp63.declare_R_sc(column, R_s)
E_b = sp63.declare_E_b(column, R_b)
E_s = declare_E_s(column)
column.require(2 * a < h, "a = {a} must be less than half of h = {h}.", a)
column.require(2 * A_s < b * h, "The bars, {A_s} at each face, do not fit in a section {b} by {h}.", A_s)

h_0 = column.step("h_0", "Effective depth", h - a, "mm")
e_a = column.step("e_a", "Accidental eccentricity", accidental(length, h), "mm", eq=clause("8.1.7"))
first = cases(
    (structure.is_("indeterminate"), maximum(M / N, e_a), "indeterminate"), otherwise=(M / N + e_a, "determinate")
)
e_0 = column.step("e_0", "Eccentricity before the column deflects", first, "mm", eq=clause("8.1.7"))
y_s = column.step("y_s", "Distance from the centre to the bars", h / 2 - a, "mm")
lasting = maximum(minimum(1 + (M_l + N_l * y_s) / (M + N * y_s), 2), 1)
phi_l = column.input(
    "phi_l", "Factor for creep", lasting, slider=(1, 2, 0.01), at_least=1, at_most=2, rare=True, eq=clause("8.1.15")
)
I_b = column.step("I", "Second moment of area of the concrete", b * h**3 / 12, "mm⁴")
I_s = column.step(
    "I_s",
    "Second moment of area of the bars",
    2 * A_s * y_s**2,
    "mm⁴",
    mistakes={"only the bars at one face were counted": A_s * y_s**2},
)
N_cr, eta = declare_eta(column, Bending(l_0, h, e_0, I_b, I_s), N, phi_l, (E_b, E_s))
stands = N < N_cr
M_d = column.step(
    "M_d", "Moment with the deflection", N * e_0 * eta, "kN·m", key=True, when=(stands, "the column buckles")
)

reinforced = (A_s > 0, "there are no bars")
strength = gamma_b1 * R_b
xi_R = column.step("xi_R", "Largest relative block with yielding bars", 0.8 / (1 + R_s / E_s / 0.0035), when=reinforced)
yielding = (N + R_s * A_s - R_sc * A_s) / (strength * b)
elastic = (N + R_s * A_s * (1 + xi_R) / (1 - xi_R) - R_sc * A_s) / (strength * b + 2 * R_s * A_s / (h_0 * (1 - xi_R)))
x = column.step(
    "x",
    "Depth of the stress block",
    cases((yielding <= xi_R * h_0, yielding, "the far bars yield"), otherwise=(elastic, "the far bars do not yield")),
    "mm",
    eq=clause("8.1.14"),
    when=reinforced,
    mistakes={"the far bars were taken to yield": yielding},
)
N_max = column.step("N_max", "Capacity in pure compression", strength * b * h + 2 * R_sc * A_s, "kN")
checked = (stands & (A_s > 0), "the column buckles, or has no bars")
e = column.step(
    "e",
    "Distance from the force to the far bars",
    e_0 * eta + y_s,
    "mm",
    eq=clause("8.1.14"),
    when=checked,
    mistakes={
        "the deflection was left out": e_0 + y_s,
        "the distance was taken to the far face, not to its bars": e_0 * eta + h / 2,
        "the distance was taken to the centre, not to the far bars": e_0 * eta,
    },
)
x_u = column.step("x_u", "Depth of the block that counts", minimum(x, h), "mm", when=reinforced)
resisting = strength * b * x_u * (h_0 - x_u / 2) + R_sc * A_s * (h_0 - a)
M_su = column.step("M_su", "Resisting moment about the far bars", resisting, "kN·m", when=reinforced)
plain = stands & (A_s <= 0) & (2 * e_0 * eta < h)
N_u = column.step(
    "N_u",
    "Capacity of plain concrete",
    strength * b * (h - 2 * e_0 * eta),
    "kN",
    eq=clause("7.1.9"),
    when=(plain, "there are bars, or the force is outside the section"),
)
used = cases(
    (~stands, N / N_cr, "the column buckles"),
    (plain, N / N_u, "plain concrete"),
    (A_s <= 0, 2 * e_0 * eta / h, "the force is outside the plain section"),
    (N > N_max, maximum(N * e / M_su, N / N_max), "the force alone is too large"),
    otherwise=(N * e / M_su, "with bars"),
)
utilisation = column.step("utilisation", "Demand over resistance", used, key=True)
column.verdict(stands & (utilisation <= 1), "The column is strong enough: its utilisation is {utilisation}.", "")
column.verdict(
    ~stands | (utilisation <= 1), "", "Not enough capacity: the utilisation is {utilisation}. Add bars or depth."
)

column.warn(
    l_0 * sqrt(12) / minimum(b, h) > MOST_SLENDER,
    f"l_0 = {{l_0}} is over {MOST_SLENDER} radii of gyration, the limit for a column in a building.",
)
column.warn(
    (b < h) & (l_0 * sqrt(12) / b > 14),
    "The column is thinner across its width b = {b}, and may buckle that way. Check it with biaxial-column.",
)
column.warn(N_l > N, "The long-term part N_l = {N_l} is larger than the whole force N = {N}.")
column.warn(2 * A_s > 0.1 * b * h, "The bars, {A_s} at each face, fill over a tenth of the section.")
column.warn((A_s > 0) & (A_s < 0.001 * b * h_0), "A_s = {A_s} is below the least steel, 0.1 % of b·h_0.")
column.warn(
    (A_s > 0) & (x < 2 * a) & (x < h_0 / 2),
    "The block, x = {x}, is shallow, so the near bars may not reach R_sc. Compare with biaxial-column.",
)
column.warn(
    (A_s <= 0) & ((l_0 > 20 * h) | (stands & (e_0 * eta > 0.45 * h))),
    "Plain concrete is not allowed for so slender a member or so large an eccentricity. Add bars.",
)
column.warn(a < Constant(10, "mm"), "a = {a} leaves the bars no cover. Check its unit.")

WALL = {"b": 1000, "h": 150, "A_s": 0, "concrete": "B15", "gamma_b1": 0.9, "l_0": 2700, "N": 700, "M": 0, "phi_l": 1.93}
column.preset("Column of a frame", N=1200)
column.preset("Tall column of a hall", N=900, M=150, l_0=11000, b=500, h=500, N_l=600)
column.preset("Plain wall (manual to SP 63, example 1)", **WALL)
