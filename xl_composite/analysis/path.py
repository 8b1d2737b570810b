"""The first limit of stable equilibrium, found by following each member's path from no load.

A step goes along the tangent by a length measured in strain, so it can pass a peak of load, and Newton's
corrections come back square to it. A step that ends unstable, or that may have crossed a dip, is taken
again shorter. Each member keeps its own pace, so its answer doesn't depend on the rest of the batch.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.fibres import Fibres, response
from xl_composite.analysis.member import Linearised, Members, Stations, linearise

_MOST_ITERATIONS = 300
_MOST_CORRECTIONS = 4
_PRECISION = 4e-4
"""The share of the load that may still be to gain when the search stops."""
_LONGEST_STEP = 1.2e-3
_LAST_STRAIN = 0.1
"""The path ends here, short of the strain at which steel begins to tear."""
_CLEAR = 1.07
"""A path this far above a ceiling is left. Limits just above it are still found, and a last point may be out."""


class Unloaded(NamedTuple):
    """For each section."""

    strain: Array
    """At which its thermal stresses balance."""
    squash: Array
    """Roughly, the greatest centred load that it carries."""
    reach: Array
    """The lever arms, about y and z, that make a curvature comparable with a strain."""
    stiffness: Array
    """Axial, then in bending about y and z."""

    @staticmethod
    def of(rows: Array) -> "Unloaded":
        """From its fields stacked as rows."""
        return Unloaded(rows[0], rows[1], rows[2:4], rows[4:])


def unloaded(materials: Sequence[Fibres]) -> Unloaded:
    count = len(materials[0].table)
    sections = np.arange(count)

    def straight(strains: Array) -> tuple[Array, Array]:
        planes = np.zeros((3, *strains.shape))
        planes[0] = strains
        forces, stiffness = response(materials, sections, planes)
        return forces[0], stiffness[[0, 3, 5]]

    low, width = np.full(count, -0.024), 0.002
    force, stiffness = straight(low + width * np.arange(24)[:, None])
    squash = force.max(axis=0)
    for _ in range(4):
        low = low + width * np.maximum((force > 0).argmax(axis=0) - 1, 0)
        width /= 8
        force, stiffness = straight(low + width * np.arange(9)[:, None])
    reach = np.max([fibres.table[:, 1:3].max(axis=2) for fibres in materials], axis=0).T
    first = np.maximum((force > 0).argmax(axis=0), 1)
    # A first step that is short can't be told from an error in this strain.
    under, over = force[first - 1, sections], force[first, sections]
    balanced = low + width * (first - np.clip(over / np.maximum(over - under, 1e-30), 0, 1))
    return Unloaded(balanced, squash, 0.7 * reach.astype(float), stiffness[:, first, sections])


class _Point(NamedTuple):
    """A stable point of each path. The fields are rows of one array, so that one call chooses them all."""

    N: Array
    slope: Array
    """Of the load along the path."""
    travelled: Array
    step: Array
    """The one that led here."""
    doubt: Array
    """The size of its last correction, which has not been tried."""
    margin: Array
    """From the load up to Euler's."""
    strain: Array
    tangent: Array

    @staticmethod
    def of(rows: Array) -> "_Point":
        strain, tangent = rows[6:].reshape(2, 3, -1, rows.shape[1])
        return _Point(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], strain, tangent)

    def rows(self) -> Array:
        count = len(self.N)
        return np.concatenate([self[:6], self.strain.reshape(-1, count), self.tangent.reshape(-1, count)])


@dataclass
class _Paths:
    """The members still being followed: the last two stable points of each, and the trial beyond them."""

    index: Indices
    scale: Array
    squash: Array
    before: Array
    last: Array
    step: Array
    retried: Array
    """Whether this step has needed more than one trial."""
    trial: Array
    trial_N: Array
    corrections: Array

    def take(self, chosen: Array) -> "_Paths":
        return _Paths(*(getattr(self, field.name)[..., chosen] for field in fields(self)))


def _dot(a: Array, b: Array, scale: Array) -> Array:
    total: Array = np.add.reduce(np.add.reduce(a * b * scale))
    return total


def _peak(a: _Point, b: _Point, length: Array) -> tuple[Array, Array]:
    """Where, from 0 at `a` to 1 at `b`, the cubic through them has a peak, and its load; NaN for none."""
    mean = (b.N - a.N) / length
    c2, c3 = 3 * mean - 2 * a.slope - b.slope, a.slope + b.slope - 2 * mean
    at = a.slope / (np.sqrt(c2**2 - 3 * c3 * a.slope) - c2)
    return at, a.N + length * at * (a.slope + at * (c2 + at * c3))


def _next_step(p: _Paths, a: _Point, b: _Point, care: float) -> Array:
    """After a good step: longer if it was easy, but only just past where the slope or the margin will run out."""
    growth = np.where(p.retried, 0.9, np.minimum(np.maximum(0.85 / np.sqrt(b.doubt), 0.7), 2.0))
    fall = np.maximum(a.slope / b.slope, a.margin / np.abs(b.margin)) - 1
    step = p.step * np.minimum(growth, np.maximum(1.05 / np.maximum(fall, 0.1), 0.1))
    # A step that gains less than the precision would tell nothing more.
    step = np.maximum(step, np.minimum(0.9 * _PRECISION * b.N / b.slope, p.step))
    room = np.minimum(np.maximum(0.7 * b.margin, 0.03 * b.N), 0.35 * p.squash)
    shortest: Array = np.minimum(step, np.minimum(_LONGEST_STEP + 0.15 * b.travelled, room / b.slope) / care)
    return shortest


def _advance(p: _Paths, state: Linearised, care: float) -> Array:
    """Judge each trial and set the next. Gives the limit where one is found, and elsewhere NaN."""
    a, stable, unstable = _Point.of(p.last), state.stable, ~state.stable
    slope = 1 / np.sqrt(_dot(state.rate, state.rate, p.scale))
    tangent = state.rate * slope
    shift = _dot(state.correction, tangent, p.scale)
    correction = state.correction - shift * tangent
    strain, N = p.trial + correction, p.trial_N - shift * slope
    turn = _dot(tangent, a.tangent, p.scale)
    chord = strain - a.strain
    length = np.sqrt(_dot(chord, chord, p.scale))
    # The last point has a small error of its own, so a much shorter step can't be judged against it.
    short = p.step < 0.1 * a.step
    error = np.sqrt(_dot(correction, correction, p.scale)) / (0.15 * np.maximum(p.step, 0.1 * a.step))
    error = np.maximum(error, np.abs(N / p.trial_N - 1) / 0.04)
    b = _Point(
        N,
        np.copysign(slope, turn),
        a.travelled + length,
        p.step,
        error * care,
        state.critical - N,
        strain,
        tangent,
    )

    settled = b.doubt < 1
    gain = a.slope * p.step / (_PRECISION * a.N)
    peak_at, peak = _peak(a, b, length)
    peaks = (peak_at > 0) & (peak_at < 1)
    smooth = settled & (np.abs(turn) > 0.8) & (length < 2 * p.step)
    accepted = stable & (turn > 0) & ((smooth & ~peaks) | (settled & (short | (gain < 1))))
    again = ~settled & (error < np.where(stable, 8, 3)) & (p.corrections < _MOST_CORRECTIONS)
    # A stable trial that fails however near it is blocks the way as an unstable one does.
    blocked = (unstable | ((gain < 1) & ~accepted)) & ~again
    # The last point's own correction may have carried it past the limit.
    back = blocked & (short | (gain < 1)) & (a.doubt > 0.1)
    passed = smooth & unstable & peaks & (turn < 0)
    limit = np.where(blocked & ~back & (gain < 1), np.where(settled, np.minimum(N, a.N), a.N), np.nan)
    limit = np.where(passed & (gain < 20) & (peak - np.maximum(a.N, N) < _PRECISION * a.N), peak, limit)
    # Where it buckles out of its plane the load still rises, and the margin passes through zero.
    branches = smooth & unstable & ~peaks & (turn > 0) & (gain < 10) & (a.margin > 0) & (b.margin < 0) & ~back
    limit = np.where(branches, a.N + (N - a.N) * a.margin / (a.margin - b.margin), limit)

    shorter = p.step * np.where(passed, np.minimum(np.maximum(peak_at, 0.1), 0.9), 0.4)
    p.step = np.where(accepted, _next_step(p, a, b, care), np.where(again, p.step, shorter))
    p.retried = ~accepted
    p.before, p.last = np.where(accepted, p.last, p.before), np.where(accepted, b.rows(), p.last)
    if back.any():
        p.step = np.where(back, 0.6 * a.step, p.step)
        p.last = np.where(back, p.before, p.last)
        _Point.of(p.last).doubt[back] = 0

    a = _Point.of(p.last)
    p.trial = np.where(again, strain, a.strain + p.step * a.tangent)
    p.trial_N = np.where(again, N, a.N + p.step * a.slope)
    p.corrections = (p.corrections + 1) * again
    return np.where(a.travelled > _LAST_STRAIN, a.N, limit)


def _set_out(start: Unloaded, grid: Stations, members: Members, care: float) -> _Paths:
    count = len(members.section)
    strain, zero = np.zeros((3, len(grid.x), count)), np.zeros(count)
    strain[0], squash = start.strain[members.section], start.squash[members.section]
    scale = np.vstack([np.ones(count), start.reach[:, members.section] ** 2])[:, None] / len(grid.x)
    stiffness = start.stiffness[:, members.section]
    rate = np.concatenate([np.ones((1, *strain.shape[1:])), members.offsets]) / stiffness[:, None]
    slope = 1 / np.sqrt(_dot(rate, rate, scale))
    tangent, critical = rate * slope, np.pi**2 * (stiffness[1:] / members.lengths**2).min(axis=0)
    step = np.minimum(np.minimum(0.3 * critical, 0.2 * squash) / slope, _LONGEST_STEP / 2) / care
    origin = _Point(zero, slope, zero, zero, zero, critical, strain, tangent).rows()
    trial = strain + step * tangent
    return _Paths(np.arange(count), scale, squash, origin, origin, step, zero > 0, trial, step * slope, zero)


class Limits(NamedTuple):
    N: Array
    """The limit; infinite if it is known to be above the ceiling; or the last stable load if not `found`."""
    found: Array


def first_limits(
    materials: Sequence[Fibres],
    start: Unloaded,
    grid: Stations,
    members: Members,
    group: Indices,
    ceiling: Array,
    care: float = 1.0,
) -> Limits:
    """Only the least limit of each `group` matters, and only under its `ceiling`: the others are left early.

    A `care` of 2 halves the steps.
    """
    ceiling = ceiling.copy()
    limits = Limits(np.full(len(group), np.inf), np.ones(len(group), bool))
    with np.errstate(all="ignore"):
        p = _set_out(start, grid, members, care)
        for _ in range(round(_MOST_ITERATIONS * care)):
            limit = _advance(p, linearise(materials, grid, members, p.trial, p.trial_N), care)
            ended = limit > 0
            if ended.any():
                limits.N[p.index[ended]] = limit[ended]
                np.minimum.at(ceiling, group[p.index[ended]], limit[ended])
            left = ended | (p.last[0] > _CLEAR * ceiling[group[p.index]])
            if left.all():
                return limits
            if left.any():
                p, members = p.take(~left), members.take(~left)
    limits.N[p.index], limits.found[p.index] = p.last[0], False
    return limits
