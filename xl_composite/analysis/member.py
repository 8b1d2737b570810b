"""A pin-ended column in second order, in both planes: its equations, linearised about a state.

The unknowns are the strain and the two curvatures at evenly spaced stations, the ends included. Deflections
follow from the curvatures by Numerov's formula. Every array has the members of a batch on its last axis.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.fibres import Fibres, response

_SYMMETRIC = np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])
_COFACTORS = np.array([[3, 2, 1, 0, 1, 0], [5, 4, 4, 5, 2, 3], [4, 1, 2, 2, 0, 1], [4, 5, 3, 2, 4, 1]])


class Stations(NamedTuple):
    """For a length of 1."""

    x: Array
    inner: slice
    """The stations that deflect."""
    bending: Array
    """`bending` times the inner deflections is `curving` times the curvatures."""
    curving: Array
    deflection: Array
    """From the curvatures, at every station."""
    mode: Array
    """Each station's weight in the mean flexibility for a sine wave."""


@cache
def stations(intervals: int, mirrored: bool) -> Stations:
    """With `mirrored`, only those up to the middle of a column that is symmetric about it."""
    n = intervals
    below, on, above = (np.eye(n - 1, n + 1, k) for k in range(3))
    weights = (below + 10 * on + above) / 12
    bending = np.linalg.solve(weights[:, 1:-1], (2 * on - below - above)[:, 1:-1] * n**2)
    curving = np.linalg.solve(weights[:, 1:-1], weights)
    x, inner = np.linspace(0, 1, n + 1), slice(1, n)
    mode = np.sin(np.pi * x) ** 2 * 2 / n
    if mirrored:
        half = n // 2
        fold = np.eye(half + 1)[np.minimum(np.arange(n + 1), n - np.arange(n + 1))]
        bending, curving = bending[:half] @ fold[1:-1, 1:], curving[:half] @ fold
        x, inner, mode = x[: half + 1], slice(1, half + 1), mode @ fold
    deflection = np.zeros((len(x), len(x)))
    deflection[inner] = np.linalg.solve(bending, curving)
    return Stations(x, inner, bending, curving, deflection, mode)


class Members(NamedTuple):
    section: Indices
    lengths: Array
    """For bending about y, then z."""
    offsets: Array
    """The load's first-order eccentricity and the bow, by plane and station."""

    def take(self, chosen: Array) -> "Members":
        return Members(*(field[..., chosen] for field in self))


class Linearised(NamedTuple):
    correction: Array
    """To the strains, for equilibrium under the same load."""
    rate: Array
    """Of the strains with the load."""
    stable: Array
    critical: Array
    """Roughly, Euler's load at the present stiffness."""


def along(matrix: Array, values: Array) -> Array:
    """A matrix times the stations' axis. A matrix product would round differently with the size of the batch."""
    total: Array = np.add.reduce(matrix[..., None] * values[..., None, :, :], axis=-2)
    return total


def _eliminate(rows: Array) -> Array:
    """Solve in place, leaving the answers in the last columns. True where the matrix is positive definite."""
    for i in range(len(rows)):
        row = rows[i, i + 1 :] / rows[i, i]
        rows[:, i + 1 :] -= rows[:, i, None] * row
        rows[i, i + 1 :] = row
    definite: Array = rows.diagonal().min(axis=1) > 0
    return definite


def linearise(
    materials: Sequence[Fibres], grid: Stations, members: Members, strain: Array, N: Array
) -> Linearised:
    forces, k = response(materials, members.section, strain)
    a, b, c, d = k[_COFACTORS]
    cofactors = a * b - c * d
    determinant = k[0] * cofactors[0] + k[1] * cofactors[1] + k[2] * cofactors[2]
    sections_hold = np.minimum(np.minimum(k[0], cofactors[5]), determinant).min(axis=0) > 0
    flexibility = (cofactors / determinant)[_SYMMETRIC]

    squared = members.lengths[:, None] ** 2
    loads = np.ones((2, *strain.shape))
    loads[1, 1:] = members.offsets + squared * along(grid.deflection, strain[1:])
    loads[0] = N * loads[1] - forces
    # First as if the column deflected no further; then the deflections that this causes.
    change = (flexibility * loads[:, None]).sum(axis=2)
    n, count = len(grid.bending), len(N)
    rows = np.zeros((2, n, 2 * n + 2, count))
    softening = N * flexibility[:, 1:, grid.inner]
    station = np.arange(n)
    for plane in range(2):
        columns = slice(plane * n, (plane + 1) * n)
        rows[plane, :, columns] = grid.bending[..., None] / squared[plane]
        rows[:, station, plane * n + station] -= softening[1:, plane]
    rows[:, :, 2 * n :] = along(grid.curving, change[:, 1:]).transpose(1, 2, 0, 3)
    column_holds = _eliminate(rows.reshape(2 * n, 2 * n + 2, count))
    deflections = rows[:, :, 2 * n :].transpose(2, 0, 1, 3)
    change[:, :, grid.inner] += (softening * deflections[:, None]).sum(axis=2)

    mean = along(grid.mode[None], flexibility[(1, 2), (1, 2)])
    critical = np.pi**2 / (mean * squared).max(axis=(0, 1))
    return Linearised(change[0], change[1], sections_hold & column_holds, critical)
