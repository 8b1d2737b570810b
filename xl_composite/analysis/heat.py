"""Transient conduction in a mesh. Temperatures are in °C, time in minutes, and the laws in SI units.

Linear triangles with lumped capacity, stepped by the second-order backward formula. The unknown is
each point's enthalpy, so a long step can't jump a peak of specific heat.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.banded import Banded
from xl_composite.analysis.mesh import Mesh
from xl_composite.analysis.outline import Part
from xl_composite.analysis.triangulation import signed_areas

STEFAN_BOLTZMANN = 5.67e-8
_KELVIN = 273.15
_COLDEST, _HOTTEST = -100, 1500
_KNOTS = np.unique(
    np.concatenate(
        [
            [_COLDEST, 0, 20, _HOTTEST],
            np.arange(100, 200, 5),
            np.arange(200, 1250, 25),
            np.arange(700, 775, 5),
        ]
    )
).astype(float)
"""Enthalpy is exact at these temperatures and straight between them."""
_AGREED = 1.5
"""A step is solved again while linearising the enthalpy has put a point out by more than this, in K…"""
_FORESEEN = 30.0
"""…or a point is further than this from the temperature at which the laws were taken."""
_MOST_SOLVES = 12


class Conductor(NamedTuple):
    conductivity: Callable[[Array], Array]
    capacity: Callable[[Array], Array]
    """Density times specific heat."""


class Exposure(NamedTuple):
    gas: Callable[[float], float]
    convection: float
    emissivity: float
    initial: float


def _geometry(mesh: Mesh) -> tuple[Array, Array]:
    """For each corner of each triangle: the conductance of the side facing it, over k; and its share of the area."""
    corners = mesh.points[mesh.triangles]
    onward, back = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    conductance = (onward * back).sum(axis=2) / (4 * signed_areas(mesh.points, mesh.triangles)[:, None])
    # Each corner takes what is nearest to it, so that a rectangle is shared alike whichever diagonal it has.
    facing = np.maximum(conductance, 0) * ((onward - back) ** 2).sum(axis=2)
    nearest = facing.sum(axis=1, keepdims=True) - facing
    shares = np.where(conductance.min(axis=1, keepdims=True) < 0, 1.0 + (conductance < 0), nearest)
    return conductance, shares / shares.sum(axis=1, keepdims=True)


class Heating:
    """The temperatures of a mesh at `times`, which start at 0. They are worked out only as far as is asked."""

    def __init__(self, mesh: Mesh, laws: Mapping[Part, Conductor], exposure: Exposure, times: Array) -> None:
        self.mesh, self.exposure, self.times = mesh, exposure, times
        n = len(mesh.points)
        conductance, shares = _geometry(mesh)
        ends = np.sort([np.roll(mesh.triangles, turn, axis=1).ravel() for turn in (1, -1)], axis=0)
        sides, which = np.unique((np.repeat(mesh.part, 3) * n + ends[0]) * n + ends[1], return_inverse=True)
        summed = np.bincount(which, conductance.ravel())
        conducting = np.abs(summed) > 1e-7
        self._conductance = summed[conducting]
        part, self._a, self._b = np.unravel_index(sides[conducting], (len(Part), n, n))
        self._equations = Banded(n, self._a, self._b, int(mesh.points.sum(axis=1).argmin()))

        degrees = np.arange(_COLDEST, _HOTTEST) + 0.5
        conductivity, enthalpy = np.zeros((len(Part), len(degrees))), np.zeros((len(Part), len(_KNOTS)))
        for material, law in laws.items():
            conductivity[material] = law.conductivity(degrees)
            enthalpy[material, 1:] = np.cumsum(law.capacity(degrees))[(_KNOTS[1:] - _COLDEST - 1).astype(int)]
        self._conductivity, self._column = conductivity.ravel(), part * len(degrees) - _COLDEST
        volumes = np.zeros((n, len(Part)))
        np.add.at(volumes, (mesh.triangles, mesh.part[:, None]), shares * mesh.areas[:, None] * 1e-6)
        # The points' tables are laid end to end, each above the last, so that one search serves them all.
        tables = volumes @ enthalpy
        tables += (np.cumsum(tables[:, -1] * 1.01) - tables[:, -1] * 1.01)[:, None]
        self._table = tables.ravel()
        self._bounds = (tables[:, 0] + (tables[:, 1] - tables[:, 0]) / 2, tables[:, -1].copy())

        lengths = np.hypot(*np.diff(mesh.points[mesh.exposed], axis=0).T) * 1e-3
        self._surface = (np.append(lengths, 0) + np.append(0, lengths)) / 2
        knot = int(np.searchsorted(_KNOTS, exposure.initial, "right")) - 1
        share = (exposure.initial - _KNOTS[knot]) / (_KNOTS[knot + 1] - _KNOTS[knot])
        start = tables[:, knot] + share * (tables[:, knot + 1] - tables[:, knot])
        self._history = (start, start, [np.full(n, exposure.initial)])
        """The last two enthalpies and all the temperatures, replaced together so that threads may share them."""

    def at(self, minutes: Array) -> Array:
        """A row of the points' temperatures for each of `minutes`."""
        return self._between(minutes, np.arange(len(self.mesh.points)))

    def at_places(self, minutes: Array, places: Array) -> Array:
        """The temperature at each (y, z), each at its own time."""
        corners, weights = self.mesh.locate(places)
        found: Array = (self._between(minutes, corners) * weights).sum(axis=1)
        return found

    def _between(self, minutes: Array, points: Indices) -> Array:
        after = np.maximum(np.searchsorted(self.times, minutes), 1)
        before, last, known = self._history
        while len(known) <= after.max():
            before, last = last, self._step(len(known), before, last)
            known = [*known, self._temperature(last)[0]]
            self._history = before, last, known
        share = ((minutes - self.times[after - 1]) / (self.times[after] - self.times[after - 1]))[:, None]
        table = np.array(known)
        found: Array = table[after[:, None] - 1, points] * (1 - share) + table[after[:, None], points] * share
        return found

    def _temperature(self, enthalpy: Array) -> tuple[Array, Array]:
        """Each point's temperature, and its heat capacity there."""
        above = np.searchsorted(
            self._table, np.minimum(np.maximum(enthalpy, self._bounds[0]), self._bounds[1])
        )
        knot, top = above % len(_KNOTS), self._table[above]
        capacity = (top - self._table[above - 1]) / (_KNOTS[knot] - _KNOTS[knot - 1])
        return _KNOTS[knot] - (top - enthalpy) / capacity, capacity

    def _step(self, index: int, before: Array, last: Array) -> Array:
        times, (gas, convection, emissivity, _) = self.times, self.exposure
        a, b, exposed, n = self._a, self._b, self.mesh.exposed, len(last)
        step = times[index] - times[index - 1]
        ratio = step / (times[index - 1] - times[index - 2]) if index > 1 else 0.0
        rate = (1 + 2 * ratio) / (1 + ratio) / (60 * step)
        past = last + ratio**2 / (1 + 2 * ratio) * (last - before)
        fire, radiation = gas(times[index]), emissivity * STEFAN_BOLTZMANN

        enthalpy: Array = last + ratio * (last - before)
        guess, capacity = self._temperature(enthalpy)
        for _ in range(_MOST_SOLVES):
            held = np.minimum(np.maximum(guess, _COLDEST), _HOTTEST - 1)
            k = (
                self._conductance
                * self._conductivity[((held[a] + held[b]) / 2 + self._column).astype(np.intp)]
            )
            face = held[exposed]
            flux = convection * (fire - face) + radiation * ((fire + _KELVIN) ** 4 - (face + _KELVIN) ** 4)
            film = convection + 4 * radiation * (face + _KELVIN) ** 3
            diagonal = np.bincount(a, k, n) + np.bincount(b, k, n) + rate * capacity
            right = rate * (past - enthalpy + capacity * guess)
            diagonal[exposed] += self._surface * film
            right[exposed] += self._surface * (flux + film * face)
            linear = self._equations.solve(-k, diagonal, right)
            enthalpy = enthalpy + capacity * (linear - guess)
            moved = np.abs(linear - guess).max()
            guess, capacity = self._temperature(enthalpy)
            if moved < _FORESEEN and np.abs(guess - linear).max() < _AGREED:
                break
        return enthalpy
