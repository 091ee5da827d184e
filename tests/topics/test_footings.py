"""Pads against quoted examples, and against both codes written out again with nothing from the package."""

import numpy as np
import pytest
from members_by_hand import CONCRETE, pad_by_ec2, pad_by_sp63

import rcwidgets as rc

sp63, ec2 = rc.calculator("sp63-footing"), rc.calculator("ec2-footing")
both = pytest.mark.parametrize("pad", [sp63, ec2], ids=["sp63", "ec2"])


def drawn(count=300):
    random = np.random.default_rng(30)
    return {
        "N": random.uniform(200, 6000, count),
        "R": random.uniform(120, 600, count),
        "c": 50.0 * random.integers(5, 15, count),
    }


def test_the_footing_of_jrc():
    result = ec2(N=1418 * 4, B=2000, c=500, h=800, z_i=662)
    assert [result[name] for name in ("F_s", "A_s_tie", "F_x")] == pytest.approx([1457.9, 3353, 1071.0], rel=2e-4)


@both
def test_the_moments_of_tcc81(pad):
    """Its pad is 2300 by 1900 mm, and each moment depends only on the sizes along it."""
    assert pad(N=2287.5, B=[2300, 1900], c=[350, 600], h=500)["M"] == pytest.approx([472.73, 254.33], abs=0.01)


def test_given_pads_have_the_utilisations_of_a_hand_calculation():
    random = np.random.default_rng(1)
    for _ in range(40):
        B, c, h = random.uniform(1200, 4000), random.uniform(250, 700), random.uniform(300, 1000)
        pad = {"N": random.uniform(300, 4000), "B": B, "c": c, "h": h, "n_bars": int(B / 170), "d_bar": 16}
        sizes = (1000 * pad["N"], B, c, h - 70, pad["n_bars"] * 64 * np.pi)
        for result, expected in (
            (sp63(**pad), pad_by_sp63(*sizes, *CONCRETE["B25"])),
            (ec2(**pad), pad_by_ec2(*sizes, 30)),
        ):
            assert np.nan_to_num(result.value("u_punching")) == pytest.approx(expected["punching"], rel=1e-4)
            assert result["utilisation_b"] == pytest.approx(expected["bending"], rel=1e-6)
            assert result["utilisation"] > 1 or max(expected.values()) <= 1


@both
def test_every_design_passes_and_no_shallower_pad_does(pad):
    cases = drawn()
    found = pad(**cases)
    assert np.all(found["utilisation"] <= 1 + 1e-9)
    assert np.all(cases["N"] / found["gamma_f"] / (found["B"] / 1000) ** 2 + 30 <= cases["R"])
    deep = found["h"] > 300
    assert np.all(pad(**cases, h=found["h"] - 50)["utilisation"][deep] > 1)


@both
def test_more_load_never_needs_less_steel(pad):
    areas = pad(N=np.linspace(100, 6000, 400), B=3000, h=800)["A_s"]
    assert np.all(np.diff(areas) >= 0) and areas[-1] > 1.5 * areas[0]


@both
def test_a_pad_that_cannot_work_says_what_to_change(pad):
    assert "Make the pad wider" in repr(pad(B=1500))
    assert "Make the pad deeper" in repr(pad(h=300))
    assert "Add bars" in repr(pad(n_bars=13, d_bar=10))
    with pytest.raises(rc.InputError, match="wider than the column"):
        pad(B=400)
    with pytest.raises(rc.InputError, match="Check R and its unit"):
        pad(R=0.25)
