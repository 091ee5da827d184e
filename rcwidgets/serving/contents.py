"""Notebooks that reopen with their pictures and results.

A widget lives in the kernel, so a saved view of it reads "model not found" the next day. Our widgets carry a still
view beside the live one, and JupyterLab shows it once the live one is taken out.
"""

import re
from collections.abc import Mapping
from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
WIDGET_STATE = "application/vnd.jupyter.widget-state+json"
Json = dict[str, Any]
_PROGRESS_BAR = re.compile(r"^\s*\d+%\|.*\| .+/.+ \[")  # as tqdm writes one


def is_progress_bar(output: Mapping[str, Any]) -> bool:
    data = output.get("data", {})
    return "text/html" not in data and bool(_PROGRESS_BAR.search("".join(data.get("text/plain", ""))[:200]))


def drop_dead_views(notebook: Mapping[str, Any]) -> None:
    """A progress bar goes altogether. Another widget is left alone if it has no still view, or its state is saved."""
    saved = notebook.get("metadata", {}).get("widgets", {}).get(WIDGET_STATE, {}).get("state", {})
    for cell in notebook.get("cells", []):
        for output in list(cell.get("outputs", [])):
            data = output.get("data", {})
            if WIDGET_VIEW not in data or data[WIDGET_VIEW].get("model_id") in saved:
                continue
            if is_progress_bar(output):
                cell["outputs"].remove(output)
            elif data.keys() & {"image/png", "image/svg+xml", "text/html"}:
                del data[WIDGET_VIEW]


def _mended(model: Json) -> Json:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_dead_views(model["content"])
    return model


class Contents(AsyncLargeFileManager):
    """Mends on saving, for whatever opens the file next, and on opening, for a file that was saved elsewhere."""

    async def save(self, model: Json, path: str = "") -> Json:
        return await super().save(_mended(model), path)

    async def get(self, *arguments: object, **options: object) -> Json:
        return _mended(await super().get(*arguments, **options))
