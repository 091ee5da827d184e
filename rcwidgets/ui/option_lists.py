"""An analysis's text options as lists of what its table holds: the elements, their sections, and the load cases."""

from collections.abc import Callable, Mapping
from functools import partial

from rcwidgets.core.messages import Message, verbatim, worded
from rcwidgets.display.notation import prose_html
from rcwidgets.tools.analysis import Offer, OneOf, Sorting
from rcwidgets.ui.input_fields import field, grid
from rcwidgets.ui.view import View

CHOOSE = {"": Message("choose…")}
Changed = Callable[[str, str], None]  # takes an option's name and its text, as a user would write it in Python


def option_lists(view: View, offers: Mapping[str, Offer], meanings: Mapping[str, str], changed: Changed) -> str:
    singles, tables = [], []
    for name, offer in offers.items():
        if isinstance(offer, OneOf):
            options = {**CHOOSE, **{text: text for text in offer.options}}
            listed = view.select(name, meanings[name], options, offer.chosen, partial(changed, name))
            singles.append(field(view, name, prose_html(meanings[name]), listed))
        else:
            tables.append(_sorting(view, offer, partial(changed, name)))
    return grid(singles) + "".join(tables)


def _sorting(view: View, offer: Sorting, changed: Callable[[str], None]) -> str:
    def edit(place: int, part: str, text: str) -> None:
        items = list(offer.items)
        items[place] = items[place]._replace(**{part: text.strip()})
        changed(offer.text(items))

    kinds = {**CHOOSE, **{kind: worded(kind) for kind in offer.kinds}}
    rows = ["".join(f"<th>{prose_html(heading)}</th>" for heading in offer.headings)]
    for place, item in enumerate(offer.items):
        kind, group, factor = (f"{item.name}: {worded(heading)}" for heading in offer.headings[1:])
        cells = (
            prose_html(verbatim(item.name)),
            view.select(f"{item.name} kind", kind, kinds, item.kind, partial(edit, place, "kind")),
            view.box(
                f"{item.name} group",
                group,
                item.group,
                partial(edit, place, "group"),
                data_at_end=True,
                placeholder=Message("none"),
            ),
            view.box(
                f"{item.name} factor", factor, item.factor, partial(edit, place, "factor"), data_at_end=True, size=6
            ),
        )
        rows.append("".join(f"<td>{cell}</td>" for cell in cells))
    return (
        f'<div class="rc-scroll"><table class="rc-sorting">{"".join(f"<tr>{row}</tr>" for row in rows)}</table></div>'
    )
