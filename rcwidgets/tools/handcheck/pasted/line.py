"""One statement, such as 'x = 1000e3/(19.5*400) = 128 mm': its value, and its own arithmetic."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from rcwidgets.core import units
from rcwidgets.core.arithmetic import work_out
from rcwidgets.core.bar_notation import looks_like_bars
from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError
from rcwidgets.core.number_reading import read_typed
from rcwidgets.core.numbers import format_number
from rcwidgets.core.typed import read_in
from rcwidgets.tools.handcheck.answers import Answer
from rcwidgets.tools.handcheck.pasted.spelling import variable_called

_ROUNDED_ON_THE_WAY = 0.01
_LONGEST_VALUE = 60  # in words

_TIMES = re.compile(r"(?<=[\d)π²³])\s*[xх]\s*(?=[\d(])|(?<=[\d)π])\s*(?=[(\[√∛π])|(?<=\))\s*(?=\d)")
_DIVIDED = re.compile(r"(?<=[\d)])\s*:\s*(?=[\d(])")
_WITH_UNIT = re.compile(r"(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)\s*(%|[^\W\d²³⁴]+[²³⁴]?(?:[·/][^\W\d²³⁴]+[²³⁴]?)*)")
_EQUATION_NUMBER = re.compile(r"(?<=\d)\s+\(\d+(?:\.\d+)*[a-z]?\)\.?$")
_ROUNDED_OFF = re.compile(r"((?:^|=)\s*\d[\d.,]*\s*[^\W\d]*)\s*≈\s*\d[\d.,]*\s*([^\W\d]+2?)?\.?\s*$")
_ENDS_IN_A_UNIT = re.compile(r"(?:[^\W\d²³⁴eе]\^?[-\d]*[²³⁴]?|[%‰])$")
_ONE_NUMBER = re.compile(r"[-+]?\d[\d\s.,]*(?:[^\W\d]\D*\d?)?")
_SYMBOL = re.compile(r"[^\W\d²³⁴](?:[^\W²³⁴]|['′]|,(?=[^\W\d]))*")


@dataclass(frozen=True)
class WrittenLine:
    """`sides` are what stands after each equals sign. `adopted` is a value that the author then takes in its stead."""

    model: Declared
    name: str
    sides: tuple[str, ...]
    adopted: str = ""

    @classmethod
    def of(cls, model: Declared, name: str, rest: str) -> "WrittenLine":
        # In '828.6 ≈ 850' the second number is a choice, and the first is the result.
        rest = _ROUNDED_OFF.sub(_first_of_two, rest)
        return cls(model, name, tuple(side.strip() for side in re.split("[=≈]", rest) if side.strip()) or ("",))

    def value(self, unit: str) -> str:
        """The last side that has no symbols in it, without any remark after it; '' if they all have some."""
        return self._result(unit)[1]

    @property
    def bars(self) -> str:
        """A side such as 3Ø20, if there is one."""
        return next((side for side in self.sides if looks_like_bars(side) and _reads(side, "mm²")), "")

    @property
    def has_pi(self) -> bool:
        return bool(re.search(r"π|\bpi\b|(?<![\d.,])3[.,]14", " ".join(self.sides[:-1])))

    @property
    def numbers(self) -> list[float]:
        """Those in its first sum."""
        sums = (numbers for side, _, numbers in self._sums() if not _ONE_NUMBER.fullmatch(side))
        return next((numbers for numbers in sums if len(numbers) > 1), [])

    def miscalculation(self, answer: Answer | None, unit: str, tolerance: float, any_power: bool) -> str:
        """Where the line's own arithmetic does not hold, in words. Units may change along a line, by thousands."""
        sums = list(self._sums(unit))
        for (side, value, _), (after, stated, written) in pairwise(sums):
            last = after is sums[-1][0]
            if not last and _ONE_NUMBER.fullmatch(after) and math.isclose(value, written[0], rel_tol=0.015):
                continue  # the sum was worked in the unit that follows this number
            rounding = answer.rounding / abs(answer.value) if last and answer and answer.value else _ROUNDED_ON_THE_WAY
            scales = [1, 1 / units.factor(unit), 100 if "%" in unit + after else 1]
            if value and stated and value * stated > 0:
                power = round(math.log10(abs(stated)) - math.log10(abs(value)))
                scales.append(10.0**power if abs(power) < 16 and (any_power or power % 3 == 0) else 1)
            nearest = min((value * scale for scale in scales), key=lambda scaled: abs(scaled - stated))
            if abs(nearest - stated) > (tolerance + rounding) * abs(stated):
                return f"{side} comes to {format_number(nearest)}, not {format_number(stated, 6)}"
        return ""

    def _result(self, unit: str) -> tuple[int, str]:
        """The place of that side, and its value. One that cannot be read is given whole, to be refused later."""
        for place, side in reversed(list(enumerate(self.sides))):
            if value := self._without_remark(side, unit):
                return place, value
            if not self._has_symbols(side):
                return place, side or " "
        return len(self.sides), ""

    def _without_remark(self, side: str, unit: str) -> str:
        words = _EQUATION_NUMBER.sub("", side).split()
        for length in range(min(len(words), _LONGEST_VALUE), 0, -1):
            text = " ".join(words[:length]).rstrip(".,;")
            for spelled in (text, _with_signs(text)):
                if _reads(spelled, unit):
                    return spelled if self._is_remark(text, words[length:]) else ""
        return ""

    def _is_remark(self, value: str, words: list[str]) -> bool:
        """A unit of the wrong kind, half a sum and the rest of a product are not."""
        if not words:
            return True
        opening = words[0].rstrip(".,;")
        if re.match(r"[+*/^·×÷]|-\s*[\d(]|-$", " ".join(words)):
            return False
        if _ENDS_IN_A_UNIT.search(value) or re.match(r"\([^()]*[<>≤≥]", " ".join(words)):
            return True
        if units.is_unit(opening):
            return False
        word = _SYMBOL.match(opening.lstrip("(["))
        if word is None or len(word[0]) < 2:
            return False
        named = variable_called(self.model, word[0])
        return named is None or named is variable_called(self.model, self.name)  # as in 'N = 430 blows'

    def _has_symbols(self, side: str) -> bool:
        """Any word but a unit of the value, such as the d of '0.9d' or the L of 'L/250'."""
        words = _SYMBOL.findall(re.sub(r"(?<=\d)[eе](?=[-+]?\d)", "", side))
        if re.fullmatch(r"[\d\s.,]+[NНmм]", side):
            return False
        return any(len(w) == 1 or variable_called(self.model, w) is not None or not units.is_unit(w) for w in words)

    def _sums(self, unit: str = "") -> Iterator[tuple[str, float, list[float]]]:
        """The sides that hold numbers only, each with its value and its numbers."""
        end, result = self._result(unit) if unit else (len(self.sides) - 1, self._last_number())
        for place, side in enumerate(self.sides[: end + 1]):
            text = result if place == end else _WITH_UNIT.sub(self._in_base_units, _with_signs(side))
            try:
                value, numbers, rest = work_out(text)
                if not rest or place == end and not looks_like_bars(text):
                    yield side, value, [read_typed(number, comma_is_decimal=True).value for number in numbers]
            except InputError:
                continue

    def _last_number(self) -> str:
        """The last side, whatever its unit."""
        last = self.sides[-1]
        return self._without_remark(last, "") or ("" if self._has_symbols(last) else _with_signs(last))

    def _in_base_units(self, match: re.Match[str]) -> str:
        """The d of 0.9d is no day."""
        is_unit = units.is_unit(match[2]) and (len(match[2]) > 1 or match[2] in "%mмНN")
        if not is_unit or variable_called(self.model, match[2]) is not None and match[0] == match[1] + match[2]:
            return match[0]
        return f"({match[1]}*{units.factor(match[2]):.9g})"


def _first_of_two(match: re.Match[str]) -> str:
    return match[1] if match[1].rstrip()[-1].isalpha() else f"{match[1]} {match[2] or ''}"


def _with_signs(text: str) -> str:
    """The signs that a hand leaves out, or writes as x and :."""
    return _DIVIDED.sub("/", _TIMES.sub("*", text))


@lru_cache(maxsize=1024)
def _reads(text: str, unit: str) -> bool:
    try:
        read_in(text, unit)
    except InputError:
        return False
    return True
