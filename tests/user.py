"""A user of a form, without a browser: it sends the events that the browser would, and reads the HTML that results."""

import base64
import html
import itertools
import json
import re

from rcwidgets.ui.exchange import Exchange
from rcwidgets.ui.view import View


class User:
    """`storage` stands for the browser's. With `patient`, each action waits until the form has finished its work."""

    def __init__(self, widget, storage=None, patient=True):
        self.form = widget.form
        self.storage = {} if storage is None else storage
        self.patient = patient
        self.downloads = {}
        self.busy = False
        self._view = View()
        self._wanted = []
        self._numbers = itertools.count(1)
        self.exchange = Exchange(self.form, self._hear)
        self.send("hello")
        if not self.form.is_open:
            self.press("open")

    def _hear(self, reply):
        reply = json.loads(json.dumps(reply, allow_nan=False))
        assert not reply.get("broken"), reply["parts"]["remark"]
        self._view.parts |= reply["parts"]
        self._wanted += reply["wanted"]
        self.storage |= reply["keep"]
        self.busy = "go_on_after" in reply
        if file := reply.get("download"):
            self.downloads[file["name"]] = base64.b64decode(file["bytes"])

    def send(self, kind, control=None, value=None):
        self.exchange.receive(
            {"client": "test", "n": next(self._numbers), "kind": kind, "control": control, "value": value}
        )
        found = {key: self.storage[key] for key in self._wanted if self.storage.get(key)}
        self._wanted = []
        if found:
            self.send("restore", value=found)
        if self.patient and kind != "go on":
            self.wait()
        return self

    def wait(self):
        while self.busy:
            self.send("go on")
        return self

    def element(self, control):
        """The opening tag of the one control whose name is, or ends in, this."""
        found = re.findall(rf'<[^<]* data-control="(?:[^"]*/)?{re.escape(html.escape(control))}"[^>]*>', self.html)
        assert found, f"There is no control {control}"
        return found[0]

    def _named(self, control):
        return html.unescape(re.search('data-control="([^"]*)"', self.element(control))[1])

    def value(self, control):
        return html.unescape(re.search('value="([^"]*)"', self.element(control))[1])

    def edit(self, control, value):
        return self.send("edit", self._named(control), str(value))

    def type(self, name, text):
        """Into an input's box, or pick from its list."""
        return self.edit(f"input {name}", text)

    def slide(self, name, position):
        return self.edit(f"slider {name}", position)

    def press(self, control):
        self.downloads = {}
        return self.send("press", self._named(control))

    def upload(self, control, name, content):
        self.send("piece", value={"file": "1", "bytes": base64.b64encode(content).decode()})
        return self.send("file", self._named(control), {"file": "1", "name": name})

    @property
    def html(self):
        if self.patient:
            self.wait()  # another form may have changed the case
        return self._view.whole()

    @property
    def text(self):
        return as_text(self.html)

    def part(self, name):
        return as_text(self.html and self._view.whole(name))

    @property
    def faded(self):
        """The names of the faded parts that show anything."""
        return {
            name for name in re.findall('data-part="([^"]*)" class="rc-outcome rc-stale"', self.html) if self.part(name)
        }


def as_text(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))
