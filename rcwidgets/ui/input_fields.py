"""A case's inputs as sliders, boxes and lists, in groups, with presets, the unit switch and Reset."""

import math
from collections.abc import Mapping
from functools import partial

from rcwidgets.core import units
from rcwidgets.core.declared import Preset
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Amount, Listed, Message, Unit, as_message, worded
from rcwidgets.core.numbers import format_number, marked, own_unit, rounded, with_unit
from rcwidgets.core.variables import NO_CLASS, Choice, ClassChoice, Input
from rcwidgets.display.notation import prose_html, symbol_html, symbol_runs
from rcwidgets.display.report import datum_html, notice_html
from rcwidgets.display.unit_systems import UNIT_SYSTEMS, shown_unit
from rcwidgets.parts.roles import GROUPS, group_of
from rcwidgets.ui.outcome import notice_of
from rcwidgets.ui.part_folds import part_of
from rcwidgets.ui.shared_case import SharedCase
from rcwidgets.ui.view import Handler, View, fold, plain_html, tag

GROUP_TITLES = {
    "loads": Message("Loads"),
    "sizes": Message("Sizes"),
    "materials": Message("Materials"),
    "reinforcement": Message("Reinforcement"),
    "factors": Message("Factors"),
    "other": Message("Other"),
}
FEWEST_TO_GROUP = 5
LOG_STEP = 0.02
FOLLOWS = Message("Follows the class or the other inputs until you change it. Empty the box to let it follow again.")


def spoken_name(variable: Variable) -> str:
    """A control's accessible name: its label as plain text."""
    symbol = "" if variable.is_word else "".join(text for text, _ in symbol_runs(variable.symbol))
    return f"{symbol} {variable.label}".strip()


def label_html(variable: Variable) -> str:
    return ("" if variable.is_word else f"<b>{symbol_html(variable.symbol)}</b> ") + prose_html(variable.label)


def field(view: View, name: str, label: str, controls: str, message: str = "") -> str:
    """A label over its controls, and a message under them. All three are HTML."""
    content = f'<div class="rc-name">{label}</div><div class="rc-controls">{controls}</div>{message}'
    return view.part(f"field {name}", content, class_=f"rc-field rc-field-{name}")


def unit_html(unit: str) -> str:
    return f'<span class="rc-unit">{plain_html(Unit(unit))}</span>'


def grid(fields: list[str]) -> str:
    return f'<div class="rc-grid">{"".join(fields)}</div>'


class InputFields:
    """The sliders of a `slow` calculator act when they are released, but for those that only replay a solution."""

    def __init__(self, case: SharedCase, slow: bool = False) -> None:
        self.case, self._slow = case, slow
        model = case.model
        # An input that was copied from a part stands under that part's title.
        self._groups: dict[str, str] = {
            name: part.title if (part := part_of(declared)) else GROUP_TITLES[group_of(declared)]
            for name, declared in model.inputs.items()
        }
        self._presets = [(p, p.values if p.group else case.whole(p.values)) for p in model.presets]
        self._drawn: dict[str, object] = {}
        self._last_preset: dict[str, Preset] = {}

    def blames(self, error: BaseException | None) -> bool:
        """Whether this error is shown beside one of the fields."""
        return getattr(error, "name", None) in self.case.model.inputs

    def render(self, view: View, error: BaseException | None = None, buttons: str = "") -> str:
        """`buttons` join those over the fields."""
        case = self.case
        hidden = case.absent - {*case.unreadable, getattr(error, "name", None)}
        present = {name: declared for name, declared in case.model.inputs.items() if name not in hidden}
        usual, rare = ([name for name in present if present[name].rare == wanted] for wanted in (False, True))
        systems = {key: own_unit(units) for key, units in UNIT_SYSTEMS.items()}
        tools = view.bar(
            *(self._preset_list(view, group) for group in dict.fromkeys(p.group for p, _ in self._presets)),
            view.select("units", Message("Units"), systems, case.system, case.switch_units),
            view.button("reset", Message("Reset"), case.reset),
            buttons,
        )
        more = ""
        if rare:
            title = Message("More inputs ({count})", count=len(rare))
            if own := [case.model.inputs[name].written for name in rare if case.overrides(name)]:
                title = Message("More inputs ({count}); set by you: {names}", count=len(rare), names=Listed(own))
            at_fault = [name for name in rare if name in case.unreadable or name == getattr(error, "name", None)]
            more = fold(title, self._grouped(view, rare, error), " ".join(at_fault))
        return view.part("tools", tools) + view.part("inputs", self._grouped(view, usual, error) + more)

    def in_a_sentence(self) -> str:
        """The usual inputs, and any other that was changed. It solves nothing."""
        case, data = self.case, []
        for name, declared in case.model.inputs.items():
            value = case.given.get(name)
            if name in case.absent or declared.rare and value == case.initial.get(name) and not case.overrides(name):
                continue
            if isinstance(declared, Choice):
                value = declared.labels[str(value)]
            elif not isinstance(value, str):
                unit = shown_unit(declared, case.system)
                value = Amount(case.number(name) * units.conversion(declared.unit, unit), unit)
            data.append(datum_html(declared, value))
        return f"<p>{plain_html(Message('Given:'))} {'; '.join(data)}.</p>"

    def _grouped(self, view: View, names: list[str], error: BaseException | None) -> str:
        fields = {name: self.field(view, name, error) for name in names}
        if len(names) < FEWEST_TO_GROUP or len({self._groups[name] for name in names}) == 1:
            return grid(list(fields.values()))
        groups: dict[str, list[str]] = {title: [] for title in map(GROUP_TITLES.__getitem__, GROUPS)}
        for name, drawn in fields.items():
            groups.setdefault(self._groups[name], []).append(drawn)
        return "".join(
            tag(
                "div",
                f'<div class="rc-group-title">{prose_html(title)}</div>{grid(members)}',
                class_="rc-group",
                role="group",
                aria_label=title,
            )
            for title, members in groups.items()
            if members
        )

    def field(self, view: View, name: str, error: BaseException | None = None, mark: str = "") -> str:
        case, declared = self.case, self.case.model.inputs[name]
        text, fault = case.unreadable.get(name, (None, error if getattr(error, "name", None) == name else None))
        notice = notice_of(fault) if fault else ("warning", case.doubts.get(name, ""))
        message = notice_html(*notice) if notice[1] else ""
        if mark:
            message += f'<div class="rc-mark">{prose_html(mark)}</div>'
        value = case.given[name] if name in case.given else ("follows", case.number(name))
        state = value, case.overrides(name), case.system, text, message, worded(declared.label)
        return view.remembered(
            self._drawn, name, state, lambda alone: self._field(alone, name, text, message, bool(fault))
        )

    def _field(self, view: View, name: str, typed: str | None, message: str, faulty: bool) -> str:
        case, declared = self.case, self.case.model.inputs[name]
        if isinstance(declared, Choice):
            options: dict[str, str] = dict(declared.labels)
            if isinstance(declared, ClassChoice) and NO_CLASS in options:
                options[NO_CLASS] = Message("none: use the numbers given")
            chosen = str(case.given[name])
            if options.keys() == {"on", "off"}:
                listed = view.tick(f"input {name}", declared.label, chosen, partial(case.choose, name))
            else:
                listed = view.select(f"input {name}", declared.label, options, chosen, partial(case.choose, name))
            return field(view, name, label_html(declared), listed, message)
        return self._number_field(view, declared, typed, message, faulty)

    def _number_field(self, view: View, declared: Input, typed: str | None, message: str, faulty: bool) -> str:
        case, name = self.case, declared.name
        unit, value, given = shown_unit(declared, case.system), case.number(name), case.given.get(name)
        factor = units.conversion(declared.unit, unit)
        bars = given if isinstance(given, str) else ""
        shown = format_number(value * factor, 4 if given is None else 6) if math.isfinite(value) else ""
        remark: str = Message("automatic") if given is None else ""
        if bars:
            remark = Amount(value * factor, unit)
        elif case.overrides(name):
            remark = Message("your value; empty the box to undo")
        spoken = spoken_name(declared)
        position = min(max(value, declared.low), declared.high) if math.isfinite(value) else declared.low
        ends = [declared.low, declared.high, position]
        low, high, position = map(math.log10, ends) if declared.log else ends
        slider = tag(
            "input",
            None,
            type="range",
            data_control=view.control(f"slider {name}", self._slid(declared)),
            aria_label=spoken,
            aria_valuetext=with_unit(value * factor, unit) if shown else None,
            min=low,
            max=high,
            step=LOG_STEP if declared.log else declared.increment,
            value=position,
            data_at_end=self._slow and not declared.live,
            data_shown_factor=None if declared.log else factor,
            data_mark=marked(".").strip(".") or None,
        )
        box = view.box(
            f"input {name}",
            spoken,
            (bars or shown) if typed is None else typed,
            partial(case.type, name),
            data_at_end=True,
            aria_invalid="true" if faulty else None,
            title=None if declared.follows is None else FOLLOWS,
        )
        label = label_html(declared) + (f" <i>({prose_html(remark)})</i>" if remark else "")
        return field(view, name, label, slider + box + unit_html("" if bars else unit), message)

    def _slid(self, declared: Input) -> Handler:
        def slid(position: str) -> None:
            value = rounded(10 ** float(position), 3) if declared.log else rounded(float(position), 10)
            self.case.set(declared.name, float(round(value) if declared.integer else value))

        return slid

    def _preset_list(self, view: View, group: str) -> str:
        """It names the preset that was picked, for as long as the case agrees with it."""
        presets = {str(place): each for place, each in enumerate(self._presets) if each[0].group == group}
        title = as_message(group) if group else Message("Preset")
        options = {"": Message("{list}…", list=title)} | {key: worded(p.label) for key, (p, _) in presets.items()}
        picked = self._last_preset.get(group)
        chosen = next((key for key, (p, values) in presets.items() if p is picked and self._holds(values)), "")

        def pick(key: str) -> None:
            if key:
                self._last_preset[group] = presets[key][0]
                self.case.apply(presets[key][0])

        return view.select(f"preset {group}".strip(), title, options, chosen, pick)

    def _holds(self, values: Mapping[str, object]) -> bool:
        return all(self.case.given.get(name) == value for name, value in values.items())
