"""Which load cases may act together, and with what factors."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

EUROCODE = "en-1990"


class LoadCase(NamedTuple):
    """N and M are design values in N and N·mm.

    A permanent case may also act with the share `lower` of them. Its factor is reported times `shown`.
    """

    name: str
    type: str
    group: str
    gamma_f: float
    N: float
    M: float
    psi_0: float = 1.0
    psi_2: float = 1.0
    lower: float = 1.0
    reversible: bool = False
    shown: float = 1.0

    @property
    def signs(self) -> tuple[int, ...]:
        return (1, -1) if self.reversible else (1,)


Variants: TypeAlias = list[list[LoadCase]]  # sets of cases that are designed apart; the worst set governs


class State(NamedTuple):
    """What a part of a combination has used of a pattern: roles as bits, other cases, and any brief load."""

    roles: int = 0
    others: int = 0
    brief: bool = False


Factor: TypeAlias = float | Callable[[LoadCase], float]


@dataclass(frozen=True)
class Pattern:
    """A family of combinations. Exactly one case takes each of the `roles`: the types that may, and the factor.

    Any further cases, and at least `fewest` of them, take the factor that `others` has for their type.
    In an `accidental` combination the permanent cases are unfactored.
    """

    roles: tuple[tuple[tuple[str, ...], float], ...]
    others: Mapping[str, Factor]
    fewest: int = 0
    accidental: bool = False

    def moves(self, state: State, case: LoadCase) -> Iterator[tuple[State, float]]:
        """Each way in which this case can join: the state after it, and its factor."""
        for after, factor in self._unsigned_moves(state, case):
            for sign in case.signs if factor else (1,):
                yield after, sign * factor

    def _unsigned_moves(self, state: State, case: LoadCase) -> Iterator[tuple[State, float]]:
        if case.type == "permanent":
            for factor in dict.fromkeys([1 / case.gamma_f] if self.accidental else [1.0, case.lower]):
                yield state, factor
            return
        brief = state.brief or case.type != "long"
        other = self.others.get(case.type, 0.0)
        if factor := other(case) if callable(other) else other:
            yield State(state.roles, min(state.others + 1, self.fewest), brief), factor
        for place, (wanted, factor) in enumerate(self.roles):
            if case.type in wanted and not state.roles >> place & 1:
                yield State(state.roles | 1 << place, state.others, brief), factor

    def completed_by(self, one: State, other: State) -> bool:
        filled = not one.roles & other.roles and one.roles | other.roles == 2 ** len(self.roles) - 1
        return filled and one.others + other.others >= self.fewest


def _accompanying(case: LoadCase) -> float:
    return case.psi_0


def _quasi_permanent(case: LoadCase) -> float:
    return case.psi_2 / case.gamma_f


VARIABLE = ("long", "short")
SPECIAL, LEADING_LONG, LEADING_SHORT = (("special",), 1.0), (("long",), 1.0), (("short",), 1.0)
_SP_LONG = (Pattern((), {}), Pattern((LEADING_LONG,), {"long": 0.95}))
_SP_BRIEF = (
    Pattern((), {}),
    Pattern((LEADING_SHORT,), {}),
    Pattern((LEADING_SHORT, (("short",), 0.9)), {"short": 0.7}),
    Pattern((SPECIAL,), {"short": 0.8}),
)
# No combination belongs to two patterns of one rule, so none is counted twice.
RULES = {
    "unit": [Pattern(roles, {"long": 1.0, "short": 1.0}) for roles in ((), (SPECIAL,))],
    "snip-85": [
        Pattern((), {}),
        Pattern((LEADING_LONG,), {}),
        Pattern((LEADING_SHORT,), {}),
        Pattern((), {"long": 0.95, "short": 0.9}, fewest=2),
        Pattern((SPECIAL,), {"long": 0.95, "short": 0.8}),
    ],
    "sp-20": [
        Pattern(long.roles + brief.roles, {**long.others, **brief.others}) for long in _SP_LONG for brief in _SP_BRIEF
    ],
    # EN 1990:2002, (6.10) without and with variable cases, then (6.11b) with ψ_2 on all of them.
    EUROCODE: [
        Pattern((), {}),
        Pattern(((VARIABLE, 1.0),), dict.fromkeys(VARIABLE, _accompanying)),
        Pattern((SPECIAL,), dict.fromkeys(VARIABLE, _quasi_permanent), accidental=True),
    ],
}
