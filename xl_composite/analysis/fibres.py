"""A heated section as a few fibres, and the forces and stiffness that they give for a plane strain.

Compression and shortening are positive. Only a quarter's fibres are kept; their mirror images are implied.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.mesh import Mesh

Respond = Callable[[Array, Array], tuple[Array, Array]]
"""Stress and tangent modulus from the strain, which it may overwrite, and a law's constants."""
Mean = Callable[[Array, Array | float], Array]
"""Averages values at the sampling points over each fibre, by area times a weight."""

_IN_A_TRIANGLE = (np.eye(3) * 3 + 1) / 6
_MIRRORS = np.array([[1, 1, 1], [1, -1, 1], [1, 1, -1], [1, -1, -1]], np.float32)
_PAIRS = np.array([[0, 0, 0, 1, 1, 2], [0, 1, 2, 1, 2, 2]])
_SIGNS = _MIRRORS[:, _PAIRS].prod(axis=1).astype(float)
_IN_CACHE = 40_000
"""Strains worked at once, so that a law's arrays stay in the processor's cache."""


class Law(NamedTuple):
    """How a material behaves when hot. Temperatures have a row for each time."""

    respond: Respond
    constants: Callable[[Array, Mean], Array]
    """From the sampling points' temperatures, each fibre's free expansion and then what `respond` needs."""
    strength: Callable[[Array], Array]
    """At a temperature. It weights a fibre's position."""


class Samples(NamedTuple):
    """Points that stand for one material of a quarter."""

    corners: Indices
    weights: Array
    """Of the mesh's three points round each."""
    y: Array
    z: Array
    area: Array

    def of(self, values: Array) -> Array:
        """Values at the mesh's points, on the last axis, interpolated to the samples."""
        found: Array = (values[..., self.corners] * self.weights).sum(axis=-1)
        return found


def samples(mesh: Mesh, chosen: Array) -> Samples:
    """Three in each chosen triangle, which give its area's first and second moments exactly."""
    corners = np.repeat(mesh.triangles[chosen], 3, axis=0)
    weights = np.tile(_IN_A_TRIANGLE, (len(corners) // 3, 1))
    y, z = (mesh.points[corners] * weights[..., None]).sum(axis=1).T
    return Samples(corners, weights, y, z, np.repeat(mesh.areas[chosen] / 3, 3))


def clusters(features: Array, weight: Array, count: int) -> Indices:
    """Which of up to `count` groups each row joins. The most scattered group is cut in two until there are enough."""
    groups, scatter, sides = [np.arange(len(weight))], [np.inf], [np.ones(len(weight), bool)]

    def survey(rows: Indices) -> tuple[float, Array]:
        w = weight[rows]
        apart = features[rows]
        apart -= w @ apart / w.sum()
        spread = (apart.T * w) @ apart
        longest = spread[spread.diagonal().argmax()]
        side = apart @ (spread @ longest) > 0
        return (float(spread.trace()) if 0 < np.count_nonzero(side) < len(rows) else 0.0), side

    scatter[0], sides[0] = survey(groups[0])
    while len(groups) < count and max(scatter) > 0:
        worst = scatter.index(max(scatter))
        rows, side, _ = groups.pop(worst), sides.pop(worst), scatter.pop(worst)
        for half in (rows[side], rows[~side]):
            size, cut = survey(half)
            groups, scatter, sides = [*groups, half], [*scatter, size], [*sides, cut]
    group = np.empty(len(weight), np.intp)
    for number, rows in enumerate(groups):
        group[rows] = number
    return group


def condensed(points: Samples, group: Indices, law: Law, temperatures: Array) -> Array:
    """A fibre for each group: its area, z, y, free expansion and constants; by time, then quantity, then fibre."""
    T = points.of(temperatures)
    # A sum by matrix product would round differently with the number of times asked for together.
    order = np.argsort(group, kind="stable")
    starts = np.searchsorted(group[order], np.arange(group.max() + 1))

    def total(values: Array) -> Array:
        return np.add.reduceat((values * points.area)[..., order], starts, axis=-1)

    def mean(values: Array, weight: Array | float) -> Array:
        found: Array = total(values * weight) / total(weight * np.ones(T.shape))
        return found

    strength = law.strength(T)
    force, levers = total(strength), []
    for x in (points.z, points.y):
        centre = mean(x, strength)
        # Points lose each fibre's own second moment: spread them to give it back.
        whole, kept = total(strength * x**2).sum(axis=1), (force * centre**2).sum(axis=1)
        levers.append(centre * np.sqrt(np.divide(whole, kept, out=np.ones(len(T)), where=kept > 0))[:, None])
    return np.stack([total(np.ones(T.shape)), *levers, *law.constants(T, mean)], axis=1)


class Fibres:
    """The fibres that share a form of law, for several sections: one for each member of a batch."""

    def __init__(self, respond: Respond, table: Array) -> None:
        """`table` is as `condensed` gives it, with a section in place of a time."""
        self.respond, self.table = respond, table.astype(np.float32)
        area, z, y, expansion = self.table[:, :4].transpose(1, 0, 2)
        self._levers = levers = np.stack([np.ones_like(z), z, y, expansion], axis=1)
        self._moments = np.ascontiguousarray(
            (area[:, None] * levers[:, _PAIRS[0]] * levers[:, _PAIRS[1]]).transpose(0, 2, 1)
        )
        self._constants = np.ascontiguousarray(self.table[:, 4:].transpose(1, 0, 2))

    def add(self, which: Indices, planes: Array, sums: Array) -> None:
        """Add to `sums` the forces and stiffnesses of sections `which`, each at several planes of strain."""
        count, fibres = planes.shape[1], self.table.shape[2]
        size = max(_IN_CACHE // (count * fibres), 1)
        for start in range(0, len(which), size):
            part = slice(start, start + size)
            rows = which[part]
            # With the planes outermost, a law's constants run along the whole of each inner loop.
            strain = np.empty((count, len(rows), fibres), np.float32)
            np.matmul(planes[part], self._levers[rows], out=strain.transpose(1, 0, 2))
            stress, modulus = self.respond(strain, self._constants[:, rows])
            moments = self._moments[rows]
            sums[0, part] += stress.transpose(1, 0, 2) @ moments
            sums[1, part] += modulus.transpose(1, 0, 2) @ moments


def response(materials: Sequence[Fibres], which: Indices, strain: Array) -> tuple[Array, Array]:
    """The forces (N, M_y, M_z) and the tangent stiffness (00, 01, 02, 11, 12, 22) at (ε, κ_y, κ_z).

    Each has its components on the first axis, stations on the second, and members, of sections `which`, on the last.
    """
    _, stations, members = strain.shape
    planes = np.ones((members, 4, stations, 4), np.float32)
    planes[..., :3] = strain.T[:, None] * _MIRRORS[:, None]
    sums = np.zeros((2, members, 4 * stations, 6), np.float32)
    for fibres in materials:
        fibres.add(which, planes.reshape(members, -1, 4), sums)
    # By mirror image, then component, station and member.
    images = sums.reshape(2, members, 4, stations, 6).transpose(0, 2, 4, 3, 1).astype(float, order="C")
    images *= _SIGNS[..., None, None]
    forces, stiffness = (images[:, 0] + images[:, 1]) + (images[:, 2] + images[:, 3])
    return forces[:3], stiffness
