"""A beam's inclined sections under shear, by SP 63.13330."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts.sections.stirrups import suggest_stirrups
from rcwidgets.parts.sp63 import (
    LONG_TERM,
    clause,
    declare_gamma_b1,
    declare_R_b,
    declare_R_bt,
    declare_R_sw,
    remind_of_long_term,
)

INCLINED = clause("8.1.33")
ADVICE = "Provide stirrups with {q_sw_req}, no more than {s_max} apart."


def declare(beam: Model) -> None:
    _declare_data(beam)
    _declare_needs(beam)
    _declare_worst_section(beam)
    _declare_checks(beam)


def _declare_data(beam: Model) -> None:
    beam.input("Q", "Shear force at the support", 200, "kN", slider=(0, 800, 5), at_least=0, role="load")
    beam.input(
        "q", "Uniform load that is sure to be on the beam", 0, "kN/m", slider=(0, 150, 1), at_least=0, role="load"
    )
    b = beam.input("b", "Width of the web", 250, "mm", slider=(80, 1000, 10))
    h_0 = beam.input("h_0", "Effective depth", 450, "mm", slider=(100, 1200, 5))
    A_sw = beam.input("A_sw", "All legs of one stirrup (0: none)", "2Ø10", "mm²", slider=(0, 600, 1), at_least=0)
    s = beam.input("s", "Spacing of the stirrups", 150, "mm", slider=(50, 500, 10))
    R_b = declare_R_b(beam)
    R_bt = declare_R_bt(beam, R_b)
    declare_gamma_b1(beam)
    R_sw = declare_R_sw(beam)
    a = beam.input(
        "a",
        "Distance to the first point load (0: none)",
        0,
        "mm",
        slider=(0, 4000, 50),
        at_least=0,
        rare=True,
        role="size",
    )
    k_c = beam.input(
        "k_c", "Shortest inclined section, over h_0", 0.6, slider=(0.6, 1, 0.1), at_least=0.6, at_most=1, rare=True
    )
    beam.require(R_bt < R_b, "The tensile strength R_bt = {R_bt} must be below the compressive strength {R_b}.", R_bt)
    beam.require(A_sw < b * s / 2, "Stirrups of A_sw = {A_sw} every {s} do not fit in a web of b = {b}.", A_sw)
    beam.require(
        (a <= 0) | (a >= k_c * h_0),
        "A load only a = {a} from the support goes straight into it, as in a corbel. "
        "Inclined sections do not cover that.",
        a,
    )
    beam.warn(R_bt > 0.13 * R_b, "R_bt = {R_bt} is too high for concrete of R_b = {R_b}. Check both.")
    beam.warn(
        R_sw > Constant(300, "MPa"), "R_sw = {R_sw} is above 300 MPa, the most that the code allows for stirrups."
    )


def _stirrups_are_needed(beam: Model) -> Expr:
    Q, b, h_0, R_bt, gamma_b1, q_sw_0 = beam.variables("Q b h_0 R_bt gamma_b1 q_sw_0")
    needed: Expr = (q_sw_0 > 0) | (Q > 2.5 * gamma_b1 * R_bt * b * h_0)
    return needed


def _declare_needs(beam: Model) -> None:
    Q, q, b, h_0, A_sw, s = beam.variables("Q q b h_0 A_sw s")
    R_b, R_bt, gamma_b1, R_sw, a, k_c = beam.variables("R_b R_bt gamma_b1 R_sw a k_c")
    beam.step(
        "Q_strut",
        "Shear that crushes the web",
        0.3 * gamma_b1 * R_b * b * h_0,
        "kN",
        eq=clause("8.1.32"),
        mistakes={"the tensile strength was used for the compressive one": 0.3 * gamma_b1 * R_bt * b * h_0},
    )
    beam.step(
        "q_sw",
        "Force in the stirrups per unit length",
        R_sw * A_sw / s,
        "N/mm",
        eq=INCLINED,
        mistakes={"only one of two legs was counted": R_sw * A_sw / 2 / s},
    )
    q_sw_min = beam.step(
        "q_sw_min", "Least q_sw that counts", 0.25 * gamma_b1 * R_bt * b, "N/mm", eq=INCLINED, symbol="q_sw,min"
    )
    M_b = beam.step(
        "M_b",
        "Concrete's share of shear, times c",
        1.5 * gamma_b1 * R_bt * b * h_0**2,
        "kN·m",
        eq=INCLINED,
        mistakes={"the older code's factor 2 was used for 1.5": 2 * gamma_b1 * R_bt * b * h_0**2},
    )

    # Between 0.6 h_0 and 3 h_0, M_b / c stays within the code's limits on Q_b. The stirrups' share stops growing at
    # 2 h_0, so the reserve of strength has one minimum on each side of that length.
    longest = cases((a > 0, minimum(a, 3 * h_0), "a point load"), otherwise=(3 * h_0, "no point load"))
    c_max = beam.step("c_max", "Longest inclined section", longest, "mm", eq=INCLINED)
    flat = cases(
        (q > 0, minimum(maximum(sqrt(M_b / q), 2 * h_0), c_max), "uniform load"), otherwise=(c_max, "no uniform load")
    )
    c_2 = beam.step("c_2", "Worst length from 2 h_0 on", flat, "mm", eq=INCLINED)

    # The stirrups needed
    loaded = (Q > 0, "there is no shear force")
    hardest = minimum(maximum(2 * M_b / Q, k_c * h_0), 2 * h_0, c_max)
    c_q = beam.step("c_q", "Steep section that needs the most stirrups", hardest, "mm", when=loaded)
    lacking = maximum(
        (Q - q * c_q - M_b / c_q) / (0.75 * c_q), (Q - q * c_2 - M_b / c_2) / (0.75 * minimum(c_2, 2 * h_0)), 0
    )
    q_sw_0 = beam.step(
        "q_sw_0",
        "q_sw that strength alone needs",
        cases((Q > 0, lacking, "loaded"), otherwise=(0, "no shear force")),
        "N/mm",
        symbol="q_sw,0",
    )
    needed = _stirrups_are_needed(beam)
    q_sw_req = beam.step(
        "q_sw_req",
        "Stirrup force needed per unit length",
        cases((needed, maximum(q_sw_0, q_sw_min), "stirrups are needed"), otherwise=(0, "the concrete is enough")),
        "N/mm",
        eq=INCLINED,
        key=True,
        symbol="q_sw,req",
    )
    beam.step("A_sw_req", "Area of one stirrup needed at this spacing", q_sw_req * s / R_sw, "mm²", symbol="A_sw,req")
    widest = cases(
        (needed, minimum(gamma_b1 * R_bt * b * h_0**2 / Q, 0.5 * h_0, Constant(300, "mm")), "stirrups are needed"),
        otherwise=(minimum(0.75 * h_0, Constant(500, "mm")), "the concrete is enough"),
    )
    beam.step("s_max", "Largest spacing allowed", widest, "mm", eq=clause("8.1.33 and 10.3.13"))


def _declare_worst_section(beam: Model) -> None:
    Q, q, b, h_0, s, R_bt, gamma_b1 = beam.variables("Q q b h_0 s R_bt gamma_b1")
    k_c, q_sw, q_sw_min, M_b, c_max, c_2, s_max = beam.variables("k_c q_sw q_sw_min M_b c_max c_2 s_max")
    counted = cases(
        (q_sw < q_sw_min, 0, "too few stirrups to count", "too few"),
        (s > s_max, 0, "stirrups too far apart to count", "too far apart"),
        otherwise=(q_sw, "the stirrups count", "counted"),
    )
    q_w = beam.step(
        "q_w",
        "Part of q_sw that is counted",
        counted,
        "N/mm",
        eq=INCLINED,
        mistakes={"stirrups that are too few or too far apart were counted": q_sw},
    )

    def _utilisation_at(length: Expr, crossed: Expr) -> Expr:
        return maximum(Q - q * length, 0) / (M_b / length + 0.75 * q_w * crossed)

    has_minimum = (0.75 * q_w + q > 0, "no stirrups and no uniform load")
    c_free = beam.step(
        "c_free",
        "Worst length, before its limits",
        sqrt(M_b / (0.75 * q_w + q)),
        "mm",
        when=has_minimum,
        mistakes={"the factor 0.75 was left out": sqrt(M_b / (q_w + q))},
    )
    steep = cases(
        (has_minimum[0], minimum(maximum(c_free, k_c * h_0), 2 * h_0, c_max), "usual case"),
        otherwise=(minimum(2 * h_0, c_max), has_minimum[1]),
    )
    c_1 = beam.step("c_1", "Worst length up to 2 h_0", steep, "mm", eq=INCLINED)
    u_1 = beam.step("u_1", "Utilisation of the steep section", _utilisation_at(c_1, c_1))
    u_2 = beam.step("u_2", "Utilisation of the flat section", _utilisation_at(c_2, minimum(c_2, 2 * h_0)))
    worst = cases((u_1 >= u_2, c_1, "the steep section governs"), otherwise=(c_2, "the flat section governs"))
    c = beam.step("c", "Length of the worst section, along the beam", worst, "mm", eq=INCLINED, key=True)
    beam.step(
        "Q_b",
        "Shear carried by the concrete",
        M_b / c,
        "kN",
        eq=INCLINED,
        key=True,
        mistakes={"the least value, 0.5 R_bt b h_0, was taken": 0.5 * gamma_b1 * R_bt * b * h_0},
    )
    beam.step(
        "Q_sw",
        "Shear carried by the stirrups",
        0.75 * q_w * minimum(c, 2 * h_0),
        "kN",
        eq=INCLINED,
        key=True,
        mistakes={
            "the factor 0.75 was left out": q_w * minimum(c, 2 * h_0),
            "stirrups beyond 2 h_0 were counted": 0.75 * q_w * c,
        },
    )
    beam.step(
        "Q_c",
        "Shear force at the end of that section",
        maximum(Q - q * c, 0),
        "kN",
        mistakes={"the load on the section was not subtracted": Q},
    )


def _declare_checks(beam: Model) -> None:
    Q, q, b, h_0, A_sw, s = beam.variables("Q q b h_0 A_sw s")
    R_bt, gamma_b1, R_sw, Q_strut, q_sw, q_sw_min = beam.variables("R_bt gamma_b1 R_sw Q_strut q_sw q_sw_min")
    q_sw_req, s_max, q_w, Q_b, Q_sw, Q_c = beam.variables("q_sw_req s_max q_w Q_b Q_sw Q_c")
    needed = _stirrups_are_needed(beam)
    u_strut = beam.verify(
        "u_strut",
        "Crushing of the web",
        Q <= Q_strut,
        eq=clause("8.1.32"),
        advice="Enlarge the web: stirrups cannot help.",
    )
    u_Q = beam.verify("u_Q", "The worst inclined section", Q_c <= Q_b + Q_sw, eq=INCLINED, advice=ADVICE)
    beam.verify(
        "u_support",
        "Concrete alone, at the support",
        Q <= 2.5 * gamma_b1 * R_bt * b * h_0,
        eq=INCLINED,
        when=(q_w <= 0, "the stirrups count"),
        advice=ADVICE,
    )
    beam.verify(
        "u_min",
        "Least stirrups",
        q_sw_min <= q_sw,
        eq=INCLINED,
        when=(needed & (A_sw > 0), "there are no stirrups, or none are needed"),
        advice="Use thicker or closer stirrups.",
    )
    beam.verify(
        "u_s", "Spacing of the stirrups", s <= s_max, when=(A_sw > 0, "no stirrups"), advice="Put the stirrups closer."
    )
    overall = cases(
        (q_w > 0, maximum(u_Q, u_strut), "with stirrups"),
        otherwise=(maximum(u_Q, u_strut, Q / (2.5 * gamma_b1 * R_bt * b * h_0)), "concrete alone"),
    )
    scope = "an axial force, torsion and the moment on an inclined section are not checked"
    utilisation = beam.step("utilisation", "Utilisation of the strength in shear", overall, key=True, note=scope)
    weaker = (Q_c > LONG_TERM * Q_b + Q_sw) | (u_strut > LONG_TERM)
    remind_of_long_term(beam, (utilisation <= 1) & weaker)
    suggest_stirrups(beam, q_sw_req / R_sw, s, s_max, 2, needed & (Q <= Q_strut))
    beam.remark(
        ~needed & (A_sw <= 0), "The concrete is enough. A beam 150 mm deep or more still needs stirrups, every {s_max}."
    )
    beam.warn(
        (q_sw >= q_sw_min) & (s > s_max),
        "The stirrups are left out, because s = {s} is above {s_max}: a crack can pass between two of them.",
        redraws=False,
    )
    beam.warn(
        needed & (A_sw > 0) & (q_sw < q_sw_min),
        "The stirrups are left out, because q_sw = {q_sw} is below {q_sw_min}. Some manuals count them with a weaker "
        "concrete instead, which can give more strength.",
    )
    beam.warn(
        (Q > 0) & (Q < 2 * q * h_0),
        "With q = {q}, the shear force falls to zero within 2 h_0 of the support. "
        "So short a span is a deep beam, which "
        "this method does not cover.",
    )
