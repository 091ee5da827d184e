"""EN 1990, reversible cases, the check in two planes and whole exports, against plain enumeration and by hand."""

import json
from itertools import product

import numpy as np
import pandas as pd
import pytest

import rcwidgets as rc
from rcwidgets.cli import main
from rcwidgets.mechanics.combinations.criteria import Cracks, Member
from rcwidgets.mechanics.combinations.two_planes import utilisations
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic
from rcwidgets.mechanics.outline import Outline, PlacedBars, box
from rcwidgets.mechanics.outline_capacity import utilisation
from rcwidgets.topics.load_combinations.analyses import search

SECTION = {"b": 300, "h": 500, "a": 50, "R_b": 20, "R_s": 350}
EUROCODE = SECTION | {"rules": "en-1990", "forces": "unfactored"}
column = rc.calculator("column-design")


def random_table(seed):
    rng = np.random.default_rng(seed)
    kinds = ["permanent"] * 2 + list(rng.choice(["long", "short", "special"], 4, p=[0.35, 0.5, 0.15]))
    table = pd.DataFrame({"case": list("ABCDEF"), "type": kinds, "group": ["", "", *rng.choice(["", "", "g"], 4)]})
    return table.assign(
        N=rng.choice([100, 300, 600]) * (rng.uniform(-0.6, 1, 6) + [1, 0, 0, 0, 0, 0]),
        M=rng.choice([15, 60]) * rng.uniform(-1, 1, 6),
        M_other=rng.choice([5, 30]) * rng.uniform(-1, 1, 6),
        psi_0=rng.choice([0.5, 0.7, 1], 6),
        psi_2=rng.choice([0.2, 0.3, 0.8], 6),
        reversible=["", "", *rng.choice(["yes", "no", ""], 4)],
    )


def factors_by_wording(table, rules):
    """A row of factors for each combination. Under `unit` a permanent case takes 1 or 0.8."""
    cases, rows = list(table.itertuples())[2:], []
    for signs in product(*([0, 1, -1] if case.reversible == "yes" else [0, 1] for case in cases)):
        acting = [case for case, sign in zip(cases, signs, strict=True) if sign]
        special = sum(case.type == "special" for case in acting)
        if special > 1 or sum(case.group == "g" for case in acting) > 1:
            continue
        if rules == "unit":
            permanent, choices = (1, 0.8), [[1] * 4]
        elif special:
            permanent, choices = (1,), [[1 if case.type == "special" else case.psi_2 for case in cases]]
        else:
            permanent = (1.35, 1)
            choices = [[1.5 if case is lead else 1.5 * case.psi_0 for case in cases] for lead in acting or [None]]
        rows += [[*both, *np.multiply(signs, own)] for both in product(permanent, repeat=2) for own in choices]
    return np.array(rows)


def one_plane(table, factors, moment, b, h, l_0):
    """N, M and the long-term share of every combination, and the most steel by `column-design`."""
    lasting = table["type"].isin(["permanent", "long"])
    N, M, N_l, M_l = (factors @ (table[name] * part).to_numpy() for part in (1, lasting) for name in ("N", moment))
    arm, e_a = (h / 2 - 50) / 1e3, max(h / 30, l_0 / 600, 10) / 1e3 * (l_0 > 0)
    about_bars = np.where(np.abs(M) <= N * e_a, np.abs(M_l), np.sign(M) * M_l) + N_l * arm
    k_l = np.clip(about_bars / np.maximum(np.abs(M) + N * arm, 1e-9), 0, 1)
    steel = column(**SECTION | {"b": b, "h": h, "l_0": l_0}).vary("A_s", N=N, M=M, k_l=k_l)["A_s"]
    return N, np.maximum(np.abs(M), N * e_a), k_l, steel.max()


def magnified(N, M, k_l, b, h, l_0, A_s):
    """SP 63.13330, in N·mm."""
    delta_e = np.clip(1e3 * M / np.maximum(N, 1e-9) / h, 0.15, 1.5)
    D = 0.15 / ((1 + k_l) * (0.3 + delta_e)) * 34500 * b * h**3 / 12 + 0.7 * 2e5 * 2 * A_s * (h / 2 - 50) ** 2
    return 1e6 * M / (1 - np.maximum(N, 0) * 1e3 * l_0**2 / (np.pi**2 * D))


def section(A_s, A_s_y):
    along = np.linspace(-1, 1, 4)
    x = np.r_[along, along, [-1] * 4, [1] * 4] * 100
    y = np.r_[[-1] * 4, [1] * 4, along, along] * 200
    bars = PlacedBars(x, y, [A_s / 4] * 8 + [A_s_y / 4] * 8, elastic_plastic(350))
    return Outline(box(300, 500), bilinear_concrete(20), bars)


@pytest.mark.parametrize("rules", ["unit", "en-1990"])
@pytest.mark.parametrize("seed", range(8))
def test_against_plain_enumeration(seed, rules):
    table, l_0 = random_table(seed), [0, 4500][seed % 2]
    options = EUROCODE if rules == "en-1990" else SECTION | {"gamma_f_min": "A:0.8; B:0.8"}
    found, factors = search.on(table, options | {"l_0": l_0}), factors_by_wording(table, rules)
    N, M_x, k_x, A_s = one_plane(table, factors, "M", 300, 500, l_0)
    _, M_y, k_y, A_s_y = one_plane(table, factors, "M_other", 500, 300, l_0)
    assert (found["combinations"], found["A_s"], found["A_s_y"]) == pytest.approx((len(factors), A_s, A_s_y))

    both = found["two_planes"]
    assert both["A_s"] >= found["A_s"] and both["A_s_y"] >= found["A_s_y"]
    M_x, M_y = magnified(N, M_x, k_x, 300, 500, l_0, both["A_s"]), magnified(N, M_y, k_y, 500, 300, l_0, both["A_s_y"])
    every = utilisation(section(both["A_s"], both["A_s_y"]), N * 1e3, M_x, M_y, symmetric=True)
    assert found["utilisation"] == pytest.approx(every.max(), rel=1e-6)
    reported = np.array([both["cases"].get(name, 0) for name in table["case"]])
    assert every[np.abs(factors - reported).sum(axis=1).argmin()] == pytest.approx(every.max(), rel=1e-6)
    assert reported @ table[["N", "M", "M_other"]].to_numpy() == pytest.approx([both["N"], both["M"], both["M_y"]])


@pytest.mark.parametrize("seed", range(4))
def test_no_load_in_a_box_is_worse_than_its_corners(seed):
    rng = np.random.default_rng(seed)
    member, areas = Member(*rng.uniform(250, 800, 2), rng.uniform(30, 80), 20, 435), rng.uniform(100, 4000, 2)
    squash, pull = 20 * member.b * member.h, 2 * 435 * areas.sum()
    low = rng.uniform(-0.9 * pull, 0.7 * squash, 100)
    high, M = low + 0.3 * squash * rng.uniform(0, 1, 100), rng.uniform(0, 2e8, (2, 100))

    def at(N, moments):
        return utilisations(member, np.column_stack([N, *moments, np.tile([20, *areas], (100, 1))]))[0]

    inside = at(low + (high - low) * rng.uniform(0, 1, 100), M * rng.choice([1, 0.97, 0.5], (2, 100)))
    assert (inside <= np.maximum(at(low, M), at(high, M)) + 1e-7).all()


def test_expression_6_10_by_hand():
    table = "case,type,N,M,ψ0,psi_2,reversible\nG,permanent,400,20,,,\nQ,long,0,40,0.7,0.3,\nW,short,0,-100,0.6,0,yes"
    found = search.on(table, EUROCODE)
    assert found["cases"] == {"G": 1, "Q": 1.05, "W": -1.5} and "G + 1.05 × Q − 1.5 × W" in repr(found)
    assert found["A_s"] == pytest.approx((212e6 - 400e3 * (250 - 400e3 / 12000)) / (350 * 400))
    assert found["combinations"] == 2 * (1 + 1 + 2 + 2 * 2)
    light = search.on(table.replace("400,20", "40,20"), EUROCODE)
    forces = np.array([[40e3], [32e6]] * 2)  # G + 0.3·Q, all of it long-term
    width = Cracks(Member(300, 500, 50, 20, 350), light["A_s"], 20, 25.5).width(forces, forces, [False])[0]
    assert width > 0.01
    assert light["cracks"] == {"quasi-permanent": {"width": pytest.approx(width), "cases": {"G": 1, "Q": 0.3}}}


def test_factors_that_are_given_or_missing():
    table = "case,type,gamma_f,N,M\nG,permanent,1.2,0,100\nQ,short,,0,100\nW,short,1,0,10"
    found = search.on(table, EUROCODE)
    assert found["cases"] == {"G": 1.2, "Q": 1.5, "W": 1} and "No psi_0 is given for 'Q', 'W'" in repr(found)
    as_designed = search.on(table, EUROCODE | {"forces": "design", "psi_0": "W:0,5"})
    assert as_designed["M"] == pytest.approx(210) and "set forces=unfactored" in repr(as_designed)


def test_a_relieving_permanent_case():
    table = "case,type,gamma_f,gamma_f_min,N,M\nG,permanent,1.1,0.9,550,0\nW,short,1.4,,0,250"
    found = search.on(table, SECTION | {"rules": "sp-20"})
    assert (found["N"], found["combinations"]) == pytest.approx((450, 4))


def test_max_of_one_moment_meets_min_of_the_other():
    head = "Frame,Station,OutputCase,StepType,P,M3,M2\n,m,,,KN,KN-m,KN-m\n1,0,D,,-600,60,-30\n"
    types = SECTION | {"types": "D:permanent; E:special"}
    found = search.on(head + "1,0,E,Max,0,150,60\n1,0,E,Min,0,-150,-60", types)
    assert (found["two_planes"]["M"], found["two_planes"]["M_y"], found["combinations"]) == (210, -90, 3)
    assert found["utilisation"] > 1 and found.notices[2][0] == "bad"


def test_too_many_for_two_planes_says_what_to_group():
    table = "case,type,N,M,M_other\n" + "".join(f"c{i},short,{10 + i},{i % 7},1\n" for i in range(22))
    found = search.on(table, SECTION)
    assert found["utilisation"] is None and found["A_s_y"] == 0
    assert "not checked" in repr(found) and "in no group: 'c0'" in repr(found)


def test_given_steel_is_checked():
    table = "case,type,N,M,M_other\nG,permanent,900,200,70"
    found = search.on(table, SECTION | {"A_s_given": 1500, "A_s_y_given": 800})
    assert found["utilisation"] == pytest.approx(utilisation(section(1500, 800), 9e5, 2e8, 7e7))
    thin = search.on(table, SECTION | {"l_0": 11000, "A_s_given": 10, "A_s_y_given": 10})
    assert thin["utilisation"] is None and "the column buckles" in repr(thin)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"psi_0": "C:1.2"}, "psi_0: write 'C:1.2' as case:factor.*0 to 1"),
        ({"psi_2": "0.3"}, "case:factor"),
        ({"reversible": "wind"}, "reversible: there is no case 'wind'"),
        ({"gamma_f_min": "A:1.2"}, "lower factor 1.2 of 'A' is above its gamma_f"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(rc.InputError, match=message):
        search.on(random_table(0), options)


EXPORT = """Frame,Station,OutputCase,P,M2,M3
Text,m,Text,KN,KN-m,KN-m
C1,0,D,-650,10,60
C1,0,W,50,5,200
C1,3,D,-640,60,100
C1,3,W,50,40,90
=C2,0,D,-3O0,0,10
=C2,0,W,0,0,10
C3,0,D,-90000,0,10
C3,0,W,0,0,10
C4,0,D,-100,0,
C4,0,W,0,0,10
C5,0,D,-100,0,5
C6,0,D,-100,0,5
C6,0,X,-100,0,5
"""
ALL = SECTION | {"types": "D:permanent; W:short", "reversible": "W", "l_0": 3000}


def test_a_whole_export_goes_on_past_bad_elements(tmp_path, capsys):
    (tmp_path / "forces.csv").write_text(EXPORT)
    words = ["combine", str(tmp_path / "forces.csv"), *(f"{name}={value}" for name, value in ALL.items()), "--all"]
    assert main([*words, "--out", str(tmp_path / "all.xlsx"), "--json"]) == 0
    rows, saved = (
        json.loads(capsys.readouterr().out)["stations"],
        pd.read_excel(tmp_path / "all.xlsx", engine="openpyxl"),
    )
    assert list(saved["element"]) == ["=C2", "C3", "C4", "C6", "C1", "C1", "C5"]
    causes = ["row 7, column 'N': '-3O0' is not a number", "buckles", "row 11, column 'M'", "no type is given for 'X'"]
    assert all(cause in note for cause, note in zip(causes, saved["note"], strict=False))
    assert saved["utilisation"][4:].is_monotonic_decreasing and "no row for 'W'" in rows[-1]["note"]
    for row in rows[4:6]:
        alone = search.on("\n".join(EXPORT.splitlines()[:6]), ALL | {"section": row["section"]})
        names = ("A_s", "A_s_y", "utilisation")
        assert [row[name] for name in names] == pytest.approx([alone[name] for name in names])
    assert main([*words, "--out", str(tmp_path / "forces.csv")]) == 2


def test_a_whole_export_is_narrowed_or_refused():
    assert [row["element"] for row in search.every_station(EXPORT, ALL | {"element": "*1; C5"})["stations"]] == [
        *["C1"] * 2,
        "C5",
    ]
    with pytest.raises(rc.InputError, match="no type is given"):
        search.every_station(EXPORT, SECTION)
