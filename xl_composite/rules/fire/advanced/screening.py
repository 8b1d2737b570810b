"""Which of a column's many load cases need solving, by a bound that clears the others in sets.

The envelope of a set has its greatest compression together with its greatest eccentricities, the larger
ends at the same end and bent towards single curvature. No case is taken to be used more than that envelope
is, or than its compression is when centred. A set that the two don't clear is halved, down to single cases.
An estimate decides where to start and how to halve: it changes the cost, and never the answer.
"""

from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.rules.fire.advanced.solving import Columns, least_as_loaded

_KERN = 1.0
"""For the estimate: an eccentricity of this share of half the side doubles the use of a column."""


def _aligned(eccentricities: Array) -> Array:
    """By plane: the larger end, made positive, and then the other."""
    top, bottom = eccentricities.transpose(1, 0, 2)
    larger, other = np.where(np.abs(top) >= np.abs(bottom), (top, bottom), (bottom, top))
    return np.stack([np.abs(larger), other * np.sign(larger)], axis=1)


def _reach(columns: Columns) -> Array:
    faces = [section.heat.outline.face for section in columns.sections]
    return np.array([(_KERN * face.z, _KERN * face.y) for face in faces]).T[:, columns.which]


def estimate(columns: Columns, N: Array) -> Array:
    """Roughly in proportion to the utilisation, among the cases of one column."""
    larger, other = _aligned(columns.eccentricities).transpose(1, 0, 2)
    equivalent = np.maximum(0.6 * larger + 0.4 * other, 0.5 * larger) / _reach(columns)
    rough: Array = N * (1 + np.hypot(*equivalent))
    return rough


def greatest_of(group: Indices, values: Array) -> Indices:
    """For each group, numbered from 0, its entry with the greatest value; NaN counts as the greatest."""
    order = np.lexsort((-np.nan_to_num(values, nan=np.inf), group))
    return order[np.searchsorted(group[order], np.arange(group.max() + 1))]


class _Sets(NamedTuple):
    """Every set of every level. The first are the whole groups."""

    case: Indices
    """One of its cases."""
    halves: Indices
    """The first of its two halves, which are consecutive; −1 for a single case."""
    N: Array
    eccentricities: Array


def _sets(columns: Columns, N: Array, group: Indices) -> _Sets:
    aligned = _aligned(columns.eccentricities)
    rough = estimate(columns, N) / np.maximum(N, 1e-9)
    scaled = aligned / _reach(columns)[:, None] * np.array([0.6, 0.4])[:, None]
    traits = np.vstack([np.log(np.maximum(N, 1e-9)), scaled.reshape(4, -1)])
    cases = np.argsort(group, kind="stable")
    sizes, levels, numbered = np.bincount(group), [], 0
    while len(sizes):
        starts, numbered = np.cumsum(sizes) - sizes, numbered + len(sizes)
        single, first = sizes == 1, cases[starts]
        envelope = np.maximum.reduceat(aligned[..., cases], starts, axis=-1)
        envelope[..., single] = columns.eccentricities[..., first[single]]
        halves = np.where(single, -1, numbered + 2 * (np.cumsum(~single) - 1))
        levels.append(_Sets(first, halves, np.maximum.reduceat(N[cases], starts), envelope))

        own = traits[:, cases]
        spread = np.maximum.reduceat(own, starts, axis=1) - np.minimum.reduceat(own, starts, axis=1)
        spread[1:] /= np.maximum.reduceat(rough[cases], starts)
        label = np.repeat(np.arange(len(sizes)), sizes)
        order = np.lexsort((own[spread.argmax(axis=0)[label], np.arange(len(cases))], label))
        cases, sizes = cases[order][~single[label]], sizes[~single]
        sizes = np.column_stack([sizes - sizes // 2, sizes // 2]).ravel()
    return _Sets(*(np.concatenate(field, axis=-1) for field in zip(*levels, strict=True)))


def beyond(columns: Columns, N: Array, group: Indices, allowed: Array, expected: Array) -> Array:
    """Each case's utilisation where that is above what is `allowed`, NaN where it is unknown, and elsewhere 0.

    `allowed` is by group and index of `TIMES`, and infinite where it doesn't matter.
    `expected` is likewise: the utilisation over the `estimate`, roughly.
    """
    sets = _sets(columns, N, group)
    envelopes = columns.take(sets.case)._replace(eccentricities=sets.eccentricities)
    rough, found = estimate(envelopes, sets.N), np.zeros(len(N))
    node, time = np.nonzero(np.isfinite(allowed))
    ratio, straight = expected[node, time], np.full(allowed.shape, np.inf)
    straight[node, time] = least_as_loaded(
        envelopes.take(node).centred(), time, time, sets.N[node] / allowed[node, time]
    ).N
    while len(node):
        limit = allowed[group[sets.case[node]], time]
        centred = straight[group[sets.case[node]], time]
        clear_if_centred = sets.N[node] <= limit * centred
        split = (sets.halves[node] >= 0) & ~(clear_if_centred & (rough[node] * ratio <= limit))
        if split.any():
            kept = ~split
        else:
            kept = np.zeros(len(node), bool)
            with np.errstate(all="ignore"):
                carried = least_as_loaded(
                    envelopes.take(node),
                    np.where(sets.N[node] > 0, time, time + 1),
                    time,
                    sets.N[node] / limit,
                ).N
                carried = np.minimum(carried, np.where(clear_if_centred, np.inf, centred))
                used = sets.N[node] / carried
                ratio = np.nan_to_num(used / rough[node])
                single = (sets.halves[node] < 0) & (used != 0)
                np.maximum.at(found, sets.case[node[single]], used[single])
            split = (sets.halves[node] >= 0) & (used != 0)
        halves = sets.halves[node[split]]
        node = np.concatenate([node[kept], halves, halves + 1])
        time, ratio = (
            np.concatenate([values[kept], values[split], values[split]]) for values in (time, ratio)
        )
    return found
