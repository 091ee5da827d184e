"""One drawing of a form: its HTML in named parts, and what each control in it does."""

import copy
import html
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, Self

from rcwidgets.core.messages import Message, worded
from rcwidgets.display.mathml import mathml
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.files.tables import Upload
from rcwidgets.ui.outcome import Made, Outcome, StoppedError, notice_of

REST_MS = 250  # what would make a drag lag waits until the slider has rested for this long
_PLACE = re.compile(r'(<div data-part="([^"]*)"[^>]*>)</div>')
_FORMULA = re.compile(r"\\\((\\displaystyle [^<>]*?)\\\)")


class Download(NamedTuple):
    name: str
    content: bytes


Handler = Callable[[Any], object]


def tag(name: str, content: str | None = "", /, **attributes: object) -> str:
    """`content` is HTML, or None for an element that has no end. An attribute that is None or False is left out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{"" if value is True else html.escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return f"<{name}{written}>" if content is None else f"<{name}{written}>{content}</{name}>"


def plain_html(text: str) -> str:
    return html.escape(worded(text))


def heading(title: str, explanation: str = "") -> str:
    return f'<p class="rc-heading"><b>{prose_html(title)}</b> {prose_html(explanation)}</p>'


def fold(label: str, content: str, opened_for: object = None) -> str:
    """The reader opens and closes it. It also opens whenever `opened_for` takes a new value."""
    return tag("details", f"<summary>{prose_html(label)}</summary>{content}", data_open=opened_for or None)


def with_formulas(markup: str) -> str:
    """The formulas of a report as MathML, so that no host has to typeset them."""
    return _FORMULA.sub(lambda match: mathml(match[1]), markup)


def run_hint(sentence: Message) -> str:
    """For a still view. A page that runs the notebook by itself hides this."""
    return f'<p class="rc-run-hint"><i>{prose_html(sentence)}</i></p>'


class View:
    """The browser is sent only the parts that have changed. A control that is not drawn cannot be used."""

    def __init__(self, remark: tuple[str, str] = ("", "")) -> None:
        """`remark` is a control's name, and the HTML that says what came of using it."""
        self.parts: dict[str, str] = {}
        self.handlers: dict[str, Handler] = {}
        self.waiting: dict[Outcome[Any], int] = {}  # work in hand, with the milliseconds of rest before each slice
        self.remarks = dict([remark])
        self._prefix = ""

    def within(self, name: str) -> Self:
        """The same view, for a form within a form, whose names must differ from its neighbours'."""
        inner = copy.copy(self)
        inner._prefix = f"{self._prefix}{name}/"
        return inner

    def whole(self, name: str = "") -> str:
        """A part with those inside it filled in."""
        return _PLACE.sub(lambda place: f"{place[1]}{self.whole(html.unescape(place[2]))}</div>", self.parts[name])

    def part(self, name: str, content: str, /, **attributes: object) -> str:
        self.parts[self._prefix + name] = content
        return tag("div", data_part=self._prefix + name, **attributes)

    def remembered(self, memory: dict[str, Any], name: str, state: object, draw: Callable[[Self], str]) -> str:
        """Draw something only if its state has changed since `memory` last saw it. That keeps a drag quick."""
        name = self._prefix + name
        if name not in memory or memory[name][0] != state:
            alone = copy.copy(self)
            alone.parts, alone.handlers = {}, {}
            memory[name] = state, draw(alone), alone.parts, alone.handlers
        _, markup, parts, handlers = memory[name]
        self.parts.update(parts)
        self.handlers.update(handlers)
        return str(markup)

    def control(self, name: str, handler: Handler) -> str:
        self.handlers[self._prefix + name] = handler
        return self._prefix + name

    # Controls

    def bar(self, *controls: str) -> str:
        row = "".join(controls)
        said = [self.remarks.pop(name) for name in list(self.remarks) if tag("", None, data_control=name)[1:-1] in row]
        return f'<div class="rc-bar">{row}</div><div role="status">{"".join(said)}</div>'

    def button(self, name: str, label: str, action: Callable[[], object] | None, **attributes: object) -> str:
        """Without an action it is disabled. An action may return a Download."""
        control = self.control(name, lambda _: action()) if action else self._prefix + name
        return tag("button", plain_html(label), type="button", data_control=control, disabled=not action, **attributes)

    def download(self, name: str, label: str, outcome: Outcome[Made], file: Callable[[Made], Download]) -> str:
        """A button that saves an outcome, for as long as that is fresh."""

        def save() -> Download | None:
            return file(outcome.value) if outcome.fresh and outcome.value is not None else None

        return self.button(name, label, save if outcome.fresh else None)

    def upload(self, name: str, label: str, accept: str, receive: Callable[[Upload], None], many: bool = False) -> str:
        control = self.control(name, receive)
        return tag("button", plain_html(label), type="button", data_control=control, data_accept=accept, data_many=many)

    def box(self, name: str, label: str, text: str, typed: Handler, enter: str = "", **attributes: object) -> str:
        """It reports each key; with `data_at_end`, only Enter or leaving it. Enter presses the button `enter`."""
        return tag(
            "input",
            None,
            type="text",
            data_control=self.control(name, typed),
            aria_label=worded(label),
            value=text,
            data_enter=self._prefix + enter if enter else None,
            autocomplete="off",
            autocapitalize="off",
            spellcheck="false",
            **attributes,
        )

    def area(self, name: str, label: str, text: str, typed: Handler, **attributes: object) -> str:
        control = self.control(name, typed)
        about = {"aria_label": worded(label), "spellcheck": "false"} | attributes
        return self.part(f"{name} area", tag("textarea", data_control=control, data_value=text, **about))

    def select(self, name: str, label: str, options: Mapping[str, str], chosen: str, pick: Handler) -> str:
        """`options` has the words by their keys. They are shown as they are, because they may be a user's."""
        listed = "".join(
            tag("option", html.escape(str(words)), value=key, selected=key == chosen) for key, words in options.items()
        )
        control = self.control(name, lambda key: pick(key) if key in options else None)
        return tag("select", listed, data_control=control, aria_label=worded(label), data_value=chosen)

    def tick(self, name: str, label: str, state: str, switch: Handler) -> str:
        """`state` is "on" or "off"."""
        control = self.control(name, lambda key: switch(key) if key in ("on", "off") else None)
        about = {"data_control": control, "aria_label": worded(label), "data_value": state, "checked": state == "on"}
        return tag("input", None, type="checkbox", **about)

    def radios(self, name: str, label: str, options: Iterable[str], chosen: str, pick: Handler) -> str:
        keys = list(options)
        control = self.control(name, lambda key: pick(key) if key in keys else None)
        rows = (
            tag("input", None, type="radio", name="choice", value=key, data_control=control, data_value=chosen)
            + prose_html(key)
            for key in keys
        )
        labels = "".join(f"<label>{row}</label>" for row in rows)
        return tag("form", labels, role="radiogroup", aria_label=worded(label), class_="rc-radios")

    # Outcomes

    def shown(self, name: str, outcome: Outcome[Any], content: str) -> str:
        """What an outcome looks like. It fades once its inputs have changed."""
        return self.part(name, content, class_="rc-outcome" if outcome.fresh else "rc-outcome rc-stale")

    def state(self, name: str, outcome: Outcome[Any], stale: str, again: Callable[[], None] | None = None) -> str:
        """Its progress with a Stop button, its error, or the sentence `stale`. `again` resumes after a stop."""
        said = ""
        if outcome.running:
            self.waiting[outcome] = 0
            busy = Message("Calculating… {percent} %", percent=round(100 * outcome.share))
            said = notice_html("info", busy if outcome.share else Message("Calculating…"))
            said += self.button(f"stop {name}", Message("Stop"), outcome.stop)
        elif outcome.error:
            said = notice_html(*notice_of(outcome.error))
            if again and isinstance(outcome.error, StoppedError | KeyboardInterrupt):
                said += self.button(f"resume {name}", Message("Calculate"), again)
        if stale and outcome.value is not None and not outcome.fresh and not outcome.running:
            said += notice_html("warning", stale)
        return self.part(f"{name} state", said, class_="rc-state", role="status")


def labelled_tick(view: View, name: str, label: str, state: str, switch: Handler) -> str:
    return f'<label class="rc-tick">{view.tick(name, label, state, switch)}<span>{prose_html(label)}</span></label>'


def labelled_control(label: str, control: str) -> str:
    return f'<label class="rc-labelled"><span>{prose_html(label)}</span>{control}</label>'
