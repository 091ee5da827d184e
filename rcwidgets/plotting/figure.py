"""A laid-out picture as an ordinary Matplotlib figure: real axes, with the data in the shown units."""

import io
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm, Normalize, to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Patch
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator
from PIL import Image

from rcwidgets.plotting.chart import Mark
from rcwidgets.plotting.colours import GRID, INK, on_paper
from rcwidgets.plotting.frame import Frame, Ticks
from rcwidgets.plotting.geometry import POINT, Box
from rcwidgets.plotting.labels import Note, notes_of
from rcwidgets.plotting.layout import Layout
from rcwidgets.plotting.lettering import SMALL_SIZE, Words, runs_of
from rcwidgets.plotting.scales import Scale, tick_text
from rcwidgets.plotting.svg_marks import cell_edges

DPI = 100
FONT_SCALE = 0.89 / POINT  # Matplotlib's own font is wider than the one that the layout allows for


def draw_on(figure: Figure, layout: Layout) -> Figure:
    figure.set(size_inches=(layout.width / DPI, layout.height / DPI), facecolor="white", layout_engine="none")
    with np.errstate(over="ignore", invalid="ignore"):
        for frame in layout.frames:
            _chart(figure, layout, frame)
    return figure


def file_of(layout: Layout, kind: str, scale: float = 1) -> bytes:
    """The bytes of a 'png' or a 'pdf', whatever style the user has given Matplotlib."""
    from matplotlib import style

    file = io.BytesIO()
    # Journals ask for TrueType fonts; with no date, the same picture gives the same file.
    with style.context(["default", {"pdf.fonttype": 42}]):
        about = {"CreationDate": None} if kind == "pdf" else None
        draw_on(Figure(dpi=DPI), layout).savefig(file, format=kind, dpi=DPI * scale, metadata=about)
    return file.getvalue()


def with_few_colours(png: bytes) -> bytes:
    """A third of the size, for keeping in a notebook."""
    file = io.BytesIO()
    with Image.open(io.BytesIO(png)) as image:
        image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return file.getvalue()


def _written(words: Words) -> str:
    """Only a subscript is set as mathematics, so no text of a user's is read as a formula."""
    return "\n".join(
        "".join(rf"$_\mathrm{{{text}}}$" if low else text.replace("$", r"\$") for text, low in runs_of(line))
        for line in words.lines
    )


def _font(words: Words, colour: str = INK) -> dict[str, Any]:
    return {"fontsize": words.size * FONT_SCALE, "fontweight": "bold" if words.bold else "normal", "color": colour}


def _shares(layout: Layout, box: Box) -> tuple[float, float, float, float]:
    return box.left / layout.width, 1 - box.bottom / layout.height, box.width / layout.width, box.height / layout.height


def _chart(figure: Figure, layout: Layout, frame: Frame) -> None:
    axes, box, chart = figure.add_axes(_shares(layout, frame.box)), frame.box, frame.chart
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear", axisbelow=True)
    axes.set_xlim(*frame.x.limits[:: -1 if chart.x.flip else 1])
    axes.set_ylim(*frame.y.limits[:: -1 if chart.y.flip else 1])
    if chart.is_sketch:
        axes.set_axis_off()
    else:
        axes.spines[["top", "right"]].set_visible(False)
        _dress(axes.xaxis, frame.x, frame.x_ticks, frame.x_label)
        _dress(axes.yaxis, frame.y, frame.y_ticks, frame.y_label)
        for axis, scale in ((axes.xaxis, frame.x), (axes.yaxis, frame.y)):
            if not scale.axis.ticks:
                axis.grid(color=GRID, linewidth=0.7)
    if frame.is_even:
        axes.set_aspect("equal")
    drawn = {id(mark): draw_mark(axes, frame, mark, 2 + n / len(chart.marks)) for n, mark in enumerate(chart.marks)}
    for note in notes_of(frame):
        _note(axes, frame, note)
    dressing = {id(label.words): label.box for label in frame.dressing()}
    for words, axis in ((frame.x_label, axes.xaxis), (frame.y_label, axes.yaxis)):
        if words.text and not chart.is_sketch:  # a long name is moved along its axis, to stay in the picture
            x, y = dressing[id(words)].at(0.5, 0.5)
            axis.label.set_position(((x - box.left) / box.width, (box.bottom - y) / box.height))
    if chart.title:
        x, y = dressing[id(frame.title)].at(0.5, 0)
        place: dict[str, Any] = {"x": (x - box.left) / box.width, "y": (box.bottom - y + 3) / box.height}
        axes.set_title(_written(frame.title), pad=0, **place, **_font(frame.title))
    if chart.z:
        colours = next(mark.style["colours"] for mark in chart.marks if "z" in mark.style)
        bar = figure.add_axes(_shares(layout, frame.colour_bar))
        figure.colorbar(ScalarMappable(_norm(frame.z), colours), bar)
        _dress(bar.yaxis, frame.z, frame.z_ticks, frame.z_label)
        bar.yaxis.set_inverted(chart.z.flip)
    if named := [(drawn[id(mark)], words) for stack in frame.legend.stacks for mark, words in stack]:
        for artist, words in named:
            artist.set_label(_written(words))
        axes.legend(
            [artist for artist, _ in named],
            [_written(words) for _, words in named],
            loc="upper center",
            bbox_to_anchor=(
                (frame.column.at(0.5, 0)[0] - box.left) / box.width,
                (box.bottom - frame.legend_top) / box.height,
            ),
            ncols=len(frame.legend.stacks),
            fontsize=min(words.size for _, words in named) * FONT_SCALE,
            frameon=False,
            borderpad=0.1,
            borderaxespad=0,
            labelspacing=0.3,
            handlelength=2.2,
            handletextpad=0.45,
            columnspacing=1.1,
        )


def _dress(axis: Axis, scale: Scale, ticks: Ticks, label: Words) -> None:
    if scale.axis.ticks:
        axis.set_ticks([tick.value for tick, _ in ticks], [_written(words) for _, words in ticks])
    else:
        axis.set_major_locator(FixedLocator([tick.value for tick, _ in ticks]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: tick_text(value)))
    axis.set_minor_locator(NullLocator())
    size = min((words.size for _, words in ticks), default=SMALL_SIZE)
    rotation = ticks[0][1].rotation if ticks else 0
    axis.set_tick_params(labelsize=size * FONT_SCALE, labelrotation=rotation, length=3, pad=2, colors=INK)
    axis.set_label_text(_written(label), **_font(label))
    axis.labelpad = 3


def _norm(scale: Scale) -> Normalize:
    return (LogNorm if scale.axis.log else Normalize)(min(scale.limits), max(scale.limits))


def draw_mark(axes: Axes, frame: Frame, mark: Mark, order: float) -> Artist:
    """All but its words. Gives what stands for the mark in a legend."""
    x, y, style = mark.x * frame.x.factor, mark.y * frame.y.factor, mark.style
    colour = on_paper(style["colour"])
    pen: dict[str, Any] = {"color": colour, "linewidth": mark.weight, "alpha": style.get("opacity"), "zorder": order}
    if mark.kind == "line":
        return axes.plot(x.ravel(), y.ravel(), linestyle=style["dashes"], **pen)[0]
    if mark.kind == "points":
        pen |= {"marker": style["marker"], "markersize": mark.marker_size, "markeredgewidth": mark.weight}
        pen["clip_on"] = not frame.box.holds(frame.across(mark.x), frame.down(mark.y)).all()
        face = "none" if style.get("hollow") else colour
        return axes.plot(x.ravel(), y.ravel(), linestyle="", markerfacecolor=face, **pen)[0]
    if mark.kind == "hline":
        return axes.axhline(y[0], linestyle=style["dashes"], **pen)
    if mark.kind == "vline":
        return axes.axvline(x[0], linestyle=style["dashes"], **pen)
    if mark.kind == "arrow" and np.isfinite(x + y).all() and (np.ptp(x) or np.ptp(y)):
        pen |= {"arrowstyle": style["heads"], "mutation_scale": mark.head_size, "shrinkA": 0, "shrinkB": 0}
        return axes.add_artist(FancyArrowPatch((x[0], y[0]), (x[1], y[1]), **pen))
    if mark.kind == "field" and x.size and y.size:
        z = np.ma.masked_invalid(style["z"] * frame.z.factor)
        return axes.pcolormesh(
            cell_edges(x), cell_edges(y), z, cmap=style["colours"], norm=_norm(frame.z), zorder=order
        )
    if mark.kind != "polygon":
        return Patch()
    look: dict[str, Any] = {"edgecolor": on_paper(style.get("edge", "ink")), "linewidth": mark.weight}
    look |= {"facecolor": to_rgba(colour, style.get("opacity")), "hatch": style.get("hatch"), "zorder": order}
    shapes = PolyCollection(list(np.stack(np.atleast_2d(x, y), -1)) if x.size else [], **look)
    if "z" in style:
        shapes.set(array=style["z"] * frame.z.factor, cmap=style["colours"], norm=_norm(frame.z))
    axes.add_collection(shapes, autolim=False)
    return shapes if x.size else Patch(**look)


def _note(axes: Axes, frame: Frame, note: Note) -> None:
    label, words = note.label, note.label.words
    lean = 0.5 if words.rotation else words.lean
    x, y = label.box.at(lean, 0.5)
    point = axes.transLimits.inverted().transform(
        ((note.point[0] - frame.box.left) / frame.box.width, (frame.box.bottom - note.point[1]) / frame.box.height)
    )
    axes.annotate(
        _written(words),
        tuple(axes.transScale.inverted().transform(point)),
        ((x - note.point[0]) / POINT, (note.point[1] - y) / POINT),
        textcoords="offset points",
        annotation_clip=False,
        ha={0: "left", 0.5: "center", 1: "right"}[lean],
        va="center",
        rotation=words.rotation,
        bbox={"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 0.5} if label.halo else None,
        zorder=4,
        **_font(words, label.colour),
    )
