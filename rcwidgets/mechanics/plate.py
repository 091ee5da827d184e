"""A thin plate hinged along two opposite edges and free along the others, under a uniform load.

    path = load_path(stress, last_strain=0.003, nu=0.2, aspect=1.0)
    path.load * h**2 / L**2, path.deflection * L**2 / h     # MPa and mm, at each step

The material follows one curve, alike in tension and compression, through its secant modulus at the strain
intensity. Span and thickness only scale the answer, so the plate solved here has both equal to 1.

Curvatures are central differences on a quarter of the plate, and the equations are those that make its energy
stationary. That keeps the matrix symmetric, and needs no nodes outside the free edge.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import ConvergenceError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.roots import Array, highest

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Stress = Callable[[Array], Array]
TOLERANCE, MOST_ITERATIONS = 1e-8, 40
FIRST_STEP = 1e-3  # As a share of the last strain.

_nodes, _weights = np.polynomial.legendre.leggauss(12)
# Squaring the nodes crowds them at mid-depth, where a power law starts vertically.
_DEPTHS, _ARMS = ((_nodes + 1) / 2) ** 2, _weights * ((_nodes + 1) / 2) ** 3


@dataclass(frozen=True)
class LoadPath:
    """One row for each step. `deflection[step, across, along]` covers the whole plate."""

    strain: Array  # The greatest strain intensity, at a face.
    load: Array
    deflection: Array
    residual: float  # The worst unbalanced nodal load, as a share of the applied one.


def section_moment(stress: Stress, face_strain: Array) -> Array:
    """The integral of σ(face_strain·t)·t for t from 0 to 1: twice a strip's moment over its thickness squared."""
    return stress(face_strain[..., None] * _DEPTHS) @ _ARMS


def elastic_deflection(nu: ArrayLike, aspect: ArrayLike, across: float) -> Array:
    """Lévy's series for w·D/(q·L⁴) at midspan, from the centre (`across` = 0) to the free edge (1)."""
    m = np.arange(1, 40, 2)
    v, alpha = np.asarray(nu)[..., None], m * np.pi * np.asarray(aspect)[..., None] / 2
    sinh, cosh, y = np.sinh(alpha), np.cosh(alpha), alpha * across
    share = v / ((3 + v) * sinh * cosh - (1 - v) * alpha)
    free_edges = share * (((1 + v) / (1 - v) * sinh - alpha * cosh) * np.cosh(y) + sinh * y * np.sinh(y))
    return (4 / (np.pi * m) ** 5 * (-1.0) ** (m // 2) * (1 + free_edges)).sum(axis=-1)


class _Quarter:
    """n by n cells. The unknowns w[across, along] run from the centre line outwards and from the hinge to midspan."""

    def __init__(self, nu: float, aspect: float, n: int) -> None:
        from scipy import sparse

        dx, dy = 0.5 / n, 0.5 * aspect / n
        second = np.eye(n + 1, k=-1) - 2 * np.eye(n + 1) + np.eye(n + 1, k=1)
        along, across = second / dx**2, second / dy**2
        along[0], along[n, n - 1] = 0, 2 / dx**2  # No curvature at the hinge; a mirror at midspan.
        across[n], across[0, 1] = 0, 2 / dy**2
        # Each cell is sampled at its four corners, with the corner's curvatures and the cell's twist.
        corner = np.eye(n + 1)[(np.arange(2 * n) + 1) // 2]
        slope = np.repeat(np.diff(np.eye(n + 1), axis=0), 2, axis=0)
        free_edge = corner * (np.arange(n + 1) == n)

        def product(in_y: Array, in_x: Array) -> "csr_array":
            return sparse.kron(sparse.csr_array(in_y), sparse.csr_array(in_x[:, 1:]), format="csr")

        w_xx = product(corner, corner @ along)
        w_yy = product(corner @ across, corner) - nu * product(free_edge, corner @ along)  # No moment across it.
        w_xy = product(slope / dy, slope / dx)
        # Three strains at the face, whose squares sum to the square of the strain intensity.
        parts = [(w_xx + nu * w_yy) / np.sqrt(1 - nu**2), w_yy, w_xy * np.sqrt(2 / (1 + nu))]
        self.points = 4 * n * n
        point_by_point = np.arange(3 * self.points).reshape(3, -1).T.ravel()
        self.strains = (sparse.vstack(parts, format="csr") / 2)[point_by_point]
        self.forces = self.strains.T.tocsr()
        self.loading = np.outer(corner.sum(axis=0), corner.sum(axis=0)[1:]).ravel()
        self.n = n

        # Each point feels only a few nodes, so its share of the stiffness matrix is a small dense block.
        felt = (abs(parts[0]) + abs(parts[1]) + abs(parts[2])).tocsr()
        counts = np.diff(felt.indptr)[:, None]
        slots = np.arange(counts.max())
        nodes = felt.indices[felt.indptr[:-1, None] + np.minimum(slots, counts - 1)]
        rows, columns = np.broadcast_arrays(np.arange(3 * self.points).reshape(-1, 3, 1), nodes[:, None])
        self._local = self.strains[rows.ravel(), columns.ravel()].reshape(rows.shape) * (slots < counts)[:, None]
        diagonals = nodes[:, :, None] - nodes[:, None, :]
        self._band = int(diagonals.max())
        self._places = ((self._band + diagonals) * len(self.loading) + nodes[:, None, :]).ravel()

    def solve(self, blocks: Array, right: Array) -> Array:
        """Solve with the stiffness matrix that a 3 by 3 block at each point gives."""
        from scipy.linalg import solve_banded

        shares = self._local.transpose(0, 2, 1) @ blocks @ self._local
        shape = 2 * self._band + 1, len(right)
        matrix = np.bincount(self._places, shares.ravel(), shape[0] * shape[1]).reshape(shape)
        return solve_banded((self._band, self._band), matrix, right, check_finite=False)

    def elastic_shape(self) -> Array:
        """The deflections under a unit load, for a unit stiffness."""
        return self.solve(np.tile(np.eye(3), (self.points, 1, 1)), self.loading)

    def whole(self, w: Array) -> Array:
        quarter = np.pad(w.reshape(self.n + 1, self.n), ((0, 0), (1, 0)))
        return np.pad(quarter, ((self.n, 0), (0, self.n)), mode="reflect")


def _tangent_blocks(stress: Stress, size: Array, secant: Array, direction: Array) -> Array:
    """The tangent stiffness acts in the direction of the strain, and the secant across it."""
    tangent = stress(size) / size - 2 * secant
    outer = direction[:, :, None] * direction[:, None, :]
    return secant[:, None, None] * np.eye(3) + (tangent - secant)[:, None, None] * outer


def _balance(plate: _Quarter, stress: Stress, w: Array, target: float) -> tuple[Array, float, float]:
    """Newton's method for the deflections and the load at which the greatest strain intensity is `target`."""
    for _ in range(MOST_ITERATIONS):
        strains = (plate.strains @ w).reshape(-1, 3)
        size = np.linalg.norm(strains, axis=1)
        scale, worst = target / size.max(), int(size.argmax())
        w, strains, size = w * scale, strains * scale, np.maximum(size * scale, 1e-7 * target)
        secant = section_moment(stress, size) / size
        internal = plate.forces @ (secant[:, None] * strains).ravel()
        load = internal @ w / (plate.loading @ w)
        unbalanced = load * plate.loading - internal
        if (residual := np.abs(unbalanced / plate.loading).max() / load) < TOLERANCE:
            return w, load, residual
        direction = strains / size[:, None]
        steps = plate.solve(_tangent_blocks(stress, size, secant, direction), np.c_[unbalanced, plate.loading])
        fixing, loading = direction[worst] @ (plate.strains @ steps)[3 * worst : 3 * worst + 3]
        w = w + steps @ [1, -fixing / loading]
    raise ConvergenceError(
        Message(
            "The plate found no equilibrium at a strain of {strain:.3g}: the residual is {left:.1e}.",
            strain=target,
            left=residual,
        )
    )


def load_path(
    stress: Stress, last_strain: float, nu: float, aspect: float, cells: int = 16, steps: int = 20
) -> LoadPath:
    """From almost no load until a section reaches `last_strain` or its greatest moment, whichever is first.

    `aspect` is the width over the span, and `cells` the even number of cells each way. Each step raises the
    greatest strain and finds the load, which stays well posed where the load levels off.
    """
    plate = _Quarter(nu, aspect, cells // 2)
    end = float(highest(lambda strain: section_moment(stress, strain), np.linspace(0.01, 1, 34) * last_strain))
    targets = end * np.linspace(FIRST_STEP ** (1 / 1.5), 1, steps) ** 1.5
    w = plate.elastic_shape()
    states = []
    for target in targets:
        states.append(_balance(plate, stress, w, target))
        w = states[-1][0]
    shapes, loads, residuals = zip(*states, strict=True)
    return LoadPath(targets, np.array(loads), np.array([*map(plate.whole, shapes)]), max(residuals))


def incremental_path(stress: Stress, load: float, nu: float, aspect: float, cells: int, steps: int) -> Array:
    """Petrov's method: the deflection at the centre, from zero and after each of `steps` equal parts of `load`.

    Each part is a linear problem with the tangent stiffness at its start. Equilibrium is never restored, so the
    answer drifts to the stiff side. The law must start with a finite modulus.
    """
    plate = _Quarter(nu, aspect, cells // 2)
    w = np.zeros(plate.loading.shape)
    centre = [0.0]
    for _ in range(steps):
        strains = (plate.strains @ w).reshape(-1, 3)
        size = np.maximum(np.linalg.norm(strains, axis=1), 1e-12)
        blocks = _tangent_blocks(stress, size, section_moment(stress, size) / size, strains / size[:, None])
        w = w + plate.solve(blocks, load / steps * plate.loading)
        centre.append(plate.whole(w)[plate.n, plate.n])
    return np.array(centre)
