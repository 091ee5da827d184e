"""What both codes share: a rectangle or a T, with or without compression bars.

Each layout gets a branch of its own, so that a line of working shows only the terms that a textbook would.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import add, sub
from typing import NamedTuple

from rcwidgets.core.expression import Cases, Constant, Expr
from rcwidgets.core.functions import minimum
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input

Branch = tuple[Expr, Expr, str, str]  # its condition, formula, label and key
# By key: the label of each shape, without compression bars and with them.
SHAPES = {
    "rectangle": ("rectangle", "rectangle, with compression bars"),
    "flange": ("block within the flange", "block within the flange, with compression bars"),
    "web": ("block reaches the web", "block reaches the web, with compression bars"),
}
NO_FLANGE = "there is no flange"
NO_TOP_BARS = "there are no compression bars"
AREA_NOTCH = Constant(10, "mm²")  # a suggested area is rounded up to this


class Force(NamedTuple):
    """A compressive force beside that of the main block, and its lever arm about the tension bars."""

    size: Expr
    arm: Expr


@dataclass(frozen=True)
class Layout:
    width: Input
    others: tuple[Force, ...]

    def plus_forces(self, first: Expr) -> Expr:
        return reduce(add, (force.size for force in self.others), first)

    def less_forces(self, first: Expr) -> Expr:
        return reduce(sub, (force.size for force in self.others), first)

    def plus_moments(self, first: Expr) -> Expr:
        return reduce(add, (force.size * force.arm for force in self.others), first)

    def less_moments(self, first: Expr) -> Expr:
        return reduce(sub, (force.size * force.arm for force in self.others), first)


class Flange(NamedTuple):
    h_f: Input
    b_f: Input


@dataclass(frozen=True)
class Section:
    """`strength` is the stress in the block, and `depth` the effective depth."""

    b: Input
    flange: Flange
    depth: Expr
    strength: Expr

    def force(self, block: Expr) -> Expr:
        """Of a block of this depth, in any layout."""
        h_f, b_f = self.flange
        return self.strength * (self.b * block + (b_f - self.b) * minimum(block, h_f))

    def moment(self, block: Expr) -> Expr:
        """Of that force, about the tension bars."""
        h_f, b_f = self.flange
        upper = minimum(block, h_f)
        web = self.b * block * (self.depth - block / 2)
        return self.strength * (web + (b_f - self.b) * upper * (self.depth - upper / 2))

    def by_layout(
        self,
        formula: Callable[[Layout], Expr],
        in_flange: Expr,
        bars: tuple[Expr, Force] | None = None,
        special: tuple[Branch, ...] = (),
    ) -> Cases:
        """`bars` is (the condition that there are no compression bars, their force).

        The `special` branches come before those with compression bars, or before all if `bars` is not given.
        """
        h_f, b_f = self.flange
        overhangs = Force(self.strength * (b_f - self.b) * h_f, self.depth - h_f / 2)
        shapes = (
            (h_f <= 0, "rectangle", self.b, ()),
            (in_flange, "flange", b_f, ()),
            (h_f > 0, "web", self.b, (overhangs,)),
        )
        plain = [
            (applies, formula(Layout(width, others)), SHAPES[key][0], key) for applies, key, width, others in shapes
        ]
        branches = [*special, *plain]
        if bars:
            no_bars, force = bars
            branches = [(applies & no_bars, line, label, key) for applies, line, label, key in plain] + list(special)
            for applies, key, width, others in shapes:
                branches.append((applies, formula(Layout(width, (*others, force))), SHAPES[key][1], f"{key}, doubly"))
        conditions, formulas, labels, keys = zip(*branches, strict=True)
        whole = Cases(conditions[:-1], formulas, labels, keys)
        whole.gives_reason = False
        return whole


def declare_moment(beam: Model) -> Input:
    return beam.input("M", "Design bending moment", 200, "kN·m", slider=(0, 1000, 5), role="load")


def declare_width(beam: Model) -> Input:
    return beam.input("b", "Width (of the web, in a T-beam)", 300, "mm", slider=(100, 1000, 10))


def declare_flange(beam: Model, b: Input, depth: Expr, rare: bool = False) -> Flange:
    h_f = beam.input("h_f", "Depth of the compressed flange (0 for none)", 0, "mm", slider=(0, 250, 10), rare=rare)
    b_f = beam.input("b_f", "Effective width of the flange", b, "mm", slider=(100, 3000, 10), at_least=0, rare=rare)
    beam.require((h_f <= 0) | (b_f >= b), "The flange, b_f = {b_f}, cannot be narrower than the web, b = {b}.", b_f)
    beam.require(h_f < depth, "The flange, h_f = {h_f}, must end above the tension bars.", h_f)
    beam.warn((h_f <= 0) & (b_f > b), "b_f = {b_f} is not used, because h_f is 0. Give h_f to have a flange.")
    beam.remark(
        h_f > 0,
        "The flange counts only where it is compressed, and b_f must be its effective width. Over a support, "
        "where the slab is in tension, set h_f = 0.",
    )
    return Flange(h_f, b_f)


def declare_compression_bars(beam: Model) -> Input:
    return beam.input("A_sc", "Compression bars (0 for none)", 0, "mm²", slider=(0, 3000, 10))
