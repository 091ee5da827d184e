"""The lesson's pictures, and the panel of `crack-band`."""

import numpy as np

from rcwidgets.declare import Amount, Axis, Message, Picture, Result, as_message
from rcwidgets.parts.frp_tests import frp_tests
from rcwidgets.topics.cracking_beam import topic
from rcwidgets.topics.cracking_beam.calculators import beam
from rcwidgets.topics.cracking_beam.crack_band import band
from rcwidgets.topics.cracking_beam.drawing import curve_chart, draw_cracks, draw_curve
from rcwidgets.topics.cracking_beam.evidence import TENSILE_STRENGTHS, small_beam
from rcwidgets.topics.cracking_beam.solving import frame_at, run_of
from rcwidgets.topics.cracking_beam.specimens import TESTS, THESIS_LOADS

FIBRES = {"glass": "glass fibre", "carbon": "carbon fibre", "basalt": "basalt fibre"}


@topic.figure
def sketch() -> Picture:
    picture = Picture("A beam on two supports under two loads. Its left half is divided into elements.", height=250)
    view = picture.sketch(x=(-450, 4900), y=(-420, 760))
    view.rectangle(-200, 0, 4000, 400)
    for x in range(-150, 1801, 50):
        view.line([x, x], [0, 400], colour="grey", weight=0.4)
    for y in range(50, 400, 50):
        view.line([-200, 1800], [y, y], colour="grey", weight=0.4)
    for x in range(1900, 3800, 200):
        view.line([x, x], [40, 360], colour="steel", weight=0.9)
    view.line([-170, 3770], [48, 48], colour="steel", weight=2.4)
    for x in (0, 3600):
        view.polygon([x, x - 70, x + 70], [0, -110, -110], colour="grey")
    for x in (1200, 2400):
        view.arrow((x, 680), (x, 400), "F/2", "right", colour="tension")
    view.dimension((0, -200), (1200, -200), "c")
    view.dimension((0, -370), (3600, -370), "span L")
    view.text(400, 400, "finite elements", "above")
    view.text(3450, 400, "stirrups A_sw\nat spacing s", "above")
    view.text(2400, 0, "bottom bars A_s", "below")
    view.rectangle(4300, 0, 200, 400)
    view.circle([4345, 4400, 4455], 48, 32)
    view.dimension((4300, -70), (4500, -70), "b", "below")
    view.dimension((4220, 0), (4220, 400), "h", "left")
    view.dimension((4580, 48), (4580, 400), "h_0", "right")
    return picture


@band.drawing
def softening(result: Result) -> Picture:
    picture = Picture("The crack band: each size of element gets its own law, and all give the same crack.")
    stress = Axis("Stress", "MPa")
    opening = Axis("Opening of the crack", "mm", keep_unit=True)
    fixed = picture.chart("One law for all: three cracks", opening, stress)
    laws = picture.chart("A law for each size …", Axis("Strain of the element", "‰"), stress)
    same = picture.chart("… gives one crack", opening, stress)
    R_bt, w_u = result["R_bt"], result["w_u"]
    for share, label in ((1, "Size l_e"), (0.5, "Half"), (0.25, "Quarter")):
        fixed.line([0, share * w_u], [R_bt, 0], label)
        laws.line(1000 * np.array([0, result["eps_cr"], result["eps_u"] / share]), [0, R_bt, 0], label)
        same.line([0, w_u], [R_bt, 0], label)
    same.text(w_u / 3, R_bt / 4, "area G_f")
    return picture


@topic.figure
def stages() -> Picture:
    run = run_of(beam(**TESTS["OA1"].inputs))
    picture = Picture("The cracks of a beam without stirrups at three loads, and just after its peak.", height=300)
    frames = [frame_at(run, share) for share in (0.3, 0.55)] + [run.frames[run.peak], run.frames[-1]]
    captions = (
        Message("1. At {load}: cracks climb"),
        Message("2. At {load}: they lean towards the load"),
        Message("3. At {load}: the peak"),
        Message("4. At {load}: a diagonal crack opens on each side"),
    )
    for pair in (0, 2):
        view = picture.sketch(x=(-300, 3960), y=(-150, 2300))
        for place, base in ((pair, 1300), (pair + 1, 0)):
            draw_cracks(view, run, frames[place], base, 420)
            text = captions[place].filled({"load": Amount(round(frames[place].F / 1000), "kN")})
            view.text(-276, base + 800, text, "above right")
    return picture


@topic.figure
def tests() -> Picture:
    picture = Picture("Load against deflection of three beams, as calculated and as tested.")
    for name, test in TESTS.items():
        title = Message("{beam}, with stirrups" if test.inputs["A_sw"] else "{beam}, no stirrups", beam=name)
        draw_curve(curve_chart(picture, title), run_of(beam(**test.inputs)), test)
    return picture


@topic.figure
def frp_shear() -> Picture:
    picture = Picture("Calculated against tested shear force for 205 beams and slabs with FRP bars.", 380, 620)
    ends = np.array([5, 400])
    tested, calculated = (Axis(label, "kN", (5, 400), log=True) for label in ("Tested shear", "Calculated shear"))
    chart = picture.chart("Above the line, the model is too strong", tested, calculated)
    chart.line(ends, ends, colour="ink", dashes="-", weight=1)
    for fibre, own in frp_tests().groupby("fibre"):
        chart.points(own["V_test"], own["V_model"], FIBRES[fibre], hollow=True, size=4.5)
    return picture


@topic.figure
def tensile_strength() -> Picture:
    picture = Picture("The thesis's small beams: the calculated loads against the tensile strength, and the tests.")
    for name in ("One glass-fibre bar", "One steel bar"):
        chart = picture.chart(name, Axis("Tensile strength R_bt", "MPa", zero=False), Axis("Each load", "kN"))
        results = [small_beam(name, R_bt) for R_bt in TENSILE_STRENGTHS]
        for step, label in (("F_u", "Greatest load"), ("F_crc", "First crack")):
            loads = [result[step] / 2 for result in results]
            chart.line(TENSILE_STRENGTHS, loads, label)
            chart.points(TENSILE_STRENGTHS, loads)
        for index, load in enumerate(sorted(set(THESIS_LOADS[name].values()))):
            chart.line([1, 3], load, "" if index else "Failure in the tests", colour="grey", dashes=":", weight=1.3)
    return picture


@topic.figure
def stirrups() -> Picture:
    picture = Picture("One beam at its failure, with stirrups and without.", height=300)
    view = picture.sketch(width=1.6, x=(-250, 3850), y=(-150, 1950))
    chart = curve_chart(picture, "Load and deflection")
    for base, label, result in ((1100, "With stirrups", beam()), (0, "Without stirrups", beam(A_sw=0))):
        run = run_of(result)
        draw_cracks(view, run, run.frames[-1], base, 400)
        view.text(
            -200,
            base + 640,
            Message("{beam}: {failure}", beam=as_message(label), failure=result.branch("F_u")),
            "above right",
        )
        f, F = np.transpose([(step.f, step.F / 1000) for step in run.frames if step.converged])
        chart.line(f, F, label)
        chart.points(run.f_u, run.F_u / 1000)
    return picture
