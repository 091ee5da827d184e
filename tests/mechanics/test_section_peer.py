"""Seeded random sections, unsymmetrical and flanged, against concreteproperties."""

import numpy as np
import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.geometry import Geometry
from shapely import box

from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.section import Bars, tee
from rcwidgets.mechanics.section_capacity import axial_range, ultimate


@pytest.mark.parametrize("seed", range(6))
def test_ultimate_moments_of_both_signs(seed):
    rng = np.random.default_rng(seed)
    b, h, h_f, R_b, R_s = rng.uniform([250, 400, 90, 12, 240], [500, 900, 160, 35, 500]).round()
    b_f = b + 300 * (seed % 3)
    layers = [(rng.uniform(100, 700), depth) for depth in (45, round(0.6 * h), h - 50)]

    concrete = Concrete(
        name="concrete",
        density=2.4e-6,
        stress_strain_profile=profiles.ConcreteLinear(30_000),
        ultimate_stress_strain_profile=profiles.BilinearStressStrain(R_b, 0.0015, 0.0035),
        flexural_tensile_strength=0,
        colour="grey",
    )
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(R_s, 200_000, 1.0), "black")
    outline = box(-b / 2, -h, b / 2, 0).union(box(-b_f / 2, -h_f, b_f / 2, 0))
    geometry = Geometry(outline, concrete)
    for area, depth in layers:
        for x in (-b / 4, b / 4):
            geometry = add_bar(geometry, area, steel, x, -depth)
    peer = ConcreteSection(geometry, moment_centroid=(0, outline.centroid.y))

    # The peer sets no limit on the strain of the bars.
    bars = [Bars(2 * area, depth, elastic_plastic(R_s, eps_u=np.inf)) for area, depth in layers]
    section = tee(b, h, b_f, h_f, bilinear_concrete(R_b), bars)
    for sign, theta in (1, 0), (-1, np.pi):
        for N in np.array([0, rng.uniform(0.1, 0.5), rng.uniform(0.5, 0.8)]) * axial_range(section)[1]:
            expected = peer.ultimate_bending_capacity(theta, N).m_x
            np.testing.assert_allclose(ultimate(section, N, sign).M, expected, rtol=1e-3)
