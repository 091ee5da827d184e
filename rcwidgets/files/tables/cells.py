"""Raw cells to numbers and words. Each reader raises the cause; the caller adds the place."""

import datetime
import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from itertools import chain
from numbers import Real
from typing import cast

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Amount, Listed, Message, as_message
from rcwidgets.core.number_reading import read_typed
from rcwidgets.files.tables.model import Column, Labelled, Percent, Unusable, cell_text
from rcwidgets.files.tables.words import converts, folded, multiplier

_PLAIN = re.compile(r"-?\d{1,30}(?:[.,]\d{1,30})?(?:[eE][-+]?\d\d?)?", re.ASCII)
_PLAIN_LINES = re.compile(rf"(?:{_PLAIN.pattern}\n)*+{_PLAIN.pattern}", re.ASCII)
_THREE_DECIMALS = re.compile(r"[.,]\d{3}$", re.MULTILINE)
_LONG_COLUMN = 100
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+−–—‒]?\s?[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][-+]?\d)")
_GROUPED = re.compile(r"[-+−–—‒]?[1-9]\d{0,2}(?:([.,])\d{3}(?:\1\d{3})+(?![\d.,])|(?:['’]\d{3})+(?!\d))")
_LAST_MARK = re.compile(r"[-+−–—‒]?[\d\s.,'’]*([.,])\d+")
_DATE = re.compile(r"\d{1,4}([-./])\d\d?\1\d{1,4}|\d\d?[-. ](?:[A-Za-z]{3}|[а-я]{3})")


Columns = Sequence[Sequence[object]]


class DecimalMarks:
    """What a file's other numbers say about 1,234 and 1.234, which could each be a thousand or just over one."""

    def __init__(self, numbers: Columns, others: Columns, separator: str) -> None:
        self._numbers, self._others, self._separator = numbers, others, separator
        self.assumed = ""

    @cached_property
    def _in_numbers(self) -> dict[str, str]:
        return _marks(self._numbers)

    @cached_property
    def _anywhere(self) -> dict[str, str]:
        return self._in_numbers or _marks(self._others)

    def check(self, text: str, mark: str) -> None:
        other = "." if mark == "," else ","
        example = (self._anywhere if mark == "," else self._in_numbers).get(other)
        whole = text.replace(mark, "", 1)
        if not example:
            if mark in self._anywhere or (mark == "." and self._separator == ","):
                return
            if self._is_likely_decimal(text, mark):
                note = Message(
                    "The comma in numbers such as {number} was read as decimal. If it means {whole}, write so."
                    if mark == ","
                    else "The point in numbers such as {number} was read as decimal. If it means {whole}, write so."
                )
                self.assumed = self.assumed or note.filled({"number": quoted(text), "whole": whole})
                return
        decimal = re.sub(r"[.,](\d{3})", rf"{other if example or mark == ',' else mark}\g<1>0", text, count=1)
        refusal = Message(
            "{number} is ambiguous in a table that also has {example}: write {whole} or {decimal}."
            if example
            else "{number} is ambiguous: write {whole} or {decimal}."
        )
        values = {"number": quoted(text), "example": quoted(example), "whole": whole, "decimal": decimal}
        raise InputError(refusal.filled(values))

    def _is_likely_decimal(self, text: str, mark: str) -> bool:
        if self._separator == ";":  # Excel separates with semicolons only where the comma is decimal
            return mark == ","
        # What writes sixty as 60 does not write 1.2 as 1.200.
        return mark == "." and not (re.search(r"\.\d\d0", text) and self._has_whole_numbers)

    @cached_property
    def _has_whole_numbers(self) -> bool:
        cells = chain.from_iterable(self._numbers)
        return any(isinstance(cell, int | float) or re.fullmatch(r"[-−]?[1-9]\d*", str(cell)) for cell in cells)


def _marks(columns: Columns) -> dict[str, str]:
    """An example of each decimal mark that is used beyond doubt."""
    marks: dict[str, str] = {}
    for cell in chain.from_iterable(columns):
        if isinstance(cell, str) and (match := _LAST_MARK.match(cell[:80])) and not _THOUSANDS_OR_DECIMAL.match(cell):
            if match.group().count(match[1]) == 1:
                marks.setdefault(match[1], cell)
            elif _GROUPED.fullmatch(cell):
                marks.setdefault("." if match[1] == "," else ",", cell)
    return marks


class NumberReader:
    def __init__(self, column: Column, unit: str, marks: DecimalMarks) -> None:
        self._column, self._marks = column, marks
        self._factor = multiplier(unit, column) if unit else 1.0
        self._bounded = (column.above, column.at_least, column.at_most) != (None, None, None)
        self._unit = unit
        self.cell_units: dict[str, float] = {}
        self.with_own_unit = 0  # cells

    def __call__(self, cell: object) -> float:
        value = self._from_text(cell) if isinstance(cell, str) else self._from_value(cell)
        if not math.isfinite(value):
            raise InputError(Message("{cell} is not a finite number.", cell=quoted(cell)))
        if self._bounded:
            self._check_bounds(cell, value)
        return value

    def all_plain(self, cells: Sequence[object]) -> list[object] | None:
        """A long column of plain numbers, read at once. None if any cell needs a closer look."""
        if self._bounded or len(cells) < _LONG_COLUMN or set(map(type, cells)) != {str}:
            return None
        text = "\n".join(cast(Sequence[str], cells))
        if text.count("\n") >= len(cells) or not _PLAIN_LINES.fullmatch(text) or _THREE_DECIMALS.search(text):
            return None
        return [self._factor * float(cell) for cell in text.replace(",", ".").split("\n")]

    def _from_value(self, cell: object) -> float:
        if isinstance(cell, float | int | Real | Decimal) and not isinstance(cell, bool):
            try:
                return float(cell) * self._factor
            except OverflowError:
                return math.inf
        if isinstance(cell, Labelled):
            # In a column of plain numbers, a label such as 'pcs' is no unit.
            is_unit = self._column.unit or converts(cell.label, self._column)
            return self._with_unit(str(cell), cell.value, cell.label) if is_unit else cell.value * self._factor
        if isinstance(cell, Percent):
            return self._with_unit(str(cell), float(str(cell)[:-1]), "%")
        if isinstance(cell, Unusable):
            raise InputError(as_message(cell.cause).filled({"cell": quoted(cell)}))
        if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            raise _date(cell_text(cell))
        raise InputError(Message("{cell} is not a number.", cell=quoted(cell)))

    def _from_text(self, text: str) -> float:
        if doubtful := _THOUSANDS_OR_DECIMAL.match(text):
            self._marks.check(text, doubtful[1])
        if _PLAIN.fullmatch(text):  # most cells, several times faster
            return float(text.replace(",", ".")) * self._factor
        try:
            return self._from_typed(text)
        except InputError:
            if not self._column.parse or _known_slip(text):
                raise
        if self._factor != 1:  # a sum takes the heading's unit, and bars have their own
            with suppress(InputError):
                return float(self._column.parse(f"{text} {self._unit}"))
        return float(self._column.parse(text))

    def _from_typed(self, text: str) -> float:
        grouped = _GROUPED.match(text)
        cleaned = re.sub("[.,'’]", "", grouped.group()) + text[grouped.end() :] if grouped else text
        try:
            typed = read_typed(cleaned, comma_is_decimal=True)
        except InputError as error:
            raise _not_a_number(text, error.message) from error
        return self._with_unit(text, typed.value, typed.unit) if typed.unit else typed.value * self._factor

    def _with_unit(self, text: str, value: float, unit: str) -> float:
        if unit not in self.cell_units:
            if not re.match(r"[^\W\d_]|[%‰°]|1?/[^\W\d]", unit):
                raise _not_a_number(text, Message("{text} is not a number.", text=quoted(text)))
            try:
                self.cell_units[unit] = multiplier(unit, self._column)
            except InputError as error:
                raise _not_a_number(
                    text,
                    Message("{text} is not a number that fits here: {error}", text=quoted(text), error=error.message),
                ) from error
        self.with_own_unit += 1
        return value * self.cell_units[unit]

    def _check_bounds(self, cell: object, value: float) -> None:
        column = self._column
        if column.above is not None and value <= column.above:
            rule, limit = Message("{cell} is not allowed: it must be above {limit}."), column.above
        elif column.at_least is not None and value < column.at_least:
            rule, limit = Message("{cell} is not allowed: it must be at least {limit}."), column.at_least
        elif column.at_most is not None and value > column.at_most:
            rule, limit = Message("{cell} is not allowed: it must be at most {limit}."), column.at_most
        else:
            return
        raise InputError(rule.filled({"cell": quoted(cell_text(cell)), "limit": Amount(limit, column.unit)}))


def _date(text: str) -> InputError:
    return InputError(
        Message(
            "{text} is a date or time, not a number. Format the cell as a number and type it again.", text=quoted(text)
        )
    )


def _not_a_number(text: str, otherwise: str) -> InputError:
    return _known_slip(text) or InputError(otherwise)


def _known_slip(text: str) -> InputError | None:
    if _DATE.fullmatch(text):
        return _date(text)
    if re.fullmatch(r"[-−+\d\s.,OoОо]+", text) and re.search(r"\d", text) and re.search("[OoОо]", text):
        return InputError(Message("{text} is not a number: it has a letter O in place of a zero.", text=quoted(text)))
    if re.fullmatch(r"#[\w/]+[!?]?", text):
        return InputError(Message("{text} is an Excel error.", text=quoted(text)))
    if text.startswith("="):
        return InputError(Message("{text} is a formula, not a number. Give its result.", text=quoted(text)))
    if re.fullmatch(r"\([\d\s.,]+\)", text):
        return InputError(
            Message("{text} may be an accountant's negative number. Write it with its sign.", text=quoted(text))
        )
    return None


class TextReader:
    def __init__(self, column: Column) -> None:
        self._choices = column.choices or {}
        self._parse = column.parse
        self._words = {folded(other): word for word, others in self._choices.items() for other in (*others, word)}
        self._seen = {word: word for word in self._choices}

    def __call__(self, cell: object) -> str:
        if isinstance(cell, Unusable):
            raise InputError(as_message(cell.cause).filled({"cell": quoted(cell)}))
        # Names that look the same must be equal, whichever program wrote them.
        text = unicodedata.normalize("NFC", cell_text(cell.value if isinstance(cell, Labelled) else cell)).replace(
            "\u00a0", " "
        )
        if self._parse:
            if text not in self._seen:
                self._seen[text] = str(self._parse(text))
            return self._seen[text]
        if not self._choices:
            return text
        if text not in self._seen:
            if folded(text) not in self._words:
                raise InputError(
                    Message("{text} is not one of: {names}.", text=quoted(text), names=Listed(self._choices))
                )
            self._seen[text] = self._words[folded(text)]
        return self._seen[text]
