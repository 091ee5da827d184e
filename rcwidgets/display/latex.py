"""A formula as LaTeX, with the same rule for brackets as in plain text."""

import re
from collections.abc import Sequence

from rcwidgets.core.expression import Expr, Op
from rcwidgets.core.language import spoken
from rcwidgets.core.printing import POWER, PRODUCT, RELATION, SUM, Printed, TextPrinter
from rcwidgets.display.notation import function_latex, symbol_latex, unit_latex

PAGE_WIDTH = 60  # characters that are sure to fit across a page
# By sign: how tightly its left and its right operand must bind to go without brackets.
_BINDING = {"+": (SUM, PRODUCT), "-": (SUM, PRODUCT), "*": (PRODUCT, PRODUCT), "/": (PRODUCT, POWER)}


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
        # Without brackets, a / (b / c) looks like (a / b) / c, and Typst even sets it so.
        under = self.bracket(self(bottom)) if getattr(bottom, "op", "") == "/" else self(bottom)
        return rf"\frac{{{self(top)}}}{{{under}}}", POWER

    def power(self, base: str, exponent: Expr) -> str:
        return f"{{{base}}}^{{{self(exponent)}}}" if "'" in base else f"{base}^{{{self(exponent)}}}"

    def function(self, name: str, args: list[str]) -> str:
        inside = spoken().between_numbers.replace(" ", r"\ ").join(args)
        if name in self._enclosing:
            return self._enclosing[name] % inside
        return function_latex(name) + self.bracket(inside)


class WrappingPrinter(LatexPrinter):
    """Also cuts within a bracket, a fraction or a root that would be wider than a page."""

    def pieces(self, expr: Expr) -> list[str]:
        if not isinstance(expr, Op) or not self._is_wide(expr):
            return super().pieces(expr)
        first, last = expr.args[0], expr.args[-1]
        if expr.op in _BINDING:
            sign = self.signs[expr.op]
            opening, *others = self._operand(last, _BINDING[expr.op][1])
            return [*self._operand(first, _BINDING[expr.op][0], cut=True), f"{sign} {opening}", *others]
        if expr.op in ("^", "sqrt", "cbrt"):
            exponent = {"sqrt": "1/2", "cbrt": "1/3"}.get(expr.op) or self(last)
            *start, end = _enclosed(self.pieces(first))
            return [*start, f"{end}^{{{exponent}}}"]
        if expr.op in self._enclosing:
            return super().pieces(expr)
        inside = self._operand(first, RELATION)
        for arg in expr.args[1:]:
            opening, *others = self._operand(arg, RELATION)
            inside += [f"{spoken().between_numbers.strip()} {opening}", *others]
        opening, *others = _enclosed(inside)
        return [("-" if expr.op == "neg" else function_latex(expr.op)) + opening, *others]

    def _is_wide(self, expr: Expr) -> bool:
        return width(self(expr)) > PAGE_WIDTH

    def _operand(self, expr: Expr, at_least: int, cut: bool = False) -> list[str]:
        whole = self.bound(expr, at_least)
        if not self._is_wide(expr):
            return self.pieces(expr) if cut and whole == self(expr) else [whole]
        # A fraction that is written along the line binds like a product.
        bare = whole == self(expr) and not (getattr(expr, "op", "") == "/" and at_least > PRODUCT)
        return self.pieces(expr) if bare else _enclosed(self.pieces(expr))


def _enclosed(pieces: list[str]) -> list[str]:
    """As text, because a bracket of maths must close in the stretch in which it opens."""
    opened = [rf"\text{{[}}{pieces[0]}", *pieces[1:]]
    return [*opened[:-1], rf"{opened[-1]}\text{{]}}"]


def width(latex: str) -> int:
    """About how many characters wide it is set. A fraction is as wide as its longer part."""
    total, position = 0, 0
    while (start := latex.find(r"\frac{", position)) >= 0:
        middle = _group_end(latex, start + len(r"\frac"))
        end = _group_end(latex, middle)
        total += width(latex[position:start]) + max(
            width(latex[start + len(r"\frac") : middle]), width(latex[middle:end])
        )
        position = end
    letters = re.sub(r"\\(?:mathrm|text|left|right|operatorname)|[{}_^ ]|\\[ ,]", "", latex[position:])
    spaced = re.sub(r"[=+-]|\\(?:min|max|sqrt|[lg][te])\b", "==", letters)
    return total + len(re.sub(r"\\[a-zA-Z]+", "x", spaced))


def _group_end(latex: str, start: int) -> int:
    depth = 0
    for position in range(start, len(latex)):
        depth += {"{": 1, "}": -1}.get(latex[position], 0)
        if not depth:
            return position + 1
    return len(latex)


def stretches(sides: Sequence[Sequence[str]], widest: int) -> list[str]:
    """A chain of equalities as stretches of inline maths, between which a page may wrap.

    A stretch that stops within a side ends on the next sign, so that a broken line never looks like a result.
    """
    written: list[str] = []
    for place, side in enumerate(sides):
        first = f"= {side[0]}" if place else side[0]
        if place == 1 and len(sides[0]) == 1 and width(f"{written[-1]} {first}") <= widest:
            written[-1] += f" {first}"
        else:
            written.append("{}" * bool(place) + first)
        for piece in side[1:]:
            if width(f"{written[-1]} {piece}") <= widest:
                written[-1] += f" {piece}"
            else:
                sign, _, term = piece.partition(" ")
                written[-1] += f" {sign} {{}}"
                written.append(term)
    return written


def rows_of(sides: Sequence[Sequence[str]]) -> list[list[str]]:
    """The same for paper. A broken side has rows to itself, and a sign stands on both sides of the break."""
    rows: list[list[str]] = []
    sign, apart = "", True
    for stretch in stretches(sides, PAGE_WIDTH):
        broken = stretch.endswith(" {}")
        if sign:
            rows.append([stretch if sign in ",;" else f"{{}}{sign} {stretch}"])
        elif apart or broken:
            rows.append([stretch])
        else:
            rows[-1].append(stretch)
        sign, apart = stretch.split(" ")[-2] if broken else "", bool(sign)
    return rows
