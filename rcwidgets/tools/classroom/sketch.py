"""An exercise's sketch: the calculator's own drawing, without the values that the student is to find."""

import re
from collections.abc import Iterable
from dataclasses import replace

from rcwidgets.core.messages import Message, verbatim, worded
from rcwidgets.display.result import Result
from rcwidgets.plotting.chart import Mark
from rcwidgets.plotting.picture import Picture

_NUMBER = re.compile(r"(?<![_\d.,])(?<!_[a-z])\d+(?:[.,]\d+)?")  # but not the 0 of h_0
SKETCH_WIDTH = 420


def _numbers(text: str) -> set[float]:
    return {float(number.replace(",", ".")) for number in _NUMBER.findall(text)}


def sketch_of(solved: Result, told: Iterable[str]) -> Picture | None:
    """A label keeps only numbers that the student is `told`. Charts are left out, since values can be read off them."""
    draw = getattr(solved.model, "draw", None)
    whole = draw(solved) if draw else Picture()
    if not any(chart.is_sketch for chart in whole.charts) and (topic := getattr(solved.model, "topic", None)):
        general = topic.figures.get("sketch")  # the workbook's own, which is of no particular case
        return general() if general else None
    known = {number for text in told for number in _numbers(text)}

    def harmless(text: str) -> str:
        words = worded(text)
        if _numbers(words) <= known:
            return text
        symbol, equals, _ = words.partition(" = ")
        return verbatim(symbol) if equals and not _numbers(symbol) else ""

    def cleaned(mark: Mark) -> Mark:
        style = mark.style.copy()
        if "text" in style:
            style["text"] = harmless(style["text"])
        return replace(mark, label=harmless(mark.label), style=style)

    sketches = [chart for chart in whole.charts if chart.is_sketch and chart.z is None][:2]
    picture = Picture(Message("A sketch of the exercise."), height=280, width=SKETCH_WIDTH * len(sketches))
    for chart in sketches:
        marks = [mark for mark in map(cleaned, chart.marks) if mark.kind != "text" or mark.style["text"]]
        picture.charts.append(replace(chart, title="", marks=marks, handles=[], row=0, row_height=None))
    return picture if sketches else None
