"""A sweep as users hold it: its table, its notices and its plot."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rcwidgets.display.notation import labelled
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.studies.grid import Grid


class Sweep(Grid):
    @property
    def notices(self) -> list[tuple[str, str]]:
        return self._notices()

    def _notices(self, steps: Sequence[str] = ()) -> list[tuple[str, str]]:
        masked = [("bad", text) for text in self.impossible.sentences("are impossible and left out")]
        masked += [("warning", text) for text in self.doubts]
        return masked + [("warning", text) for text in self.cautions.sentences("carry a warning", steps)]

    @property
    def table(self) -> Any:
        from rcwidgets.display.frames import Table

        names = [*self.varied, *self.steps]
        columns = {labelled(name, self.model.variable(name).unit): self[name].ravel() for name in names}
        return Table(columns | {"impossible": self.impossible.column(), "warning": self.cautions.column()}, copy=False)

    def save(self, path: str | Path) -> None:
        from rcwidgets.files.tables import write_table

        write_table(self.table, path)

    def plot(self, *steps: str, limit: Any = None) -> Findings:
        """Curves against the first varied input, or a map if a second one has many values."""
        from rcwidgets.tools.studies.pictures import sweep_picture

        plotted = steps or self.steps[:1]
        return Findings(sweep_picture(self, plotted, limit), self._notices(plotted))

    def __repr__(self) -> str:
        return "\n".join([repr(self.table), *(text for _, text in self.notices)])

    def _repr_html_(self) -> str:
        return Findings(None, self.notices, {self.model.title: self.table}).html()
