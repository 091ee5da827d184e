"""Slips in an area that was given as bars: their number, their diameter or their spacing."""

from collections.abc import Iterator
from dataclasses import replace

from rcwidgets.core import units
from rcwidgets.core.bar_notation import Bars, Group
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Step
from rcwidgets.parts.bars import DIAMETERS
from rcwidgets.tools.handcheck.slip import Slip


def bar_slips(step: Step, bars: Bars) -> Iterator[Slip]:
    per_length = units.dimension(step.unit) != units.dimension("mm²")
    for place, group in enumerate(bars.groups):
        for kind, weight, taken in _misread(group):
            wrong = Bars((*bars.groups[:place], taken, *bars.groups[place + 1 :]))
            yield Slip(
                kind,
                weight,
                Message("{taken} was taken for {right}", taken=str(taken), right=str(group)),
                (step.name,),
                wrong.area(per_length),
            )


def _misread(group: Group) -> Iterator[tuple[str, float, Group]]:
    for count in dict.fromkeys((1, group.count - 1, group.count + 1, group.count // 2)):
        if 0 < count != group.count and (group.spacing is None or group.count > 1):
            yield "count", 1, replace(group, count=count)
    for diameter in DIAMETERS:
        rows_away = sum(min(diameter, group.diameter) <= size < max(diameter, group.diameter) for size in DIAMETERS)
        if 0 < rows_away <= 2:
            yield "table", 1 / rows_away**2, replace(group, diameter=diameter)
