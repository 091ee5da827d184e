"""Verification of the smeared-crack solver. Expected values are closed forms, statics, or the section solver."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from structuralcodes.codes import ec2_2004, mc2010

from rcwidgets.core.errors import InputError
from rcwidgets.mechanics import laws, section
from rcwidgets.mechanics.section_capacity import ultimate
from rcwidgets.mechanics.smeared import equilibrium
from rcwidgets.mechanics.smeared.assembly import Model
from rcwidgets.mechanics.smeared.beam import Beam, Layer
from rcwidgets.mechanics.smeared.failure import Failure
from rcwidgets.mechanics.smeared.material import Bar, Concrete
from rcwidgets.mechanics.smeared.mesh import Mesh, half_of
from rcwidgets.mechanics.smeared.stepping import load_to_failure
from rcwidgets.tools.progress import finished


def concrete_of(R_b):
    G_f = mc2010.Gf(R_b - 8) / 1000
    return Concrete(R_b, ec2_2004.fctm(R_b - 8), ec2_2004.Ecm(R_b), G_f, 250 * G_f)


CONCRETE = concrete_of(35)
STEEL = Bar(500)
GLASS = Bar(800, 45_000, brittle=True)


def beam(ratio=0.012, bar=STEEL, rho_w=0.005, c=1400, L=3600, concrete=CONCRETE):
    return Beam(200, 400, L, c, concrete, (Layer(ratio * 200 * 350, 350, bar),), rho_w, STEEL)


@cache
def solved(rows=8, **changes):
    return finished(load_to_failure(beam(**changes), rows))


def linear_field(mesh, eps_x, eps_y, gamma, turn=0.0):
    x, y = np.meshgrid(mesh.x, mesh.y, indexing="ij")
    return np.stack([eps_x * x + (gamma / 2 - turn) * y, eps_y * y + (gamma / 2 + turn) * x], axis=-1).ravel()


def dense(band):
    size = band.shape[1]
    lower = sum(np.diag(band[k, : size - k], -k) for k in range(min(len(band), size)))
    return lower + np.tril(lower, -1).T


@pytest.mark.parametrize("R_b", [20, 38, 58, 78])
def test_the_strain_at_the_peak_is_that_of_structuralcodes(R_b):
    assert concrete_of(R_b).eps_0 == pytest.approx(ec2_2004.eps_c1(R_b))


def test_patch_of_elements_carries_a_uniform_stress_exactly():
    mesh = Mesh(0, 350, 400, 5, 4)
    model = Model(beam(ratio=0, rho_w=0), mesh)
    state = model.state(linear_field(mesh, 2e-5, -7e-5, 5e-5, turn=1e-3), model.new_history())
    expected = CONCRETE.E * np.array([2e-5, -7e-5, 5e-5 / 2])  # Hooke's law with no lateral strain
    stresses = state.concrete.stress().reshape(3, -1).transpose()
    assert stresses == pytest.approx(np.tile(expected, (80, 1)))
    forces = state.forces.reshape(6, 5, 2)
    assert forces[1:-1, 1:-1] == pytest.approx(0, abs=1e-6)
    assert forces[-1, 2] == pytest.approx(200 * mesh.dy * expected[[0, 2]])


@given(st.floats(-3e-3, 1e-2), st.floats(-3e-3, 1e-2), st.floats(-1e-2, 1e-2))
def test_the_secant_stiffness_times_the_displacements_gives_the_forces(eps_x, eps_y, gamma):
    mesh = Mesh(-100, 200, 400, 3, 4)
    model = Model(beam(bar=GLASS, rho_w=0), mesh)
    u = linear_field(mesh, eps_x, eps_y, gamma)
    u[model.held] = 0
    state = model.state(u, model.new_history())
    free = np.setdiff1d(np.arange(mesh.size), model.held)
    assert (dense(model.stiffness(state)) @ u)[free] == pytest.approx(state.forces[free], rel=1e-6, abs=1e-2)


@pytest.mark.parametrize("c", [1200, 2400])
def test_the_elastic_beam_deflects_as_timoshenko_says(c):
    plain = beam(ratio=1e-9, rho_w=0, c=c, L=4800)
    model = Model(plain, half_of(plain, 16))
    u = equilibrium.Secant(model, model.state(np.zeros(model.mesh.size), model.new_history())).shape
    bending = c * (3 * 4800**2 - 4 * c**2) / (48 * CONCRETE.E * 200 * 400**3 / 12)
    shear = c / 2 / (5 / 6 * CONCRETE.E / 2 * 200 * 400)
    assert model.deflection(u) == pytest.approx(bending + shear, rel=0.004)
    assert shear > 0.01 * bending


def work_on_one_element(concrete, size, strains):
    """Per unit area of the crack, from the nodal forces of one element that is pulled or pushed along x."""
    mesh = Mesh(0, size, 400, 1, 1)
    model = Model(beam(ratio=0, rho_w=0, concrete=concrete), mesh)
    history = model.new_history()
    pulls = []
    for strain in strains:
        state = model.state(linear_field(mesh, strain, 0, 0), history)
        history = model.history_after(state)
        pulls.append(state.forces[2 * mesh.nodes[-1]].sum())
    return np.trapezoid(pulls, strains * size) / (200 * 400)


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("size", [5, 40, 300])
def test_one_element_uses_up_the_fracture_energy_at_any_size(size, plain):
    concrete = replace(CONCRETE, plain=plain)
    last = 7 * concrete.G_f / (concrete.R_bt * size)
    strains = np.append(0, np.geomspace(concrete.eps_cr, last, 150))
    assert work_on_one_element(concrete, size, strains) == pytest.approx(concrete.G_f, rel=0.005)


@pytest.mark.parametrize("size", [10, 100])
def test_one_element_uses_up_the_crushing_energy_past_its_peak(size):
    strains = -np.linspace(CONCRETE.eps_0, CONCRETE.eps_0 + 1.5 * CONCRETE.G_c / (size * 35), 60)
    assert work_on_one_element(CONCRETE, size, strains) == pytest.approx(CONCRETE.G_c, rel=0.002)


def test_a_cracked_point_unloads_to_the_origin_and_closes():
    mesh = Mesh(0, 50, 400, 1, 1)
    model = Model(beam(ratio=0, rho_w=0), mesh)
    opened = model.state(linear_field(mesh, 1e-3, 0, 0), model.new_history())
    history = model.history_after(opened)
    assert model.state(opened.u / 2, history).forces == pytest.approx(opened.forces / 2)
    closed = model.state(linear_field(mesh, -1e-4, 0, 0), history)
    assert closed.concrete.sigma_2 == pytest.approx(-1e-4 * CONCRETE.E)


def test_every_cut_of_a_cracked_beam_carries_the_shear_and_moment_of_statics(monkeypatch):
    monkeypatch.setattr(equilibrium, "TOLERANCE", 1e-6)
    cracked = beam()
    model = Model(cracked, half_of(cracked, 6))
    mesh, history = model.mesh, model.new_history()
    shape = equilibrium.Secant(model, model.state(np.zeros(mesh.size), history)).shape
    found = finished(equilibrium.balance(model, shape * 250e3, history))
    assert found.converged
    assert found.state.concrete.eps_1.max() > 10 * CONCRETE.eps_cr
    forces = found.state.forces.reshape(*mesh.nodes.shape, 2)
    shear = np.cumsum(forces[..., 1].sum(axis=1))
    assert shear[(mesh.x > 150) & (mesh.x < 1250)] == pytest.approx(found.F / 2, rel=1e-4)
    assert shear[-1] == pytest.approx(0, abs=1e-6 * found.F)
    # The reactions on the plane of symmetry are a pure couple.
    assert forces[-1, :, 0].sum() == pytest.approx(0, abs=1e-4 * found.F)
    assert -forces[-1, :, 0] @ mesh.y == pytest.approx(found.F / 2 * 1400, rel=1e-4)


@pytest.mark.parametrize(
    ("ratio", "bar", "failure", "yielded"),
    [
        (0.012, STEEL, Failure.CONCRETE_CRUSHES, True),
        (0.045, STEEL, Failure.CONCRETE_CRUSHES, False),
        (0.015, GLASS, Failure.CONCRETE_CRUSHES, False),
        (0.003, GLASS, Failure.BARS_RUPTURE, False),
    ],
)
def test_pure_bending_agrees_with_the_section_solver(ratio, bar, failure, yielded):
    law = laws.linear_brittle(bar.R, bar.E) if bar.brittle else laws.elastic_plastic(bar.R)
    cut = section.rectangle(200, 400, laws.parabola_rectangle(35), [section.Bars(ratio * 200 * 350, 350, law)])
    # With 4.5 % of steel and c = 1400, shear helps to crush the concrete beside the load, 7 % below pure bending.
    c = 2400 if ratio > 0.04 else 1400
    run = solved(ratio=ratio, bar=bar, rho_w=0.008, c=c, L=2 * c + 800)
    # The steel here hardens by up to 5 %, and the section's does not.
    assert run.F_u / 2 * c == pytest.approx(float(ultimate(cut).M), rel=0.05)
    assert (run.failure, run.bars_yielded) == (failure, yielded)


def test_light_steel_ends_by_stretching_and_first_cracks_as_an_elastic_section():
    run = solved(ratio=0.004, rows=6)
    assert run.failure is Failure.BARS_YIELD
    bars = 280 * STEEL.E / CONCRETE.E
    y = (80_000 * 200 + bars * 50) / (80_000 + bars)
    inertia = 200 * 400**3 / 12 + 80_000 * (200 - y) ** 2 + bars * (y - 50) ** 2
    assert run.F_crc / 2 * 1400 == pytest.approx(CONCRETE.R_bt * inertia / y, rel=0.03)


@pytest.mark.parametrize(("ratio", "c", "rho_w"), [(0.012, 1050, 0), (0.025, 1400, 0), (0.03, 1050, 0.0015)])
def test_shear_failure_is_near_the_mean_formula_of_zsutty(ratio, c, rho_w):
    run = solved(ratio=ratio, c=c, L=2 * c + 400, rho_w=rho_w, rows=10)
    stress = 2.17 * (35 * ratio * 350 / c) ** (1 / 3) + rho_w * 500
    assert run.failure is Failure.DIAGONAL_CRACK
    # The formula itself scatters by about 10 % round the tests.
    assert run.F_u / 2 == pytest.approx(stress * 200 * 350, rel=0.2)


def test_a_trace_of_stirrups_changes_little():
    bare, trace = (solved(ratio=0.02, c=1050, L=2100, rho_w=rho_w) for rho_w in (0, 1e-6))
    assert trace.F_u == pytest.approx(bare.F_u, rel=0.02)


def test_a_step_that_did_not_converge_is_marked_and_never_the_answer(monkeypatch):
    monkeypatch.setattr(equilibrium, "MOST_ITERATIONS", 3)
    run = finished(load_to_failure(beam(rho_w=0, ratio=0.02), 6))
    assert run.unconverged
    assert all(frame.converged == (frame.residual <= 0.01) for frame in run.frames)
    assert run.frames[run.peak].converged
    assert run.F_u in [frame.F for frame in run.frames if frame.converged]


def test_a_mesh_past_the_limit_is_refused():
    with pytest.raises(InputError, match="at most 12000 elements"):
        finished(load_to_failure(beam(), 10**6))
