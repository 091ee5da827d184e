"""Time in the kernel from a slider's step to the new picture and numbers, for every panel."""

import asyncio
import statistics
import time

from common import Row, ms, report

import rcwidgets as rc


async def step_times(calculator):
    """The median of four steps of each visible slider. In an event loop, as in a kernel, the steps wait for rest."""
    panel, times = calculator.panel(), {}
    for name, declared in calculator.numeric_inputs.items():
        if declared.rare:
            continue
        slider, taken = panel.controls.fields[name].slider, []
        sign = 1 if declared.default < (declared.low + declared.high) / 2 else -1
        for _ in range(4):
            start = time.perf_counter()
            slider.value = slider.value * 1.05**sign if declared.log else slider.value + sign * declared.increment
            taken.append(time.perf_counter() - start)
        times[name] = statistics.median(taken)
        panel.controls.reset()
    return times


def measure() -> list[Row]:
    rows = []
    for calculator in map(rc.calculator, rc.calculators()):
        times = asyncio.run(step_times(calculator))
        for instant, how, target in ((True, "", "about 100 ms"), (False, ", on release", "2 s")):
            chosen = [
                t for name, t in times.items() if (calculator.inputs[name].live or not calculator.slow) == instant
            ]
            if chosen:
                rows.append(
                    (
                        f"Panel `{calculator.name}`{how}",
                        f"{ms(statistics.median(chosen))} ({ms(max(chosen))})",
                        "",
                        "",
                        target,
                    )
                )
    return rows


if __name__ == "__main__":
    report(measure())
