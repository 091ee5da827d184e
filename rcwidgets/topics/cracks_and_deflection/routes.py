"""The textbooks' other ways to a crack's width and a deflection, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Expr, Variable, maximum, minimum, sqrt
from rcwidgets.parts import common_routes as common
from rcwidgets.topics.cracks_and_deflection import topic


def _design_moment(beam: Calculator) -> Variable:
    """A problem may state it beside the service moment. Where it states no other, this is the one that is meant."""
    return beam.route("M_uls", unit="kN·m", about=150, names="MEd")


def _is_partly_short(beam: Calculator) -> Expr:
    M, M_l = beam.variables("M M_l")
    lasting = beam.route("lasting", 0, about=1)  # 1 where the problem says that the load is long-term
    return (lasting < 1) | (M_l < M)


def _overhangs(beam: Calculator) -> Expr:
    b, b_f, h_f = beam.variables("b b_f h_f")
    beam.route(b_f, names="bf' beff")
    beam.route(h_f, names="hf'")
    return (b_f - b) * h_f


def _cracked_inertia(beam: Calculator, name: str, x: Expr, bars: Expr) -> Variable:
    b, b_f, h_f = beam.variables("b b_f h_f")
    inertia = beam.route(name, b * x**3 / 3 + bars, unit="mm⁴", names="Ired", when=h_f <= 0)
    return beam.route(inertia, b_f * x**3 / 3 - (b_f - b) * maximum(x - h_f, 0) ** 3 / 3 + bars, when=h_f > 0)


def _sp63_section(beam: Calculator) -> None:
    M, M_l, b, h, a, h_0, A_s, alpha, y_t, I_red = beam.variables("M M_l b h a h_0 A_s alpha y_t I_red")
    gamma, R_bt_ser, R_b_ser, M_crc = beam.variables("gamma R_bt_ser R_b_ser M_crc")
    common.depth_routes(beam, h_0, common.known_or_new(beam, "d_s", "mm", 20, "d φ"), a)
    common.service_strengths(beam)
    L, q = common.moment_routes(beam, M)
    q_l = beam.route("q_l", unit="kN/m", about=25, names="qnl qдл")
    beam.route(q, names="qn")
    beam.route(M, M_l, _design_moment(beam), M < M_crc, names="Mn Mser Mtot Mполн")
    beam.route(M_l, q_l * L**2 / beam.routes()["k_span"].variable, names="Mnl Mдл Ml,ser", about=80)
    h_f, overhangs = beam.variable("h_f"), _overhangs(beam)
    beam.route("A", b * h + overhangs, unit="mm²", names="Ab")
    beam.route("I", b * h**3 / 12, unit="mm⁴", names="Ib", when=h_f <= 0)
    A_red = beam.route("A_red", b * h + overhangs + alpha * A_s, unit="mm²")
    first_moment = b * h**2 / 2 + overhangs * (h - h_f / 2) + alpha * A_s * a
    S_red = beam.route("S_red", first_moment, unit="mm³", names="St,red")
    beam.route(y_t, S_red / A_red, names="y y0 yred xt")
    beam.route(y_t, h / 2, when=h_f <= 0)
    W = beam.route("W_red", I_red / y_t, unit="mm³", names="W")
    beam.route(W, b * h**2 / 6, when=h_f <= 0)
    W_pl = beam.route("W_pl", gamma * W, unit="mm³")
    beam.route(M_crc, R_bt_ser * W_pl, R_bt_ser * W)
    beam.route(M_crc, R_bt_ser * gamma * b * h**2 / 6, when=h_f <= 0)
    beam.route(beam.variable("mu"), names="μs")


def _sp63_cracks(beam: Calculator) -> None:
    M, M_l, M_crc, b, h, a, h_0, A_s, d_s, E_s = beam.variables("M M_l M_crc b h a h_0 A_s d_s E_s")
    x, z, mu, alpha_1, y_t, A_bt, l_s, phi_2 = beam.variables("x z mu alpha_1 y_t A_bt l_s phi_2")
    sigma_s, sigma_sl, sigma_crc, psi_s, psi_sl = beam.variables("sigma_s sigma_sl sigma_crc psi_s psi_sl")
    a_crc_l, a_crc_2, a_crc_3, a_crc, a_lim_l, a_lim = beam.variables("a_crc_l a_crc_2 a_crc_3 a_crc a_lim_l a_lim")
    _sp63_section(beam)
    strain = beam.route("eps_b1_red", 0.0015)
    beam.route("E_b_red", beam.variable("R_b_ser") / strain, unit="MPa")
    beam.route(alpha_1, common.MPa(300) / beam.variable("R_b_ser"))
    beam.route("mu_alpha", mu * alpha_1, names="μαs1 μsαs1")
    beam.route(x, names="xm yc")
    zeta = beam.route("zeta", z / h_0, about=0.85)
    beam.route(z, 0.8 * h_0, 0.85 * h_0, 0.9 * h_0, zeta * h_0)
    I_crc = _cracked_inertia(beam, "I_crc", x, alpha_1 * A_s * (h_0 - x) ** 2)
    beam.route(sigma_s, alpha_1 * M * (h_0 - x) / I_crc, names="σs2")
    beam.route(sigma_sl, alpha_1 * M_l * (h_0 - x) / I_crc, names="σs σs1")
    beam.route(sigma_crc, names="σs,crc")
    y = beam.route(
        "y_bt",
        minimum(maximum(y_t, 2 * a), h / 2),
        minimum(maximum(0.9 * y_t, 2 * a), h / 2),
        unit="mm",
        names="y yt xt hbt",
    )
    beam.route(y, minimum(maximum(h - x, 2 * a), h / 2))
    beam.route(A_bt, b * y)
    beam.route(l_s, minimum(maximum(0.5 * A_bt / A_s * d_s, 10 * d_s, common.mm(100)), 40 * d_s, common.mm(400)))
    beam.route(psi_s, 1 - 0.8 * M_crc / M, 1, names="ψs2")
    beam.route(psi_sl, 1 - 0.8 * M_crc / M_l, 1, names="ψs ψs1")
    partly_short = _is_partly_short(beam)
    phi_1 = beam.route("phi_1", 1.4)
    beam.route(phi_1, 1, when=partly_short)
    beam.route("phi_3", 1)
    beam.route(a_crc_l, names="acrc1 acrc a")
    beam.route("a_crc_short", a_crc_2, unit="mm", names="acrc", when=partly_short)
    beam.route(a_crc_3, a_crc_l / 1.4)
    beam.route(a_lim_l, a_crc_l <= a_lim_l, names="acrc,ult acrc,ult,l", about=0.3)
    beam.route(a_lim, a_crc <= a_lim, names="acrc,ult", about=0.4)


def _sp63_deflection(beam: Calculator) -> None:
    M, M_l, h_0, A_s, E_s, E_b, I_red, L, S = beam.variables("M M_l h_0 A_s E_s E_b I_red L S")
    psi_s, psi_sl, kappa, f, f_ult, mu, E_sh, E_l = beam.variables("psi_s psi_sl kappa f f_ult mu E_sh E_l")
    _sp63_section(beam)
    beam.route(psi_s, 1)
    beam.route(psi_sl, 1, names="ψs")
    beam.route(E_sh, names="Eb1")
    beam.route(E_l, names="Eb1 Ebτ")
    I_gross = beam.routes()["I"].variable
    beam.route(beam.variable("D_sh"), E_sh * I_red, E_sh * I_gross, names="D")
    beam.route(beam.variable("D_l"), E_l * I_red, E_l * I_gross, names="D")
    partly_short = _is_partly_short(beam)
    R_b_ser, eps_l = beam.variables("R_b_ser eps_l")
    strain = beam.route("eps_b1_red", eps_l)
    beam.route(strain, 0.0015, when=partly_short)
    E_b_red = beam.route("E_b_red", R_b_ser / strain, R_b_ser / eps_l, unit="MPa")
    beam.route(E_b_red, R_b_ser / 0.0015, when=partly_short)
    beam.route("E_s_red", E_s / psi_sl, E_s / psi_s, unit="MPa")
    beam.route("alpha_s1", E_s / E_b_red)
    for number, psi in ((3, psi_sl), (1, psi_s), (2, psi_sl)):
        alpha, x, D, curvature = beam.variables(f"alpha_{number} x_{number} D_{number} kappa_{number}")
        beam.route(alpha, E_s / (psi * E_b_red), names="αs2")
        beam.route(f"mu_alpha_{number}", mu * alpha, names="μαs2 μsαs2")
        beam.route(x, names="x xm")
        z = beam.route(f"z_{number}", h_0 - x / 3, 0.8 * h_0, unit="mm", names="z")
        I_crc = _cracked_inertia(beam, f"I_{number}", x, alpha * A_s * (h_0 - x) ** 2)
        beam.route(D, E_s / psi * A_s * z * (h_0 - x), E_b_red * I_crc, names="D")
        beam.route(curvature, names="1/r 1/rmax")
    beam.route(kappa, beam.variable("kappa_3"), M_l / beam.variable("D_l"), names="1/rmax")
    beam.route(kappa, beam.variable("kappa_1"), M / beam.variable("D_sh"), when=partly_short & (M_l >= M))
    beam.route(S, names="s")
    beam.route(beam.variable("n_lim"), about=200)
    beam.route(f, names="fmax")
    beam.route(f_ult, f <= f_ult, names="flim", about=30)


def _ec2_section(beam: Calculator, modular_ratio: Variable) -> None:
    M, b, h, d, A_s, x, I_II, sigma_s, M_cr = beam.variables("M b h d A_s x I_II sigma_s M_cr")
    f_ctm, E_cm, E_s, creep = beam.variables("f_ctm E_cm E_s creep")
    common.depth_routes(beam, d, common.known_or_new(beam, "phi", "mm", 20, "φbar"))
    common.national_values(beam)
    L, q = common.moment_routes(beam, M)
    g_k, q_k = (beam.routes()[name].variable for name in ("g_k", "q_k"))
    psi_2 = beam.route("psi_2", about=0.3)
    beam.route(q, g_k + psi_2 * q_k, g_k + q_k, names="wqp qqp pqp")
    beam.route(M, _design_moment(beam), M < M_cr, names="Mqp Msls Mser Ms Mk Mq")
    beam.route(f_ctm, names="fct,eff fct")
    beam.route(creep, names="φ φ∞ φef φt", about=2)
    rho = beam.route("rho", A_s / (b * d), names="ρl")
    share = beam.route("alpha_rho", modular_ratio * rho, names="αeρ αρ")
    rectangle = beam.variable("h_f") <= 0
    beam.route("A_c", b * h + _overhangs(beam), unit="mm²", when=~rectangle)
    xi = beam.route("xi", x / d, names="k kx")
    beam.route(xi, sqrt(share**2 + 2 * share) - share, when=rectangle)
    beam.route(x, xi * d, names="xII xc xcr x2 dc")
    z = beam.route("z", d - x / 3, 0.9 * d, 0.87 * d, unit="mm")
    beam.route(sigma_s, M / (A_s * z), about=230)
    beam.route(I_II, names="Icr I2 Ic")
    beam.route("I_gross", b * h**3 / 12, unit="mm⁴", names="I Ig Ic Iuc Iu I1", when=rectangle)
    W = beam.route("W", b * h**2 / 6, unit="mm³", names="Wc Z", when=rectangle)
    beam.route(W, beam.variable("I_c") / beam.variable("y_t"), when=~rectangle)
    beam.route(M_cr, f_ctm * W)


def _ec2_cracks(beam: Calculator) -> None:
    b, h, d, x, A_s, phi, cover, E_s, E_cm, creep = beam.variables("b h d x A_s phi cover E_s E_cm creep")
    alpha, alpha_e, h_c_ef, rho_p_eff, eps_diff, sigma_s = beam.variables(
        "alpha alpha_e h_c_ef rho_p_eff eps_diff sigma_s"
    )
    s_r_max, w_k, w_max = beam.variables("s_r_max w_k w_max")
    _ec2_section(beam, alpha)
    E_c_eff = beam.route("E_c_eff", E_cm / (1 + creep), unit="MPa", names="Eeff")
    beam.route(alpha, E_s / E_c_eff, names="αe αe,eff m n", about=15)
    beam.route(alpha_e, E_s / E_c_eff, names="m n ae", about=8)
    A_c_eff = beam.route("A_c_eff", b * h_c_ef, unit="mm²")
    beam.route(rho_p_eff, A_s / A_c_eff, names="ρeff ρp ρ")
    beam.route("k_1", 0.8)
    beam.route("k_2", 0.5)
    beam.route(beam.variable("spacing"), names="s", about=100)
    beam.route("s_close", 5 * (cover + phi / 2), unit="mm")
    beam.route(eps_diff, names="Δε εsm εcr")
    beam.route("eps_least", 0.6 * sigma_s / E_s, names="0.6σs/Es")
    beam.route(w_k, s_r_max * eps_diff, names="w")
    beam.route(w_max, w_k <= w_max, names="wlim wk,max wk,lim", about=0.3)


def _ec2_deflection(beam: Calculator) -> None:
    M, b, h, L, S, x_I, I_I, I_II, E_c_eff, f_ctm = beam.variables("M b h L S x_I I_I I_II E_c_eff f_ctm")
    alpha_e, zeta, kappa_M, kappa_cs, M_cr, f, f_max = beam.variables("alpha_e zeta kappa_M kappa_cs M_cr f f_max")
    eps_cs, S_I, S_II = beam.variables("eps_cs S_I S_II")
    _ec2_section(beam, alpha_e)
    beam.route(alpha_e, names="m n α", about=15)
    beam.route(E_c_eff, names="Eeff E")
    h_f, y_t, I_c = beam.variables("h_f y_t I_c")
    beam.route(x_I, h / 2, names="xu x1 xuc x", when=h_f <= 0)
    beam.route(I_I, b * h**3 / 12, names="Iu Iuc I1", when=h_f <= 0)
    beam.route(x_I, h - y_t, when=h_f > 0)
    beam.route(I_I, I_c, when=h_f > 0)
    beam.route(M_cr, f_ctm * I_I / (h - x_I))
    beam.route(S, names="K k")
    beam.route(zeta, names="ξ")
    whole = beam.route("kappa_I", M / (E_c_eff * I_I), unit="1/m", names="1/rI 1/r1 1/ruc 1/ru κ1")
    cracked = beam.route("kappa_II", M / (E_c_eff * I_II), unit="1/m", names="1/rII 1/r2 1/rcr 1/rc κ2")
    beam.route(kappa_M, zeta * cracked + (1 - zeta) * whole, names="1/r 1/rm 1/rM κ")
    beam.route(kappa_cs, names="1/rcs")
    beam.route("kappa_cs_I", eps_cs * alpha_e * S_I / I_I, unit="1/m", names="1/rcs,I 1/rcs,uc 1/rcs1")
    beam.route("kappa_cs_II", eps_cs * alpha_e * S_II / I_II, unit="1/m", names="1/rcs,II 1/rcs,cr 1/rcs2")
    total = beam.route("kappa_tot", kappa_M + kappa_cs, unit="1/m", names="1/r 1/rtot 1/rt")
    f_I = beam.route("f_I", S * L**2 * whole, unit="mm", names="δI δ1 δuc aI wI uI")
    f_II = beam.route("f_II", S * L**2 * cracked, unit="mm", names="δII δ2 δcr aII wII uII")
    beam.route(
        f, S * L**2 * kappa_M, S * L**2 * total, zeta * f_II + (1 - zeta) * f_I, f_II, names="δ a w u Δ δmax δtot"
    )
    beam.route("f_cs", L**2 * kappa_cs / 8, unit="mm", names="δcs acs")
    beam.route(beam.variable("n_lim"), about=250)
    beam.route(f_max, f <= f_max, names="δlim δmax δallow flim alim wlim", about=25)


def _span_depth(beam: Calculator) -> None:
    L, d, rho, rho_c, K, sigma_s, k_s, lambda_0 = beam.variables("L d rho rho_c K sigma_s k_s lambda_0")
    k_f, k_L, lambda_max = beam.variables("k_f k_L lambda_max")
    common.depth_routes(beam, d, beam.route("phi", unit="mm", about=16))
    common.national_values(beam)
    b = beam.route("b", unit="mm", about=500)
    needed = beam.route("A_s_req", unit="mm²", about=900)
    provided = beam.route("A_s", unit="mm²", about=1000)
    beam.route("spacing", unit="mm", about=175)
    f_yk = beam.route("f_yk", common.MPa(500), unit="MPa", about=500)
    beam.route(L, names="l leff")
    beam.route(rho, needed / (b * d))
    beam.route(rho_c, names="ρ'")
    by_area = common.MPa(500) / f_yk * provided / needed
    beam.route(k_s, minimum(by_area, 1.5), by_area, names="310/σs F3 βs As,prov/As,req")
    beam.route(sigma_s, common.MPa(310) / by_area)
    b_f = beam.route("b_f", unit="mm", about=1200)
    widths = beam.route("flange_ratio", b_f / b, names="beff/bw bf/bw b/bw", about=4)
    beam.route(k_f, maximum(1.1 - 0.1 * widths, 0.8), names="F1")
    beam.route(k_f, 1, when=widths <= 3)
    beam.route(k_L, names="F2")
    ratios = "l/d L/d span/d"
    beam.route(lambda_0, names=f"{ratios} l/dbasic L/dbasic l/d0")
    # Table 7.4N rounds the formula at 0.5 % and 1.5 %, and allows a straight line between.
    between_rows = 20 - 600 * (maximum(rho, 0.005) - 0.005)
    beam.route(lambda_0, K * between_rows, when=rho <= 0.015)
    (system,) = beam.variables("system")
    highly_stressed = {"simple span": 14, "end span": 18, "inner span": 20, "flat slab": 17, "cantilever": 6}
    beam.route(lambda_0, system.pick(highly_stressed), when=abs(rho - 0.015) < 0.0005)
    beam.route("N", lambda_0 / K, names=ratios)
    beam.route(
        lambda_max,
        names=f"{ratios} " + " ".join(f"{top}/d{end}" for top in "lL" for end in ("lim", "max", "allow", "allowable")),
    )
    actual = beam.route("slenderness", L / d, names=f"{ratios} l/dact L/dact l/dactual L/dactual")
    d_req = beam.route("d_req", L / lambda_max, unit="mm", names="dmin")
    cover, phi = (beam.routes()[name].variable for name in ("cover", "phi"))
    beam.route("h_req", d_req + cover + phi / 2, unit="mm", names="hmin")
    beam.route(d, actual <= lambda_max)


topic.load_calculators()
_sp63_cracks(topic.calculators["sp63-crack-width"])
_sp63_deflection(topic.calculators["sp63-deflection"])
_ec2_cracks(topic.calculators["ec2-crack-width"])
_ec2_deflection(topic.calculators["ec2-deflection"])
_span_depth(topic.calculators["ec2-span-depth"])
