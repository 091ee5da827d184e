"""Arrays of cases against a loop over structuralcodes; sweeps against the bare array call; the command line."""

import subprocess
import sys

import numpy as np
from common import Row, best, in_fresh_process, ms, report
from structuralcodes.codes import ec2_2004 as ec2

import rcwidgets as rc

COUNT = 10**6


def peer(d, rho, N):
    widths = []
    for diameter, ratio, force in zip(d, rho, N, strict=True):
        strain = ec2.eps_sm_eps_cm(4000 * force / (np.pi * diameter**2), 200000 / 33500, ratio, 0.6, 2.47, 200000)
        widths.append(ec2.wk(ec2.sr_max_close(87.5, diameter, ratio, 0.8, 1.0), strain))
    return widths


def measure() -> list[Row]:
    tie, random = rc.calculator("crack-width"), np.random.default_rng(0)
    d, rho, N = random.uniform(20, 25, COUNT), random.uniform(0.015, 0.04, COUNT), random.uniform(95, 125, COUNT)
    lists = d.tolist(), rho.tolist(), N.tolist()
    assert np.allclose(tie(d=d, rho=rho, N=N)["w_k_ec2"], peer(*lists))
    ours, theirs = best(lambda: tie(d=d, rho=rho, N=N)["w_k_ec2"]), best(lambda: peer(*lists), 3)
    _, memory = in_fresh_process(
        "x = np.linspace(1, 1.2, 10**6); rc.calculator('crack-width')(d=20 * x, rho=x / 50, N=90 * x)"
    )
    rows = [
        (
            "10⁶ crack widths, all four methods; structuralcodes loop, Eurocode only",
            f"{ms(ours)}, {memory:.0f} MB",
            ms(theirs),
            f"{theirs / ours:.1f}× faster",
            "3×, 1 GB",
        )
    ]

    across, up = np.linspace(10, 40, 1000), np.linspace(0.005, 0.04, 1000)
    swept, bare = best(lambda: tie.sweep("w_m", d=across, rho=up)), best(lambda: tie(d=across[:, None], rho=up)["w_m"])
    rows.append(("1000 × 1000 sweep; the bare array call", ms(swept), ms(bare), f"{swept / bare:.2f} of its time", "2"))
    sweep = "rc.calculator('crack-width').sweep('w_m', d=np.linspace(10, 40, {}), rho=np.linspace(0.005, 0.04, 1000))"
    (small, small_memory), (large, large_memory) = (in_fresh_process(sweep.format(count)) for count in (1000, 10000))
    sizes = f"{ms(large)}, {large_memory:.0f} MB", f"{ms(small)}, {small_memory:.0f} MB"
    rows.append(("Sweep of 10⁷ cases; of 10⁶", *sizes, f"{large / small:.1f}× the time", "linear"))

    calc, numpy = (
        best(lambda command=command: subprocess.run([sys.executable, *command], capture_output=True, check=True))
        for command in (["-m", "rcwidgets", "calc", "crack-width"], ["-c", "import numpy"])
    )
    return [
        *rows,
        ("`rcwidgets calc`; Python importing NumPy", ms(calc), ms(numpy), f"{calc / numpy:.1f}× the time", "about 1 s"),
    ]


if __name__ == "__main__":
    report(measure())
