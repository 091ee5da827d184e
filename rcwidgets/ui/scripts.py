"""The browser's code as single texts, for hosts that cannot fetch files."""

import base64
import re
from functools import cache
from pathlib import Path

APP_MODE = "RCWIDGETS_APP_MODE"  # set for a kernel whose page brings the scripts, and which saves no notebook
STATIC = Path(__file__).with_name("static")
_IMPORTED = re.compile(r'(?m)^(import .* from )"(\.[\w./-]+\.js)";$')


@cache
def module_text(path: Path) -> str:
    """An ES module that carries its imports as data addresses. The browser loads each address once for a page."""

    def inlined(match: re.Match[str]) -> str:
        text = module_text((path.parent / match[2]).resolve())
        return f'{match[1]}"data:text/javascript;base64,{base64.b64encode(text.encode()).decode()}";'

    return _IMPORTED.sub(inlined, path.read_text(encoding="utf-8"))


@cache
def form_styles() -> str:
    return (STATIC / "form.css").read_text(encoding="utf-8")
