import re
from xml.etree import ElementTree

import pytest

import rcwidgets as rc
from rcwidgets.display.mathml import mathml


def shown(latex):
    return "".join(ElementTree.fromstring(mathml(latex)).itertext())


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{\sigma_{s}'}{2} \le 1.2{\times}10^{-3}\,\mathrm{kN{\cdot}m}", "σs′2≤1.2×10−3kN·m"),
        (r"30\,{}^{\circ}", "30°"),
        (r"\begin{aligned} a &= b \\ c &= d \end{aligned}", "a=bc=d"),
        (r"\text{<b>&}", "<b>&"),
        (r"\nosuchcommand{x}", r"\nosuchcommand{x}"),
        (r"\left( x", r"\left( x"),
    ],
)
def test_what_a_formula_shows(latex, text):
    assert shown(latex) == text


def test_a_formula_holds_no_link_and_a_unit_is_one_word():
    assert "href" not in mathml(r"\href{page.html}{a}")
    assert ">MPa</mi>" in mathml(r"5\,\mathrm{MPa}")


def test_every_calculators_steps_become_mathml():
    stretches = {part for name in rc.calculators() for line in rc.calculator(name)().lines() for part in line.latex}
    assert [latex for latex in stretches if re.search(r"[\\{}^]", shown(latex))] == []
