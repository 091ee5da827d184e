"""How much of what the kernel has sent the browser has seen.

The browser holds a slider's next message back until the last one is answered, so a later click on Reset can overtake
it. It also reports each value that we set and that it moves to a notch. Both may arrive after the inputs have changed.
"""

import ipywidgets as w


class Receipts:
    """The browser copies a number from one hidden widget to another, and reports that after its earlier messages."""

    def __init__(self, asked: w.IntText, returned: w.IntText) -> None:
        self._asked, self._returned = asked, returned
        self.ask()
        self._link = w.jsdlink((asked, "value"), (returned, "value"))

    @property
    def next(self) -> int:
        """The number of the receipt for what is being sent now."""
        return int(self._asked.value) + 1

    def ask(self) -> None:
        self._asked.value = self.next

    def awaits(self, number: int) -> bool:
        """Never where no browser has answered at all."""
        return bool(0 < self._returned.value < number)
