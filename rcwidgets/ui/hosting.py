"""What a call such as `.panel()` hands back: the form, in the host that shows it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rcwidgets.ui.form import Form
    from rcwidgets.ui.jupyter import FormWidget

# Jupyter is the host unless another, such as a worker in the browser, has put itself here.
OTHER_HOSTS: "list[Callable[[Form], Any]]" = []


@dataclass
class Limits:
    """What the host cannot do. A form offers no control that would fail for it."""

    has_disk: bool = True
    cannot_compute: frozenset[str] = frozenset()  # calculators, by name
    titles: dict[str, str] | None = None  # of all calculators, where loading them to find out would take too long


LIMITS = Limits()


@cache
def installed(package: str) -> bool:
    """A static site has only the few packages that run in a browser."""
    return find_spec(package) is not None


def hosted(form: "Form") -> "FormWidget":
    if OTHER_HOSTS:
        return OTHER_HOSTS[-1](form)
    from rcwidgets.ui.jupyter import FormWidget

    return FormWidget(form)
