"""Works a displayed line as a reader would, from its characters alone, with Pint's own registry for the units."""

import ast
import math
import operator
import re
from functools import cache
from statistics import NormalDist

import pint

UNITS = pint.UnitRegistry()
UNITS.define("tf = 1000 * force_kilogram")
_NUMBER = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?(?:e-?\d+)?)(?: (1/[^\s),]+|[^\s\d()+\-·/^,][^\s),]*))?")
_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
_PLAIN = {name: getattr(math, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")} | {
    "ln": math.log,
    "lg": math.log10,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "ceil": lambda x: math.ceil(round(x, 9)),
    "floor": lambda x: math.floor(round(x, 9)),
    "Phi": lambda x: math.erfc(-x / math.sqrt(2)) / 2,
    "Phi_inv": NormalDist().inv_cdf,
}
_WITH_UNITS = {"sqrt": lambda x: x**0.5, "cbrt": lambda x: x ** (1 / 3), "abs": abs, "min": min, "max": max}


@cache
def one(unit):
    spelled = unit.replace("°C", "delta_degC")
    return UNITS.Quantity(1.0, spelled.replace("‰", "permille").replace("%", "percent")).to_base_units()


def work(text):
    """The value of a side of a plain-text line, as a Pint quantity."""
    quantities = {"π": math.pi * one("")}

    def name(match):
        quantities[f"q{len(quantities)}"] = float(match[1]) * one(match[2] or "")
        return f"q{len(quantities) - 1}"

    def value(node):
        if isinstance(node, ast.Name):
            return quantities[node.id]
        if isinstance(node, ast.UnaryOp):
            return -value(node.operand)
        if isinstance(node, ast.Call):
            args = [value(arg) for arg in node.args]
            if node.func.id in _PLAIN:
                return _PLAIN[node.func.id](args[0].m_as("")) * one("")
            # A literal zero has whatever unit stands beside it.
            unit = next((arg for arg in args if arg.magnitude), args[0])
            return _WITH_UNITS[node.func.id](*[arg if arg.magnitude else 0 * unit for arg in args])
        left, right = value(node.left), value(node.right)
        if isinstance(node.op, ast.Pow):
            return left ** right.m_as("")
        return _OPERATORS[type(node.op)](left, right)

    return value(ast.parse(_NUMBER.sub(name, text).replace("·", "*").replace("^", "**"), mode="eval").body)


def latex_as_text(latex):
    """What the LaTeX says, rewritten for `work`. Braces that a reader cannot see do not become brackets."""

    def unit(match):
        written = re.sub(r"\^\{(-?)(\d)\}", lambda power: "⁻" * len(power[1]) + "⁰¹²³⁴"[int(power[2])], match[1])
        return " " + written.replace(r"{\cdot}", "·").replace(r"\mu ", "µ").replace(r"\%", "%")

    latex = re.sub(r"\{\\times\}10\^\{(-?\d+)\}", r"e\1", latex)
    latex = latex.replace(r"\,{}^{\circ}\mathrm{C}", " °C").replace(r"\,{}^{\circ}", " deg")
    latex = re.sub(r"\\,\\(?:mathrm|text)\{((?:[^{}]|\{[^{}]*\})*)\}", unit, latex).replace(r"\,\%", " %")
    for written, read in (
        (r"\Phi^{-1}", "Phi_inv"),
        (r"\sqrt[3]", r"\cbrt"),
        (r"\left|", "abs("),
        (r"\right|", ")"),
        (r"\left\lceil ", "ceil("),
        (r"\right\rceil", ")"),
        (r"\left\lfloor ", "floor("),
        (r"\right\rfloor", ")"),
        (r"\left(", "("),
        (r"\right)", ")"),
        (r"\cdot", "·"),
        (r"\pi", "π"),
        (",\\ ", ", "),
    ):
        latex = latex.replace(written, read)
    while "{" in latex:
        before = latex
        latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1) / (\2))", latex)
        latex = re.sub(r"(\^|sqrt|cbrt)\{([^{}]*)\}", r"\1(\2)", latex)
        assert latex != before, f"Unexpected LaTeX: {latex}"
    return latex.replace("\\", "")
