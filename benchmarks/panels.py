"""CPU time in the kernel from a slider's step to the new picture and numbers: `python benchmarks/panels.py [NAME …]`.

Without names it measures every panel. With names it also lists the slowest moves of each.
"""

import asyncio
import gc
import statistics
import sys
import time

from common import Row, ms, report

import rcwidgets as rc


def timed(slider, value):
    start = time.process_time()
    slider.value = value
    return time.process_time() - start


def step(slider, declared):
    """One notch towards the middle."""
    sign = 1 if slider.value < (declared.low + declared.high) / 2 else -1
    return timed(slider, slider.value * 1.05**sign if declared.log else slider.value + sign * declared.increment)


async def move_times(calculator):
    """Rows of (seconds, input, kind of move, where). In an event loop, as in a kernel, the steps wait for rest."""
    panel, rows = calculator.panel(), []
    controls = panel.controls
    gc.collect()
    gc.freeze()  # or a collection of all the panels so far would count against one slider
    sliders = {name: declared for name, declared in calculator.numeric_inputs.items() if not declared.rare}
    for name, declared in sliders.items():
        slider = controls.fields[name].slider
        rows.append((statistics.median(step(slider, declared) for _ in range(4)), name, "usual", "the default"))
        for end in (declared.low, declared.high):
            rows.append((timed(slider, end), name, "far", f"a jump to {end:g}"))
        controls.reset()
    for preset in (preset for preset in calculator.presets if not preset.group):
        controls.put(preset.values)
        for name, declared in sliders.items():
            rows.append((step(controls.fields[name].slider, declared), name, "far", preset.label))
    return rows


def measure(*names) -> list[Row]:
    """The median panel and the slowest panels, for each kind of move."""
    titles = {
        "usual": ("Slowest slider", "100 ms"),
        "far": ("Slowest single move to a slider's end or from a preset", "100 ms"),
        "release": ("Slowest move of a slider that acts on release", "3 s"),
    }
    slowest = {kind: {} for kind in titles}
    for calculator in map(rc.calculator, names or rc.calculators()):
        moves = sorted(asyncio.run(move_times(calculator)), reverse=True)
        for seconds, name, kind, _ in moves:
            instant = calculator.inputs[name].live or not calculator.slow
            slowest[kind if instant else "release"].setdefault(calculator.name, seconds)
        if names:
            print(calculator.name, *(f"{ms(seconds)} {name}, {where};" for seconds, name, _, where in moves[:4]))
    rows = []
    for kind, (title, target) in titles.items():
        if panels := slowest[kind]:
            worst = sorted(panels, key=panels.get, reverse=True)[: 1 if kind == "release" else 3]
            named = ", ".join(f"{ms(panels[name])} (`{name}`)" for name in worst)
            what = f"{title}, of {len(panels)} panels: the median panel; the slowest"
            rows.append((what, f"{ms(statistics.median(panels.values()))}; {named}", "", "", target))
    return rows


if __name__ == "__main__":
    report(measure(*sys.argv[1:]))
