"""The envelope of a continuous beam under design loads, and any one pattern of its live load."""

import numpy as np

from rcwidgets.declare import Array, Floats, Message, Source
from rcwidgets.parts.members import analysis
from rcwidgets.parts.members.analysis import ENVELOPE, Batch, BeamSolver, LoadedSpan, Loads, greatest_of
from rcwidgets.parts.members.beam_loads import MOST_POINTS
from rcwidgets.parts.members.layout import (
    LETTERS,
    SIDES,
    SPANS,
    SUPPORTS,
    cantilever_title,
    declare_layout,
    declare_redistribution,
    narrowed,
    only,
    placed,
    span_title,
    support_title,
)
from rcwidgets.parts.members.redistribution import UNEQUAL_SPANS, normal_hinge
from rcwidgets.topics.continuous_beams import topic

CLAPEYRON = Source(
    "Clapeyron, 1857",
    "B. P. É. Clapeyron, Calcul d'une poutre élastique reposant librement sur des appuis inégalement espacés, "
    "Comptes rendus de l'Académie des Sciences, 45, 1857. The paper itself was not at hand.",
)
SWITCH = ("on", "off")

beam = topic.calculator("continuous-beam", "The envelope of a continuous beam", CLAPEYRON)
layout = declare_layout(beam, folded=False)
g = beam.input("g", "Design permanent load, on every span", 20, "kN/m", slider=(0, 100, 0.5), role="load")
q = beam.input("q", "Design live load, on any span", 30, "kN/m", slider=(0, 100, 0.5), role="load")
redistribution = declare_redistribution(beam, rare=False)
rules = {"lower": "lower the peaks only", "raise": "also raise the other patterns"}
rule = beam.choice("rule", "Way to redistribute", rules, rare=True, role="share")
only((redistribution > 0, Message("nothing is redistributed")), rule)
G = beam.input("G", "Each point load, permanent", 0, "kN", slider=(0, 300, 1), rare=True, role="load")
Q = beam.input("Q", "Each point load, live", 0, "kN", slider=(0, 300, 1), rare=True, role="load")
points = beam.input(
    "points",
    "Point loads in a span",
    1,
    slider=(1, MOST_POINTS, 1),
    integer=True,
    at_most=MOST_POINTS,
    rare=True,
    role="load",
)


def _loads(tag: object, title: Message, when: object, usual: Loads, meanings: tuple[Message, Message]) -> Loads:
    uniform = Message("Permanent load"), Message("Live load")
    declared = [
        beam.input(
            f"{name}_{tag}", placed(title, meaning), default, unit, slider=(0, most, 0.5), rare=True, role="load"
        )
        for name, meaning, default, unit, most in (
            ("g", uniform[0], usual.g, "kN/m", 100),
            ("G", meanings[0], usual.G, "kN", 300),
            ("q", uniform[1], usual.q, "kN/m", 100),
            ("Q", meanings[1], usual.Q, "kN", 300),
        )
    ]
    return Loads(*(only(when, each) for each in declared))  # type: ignore[arg-type]


spans, switches = [], []
for span in SPANS:
    title, has, L = span_title(span), layout.has_span(span), layout.L[span]
    loads = _loads(
        span, title, has, Loads(g, G, q, Q), (Message("Each point load, permanent"), Message("Each point load, live"))
    )
    meaning = placed(title, Message("From its left end to the first point load"))
    a = beam.input(f"a_{span}", meaning, L / (points + 1), "mm", slider=(100, 6000, 50), rare=True, role="size")
    loaded = narrowed(has, beam.variable(f"G_{span}") + loads.Q > 0, Message("there is no point load there"))
    only(loaded, a)
    outside = Message(
        "The first point load of span {number} must lie within it, and before its middle if there are several.",
        number=span,
    )
    beam.require(~loaded[0] | (a < L) & ((points <= 1) | (2 * a <= L)), outside, a)
    meaning = placed(title, Message("Stiffness EI, to any scale"))
    stiffness = beam.input(f"EI_{span}", meaning, 1, slider=(0.2, 5, 0.05), rare=True, role="size")
    spans.append(LoadedSpan(loads, a, only(has, stiffness)))
    meaning = Message("Your pattern: live load on span {number}", number=span)
    switches.append(only(has, beam.choice(f"on_{span}", meaning, SWITCH, SWITCH[1 - span % 2], role="load")))
cantilevers = []
for side, meaning in zip(
    SIDES,
    (
        Message("Your pattern: live load on the left cantilever"),
        Message("Your pattern: live load on the right cantilever"),
    ),
    strict=True,
):
    has, at_the_tip = (
        layout.has_cantilever(side),
        (Message("Permanent load at the tip"), Message("Live load at the tip")),
    )
    cantilevers.append(_loads(side, cantilever_title(side), has, Loads(g, 0, q, 0), at_the_tip))
    switches.append(only(has, beam.choice(f"on_{side}", meaning, SWITCH, "off", role="load")))


def pattern_of(batch: Batch) -> Array:
    """Which of each beam's patterns the switches stand for."""
    on, n = batch.beam.patterns, batch.beam.L.shape[1]
    switched = np.concatenate([batch.more[:, :n], batch.more[:, -2:]], axis=1)
    return ((2 * switched - 1) @ on).argmax(-1)


def _solved(batch: Batch) -> dict[str, Floats]:
    pattern = np.arange(len(batch.more)), slice(None), pattern_of(batch)
    supports, diagrams, _ = batch.forces
    chosen = {"my sagging": np.maximum(diagrams.peak[pattern], 0), "my hogging": 0 - supports[pattern]}
    return analysis.envelope(batch) | chosen


table = analysis.table_of(layout, points, spans, cantilevers, redistribution, rule.is_("raise"))
solver = BeamSolver(_solved, *table, *(switch.is_("on") for switch in switches), equation=ENVELOPE)
envelope = analysis.declare_envelope(beam, layout, solver)
analysis.declare_reactions(beam, layout, solver, "R")
GREATEST = Message("the greatest of these along the beam")
beam.step("M_span", "Greatest sagging moment", greatest_of([*envelope.sagging.values()], GREATEST), "kN·m", key=True)
beam.step("M_support", "Greatest hogging moment", greatest_of([*envelope.hogging.values()], GREATEST), "kN·m", key=True)
shears = [*envelope.shear.values(), *envelope.overhung.values()]
beam.step("V_max", "Greatest shear force", greatest_of(shears, GREATEST), "kN", key=True)
for at in SUPPORTS:
    places = [
        (str(at), span_title(at), f"my sagging {at - 1}", layout.has_span(at), Message("Sagging under your pattern"))
    ]
    places += [
        (LETTERS[at], support_title(at), f"my hogging {at}", layout.hogs(at), Message("Hogging under your pattern"))
    ]
    for tag, title, answer, when, meaning in places[not at :]:
        beam.step(f"M_{tag}_own", placed(title, meaning), solver[answer], "kN·m", when=when, symbol=f"M_{tag},own")
beam.step(
    "xi_hinge",
    "Largest x/d at which Eurocode 2 allows this",
    normal_hinge(redistribution),
    when=(redistribution > 0, "nothing is redistributed"),
    eq="EN 1992-1-1:2004, 5.5",
    note="up to C50/60, with steel of class B or C",
    key=True,
    role="share",
)
beam.warn(
    (redistribution > 0) & layout.unequal_by(UNEQUAL_SPANS),
    "Eurocode 2 allows redistribution only where no span is over twice as long as its neighbour.",
)
beam.answer("The beam must carry {M_span} in a span, {M_support} over a support, and a shear force of {V_max}.")
beam.preset("Three equal spans", spans=3, L_1=6000, g=20, q=30)
beam.preset("A short span between two long ones", spans=3, L_1=7000, L_2=3500, L_3=7000, g=20, q=30)
beam.preset("A cantilever and a fixed end", spans=2, L_1=6000, left="cantilever", right="fixed", L_left=2000)
beam.preset("A main beam under point loads", spans=4, L_1=6600, g=4, q=0, points=2, G=60, Q=110, redistribution=0.2)
