"""A picture in a form: laid out for the width that the browser reports, with steady axes, and handles to drag."""

from typing import Any

from rcwidgets.display.report import notice_html
from rcwidgets.plotting.canvas import Canvas
from rcwidgets.plotting.picture import Picture
from rcwidgets.ui.outcome import notice_of
from rcwidgets.ui.shared_case import SharedCase
from rcwidgets.ui.view import View

NARROWEST, WIDEST = 240, 1600


class PictureView:
    """A drag sets inputs of `case`. Such a picture stays in sight, so on a phone it is a low strip."""

    def __init__(self, case: SharedCase | None = None) -> None:
        self._case = case
        self._canvas = Canvas()
        self._width: int | None = None
        self._drags = 0
        self._drawn_for: tuple[object, ...] = ()
        self._scene: object = None
        self._svg = ""

    def render(self, view: View, picture: Picture | None, system: str, scene: object) -> str:
        """The axes keep their limits for as long as `scene` is the same."""
        if picture is None:
            return ""
        if self._drawn_for != (picture, system, self._width, self._drags):
            self._drawn_for = picture, system, self._width, self._drags
            if scene != self._scene:
                self._scene = scene
                self._canvas.forget_limits()
            try:
                self._svg = self._canvas.svg(picture, system, width=self._width, stacked=self._case is None)
            except Exception as error:  # the numbers beside it still hold
                self._svg = notice_html(*notice_of(error))
        drag = view.control("drag", self._dragged) if self._case else None
        width = view.control("width", self._resized)
        return view.part("picture", self._svg, class_="rc-picture", data_width=width, data_drag=drag)

    def _resized(self, width: float) -> None:
        self._width = min(max(int(width), NARROWEST), WIDEST)

    def _dragged(self, event: dict[str, Any]) -> None:
        if self._case:
            for name, value in self._canvas.dragged(event, self._case.model.numeric_inputs).items():
                self._case.set(name, float(value))
            self._drags += bool(event.get("done"))
