"""The section solver against structuralcodes' fibre integrator, on one 400 × 600 mm column.

Run `python benchmarks/section_solver.py`. Both sections are built, and both sides run once, before the clock starts.
Times are processor times, and medians of rounds in which each side runs for about as long as the other. The best wall
time of a few runs would flatter the quicker side: on a busy machine a run of 1 ms finds a free core and one of 200 ms
does not.
"""

import math
import statistics
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import numpy as np
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import BilinearCompression, ElasticPlastic
from structuralcodes.sections import BeamSection

from rcwidgets.mechanics.laws import Law, bilinear_concrete, elastic_plastic, through_points
from rcwidgets.mechanics.section import Bars, Section, rectangle
from rcwidgets.mechanics.section_capacity import interaction, ultimate
from rcwidgets.mechanics.section_equilibrium import at_curvature, moment_curvature

PEER = f"structuralcodes {version('structuralcodes')}"
CASES, PEER_CASES = 10_000, 25
AGREEMENT = 0.02  # Of the greatest moment: the peer's default mesh has only about 150 fibres.


def column(steel: Law) -> Section:
    bars = [Bars(3 * math.pi * 25**2 / 4, depth, steel) for depth in (40, 560)]
    return rectangle(400, 600, bilinear_concrete(19.5), bars)


def peer_column() -> Any:
    concrete = GenericMaterial(2400, BilinearCompression(19.5, 0.0015, 0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(200_000, 350, eps_su=0.025))
    geometry = RectangularGeometry(400, 600, concrete, concrete=True)
    for y in (-160, 0, 160):
        for z in (-260, 260):
            geometry = add_reinforcement(geometry, (y, z), 25, steel)
    return BeamSection(geometry, integrator="fiber").section_calculator


def timed(run: Callable[[], object], seconds: float) -> float:
    """The processor time of one run, from as many as fill so many seconds."""
    start, count = time.process_time(), 0
    while not count or time.process_time() - start < seconds:
        run()
        count += 1
    return (time.process_time() - start) / count


def race(ours: Callable[[], object], theirs: Callable[[], object], rounds: int = 7) -> tuple[float, float]:
    stretch = max(timed(ours, 0), timed(theirs, 0), 0.1)  # which also warms both up
    times = [(timed(ours, stretch), timed(theirs, stretch)) for _ in range(rounds)]
    return statistics.median(one for one, _ in times), statistics.median(other for _, other in times)


def agree(what: str, ours: Any, theirs: Any) -> None:
    gap = np.abs(ours - theirs).max() / np.abs(theirs).max()
    if not gap < AGREEMENT:
        raise AssertionError(f"{what}: the two solvers differ by {gap:.2%}")


def row(what: str, ours: float, theirs: float, target: int) -> tuple[str, str, str, str, str]:
    return f"{what}; {PEER}", f"{ours * 1e3:.3g} ms", f"{theirs * 1e3:.3g} ms", f"{theirs / ours:.0f}×", f"{target}×"


def measure() -> list[tuple[str, str, str, str, str]]:
    """Rows of (what, ours, baseline, ratio, target). Raises if the answers differ."""
    section, peer = column(elastic_plastic(350)), peer_column()
    forces = np.linspace(-5e5, 4e6, CASES)
    few = forces[:: CASES // PEER_CASES]

    def peer_diagram() -> Any:
        return peer.calculate_nm_interaction_domain(num=100)

    def peer_curve() -> Any:
        return peer.calculate_moment_curvature(n=-5e5, num_pre_yield=50, num_post_yield=50)

    def peer_capacities() -> list[float]:
        return [-peer.calculate_bending_strength(n=-N).m_y for N in few]

    # The peer's bars displace no concrete, so for the check ours carry the concrete's stress as well.
    overlapping = column(
        through_points([-0.025, -0.00175, 0, 0.0015, 0.00175, 0.025], [-350, -350, 0, 319.5, 369.5, 369.5])
    )
    diagram, curve = peer_diagram(), peer_curve()
    ours = interaction(overlapping)
    # The peer lowers the limit strain of wholly compressed sections, so compare the others.
    cracked = -diagram.n < 4e6
    agree("N-M diagram", np.interp(-diagram.n, ours.N[:100], ours.M[:100])[cracked], -diagram.m_y[cracked])
    bent = at_curvature(overlapping, -curve.chi_y, 5e5)
    agree("Moment-curvature", np.where(bent.feasible, bent.M, ultimate(overlapping, 5e5).M), -curve.m_y)
    agree("Capacities", ultimate(overlapping, few).M, np.array(peer_capacities()))

    batch, loop = race(lambda: ultimate(section, forces), peer_capacities)
    return [
        row("N-M diagram, 100 points", *race(lambda: interaction(section, 100), peer_diagram), 10),
        row("Moment-curvature, 100 points", *race(lambda: moment_curvature(section, 5e5), peer_curve), 30),
        row("Ultimate moment, per case of 10,000", batch / CASES, loop / len(few), 100),
    ]


if __name__ == "__main__":
    for line in [("What", "Ours", "structuralcodes", "Ratio", "Target"), *measure()]:
        print("{:60}{:>12}{:>17}{:>8}{:>8}".format(*line))
