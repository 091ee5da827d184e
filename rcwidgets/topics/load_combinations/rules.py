"""Which load cases may act together, and with what factors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple


class LoadCase(NamedTuple):
    """N and M are design values in N and N·mm."""

    name: str
    type: str
    group: str
    gamma_f: float
    N: float
    M: float


class State(NamedTuple):
    """What a part of a combination has used of a pattern: roles as bits, other cases, and any brief load."""

    roles: int = 0
    others: int = 0
    brief: bool = False


@dataclass(frozen=True)
class Pattern:
    """A family of combinations. Exactly one case takes each of the `roles`, a type with its factor in per cent.

    Any further cases, and at least `fewest` of them, take the factor that `others` has for their type.
    """

    roles: tuple[tuple[str, int], ...]
    others: Mapping[str, int]
    fewest: int = 0

    def moves(self, state: State, kind: str) -> Iterator[tuple[State, int]]:
        """Each way in which a case of this type can join: the state after it, and its factor."""
        brief = state.brief or kind != "long"
        if kind in self.others:
            yield State(state.roles, min(state.others + 1, self.fewest), brief), self.others[kind]
        for place, (wanted, factor) in enumerate(self.roles):
            if wanted == kind and not state.roles >> place & 1:
                yield State(state.roles | 1 << place, state.others, brief), factor

    def completed_by(self, one: State, other: State) -> bool:
        filled = not one.roles & other.roles and one.roles | other.roles == 2 ** len(self.roles) - 1
        return filled and one.others + other.others >= self.fewest


SPECIAL, LEADING_LONG, LEADING_SHORT = ("special", 100), ("long", 100), ("short", 100)
_SP_LONG = (Pattern((), {}), Pattern((LEADING_LONG,), {"long": 95}))
_SP_BRIEF = (
    Pattern((), {}),
    Pattern((LEADING_SHORT,), {}),
    Pattern((LEADING_SHORT, ("short", 90)), {"short": 70}),
    Pattern((SPECIAL,), {"short": 80}),
)
# No combination belongs to two patterns of one rule, so none is counted twice.
RULES = {
    "unit": [Pattern(roles, {"long": 100, "short": 100}) for roles in ((), (SPECIAL,))],
    "snip-85": [
        Pattern((), {}),
        Pattern((LEADING_LONG,), {}),
        Pattern((LEADING_SHORT,), {}),
        Pattern((), {"long": 95, "short": 90}, fewest=2),
        Pattern((SPECIAL,), {"long": 95, "short": 80}),
    ],
    "sp-20": [
        Pattern(long.roles + brief.roles, {**long.others, **brief.others}) for long in _SP_LONG for brief in _SP_BRIEF
    ],
}
