"""One way to write a symbol, 'sigma_s' or 'w_k_ec2', and how it looks in LaTeX, HTML and plain words."""

import html
import re

from rcwidgets.core.language import own_function, own_symbol
from rcwidgets.core.messages import Heading, Unit, as_message, worded
from rcwidgets.core.names import GREEK
from rcwidgets.core.numbers import own_unit

_COMMANDS = {letter: rf"\{name}" for name, letter in GREEK.items()}
_COMMANDS |= {"ε": r"\varepsilon", "λ": r"\lambda", "φ": r"\varphi", "Ø": r"\varnothing", "µ": r"\mu"}
_LOWERED = str.maketrans("⁻¹²³⁴", "-1234")
_PART = r"[A-Za-z0-9α-ωа-яё]+"
_NAMES = "|".join(GREEK)
# A symbol with a subscript; or a Greek name that can only be a symbol, because it stands alone or takes a value.
_IN_PROSE = re.compile(
    rf"(?<![\w.])(?:Δ?[A-Za-zΑ-ωØ]|{_NAMES})['′]?_{_PART}(?:[_,]{_PART})*|\b(?:{_NAMES})(?= [=(\[<>≤≥])|^(?:{_NAMES})$"
)

Run = tuple[str, bool]  # a stretch of text, and whether it is a subscript


def _subscript(text: str) -> str:
    return ",".join(GREEK.get(part, part) for part in re.split("[_,]", text))


def symbol_runs(symbol: str) -> list[Run]:
    head, _, tail = own_symbol(symbol).partition("_")
    letters = head.rstrip("'′")
    runs = [(GREEK.get(letters, letters) + "′" * (len(head) - len(letters)), False)]
    return [*runs, (_subscript(tail), True)] if tail else runs


def prose_runs(text: str) -> list[Run]:
    """Split a sentence so that symbols such as f_ctm get their subscripts."""
    runs: list[Run] = []
    position = 0
    for match in _IN_PROSE.finditer(text):
        runs += [(text[position : match.start()], False), *symbol_runs(match.group())]
        position = match.end()
    return [run for run in (*runs, (text[position:], False)) if run[0]]


def _html(runs: list[Run]) -> str:
    # Notebooks typeset whatever stands between two dollar signs of one text node.
    escaped = [(html.escape(text).replace("$", "<span>$</span>"), low) for text, low in runs]
    return "".join(f"<sub>{text}</sub>" if low else text for text, low in escaped)


def prose_html(text: str) -> str:
    """Any text, a user's too, made safe for HTML."""
    return _html(prose_runs(worded(text)))


def prose_markdown(text: str) -> str:
    return re.sub(r"([*_\[\]`\\])", r"\\\1", prose_html(text))


def symbol_html(symbol: str) -> str:
    return f"<i>{_html(symbol_runs(symbol))}</i>"


def _letters(text: str) -> str:
    return "".join(f"{_COMMANDS[c]} " if c in _COMMANDS else c for c in text).strip()


def function_latex(name: str) -> str:
    return rf"\{name}" if own_function(name) == name else rf"\operatorname{{{own_function(name)}}}"


def symbol_latex(symbol: str) -> str:
    if function := re.match(r"(sin|cos|tan|cot) (.+)", symbol):
        return f"{function_latex(function[1])} {symbol_latex(function[2])}"
    (head, _), *tail = symbol_runs(symbol)
    letters = head.rstrip("′")
    written = rf"\mathrm{{{letters}}}" if len(letters) > 1 and letters.isascii() else _letters(letters)
    written += "'" * (len(head) - len(letters))
    if not tail:
        return written
    low = tail[0][0]
    if re.search("[а-яё]", low):
        return rf"{written}_{{\text{{{low}}}}}"
    return rf"{written}_{{\mathrm{{{low}}}}}" if len(low) > 1 and low.isascii() else f"{written}_{{{_letters(low)}}}"


def unit_latex(unit: str) -> str:
    special = {"%": r"\%", "‰": r"\text{‰}", "°C": r"{}^{\circ}\mathrm{C}", "°": r"{}^{\circ}"}
    if unit in special:
        return special[unit]
    # After a number, '16 1/m' would read as a mixed fraction.
    written = re.sub(r"^1/([^\W\d¹²³⁴]+)$", r"\1⁻¹", own_unit(unit))
    written = re.sub(r"^1/([^\W\d¹²³⁴]+)([²³⁴])$", r"\1⁻\2", written)
    written = re.sub("[⁻¹²³⁴]+", lambda raised: f"^{{{raised.group().translate(_LOWERED)}}}", written)
    written = re.sub("[а-яёА-ЯЁ.]+", lambda word: rf"\text{{{word[0]}}}", written)
    return r"\mathrm{" + _letters(written).replace("·", r"{\cdot}").replace("%", r"\%") + "}"


def labelled(name: str, unit: str) -> str:
    """A column heading or an axis label: 'N [kN]'."""
    return Heading("{name} [{unit}]", name=as_message(name), unit=Unit(unit)) if unit else name
