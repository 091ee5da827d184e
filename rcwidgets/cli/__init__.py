"""The command line. Bad input exits with 2 and one message on standard error."""

import io
import os
import sys
from collections.abc import Sequence

from rcwidgets.cli import cases, checking, running, studies, tables, teaching
from rcwidgets.cli.arguments import COMMANDS
from rcwidgets.core.errors import ConvergenceError, InputError, unknown
from rcwidgets.core.language import speaking, spoken
from rcwidgets.core.messages import Message
from rcwidgets.core.version import __version__

__all__ = ["cases", "checking", "main", "running", "studies", "tables", "teaching"]


def _overview() -> str:
    rows = [f"  {name:13}{command.summary}" for name, command in COMMANDS.items()]
    return "\n".join(["usage: rcwidgets COMMAND ...   (COMMAND --help says more)", "", *rows])


def main(argv: Sequence[str] | None = None) -> int:
    with speaking(spoken()):  # --lang holds for one command
        return _run(argv)


def _run(argv: Sequence[str] | None) -> int:
    name, *rest = (sys.argv[1:] if argv is None else argv) or ["--help"]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe has a code page with no π or ≤ in it.
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        if name in ("-h", "--help", "--version"):
            print(__version__ if name == "--version" else _overview())
            return 0
        if name not in COMMANDS:
            raise unknown(Message("There is no command {name}."), name, COMMANDS)
        status = COMMANDS[name].run(rest)
        sys.stdout.flush()
        return status
    except (InputError, ConvergenceError) as error:
        print(f"rcwidgets: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("rcwidgets: interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
