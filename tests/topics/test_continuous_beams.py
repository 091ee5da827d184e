"""Whole designs, worked again from pycba's moments and the codes' formulas, and the rules that every design keeps."""

import math

import numpy as np
import pytest
from beam_peer import Member, redistributed, solve

import rcwidgets as rc
from rcwidgets.core.sampling import random_cases
from rcwidgets.parts.members.bar_list import bar_list, main_bars, resistance
from rcwidgets.parts.members.diagrams import Seen

SP63, EC2 = rc.calculator("sp63-beam"), rc.calculator("ec2-beam")
both_codes = pytest.mark.parametrize("beam", [SP63, EC2], ids=lambda beam: beam.name)
ENDS = ("pinned", "fixed", "cantilever")
LETTERS = "ABCDEFG"
TWO_SPANS = """w = 20 + 30 = 50 kN/m
MB = 50*(6^3+5^3)/(8*11) = 193.8 kNm
MB1 = (50*216+20*125)/88 = 151.1 kNm
RA = 150 - 151.1/6 = 124.8 kN
M1 = 124.8^2/(2*50) = 155.8 kNm"""
BY_THE_FACTOR_K = """gd = 1.35*(20+4.125) = 32.57 kN/m
qd = 1.5*15 = 22.5 kN/m
w = 55.07 kN/m
MB = 55.07*6^2/8 = 247.8 kNm
d = 550-50 = 500 mm
K = 247.8e6/(300*500^2*30) = 0.110
z = 500*(0.5+sqrt(0.25-0.110/1.134)) = 445.5 mm
As = 247.8e6/(434.8*445.5) = 1279 mm2"""
BY_ZETA = """g = 1.1*(20+4.125) = 26.54 кН/м
v = 1.2*15 = 18 кН/м
q = 44.54 кН/м
l01 = 6-0.15 = 5.85 м
M1 = 44.54*5.85^2/11 = 138.6 кН·м
h0 = 500 мм
αm = 138.6e6/(0.9*14.5*300*500^2) = 0.1416
ζ = 0.923
As = 138.6e6/(435*0.923*500) = 690 мм2"""


def drawn(seed):
    random = np.random.default_rng(seed)
    n, slab = int(random.integers(1, 4)), seed % 4 == 3
    inputs = {"spans": n, "left": ENDS[seed % 3], "right": ENDS[seed // 3 % 3], "L_left": 1400, "L_right": 1700}
    inputs |= {f"L_{span}": 100.0 * random.integers(36, 70) for span in range(1, n + 1)}
    if slab:
        return inputs | {"member": "slab", "h": 280, "g_k": random.uniform(0, 4), "q_k": random.uniform(0, 8)}
    inputs |= {"g_k": random.uniform(0, 35), "q_k": random.uniform(0, 35), "b": random.choice([250, 300, 400])}
    inputs |= {"h": random.choice([650, 750]), "h_f": random.choice([0, 120]), "G_tip": random.choice([0, 20])}
    inputs |= {"points": 2, "G_k": 20, "Q_k": 25} if seed % 5 == 0 else {}
    return inputs | {"redistribution": random.choice([0, 0.15])}


def by_the_peer(beam, inputs, service=False):
    given = {name: declared.default for name, declared in beam.inputs.items()} | inputs
    b = 1000 if given["member"] == "slab" else given["b"]
    on_dead, on_live = (1, 1) if service else (1.1, 1.2) if beam is SP63 else (1.35, 1.5)
    g, q = on_dead * (given["g_k"] + 25e-6 * b * (given["h"] - given["h_f"])), on_live * given["q_k"]
    members = []
    for span in range(1, given["spans"] + 1):
        L, n = given[f"L_{span}"] / 1e3, int(given["points"])
        points = [(L * (i + 1) / (n + 1), on_dead * given["G_k"], on_live * given["Q_k"]) for i in range(n)]
        members.append(Member(L, g, q, tuple(points)))
    for side in ("left", "right"):
        if given[side] == "cantilever":
            L = given[f"L_{side}"] / 1e3
            tip = (L * (side == "right"), on_dead * given["G_tip"], 0)
            members.insert(len(members) * (side == "right"), Member(L, g, q, (tip,)))
    peer = solve(members, given["left"], given["right"], 120)
    return peer, redistributed(peer, 0 if service else given["redistribution"], given["left"], given["right"])


def strength(beam, result, tag):
    """In kN·m, by the rectangular block, which stays within any flange in these beams."""
    area = math.pi * result[f"d_bar_{tag}"] ** 2 / 4
    area *= 1000 / result[f"s_bars_{tag}"] if result["member"] == "slab" else result[f"n_bars_{tag}"]
    steel, concrete = (435, 0.9 * 14.5) if beam is SP63 else (500 / 1.15, 20)
    block = steel * area / (concrete * (result[f"b_f_{tag}"] if tag.isdigit() else result["b"]))
    return steel * area * (result["h"] - result[f"a_{tag}"] - block / 2) / 1e6


def anchorage(beam, result, tag):
    d = result[f"d_bar_{tag}"]
    if beam is SP63:
        return max(435 * d / (4 * 2.5 * 1.05), 200)
    poor = 0.7 if tag.isalpha() and result["h"] > 250 else 1
    return d / 4 * (500 / 1.15) / (2.25 * poor * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5)


@both_codes
@pytest.mark.parametrize("seed", range(12))
def test_the_resistance_covers_the_shifted_envelope_at_every_point(beam, seed):
    inputs = drawn(seed)
    result, (peer, M) = beam(**inputs), by_the_peer(beam, inputs)
    x, depth = 1e3 * peer.x.ravel(), result["h"] - result["a"]
    shift = 0 if beam is SP63 else depth if result["member"] == "slab" else 0.9 * depth * 2.5 / 2
    behind = {"pinned": 150, "fixed": 0, "cantilever": result["cover"]}
    clear = (x >= x[0] + behind[inputs["left"]]) & (x <= x[-1] - behind[inputs["right"]])
    sets = main_bars(Seen(result))
    for face, sign in (("bottom", 1), ("top", -1)):
        envelope = (sign * M).max(0).ravel()
        demand = np.where(np.abs(x[:, None] - x) <= shift, envelope, 0).max(1)
        carried = {"": 0 * x}
        for bars in (bars for bars in sets if bars.face == face):
            share = result[f"k_long_{bars.tag}"] if bars.which == "long" else 1 - result[f"k_long_{bars.tag}"]
            bonded = np.clip(np.minimum(x - bars.start, bars.end - x) / anchorage(beam, result, bars.tag), 0, 1)
            carried[bars.tag] = carried.get(bars.tag, 0) + share * strength(beam, result, bars.tag) * bonded
        lacking = (demand - np.max([*carried.values()], axis=0))[clear]
        assert lacking.max() < 1e-6, (face, x[clear][lacking.argmax()])


@both_codes
@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5, 6, 8, 9])
def test_the_stirrups_carry_the_shear_at_every_point(beam, seed):
    inputs = drawn(seed) | {"redistribution": 0}
    result, (peer, _) = beam(**inputs), by_the_peer(beam, inputs)
    b, first = result["b"], inputs["left"] == "cantilever"
    for span in range(1, inputs["spans"] + 1):
        x, V = 1e3 * (peer.x[span - 1 + first] - peer.x[span - 1 + first, 0]), 1e3 * peer.V[:, span - 1 + first]
        left, right = LETTERS[span - 1 : span + 1]
        middle = (x > result[f"l_v_{left}{right}"]) & (x < x[-1] - result[f"l_v_{right}{left}"])
        s = np.where(middle, result[f"s_mid_{span}"], result[f"s_w_{span}"])
        d, area = result[f"depth_{span}"], result["legs"] * math.pi * result[f"d_sw_{span}"] ** 2 / 4
        from_face = np.minimum(x, x[-1] - x) - 150
        if beam is EC2:
            cot = result[f"cot_theta_use_{span}"]
            assert (np.abs(V) <= area / s * 0.9 * d * 500 / 1.15 * cot)[:, from_face >= d].all()
            assert np.abs(V)[:, from_face >= 0].max() <= b * 0.9 * d * 0.528 * 20 / (cot + 1 / cot)
            assert (area / s >= 0.08 * 30**0.5 / 500 * b).all() and s.max() <= 0.75 * d
        else:
            # Every section from the face to a place x, with the stirrups left out once it ends in the middle.
            c, R_bt = np.clip(from_face, 0.6 * d, 3 * d), 0.9 * 1.05
            q_sw = 170 * area / s * ~middle * (170 * area / s >= 0.25 * R_bt * b)
            carried = 1.5 * R_bt * b * d**2 / c + 0.75 * q_sw * np.minimum(c, 2 * d)
            assert (np.abs(V) <= carried * (1 + 1e-9))[:, from_face >= 0].all()


@pytest.mark.parametrize("seed", [1, 2, 6, 8, 10])
def test_the_factors_for_deflection_are_those_of_the_elastic_line(seed):
    inputs = drawn(seed)
    result, (peer, M) = SP63(**inputs), by_the_peer(SP63, inputs, service=True)
    first = inputs["left"] == "cantilever"
    for span in range(1, inputs["spans"] + 1):
        moments, L = M[:, span - 1 + first], inputs[f"L_{span}"] / 1e3
        f = -1e5 * peer.deflection[moments.max(1).argmax(), span - 1 + first].min()
        assert result[f"M_ser_{span}"] == pytest.approx(moments.max(), rel=1e-3)
        assert result[f"S_{span}"] == pytest.approx(f / (moments.max() * L**2), rel=5e-3)
    if inputs["right"] == "cantilever":
        own = -1e5 * peer.deflection[:, -1, -1].min() / (-M[:, -1, 0].min() * 1.7**2)
        assert result["S_right"] == pytest.approx(own, rel=5e-3) or own < result["S_right"] < 1 / 3


@pytest.mark.parametrize("h_f", [0, 100])
def test_a_simple_span_is_what_the_section_calculators_say(h_f):
    data = {"spans": 1, "L_1": 7000, "g_k": 18, "q_k": 12, "b": 300, "h": 600, "h_f": h_f, "b_slab": 2400}
    g = 18 + 25 * 0.3 * (0.6 - h_f / 1000)
    for beam, code in ((SP63, "sp63"), (EC2, "ec2")):
        result = beam(**data)
        b_f = (2400 if beam is SP63 else 300 + 2 * (0.2 * 1050 + 700)) if h_f else 300
        bars = f"{result['n_bars_1']:.0f}Ø{result['d_bar_1']:.0f}"
        section = {"b": 300, "h": 600, "h_f": h_f, "b_f": b_f, "A_s": bars, "concrete": result["concrete"]}
        whole, lasting = ((g + share * 12) * 7**2 / 8 for share in (1, 0.35 if beam is SP63 else 0.3))
        if beam is SP63:
            failure, service = {"M": (1.1 * g + 14.4) * 49 / 8, "gamma_b1": 0.9}, {"M": whole, "M_l": lasting}
        else:
            failure, service = {"M": (1.35 * g + 18) * 49 / 8}, {"M": lasting, "M_max": whole, "creep": 2}
        bending, cracks = (rc.calculator(f"{code}-{name}") for name in ("bending", "crack-width"))
        width = "a_crc" if beam is SP63 else "w_k"
        assert result["utilisation_1"] == pytest.approx(bending(**section, **failure)["utilisation"])
        assert result[f"{width}_w_1"] == pytest.approx(cracks(**section, **service)[width])
        assert result["f_f1"] == pytest.approx(rc.calculator(f"{code}-deflection")(**section, **service, L=7000)["f"])


@both_codes
@pytest.mark.parametrize("seed", range(0, 12, 2))
def test_a_mirrored_beam_gets_the_mirrored_bars(beam, seed):
    inputs = drawn(seed)
    n = inputs["spans"]
    other = {"left": "right", "right": "left"} | {str(span): str(n + 1 - span) for span in range(1, n + 1)}
    mirrored = {"_".join(other.get(part, part) for part in name.split("_")): value for name, value in inputs.items()}
    first, second = beam(**inputs), beam(**mirrored)
    for name in ("steel_mass", "utilisation", "cost"):
        assert first[name] == pytest.approx(second[name])
    length = sum(inputs[f"L_{span}"] for span in range(1, n + 1))
    ends = [sorted((bars.face, round(bars.start), round(bars.end)) for bars in main_bars(Seen(first)))]
    ends += [
        sorted((bars.face, round(length - bars.end), round(length - bars.start)) for bars in main_bars(Seen(second)))
    ]
    assert ends[0] == ends[1]


@both_codes
@pytest.mark.parametrize("seed", range(8))
def test_more_load_never_needs_less_steel(beam, seed):
    inputs = drawn(seed)
    shares = np.linspace(0.1, 2, 60)
    for loads in (["g_k"], ["g_k", "q_k"], ["q_k"]):
        result = beam(**inputs | {name: shares * (inputs[name] + 2) for name in loads})
        for tag in (*"123", *LETTERS[:4]):
            assert not (np.diff(result[f"A_s_{tag}"]) < 0).any(), (loads, tag)
        assert result["steel_mass"][-1] > result["steel_mass"][0]
    # Not so with the permanent load alone: it holds the spans down, so the same top bars may end sooner.
    assert (np.diff(result["steel_mass"]) >= -1e-9).all()


@both_codes
def test_a_design_passes_or_says_what_to_change(beam):
    random = np.random.default_rng(1)
    for _ in range(25):
        sizes = {
            "b": random.choice([150, 250, 400]),
            "h": random.choice([250, 400, 600]),
            "L_1": random.uniform(3e3, 9e3),
        }
        result = beam(spans=2, g_k=random.uniform(0, 90), q_k=random.uniform(0, 90), **sizes)
        failed = [outcome for outcome in result.outcomes if not outcome.met]
        assert bool(failed) == (result["utilisation"] > 1)
        assert all(outcome.advice and outcome.check.within for outcome in failed)
        assert not failed or any("deep" in outcome.advice.lower() or "larger" in outcome.advice for outcome in failed)


@both_codes
def test_overruled_bars_are_checked_and_listed(beam):
    assert beam()["utilisation"] <= 1
    for changed, check in (
        ({"d_bar_B": 12, "n_bars_B": 2}, "utilisation_B"),
        ({"s_w_1": 400, "d_sw_1": 6}, "u_s_v_1"),
        ({"l_s_A": 100}, "u_l_A"),
    ):
        result = beam(**changed)
        assert result["utilisation"] >= result[check] > 1
    thicker = beam(d_bar_1=25)
    assert thicker["n_bars_1"] < beam()["n_bars_1"] and thicker["utilisation_1"] <= 1
    assert bar_list(thicker).rows[0][3].endswith("Ø25")


@both_codes
def test_the_list_of_bars_gives_the_mass_the_cost_and_the_carbon(beam):
    result = beam(spans=2, right="cantilever", price_concrete=100, price_steel=2, price_formwork=10, carbon_steel=1)
    *rows, total = bar_list(result).rows
    counted = [(*map(float, bars.split("Ø")), length) for _, _, _, bars, length, _ in rows]
    mass = sum(n * math.pi * d**2 / 4 * length * 7850e-9 for n, d, length in counted)
    assert result["steel_mass"] == pytest.approx(mass, rel=3e-3) == total[-1]
    length = 0.15 + 12 + 1.5
    assert result["cost"] == pytest.approx(100 * 0.3 * 0.55 * length + 2 * mass + 10 * 1.4 * length, rel=3e-3)
    assert result["carbon"] == pytest.approx(300 * 0.3 * 0.55 * length + mass, rel=3e-3)


@pytest.mark.parametrize(("member", "at_B"), [("beam", 14), ("slab", 11)])
def test_the_coefficients_of_the_textbook(member, at_B):
    result = SP63(method="coefficients", member=member, spans=5, b=1000, h=200, L_1=3000, t=200, g_k=2, q_k=5)
    q, end, inner = 1.1 * 7 + 1.2 * 5, 2.9, 2.8
    moments = {"M_1": end**2 / 11, "M_B": end**2 / at_B, "M_2": inner**2 / 16, "M_C": inner**2 / 16}
    moments |= {"M_5": moments["M_1"], "M_E": moments["M_B"], "M_D": moments["M_C"], "M_4": moments["M_2"]}
    shears = {"V_AB": 0.4 * end, "V_BA": 0.6 * end, "V_BC": 0.5 * inner, "V_EF": 0.6 * end, "V_FE": 0.4 * end}
    assert {name: result[name] / q for name in moments | shears} == pytest.approx(moments | shears)
    assert result["xi_hinge"] == 0.35


@pytest.mark.parametrize(
    ("beam", "inputs", "said"),
    [
        (SP63, {"method": "coefficients", "spans": 2}, "three spans or more"),
        (SP63, {"method": "coefficients", "L_2": 7000, "L_3": 8000}, "differ by 20 %"),
        (SP63, {"method": "coefficients", "left": "fixed"}, "pinned ends only"),
        (SP63, {"method": "coefficients", "points": 1}, "uniform loads only"),
        (EC2, {"redistribution": 0.1, "L_2": 2900}, "twice as long"),
        (EC2, {"L_3": 1500}, "too short for these methods"),
        (EC2, {"left": "cantilever", "L_left": 600}, "corbel"),
    ],
)
def test_spans_that_a_method_does_not_cover_get_a_message(beam, inputs, said):
    with pytest.raises(rc.InputError, match=said):
        beam(**inputs)


def test_redistribution_asks_for_a_ductile_support():
    result = EC2(spans=2, redistribution=0.3)
    assert result["xi_hinge"] == pytest.approx((0.7 - 0.44) / 1.25)
    assert result["u_xi_B"] == pytest.approx(result["xi_B"] / 0.208)


def test_mesh_wire_is_thin_and_holds_less_well():
    result = SP63(member="slab", steel="B500", h=80, L_1=2000, g_k=1, q_k=3)
    assert result["d_bar_2"] < 6 and result["utilisation"] <= 1
    assert result["l_0_an_b_1"] == pytest.approx(415 * result["d_bar_1"] / (4 * 2.0 * 1.05))


@pytest.mark.parametrize("live", [3, 12, 30])
def test_by_the_coefficients_the_bars_cover_the_textbooks_envelope(live):
    result = SP63(method="coefficients", spans=5, L_1=6000, t=250, b=250, h=550, h_f=80, g_k=7, q_k=live)
    sets, g, v, t = main_bars(Seen(result)), result["g_d"], result["q_d"], np.linspace(0, 1, 101)
    supports = [0, *(1e6 * result[f"M_{letter}"] for letter in "BCD")]
    for span, (start, l) in enumerate(((0, 5875), (6125, 5750), (12125, 5750))):
        sagging = (g + v) * l**2 * (t * (1 - t) / 2 - 0.0625 if span else t * (0.85 - t) / 2)
        hogging = supports[span] * (1 - t) + supports[span + 1] * t - (g + v / 4) * l**2 * t * (1 - t) / 2
        beyond_the_face = start + t * l >= 125
        assert (resistance(sets, "bottom", start + t * l) >= sagging)[beyond_the_face].all()
        assert (resistance(sets, "top", start + t * l) >= hogging).all()


@both_codes
def test_any_possible_case_has_a_result(beam):
    cases = random_cases(beam, 600, reach=0.8)
    result = beam().vary(**{name: values for name, values in cases.items() if not beam.inputs[name].rare} | {"h_f": 0})
    assert np.isfinite(result["steel_mass"]).mean() > 0.8
    assert not [text for text in result.impossible if "has no value" in text]


@pytest.mark.parametrize(
    ("name", "given", "page", "wrong"),
    [
        ("continuous-beam", {"spans": 2, "L_2": 5000, "g": 20, "q": 30}, TWO_SPANS, None),
        (
            "continuous-beam",
            {"spans": 2, "L_2": 5000},
            "w = 50 kN/m\nMB = 193.8 kNm\nRA = 150 - 193.8/6 = 117.7 kN",
            "R_A",
        ),
        ("ec2-beam", {"spans": 2, "g_k": 20, "q_k": 15}, BY_THE_FACTOR_K, None),
        ("sp63-beam", {"method": "coefficients", "g_k": 20, "q_k": 15}, BY_ZETA, None),
        (
            "sp63-beam",
            {"method": "coefficients"},
            "q = 44.54 кН/м\nl01 = 5.85 м\nMB = 44.54*5.85^2/16 = 95.3 кН·м",
            "M_B",
        ),
    ],
)
def test_the_hand_check_knows_the_textbooks_routes(name, given, page, wrong):
    checked = rc.calculator(name).check(page, **given)
    assert (checked.first_wrong, checked.conclusion) == (wrong, "wrong" if wrong else "right")
