"""What a call such as `.panel()` hands back: the form, in the host that shows it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rcwidgets.ui.form import Form
    from rcwidgets.ui.jupyter import FormWidget

# Jupyter is the host unless another, such as a worker in the browser, has put itself here.
OTHER_HOSTS: "list[Callable[[Form], Any]]" = []


def hosted(form: "Form") -> "FormWidget":
    if OTHER_HOSTS:
        return OTHER_HOSTS[-1](form)
    from rcwidgets.ui.jupyter import FormWidget

    return FormWidget(form)
