"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Chart, Message, Picture, Result
from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import life
from rcwidgets.topics.chloride_life.shared import CRITERIA, PROPERTIES, TESTED_HOURS
from rcwidgets.topics.chloride_life.shear import shear
from rcwidgets.topics.chloride_life.specimen import specimen
from rcwidgets.topics.chloride_life.survey import survey

DAYS_IN_YEAR = 365.25
HOURS_IN_YEAR = 24 * DAYS_IN_YEAR
SOAKING, GAIN = Axis("Time in the medium", "day"), Axis("Gain in mass ω", "%")
SHARE = Axis("Share left", limits=(0, 1.05))
WEAK, TESTED = "#d55e00", "#009e73"


def attacked_section(view: Chart, b: float, h: float, a: float, opacity: float) -> None:
    view.rectangle(0, 0, b, h)
    if a > 0:
        view.rectangle(0, 0, b, h, colour=WEAK, opacity=opacity)
    if 2 * a < min(b, h):
        view.rectangle(a, a, b - 2 * a, h - 2 * a)


def shares_against_time(picture: Picture, result: Result, tested_days: float) -> Chart:
    """All four shares against age, with the tested time marked off from the extrapolation."""
    reached, tested = not result.skipped("t_life"), tested_days / DAYS_IN_YEAR
    end = max(1.6 * result["t_life"] if reached else 10, 1.1 * result.value("t", "year"), 2 * tested)
    years = np.linspace(0, 1, 90) ** 2 * end
    inputs = {name: value for name, value in result.inputs.items() if name not in ("a", "t")}
    along = Result.of(life, inputs | {"t": years * HOURS_IN_YEAR}, [*CRITERIA.values(), "D_sides"])
    chart = picture.chart("Beyond the shaded strip, all is extrapolation", Axis("Age", "year"), SHARE)
    for key, name in CRITERIA.items():
        chart.line(years, along[name], PROPERTIES[key], weight=2.8 if key == result["criterion"] else 1.3)
    chart.line(years, along["D_sides"], "moment by equilibrium, all faces", weight=1.3)
    chart.band([0, tested], 0, 1.05, Message("{days:g} days tested", days=tested_days), colour=TESTED, opacity=0.25)
    chart.hline(result["limit"], colour="limit")
    if reached:
        chart.line(result["t_life"], [0, result["limit"]], colour="limit", dashes=":", weight=1.2)
        chart.text(
            result["t_life"], 0.02, Message("{life:.3g} years", life=result["t_life"]), "above right", colour="limit"
        )
    else:
        chart.text(end / 2, result["limit"], "the limit is never reached", "below", colour="limit")
    return chart


@life.drawing
@survey.drawing
def draw_life(result: Result) -> Picture:
    picture = Picture("The weakened layer in the section, and the share left of four properties as time passes.", 330)
    b, h, k = result["b"], result["h"], result["k_chem"]
    view = picture.sketch("The section now", 0.5, x=(-0.1 * b, 1.1 * b), y=(-0.2 * h, 1.05 * h))
    attacked_section(view, b, h, result["a"], 0.15 + 0.8 * (1 - k))
    if 2 * result["a"] < min(b, h) - 0.3 * max(b, h):
        view.text(b / 2, h / 2, "sound\ncore")
    view.text(b / 2, 0, Message("a = {a}\nk_chem = {k:.2f}", a=result.shown("a"), k=k), "below")
    chart = shares_against_time(picture, result, TESTED_HOURS / 24)
    chart.here(result.value("t", "year"), result[CRITERIA[result["criterion"]]])
    view.handle(b, h, across="b", up="h", label="Corner of the section")
    if result.model is survey:
        view.handle(min(result["a"], b / 2), h / 4, across="a", label="Depth of attack")
    else:
        now = result.value("t", "year"), result[CRITERIA[result["criterion"]]]
        chart.handle(*now, across=("t", lambda years: years * HOURS_IN_YEAR), label="Age")
    return picture


@specimen.drawing
def draw_specimen(result: Result) -> Picture:
    picture = Picture("The gain in mass and the loss of strength during a soaking test.")
    hours = np.linspace(0.001, 1, 120) * result["t"]
    chart = picture.chart("Sorption", SOAKING, GAIN)
    chart.line(hours / 24, result.vary("omega", t=hours)["omega"])
    chart.hline(result["omega_m"], "final gain")
    chart.here(result["t_half"] / 24, result["omega_m"] / 2)
    strength = Result.of(life, {"t": hours, "k_0": result["k_0"]}, ["k_chem"])["k_chem"]
    picture.chart("Strength", SOAKING, SHARE).line(hours / 24, strength, colour="tension")
    return picture


@shear.drawing
def draw_shear(result: Result) -> Picture:
    picture = Picture("The inclined crack, and the shear strength by each theory as the crack grows flatter.", 330)
    c, h = result["c"], result["h"]
    view = picture.sketch("The inclined crack", 0.6, x=(-0.35 * h, c + 0.75 * h), y=(-0.6 * h, 1.2 * h))
    view.rectangle(-0.25 * h, 0, c + 0.5 * h, h)
    view.line([0, c], [0, h], colour="tension", dashes="-", weight=2.4)
    view.handle(c, h, across="c", label="Top of the crack")
    view.arrow((-0.12 * h, -0.45 * h), (-0.12 * h, 0), "Q", "left")
    view.dimension((0, -0.12 * h), (c, -0.12 * h), "c", "below")
    view.dimension((c + 0.37 * h, 0), (c + 0.37 * h, h), "h", "right")
    slopes = np.linspace(0.15, max(2.5, 1.1 * c / h), 80)
    along = result.vary(c=slopes * h)
    chart = picture.chart(
        "", Axis("Horizontal length of the crack over the height, c / h"), Axis("Shear strength", "kN")
    )
    for step, label in (
        ("Q_b1", "tearing"),
        ("Q_b3", "sliding"),
        ("Q_b4", "sliding with tension"),
        ("Q_b", "the design code"),
    ):
        chart.line(slopes, along[step], label, weight=2.8 if step == "Q_b" else 1.4)
        chart.points(c / h, result[step])
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("A section with a weakened outer layer round a sound core, and the strength across it.", 270)
    view = picture.sketch("A beam in salt water", x=(-75, 195), y=(-45, 185))
    attacked_section(view, 120, 140, 24, 0.45)
    for start, end in (((-38, 100), (-3, 100)), ((158, 100), (123, 100)), ((60, 178), (60, 143))):
        view.arrow(start, end, colour="compression")
    view.text(-40, 100, "salt\nwater", "left", colour="compression")
    view.text(60, 85, "sound\ncore")
    view.dimension((0, 45), (24, 45), "a")
    view.dimension((0, -14), (120, -14), "b", "below")
    view.dimension((170, 0), (170, 140), "h", "right")
    chart = picture.chart(
        "Strength across the width",
        Axis("Position", "mm", limits=(0, 120)),
        Axis("Strength / strength when new", limits=(0, 1.2)),
    )
    chart.line([0, 24, 24, 96, 96, 120], [0.65, 0.65, 1, 1, 0.65, 0.65], colour="ink", weight=2.2)
    for edge in (0, 96):
        chart.band([edge, edge + 24], 0, 0.65, colour=WEAK, opacity=0.45)
        chart.text(edge + 12, 0.65, "k_chem", "above")
    chart.arrow((25, 0.35), (45, 0.35))
    chart.text(45, 0.35, "the front moves as √t", "right")
    return picture


@topic.figure
def printed_tables(k_0: float = 2.57e-5) -> Picture:
    picture = Picture("The points of tables 5.3 and 5.4 beside the curves of their own formulas.", 300)
    table, depth = topic.dataset("degradation.csv"), np.linspace(0, 0.5, 60)
    along = survey(a=140 * depth, k_0=k_0)
    chart = picture.chart("Lines: the formulas. Points: the printed tables", Axis("Depth of the front over h"), SHARE)
    for key, name in CRITERIA.items():
        chart.line(depth, along[name], PROPERTIES[key])
        chart.points(table["a_over_h"], table[name])
    chart.line(depth, along["k_chem"], "strength of the weak layer", colour="grey", weight=1)
    return picture


@topic.figure
def two_forecasts() -> Picture:
    picture = Picture("The moment left in two beams, by the thesis's short formula and with all faces attacked.", 320)
    years = np.linspace(0, 50, 151)
    for title, beam in (("The test beam, few bars", {}), ("200 × 600 mm, many bars", {"b": 200, "h": 600, "xi": 0.3})):
        along = life(t=years * HOURS_IN_YEAR, **beam)
        chart = picture.chart(
            title, Axis("Age", "year", limits=(0, 50)), Axis("Share left of the moment", limits=(0, 1.05))
        )
        chart.line(years, along["D_moment"], "short formula, top face only")
        chart.line(years, along["D_sides"], "equilibrium, all faces")
        chart.hline(0.8, colour="limit")
        chart.text(45, 0.8, "repair", "below", colour="limit")
    return picture
