"""The textbooks' other ways to an anchorage or a lap, for the check of pasted pages."""

from rcwidgets.declare import Calculator, Constant, Variable, minimum
from rcwidgets.parts import common_routes as common
from rcwidgets.topics.anchorage_and_laps import topic


def _share_used(bar: Calculator, area_names: tuple[str, str]) -> Variable:
    needed = bar.route("A_needed", unit="mm²", about=900, names=area_names[0])
    provided = bar.route("A_provided", unit="mm²", about=1000, names=area_names[1])
    ratios = " ".join(f"{above}/{below}" for above in area_names[0].split() for below in area_names[1].split())
    return bar.route(bar.variable("k_A"), needed / provided, names=ratios)


def _sp63(bar: Calculator) -> None:
    d_s, R_s, R_bt, R_bond, eta_1, eta_2 = bar.variables("d_s R_s R_bt R_bond eta_1 eta_2")
    l_0_an, l_an, l_l, alpha_1, alpha_2 = bar.variables("l_0_an l_an l_l alpha_1 alpha_2")
    l_an_prov, l_lap_prov, l_an_min, l_l_min = bar.variables("l_an_prov l_lap_prov l_an_min l_l_min")
    common.long_term_strengths(bar)
    _share_used(bar, ("As,cal As,req As,расч", "As,ef As,факт As,prov"))
    bar.route(d_s, names="d φ")
    bar.route(R_bond, eta_1 * eta_2 * bar.routes()["R_bt_d"].variable)
    bar.route(l_0_an, R_s * d_s / (4 * R_bond), names="l0")
    bar.route("lambda_an", l_0_an / d_s, l_an / d_s, l_l / d_s)
    bar.route(alpha_1, names="α")
    bar.route(alpha_2, names="α")
    bar.route(l_l, names="llap lнахл lov")
    bar.route(l_an_min, names="lmin")
    bar.route(l_l_min, names="lmin")
    bar.route(l_an_prov, l_an <= l_an_prov, names="lan l lфакт lan,факт", about=700)
    bar.route(l_lap_prov, l_l <= l_lap_prov, names="ll llap lнахл", about=900)


def _eurocode(bar: Calculator) -> None:
    phi, c_d, f_ck, f_ctk, f_ctm, f_yd, sigma_sd = bar.variables("phi c_d f_ck f_ctk f_ctm f_yd sigma_sd")
    l_b_rqd, l_bd, l_0, l_b_min, l_0_min, rho_1 = bar.variables("l_b_rqd l_bd l_0 l_b_min l_0_min rho_1")
    l_an_prov, l_lap_prov, alpha_2, alpha_6, f_bd = bar.variables("l_an_prov l_lap_prov alpha_2 alpha_6 f_bd")
    common.national_values(bar)
    _share_used(bar, ("As,req", "As,prov"))
    bar.route(phi, names="d db ds")
    cover = bar.route("cover", unit="mm", about=30, names="c cnom")
    side = bar.route("c_side", unit="mm", about=30, names="c1")
    gap = bar.route("gap", unit="mm", about=60, names="a")
    bar.route(c_d, minimum(gap / 2, side, cover), minimum(gap / 2, cover), cover)
    bar.route(f_ctk, names="fctk,0.05 fctk,0,05")
    bar.route(sigma_sd, about=400, names="σs")
    bar.route(l_b_rqd, names="lb")
    # A factor that shortens the length may be left at 1.
    for name in ("alpha_1", "alpha_2", "alpha_3", "alpha_4", "alpha_5", "alpha_3_lap"):
        bar.route(bar.variable(name), 1)
    bar.route(bar.variable("alpha_235"), names="α2α3α5")
    bar.route(alpha_6, 1.4, when=abs(rho_1 - Constant(50, "%")) < Constant(1, "%"))
    bar.route(l_0, names="llap")
    bar.route(l_b_min, names="lmin")
    bar.route(l_an_prov, l_bd <= l_an_prov, names="lbd l lprov lbd,prov lb,prov lavail", about=700)
    bar.route(l_lap_prov, l_0 <= l_lap_prov, names="l0 llap l0,prov", about=900)


topic.load_calculators()
_sp63(topic.calculators["sp63-anchorage"])
_eurocode(topic.calculators["ec2-anchorage"])
