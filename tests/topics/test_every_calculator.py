"""What must hold for every calculator, present and future."""

import inspect
import math
import re

import numpy as np
import pytest
import sympy as sp
from as_printed import latex_as_text, one, work
from sympy.core.function import AppliedUndef
from user import User

import rcwidgets as rc
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.sampling import random_cases
from rcwidgets.core.solving import Solved
from rcwidgets.core.variables import Choice
from rcwidgets.display.latex import LatexPrinter
from rcwidgets.display.result import Result

# A coarse mesh, or these tests would take minutes.
CHEAP = {"fe-beam": {"n": 4}}


@pytest.fixture(params=rc.calculators())
def calculator(request):
    return rc.calculator(request.param)


def is_a_member(calculator):
    return len(calculator.steps) > 300


def drawn(calculator, count, fixed=None, **options):
    cases = random_cases(calculator, count, fixed=CHEAP.get(calculator.name, {}) | (fixed or {}), **options)
    # With all its folded inputs drawn too, hardly any member would be possible.
    return {name: cases[name] for name in cases if not (is_a_member(calculator) and calculator.inputs[name].rare)}


def single_cases(calculator, count, reach=1.0):
    cases = drawn(calculator, count, seed=1, reach=reach)
    return [{name: np.broadcast_to(values, count)[index] for name, values in cases.items()} for index in range(count)]


def test_each_line_worked_as_printed_gives_the_printed_result(calculator):
    worked = 0
    cases = [{}] if is_a_member(calculator) else [{}, {}, *single_cases(calculator, 4, reach=0.5)]
    for index, inputs in enumerate(cases):
        try:
            result = Result.of(calculator, inputs, system=("si", "kgf")[index % 2])
        except rc.InputError:
            continue
        for line in result.lines():
            if isinstance(line.formula, Solved):
                assert line.text and line.latex and line.remarks
                continue
            number, _, unit = result.shown(line.step.name).partition(" ")
            last_digit = 10.0 ** (math.floor(math.log10(abs(float(number)))) - 3) if float(number) else 1e-9
            for printer, as_text in ((TextPrinter, str), (LatexPrinter, latex_as_text)):
                sides = [" ".join(side) for side in line.sides(printer)]
                numbers = sides[-2] if len(sides) == 4 or (len(sides) == 3 and not line.formula.names()) else sides[-1]
                if getattr(line.formula, "symbol", ""):  # a part's input that the whole has fixed
                    numbers = sides[-1]
                found = (work(as_text(numbers)) / one(unit)).magnitude
                assert found == pytest.approx(float(number), abs=1.5 * last_digit), line.text
                worked += 1
    assert worked or all(isinstance(line.formula, Solved) for line in calculator().lines())


def test_arrays_agree_with_scalars(calculator):
    cases = single_cases(calculator, 6, reach=0.6)
    together = calculator().vary(**drawn(calculator, 6, seed=1, reach=0.6))
    for index, inputs in enumerate(cases):
        try:
            alone = calculator(**inputs)
        except rc.InputError:
            assert all(np.isnan(together[name][index]) for name in calculator.steps)
            continue
        for name in calculator.steps:
            assert type(alone.value(name)) is float
            assert together[name][index] == pytest.approx(alone.value(name), rel=1e-6, abs=1e-12, nan_ok=True), name
            assert together.branch(name)[index] == alone.branch(name)


def test_defaults_raise_no_warning_and_presets_work(calculator):
    assert list(calculator().warnings) == []
    for preset in calculator.presets:
        assert calculator(**preset.values).lines(), preset.label


def test_any_slider_position_gives_a_picture_or_a_clear_message(calculator):
    ends = [
        {name: value} | CHEAP.get(calculator.name, {})
        for name, declared in calculator.inputs.items()
        for value in (declared.options if isinstance(declared, Choice) else (declared.low, declared.high))
    ]
    if member := is_a_member(calculator):
        unfolded = {name for name, declared in calculator.numeric_inputs.items() if not declared.rare}
        ends = [inputs for inputs in ends if inputs.keys() <= unfolded]
    for inputs in ends + single_cases(calculator, 2 if calculator.slow or member else 12):
        try:
            result = calculator(**inputs)
        except rc.InputError as error:
            assert " has no value for " not in str(error), f"Say what is impossible, with require(): {error}"
            continue
        assert all(math.isfinite(result[line.step.name]) and (member or line.text) for line in result.lines())
        assert "{" not in (result.answer[1] if member else repr(result))
        assert calculator.draw(result).charts


def test_the_declaration_fits_the_panel(calculator):
    methods = inspect.getmembers(type(calculator), inspect.isfunction)
    keywords = {
        parameter.name
        for _, method in methods
        if any(p.kind is p.POSITIONAL_ONLY for p in inspect.signature(method).parameters.values())
        for parameter in inspect.signature(method).parameters.values()
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
    }
    keywords -= {"test", "method", "correlation"}  # these give way to an input of the same name
    assert not keywords & {*calculator.inputs, *calculator.steps}
    usual = calculator(**CHEAP.get(calculator.name, {}))
    shown = [name for name, declared in calculator.inputs.items() if not declared.rare]
    assert sum(not usual.skipped(name) for name in shown) <= 12, "Fold some inputs away"
    assert 1 <= sum(step.key for step in calculator.steps.values()) <= 6
    for name in (*calculator.inputs, *calculator.steps):
        assert re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name)
        meaning = calculator.variable(name).label
        while meaning.template == "{part}: {text}":  # a part's title stands once, above its values
            meaning = meaning.values["text"]
        assert len(meaning) <= 60, f"The meaning of {name} is too long for its label"
    for declared in calculator.numeric_inputs.values():
        assert declared.low <= declared.default <= declared.high, declared.name
        assert declared.allows(np.array([declared.low, declared.high], dtype=float)).all(), declared.name


def test_the_panel_draws_in_both_systems_of_units(calculator):
    user = User(calculator.panel()).edit("units", "kgf")
    assert "<svg" in user.html and not user.faded and "rcwidgets failed" not in user.text
    assert user.form.solved.value.picture.description


def test_the_sympy_expression_of_each_step_gives_its_numbers(calculator):
    choices = {name: declared.default for name, declared in calculator.inputs.items() if isinstance(declared, Choice)}
    result = calculator().vary(**drawn(calculator, 4 if calculator.slow else 30, fixed=choices))
    for name, step in calculator.steps.items():
        if step.within and is_a_member(calculator):
            continue  # a copy of what is tested in its own calculator
        expression, uses = calculator.formula(name), step.formula.names()
        values = {calculator.symbols(used): result.base(used) for used in uses if used not in choices}
        # A solver stands as a function that is named after its step.
        solvers = expression.atoms(AppliedUndef)
        solved = [node for node in step.formula.walk() if isinstance(node, Solved)]
        assert {call.name for call in solvers} == ({name} if solved else set()), name
        assert {len(call.args) for call in solvers} == {len(node.args) for node in solved}, name
        answer = sp.Dummy()
        values[answer] = result.base(name)
        # An option is a symbol. It gets a number, and a choice gets that of the option that is chosen.
        options = [option for used in uses if used in choices for option in calculator.inputs[used].options]
        numbers = {sp.Symbol(option): sp.Integer(place) for place, option in enumerate(options, 1)}
        numbers |= {calculator.symbols(used): numbers[sp.Symbol(choices[used])] for used in uses if used in choices}
        expression = expression.xreplace(dict.fromkeys(solvers, answer) | numbers)
        function = sp.lambdify(list(values), expression, dummify=True)
        with np.errstate(all="ignore"):
            found, expected = np.broadcast_arrays(function(*values.values()), result.base(name))
        known = np.isfinite(expected)
        assert found[known] == pytest.approx(expected[known], rel=1e-6, abs=1e-9), name


def test_the_hand_check_accepts_its_own_printed_values(calculator):
    result = calculator()
    checked = calculator.check({line.step.name: result.shown(line.step.name) for line in result.lines()})
    assert {step.verdict for step in checked.steps} == {"ok"}


@pytest.mark.parametrize("scale", [-1, 0, 1000])
def test_the_hand_check_survives_nonsense(calculator, scale):
    result = calculator()
    mine = {line.step.name: scale * result[line.step.name] for line in result.lines()[:80]}
    assert calculator.check(mine).first_wrong == next(name for name in mine if result[name])


def test_a_handle_that_is_not_moved_keeps_its_inputs(calculator):
    result = calculator(**CHEAP.get(calculator.name, {}))
    for handle in (handle for chart in calculator.draw(result).charts for handle in chart.handles):
        for way, place in ((handle.across, handle.x), (handle.up, handle.y)):
            if way is not None:
                name, value_at = way
                assert value_at(place) == pytest.approx(result[name]), handle.label
