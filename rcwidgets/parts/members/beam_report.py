"""The chapters of a beam's or a slab's report: each kind of section in full at its most used place, then a table."""

from collections.abc import Mapping

from rcwidgets.core.composing import Part
from rcwidgets.core.messages import Message
from rcwidgets.display.chapters import Alike, Chapter, Checks, Data, Named, Steps
from rcwidgets.display.result import Result
from rcwidgets.parts.members import beam_drawing
from rcwidgets.parts.members.bar_list import bar_list
from rcwidgets.parts.members.layout import (
    LETTERS,
    SIDES,
    SPANS,
    SUPPORTS,
    cantilever_title,
    shear_name,
    span_title,
    support_title,
)

BARS = "M A_s_req n_bars d_bar s_bars A_s M_u M_Rd"
CRACKS = "M_ser M_l A_s sigma_s_w a_crc_1_w a_crc_w w_k_w"
AT_SPANS: dict[str, object] = {span_title(span): span for span in SPANS}
AT_SUPPORTS: dict[str, object] = {support_title(at): LETTERS[at] for at in SUPPORTS}
AT_LENGTHS = AT_SPANS | {cantilever_title(side): side for side in SIDES}
AT_ENDS: dict[str, object] = {
    Message("Span {number} at {letter}", number=span, letter=LETTERS[span - (side == "left")]): shear_name(span, side)[
        2:
    ]
    for span in SPANS
    for side in SIDES
}


def beam_chapters(result: Result) -> list[Chapter]:
    quantities = Chapter(Message("Quantities"), Steps(result, "cost carbon"))
    return [Chapter(Message("Inputs"), Data(result)), *member_chapters(result), quantities]


def member_chapters(result: Result, brief: bool = False) -> list[Chapter]:
    """If `brief`, only the strength is worked out, for a member whose like is in the same report."""
    beam = _Beam(result)
    bottom, top = beam.parts("bottom-bars", AT_SPANS), beam.parts("top-bars", AT_SUPPORTS)
    sections = bottom | top
    cracks = {title: _checks(parts, True) for title, parts in sections.items()}
    stirrups = beam.parts("stirrups", AT_LENGTHS)
    shear = {title: [*stirrups[title], *beam.tagged(f"s{tag}")] for title, tag in AT_LENGTHS.items()}
    sagging = {title: beam.tagged(f"f{tag}") for title, tag in AT_LENGTHS.items()}
    anchorage = beam.steps("l_an_b l_bd M_cut", AT_SPANS | AT_SUPPORTS)
    bottom_ends, top_ends = (beam.parts(kind, AT_ENDS) for kind in ("bottom-ends", "top-ends"))
    ends = {title: [*bottom_ends[title], *top_ends[title]] for title in AT_ENDS}
    cut = "x_long y_long" if result["member"] == "slab" else "x_short x_long y_short y_long"
    pinned = beam.parts("pinned-end", AT_SUPPORTS)

    def alike(caption: Message, places: Mapping[str, Named], columns: str, largest: str = "") -> Alike:
        return Alike(result, caption, places, columns, in_full=not brief, largest=largest)

    def bars(title: Message, places: Mapping[str, list[Part]]) -> Chapter:
        strength = {at: _checks(parts, False) for at, parts in places.items()}
        return Chapter(title, Alike(result, title, strength, BARS, largest="M"))

    return [
        _forces(beam),
        bars(Message("Bottom bars"), bottom),
        bars(Message("Top bars"), top),
        Chapter(
            Message("Shear"), Alike(result, Message("Shear"), shear, "V_face depth d_sw s_w s_mid", largest="V_face")
        ),
        Chapter(Message("Cracks"), alike(Message("Cracks"), cracks, CRACKS, "a_crc_w w_k_w")),
        Chapter(Message("Deflection"), alike(Message("Deflection"), sagging, "M_ser S f f_ult f_max")),
        Chapter(
            Message("Anchorage and cut-off of the bars"),
            alike(Message("Anchorage of the main bars"), anchorage, "d_bar l_an_b l_bd n_long M_cut", "M"),
            alike(Message("Bottom bars at the end supports"), pinned, "V l_s x_end l_bent"),
            alike(Message("Ends of the bars, from the support's axis"), ends, cut),
            beam_drawing.resistance_diagram(result),
        ),
        Chapter(
            Message("Drawing and list of bars"),
            beam_drawing.elevation(result),
            beam_drawing.sections(result),
            bar_list(result),
        ),
        Chapter(Message("Checks"), Checks(result)),
    ]


class _Beam:
    def __init__(self, result: Result) -> None:
        self.result, self.model = result, result.model

    def tagged(self, tag: object) -> list[Part]:
        return [part for part in self.model.parts.values() if part.tag == str(tag)]

    def parts(self, kind: str, places: Mapping[str, object]) -> dict[str, list[Part]]:
        return {title: [part for part in self.tagged(tag) if part.source.name == kind] for title, tag in places.items()}

    def steps(self, names: str, places: Mapping[str, object]) -> dict[str, list[str]]:
        """Those of these steps that the code has, at each place."""
        named = {title: [f"{name}_{tag}" for name in names.split()] for title, tag in places.items()}
        return {title: [name for name in found if name in self.model.steps] for title, found in named.items()}


def _checks(sections: list[Part], of_cracks: bool) -> list[str]:
    checks = (check for section in sections for check in section.checks)
    return [c.name for c in checks if any(part.source.name.endswith("crack-width") for part in c.within) == of_cracks]


def _forces(beam: _Beam) -> Chapter:
    result = beam.result
    forces = [*beam.steps("M", AT_SPANS | AT_SUPPORTS).values(), *beam.steps("V", AT_ENDS).values()]
    elastic = result.inputs.get("method") != "coefficients"
    at_supports = "M M_ser M_l F F_g F_q"
    shears = Message("Greatest shear forces, and the lengths with close stirrups")
    if result["member"] == "slab":
        shears = Message("Greatest shear forces")
    tables = (
        (Message("Moments in the spans"), beam.steps("M M_ser M_l", AT_SPANS), "M M_ser M_l"),
        (Message("Moments and reactions at the supports"), beam.steps(at_supports, AT_SUPPORTS), at_supports),
        (shears, beam.steps("V l_v", AT_ENDS), "V l_v"),
    )
    return Chapter(
        Message("Loads and forces"),
        Steps(result, "g_d q_d"),
        Message("The forces come from the three-moment equation, for the worst pattern of the live load at each place.")
        if elastic
        else Steps(result, [name for names in forces for name in names]),
        *(Alike(result, *table, in_full=False) for table in tables),
    )
