"""Write a new topic, its notebook and its test, with a small example in them that passes every test."""

import argparse
import json
import keyword
import re
import subprocess
import sys
from pathlib import Path

from nbformat import v4, writes

from rcwidgets import launch
from rcwidgets.api import catalogue
from rcwidgets.core.errors import InputError, quoted

TEMPLATE = Path(__file__).with_name("template")
LONGEST_NAME = 30
LONGEST_TITLE = 80


def write_topic(name: str, title: str) -> list[Path]:
    """The files that were written, the notebook last."""
    module = name.replace("-", "_")
    if not launch.in_checkout():
        raise InputError("A topic is added in a checkout of the repository.")
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", name) or keyword.iskeyword(name) or len(name) > LONGEST_NAME:
        raise InputError(f"{quoted(name)} cannot be a name. Write a short one in small letters, such as steel-hanger.")
    if not 0 < len(title := " ".join(title.split())) <= LONGEST_TITLE:
        raise InputError(f"Give a title of at most {LONGEST_TITLE} characters.")
    root = launch.shipped_workbooks().parent
    test = root / "tests" / "topics" / f"test_{module}.py"
    if name in (*catalogue.topic_names(), *catalogue.calculators()) or test.exists():
        raise InputError(f"The name {name} is taken. Choose another.")
    number = max(topic.number for topic in catalogue.topics()) + 1
    literal = json.dumps(title, ensure_ascii=False)
    values = {
        "NAME": name,
        "MODULE": module,
        "NUMBER": str(number),
        "TITLE": literal,
        "HEADING": f"{number:02d} · {title}",
    }

    def filled(template: str) -> str:
        return re.sub(r"@([A-Z]+)@", lambda place: values[place[1]], (TEMPLATE / template).read_text(encoding="utf-8"))

    parts = ("__init__", "calculators", "figures", "evidence", "exercises")
    files = {root / "rcwidgets" / "topics" / module / f"{part}.py": filled(f"{part}.py.txt") for part in parts}
    files[test] = filled("test.py.txt")
    files[root / "workbooks" / f"{number:02d}-{name}.ipynb"] = _notebook(filled("notebook.txt"))
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
    return list(files)


def _notebook(text: str) -> str:
    _, *parts = re.split(r"^--- (markdown|code)\n", text, flags=re.MULTILINE)
    makers = {"markdown": v4.new_markdown_cell, "code": v4.new_code_cell}
    cells = [makers[kind](source.strip()) for kind, source in zip(parts[::2], parts[1::2], strict=True)]
    return str(writes(v4.new_notebook(cells=cells)))


def main() -> None:
    parser = argparse.ArgumentParser("python run.py new-topic", description=__doc__)
    parser.add_argument("name", help="of the workbook and its first calculator, such as steel-hanger")
    parser.add_argument("title", help='such as "A steel hanger"')
    given = parser.parse_args()
    try:
        files = write_topic(given.name, given.title)
    except InputError as error:
        parser.error(str(error))
    root = launch.shipped_workbooks().parent
    print("Written:", *(f"  {path.relative_to(root)}" for path in files), sep="\n")
    print("Running the notebook, and adding it to the start page and the manual.", flush=True)
    for tool in (["rcwidgets.authoring.refresh", str(files[-1].relative_to(root))], ["rcwidgets.authoring.pages"]):
        subprocess.run([sys.executable, "-m", *tool], cwd=root, check=True)
    print(f'Test it with: python run.py test -k "{given.name} or {given.name.replace("-", "_")}"')


if __name__ == "__main__":
    main()
