"""Commands for parameter studies."""

from argparse import Namespace
from typing import Any

import numpy as np

from rcwidgets.api.calculator import Calculator
from rcwidgets.cli.arguments import CASE, INPUTS, NAME, argument, chosen_case, command, pairs, saved_inputs, split_pair
from rcwidgets.cli.output import OUT, PLOT, STEPS, deliver
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.core.typed import read_value

STEP = argument("step", "the result to study")


def _points(calculator: Calculator, name: str, text: str) -> Any:
    """low:high:count as evenly spaced values; anything else as it stands."""
    from rcwidgets.tools.studies.grid import refuse_too_many

    declared, (*ends, count) = calculator.input_named(name), text.split(":")
    if not ends:
        return text
    if len(ends) != 2 or not count.isdecimal() or len(count) > 15 or name not in calculator.numeric_inputs:
        raise InputError(
            Message("Write a range of numbers as {name}=low:high:count, not as {text}.", name=name, text=quoted(text))
        )
    refuse_too_many(calculator, int(count))
    low, high = declared.read(ends)
    return np.linspace(low, high, int(count))


@command(
    "sweep",
    "Vary inputs, given as d=10:40:31 (low:high:count) or repeated, as d=16 d=20",
    NAME,
    INPUTS,
    CASE,
    STEPS,
    argument("--limit", "draw this value of the first result as a line"),
    OUT,
    PLOT,
)
def sweep(given: Namespace) -> None:
    from rcwidgets.tools.studies.pictures import refuse_to_plot

    calculator, inputs = saved_inputs(given)
    typed: dict[str, list[Any]] = {}
    for name, text in map(split_pair, given.inputs):
        typed.setdefault(calculator.spelled(name), []).append(
            calculator.input_named(name).read(_points(calculator, name, text))
        )
    values = {name: parts[0] if len(parts) == 1 else np.hstack(parts) for name, parts in typed.items()}
    texts = dict(map(split_pair, given.inputs))
    # A single value goes on as it was typed, so that any doubt about its reading is reported.
    values |= {name: texts[name] for name, value in values.items() if name in texts and not np.ndim(value)}
    if given.plot:
        refuse_to_plot(sum(np.ndim(value) > 0 for value in values.values()))
    study = calculator.sweep(*given.steps, **values | calculator.changed(inputs, values))
    deliver(study, given, study.plot(limit=given.limit).picture if given.plot else None)


@command(
    "compare",
    "Put a case beside the same case with some inputs changed",
    NAME,
    INPUTS,
    argument("--with", "the changes", nargs="+", required=True, dest="changes", metavar="k=v"),
    CASE,
    OUT,
)
def compare(given: Namespace) -> None:
    calculator, inputs = chosen_case(given)
    deliver(calculator.compare(inputs, **pairs(given.changes)), given)


@command(
    "tornado",
    "Move each input down and up in turn",
    NAME,
    STEP,
    INPUTS,
    argument("--change", "by how much (default 10%)", default="0.1"),
    CASE,
    OUT,
    PLOT,
)
def tornado(given: Namespace) -> None:
    calculator, inputs = chosen_case(given)
    findings = calculator.tornado(given.step, float(read_value(given.change, "")), **inputs)
    deliver(findings, given, findings.picture)


@command(
    "sobol",
    "Share a result's scatter among the inputs given as d=16:25 (low:high)",
    NAME,
    STEP,
    INPUTS,
    argument("--samples", "a power of two (default 4096)", type=int, default=4096),
    CASE,
    OUT,
    PLOT,
)
def sobol(given: Namespace) -> None:
    calculator, inputs = chosen_case(given)
    ranges = {name: text.split(":") for name, text in inputs.items() if ":" in str(text)}
    findings = calculator.sobol(given.step, given.samples, **inputs | ranges)
    deliver(findings, given, findings.picture)


@command(
    "solve",
    "Find the input that gives a target, as: solve crack-width d w_m=0.3 N=100",
    NAME,
    argument("unknown", "the input to find"),
    INPUTS,
    argument("--between", "where to look (default: the slider's range)", nargs=2, metavar=("LOW", "HIGH")),
    CASE,
)
def solve(given: Namespace) -> None:
    calculator, inputs = saved_inputs(given)
    typed = {calculator.variable(name).name: value for name, value in pairs(given.inputs).items()}
    print(calculator.solve(given.unknown, given.between, **calculator.changed(inputs, typed)))
