"""The envelope of a continuous beam, as steps. Its solvers get the beam as a table, with a column for each case."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array, Floats
from rcwidgets.core.expression import Constant, Expr, Operand, Values
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Solver
from rcwidgets.core.variables import Step
from rcwidgets.mechanics.continuous_beam import Beam, Forces, Load, Overhangs
from rcwidgets.parts.members.layout import (
    ENDS,
    LETTERS,
    SIDES,
    SPANS,
    SUPPORTS,
    Layout,
    cantilever_title,
    placed,
    shear_name,
    span_title,
    support_title,
)

# Rows of the table: the layout, the redistribution, the cantilevers, the spans, and whatever else a solver needs.
_LAYOUT, _OVERHANGS, _SPANS, _MORE = 6, 8, 18, 60
_NO_VALUES = [np.float64("nan")] * len(SUPPORTS)
DIAGRAMS_AT_ONCE = 40_000
ENVELOPE = Message("the three-moment equation, for every pattern of the live load")


class Loads(NamedTuple):
    """On one span or cantilever: the uniform loads and each point load, permanent and live."""

    g: Operand
    G: Operand
    q: Operand
    Q: Operand


class LoadedSpan(NamedTuple):
    """`a` runs from the left support to the first point load. Several stand evenly, and symmetric about the middle."""

    loads: Loads
    a: Operand
    stiffness: Operand = 1


def table_of(
    layout: Layout,
    points: Operand,
    spans: Sequence[LoadedSpan],
    cantilevers: Sequence[Loads],
    redistribution: Operand = 0,
    raised: Operand = 0,
) -> list[Operand]:
    rows: list[Operand] = [layout.spans, points]
    rows += [layout.ends[side].is_(kind) for side in SIDES for kind in ENDS[1:]]
    rows += [redistribution, raised]
    for side, loads in zip(SIDES, cantilevers, strict=True):
        rows += [layout.overhang[side], *loads]
    for number, span in zip(SPANS, spans, strict=True):
        rows += [layout.L[number], span.stiffness, span.a, *span.loads]
    return rows


class Batch(NamedTuple):
    """Beams of one layout. `more` holds the further rows of the table, by beam."""

    beam: Beam
    forces: Forces
    more: Floats


def batch_of(table: Floats) -> Batch:
    n, points, *held = map(int, table[:_LAYOUT, 0])
    ends = ENDS[held[0] + 2 * held[1]], ENDS[held[2] + 2 * held[3]]
    L_out, g_out, G_out, q_out, Q_out = table[_OVERHANGS:_SPANS].reshape(2, 5, -1).transpose(1, 2, 0)
    L, stiffness, a, g, G, q, Q = table[_SPANS : _SPANS + 7 * n].reshape(n, 7, -1).transpose(1, 2, 0)
    places = range(points if G.any() or Q.any() else 0)
    at = tuple(a + place * (L - 2 * a) / max(points - 1, 1) for place in places)
    overhangs = Overhangs(L_out * held[1::2], Load(g_out, G_out), Load(q_out, Q_out))
    beam = Beam(L, stiffness, at, Load(g, G), Load(q, Q), ends, overhangs)
    return Batch(beam, beam.forces(*table[_LAYOUT:_OVERHANGS]), table[_MORE:].T)


def _alike(table: Floats) -> Iterator[Array]:
    """The columns of one layout, in portions that fit the processor's cache."""
    keys = 10.0 ** np.arange(_LAYOUT) @ table[:_LAYOUT]
    for key in np.unique(keys):
        columns = np.flatnonzero(keys == key)
        n, _, _, left, _, right = table[:_LAYOUT, columns[0]]
        yield from np.array_split(columns, np.ceil(len(columns) * n * 2 ** (n + left + right) / DIAGRAMS_AT_ONCE))


class BeamSolver(Solver):
    """Its function takes a Batch and gives arrays by beam and place; `solver["M 0"]` is M at the first place.

    Arguments that belong to spans which the beam does not have may be without a value.
    """

    def _solve(self, values: Values) -> dict[str, Any]:
        possible, *given = (values.possible, *(arg.evaluate(values) for arg in self.args))
        if np.ndarray not in set(map(type, (possible, *given))):
            found = self.function(batch_of(_zero_for_none(np.array(given, dtype=float))[:, None])) if possible else {}
            single: dict[str, Any] = {}
            for name, part in found.items():
                single.update(zip(_keys(name), chain(np.asarray(part)[0], _NO_VALUES), strict=False))
            return single
        possible, *given = np.broadcast_arrays(possible, *given)
        table = np.nan_to_num(np.array([value[possible] for value in given], dtype=float), copy=False)
        where, answers = np.flatnonzero(possible), {}
        for columns in _alike(table):
            for name, part in self.function(batch_of(table[:, columns])).items():
                if name not in answers:
                    answers[name] = np.full((len(SUPPORTS), possible.size), np.nan)
                answers[name][: np.shape(part)[1], where[columns]] = np.transpose(part)
        return {
            key: row.reshape(possible.shape)
            for name, part in answers.items()
            for key, row in zip(_keys(name), part, strict=True)
        }


def _zero_for_none(values: Floats) -> Floats:
    values[values != values] = 0
    return values


@cache
def _keys(name: str) -> list[str]:
    return [f"{name} {place}" for place in SUPPORTS]


def envelope(batch: Batch) -> dict[str, Floats]:
    supports, spans, overhung = batch.forces
    reactions = batch.forces.reactions
    return {
        "sagging": np.maximum(spans.peak.max(-1), 0),
        "hogging": np.maximum(-supports.min(-1), 0),
        "V left": np.abs(spans.V).max(-1),
        "V right": np.abs(spans.V_right).max(-1),
        "V overhung": overhung.max(-1),
        "R": reactions.max(-1),
        "R most": reactions.max((1, 2))[:, None],
        "R least": reactions.min((1, 2))[:, None],
    }


class Envelope(NamedTuple):
    """By span, by support, and by span or cantilever and side."""

    sagging: dict[int, Step]
    hogging: dict[int, Step]
    shear: dict[tuple[int, str], Step]
    overhung: dict[str, Step]


def declare_envelope(
    model: Model,
    layout: Layout,
    solver: Solver,
    instead: Mapping[str, Callable[[Expr], Expr]] | None = None,
    key: Sequence[str] = (),
) -> Envelope:
    """The steps M_1…, M_A… and V_AB…. By a step's name, `instead` turns the solver's answer into its formula."""

    def step(name: str, place: Message, meaning: Message, answer: str, when: Any) -> Step:
        formula = instead[name](solver[answer]) if instead and name in instead else solver[answer]
        unit = "kN·m" if name[0] == "M" else "kN"
        return model.step(name, placed(place, meaning), formula, unit, when=when, key=name in key, role="load")

    found = Envelope({}, {}, {}, {})
    for at in SUPPORTS:
        if at:
            meaning = Message("Greatest sagging moment")
            found.sagging[at] = step(f"M_{at}", span_title(at), meaning, f"sagging {at - 1}", layout.has_span(at))
        meaning = Message("Greatest hogging moment")
        found.hogging[at] = step(f"M_{LETTERS[at]}", support_title(at), meaning, f"hogging {at}", layout.hogs(at))
    for span in SPANS:
        for side, support in zip(SIDES, (span - 1, span), strict=True):
            meaning = Message("Greatest shear force at {letter}", letter=LETTERS[support])
            name, answer = shear_name(span, side), f"V {side} {span - 1}"
            found.shear[span, side] = step(name, span_title(span), meaning, answer, layout.has_span(span))
    for place, side in enumerate(SIDES):
        meaning, when = Message("Greatest shear force"), layout.has_cantilever(side)
        found.overhung[side] = step(f"V_{side}", cantilever_title(side), meaning, f"V overhung {place}", when)
    return found


def declare_reactions(model: Model, layout: Layout, solver: Solver, letter: str) -> None:
    for support in SUPPORTS:
        meaning = placed(support_title(support), Message("Greatest reaction"))
        when = layout.has_support(support)
        model.step(f"{letter}_{LETTERS[support]}", meaning, solver[f"R {support}"], "kN", when=when, role="load")
    model.step(f"{letter}_max", "Greatest reaction at any support", solver["R most 0"], "kN", role="load")
    least = model.step(f"{letter}_min", "Least reaction at any support", solver["R least 0"], "kN", role="load")
    lifts = Message(
        "Under some pattern of load the beam lifts off a support, where the reaction is {value}. Hold it down."
    )
    model.warn(least < Constant(-1, "N"), lifts.filled({"value": value_of(least.name)}))


class _Gathered(Solver):
    def _solve(self, values: Values) -> dict[str, Any]:
        terms = [arg.evaluate(values) for arg in self.args]
        alike = terms if all(isinstance(term, float) for term in terms) else np.broadcast_arrays(*terms)
        return {"value": self.function(_zero_for_none(np.array(alike)), axis=0)}


def total_of(terms: Sequence[Expr], what: str) -> Expr:
    """A whole step: the sum of those of these steps that apply."""
    return _Gathered(np.add.reduce, *terms, equation=what)["value"]


def greatest_of(terms: Sequence[Expr], what: str) -> Expr:
    """A whole step: the greatest of those of these steps that apply. None of them is below zero."""
    return _Gathered(np.maximum.reduce, *terms, equation=what)["value"]
