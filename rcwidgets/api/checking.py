"""The way to any calculator's form for checking a hand calculation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rcwidgets.api import catalogue

if TYPE_CHECKING:
    from rcwidgets.ui.parts import Live


def check_form() -> Live:
    """A list of all calculators, your own first, which opens the chosen one's form."""
    from rcwidgets.ui.check_form import CheckChooser
    from rcwidgets.ui.parts import OnDemand

    def chooser() -> CheckChooser:
        titles = {f"Your own: {own.title} ({name})": name for name, own in catalogue.own_calculators().items()}
        for topic in catalogue.topics():
            for name, calculator in topic.load_calculators().calculators.items():
                titles[f"{topic.number:02d}  {calculator.title} ({name})"] = name
        return CheckChooser(titles, catalogue.calculator)

    return OnDemand("Check a hand calculation", chooser)
