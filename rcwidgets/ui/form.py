"""What every panel and form has in common. None knows its host: Jupyter, app mode, or a worker in the browser."""

from collections.abc import Mapping
from typing import NamedTuple

from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.display.report import notice_html
from rcwidgets.plotting.picture import Picture
from rcwidgets.ui.entries import Entries, Kept
from rcwidgets.ui.input_fields import InputFields
from rcwidgets.ui.shared_case import PAGE, SharedCase
from rcwidgets.ui.view import View, run_hint


class Still(NamedTuple):
    """What stands in for a form in a saved notebook. nbval compares the text."""

    picture: Picture | None
    html: str
    text: str


class Form:
    """`key` names what the browser keeps of it. With an `opener`, it is a button with those words until pressed."""

    needs: tuple[str, ...] = ()  # packages that it loads only when it is used, and cannot work without

    def __init__(self, key: str, opener: str = "") -> None:
        self.entries = Entries(key)
        self.opener = opener
        self.is_open = not opener

    def render(self, view: View) -> str:
        """Its HTML for the present state. It is drawn anew after each event."""
        raise NotImplementedError

    def still(self) -> Still:
        hint = run_hint(Message("Choose Run → Run All Cells to get this form."))
        text = Message("{form}. The form appears here when the notebook is run.", form=self.opener)
        return Still(None, notice_html("info", Message("{form}.", form=self.opener)) + hint, text)

    @property
    def shared(self) -> object:
        """What it shows that another form can change."""
        return None

    def kept(self) -> list[Kept]:
        return [self.entries]

    def start_afresh(self) -> None:
        for kept in self.kept():
            kept.start_afresh()
            kept.restored = False

    def draw(self, view: View) -> View:
        content = ""
        if self.opener:
            expanded = "true" if self.is_open else "false"
            content = view.bar(
                view.button("open", self.opener, self._toggle, class_="rc-opener", aria_expanded=expanded)
            )
        if self.is_open:
            body = self.render(view)
            restored = self.restored_notice(view) if any(k.restored for k in (self.entries, *self.kept())) else ""
            content += view.part("restored", restored) + view.part("body", body)
        view.parts[""] = content + view.part("remark", "".join(view.remarks.values()), role="status")
        return view

    def html(self) -> str:
        return self.draw(View()).whole()

    def _toggle(self) -> None:
        self.is_open = not self.is_open

    def restored_notice(self, view: View) -> str:
        said = notice_html("info", Message("What you entered earlier has been restored."))
        return view.bar(said, view.button("afresh", Message("Start afresh"), self.start_afresh))


class CaseForm(Form):
    """A form that works on the page's case of a calculator."""

    def __init__(self, kind: str, opener: str, model: Model, inputs: Mapping[str, object]) -> None:
        self.model = model
        self._own = PAGE.for_form(model, inputs)
        self._fields = InputFields(self.case)
        super().__init__(f"{kind} {self._own.key if self._own else model.name}", opener)

    @property
    def case(self) -> SharedCase:
        return self._own or PAGE.current(self.model)

    @property
    def fields(self) -> InputFields:
        if self._fields.case is not self.case:
            self._fields = InputFields(self.case)
        return self._fields

    @property
    def shared(self) -> object:
        return (self.case, self.case.inputs, self.case.restored) if self.is_open else None

    def kept(self) -> list[Kept]:
        return [self.case, self.entries]
