"""`fe-beam` against the tests of Vecchio and Shim (2004) and what mechanics demands; `crack-band` by closed forms."""

import numpy as np
import pytest
from demands import cases, possible
from hypothesis import given, settings
from structuralcodes.codes import ec2_2004, mc2010

import rcwidgets as rc
from rcwidgets.declare import Result
from rcwidgets.mechanics.smeared import equilibrium, stepping
from rcwidgets.parts.frp_tests import frp_tests
from rcwidgets.topics.cracking_beam.solving import run_of
from rcwidgets.topics.cracking_beam.specimens import TESTS, THESIS_BEAMS, frp_beam

beam = rc.calculator("fe-beam")
band = rc.calculator("crack-band")


@pytest.mark.parametrize(
    ("name", "peak", "within", "failure"),
    [
        ("OA1", 332, 0.15, "diagonal crack"),
        ("B1", 434, 0.10, "concrete crushes"),
        ("C3", 265, 0.10, "bars yield, then concrete crushes"),
    ],
)
def test_peak_and_kind_of_failure_of_the_tested_beams(name, peak, within, failure):
    result = beam(**TESTS[name].inputs)
    assert result["F_u"] == pytest.approx(peak, rel=within)
    assert result.branch("F_u") == failure
    assert f"Failure: {failure}." in repr(result)
    assert ("Shear matters too" in repr(result)) == (name == "B1")
    kind = {"OA1": "in shear,", "B1": "in shear and bending", "C3": "in bending"}[name]  # as the testers describe it
    assert kind in result.answer[1] and result["n_lost"] == 0


@pytest.mark.parametrize(("name", "tested", "short_by"), [("OA1", 9.2, 32), ("B1", 22.0, 24), ("C3", 44.3, 14)])
def test_deflections_at_the_peak_fall_short_of_the_tests_as_the_lesson_says(name, tested, short_by):
    assert 100 * (1 - beam(**TESTS[name].inputs)["f_u"] / tested) == pytest.approx(short_by, abs=1.5)


@pytest.mark.parametrize("row", [0, 93, 150])
def test_the_kept_results_of_the_frp_tests_are_those_of_todays_model(row):
    test = frp_tests().iloc[row]
    shears = beam(**frp_beam(test), n=[12, 8])["F_u"] / 2
    assert shears == pytest.approx([test["V_model"], test["V_coarse"]], rel=0.02), "Run benchmarks/frp_shear.py"


def test_what_the_lesson_and_the_warnings_say_of_the_frp_tests():
    tests = frp_tests()
    ratio = (tests["V_model"] / tests["V_test"]).to_numpy()
    assert (len(ratio), np.sum(tests["mode"] == 4), np.sum(abs(ratio - 1) <= 0.25)) == (205, 205, 143)
    assert (ratio.mean(), ratio.std(ddof=1) / ratio.mean()) == pytest.approx((1.02, 0.37), abs=0.005)
    assert np.mean(ratio > 1) > 0.5 and np.sort(ratio)[-2:] == pytest.approx([2.9, 4.3], abs=0.05)
    assert np.mean(tests["V_coarse"] / tests["V_test"]) == pytest.approx(0.91, abs=0.005)
    assert ratio[tests["rho_f"] * tests["E_f"] <= 0.1 * 200].mean() == pytest.approx(2 / 3, abs=0.02)
    low = 1000 * tests["V_model"] / (tests["b"] * tests["d"]) < 0.07 * np.sqrt(tests["f_c"])
    assert (low.sum(), np.sum(ratio[low] < 1)) == (19, 18)


@pytest.mark.parametrize("preset", beam.presets, ids=lambda preset: preset.label)
def test_the_bars_and_the_loads_follow_the_size_of_every_preset(preset):
    before, after = (Result.of(beam, preset.values | change, ["h_0", "c"]) for change in ({}, {"h": 600, "L": 3000}))
    assert after["c"] / 3000 == pytest.approx(before["c"] / before["L"])
    assert 0.8 * 600 < after["h_0"] < 600


def test_the_solve_can_be_run_in_steps_and_stopped(monkeypatch):
    inputs = {"b": 211, "n": 4}  # A beam of its own, because curves are kept.
    stopped = beam.working(**inputs)
    assert [next(stopped) for _ in range(5)][-1] < 0.5
    stopped.close()
    shares = list(beam.working(**inputs))
    assert len(shares) > 30 and shares[0] == 0 and shares == sorted(shares) and 0.8 < shares[-1] < 1
    monkeypatch.setattr(stepping, "load_to_failure", None)
    assert beam(**inputs)["F_u"] == pytest.approx(beam(**inputs)["F_bars"], rel=0.25)
    assert [*beam.working(**inputs), *beam.working(h_0=900), *band.working()] == []


@pytest.mark.parametrize(("name", "within"), [("OA1", 0.15), ("B1", 0.03), ("C3", 0.03)])
def test_the_peak_hardly_moves_from_8_to_16_elements(name, within):
    coarse, fine = beam(**TESTS[name].inputs, n=[8, 16])["F_u"]
    assert fine == pytest.approx(coarse, rel=within)


def test_deeper_beams_without_stirrups_fail_at_a_lower_shear_stress():
    """Minelli, Conforti, Cuenca and Plizzari, Materials and Structures 47, 2014, tables 1, 4 and 5; second-hand."""
    h_0, shear = np.array([440, 940, 1440]), np.array([116, 188, 211])
    bars = {"A_s": [1232, 2513, 3619], "R_s": [506, 555, 518]}
    result = beam(b=250, h=h_0 + 60, h_0=h_0, L=6 * h_0, c=3 * h_0, R_b=38.7, A_sw=0, **bars)
    assert np.all(np.diff(result["F_u"] / h_0) < 0)
    assert result["F_u"] / 2 == pytest.approx(shear, rel=0.3)  # the scatter that the result warns of


@pytest.mark.parametrize(("b", "h", "A_s", "R_s"), [(150, 400, 50, 480), (200, 800, 157, 456)])
def test_a_beam_with_too_few_bars_to_outlast_its_first_crack_fails_in_bending(b, h, A_s, R_s):
    """Like the beams CC1 and DD2 of Bosco, Carpinteri and Debernardi (1990), whose bars yielded."""
    result = beam(b=b, h=h, h_0=0.9 * h, L=6 * h, c=3 * h, A_s=A_s, R_s=R_s, R_b=29.38, A_sw=0)
    assert run_of(result).ended_by.name == "DIAGONAL_CRACK"
    assert result.branch("F_u") == "bars yield"


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"bars": "FRP", "A_s": 150, "A_sw": 0, "L": 7000, "c": 3500, "n": 8}, "tested beams carry more shear"),
        ({"bars": "FRP", "A_s": 150, "A_sw": 0, "L": 7000, "c": 3500, "n": 8}, "no stiffer than 0.1 % of steel"),
        ({"c": 500, "n": 6}, "anchorage may fail first"),
        ({"s": 280, "n": 4}, "a crack can pass between them"),
        ({"laws": "thesis", "n": 4}, "not compared with tests"),
        ({"G_f": 0.035, "n": 8}, "far below the fracture energy"),
        ({"bars": "FRP", "h": 120, "A_s": 300, "L": 8000, "n": 4}, "assumes small deflections"),
        ({"A_sw": 0, "c": 880, "n": 8}, "an arch carries part of the load"),
    ],
)
def test_a_doubtful_answer_says_why(inputs, words):
    assert any(words in text for text in beam(**inputs).warnings)


@pytest.mark.parametrize("R_b", [20, 58, 78])
def test_the_concrete_follows_the_codes_as_structuralcodes_has_them(R_b):
    result = band(R_b=R_b)
    found = result["R_bt"], result["E_b"], 1000 * result["G_f"]
    assert found == pytest.approx((ec2_2004.fctm(R_b - 8), ec2_2004.Ecm(R_b), mc2010.Gf(R_b - 8)))


def test_given_properties_reach_the_solver():
    inputs = {"R_bt": 2, "E_b": 25000, "G_f": 0.1, "bars": "FRP", "R_f": 900, "E_f": 60000, "A_sc": 100, "n": 4}
    result = beam(**inputs)
    member = run_of(result).beam
    concrete, (bottom, top) = member.concrete, member.bars
    assert (concrete.R_bt, concrete.E, concrete.G_f, concrete.G_c) == (2, 25000, 0.1, 25)
    assert (bottom.bar.R, bottom.bar.E, bottom.bar.brittle, top.area, top.depth) == (900, 60000, True, 100, 40)
    assert result["n_e"] == len(run_of(result).mesh.freedoms)


def test_twice_the_width_with_twice_the_bars_carries_twice_the_load():
    narrow, wide = (beam(b=k * 200, A_s=k * 1200, A_sw=0, n=6) for k in (1, 2))
    assert (wide["F_u"], wide["f_u"]) == pytest.approx((2 * narrow["F_u"], narrow["f_u"]), rel=0.01)


def test_the_loading_slider_replays_one_curve(monkeypatch):
    whole = beam(n=6)
    monkeypatch.setattr(stepping, "load_to_failure", None)
    replay = beam(n=6, loading=np.arange(101))
    assert (replay["F"][0], replay["f"][0]) == (0, 0)
    assert np.all(np.diff(replay["f"]) >= 0)
    assert replay["F"].max() == pytest.approx(whole["F_u"], rel=0.01)
    assert beam.figure(n=6, loading=37).charts


def test_a_step_that_did_not_converge_is_marked_and_gives_no_number(monkeypatch):
    monkeypatch.setattr(equilibrium, "MOST_ITERATIONS", 2)
    inputs = {"b": 201, "A_sw": 0, "n": 6}  # A beam of its own, because its spoiled curve is kept.
    replay = beam(**inputs, loading=np.arange(101))
    lost = replay["r"] > 1
    assert lost.any() and np.array_equal(np.isnan(replay["F"]), lost)
    result = beam(**inputs, loading=lost.argmax())
    assert "did not converge" in result.warnings[0] and "did not converge" in result.skipped("F")
    assert "Did not converge" in repr(beam.draw(result))
    assert lost[-1] and "the kind of failure is uncertain" in result.warnings[1]


def test_a_load_that_relies_on_the_tension_of_concrete_warns():
    result = beam(**THESIS_BEAMS["One steel bar"], n=8)
    assert result["F_bars"] == pytest.approx(2 * 400 * 28.3 * (125 - 1.717) / 300 / 1000, rel=1e-4)  # by hand
    assert any("relies on the concrete's tension" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"n": 60}, "the limit is 12000"),
        ({"L": 1e9}, "the limit is 12000"),
        ({"c": 1900}, "do not fit in the span"),
        ({"h_0": 400}, "lower half"),
        ({"G_f": 0.001}, "store more energy"),
        ({"b": np.arange(200, 261)}, "at most 60 beams"),
    ],
)
def test_what_cannot_be_solved_is_refused_before_any_solving(inputs, words, monkeypatch):
    monkeypatch.setattr(stepping, "load_to_failure", None)
    with pytest.raises(rc.InputError, match=words):
        beam(**inputs)


@settings(max_examples=12)
@given(cases(beam, n=4, laws="standard"))
def test_any_beam_fails_between_its_first_crack_and_the_bound_of_plasticity(inputs):
    result = possible(beam, inputs)
    b, h, c, R = (result[name] for name in ("b", "h", "c", "R"))
    # All the bars and all the concrete pull at their strength, about the top face.
    bars = 1.05 * (R * result["A_s"] * result["h_0"] + max(R, result["R_sc"]) * result["A_sc"] * result["a_c"])
    bound = 2 * (bars + result["R_bt"] * b * h**2 / 2) / (c - result["l_p"] / 4)
    assert 0 < result["F_crc"] <= result["F_u"] < bound / 1000
    assert result["f_u"] > 0
    assert result["sigma_s_u"] <= 1.05 * R + 1e-6
    assert ("rupture" if result["bars"] == "steel" else "yield") not in result.branch("F_u")


@given(cases(band))
def test_every_element_uses_up_the_fracture_energy(inputs):
    result = possible(band, inputs)
    assert result["R_bt"] * result["eps_u"] / 2 * result["l_e"] == pytest.approx(result["G_f"])
    assert result["E_t"] * (result["eps_u"] - result["eps_cr"]) == pytest.approx(result["R_bt"])
    assert result["eps_u"] / result["eps_cr"] == pytest.approx(result["l_max"] / result["l_e"])
