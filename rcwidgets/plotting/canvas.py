"""Where a live picture is drawn again and again. It keeps the axes steady, and turns a drag into inputs."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from rcwidgets.core.variables import Input
from rcwidgets.plotting.chart import Drawable, Follows
from rcwidgets.plotting.frame import Frame
from rcwidgets.plotting.layout import Layout, lay_out
from rcwidgets.plotting.scales import Scale
from rcwidgets.plotting.svg import svg_of


class Canvas:
    def __init__(self) -> None:
        self._last: Layout | None = None
        self._steady = False
        self._held: int | None = None  # the chart in which a handle is being dragged

    def svg(self, picture: Drawable, system: str = "si", width: float | None = None, stacked: bool = True) -> str:
        """On a narrow screen the charts are `stacked`, or else stand in a low strip that scrolls sideways."""
        last = self._last if self._steady else None
        layout = lay_out(picture, system, width, stacked, last.limits if last else None)
        if last and self._held is not None and self._held < min(len(layout.frames), len(last.frames)):
            layout.frames[self._held].hold(last.frames[self._held])
        self._last, self._steady = layout, True
        return svg_of(layout, repr(picture), themed=True)

    def forget_limits(self) -> None:
        """Let the next picture choose its limits afresh."""
        self._steady, self._held = False, None

    def dragged(self, event: Mapping[str, Any], inputs: Mapping[str, object]) -> dict[str, float]:
        """The inputs that an event from `picture.js` sets, each on a step of its slider and within its range.

        The event names a `chart` and a `handle`. It has the place `x`, `y` in the shown units, or the `step` of a key.
        """
        frames = dict(enumerate(self._last.frames if self._last else []))
        frame: Frame | None = frames.get(event.get("chart", -1))
        handle = dict(enumerate(frame.chart.handles)).get(event.get("handle", -1)) if frame else None
        self._held = None if event.get("done") or handle is None else event["chart"]
        if frame is None or handle is None:
            return {}
        steps = event.get("step") or (0, 0)
        ways = (
            (handle.across, frame.x, handle.x, event.get("x"), steps[0]),
            (handle.up, frame.y, handle.y, event.get("y"), steps[1]),
        )
        values = {}
        for follows, scale, now, place, step in ways:
            if not follows or not isinstance(given := inputs.get(follows[0]), Input):
                continue
            with suppress(ArithmeticError, ValueError):  # the author's function has no value at this place
                if step:
                    values[given.name] = _on_the_slider(
                        given, _stepped(given, follows, scale, now, step), follows[1](now)
                    )
                elif place is not None:
                    values[given.name] = _on_the_slider(given, follows[1](place / scale.factor), follows[1](now))
        return {name: value for name, value in values.items() if math.isfinite(value)}


def _stepped(given: Input, follows: Follows, scale: Scale, now: float, step: float) -> float:
    """The value that moves the handle so many steps to the right, or up."""
    value, further = (follows[1](now + share * (abs(now) or 1)) for share in (0, 1e-6))
    step *= (1 if further > value else -1) * (-1 if scale.axis.flip else 1)
    return value * 1.1**step if given.log else value + step * given.increment


def _on_the_slider(given: Input, value: float, now: float) -> float:
    """A value that was typed beyond the slider's range is not thrown back into it by a touch."""
    if not given.log:
        value = given.low + round((value - given.low) / given.increment) * given.increment
    value = min(max(value, min(given.low, now)), max(given.high, now))
    return float(f"{value:.{3 if given.log else 10}g}")
