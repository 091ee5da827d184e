"""A page from Word, LaTeX or a chat, as plain rows of one calculation each."""

import re
import unicodedata

from rcwidgets.core.errors import InputError
from rcwidgets.core.names import GREEK
from rcwidgets.core.number_reading import TYPOGRAPHY

MOST_ROWS = 300
LONGEST_ROW = 1000

_SIGNS = str.maketrans(
    {"≅": "≈", "≃": "≈", "‹": "<", "›": ">", "⩽": "≤", "⩾": "≥", "〖": "(", "〗": ")", "½": "(1/2)", "⅓": "(1/3)"}
    | dict.fromkeys("$&…\ufeff\u200b\u2061", "")
)
_DIGRAPHS = {":=": "=", "<=": "≤", ">=": "≥", "=>": "→", "->": "→", "...": ""}
_COMMANDS = {
    **GREEK,
    **{"cdot": "·", "times": "×", "div": "÷", "approx": "≈", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥"},
    **{"to": "→", "rightarrow": "→", "Rightarrow": "→", "epsilon": "ε", "prime": "'", "quad": "  ", "qquad": "  "},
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
_LIST_MARK = re.compile(r"^(?:[•·▪◦*-]\s+|\(?\w{1,2}\)\s+(?![-+*/·×=≈])|[1-9]\d?\.(?:\d\d?\.?)?\s+(?=[^\W\d]))")
_REFERENCE = re.compile(r"\b(табл\w*|table|clause|eq|equation|пункт\w*|п|формул\w*)\.?\s*\(?\d+(?:\.\d+)*\)?", re.I)
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)")


def plain_rows(text: str) -> list[str]:
    """A calculation that runs on to the next row is joined to it."""
    written = [row for row in text.splitlines() if row.strip()]
    if len(written) > MOST_ROWS or any(len(row) > LONGEST_ROW for row in written):
        raise InputError(f"Your working is too long: give at most {MOST_ROWS} lines of {LONGEST_ROW} characters.")
    rows: list[str] = []
    for row in filter(None, map(_plain, written)):
        goes_on = row.startswith(("=", "≈")) or (rows and rows[-1].endswith(("=", "≈")) and not row[0].isalpha())
        if rows and goes_on and len(rows[-1]) < LONGEST_ROW:
            rows[-1] += f" {row}"
        else:
            rows.append(_REFERENCE.sub(_without_its_number, _LIST_MARK.sub("", row)))
    page = "\n".join(rows)
    # Whoever writes 16.67, and never 16,67, means a thousand by 1,000.
    if re.search(r"\d\.\d", page) and not re.search(r"\d,\d", _GROUPED.sub("", page)):
        return [without_grouping(row) for row in rows]
    return rows


def without_grouping(text: str) -> str:
    """1,350 as 1350."""
    return _GROUPED.sub(lambda number: number[0].replace(",", ""), text)


def _without_its_number(reference: re.Match[str]) -> str:
    """In 'Table 6.8 R_b = 11.5' the number is no factor. A bracket that it closes stays."""
    return f"{reference[1]}." + ")" * (reference[0].count(")") - reference[0].count("("))


def _plain(row: str) -> str:
    # Word's italic letters are characters of their own, beyond the first plane.
    row = "".join(unicodedata.normalize("NFKC", char) if char > "\uffff" or char == "ℎ" else char for char in row)
    row = re.sub(r"\s[–—]\s+(?=[^\W\d]{4})", "; ", row.partition("#")[0])  # a dash before words is no minus
    row = re.sub(r"(?<![\w)])\*\*|\*\*(?![\d(-])", "", row.translate(TYPOGRAPHY).translate(_SIGNS))
    for digraph, sign in _DIGRAPHS.items():
        row = row.replace(digraph, sign)
    row = re.sub(r"\\\\|\\[][()!]", "", row)
    row = re.sub(r"\\[,;: ]|(?<=\d)~(?=\s*[^\s\d])", " ", row).replace("\\%", "%").replace("~", "≈")
    row = re.sub(r"\\(?:var)?([a-zA-Z]+)", lambda command: _COMMANDS.get(command[1], command[0]), row)
    for _ in range(8):  # from the innermost braces outwards
        for pattern, plain in _LATEX:
            row = pattern.sub(plain, row)
    return row.replace("\\", "").replace("{", "(").replace("}", ")").strip()
