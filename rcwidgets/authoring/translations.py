"""Bring a language's catalogue up to date and compile it: `python run.py translations ru`."""

import io
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from rcwidgets.authoring.texts import all_texts
from rcwidgets.core.language import LOCALE
from rcwidgets.core.messages import PLACEHOLDER

# A fixed date, so that a file changes only when its texts do.
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)
_LINK = re.compile(r"\]\(([^)#]+)")


def _empty(code: str) -> Catalog:
    nobody = {"last_translator": "rcwidgets", "language_team": "rcwidgets", "msgid_bugs_address": "rcwidgets"}
    dates = {"creation_date": _NO_DATE, "revision_date": _NO_DATE}
    return Catalog(code, project="rcwidgets", version="", header_comment="#", fuzzy=False, **nobody, **dates)  # type: ignore[arg-type]


def translated(code: str) -> Catalog:
    """All that the language's files hold."""
    whole = _empty(code)
    for path in sorted((LOCALE / code).glob("*.po")):
        with path.open("rb") as file:
            for entry in filter(lambda entry: entry.id, read_po(file)):
                whole.add(entry.id, entry.string, context=entry.context, flags=entry.flags & {"fuzzy"})
    return whole


def merged(texts: Catalog, known: Catalog) -> Catalog:
    """Today's texts, each with its translation if it has one. A text that was reworded has none."""
    whole = _empty(str(known.locale))
    for text in filter(lambda text: text.id, texts):
        old = known.get(text.id, text.context)
        nothing = ("",) * whole.num_plurals if text.pluralizable else ""
        string = old.string if old and old.id == text.id and not old.fuzzy else nothing
        entry = whole.add(text.id, string, locations=text.locations[:1], context=text.context)
        entry.flags.clear()  # Babel takes "5 % fractile" for a format
    return whole


def forms(text: object) -> list[str]:
    return list(text) if isinstance(text, tuple | list) else [str(text)]


def is_prose(entry: Message) -> bool:
    return entry.locations[0][0].startswith("workbooks/")


def faults(whole: Catalog) -> Iterator[tuple[Message, str]]:
    for entry in filter(lambda entry: entry.id, whole):
        # The braces of a lesson are LaTeX. There it is the links that must stay.
        is_markdown = is_prose(entry) and bool(re.search(r"\$|]\(", forms(entry.id)[-1]))
        marks = _LINK if is_markdown else PLACEHOLDER
        wanted = {*marks.findall(forms(entry.id)[-1])}
        if not all(forms(entry.string or "")):
            yield entry, "no translation"
        elif any({*marks.findall(form)} != wanted for form in forms(entry.string)):
            yield entry, "its links differ" if is_markdown else "its places differ"


def compiled(whole: Catalog) -> bytes:
    """Without the faulty entries, which then show in English."""
    sound, faulty = _empty(str(whole.locale)), [id(entry) for entry, _ in faults(whole)]
    for entry in whole:
        if entry.id and id(entry) not in faulty:
            sound.add(entry.id, entry.string, context=entry.context)
    file = io.BytesIO()
    write_mo(file, sound)
    return file.getvalue()


def _file_of(entry: Message) -> str:
    """One for each layer, each topic and each lesson."""
    first, *rest = Path(entry.locations[0][0]).with_suffix("").parts
    if first in ("topics", "workbooks"):
        return f"{'topic' if first == 'topics' else 'lesson'}-{rest[0].replace('_', '-')}"
    return first


def write(whole: Catalog) -> None:
    code = str(whole.locale)
    files: dict[str, Catalog] = defaultdict(lambda: _empty(code))
    for entry in filter(lambda entry: entry.id, whole):
        files[_file_of(entry)][entry.id] = entry
    (LOCALE / code).mkdir(parents=True, exist_ok=True)
    for name, part in files.items():
        with (LOCALE / code / f"{name}.po").open("wb") as file:
            write_po(file, part, width=0, no_location=True)
    for path in (LOCALE / code).glob("*.po"):
        if path.stem not in files:
            path.unlink()
    (LOCALE / f"{code}.mo").write_bytes(compiled(whole))


def main(codes: list[str]) -> int:
    texts, status = all_texts(), 0
    for code in codes or [folder.name for folder in LOCALE.iterdir() if folder.is_dir()]:
        whole = merged(texts, translated(code))
        write(whole)
        for entry, fault in faults(whole):
            print(f"{code}/{_file_of(entry)}.po: {fault}: {forms(entry.id)[-1][:70]!r}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
