"""Commands for parameter studies."""

import re
from argparse import Namespace
from typing import Any

import numpy as np

from rcwidgets.api.calculator import Calculator
from rcwidgets.cli.arguments import (
    CASE,
    INPUTS,
    JSON,
    NAME,
    argument,
    chosen_case,
    command,
    pairs,
    saved_inputs,
    split_pair,
)
from rcwidgets.cli.output import OUT, PLOT, STEPS, deliver
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message, worded
from rcwidgets.core.typed import read_value
from rcwidgets.display.report import as_json
from rcwidgets.tools.progress import finished

STEP = argument("step", "the result to study")
SEED = argument("--seed", "of the random numbers (default 0)", type=int, default=0)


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
    argument("--leave-out-warned", "leave the cases with a warning out of the picture", action="store_true"),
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
    plotted = study.plot(limit=given.limit, leave_out_warned=given.leave_out_warned).picture if given.plot else None
    deliver(study, given, plotted)


def _choices(calculator: Calculator, name: str, texts: list[str]) -> Any:
    """One value as it was typed, a range from low:high, or a list."""
    for text in (text for text in texts if re.fullmatch(r"[\d.]+(, ?[\d.]+){2,}", text)):
        said = Message("Commas do not make a list. Repeat the name instead: {repeated}.")
        raise InputError(said.filled({"repeated": " ".join(f"{name}={each.strip()}" for each in text.split(","))}))
    if len(texts) == 1 and texts[0].count(":") == 1 and name in calculator.numeric_inputs:
        return tuple(texts[0].split(":"))
    parts = [_points(calculator, name, text) for text in texts]
    if len(parts) == 1:
        return parts[0]
    return [value for part in parts for value in ([part] if isinstance(part, str) else part.tolist())]


@command(
    "optimise",
    "Find the best case that meets every check, among b=200 b=250, h=300:900:13 (low:high:count) or h=300:900",
    NAME,
    argument("step", "the result to make least; name a second one for their trade-off"),
    INPUTS,
    CASE,
    SEED,
    OUT,
    PLOT,
    JSON,
)
def optimise(given: Namespace) -> None:
    calculator, inputs = saved_inputs(given)
    second = [text for text in given.inputs[:1] if "=" not in text]
    if "=" in given.step:
        raise InputError(
            Message(
                "Name the result to make least before the inputs, as: optimise {name} {step} …",
                name=calculator.name,
                step=calculator.key_steps[0].name,
            )
        )
    typed: dict[str, list[str]] = {}
    for name, text in map(split_pair, given.inputs[len(second) :]):
        typed.setdefault(calculator.input_named(name).name, []).append(text)
    values = {name: _choices(calculator, name, texts) for name, texts in typed.items()}
    if all(isinstance(value, str) for value in values.values()):
        raise InputError(
            "Give at least one input several values, as b=200 b=250 or h=300:900:13, or a range, as h=300:900."
        )
    found = calculator.optimise(given.step, *second, seed=given.seed, **calculator.changed(inputs, values))
    content = None
    if given.json:
        content = as_json(found.result) | {"passes": found.passes, "binding": found.binding}
        content["warnings"] = [worded(text) for tone, text in found.notices if tone in ("warning", "bad")]
        content |= {"cases": next(iter(found.records().values())), "notes": [worded(text) for _, text in found.notices]}
    deliver(found, given, found.picture, content)


def _scattered(text: Any) -> Any:
    return tuple(text.split(":")) if isinstance(text, str) and text.count(":") == 2 else text


@command(
    "reliability",
    "Find how likely a result is to break its limit, with inputs given as N=gumbel:100:10% (kind:mean:scatter)",
    NAME,
    STEP,
    INPUTS,
    argument("--at-most", "the limit: a value, another result's name, or kind:mean:scatter", metavar="LIMIT"),
    argument("--at-least", "the same, for a result that must not be too low", metavar="LIMIT"),
    argument("--method", "monte-carlo (the default), or importance for a small probability"),
    argument(
        "--correlation",
        "of two inputs, as f_c:f_ct=0.8; may be repeated",
        action="append",
        default=[],
        metavar="A:B=VALUE",
    ),
    argument("--samples", "default 100000, and 10000 for importance", type=int),
    SEED,
    CASE,
    OUT,
    PLOT,
    JSON,
)
def reliability(given: Namespace) -> None:
    from rcwidgets.tools.reliability import stepwise_reliability

    calculator, inputs = chosen_case(given)
    if (given.at_most is None) == (given.at_least is None):
        raise InputError("Name one limit: either --at-most or --at-least.")
    correlation = {tuple(pair.split(":")): value for pair, value in pairs(given.correlation).items()}
    if any(len(pair) != 2 for pair in correlation):
        raise InputError("Write a correlation as --correlation f_c:f_ct=0.8.")
    inputs = {name: _scattered(text) for name, text in inputs.items()}
    if not any(isinstance(each, tuple) for each in (*inputs.values(), _scattered(given.at_most or given.at_least))):
        raise InputError("Give at least one input a distribution, as N=gumbel:100:10% (kind:mean:scatter).")
    limits = {"at_most": _scattered(given.at_most), "at_least": _scattered(given.at_least)}
    options = {"method": given.method, "correlation": correlation, "samples": given.samples, "seed": given.seed}
    found = finished(stepwise_reliability(calculator, given.step, inputs, **limits, **options))
    # An index is infinite where its probability is 0 or 1, and JSON has no such number.
    content = found.values | {"beta_interval": [end if np.isfinite(end) else None for end in found["beta_interval"]]}
    content["notes"] = [worded(text) for _, text in found.notices]
    content["warnings"] = [worded(text) for tone, text in found.notices if tone in ("warning", "bad")]
    deliver(found, given, found.picture, content if given.json else None)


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
