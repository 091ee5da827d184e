"""The best of 10,000 beams, a rare failure, and large tables. Times are processor times."""

import time

import numpy as np
import pandas  # noqa: F401  (so that its import is not timed)
from common import ms, report
from scipy import stats

import rcwidgets as rc
from rcwidgets.declare import Calculator

RARE, SEEDS = 1e-7, 100


def timed(work):
    start = time.process_time()
    found = work()
    return time.process_time() - start, found


def best_beam(name, classes):
    beam = rc.calculator(name)
    lists = {"b": range(200, 450, 10), "h": range(300, 800, 5), "concrete": classes}
    seconds, best = timed(lambda: beam.optimise("cost", spans=3, **lists))
    if not best.passes or "All 10,000" not in repr(best):
        raise AssertionError(repr(best))
    alone, _ = timed(lambda: [beam(spans=3, h=h).verdicts for h in range(500, 600, 10)])
    what = f"The cheapest of 10,000 three-span beams, `{name}`; one at a time, from ten"
    return what, f"{seconds:.1f} s", f"{1000 * alone:.0f} s", f"{1000 * alone / seconds:.0f}× faster", "under 10 s"


def rare_failure():
    pair = Calculator("benchmark-pair")
    pair.step("gap", "Margin", pair.input("R", "Strength", 1) - pair.input("S", "Load", 1))
    spread = np.log1p(0.1**2) + np.log1p(0.2**2)
    mean = np.exp(stats.norm.isf(RARE) * np.sqrt(spread) + np.log1p(0.1**2) / 2 - np.log1p(0.2**2) / 2)
    given = {"R": ("lognormal", mean, 0.1), "S": ("lognormal", 1, 0.2), "at_least": 0, "method": "importance"}
    errors = np.array([pair.reliability("gap", **given, seed=seed)["P_f_is"] / RARE - 1 for seed in range(SEEDS)])
    scatter = np.sqrt(np.mean(errors**2))
    plain = 1 / (RARE * scatter**2)
    what = f"P_f = 10⁻⁷ by importance sampling, error over {SEEDS} seeds; plain samples for the same"
    return what, f"{100 * scatter:.1f} % from 10,000", f"{plain:.1e}", f"{plain / 1e4:,.0f}× fewer", "5 %, 100,000×"


def large_tables():
    tie, random = rc.calculator("crack-width"), np.random.default_rng(0)
    swept, sweep = timed(lambda: tie.sweep("w_m", N=np.linspace(0, 400, 1000), d=np.linspace(8, 40, 1000)))
    tabled, _ = timed(lambda: sweep.table)
    text = "d,N\n" + "".join(f"{d:.1f},{N:.2f}\n" for d, N in random.uniform((8, 0), (40, 400), (50_000, 2)))
    cases, _ = timed(lambda: tie.run_cases(text).table)
    return [
        (
            "The table of a sweep of 10⁶ cases; the sweep",
            ms(tabled),
            ms(swept),
            f"{tabled / swept:.2f} of its time",
            "",
        ),
        ("50,000 cases from text to a table", ms(cases), "", "", ""),
    ]


def measure():
    return [
        best_beam("ec2-beam", ["C25/30", "C30/37", "C35/45", "C40/50"]),
        best_beam("sp63-beam", ["B20", "B25", "B30", "B35"]),
        rare_failure(),
        *large_tables(),
    ]


if __name__ == "__main__":
    report(measure())
