"""A page from Word, LaTeX or a chat, as plain rows of one calculation each."""

import re
import unicodedata
from dataclasses import dataclass

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.core.names import GREEK
from rcwidgets.core.number_reading import TYPOGRAPHY
from rcwidgets.tools.handcheck.answers import GROUPED, without_grouping
from rcwidgets.tools.handcheck.pasted.vocabulary import REFERENCE, REWRITES

MOST_ROWS = 300
LONGEST_ROW = 1000

_SIGNS = str.maketrans(
    {"≅": "≈", "≃": "≈", "‹": "<", "›": ">", "⩽": "≤", "⩾": "≥", "〖": "(", "〗": ")", "½": "(1/2)", "⅓": "(1/3)"}
    | {
        "¼": "(1/4)",
        "⅔": "(2/3)",
        "ᐟ": "/",
        "⁄": "/",
        "∕": "/",
        "•": "·",
        "⋅": "·",
        "∙": "·",
        "∗": "*",
        "|": " ",
        "ё": "е",
    }
    | dict.fromkeys("øØ⌀∅", "Ø")
    | dict.fromkeys("⇒⟹⟶∴", "→")
    | dict.fromkeys("$&…\ufeff\u200b\u2061", "")
)
_DIGRAPHS = {":=": "=", "<=": "≤", ">=": "≥", "=>": "→", "->": "→", "...": "", "³√": "∛"}
_COMMANDS = {
    **GREEK,
    **{"cdot": "·", "times": "×", "div": "÷", "approx": "≈", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥"},
    **{
        "to": "→",
        "rightarrow": "→",
        "Rightarrow": "→",
        "epsilon": "ε",
        "prime": "'",
        "varnothing": "Ø",
        "nothing": "Ø",
        "emptyset": "Ø",
        "circ": "°",
        "checkmark": "✓",
        "therefore": "→",
        "implies": "→",
        "lt": "<",
        "gt": ">",
        "quad": "  ",
        "qquad": "  ",
    },
    **dict.fromkeys(("left", "right", "displaystyle"), ""),
    **{"milli": "m", "centi": "c", "kilo": "k", "mega": "M", "metre": "m", "meter": "m", "newton": "N"},
    **{"pascal": "Pa", "squared": "²", "cubed": "³", "per": "/", "percent": "%"},
}
_GROUP = r"\{([^{}]*)\}"
_LATEX = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (rf"\\(?:begin|end|label|tag){_GROUP}", ""),
        (rf"\\(?:text|mathrm|mathit|mathbf|operatorname|si|num|boxed){_GROUP}", r"\1"),
        (rf"\\(?:SI|qty){_GROUP}{_GROUP}", r"\1 \2"),
        (rf"\\[dt]?frac{_GROUP}\s*{_GROUP}", r"((\1)/(\2))"),
        (rf"\\sqrt\[3\]{_GROUP}", r"∛(\1)"),
        (rf"\\sqrt{_GROUP}", r"√(\1)"),
        (r"\^\{(-?\d+)\}", r"^\1"),
        (rf"\^{_GROUP}", r"^(\1)"),
        (rf"_{_GROUP}", r"_\1"),
        (r"(?<=\d)\{,\}", ","),
    )
]
_LIST_MARK = re.compile(
    r"^(?:#+\s+|[·▪◦*-]\s+(?=[^\W\d])|\(?\w{1,2}\)\s+(?![-+*/·×=≈])|[1-9]\d?\.(?:\d\d?\.?)?\s+(?=[^\W\d]|\()|\d\d?[.)](?=[^\W\d]))"
)


@dataclass
class Row:
    """`text` has a line break wherever it runs on to the next of its `lines`, which count from 1."""

    text: str
    lines: list[int]


def plain_rows(text: str) -> list[Row]:
    written = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    _refuse_too_much(written)
    rows: list[Row] = []
    for number, line in written:
        if not (plain := _plain(line)):
            continue
        if rows and _goes_on(rows[-1].text, plain):
            rows[-1].text += "\n" + (plain[1:] if plain[0] == rows[-1].text[-1] else plain)
            rows[-1].lines.append(number)
        else:
            rows.append(Row(_LIST_MARK.sub("", plain), [number]))
    for row in rows:
        row.text = REFERENCE.sub(_without_its_number, row.text)
    commas = has_decimal_commas(rows)
    for row in rows:
        row.text = row.text if commas else without_grouping(row.text)
        for pattern, plainly in REWRITES:
            row.text = pattern.sub(plainly, row.text)  # type: ignore[call-overload]
    return rows


def has_decimal_commas(rows: list[Row]) -> bool:
    """Whoever writes 16.67, and never 16,67, means a thousand by 1,000."""
    page = "\n".join(row.text for row in rows)
    commas, points = (len(re.findall(rf"\d[{mark}]\d", GROUPED.sub("", page))) for mark in ",.")
    return 3 * commas > points or (not points and bool(re.search("[а-я]", page)))


def _refuse_too_much(written: list[tuple[int, str]]) -> None:
    if len(written) > MOST_ROWS:
        said = Message("Your working has {count} lines, and the limit is {most}. Check it in parts.")
        raise InputError(said.filled({"count": len(written), "most": MOST_ROWS}))
    for number, line in written:
        if len(line) > LONGEST_ROW:
            said = Message("Line {line} has {count} characters, and the limit is {most}. Break it into shorter lines.")
            raise InputError(said.filled({"line": number, "count": len(line), "most": LONGEST_ROW}))


def _goes_on(before: str, line: str) -> bool:
    left_open = before.endswith(tuple("=≈+·×/(")) and not re.match(r"[^\W\d]\S*\s*=", line)
    return len(before) < LONGEST_ROW and (line.startswith(("=", "≈")) or left_open)


def _without_its_number(reference: re.Match[str]) -> str:
    """In 'Table 6.8 R_b = 11.5' the number is no factor. A bracket that it closes stays."""
    return f"{reference[1] or ''}:" + ")" * (reference[0].count(")") - reference[0].count("("))


def _plain(row: str) -> str:
    # Word's italic letters are characters of their own, beyond the first plane.
    row = "".join(unicodedata.normalize("NFKC", char) if char > "\uffff" or char == "ℎ" else char for char in row)
    row = re.sub(r"\s[–—]\s+(?=[а-яА-Я]{3}|OK)|\s—\s+(?=[^\W\d]{2})", "; ", row)  # a dash before words is no minus
    row = re.sub(r"(?<=\S)\s*#", "; ", re.sub(r"</?su[bp]>", lambda tag: "^" * (tag[0] == "<sup>"), row))
    row = re.sub(r"(?<![\w)])\*\*|\*\*(?![\d(-])", "", row.translate(TYPOGRAPHY).translate(_SIGNS))
    for digraph, sign in _DIGRAPHS.items():
        row = row.replace(digraph, sign)
    row = re.sub(r"\\\\|\\[][()!]", "", row)
    row = (
        re.sub(r"\\[,;: ]|(?<=\d)~(?=\s*[^\s\d])", " ", row)
        .replace("\\%", "%")
        .replace("~", "≈")
        .replace("^\\circ", "°")
    )
    row = re.sub(r"\\(?:var)?([a-zA-Z]+)", lambda command: _COMMANDS.get(command[1], command[0]), row)
    for _ in range(8):  # from the innermost braces outwards
        for pattern, plain in _LATEX:
            row = pattern.sub(plain, row)
    return row.replace("\\", "").replace("{", "(").replace("}", ")").strip()
