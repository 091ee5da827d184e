"""A continuous beam by pycba, one pattern of live load at a time. Units are kN and m; sagging is positive."""

from itertools import product
from typing import NamedTuple

import numpy as np
import pycba


class Member(NamedTuple):
    """A span or a cantilever. `points` are (place, permanent, live)."""

    L: float
    g: float
    q: float
    points: tuple = ()
    EI: float = 1.0


class Solved(NamedTuple):
    """By pattern, member and station; the reactions by pattern and support. x = 0 lies at the first support."""

    x: np.ndarray
    M: np.ndarray
    V: np.ndarray
    deflection: np.ndarray
    reactions: np.ndarray
    loads: np.ndarray
    on: list


def solve(members, left, right, stations=200):
    held = {"pinned": [-1, 0], "fixed": [-1, -1], "cantilever": [0, 0]}
    restraints = held[left] + [-1, 0] * (len(members) - 1) + held[right]
    on, found = list(product((0, 1), repeat=len(members))), []
    for pattern in on:
        loads = []
        for number, (member, live) in enumerate(zip(members, pattern, strict=True), 1):
            loads.append([number, 1, member.g + live * member.q, 0, 0])
            loads += [[number, 2, G + live * Q, a, 0] for a, G, Q in member.points]
        beam = pycba.BeamAnalysis([m.L for m in members], [1e5 * m.EI for m in members], restraints, loads)
        beam.analyze(stations)
        # pycba repeats the first and the last station of each member, to close its diagrams.
        curves = [[getattr(part, name)[1:-1] for part in beam.beam_results.vRes] for name in "xMVD"]
        upright = [place % 2 == 0 for place, restraint in enumerate(restraints) if restraint]
        total = sum(load[2] * (members[load[0] - 1].L if load[1] == 1 else 1) for load in loads)
        found.append([*curves, beam.beam_results.R[upright], total])
    x, *others = map(np.array, zip(*found, strict=True))
    return Solved(x[0] - members[0].L * (left == "cantilever"), *others, on)


def redistributed(solved, share, left, right):
    """The moments with no support above (1 − share) of its greatest, by adding straight lines between supports."""
    M = solved.M.copy()
    spans = range(left == "cantilever", M.shape[1] - (right == "cantilever"))
    along = np.linspace(0, 1, M.shape[2])
    for span in spans:
        for end, weight, kind, last in ((0, 1 - along, left, spans[0]), (-1, along, right, spans[-1])):
            if span != last or kind == "fixed":
                elastic = solved.M[:, span, end]
                M[:, span] += np.maximum((1 - share) * min(elastic.min(), 0) - elastic, 0)[:, None] * weight
    return M
