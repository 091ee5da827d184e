"""The solver for two planes, against a published table, concreteproperties, the one-plane solver and its own laws."""

import numpy as np
import pytest
import shapely
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from hypothesis import given, settings
from hypothesis import strategies as st
from sectionproperties.pre.geometry import Geometry

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.mechanics import outline_capacity as two
from rcwidgets.mechanics import outline_equilibrium, section, section_capacity
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic, parabola_rectangle, with_tension
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.mechanics.outline import Outline, PlacedBars, Ring, box, circle
from rcwidgets.mechanics.outline_equilibrium import under_load

CONCRETE, STEEL = bilinear_concrete(19.5), elastic_plastic(350)
BAR = np.pi * 25**2 / 4
EIGHT = PlacedBars([-150, 0, 150, -150, 150, -150, 0, 150], [-250] * 3 + [0, 0] + [250] * 3, [BAR] * 8, STEEL)
COLUMN = Outline(box(400, 600), CONCRETE, EIGHT)
L_RING = np.array([[0, 600, 600, 250, 250, 0], [0, 0, 250, 250, 700, 700]], dtype=float)
L_BARS = np.array([[50, 550, 550, 200, 50], [50, 50, 200, 650, 650]], dtype=float)
L_AREAS = [1200, 800, 200, 100, 300]
ANGLE = Outline(Ring(*L_RING), CONCRETE, PlacedBars(*L_BARS, L_AREAS, STEEL))


def test_the_moments_that_concreteproperties_and_a_grid_of_fibres_agree_on():
    state = two.capacity(COLUMN, [500e3, 1500e3, 3000e3], np.arctan2(1, [2, 2, 1]))
    np.testing.assert_allclose(state.M / 1e6, [374.6, 439.6, 364.5], atol=0.05)
    assert state.residual.max() < 1e-8


def _drawn(kind, rng):
    b, h, t = rng.uniform([500, 500, 170], [800, 900, 220]).round()
    if kind == "L":
        return shapely.box(0, 0, b, t).union(shapely.box(0, 0, t, h))
    if kind == "T":
        return shapely.box(0, h - t, b, h).union(shapely.box((b - t) / 2, 0, (b + t) / 2, h))
    if kind == "hollow":
        return shapely.box(0, 0, b, h).difference(shapely.box(t - 40, t, b - t, h - t))
    return shapely.Point(0, 0).buffer(b / 2, quad_segs=64)  # a coarser polygon lacks 0.16 % of the area


@pytest.mark.parametrize("seed, kind", list(enumerate(["L", "T", "hollow", "circle"])))
def test_seeded_sections_against_concreteproperties(seed, kind):
    rng = np.random.default_rng(seed)
    shape, R_b, R_s = _drawn(kind, rng), rng.uniform(12, 30), rng.uniform(300, 450)
    places = shapely.get_coordinates(shape.buffer(-50).exterior.interpolate(np.arange(5) / 5, normalized=True))
    areas = rng.uniform(150, 600, 5)
    law = profiles.BilinearStressStrain(R_b, 0.0015, 0.0035)
    concrete = Concrete("concrete", 2.4e-6, profiles.ConcreteLinear(30_000), "grey", law, 0)
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(R_s, 200_000, 1.0), "black")
    geometry = Geometry(shape, concrete)
    for area, (x, y) in zip(areas, places, strict=True):
        geometry = add_bar(geometry, area, steel, x, y)
    peer = ConcreteSection(geometry, moment_centroid=shape.centroid.coords[0])

    ring = circle(shape.bounds[2] * 2) if kind == "circle" else Ring(*np.array(shape.exterior.coords).T)
    holes = [Ring(*np.array(hole.coords).T) for hole in shape.interiors]
    bars = PlacedBars(*places.T, areas, elastic_plastic(R_s, eps_u=np.inf))  # the peer sets no limit
    ours = Outline(ring, bilinear_concrete(R_b), bars, holes)
    for share in (0, 0.3, 0.65):
        N = share * two.axial_range(ours)[1]
        expected = peer.ultimate_bending_capacity(rng.uniform(-np.pi, np.pi), N)
        found = two.capacity(ours, N, np.arctan2(expected.m_y, expected.m_x))
        assert found.M == pytest.approx(expected.m_xy, rel=1.5e-3)


@pytest.mark.parametrize("concrete", [CONCRETE, parabola_rectangle(20), parabola_rectangle(40, 0.0024, 0.0027, 1.45)])
def test_in_one_plane_it_is_the_one_plane_solver(concrete):
    layers = [section.Bars(n * BAR, depth, STEEL) for n, depth in ((3, 50), (2, 300), (3, 550))]
    flat, full = section.rectangle(400, 600, concrete, layers), Outline(box(400, 600), concrete, EIGHT)
    N = np.linspace(*section_capacity.axial_range(flat), 41)
    np.testing.assert_allclose(two.capacity(full, N, 0).M, section_capacity.ultimate(flat, N).M, rtol=1e-4, atol=100)


def test_the_lower_limit_strain_is_that_of_the_one_plane_solver():
    layers = [section.Bars(n * BAR, depth, STEEL) for n, depth in ((3, 50), (2, 300), (3, 550))]
    expected = section_capacity.ultimate(
        section.rectangle(400, 600, CONCRETE, layers), 5.5e6, rule=WhollyCompressed()
    ).M
    assert two.capacity(COLUMN, 5.5e6, 0, WhollyCompressed()).M == pytest.approx(expected, rel=1e-6)


def test_a_symmetrical_section_is_alike_in_all_four_quadrants():
    moments = two.capacity(COLUMN, 2e6, [0.4, -0.4, np.pi - 0.4, np.pi + 0.4]).M
    assert np.ptp(moments) < 1e-7 * moments[0]


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(-7, 7), st.floats(-4, 4), st.floats(0.15, 0.8))
def test_turning_moving_and_renumbering_the_outline_changes_nothing(turn, direction, share):
    rotation = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    moved = Outline(
        Ring(*(rotation @ L_RING + 900)[:, ::-1]), CONCRETE, PlacedBars(*(rotation @ L_BARS + 900), L_AREAS, STEEL)
    )
    N = np.interp(share, [0, 1], two.axial_range(ANGLE))
    assert two.capacity(moved, N, direction + turn).M == pytest.approx(two.capacity(ANGLE, N, direction).M, rel=1e-6)


def test_the_ends_of_the_range_of_force():
    N_min, N_max = -350 * 8 * BAR, 19.5 * (240_000 - 8 * BAR) + 350 * 8 * BAR
    np.testing.assert_allclose(two.axial_range(COLUMN), [N_min, N_max])
    near = np.array([0, 1e-7, 1e-4, 1e-2])
    for end, inward in (N_min, 1), (N_max, -1):
        moments = two.capacity(COLUMN, end + inward * near[:, None] * 1e6, np.linspace(0, 6, 9)).M
        assert np.all(np.diff(moments, axis=0) > -5)
        assert np.all(np.abs(moments) <= near[:, None] * 1e6 * np.hypot(200, 300) + 5)  # the longest lever arm
        assert not two.capacity(COLUMN, 1.001 * end, 1).feasible
        assert two.utilisation(COLUMN, 1.2 * end, 0, 0) == pytest.approx(1.2)


@pytest.mark.parametrize("share", [0.002, 0.03, 0.97, 0.998])
def test_a_contour_that_does_not_surround_the_origin(share):
    """Shapely cuts a fine contour with each line."""
    N = np.interp(share, [0, 1], two.axial_range(ANGLE))
    ring = two.contour(ANGLE, N, 3000)
    inside = shapely.MultiPoint(np.c_[ring.M_x, ring.M_y]).convex_hull
    assert not inside.contains(shapely.Point(0, 0))
    assert two.utilisation(ANGLE, N, 0, 0) == np.inf
    assert two.utilisation(ANGLE, N, *inside.centroid.coords[0]) < 1
    directions = np.arctan2(inside.centroid.y, inside.centroid.x) + np.linspace(0, 2 * np.pi, 24, endpoint=False)
    for direction, M in zip(directions, two.capacity(ANGLE, N, directions).M, strict=True):
        unit = np.array([np.cos(direction), np.sin(direction)])
        cut = shapely.get_coordinates(inside.intersection(shapely.LineString([-1e10 * unit, 1e10 * unit])))
        np.testing.assert_allclose(M, (cut @ unit).max() if len(cut) else np.nan, rtol=3e-3)


def test_each_point_of_the_surface_is_a_capacity():
    points = two.surface(COLUMN, 12, 8)
    np.testing.assert_allclose(two.capacity(COLUMN, points.N, np.arctan2(points.M_y, points.M_x)).M, points.M, atol=500)


def test_an_uncracked_elastic_state_has_the_closed_form():
    extra = 200_000 - 13_000
    EA = 13_000 * 240_000 + extra * 8 * BAR
    EI_x = 13_000 * 400 * 600**3 / 12 + extra * 6 * BAR * 250**2
    EI_y = 13_000 * 600 * 400**3 / 12 + extra * 6 * BAR * 150**2
    state = under_load(COLUMN, 2e6, 5e7, -3e7)
    assert state.strain(200, 300) == pytest.approx(2e6 / EA + 5e7 * 300 / EI_x - 3e7 * 200 / EI_y, rel=1e-6)


@pytest.mark.parametrize("outline", [COLUMN, ANGLE])
def test_every_load_within_the_surface_has_a_state_within_the_limits(outline):
    rng = np.random.default_rng(1)
    edge = two.at_angle(outline, rng.uniform(*two.axial_range(outline), 80), rng.uniform(0, 7, 80))
    shares = rng.choice([0, 0.01, 0.5, 0.9, 0.999, 1.05], 80)
    loads = shares * np.array([edge.N, edge.M_x, edge.M_y])
    state = under_load(outline, *loads)
    carried = shares < 1
    assert np.array_equal(state.feasible, carried)
    np.testing.assert_allclose(np.array([state.N, state.M_x, state.M_y])[:, carried], loads[:, carried], atol=20)
    assert np.nanmax(state.strain(outline.edges[0][:, None], outline.edges[1][:, None])) <= 0.0035
    assert np.nanmin(state.strain(outline.bar_x[:, None], outline.bar_y[:, None])) >= -0.025


def test_failure_to_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(outline_equilibrium, "MOST_STEPS", 1)
    with pytest.raises(ConvergenceError, match="residual"):
        under_load(COLUMN, 1e5, 2e8, 1e8)


def test_what_the_solver_cannot_take_is_refused():
    with pytest.raises(InputError, match="never falls"):
        Outline(box(400, 600), with_tension(CONCRETE, 1.3, 30_000), EIGHT)
    with pytest.raises(InputError, match="area"):
        Outline(Ring([0, 1, 2], [0, 1, 2]), CONCRETE, EIGHT)
    with pytest.raises(InputError, match="finite"):
        two.capacity(COLUMN, np.nan, 0)
