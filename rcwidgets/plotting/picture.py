"""A figure as plain data: charts side by side, each a list of marks. Building one does not import Matplotlib.

Give values in the units that the axes declare; the unit switch is applied when the picture is drawn.
In any text, a symbol such as f_ctm or sigma_s gets its subscript.
"""

import base64

from rcwidgets.core.expression import Variable
from rcwidgets.plotting.chart import NAMED_COLOURS, SERIES_COLOURS, Axis, Chart, Limits, chart_widths
from rcwidgets.plotting.stacking import NARROW_CHART, WIDEST_ON_A_PHONE

__all__ = ["NAMED_COLOURS", "SERIES_COLOURS", "Axis", "Chart", "Picture"]


class Picture:
    """`description` says in a sentence what the picture shows, for readers who cannot see it."""

    def __init__(self, description: str = "", height: int = 310, width: int = 900) -> None:
        self.description, self.height, self.width = description, height, width
        self.charts: list[Chart] = []

    def chart(
        self, title: str, x: Axis | Variable, y: Axis | Variable, width: float = 1.0, *, to_scale: bool = False
    ) -> Chart:
        """With `to_scale`, a unit is as long across as up, so that a circle is round."""
        x, y = (axis if isinstance(axis, Axis) else Axis.of(axis) for axis in (x, y))
        self.charts.append(Chart(title, x, y, width, to_scale=to_scale))
        return self.charts[-1]

    def sketch(self, title: str = "", width: float = 1.0, x: Limits = (None, None), y: Limits = (None, None)) -> Chart:
        """A drawing to scale, without axes. Give `x` and `y` limits to leave room for labels at the edge."""
        self.charts.append(Chart(title, Axis(limits=x, zero=False), Axis(limits=y, zero=False), width, is_sketch=True))
        return self.charts[-1]

    def __repr__(self) -> str:
        """The description, then what each chart holds."""
        sentences = [self.description] if self.description else []
        for chart in self.charts:
            plotted = "" if chart.is_sketch else " against ".join(filter(None, (chart.y.label, chart.x.label)))
            series = "; ".join(mark.label for mark in chart.marks if mark.label)
            sentences += [f"{part}." for part in (chart.title, plotted, series and f"Shown: {series}") if part]
        return " ".join(sentences)

    def png(self, system: str = "si", scale: float = 1.25) -> bytes:
        from rcwidgets.plotting.canvas import Canvas

        return Canvas(scale).png(self, system, compact=True)

    @property
    def chart_sizes(self) -> list[tuple[int, int]]:
        return [(round(width), self.height) for width in chart_widths(self)]

    @property
    def narrow_charts(self) -> dict[int, "Picture"]:
        """Each chart that is too wide for a phone as a picture of its own, by its place."""
        pictures = {}
        for place, (chart, width) in enumerate(zip(self.charts, chart_widths(self), strict=True)):
            if width > WIDEST_ON_A_PHONE:
                # Words inside a chart and names along an axis need their room, and a legend needs more rows.
                worded = any(mark.kind == "text" for mark in chart.marks)
                roomy = worded or chart.is_sketch or chart.x.ticks or chart.y.ticks
                height = self.height + 12 * sum(bool(mark.label) for mark in chart.marks)
                pictures[place] = Picture(self.description, height, WIDEST_ON_A_PHONE if roomy else NARROW_CHART)
                pictures[place].charts = [chart]
        return pictures

    @property
    def png_metadata(self) -> dict[str, object]:
        """What a notebook keeps beside the image. App mode stacks the charts on a phone by their sizes."""
        narrow = {str(place): base64.b64encode(chart.png()).decode() for place, chart in self.narrow_charts.items()}
        about: dict[str, object] = {"width": self.width, "alt": repr(self), "charts": self.chart_sizes}
        return about | {"narrow": narrow} if narrow else about

    def _repr_png_(self) -> tuple[bytes, dict[str, object]]:
        return self.png(), self.png_metadata
