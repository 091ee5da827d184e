"""Arithmetic typed into a box, such as '3,14*20^2/4 mm²'. It is parsed here and never handed to Python."""

import math
import re
from collections.abc import Callable

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.core.number_reading import RAISED, TYPOGRAPHY

LONGEST_SUM = 200
DEEPEST_BRACKETS = 20

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "√": math.sqrt,
    "cbrt": math.cbrt,
    "∛": math.cbrt,
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "abs": abs,
}
_CHOOSERS: dict[str, Callable[[list[float]], float]] = {"min": min, "max": max}
_NUMBER = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])|[0-9]+)(?:[.,][0-9]+|\.)?|\.[0-9]+"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>(?:{_NUMBER})(?:[eEеЕ][-+]?[0-9]{{1,3}})?)|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<sign>\*\*|[-+*/^·⋅∙×÷()\[\]√∛π;,]|(?:pi|sqrt|cbrt|ln|lg|exp|abs)(?![^\W\d])|(?:min|max)(?=\s*\()))"
)
_SAME_SIGNS = {"**": "^", "·": "*", "⋅": "*", "∙": "*", "×": "*", "÷": "/", "[": "(", "]": ")", "pi": "π", ",": ";"}
_NO_SIGN = Message("{text} is not a number, and as arithmetic a sign such as * is missing.")
_NOT_CLOSED = Message("{text} is not a number, and as arithmetic a bracket is not closed.")
_NOT_OPENED = Message("{text} is not a number, and as arithmetic a bracket is not opened.")


class _Parser:
    """Recursive descent over a list of signs and numbers."""

    def __init__(self, tokens: list[str | float]) -> None:
        self.tokens = tokens
        self.depth = 0

    def take(self, *signs: str) -> str:
        return str(self.tokens.pop(0)) if self.tokens and self.tokens[0] in signs else ""

    def sum(self) -> float:
        value = self.product()
        while sign := self.take("+", "-"):
            value += self.product() if sign == "+" else -self.product()
        return value

    def product(self) -> float:
        value = self.signed()
        while sign := self.take("*", "/"):
            value = value * self.signed() if sign == "*" else value / self.signed()
        return value

    def signed(self) -> float:
        sign = self.take("+", "-")
        value = self.atom()
        if self.take("^"):
            value = math.pow(value, self.deeper(self.signed))
        return -value if sign == "-" else value

    def deeper(self, part: Callable[[], float]) -> float:
        self.depth += 1
        if self.depth > DEEPEST_BRACKETS:
            raise SyntaxError(
                Message(
                    "{text} is not a number, and as arithmetic it has more than {most} levels of brackets.",
                    most=DEEPEST_BRACKETS,
                )
            )
        value = part()
        self.depth -= 1
        if not math.isfinite(value):
            raise OverflowError
        return value

    def atom(self) -> float:
        if self.tokens and isinstance(self.tokens[0], float):
            return float(self.tokens.pop(0))
        if self.take("π"):
            return math.pi
        if name := self.take(*_FUNCTIONS):
            return _FUNCTIONS[name](self.deeper(self.atom))
        chooser = self.take(*_CHOOSERS)
        if not self.take("("):
            raise SyntaxError(Message("{text} is not a number, and as arithmetic a number is missing."))
        values = [self.deeper(self.sum)]
        while chooser and self.take(";"):
            values.append(self.deeper(self.sum))
        if not self.take(")"):
            raise SyntaxError(_NO_SIGN if self.tokens else _NOT_CLOSED)
        if chooser and len(values) < 2:
            raise SyntaxError(
                Message(
                    "{text} is not a number, and as arithmetic {name} needs two values with a semicolon between them.",
                    name=chooser,
                )
            )
        return _CHOOSERS[chooser](values) if chooser else values[0]


def work_out(text: str) -> tuple[float, list[str], str]:
    """The value, the numbers as they were typed, and the text that follows the arithmetic, which may be a unit."""
    if len(text) > LONGEST_SUM:
        raise InputError(
            Message("{text} is too long: arithmetic may take {most} characters.", text=quoted(text), most=LONGEST_SUM)
        )
    cleaned = text.translate(TYPOGRAPHY).strip().removeprefix("=")
    tokens: list[str | float] = []
    numbers: list[str] = []
    position = 0
    while (match := _TOKEN.match(cleaned, position)) and not re.match(r"\s+1/[^\W\d]", cleaned[position:]):
        position = match.end()
        if match["number"]:
            numbers.append(match["number"])
            tokens.append(float(re.sub("[еЕ]", "e", match["number"]).replace(",", ".").replace(" ", "")))
        elif match["raised"]:
            tokens += ["^", float(match["raised"].translate(RAISED))]
        else:
            tokens.append(_SAME_SIGNS.get(match["sign"], match["sign"]))
    if not tokens or (not numbers and "π" not in tokens):
        raise InputError(Message("{text} is not a number.", text=quoted(text)))
    parser = _Parser(tokens)
    try:
        value = parser.deeper(parser.sum)
        if parser.tokens:
            raise SyntaxError(_NOT_OPENED if parser.tokens[0] == ")" else _NO_SIGN)
    except SyntaxError as error:
        raise InputError(error.args[0].filled({"text": quoted(text)})) from None
    except ZeroDivisionError:
        raise InputError(Message("{text} divides by zero.", text=quoted(text))) from None
    except OverflowError:
        raise InputError(Message("{text} is too large.", text=quoted(text))) from None
    except ValueError:
        raise InputError(
            Message("{text} has no value: check its roots, powers and logarithms.", text=quoted(text))
        ) from None
    return value, numbers, cleaned[position:].strip()
