"""Whole floors, worked again from the plan to the soil. Only the sizes and bars are taken from the package."""

import members_by_hand as hand
import numpy as np
import pytest

import rcwidgets as rc

sp63, ec2 = rc.calculator("sp63-floor"), rc.calculator("ec2-floor")
both = pytest.mark.parametrize("floor", [sp63, ec2], ids=["sp63", "ec2"])


def buildings(count):
    random = np.random.default_rng(31)
    for _ in range(count):
        yield {
            "L_slab": 100 * int(random.integers(25, 65)),
            "L_beam": 100 * int(random.integers(45, 90)),
            "n_slab": int(random.integers(2, 7)),
            "n_beam": int(random.integers(2, 7)),
            "storeys": int(random.integers(1, 7)),
            "g_fin": random.uniform(0.5, 3),
            "q_k": random.uniform(1.5, 7),
            "c": 50 * int(random.integers(8, 12)),
        }


def assert_strong(r, tag, spans, L, g, q, b, h, t):
    """The chosen bars and stirrups against our own envelope."""
    russian, beam = r.model is sp63, tag == "beam"
    R_b, R_bt = hand.CONCRETE["B25"]
    strength, f_y, deepest = (R_b, 435, 0.4934) if russian else (20, hand.F_YD, 0.36)
    sagging, hogging, shear, _ = hand.envelope(spans, L, g, q)
    places = {**dict(zip("123456", sagging, strict=False)), **dict(zip("BCDEF", hogging[1:], strict=False))}
    areas, depths = {}, {}
    for place, M in places.items():
        count = r[f"n_bars_{place}_beam"] if beam else 1000 / r[f"s_bars_{place}_slab"]
        areas[place], depths[place] = count * np.pi * r[f"d_bar_{place}_{tag}"] ** 2 / 4, h - r[f"a_{place}_{tag}"]
        width = r[f"b_f_{place}_{tag}"] if place.isdigit() else b
        assert width <= (b + 0.4 * L if beam else b)
        assert r[f"M_{place}_{tag}"] == pytest.approx(M / 1e6, rel=1e-3)
        assert M <= hand.resisting_moment(f_y * areas[place], strength, width, depths[place], deepest) * 1.001
    for span, V in enumerate(shear, 1):
        near = [place for place in (str(span), "ABCDEFG"[span - 1], "ABCDEFG"[span]) if place in places]
        d, face = min(depths[place] for place in near), V - (g + q) * t / 2
        legs = r["legs_beam"] * np.pi * r[f"d_sw_{span}_beam"] ** 2 / 4 / r[f"s_w_{span}_beam"] if beam else 0
        if russian:
            crack, links = np.linspace(0.6, 3, 100) * d, 170 * legs * (170 * legs >= 0.25 * R_bt * b)
            resisting = 1.5 * R_bt * b * d**2 / crack + 0.75 * links * np.minimum(crack, 2 * d)
            assert np.all(face - (g + q / 2) * crack <= resisting * 1.001) and face <= 0.3 * R_b * b * d
        elif beam:
            cot = np.linspace(1, 2.5, 61)
            holds = face <= b * 0.9 * d * 0.528 * 20 / (cot + 1 / cot)
            assert np.any(holds & (face - (g + q) * d <= legs * 0.9 * d * f_y * cot * 1.001))
        else:
            rho = min(areas[place] for place in near) / (b * d)
            assert face - (g + q) * d <= hand.concrete_shear(d, rho, 30) * b * d


@both
def test_a_floor_that_passes_also_passes_by_hand(floor):
    passed = 0
    for given in buildings(12):
        r, russian = floor(**given), floor is sp63
        L_s, L_b, n_s, n_b, storeys, g_fin, q_k, c = given.values()
        h_s, h_b, b = r["h_slab"], r["h_beam"], r["b_beam"]
        own, finishes, live = (1.1, 1.3, 1.3 if q_k < 2 else 1.2) if russian else (1.35, 1.35, 1.5)
        # Each load goes down as a pair: characteristic, and design.
        g = 0.025 * h_s * np.array([1, own]) + (g_fin + 0.5) * np.array([1, finishes])
        q = q_k * np.array([1, live])
        g_beam = g * hand.envelope(n_s, L_s, 1, 0)[3].max() / 1000 + 25e-6 * b * (h_b - h_s) * np.array([1, own])
        q_beam = q * hand.envelope(n_s, L_s, 0, 1)[3].max() / 1000
        weight = 25e-6 * c**2 * (storeys * 3600 + 1500) * np.array([1, own])
        N_g = storeys * g_beam * hand.envelope(n_b, L_b, 1, 0)[3].max() + weight
        N_q = storeys * q_beam * hand.envelope(n_b, L_b, 0, 1)[3].max()
        N_ser, N = N_g + N_q
        assert [r["N_ser"], r["N"]] == pytest.approx([N_ser / 1000, N / 1000], rel=1e-9)
        if r["utilisation"] > 1 + 1e-9:
            assert r.answer[0] == "bad"
            continue
        passed += 1
        assert_strong(r, "slab", n_s, L_s, g[1], q[1], 1000, h_s, b)
        assert_strong(r, "beam", n_b, L_b, g_beam[1], q_beam[1], b, h_b, c)

        d_bar, B = r["d_bar_column"], r["B_footing"]
        bars = (5100, c, 35 + d_bar / 2, r["n_face_column"] * np.pi * d_bar**2 / 4)
        pad = (N, B, c, r["h_footing"] - 70, r["n_bars_footing"] * np.pi * r["d_bar_footing"] ** 2 / 4)
        if russian:
            column = hand.column_by_sp63(N, N_g[1] + 0.35 * N_q[1], *bars)
            footing = hand.pad_by_sp63(*pad, *hand.CONCRETE["B25"])
        else:
            column = hand.column_by_ec2(N, N_g[0] + 0.3 * N_q[0], *bars)
            footing = hand.pad_by_ec2(*pad, 30)
        if russian or r["e_2_c_column"] > 0:
            assert r["u_N_column"] == pytest.approx(column, rel=0.02)
        assert max(footing.values()) <= 1.001 and 1000 * N_ser / B**2 + 30 <= 300
    assert passed >= 9


@both
def test_the_reactions_balance_the_loads(floor):
    r = floor(n_slab=3, n_beam=4)
    assert sum(r[f"F_g_{at}_slab"] for at in "ABCD") == pytest.approx(r["g_k"] * 12)
    assert sum(r[f"F_g_{at}_beam"] for at in "ABCDE") == pytest.approx((r["g_on_beam"] + r["g_web"]) * 24)


@both
def test_the_concrete_is_that_of_the_drawing(floor):
    r = floor(h_slab=160, h_beam=600, b_beam=300, B_footing=2500, h_footing=600)
    slabs, beams = 4 * 16.3 * 18.4 * 0.16, 4 * 3 * 18.4 * 0.3 * 0.44
    volume = slabs + beams + 6 * 0.4**2 * (14.4 + 0.9) + 6 * 2.5**2 * 0.6
    assert r["volume"] == pytest.approx(volume)
    assert r["carbon"] == pytest.approx(300 * volume + 1.2 * r["steel_mass"])


@both
def test_more_load_never_needs_less_steel(floor):
    sizes = {"h_slab": 180, "h_beam": 750, "b_beam": 350, "c": 400, "B_footing": 3200, "h_footing": 800}
    r = floor(q_k=np.linspace(2, 9, 30), **sizes)
    for name in ("A_s_1_slab", "A_s_B_slab", "A_s_1_beam", "A_s_B_beam", "A_s_tot_column", "A_s_footing"):
        assert np.all(np.diff(r[name]) >= -1e-9) and r[name][-1] > r[name][0], name


@both
@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"h_slab": 90}, "The slab does not work"),
        ({"d_bar_B_slab": 6, "s_bars_B_slab": 200}, "The slab does not work"),
        ({"h_beam": 330}, "The beams do not work"),
        ({"c": 250, "storeys": 9}, "The columns do not work"),
        ({"h_footing": 300}, "The pads do not work"),
        ({"R": 100, "storeys": 8, "c": 550}, "Use strips, a raft or piles"),
    ],
)
def test_a_member_that_cannot_work_is_named(floor, given, said):
    r = floor(**given)
    assert r["utilisation"] > 1 and r.answer[0] == "bad" and said in repr(r)


@both
@pytest.mark.parametrize(
    ("given", "said"),
    [({"storeys": 7}, "wind"), ({"q_k": 7}, "frame action"), ({"L_slab": 2000}, "Fire"), ({"M_column": 50}, "central")],
)
def test_what_is_left_out_is_warned_of_where_it_matters(floor, given, said):
    assert any(said in warning for warning in floor(**given).warnings)
