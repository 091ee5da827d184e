"""Punching at an inner column, by EN 1992-1-1:2004."""

from rcwidgets.core.expression import Constant, cases, ceil, maximum, minimum, pi, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause, declare_f_cd, declare_f_ck, declare_f_yd, declare_f_yk
from rcwidgets.parts.sections.ec2_concrete_shear import MPA, declare_concrete_shear, declare_nu
from rcwidgets.parts.sections.stirrups import THICKEST_LEG, leg_diameter


def declare(slab: Model) -> None:
    _declare_data(slab)
    _declare_concrete(slab)
    _declare_legs(slab)


def _declare_data(slab: Model) -> None:
    slab.input(
        "V", "Design force from the column", 500, "kN", slider=(0, 2500, 10), at_least=0, symbol="V_Ed", role="load"
    )
    slab.input("beta", "Factor for the column's moment", 1.15, slider=(1, 1.6, 0.05), at_least=1, at_most=5)
    slab.choice("shape", "Shape of the column", ["rectangle", "circle"], rare=True, role="size")
    c_1 = slab.input("c_1", "First side of the column, or its diameter", 400, "mm", slider=(200, 1200, 10))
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


def _declare_concrete(slab: Model) -> None:
    V, beta, shape, c_1, c_2, d = slab.variables("V beta shape c_1 c_2 d")
    rho_l, f_ck, k_max, gamma_c, f_cd = slab.variables("rho_l f_ck k_max gamma_c f_cd")
    outline = shape.pick({"rectangle": 2 * (c_1 + c_2), "circle": pi * c_1})
    u_0 = slab.step("u_0", "Perimeter of the column", outline, "mm", eq=clause("6.4.5"))
    u_1 = slab.step(
        "u_1",
        "Control perimeter, 2 d from the column",
        u_0 + 4 * pi * d,
        "mm",
        eq=clause("6.4.2"),
        key=True,
        mistakes={
            "the corners were drawn square": u_0 + 16 * d,
            "the perimeter was drawn at d, not 2 d": u_0 + 2 * pi * d,
        },
    )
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
    reach = maximum((u_out - u_0) / (2 * pi) - 1.5 * d, 0.5 * d + s_r)  # two rings at least, the first at 0.5 d
    l_out = slab.step("l_out", "Column face to the last ring, at least", reach, "mm", eq=clause("6.4.5"), when=lacking)
    around = ceil(maximum(u_1 / (1.5 * d), (u_0 + 2 * pi * l_out) / (2 * d), A_sw_req / THICKEST_LEG))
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
    scope = "for an inner column with no opening near it; edge columns and footings need other rules"
    slab.step("utilisation", "Utilisation of the strength in punching", maximum(u_v, u_face), key=True, note=scope)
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
