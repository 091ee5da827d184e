"""Steps that solve an equation. Every expected root is a closed form."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcwidgets.declare import Calculator, ConvergenceError, InputError, Root, exp, floor, ln, sin, sqrt


def solving(sides, between):
    calculator = Calculator("equation", "One equation")
    A = calculator.input("A", "The right side", 2.0)
    calculator.step("x", "The root", Root(lambda x: sides(x, A), between))
    return calculator


@pytest.mark.parametrize(
    ("sides", "between", "root"),
    [
        pytest.param(lambda x, A: (1 / x, A), (0, 10), 0.5, id="infinite at an end"),
        pytest.param(lambda x, A: (ln(x), A), (0, 10), math.exp(2), id="minus infinity at an end"),
        pytest.param(lambda x, A: (sqrt(x - 1), A), (0, 10), 5, id="no value near an end"),
        pytest.param(lambda x, A: (sin(x) / x, A / math.pi), (0, 3), math.pi / 2, id="0/0 at an end"),
        pytest.param(lambda x, A: (x, A), (0, 2), 2, id="at the high end"),
        pytest.param(lambda x, A: (x, A), (2, 5), 2, id="at the low end"),
        pytest.param(lambda x, A: (x, A), (5, 0), 2, id="ends the wrong way round"),
        pytest.param(lambda x, A: (x**3, A - 2), (-1, 3), 0, id="a triple root at zero"),
        pytest.param(lambda x, A: (x**5, A), (0, 1e9), 2**0.2, id="a vast bracket"),
        pytest.param(lambda x, A: (exp(x), A), (-500, 700), math.log(2), id="steep"),
    ],
)
def test_awkward_brackets(sides, between, root):
    assert solving(sides, between)()["x"] == pytest.approx(root, rel=1e-12, abs=1e-12)


@pytest.mark.parametrize(
    "sides",
    [
        pytest.param(lambda x, A: (1 / (x - 1.3), 0 * A), id="a pole"),
        pytest.param(lambda x, A: (floor(x), A + 0.5), id="a jump"),
        pytest.param(lambda x, A: (sqrt(x - 1), -A), id="the edge of the values"),
        pytest.param(lambda x, A: (sqrt(x - 20), A), id="no value anywhere"),
    ],
)
def test_a_change_of_sign_that_is_no_root_raises(sides):
    with pytest.raises(ConvergenceError):
        solving(sides, (0, 9))()


def test_no_root_in_the_bracket_is_said():
    with pytest.raises(InputError, match="has no value"):
        solving(lambda x, A: (x, A), (5, 9))()


@given(st.lists(st.floats(1e-6, 1e6), min_size=1, max_size=8), st.floats(0.3, 6))
def test_powers_are_undone_in_an_array(values, power):
    found = solving(lambda x, A: (x**power, A), (0, 1e21))(A=np.array(values))["x"]
    assert found == pytest.approx(np.array(values) ** (1 / power), rel=1e-11)
