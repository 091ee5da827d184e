"""The envelope of a continuous beam against closed forms and against pycba."""

import numpy as np
import pytest
from beam_peer import Member, redistributed, solve

import rcwidgets as rc

beam = rc.calculator("continuous-beam")
ENDS = ("pinned", "fixed", "cantilever")
NAMES = ("L", "g", "q", "G", "Q", "EI", "a")
LETTERS = "ABCDEFG"


def drawn(seed, most_spans=4):
    """A random beam as the calculator's inputs, and as pycba's members."""
    random = np.random.default_rng(seed)
    n, points = int(random.integers(1, most_spans + 1)), int(random.integers(1, 4))
    inputs = {"spans": n, "points": points, "left": ENDS[seed % 3], "right": ENDS[seed // 3 % 3]}
    members = []
    for span in range(1, n + 1):
        L, g, q, G, Q, EI = random.uniform((2, 0, 0, 0, 0, 0.5), (9, 30, 40, 60, 60, 2))
        a = L * random.choice([0.1, 0.2, 0.3, 0.4])  # at stations of pycba's, so that it sees the kinks
        inputs |= {
            f"{name}_{span}": value for name, value in zip(NAMES, (1e3 * L, g, q, G, Q, EI, 1e3 * a), strict=True)
        }
        members.append(Member(L, g, q, tuple((x, G, Q) for x in np.linspace(a, L - a, points)), EI))
    for side in ("left", "right"):
        if inputs[side] == "cantilever":
            L, g, q, G, Q = random.uniform((0.5, 0, 0, 0, 0), (3, 30, 40, 30, 30))
            inputs |= {f"{name}_{side}": value for name, value in zip(NAMES, (1e3 * L, g, q, G, Q), strict=False)}
            members.insert(len(members) * (side == "right"), Member(L, g, q, ((L * (side == "right"), G, Q),)))
    return inputs, members


@pytest.mark.parametrize("seed", range(18))
def test_random_beams_agree_with_pycba(seed):
    inputs, members = drawn(seed)
    n, first, share = inputs["spans"], inputs["left"] == "cantilever", 0.2 * (seed % 2)
    peer = solve(members, inputs["left"], inputs["right"])
    M = redistributed(peer, share, inputs["left"], inputs["right"])[:, first : first + n]
    result = beam(**inputs, redistribution=share)
    for span in range(n):
        assert result[f"M_{span + 1}"] == pytest.approx(max(M[:, span].max(), 0), rel=2e-4, abs=1e-2)
        for support, end in ((span, 0), (span + 1, -1)):
            hogging = np.nan_to_num(result.value(f"M_{LETTERS[support]}"))
            assert hogging == pytest.approx(max(-M[:, span, end].min(), 0), abs=1e-6)
    if not share:
        assert result["V_max"] == pytest.approx(np.abs(peer.V).max())
        assert [result[f"R_{letter}"] for letter in LETTERS[: n + 1]] == pytest.approx(peer.reactions.max(0))
        assert result["R_min"] == pytest.approx(peer.reactions.min())
        assert any("lifts off" in text for text in result.warnings) == (peer.reactions.min() < 0)


def test_six_spans_and_any_one_pattern_agree_with_pycba():
    lengths = (5, 7, 4, 6, 8, 3)
    peer = solve([Member(L, 12, 25) for L in lengths], "pinned", "pinned")
    inputs = {f"L_{span}": 1000 * L for span, L in enumerate(lengths, 1)} | {"spans": 6, "g": 12, "q": 25}
    switches = {f"on_{span}": np.where(on, "on", "off") for span, on in enumerate(np.transpose(peer.on), 1)}
    result = beam(**inputs, **switches)
    for span in range(5):
        assert result[f"M_{LETTERS[span + 1]}_own"] == pytest.approx(-peer.M[:, span, -1])
        assert result[f"M_{span + 1}_own"] == pytest.approx(np.maximum(peer.M[:, span].max(1), 0), abs=0.01)
        assert result[f"M_{LETTERS[span + 1]}"][0] == pytest.approx(-peer.M[:, span, -1].min())


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"spans": 1}, {"M_1": 1 / 8}),
        ({"spans": 1, "left": "fixed", "right": "fixed"}, {"M_1": 1 / 24, "M_A": 1 / 12, "M_B": 1 / 12}),
        ({"spans": 2}, {"M_1": 9 / 128, "M_B": 1 / 8}),
        ({"spans": 2, "g": 0, "q": 1}, {"M_1": 49 / 512, "M_B": 1 / 8}),
        ({"spans": 3}, {"M_1": 0.08, "M_2": 0.025, "M_B": 0.1}),
        ({"spans": 3, "g": 0, "q": 1}, {"M_1": 0.10125, "M_2": 0.075, "M_B": 7 / 60}),
        ({"spans": 4}, {"M_B": 3 / 28, "M_C": 1 / 14}),
        ({"spans": 2, "g": 0, "G": 1}, {"M_1": 5 / 32, "M_B": 3 / 16}),
        ({"spans": 2, "redistribution": 0.2}, {"M_1": 0.08, "M_B": 0.1}),
        ({"spans": 2, "g": 0}, {"M_1": 0, "M_B": 0, "V_max": 0}),
    ],
)
def test_closed_forms(inputs, expected):
    result = beam(**{"L_1": 1000, "g": 1, "q": 0} | inputs)
    assert {name: result[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(9))
def test_reactions_balance_the_loads(seed):
    inputs, members = drawn(seed, 6)
    inputs |= {name: 0 for name in inputs if name[:2] in ("q_", "Q_")}
    result = beam(**inputs, redistribution=(seed % 4) / 10)
    load = sum(member.g * member.L + sum(G for _, G, _ in member.points) for member in members)
    assert sum(result[f"R_{letter}"] for letter in LETTERS[: inputs["spans"] + 1]) == pytest.approx(load)


@pytest.mark.parametrize("seed", range(9))
def test_a_mirrored_beam_gives_the_mirrored_result(seed):
    inputs, _ = drawn(seed, 6)
    n = inputs["spans"]
    other = {"left": "right", "right": "left"} | {str(span): str(n + 1 - span) for span in range(1, n + 1)}
    mirrored = {"_".join(other.get(part, part) for part in name.split("_")): value for name, value in inputs.items()}
    if inputs["points"] == 1:
        mirrored |= {f"a_{span}": mirrored[f"L_{span}"] - mirrored[f"a_{span}"] for span in range(1, n + 1)}
    first, second = beam(**inputs, redistribution=0.15), beam(**mirrored, redistribution=0.15)
    for names in ([f"M_{span + 1}" for span in range(n)], *([f"{k}_{at}" for at in LETTERS[: n + 1]] for k in "MR")):
        assert [*map(first.value, names)] == pytest.approx([*map(second.value, names[::-1])], nan_ok=True)


def test_beams_of_different_layouts_go_in_one_array():
    spans, left = np.arange(1, 7)[:, None], np.array(ENDS)
    together = beam(spans=spans, left=left, L_2=4000)["M_span"]
    assert together == pytest.approx(
        np.array([[beam(spans=n, left=end, L_2=4000)["M_span"] for end in ENDS] for n in range(1, 7)])
    )


@pytest.mark.parametrize(
    ("inputs", "said"),
    [({"spans": 7}, "at most 6"), ({"redistribution": 0.4}, "at most 0.3"), ({"G": 5, "a_2": 7000}, "span 2 must lie")],
)
def test_what_is_not_covered_is_named(inputs, said):
    with pytest.raises(rc.InputError, match=said):
        beam(**inputs)
