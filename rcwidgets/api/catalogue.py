"""Finds topics and calculators by reading the topics' source, so that one calculator loads one topic."""

import importlib
import re
from functools import cache
from pathlib import Path

from rcwidgets.api.calculator import Calculator
from rcwidgets.api.topic import Topic
from rcwidgets.api.workbook import Workbook
from rcwidgets.core.errors import unknown

_DECLARATION = re.compile(r"""\btopic\.calculator\(\s*["']([\w-]+)["']""")


def _modules() -> dict[Path, str]:
    import rcwidgets.topics

    return {
        path: ".".join(["rcwidgets.topics", *path.relative_to(folder).with_suffix("").parts]).removesuffix(".__init__")
        for folder in rcwidgets.topics.__path__
        for path in sorted(Path(folder).rglob("*.py"))
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    }


@cache
def _calculator_modules() -> dict[str, str]:
    declared = ((module, _DECLARATION.findall(path.read_text(encoding="utf-8"))) for path, module in _modules().items())
    return {name: module for module, names in declared for name in names}


def topic_names() -> list[str]:
    return [module.split(".")[2].replace("_", "-") for module in _modules().values() if module.count(".") == 2]


def topic(name: str) -> Topic:
    """By its name, with or without the notebook's number and suffix."""
    bare = re.sub(r"^\d+-|\.ipynb$", "", Path(str(name)).name)
    if bare not in topic_names():
        numbered = [found for found in topics() if found.number == int(bare)] if bare.isdecimal() else []
        if not numbered:
            raise unknown("workbook", name, topic_names())
        return numbered[0]
    return importlib.import_module(f"rcwidgets.topics.{bare.replace('-', '_')}").topic


def topics() -> list[Topic]:
    return sorted(map(topic, topic_names()), key=lambda found: found.number)


def calculators() -> list[str]:
    """The names of all calculators."""
    return sorted(_calculator_modules())


def calculator(name: str) -> Calculator:
    modules = _calculator_modules()
    if name not in modules:
        raise unknown("calculator", name, calculators())
    return importlib.import_module(modules[name]).topic.calculators[name]


def workbook(name: str) -> Workbook:
    return Workbook(topic(name))
