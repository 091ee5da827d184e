"""An analysis as a form: it opens on the source's table, which the user can edit, paste over or replace by a file."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rcwidgets.core.messages import Message
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Pasted, Upload, guided, table_bytes
from rcwidgets.tools.analysis import GUIDES, Analysis, Offer, OneOf
from rcwidgets.tools.findings import Findings
from rcwidgets.ui.entries import Kept
from rcwidgets.ui.findings_view import FindingsView
from rcwidgets.ui.form import Form, Still
from rcwidgets.ui.input_fields import InputFields
from rcwidgets.ui.option_lists import option_lists
from rcwidgets.ui.outcome import Outcome, in_one_go
from rcwidgets.ui.shared_case import SharedCase, fingerprint
from rcwidgets.ui.table_picker import TABLE_FILES, TablePicker
from rcwidgets.ui.view import Download, View, fold, run_hint

if TYPE_CHECKING:
    from pandas import DataFrame

MOST_EDITED_ROWS = 3000
STALE = Message("The faded results are stale: they are the last that worked.")


def table_text(table: "DataFrame") -> str:
    units = table.attrs["units"]
    headings = [f"{name} [{units[name]}]" if units.get(name) else name for name in table.columns]
    return str(table.to_csv(sep=";", index=False, header=headings, float_format=_number_text, lineterminator="\n"))


def _number_text(value: float) -> str:
    """1.125 is written 1.1250, which nobody takes for a thousand."""
    return re.sub(r"^(-?[1-9]\d{0,2}\.\d{3})$", r"\g<1>0", f"{value:.10g}")


class DataForm(Form):
    """The entry "table" is the text in the editor. An uploaded table is written there, so the browser keeps it too."""

    def __init__(self, analysis: Analysis, options: Mapping[str, object]) -> None:
        self.analysis, self._example = analysis, analysis.table()
        inputs, self._first_texts = analysis.split(options)
        self.case = SharedCase(analysis, inputs, owner="analysis ")
        super().__init__(f"data {analysis.name} {fingerprint(self.case.initial, self._first_texts)}")
        self._fields = InputFields(self.case, slow=True)
        self._guides = [options.get(name) for name in GUIDES]
        self._example_text = table_text(self._example)
        self._picker = TablePicker(analysis.all_columns)
        self._taken_text = ""  # the editor's text, as the picker knows it
        self._uploaded = False
        self._listed: set[str] = set()  # the text options that a list has shown
        self.table = Outcome["DataFrame"](lambda: self._picker.inputs)
        self._offers = Outcome[Mapping[str, Offer]](lambda: (self._picker.inputs, self._texts))
        self.findings = Outcome[Findings](lambda: (self._picker.inputs, self._texts, self.case.inputs))
        self._view = FindingsView(analysis.name, self.findings)
        self._read_what_is_due()
        self.findings.make(self._run)
        if self.findings.error:
            raise self.findings.error

    @property
    def _texts(self) -> dict[str, str]:
        return {name: self.entries.get(f"option {name}", text) for name, text in self._first_texts.items()}

    def kept(self) -> list[Kept]:
        return [self.case, self.entries]

    def start_afresh(self) -> None:
        super().start_afresh()
        self._take(None)

    def render(self, view: View) -> str:
        self._read_what_is_due()
        if not self.findings.running and self.findings.due:
            self._start()
        error = self.findings.error
        if self._fields.blames(error):
            state = view.part("findings state", notice_html("warning", STALE), class_="rc-state", role="status")
        else:
            state = view.state("findings", self.findings, STALE, self._start)
        meanings = {name: meaning for name, (meaning, _) in self.analysis.texts.items()}
        offers = self._offers.value if self.table.fresh and self._offers.value else {}
        template = Message("Save a template")
        return (
            view.bar(
                view.upload("upload", Message("Upload your file"), TABLE_FILES, self._take),
                view.button("example", Message("Back to the example"), self._back_to_the_example),
                view.button("template", template, self._template),
            )
            + fold(Message("Edit or paste the table"), self._editor(view))
            + self._picker.render(view, error)
            + view.part("options", option_lists(view.within("option"), offers, meanings, self._choose))
            + (self._fields.render(view, error) if self.analysis.inputs else "")
            + state
            + self._view.render(view, self.case.system)
        )

    def _editor(self, view: View) -> str:
        columns = (f"<b>{prose_html(c.name)}</b>: {prose_html(c.meaning)}" for c in self.analysis.columns if c.meaning)
        advice = prose_html(Message("Edit, or paste from a spreadsheet, then click outside the box."))
        text = self.entries.get("table", "" if self._uploaded else self._example_text)
        empty = Message("The file is too long to edit here, or was not read. Edit it and upload it again.")
        editor = view.area(
            "table",
            Message("The table"),
            text,
            self._edit,
            rows=9,
            data_at_end=True,
            placeholder=empty if self._uploaded else None,
        )
        return f"<p>{advice} {'; '.join(columns)}.</p>{editor}"

    def _template(self) -> Download:
        return Download(f"{self.analysis.name}.csv", table_bytes(self._example, ".csv"))

    def _choose(self, name: str, text: str) -> None:
        self.entries.put(f"option {name}", text, self._first_texts[name])

    def _take(self, file: Upload | None) -> None:
        self._picker.take(file and guided(file, *self._guides))
        self._uploaded = file is not None
        self._taken_text = self.entries.get("table")

    def _edit(self, text: str) -> None:
        self.entries.put("table", text, None)

    def _back_to_the_example(self) -> None:
        self.entries.start_afresh()
        self._take(None)

    def _read_what_is_due(self) -> None:
        if (text := self.entries.get("table")) != self._taken_text or (
            not self._picker.source and "table" in self.entries.texts
        ):
            same_headings = not self._uploaded and text.partition("\n")[0] == self._taken_text.partition("\n")[0]
            self._picker.take(Pasted(text), keep_picks=same_headings)
            self._taken_text, self._uploaded = text, False
        if self.table.due:
            self.table.make(self._read)
        if self.table.fresh and self._offers.due:
            self._offers.make(lambda: self.analysis.offers(self.table.value, self._texts))

    def _read(self) -> "DataFrame":
        if self._picker.source is None:
            return self._example
        table = self.analysis.table(self._picker.source)
        if self._uploaded:
            self._taken_text = table_text(table) if len(table) <= MOST_EDITED_ROWS else ""
            self.entries.put("table", self._taken_text)
        return table

    def _start(self) -> None:
        self.findings.start(in_one_go(self._run))

    def _run(self) -> Findings:
        """Only what the lists show may count, so types that were set for other cases wait until those return."""
        if error := self.table.error or self._offers.error:
            raise error
        offers = self._offers.value or {}
        self._listed.update(offers)
        texts = {name: text for name, text in self._texts.items() if name not in self._listed}
        texts |= {name: o.chosen if isinstance(o, OneOf) else o.text(o.items) for name, o in offers.items()}
        return self.analysis.run(self.table.value, {**self.case.read(), **texts}, self.case.system)

    def still(self) -> Still:
        findings = self.findings.value or Findings()
        hint = run_hint(Message("Choose Run → Run All Cells to use your own data."))
        return Still(findings.picture, findings.html() + hint, repr(findings))
