"""The parts of the JupyterLab and app-mode servers that need no browser."""

import re
import runpy
from pathlib import Path

import nbformat
import pytest
from nbformat import v4
from traitlets.config import Config

from rcwidgets import launch
from rcwidgets.serving.app import may_show_other_widgets
from rcwidgets.serving.contents import WIDGET_STATE, WIDGET_VIEW, drop_dead_views
from rcwidgets.serving.page import page_html


def test_only_a_dead_view_with_a_still_beside_it_is_dropped():
    bundles = [
        {WIDGET_VIEW: {"model_id": "ours"}, "text/html": "88 kN"},
        {WIDGET_VIEW: {"model_id": "bare"}, "text/plain": "IntSlider()"},
        {WIDGET_VIEW: {"model_id": "saved"}, "image/png": ""},
    ]
    metadata = {"widgets": {WIDGET_STATE: {"state": {"saved": {}}}}}
    drop_dead_views({"metadata": metadata, "cells": [{"outputs": [{"data": data} for data in bundles]}]})
    assert [WIDGET_VIEW in data for data in bundles] == [False, True, True]


def test_the_hub_saves_notebooks_as_rcwidgets_lab_does():
    hub = runpy.run_path(Path(__file__).parents[1] / "docs" / "jupyterhub_config.py", {"get_config": Config})["c"]
    (option,) = (part for part in launch.lab_command(Path()) if "contents_manager_class" in part)
    assert option in hub.Spawner.args


@pytest.mark.parametrize(
    ("name", "targets"),
    [("00-start-here.ipynb", ["01-a"]), ("01-a.ipynb", ["00-start-here", "03-c"]), ("03-c.ipynb", ["00-start-here"])],
)
def test_a_page_leads_to_the_start_and_to_the_next_workbook(name, targets):
    beside = ["03-c.ipynb", "for-teachers.ipynb", "01-a.ipynb", "02-notes.txt", launch.START_PAGE]
    page = page_html(v4.new_notebook(), name, beside, {})
    assert [file for file in sorted(beside) if f'href="{file}"' in page] == [f"{stem}.ipynb" for stem in targets]


def test_a_page_has_the_saved_results_and_no_code():
    notebook = nbformat.read(launch.shipped_workbooks() / "12-crack-width.ipynb", 4)
    notebook.cells.append(v4.new_code_cell("secret()", outputs=[v4.new_output("stream", text="a <b")]))
    page = page_html(notebook, "12-crack-width.ipynb", [], {})
    assert "88.07 kN" in page and re.search("<svg|data:image/png", page) and "a &lt;b" in page
    assert "secret()" not in page and "import rcwidgets" not in page


def test_formulas_need_no_script():
    text = r"A $\frac{a}{b} < 1$, a broken $\nosuch{x}$, code `$c$`, and" + "\n\n$$\n\\sqrt{d}\n$$"
    page = page_html(v4.new_notebook(cells=[v4.new_markdown_cell(text)]), "a.ipynb", [], {})
    assert "<mfrac>" in page and 'display="block"' in page and "<mo>&lt;</mo>" in page
    assert r"<mtext>\nosuch{x}</mtext>" in page and "<code>$c$</code>" in page


@pytest.mark.parametrize(
    ("code", "needed"),
    [
        ("import numpy as np, math\nfrom rcwidgets.declare import Calculator, pi", False),
        ("import numpy as np, plotly.express as px", True),
        ("from plotly import express", True),
        ("%matplotlib widget", True),
        ("import ipywidgets", True),
    ],
)
def test_voilas_own_page_is_used_only_where_other_widgets_may_appear(code, needed):
    assert may_show_other_widgets(v4.new_notebook(cells=[v4.new_code_cell(code)])) == needed


def test_every_shipped_workbook_gets_our_page_and_all_its_formulas_are_set():
    for path in launch.shipped_workbooks().glob("*.ipynb"):
        notebook = nbformat.read(path, 4)
        assert not may_show_other_widgets(notebook), path.name
        assert not re.findall(r"<mtext>[^<]*\\[^<]*", page_html(notebook, path.name, [], {})), path.name


def test_a_saved_progress_bar_is_dropped():
    bar = {
        "data": {WIDGET_VIEW: {"model_id": "bar"}, "text/plain": " 12%|█▏        | 12/100 [00:01<00:07, 11.9 cases/s]"}
    }
    cell = {"outputs": [bar, {"text": "done"}]}
    drop_dead_views({"cells": [cell]})
    assert cell["outputs"] == [{"text": "done"}]
