"""The textbooks' other ways down a building, for the check of pasted pages. Most take loads by the area carried."""

from rcwidgets.declare import Calculator, Constant, sqrt
from rcwidgets.topics.a_floor.by_eurocode import by_ec2
from rcwidgets.topics.a_floor.by_sp63 import by_sp63


def _floor(floor: Calculator) -> None:
    L_slab, L_beam, storeys, g_k, q_k, g_d, q_d, p_d = floor.variables("L_slab L_beam storeys g_k q_k g_d q_d p_d")
    g_web, G_c, N_g, N_q, N, N_ser, gamma_G = floor.variables("g_web G_c N_g N_q N N_ser gamma_G")
    g_beam, q_beam, k_q, gamma_f = (
        *floor.variables("g_d_beam q_d_beam k_q"),
        floor.route("gamma_mean", 1.15, about=1.15),
    )
    floor.route(g_k, names="gn Gk")
    floor.route(q_k, names="vn pn Qk")
    floor.route(g_d, names="g")
    floor.route(q_d, names="v")
    floor.route(p_d, gamma_G * g_k + q_d, names="q n p g+v")
    floor.route("w_slab", p_d * Constant(1, "m"), unit="kN/m", names="q w")
    floor.route(floor.variable("g_on_beam"), g_k * L_slab, names="gk gn")
    floor.route(floor.variable("q_on_beam"), q_k * L_slab, names="qk vn")
    floor.route(g_beam, g_d * L_slab + gamma_G * g_web, names="g gd")
    floor.route(q_beam, q_d * L_slab, names="v qd")
    floor.route("w_beam", g_beam + q_beam, unit="kN/m", names="q w g+v")
    area = floor.route("A_carried", L_slab * L_beam, unit="m²", names="A Aгр Atrib")
    floor.route(N_g, storeys * (g_k * area + g_web * L_beam) + G_c, names="Gk")
    floor.route(N_q, k_q * storeys * q_k * area, names="Qk Nv")
    floor.route(N, storeys * ((g_d + k_q * q_d) * area + gamma_G * g_web * L_beam) + gamma_G * G_c, names="NEd")
    floor.route(N_ser, N / gamma_f, names="Nn Nk")
    floor.route("B_req", sqrt(floor.variable("A_req_footing")), unit="mm", names="a B")
    p, B, c = floor.variables("p_footing B_footing c")
    floor.route(floor.variable("M_footing"), p * B * (B - c) ** 2 / 8)


_floor(by_sp63)
_floor(by_ec2)
