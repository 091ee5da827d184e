"""A study's or an analysis's findings in a form, with its table to download."""

import ipywidgets as w

from rcwidgets.files.tables import table_bytes
from rcwidgets.tools.findings import Findings
from rcwidgets.ui.parts import Download, Message, Plot, bar, button, classed, show


class FindingsView(w.VBox):
    def __init__(self, file_stem: str) -> None:
        self._file_stem = file_stem
        self.plot, self.text, self.link, self.message = Plot(), w.HTML(), Download(), Message()
        self.notices = w.HTML()
        self._saving = bar(
            button("Save the table for Excel", lambda: self.save_table(".xlsx")),
            button("Save as CSV", lambda: self.save_table(".csv")),
            self.link,
        )
        scroll = classed(w.Box([self.text]), "rc-scroll")
        super().__init__([self.plot, self.notices, scroll, self._saving, self.message])
        self.put(Findings())

    def put(self, findings: Findings, system: str = "si") -> None:
        self.plot.draw(findings.picture, system, afresh=True)
        self.findings = findings
        self.notices.value = findings.notices_html()
        self.text.value = findings.tables_html()
        self.link.clear()
        show(self._saving, bool(findings.tables))

    def save_table(self, suffix: str) -> None:
        with self.message.catching(busy=True):
            self.link.send(self._file_stem + suffix, table_bytes(self.findings.table, suffix))
