"""The panel's picture for a calculator that has no drawing of its own."""

import numpy as np

from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Message
from rcwidgets.core.variables import Choice, Input, Step
from rcwidgets.display.result import Result
from rcwidgets.plotting.picture import Axis, Picture

POINTS = 60


def default_picture(result: Result) -> Picture:
    """The first key result against the first two inputs that it depends on, with its limit where a check sets one."""
    model = result.model
    if not model.steps:
        return Picture("This calculator has no steps yet.", height=20)
    step = model.key_steps[0]
    needed = result.needed_for([step.name])
    used = [declared for declared in model.inputs.values() if declared.name in needed]
    used.sort(key=lambda item: (item.name not in result.inputs, item.rare, item.is_word))
    picture = Picture(
        Message("How {written} changes with the inputs; the dot is the present case.", written=step.written)
    )
    for declared in used[:2]:
        if isinstance(declared, Choice):
            names = Axis(declared.meaning, ticks=tuple(declared.labels.values()))
            chart = picture.chart("", names, step)
            chart.bars(range(len(declared.options)), result.vary(**{declared.name: declared.options})[step.name])
            chart.here(declared.options.index(result[declared.name]), result.value(step.name))
        else:
            _curve(picture, result, declared, step)
    if not used:
        picture.chart("", Axis(ticks=(step.meaning,)), step).bars([0], [result.value(step.name)])
    return picture


def _curve(picture: Picture, result: Result, declared: Input, step: Step) -> None:
    here = result[declared.name]
    low, high = min(declared.low, here), max(declared.high, here)
    x = (np.geomspace if declared.log and low > 0 else np.linspace)(low, high, POINTS)
    x = np.unique(x.round()) if declared.integer else x
    checks = [check for check in result.model.checks if step in (check, check.demand, check.resistance)][:1]
    along = result.vary(step.name, *(check.name for check in checks), **{declared.name: x})
    chart = picture.chart("", Axis.of(declared, zero=False, log=declared.log), step)
    chart.line(x, along[step.name], step.meaning if checks else "")
    for check in checks:
        other = check.resistance if check.demand is step else check.demand
        limit = 1.0 if check is step else other.evaluate(along.values) / step.factor
        label = other.meaning if isinstance(other, Variable) and check is not step else Message("Limit")
        chart.line(x, np.broadcast_to(limit, x.shape), label, colour="limit")
    chart.here(here, result.value(step.name))
