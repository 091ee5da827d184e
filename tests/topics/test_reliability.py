"""Expected values: the thesis's section 5.3, closed forms, and Pystra."""

import math

import pystra
import pytest
from demands import cases, possible
from hypothesis import given, settings
from hypothesis import strategies as st

import rcwidgets as rc

beam, attacked = map(rc.calculator, ("beam-reliability", "attacked-beam-reliability"))
TESTED = {"R_s": "11987.5 kgf/cm²", "R_b": "274.7 kgf/cm²", "F": "396 kgf"}
NAMES = ("R_s", "A_s", "h_0", "b", "R_b", "F", "L")


@pytest.mark.parametrize(("calculator", "new"), [(beam, {}), (attacked, {"t": 0})])
def test_table_5_5(calculator, new):
    result = calculator(**TESTED, **new)
    printed = dict(zip(NAMES, (3452.1, 1438.3, 1529.2, 36.31, 118.03, 2376, 475.2), strict=True))
    assert {name: result.value(f"S_{name}", "kgf·cm") for name in NAMES} == pytest.approx(printed, rel=3e-4)
    assert result.value("Z", "kgf·cm") == pytest.approx(29675.13 - 11880, abs=0.01)
    assert result["beta_fosm"] == pytest.approx((29675.13 - 11880) / math.sqrt(5871191.04 + 16339156.2))


def test_the_design_strengths_before_table_5_6():
    result = beam(**TESTED, v_R_b=0.135)
    strengths = [result.value(name, "kgf/cm²") for name in ("R_bd", "R_sn", "R_sd")]
    assert strengths == pytest.approx([164.52, 9628.36, 5135.13], abs=0.005)


def test_table_5_7_and_the_shortened_lever_arm():
    result = attacked(**TESTED, t="12500 h")
    assert result["a_1"] == pytest.approx(5)
    assert result.value("M_u1", "kgf·cm") == pytest.approx(29675.13 - 11987.5 * 0.2041 * 0.5, abs=0.01)
    assert [result.value(name, "kgf·cm") for name in ("S_R_s", "S_a_1")] == pytest.approx([3305.26, -36.7], abs=0.005)


@pytest.mark.parametrize(
    ("calculator", "load", "strengths"),
    [(beam, "normal", "normal"), (beam, "Gumbel", "lognormal"), (attacked, "lognormal", "normal")],
)
def test_form_against_pystra(calculator, load, strengths):
    def margin(R_s, A_s, h_0, b, R_b, F, L, a_1=0):
        return R_s * A_s * (h_0 - a_1 - 0.5 * R_s * A_s / (R_b * b)) - F * L / 3

    result, model = calculator(load=load, strengths=strengths), pystra.StochasticModel()
    for name in (*NAMES, "a_1") if calculator is attacked else NAMES:
        kind = getattr(pystra, {"F": load, "R_s": strengths, "R_b": strengths}.get(name, "normal").title())
        model.addVariable(kind(name, result.base(name), result[f"v_{name}"] * result.base(name)))
    peer = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(margin))
    peer.run()
    assert result["beta_form"] == pytest.approx(peer.getBeta(), abs=0.001)
    assert result["P_f"] == pytest.approx(peer.getFailure(), rel=0.005)


@given(st.floats(0.5, 12), st.floats(0.02, 0.3), st.floats(0.02, 0.3))
def test_form_is_linearisation_where_the_margin_is_a_plane(F, v_F, v_h_0):
    result = beam(F=F, **{f"v_{name}": 0 for name in NAMES} | {"v_F": v_F, "v_h_0": v_h_0})
    assert result["beta_form"] == pytest.approx(result["beta_fosm"], abs=1e-6)


def test_weak_concrete_is_found_as_a_second_way_to_fail():
    result = beam(v_R_b=0.3)
    force = result.base("R_s") * result["A_s"]
    weakest = force / (120 * 2 * (125 - result.base("M") / force))
    assert result["beta_form"] == pytest.approx((1 - weakest / result["R_b"]) / 0.3, abs=0.01)


@pytest.mark.parametrize("calculator", [beam, attacked])
@pytest.mark.parametrize(("beta_n", "v_F"), [(3.8, 0.2), (2.5, 0.1), (5, 0.3)])
def test_the_allowable_load_gives_the_target(calculator, beta_n, v_F):
    allowed = calculator(beta_n=beta_n, v_F=v_F)["F_n"]
    assert calculator(F=allowed, v_F=v_F)["beta_fosm"] == pytest.approx(beta_n)


def test_what_cannot_be_done_is_said():
    assert "scatters too much" in beam(v_R_s=0.3).skipped("F_n")
    assert beam(F=12)["beta_form"] < 0 and "Not reliable enough" in repr(beam(F=12))
    assert "180 days" in attacked(t=20).warnings[0]
    for calculator, inputs, words in (
        (beam, {f"v_{name}": 0 for name in NAMES}, "do not scatter"),
        (beam, {"A_s": 400}, "reaches the bars"),
        (attacked, {"k": 0.4, "t": 100}, "pushed the compressed zone"),
    ):
        with pytest.raises(rc.InputError, match=words):
            calculator(**inputs)


def test_glass_fibre_bars_that_would_crush_the_concrete_are_warned_of():
    # At balance the strains 0.0035 and R_s / E share the depth, and the block is 0.8 of the compressed part.
    balanced = 0.8 * 125 * 0.0035 / (0.0035 + 1000 / 50000) * 30 * 120 / 1000
    assert not beam(R_s=1000, R_b=30, A_s=0.99 * balanced).warnings
    assert "crushes before bars" in beam(R_s=1000, R_b=30, A_s=1.01 * balanced).warnings[0]
    assert not beam(R_s=400, A_s=400, E_s=200000).warnings


def test_a_time_beyond_the_tests_is_called_an_extrapolation():
    assert "extrapolation" in repr(attacked(t="181 day")) and "extrapolation" not in repr(attacked(t="179 day"))


def test_the_thesis_beam_under_the_public_names_and_units():
    result = beam(R_s=1175.57, A_s=20.41, h_0=125, b=120, R_b=26.939, F=3.8834, L=900)
    assert 3.77 <= result["beta_fosm"] < 3.78 and result["beta_form"] == pytest.approx(3.975, abs=0.0005)


def test_crushing_under_bars_of_any_strength_against_plane_sections_and_pystra():
    def crushing(A_s, h_0, b, R_b, F, L):
        # R_b·b·x = A_s·E·0.0035·(0.8·h_0 − x)/x, as a quadratic in x.
        pull = 175 * A_s
        x = (-pull + (pull**2 + 3.2 * R_b * b * pull * h_0) ** 0.5) / (2 * R_b * b)
        return R_b * b * x * (h_0 - x / 2) - F * L / 3

    result, model = beam(A_s=80, R_s=690, R_b=15, F=6), pystra.StochasticModel()
    for name in NAMES[1:]:
        model.addVariable(pystra.Normal(name, result.base(name), result[f"v_{name}"] * result.base(name)))
    peer = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(crushing))
    peer.run()
    assert result.base("R_u") == pytest.approx(crushing(80, 125, 120, 15, 0, 0))
    assert result["beta_crush"] == pytest.approx(peer.getBeta(), abs=0.002)
    assert "crushes before" in result.warnings[0] and "more likely to crush" in result.warnings[1]


def test_a_beam_that_would_crush_too_often_is_not_called_reliable():
    result = beam(A_s=80, R_s=690, R_b=15, F=8)
    assert result["beta_crush"] < 3.8 < result["beta_form"] and "Reliable enough" not in repr(result)


def test_the_limits_that_bite_are_warned_of():
    for result, words in (
        (beam(load="Gumbel"), "Linearisation is unsafe"),
        (beam(v_R_b=0.3), "choose lognormal"),
        (beam(v_R_s=0.2), "only for v_R_s up to 0.15"),
        (beam(A_s=30, F=5.5), "bending only"),
        (attacked(k=0.4), "Only the top face"),
    ):
        assert words in " ".join(result.warnings)


@pytest.mark.parametrize("calculator", [beam, attacked])
@settings(max_examples=15)
@given(data=st.data())
def test_more_depth_or_concrete_and_less_load_never_lower_the_index(calculator, data):
    result = possible(calculator, data.draw(cases(calculator)))
    assert (result.value("R_u") < result["M_u1" if calculator is attacked else "R"] * (1 - 1e-9)) == any(
        "crushes before" in text for text in result.warnings
    )
    for name, change in (("h_0", 1.2), ("R_b", 1.2), ("F", 0.8)):
        assert not result.vary("beta_form", **{name: change * result[name]})["beta_form"] < result["beta_form"] - 1e-4


@pytest.mark.parametrize("load", ["normal", "Gumbel"])
def test_an_allowable_load_that_misses_the_target_is_said_to(load):
    light = beam(F=1, load=load)
    loaded = beam(F=light["F_n"], load=load)
    assert light["beta_allowed"] == pytest.approx(loaded["beta_form"])
    assert ("does not confirm" in repr(light)) == (loaded["beta_form"] < 3.8) == (load == "Gumbel")
