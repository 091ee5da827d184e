"""Declaring commands, and reading their name=value arguments."""

import argparse
import json
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from typing import Any, NoReturn

from rcwidgets.api import catalogue
from rcwidgets.api.calculator import Calculator
from rcwidgets.api.languages import language
from rcwidgets.api.own_files import run_file
from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.language import codes
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import check_output, same_file

Argument = tuple[str, dict[str, Any]]
Action = Callable[[argparse.Namespace], int | None]


def argument(name: str, about: str, **options: Any) -> Argument:
    return name, {"help": about.replace("%", "%%"), **options}


@dataclass(frozen=True)
class Saving:
    """What an option writes: a file with one of these suffixes, or one of the saved format `kind`."""

    suffixes: Sequence[str] = ()
    kind: str = ""


def output(name: str, about: str, *suffixes: str, kind: str = "") -> Argument:
    """An option that names a file to write. The file is tried before the command does any work."""
    return argument(name, about, metavar="FILE", saving=Saving(suffixes, kind))


NAME = argument("name", "a calculator; 'rcwidgets list' names them")
INPUTS = argument("inputs", "inputs such as d=20 or 'N=10.7 tf'", nargs="*", metavar="k=v")
CASE = argument("--case", "start from this saved case", metavar="FILE")
JSON = argument("--json", "print JSON", action="store_true")
TOLERANCE = argument("--tolerance", "allowed beyond rounding, such as 0.01 or 1% (default 0.5%)")
FROM = "also load your own calculators and exercises from this file, which is run as Python"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(Message("{error}. See '{command} --help'.", error=message, command=self.prog))


@dataclass(frozen=True)
class Command:
    name: str
    summary: str
    arguments: Sequence[Argument]
    action: Action
    passes_on: bool
    runs_files: bool  # otherwise the action deals with --from

    def run(self, argv: Sequence[str]) -> int:
        parser = _Parser(f"rcwidgets {self.name}", description=self.summary, allow_abbrev=False)
        outputs: dict[str, Saving] = {}
        for name, options in self.arguments:
            added = parser.add_argument(name, **{key: value for key, value in options.items() if key != "saving"})
            if "saving" in options:
                outputs[added.dest] = options["saving"]
        parser.add_argument("--from", dest="files", action="append", default=[], metavar="FILE.py", help=FROM)
        parser.add_argument("--lang", metavar="CODE", help=f"the language of all that is shown: {' or '.join(codes())}")
        given, others = parser.parse_known_intermixed_args(argv)
        if given.lang is not None:
            language(given.lang)
        if others and not self.passes_on:
            parser.error(Message("unrecognised arguments: {others}", others=" ".join(others)))
        given.others = others
        _check_outputs(given, outputs)
        # Whatever the file prints must not get into the JSON.
        with redirect_stdout(sys.stderr):
            for file in given.files if self.runs_files else ():
                run_file(file)
        return self.action(given) or 0


def _check_outputs(given: argparse.Namespace, outputs: dict[str, Saving]) -> None:
    earlier: list[str] = []
    for name, saving in outputs.items():
        if (path := getattr(given, name)) is None:
            continue
        if any(same_file(path, other) for other in earlier):
            raise InputError(Message("Two outputs are both called {path}. Give each its own name.", path=quoted(path)))
        # A saved case may be brought up to date, so `--case` is left to the rule on kinds.
        check_output(path, saving.suffixes, kind=saving.kind, reading=[*given.files, getattr(given, "file", None)])
        earlier.append(path)


COMMANDS: dict[str, Command] = {}


def command(
    name: str, summary: str, *arguments: Argument, passes_on: bool = False, runs_files: bool = True
) -> Callable[[Action], Action]:
    def register(action: Action) -> Action:
        COMMANDS[name] = Command(name, summary, arguments, action, passes_on, runs_files)
        return action

    return register


def split_pair(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign or not name.strip():
        raise InputError(
            Message(
                '{text} is not of the form name=value. Put a value with a unit in quotes: "N=10.7 tf".',
                text=quoted(text),
            )
        )
    return name.strip(), value


def pairs(texts: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for name, value in map(split_pair, texts):
        if name in values:
            raise InputError(Message("{name} is given twice.", name=name))
        values[name] = value
    return values


def saved_inputs(given: argparse.Namespace) -> tuple[Calculator, dict[str, Any]]:
    calculator = catalogue.calculator(given.name)
    return calculator, calculator.load_case(given.case) if given.case else {}


def chosen_case(given: argparse.Namespace) -> tuple[Calculator, dict[str, Any]]:
    calculator, inputs = saved_inputs(given)
    typed = pairs(given.inputs)
    for name in typed:
        calculator.input_named(name)
    return calculator, calculator.changed(inputs, typed)


def print_json(content: Any) -> None:
    print(json.dumps(content, indent=1, allow_nan=False))
