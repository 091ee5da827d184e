"""The textbooks' other ways through a pad, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Variable, pi, sqrt
from rcwidgets.parts import common_routes as common
from rcwidgets.topics.footings.calculators import by_ec2, by_sp63


def _pad(pad: Calculator, depth: Variable, factors: tuple[float, float]) -> None:
    N, N_ser, R, H, gamma_m, B, c, p, M, overhang = pad.variables("N N_ser R H gamma_m B c p M l")
    A_req, A_s, A_s_req, A_s_min, h, cover, d_bar = pad.variables("A_req A_s A_s_req A_s_min h cover d_bar")
    G_k = pad.route("G_k", unit="kN", about=800, names="G Ng")
    Q_k = pad.route("Q_k", unit="kN", about=350, names="Nq Nv")
    pad.route(N, factors[0] * G_k + factors[1] * Q_k, names="NEd Nd P Nmax")
    pad.route(N_ser, G_k + Q_k, names="Nn Nk NII Nsls")
    pad.route(R, names="R0 qa qall σadm")
    pad.route(H, names="H1 df Hf Df")
    pad.route(gamma_m, names="γ γmt γср")
    pad.route(c, names="hc bc ac hк bк")
    pad.route(h, names="hf Hф")
    pad.route(A_req, names="A Af Aф Aтр")
    pad.route("B_req", sqrt(A_req), unit="mm", names="a b B")
    pad.route(B, names="a b L af bf aф")
    pad.route("A_base", B**2, unit="m²", names="A Af")
    pad.route(p, names="ps pгр q qEd σ σEd")
    pad.route(pad.variable("p_ser"), names="pn pср")
    pad.route(overhang, names="lk")
    pad.route(M, p * B * (B - c) ** 2 / 8, names="MEd MI M1")
    pad.route("m_strip", p * overhang**2 / 2 * common.mm(1000), unit="kN·m", names="M m MEd")
    pad.route(depth, h - cover - d_bar / 2, h - cover - d_bar, h - cover - 1.5 * d_bar, about=450, names="d h0 deff")
    pad.route("A_s_strip", A_s_req * common.mm(1000) / B, unit="mm²", names="As")
    pad.route(A_s, A_s_req <= A_s, A_s_min <= A_s, names="As,prov")
    pad.route(B, A_req <= B**2, pad.variable("p_ser") <= R)


def _sp63(pad: Calculator) -> None:
    N, B, c, p, M, overhang, h_0, R_s, R_bt, gamma_b1 = pad.variables("N B c p M l h_0 R_s R_bt gamma_b1")
    F, F_b, u = pad.variables("F F_b_p u_p")
    _pad(pad, h_0, (1.1, 1.2))
    common.long_term_strengths(pad)
    pad.route(pad.variable("A_s_req"), M / (0.9 * h_0 * R_s), names="As")
    cone = pad.route("A_cone", (c + 2 * h_0) ** 2, unit="m²", names="A1 A0")
    pad.route(F, N - p * cone, p * (B**2 - cone), names="P")
    pad.route(u, 4 * (c + h_0), names="u um")
    pad.route(F_b, R_bt * u * h_0, names="Fb,ult Fult")
    pad.route("h_0_req", -c / 2 + sqrt(N / (gamma_b1 * R_bt + p)) / 2, unit="mm", names="h0 h0,min")
    pad.route(pad.variable("Q"), p * B * (overhang - h_0))
    pad.route(F, F <= F_b)


def _ec2(pad: Calculator) -> None:
    N, B, c, p, M, d, f_ck, f_yd, z, V_Ed = pad.variables("N B c p M d f_ck f_yd z V_Ed")
    u, V_red, v_Ed, v_Rd, v_Rd_c, V_Rd_c = pad.variables("u_crit V_red v_Ed v_Rd v_Rd_c_p V_Rd_c_v")
    _pad(pad, d, (1.35, 1.5))
    common.national_values(pad)
    K = pad.route("K", M / (B * d**2 * f_ck))
    pad.route(z, common.lever_arm_by_K(d, K), 0.9 * d, 0.95 * d)
    pad.route(pad.variable("A_s_req"), M / (f_yd * z), M / (0.87 * pad.variable("f_yk") * z), names="As")
    # A book may try any perimeter, most often those at d and 2 d.
    a = pad.route(pad.variable("a_crit"), d, 2 * d, names="a r")
    inside = pad.route("A_in", c**2 + 4 * a * c + pi * a**2, unit="m²", names="A Acrit Acont")
    pad.route("dV", p * inside, unit="kN", names="ΔVEd")
    pad.route(u, names="u u1")
    pad.route(V_red, N - p * inside, p * (B**2 - inside), names="VEd")
    pad.route(v_Rd_c, names="vRd,c")
    pad.route(V_Rd_c, names="VRd,c")
    pad.route("v_strip", V_Ed / (B * d), unit="MPa", names="vEd")
    pad.route("V_Rd_face", pad.variable("v_Rd_max_p") * 4 * c * d, unit="kN", names="VRd,max")
    pad.route(V_Ed, V_Ed <= V_Rd_c)
    pad.route(v_Ed, v_Ed <= v_Rd)


_sp63(by_sp63)
_ec2(by_ec2)
