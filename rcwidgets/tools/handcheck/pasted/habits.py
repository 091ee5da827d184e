"""What a page of concrete design says in its own way, put as the statements that a calculator knows."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rcwidgets.core.bar_notation import DIAMETER_SIGNS
from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError
from rcwidgets.core.variables import ClassChoice, Input
from rcwidgets.tools.handcheck.pasted.line import WrittenLine
from rcwidgets.tools.handcheck.pasted.spelling import variable_called
from rcwidgets.tools.handcheck.pasted.statements import ADOPTS

_CLASS = re.compile(r"(?<![\w.,])[ABCАВС]\d+(?:[.,/]\d+)?[BCВС]?(?![\w/])")
_SIZES = re.compile(
    r"\b(\w+?)\s*[×xх*]\s*(\w+)\s*=\s*([\d.,]*\d)\s*[×xх*]\s*([\d.,]*\d)\s*([mc]?m\b|[мс]?м\b|)(?!\d|[.,]\d|\s*[=≈×xх*/])"
)
_SECTION = re.compile(r"\b(?:section|beam|column|сечени\w+|балк\w|колонн\w)\s*:?\s*(?=[\d.,]+\s*[×xх]\s*\d)", re.I)
_BARS = re.compile(rf"\b(\d\d?)\s*[HT{DIAMETER_SIGNS}]\s*(\d\d?)\b(?!\s*[@/])")
_ANGLE = re.compile(r"(\d+(?:[.,]\d+)?)\s*(?:°|deg)")


def sizes_apart(model: Declared, row: str) -> str:
    """'b×h = 300×500 mm', or 'section 300×500 mm', as two statements."""
    if {"b", "h"} <= model.inputs.keys():
        row = _SECTION.sub("; b×h = ", row)

    def apart(match: re.Match[str]) -> str:
        sizes = [variable_called(model, name) for name in match.group(1, 2)]
        if not all(isinstance(size, Input) and size.unit == "mm" for size in sizes):
            return match[0]
        return f"{match[1]} = {match[3]} {match[5]}; {match[2]} = {match[4]} {match[5]};"

    return _SIZES.sub(apart, row)


def bars_chosen(model: Declared, row: str) -> Iterator[WrittenLine]:
    """'Provide 3H20', where the calculator would otherwise choose bars of its own."""
    bars = _BARS.findall(row)
    if bars and "A_s" in model.inputs and "A_s_req" in model.steps and ADOPTS.search(row) and "'" not in row:
        yield WrittenLine(model, "A_s", ("+".join(f"{count}Ø{diameter}" for count, diameter in bars),))


def classes_named(model: Declared, row: str) -> Iterator[WrittenLine]:
    """Such as 'Concrete C30/37, steel B500'."""
    for choice in model.inputs.values():
        for word in _CLASS.findall(row) if isinstance(choice, ClassChoice) else ():
            try:
                yield WrittenLine(model, choice.name, (str(choice.read(word)),))
            except InputError:
                continue


def restated(model: Declared, lines: Sequence[WrittenLine]) -> Iterator[WrittenLine]:
    for line in lines:
        variable = variable_called(model, line.name)
        name = line.name if variable is None else variable.name
        if name in ("R_b", "R_bt") and "gamma_b1" in model.inputs and (strength := _before_its_factor(line)):
            yield WrittenLine(model, "gamma_b1", ("0.9",))
            yield replace(line, sides=(strength,))
        elif name in ("θ", "theta") and "cot_theta" in model.inputs and (cotangent := _cotangent(line)):
            yield WrittenLine(model, "cot_theta", (cotangent,))
        else:
            yield line


def _before_its_factor(line: WrittenLine) -> str:
    """'R_b = 0.9·14.5 = 13.05' has the factor in it that the calculator applies by itself."""
    others = [number for number in line.numbers if number != 0.9]
    if len(line.numbers) != 2 or len(others) != 1 or line.miscalculation(None, "MPa", 0, any_power=False):
        return ""
    return re.sub(r"^[\d.,]+", f"{others[0]:g}", line.sides[-1]) if len(line.sides) > 1 else ""


def _cotangent(line: WrittenLine) -> str:
    degrees = float(angle[1].replace(",", ".")) if (angle := _ANGLE.match(line.sides[-1])) else 0
    return f"{1 / math.tan(math.radians(degrees)):.3g}" if 0 < degrees < 90 else ""
