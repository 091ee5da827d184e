"""What a paste lost by curing in a vacuum (Pshenichny, 2006). It compares measurements and predicts nothing."""

from rcwidgets.declare import Constant
from rcwidgets.topics.curing_pressure import topic

pair = topic.calculator("vacuum-curing-loss", "Losses of a paste cured in a vacuum")
rho_air = pair.input("rho_air", "Density in air", 2128, "kg/m³", slider=(1700, 2300, 1), role="material")
rho_vac = pair.input("rho_vac", "Density in a vacuum", 1877, "kg/m³", slider=(1700, 2300, 1), role="material")
R_air = pair.input("R_air", "Strength in air", 38.8, "MPa", slider=(10, 60, 0.1))
R_vac = pair.input("R_vac", "Strength in a vacuum", 21.5, "MPa", slider=(10, 60, 0.1))
s_air = pair.input("s_air", "Volume shrinkage in air", 2.4, "%", slider=(0, 15, 0.1), signed=True)
s_vac = pair.input("s_vac", "Volume shrinkage in a vacuum", 0, "%", slider=(0, 15, 0.1), signed=True, rare=True)
wc = pair.input(
    "wc",
    "Water–cement ratio",
    0.26,
    slider=(0.2, 0.6, 0.01),
    tested=(0.26, 0.3),
    symbol="w",
    rare=True,
    role="material",
)
pair.require(s_air < 1, "A cube cannot shrink by {s_air}: nothing would be left.", s_air)
pair.require(s_vac < 1, "A cube cannot shrink by {s_vac}: nothing would be left.", s_vac)

pair.step("loss_R", "Loss of strength", 1 - R_vac / R_air, "%", key=True, symbol="Delta_R")
pair.step("loss_rho", "Loss of density", 1 - rho_vac / rho_air, "%", key=True, symbol="Delta_rho")
packing = 1 - (1 - s_air) / (1 - s_vac)
pair.step("loss_volume", "Loss of density due to the larger volume", packing, "%", key=True, symbol="Delta_V")
missing = 1 - rho_vac * (1 - s_vac) / (rho_air * (1 - s_air))
loss_mass = pair.step("loss_mass", "Mass missing from the mould", missing, "%", key=True, symbol="Delta_m")
water = pair.step("water", "Share of water in the fresh paste", wc / (1 + wc), "%", symbol="c_w")
pair.warn(
    loss_mass < -0.005,
    "The vacuum cube is heavier than the cube in air, though a vacuum cannot add mass. "
    "Check the shrinkage, and that the moulds were equally full.",
    redraws=False,
)
pair.warn(loss_mass > water, "The missing mass, {loss_mass}, is more than all the mixing water, {water}.")
for density in (rho_air, rho_vac):
    pair.warn(
        (density < Constant(1000, "kg/m³")) | (density > Constant(3200, "kg/m³")),
        f"{density.name} = {{{density.name}}} is not between the densities of water and of cement. Check its unit.",
    )
pair.warn((R_vac > 5 * R_air) | (R_air > 5 * R_vac), "{R_air} and {R_vac} differ more than fivefold. Check the units.")
pair.answer(
    "In a vacuum the paste lost {loss_R} of its strength and {loss_rho} of its density.",
    when=(R_vac <= R_air) & (rho_vac <= rho_air),
)
pair.answer("The vacuum gave {R_vac} and {rho_vac}, against {R_air} and {rho_air} in air.")

pair.preset("w/c 0.26 at 8 days", wc=0.26)
pair.preset("w/c 0.26 at 28 days", rho_air=2081, rho_vac=1855, R_air=40.3, R_vac=27.5, s_air=2.6)
pair.preset("w/c 0.30 at 8 days", wc=0.3, rho_air=2060, rho_vac=1867, R_air=29.5, R_vac=20.5, s_air=3.6)
pair.preset("w/c 0.30 at 28 days", wc=0.3, rho_air=2008, rho_vac=1838, R_air=34.5, R_vac=24.2, s_air=3.8)
