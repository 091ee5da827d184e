"""Finding calculators and workbooks by name, importing no more than is needed."""

import contextlib
import importlib
import json
import os
import pkgutil
import re
import sys
from functools import cache
from itertools import pairwise
from pathlib import Path

from rcwidgets.api.calculator import REGISTRY, Calculator
from rcwidgets.api.own_files import FILES_VARIABLE, run_file
from rcwidgets.api.topic import Topic
from rcwidgets.api.workbook import Workbook
from rcwidgets.core.errors import unknown
from rcwidgets.core.messages import Message

# Which topic to import first for each calculator. It only saves time: what is declared decides what exists.
INDEX = Path(__file__).parents[1] / "topics" / "index.json"
# The titles in those topics that take seconds to declare, so that a list of the calculators need not wait for them.
MEMBERS = INDEX.with_name("members.json")


def topic_names() -> list[str]:
    folders = importlib.import_module("rcwidgets.topics").__path__
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(folders))


def topic(name: str) -> Topic:
    """By its name, with or without the notebook's number and suffix."""
    bare = re.sub(r"^\d+-|\.ipynb$", "", Path(str(name)).name)
    if bare not in topic_names():
        numbered = [found for found in topics() if found.number == int(bare)] if bare.isdecimal() else []
        if not numbered:
            raise unknown(Message("There is no workbook {name}."), name, topic_names())
        return numbered[0]
    return importlib.import_module(f"rcwidgets.topics.{bare.replace('-', '_')}").topic


def topics() -> list[Topic]:
    in_order = sorted(map(topic, topic_names()), key=lambda found: found.number)
    for first, second in pairwise(in_order):
        if first.number == second.number:
            raise ValueError(f"The workbooks {first.name} and {second.name} both have the number {first.number}.")
    return in_order


@cache
def _run_named_files() -> None:
    """`rcwidgets lab --from FILE.py` names the files to its kernels in this way."""
    for path in filter(None, os.environ.get(FILES_VARIABLE, "").split(os.pathsep)):
        with contextlib.redirect_stdout(sys.stderr):
            run_file(path)


def own_calculators() -> dict[str, Calculator]:
    _run_named_files()
    return REGISTRY.own


def shipped_titles() -> dict[str, tuple[Topic, str]]:
    """Each shipped calculator's topic and title, in the order of the workbooks."""
    members = json.loads(MEMBERS.read_text(encoding="utf-8"))
    titles: dict[str, tuple[Topic, str]] = {}
    for found in topics():
        listed = members.get(found.name) or {name: c.title for name, c in found.load_calculators().calculators.items()}
        titles |= {name: (found, title) for name, title in listed.items()}
    return titles


def calculators() -> list[str]:
    """The names of all calculators, your own among them."""
    return sorted({*shipped_titles(), *REGISTRY.shipped, *own_calculators()})


def calculator(name: str) -> Calculator:
    """The calculator of this name."""
    name = str(name)
    _run_named_files()
    if REGISTRY.find(name) is None:
        home = json.loads(INDEX.read_text(encoding="utf-8")).get(name)
        if home in topic_names():
            topic(home).load_calculators(until=name)
    if REGISTRY.find(name) is None and name in (titles := shipped_titles()):
        titles[name][0].load_calculators(until=name)
    if (found := REGISTRY.find(name)) is None:
        raise unknown(Message("There is no calculator {name}."), name, calculators())
    return found


def workbook(name: str) -> Workbook:
    """A workbook's figures, tables, ledger and exercises, by its name or number."""
    return Workbook(topic(name), topics)
