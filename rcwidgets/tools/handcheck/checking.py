"""The hand check from start to end: read what was typed, follow it, and look for the cause of each slip."""

import gc
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import cast

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, as_message, sentences
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import rounded
from rcwidgets.core.variables import Step
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.parts.spelling import variable_called
from rcwidgets.tools.handcheck.answers import TOLERANCE, Answer, one_case, read_tolerance
from rcwidgets.tools.handcheck.diagnosis import Search
from rcwidgets.tools.handcheck.following import Following
from rcwidgets.tools.handcheck.outcome import Checked, HandCheck, likely_causes
from rcwidgets.tools.handcheck.pasted.case import as_stated, case_of, data_of, listed_data
from rcwidgets.tools.handcheck.pasted.known import is_same
from rcwidgets.tools.handcheck.pasted.page import Page
from rcwidgets.tools.handcheck.route import main_result, route_to
from rcwidgets.tools.handcheck.slip import Cause

# Where more steps than this are wrong, the rest are marked but their causes are not looked for.
MOST_SEARCHES = 6
_CLEARLY_FAILS = 1.03  # a utilisation that no difference of routes or rounding explains


def check(result: Result, mine: Mapping[str, object], tolerance: object = TOLERANCE) -> HandCheck:
    """Check the values of any steps against one case."""
    if not isinstance(mine, Mapping):
        raise InputError('Give your own values as {"name": value}, or your working as lines of text.')
    if not mine:
        raise _nothing_to_check(one_case(result))
    allowed = read_tolerance(tolerance)
    return HandCheck(result, _judged(one_case(result), _answers(result, mine), allowed), allowed)


def check_working(
    model: Model,
    given: Mapping[str, object],
    working: str,
    tolerance: object = TOLERANCE,
    mine: Mapping[str, object] | None = None,
    system: str = "si",
    open_inputs: Container[str] = (),
) -> HandCheck:
    """Check a page, and any values in `mine`. The page sets an input that is not `given`, or is left open."""
    allowed = read_tolerance(tolerance)
    given = {model.input_named(name).name: value for name, value in given.items()}
    fixed = {name: value for name, value in given.items() if name not in open_inputs}
    with np.errstate(all="ignore"):
        page = _read(model, working, fixed, allowed, system)
        result, data = case_of(model, given, fixed, data_of(page.known), page.marks, system)
        _explain(page, result, allowed)
        _ask_our_own_route(page, result)
    typed = _judged(result, _answers(result, mine), allowed) if mine else []
    notes: list[tuple[str, str]] = [("info", listed_data(page.known, data))] if data else []
    if page.known.on_defaults and page.marks.asks:
        defaults = Listed(Listed([name, result.shown(name)], between=" = ") for name in page.marks.asks)
        notes.append(
            (
                "info",
                Message("You gave no value for these inputs, so they have their defaults: {inputs}.", inputs=defaults),
            )
        )
    notes += page.marks.notes
    steps = sorted(page.marks.steps, key=lambda step: step.line or 0)
    checked = HandCheck(result, steps + typed, allowed, notes, page.marks.beside(working), data, tuple(page.marks.asks))
    if not checked.steps and not checked.asks and not any(line.verdict in ("ok", "unsure") for line in checked.lines):
        raise _nothing_to_check(result, *(line.remark for line in checked.lines))
    return checked


def _read(model: Model, working: str, fixed: Mapping[str, object], tolerance: float, system: str) -> Page:
    """A datum may stand below the line that needs it, and so may what excuses a line. The page is then read again."""
    stated = as_stated(model, fixed)
    page = Page(model, working, stated, tolerance, system)
    found = page.known.stated
    if late := {
        name: found[name]
        for name in page.marks.asks
        if name in found.keys() - page.judge.guessed and found[name].is_datum
    }:
        page = Page(model, working, late | stated, tolerance, system)
    if page.judge.second_thoughts:
        page = Page(model, working, late | stated, tolerance, system, excused=page.judge.second_thoughts)
    if (page.marks.asks or not page.marks.steps) and not _states_a_problem(page):
        again = Page(model, working, stated, tolerance, system, on_defaults=True)
        borne_out = _right_lines(again) - _right_lines(page, sure=True)
        names = [
            name for step in again.marks.steps if step.name in model.steps for name in model.needed_for([step.name])
        ]
        asks = {
            name: None
            for name in model.inputs
            if name in names
            and name not in again.known.stated
            and page.known.must_be_given(name)
            and model.numeric_inputs[name].follows is None
        }
        if again.marks.steps and (borne_out or not model.routes()):
            again.marks.asks = page.marks.asks or asks
            return again
        page.marks.asks = page.marks.asks or asks
    return page


def _ask_our_own_route(page: Page, result: Result) -> None:
    """A page is not called right while it passes a section that this calculator clearly fails."""
    known, line = page.known, page.decisions.approved_at
    if not line or page.marks.any_wrong or "utilisation" not in result.steps or result.skipped("utilisation"):
        return
    needed = result.needed_for(["utilisation"]) & result.model.inputs.keys() - result.given.keys()
    if result["utilisation"] > _CLEARLY_FAILS and not any(map(known.must_be_given, needed)):
        said = Message("By this calculator's own route the section does not pass.")
        page.marks.add(line, "unsure", sentences(said, result.answer[1]))


def _states_a_problem(page: Page) -> bool:
    """A few lines with no data of their own may be about the calculator's example, which its defaults give."""
    known = page.known
    own = [name for name, value in known.stated.items() if value.line and name in known.model.inputs]
    everyday = [name for name, each in known.model.numeric_inputs.items() if not each.rare]
    sizes = [name for name in everyday if known.is_by_thumb(name) or known.model.numeric_inputs[name].follows is None]
    named = [name for name in own if name in sizes and name not in page.judge.guessed]
    guessed = [name for name in own if name in page.judge.guessed]
    return bool(named) or any(not is_same(float(known.stated[name].value), known.usual_size(name)) for name in guessed)


def _right_lines(page: Page, sure: bool = False) -> set[tuple[int | None, str]]:
    doubted = page.marks.doubted if sure else set()
    return {(step.line, step.name) for step in page.marks.steps if step.verdict == "ok" and step.line not in doubted}


def _nothing_to_check(result: Result, *reasons: str) -> InputError:
    last_steps = Listed(route_to(result, [main_result(result)])[-5:])
    return InputError(
        sentences(*reasons, Message("Give at least one of your own values, such as {names}.", names=last_steps))
    )


def _answers(result: Result, mine: Mapping[str, object]) -> dict[str, Answer]:
    answers = {}
    for name, given in mine.items():
        known = None if name in result.steps else variable_called(cast(Model, result.model), str(name))
        if known is not None and known.name in result.inputs and known.name not in result.steps:
            said = Message("{name} is an input, not a step: give it among the inputs.", name=known.name)
            raise InputError(said, known.name)
        step = result.step_named(known.name if known is not None and known.name in result.steps else str(name))
        if step.name in answers:
            raise InputError(Message("{name} is given twice.", name=step.name), step.name)
        value = given.rpartition("=")[2] if isinstance(given, str) else given  # of a whole line, its result
        answers[step.name] = Answer.read(step, value, result.system, near=result.base(step.name))
    return answers


def _explain(page: Page, result: Result, tolerance: float) -> None:
    """Where the first wrong line does not show its own cause, look for one as for a typed value.

    Only a slip in that very line counts, for the page has shown all that went before it.
    """
    steps, stated = page.marks.steps, page.known.stated
    first = next((step for step in steps if step.verdict == "wrong"), None)
    if first not in page.judge.unexplained or first is None or first.name not in result.steps:
        return
    earlier = [step for step in steps[: steps.index(first) + 1] if step.name in result.steps]
    answers = {s.name: Answer.read(result.steps[s.name], f"{s.yours:.6g}", result.system) for s in earlier}
    seen = {first.name: page.judge.unexplained[first]}
    found = next(s for s in _judged(result, answers, tolerance, seen, page.judge.misread) if s.name == first.name)

    def fits_the_page(cause: Cause) -> bool:
        if page.judge.misread.keys() & set(cause.symbols):
            return True
        unmet = [name for name in cause.symbols if name in result.model.steps and name not in stated]
        is_of_the_formula = cause.worked is not None or not any(
            value.line for value in stated.values() if value.is_datum
        )
        return set(cause.steps) <= {first.name} and is_of_the_formula and not unmet

    if causes := tuple(filter(fits_the_page, found.slips))[:1]:
        steps[steps.index(first)] = replace(first, slips=causes)
        page.marks.add(first.line or 0, "wrong", likely_causes(causes))


@contextmanager
def _without_collections() -> Iterator[None]:
    """The search builds thousands of formulas with no cycles. Looking for cycles in them took a third of its time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _judged(
    result: Result,
    answers: Mapping[str, Answer],
    tolerance: float,
    seen: Mapping[str, Sequence[float]] | None = None,
    misread: Mapping[str, float] | None = None,
) -> list[Checked]:
    """`seen` and `misread` are as the search for causes takes them."""
    needed = result.needed_for(answers)
    steps = [step for step in result.steps.values() if step.name in needed]
    with np.errstate(all="ignore"), _without_collections():
        following = Following(result, answers, tolerance)
        for step in steps:
            following.follow(step)
        checked = {step.name: _checked(step, following, result) for step in steps if step.name in answers}
        if wrong := [step.name for step in checked.values() if step.verdict == "wrong" and step.expected is not None]:
            _find_causes(checked, wrong, Search(result, answers, steps, following.spreads, seen or {}, misread or {}))
    return list(checked.values())


def _checked(step: Step, following: Following, result: Result) -> Checked:
    name = step.name
    unit = shown_unit(step, result.system)
    yours = rounded(following.answers[name].value / units.factor(unit), 12)
    if skipped := result.skipped(name):
        remark = Message("It does not apply: {reason}.", reason=as_message(skipped))
        return Checked(name, yours, None, unit, following.verdicts[name], remark=remark)
    checked = Checked(name, yours, result.value(name, unit), unit, following.verdicts[name])
    if name in following.methods:
        return replace(checked, remark=following.methods[name], by_another_method=True)
    return checked


def _find_causes(checked: dict[str, Checked], wrong: Sequence[str], search: Search) -> None:
    """A later value that the same slip explains is carried, not wrong."""
    for position, name in enumerate(wrong[:MOST_SEARCHES]):
        if checked[name].verdict == "wrong":
            found = search.diagnose(search.case.steps[name], first=not position)
            checked[name] = replace(checked[name], slips=found.causes, type_next=found.type_next)
            for later in found.explains.intersection(wrong[position + 1 :]):
                checked[later] = replace(checked[later], verdict="carried")
