"""The chapters of a calculator that is built from parts and does not give its own."""

from rcwidgets.core.composing import Part
from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, as_message
from rcwidgets.core.variables import Check
from rcwidgets.display.chapters import Alike, Chapter, Data, Drawn, Steps
from rcwidgets.display.result import Result

MOST_COLUMNS = 5


def chapters_of_parts(result: Result, picture: Drawn) -> list[Chapter]:
    """A chapter for each calculator that is used under a title. None, if there is no such part."""
    uses: dict[Declared, list[Part]] = {}
    for part in result.model.parts.values():
        if part.title and any(not result.skipped(variable.name) for variable in part.variables):
            uses.setdefault(part.source, []).append(part)
    if not uses:
        return []
    members = [_member(result, source, parts) for source, parts in uses.items()]
    own = [step.name for step in (*result.model.key_steps, *result.model.checks) if not step.within]
    return [
        Chapter(Message("Inputs"), Data(result), picture),
        *members,
        Chapter(Message("Results"), Steps(result, own)),
    ]


def _member(result: Result, source: Declared, parts: list[Part]) -> Chapter:
    if len(parts) == 1:
        return Chapter(parts[0].title, *_drawing(result, parts[0]), Steps(result, parts[0]))
    columns = [step.name for step in source.key_steps if not isinstance(step, Check)][:MOST_COLUMNS]
    places: dict[str, Part] = {part.title: part for part in parts}
    if len(places) < len(parts):
        places = {Message("{title} ({tag})", title=part.title, tag=part.tag): part for part in parts}
    title = as_message(source.title)
    drawings = {place: drawn[0] for place, part in places.items() if (drawn := _drawing(result, part))}
    return Chapter(title, Alike(result, title, places, " ".join(columns), drawings))


def _drawing(result: Result, part: Part) -> list[Drawn]:
    """The part's own picture, where its inputs alone give the same case again."""
    draw = getattr(part.source, "draw", None)
    if draw is None or not part.bound.isdisjoint(part.source.steps):
        return []
    seen = result.of_part(part)
    given = {name: seen.bars(name) or value for name, value in seen.given.items() if value == value}
    try:
        return [draw(Result.of(part.source, given))]  # type: ignore[arg-type]
    except InputError:  # a quiet part may be used beyond its own limits
        return []
