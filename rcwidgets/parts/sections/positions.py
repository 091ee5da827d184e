"""Where a column stands in a flat slab. At an edge it is flush with the slab, and c_1 lies across that edge."""

from rcwidgets.core.expression import Cases, Operand
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice

POSITIONS = {"inner": "inner column", "edge": "edge column", "corner": "corner column"}
SCOPE = "with no opening near the column; an edge or corner column is flush with the slab; footings need other rules"


def declare_position(model: Model) -> Choice:
    return model.choice("position", "Place of the column in the slab", POSITIONS, role="size")


def by_position(model: Model, inner: Operand, edge: Operand, corner: Operand) -> Cases:
    (position,) = model.variables("position")
    conditions = [position.is_("inner"), position.is_("edge")]
    whole = Cases(conditions, [inner, edge, corner], list(POSITIONS.values()), list(POSITIONS))
    whole.gives_reason = False
    return whole
