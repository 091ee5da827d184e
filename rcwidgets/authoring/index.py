"""The start page's index of workbooks, with a picture of each."""

import hashlib
import io
from pathlib import Path

import nbformat
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from rcwidgets.api import catalogue
from rcwidgets.api.topic import Topic
from rcwidgets.files.safe import write_atomically
from rcwidgets.launch import START_PAGE
from rcwidgets.plotting.picture import Picture

HEADING = "## The workbooks"
FIRST_GROUP = "A first course"
THUMBNAIL_WIDTH = 640


def index_markdown() -> str:
    groups: dict[str, list[Topic]] = {}
    for topic in sorted(catalogue.topics(), key=lambda topic: topic.group != FIRST_GROUP):
        groups.setdefault(topic.group, []).append(topic)
    parts = [HEADING]
    for group, topics in groups.items():
        rows = [
            f'| <img src="pictures/{topic.notebook}.png" width="320" alt="The panel of workbook {topic.number:02d}"> '
            f"| **[{topic.number:02d} · {topic.title}]({topic.notebook}.ipynb)**<br>{topic.question} |"
            for topic in topics
        ]
        parts += [f"### {group}", "\n".join(["| | |", "|:--|:--|", *rows])]
    return "\n\n".join(parts)


def write_thumbnail(picture: Picture, path: Path) -> None:
    """Only if the drawing has changed: fonts and libraries give other pixels for the same one on each machine."""
    drawing = hashlib.sha256(picture.svg().encode()).hexdigest()[:16]
    if path.exists():
        with Image.open(path) as old:
            if old.info.get("drawing") == drawing:
                return
    image = Image.open(io.BytesIO(picture.png())).convert("RGB")
    image.thumbnail((THUMBNAIL_WIDTH, THUMBNAIL_WIDTH), Image.Resampling.LANCZOS)
    about = PngInfo()
    about.add_text("drawing", drawing)
    image.quantize(64, Image.Quantize.MAXCOVERAGE).save(path, optimize=True, pnginfo=about)


def write_index(folder: Path) -> None:
    (folder / "pictures").mkdir(exist_ok=True)
    for topic in catalogue.topics():
        first = next(iter(topic.load().calculators.values()))
        write_thumbnail(first.figure(), folder / "pictures" / f"{topic.notebook}.png")
    notebook = nbformat.read(folder / START_PAGE, as_version=4)
    next(cell for cell in notebook.cells if cell.source.startswith(HEADING)).source = index_markdown()
    write_atomically(folder / START_PAGE, (nbformat.writes(notebook) + "\n").encode())
