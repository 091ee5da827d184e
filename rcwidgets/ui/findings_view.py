"""A study's or an analysis's findings in a form, with the files to download."""

from rcwidgets.core.messages import Message
from rcwidgets.tools.findings import Findings
from rcwidgets.ui.outcome import Outcome
from rcwidgets.ui.picture_view import PictureView
from rcwidgets.ui.view import Download, View


class FindingsView:
    def __init__(self, file_stem: str, outcome: Outcome[Findings]) -> None:
        self._file_stem, self._outcome = file_stem, outcome
        self._picture = PictureView()
        self._shown: tuple[Findings, str, str] | None = None  # with its units and its HTML

    def render(self, view: View, system: str = "si") -> str:
        if (findings := self._outcome.value) is None:
            return ""
        if self._shown is None or self._shown[0] is not findings:
            tables = f'<div class="rc-scroll" tabindex="0">{findings.tables_html()}</div>' if findings.has_tables else ""
            self._shown = findings, system, findings.notices_html() + tables
        _, system, text = self._shown
        picture = self._picture.render(view, findings.picture, system, findings)
        shown = view.shown("findings", self._outcome, picture + view.part("findings text", text))
        if not findings.has_tables:
            return shown
        return shown + view.bar(
            view.download("xlsx", Message("Save for Excel"), self._outcome, lambda made: self._file(made, ".xlsx")),
            view.download("csv", Message("Save as CSV"), self._outcome, lambda made: self._file(made, ".csv")),
        )

    def _file(self, findings: Findings, suffix: str) -> Download:
        return Download(self._file_stem + suffix, findings.file(suffix))
