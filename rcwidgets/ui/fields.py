"""One input as a row of widgets."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import ipywidgets as w

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.numbers import format_number, rounded, with_unit
from rcwidgets.core.typed import read_in
from rcwidgets.core.variables import NO_CLASS, Choice, ClassChoice, Input
from rcwidgets.display.notation import prose_html, symbol_html
from rcwidgets.display.report import notice_html
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.ui.parts import classed
from rcwidgets.ui.receipts import Receipts

Changed = Callable[[], None]
RECENT_VALUES = 30
FOLLOWS = "Follows the class or the other inputs until you change it. Empty the box to let it follow again."


@cache
def _shared(part: type) -> w.Widget:
    return part()


def lean(kind: type[w.Widget], *args: object, **options: object) -> w.Widget:
    """A widget that shares its layout and style, which CSS sets anyway. Each is a model that the browser must load."""
    parts = {name: _shared(trait.klass) for name, trait in kind.class_traits().items() if name in ("layout", "style")}
    return kind(*args, **parts, **options)


class Field(w.HBox):
    """One row: symbol and meaning, the widgets, and a message under them."""

    def __init__(self, variable: Variable, *widgets: w.Widget) -> None:
        symbol = "" if variable.is_word else f"<b>{symbol_html(variable.symbol)}</b>&ensp;"
        self.words = symbol + prose_html(variable.meaning)
        self.label = classed(lean(w.HTML, self.words), "rc-name")
        self.message = classed(lean(w.HTML), "rc-message")
        super().__init__([self.label, *widgets, self.message])
        classed(self, "rc-field", f"rc-field-{variable.name}")

    def say(self, text: str, tone: str = "bad") -> None:
        self.message.value = notice_html(tone, text) if text else ""


class ChoiceField(Field):
    unreadable = None
    following = False
    doubt = ""

    def __init__(self, declared: Choice, value: str, changed: Changed) -> None:
        unnamed = "none: use the numbers given" if isinstance(declared, ClassChoice) else NO_CLASS
        options = [(unnamed if option == NO_CLASS else option, option) for option in declared.options]
        self.list = lean(w.Dropdown, options=options, value=value, tooltip=declared.meaning)
        self.list.observe(lambda _: changed(), "value")
        super().__init__(declared, self.list)

    @property
    def value(self) -> str:
        return str(self.list.value)

    given = value

    def put(self, value: str, system: str) -> None:
        self.list.value = value


class NumberField(Field):
    """The box takes any value, unit, arithmetic or bars; the slider covers the usual range."""

    def __init__(
        self,
        declared: Input,
        value: float | str,
        changed: Changed,
        instant: bool = True,
        receipts: Receipts | None = None,
    ) -> None:
        self.declared = declared
        self._changed = changed
        self._writing = False
        self._receipts = receipts
        self._last_move = self._overruled = 0  # numbers of receipts
        self._followed: deque[float] = deque(maxlen=RECENT_VALUES)
        look = {"readout": False, "continuous_update": instant, "tooltip": declared.meaning}
        if declared.log:
            ends = {"min": math.log10(declared.low), "max": math.log10(declared.high)}
            self.slider = lean(w.FloatLogSlider, step=0.02, **ends, **look)
        else:
            self.slider = lean(w.FloatSlider, min=declared.low, max=declared.high, step=declared.increment, **look)
        about = declared.meaning if declared.follows is None else FOLLOWS
        self.box = lean(w.Text, continuous_update=False, tooltip=about)
        self.unit = classed(lean(w.HTML), "rc-unit")
        super().__init__(declared, self.slider, self.box, self.unit)
        self.put(value, "si")
        self.slider.observe(self._slid, "value")
        self.box.observe(self._typed, "value")

    @property
    def given(self) -> float | str:
        return self.bars or self.value

    def put(self, value: float | str, system: str, following: bool = False, move_slider: bool = True) -> None:
        """`value` is a number in the declared unit, or bars as text."""
        self.bars = value if isinstance(value, str) else ""
        self.value = float(self.declared.read(value))
        self.system = system
        self.following = following
        self.unreadable: InputError | None = None
        self.doubt = ""
        unit = shown_unit(self.declared, system)
        shown = self.value * units.conversion(self.declared.unit, unit)
        if move_slider:
            self._show_on_slider()
        if following and self.slider.value not in self._followed and not self._on_a_notch():
            self._followed.append(self.slider.value)
        with self._quietly():
            self.box.value = self.bars or format_number(shown, 4 if following else 6)
            self.unit.value = "" if self.bars else unit
        self.mark(f"{self.bars} = {with_unit(shown, unit)}" if self.bars else "automatic" if following else "")

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """What we write into a widget is not the user's edit."""
        self._writing = True
        try:
            yield
        finally:
            self._writing = False

    def _show_on_slider(self) -> None:
        with self._quietly():
            self.slider.value = min(max(self.value, self.declared.low), self.declared.high)

    def overrule(self) -> None:
        """If the slider may have a message on its way, drop those that the browser sends before it sees our next."""
        if self._receipts and self._receipts.awaits(self._last_move):
            self._overruled = self._receipts.next

    def _on_a_notch(self) -> bool:
        notches = (self.slider.value - self.slider.min) / self.slider.step
        return not self.declared.log and abs(notches - round(notches)) < 1e-9

    def mark(self, remark: str) -> None:
        self.label.value = self.words + (f' <i style="opacity:.7">({prose_html(remark)})</i>' if remark else "")

    def _only_snapped(self, change: Any) -> bool:
        """The browser moves a slider that we set to its nearest notch and reports that; a typed 12.5 must stay."""
        # While another slider is dragged, the report on an input that follows it may come several values late.
        ours = [change.old, *(self._followed if self.following else ())]
        new, *earlier = (math.log10(v) if self.declared.log else v for v in (change.new, *ours))
        return any(abs(new - old) <= 0.51 * self.slider.step for old in earlier)

    def _slid(self, change: Any) -> None:
        if not self._writing and self._only_snapped(change):
            return
        if self._receipts:
            self._last_move = self._receipts.next
        if self._writing:
            return
        if self._receipts and self._receipts.awaits(self._overruled):
            self._show_on_slider()
            self._receipts.ask()
        else:
            value = rounded(change.new, 3 if self.declared.log else 10)
            self.put(round(value) if self.declared.integer else value, self.system, move_slider=False)
            self._changed()

    def _typed(self, change: Any) -> None:
        if self._writing:
            return
        unit = shown_unit(self.declared, self.system)
        try:
            if not change.new.strip() and self.declared.follows is not None:
                self.put(self.value, self.system, following=True)
            else:
                reading = read_in(change.new, unit)
                value = reading.value * units.conversion(unit, self.declared.unit)
                self.put(str(reading.bars) if reading.bars else value, self.system)
                self.doubt = reading.doubt
        except InputError as error:
            self.unreadable = InputError(f"{self.declared.name}: {error}", self.declared.name)
        self._changed()
