"""Places in a picture, in screen pixels from its upper left corner."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rcwidgets.core.arrays import Floats

Place = tuple[float, float]
POINT = 100 / 72  # in pixels


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def at(self, across: float, up: float) -> Place:
        """The place at these shares of the width, from the left, and of the height, from the bottom."""
        return self.left + across * self.width, self.bottom - up * self.height

    def holds(self, x: float | Floats, y: float | Floats) -> NDArray[np.bool_]:
        middle, level = self.at(0.5, 0.5)
        return (np.abs(x - middle) <= self.width / 2 + 0.01) & (np.abs(y - level) <= self.height / 2 + 0.01)

    def overlap(self, other: "Box") -> float:
        """The area that the two share."""
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.bottom, other.bottom) - max(self.top, other.top)
        return max(width, 0) * max(height, 0)

    def moved_into(self, room: "Box") -> "Box":
        left = max(room.left, min(self.left, room.right - self.width))
        top = max(room.top, min(self.top, room.bottom - self.height))
        return Box(left, top, self.width, self.height)

    def shrunk(self, across: float, up: float = 0) -> "Box":
        return Box(self.left + across, self.top + up, self.width - 2 * across, self.height - 2 * up)
