"""The textbooks' other ways through a column's check, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Variable, maximum, minimum, pi, sqrt
from rcwidgets.parts import common_routes as common
from rcwidgets.topics.columns import topic


def _effective_length(column: Calculator) -> None:
    length = common.known_or_new(column, "l", "mm", 4000, "L H lэт Hэт")
    factor = column.route("k_length", about=0.9, names="μ β k")
    column.route(column.variable("l_0"), factor * length, about=4500, names="le leff")


def _both_faces(column: Calculator, depth: Variable, diameter: str) -> Variable:
    """Equal bars at two faces. Gives the area of them all."""
    b, h, a, A_s = column.variables("b h a A_s")
    common.depth_routes(column, depth, column.route(diameter, unit="mm", about=22), a)
    _effective_length(column)
    A_s_tot = column.route("A_s_tot", 2 * A_s, unit="mm²", about=2500, names="As+A's As As,total")
    column.route(A_s, A_s_tot / 2, names="A's As2")
    column.route("A_c", b * h, unit="mm²", names="A Ab")
    column.route("i", h / sqrt(12), unit="mm", names="r")
    column.route("rho", A_s_tot / (b * h), A_s_tot / (b * depth), A_s / (b * depth), names="μ μs")
    return A_s_tot


def _sp63(column: Calculator) -> None:
    N, M, N_l, M_l, l_0, b, h, a, h_0, A_s = column.variables("N M N_l M_l l_0 b h a h_0 A_s")
    R_b, R_s, R_sc, gamma_b1, E_b, E_s, phi_l = column.variables("R_b R_s R_sc gamma_b1 E_b E_s phi_l")
    e_a, e_0, e, eta, y_s, x, xi_R, M_su, N_cr = column.variables("e_a e_0 e eta y_s x xi_R M_su N_cr")
    _both_faces(column, h_0, "d_s")
    common.long_term_strengths(column)
    R = gamma_b1 * R_b
    column.route(a, names="a'")
    column.route(R_sc, R_s)
    column.route(column.variable("I"), names="Ib")
    is_determinate = column.variables("structure")[0].is_("determinate")
    column.route(e_0, maximum(M / N, M / N + e_a), when=is_determinate, about=100)  # M / N comes first, as a trial
    column.route(column.variable("M_d"), names="M Mη")
    column.route(eta, 1, when=l_0 / h <= 4.05)
    column.route(eta, about=1.15)
    M_1 = column.route("M_1", M + N * y_s, N * (e_0 + y_s), unit="kN·m")
    M_1l = column.route("M_1l", M_l + N_l * y_s, unit="kN·m", names="Ml1")
    column.route(phi_l, minimum(1 + M_1l / M_1, 2))
    column.route(column.variable("lambda_h"), names="l0/h λ")
    column.route("slenderness", l_0 * sqrt(12) / h, names="l0/i λ")
    column.route("k_s", 0.7)
    column.route(column.variable("I_s"), column.route("mu_0", about=0.015, names="μ μs") * b * h * y_s**2)
    column.route("alpha", E_s / E_b)
    column.route(e, e_0 * eta + (h_0 - a) / 2)
    moment = column.route("M_e", N * e, unit="kN·m", names="Ne")
    alpha_n = column.route("alpha_n", N / (R * b * h_0), names="n")
    alpha_m1 = column.route("alpha_m1", moment / (R * b * h_0**2), names="αm")
    alpha_s = column.route("alpha_s", R_s * A_s / (R * b * h_0))
    delta = column.route("delta", a / h_0, names="δ'")
    xi = column.route("xi", x / h_0, alpha_n, (alpha_n * (1 - xi_R) + 2 * alpha_s * xi_R) / (1 - xi_R + 2 * alpha_s))
    column.route("x_R", xi_R * h_0, unit="mm", names="ξRh0")
    column.route("x_trial", N / (R * b), (N + (R_s - R_sc) * A_s) / (R * b), unit="mm", names="x")
    column.route(x, N / (R * b), when=alpha_n <= xi_R)
    column.route(x, xi * h_0)
    column.route(M_su, R * b * x * (h_0 - x / 2) + R_sc * A_s * (h_0 - a), names="Mu Mсеч Neu")
    by_ratios = R * b * h_0 / R_s * (alpha_m1 - alpha_n * (1 - alpha_n / 2)) / (1 - delta)
    x_n = N / (R * b)
    A_s_req = column.route(
        "A_s_req",
        (moment - N * (h_0 - x_n / 2)) / (R_sc * (h_0 - a)),
        by_ratios,
        unit="mm²",
        names="A's",
        when=alpha_n <= xi_R,
    )
    xi_1 = column.route("xi_1", minimum((alpha_n + xi_R) / 2, 1))
    column.route(alpha_s, (alpha_m1 - xi_1 * (1 - xi_1 / 2)) / (1 - delta))
    column.route(A_s_req, R * b * h_0 / R_s * (alpha_m1 - xi * (1 - xi / 2)) / (1 - delta), when=alpha_n > xi_R)
    column.route(N, moment <= M_su, N <= N_cr, when=A_s > 0)
    column.route(N, N <= column.variable("N_u"), when=A_s <= 0)
    column.route(A_s, A_s_req <= A_s, when=moment > M_su)


def _sp63_axial(column: Calculator) -> None:
    N, N_l, l_0, b, h, A, A_s_tot, A_s_req = column.variables("N N_l l_0 b h A A_s_tot A_s_req")
    R_b, R_s, R_sc, phi_sh, phi_lt, N_u, N_ul = column.variables("R_b R_s R_sc phi_sh phi_lt N_u N_ul")
    common.long_term_strengths(column)
    _effective_length(column)
    column.route("d_s", unit="mm", about=22)
    column.route(R_sc, R_s)
    column.route(N, N_l)
    column.route(A, names="Ab")
    column.route(A_s_tot, names="As As+A's")
    column.route(column.variable("lambda_h"), names="l0/h l0/b λ")
    column.route("e_a", maximum(l_0 / 600, h / 30, common.mm(10)), unit="mm", names="e0")
    lasting = column.route("lasting", 0, about=1)  # 1 where the problem says that the load is long-term
    phi = column.route("phi", phi_lt)
    column.route(phi, phi_sh, when=(lasting < 1) | (N_l < N))
    R = column.routes()["R_b_d"].variable
    N_ult = column.route("N_ult", phi * (R * A + R_sc * A_s_tot), unit="kN")
    column.route(N_ult, N_ul, N_u)
    column.route(A_s_req, (N / phi - R * A) / R_sc, names="As,tot As As+A's As,tot,req")
    mu = column.route("mu", A_s_tot / A, A_s_req / A, names="ρ μs")
    mu_0 = column.route("mu_0", about=0.01, names="μ μs")
    column.route("A_req", *(N / (phi * (R + share * R_sc)) for share in (mu, mu_0)), unit="mm²", names="A Ab")
    column.route(N, N <= N_ult, when=N_l >= N)
    column.route(N, N <= N_u, N_l <= N_ul, when=N_l < N)
    column.route(A_s_tot, A_s_req <= A_s_tot, when=(N > N_ult) & (N_l >= N))


def _eurocode(column: Calculator) -> None:
    N, M_02, M_01, l_0, b, h, a, d, A_s, f_ck = column.variables("N M_02 M_01 l_0 b h a d A_s f_ck")
    f_cd, f_yd, E_s, e_i, e_2, e_min, M_0e, M_Ed = column.variables("f_cd f_yd E_s e_i e_2 e_min M_0e M_Ed")
    A, B, C, c, n, omega, K_r, K_phi, kappa = column.variables("A B C c n omega K_r K_phi kappa")
    M_Rd, lam, phi_ef, A_s_min = column.variables("M_Rd lam phi_ef A_s_min")
    A_s_tot = _both_faces(column, d, "phi")
    common.national_values(column)
    column.route(a, names="d2 d'")
    column.route(A, 0.7)
    column.route(B, 1.1)
    r_m = column.route("r_m", M_01 / M_02, (M_01 + N * e_i) / (M_02 + N * e_i))
    column.route(C, 0.7, 1.7 - r_m)
    column.route(column.variable("lambda_lim"), 10.78 / sqrt(n), 15.4 * C / sqrt(n))  # with A = 0.7 and B = 1.1
    column.route(c, 10, 8, pi**2)
    column.route(lam, l_0 / column.routes()["i"].variable, names="l0/i")
    column.route(lam, lam < column.variable("lambda_lim"))
    column.route("x", N / (0.8 * b * f_cd), unit="mm")
    column.route(n, names="ν")
    column.route(omega, A_s_tot * f_yd / (b * h * f_cd), about=0.4)
    column.route(M_02, names="M M0 Mtop M0Ed MEd")
    column.route(M_01, names="Mbot Mbottom", about=60)
    column.route(e_min, names="e0")
    column.route(e_i, names="ea")
    M_i = column.route("M_i", N * e_i, unit="kN·m", names="Nei Mimp")
    column.route("M_min", N * e_min, unit="kN·m", names="Ne0")
    M_top = column.route("M_02i", M_02 + N * e_i, unit="kN·m", names="M02 M0Ed")
    M_end = column.route("M_01i", M_01 + N * e_i, M_01 - N * e_i, unit="kN·m", names="M01")
    M_first = column.route(
        "M_0Ed", M_0e + N * e_i, maximum(0.6 * M_top + 0.4 * M_end, 0.4 * M_top), unit="kN·m", names="M0e"
    )
    column.route("e_1", M_02 / N, M_0e / N, unit="mm", names="e0 ee")
    column.route("e_tot", M_0e / N + e_i + e_2, M_Ed / N, unit="mm")
    n_u = column.route("n_u", 1 + omega)
    column.route("n_bal", 0.4)
    column.route(K_r, minimum((n_u - n) / (n_u - 0.4), 1), 1)
    beta = column.route("beta", 0.35 + f_ck.number_in("MPa") / 200 - lam / 150)
    column.route(K_phi, maximum(1 + beta * phi_ef, 1))
    eps_yd = column.route("eps_yd", f_yd / E_s)
    kappa_0 = column.route("kappa_0", eps_yd / (0.45 * d), unit="1/m", names="1/r0")
    column.route(kappa, K_r * K_phi * kappa_0)
    column.route(e_2, kappa * l_0**2 / c)
    M_2 = column.route("M_2", N * e_2, unit="kN·m")
    column.route(M_Ed, maximum(M_first + M_2, M_top, N * e_min), maximum(M_02 + M_i + M_2, N * e_min))
    included = column.route("has_imperfection", 0, about=1)  # 1 where the problem says that its moments include it
    column.route(M_Ed, maximum(M_0e + M_2, M_02, N * e_min), when=included > 0)
    column.route("n_k", N / (b * h * f_ck), names="N/bhfck NEd/bhfck")
    column.route("m_k", M_Ed / (b * h**2 * f_ck), names="M/bh²fck MEd/bh²fck")
    column.route("mu", M_Ed / (b * h**2 * f_cd), names="m")
    column.route("A_s_least", 2 * A_s_min, unit="mm²", names="As,min")
    column.route(
        "N_Rd", b * h * f_cd + A_s_tot * f_yd, (b * h - A_s_tot) * f_cd + A_s_tot * f_yd, unit="kN", names="Nud Nu"
    )
    column.route(M_Rd, about=200)
    column.route(M_Rd, M_Ed <= M_Rd)


def _biaxial(column: Calculator) -> None:
    N, M_x, M_y, M_ux, M_uy, N_B, N_max, u_EC2 = column.variables("N M_x M_y M_ux M_uy N_B N_max u_EC2")
    column.route(M_ux, names="MRdx Mx0 M0x")
    column.route(M_uy, names="MRdy My0 M0y")
    column.route(N_max, names="N0")
    column.route(N_B, names="Nu")
    column.route(column.variable("A_s"), names="As,tot")
    column.route(column.variable("alpha"), names="a")
    column.route("e_x", M_x / N, unit="mm", names="e0x")
    column.route("e_y", M_y / N, unit="mm", names="e0y")
    column.route("N_Rd", N / column.variable("n_Rd"), unit="kN")


topic.load_calculators()
_sp63(topic.calculators["sp63-column"])
_sp63_axial(topic.calculators["sp63-axial-column"])
_eurocode(topic.calculators["ec2-column"])
_biaxial(topic.calculators["biaxial-column"])
