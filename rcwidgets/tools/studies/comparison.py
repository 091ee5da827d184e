"""Two cases side by side."""

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.display.result import Result
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.setting import Setting


def compare(pinned: Result, other: Result) -> Findings:
    """The inputs that differ, then every step."""
    if pinned.shape or other.shape:
        raise InputError("Compare two single cases; use a sweep for arrays.")
    model, rows = pinned.model, []
    differing = [name for name in model.inputs if pinned.value(name) != other.value(name)]
    for name in (*differing, *model.steps):
        before, after, variable = pinned.value(name), other.value(name), model.variable(name)
        change = 100 * (after - before) / abs(before) if before and not isinstance(before, str) else np.nan
        row = {"name": name, "meaning": variable.label, "unit": variable.unit}
        rows.append(row | {"pinned": before, "other": after, "change [%]": change})
    notices: list[tuple[str, str]] = [("warning", Message("Pinned: {text}", text=text)) for text in pinned.warnings]
    notices += [("warning", Message("Other: {text}", text=text)) for text in other.warnings]
    setting = Setting(model, other.given, varied=[name for name in differing if name in other.given])
    return Findings(None, notices + setting.notices, {Message("Two cases compared"): rows}, about=setting.about)
