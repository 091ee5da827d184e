"""A formula as LaTeX, with the same rule for brackets as in plain text."""

import re

from rcwidgets.core.expression import Expr
from rcwidgets.core.language import spoken
from rcwidgets.core.printing import POWER, Printed, TextPrinter
from rcwidgets.display.notation import function_latex, symbol_latex, unit_latex


class LatexPrinter(TextPrinter):
    signs = TextPrinter.signs | {
        "*": r"\cdot",
        "<": r"\lt",
        ">": r"\gt",
        "<=": r"\le",
        ">=": r"\ge",
    }
    _enclosing = {
        "sqrt": r"\sqrt{%s}",
        "cbrt": r"\sqrt[3]{%s}",
        "abs": r"\left|%s\right|",
        "ceil": r"\left\lceil %s\right\rceil",
        "floor": r"\left\lfloor %s\right\rfloor",
        "Phi": r"\Phi\left(%s\right)",
        "Phi_inv": r"\Phi^{-1}\left(%s\right)",
    }

    def number(self, number: str, unit: str) -> str:
        mantissa, _, exponent = number.replace(",", "{,}").partition("e")
        written = rf"{mantissa}{{\times}}10^{{{exponent}}}" if exponent else mantissa
        return rf"{written}\,{unit_latex(unit)}" if unit else written

    def symbol(self, name: str, symbol: str) -> str:
        return symbol_latex(symbol)

    def words(self, text: str) -> str:
        safe = re.sub(r"[^\w ,.()/+-]|_", " ", text)
        return rf"\text{{{safe}}}"

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def fraction(self, top: Expr, bottom: Expr) -> Printed:
        return rf"\frac{{{self(top)}}}{{{self(bottom)}}}", POWER

    def power(self, base: str, exponent: Expr) -> str:
        return f"{{{base}}}^{{{self(exponent)}}}" if "'" in base else f"{base}^{{{self(exponent)}}}"

    def function(self, name: str, args: list[str]) -> str:
        inside = spoken().between_numbers.replace(" ", r"\ ").join(args)
        if name in self._enclosing:
            return self._enclosing[name] % inside
        return function_latex(name) + self.bracket(inside)
