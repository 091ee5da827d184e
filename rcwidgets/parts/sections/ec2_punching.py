"""Punching at an inner, edge or corner column, by EN 1992-1-1:2004."""

from collections.abc import Callable

from rcwidgets.core.expression import Constant, Expr, cases, pi
from rcwidgets.core.functions import ceil, maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause, declare_f_cd, declare_f_ck, declare_f_yd, declare_f_yk
from rcwidgets.parts.sections.ec2_concrete_shear import MPA, declare_concrete_shear, declare_nu
from rcwidgets.parts.sections.positions import SCOPE, by_position, declare_position
from rcwidgets.parts.sections.stirrups import THICKEST_LEG, leg_diameter


def declare(slab: Model) -> None:
    _declare_data(slab)
    _declare_perimeters(slab)
    _declare_beta(slab)
    _declare_concrete(slab)
    _declare_legs(slab)


def _declare_data(slab: Model) -> None:
    slab.input(
        "V", "Design force from the column", 500, "kN", slider=(0, 2500, 10), at_least=0, symbol="V_Ed", role="load"
    )
    for name, meaning in (
        ("M_1", "Moment along c_1, away from a free edge (0: usual β)"),
        ("M_2", "Moment along c_2, away from a free edge (0: usual β)"),
    ):
        slab.input(name, meaning, 0, "kN·m", slider=(0, 300, 1), rare=True, role="load")
    declare_position(slab)
    slab.choice("shape", "Shape of the column", ["rectangle", "circle"], rare=True, role="size")
    c_1 = slab.input("c_1", "First side (across a free edge), or diameter", 400, "mm", slider=(200, 1200, 10))
    slab.input("c_2", "Second side of the column", c_1, "mm", slider=(200, 1200, 10))
    d = slab.input(
        "d", "Effective depth, mean of both directions", 210, "mm", slider=(100, 600, 2), role="effective depth"
    )
    slab.input(
        "rho_l",
        "Ratio of top steel, √(ρ_x ρ_y)",
        0.01,
        slider=(0, 0.025, 0.0005),
        at_least=0,
        at_most=0.08,
        role="bars",
    )
    f_ck = declare_f_ck(slab)
    slab.input("A_sw", "Legs in one ring round the column (0: none)", 0, "mm²", slider=(0, 3000, 10), at_least=0)
    slab.input(
        "s_r", "Spacing of the rings", 0.75 * d, "mm", slider=(50, 450, 5), rare=True, eq=clause("9.4.3"), role="bars"
    )
    f_yk = declare_f_yk(slab)
    slab.input("k_max", "Factor for crushing at the column", 0.4, slider=(0.4, 0.5, 0.05), at_most=0.5, rare=True)
    declare_f_cd(slab, f_ck)
    declare_f_yd(slab, f_yk)


def _declare_perimeters(slab: Model) -> None:
    position, shape, c_1, c_2, d = slab.variables("position shape c_1 c_2 d")
    slab.require(
        position.is_("inner") | shape.is_("rectangle"),
        "A round column at an edge or a corner is not covered. Give a square of the same perimeter.",
        shape,
    )
    outline = cases(
        (position.is_("edge"), c_2 + minimum(3 * d, 2 * c_1), "edge column", "edge"),
        (position.is_("corner"), minimum(3 * d, c_1 + c_2), "corner column", "corner"),
        (shape.is_("rectangle"), 2 * (c_1 + c_2), "rectangle"),
        otherwise=(pi * c_1, "circle"),
    )
    outline.gives_reason = False
    u_0 = slab.step("u_0", "Perimeter of the column", outline, "mm", eq=clause("6.4.5"))
    slab.step(
        "u_1",
        "Control perimeter, 2 d from the column",
        by_position(slab, u_0 + 4 * pi * d, c_2 + 2 * c_1 + 2 * pi * d, c_1 + c_2 + pi * d),
        "mm",
        eq=clause("6.4.2"),
        key=True,
        mistakes={
            "the corners were drawn square": u_0 + 16 * d,
            "the perimeter was drawn at d, not 2 d": u_0 + 2 * pi * d,
            "the perimeter was closed, as round an inner column": 2 * (c_1 + c_2) + 4 * pi * d,
        },
    )


def _declare_beta(slab: Model) -> None:
    """The code's usual values, or its formulas where a moment is given."""
    V, M_1, M_2, position, shape, c_1, c_2, d, u_1 = slab.variables("V M_1 M_2 position shape c_1 c_2 d u_1")
    inner, edge, corner = map(position.is_, ("inner", "edge", "corner"))
    bent = M_1 + M_2 > 0
    slab.require(~bent | (V > 0), "A moment counts as an eccentricity of the force, so V must be above zero.", V)
    held_1, held_2 = (minimum(side / 2, 1.5 * d) for side in (c_1, c_2))
    u_1_red = slab.step(
        "u_1_red",
        "Part of the perimeter that carries the force",
        cases(
            (edge, c_2 + 2 * held_1 + 2 * pi * d, "edge column"), otherwise=(held_1 + held_2 + pi * d, "corner column")
        ),
        "mm",
        eq=clause("figure 6.20"),
        when=(bent & ~inner, "the column is an inner one, or no moment is given"),
        symbol="u_1,red",
    )
    one_way = inner & shape.is_("rectangle") & ((M_1 <= 0) | (M_2 <= 0))
    uneven = (bent & (one_way | edge), "another formula gives β")

    def by_direction(at_edge: Expr, formula: Callable[[Expr, Expr], Expr]) -> Expr:
        return cases(
            (edge, at_edge, "edge column"),
            (M_2 <= 0, formula(c_1, c_2), "moment along c_1"),
            otherwise=(formula(c_2, c_1), "moment along c_2"),
        )

    sides = by_direction(c_1 / (2 * c_2), lambda along, across: along / across)
    r_c = slab.step("r_c", "Ratio of the column's sides", sides, when=uneven)
    shares = {0.5: 0.45, 1: 0.6, 2: 0.7, 3: 0.8}
    meaning = "Share of the moment that shear carries"
    k_M = slab.lookup("k_M", meaning, r_c, shares, hold_ends=True, eq=clause("table 6.1"), when=uneven)
    modulus = by_direction(
        c_2**2 / 4 + c_1 * c_2 + 4 * c_1 * d + 8 * d**2 + pi * d * c_2,
        lambda along, across: along**2 / 2 + along * across + 4 * across * d + 16 * d**2 + 2 * pi * d * along,
    )
    W_1 = slab.step("W_1", "Modulus of the perimeter", modulus, "mm²", eq=clause("(6.41), (6.45)"), when=uneven)
    both_ways = sqrt((M_1 / (c_1 + 4 * d)) ** 2 + (M_2 / (c_2 + 4 * d)) ** 2)
    formula = cases(
        (~bent & inner, 1.15, "usual value at an inner column"),
        (~bent & edge, 1.4, "usual value at an edge column"),
        (~bent, 1.5, "usual value at a corner column"),
        (corner, u_1 / u_1_red, "corner column, by (6.46)"),
        (edge, u_1 / u_1_red + k_M * (M_2 / V) * u_1 / W_1, "edge column, by (6.44)"),
        (one_way, 1 + k_M * ((M_1 + M_2) / V) * u_1 / W_1, "inner column, by (6.39)"),
        (shape.is_("circle"), 1 + 0.6 * pi * sqrt(M_1**2 + M_2**2) / (V * (c_1 + 4 * d)), "round column, by (6.42)"),
        otherwise=(1 + 1.8 * both_ways / V, "moments both ways, by (6.43)"),
    )
    formula.gives_reason = False
    slab.input("beta", "Factor for the column's moment", formula, slider=(1, 1.6, 0.05), at_least=1, at_most=5)
    slab.remark(
        ~inner,
        "This β holds where the moment moves the force away from the free edge, as gravity loads do. "
        "The slab's top bars must also carry that moment into the column, which is not checked here.",
    )


def _declare_concrete(slab: Model) -> None:
    V, beta, d, u_0, u_1 = slab.variables("V beta d u_0 u_1")
    rho_l, f_ck, k_max, gamma_c, f_cd = slab.variables("rho_l f_ck k_max gamma_c f_cd")
    slab.step(
        "v_Ed",
        "Shear stress on the control perimeter",
        beta * V / (u_1 * d),
        "MPa",
        eq=clause("(6.38)"),
        key=True,
        mistakes={"the factor β was left out": V / (u_1 * d), "the column's perimeter was used": beta * V / (u_0 * d)},
    )
    v_c, v_min = declare_concrete_shear(slab, d, minimum(rho_l, 0.02), f_ck, gamma_c)
    slab.step(
        "v_Rd_c",
        "Resistance without shear reinforcement",
        maximum(v_c, v_min),
        "MPa",
        eq=clause("(6.47)"),
        key=True,
        symbol="v_Rd,c",
    )
    slab.step("v_Ed_0", "Shear stress at the column", beta * V / (u_0 * d), "MPa", eq=clause("(6.53)"), symbol="v_Ed,0")
    crushing = k_max * declare_nu(slab, f_ck) * f_cd
    slab.step("v_Rd_max", "Stress that crushes the slab", crushing, "MPa", eq=clause("6.4.5"), symbol="v_Rd,max")


def _declare_legs(slab: Model) -> None:
    V, beta, shape, c_1, c_2, d = slab.variables("V beta shape c_1 c_2 d")
    f_ck, A_sw, s_r, f_yk, f_yd, u_0 = slab.variables("f_ck A_sw s_r f_yk f_yd u_0")
    u_1, v_Ed, v_Rd_c, v_Ed_0, v_Rd_max = slab.variables("u_1 v_Ed v_Rd_c v_Ed_0 v_Rd_max")
    needed = v_Ed > v_Rd_c
    reinforced = (needed | (A_sw > 0), "the concrete is enough")
    lacking = (needed, reinforced[1])
    f_ywd_ef = slab.step(
        "f_ywd_ef",
        "Stress that the short legs can reach",
        minimum((250 + 0.25 * d.number_in("mm")) * MPA, f_yd),
        "MPa",
        eq=clause("6.4.5"),
        when=reinforced,
        symbol="f_ywd,ef",
        mistakes={"the full design strength was used": f_yd},
    )
    v_Rd_cs = slab.step(
        "v_Rd_cs",
        "Resistance with shear reinforcement",
        0.75 * v_Rd_c + 1.5 * (d / s_r) * A_sw * f_ywd_ef / (u_1 * d),
        "MPa",
        eq=clause("(6.52)"),
        when=(A_sw > 0, "no shear reinforcement"),
        symbol="v_Rd,cs",
    )
    A_sw_req = slab.step(
        "A_sw_req",
        "Area of legs needed in each ring",
        cases(
            (needed, (v_Ed - 0.75 * v_Rd_c) * u_1 * s_r / (1.5 * f_ywd_ef), "reinforcement is needed"),
            otherwise=(0, "the concrete is enough"),
        ),
        "mm²",
        eq=clause("(6.52)"),
        key=True,
        symbol="A_sw,req",
        mistakes={"the concrete's share was not cut to 75 %": (v_Ed - v_Rd_c) * u_1 * s_r / (1.5 * f_ywd_ef)},
    )
    unaided = beta * V / (v_Rd_c * d)
    u_out = slab.step("u_out", "Perimeter where concrete is enough", unaided, "mm", eq=clause("(6.54)"), when=lacking)
    outer = ((u_out - u_0) / (2 * pi), (u_out - c_2 - 2 * c_1) / pi, 2 * (u_out - c_1 - c_2) / pi)
    # Two rings at least, the first at 0.5 d.
    reach = by_position(slab, *(maximum(distance - 1.5 * d, 0.5 * d + s_r) for distance in outer))
    l_out = slab.step("l_out", "Column face to the last ring, at least", reach, "mm", eq=clause("6.4.5"), when=lacking)
    last_rings = (u_0 + 2 * pi * l_out, c_2 + 2 * c_1 + pi * l_out, c_1 + c_2 + pi * l_out / 2)
    counts = (ceil(maximum(u_1 / (1.5 * d), ring / (2 * d), A_sw_req / THICKEST_LEG)) for ring in last_rings)
    around = by_position(slab, *counts)
    n_use = slab.step("n_use", "Suggested legs in each ring", around, eq=clause("9.4.3"), when=lacking)
    per_length = 0.08 * sqrt(f_ck.number_in("MPa")) * MPA / f_yk * s_r
    thinnest = per_length * 2 * d / 1.5
    meaning = "Least area of legs in each ring"
    A_sw_min = slab.step(
        "A_sw_min", meaning, per_length * u_1 / 1.5, "mm²", eq=clause("(9.11)"), when=reinforced, symbol="A_sw,min"
    )
    A_leg = slab.step(
        "A_leg", "Least area of one leg, with legs 2 d apart", thinnest, "mm²", eq=clause("(9.11)"), when=lacking
    )
    diameter = leg_diameter(maximum(A_sw_req / n_use, A_leg))
    slab.step("d_use", "Suggested diameter of a leg", diameter, "mm", when=lacking, keep_unit=True)

    best = cases((A_sw > 0, maximum(v_Rd_c, v_Rd_cs), "reinforced"), otherwise=(v_Rd_c, "concrete alone"))
    v_Rd = slab.step("v_Rd", "Resistance on the control perimeter", best, "MPa")
    u_face = slab.verify(
        "u_face",
        "Crushing at the column",
        v_Ed_0 <= v_Rd_max,
        advice="Thicken the slab or the column: legs cannot help.",
    )
    u_v = slab.verify(
        "u_v",
        "Punching",
        v_Ed <= v_Rd,
        advice="Provide {A_sw_req} in each ring, and never less than {A_sw_min}, or thicken the slab.",
    )
    slab.verify(
        "u_s",
        "Spacing of the rings",
        s_r <= 0.75 * d,
        eq=clause("9.4.3"),
        when=reinforced,
        advice="Put the rings closer.",
    )
    slab.step("utilisation", "Utilisation of the strength in punching", maximum(u_v, u_face), key=True, note=SCOPE)
    thin = d < Constant(150, "mm")
    slab.remark(needed & thin, "No reinforcement is suggested: it needs a slab at least 200 mm thick.")
    slab.warn(
        needed & (A_sw > 0) & (A_sw < A_sw_min),
        "The legs of one ring, {A_sw}, are less than the least area, {A_sw_min}.",
        redraws=False,
    )
    slab.verdict(
        needed & ~thin & (v_Ed_0 <= v_Rd_max) & (s_r <= 0.75 * d),
        "Reinforcement that suffices: rings of {n_use} legs of {d_use}, every {s_r}, out to {l_out} from the column.",
        "",
    )
    slab.warn(
        v_Ed > 1.5 * v_Rd_c,
        "v_Ed = {v_Ed} is more than 1.5 times v_Rd,c = {v_Rd_c}. "
        "The amendment of 2014 and many national annexes do not "
        "let reinforcement add so much. A thicker slab is safer.",
    )
    slab.warn(
        (A_sw > 0) & thin,
        "A slab with shear reinforcement must be at least 200 mm thick, and d = {d} suggests a thinner one.",
    )
    slab.warn(
        shape.is_("rectangle") & (maximum(c_1, c_2) > 4 * minimum(c_1, c_2)),
        "A support of {c_1} by {c_2} is a wall. The shear gathers at its ends, so the whole perimeter overrates it.",
    )
