"""From the inputs of `fe-beam` to the solver and back. A curve is kept, so that the loading slider solves nothing."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rcwidgets.declare import Array, ConvergenceError, Floats, InputError, Message, Result, Work, as_part, finished
from rcwidgets.mechanics.smeared.beam import Beam, Layer
from rcwidgets.mechanics.smeared.failure import Failure
from rcwidgets.mechanics.smeared.material import Bar, Concrete

if TYPE_CHECKING:
    from rcwidgets.mechanics.smeared.stepping import Frame, Run

MOST_BEAMS = 60
KEPT_CURVES = 24
DESCRIBED_BY = (
    *("b", "h", "h_0", "L", "c", "l_p", "n"),
    *("bars", "A_s", "R_s", "R_f", "E_f", "A_sc", "a_c", "R_sc", "rho_w", "R_sw"),
    *("laws", "R_b", "R_bt", "E_b", "G_f", "G_c"),
)
WORDS = ("bars", "laws")
ANSWERS = ("F_crc", "F_u", "f_u", "mode", "sigma_s_u", "sigma_a", "opened", "n_lost", "r_end", "r", "F", "f")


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


_curves: dict[tuple[Beam, int], Run | None] = {}  # the oldest comes first; None where no failure was reached


def _solving(case: tuple[Beam, int]) -> Work[Run | None]:
    from rcwidgets.mechanics.smeared.stepping import load_to_failure

    if case in _curves:
        return _curves[case]
    try:
        run = yield from load_to_failure(*case)
    except (ConvergenceError, np.linalg.LinAlgError):
        run = None
    _curves[case] = run
    if len(_curves) > KEPT_CURVES:
        del _curves[next(iter(_curves))]
    return run


def _cases(columns: Iterable[Array]) -> dict[tuple[Beam, int], list[int]]:
    """Each different beam, with the rows that describe it."""
    cases: dict[tuple[Beam, int], list[int]] = {}
    for index, row in enumerate(zip(*columns, strict=True)):
        cases.setdefault(_described(dict(zip(DESCRIBED_BY, row, strict=True))), []).append(index)
        if len(cases) > MOST_BEAMS:
            raise InputError(
                Message("Each beam takes about a second, so fe-beam takes at most {n} beams at once.", n=MOST_BEAMS)
            )
    return cases


def solve_ahead(_loading: Floats, *columns: Array) -> Work[None]:
    """Find and keep the curves that `solve` will ask for."""
    cases = list(_cases(columns))[:KEPT_CURVES]
    for place, case in enumerate(cases):
        yield from as_part(_solving(case), place / len(cases), (place + 1) / len(cases))


def run_of(result: Result) -> Run:
    case = _described({name: result[name] if name in WORDS else result.base(name) for name in DESCRIBED_BY})
    run = _curves.get(case) or finished(_solving(case))
    assert run is not None, "a beam with no curve has no result"
    return run


def frame_at(run: Run, share: float) -> Frame:
    """The step nearest to this share of the curve's length, so that the slider lingers on a plateau too."""
    loads, deflections = np.transpose([(frame.F, frame.f) for frame in run.frames])
    lengths = np.append(0, np.cumsum(np.hypot(np.diff(loads) / run.F_u, np.diff(deflections) / deflections.max())))
    return run.frames[-1 if share >= 1 else int(np.abs(lengths / lengths[-1] - share).argmin())]


def _answers(run: Run, share: float) -> tuple[float, ...]:
    """In the order of ANSWERS."""
    sound = [frame for frame in run.frames[: run.peak + 1] if frame.converged]
    bars = max(frame.bar_stress[0].max() for frame in sound)
    middles = (run.mesh.x[1:] + run.mesh.x[:-1]) / 2
    anchored = max(np.interp(run.beam.bearing / 2, middles, frame.bar_stress[0]) for frame in sound)
    opened = min(max(frame.used[Failure.DIAGONAL_CRACK] for frame in sound), 1.0)
    now = frame_at(run, share)
    whole = run.F_crc, run.F_u, run.f_u, run.failure + 1, bars, anchored, opened, run.unconverged
    return *whole, run.frames[-1].residual, now.residual, now.F, now.f


def solve(loading: Floats, *columns: Array) -> dict[str, Floats]:
    """`columns` are in the order of DESCRIBED_BY."""
    found = np.full((len(loading), len(ANSWERS)), np.nan)
    for case, indices in _cases(columns).items():
        if run := _curves.get(case) or finished(_solving(case)):
            found[indices] = [_answers(run, loading[index]) for index in indices]
    return dict(zip(ANSWERS, found.T, strict=True))
