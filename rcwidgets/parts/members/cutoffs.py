"""Where the bars end. A place is measured from the axis of the nearer support into the span, so it may be negative."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.expression import Expr, Operand, cases
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.mechanics import continuous_beam_zones as zones
from rcwidgets.mechanics.continuous_beam import Diagrams
from rcwidgets.parts.members.analysis import Batch
from rcwidgets.parts.members.layout import MOST_SPANS, SIDES
from rcwidgets.parts.members.pieces import Piece
from rcwidgets.parts.members.reinforcement import GEOMETRY, Code

WHERE = Message("where the envelope passes that value")
# By the textbook's coefficients: the end span's diagram peaks at 1/11, and an inner one at 1/16.
END_SPAN_HOGGING = 0.5 - (2 / 11) ** 0.5
INNER_HOGGING = 1 / 16
END_SPAN_SHEAR = 0.6
LEAST_LIVE_SHARE = 0.25  # on a span that is taken as unloaded


class Envelopes(NamedTuple):
    """The diagrams that bound sagging, hogging and shear. They begin `inset` from each span's left and right axis."""

    sagging: Diagrams
    hogging: Diagrams
    shear: Diagrams
    inset: tuple[Floats, Floats]

    def mirrored(self) -> "Envelopes":
        sagging = self.sagging.mirrored()
        others = (sagging if part is self.sagging else part.mirrored() for part in (self.hogging, self.shear))
        return Envelopes(sagging, *others, self.inset[::-1])  # type: ignore[call-arg, arg-type]


class Levels(NamedTuple):
    """The further rows of the beam's table: three values, five for each span, and two for each support."""

    by_coefficients: Floats
    t: Floats
    a_l: Floats
    M_cut: Floats
    M_long: Floats
    M_u: Floats
    anchorage: Floats
    V_mid: Floats
    hogging: Floats
    top_cut: Floats

    @classmethod
    def of(cls, batch: Batch) -> "Levels":
        n, more = batch.beam.L.shape[1], batch.more[..., None]
        by_span = more[:, 3 : 3 + 5 * MOST_SPANS].reshape(-1, 5, MOST_SPANS, 1)[:, :, :n]
        by_support = more[:, 3 + 5 * MOST_SPANS :].reshape(-1, 2, MOST_SPANS + 1, 1)[:, :, : n + 1]
        return cls(*more[:, :3, None].swapaxes(0, 1), *by_span.swapaxes(0, 1), *by_support.swapaxes(0, 1))


def elastic(batch: Batch) -> Envelopes:
    spans, nothing = batch.forces.spans, np.zeros_like(batch.beam.L)
    return Envelopes(spans, spans, spans, (nothing, nothing))


def by_coefficients(batch: Batch, levels: Levels) -> Envelopes:
    L, g, q = (part[..., None] for part in (batch.beam.L, batch.beam.dead.w, batch.beam.live.w))
    place = np.arange(L.shape[1])[:, None]
    left, right = place > 0, place < L.shape[1] - 1
    insets = left * levels.t / 2, right * levels.t / 2
    clear = L - insets[0] - insets[1]

    def loaded(in_end_span: float) -> Diagrams:
        M = -(g + q) * clear**2 * np.where(left & right, INNER_HOGGING, in_end_span)
        return Diagrams(clear, (), g + q, 0 * g, left * M, right * M)

    unloaded = Diagrams(clear, (), g + LEAST_LIVE_SHARE * q, 0 * g, -levels.hogging[:, :-1], -levels.hogging[:, 1:])
    return Envelopes(
        loaded(END_SPAN_HOGGING), unloaded, loaded(END_SPAN_SHEAR - 0.5), (insets[0][..., 0], insets[1][..., 0])
    )


def _places(envelopes: Envelopes, levels: Levels) -> dict[str, Floats]:
    found = {}
    least = zones.least_hogging(envelopes.hogging)
    found["hogging left over"] = np.maximum(least.M, 0)
    anchorage = np.maximum(levels.anchorage, 1)
    for side, top_cut in zip(SIDES, (levels.top_cut[:, :-1], levels.top_cut[:, 1:]), strict=True):
        if side == "right":
            envelopes, least = envelopes.mirrored(), least._replace(x=envelopes.hogging.L[..., 0] - least.x)
        sagging, hogging, shear, (inset, _) = envelopes
        places = {
            "short bottom": zones.sagging_from(sagging, levels.M_cut),
            "long bottom": np.minimum(zones.bars_begin(sagging, levels.M_long, anchorage), sagging.L[..., 0] / 2),
            "short top": zones.hogging_until(hogging, top_cut, least),
            "long top": zones.hogging_until(hogging, 0.0, least),
            "shear": zones.shear_until(shear, levels.V_mid),
        }
        found |= {f"{name} {side}": inset + x for name, x in places.items()}
        found[f"end {side}"] = zones.length_on_support(sagging, levels.M_u, anchorage, levels.t / 2 + levels.a_l)
    return found


def places(batch: Batch) -> dict[str, Floats]:
    levels = Levels.of(batch)
    chosen = levels.by_coefficients[..., 0] > 0
    if chosen.all():
        return _places(by_coefficients(batch, levels), levels)
    found = _places(elastic(batch), levels)
    other = _places(by_coefficients(batch, levels), levels) if chosen.any() else {}
    return found | {name: np.where(chosen, values, found[name]) for name, values in other.items()}


def _bars(name: str, whole: Model, code: Code) -> Piece:
    piece = Piece(name)
    piece.take(whole, (*GEOMETRY, *code.materials))
    piece.given("d_bar", "Diameter of the bars", 20, "mm")
    piece.given("l_b", "Anchorage length", 800, "mm")
    piece.given("l_b_min", "Least anchorage length", 250, "mm")
    piece.given("depth", "Effective depth", 450, "mm")
    piece.given("V", "Shear force", 100, "kN")
    piece.given("A_sw", "All legs of one stirrup", 100, "mm²")
    piece.given("s_w", "Spacing of the stirrups near the supports", 150, "mm")
    piece.given("s_mid", "Their spacing in the middle", 300, "mm")
    return piece


def _extension(piece: Piece, face: str, formula: Expr) -> Expr:
    return piece.step(f"e_{face}", "Shift and anchorage of a bar that is cut", formula, "mm")


def bottom_ends(whole: Model, code: Code) -> Piece:
    """At a support over which the beam goes on, or into which it is fixed."""
    piece = _bars("bottom-ends", whole, code)
    x_cut = piece.given("x_cut", "Where the long bars alone are no longer enough", 1500, "mm")
    x_need = piece.given("x_need", "Where the long bars must begin, before the shift", 500, "mm")
    t, d_bar, a_l = piece.variables("t d_bar a_l")
    extension = _extension(piece, "bottom", code.extensions(piece, "bottom")[0])
    short = piece.step("x_short", "Where the short bars begin", x_cut - extension, "mm")
    note = "they go at least 10 diameters past the face of the support"
    piece.step("x_long", "Where the long bars begin", minimum(t / 2 - 10 * d_bar, x_need - a_l, short), "mm", note=note)
    return piece


def top_ends(whole: Model, code: Code) -> Piece:
    piece = _bars("top-ends", whole, code)
    y_cut = piece.given("y_cut", "Where the long bars alone become enough", 500, "mm")
    y_0 = piece.given("y_0", "Where hogging ends, or is least", 1500, "mm")
    M_rest = piece.given("M_rest", "Least hogging moment in the span", 0, "kN·m")
    beside_others, unstressed = code.extensions(piece, "top")
    extension = _extension(piece, "top", beside_others)
    short = piece.step("y_short", "Where the short bars end", y_cut + extension, "mm")
    long = cases(
        (M_rest > 0, y_0 + extension, "the whole span can hog, so they lap those from the other side"),
        otherwise=(maximum(y_0 + unstressed, short), "past the end of hogging"),
    )
    piece.step("y_long", "Where the long bars end", long, "mm")
    return piece


def pinned_end(whole: Model, code: Code) -> Piece:
    """All the bottom bars go into such a support."""
    piece = _bars("pinned-end", whole, code)
    piece.given("A_s", "Bottom bars", 900, "mm²")
    piece.given("w", "Design load", 40, "kN/m")
    t, cover = piece.variables("t cover")
    l_fit = piece.step("l_fit", "Length that fits straight in the support", t - cover, "mm")
    code.declare_end(piece, piece.given("l_env", "Length behind the face that covers the envelope", 200, "mm"))
    l_s = piece.variable("l_s")
    piece.step("x_end", "Where the bottom bars begin", t / 2 - l_s, "mm")
    piece.step("l_bent", "Length that does not fit in the support", maximum(l_s - l_fit, 0), "mm")
    return piece


def rows_of(
    by_coefficients: Operand, t: Expr, a_l: Expr, spans: list[Mapping[int, Operand]], supports: list[Mapping[int, Expr]]
) -> list[Operand]:
    """The rows that Levels reads, from its fields in their order."""
    return [by_coefficients, t, a_l, *(value for field in (*spans, *supports) for value in field.values())]
