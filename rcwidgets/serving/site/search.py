"""What the site's search looks through: titles, headings, calculators with their symbols, and Russian terms."""

import html
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from rcwidgets import launch
from rcwidgets.api import catalogue
from rcwidgets.api.calculator import REGISTRY, Calculator
from rcwidgets.core.language import ENGLISH, spoken
from rcwidgets.core.messages import Message, worded
from rcwidgets.core.names import as_seen
from rcwidgets.display.notation import prose_html
from rcwidgets.serving.page import Cell, headings_of
from rcwidgets.serving.site.articles import Addresses
from rcwidgets.serving.site.lessons import Lesson

_RUSSIAN = re.compile(r"[А-ЯЁа-яё]{4,}(?:[ -][А-ЯЁа-яё]+)*")  # a term that an English lesson quotes


class Entry(NamedTuple):
    address: str
    page: str
    html: str
    words: str
    symbols: list[str]  # which are matched as wholes
    rank: int  # among equal matches, the lowest comes first


def entries_of(lesson: Lesson, cells: Sequence[Cell], addresses: Addresses) -> Iterator[Entry]:
    page, title = addresses.of(lesson.name), lesson.title
    topic = next((topic for topic in catalogue.topics() if topic.notebook == lesson.name), None)
    question = worded(topic.question) if topic else ""
    yield Entry(page, question, html.escape(title), f"{title} {question}", [], 0)
    for anchor, words in headings_of(cells, "23"):
        yield Entry(addresses.of(lesson.name, quote(anchor)), title, words, _plain(words), [], 3)
    for russian, english, symbols in _glossary(lesson.name.partition("-")[0]) if topic else ():
        term = f"{html.escape(russian)}: {html.escape(english)}"
        yield Entry(page, title, term, f"{russian} {english}", _plain(symbols.replace("<sub>", "_")).split(", "), 2)
    for term in (
        dict.fromkeys(_RUSSIAN.findall(_plain(" . ".join(markup for kind, markup in cells if kind == "markdown"))))
        if spoken().code == ENGLISH
        else ()
    ):
        yield Entry(page, title, html.escape(term), term, [], 3)
    panels = re.findall(r'data-key="panel (\S+) ', "".join(markup for _, markup in cells))
    calculators = dict(topic.load_calculators().calculators) if topic else {}
    calculators |= {name: found for name in panels if (found := REGISTRY.find(name))}
    for name, calculator in calculators.items():
        address = addresses.of(lesson.name, f"panel={quote(name)}") if name in panels else page
        yield from _of_calculator(calculator, address, title)


def _of_calculator(calculator: Calculator, address: str, page: str) -> Iterator[Entry]:
    title = worded(calculator.title)
    yield Entry(address, page, prose_html(calculator.title), f"{title} {calculator.name}", [], 1)
    for variable in (*calculator.inputs.values(), *calculator.steps.values()):
        said = Message("{symbol}: {meaning}", symbol=variable.written, meaning=variable.label)
        spellings = sorted({variable.name, variable.symbol, as_seen(variable.name), as_seen(variable.symbol)})
        yield Entry(address, f"{page} · {title}", prose_html(said), str(variable.label), spellings, 4)


def _plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def _glossary(number: str) -> list[list[str]]:
    package = Path(launch.__file__).parent
    file = package.parent / "docs" / "glossary.md" if launch.in_checkout() else package / "glossary.md"
    rows = [line.strip("|").split("|") for line in file.read_text(encoding="utf-8").splitlines()]
    return [[cell.strip() for cell in row[:3]] for row in rows if len(row) == 4 and number in row[3]]
