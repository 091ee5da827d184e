"""Writing the site: a folder of pages that share their Python, or one file that holds it all."""

import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from rcwidgets.core.errors import InputError
from rcwidgets.core.language import codes, speaking, spoken
from rcwidgets.core.messages import Message, Plural, sentences
from rcwidgets.display.report import notice_html
from rcwidgets.files.safe import check_output, check_output_folder, user_path, write_atomically
from rcwidgets.serving.page import framed, switch_to
from rcwidgets.serving.site import licences
from rcwidgets.serving.site.articles import Addresses, article_of, cells_of
from rcwidgets.serving.site.bundle import STATIC, importable, python_files
from rcwidgets.serving.site.lessons import chosen, with_start_page
from rcwidgets.serving.site.links import DAMAGED
from rcwidgets.serving.site.pages import Page, pages_of
from rcwidgets.serving.site.pieces import Pieces
from rcwidgets.serving.site.runtime import runtime
from rcwidgets.serving.site.search import entries_of
from rcwidgets.tools.progress import progress
from rcwidgets.ui.exchange import Json
from rcwidgets.ui.scripts import module_text
from rcwidgets.ui.view import plain_html, tag

RECORD = "rcwidgets-site.json"  # the files of the last build, which the next one may replace
PIECES = "pieces"
MARK = b'<meta name="generator" content="rcwidgets">'
# A form stands before the script at the foot of its page has arrived. site.js takes up what was entered meanwhile.
NOTE_EARLY_EDITS = 'self.rcEarly=new Set;addEventListener("input",(event)=>self.rcEarly?.add(event.target))'
NO_SUCH_PAGE = Message("The page or the panel that it names is not here.")
STATUSES = {
    "starting": Message("Loading the sliders and forms…"),
    "stopped": Message(
        "The sliders and forms could not start, so the page shows only saved results. Reload it. "
        "If that does not help, use a newer browser, or get the file again: it may be incomplete."
    ),
}


def build(out: str, only: Sequence[str] = (), own: Sequence[str] = (), at_hand: str | None = None) -> Message:
    """`own` names a teacher's notebooks and files of calculators, and `at_hand` a folder with the runtime."""
    target = user_path(out)
    in_one_file = target.suffix.lower() in (".html", ".htm") and not target.is_dir()
    (_check_file if in_one_file else _check_folder)(target)
    languages = list(dict.fromkeys([spoken().code, *codes()]))
    lessons, files = chosen(only, own)
    lessons = with_start_page(lessons)
    pinned = runtime(at_hand)
    editions: dict[str, list[Page]] = {code: [] for code in languages}
    with progress(len(lessons) * len(languages) + 2, "steps") as bar:
        for code, pages in editions.items():
            with speaking(code):
                worded = lessons if code == languages[0] else with_start_page(chosen(only, own)[0])
                for page in pages_of(worded, files, importable(pinned)):
                    pages.append(page)
                    bar.update()
                legal = licences.licences(pinned)
                pages.append(Page(legal, cells_of(legal), None, {}, []))
        pages = editions[languages[0]][:-1]
        archives = python_files(pinned)
        bar.update()
        archives[-1] |= {path: content for page in pages for path, content in page.files.items()}
        site = _Site(editions, archives, in_one_file)
        size = _write_file(target, site.one_file()) if in_one_file else _write_folder(target, site.folder())
        bar.update()
    for remark in dict.fromkeys(remark for page in pages for remark in page.remarks):
        print(remark)
    return Plural(
        "Wrote {n} page to {path} ({size:.1f} MB). Open {first} in a browser.",
        "Wrote {n} pages to {path} ({size:.1f} MB). Open {first} in a browser.",
        len(pages),
        path=str(target),
        size=size / 1e6,
        first=str(target if in_one_file else target / "index.html"),
    )


class _Site:
    """Each page in each language. Those of the first have the plain addresses, and the others a suffix."""

    def __init__(self, editions: dict[str, list[Page]], archives: list[dict[str, bytes]], in_one_file: bool) -> None:
        self._pieces = Pieces()
        first, *_ = editions
        names = [page.lesson.name for page in editions[first]]
        self._first = names[0]
        self._addresses = {code: Addresses(names, in_one_file, f".{code}" * (code != first)) for code in editions}
        self._pages: dict[str, Json] = {}
        for code, pages in editions.items():
            with speaking(code):
                self._pages |= {page["name"]: page for page in map(self._page, pages)}
        # In one file the pieces come in this order, so that text does not wait for Python.
        packed = {name: self._pieces.add_json(page) for name, page in self._pages.items()} if in_one_file else None
        self._languages: dict[str, Json] = {}
        for code, pages in editions.items():
            with speaking(code):
                self._languages[code] = self._round_the_article(pages)
        self._about = {
            "pages": packed,
            "folder": None if in_one_file else PIECES,
            "languages": self._languages,
            "archives": [self._pieces.add_files(files) for files in archives],
            "worker": module_text(STATIC / "worker.js"),
        }

    def _page(self, page: Page) -> Json:
        lesson, addresses = page.lesson, self._addresses[spoken().code]
        switch = switch_to(lambda code: self._addresses[code].of(lesson.name))
        return {
            "name": lesson.name + addresses.suffix,
            "lesson": lesson.name,
            "language": spoken().code,
            "title": lesson.title,
            "article": article_of(lesson, page.cells, addresses, switch),
            "python": page.python,
        }

    def _round_the_article(self, pages: list[Page]) -> Json:
        """One file changes these `parts`, named by their selectors, when it turns to a page in another language."""
        addresses = self._addresses[spoken().code]
        entries = [entry for page in pages for entry in entries_of(page.lesson, page.cells, addresses)]
        invitation = Message("Search titles, symbols and Russian terms")
        box = tag("input", None, type="search", placeholder=invitation, aria_label=invitation, autocapitalize="off")
        nothing = tag("p", plain_html(Message("Nothing was found.")), hidden=True)
        parts = {f".rc-status.rc-{name}": plain_html(words) for name, words in STATUSES.items()} | {
            "#rc-no-page": notice_html("bad", sentences(DAMAGED, NO_SUCH_PAGE)),
            ".rc-search": f"{box}<div aria-live=polite><ul></ul>{nothing}</div>",
            ".rc-footer": tag("a", plain_html(Message("Licences")), href=addresses.of(licences.NAME)),
        }
        return {"search": self._pieces.add_json(entries), "parts": parts}

    def one_file(self) -> bytes:
        return self._html(self._first, "".join(f"<script>{each}</script>\n" for each in self._pieces.scripts.values()))

    def folder(self) -> dict[str, bytes]:
        """The pieces come first, so that no page is there before what it needs."""
        files = {f"{PIECES}/{name}.js": script.encode() for name, script in self._pieces.scripts.items()}
        files |= {f"{name}.html": self._html(name) for name in self._pages}
        suffixes = [addresses.suffix for addresses in self._addresses.values()]
        return files | {f"index{suffix}.html": files[f"{self._first}{suffix}.html"] for suffix in suffixes}

    def _html(self, name: str, pieces: str = "") -> bytes:
        page = self._pages[name]
        parts = self._languages[page["language"]]["parts"]
        about = json.dumps(self._about | {"page": page | {"article": None}}).replace("<", r"\u003c")
        tail = (
            f'<footer class="rc-footer">{parts[".rc-footer"]}</footer>'
            f'<script type="application/json" id="rc-site">{about}</script>'
            f'<script type="module" async>{module_text(STATIC / "site.js")}</script>\n{pieces}'
        )
        head = f"<style>{(STATIC / 'site.css').read_text(encoding='utf-8')}</style>"
        with speaking(page["language"]):
            return framed(page["title"], page["article"], STATUSES, {}, head=head, top=_top(parts), tail=tail).encode()


def _top(parts: dict[str, str]) -> str:
    return (
        tag("progress", class_="rc-loading", value=0, aria_label=STATUSES["starting"])
        + tag("template", parts["#rc-no-page"], id="rc-no-page")
        + tag("noscript", plain_html(Message("The sliders and forms need JavaScript. Open this page in a browser.")))
        + tag("div", parts[".rc-search"], class_="rc-search", role="search")
    )


def _check_file(target: Path) -> None:
    check_output(target)
    if target.exists():
        with target.open("rb") as file:
            if (start := file.read(500)) and MARK not in start:
                refusal = Message(
                    "'{path}' is not a site that rcwidgets wrote, so it is not replaced. Name another file."
                )
                raise InputError(refusal.filled({"path": str(target)}))


def _check_folder(target: Path) -> None:
    if target.is_file():
        raise InputError(Message("'{path}' is a file. Name a folder, or a file that ends in .html.", path=str(target)))
    check_output_folder(target)
    if target.exists() and not _recorded(target) and any(not each.name.startswith(".") for each in target.iterdir()):
        refusal = Message("{folder} holds other files than a site of rcwidgets. Name a new or an empty folder.")
        raise InputError(refusal.filled({"folder": str(target)}))


def _recorded(folder: Path) -> set[str]:
    """Only names that a build could have written, whatever the record says."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        listed = set(json.loads((folder / RECORD).read_text(encoding="utf-8"))["files"])
        return listed & {
            path.relative_to(folder).as_posix() for path in (*folder.glob("*.html"), *folder.glob(f"{PIECES}/*.js"))
        }
    return set()


def _write_file(target: Path, content: bytes) -> int:
    write_atomically(target, content)
    return len(content)


def _write_folder(folder: Path, files: dict[str, bytes]) -> int:
    """What an earlier build wrote is replaced or removed. Anything else in the folder stays."""

    def record(names: set[str]) -> None:
        content = {"format": "rcwidgets-site", "version": 1, "files": sorted(names)}
        write_atomically(folder / RECORD, json.dumps(content, indent=1).encode())

    earlier = _recorded(folder)
    if theirs := next((name for name in files if name not in earlier and (folder / name).exists()), None):
        raise InputError(
            Message("'{path}' was not written by rcwidgets, so it is not replaced.", path=str(folder / theirs))
        )
    try:
        (folder / PIECES).mkdir(parents=True, exist_ok=True)
        record(earlier | files.keys())  # a build that is interrupted can be done again
        for name, content in files.items():
            write_atomically(folder / name, content)
        for name in earlier - files.keys():
            (folder / name).unlink()
        record(set(files))
    except OSError as error:
        raise InputError(Message("Cannot write '{path}': {cause}.", path=str(folder), cause=error.strerror)) from error
    return sum(map(len, files.values()))
