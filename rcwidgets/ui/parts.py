"""What every panel and form is made of."""

import asyncio
import base64
import html
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TypeVar

import ipywidgets as w
from traitlets import Bunch

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Upload
from rcwidgets.plotting.picture import Picture
from rcwidgets.tools.progress import reported_to

Widget = TypeVar("Widget", bound=w.DOMWidget)

STYLE = """<style>
.rc {max-width:940px;width:100%}
.rc .widget-html, .rc .widget-htmlmath {margin:0 2px;height:auto}
.rc .widget-html-content, .rc .widget-htmlmath-content {line-height:1.35;min-width:0}
.rc .rc-bar {flex-flow:row wrap;align-items:center}
.rc .rc-bar > * {width:auto;flex:0 0 auto}
.rc .rc-bar > .widget-text {width:190px}
.rc .rc-bar > .widget-dropdown {max-width:330px}
.rc .rc-bar .widget-label {width:auto}
.rc .rc-grid {display:grid;grid-template-columns:repeat(auto-fill,minmax(min(410px,100%),1fr));column-gap:14px}
.rc .rc-field {flex-flow:row wrap;align-items:center;align-content:flex-start;overflow:visible}
.rc .rc-field > * {margin:1px 2px}
.rc .rc-name {flex:1 1 130px;min-width:0}
.rc .rc-name .widget-html-content {line-height:1.15}
.rc .rc-name sub {line-height:0;vertical-align:-.2em;font-size:.75em}
.rc .rc-field > .widget-slider {width:136px}
.rc .rc-field .slider-container {min-width:0;flex:1 1 auto}
.rc .rc-field > .widget-text {width:70px}
.rc .rc-field input {padding:2px 4px;text-align:right}
.rc .rc-field > .widget-dropdown {width:262px}
.rc .rc-unit {min-width:48px;flex:0 0 auto;white-space:nowrap}
.rc .rc-field > .rc-message {flex:1 0 96%;margin:0 2px}
.rc .rc-scroll {display:block;max-height:430px;overflow:auto}
.rc .rc-steps {border:1px solid #8884;border-radius:5px;padding:0 8px}
.rc .rc-answers .widget-text {width:120px}
.rc .rc-outputs, .rc .rc-scroll {contain:content}
.rc .rc-stale {opacity:.35}
.rc table {border-collapse:collapse}
.rc tbody tr:nth-child(odd) {background:#8881}
.rc a[download] {color:#0969da;text-decoration:underline;margin-right:10px}
.rc .rc-bar > .rc-download {flex:0 1 auto;overflow-wrap:anywhere}
.rc .rc-upload .widget-upload {display:none}
.rc .rc-upload .widget-html {margin:0}
.rc .rc-upload .widget-button {width:auto}
.rc .widget-html-content {overflow-wrap:break-word}
.rc.jupyter-widgets-disconnected > * {opacity:.35;pointer-events:none}
.rc .jupyter-widgets-disconnected::before {display:none}
.rc.jupyter-widgets-disconnected::before {content:"Stopped. Run the notebook again to use this.";font:inherit}
@media (max-width:640px) {
.rc .rc-bar > * {max-width:calc(100% - 4px)}
.rc .rc-bar > .widget-dropdown {max-width:calc(100% - 4px)}
.rc .rc-field {padding:3px 0}
.rc .rc-field > .rc-name {flex:1 0 96%}
.rc .rc-field > .widget-slider {flex:1 1 100px}
.rc .rc-field > .widget-dropdown {flex:1 1 auto}
.rc .rc-grid {overflow:visible}
.rc .rc-field > .rc-unit {min-width:68px}
.rc .widget-text input {font-size:16px}
.rc .rc-field > .widget-text {width:88px}
.rc .rc-answers .rc-field > .widget-text {width:160px}
}
</style>"""


def classed(widget: Widget, *names: str) -> Widget:
    for name in names:
        widget.add_class(name)
    return widget


def bar(*children: w.DOMWidget) -> w.HBox:
    return classed(w.HBox(children), "rc-bar")


def button(label: str, action: Callable[[], None], primary: bool = False) -> w.Button:
    """Words, not icons: Voilà fetches its icons from the internet."""
    made = w.Button(description=label, button_style="primary" if primary else "")
    made.on_click(lambda _: action())
    return made


def show(widget: w.DOMWidget, visible: bool) -> None:
    widget.layout.display = None if visible else "none"


def fold(label: str, content: w.DOMWidget) -> w.ToggleButton:
    """A button that shows and hides `content`."""
    toggle = w.ToggleButton(description=label)
    show(content, False)
    toggle.observe(lambda change: show(content, change.new), "value")
    return toggle


def upload_button(label: str, accept: str, receive: Callable[[Upload], None], multiple: bool = False) -> w.Box:
    """The library's own button adds a count, '(0)', to its label. So it is hidden, and ours presses it."""
    made = w.FileUpload(accept=accept, multiple=multiple)
    press = "this.closest('.rc-upload').querySelector('.widget-upload').click()"
    look = "jupyter-widgets jupyter-button widget-button"
    face = w.HTML(f'<button class="{look}" onclick="{press}">{html.escape(label)}</button>')

    def arrived(change: Bunch) -> None:
        made.value = ()  # so that the same file, once mended, can be sent again
        for file in change.new:
            receive(Upload(file.name, bytes(file.content)))

    made.observe(arrived, "value")
    return classed(w.Box([face, made]), "rc-upload")


def download_link(name: str, content: bytes, label: str = "") -> str:
    """The file travels inside the link, so it works alike in JupyterLab, in Voilà and on a hub."""
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    return f'<a download="{html.escape(name)}" href="{address}">{html.escape(label or f"Download {name}")}</a>'


def run_hint(purpose: str) -> str:
    """For a still view. App mode runs the notebook by itself, and hides this."""
    return f'<p class="rc-run-hint"><i>Choose <b>Run → Run All Cells</b> to {html.escape(purpose)}.</i></p>'


class Download(w.HTML):
    """Hands a file to the browser, and keeps its link in sight. Send one file for each click: browsers block more."""

    # A widget's scripts do not run, but the handler of an image that fails to load does.
    # The browser remembers each ticket, so that drawing the widget again does not save the file again.
    _START = (
        "const ticket = this.dataset.ticket, used = sessionStorage.rcDownloads || '';"
        "if (!used.includes(ticket)) {sessionStorage.rcDownloads = used + ticket; this.previousSibling.click()}"
    )

    def __init__(self) -> None:
        super().__init__()
        self.add_class("rc-download")

    def send(self, name: str, content: bytes) -> None:
        start = f'<img hidden alt="" src="data:," data-ticket="{secrets.token_hex(6)}" onerror="{self._START}">'
        self.value = f"Sent to your downloads: {download_link(name, content, name)}{start}"

    def clear(self) -> None:
        self.value = ""


class Message(w.HTML):
    """Where a form says what went wrong. An exception in a widget's callback would otherwise vanish."""

    error: Exception | None = None

    @contextmanager
    def catching(self, busy: bool = False) -> Iterator[None]:
        self.error = None
        if busy:
            self.value = notice_html("info", "Calculating…")
        try:
            with reported_to(self.show_progress) if busy else nullcontext():
                yield
            self.value = ""
        except KeyboardInterrupt:
            self.value = notice_html("warning", "Interrupted.")
        except Exception as error:
            self.error = error
            expected = isinstance(error, InputError | ConvergenceError)
            self.value = notice_html("bad", str(error) if expected else f"rcwidgets failed on these inputs: {error!r}")

    def show_progress(self, share: float) -> None:
        self.value = notice_html("info", f"Calculating… {100 * share:.0f} %")


class Plot(w.VBox):
    """A picture that keeps its canvas between frames, and its description for screen readers."""

    def __init__(self) -> None:
        from rcwidgets.plotting.canvas import Canvas

        self._canvas = Canvas()
        self.image = w.HTML()
        super().__init__([self.image])

    def draw(self, picture: Picture | None, system: str = "si", afresh: bool = False) -> None:
        """Limits stay steady from one picture to the next, unless `afresh`."""
        show(self, picture is not None)
        if afresh:
            self._canvas.forget_limits()
        if picture is not None:
            self.image.value = self._canvas.svg(picture, system)


class Later:
    """Runs an action once calls have stopped for a moment; at once where no event loop is running."""

    def __init__(self, action: Callable[[], None], seconds: float = 0.3) -> None:
        self._action, self._seconds = action, seconds
        self._waiting: asyncio.TimerHandle | None = None

    def __call__(self) -> None:
        if self._waiting:
            self._waiting.cancel()
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            self._action()
        else:
            self._waiting = loop.call_later(self._seconds, self._action)


class Live(w.VBox):
    """A widget whose output also carries a still view, for readers without a kernel and for the notebook tests."""

    def __init__(self, *children: w.DOMWidget) -> None:
        super().__init__([w.HTML(STYLE), *children])
        self.add_class("rc")

    def still(self) -> tuple[Picture | None, str, str]:
        """The picture, the HTML and the plain text that stand in for the widget."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        picture, markup, text = self.still()
        view = picture.mimebundle()[0] if picture else {"text/html": markup}
        return super()._repr_mimebundle_(**options) | view | {"text/plain": text}

    def _ipython_display_(self) -> None:
        from IPython.display import display

        picture, markup, text = self.still()
        about = picture.mimebundle()[1] if picture else {}
        display(self._repr_mimebundle_(), metadata=about, raw=True)
        if picture:
            # A PNG hides the text beside it, so the results go in a second output, which is empty while live.
            display(w.Box()._repr_mimebundle_() | {"text/html": markup, "text/plain": text}, raw=True)


class OnDemand(Live):
    """A button that opens a form. The form is built at the first click, so a workbook starts sooner."""

    def __init__(self, label: str, build: Callable[[], w.DOMWidget]) -> None:
        self._label, self._build, self._holder = label, build, w.VBox()
        self.toggle, self.message = fold(label, self._holder), Message()
        self.toggle.button_style = "info"
        self.toggle.observe(self._open, "value")
        super().__init__(bar(self.toggle), self.message, self._holder)

    @property
    def form(self) -> w.DOMWidget:
        if not self._holder.children:
            self._holder.children = [self._build()]
        return self._holder.children[0]

    def _open(self, _: object) -> None:
        with self.message.catching():
            show(self.form, True)

    def still(self) -> tuple[None, str, str]:
        text = f"{self._label}. The form appears here when the notebook is run."
        return None, notice_html("info", f"{self._label}.") + run_hint("get this form"), text
