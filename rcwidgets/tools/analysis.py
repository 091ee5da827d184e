"""A calculation on a table of measurements: the source's own, or the user's."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from rcwidgets.core.errors import InputError
from rcwidgets.core.evaluation import evaluate
from rcwidgets.core.model import Model, Source
from rcwidgets.core.result import Result
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.tables import Column, read_table

Method = Callable[[Any, Result], Findings]


class Analysis(Model):
    """Its options are declared like a calculator's inputs. `example` returns the table that it opens on."""

    def __init__(
        self, name: str, title: str, source: Source, columns: Sequence[Column], example: Callable[[], Any]
    ) -> None:
        super().__init__(name, title, source)
        self.columns, self.example = columns, example

    def method(self, method: Method) -> Method:
        """Decorates the function from the table and the options to Findings. It raises InputError for unusable data."""
        self._method = method
        return method

    def table(self, source: Any = None) -> Any:
        if source is None:
            from rcwidgets.tools.frames import Table

            example = self.example()
            declared = {column.name for column in self.columns}
            source = Table.of(example[[name for name in example.columns if name in declared]])
        return read_table(source, self.columns)

    def run(self, table: Any, options: Mapping[str, Any], system: str = "si") -> Findings:
        chosen = Result(evaluate(self, options, system=system))
        if chosen.evaluation.shape:
            raise InputError("Each option takes one value.")
        findings = self._method(table, chosen)
        findings.notices += [("warning", text) for text in chosen.warnings]
        findings.notices += [("info", note) for note in table.attrs.get("notes", ())]
        return findings
