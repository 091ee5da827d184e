"""A study's or an analysis's findings in a form, with its table to download."""

import ipywidgets as w

from rcwidgets.tools.findings import Findings
from rcwidgets.tools.tables import table_bytes
from rcwidgets.ui.parts import Message, Plot, bar, button, classed, download_link, show


class FindingsView(w.VBox):
    def __init__(self, file_stem: str) -> None:
        self._file_stem = file_stem
        self.plot, self.text, self.links, self.message = Plot(), w.HTML(), w.HTML(), Message()
        self._saving = bar(button("Save the table", self.offer_table), self.links)
        scroll = classed(w.Box([self.text]), "rc-scroll")
        super().__init__([self.plot, scroll, self._saving, self.message])
        self.put(Findings())

    def put(self, findings: Findings, system: str = "si") -> None:
        self.plot.draw(findings.picture, system, afresh=True)
        self.findings, self.text.value, self.links.value = findings, findings.html(), ""
        show(self._saving, bool(findings.tables))

    def offer_table(self) -> None:
        with self.message.catching(busy=True):
            files = {self._file_stem + suffix: table_bytes(self.findings.table, suffix) for suffix in (".xlsx", ".csv")}
            self.links.value = "".join(download_link(name, content) for name, content in files.items())
