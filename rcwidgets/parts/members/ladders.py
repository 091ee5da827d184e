"""The bars that a design tries, from light to heavy. No diameter or area falls, so more load never saves steel."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.parts.members.pieces import Ladder

WIDEST_BEAM_SPACING = 250
SLAB_SPACINGS = (200, 175, 150, 125)
STIRRUP_SPACINGS = (300, 250, 200, 175, 150, 125, 100, 75, 50)
STIRRUP_DIAMETERS = (6, 8, 10, 12, 16)
SHALLOW_BEAM = 450  # up to this height, stirrups may be of 6 mm
THICKEST_WIRE = 12
RUNGS = 44


def _slab_rungs(diameters: tuple[int, ...]) -> Floats:
    rungs = [(diameters[0], SLAB_SPACINGS[0])]
    for d in diameters:
        for s in (*SLAB_SPACINGS, 100, 75) if d == diameters[-1] else SLAB_SPACINGS:
            if d**2 / s > rungs[-1][0] ** 2 / rungs[-1][1]:
                rungs.append((d, s))
    return np.array(rungs + rungs[-1:] * (RUNGS - len(rungs)), dtype=float).T


_OF_BARS = _slab_rungs((6, 8, 10, 12, 14, 16, 20, 25))
_OF_WIRE = _slab_rungs((3, 4, 5, 6, 8, 10, THICKEST_WIRE))
# A beam's diameter, and its number of bars: 0 the fewest, 1 one more, 2 twice the fewest. Later rungs add bars.
_FIRST = np.array([(12, 0), (14, 0), (14, 1), (16, 1), (16, 2), (18, 2), (20, 2), (22, 2), (25, 2)]).T
_LAST = (28, 32)
_DIAMETERS = np.r_[_FIRST[0], np.full(RUNGS - _FIRST.shape[1] - len(_LAST), _FIRST[0, -1]), _LAST].astype(float)
_COUNTS = np.r_[_FIRST[1], np.full(RUNGS - _FIRST.shape[1], 2)]
_STIRRUPS = [part.ravel() for part in np.meshgrid(STIRRUP_DIAMETERS, STIRRUP_SPACINGS, indexing="ij")]


def main_bars(known: Mapping[str, Any], gap: float) -> Ladder:
    b, inside, wire = known["b"], known["b"] - 2 * known["cover"], known["d_max"] <= THICKEST_WIRE
    rung = np.arange(RUNGS)
    d = np.minimum(_DIAMETERS, known["d_max"])

    def in_a_row(d: Floats | float) -> Floats:
        return np.maximum(np.floor((inside + np.maximum(d, gap)) / (d + np.maximum(d, gap)) + 1e-9), 1)

    fewest = np.maximum(np.ceil(b / WIDEST_BEAM_SPACING), 2)
    usual = np.minimum(np.where(_COUNTS < 2, fewest + _COUNTS, 2 * fewest), np.maximum(in_a_row(22.0), fewest))
    n = np.maximum(np.minimum(usual + np.maximum(rung + 1 - _FIRST.shape[1], 0), 2 * in_a_row(d)), fewest)

    slab = known["member"] == "slab"
    d_slab, s = (np.where(wire, of_wire, of_bars) for of_wire, of_bars in zip(_OF_WIRE, _OF_BARS, strict=True))
    d = np.where(slab, np.minimum(d_slab, known["d_max"]), d)
    s = np.minimum(s, 25 * np.maximum(np.floor(known["s_bars_max"] / 25), 1))
    return {"d_bar": d, "n_bars": n, "s_bars": s, "area": np.where(slab, b / s, n) * np.pi * d**2 / 4}


def stirrups(known: Mapping[str, Any]) -> Ladder:
    d, s = _STIRRUPS
    # Thicker stirrups go before very close ones, unless the beam is so shallow that the codes ask for those.
    closest = np.clip(25 * np.floor(0.2 * known["depth"] / 25), 50, 100)
    return {
        "d_sw": np.maximum(d, np.where(known["h"] > SHALLOW_BEAM, 8.0, 6.0)),
        "s_w": np.maximum(s, np.where(d < STIRRUP_DIAMETERS[-1], closest, 0.0)),
    }
