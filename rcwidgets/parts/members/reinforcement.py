"""The main bars of one section and the stirrups of one span: chosen, open to being overruled, and checked."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from rcwidgets.core.composing import Part
from rcwidgets.core.expression import Constant, Expr, cases, pi
from rcwidgets.core.functions import ceil, floor, maximum, minimum
from rcwidgets.core.messages import Message
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Regime
from rcwidgets.parts.bars import row_width
from rcwidgets.parts.members import ladders
from rcwidgets.parts.members.layout import Layout, only
from rcwidgets.parts.members.pieces import Piece, lightest, use_with

GAPS = {"bottom": 25, "top": 30}  # mm, the least clear gap between bars
NOTCH = Constant(25, "mm")
MAIN_BARS = ("d_bar", "n_bars", "s_bars")
STIRRUPS = ("d_sw", "s_w")
DEEPEN = Message("Make the section deeper or wider, or use a stronger concrete.")
THICKEN = Message("Make the slab thicker, or use a stronger concrete.")
UNCONFIRMED = Message("this rule is from memory, and was not confirmed")
# What every piece knows of the member, beside the code's materials.
GEOMETRY = ("member", "b", "h", "cover", "t", "d_max", "s_bars_max", "legs")


def is_beam(model: Model) -> Regime:
    return model.variable("member").is_("beam"), Message("the member is a slab")  # type: ignore[attr-defined]


def is_slab(model: Model) -> Regime:
    return model.variable("member").is_("slab"), Message("the member is a beam")  # type: ignore[attr-defined]


def bar_area(d: Expr) -> Expr:
    return pi * d**2 / 4


def rounded_down(length: Expr) -> Expr:
    return NOTCH * floor(length / NOTCH)


class Code(ABC):
    """What a design code puts into a beam. Each method declares on the model it gets, and reads that model's values."""

    materials: tuple[str, ...]  # the member's values that every section shares
    factors: tuple[float, float]  # on permanent and on live loads
    long_term: tuple[str, float]  # the meaning of the live load's lasting share, and its usual value
    sags_under_lasting: bool  # whether the deflection is that under the long-term load alone
    flange_eq: str
    depth: str  # the names of the effective depth, of the moment of resistance and of the anchorage length
    resistance: str
    anchorage: str
    least_anchorage: str
    crack_checks: tuple[str, ...]  # those of a section that more bars can mend
    stirrup_checks: tuple[str, ...]

    def section(self, model: Model, other: Model, tag: str, bind: Mapping[str, object], **options: Any) -> Part:
        """Use one of the section calculators, with the member's materials and sizes."""
        options.setdefault("subscript", "")
        return use_with(model, (*self.materials, "b", "h"), other, tag, options.pop("title", ""), bind, **options)

    @abstractmethod
    def declare_materials(self, model: Model) -> None:
        """The materials, with d_max, s_bars_max and the shift a_l."""

    @abstractmethod
    def declare_hinges(self, model: Model, layout: Layout) -> Mapping[str, Callable[[Expr], Expr]]:
        """The limits on redistribution, as xi_hinge, and any method that replaces steps of the envelope."""

    @abstractmethod
    def flange_width(self, model: Model, layout: Layout, span: int) -> Expr: ...

    @abstractmethod
    def declare_section(self, model: Model, face: str, bars: Mapping[str, object]) -> None:
        """Bending, cracks (with their highest utilisation u_crack) and anchorage, for the given bars."""

    @abstractmethod
    def declare_stirrups(self, model: Model, A_sw: Expr) -> None:
        """The checks of the given stirrups, then s_mid and V_mid for the middle of the span."""

    @abstractmethod
    def declare_slab_shear(self, model: Model) -> None: ...

    @abstractmethod
    def least_zone(self, model: Model, L: Expr) -> Expr | None:
        """The length from a support's axis over which the close stirrups go in any case."""

    @abstractmethod
    def use_deflection(self, model: Model, tag: str, bind: dict[str, object], cantilever: bool, **options: Any) -> None:
        """`bind` holds M_ser, M_l, L, S, A_s, a, and for a span h_f and b_f."""

    @abstractmethod
    def extensions(self, model: Model, face: str) -> tuple[Expr, Expr]:
        """How far a bar goes on from where it is no longer needed: beside other bars, and where the moment is zero."""

    @abstractmethod
    def declare_end(self, model: Model, least: Expr) -> None:
        """The input l_s, the bottom bars' length behind the face of a pinned end, and its checks."""


def _piece(name: str, whole: Model, code: Code) -> Piece:
    piece = Piece(name)
    piece.take(whole, (*GEOMETRY, *code.materials))
    return piece


def _section_data(whole: Model, code: Code, face: str) -> Piece:
    piece = _piece(f"{face}-bars", whole, code)
    piece.given("M", "Design moment", 100, "kN·m")
    piece.given("M_ser", "Service moment", 70, "kN·m")
    piece.given("M_l", "Long-term moment", 50, "kN·m")
    piece.given("a_0", "Least distance from the face to the bars' centre", 45, "mm")
    if face == "bottom":
        piece.given("h_f", "Depth of the flange", 0, "mm")
        piece.given("b_f", "Width of the flange", 300, "mm")
    else:
        piece.given("xi_hinge", "Largest relative depth of the compressed zone", 0.45)
    return piece


def _declare_section(model: Model, code: Code, face: str) -> None:
    b, h, cover, a_0, M, d_bar, n_bars, s_bars = model.variables("b h cover a_0 M d_bar n_bars s_bars")
    slab, gap = is_slab(model), Constant(GAPS[face], "mm")
    provided = cases((slab[0], bar_area(d_bar) * b / s_bars, "slab"), otherwise=(n_bars * bar_area(d_bar), "beam"))
    A_s = model.step("A_s", "Area of the bars", provided, "mm²", role="bars")
    under = maximum(cover, d_bar)
    centre = cases(
        (slab[0] | (2 * cover + row_width(n_bars, d_bar, gap) <= b), maximum(a_0, under + d_bar / 2), "one row", "one"),
        otherwise=(maximum(a_0, under + d_bar + maximum(d_bar, gap) / 2), "two rows", "two"),
    )
    model.step("a", "Distance from the face to the bars' centre", centre, "mm", role="cover")
    bars = {
        "A_s": A_s,
        "d_bar": d_bar,
        "n_bars": n_bars,
        "c_side": cover,
        "s_min": GAPS[face],
        "A_sc": 0,
        "A_sc_req": 0,
    }
    code.declare_section(model, face, bars)
    advise(model.parts[""], ["utilisation"], Message("Make the section deeper. If you chose the bars, add more."))
    A_s_req, A_s_min, M_u, u_crack = model.variables(f"A_s_req A_s_min {code.resistance} u_crack")
    least, spaced = A_s_req < A_s_min, slab[0]
    model.say(A_s, "Needed {A_s_min}, the least steel. Take Ø{d_bar:mm} at {s_bars}, {A_s}.", when=spaced & least)
    model.say(A_s, "Needed {A_s_req}. Take Ø{d_bar:mm} at {s_bars}, {A_s}.", when=spaced)
    model.say(A_s, "Needed {A_s_min}, the least steel. Take {n_bars}Ø{d_bar:mm}, {A_s}.", when=least)
    model.say(A_s, "Needed {A_s_req}. Take {n_bars}Ø{d_bar:mm}, {A_s}.")
    model.verify("u_needed", "The needed steel", A_s_req <= A_s)
    model.verify(
        "u_s",
        "Spacing of the bars",
        s_bars <= model.variable("s_bars_max"),
        when=slab,
        advice="Put the bars closer together.",
    )
    model.verify("u_gap", "Gap between the bars", d_bar + gap <= s_bars, when=slab, advice="Use fewer, thicker bars.")
    half = minimum(maximum(ceil(n_bars / 2), 2, ceil(A_s_min / bar_area(d_bar))), n_bars)
    n_long = model.step("n_long", "Long bars; the others are cut short", half, when=is_beam(model), role="bars")
    share = model.step(
        "k_long",
        "Share of the steel in the long bars",
        cases((slab[0], 1, "no bars are cut short in a slab"), otherwise=(n_long / n_bars, "beam")),
        role="share",
    )
    model.step(
        "M_cut",
        "Moment that the long bars carry alone",
        cases((u_crack * M_u > M, share * M / u_crack, "their cracks govern"), otherwise=(share * M_u, "strength")),
        "kN·m",
        note="in proportion to their area, which is a little on the safe side",
    )


def main_bars(whole: Model, code: Code, face: str) -> tuple[Piece, list[str]]:
    """A section with its "bottom" or "top" bars, and the names that a member keeps of it."""
    section = _section_data(whole, code, face)
    section.given("d_bar", "Diameter of the bars", 20, "mm")
    section.given("n_bars", "Number of bars", 3)
    section.given("s_bars", "Spacing of the bars", 200, "mm")
    _declare_section(section, code, face)

    piece = _section_data(whole, code, face)
    rule = Message("the lightest of a fixed series of standard bars that give the strength and keep the cracks narrow")
    ladder = partial(ladders.main_bars, gap=GAPS[face])
    chosen = lightest(piece, section, ["u_needed", "u_min", *code.crack_checks], MAIN_BARS, ladder, rule)
    area = piece.step("A_s_use", "Area of the lightest standard bars", chosen["area"], "mm²", symbol="A_s,use")
    d = piece.input(
        "d_bar", "Diameter of the bars", chosen["d_bar"], "mm", slider=(3, 40, 1), at_most=40, keep_unit=True
    )
    count = maximum(ceil(area / bar_area(d)), 2)
    n = piece.input("n_bars", "Number of bars", count, slider=(2, 16, 1), integer=True, at_least=2, role="bars")
    b, widest = piece.variables("b s_bars_max")
    spacing = maximum(rounded_down(minimum(bar_area(d) * b / area, widest)), NOTCH)
    s = piece.input("s_bars", "Spacing of the bars", spacing, "mm", slider=(50, 400, 25), symbol="s", role="bars")
    only(is_beam(piece), n)
    only(is_slab(piece), s)
    _declare_section(piece, code, face)
    kept = [check.name for check in piece.checks if check.name != "u_needed"]
    return piece, [*kept, "A_s_req", "M_cut", code.least_anchorage, code.anchorage]


def _shear_data(name: str, whole: Model, code: Code) -> Piece:
    piece = _piece(name, whole, code)
    piece.given("V_face", "Shear force at the face of the support", 150, "kN", role=["load"])
    piece.given("L", "Span", 6000, "mm")
    piece.given("g_d", "Design permanent load", 20, "kN/m")
    piece.given("q_d", "Design live load", 20, "kN/m")
    piece.given("depth", "Least effective depth", 450, "mm", code.depth, ["effective depth"])
    return piece


def _declare_stirrups(model: Model, code: Code) -> None:
    d_sw, legs = model.variables("d_sw legs")
    A_sw = model.step("A_sw", "All legs of one stirrup", legs * bar_area(d_sw), "mm²")
    model.say(A_sw, "Take stirrups of Ø{d_sw:mm} with {legs} legs, {A_sw}.")
    code.declare_stirrups(model, A_sw)


def stirrups(whole: Model, code: Code) -> Piece:
    section = _shear_data("stirrups", whole, code)
    section.given("d_sw", "Diameter of the stirrups", 8, "mm")
    section.given("s_w", "Spacing of the stirrups", 150, "mm")
    _declare_stirrups(section, code)

    piece = _shear_data("stirrups", whole, code)
    rule = Message("the lightest of a fixed series of stirrups that pass their checks")
    chosen = lightest(piece, section, code.stirrup_checks, STIRRUPS, ladders.stirrups, rule)
    piece.input("d_sw", "Diameter of the stirrups", chosen["d_sw"], "mm", slider=(6, 16, 1), keep_unit=True)
    piece.input("s_w", "Their spacing near the supports", chosen["s_w"], "mm", slider=(50, 400, 25), role="bars")
    _declare_stirrups(piece, code)
    return piece


def slab_shear(whole: Model, code: Code) -> Piece:
    piece = _shear_data("slab-shear", whole, code)
    piece.given("A_sl", "Least tension steel at the ends", 500, "mm²", role=["bars"])
    code.declare_slab_shear(piece)
    return piece


def advise(part: Part, names: Sequence[str], advice: str) -> None:
    """A section's own advice may name what a member does not offer, such as compression bars."""
    for name in names:
        part[name].advice = advice
