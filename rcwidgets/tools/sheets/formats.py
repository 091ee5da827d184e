"""A document as a file, in the format that its suffix names."""

from pathlib import Path

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import write_atomically
from rcwidgets.tools.sheets import as_docx, as_html, as_pdf
from rcwidgets.tools.sheets.document import Document

WRITERS = {".html": as_html.html, ".htm": as_html.html, ".docx": as_docx.docx, ".pdf": as_pdf.pdf}


class Sheet(Document):
    def render(self, suffix: str) -> bytes:
        if suffix.lower() not in WRITERS:
            raise InputError(
                Message("A sheet is saved as .html, .pdf or .docx, not as {suffix}.", suffix=quoted(suffix))
            )
        return WRITERS[suffix.lower()](self)

    def save(self, path: str | Path) -> None:
        write_atomically(path, self.render(Path(path).suffix))
