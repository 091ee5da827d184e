"""The textbooks' other ways through a continuous beam, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Expr, Variable, minimum, sqrt
from rcwidgets.parts import common_routes as common
from rcwidgets.parts.members.layout import LETTERS, SPANS
from rcwidgets.topics.continuous_beams import analysis, by_eurocode, by_sp63, inclined_moment

PLACES = ("1", "B", "2", "C", "3", "A")  # those that a page works out; the rest are their mirror images


def _statics(beam: Calculator, g: Variable, q: Variable, plain: Expr, reaction: str) -> Variable:
    """Of one span and of two, under uniform loads on pinned ends. Gives the whole load."""
    spans, L_1, L_2, r, M_1, M_B = beam.variables("spans L_1 L_2 redistribution M_1 M_B")
    beam.route(L_1, names="L l l1 leff")
    w = beam.route("w", g + q, unit="kN/m", names="p n qtot qd wd pd wmax g+q g+v")
    beam.route(M_1, w * L_1**2 / 8, when=plain & (spans <= 1), names="MAB Mspan Mпр Mпр1")
    two = plain & (spans > 1) & (spans <= 2)
    peak = beam.route("M_B_el", unit="kN·m", names="MB,el Mel MB0")
    beam.route(peak, w * (L_1**3 + L_2**3) / (8 * (L_1 + L_2)), when=two)
    beam.route(M_B, (1 - r) * peak, when=two, names="Msup Mоп")
    beam.route("delta", 1 - r)
    beside = beam.route("M_B_1", unit="kN·m", names="MB' MB1")
    beam.route(beside, minimum((w * L_1**3 + g * L_2**3) / (8 * (L_1 + L_2)), M_B), when=two)
    R_A = beam.route(beam.variable(f"{reaction}_A"), w * L_1 / 2 - beside / L_1, when=two, names="RA VA QA")
    beam.route("x_peak", R_A / w, unit="mm", names="x x0 xmax")
    beam.route(M_1, R_A**2 / (2 * w), when=two)
    beam.route(beam.variable("V_BA"), w * L_1 / 2 + M_B / L_1, when=two)
    for span in SPANS:
        left, right = LETTERS[span - 1], LETTERS[span]
        beam.route(beam.variable(f"V_{left}{right}"), names=f"Q{left}{right} V{left},r Q{left},пр V{left} Q{left}")
        beam.route(beam.variable(f"V_{right}{left}"), names=f"Q{right}{left} V{right},l Q{right},л V{right} Q{right}")
        beam.route(beam.variable(f"{reaction}_{right}"), names=f"R{right}")
    return w


def _pinned(beam: Calculator) -> Expr:
    left, right = beam.variables("left right")
    return left.is_("pinned") & right.is_("pinned")  # type: ignore[no-any-return]


def _envelope(beam: Calculator) -> None:
    g, q, G, Q = beam.variables("g q G Q")
    beam.route(q, names="v")
    _statics(beam, g, q, _pinned(beam) & (G + Q <= 0), "R")


def _member(beam: Calculator, elastic: Expr, depth: str, resistance: str) -> None:
    g_d, q_d, points = beam.variables("g_d q_d points")
    beam.route(beam.variable("g_k"), names="gn Gk")
    beam.route(beam.variable("q_k"), names="vn pn Qk")
    beam.route(beam.variable("g_0"), names="gsw gself gсв")
    beam.route(g_d, names="g")
    beam.route(q_d, names="v q")
    _statics(beam, g_d, q_d, elastic & _pinned(beam) & (points <= 0), "F")
    beam.route(beam.variable("b_f_1"), names="beff b'f bf")
    for tag in PLACES:
        M, d, A_s, A_s_req, M_u = (
            beam.variable(f"{name}_{tag}") for name in ("M", depth, "A_s", "A_s_req", resistance)
        )
        beam.route(M, names="M")
        beam.route(d, beam.variable("h") - beam.variable("a"), names=depth)
        beam.route(A_s_req, names=f"As,req As As{tag}")
        beam.route(A_s, names="As As,prov")
        beam.route(M_u, names=resistance)


def _sp63(beam: Calculator) -> None:
    _member(beam, beam.variable("method").is_("elastic"), "h_0", "M_u")  # type: ignore[attr-defined]
    common.long_term_strengths(beam)
    beam.route(beam.variable("q_tot"), names="g+v")
    for span in SPANS[:3]:
        beam.route(beam.variable(f"l_{span}"), names=f"l0{span} l0")
    for tag in PLACES:
        M, h_0, alpha_m, xi, A_s_req = (
            beam.variable(f"{name}_{tag}") for name in ("M", "h_0", "alpha_m", "xi_req", "A_s_req")
        )
        beam.route(alpha_m, names="αm A0")
        beam.route(xi, names="ξ")
        zeta = beam.route(f"zeta_{tag}", 1 - xi / 2, 0.5 * (1 + sqrt(1 - 2 * alpha_m)), names="ζ η")
        one_block = alpha_m <= beam.variable("alpha_R")
        if tag.isdigit():
            one_block &= (beam.variable("h_f") <= 0) | (M <= beam.variable(f"M_f_{tag}"))
        beam.route(A_s_req, M / (beam.variable("R_s") * zeta * h_0), when=one_block)


def _eurocode(beam: Calculator) -> None:
    _member(beam, beam.variable("spans") > 0, "d", "M_Rd")
    common.national_values(beam)
    b, f_ck = beam.variables("b f_ck")
    for tag in PLACES:
        M, d, z, mu = (beam.variable(f"{name}_{tag}") for name in ("M", "d", "z", "mu"))
        K = beam.route(f"K_{tag}", M / ((beam.variable(f"b_f_{tag}") if tag.isdigit() else b) * d**2 * f_ck), names="K")
        beam.route(mu, names="μ μEds")
        beam.route(z, common.lever_arm_by_K(d, K), minimum(d / 2 * (1 + sqrt(1 - 3 * K)), 0.95 * d), when=K <= 0.167)
        beam.route(z, names="z")


_envelope(analysis.beam)
_sp63(by_sp63.beam)
_eurocode(by_eurocode.beam)
inclined_moment.end.route(inclined_moment.end.variable("M_c"), names="M")
