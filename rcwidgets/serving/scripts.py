"""The scripts of a page. Fetching and starting them takes longer than all that the kernel does before a panel."""

import re
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from nbformat import NotebookNode

from rcwidgets.serving.contents import Json

# page.js is a plugin for Voilà's script, which loads it as it loads any extension.
PLUGIN = {"name": "rcwidgets", "load": "page.js", "extension": "./extension"}
WIDGET_EXTENSIONS = ("@jupyter-widgets/", "@voila-dashboards/")
NEED_NO_EXTENSION = {"rcwidgets", "numpy", "pandas", "scipy", "sympy", "ipywidgets", *sys.stdlib_module_names}


@cache
def joined_script(folders: Sequence[str]) -> bytes:
    """Voilà's script, after the fifty or so parts that it would ask for one by one. It finds those that came before."""
    main = next(path for folder in folders if (path := Path(folder, "voila.js")).is_file())
    script = main.read_bytes()
    numbers = dict.fromkeys(re.findall(rb"\.e\((\d+)\)", script))
    parts = (main.with_name(f"{number.decode()}.voila.js") for number in numbers)
    return b"\n;".join([*(part.read_bytes() for part in parts if part.is_file()), script])


def extensions_for(notebook: NotebookNode, installed: Sequence[Json]) -> list[Json]:
    """Other packages' extensions, such as Plotly's 5 MB, are loaded only for a notebook that imports such a package."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    lists = re.findall(r"\bfrom\s+(\S+)\s+import\b|\bimport\s+([^\n;#]+)", code)
    imported = {re.split(r"[.\s]", name.strip())[0] for names in lists for name in "".join(names).split(",")}
    plain = imported <= NEED_NO_EXTENSION and not re.search(r"^\s*%|backend", code, re.MULTILINE)
    return [*(each for each in installed if not plain or each["name"].startswith(WIDGET_EXTENSIONS)), PLUGIN]
