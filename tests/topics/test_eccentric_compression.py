"""Expected values: the paper's equations worked separately, equilibrium, and concreteproperties' capacities."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import rcwidgets as rc

design, capacity, service = map(
    rc.calculator, ("eccentric-compression", "eccentric-capacity", "eccentric-service-stress")
)
# By hand: h_0 = 450, z_s = 400, c = 3/7, ξ_kR = 0.64, R_b·b·h² = 1500 kN·m.
CASE = {"b": 300, "h": 500, "a": 50, "R_b": 20, "omega": 0.75}
STEEL = CASE | {"R_s": 400}
REGIMES = [
    (600, 400, "tension bars yield"),
    (1110, 230, "tension bars stay elastic"),
    (1500, 400, "bars on both faces"),
    (2200, 120, "no tension bars"),
    (3600, 20, "wholly compressed"),
]


def edge_factor(N, e_0):
    return max(1 + 0.43 * (1 - N * (e_0 + 200) / 1000 * 7 / 3 / 1500), 1)


def test_tension_bars_by_hand():
    result = design(**STEEL, N=600, e_0=400)
    k_u, x = 1 + 0.43 * 0.44, result["x_k"]
    assert result["k_u"] == pytest.approx(k_u)
    assert 0.75 * k_u * 6000 * x * (450 - 3 * x / 7) == pytest.approx(360e6)
    assert result["A_s"] == pytest.approx((0.75 * k_u * 6000 * x - 600e3) / 400)
    assert (result["xi_kR"], result["sigma_s"]) == pytest.approx((0.64, 400))
    assert result["e_00"] == pytest.approx(250 - 450 * 3 / 7)
    rectangle = result["x_rect"]
    assert 6000 * rectangle * (450 - rectangle / 2) == pytest.approx(360e6)
    assert result["N_s_rect"] == pytest.approx(6 * rectangle - 600)
    assert result["e_0R"] == pytest.approx(4.01 * 450)
    assert result["e_0R16"] == pytest.approx(1.332 * 450)
    assert result["xi_17"] == pytest.approx(0.555 + 0.119 * 8 / 9)


@pytest.mark.parametrize(("N", "e_0", "regime"), REGIMES)
def test_each_regime_is_named_and_in_equilibrium_with_the_integrated_block(N, e_0, regime):
    result = design(**STEEL, N=N, e_0=e_0)
    assert [text for met, text in result.verdicts if met and "Regime" in text] == [f"Regime: {regime}."]
    x, omega, k_u = result["x"], 0.75, edge_factor(N, e_0)
    far = -400 * min((1 - x / 450) / 0.36, 1)
    if regime == "wholly compressed":
        e_00 = 250 - 1350 / 7 + (1 - 2025 * k_u / N) * (1350 / 7 - 50)
        x, omega, k_u, far = 500, 1 - 0.25 * e_0 / e_00, 1, 400 * (1 - e_0 / e_00)

    def stress(y):
        return 6000 * k_u * (1 - y / x) ** (1 / omega - 1)

    near, far = 400 * result["A_sc"], far * result["A_s"]
    assert quad(stress, 0, x)[0] + near + far == pytest.approx(1000 * N)
    assert quad(lambda y: stress(y) * (250 - y), 0, x)[0] + 200 * (near - far) == pytest.approx(1000 * N * e_0)
    assert result["A_tot"] == result["A_s"] + result["A_sc"]
    assert regime != "bars on both faces" or x == pytest.approx(288)
    checked = capacity(**STEEL, e_0=e_0, A_s=result["A_s"], A_sc=result["A_sc"])
    assert checked["N_u"] == pytest.approx(N)
    assert checked["N_b"] + 0.4 * result["A_sc"] - checked["sigma_s"] * result["A_s"] / 1000 == pytest.approx(N)


def test_elastic_far_bars_are_given_with_the_cheaper_design():
    result, N_b = design(**STEEL, N=1110, e_0=230), 4500 * edge_factor(1110, 230) * 288
    near = (1110e3 * 430 - N_b * (450 - 288 * 3 / 7)) / 160_000
    assert (result["A_scR"], result["A_sR"]) == pytest.approx((near, near + (N_b - 1110e3) / 400))
    assert capacity(**STEEL, e_0=230, A_s=result["A_sR"], A_sc=result["A_scR"])["N_u"] == pytest.approx(1110)
    assert "Near bars would save steel" in repr(result)
    assert design().skipped("A_sR") and "save" not in repr(design())


def test_plain_concrete_by_28_and_29():
    result = design(**STEEL, N=1000, e_0=130)
    assert result.branch("A_s") == "plain concrete is enough" and result["A_tot"] == 0
    assert (result["x"], result["N_plain"]) == pytest.approx((280, 1260 * edge_factor(1000, 130)))
    N_u = capacity(**STEEL, e_0=130, A_s=0, A_sc=0)["N_u"]
    assert N_u == pytest.approx(1260 * edge_factor(N_u, 130))


def test_34_with_r_b_and_21():
    result = capacity(**STEEL, e_0=150, A_s=0, A_sc=500)
    k_u, half = edge_factor(result["N_u"], 150), 100 * 7 / 6
    assert result["x"] == pytest.approx(half + math.sqrt(half**2 + 2e5 * 1.75 * 50 / (k_u * 6000 * 0.75**2)))
    idle = capacity(**STEEL, e_0=result["e_00"] + 1e-6, A_s=900, A_sc=500)
    assert (idle["x"], idle["sigma_s"]) == pytest.approx((450, 0), abs=1e-3)
    unreinforced = capacity(**STEEL, A_sc=0)
    assert unreinforced["k_00"] == pytest.approx(1.43 / (1 + 0.43 * 0.81))


def test_a_central_load_gives_the_squash_load():
    result = capacity(**STEEL, e_0=0, A_s=1000, A_sc=1000)
    assert (result["N_u"], result["N_code"], result["N_solver"]) == pytest.approx((3800, 3800, 3760))
    assert result["ratio"] == pytest.approx(380 / 376)
    assert design(**STEEL, N=3800, e_0=0)["A_s"] == pytest.approx(1000)


def test_heavy_near_bars_leave_the_moment_about_them():
    # N is 600 mm outside the near bars. About them act the far bars, and the block whose own moment is greatest.
    result = capacity(**STEEL, e_0=800, A_s=1500, A_sc=3000)
    block = 4500 * edge_factor(result["N_u"], 800) * 50**2 / (4 * 3 / 7)
    assert result["N_u"] == pytest.approx((600e3 * 400 + block) / 600e3)
    assert result["N_code"] == pytest.approx((600e3 * 400 + 6000 * 50**2 / 2) / 600e3)


@pytest.mark.parametrize(("N", "M"), [(500, 400.8), (2000, 598.8), (4000, 367.9)])
def test_the_solver_against_concreteproperties(N, M):
    A = 3 * math.pi * 25**2 / 4
    assert capacity(A_s=A, A_sc=A, e_0=1000 * M / N)["N_solver"] == pytest.approx(N, rel=1e-3)


def test_the_code_by_hand():
    # x = 200 yields the far bars; x = 400 leaves them at 400·(2·(1/9)/(27/55) − 1) MPa, since ξ_R = 28/55.
    for x, far in ((200, 400), (400, 400 * (110 / 243 - 1))):
        N = 6000 * x + 400 * 500 - far * 1000
        e = (6000 * x * (450 - x / 2) + 400 * 500 * 400) / N
        assert capacity(**STEEL, e_0=e - 200, A_s=1000, A_sc=500)["N_code"] == pytest.approx(N / 1000)


@given(st.floats(100, 4000), st.floats(0, 600), st.floats(0.55, 0.95))
def test_the_designed_steel_carries_the_force(N, e_0, omega):
    needs = design(**STEEL | {"omega": omega}, N=N, e_0=e_0)
    if needs["A_tot"] < 20000 and (needs["A_s"] > 0 or e_0 < 240):
        N_u = capacity(**STEEL | {"omega": omega}, e_0=e_0, A_s=needs["A_s"], A_sc=needs["A_sc"])["N_u"]
        assert N_u >= N * (0.93 if "does not join" in " ".join(needs.warnings) else 1 - 1e-6)


def test_service_stress_by_hand():
    inputs = CASE | {"e_0": 1250 / 3, "R_bt_ser": 2, "N_p": 675, "A_s": 1000}
    result = service(**inputs, N=315)
    assert (result["N_crc"], result["omega_2"]) == pytest.approx((75, 0.6))
    x, N_b = result["x_k"], 315e3 + 1000 * result["sigma_s"]
    assert 0.6 * edge_factor(315, 1250 / 3) * 6000 * x == pytest.approx(N_b)
    assert N_b * (450 - 0.375 * x) == pytest.approx(315e3 * 1850 / 3)
    assert service(**inputs, N=60).skipped("omega_2") == "no cracks"
    assert "Not enough capacity" in repr(service(**inputs | {"N_p": 2000}, N=2000))


def test_a_class_sets_the_fullness_too():
    result = design(concrete="B25", steel="A400 (SP 52-101)")
    assert (result["R_b"], result["omega"], result["R_s"]) == (14.5, 0.734, 355)


def test_a_strength_in_the_wrong_unit_is_noticed():
    assert "check its unit" in service(R_bt_ser=19.5).warnings[0]
    assert "check its unit" in design(R_b=0.0195).warnings[-1]


def test_impossible_sections_are_refused():
    with pytest.raises(rc.InputError, match="quarter of the depth"):
        design(a=200)
    with pytest.raises(rc.InputError, match="Without far bars"):
        capacity(A_s=0, e_0=400)
    assert np.isfinite(design(N=7000, e_0=900)["A_tot"]) and "Not enough capacity" in repr(design(N=7000, e_0=900))


def test_regimes_are_numbered():
    N, e_0, _ = zip(*REGIMES, (1000, 130, "plain"), strict=True)
    assert list(design(**STEEL, N=N, e_0=e_0)["regime"]) == [3, 5, 6, 4, 1, 2]
    assert service(**CASE)["c"] == pytest.approx(3 / 7)
