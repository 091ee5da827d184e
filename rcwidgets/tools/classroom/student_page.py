"""A student's exercises as one page that needs no Python and no network. It is made from the statements alone."""

import itertools
import json
from collections.abc import Mapping
from functools import cache
from html import escape
from pathlib import Path

from rcwidgets.core import units
from rcwidgets.core.expression import Variable
from rcwidgets.core.language import spoken
from rcwidgets.core.messages import Message, Unit, worded
from rcwidgets.core.numbers import format_number, own_unit
from rcwidgets.display.notation import prose_html, symbol_html
from rcwidgets.tools.classroom.record import Paper
from rcwidgets.tools.classroom.statement import HandedOut, exercise_heading
from rcwidgets.tools.classroom.submissions import answers_bytes

STATIC = Path(__file__).with_name("static")
POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
WORDS = {
    "unreadable": Message("This cannot be read. Type a number such as {example}."),
    "unit": Message("This unit is not known here, or does not fit. Type the number alone."),
    "kept": Message("Answered: {done} of {all}. This browser keeps what you type."),
    "unkept": Message("This browser cannot keep what you type. Press Save my answers before you leave."),
    "saved": Message("Sent to your downloads: {file}. Hand in that file."),
    "changed": Message("You have changed an answer since you saved. Save again, and hand in the new file."),
    "flawed": Message("Answers that cannot be read: {count}. Mend them and save again."),
    "foreign": Message("That file does not hold your answers to these exercises."),
    "loaded": Message("Your answers were loaded."),
    "replaced": Message("The file replaced these answers: {answers}."),
}
_FORCES = ("N", "kN", "MN", "kgf", "tf"), ("Н", "кН", "МН", "кгс", "тс")
_LENGTHS = ("mm", "cm", "m"), ("мм", "см", "м")
_OTHERS = "kg t кг т Pa kPa MPa GPa Па кПа МПа ГПа % ‰ ° deg rad µm мкм s h day days year years"


@cache
def _static(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


@cache
def _spellings() -> dict[str, dict[str, float]]:
    spellings = _OTHERS.split()
    for forces, lengths in zip(_FORCES, _LENGTHS, strict=True):
        powers = [length + power for length in lengths for power in ("", "²", "³", "⁴")]
        spellings += [*forces, *powers, *(length + "⁻¹" for length in lengths)]
        spellings += map("".join, itertools.product(forces, ("·", "/"), [*lengths, *(f"{m}²" for m in lengths)]))
        spellings += map("".join, itertools.product(forces, lengths))
        spellings += map("/".join, itertools.product(("1", *(f"{m}²" for m in lengths)), lengths))
    return {spelling: units.dimension(spelling) for spelling in spellings}


def usual_units(unit: str) -> list[str]:
    """The usual units that marking converts to this one."""
    return [spelling for spelling, dimension in _spellings().items() if dimension == units.dimension(unit)]


def student_page(title: str, workbook: str, paper: Paper, exercises: Mapping[str, HandedOut]) -> bytes:
    asked_in = {variable.unit for exercise in exercises.values() for variable in exercise.asked}
    example = {"example": format_number(12.5)}
    data = {
        "file": f"{paper.stem}.json",
        "empty": json.loads(answers_bytes(workbook, paper.name, paper.code, {name: {} for name in exercises})),
        "units": {unit: [unit, own_unit(unit), *usual_units(unit)] for unit in sorted(asked_in)},
        "words": {key: str(message.filled(example)) for key, message in WORDS.items()},
    }
    plain_title = escape(worded(title))
    how = Message(
        "Work on paper, and type each answer in the unit beside its box. Then press Save my answers, and hand in "
        "the file that you get."
    )
    no_script = Message("This viewer cannot keep or save your answers. Open the file in a web browser.")
    sections = "".join(_section(n, name, exercise) for n, (name, exercise) in enumerate(exercises.items(), 1))
    # No '<' is left in the data, so no name can end its script.
    as_text = json.dumps(data, ensure_ascii=False).replace("<", "\\u003c")
    return f"""<!DOCTYPE html>
<html lang="{spoken().code}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{plain_title} · {escape(paper.called)}</title><style>{_static("page.css")}</style></head>
<body><main><h1>{plain_title}</h1><p><b>{escape(paper.heading)}</b></p><p>{prose_html(how)}</p>
<p id="no-script" class="bad">{prose_html(no_script)}</p>
{sections}</main>
<footer><p id="status" role="status"></p>
<button type="button" id="save">{prose_html(Message("Save my answers"))}</button>
<button type="button" id="load">{prose_html(Message("Load my answers"))}</button>
<input type="file" id="file" hidden></footer>
<script type="application/json" id="data">{as_text}</script>
<script type="module">{_static("page.js")}</script></body></html>
""".encode()


def _section(number: int, name: str, exercise: HandedOut) -> str:
    places = itertools.count(1)
    boxes = "".join(
        (f"<h3>{prose_html(stage)}</h3>" if stage else "")
        + "".join(_box(f"{number}-{next(places)}", name, variable) for variable in asked)
        for stage, asked in exercise.groups
    )
    return (
        f"<section><h2>{prose_html(exercise_heading(number, exercise))}</h2><p>{prose_html(exercise.story)}</p>"
        f"{exercise.given_html()}<p><b>{prose_html(exercise.task)}</b></p>{boxes}</section>\n"
    )


def _box(place: str, exercise: str, variable: Variable) -> str:
    about = {"exercise": exercise, "step": variable.name, "symbol": variable.written, "unit": variable.unit}
    if units.dimension(variable.unit) == units.dimension("mm²"):
        about["bars"] = "yes"
    attributes = " ".join(f'data-{key}="{escape(value)}"' for key, value in about.items())
    return (
        f'<div class="answer"><label for="box-{place}">{prose_html(variable.meaning)}</label>'
        f'<span class="symbol">{symbol_html(variable.symbol)} =</span><input type="text" id="box-{place}" {attributes} '
        f'aria-describedby="note-{place}" maxlength="80" autocomplete="off" autocapitalize="off" spellcheck="false">'
        f'<span>{escape(Unit(variable.unit))}</span><p id="note-{place}" class="bad" aria-live="polite"></p></div>'
    )
