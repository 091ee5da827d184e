"""The speed of members: the envelope against pycba's, arrays of beams, and the sliders of a beam and a floor."""

import itertools
import statistics

import pycba
from common import Row, best, in_fresh_process, ms, report
from panels import User, step

import rcwidgets as rc

SPANS = (6.0, 5.5, 6.2, 5.1, 6.4, 5.8)
LENGTHS = {f"L_{span}": 1000 * L for span, L in enumerate(SPANS, 1)}
BEAMS = 10_000
ARRAYS = """
random = np.random.default_rng(0)
given = {{f"L_{{span}}": random.uniform(5000, 7000, {count}) for span in range(1, 7)}}
rc.calculator("{name}")(spans=5, {g}=random.uniform(5, 30, {count}), {q}=random.uniform(5, 30, {count}), **given)
"""


def by_pycba(q):
    pattern = pycba.LoadPattern(pycba.BeamAnalysis(list(SPANS[:5]), 1e5, [-1, 0] * 6))
    pattern.set_dead_loads([[span, 1, 20, 0, 0] for span in range(1, 6)], 1, 1)
    pattern.set_live_loads([[span, 1, q, 0, 0] for span in range(1, 6)], 1, 0)
    return pattern.analyze()


def envelope() -> Row:
    beam, loads = rc.calculator("continuous-beam"), itertools.count(30)
    ours = beam(spans=5, g=20, q=30, **LENGTHS)["M_span"]
    assert abs(by_pycba(30).Mmax.max() / ours - 1) < 1e-3
    fast = best(lambda: beam(spans=5, g=20, q=next(loads), **LENGTHS), 200)
    slow = best(lambda: by_pycba(next(loads)), 10)
    return "Envelope of five spans; pycba's", f"{1000 * fast:.2f} ms", ms(slow), f"{slow / fast:.0f}×", "20×"


def arrays(name: str) -> Row:
    g, q = ("g", "q") if name == "continuous-beam" else ("g_k", "q_k")
    seconds, megabytes = in_fresh_process(ARRAYS.format(name=name, count=BEAMS, g=g, q=q))
    return f"{BEAMS:,} beams of five spans, `{name}`", f"{seconds:.1f} s, {megabytes:.0f} MB", "", "", "5 s, 1 GB"


def slider(name: str) -> Row:
    calculator, times = rc.calculator(name), []
    live = calculator.inputs["q" if name == "continuous-beam" else "q_k"]
    for given in ({}, {"spans": 6, **LENGTHS}):
        user = User(calculator.panel(**given))
        user.patient = False
        times.append(ms(statistics.median(step(user, live) for _ in range(11))))
    return f"A slider's step, `{name}`: three equal spans; six unequal", "; ".join(times), "", "", "50 ms"


def floor(name: str) -> Row:
    calculator, times = rc.calculator(name), []
    for given in ({}, {"n_slab": 6, "n_beam": 6}):
        user = User(calculator.panel(**given))
        user.patient = False
        times.append(ms(statistics.median(step(user, calculator.inputs["g_fin"]) for _ in range(9))))
    return f"A slider's step, `{name}`: four by three spans; six by six", "; ".join(times), "", "", "200 ms"


def measure():
    yield envelope()
    for work in (arrays, slider):
        yield from map(work, ("continuous-beam", "sp63-beam", "ec2-beam"))
    yield from map(floor, ("sp63-floor", "ec2-floor"))


if __name__ == "__main__":
    report(measure())
