"""The paper prints no numbers. Expected values are closed forms, SciPy's integrators, and sums over fine cells."""

import math

import numpy as np
import pytest
from demands import along, cases, never_falls, possible
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

import rcwidgets as rc
from rcwidgets.topics.sulfate_attack import member
from rcwidgets.topics.sulfate_attack.column import member_of

front, column = map(rc.calculator, ("sulfate-front", "sulfate-beam-column"))
BARS = 4 * 100 * math.pi


def cubic(strain, modulus, strength):
    return modulus * strain - 4 * modulus**3 / (27 * strength**2) * strain**3


def profile(x, t, alpha):
    xi = x / (12 * math.sqrt(t))
    return 5 * (1 - alpha * xi + (alpha - 1) * xi**2) * (xi < 1)


@pytest.mark.parametrize("alpha", [1, 1.4, 2])
def test_the_front_and_the_reaction_against_quadrature(alpha):
    result = front(t=25, x=18, alpha=alpha)
    mu = 1 - math.exp(-0.05 * quad(lambda t: profile(18, t, alpha), 2.25, 25)[0])
    assert [result[name] for name in ("L", "C", "mu", "psi")] == pytest.approx(
        [60, profile(18, 25, alpha), mu, 1 - 0.8 * mu]
    )
    ahead = front(t=1, x=18, alpha=alpha)
    assert [ahead[name] for name in ("xi", "C", "mu", "psi")] == [1, 0, 0, 1]


@pytest.mark.parametrize("calculator", [front, column])
def test_rust_starts_when_the_threshold_reaches_the_bars(calculator):
    start = brentq(lambda t: profile(40, t, 1.5) - 0.5, 1, 100)
    result, delta = calculator(t=60, alpha=1.5), 0.1 * (60 - start) ** 0.9
    assert (result["t_inc"], result["L"], result["rate"]) == pytest.approx((start, 12 * math.sqrt(60), 0.25))
    assert (result["delta"], result["A_bar"]) == pytest.approx((delta, math.pi * (10 - delta) ** 2))
    assert calculator(t=10, alpha=1.5)["delta"] == 0


def test_rust_that_never_starts_and_rust_that_takes_everything():
    assert "too little sulfate" in front(C_0=0.5).skipped("t_inc") and front(C_0=0.5, t=100)["delta"] == 0
    gone = front(t=100, delta_1=0.4)
    assert gone["A_bar"] == 0 and "rusted away" in gone.warnings[0]


def test_a_central_force_on_new_and_on_wholly_reacted_concrete():
    steel = BARS * cubic(1.5 * 22 / 32500, 200000, 400)
    result = column(e_0=0, t=100, L_1=1000, g=1, delta_1=0, N=500)
    assert (result.base("N_u0"), result.base("N_u")) == pytest.approx((22 * 90000 + steel, 0.2 * 22 * 90000 + steel))


def test_first_crack_of_a_linear_section():
    # With a huge strength in compression only the tension side is curved, and its block has closed-form integrals.
    result = column(t=0, d=1e-3, R_b=1e5, E_b=1e7, e_0=150, N=50)

    def forces(c):
        top = 1.5 * 1.75 * (300 - c) / c
        push, pull = top * (300 - c) / 2, 5 / 8 * 1.75 * c
        return 300 * (push - pull), 300 * (push * (150 - (300 - c) / 3) + pull * (150 - c + 0.64 * c))

    depth = brentq(lambda c: forces(c)[1] - 150 * forces(c)[0], 10, 200)
    assert result.base("N_u") == pytest.approx(forces(depth)[0], rel=1e-5)


def cell_forces(result, eps_0, kappa):
    """N and M by 1 mm cells, with the damage from the other calculator."""
    b, h = result["b"], result["h"]
    x, y = np.arange(b / 2) + 0.5, np.arange(h) + 0.5 - h / 2
    shared = {name: result[name] for name in front.inputs if name in column.inputs}
    psi = front(**shared, x=np.minimum(x, h / 2 - np.abs(y[:, None])))["psi"]
    strain, y_s = eps_0 + kappa * y, np.array([-1, 1]) * (h / 2 - 40)
    pulled = cubic(strain, 32500, 1.75) if result["limit"] == "first crack" else 0
    concrete = 2 * psi.sum(axis=1) * np.where(strain > 0, cubic(strain, 32500, 22), pulled)
    steel = 2 * result["A_bar"] * cubic(eps_0 + kappa * y_s, 200000, 400)
    return concrete.sum() + steel.sum(), concrete @ y + steel @ y_s


@settings(max_examples=5, phases=[Phase.generate])  # Shrinking a failure would solve hundreds of sections.
@given(
    st.floats(0, 100), st.integers(10, 300), st.sampled_from(["first crack", "bars yield"]), st.sampled_from([200, 400])
)
def test_equilibrium_against_a_sum_over_cells(t, e_0, limit, b):
    case = {"t": t, "e_0": e_0, "limit": limit, "b": b}
    result = column(**case, N=0.95 * column(**case)["N_u"])
    N, M = cell_forces(result, result["eps_0"], result["kappa"])
    assert pytest.approx((result.base("N"), result.base("M")), rel=0.015) == (N, M)
    assert result["sigma_s"] == pytest.approx(cubic(result["eps_0"] - 110 * result["kappa"], 200000, 400))


def test_the_capacity_converges_with_the_square_of_the_shells():
    case = column()
    coarse, used, fine = (
        member.limit_state(member.section_at(member_of(case), case.base("t"), shells), 40).N for shells in (4, 8, 64)
    )
    assert abs(used / fine - 1) < 1e-3 and (coarse - fine) / (used - fine) == pytest.approx(4, rel=0.15)
    assert case["B_c"] == pytest.approx(32500 / (3 * (33 / 32500) ** 2))


def test_life_ends_when_the_capacity_meets_the_load():
    life = column()["life"]
    assert column(t=life)["N_u"] == pytest.approx(800)
    assert "can no longer carry" in repr(column(t=life + 1))
    assert column(N=2500)["life"] == 0 and "even when new" in repr(column(N=2500))
    assert "not reached in 100 years" in repr(column(C_0=0)) and column(C_0=0).skipped("life")


def test_the_time_slider_does_not_search_for_the_life_again(monkeypatch):
    column.figure()
    monkeypatch.setattr(member, "_AGES", None)
    assert all(column.figure(t=t).charts for t in (0, 7, 100))


@pytest.mark.parametrize(
    ("inputs", "words"), [({"E_b": 32.5}, "GPa"), ({"E_s": 200}, "GPa"), ({"R_bt": 30}, "below the compressive")]
)
def test_materials_that_cannot_exist_are_refused(inputs, words):
    with pytest.raises(rc.InputError, match=words):
        column(**inputs)


def test_deeper_bars_shorten_the_life_and_the_result_says_why():
    deep, usual = column(a=80), column()
    assert deep["life"] < usual["life"] and "shorter lever arm" in deep.warnings[0]
    # Under a central force the lever arm plays no part, and more cover can only help.
    assert never_falls(column(a=[25, 40, 80], e_0=0)["N_u"])


def test_the_limits_that_bite_are_warned_of():
    for result, words in (
        (front(t=50), "split off the cover"),
        (column(t=60, L_1=20, delta_1=0), "have met"),
        (column(R_b=11), "give E_b too"),
        (column(R_b=40, E_b=38000), "give R_bt too"),
    ):
        assert words in " ".join(result.warnings)


def test_a_capacity_that_recovers_does_not_revive_the_member():
    attack = {"C_0": 15, "L_1": 18.5, "omega": 0.95, "a": 26, "d": 28, "m": 0.4, "b": 200, "h": 410, "e_0": 180}
    result = column(**attack, N=140, t=90)
    assert result["life"] < 90 and result["N_u"] > 140 and "already reached" in " ".join(result.warnings)


@given(cases(front))
def test_the_attack_only_grows_with_time_and_fades_with_depth(inputs):
    result = possible(front, inputs)
    later, deeper = along(result, "t"), along(result, "x")
    assert all(never_falls(values) for values in (later["C"], later["mu"], -later["A_bar"], -deeper["mu"]))
    assert never_falls(along(result, "a")["t_inc"])
    assert 0 <= result["C"] <= result["C_0"] and 1 - result["omega"] <= result["psi"] <= 1


@settings(max_examples=12, phases=[Phase.generate])
@given(cases(column), st.sampled_from(["b", "h", "R_b", "R_bt", "R_s"]))
def test_a_larger_or_stronger_member_carries_no_less(inputs, name):
    result, declared = possible(column, inputs), column.inputs[name]
    assert never_falls(result.vary("N_u", **{name: np.linspace(declared.low, declared.high, 6)})["N_u"], 1e-4)
    assert 0 < result["N_min"] <= result["N_u0"]
