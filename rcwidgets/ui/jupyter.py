"""A form as a Jupyter widget."""

import os
from typing import Any

import anywidget
import ipywidgets
import traitlets

from rcwidgets.ui.exchange import Exchange
from rcwidgets.ui.form import Form
from rcwidgets.ui.scripts import APP_MODE, STATIC, form_styles, module_text

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class FormWidget(anywidget.AnyWidget):
    """Its output also carries a still view, for readers without a kernel and for the notebook tests."""

    _esm = module_text(STATIC / "widget.js")
    _css = form_styles()
    first_html = traitlets.Unicode().tag(sync=True)

    def __init__(self, form: Form) -> None:
        self.form = form
        self._exchange = Exchange(form, lambda reply: self.send(reply))
        super().__init__(first_html=self._exchange.page_html())
        self.on_msg(lambda _, event, buffers: self._exchange.receive(event))

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self._outputs()[0]

    def _ipython_display_(self) -> None:
        from IPython.display import display

        for data, metadata in self._outputs():
            display(data, metadata=metadata, raw=True)

    def _outputs(self) -> list[tuple[dict[str, Any], dict[str, Any]]]:
        if os.environ.get(APP_MODE):
            return [({"text/html": self._exchange.page_html(data_form=self.model_id)}, {})]
        picture, markup, text = self.form.still()
        results = {"text/html": markup, "text/plain": str(text)}
        if picture is None:
            return [(_view_of(self) | results, {})]
        data, metadata = picture.mimebundle()
        # A picture hides the text beside it, so the results go in a second output, which is empty while live.
        return [
            (_view_of(self) | data | {"text/plain": str(text)}, metadata),
            (_view_of(ipywidgets.Box()) | results, {}),
        ]


def _view_of(widget: ipywidgets.DOMWidget) -> dict[str, Any]:
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 1, "model_id": widget.model_id}}
