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
CROSS_BOW = 0.1
"""Its share in the other plane. Straight there, a column would stop where its path only forks, and goes on stable."""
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

    def centred(self) -> "Columns":
        return self._replace(eccentricities=np.zeros_like(self.eccentricities))


class Least(NamedTuple):
    N: Array
    """Infinite if above the ceiling; NaN if a path that could govern was lost."""
    time: Indices
    plane: Indices
    """Of the bow that gives it: 0 for bending about y."""


def _bows(eccentricities: Array) -> tuple[Indices, Indices, Array]:
    """Each column's bows: its row, the plane, and the signed share of `BOW` in both planes.

    In double curvature either side may be the worse.
    """
    top, bottom = eccentricities.transpose(1, 2, 0)
    side = np.where(top + bottom < 0, -1.0, 1.0)
    row, plane, other = np.nonzero(np.stack([np.ones(top.shape, bool), top * bottom < 0], axis=2))
    return row, plane, side[row].T * np.where(plane == np.arange(2)[:, None], 1 - 2 * other, CROSS_BOW)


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
    # Those with unequal end moments go first, as they set a low ceiling for the centred ones.
    for kind in np.unique(kinds).tolist():
        rows = np.flatnonzero(kinds == kind)
        yield rows[np.argsort(columns.which[rows], kind="stable")], bool(kind % 2)


def _by_row(row: Indices, limits: Least, count: int) -> Least:
    """The least of each row's, with NaN as the least of all."""
    order = np.lexsort((np.nan_to_num(limits.N, nan=-1.0, posinf=np.inf), row))
    worst = order[np.unique(row[order], return_index=True)[1]]
    found = Least(np.full(count, np.inf), np.zeros(count, np.intp), np.zeros(count, np.intp))
    for whole, values in zip(found, limits, strict=True):
        whole[row[worst]] = values[worst]
    return found


def _joined(parts: Sequence[tuple[Indices, Least]]) -> tuple[Indices, Least]:
    none = np.empty(0, np.intp)
    rows, limits = zip((none, Least(np.empty(0), none, none)), *parts, strict=True)
    return np.concatenate(rows), Least(*map(np.concatenate, zip(*limits, strict=True)))


def least(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> Least:
    """Each column's least limit over its bows and `TIMES` from index `first` to `last`, with its moments and without.

    Bending closes the cracks of a hot column, and so can raise its limit. That gets no credit.
    """
    count, bent = len(last), np.flatnonzero(columns.eccentricities.any(axis=(0, 1)))
    rows = np.append(np.arange(count), bent)
    both = columns.take(rows)
    both.eccentricities[..., count:] = 0
    return _least(both, rows, first, last, ceiling)


def least_as_loaded(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> Least:
    """As `least`, for a caller that knows the centred load to be no worse."""
    return _least(columns, np.arange(len(last)), first, last, ceiling)


def _least(columns: Columns, owner: Indices, first: Indices, last: Indices, ceiling: Array) -> Least:
    """The least for each `owner`, which numbers the other arrays."""
    count = len(last)
    # The last time nearly always governs. Once it is known, the others need only be followed past its load.
    recent = first if count <= _FEW else np.maximum(first, last)
    latest = _together(columns, owner, recent, last, ceiling)
    above = np.fmin(_by_row(*latest, count).N, ceiling)
    return _by_row(*_joined([latest, _together(columns, owner, first, recent - 1, above)]), count)


def _together(
    columns: Columns, owner: Indices, first: Indices, last: Indices, ceiling: Array
) -> tuple[Indices, Least]:
    """The limits under the ceiling, with the owner of each."""
    first, last, ceiling = first[owner], last[owner], ceiling.copy()
    due, parts = np.flatnonzero(first <= last), []
    for alike, mirrored in _alike(columns.take(due), last[due]) if len(due) else ():
        rows = due[alike]
        batch = np.cumsum(3 * (last[rows] - first[rows] + 1)) // _BATCH
        for part in np.split(rows, np.flatnonzero(np.diff(batch)) + 1):
            found = _followed(columns.take(part), owner[part], first[part], last[part], ceiling, mirrored)
            np.fmin.at(ceiling, found[0], found[1].N)
            parts.append(found)
    return _joined(parts)


def _followed(
    columns: Columns, owner: Indices, first: Indices, last: Indices, ceiling: Array, mirrored: bool
) -> tuple[Indices, Least]:
    row, plane, shares = _bows(columns.eccentricities)
    times = np.arange(last.max() + 1)
    bow, time = np.nonzero((first[row, None] <= times) & (times <= last[row, None]))
    row, plane, shares = row[bow], plane[bow], shares[:, bow]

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
    bows = shares * BOW * lengths
    offsets = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * x + bows[:, None] * np.sin(np.pi * x)
    N, sound = first_limits(
        as_fibres(concrete, steel),
        Unloaded.of(unloaded.T),
        grid,
        Members(state, lengths, offsets),
        owner[row],
        ceiling,
        max(fineness, 1),
    )
    highest = ceiling.copy()
    np.minimum.at(highest, owner[row], N)
    kept = np.isfinite(N) & (N <= highest[owner[row]])
    return owner[row[kept]], Least(np.where(sound, N, np.nan)[kept], time[kept], plane[kept])
