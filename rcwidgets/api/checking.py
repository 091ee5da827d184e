"""The way to any calculator's form for checking a hand calculation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rcwidgets.api import catalogue
from rcwidgets.core.messages import Message, worded
from rcwidgets.ui.hosting import LIMITS, hosted

if TYPE_CHECKING:
    from rcwidgets.ui.jupyter import FormWidget


def check_form() -> FormWidget:
    """A list of all calculators, your own first, which opens the chosen one's form."""
    from rcwidgets.ui.check_form import CheckChooser

    return hosted(CheckChooser(_offered, catalogue.calculator))


def _offered() -> dict[str, str]:
    return {name: title for name, title in (LIMITS.titles or all_titles()).items() if name not in LIMITS.cannot_compute}


def all_titles() -> dict[str, str]:
    titles: dict[str, str] = {
        name: Message("Your own: {title} ({name})", title=own.title, name=name)
        for name, own in catalogue.own_calculators().items()
    }
    for name, (topic, title) in catalogue.shipped_titles().items():
        titles.setdefault(name, f"{topic.number:02d}  {worded(title)} ({name})")
    return titles
