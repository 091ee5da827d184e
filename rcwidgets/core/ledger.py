"""The ledger: each number that a source prints, beside what its printed inputs give."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from rcwidgets.core import units
from rcwidgets.core.evaluation import evaluate
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import read_typed
from rcwidgets.core.result import Result

REPRODUCED, DIFFERS, NOT_RECOMPUTABLE = "reproduced", "differs", "not recomputable"


class Recomputed:
    """A step from printed inputs. An input given as text, '2.7', is a rounded figure; a number is exact."""

    def __init__(self, model: Model, step: str, /, **inputs: Any) -> None:
        self.model, self.step, self.inputs = model, step, inputs

    def with_allowance(self, unit: str) -> tuple[float, float]:
        """The value, and how far the rounding of the inputs can move it."""

        def value(changes: Mapping[str, Any]) -> float:
            return float(Result(evaluate(self.model, {**self.inputs, **changes}, [self.step])).value(self.step, unit))

        central, allowance = value({}), 0.0
        for name, given in self.inputs.items():
            declared = self.model.numeric_inputs.get(name)
            if isinstance(given, str) and declared is not None:
                typed = read_typed(given, comma_is_decimal=True)
                half = typed.last_digit / 2 * (units.conversion(typed.unit, declared.unit) if typed.unit else 1)
                allowance += abs(value({name: declared.read(given) + half}) - central)
        return central, allowance


@dataclass(frozen=True)
class Entry:
    """`printed` is the source's text, so its last digit is known. `within` is (a relative tolerance, its reason).

    `differs` gives the cause of a disagreement; the verdict itself always comes from the numbers.
    """

    place: str
    what: str
    printed: str
    unit: str
    recompute: Recomputed | Callable[[], float] | None
    within: tuple[float, str] | None = None
    differs: str = ""
    note: str = ""

    def check(self) -> dict[str, Any]:
        typed = read_typed(self.printed, comma_is_decimal=True) if self.printed else None
        row = {"place": self.place, "what": self.what, "printed": typed.value if typed else None, "unit": self.unit}
        if self.recompute is None or typed is None:
            return row | {"recomputed": None, "verdict": NOT_RECOMPUTABLE, "note": self.note}
        if isinstance(self.recompute, Recomputed):
            value, allowance = self.recompute.with_allowance(self.unit)
        else:
            value, allowance = float(self.recompute()), 0.0
        gap = abs(value - typed.value)
        if gap <= (typed.last_digit / 2 + allowance) * (1 + 1e-9):
            verdict, why = REPRODUCED, ""
        elif self.within and gap <= self.within[0] * abs(typed.value):
            verdict, why = REPRODUCED, f"Within {100 * self.within[0]:g} %: {self.within[1]}"
        else:
            verdict, why = DIFFERS, self.differs
        return row | {"recomputed": value, "verdict": verdict, "note": f"{why} {self.note}".strip()}
