"""The spans and supports of a continuous beam. Spans count from 1; supports count from 0 and are lettered from A."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from operator import and_
from typing import TypeVar

from rcwidgets.core.expression import Cases, Expr, Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Input, Regime

MOST_SPANS = 6
SPANS = range(1, MOST_SPANS + 1)
SUPPORTS = range(MOST_SPANS + 1)
LETTERS = "ABCDEFG"
SIDES = ("left", "right")
ENDS = ("pinned", "fixed", "cantilever")
MOST_REDISTRIBUTION = 0.3
Named = TypeVar("Named", bound=Variable)


def span_title(span: int) -> Message:
    return Message("Span {number}", number=span)


def support_title(support: int) -> Message:
    return Message("Support {letter}", letter=LETTERS[support])


def cantilever_title(side: str) -> Message:
    return Message("Left cantilever") if side == "left" else Message("Right cantilever")


def placed(place: Message, text: Message) -> Message:
    return Message("{part}: {text}", part=place, text=text)


def shear_name(span: int, side: str) -> str:
    """V_BC acts at support B, in the span towards C."""
    first, second = LETTERS[span - 1], LETTERS[span]
    return f"V_{first}{second}" if side == "left" else f"V_{second}{first}"


def only(when: Regime | None, declared: Named) -> Named:
    """Hide an input where it plays no part."""
    declared.only_when = (*declared.only_when, when) if when else declared.only_when
    return declared


def narrowed(when: Regime | None, also: Expr, why: str) -> Regime:
    return (when[0] & also if when else also), why


Alternative = tuple[Expr, Expr, Expr] | Expr  # a condition, the value where it holds and the value elsewhere


def by_layout(formula: Callable[..., Expr], *terms: Alternative) -> Expr:
    """A whole step with a branch for each way in which these terms can be, so that a line shows only what exists."""
    ways = [[(term[0], term[1]), (None, term[2])] if isinstance(term, tuple) else [(None, term)] for term in terms]
    branches = list(product(*ways))
    formulas = [formula(*(value for _, value in branch)) for branch in branches]
    if len(branches) == 1:
        return formulas[0]
    conditions = [reduce(and_, (holds for holds, _ in branch if holds is not None)) for branch in branches[:-1]]
    whole = Cases(conditions, formulas, [""] * len(formulas), [str(place) for place in range(len(formulas))])
    whole.gives_reason = False
    return whole


@dataclass(frozen=True)
class Layout:
    spans: Input
    L: dict[int, Input]
    ends: dict[str, Choice]
    overhang: dict[str, Input]

    def has_span(self, span: int) -> Regime | None:
        return (self.spans >= span, Message("the beam has fewer spans")) if span > 1 else None

    def has_support(self, support: int) -> Regime | None:
        return self.has_span(support)

    def has_cantilever(self, side: str) -> Regime:
        return self.ends[side].is_("cantilever"), Message("there is no such cantilever")

    def ends_at(self, support: int, *kinds: str) -> Expr:
        """The beam has an end of one of these kinds at this support."""
        if not support:
            return self.ends["left"].is_(*kinds)
        return (self.spans >= support) & (self.spans <= support) & self.ends["right"].is_(*kinds)

    def hogs(self, support: int) -> Regime:
        held = self.ends_at(support, "fixed", "cantilever")
        why = Message("the beam has a pinned end there, or no such support")
        return ((self.spans > support) | held if 0 < support < MOST_SPANS else held), why

    def at_right_end(self, by_support: Sequence[Expr]) -> Cases:
        """A whole step: of these values for the supports B to G, that of the last one."""
        conditions = [self.spans <= span for span in SPANS[:-1]]
        picked = Cases(conditions, by_support, [support_title(support) for support in SPANS], list(LETTERS[1:]))
        picked.gives_reason = False
        return picked

    def unequal_by(self, ratio: float) -> Expr:
        """Some span is more than this many times as long as its neighbour."""
        found: Expr | None = None
        for span in SPANS[1:]:
            first, second = self.L[span - 1], self.L[span]
            here = (self.spans >= span) & ((first > ratio * second) | (second > ratio * first))
            found = here if found is None else found | here
        assert found is not None
        return found


def declare_layout(model: Model, folded: bool) -> Layout:
    """With `folded`, the panel shows only the number of spans and the first one's length."""
    spans = model.input(
        "spans", "Number of spans", 3, slider=(1, MOST_SPANS, 1), integer=True, at_most=MOST_SPANS, role="size"
    )
    layout = Layout(spans, {}, {}, {})
    for span in SPANS:
        meaning = Message("Span {number}, between the supports' axes", number=span)
        default = layout.L.get(span - 1, 6000)
        length = model.input(f"L_{span}", meaning, default, "mm", slider=(2000, 12000, 100), rare=folded and span > 1)
        layout.L[span] = only(layout.has_span(span), length)
    for side, meaning in zip(SIDES, (Message("Left end"), Message("Right end")), strict=True):
        layout.ends[side] = model.choice(side, meaning, ENDS, rare=folded, role="size")
        meaning = placed(cantilever_title(side), Message("Length"))
        length = model.input(f"L_{side}", meaning, layout.L[1] / 4, "mm", slider=(500, 4000, 100), rare=folded)
        layout.overhang[side] = only(layout.has_cantilever(side), length)
    return layout


def declare_redistribution(model: Model, rare: bool) -> Input:
    return model.input(
        "redistribution",
        "Share taken off the greatest support moments",
        0,
        slider=(0, MOST_REDISTRIBUTION, 0.01),
        at_most=MOST_REDISTRIBUTION,
        rare=rare,
        symbol="r",
        role="share",
    )
