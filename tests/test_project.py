"""The layout, the packaging, and the pages that are generated."""

import ast
import graphlib
import json
import os
import re
import subprocess
import sys
import tomllib
import urllib.request
from pathlib import Path

import browser
import nbformat
import pytest
import yaml

from rcwidgets import launch
from rcwidgets.api import catalogue
from rcwidgets.authoring import index, pages

ROOT = Path(__file__).parents[1]
LAYERS = [
    ["core"],
    ["mechanics", "display", "sources"],
    ["plotting", "parts", "files"],
    ["tools"],
    ["ui"],
    ["api"],
    ["declare"],
    ["topics"],
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_point_towards_the_core():
    for path in (ROOT / "rcwidgets").rglob("*.py"):
        layer, *rest = path.relative_to(ROOT / "rcwidgets").with_suffix("").parts
        for module in imports(path):
            where = f"{path} imports {'.'.join(module)}"
            assert module[0] != "ipywidgets" or layer == "ui", where
            assert module[0] != "matplotlib" or layer == "plotting", where
            if module[0] == "rcwidgets" and layer in RANK and (layer, *rest) != ("api", "catalogue"):
                assert RANK.get(module[1], len(LAYERS)) <= RANK[layer], where
                assert module[1] != "topics" or module[2] == rest[0], where
                assert layer != "topics" or module[1] in ("declare", "parts", "mechanics", "topics"), where


def test_no_files_import_each_other():
    def module(path):
        return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")

    files = {module(path): path for path in (ROOT / "rcwidgets").rglob("*.py")}
    graph = {
        name: {".".join(parts if ".".join(parts) in files else parts[:-1]) for parts in imports(path)} & files.keys()
        for name, path in files.items()
    }
    graphlib.TopologicalSorter({name: used - {name} for name, used in graph.items()}).prepare()


def test_the_core_and_mechanics_keep_to_their_jobs():
    for path in (ROOT / "rcwidgets" / "core").glob("*.py"):
        assert not re.search(r"</\w+>|\\frac|kgf/cm²", path.read_text(encoding="utf-8")), path
    for path in (ROOT / "rcwidgets" / "mechanics").rglob("*.py"):
        assert not any(module[:3] == ["rcwidgets", "core", "model"] for module in imports(path)), path


def test_workbooks_use_only_the_public_interface():
    for path in launch.shipped_workbooks().glob("*.ipynb"):
        code = "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code")
        assert not re.search(r"rcwidgets\.(?!declare )|from rcwidgets |matplotlib|\w\._[a-z]", code), path.name


def test_conda_gets_the_same_dependencies():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    conda = [name.replace("_", "-") for name in conda]
    assert {*conda, *pip["pip"]} == {*project["dependencies"], f"python{project['requires-python']}", "pip", "-e ."}


def test_generated_pages_are_current():
    advice = "Run: python -m rcwidgets.authoring.pages"
    for name, text in pages.pages().items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8").splitlines() == text.splitlines(), advice
    assert catalogue.INDEX.read_text(encoding="utf-8") == pages.index_json(), advice
    assert catalogue.MEMBERS.read_text(encoding="utf-8") == pages.members_json(), advice
    start = nbformat.read(launch.shipped_workbooks() / launch.START_PAGE, 4)
    assert index.index_markdown() in [cell.source for cell in start.cells], advice


def test_links_lead_somewhere():
    texts = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))}
    for path in launch.shipped_workbooks().glob("*.ipynb"):
        texts[path] = "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")
    for path, text in texts.items():
        for target in re.findall(r'(?:\]\(|src=")([\w./-]+\.\w+)[)#"]', text):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"
            assert path.suffix == ".md" or ".." not in target, "Workbooks are copied without the docs"


def test_nbval_notices_a_changed_number_in_a_panel(tmp_path):
    saved = nbformat.read(launch.shipped_workbooks() / "12-crack-width.ipynb", 4)
    code = [cell for cell in saved.cells if cell.cell_type == "code"]
    saved.cells = [code[0], next(cell for cell in code if cell.source == "tie.panel()")]
    text = nbformat.writes(saved)
    (tmp_path / "same.ipynb").write_text(text, encoding="utf-8")
    (tmp_path / "changed.ipynb").write_text(text.replace("88.07 kN", "88.08 kN"), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-q", "-rf", "."]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace")
    assert "1 failed, 3 passed" in done.stdout and "FAILED changed.ipynb::Cell 1" in done.stdout


def test_copying_never_overwrites_a_changed_workbook(tmp_path):
    assert launch.copy_workbooks(tmp_path) == []
    (tmp_path / launch.START_PAGE).write_text("mine")
    assert launch.copy_workbooks(tmp_path) == [launch.START_PAGE]
    assert (tmp_path / launch.START_PAGE).read_text() == "mine"


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_elsewhere_lab_serves_the_workbooks(origin, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pip, offline = [sys.executable, "-m", "pip", "-q"], ["--no-deps", "--no-build-isolation", "--no-index"]
    if origin == "wheel":
        subprocess.run([*pip, "wheel", *offline, ROOT], check=True)
        source = next(tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("This copy is not a git checkout.")
    subprocess.run([*pip, "install", *offline, "--no-compile", "--target", "site", source], check=True)
    command, elsewhere = [sys.executable, "-m", "rcwidgets"], {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([*command, "verify", "01"], env=os.environ | elsewhere, check=True, capture_output=True)
    with browser.server(lambda options: [*command, "lab", *options], **elsewhere) as (address, token):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        served = {entry["name"] for entry in json.load(direct.open(f"{address}/api/contents?token={token}"))["content"]}
    assert {launch.START_PAGE, "12-crack-width.ipynb", "pictures"} <= served
    assert (tmp_path / launch.DEFAULT_FOLDER / launch.START_PAGE).exists()
