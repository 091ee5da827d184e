"""The data as a problem states them in words: classes, phrases, and quantities in sentences."""

import re
from collections.abc import Iterator

from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.variables import Choice, ClassChoice
from rcwidgets.tools.handcheck.pasted import vocabulary as words
from rcwidgets.tools.handcheck.pasted.judging import Judge
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, editions_of
from rcwidgets.tools.handcheck.pasted.rows import Row
from rcwidgets.tools.handcheck.pasted.tokens import Token

_OF_LINKS = ("A_sw",)  # a calculator with this input means the links by its steel
_CLAUSE = re.compile(r"[;.,](?!\d)")


def take_classes(judge: Judge, rows: list[tuple[Row, list[Token]]]) -> dict[int, list[tuple[Choice, Stated]]]:
    """The first class of each material, wherever it stands. Gives the later ones by row, for a second trial."""
    later: dict[int, list[tuple[Choice, Stated]]] = {}
    model = judge.known.model
    for choice in (each for each in model.inputs.values() if isinstance(each, ClassChoice)):
        named = list(_named(choice, rows))
        of_links = any(name in model.inputs for name in _OF_LINKS)
        wanted = "links" if of_links else "main"
        is_steel = any(key.startswith(("R_s", "f_y")) for key in next(iter(choice.classes.values())))
        if is_steel:
            named = (
                [item for item in named if item[1] == wanted]
                or [item for item in named if not item[1]]
                or named[: len({item[2] for item in named}) == 1 and "f_yk" in model.inputs]
            )
            if len({item[2] for item in named}) > 1 and not named[0][1] and named[0][0] == named[1][0]:
                named = [(min if of_links else max)(named, key=lambda item: item[2])]
        if not named:
            _take_strength(judge, choice, rows)
        for place, (row, _, option, token) in enumerate(named):
            editions = editions_of(choice, option)
            stated = Stated(option, token.line, others=editions, is_datum=True)
            if not place:
                judge.take(choice, stated)
            elif option != named[place - 1][2] and _chooses_anew(words.lowered(rows[row][0].text)):
                later.setdefault(row, []).append((choice, stated))
    return later


def _chooses_anew(text: str) -> bool:
    others = (words.NOMINAL, words.OTHER_BARS, words.COMPRESSED_BARS, words.ELSEWHERE)
    return bool(words.ADOPTS.search(text)) and not any(cue.search(text) for cue in others)


def _take_strength(judge: Judge, choice: ClassChoice, rows: list[tuple[Row, list[Token]]]) -> None:
    """A class that our table lacks may tell its strength by its name, as C28/35 does."""
    known = judge.known
    for token in (token for _, tokens in rows for token in tokens if token.kind == "class"):
        for pattern, name in words.STRENGTH_IN_A_NAME:
            found = pattern.match(token.text)
            if found and getattr(known.variables.get(name), "set_by", None) is choice and name not in known.stated:
                judge.take(known.variables[name], Stated(float(found[1]), token.line, unit="MPa", is_datum=True))


def _named(choice: ClassChoice, rows: list[tuple[Row, list[Token]]]) -> Iterator[tuple[int, str, str, Token]]:
    """Each mention of one of its classes: the row, what it is said to be for, the option and the token."""
    for place, (row, tokens) in enumerate(rows):
        for token in tokens:
            option = (
                option_of(choice, token.text) if token.kind in ("class", "word") and token.text[0].isupper() else ""
            )
            is_a_label = words.SECTION.search(words.lowered(row.text[: token.start])) and len(token.text) < 4
            if option and not (is_a_label and _has_another(choice, rows, token)):
                before = words.lowered(row.text[: token.start].rpartition(";")[2])
                after = words.lowered(_CLAUSE.split(row.text[token.end :])[0])
                cues = (("links", words.LINKS), ("main", words.MAIN_BARS))
                found = [(len(before) - m.end(), use) for use, cue in cues for m in cue.finditer(_own_part(before))]
                found = found or [(m.start(), use) for use, cue in cues if (m := cue.search(after))]
                yield place, min(found)[1] if found else "", option, token


def _has_another(choice: ClassChoice, rows: list[tuple[Row, list[Token]]], label: Token) -> bool:
    """The C12 of 'column C12' is the column's mark, if the page names a class elsewhere."""
    return any(t.kind == "class" and t is not label and option_of(choice, t.text) for _, tokens in rows for t in tokens)


def _own_part(before: str) -> str:
    """What follows the class before this one."""
    return re.split(r"[abав]\d{3}", before)[-1]


def option_of(choice: Choice, text: str) -> str:
    try:
        return str(choice.read(text.replace("АIII", "A-III").replace("AIII", "A-III")))
    except InputError:
        return ""


def take_phrases(judge: Judge, rows: list[Row]) -> None:
    """Such as 'simply supported' or 'poor bond', in the rows that state the problem."""
    known = judge.known
    for pattern, values in words.PHRASES:
        row = next((row for row in rows if pattern.search(words.lowered(row.text))), None)
        for name, value in values.items() if row else ():
            variable = known.variables.get(name)
            if variable is not None and name not in known.stated and value in getattr(variable, "options", [value]):
                judge.take(variable, Stated(value, row.lines[0], "", variable.unit, variable.factor, is_datum=True))  # type: ignore[union-attr]


def nouns_around(known: Known, before: str, after: str) -> list[Variable]:
    """What a quantity may be, by the words beside it. The nearest word comes first."""
    before = words.lowered(re.split(r"[;]|\.\s+(?=[A-ZА-Я])", before)[-1])
    after = words.lowered(after).lstrip(" -")
    closing = words.NOUNS_AFTER.match(after)
    found = []
    for rank, (pattern, names) in enumerate(words.NOUNS):
        if closing and (match := pattern.search(after[: closing.end() + 6])) and match.start() < closing.end():
            found.append((-1, rank, names))
        for match in pattern.finditer(before):
            # Words are counted, so that 'effective depth' and 'depth' are equally near.
            distance = len(re.sub(r"^\w*", "", before[match.end() :]).split())
            found.append((distance + 4 * bool(words.WEAK_NOUNS.match(match[0])), rank, names))
    names = [name for *_, some in sorted(found) for name in some if name in known.variables and known.is_datum(name)]
    return [known.variables[name] for name in dict.fromkeys(names)]
