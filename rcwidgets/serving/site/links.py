"""Copy link: an address that opens a panel on the case that it shows now.

After `case=` it has four parts: the calculator, which of its panels on the page, the units, and the saved case, packed.
"""

import base64
import json
import zlib
from collections import Counter
from functools import partial
from urllib.parse import quote, unquote

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.messages import Message, sentences
from rcwidgets.display.report import notice_html
from rcwidgets.display.unit_systems import UNIT_SYSTEMS
from rcwidgets.files import saved
from rcwidgets.ui.outcome import Outcome, notice_of
from rcwidgets.ui.panel import Panel
from rcwidgets.ui.view import View, plain_html, tag

DAMAGED = Message("This link is damaged: it may have been cut short when it was copied. Ask for it again.")
DEFAULT_SHOWN = Message("The panel shows its default case, and not that of the link.")


class CaseLinks:
    """`address` is the page's, ready for `case=` to follow. `link` is what came after that in the address opened."""

    def __init__(self, address: str, link: str | None) -> None:
        self._address = address
        self._wanted = None if link is None else unquote(link).split("/")
        self._panels: Counter[str] = Counter()

    def attach(self, panel: Panel) -> str:
        """Give the panel its button. If the link is for this panel, open it there and return a notice."""
        name = panel.model.name
        self._panels[name] += 1
        which = [name, str(self._panels[name])]
        address = Outcome[str](lambda: panel.case.inputs)
        panel.host_buttons = partial(self._button, panel, which, address)
        if self._wanted is None or self._wanted[:2] != which:
            return ""
        parts, self._wanted = self._wanted[2:], None
        panel.case.asked_for = True  # the link goes before what this browser has kept
        try:
            system, packed = parts
            content = _unpacked(packed, [*which, system])
            panel.case.put(saved.read_case(panel.model, content, Message("The link")))
        except (ValueError, zlib.error, ConvergenceError) as error:
            cause = error.message if isinstance(error, InputError | ConvergenceError) else DAMAGED
            return notice_html("bad", sentences(cause, DEFAULT_SHOWN))
        panel.case.switch_units(system if system in UNIT_SYSTEMS else "si")
        return notice_html("info", Message("The panel was opened on the case of your link."))

    def unopened(self) -> str:
        """A notice, if no panel of the page has taken the link."""
        if self._wanted is None:
            return ""
        self._wanted = None
        return notice_html("bad", sentences(DAMAGED, Message("No panel shows the case of the link.")))

    def _button(self, panel: Panel, which: list[str], address: Outcome[str], view: View) -> str:
        def make() -> str:
            opening = [*which, panel.case.system]
            packed = _packed(saved.case_bytes(panel.result), opening)
            return f"{self._address}case={quote('/'.join([*opening, packed]))}"

        press = partial(address.make, make) if panel.solved.fresh else None
        button = view.button("link", Message("Copy link"), press)
        if not address.fresh:
            return button + (notice_html(*notice_of(address.error)) if address.error else "")
        # Only the browser knows whether it reached the clipboard.
        box = tag(
            "input", None, type="text", readonly=True, value=address.value, aria_label=Message("Link to this case")
        )
        copied = tag("span", plain_html(Message("Copied.")), class_="rc-copied")
        by_hand = tag("span", plain_html(Message("Copy this address.")), class_="rc-not-copied")
        return button + tag("span", box + copied + by_hand, class_="rc-link")


def _packed(case: bytes, opening: list[str]) -> str:
    """zlib's checksum, which takes in the opening parts too, shows any damage."""
    document = json.loads(case)
    # A floor has hundreds of inputs that follow others, and a link must stay short.
    document["inputs"] = {name: entry for name, entry in document["inputs"].items() if not entry.get("follows")}
    text = json.dumps([opening, document], ensure_ascii=False, separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def _unpacked(packed: str, opening: list[str]) -> bytes:
    reader = zlib.decompressobj()
    text = reader.decompress(base64.urlsafe_b64decode(packed + "=="), saved.LARGEST_FILE)
    try:
        inner, case = json.loads(text) if reader.eof else (None, None)
    except (TypeError, RecursionError):
        inner = None
    if inner != opening:
        raise ValueError("The parts of the link do not belong together.")
    return json.dumps(case).encode()
