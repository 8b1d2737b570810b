"""Columns through the member's analysis: each bow, at each time that could govern."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.member import Members, stations
from xl_composite.analysis.path import Unloaded, first_limits
from xl_composite.rules.fire.advanced.heated import Heat, Stage, as_fibres

BOW = 1 / 1000
INTERVALS = 6
_FEW = 2
"""With no more columns, the calls to numpy cost more than the arithmetic, so all the times go at once."""
_BATCH = 1500
"""Members followed together."""


class Heated(Protocol):
    @property
    def heat(self) -> Heat: ...
    def until(self, last: int) -> Stage: ...


class Columns(NamedTuple):
    """Pin-ended columns, on the last axis of each array."""

    sections: Sequence[Heated]
    which: Indices
    lengths: Array
    """Buckling lengths about y and z."""
    eccentricities: Array
    """M/N about y and z, each at the top and the bottom."""

    def take(self, rows: Array) -> "Columns":
        return Columns(self.sections, self.which[rows], self.lengths[:, rows], self.eccentricities[..., rows])


class Least(NamedTuple):
    N: Array
    """Infinite if above the ceiling; NaN if a path that could govern was lost."""
    time: Indices
    plane: Indices
    """Of the bow that gives it: 0 for bending about y."""
    centred: Array
    """True if it is the limit without the moments."""


def _bows(eccentricities: Array) -> tuple[Indices, Indices, Array]:
    """Each column's bows, as its row, the plane and the side. In double curvature either side may be the worse."""
    top, bottom = eccentricities.transpose(1, 2, 0)
    side = np.where(top + bottom < 0, -1.0, 1.0)
    row, plane, other = np.nonzero(np.stack([np.ones(top.shape, bool), top * bottom < 0], axis=2))
    return row, plane, side[row, plane] * (1 - 2 * other)


def _alike(columns: Columns, last: Indices) -> Iterator[tuple[Indices, bool]]:
    """The columns that can be followed together, and whether they are symmetric about mid-height."""
    forms: dict[object, int] = {}
    form = np.zeros(len(columns.sections), np.intp)
    latest = np.full(len(form), -1)
    np.maximum.at(latest, columns.which, last)
    for index in np.flatnonzero(latest >= 0).tolist():
        section = columns.sections[index]
        stage = section.until(int(latest[index]))
        shape = stage.concrete.shape[2], stage.steel.shape[2], section.heat.fineness
        form[index] = forms.setdefault(shape, len(forms))
    mirrored = (columns.eccentricities[:, 0] == columns.eccentricities[:, 1]).all(axis=0)
    kinds = 2 * form[columns.which] + mirrored
    for kind in np.unique(kinds).tolist():
        rows = np.flatnonzero(kinds == kind)
        yield rows[np.argsort(columns.which[rows], kind="stable")], bool(kind % 2)


def _lesser(a: Least, b: Least) -> Least:
    governs = (b.N < a.N) | np.isnan(b.N)
    return Least(*(np.where(governs, other, own) for own, other in zip(a, b, strict=True)))


def least(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> Least:
    """Each column's least limit over its bows, over `TIMES` from index `first` to `last`, and with its load centred.

    A slender column whose concrete has cracked open can have a lower limit straight than bent, as bending closes
    the cracks. A moment may be less than was assumed, so it is given no credit for that.
    """
    count, bent = len(last), np.flatnonzero(columns.eccentricities.any(axis=(0, 1)) & (first <= last))
    centred = columns._replace(eccentricities=np.zeros_like(columns.eccentricities))
    if count <= _FEW:
        rows = np.append(np.arange(count), bent)
        both = columns.take(rows)
        both.eccentricities[..., count:] = 0
        together = _together(both, first[rows], last[rows], ceiling[rows])
        found, straight = (Least(*(field[part] for field in together)) for part in (slice(count), slice(count, None)))
    else:
        found = _latest_first(columns, first, last, ceiling)
        traits = np.vstack([columns.which, columns.lengths, first, last])[:, bent]
        _, distinct, which = np.unique(traits, axis=1, return_index=True, return_inverse=True)
        rows, which, highest = bent[distinct], which.ravel(), np.zeros(len(distinct))
        np.maximum.at(highest, which, np.fmin(found.N, ceiling)[bent])
        straight = Least(*(field[which] for field in _together(centred.take(rows), first[rows], last[rows], highest)))
    straight.N[straight.N > ceiling[bent]] = np.inf
    lesser = _lesser(Least(*(field[bent] for field in found)), straight._replace(centred=bent >= 0))
    for whole, values in zip(found, lesser, strict=True):
        whole[bent] = values
    return found


def _latest_first(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> Least:
    """The last time nearly always governs. Once it is known, the others need only be followed past its load."""
    latest = _together(columns, np.maximum(first, last), last, ceiling)
    return _lesser(latest, _together(columns, first, last - 1, np.fmin(latest.N, ceiling)))


def _together(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> Least:
    count = len(columns.which)
    found = Least(np.full(count, np.inf), last.copy(), np.zeros(count, np.intp), np.zeros(count, bool))
    due = np.flatnonzero(first <= last)
    for alike, mirrored in _alike(columns.take(due), last[due]):
        rows = due[alike]
        batch = np.cumsum(3 * (last[rows] - first[rows] + 1)) // _BATCH
        for part in np.split(rows, np.flatnonzero(np.diff(batch)) + 1):
            some = _followed(columns.take(part), first[part], last[part], ceiling[part], mirrored)
            for whole, values in zip(found, some, strict=True):
                whole[part] = values
    return found


def _followed(columns: Columns, first: Indices, last: Indices, ceiling: Array, mirrored: bool) -> Least:
    row, plane, side = _bows(columns.eccentricities)
    times = np.arange(last.max() + 1)
    bow, time = np.nonzero((first[row, None] <= times) & (times <= last[row, None]))
    row, plane, side = row[bow], plane[bow], side[bow]

    states, state = np.unique(columns.which[row] * len(times) + time, return_inverse=True)
    which, when = np.divmod(states, len(times))
    stages = []
    for start, end in pairwise([0, *(np.flatnonzero(np.diff(which)) + 1).tolist(), len(which)]):
        stage = columns.sections[which[start]].until(when[end - 1])
        stages.append([table[when[start:end]] for table in stage])
    concrete, steel, unloaded = map(np.concatenate, zip(*stages, strict=True))

    fineness = columns.sections[which[0]].heat.fineness
    grid = stations(round(INTERVALS * fineness / 2) * 2, mirrored)
    lengths, ends, x = columns.lengths[:, row], columns.eccentricities[..., row], grid.x[:, None]
    bows = (plane == np.arange(2)[:, None]) * side * BOW * lengths
    offsets = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * x + bows[:, None] * np.sin(np.pi * x)
    N, sound = first_limits(
        as_fibres(concrete, steel),
        Unloaded.of(unloaded.T),
        grid,
        Members(state, lengths, offsets),
        row,
        ceiling,
        max(fineness, 1),
    )
    order = np.lexsort((N, row))
    worst = order[np.searchsorted(row[order], np.arange(len(first)))]
    limit = np.where(N[worst] > ceiling, np.inf, np.where(sound[worst], N[worst], np.nan))
    return Least(limit, time[worst], plane[worst], np.zeros(len(worst), bool))
