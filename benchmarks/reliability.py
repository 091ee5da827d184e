"""Monte Carlo against Pystra's, on the test beam of workbook 21 with its seven normal variables.

Run `python benchmarks/reliability.py`. Ours is timed through the public call, with its FORM, tables and picture.
Times are processor times, the best of three, taken in turn. Memory is the peak of a fresh process (Unix only).
"""

import math
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import rcwidgets as rc

SAMPLES, PEER_SAMPLES, MANY = 5_000_000, 100_000, 10**8
NAMES = ("R_s", "A_s", "h_0", "b", "R_b", "F", "L")
beam = rc.calculator("beam-reliability")


def ours(samples: int) -> Any:
    case = beam()
    scatter = {name: ("normal", case[name], case[f"v_{name}"]) for name in NAMES}
    return beam.reliability("R", at_least="M", samples=samples, **scatter)


def peer(method: str) -> Any:
    import pystra

    def margin(R_s: Any, A_s: Any, h_0: Any, b: Any, R_b: Any, F: Any, L: Any) -> Any:
        return R_s * A_s * (h_0 - R_s * A_s / (2 * R_b * b)) - F * L / 3

    case, model, options = beam(), pystra.StochasticModel(), pystra.AnalysisOptions()
    for name in NAMES:
        model.addVariable(pystra.Normal(name, case.base(name), case[f"v_{name}"] * case.base(name)))
    options.setSamples(PEER_SAMPLES)
    limit_state = pystra.LimitState(margin)
    analysis = getattr(pystra, method)(analysis_options=options, stochastic_model=model, limit_state=limit_state)
    analysis.run()
    return analysis


def peak_megabytes() -> float:
    """Of this process. On Linux `ru_maxrss` may be the parent's, so the kernel's own record is read instead."""
    import resource

    if sys.platform == "linux":
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def measure() -> list[tuple[str, str, str, str, str]]:
    """Rows of (what, ours, baseline, ratio, target). Raises if the answers differ."""
    beta, peer_beta = ours(0)["beta_form"], float(peer("Form").getBeta())
    if not abs(beta - peer_beta) < 0.005:
        raise AssertionError(f"FORM gives {beta:.4f} here and {peer_beta:.4f} in Pystra")
    best = [math.inf, math.inf]
    for _ in range(3):
        start = time.process_time()
        ours(SAMPLES)
        middle = time.process_time()
        done = peer("CrudeMonteCarlo").k
        best = [min(best[0], (middle - start) / SAMPLES), min(best[1], (time.process_time() - middle) / done)]
    child = subprocess.run([sys.executable, __file__, "--memory"], capture_output=True, text=True, check=True)
    megabytes, simulated = map(float, child.stdout.split())
    if not abs(simulated - beta) < 0.1:
        raise AssertionError(f"{MANY:,} samples give {simulated:.3f}, and FORM {beta:.3f}")
    rates = [f"{round(1 / seconds, -3):,.0f}" for seconds in best]
    return [
        ("FORM index of the test beam", f"{beta:.4f}", f"{peer_beta:.4f}", "", "within 0.005"),
        ("Monte Carlo, samples a second", rates[0], rates[1], f"{best[1] / best[0]:.0f}×", "50×"),
        ("Monte Carlo, peak memory of 10^8 samples", f"{megabytes:.0f} MB", "", "", "under 1 GB"),
    ]


if __name__ == "__main__":
    if "--memory" in sys.argv:
        index = ours(MANY)["beta_mc"]
        print(peak_megabytes(), index)
    else:
        for line in [("What", "Ours", "Pystra", "Ratio", "Target"), *measure()]:
            print("{:42}{:>12}{:>10}{:>8}{:>14}".format(*line))
