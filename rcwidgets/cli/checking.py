"""The command that checks a hand calculation."""

import sys
from argparse import Namespace

from rcwidgets.cli.arguments import (
    CASE,
    INPUTS,
    JSON,
    NAME,
    TOLERANCE,
    argument,
    chosen_case,
    command,
    pairs,
    print_json,
)
from rcwidgets.core.errors import InputError

LARGEST_WORKING = 1_000_000


@command(
    "check",
    "Check a hand calculation; exit 1 if a step is wrong",
    NAME,
    INPUTS,
    argument("--mine", "your own values of any steps", nargs="+", action="extend", default=[], metavar="k=v"),
    argument("--working", "a text file with your page of working, of 300 lines at most; - reads it in", metavar="FILE"),
    CASE,
    TOLERANCE,
    JSON,
)
def check(given: Namespace) -> int:
    from rcwidgets.tools import handcheck

    if not given.mine and not given.working:
        raise InputError("Give your own values with --mine k=v …, or a file of your lines with --working FILE.")
    calculator, inputs = chosen_case(given)
    tolerance = handcheck.TOLERANCE if given.tolerance is None else given.tolerance
    working = _text_of(given.working) if given.working else ""
    checked = handcheck.check_working(calculator, inputs, working, tolerance, pairs(given.mine))
    print_json(checked.as_json()) if given.json else print(checked)
    return 1 if checked.first_wrong else 0


def _text_of(path: str) -> str:
    from rcwidgets.files.safe import read_bytes
    from rcwidgets.files.tables.decoding import decode

    content = sys.stdin.buffer.read(LARGEST_WORKING) if path == "-" else read_bytes(path, LARGEST_WORKING)
    return decode(content, path)[0]
