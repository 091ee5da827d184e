"""A figure as plain data: charts side by side, each a list of marks. Only its PNG, PDF and Figure need Matplotlib.

Give values in the units that the axes declare; the unit switch is applied when the picture is drawn.
In any text, a symbol such as f_ctm or sigma_s gets its subscript.
"""

import base64
import os
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Listed, Message, as_message, sentences
from rcwidgets.display.unit_systems import UNIT_SYSTEMS
from rcwidgets.plotting.chart import NAMED_COLOURS, SERIES_COLOURS, Axis, Chart, Limits
from rcwidgets.plotting.stills import PNG, SVG, as_image, packed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from rcwidgets.plotting.layout import Layout

__all__ = ["NAMED_COLOURS", "SERIES_COLOURS", "Axis", "Chart", "Picture"]


class Picture:
    """`description` says in a sentence what the picture shows, for readers who cannot see it."""

    def __init__(self, description: str = "", height: int = 310, width: int = 900) -> None:
        self.description, self.height, self.width = description, height, width
        self.charts: list[Chart] = []
        self._row: dict[str, Any] = {}

    def new_row(self, height: int) -> None:
        """The charts that follow go under those so far, in a row of this height."""
        self._row = {"row": self._row.get("row", 0) + 1, "row_height": height}

    def chart(
        self, title: str, x: Axis | Variable, y: Axis | Variable, width: float = 1.0, *, to_scale: bool = False
    ) -> Chart:
        """With `to_scale`, a unit is as long across as up, so that a circle is round."""
        x, y = (axis if isinstance(axis, Axis) else Axis.of(axis) for axis in (x, y))
        self.charts.append(Chart(title, x, y, width, to_scale=to_scale, **self._row))
        return self.charts[-1]

    def sketch(self, title: str = "", width: float = 1.0, x: Limits = (None, None), y: Limits = (None, None)) -> Chart:
        """A drawing to scale, without axes. Give `x` and `y` limits to leave room for labels at the edge."""
        self.charts.append(
            Chart(title, Axis(limits=x, zero=False), Axis(limits=y, zero=False), width, is_sketch=True, **self._row)
        )
        return self.charts[-1]

    def __repr__(self) -> str:
        """The description, then what each chart holds."""
        said = [self.description]
        for chart in self.charts:
            x, y = ("", "") if chart.is_sketch else (as_message(chart.x.label), as_message(chart.y.label))
            series = [as_message(mark.label) for mark in chart.marks if mark.label]
            parts = chart.title, Message("{y} against {x}", y=y, x=x) if x and y else x or y
            said += [Listed([as_message(part), "."], between="") for part in parts if part]
            said += [Message("Shown: {series}.", series=Listed(series, between="; "))] if series else []
        return str(sentences(*said))

    def svg(self, system: str = "si", width: float | None = None, themed: bool = False) -> str:
        """Laid out anew for a narrower `width`, in pixels. If `themed`, it follows a dark page in a browser."""
        from rcwidgets.plotting.svg import svg_of

        return svg_of(self._layout(system, width), repr(self), themed)

    def png(self, system: str = "si", scale: float = 1.25) -> bytes:
        from rcwidgets.plotting.figure import file_of

        return file_of(self._layout(system), "png", scale)

    def pdf(self, system: str = "si") -> bytes:
        from rcwidgets.plotting.figure import file_of

        return file_of(self._layout(system), "pdf")

    def matplotlib(self, system: str = "si") -> "Figure":
        """An ordinary figure, with axes for each chart and the data in the shown units."""
        from matplotlib import pyplot

        from rcwidgets.plotting.figure import draw_on

        layout = self._layout(system)
        return draw_on(pyplot.figure(), layout)

    def save(self, path: str | Path, system: str = "si") -> None:
        """Write a .png, an .svg or a .pdf, as the name ends."""
        from rcwidgets.files.safe import write_atomically

        kind = picture_format(path)
        content = (
            self.svg(system).encode() if kind == "svg" else self.pdf(system) if kind == "pdf" else self.png(system, 2)
        )
        write_atomically(path, content)

    def mimebundle(self, system: str = "si") -> tuple[dict[str, str], dict[str, dict[str, object]]]:
        """What a notebook keeps, and its metadata. JupyterLab shows no SVG of an untrusted notebook, hence the PNG."""
        from rcwidgets.plotting.layout import PHONE

        data = {SVG: as_image(self.svg(system, themed=True)), "text/plain": repr(self)}
        metadata: dict[str, dict[str, object]] = {SVG: {"narrow": packed(self.svg(system, PHONE, themed=True))}}
        if not os.environ.get("RCWIDGETS_NO_PNG") and find_spec("matplotlib"):
            from rcwidgets.plotting.figure import with_few_colours

            data[PNG] = base64.b64encode(with_few_colours(self.png(system, 1))).decode()
            metadata[PNG] = {"width": self.width, "alt": repr(self)}
        return data, metadata

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, dict[str, object]]]:
        return self.mimebundle()

    def _layout(self, system: str, width: float | None = None) -> "Layout":
        from rcwidgets.plotting.layout import lay_out

        if system not in UNIT_SYSTEMS:
            raise unknown("There is no system of units {name}.", system, UNIT_SYSTEMS)
        return lay_out(self, system, width)


def picture_format(path: str | Path) -> str:
    """'png', 'svg' or 'pdf', from the ending of a file's name."""
    if (kind := Path(path).suffix.lower()[1:]) not in ("png", "svg", "pdf"):
        said = Message("A picture is saved as .png, .svg or .pdf, and {path} does not end so.", path=quoted(path))
        raise InputError(said)
    return kind
