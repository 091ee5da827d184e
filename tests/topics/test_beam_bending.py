"""Bending by both codes: against published examples, peer libraries, and what mechanics demands."""

import numpy as np
import pytest
from blueprints.codes.eurocode.nen_en_1992_1_1_c2_2011.chapter_3_materials import formula_3_19_20, formula_3_21_22
from blueprints.codes.eurocode.nen_en_1992_1_1_c2_2011.chapter_9_detailling_and_specific_rules import formula_9_1n
from demands import along, cases, never_falls, possible
from hypothesis import assume, given
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004

import rcwidgets as rc

sp63 = rc.calculator("sp63-bending")
ec2 = rc.calculator("ec2-bending")
BOTH = pytest.mark.parametrize(("beam", "resistance"), [(sp63, "M_u"), (ec2, "M_Rd")], ids=["sp63", "ec2"])


def test_krakovsky_example():
    result = sp63(b=300, h=600, a=40, R_b=7.65, R_s=350, A_s="2Ø25+1Ø18")
    assert (result["x"], result["M_u"]) == pytest.approx((189, 201.9), rel=0.005)


def test_example_6_of_the_manual_to_sp_52_101():
    result = sp63(b=300, h=700, a=70, a_c=30, A_s="6Ø32", A_sc="3Ø12", R_b=11.5, R_s=355)
    assert result["M_u"] == pytest.approx(606.2, rel=0.001)
    assert result["u_xi"] > 1


def test_jrc_example():
    beam = {"f_ck": 25, "f_yk": 500, "b": 250, "h": 400, "d": 372}
    assert ec2(**beam, M=132.9)["A_s_req"] == pytest.approx(947, abs=1)
    assert ec2(**beam, M=89.3, b_f=2611, h_f=180)["A_s_req"] == pytest.approx(556, abs=1)


@pytest.mark.parametrize(("R_s", "xi_R"), [(210, 0.615), (350, 0.533), (435, 0.493)])
def test_the_limit_on_the_block_agrees_with_the_textbooks_table(R_s, xi_R):
    assert sp63(R_s=R_s)["xi_R"] == pytest.approx(xi_R, abs=0.0005)


def test_sp63_t_beam_by_hand():
    # Overhangs 8.5·200·100 = 170 kN at 490 mm; the web takes 700 − 170 = 530 kN.
    result = sp63(b=200, h=600, a=60, b_f=400, h_f=100, R_b=8.5, R_s=350, A_s=2000)
    assert result["x"] == pytest.approx(530_000 / 1700)
    assert result["M_u"] == pytest.approx(83.3 + 1700 * 288 * (540 - 144) / 1e6)


def test_sp63_equal_steel_at_both_faces_by_hand():
    beam = {"b": 300, "h": 600, "a": 50, "a_c": 40, "R_b": 14.5, "R_s": 350}
    assert sp63(**beam, A_s=2000, A_sc=2000)["M_u"] == pytest.approx(350 * 2000 * 510 / 1e6)
    assert sp63(**beam, A_s=435, A_sc=435)["M_u"] == pytest.approx(350 * 435 * (550 - 35 / 2) / 1e6)
    assert sp63(**beam)["A_s_min"] == pytest.approx(165)


def seeded_beams(count):
    random = np.random.default_rng(23)
    for _ in range(count):
        b, d = random.uniform(150, 500), random.uniform(250, 900)
        yield {
            "b": b,
            "d": d,
            "h": d + 50,
            "d_2": random.uniform(30, 70),
            "b_f": b * random.uniform(1, 4),
            "h_f": random.choice([0, random.uniform(40, 150)]),
            "A_s": b * d * random.uniform(0.002, 0.06),
            "A_sc": b * d * random.choice([0, random.uniform(0, 0.02)]),
            "f_ck": random.uniform(12, 90),
            "f_yk": random.uniform(400, 600),
        }


def by_peers(b, d, h, d_2, b_f, h_f, A_s, A_sc, f_ck, f_yk):
    """Plane sections, with every material value from a peer library and moments taken about the top face."""
    lam = formula_3_19_20.Form3Dot19And20EffectivePressureZoneHeight(f_ck)
    stress = formula_3_21_22.Form3Dot21And22EffectiveStrength(f_ck) * ec2_2004.fcd(f_ck, 1, 1.5)
    f_yd = ec2_2004.fyd(f_yk, 1.15)

    def forces(x):
        upper = min(lam * x, h_f)
        concrete = [(stress * b_f * upper, upper / 2), (stress * b * (lam * x - upper), (lam * x + upper) / 2)]
        strain = ec2_2004.eps_cu3(f_ck)
        return concrete + [
            (A * np.clip(2e5 * strain * (1 - y / x), -f_yd, f_yd), y) for A, y in ((A_s, d), (A_sc, d_2))
        ]

    x = brentq(lambda x: sum(force for force, _ in forces(x)), 1e-6, h)
    least = formula_9_1n.Form9Dot1nMinimumTensileReinforcementBeam(ec2_2004.fctm(f_ck), f_yk, b, d)
    return x, -sum(force * y for force, y in forces(x)) / 1e6, least


def test_eurocode_agrees_with_blueprints_and_structuralcodes():
    beams = list(seeded_beams(300))
    result = ec2(**{name: np.array([beam[name] for beam in beams]) for name in beams[0]}, M=10)
    expected = np.array([by_peers(**beam) for beam in beams]).T
    assert np.array([result["x"], result["M_Rd"], result["A_s_min"]]) == pytest.approx(expected, rel=1e-7)
    assert len(set(result.branch("M_Rd"))) == 6


def test_most_steel_is_four_per_cent_of_the_concrete():
    assert ec2(b=300, h=600, b_f=800, h_f=100)["A_s_max"] == pytest.approx(0.04 * 230_000)


def test_sp63_is_near_the_section_solver_while_the_bars_yield_and_below_it_afterwards():
    beam = {"b": 300, "h": 600, "a": 50, "A_sc": 0, "R_b": 17, "R_s": 435, "A_s": np.linspace(300, 5000, 20)}
    result = sp63(**beam)
    share = result["M_u"] / rc.calculator("section-capacity")(**beam, N=0)["M_u"]
    assert share[result["u_xi"] <= 1] == pytest.approx(1, abs=0.015)
    assert all(share[result["u_xi"] > 1.1] < 1)


@BOTH
def test_the_needed_steel_carries_exactly_the_moment(beam, resistance):
    @given(cases(beam))
    def holds(inputs):
        result = possible(beam, inputs)
        assume(result["A_s_req"] > 0)
        built = possible(beam, inputs | {"A_s": result["A_s_req"], "A_sc": result["A_sc_req"]})
        assert built[resistance] >= result["M"] * (1 - 1e-6)
        assert built[resistance] <= result["M"] * (1 + 1e-6)
        assert built.skipped("u_xi") or built["u_xi"] <= 1 + 1e-6

    holds()


@BOTH
def test_more_material_never_weakens_a_beam(beam, resistance):
    @given(cases(beam))
    def holds(inputs):
        result = possible(beam, inputs)
        fixed = {name: result[name] for name in ("A_s", "a_c", "d_2") if name in beam.inputs}
        result = possible(beam, inputs | fixed)
        for name in ("A_s",) if result["A_sc"] else ("A_s", "b_f", "h_f"):
            assert never_falls(along(result, name)[resistance]), name
        assert never_falls(along(result, "M")["A_s_req"])

    holds()


def by_sp63(b, h, a, a_c, b_f, h_f, A_s, A_sc):
    """B25 and A500, by strips of 0.01 mm. The concrete's lever arm is never better than that of compression bars."""
    h_0, deepest = h - a, 0.8 / (1 + 435 / 700) * (h - a)
    depths = np.arange(0.005, deepest, 0.01)
    strips = 14.5 * 0.01 * np.where(depths < h_f, b_f, b)

    def with_bars(area):
        block = np.cumsum(strips) <= 435 * A_s - 400 * area
        return strips[block] @ (h_0 - depths[block]) + 400 * area * (h_0 - a_c)

    return max(with_bars(0), min(with_bars(A_sc), 435 * A_s * (h_0 - a_c))) / 1e6


def test_sp63_agrees_with_strips_in_every_regime():
    names = ("b", "h", "a", "a_c", "b_f", "h_f", "A_s", "A_sc")
    random = np.random.default_rng(63)
    beams = random.uniform((150, 300, 40, 25, 500, 40, 300, 0), (500, 800, 80, 70, 900, 150, 6000, 2500), (300, 8))
    beams[::2, 5] = beams[::3, 7] = 0
    result = sp63(**dict(zip(names, beams.T, strict=True)))
    assert result["M_u"] == pytest.approx([by_sp63(*beam) for beam in beams], rel=1e-3)
    assert len(set(result.branch_key("M_u"))) == 8


def test_a_block_that_leaves_the_flange_does_not_bring_back_bars_that_lie_too_deep():
    result = sp63(M=250, b=350, b_f=700, h=530, a=70, h_f=60, A_sc=1550, A_s=[1400, 1410])
    # The flange is full at 1400 mm². The further 4350 N act just below it, 400 mm from the bars.
    assert result["M_u"] == pytest.approx([0.609 * 430, 0.609 * 430 + 0.00435 * 400], rel=1e-4)


@pytest.mark.parametrize(
    ("beam", "inputs", "said"),
    [
        (sp63, {"b": 250, "h": 400, "M": 160}, "7 bars of 16 mm"),
        (ec2, {"b": 300, "h": 750, "M": 640}, "No standard bars pass every check as the section stands"),
        (sp63, {"b": 200, "M": 380}, "No standard bars give the needed area"),
    ],
)
def test_bars_are_suggested_only_if_they_pass(beam, inputs, said):
    result = beam(**inputs)
    assert any(said in text for _, text in result.said_in_words)
    suggested = any(tone == "good" for tone, _ in result.said_in_words)
    assert suggested == all(outcome.met for outcome in result.outcomes)


@BOTH
def test_no_beam_beats_its_bars_at_the_full_height(beam, resistance):
    @given(cases(beam, A_sc=0))
    def holds(inputs):
        result = possible(beam, inputs)
        pull = result["A_s"] * result["R_s" if beam is sp63 else "f_yd"]
        assert 0 <= result[resistance] <= pull * result["h"] / 1e6

    holds()


@BOTH
def test_a_flange_counts_only_when_it_has_a_depth(beam, resistance):
    assert beam(A_s=1500, b_f=0, h_f=0)[resistance] == beam(A_s=1500)[resistance]
    assert "is not used" in beam(b_f=900).warnings[0]
    assert beam(A_s=1500, b_f=900, h_f=200)[resistance] == pytest.approx(beam(A_s=1500, b=900)[resistance])


@pytest.mark.parametrize(
    ("beam", "inputs"),
    [
        (sp63, {"b": 1000, "h": 60, "a": 20, "A_s": 150, "R_b": 7.65, "R_s": 355}),
        (sp63, {"b": 300, "h": 800, "a": 50, "a_c": 0, "A_s": 0, "A_sc": 0, "M": 780}),
        (ec2, {"b": 1000, "d": 60, "A_s": 150, "f_ck": 20}),
        (ec2, {"b": 400, "d": 1400, "M": 2000, "f_ck": 90}),
        (ec2, {"b": 1000, "h": 120, "A_s": 0, "M": 10}),
    ],
)
def test_the_defaults_suit_a_case_that_gives_only_the_usual_data(beam, inputs):
    assert not beam(**inputs).warnings


@pytest.mark.parametrize(
    ("beam", "inputs", "words"),
    [
        (sp63, {"h": 100, "a": 120}, "outside the section"),
        (sp63, {"h_f": 100, "b_f": 200}, "narrower than the web"),
        (ec2, {"d": 200, "d_2": 100, "M": 300}, "below the neutral axis"),
        (ec2, {"xi_lim": 0.7}, "the bars yield only up to"),
        (ec2, {"f_ck": 100}, "where Eurocode 2 ends"),
    ],
)
def test_a_case_outside_the_method_gets_a_clear_message(beam, inputs, words):
    with pytest.raises(rc.InputError, match=words):
        beam(**inputs)
