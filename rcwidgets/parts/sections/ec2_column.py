"""A rectangular column with equal bars at two faces, by the nominal curvature of EN 1992-1-1:2004."""

from functools import partial

from rcwidgets.core.expression import Constant, cases
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.parts import eurocode
from rcwidgets.parts.bars import declare_E_s
from rcwidgets.parts.eurocode import clause
from rcwidgets.parts.sections import column_solvers
from rcwidgets.parts.sections.column_rules import FAR_TOO_MUCH


def declare(column: Model) -> None:
    _declare_data(column)
    _declare_design_moment(column)
    _declare_strength(column)


def _declare_data(column: Model) -> None:
    rare = partial(column.input, rare=True)
    column.input("N", "Axial force, compression +", 1200, "kN", slider=(50, 6000, 10), role="load")
    M_02 = column.input("M_02", "Larger end moment", 120, "kN·m", slider=(0, 600, 5), role="load")
    M_01 = column.input(
        "M_01", "Other end moment, + if it bends the same way", M_02, "kN·m", slider=(-600, 600, 5), role="load"
    )
    frame = column.choice("frame", "Against sway, the column is", ["braced", "unbraced"], rare=True, role="size")
    length = rare("l", "Clear height", 6000, "mm", slider=(1000, 14000, 100))
    k_1 = rare("k_1", "Flexibility of one end's restraint", 10, slider=(0.1, 10, 0.01), at_least=0, role="size")
    k_2 = rare("k_2", "Flexibility of the other end's restraint", k_1, slider=(0.1, 10, 0.01), at_least=0, role="size")
    braced = frame.is_("braced")
    held = 0.5 * length * sqrt((1 + k_1 / (0.45 + k_1)) * (1 + k_2 / (0.45 + k_2)))
    column.require(k_1 + k_2 > 0, "No end is fully fixed: give k_1 and k_2 as 0.1 or more.", k_1)
    swaying = length * maximum(sqrt(1 + 10 * k_1 * k_2 / (k_1 + k_2)), (1 + k_1 / (1 + k_1)) * (1 + k_2 / (1 + k_2)))
    effective = cases((braced, held, "braced"), otherwise=(swaying, "unbraced"))
    column.input("l_0", "Effective length", effective, "mm", slider=(1000, 14000, 100), eq=clause("5.8.3.2"))
    b = column.input("b", "Width", 400, "mm", slider=(200, 1000, 10))
    h = column.input("h", "Depth, in the plane of the moment", 400, "mm", slider=(200, 1000, 10))
    a = column.input("a", "Distance from a face to its bars' centre", 50, "mm", slider=(25, 80, 5))
    A_s = column.input("A_s", "Bars at each face, such as 3Ø25", "3Ø25", "mm²", slider=(100, 6000, 10))
    column.input("phi_ef", "Effective creep ratio", 2, slider=(0, 4, 0.05), role="material")
    f_ck = eurocode.declare_f_ck(column)
    f_yk = eurocode.declare_f_yk(column)
    declare_E_s(column)
    constant = M_01 >= M_02
    shaped = cases((constant, 8, "a constant first-order moment"), otherwise=(10, "the moment varies"))
    rare("c", "Factor for the shape of the deflected column", shaped, slider=(8, 10, 0.1), eq=clause("5.8.8.2"))
    column.require(2 * a < h, "a = {a} must be less than half of h = {h}.", a)
    column.require(2 * A_s < b * h, "The bars, {A_s} at each face, do not fit in a section {b} by {h}.", A_s)
    column.require(abs(M_01) <= M_02, "M_02 = {M_02} must be the larger end moment, but M_01 is {M_01}.", M_01)
    eurocode.declare_f_cd(column, f_ck)
    eurocode.declare_f_yd(column, f_yk)


def _declare_design_moment(column: Model) -> None:
    N, M_02, M_01, l_0, b, h, a = column.variables("N M_02 M_01 l_0 b h a")
    A_s, phi_ef, f_ck, E_s, c, f_cd, f_yd = column.variables("A_s phi_ef f_ck E_s c f_cd f_yd")
    (frame,) = column.variables("frame")
    braced = frame.is_("braced")
    rare = partial(column.input, rare=True)
    d = column.step("d", "Effective depth", h - a, "mm", role="effective depth")
    lam = column.step("lam", "Slenderness", l_0 * sqrt(12) / h, eq=clause("(5.14)"), symbol="lambda", key=True)
    n = column.step("n", "Relative axial force", N / (b * h * f_cd))
    omega = column.step(
        "omega",
        "Mechanical ratio of all the bars",
        2 * A_s * f_yd / (b * h * f_cd),
        mistakes={"only the bars at one face were counted": A_s * f_yd / (b * h * f_cd)},
    )
    e_i = column.step("e_i", "Eccentricity from imperfections", l_0 / 400, "mm", eq=clause("5.2"))
    LIMIT = clause("(5.13N)")
    A = rare("A", "Factor for creep in the limit", 1 / (1 + 0.2 * phi_ef), slider=(0.5, 1, 0.01), eq=LIMIT)
    B = rare("B", "Factor for the bars in the limit", sqrt(1 + 2 * omega), slider=(1, 2, 0.01), eq=LIMIT)
    end_ratio = (M_01 + N * e_i) / (M_02 + N * e_i)
    ends = cases(
        (~braced, 0.7, "unbraced"),
        (N * e_i >= M_02, 0.7, "the imperfections give most of the moment"),
        otherwise=(1.7 - end_ratio, "braced"),
    )
    C = rare("C", "Factor for the end moments in the limit", ends, slider=(0.7, 2.7, 0.01), eq=LIMIT)
    lambda_lim = column.step("lambda_lim", "Slenderness up to which it is short", 20 * A * B * C / sqrt(n), eq=LIMIT)

    slender = lam > lambda_lim
    step = partial(column.step, when=(slender, "the column is short"), eq=clause("5.8.8"))
    falling = (1 + omega - n) / (1 + omega - 0.4)
    K_r = step(
        "K_r",
        "Factor on the curvature for the axial force",
        maximum(minimum(falling, 1), 0),
        mistakes={"it was not limited to 1": falling},
    )
    beta = 0.35 + f_ck.number_in("MPa") / 200 - lam / 150
    K_phi = step("K_phi", "Factor on the curvature for creep", maximum(1 + beta * phi_ef, 1))
    kappa = step("kappa", "Nominal curvature", K_r * K_phi * f_yd / (E_s * 0.45 * d), "1/m")
    deflection = cases((slender, kappa * l_0**2 / c, "slender"), otherwise=(0, "short"))
    e_2 = column.step(
        "e_2",
        "Deflection at failure",
        deflection,
        "mm",
        eq=clause("(5.33)"),
        key=True,
        mistakes={"c = 10 was used for a constant moment": kappa * l_0**2 / 10},
    )
    equivalent = cases((braced, maximum(0.6 * M_02 + 0.4 * M_01, 0.4 * M_02), "braced"), otherwise=(M_02, "unbraced"))
    M_0e = column.step("M_0e", "Equivalent end moment", equivalent, "kN·m", eq=clause("(5.32)"))
    e_min = column.step("e_min", "Least eccentricity", maximum(h / 30, Constant(20, "mm")), "mm", eq=clause("6.1"))
    column.step(
        "M_Ed",
        "Design moment",
        maximum(M_0e + N * (e_i + e_2), M_02 + N * e_i, N * e_min),
        "kN·m",
        eq=clause("(5.31)"),
        key=True,
        mistakes={"the imperfection was left out": maximum(M_0e + N * e_2, M_02, N * e_min)},
    )
    column.remark(~braced, "The sway of the whole building is not checked. The end moments must allow for its tilt.")

    column.warn(
        slender & (M_01 < M_02) & (end_ratio > 0.9) & (c > 8),
        "The first-order moment is almost constant, and c = {c} then gives too small a deflection. c = 8 is safe.",
        redraws=False,
    )


def _declare_strength(column: Model) -> None:
    N, k_1, k_2, l_0, b, h, a, A_s, f_ck = column.variables("N k_1 k_2 l_0 b h a A_s f_ck")
    E_s, A, B, f_cd, f_yd, lam, n, M_Ed = column.variables("E_s A B f_cd f_yd lam n M_Ed")
    SECTION = (b, h, a, A_s, f_ck, f_cd, f_yd, E_s)
    squashed = Solver(column_solvers.eurocode_squash, *SECTION, equation="the force under the uniform strain eps_c2")
    N_max = column.step("N_max", "Capacity in pure compression", squashed["N"], "kN")
    failure = Solver(
        column_solvers.eurocode_moment, N, *SECTION, equation="equilibrium with N, at the limit strain of concrete"
    )
    carried = N < N_max
    M_Rd = column.step(
        "M_Rd", "Moment of resistance at this N", failure["M"], "kN·m", key=True, when=(carried, "N alone is too large")
    )
    rated = carried & (M_Ed <= FAR_TOO_MUCH * M_Rd)
    used = cases(
        (rated & (M_Ed / M_Rd >= N / N_max), M_Ed / M_Rd, "bending"),
        (rated, N / N_max, "the force alone governs"),
        otherwise=(FAR_TOO_MUCH * maximum(1, N / N_max), "almost no moment is resisted, which counts as 10 or more"),
    )
    used.gives_reason = False
    scope = "for one column with no load between its ends, in the plane of its moments; its links are not checked"
    utilisation = column.step("utilisation", "Demand over resistance", used, key=True, note=scope)
    least = maximum(0.1 * N / f_yd, 0.002 * b * h) / 2
    A_s_min = column.step("A_s_min", "Least steel at each face", least, "mm²", eq=clause("(9.12N)"), symbol="A_s,min")
    column.verify(
        "u_min", "Least steel", A_s_min <= A_s, eq=clause("9.5.2"), advice="Use at least {A_s_min} at each face."
    )
    column.verdict(
        (utilisation <= 1) & (A_s >= A_s_min), "The column is strong enough: its utilisation is {utilisation}.", ""
    )
    column.verdict(utilisation <= 1, "", "Not enough capacity: the utilisation is {utilisation}. Add bars or depth.")
    column.warn(minimum(k_1, k_2) < 0.1, "No real end is fully fixed: take k_1 and k_2 as 0.1 or more.", redraws=False)
    column.warn(
        maximum(b, h) > 4 * minimum(b, h),
        "A section of {b} by {h} is a wall, which has other rules for its bars.",
        redraws=False,
    )
    column.warn(~carried, "N = {N} is beyond the {N_max} carried in pure compression, so no moment is resisted.")
    column.warn(
        (b < h) & (l_0 * sqrt(12) / b > 20 * A * B * 0.7 / sqrt(n)),
        "The column is slender across its width b = {b} too. Check that plane, and both planes together.",
    )
    column.warn(2 * A_s > 0.04 * b * h, "The bars, {A_s} at each face, are over the recommended 4 % of the section.")
    column.warn(
        A_s < A_s_min,
        "The bars, {A_s} at each face, are below the least steel: 0.1·N/f_yd, and 0.2 % of the section.",
    )
    column.warn(lam > 140, "A slenderness of {lam} is beyond usual columns. Use a full second-order analysis.")
    column.warn(a < Constant(10, "mm"), "a = {a} leaves the bars no cover. Check its unit.")
