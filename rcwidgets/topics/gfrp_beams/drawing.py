"""The pictures of the calculators that follow a design code."""

import numpy as np

from rcwidgets.declare import Axis, Picture, Result
from rcwidgets.topics.gfrp_beams.aci440 import aci
from rcwidgets.topics.gfrp_beams.sp295 import sp

AREA, MOMENT = Axis("Area of the bars A_f", "mm²"), Axis("Moment", "kN·m")


@aci.drawing
def draw_aci(result: Result) -> Picture:
    picture = Picture("The strength in bending against the area of the bars, and in shear against their modulus.")
    section, area = result["b"] * result["d"], result["A_f"]
    areas = np.linspace(0.0005 * section, max(0.03 * section, min(1.1 * area, section)), 120)
    along = result.vary("M_n", "phi", A_f=areas)
    chart = picture.chart("Bending", AREA, MOMENT)
    chart.line(areas, along["M_n"], "nominal M_n")
    chart.line(areas, along["phi"] * along["M_n"], "design φ·M_n")
    chart.line(areas, result["M_u"], "load M_u", colour="limit", weight=1.2)
    chart.vline(result["rho_fb"] * section, "balanced")
    chart.here(area, result["phi"] * result["M_n"])
    chart.handle(area, result["phi"] * result["M_n"], across="A_f", label="Area of the bars")

    moduli = np.linspace(min(25000, result["E_f"]), max(200000, result["E_f"]), 80)
    chart = picture.chart("Shear in the concrete", Axis("Modulus of the bars E_f", "MPa"), Axis("Nominal V_c", "kN"))
    chart.line(moduli, result.vary("V_c", E_f=moduli)["V_c"])
    chart.vline(200000, "steel")
    chart.here(result["E_f"], result["V_c"])
    chart.handle(result["E_f"], result["V_c"], across="E_f", label="Modulus of the bars")
    return picture


@sp.drawing
def draw_sp295(result: Result) -> Picture:
    picture = Picture("The ultimate moment against the area of the bars.", width=620)
    section, area = result["b"] * result["h_0"], result["A_f"]
    areas = np.linspace(0.0005 * section, max(0.03 * section, min(1.1 * area, section)), 120)
    chart = picture.chart("Bending", AREA, MOMENT)
    chart.line(areas, result.vary("M_ult", A_f=areas)["M_ult"], "strength M_ult")
    chart.line(areas, result["M"], "load M", colour="limit", weight=1.2)
    chart.vline(result["x_R"] / result["x"] * area, "balanced")
    chart.here(area, result["M_ult"])
    chart.handle(area, result["M_ult"], across="A_f", label="Area of the bars")
    return picture
