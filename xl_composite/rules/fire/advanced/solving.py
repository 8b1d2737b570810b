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
STEADIED = 0.96
"""Bending closes the cracks of a hot column, so a small moment can raise its limit. A limit is lowered towards
that of the centred load, but to no less than this share, so that it stays the model's own figure."""
_FEW, _RECENT = 2, 4
"""With no more columns, the calls to numpy cost more than the arithmetic, so a few more times go first."""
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
    """Each column's least limit over its bows, and over `TIMES` from index `first` to `last`."""
    count, above = len(last), ceiling / STEADIED
    # The last time nearly always governs. Once it is known, the others need only be followed past its load.
    recent = np.maximum(first, last - (_RECENT if count <= _FEW else 0))
    latest = _together(columns, recent, last, above)
    above = np.fmin(_by_row(*latest, count).N / STEADIED, above)
    row, limits = _joined([latest, _together(columns, first, recent - 1, above)])
    bent = np.flatnonzero(columns.eccentricities.any(axis=(0, 1))[row] & np.isfinite(limits.N))
    N, time = limits.N[bent], limits.time[bent]
    straight = _by_row(*_together(columns.take(row[bent]).centred(), time, time, N), len(bent)).N
    limits.N[bent] = np.maximum(np.minimum(straight, N), STEADIED * N)
    found = _by_row(row, limits, count)
    found.N[found.N > ceiling] = np.inf
    return found


def _together(columns: Columns, first: Indices, last: Indices, ceiling: Array) -> tuple[Indices, Least]:
    """The limits that could govern, one for each time, with the column that each is of."""
    due, parts = np.flatnonzero(first <= last), []
    for alike, mirrored in _alike(columns.take(due), last[due]) if len(due) else ():
        rows = due[alike]
        batch = np.cumsum(3 * (last[rows] - first[rows] + 1)) // _BATCH
        for part in np.split(rows, np.flatnonzero(np.diff(batch)) + 1):
            row, limits = _followed(columns.take(part), first[part], last[part], ceiling[part], mirrored)
            parts.append((part[row], limits))
    return _joined(parts)


def _followed(
    columns: Columns, first: Indices, last: Indices, ceiling: Array, mirrored: bool
) -> tuple[Indices, Least]:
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
    highest = ceiling.copy()
    np.minimum.at(highest, row, N / STEADIED)
    order = np.argsort(N, kind="stable")
    order = order[N[order] <= highest[row[order]]]
    kept = order[np.unique((row * len(times) + time)[order], return_index=True)[1]]
    return row[kept], Least(np.where(sound, N, np.nan)[kept], time[kept], plane[kept])
