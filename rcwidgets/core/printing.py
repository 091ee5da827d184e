"""A formula as plain text, in symbols or with numbers put in."""

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Is, NumberIn, Op, Values, Variable, pi
from rcwidgets.core.language import own_function, own_symbol, spoken
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.names import GREEK
from rcwidgets.core.numbers import SHOWN_DIGITS, format_number, own_unit
from rcwidgets.core.solving import Unknown

RELATION, SUM, PRODUCT, WITH_UNIT, POWER, ATOM = range(6)
Printed = tuple[str, int]  # the text, and how tightly it binds


class TextPrinter:
    """Prints symbols, or numbers if it is given `values`."""

    signs = {"+": "+", "-": "-", "*": "·", "/": "/", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
    joints = {"and": Message("and"), "or": Message("or")}

    def __init__(
        self, values: Values | None = None, shown: units.ShownUnits | None = None, digits: int = SHOWN_DIGITS
    ) -> None:
        self.values = values
        self.shown = shown or {}
        self.digits = digits

    def __call__(self, expr: Expr) -> str:
        return self.printed(expr)[0]

    def pieces(self, expr: Expr) -> list[str]:
        """The formula cut before each sign of its outermost sum or product, where a long line may wrap."""
        if not isinstance(expr, Op) or expr.op not in ("+", "-", "*"):
            return [self(expr)]
        left, sign, right = self._infix(expr)
        return [*(self.pieces(expr.args[0]) if left == self(expr.args[0]) else [left]), f"{sign} {right}"]

    def printed(self, expr: Expr) -> Printed:
        if isinstance(expr, Constant):
            if expr is pi or (expr.symbol and self.values is None):
                return self.symbol(expr.symbol, expr.symbol), ATOM
            return self.quantity(expr.value, expr.unit, 10)
        if isinstance(expr, Unknown):
            return self.symbol(expr.step.name, expr.step.symbol), ATOM
        if isinstance(expr, Variable):
            if self.values is None:
                return self.symbol(expr.name, expr.symbol), ATOM
            unit = expr.unit_in(self.shown)
            return self.quantity(self.values[expr.name] / units.factor(unit), unit, self.digits)
        if isinstance(expr, NumberIn):
            if self.values is None:
                return self.printed(expr.variable)
            return self.quantity(float(expr.evaluate(self.values)), "", self.digits)
        if isinstance(expr, Is):
            options = Listed((getattr(expr.choice, "labels", {}).get(key, key) for key in expr.options), "or")
            return self.words(Message("{choice} is {options}", choice=expr.choice.name, options=options)), RELATION
        if not isinstance(expr, Op):
            raise TypeError("cases(), a Root and a solver's answer must each be a whole step.")
        if expr.op == "/":
            return self.fraction(*expr.args)
        if expr.op == "^":
            return self.power(self.bound(expr.args[0], ATOM), expr.args[1]), POWER
        if expr.op == "not":
            return f"{self.words(Message('not') + ' ')}{self.bracket(self(expr.args[0]))}", RELATION
        if expr.op == "neg":
            return f"-{self.bound(expr.args[0], PRODUCT)}", SUM
        if expr.op in self.signs or expr.op in self.joints:
            return " ".join(self._infix(expr)), {"+": SUM, "-": SUM, "*": PRODUCT}.get(expr.op, RELATION)
        return self.function(expr.op, [self(arg) for arg in expr.args]), ATOM

    def _infix(self, expr: Op) -> tuple[str, str, str]:
        # A right-hand sum is bracketed even after a plus: the author wrote it as one term.
        left, right = {"+": (SUM, PRODUCT), "-": (SUM, PRODUCT), "*": (PRODUCT, PRODUCT)}.get(expr.op, (RELATION,) * 2)
        sign = self.signs.get(expr.op) or self.words(f" {self.joints[expr.op]} ").strip()
        return self.bound(expr.args[0], left), sign, self.bound(expr.args[1], right)

    def bound(self, expr: Expr, at_least: int) -> str:
        text, tightness = self.printed(expr)
        return text if tightness >= at_least else self.bracket(text)

    def quantity(self, value: float, unit: str, digits: int = SHOWN_DIGITS) -> Printed:
        number = format_number(float(value), digits)
        tightness = SUM if number.startswith("-") else WITH_UNIT if unit or "e" in number else ATOM
        return self.number(number, unit), tightness

    def number(self, number: str, unit: str) -> str:
        return f"{number} {own_unit(unit)}".strip()

    def symbol(self, name: str, symbol: str) -> str:
        return "π" if name == "pi" else name

    def words(self, text: str) -> str:
        return text

    def bracket(self, text: str) -> str:
        return f"({text})"

    def fraction(self, top: Expr, bottom: Expr) -> Printed:
        return f"{self.bound(top, PRODUCT)} / {self.bound(bottom, POWER)}", PRODUCT

    def power(self, base: str, exponent: Expr) -> str:
        return f"{base}^{self.bound(exponent, ATOM)}"

    def function(self, name: str, args: list[str]) -> str:
        return f"{own_function(name)}({spoken().between_numbers.join(args)})"


class ProsePrinter(TextPrinter):
    """For a formula inside a sentence: each symbol as the displayed equations write it, not by its name."""

    def symbol(self, name: str, symbol: str) -> str:
        head, mark, tail = own_symbol(symbol).partition("_")
        return GREEK.get(head, head) + mark + tail

    def _infix(self, expr: Op) -> tuple[str, str, str]:
        left, sign, right = super()._infix(expr)
        first, second = expr.args
        if sign == "≤" and getattr(first, "at_least", None) == 0 and getattr(second, "value", None) == 0:
            sign = "="  # for an input that cannot be negative
        if expr.op == "or" and isinstance(first, Op) and first.op == "and":
            left += ","
        return left, sign, right

    def power(self, base: str, exponent: Expr) -> str:
        return base + {"2": "²", "3": "³"}.get(self(exponent), f"^{self.bound(exponent, ATOM)}")
