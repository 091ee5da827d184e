"""The search over 20 temporary load cases against a Python loop over the same design formula, and a whole export.

Run `python benchmarks/load_combinations.py`. The loop uses floats, a closed form where one exists and SciPy's
`brentq` elsewhere. It is timed on a random sample of the combinations and scaled up. Times are CPU times,
the median of several runs after a first one that warms up.
"""

import math
import random
import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import scipy
from scipy.optimize import brentq

from rcwidgets.mechanics.combinations.criteria import Member
from rcwidgets.mechanics.combinations.rules import LoadCase
from rcwidgets.mechanics.combinations.search import Combinations
from rcwidgets.topics.load_combinations.analyses import search

TEMPORARY, SAMPLE = 20, 20_000
b, h, a, R_b, R_s, E_b, E_s = 400, 600, 40, 19.5, 350, 34_500, 200_000
h_0, z_s, xi_R = h - a, h - 2 * a, 0.8 / (1 + R_s / E_s / 0.0035)


def load_cases() -> list[LoadCase]:
    rng = random.Random(1)
    kinds = ["long", "short"] * (TEMPORARY // 2)
    temporary = [
        LoadCase(f"case {i}", kind, "", 1.2, rng.uniform(-5e4, 2.5e5), rng.uniform(-5e7, 9e7))
        for i, kind in enumerate(kinds)
    ]
    return [LoadCase("self weight", "permanent", "", 1.1, 1e6, 6e7), *temporary]


def steel(acting: list[LoadCase], l_0: float) -> float:
    """For a compressed column whose far bars do not yield in compression."""
    N = M = N_l = M_l = 0.0
    for case in acting:
        N, M = N + case.N, M + case.M
        if case.type != "short":
            N_l, M_l = N_l + case.N, M_l + case.M
    e_0, x = abs(M) / N, N / (R_b * b)
    if not l_0 and x <= xi_R * h_0:
        return max(N * (e_0 + z_s / 2 - h_0 + x / 2) / (R_s * z_s), 0)
    if l_0:
        e_0 = max(e_0, h / 30, l_0 / 600)
        phi_l = 1 + min(max((math.copysign(1, M) * M_l + N_l * z_s / 2) / (abs(M) + N * z_s / 2), 0), 1)
        D_b = 0.15 / (phi_l * (0.3 + min(max(e_0 / h, 0.15), 1.5))) * E_b * b * h**3 / 12

    def spare(A_s: float) -> float:
        eta = 1 / (1 - N * l_0**2 / (math.pi**2 * (D_b + 0.35 * E_s * A_s * z_s**2))) if l_0 else 1
        pull = 2 * R_s * A_s / (1 - xi_R)
        depth = x if x <= xi_R * h_0 else (N + pull * xi_R) / (R_b * b + pull / h_0)
        return R_b * b * depth * (h_0 - depth / 2) + R_s * A_s * z_s - N * (e_0 * eta + z_s / 2)

    return 0.0 if spare(0) >= 0 else brentq(spare, 0, 50_000, rtol=1e-10)


def warm_time(run: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats + 1):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return statistics.median(times[1:])


def against_loop(what: str, cases: list[LoadCase], l_0: float) -> tuple[str, str, str, str, str]:
    member, rng = Member(b, h, a, R_b, R_s, l_0), random.Random(2)
    sample = [[cases[0], *(case for case in cases[1:] if rng.random() < 0.5)] for _ in range(SAMPLE)]
    governing, A_s = Combinations(cases, "unit").worst(member.steel)
    if not math.isclose(A_s, steel([case for case in cases if case.name in governing.factors], l_0), rel_tol=1e-6):
        raise AssertionError(f"{what}: the search and the loop use different formulas")
    if max(steel(acting, l_0) for acting in sample) > A_s * (1 + 1e-6):
        raise AssertionError(f"{what}: the search missed a combination")
    ours = warm_time(lambda: Combinations(cases, "unit").worst(member.steel), 7)
    loop = warm_time(lambda: max(steel(acting, l_0) for acting in sample), 3) * 2**TEMPORARY / SAMPLE
    return (
        f"{what}; a loop with SciPy {scipy.__version__}",
        f"{ours * 1e3:.3g} ms",
        f"{loop:.3g} s",
        f"{loop / ours:.0f}×",
        "100×",
    )


def export(stations: int) -> str:
    """A SAP2000 table with one permanent and eight temporary cases at each station."""
    rng = random.Random(3)
    lines = ["Frame,Station,OutputCase,P,M2,M3", "Text,m,Text,KN,KN-m,KN-m"]
    for place in range(stations):
        for case, least, most in [("D", 300, 1500), *((f"Q{i}", -60, 200) for i in range(8))]:
            forces = -rng.uniform(least, most), rng.uniform(-35, 35), rng.uniform(-80, 80)
            lines.append(f"{place // 4},{place % 4},{case}," + ",".join(f"{force:.2f}" for force in forces))
    return "\n".join(lines)


def whole_export(rules: str) -> list[tuple[str, str, str, str, str]]:
    options = {"rules": rules, "l_0": "5000", "forces": "unfactored"}
    options["types"] = "D:permanent; " + "; ".join(f"Q{i}:{'long' if i < 3 else 'short'}" for i in range(8))
    options["psi_0"] = "; ".join(f"Q{i}:0.7" for i in range(8))
    quarter, whole = (warm_time(partial(search.every_station, export(size), options), 1) for size in (250, 1000))
    return [
        (f"1,000 stations in two planes, 8 temporary cases ({rules})", f"{whole:.1f} s", "", "", "60 s"),
        ("The same, over the time of 250 stations", f"{whole / quarter:.1f}×", "", "", "about 4×"),
    ]


def measure() -> list[tuple[str, str, str, str, str]]:
    """Rows of (what, ours, baseline, ratio, target). Raises if the answers differ."""
    cases = load_cases()
    rows = [
        against_loop("Steel for 1,048,576 combinations, stocky column", cases, 0),
        against_loop("Steel for 1,048,576 combinations, slender column", cases, 7000),
    ]
    table = "case,type,gamma_f,N [N],M [N·mm]\n" + "".join(
        f"{c.name},{c.type},{c.gamma_f},{c.N},{c.M}\n" for c in cases
    )
    for rules, target in (("unit", "1 s, 1 GB"), ("sp-20", "1 GB")):
        options = {"l_0": "7000", "rules": rules}
        seconds = warm_time(lambda options=options: search.on(table, options), 2)  # type: ignore[misc]
        tracemalloc.start()
        total = search.on(table, options)["combinations"]
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        what = f"Whole report with cracks, {total:,} combinations ({rules})"
        rows.append((what, f"{seconds:.2f} s, {peak / 1e6:.0f} MB allocated", "", "", target))
    return rows + whole_export("en-1990")


if __name__ == "__main__":
    for line in [("What", "Ours", "Python loop", "Ratio", "Target"), *measure()]:
        print("{:78}{:>26}{:>13}{:>8}{:>11}".format(*line))
