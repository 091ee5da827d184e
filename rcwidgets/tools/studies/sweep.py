"""A sweep as users hold it: its table, its notices and its plot."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from rcwidgets.core.messages import Message, worded
from rcwidgets.core.model import Model
from rcwidgets.display.tables import PlainTable
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.progress import Work
from rcwidgets.tools.studies.flags import Flags
from rcwidgets.tools.studies.grid import WARNED, Grid
from rcwidgets.tools.studies.pictures import sweep_picture

_LEFT_OUT = Message("{count} of {total} cases are impossible and left out. For example: {example}")
_NOT_DRAWN = "info", Message("Cases with a warning are left out of the picture.")


class Sweep(Grid):
    @property
    def notices(self) -> list[Notice]:
        return self._notices()

    def _notices(self, steps: Sequence[str] = ()) -> list[Notice]:
        notices = [("bad", text) for text in self.impossible.sentences(_LEFT_OUT)]
        notices += [("warning", text) for text in (*self.doubts, *self.cautions.sentences(WARNED, steps))]
        return notices + (self.setting_of(steps) if steps else self.setting).notices

    def _columns(self) -> dict[str, Any]:
        def shown(names: Sequence[str]) -> dict[str, Any]:
            return {self.setting.heading(name): self.setting.values(name, self[name].ravel()) for name in names}

        said: dict[str, Any] = {Message("impossible"): self.impossible, Message("warning"): self.cautions}
        return {**shown([*self.varied, *self.steps]), **said, **shown(self.setting.chosen_anew)}

    @property
    def table(self) -> Any:
        import pandas as pd

        from rcwidgets.display.frames import Table

        columns = {
            heading: pd.Categorical.from_codes(*column.coded(0, len(column))) if isinstance(column, Flags) else column
            for heading, column in self._columns().items()
        }
        return Table(columns, copy=False)

    def findings(self, limit: Any = None, plot: bool = False, leave_out_warned: bool = False) -> Findings:
        """The table with its notices, and perhaps the plot of the first step."""
        picture = sweep_picture(self, self.steps[:1], limit, leave_out_warned) if plot else None
        return Findings(
            picture,
            self.notices + [_NOT_DRAWN] * leave_out_warned,
            {self.model.title: self._columns()},
            about=self.setting.about,
        )

    def save(self, path: str | Path) -> None:
        self.findings().save(path)

    def plot(self, *steps: str, limit: Any = None, leave_out_warned: bool = False) -> Findings:
        """Curves against the first varied input, or a map if a second one has many values."""
        plotted = [self.model.step_named(name).name for name in steps] or self.steps[:1]
        picture = sweep_picture(self, plotted, limit, leave_out_warned)
        return Findings(picture, self._notices(plotted) + [_NOT_DRAWN] * leave_out_warned)

    def __repr__(self) -> str:
        return "\n".join([*PlainTable.of(self._columns()).lines(), *(worded(text) for _, text in self.notices)])

    def _repr_html_(self) -> str:
        return self.findings().html()


def stepwise_sweep(model: Model, steps: Sequence[str], given: Mapping[str, Any], system: str = "si") -> Work[Sweep]:
    """`system` is that of its table, its sentences and a bare limit. `sweep[name]` stays in the declared unit."""
    return (yield from Sweep(model, steps, given, system).worked())
