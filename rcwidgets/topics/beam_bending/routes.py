"""The textbooks' other ways through a beam's design, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Variable, maximum, minimum, sqrt
from rcwidgets.parts import common_routes as common
from rcwidgets.topics.beam_bending import topic


def _bars(beam: Calculator, depth: Variable, diameter_names: str) -> None:
    M, b, b_f, h_f, A_s, A_sc, d_bar = beam.variables("M b b_f h_f A_s A_sc d_bar")
    A_s_req, A_sc_req, A_s_min = beam.variables("A_s_req A_sc_req A_s_min")
    beam.route(d_bar, names=diameter_names)
    beam.route(beam.variable("n_bars"), names="n")
    beam.route(b_f, about=800)
    beam.route(h_f, about=100)
    spacing = beam.route("spacing", unit="mm", about=175, names="s")
    beam.route(A_s, common.bar_area(d_bar) * b / spacing)
    beam.route("s_req", common.bar_area(d_bar) * b / A_s_req, unit="mm", names="s")
    beam.route(spacing, b / beam.variable("n_bars"))
    beam.route("n_req", A_s_req / common.bar_area(d_bar), names="n")
    beam.route("rho", A_s / (b * depth), A_s_req / (b * depth), names="μ μs ρl ρ1 μ% As/bd 100As/bd")
    beam.route("A_overhang", (b_f - b) * h_f, unit="mm²", names="Aov Aсв")
    beam.route(A_s, A_s_req <= A_s, A_s_min <= A_s)
    beam.route(A_sc, A_sc_req <= A_sc, when=A_sc > 0)


def _sp63(beam: Calculator) -> None:
    M, b, a, a_c, h_0, b_f, h_f, R_b, R_s, R_sc = beam.variables("M b a a_c h_0 b_f h_f R_b R_s R_sc")
    gamma_b1, A_s, A_sc, A_s_req, A_sc_req = beam.variables("gamma_b1 A_s A_sc A_s_req A_sc_req")
    alpha_m, alpha_R, xi_req, xi, xi_R, x, M_u = beam.variables("alpha_m alpha_R xi_req xi xi_R x M_u")
    common.depth_routes(beam, h_0, beam.variable("d_bar"), a)
    common.moment_routes(beam, M)
    common.long_term_strengths(beam)
    _bars(beam, h_0, "d ds φ")
    R = gamma_b1 * R_b
    beam.route(R_sc, R_s, names="Raс")
    beam.route(A_s, names="Fa")
    beam.route(R_s, names="Ra")
    beam.route(R_b, names="Rпр Rи")
    beam.route(a_c, about=35)
    beam.route(alpha_m, alpha_m < alpha_R, names="A0 α0 αm1")
    beam.route(alpha_m, M / (R * b * h_0**2), when=h_f <= 0)  # before it is known that compression bars are needed
    beam.route(alpha_R, names="AR")
    beam.route(xi_R, 0.8 / (1 + R_s / common.MPa(700)))
    zeta = beam.route("zeta", 1 - xi_req / 2, 0.5 * (1 + sqrt(1 - 2 * alpha_m)), names="η ν")
    beam.route(zeta, 1 - xi / 2, 1 - xi_R / 2)
    beam.route(xi_req, 1 - sqrt(1 - 2 * alpha_m))
    x_req = beam.route("x_req", xi_req * h_0, unit="mm")
    beam.route(x_req, R_s * A_s_req / (R * b), when=(h_f <= 0) & (alpha_m <= alpha_R))
    beam.route("x_R", xi_R * h_0, unit="mm", names="ξRh0 xlim")
    z = beam.route("z", zeta * h_0, h_0 - x_req / 2, h_0 - x / 2, unit="mm", names="zb")
    in_flange = (h_f <= 0) | (M <= beam.variable("M_f"))
    beam.route(A_s_req, M / (R_s * zeta * h_0), M / (R_s * z), when=in_flange & (alpha_m <= alpha_R) & (A_sc <= 0))
    beam.route(A_s_req, R * b * xi_req * h_0 / R_s, when=(h_f <= 0) & (alpha_m <= alpha_R))
    beam.route(A_s_req, (xi_R * R * b * h_0 + R_sc * A_sc_req) / R_s, when=(h_f <= 0) & (A_sc_req > 0))
    beam.route(A_s_req, (xi_R * R * b * h_0 + R_sc * A_sc) / R_s, when=(h_f <= 0) & (A_sc > 0))
    beam.route(A_sc_req, (M - alpha_R * R * b * h_0**2) / (R_sc * (h_0 - a_c)), when=h_f <= 0)
    beam.route("M_R", alpha_R * R * b * h_0**2, unit="kN·m", names="Mlim")
    overhangs = R * (b_f - b) * h_f
    beam.route("M_ov", overhangs * (h_0 - h_f / 2), unit="kN·m", names="Mсв", when=h_f > 0)
    beam.route("N_ov", overhangs, unit="kN", names="Nсв", when=h_f > 0)
    beam.route("M_b", R * b * x * (h_0 - x / 2), unit="kN·m")
    beam.route("N_s", R_s * A_s, unit="kN", names="RsAs")
    beam.route("mu_min", 0.001)
    # The depth is found from a chosen ξ.
    beam.route(alpha_m, xi_req * (1 - xi_req / 2))
    beam.route("h_0_req", sqrt(M / (alpha_m * R * b)), unit="mm", names="h0")
    beam.route(beam.variable("N_f"), names="Rbb'fh'f")
    beam.route(xi, R_s * A_s / (R * b * h_0), when=(h_f <= 0) & (A_sc <= 0))
    alpha_u = beam.route("alpha_u", xi * (1 - xi / 2), names="αm A0")
    singly = (A_sc <= 0) & (xi <= xi_R) & ((h_f <= 0) | (x <= h_f))
    beam.route(M_u, R_s * A_s * (h_0 - x / 2), R_s * A_s * zeta * h_0, when=singly, names="Mсеч Mнес Mпред MRd")
    beam.route(M_u, alpha_u * R * b * h_0**2, when=singly & (h_f <= 0))
    beam.route(M_u, alpha_R * R * b * h_0**2, when=(xi > xi_R) & (h_f <= 0) & (A_sc <= 0))
    beam.route(M_u, R_s * A_s * (h_0 - a_c), when=(A_sc > 0) & (x < 2 * a_c))
    beam.route(M_u, R * b * x * (h_0 - x / 2) + R_sc * A_sc * (h_0 - a_c), when=(h_f <= 0) & (x > 0) & (xi <= xi_R))
    beam.route(M_u, M <= M_u, when=A_sc_req <= A_sc)


def _eurocode(beam: Calculator) -> None:
    M, b, d, d_2, b_f, h_f, f_ck, f_cd, f_yd = beam.variables("M b d d_2 b_f h_f f_ck f_cd f_yd")
    A_s, A_sc, A_s_req, A_sc_req, A_s_min = beam.variables("A_s A_sc A_s_req A_sc_req A_s_min")
    mu, z, x, x_req, xi_lim, M_lim, M_Rd, lam = beam.variables("mu z x x_req xi_lim M_lim M_Rd lam")
    common.depth_routes(beam, d, beam.variable("d_bar"))
    common.moment_routes(beam, M, design=(1.35, 1.5))
    common.national_values(beam)
    _bars(beam, d, "φ φbar φmain")
    beam.route(d_2, about=50)
    beam.route(xi_lim, about=0.45, names="x/dlim xu/d")
    width = beam.route("b_c", b_f, b, unit="mm")

    K = beam.route("K", M / (width * d**2 * f_ck), names="k K0 M/bd²fck")
    K_lim = beam.route("K_lim", 0.167, 0.168, 0.196, 0.207, 0.208, about=0.167, names="K' Kbal k'")
    z_lim = beam.route(
        "z_lim", d * (0.5 + sqrt(0.25 - K_lim / 1.134)), d - lam * xi_lim * d / 2, unit="mm", names="zbal"
    )
    by_K = [common.lever_arm_by_K(d, K), minimum(d / 2 * (1 + sqrt(1 - 3.53 * K)), 0.95 * d)]
    by_K += [minimum(d / 2 * (1 + sqrt(1 - 3 * K)), 0.95 * d)]
    beam.route(K, K < K_lim)
    beam.route(z, *by_K, when=K <= K_lim)
    beam.route(z, z_lim, when=K > K_lim)
    beam.route(z, 0.95 * d, when=d - lam * x_req / 2 > 0.94 * d)
    beam.route("z_max", 0.95 * d, unit="mm", names="0.95d")
    beam.route("z_u", d - lam * x / 2, minimum(d - lam * x / 2, 0.95 * d), unit="mm", names="z")

    beam.route(mu, M / (width * d**2 * f_cd), names="μEds m αEds αm")
    mu_lim = beam.route("mu_lim", lam * xi_lim * (1 - lam * xi_lim / 2), 0.371, 0.296, about=0.3)
    beam.route(mu, mu < mu_lim)
    omega = beam.route("omega", 1 - sqrt(1 - 2 * mu), 0.973 * (1 - sqrt(1 - 2.055 * mu)), names="ω1")
    xi_req = beam.route("xi_req", x_req / d, omega / lam, names="x/d α kx")
    zeta = beam.route("zeta", z / d, 1 - omega / 2, 1 - 0.4 * xi_req, names="z/d la kz")
    beam.route(z, zeta * d, d * (1 - omega / 2), d * (1 - 0.4 * xi_req))
    beam.route(x_req, (d - z) / 0.4, xi_req * d, names="xu")
    beam.route("x_trial", f_yd * A_s_req / (lam * width * f_cd), unit="mm", names="x", when=M <= M_lim)
    beam.route(z, d - lam * beam.routes()["x_trial"].variable / 2)
    beam.route("block", lam * x, lam * x_req, omega * d, unit="mm", names="s a λx 0.8x")
    singly = (M <= M_lim) | (mu <= mu_lim)
    beam.route(A_s_req, M / (f_yd * z), omega * width * d * f_cd / f_yd, M / (f_yd * zeta * d), when=singly)

    beam.route(M_lim, K_lim * f_ck * b * d**2, mu_lim * f_cd * b * d**2, names="Mbal M' Mu", when=h_f <= 0)
    stress = beam.route("f_sc", f_yd, beam.variable("sigma_sc_lim"), unit="MPa", names="σsc σs2")
    axes = (x, x_req, (d - z) / 0.4)
    beam.route(stress, *(minimum(common.MPa(700) * (axis - d_2) / axis, f_yd) for axis in axes))
    beam.route("strain_s", *(0.0035 * (d - axis) / axis for axis in axes), names="εs εs1 εst")
    beam.route("strain_sc", *(0.0035 * (axis - d_2) / axis for axis in axes), names="εsc εs2")
    beam.route(A_sc_req, (K - K_lim) * f_ck * b * d**2 / (stress * (d - d_2)), (M - M_lim) / (stress * (d - d_2)))
    doubly = (K > K_lim) | (M > M_lim)
    pairs = [K_lim * f_ck * b * d**2, M_lim]
    beam.route(A_s_req, *(moment / (f_yd * z_lim) + A_sc_req * stress / f_yd for moment in pairs), when=doubly)
    beam.route("d_2_over_d", d_2 / d, names="d'/d d2/d")
    beam.route(A_s_min, maximum(0.26 * beam.variable("f_ctm") / beam.variable("f_yk"), 0.0013) * b * d)

    forces = (f_yd * A_s, M / z, lam * x_req * width * f_cd)
    beam.route(A_s_req, beam.route("F_s", *forces, unit="kN", names="Fst T Fc Fcc") / f_yd, when=singly)
    beam.route(x, names="xu")
    yields = (A_sc <= 0) & (x <= beam.variable("xi_y") * d) & ((h_f <= 0) | (lam * x <= h_f))
    beam.route(M_Rd, f_yd * A_s * beam.routes()["z_u"].variable, when=yields, names="Mu MR")
    beam.route(M_Rd, M <= M_Rd, when=A_sc_req <= A_sc)


topic.load_calculators()
_sp63(topic.calculators["sp63-bending"])
_eurocode(topic.calculators["ec2-bending"])
