"""Numbered events from a browser, and the replies that bring its view of a form up to date.

An event is `{"client", "n", "kind", "control", "value"}`. The browser sends one at a time and waits for its reply,
so none overtakes another. static/conversation.js is the other end.
"""

import base64
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any
from weakref import WeakSet

from rcwidgets.core.messages import Message
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import MAX_FILE_BYTES, Upload
from rcwidgets.tools.progress import reported_to
from rcwidgets.ui.form import Form
from rcwidgets.ui.outcome import notice_of
from rcwidgets.ui.view import REST_MS, Download, View, tag

Json = dict[str, Any]
_IN_SIGHT: "WeakSet[Exchange]" = WeakSet()

# Only the browser can know when to show these.
_TROUBLES = {
    "lost": Message(
        "No connection to Python, so nothing here is calculated or saved. What you type is kept in this browser. "
        "Start the server or the kernel again, then reload this page; in JupyterLab, choose Run → Run All Cells."
    ),
    "late": Message(
        "No answer from Python yet: it is busy, or there is no connection. What you type is kept in this browser. "
        "If this message stays, reload this page; in JupyterLab, choose Run → Run All Cells."
    ),
    "unkept": Message("This browser cannot keep what you typed, so a reload would lose it."),
    "unread": Message("The browser could not read that file, or it is larger than 100 MB."),
}


class Exchange:
    """A host passes each event to `receive`, and delivers whatever is given to `send`."""

    def __init__(self, form: Form, send: Callable[[Json], None]) -> None:
        self.form, self._send = form, send
        self._view = form.draw(View())
        self._shared = form.shared
        self._sent: dict[str, str] = {}
        self._last: dict[str, int] = {}  # the number of each browser's last event
        self._pieces: dict[str, list[bytes]] = {}
        self._remark = "", ""

    def page_html(self, own_words: Mapping[str, str] | None = None, /, **attributes: object) -> str:
        """The form as it stands, for a page to show before any script has run. A host may reword the troubles."""
        words = {**_TROUBLES, **(own_words or {})}
        troubles = "".join(tag("template", notice_html("bad", text), data_for=kind) for kind, text in words.items())
        content = f'<div class="rc-trouble" role="alert"></div>{tag("div", self._view.whole(), data_part="")}{troubles}'
        about = {"data_key": self.form.entries.key, "data_largest_file": MAX_FILE_BYTES}
        return tag("div", content, class_="rc", **about, **attributes)

    def receive(self, event: Json) -> None:
        client, number, kind = event["client"], event["n"], event["kind"]
        reply: Json = {"client": client, "n": number}
        # After a break in the connection an event may come twice.
        if number > self._last.get(client, 0):
            self._last[client] = number
            try:
                with reported_to(lambda _: None):
                    reply |= self._act(kind, event)
            except (Exception, KeyboardInterrupt) as error:
                self._remark = event.get("control", ""), notice_html(*notice_of(error))
        if kind == "hello":
            self._sent = {}
            _IN_SIGHT.add(self)
        self._reply(reply)
        for other in list(_IN_SIGHT):
            if other.form.shared != other._shared:
                other._remark = "", ""
                # It fades at once, and is drawn when the slider rests, so that open forms do not slow a drag.
                other._send({"parts": {}, "wanted": [], "keep": {}, "behind": True, "go_on_after": REST_MS})

    def _act(self, kind: str, event: Json) -> Json:
        value: Any = event.get("value")
        if kind == "go on":
            for outcome in self._view.waiting:
                outcome.advance()
        elif kind == "restore":
            self._restore(value)
        elif kind == "piece":
            self._pieces.setdefault(value["file"], []).append(base64.b64decode(value["bytes"]))
        elif kind == "file":
            return self._use(event["control"], Upload(value["name"], b"".join(self._pieces.pop(value["file"], []))))
        elif kind == "layout" and (handler := self._view.handlers.get(event["control"])):
            handler(value)
        elif kind == "edit" and event.get("from_storage"):
            self.form.is_open = self.form.entries.restored = True
            self._view = self.form.draw(View())
            return self._use(event["control"], value)
        elif kind in ("edit", "press"):
            return self._use(event["control"], value)
        return {}

    def _use(self, control: str, value: object) -> Json:
        self._remark = "", ""
        handler = self._view.handlers.get(control)
        if not handler or not isinstance(file := handler(value), Download):
            return {}
        self._remark = control, notice_html("info", Message("Sent to your downloads: {file}", file=file.name))
        return {"download": {"name": file.name, "bytes": base64.b64encode(file.content).decode()}}

    def _restore(self, states: Json) -> None:
        for kept in self.form.kept():
            if kept.key in states and kept.state() is None:
                # What another release has kept may no longer fit, and then the form starts as declared.
                with suppress(ValueError, LookupError, TypeError, AttributeError):
                    kept.restore(states[kept.key])
                kept.restored = kept.state() is not None
        self.form.is_open |= self.form.entries.restored

    def _reply(self, reply: Json) -> None:
        try:
            self._view = self.form.draw(View(self._remark))
        except (Exception, KeyboardInterrupt) as error:
            self._view.parts["remark"] = notice_html(*notice_of(error))
            self._view.waiting.clear()
            reply["broken"] = True
        self._shared = self.form.shared
        parts = self._view.parts
        reply["parts"] = {name: markup for name, markup in parts.items() if self._sent.get(name) != markup}
        self._sent = dict(parts)
        if self._view.waiting:
            reply["go_on_after"] = min(self._view.waiting.values())
        self._send(reply | self._storage())

    def _storage(self) -> Json:
        """What the browser should hand back if it has it, and what it should keep from now on."""
        wanted, changed = [], {}
        for kept in self.form.kept():
            if not kept.asked_for:
                kept.asked_for = True
                wanted.append(kept.key)
            if (state := kept.state()) != kept.stored:
                changed[kept.key] = kept.stored = state
        return {"wanted": wanted, "keep": changed}
