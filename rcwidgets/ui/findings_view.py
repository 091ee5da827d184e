"""A study's or an analysis's findings in a form, with the files to download."""

from functools import partial

from rcwidgets.core.messages import Message
from rcwidgets.tools.findings import Findings
from rcwidgets.ui.hosting import installed
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.picture_view import PictureView
from rcwidgets.ui.view import Download, View

TABLE_FILES = {"xlsx": Message("Save for Excel"), "csv": Message("Save as CSV")}
PICTURE_FILES = {"svg": Message("Save the picture as SVG"), "png": Message("Save the picture as PNG")}


class FindingsView:
    def __init__(self, file_stem: str, outcome: Outcome[Findings]) -> None:
        self._file_stem, self._outcome = file_stem, outcome
        self._picture = PictureView()
        self._shown: tuple[Findings, str, str] | None = None  # with its units and its HTML

    def render(self, view: View, system: str = "si") -> str:
        if (findings := self._outcome.value) is None:
            return ""
        if self._shown is None or self._shown[0] is not findings:
            tables = (
                f'<div class="rc-scroll" tabindex="0">{findings.tables_html()}</div>' if findings.has_tables else ""
            )
            self._shown = findings, system, findings.notices_html() + tables
        _, system, text = self._shown
        picture = self._picture.render(view, findings.picture, system, findings)
        shown = view.shown("findings", self._outcome, picture + view.part("findings text", text))
        kinds = dict(TABLE_FILES) if findings.has_tables else {}
        if findings.picture:
            kinds |= {kind: label for kind, label in PICTURE_FILES.items() if kind == "svg" or installed("matplotlib")}
        buttons = [view.download(k, label, self._outcome, partial(self._file, k, system)) for k, label in kinds.items()]
        return shown + (view.bar(*buttons) if buttons else "")

    def _file(self, kind: str, system: str, findings: Findings) -> Download:
        name, picture = f"{self._file_stem}.{kind}", findings.picture
        if picture and kind in PICTURE_FILES:
            return Download(name, picture.svg(system).encode() if kind == "svg" else picture.png(system, 2))
        return Download(name, findings.file(f".{kind}"))
