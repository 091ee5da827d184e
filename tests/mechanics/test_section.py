"""The section solver against reference values, closed forms and its own invariants."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from rcwidgets.core import bracketing
from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.mechanics import laws, roots
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.mechanics.section import Bars, Section, Zone, rectangle, tee
from rcwidgets.mechanics.section_capacity import axial_range, cracking, interaction, ultimate
from rcwidgets.mechanics.section_equilibrium import at_curvature, moment_curvature, peak, under_load

A = 3 * np.pi * 25**2 / 4
CONCRETE, STEEL = laws.bilinear_concrete(19.5), laws.elastic_plastic(350)
E_B = 19.5 / 0.0015
BARS = [Bars(A, 40, STEEL), Bars(A, 560, STEEL)]
COLUMN = rectangle(400, 600, CONCRETE, BARS)
SQUASH = 19.5 * (240_000 - 2 * A) + 700 * A
CRACKING = laws.with_tension(CONCRETE, 1.3, E_B)
CORE = laws.through_points([0, 0.002, 0.006, 0.02], [0, 30, 36, 20])
CONFINED = rectangle(400, 600, CORE, BARS, [(30, laws.spalling(laws.parabola_rectangle(30)))])
# The bilinear block at 0.0035: mean stress over R_b, and the depth of its resultant over x.
FULLNESS = 11 / 14
LEVER = ((4 / 7) ** 2 / 2 + 3 / 14 * (4 / 7 + 1 / 7)) / FULLNESS
quick = settings(derandomize=True, deadline=None, max_examples=15, database=None)


def test_reference_column_from_concreteproperties():
    result = ultimate(COLUMN, np.array([0, 500, 1000, 2000, 3000, 4000]) * 1e3)
    assert_allclose(result.M / 1e6, [274.0, 400.8, 499.6, 598.8, 518.8, 367.9], rtol=1e-3)
    assert result.residual.max() < 1e-10
    assert list(result.governs) == ["bar tension"] + ["concrete"] * 5


@pytest.mark.parametrize("N", [0, 0.0, -0.0, 1e-9, -1e-9])
def test_no_axial_force_gives_the_closed_form_for_a_beam(N):
    x = 350 * A / (FULLNESS * 19.5 * 400)
    result = ultimate(rectangle(400, 600, CONCRETE, BARS[1:]), N)
    assert_allclose([result.x, result.M], [x, 350 * A * (560 - LEVER * x)])


def test_no_load_gives_no_strain():
    for section in COLUMN, CONFINED, rectangle(400, 600, CRACKING, BARS[1:]):
        state = under_load(section, 0, 0)
        assert_allclose([state.eps_0, state.kappa], 0, atol=1e-12)


@pytest.mark.parametrize("short", [1e-1, 1, 1e2, 1e4])
def test_the_last_stretch_before_pure_compression(short):
    # Only the bottom bars leave their plateau at first, so the force they lose acts 260 mm below the centroid.
    late = laws.elastic_plastic(500)
    section = rectangle(400, 600, CONCRETE, [Bars(A, 40, late), Bars(A, 560, late)])
    result = ultimate(section, SQUASH + 300 * A - short)
    assert_allclose(result.M, 260 * short, atol=260 * 1e-4)
    assert_allclose(result.strain(0), 0.0035)


def test_the_ends_of_the_range_are_feasible_and_beyond_them_is_not():
    assert_allclose(axial_range(COLUMN), [-700 * A, SQUASH])
    N = np.array([-700 * A - 1, -700 * A, SQUASH, SQUASH + 1])
    for result in ultimate(COLUMN, N), peak(COLUMN, N), under_load(COLUMN, N, 0):
        assert list(result.feasible) == [False, True, True, False]
        assert_allclose(result.M, [np.nan, 0, 0, np.nan], atol=1)
    assert list(moment_curvature(COLUMN, N).feasible.sum(axis=0)) == [0, 100, 100, 0]


def test_moments_are_about_the_gross_centroid():
    section = tee(200, 600, 800, 100, CONCRETE, [Bars(A, 550, STEEL)])
    centroid = (80_000 * 50 + 100_000 * 350) / 180_000
    diagram = interaction(section)
    assert_allclose(diagram.M[[0, 99]], np.array([-350, 350 - 19.5]) * A * (centroid - 550))
    x = (350 * A + 5e5) / (FULLNESS * 19.5 * 800)
    assert_allclose(ultimate(section, 5e5).M, 350 * A * (550 - LEVER * x) + 5e5 * (centroid - LEVER * x))


def test_the_diagram_is_closed_evenly_spaced_and_made_of_ultimate_states():
    section = tee(200, 600, 800, 100, CONCRETE, [Bars(300, 40, STEEL), Bars(A, 550, STEEL)])
    diagram = interaction(section, 60)
    assert diagram.N.shape == (119,) and (diagram.N[0], diagram.M[0]) == (diagram.N[-1], diagram.M[-1])
    assert_allclose(ultimate(section, diagram.N, np.where(np.arange(119) < 60, 1, -1)).M, diagram.M, atol=10)
    assert np.hypot(np.diff(diagram.N) / np.ptp(diagram.N), np.diff(diagram.M) / np.ptp(diagram.M)).max() < 0.06


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("N", [-9e5, 0, 2e6, 5.5e6])
def test_the_curve_runs_smoothly_into_the_ultimate_state(N, sign):
    curve, limit = moment_curvature(COLUMN, N, sign), ultimate(COLUMN, N, sign)
    assert curve.feasible.all() and curve.residual.max() < 1e-10
    assert (np.diff(sign * curve.M) > -1).all()
    assert (curve.M[-1], curve.governs[-1]) == (pytest.approx(limit.M), limit.governs)
    near = at_curvature(COLUMN, limit.kappa * np.array([1 - 1e-7, 1, 1 + 1e-6]), N)
    assert_allclose(near.M, [limit.M, limit.M, np.nan], rtol=1e-6)


def test_cracked_elastic_beam():
    n_rho = 200_000 / E_B * A / (400 * 560)
    x = 560 * (np.sqrt(n_rho**2 + 2 * n_rho) - n_rho)
    state = under_load(rectangle(400, 600, CONCRETE, BARS[1:]), 0, 1e8)
    assert_allclose([state.x, state.bar_stresses[0]], [x, -1e8 / (A * (560 - x / 3))])


@pytest.mark.parametrize("N", [-1e5, 0, 1e6])
def test_cracking_moment_of_the_transformed_section(N):
    extra = (200_000 / E_B - 1) * A
    area = 240_000 + extra
    shift = extra * 260 / area
    inertia = 400 * 600**3 / 12 + 240_000 * shift**2 + extra * (260 - shift) ** 2
    expected = (1.3 + N / area) * inertia / (300 - shift) - N * shift
    section = rectangle(400, 600, CRACKING, BARS[1:])
    # The formula leaves out the inertia of the displaced concrete about its own axis, 2e-7 of the whole.
    assert_allclose(cracking(section, N).M, expected, rtol=1e-6)
    assert np.abs(moment_curvature(section, N).M / expected - 1).min() < 1e-6
    below, above = under_load(section, N, expected * np.array([0.999, 1.001])).strain(600)
    assert above < -1e-4 < below


def test_cracking_that_cannot_happen():
    assert not cracking(rectangle(400, 600, CRACKING, BARS), [-5e5, 5.4e6]).feasible.any()
    with pytest.raises(InputError, match="tension branch"):
        cracking(COLUMN)


def test_an_eccentric_tie_that_cracks_through_rests_on_its_bars_or_fails():
    # Once cracked, the bars alone carry N by the lever rule; one layer cannot hold a force that is off its line.
    two = rectangle(400, 600, CRACKING, [Bars(500, 40, STEEL), Bars(3000, 560, STEEL)])
    state = under_load(two, -3e5, 4.5e7)
    assert_allclose(state.bar_stresses, [(4.5e7 / 520 - 1.5e5) / 500, (-4.5e7 / 520 - 1.5e5) / 3000])
    one = rectangle(400, 600, CRACKING, [Bars(3000, 560, STEEL)])
    assert list(under_load(one, -3e5, [1e7, 4.5e7, 2e8]).feasible) == [True, False, True]


def test_a_brittle_bar_breaks_below_the_balanced_ratio():
    xi = 0.0035 / (0.0035 + 0.02)
    balanced = FULLNESS * 19.5 * 400 * 560 * xi / 1000
    bars = [Bars(balanced * np.array([0.99, 1.01]), 560, laws.linear_brittle(1000, 50_000))]
    result = ultimate(rectangle(400, 600, CONCRETE, bars))
    assert list(result.governs) == ["bar tension", "concrete"]
    assert_allclose([result.bar_stresses[0][0], result.strain(0)[1]], [-1000, 0.0035])


def test_bars_of_no_area_set_no_limit():
    absent = Bars(0, 590, laws.linear_brittle(10, 50_000))
    assert_allclose(ultimate(rectangle(400, 600, CONCRETE, [*BARS, absent]), 1e6).M, 499.6e6, rtol=1e-3)


def test_secant_stiffness():
    elastic = COLUMN.secant_stiffness(0.0005, 1e-6)
    extra = (200_000 - E_B) * 2 * A
    assert_allclose(elastic, [E_B * 7.2e9 + extra * 260**2, 0, E_B * 240_000 + extra], atol=1e-2)
    # With 0.003 at the top and none at the bottom, half the depth has the modulus R_b/ε.
    plain = rectangle(400, 600, CONCRETE).secant_stiffness(0.0015, 5e-6)
    assert_allclose(plain.D_33, E_B * 120_000 * (1 + np.log(2)))


def test_a_smooth_law_converges_to_its_integral():
    def error(points):
        law = laws.from_function(lambda e: 30 * e / 0.002 * np.exp(1 - e / 0.002), eps_cu=0.006, gauss_points=points)
        return abs(rectangle(1, 1, law).forces(0.003, 0.006)[0] / (10 * np.e * (1 - 4 * np.exp(-3))) - 1)

    assert error(2) > error(4) > error(6) and error(10) < 1e-12


def test_the_peak_of_a_falling_parabola():
    # Yielded bars fix the force, so M peaks where the block's lever over its fullness is least: ε = (3 − √3)·ε_0.
    law = laws.from_function(lambda e: 20 * e / 0.002 * (2 - e / 0.002), eps_cu=0.0038)
    section = rectangle(400, 600, law, [Bars(3000, 560, STEEL)])
    r = 3 - np.sqrt(3)
    x = 350 * 3000 / (20 * 400 * (r - r**2 / 3))
    expected = 350 * 3000 * (560 - x * (4 - r) / (12 - 4 * r))
    assert_allclose(peak(section).M, expected)
    assert moment_curvature(section).M[-1] < expected
    state = under_load(section, 0, expected * np.array([1 - 1e-6, 1 + 1e-6]))
    assert list(state.feasible) == [True, False] and state.strain(0)[0] < r * 0.002


def test_the_curve_goes_on_after_the_cover_spalls():
    curve = moment_curvature(CONFINED, 4e6)
    assert curve.feasible.all() and curve.governs[-1] == "concrete"
    assert_allclose(curve.strain(30)[-1], 0.02)
    assert_allclose(curve.strain(0)[curve.M.argmax()], 0.0035)
    assert curve.M[-1] < curve.M.max()


def test_a_softening_column_may_lose_its_axial_force_before_any_limit_strain():
    curve = moment_curvature(CONFINED, 7.2e6)
    assert curve.feasible.all() and curve.governs[-1] == ""
    kappa = curve.kappa[-1]
    every_plane = np.linspace(0, 0.02 - 270 * kappa, 20_001)
    assert_allclose(CONFINED.forces(every_plane, kappa)[0].max(), 7.2e6)


def test_shells_of_any_thickness():
    t = np.array([0, 30, 100, 200, 500])
    section = rectangle(400, 600, CONCRETE, BARS, [(t, laws.bilinear_concrete(8))])
    core = np.maximum(400 - 2 * t, 0) * (600 - 2 * t)
    displaced = np.where(t < 40, 19.5, 8)
    assert_allclose(axial_range(section)[1], 19.5 * core + 8 * (240_000 - core) + 2 * A * (350 - displaced))


def test_cases_in_one_call_equal_cases_one_by_one():
    def build(h, R_b):
        concrete = laws.with_tension(laws.parabola_rectangle(R_b), 1.5, 30_000)
        return tee(250, h, 700, 90, concrete, [Bars(400, 40, STEEL), Bars(A, h - 50, STEEL)])

    h, R_b = np.array([[400.0], [700.0]]), np.array([15.0, 25.0, 35.0])
    for solve in ultimate, cracking, peak, moment_curvature, interaction, lambda s: under_load(s, 1e5, 9e7):
        assert_allclose(solve(build(h, R_b)).M[..., 1, 2], solve(build(700, 35)).M, atol=10)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: rectangle(-400, 600, CONCRETE), "b = -400"),
        (lambda: rectangle(400, [600, 500], CONCRETE, BARS), "depth = 560"),
        (lambda: rectangle(4, 600, CONCRETE, BARS), "area = 2945"),
        (lambda: rectangle([1, 2], [1, 2, 3], CONCRETE), "shapes"),
        (lambda: tee(400, 600, 300, 100, CONCRETE), "b_f = 300"),
        (lambda: tee(400, 600, 800, 700, CONCRETE), "h_f = 700"),
        (lambda: Section([Zone(400, 50, 600, CONCRETE)]), "top = 50"),
        (lambda: ultimate(COLUMN, np.nan), "N = nan"),
        (lambda: ultimate(COLUMN, 0, sign=0), "sign = 0"),
    ],
)
def test_impossible_input_is_named(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_a_failure_to_converge_raises(monkeypatch):
    with pytest.raises(ConvergenceError):
        roots.first_crossing(lambda x: np.where(x > 0.3, 1.0, -1.0), np.array([0.0, 1.0]), 1e-9)
    monkeypatch.setattr(bracketing, "MAX_ITERATIONS", 1)
    with pytest.raises(ConvergenceError):
        ultimate(COLUMN, 3e6)


@st.composite
def sections(draw, concretes):
    h, b = draw(st.integers(200, 1200)), draw(st.integers(150, 500))
    bar = draw(st.sampled_from([STEEL, laws.elastic_plastic(500, eps_u=np.inf), laws.linear_brittle(900, 50_000)]))
    top, bottom = draw(st.integers(0, 20)), draw(st.integers(1, 30))
    bars = [Bars(top * b * h / 1000, 35, bar), Bars(bottom * b * h / 1000, h - 45, bar)]
    return tee(b, h, b * draw(st.integers(1, 4)), h / 6, draw(st.sampled_from(concretes)), bars)


@quick
@given(sections([CONCRETE, laws.parabola_rectangle(40, n=1.6)]))
def test_loads_inside_the_diagram_are_carried_and_those_outside_are_not(section):
    low, high = axial_range(section)
    N = low + (high - low) * np.linspace(0.01, 0.99, 9)
    M = ultimate(section, N, -1).M
    M = M + (ultimate(section, N).M - M) * np.array([[-0.001], [0.001], [0.5], [0.999], [1.001]])
    state = under_load(section, N, M)
    assert state.feasible[1:-1].all() and not state.feasible[[0, -1]].any()
    assert_allclose(state.M[1:-1], M[1:-1], atol=1e-8 * high * section.h)


@quick
@given(sections([CRACKING, CORE, laws.with_tension(CORE, 2, 30_000, 0.00015)]))
def test_softening_sections_stay_in_equilibrium_and_within_their_limits(section):
    N = np.array([-1.0, -0.3, 0, 3, 12]) * section.area
    curve = moment_curvature(section, N, points=20)
    ok = curve.feasible
    assert ok[:, 2:].all()
    assert (curve.residual[ok] < 1e-9).all()
    assert (curve.strain(0)[ok] <= section.zones[0].law.eps_cu + 1e-12).all()
    assert under_load(section, N, np.where(ok, curve.M, 0)[[1, 2, 3, 9]]).feasible[:, 2:].all()


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wholly_compressed_section_fails_at_the_strain_of_each_code(sign):
    """SP 63.13330, 8.1.30, and EN 1992-1-1, figure 6.1, where the strain at 3/7 of the depth is 0.002."""
    steel = laws.elastic_plastic(435)
    column = rectangle(400, 600, laws.bilinear_concrete(20), [Bars(1500, 50, steel), Bars(1500, 550, steel)])
    forces = [5.0e6, 5.5e6, 5.9e6]
    by_sp63 = ultimate(column, forces, sign, WhollyCompressed())
    least, most = np.sort([by_sp63.strain(0), by_sp63.strain(600)], axis=0)
    assert (least > 0).all() and most == pytest.approx(0.0035 - 0.0015 * least / most)
    by_ec2 = ultimate(column, forces, sign, WhollyCompressed(pivot=True))
    assert by_ec2.strain(300 - sign * 600 / 14) == pytest.approx([0.002] * 3)
    assert ultimate(column, 2e6, sign, WhollyCompressed()).M == pytest.approx(ultimate(column, 2e6, sign).M)
    assert axial_range(column, WhollyCompressed())[1] == pytest.approx(20 * (400 * 600 - 3000) + 400 * 3000)
