"""The bars of one designed beam: where each set lies, what it carries, and the list for the drawing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.core.case import Case
from rcwidgets.core.messages import Message, Unit
from rcwidgets.core.numbers import format_number
from rcwidgets.core.units import factor
from rcwidgets.display.chapters import Table
from rcwidgets.parts.members.diagrams import Seen
from rcwidgets.parts.members.layout import LETTERS, SIDES, cantilever_title, shear_name, span_title, support_title

KG = 1e-3  # in N, mm and s
KINDS = {
    ("bottom", "long"): Message("bottom, long"),
    ("bottom", "short"): Message("bottom, short"),
    ("top", "long"): Message("top, long"),
    ("top", "short"): Message("top, short"),
}


@dataclass(frozen=True)
class BarSet:
    """Equal bars side by side. They run from `start` to `end` as if any bend were straightened."""

    tag: str
    place: Message
    face: str
    which: str
    written: str
    start: float
    end: float
    resistance: float
    anchorage: float
    mass: float

    def carries(self, x: Floats) -> Floats:
        return self.resistance * np.clip(np.minimum(x - self.start, self.end - x) / self.anchorage, 0, 1)


def axes_of(seen: Seen) -> Floats:
    return np.cumsum([0, *(seen[f"L_{span}"] for span in range(1, int(seen["spans"]) + 1))])


def written(seen: Seen, tag: str, share: float = 1.0) -> str:
    """As '3Ø20', or 'Ø10@150' in a slab."""
    bar = f"Ø{format_number(seen[f'd_bar_{tag}'])}"
    if seen["member"] == "slab":
        return f"{bar}@{format_number(seen[f's_bars_{tag}'])}"
    return f"{round(share * seen[f'n_bars_{tag}'])}{bar}"


def _sets(seen: Seen, tag: str, place: Message, face: str, starts: dict[str, float]) -> Iterator[BarSet]:
    by_sp63 = seen.has(f"M_u_{tag}")
    resistance, anchorage = (seen[f"{name}_{tag}"] for name in (("M_u", "l_an_b") if by_sp63 else ("M_Rd", "l_bd")))
    shares = {"long": seen[f"k_long_{tag}"], "short": 1 - seen[f"k_long_{tag}"]}
    lengths = {which: seen[f"l_{which}_{tag}"] for which, share in shares.items() if share > 0}
    whole = sum(shares[which] * length for which, length in lengths.items())
    for which, length in lengths.items():
        share, start = shares[which], starts[which]
        mass = seen[f"m_{tag}"] / KG * share * length / whole
        bars = written(seen, tag, share)
        yield BarSet(tag, place, face, which, bars, start, start + length, share * resistance, anchorage, mass)


def main_bars(seen: Seen) -> list[BarSet]:
    sets: list[BarSet] = []
    axes = axes_of(seen)
    for at, axis in enumerate(axes):
        if at:
            end = shear_name(at, "left")[2:]
            pinned = at == 1 and seen["left"] == "pinned"
            starts = {w: axes[at - 1] + seen["x_end_A" if pinned else f"x_{w}_{end}"] for w in ("long", "short")}
            sets += _sets(seen, str(at), span_title(at), "bottom", starts)
        if seen.has(f"m_{LETTERS[at]}"):
            end = shear_name(at, "right")[2:] if at else ""
            starts = {w: axis - seen[f"y_{w}_{end}" if at else "y_out_left"] for w in ("long", "short")}
            sets += _sets(seen, LETTERS[at], support_title(at), "top", starts)
    return sets


def resistance(sets: list[BarSet], face: str, x: Floats) -> Floats:
    """Where the bars of two places lap, only those that carry more count."""
    by_place: dict[str, Floats] = {}
    for bars in sets:
        if bars.face == face:
            by_place[bars.tag] = by_place.get(bars.tag, 0) + bars.carries(x)
    return np.max([0 * x, *by_place.values()], axis=0)


def bar_list(result: Case) -> Table:
    """One row for each set of bars. The masses add up to `steel_mass`."""
    seen = Seen(result)
    rows = [
        (bars.place, KINDS[bars.face, bars.which], bars.written, bars.end - bars.start, bars.mass)
        for bars in main_bars(seen)
    ]
    places = [(str(span), span_title(span)) for span in range(1, int(seen["spans"]) + 1)]
    for tag, place in (*places, *((side, cantilever_title(side)) for side in SIDES)):
        if seen.has(f"m_w_{tag}"):
            stirrups = f"{seen[f'n_w_{tag}']:.0f}Ø{format_number(seen[f'd_sw_{tag}'])}"
            rows.append((place, Message("stirrups"), stirrups, seen[f"l_w_{tag}"], seen[f"m_w_{tag}"] / KG))
    whole = Message("Whole length")
    if seen["member"] == "slab":
        rows.append((whole, Message("across: a fifth of the main bars"), "", seen["b"], seen["m_across"] / KG))
    else:
        hangers = f"{seen['legs']:.0f}Ø{format_number(seen['d_hanger'])}"
        rows.append((whole, Message("top, to hold the stirrups"), hangers, seen["L_tot"], seen["m_hanger"] / KG))
    shown = result.shown_units.get("mm", "mm")
    headings = [Message("Mark"), Message("Place"), Message("Position"), Message("Bars")]
    headings += [Message("Length [{unit}]", unit=Unit(shown)), Message("Mass [{unit}]", unit=Unit("kg"))]
    cells: list[tuple[str | float, ...]] = [
        (str(mark), place, kind, bars, cut_length(length) / factor(shown), round(float(mass), 1))
        for mark, (place, kind, bars, length, mass) in enumerate(rows, 1)
    ]
    total = (Message("Total"), "", "", "", "", round(float(seen["steel_mass"] / KG), 1))
    return Table(Message("List of bars"), headings, [*cells, total], total=True)


def cut_length(length: float) -> float:
    return float(10 * np.ceil(length / 10 - 1e-9))
