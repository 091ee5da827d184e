"""Run workbooks and save them ready to commit: `python -m rcwidgets.authoring.refresh [NOTEBOOK ...]`."""

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from rcwidgets.files.safe import write_atomically

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def without_widgets(notebook: Any) -> Any:
    """A saved widget view shows 'model not found'; without it, the still view shows everywhere."""
    notebook.metadata = nbformat.from_dict(METADATA)
    for position, cell in enumerate(notebook.cells):
        cell.id, cell.metadata = f"cell-{position}", {}
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    return notebook


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook, kernel_name="python3", timeout=600, store_widget_state=False, coalesce_streams=True
    )
    client.execute(cwd=path.parent)
    write_atomically(path, (nbformat.writes(without_widgets(notebook)) + "\n").encode())


if __name__ == "__main__":
    os.environ["TQDM_DISABLE"] = "1"
    for notebook_path in list(map(Path, sys.argv[1:])) or sorted(Path("workbooks").glob("*.ipynb")):
        refresh(notebook_path)
        print(f"{notebook_path}: {notebook_path.stat().st_size // 1000} kB")
