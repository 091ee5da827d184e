"""LaTeX as MathML, which a browser sets by itself."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

# Anything else, such as the address of a link, is dropped: a formula may come from a user.
_ATTRIBUTES = {
    *("accent", "columnalign", "depth", "displaystyle", "fence", "form", "height", "linethickness", "lspace"),
    *("mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "scriptlevel", "stretchy", "width"),
}
_FUNCTIONS = re.compile(r"(?:arc|a)?(?:sin|cos|tan|cot)h?|exp|ln|log|lg")
_IN_A_ROW = ("mrow", "mstyle", "mtd", "msqrt")
# Not after a power, a subscript or a command, which would take only the first digit.
_NUMBER = re.compile(r"(?<![\w^.])(?<![\^_a-z] )[0-9]+(?:\.[0-9]+)?(?![\w.])")
_STAND_IN = re.compile("918273([0-9]{3})")


@lru_cache(8192)
def mathml(latex: str, block: bool = False) -> str:
    """One `<math>` element, for a formula without its dollar signs. One that cannot be read is shown as text."""
    numbers = _NUMBER.findall(latex)
    if "918273" in latex or len(numbers) > 999:
        return _converted(latex, block)
    # The same formula comes with ever new numbers, and converting is slow. So it is converted with stand-ins.
    places = iter(range(len(numbers)))
    general = _converted(_NUMBER.sub(lambda _: f"918273{next(places):03d}", latex), block)
    return _STAND_IN.sub(lambda place: numbers[int(place[1])], general)


@lru_cache(4096)
def _converted(latex: str, block: bool) -> str:
    from latex2mathml.converter import convert_to_element

    known = re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", latex).replace(r"{}^{\circ}", r"\text{°}")
    try:
        root = convert_to_element(known)
        _tidy(root)
    except Exception:  # the converter's errors have no common base
        root = Element("math")
        root.append(Element("mtext"))
        root[0].text = latex
    root.attrib = {"xmlns": "http://www.w3.org/1998/Math/MathML", "display": "block" if block else "inline"}
    return tostring(root, encoding="unicode", short_empty_elements=False)


def _tidy(node: Element) -> None:
    node.attrib = {name: value for name, value in node.attrib.items() if name in _ATTRIBUTES}
    node.text = node.text and html.unescape(node.text)
    if node.tag == "mi" and node.text:
        if node.text.startswith("\\"):
            raise ValueError(f"unknown command {node.text}")
        if node.text.strip("′″‴") == "":
            node.tag = "mo"
        elif re.fullmatch("[Α-Ω]", node.text):
            node.set("mathvariant", "normal")
    for child in node:
        _tidy(child)
    if node.tag in _IN_A_ROW:
        node[:] = _spaced(_joined(list(node)))


def _is_upright(node: Element) -> bool:
    return node.tag == "mi" and node.get("mathvariant") == "normal"


def _joined(row: list[Element]) -> list[Element]:
    """The letters of a unit or a subscript as one word, so that it is set, read aloud and searched as one."""
    joined: list[Element] = []
    for node in row:
        if joined and _is_upright(node) and _is_upright(joined[-1]):
            joined[-1].text = f"{joined[-1].text}{node.text}"
        else:
            joined.append(node)
    return joined


def _spaced(row: list[Element]) -> list[Element]:
    """'cot θ' needs its space, and 'min' none before its bracket."""
    spaced: list[Element] = []
    for node in row:
        if node.tag == "mo" and len(node.text or "") > 1 and (node.text or "").isalpha():
            node.attrib |= {"lspace": "0", "rspace": "0"}
        if spaced and _FUNCTIONS.fullmatch(spaced[-1].text or "") and node.tag != "mrow":
            spaced.append(Element("mspace", width="0.167em"))
        spaced.append(node)
    return spaced
