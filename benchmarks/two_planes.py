"""The solver for two planes against structuralcodes' fibre integrator: `python benchmarks/run.py two_planes`."""

import math

import numpy as np
from section_solver import agree, peer_column, race, row

from rcwidgets.mechanics.laws import Law, bilinear_concrete, elastic_plastic, through_points
from rcwidgets.mechanics.outline import Outline, PlacedBars, box
from rcwidgets.mechanics.outline_capacity import capacity, contour, surface

N = 1.5e6


def column(steel: Law) -> Outline:
    bars = PlacedBars([-160, 0, 160] * 2, [-260] * 3 + [260] * 3, [math.pi * 25**2 / 4] * 6, steel)
    return Outline(box(400, 600), bilinear_concrete(19.5), bars)


def measure() -> list[tuple[str, str, str, str, str]]:
    """Rows of (what, ours, baseline, ratio, target). Raises if the answers differ."""
    section, peer = column(elastic_plastic(350)), peer_column()

    def peer_contour() -> object:
        return peer.calculate_mm_interaction_domain(n=-N, num_theta=48)

    def peer_surface() -> object:
        return peer.calculate_nmm_interaction_domain(num_theta=32, num=35)

    # The peer's bars displace no concrete, so for the check ours carry the concrete's stress as well.
    overlapping = column(
        through_points([-0.025, -0.00175, 0, 0.0015, 0.00175, 0.025], [-350, -350, 0, 319.5, 369.5, 369.5])
    )
    theirs = peer.calculate_mm_interaction_domain(n=-N, num_theta=48)
    agree("Contour", capacity(overlapping, N, np.arctan2(theirs.m_z, theirs.m_y)).M, np.hypot(theirs.m_y, theirs.m_z))
    return [
        row("M_x–M_y contour, 48 points", *race(lambda: contour(section, N, 48), peer_contour), 100),
        row("N–M_x–M_y surface, 1,120 points", *race(lambda: surface(section, 35, 32), peer_surface), 50),
    ]
