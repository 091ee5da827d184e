"""Equal, nearly square four-node elements over the left half of a beam.

x runs from the support towards midspan, and y up from the soffit. Nodes and elements are numbered up each column
in turn, which keeps the stiffness matrix in a narrow band. A node's two freedoms are along x and along y.
"""

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.smeared.beam import Beam

MOST_ELEMENTS = 12_000
FEWEST_ROWS = 4
CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
GAUSS = CORNERS / np.sqrt(3)


class Mesh:
    def __init__(self, start: float, end: float, h: float, columns: int, rows: int) -> None:
        self.columns = columns
        self.rows = rows
        self.x = np.linspace(start, end, columns + 1)
        self.y = np.linspace(0, h, rows + 1)
        self.dx = (end - start) / columns
        self.dy = h / rows
        self.nodes = np.arange((columns + 1) * (rows + 1)).reshape(columns + 1, rows + 1)
        self.size = 2 * self.nodes.size
        corners = self.nodes[:-1, :-1].reshape(-1, 1) + np.array([0, rows + 1, rows + 2, 1])
        self.freedoms = (2 * corners[:, :, None] + np.arange(2)).reshape(-1, 8)
        # Strain component, freedom, integration point.
        self.B = np.stack([self.strain_matrix(*point) for point in GAUSS], axis=-1)

    def strain_matrix(self, xi: float, eta: float) -> Array:
        """From an element's eight displacements to ε_x, ε_y and γ at a point; xi and eta run from −1 to 1."""
        along = CORNERS[:, 0] * (1 + CORNERS[:, 1] * eta) / (2 * self.dx)
        up = CORNERS[:, 1] * (1 + CORNERS[:, 0] * xi) / (2 * self.dy)
        matrix = np.zeros((3, 8))
        matrix[0, 0::2] = along
        matrix[1, 1::2] = up
        matrix[2, 0::2] = up
        matrix[2, 1::2] = along
        return matrix

    def level(self, y: float) -> tuple[int, float]:
        """The row that holds the height `y`, and eta there."""
        row = min(int(y / self.dy), self.rows - 1)
        return row, 2 * (y / self.dy - row) - 1

    def share_below(self, y: float) -> Array:
        """For each row and integration point, the share of its concrete that lies below `y`."""
        bottoms = self.y[:-1, None] + (CORNERS[:, 1] > 0) * self.dy / 2
        return np.clip((y - bottoms) / (self.dy / 2), 0, 1)

    def pressure(self, start: float, end: float) -> Array:
        """The forces on a line of nodes from a unit force per length between `start` and `end`."""
        low = np.clip((start - self.x[:-1]) / self.dx, 0, 1)
        high = np.clip((end - self.x[:-1]) / self.dx, 0, 1)
        to_right = (high**2 - low**2) / 2
        return self.dx * (np.append(high - low - to_right, 0) + np.insert(to_right, 0, 0))


def columns_for(beam: Beam, rows: int) -> int:
    return max(round((beam.L / 2 + beam.overhang) * rows / beam.h), 2)


def half_of(beam: Beam, rows: int) -> Mesh:
    columns = columns_for(beam, rows)
    if rows < FEWEST_ROWS or rows * columns > MOST_ELEMENTS:
        raise InputError(
            Message(
                "A mesh {rows} elements deep has {count} elements in half of this beam. It must be at least "
                "{fewest} deep and have at most {most} elements.",
                rows=rows,
                count=rows * columns,
                fewest=FEWEST_ROWS,
                most=MOST_ELEMENTS,
            )
        )
    return Mesh(-beam.overhang, beam.L / 2, beam.h, columns, rows)
