"""The panels' pictures and the workbook's figures."""

from typing import cast

import numpy as np

from rcwidgets.declare import Axis, Chart, Look, Message, Picture, Result, verbatim
from rcwidgets.topics.frp_bar_testing import elastica, topic
from rcwidgets.topics.frp_bar_testing.calculators import bar, batch
from rcwidgets.topics.frp_bar_testing.specimens import sound_specimens, worked_out


def bent_bar(view: Chart, m: float, L: float, d: float, label: str = "") -> float:
    """Draws the bar between its two forces, and returns half its chord."""
    x, y = elastica.shape(m, L)
    slope = np.arctan2(np.gradient(y), np.gradient(x))
    dx, dy = -d / 2 * np.sin(slope), d / 2 * np.cos(slope)
    view.polygon(np.r_[x + dx, (x - dx)[::-1]], np.r_[y + dy, (y - dy)[::-1]], label, colour="#cfe0b4")
    for sign in (-1, 1):
        view.arrow((sign * (x[-1] + 0.14 * L), 0), (sign * (x[-1] + 0.015 * L), 0), "F", colour="compression")
    return float(x[-1])


@bar.drawing
def draw_bar(result: Result) -> Picture:
    picture = Picture("The bent bar to scale, and how far each formula is from the exact elastica.")
    L, f, rho = result["L"], result["f"], result["rho"]
    view = picture.sketch("The bar at failure", 1.35, x=(-0.66 * L, 0.66 * L), y=(-0.3 * L, 0.48 * L))
    end = bent_bar(view, result["m"], L, result["d"], "the exact shape")
    view.handle(end, 0, across=("Delta", lambda x: L - 2 * x), label="End of the bar")
    for radius, label, colour, dashes in (
        (rho, "circle with the radius at midspan", "compression", "--"),
        (result["rho_2"], "circle through the pins", "tension", ":"),
    ):
        angle = np.linspace(-1, 1, 50) * np.arccos(np.clip(1 - f / radius, -1, 1))
        view.line(radius * np.sin(angle), f - radius * (1 - np.cos(angle)), label, colour=colour, dashes=dashes)
    view.dimension((0, 0), (0, f), "", "right")
    view.text(0, 0, Message("sag f = {sag}", sag=result.shown("f")), "below")
    view.text(
        0, f + result["d"], Message("tension {stress}", stress=result.shown("sigma_t")), "above", colour="tension"
    )

    chart = picture.chart("Error against the exact shape", Axis("Relative approach δ"), Axis("Error", "%"))
    delta = np.r_[np.linspace(0.002, max(0.3, result["delta"]), 30), result["delta"]]
    along = result.vary(Delta=delta * L)
    for name, exact, label, look in (
        ("rho_2", "rho_exact", "radius, circle through the pins", {"colour": "tension", "dashes": ":"}),
        ("f", "f_exact", "sag, fitted factors", {"colour": "compression", "dashes": "-"}),
        ("f_2", "f_exact", "sag, short formula", {}),
    ):
        error = 100 * (along[name] / along[exact] - 1)
        chart.line(delta[:-1], error[:-1], label, **cast(Look, look))
        chart.here(delta[-1], error[-1])
    return picture


def mark_strengths(chart: Chart, result: Result, cumulative: bool = False) -> None:
    """The normal law fitted to a batch, with the strengths that follow from it."""
    from scipy.special import ndtr

    z = np.linspace(-4, 3.5, 90)
    z = z[result["R_m"] + z * result["S"] >= 0]
    height = 100 * (ndtr(z) if cumulative else np.exp(-(z**2) / 2))
    chart.line(result["R_m"] + z * result["S"], height, "normal curve", colour="grey", dashes="-")
    chart.vline(result["X_k"], "required", colour="limit", dashes="-")
    for series, (name, label) in enumerate((("X_low", "proven"), ("R_fn", "characteristic"), ("R_f", "design"))):
        if result[name] > 0:
            chart.line([result[name]] * 2, [0, 85], label, weight=1.5, series=series)


@batch.drawing
def draw_batch(result: Result) -> Picture:
    picture = Picture("The scatter of strength with its limits, and what more specimens would prove.")
    strength = Axis("Tensile strength", "MPa", zero=False)
    spread = picture.chart("From mean to design", strength, Axis("Relative frequency", "%"), 1.5)
    mark_strengths(spread, result)
    chart = picture.chart("What more specimens prove", batch.inputs["n"], Axis("Proven strength", "MPa", zero=False))
    n = np.unique(np.geomspace(3, max(60, result["n"]), 30).round())
    chart.line(n, result.vary("X_low", n=n)["X_low"], "proven")
    chart.line([0, n[-1]], result["X_k"], "required", colour="limit", dashes="-", weight=1.2)
    chart.here(result["n"], result["X_low"])
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A bar glued into two tubes and pulled, and a short bar buckled between two pins.", height=210)
    pulled = picture.sketch("The tension test", x=(-135, 135), y=(-45, 55))
    pulled.rectangle(-100, -3, 200, 6, colour="#cfe0b4")
    for sign in (-1, 1):
        pulled.rectangle(sign * 45, -8, sign * 55, 16, colour="steel")
        pulled.arrow((sign * 102, 0), (sign * 130, 0), "F", colour="tension")
        pulled.text(sign * 72, -10, "glued tube", "below")
    pulled.text(0, 5, "bar of diameter d", "above")
    buckled = picture.sketch("The buckling test", x=(-135, 135), y=(-45, 55))
    case = bar(L=200, Delta=25)
    half = bent_bar(buckled, case["m"], 200, 6)
    buckled.line([-half, half], [0, 0], colour="grey", dashes=":", weight=1)
    buckled.dimension((0, 0), (0, case["f"] - 3), "sag f", "right")
    buckled.dimension((-half, -16), (half, -16), "chord C = L − Δ", "below")
    return picture


@topic.figure
def measured_sags() -> Picture:
    sags = topic.dataset("sags.csv").dropna()
    picture = Picture("Measured sags lie below those calculated from the approach of the ends.", 280, 560)
    chart = picture.chart("", Axis("Calculated sag", "mm", (20, 35)), Axis("Measured sag", "mm", (20, 35)))
    chart.line([20, 35], [20, 35], "equal", colour="grey")
    for d, own in sags.groupby("d"):
        chart.points(own["f_1"], own["f_test"], verbatim(f"Ø{d:g}"), size=8)
    return picture


@topic.figure
def tabulated_modulus() -> Picture:
    tests = sound_specimens()
    found = worked_out(tests)
    picture = Picture("The tabulated strains all belong to a 6 mm bar, so thicker bars get too high a modulus.")
    limits = (0, 85000)
    strain = picture.chart("The tables' strain", Axis("Radius ρ, as printed", "mm", (50, 200)), Axis("Strain ε", "%"))
    moduli = picture.chart(
        "The tables' modulus", Axis("By Euler's formula", "MPa", limits), Axis("As printed", "MPa", limits)
    )
    moduli.line(limits, limits, colour="grey", weight=1)
    radius = np.linspace(55, 195, 40)
    for series, d in enumerate((6, 6.5, 8)):
        own = (tests["d"] == d).to_numpy()
        strain.line(radius, 100 * d / (2 * radius), Message("d / 2ρ for Ø{d:g}", d=d), series=series, weight=1.2)
        strain.points(tests["rho"][own], 100 * tests["eps"][own], series=series, size=4, opacity=0.7)
        moduli.points(found["E"][own], tests["E"][own], verbatim(f"Ø{d:g}"), series=series, size=4, opacity=0.7)
    return picture


@topic.figure
def heat() -> Picture:
    tests = topic.dataset("heat.csv")
    picture = Picture("The modulus holds at 40 and 55 °C and has fallen sharply at 70 °C.", 270, 600)
    chart = picture.chart("", Axis("Temperature", "°C", (35, 75)), Axis("Modulus", "MPa"))
    chart.points(tests["T"], tests["E"], "specimens", opacity=0.6)
    means = tests.groupby("T")["E"].mean()
    chart.line(means.index, means, "mean")
    return picture
