"""The smeared-crack beam against OpenSeesPy on the same mesh, and at ten times the elements.

Run `python benchmarks/cracking_beam.py`. OpenSeesPy's licence keeps it out of our dependencies: install it
yourself for the comparison (on Debian it also needs libblas3 and liblapack3). Times are of the processor.
"""

import time

import numpy as np
from common import Row, in_fresh_process, report

from rcwidgets.mechanics.smeared.assembly import Model
from rcwidgets.mechanics.smeared.stepping import load_to_failure
from rcwidgets.tools.progress import finished
from rcwidgets.topics.cracking_beam.calculators import beam as calculator
from rcwidgets.topics.cracking_beam.solving import run_of
from rcwidgets.topics.cracking_beam.specimens import TESTS

PEER_STEPS = 200


def solved(beam, rows=12):
    return finished(load_to_failure(beam, rows))


def tested(name):
    return run_of(calculator(**TESTS[name].inputs, n=4)).beam


def peer_concrete(ops, concrete, size):
    """ASDConcrete3D with our uniaxial laws as points, and its implicit-explicit integration."""
    pulled = concrete.eps_cr + concrete.G_f / (concrete.R_bt * size) * np.array([0, 0.3, 0.7, 1.3, 2.2, 4, 7])
    rising = np.linspace(concrete.R_b / (3 * concrete.E), concrete.eps_0, 6)
    pushed = np.append(rising, concrete.eps_0 + 1.5 * concrete.G_c / (size * concrete.R_b) * np.linspace(0.2, 0.95, 5))
    laws = []
    for side, strains, law in (("T", pulled, concrete.softening), ("C", pushed, concrete.compression)):
        stresses = law(strains, size)
        damage = np.maximum(1 - stresses / (concrete.E * strains), 0)
        laws += [f"-{side}e", 0.0, *strains, f"-{side}s", 0.0, *stresses, f"-{side}d", 0.0, *damage]
    ops.nDMaterial("ASDConcrete3D", 1, concrete.E, 0.0, *laws, "-implex")
    ops.nDMaterial("PlaneStress", 2, 1)


def peer_model(ops, run):
    """The same nodes, elements and loads. Bars and stirrups are trusses along the lines of nodes."""
    beam, mesh = run.beam, run.mesh
    tags = (mesh.nodes + 1).tolist()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for (column, row), node in np.ndenumerate(mesh.nodes):
        ops.node(int(node) + 1, mesh.x[column], mesh.y[row])
    peer_concrete(ops, beam.concrete, mesh.dx)
    elements = [("quad", *(corners[::2] // 2 + 1).tolist(), beam.b, "PlaneStress", 2) for corners in mesh.freedoms]
    for tag, layer in enumerate(beam.bars, 10):
        ops.uniaxialMaterial("Steel01", tag, layer.bar.R, layer.bar.E, 0.005)
        row = round((beam.h - layer.depth) / mesh.dy)
        elements += [("Truss", tags[i][row], tags[i + 1][row], layer.area, tag) for i in range(mesh.columns)]
    ops.uniaxialMaterial("Steel01", 9, beam.stirrup.R, beam.stirrup.E, 0.005)
    area = beam.rho_w * beam.b * mesh.dx
    elements += [("Truss", line[j], line[j + 1], area, 9) for line in tags for j in range(mesh.rows)]
    for tag, (kind, *rest) in enumerate(elements, 1):
        ops.element(kind, tag, *rest)
    model = Model(beam, mesh)
    for freedom in model.held.tolist():
        ops.fix(freedom // 2 + 1, 1 - freedom % 2, freedom % 2)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for freedom in np.flatnonzero(model.load).tolist():
        ops.load(freedom // 2 + 1, 0.0, model.load[freedom])
    return tags[-1][0]


def peer_loads(ops, run):
    """The load after each of the equal steps to our last deflection."""
    midspan = peer_model(ops, run)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    # The implicit-explicit concrete is linear within a step, so two iterations are the least that the peer needs.
    ops.test("FixedNumIter", 2)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", midspan, 2, -run.frames[-1].f / PEER_STEPS)
    ops.analysis("Static")
    loads = []
    while len(loads) < PEER_STEPS and ops.analyze(1) == 0:
        loads.append(ops.getLoadFactor(1))
    return loads


def timed(work, *arguments):
    start = time.process_time()
    answer = work(*arguments)
    return time.process_time() - start, answer


def measure() -> list[Row]:
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        ops = None
    rows = []
    for name in ("B1", "C3"):
        beam = tested(name)
        ours, run = min((timed(solved, beam) for _ in range(3)), key=lambda pair: pair[0])
        what = f"Cracking beam {name}, {len(run.mesh.freedoms)} elements; OpenSeesPy, {PEER_STEPS} steps"
        # With a fixed number of iterations the peer drifts after crushing, so the loads are compared half way.
        half_way = np.interp(run.frames[-1].f / 2, *np.transpose([(frame.f, frame.F) for frame in run.frames]))
        mine = f"{ours:.2f} s ({half_way / 1000:.0f} kN half way)"
        if ops is None:
            rows.append((what, mine, "OpenSeesPy does not run here", "", "3 s"))
            continue
        theirs, loads = timed(peer_loads, ops, run)
        stopped = "" if len(loads) == PEER_STEPS else f", stopped at step {len(loads)}"
        peer = f"{theirs:.1f} s ({loads[PEER_STEPS // 2 - 1] / 1000:.0f} kN half way){stopped}"
        rows.append((what, mine, peer, f"{theirs / ours:.0f}×", "5×"))
    folder = __file__.removesuffix("cracking_beam.py")
    solve = f"import sys; sys.path.insert(0, {folder!r}); import cracking_beam as c; c.solved(c.tested('B1'), "
    (fine, fine_memory), (usual, memory) = (in_fresh_process(f"{solve}{deep})") for deep in (38, 12))
    rows.append(
        (
            "Beam B1 at ten times the elements, in a fresh process; at 12 deep",
            f"{fine:.1f} s, {fine_memory:.0f} MB",
            f"{usual:.1f} s, {memory:.0f} MB",
            f"{fine / usual:.0f}× the time",
            "",
        )
    )
    return rows


if __name__ == "__main__":
    report(measure())
