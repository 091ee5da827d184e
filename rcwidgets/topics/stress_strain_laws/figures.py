"""The panels' pictures and the workbook's figures."""

from dataclasses import replace

import numpy as np

from rcwidgets.declare import Axis, Picture, Result
from rcwidgets.mechanics.concrete_curves import CURVES, LIMIT_STRAIN, PEAK_STRAIN
from rcwidgets.topics.stress_strain_laws import topic
from rcwidgets.topics.stress_strain_laws.calculators import concrete, damage
from rcwidgets.topics.stress_strain_laws.fitting import STRAIN, STRESS

SHARES = np.linspace(0.01, 1, 70) ** 1.5


@concrete.drawing
def draw_law(result: Result) -> Picture:
    picture = Picture("The chosen law among the other seven, with its secant and tangent, and both moduli.")
    R, eps_R, eps, sigma = (result[name] for name in ("R", "eps_R", "eps", "sigma"))
    strains = SHARES * eps_R * LIMIT_STRAIN / PEAK_STRAIN
    curves = {name: curve.for_concrete(R, eps_R) for name, curve in CURVES.items()}
    chosen = curves.pop(result["law"])
    chart = picture.chart("The curve", STRAIN, STRESS, width=1.2)
    chart.line(1000 * strains, chosen.stress(strains), "chosen law", weight=2.6)
    others = np.concatenate([np.r_[curve.stress(strains), np.nan] for curve in curves.values()])
    chart.line(np.tile(np.r_[1000 * strains, np.nan], 7), others, "the others", colour="grey", dashes="-", weight=0.6)
    reach = np.array([-0.3, 0.3]) * eps_R
    chart.line([0, 1000 * eps], [0, sigma], "secant", series=1)
    chart.line(1000 * (eps + reach), sigma + result["E_tan"] * reach, "tangent", series=2, fit=False)
    chart.here(1000 * eps, sigma)
    chart.handle(1000 * eps, sigma, across=("eps", lambda x: x / 1000), label="Strain")
    scale = R / eps_R / 1000
    moduli = picture.chart(
        "Its secant and tangent moduli", STRAIN, Axis("Modulus", "GPa", limits=(-2.6 * scale, 5 * scale))
    )
    moduli.line(1000 * strains, chosen.stress(strains) / strains / 1000, series=1)
    moduli.line(1000 * strains, chosen.tangent(strains) / 1000, series=2)
    moduli.hline(0)
    for name in ("E_sec", "E_tan"):
        moduli.here(1000 * eps, result.value(name, "GPa"))
    return picture


@damage.drawing
def draw_damage(result: Result) -> Picture:
    picture = Picture("The failure rate, the damage that it accumulates, and the stress in what survives.")
    strains = np.linspace(0, max(1.25 * result["eps_bu"], result["eps"]), 80)
    along = result.vary(eps=strains)
    for name, title, axis in (
        ("lam", "Failure rate", Axis("Rate λ")),
        ("D", "Damage", Axis("Share failed", limits=(0, 1))),
        ("sigma", "Stress in this model", STRESS),
    ):
        chart = picture.chart(title, STRAIN, axis)
        chart.line(1000 * strains, along[name])
        chart.here(1000 * result["eps"], result[name])
        chart.handle(1000 * result["eps"], result[name], across=("eps", lambda x: x / 1000), label="Strain")
        chart.vline(1000 * result["eps_bu"], "" if name == "D" else "real\npeak")  # it would cover the damage curve
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A prism in a press, and the curve that it draws, with a secant and a tangent.", height=280)
    prism = picture.sketch("The test", x=(-190, 290), y=(-110, 510))
    prism.rectangle(0, 0, 100, 400)
    for level in (-16, 400):
        prism.rectangle(-25, level, 150, 16, colour="steel")
    prism.arrow((50, 505), (50, 420), "F", "right", colour="compression")
    prism.arrow((50, -105), (50, -20), "F", "right", colour="compression")
    prism.dimension((125, 120), (125, 280), "160 mm gauge\nshortens by δ", "right")
    prism.dimension((-45, 0), (-45, 400), "400 mm", "left")
    curve, strains = CURVES["Gerstner"], SHARES * LIMIT_STRAIN
    chart = picture.chart("The curve", STRAIN, replace(STRESS, limits=(0, 30)), width=1.5)
    chart.line(1000 * strains, curve.stress(strains), weight=2.6)
    sigma, reach = float(curve.stress(0.0012)), np.array([-0.0006, 0.0007])
    chart.line([0, 1.2], [0, sigma], series=1)
    chart.line(1.2 + 1000 * reach, sigma + curve.tangent(0.0012) * reach, series=2)
    chart.here(1.2, sigma)
    chart.text(0.6, sigma / 2, "secant: E_sec = σ/ε", "below right", colour="tension")
    chart.text(1.45, 24, "tangent: E_tan = dσ/dε", "above left")
    chart.vline(2)
    chart.text(2, 23, "strength R\nat eps_R", "below right")
    return picture
