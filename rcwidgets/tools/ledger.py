"""The ledger: each number that a source prints, beside what its printed inputs give."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from rcwidgets.core import units
from rcwidgets.core.bar_notation import looks_like_bars
from rcwidgets.core.evaluation import evaluate
from rcwidgets.core.model import Model
from rcwidgets.core.number_reading import read_typed
from rcwidgets.display.result import Result

REPRODUCED, DIFFERS, NOT_RECOMPUTABLE = "reproduced", "differs", "not recomputable"
Cause = Literal["source", "copy", "rounding", "ours", "unknown"]
CAUSES = {
    "source": "In the source",
    "copy": "In our copy",
    "rounding": "Rounding",
    "ours": "Our assumption or method",
    "unknown": "Cause unknown",
}
ABOUT = (0.1, "the source gives the figure as approximate.")


class Row(TypedDict):
    workbook: str
    source: str
    place: str
    what: str
    finding: str
    printed: float | None
    unit: str
    recomputed: float | None
    verdict: str
    cause: str | None
    note: str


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
                if looks_like_bars(given):
                    continue
                typed = read_typed(given, comma_is_decimal=True)
                half = typed.last_digit / 2 * (units.conversion(typed.unit, declared.unit) if typed.unit else 1)
                allowance += abs(value({name: declared.read(given) + half}) - central)
        return central, allowance


@dataclass(frozen=True)
class Entry:
    """`printed` is the source's text, so its last digit is known. The verdict always comes from the numbers."""

    place: str
    what: str
    printed: str
    unit: str
    recompute: Recomputed | Callable[[], float] | None
    within: tuple[float, str] | None = None
    differs: str = ""
    cause: Cause | None = None
    finding: str = ""
    note: str = ""

    def check(self, workbook: str, source: str) -> Row:
        typed = read_typed(self.printed, comma_is_decimal=True) if self.printed else None
        row = Row(
            workbook=workbook,
            source=source,
            place=self.place,
            what=self.what,
            finding=self.finding or self.what,
            printed=typed.value if typed else None,
            unit=self.unit,
            recomputed=None,
            verdict=NOT_RECOMPUTABLE,
            cause=None,
            note=self.note,
        )
        if self.recompute is None or typed is None:
            return row
        if isinstance(self.recompute, Recomputed):
            value, allowance = self.recompute.with_allowance(self.unit)
        else:
            value, allowance = float(self.recompute()), 0.0
        gap = abs(value - typed.value)
        cut_off = (
            value * typed.value >= 0 and 0 < abs(value) - abs(typed.value) < typed.last_digit * (1 - 1e-9) + allowance
        )
        row["recomputed"] = value
        row["verdict"] = REPRODUCED
        why = ""
        if gap <= (typed.last_digit / 2 + allowance) * (1 + 1e-9):
            pass
        elif self.within and gap <= self.within[0] * abs(typed.value):
            why = f"Within {100 * self.within[0]:g} %: {self.within[1]}"
        elif cut_off and not self.differs:
            row["verdict"] = DIFFERS
            row["cause"] = "rounding"
            row["finding"] = "The last digit is cut off, not rounded"
        else:
            row["verdict"] = DIFFERS
            row["cause"] = self.cause or "unknown"
            why = self.differs
        row["note"] = f"{why} {self.note}".strip()
        return row
