"""From the inputs of `fe-beam` to the solver and back. A curve is kept, so that the loading slider solves nothing."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from rcwidgets.declare import Array, ConvergenceError, Floats, InputError, Result, progress
from rcwidgets.mechanics.smeared.beam import Beam, Layer
from rcwidgets.mechanics.smeared.failure import Failure
from rcwidgets.mechanics.smeared.material import Bar, Concrete

if TYPE_CHECKING:
    from rcwidgets.mechanics.smeared.stepping import Frame, Run

MOST_BEAMS = 60
DESCRIBED_BY = (
    *("b", "h", "h_0", "L", "c", "l_p", "n"),
    *("bars", "A_s", "R_s", "R_f", "E_f", "A_sc", "a_c", "R_sc", "rho_w", "R_sw"),
    *("laws", "R_b", "R_bt", "E_b", "G_f", "G_c"),
)
WORDS = ("bars", "laws")
ANSWERS = ("F_crc", "F_u", "f_u", "mode", "sigma_s_u", "opened", "n_lost", "r_end", "r", "F", "f")


def _described(given: Mapping[str, Any]) -> tuple[Beam, int]:
    """The beam, and its number of elements in the depth."""
    # Rounded, so that a value that has been through a change of unit finds the same curve.
    value = {name: float(f"{given[name]:.11g}") for name in DESCRIBED_BY if name not in WORDS}
    if given["bars"] == "FRP":
        bottom = top = Bar(value["R_f"], value["E_f"], brittle=True)
    else:
        bottom, top = Bar(value["R_s"]), Bar(value["R_sc"])
    layers = [Layer(value["A_s"], value["h_0"], bottom)]
    if value["A_sc"]:
        layers.append(Layer(value["A_sc"], value["a_c"], top))
    plain = bool(given["laws"] == "thesis")
    concrete = Concrete(value["R_b"], value["R_bt"], value["E_b"], value["G_f"], value["G_c"], plain)
    b, h, L, c = (value[name] for name in ("b", "h", "L", "c"))
    return Beam(b, h, L, c, concrete, tuple(layers), value["rho_w"], Bar(value["R_sw"]), value["l_p"]), int(value["n"])


@lru_cache(maxsize=24)
def _run(beam: Beam, rows: int) -> Run:
    from rcwidgets.mechanics.smeared.stepping import load_to_failure

    with progress(100, "% of the way to failure") as bar:
        return load_to_failure(beam, rows, lambda share: bar.update(max(round(100 * share) - bar.n, 0)))


def run_of(result: Result) -> Run:
    return _run(*_described({name: result[name] if name in WORDS else result.base(name) for name in DESCRIBED_BY}))


def frame_at(run: Run, share: float) -> Frame:
    """The step nearest to this share of the curve's length, so that the slider lingers on a plateau too."""
    loads, deflections = np.transpose([(frame.F, frame.f) for frame in run.frames])
    lengths = np.append(0, np.cumsum(np.hypot(np.diff(loads) / run.F_u, np.diff(deflections) / deflections.max())))
    return run.frames[-1 if share >= 1 else int(np.abs(lengths / lengths[-1] - share).argmin())]


def _answers(run: Run, share: float) -> tuple[float, ...]:
    """In the order of ANSWERS."""
    sound = [frame for frame in run.frames[: run.peak + 1] if frame.converged]
    bars = max(frame.bar_stress[0].max() for frame in sound)
    opened = min(max(frame.used[Failure.DIAGONAL_CRACK] for frame in sound), 1.0)
    now = frame_at(run, share)
    whole = run.F_crc, run.F_u, run.f_u, run.failure + 1, bars, opened, run.unconverged, run.frames[-1].residual
    return *whole, now.residual, now.F, now.f


def solve(loading: Floats, *columns: Array) -> dict[str, Floats]:
    """`columns` are in the order of DESCRIBED_BY."""
    cases: dict[tuple[Beam, int], list[int]] = {}
    for index, row in enumerate(zip(*columns, strict=True)):
        cases.setdefault(_described(dict(zip(DESCRIBED_BY, row, strict=True))), []).append(index)
        if len(cases) > MOST_BEAMS:
            raise InputError(f"Each beam takes about a second, so fe-beam takes at most {MOST_BEAMS} beams at once.")
    found = np.full((len(loading), len(ANSWERS)), np.nan)
    for case, indices in cases.items():
        try:
            run = _run(*case)
        except (ConvergenceError, np.linalg.LinAlgError):
            continue
        found[indices] = [_answers(run, loading[index]) for index in indices]
    return dict(zip(ANSWERS, found.T, strict=True))
