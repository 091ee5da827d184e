"""CPU time in the kernel from a slider's step to the new picture and numbers: `python benchmarks/panels.py [NAME …]`.

Without names it measures every panel. With names it also lists the slowest moves of each.
"""

import gc
import math
import statistics
import sys
import time

from common import Row, ms, report

import rcwidgets as rc

from user import User  # isort: skip (common puts it on the path)


def timed(user, declared, value):
    """As in a browser, the steps wait until the slider rests, so they are left out."""
    position = str(math.log10(value) if declared.log else value)
    start = time.process_time()
    user.send("edit", f"slider {declared.name}", position)
    while user.form.solved.running:
        user.send("go on")
    return time.process_time() - start


def step(user, declared):
    """One notch towards the middle."""
    value = min(max(user.form.case.number(declared.name), declared.low), declared.high)
    sign = 1 if value < (declared.low + declared.high) / 2 else -1
    return timed(user, declared, value * 1.05**sign if declared.log else value + sign * declared.increment)


def move_times(calculator):
    """Rows of (seconds, input, kind of move, where)."""
    user, rows = User(calculator.panel()), []
    user.patient = False
    gc.collect()
    gc.freeze()  # or a collection of all the panels so far would count against one slider
    sliders = {name: declared for name, declared in calculator.numeric_inputs.items() if not declared.rare}
    for name, declared in sliders.items():
        rows.append((statistics.median(step(user, declared) for _ in range(4)), name, "usual", "the default"))
        for end in (declared.low, declared.high):
            rows.append((timed(user, declared, end), name, "far", f"a jump to {end:g}"))
        user.press("reset").wait()
    for place, preset in enumerate(calculator.presets):
        if not preset.group:
            user.edit("preset", place).wait()
            rows += [(step(user, declared), name, "far", preset.label) for name, declared in sliders.items()]
    return rows


def measure(*names) -> list[Row]:
    """The median panel and the slowest panels, for each kind of move."""
    titles = {
        "usual": ("Slowest slider", "30 ms"),
        "far": ("Slowest single move to a slider's end or from a preset", "100 ms"),
        "release": ("Slowest move of a slider that acts on release", "3 s"),
    }
    slowest = {kind: {} for kind in titles}
    for calculator in map(rc.calculator, names or rc.calculators()):
        moves = sorted(move_times(calculator), reverse=True)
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
