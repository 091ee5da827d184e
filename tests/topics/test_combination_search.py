"""The search against plain enumeration, and tables of load cases as users give them."""

import json
from itertools import compress, permutations, product

import numpy as np
import pytest
from user import User

import rcwidgets as rc
from rcwidgets.files.tables import Upload
from rcwidgets.mechanics.combinations.criteria import Cracks, Member
from rcwidgets.mechanics.combinations.rules import LoadCase
from rcwidgets.mechanics.combinations.search import Combinations
from rcwidgets.tools.combining.governing import shortcuts, widest_cracks
from rcwidgets.topics.load_combinations.analyses import search

column = rc.calculator("column-design")
SECTION = {"b": "300", "h": "500", "a": "50", "R_b": "20", "R_s": "350"}
# Dead load with wind from the left is N = 600 kN and M = 260 kN·m, which needs 1000 mm² by hand.
TABLE = """case,type,group,gamma_f,N,M
dead,permanent,,1.1,650,60
goods,long,,1.2,500,20
left,short,wind,1.4,-50,200
right,short,Wind,1.4,50,-200
"""
SAP = """TABLE:  Element Forces - Frames
Frame\tStation\tOutputCase\tCaseType\tP\tV2\tV3\tT\tM2\tM3
Text\tm\tText\tText\tKN\tKN\tKN\tKN-m\tKN-m\tKN-m
7\t0\tDEAD\tLinStatic\t-650\t1\t0\t0\t3\t60
7\t0\tWX\tLinStatic\t50\t1\t0\t0\t4\t200
7\t0\tENV\tCombination\t-9\t1\t0\t0\t0\t9
7\t0\tENV\tCombination\t-99\t1\t0\t0\t0\t99
7\t1.5\tDEAD\tLinStatic\t-640\t1\t0\t0\t0\t10
8\t0\tDEAD\tLinStatic\t-100\t1\t0\t0\t0\t10
"""
SAP_OPTIONS = {"element": "7", "section": "0,0", "types": "DEAD:permanent, wx:short:wind, ENV:skip"}
SCAD = """Единицы измерения:
Силы: Т
Элемент;Сечение;Загружение;N;Mk;My;Qz;Mz;Qy
3;1;1;-65,5;0;6,5;0;0;0
3;1;2;5,5;0;20;0;0;0
3;2;1;-65;0;1;0;0;0
"""


def factorings(acting, rules):
    """Each way in which the rules may factor these temporary cases, straight from their wording."""
    long, short = ([case for case in acting if case.type == kind] for kind in ("long", "short"))
    special, ones = len(acting) > len(long) + len(short), dict.fromkeys(acting, 1.0)
    if rules == "unit" or (rules == "snip-85" and len(acting) < 2):
        return [ones]
    reduced = ones | dict.fromkeys(long, 0.95)
    if rules == "snip-85":
        return [reduced | dict.fromkeys(short, 0.8 if special else 0.9)]
    reduced |= dict.fromkeys(short, 0.8 if special else 0.7)
    leading = product(permutations(long, min(len(long), 1)), permutations(short, 0 if special else min(len(short), 2)))
    return [reduced | dict.fromkeys(one, 1.0) | dict(zip(two, (1.0, 0.9), strict=False)) for one, two in leading]


def enumerated(cases, rules):
    """N, M, N_l, M_l and whether a brief load acts, for every combination."""
    permanent = {case: 1.0 for case in cases if case.type == "permanent"}
    temporary, rows = [case for case in cases if case not in permanent], []
    for flags in product((0, 1), repeat=len(temporary)):
        acting = list(compress(temporary, flags))
        groups = [case.group for case in acting if case.group]
        if len(set(groups)) == len(groups) and sum(case.type == "special" for case in acting) <= 1:
            for factors in factorings(acting, rules):
                terms = [(f * c.N, f * c.M, c.type in ("permanent", "long")) for c, f in (permanent | factors).items()]
                whole = [sum(term[i] for term in terms) for i in (0, 1)]
                lasting = [sum(term[i] for term in terms if term[2]) for i in (0, 1)]
                rows.append([*whole, *lasting, not all(term[2] for term in terms)])
    return np.array(rows, dtype=float).T


def random_problem(seed):
    rng = np.random.default_rng(seed)
    size, bending = rng.choice([2e5, 6e5, 1.2e6]), rng.choice([1e7, 6e7, 1.5e8])
    kinds = ["permanent"] * rng.integers(3) + list(rng.choice(["long", "short", "special"], 8, p=[0.4, 0.45, 0.15]))
    groups = [rng.choice(["", "", "", "", "a", "b"]) if kind != "permanent" else "" for kind in kinds]
    cases = [
        LoadCase(f"c{i}", kind, group, rng.uniform(1, 1.4), size * rng.uniform(-0.6, 1), bending * rng.uniform(-1, 1))
        for i, (kind, group) in enumerate(zip(kinds, groups, strict=True))
    ]
    l_0, gamma_b2 = rng.choice([0, 6000, 11000, 17000]), rng.choice([1, 0.85])
    return cases, Member(300, 500, rng.uniform(30, 160), 20, 350, l_0, gamma_b2=gamma_b2)


@pytest.mark.parametrize("rules", ["unit", "snip-85", "sp-20"])
@pytest.mark.parametrize("seed", range(12))
def test_the_search_never_misses(seed, rules):
    cases, member = random_problem(seed)
    N, M, N_l, M_l, brief = enumerated(cases, rules)
    arm, accidental = 250 - member.a, np.abs(M) <= N * max(500 / 30, member.l_0 / 600)
    share = (np.where(accidental, np.abs(M_l), np.sign(M) * M_l) + N_l * arm) / np.maximum(np.abs(M) + N * arm, 1)
    inputs = SECTION | {"a": member.a, "l_0": member.l_0, "R_b": 20 * np.where(brief, 1, member.gamma_b2)}
    steel = column().vary("A_s", **inputs, N=N / 1e3, M=M / 1e6, k_l=np.clip(share, 0, 1))["A_s"]
    combinations = Combinations(cases, rules)
    found, value = combinations.worst(member.steel)
    assert combinations.count == len(N)
    assert np.sort(combinations.sample(10**6)[1]) == pytest.approx(np.sort(M), abs=1e-3)
    assert max(value, 0) == pytest.approx(np.nan_to_num(steel, nan=np.inf, posinf=np.inf).max())
    assert pytest.approx(sum(found.factors.get(case.name, 0) * case.N for case in cases)) == found.N
    assert abs(shortcuts(member, combinations)["Largest moment"].M) == pytest.approx(np.abs(M).max())

    cracks = Cracks(member, 900, 20, 25)
    service = [case._replace(N=case.N / case.gamma_f, M=case.M / case.gamma_f) for case in cases]
    *forces, brief = enumerated([case for case in service if case.type != "special"], rules)
    widths, widest = cracks.width(np.array(forces), np.array(forces), brief), widest_cracks(cases, rules, cracks)
    assert (widest["all loads"][1], widest["long-term"][1]) == pytest.approx((widths.max(), widths[brief == 0].max()))


@pytest.mark.parametrize("l_0", [0, 5000, 12000])
def test_no_point_in_a_box_exceeds_its_bound(l_0):
    rng, member = np.random.default_rng(l_0), Member(300, 500, 50, 20, 350, l_0)
    scale = np.array([[2e6], [1.5e8], [1e6], [1e8]])
    low = scale * (rng.uniform(-1, 1, (4, 4000)) + [[0.7], [0], [0.7], [0]])
    span = scale * rng.uniform(0, 1, (4, 4000)) ** 4
    point, brief = low + span * rng.choice([0, 0.3, 1], (4, 4000)), np.ones(4000, dtype=bool)
    for bound in (member.steel, Cracks(member, 900, 20, 25).width):
        assert (bound(low, low + span, brief) + 1e-6 >= bound(point, point, brief)).all()


def test_a_table_by_hand():
    values = json.loads(json.dumps(search.on(TABLE, SECTION).values))
    assert [values[name] for name in ("A_s", "N", "M", "combinations")] == pytest.approx([1000, 600, 260, 6])
    assert values["cases"] == values["cracks"]["all loads"]["cases"] == {"dead": 1, "left": 1}
    with_goods = (280e6 - 1.1e6 * (250 - 1.1e6 / 12000)) / 140000
    assert values["shortfalls"]["Largest moment"] == pytest.approx(1 - with_goods / 1000)


def test_the_edge_stress_rule_misses_krakovskys_second_combination():
    table = "case,type,N,M\nsecond,permanent,200,219\nrest,long,800,81"
    shortfalls = search.on(table, {"R_b": 17.55, "R_s": 365})["shortfalls"]
    assert 1 / (1 - shortfalls["Edge stresses (2)"]) == pytest.approx(2.2, rel=0.035)
    assert shortfalls["Extremes of N and M (1)"] == 0
    assert list(shortfalls) == ["Largest moment", "Extremes of N and M (1)", "Edge stresses (2)"]


def test_a_russian_table_in_tonnes():
    text = "Загружение;Тип;N, тс;M, тс·м\nвес;Постоянная;10,5;2\nснег;кратковременная;1;20\n"
    found = search.on(Upload("к.csv", text.encode("cp1251")), {})
    assert (found["N"], list(found["cases"])) == (pytest.approx(11.5 * 9.80665), ["вес", "снег"])


def test_sap2000_etabs_and_scad():
    found = search.on(SAP, SECTION | SAP_OPTIONS)
    assert (found["N"], found["A_s"]) == pytest.approx((600, 1000))
    assert "sign of N was reversed" in repr(found) and "'ENV'" in repr(found)
    weak = search.on(SAP.replace("KN", "Tonf"), SAP_OPTIONS | {"moment": "M2/Mz"})
    assert (weak["N"], weak["M"]) == pytest.approx((650 * 9.80665, 3 * 9.80665))
    etabs = "Story,Column,Output Case,Station,P,M3\n,,,m,kN,kN-m\nStory1,C1,Dead,0,-500,200\nStory2,C1,Dead,0,-9,9\n"
    options = {"element": "story1/C1", "types": {"Dead": "permanent::1.2"}, "forces": "unfactored"}
    assert search.on(etabs, options)["N"] == pytest.approx(600)
    found = search.on(Upload("усилия.csv", SCAD.encode("cp1251")), {"section": 1, "types": "1:permanent; 2:short"})
    assert (found["N"], found["M"]) == pytest.approx((60 * 9.80665, 26.5 * 9.80665))


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (SAP, {}, "several elements.*'7', '8'"),
        (SAP, {"element": "7", "section": "3"}, "no section '3'.*'0', '1.5'"),
        (SAP, SAP_OPTIONS | {"types": "DEAD:permanent"}, "row 5, column 'type'.*'WX', 'ENV'"),
        (SAP, SAP_OPTIONS | {"types": "DEAD:permanent, WX:short, ENV:long"}, "row 7.*twice"),
        (SAP, SAP_OPTIONS | {"types": "DEAD:always"}, "case:type"),
        (SAP, SAP_OPTIONS | {"types": "LIVE:long"}, "no case 'LIVE'"),
        (SCAD.replace("Силы: Т", ""), {}, "nothing gives its unit"),
        (TABLE.replace("permanent,", "permanent,wind"), {}, "row 2.*always acts"),
        (TABLE, {"elemnt": "1"}, "Did you mean 'element'"),
        (TABLE, {"rules": "eurocode"}, "unit, snip-85, sp-20"),
        (TABLE, {"l_0": "60 m"}, "Under dead.*buckles"),
        ("case,type,N,M\n" + "".join(f"c{i},short,1,1\n" for i in range(40)), {}, "limit.*group.*'c0'"),
    ],
)
def test_refusals_name_the_cause(table, options, message):
    with pytest.raises(rc.InputError, match=message):
        search.on(table, options)


def test_the_form_takes_an_export_and_then_an_edit():
    user = User(rc.workbook("load-combinations").data_form("load-cases", **SECTION))
    findings = user.upload("upload", "forces.txt", SAP.encode()).form.findings
    assert "several elements" in user.text and user.value("element") == ""
    user.edit("element", "7").edit("section", "0")
    for case, kind in {"DEAD": "permanent", "WX": "short", "ENV": "skip"}.items():
        user.edit(f"{case} kind", kind)
    assert findings.value["A_s"] == pytest.approx(1000)
    user.edit("table", user.value("table").replace(";200;", ";340;"))
    assert findings.value["A_s"] == pytest.approx(2000)
    assert not user.press("example").faded


def test_the_form_keeps_an_option_that_has_no_list():
    user = User(rc.workbook("load-combinations").data_form("load-cases", reversible="wind left", **SECTION))
    before = user.form.findings.value["combinations"]
    assert user.edit("units", "kgf").form.findings.value["combinations"] == before
    assert before > rc.workbook("load-combinations").analyse("load-cases", **SECTION)["combinations"]
