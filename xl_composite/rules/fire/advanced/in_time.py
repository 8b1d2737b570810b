"""Resistance against time. It is the least limit so far at each of `TIMES`, and geometric between them."""

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.rules.fire.advanced.heated import TIMES
from xl_composite.rules.fire.advanced.solving import Columns, Least, least

_TIMES_AT_ONCE = 3
"""In the search for a failure: fewer take more rounds, and more heat the section further than is needed."""


def index_of(minutes: Array) -> Indices:
    """The first of `TIMES` that is no earlier."""
    return np.minimum(np.searchsorted(TIMES, minutes), len(TIMES) - 1)


def resistance(columns: Columns, minutes: Array, ceiling: Array | None = None) -> Least:
    """With a `ceiling`, a resistance above it may come back as infinite."""
    after = index_of(minutes)
    between = TIMES[after] > minutes
    ceiling = np.full(len(after), np.inf) if ceiling is None else np.where(between, np.inf, ceiling)
    # A time between two of `TIMES` takes the later one as one more column.
    count, k = len(after), after[between]
    rows = np.append(np.arange(count), np.flatnonzero(between))
    first, last = np.append(0 * after, k), np.append(after - between, k)
    N, time, plane = least(columns.take(rows), first, last, ceiling[rows])
    before = N[:count][between]
    share = (minutes[between] - TIMES[k - 1]) / (TIMES[k] - TIMES[k - 1])
    N[:count][between] = before * np.minimum(N[count:] / before, 1) ** share
    return Least(N[:count], time[:count], plane[:count])


def curve(column: Columns, last: int) -> Array:
    """One column's resistance at `TIMES`, up to that index."""
    times = np.arange(last + 1)
    limits = least(column.take(0 * times), times, times, np.full(last + 1, np.inf))
    return np.minimum.accumulate(limits.N)


class Endurance:
    """How long each column carries a load N, up to the index `last` of `TIMES`.

    `known`, where it is given, is the resistance at the index `known_at`.
    """

    def __init__(
        self,
        columns: Columns,
        N: Array,
        last: Indices,
        known: Array | None = None,
        known_at: Indices | None = None,
    ) -> None:
        count = len(N)
        floor, first = np.full(count, np.inf), np.zeros(count, np.intp)
        if known is not None and known_at is not None:
            carried = (known >= N) & np.isfinite(known)
            floor, first = np.where(carried, known, np.inf), np.where(carried, known_at + 1, 0)
        self.fails_at, self.after = _first_failure(columns, N, first, last)
        """The first index at which the load isn't carried, or `last` + 1; and the limit then."""
        k = np.minimum(self.fails_at, last)
        falls = (self.fails_at <= last) & (k > 0)
        self.before = np.minimum(least(columns, first, np.where(falls, k - 1, -1), floor).N, floor)
        """The resistance at the index before, where it fails after the start."""
        with np.errstate(all="ignore"):
            share = np.log(self.before / N) / np.log(self.before / self.after)
        minutes = np.where(falls, TIMES[k - 1] + share * (TIMES[k] - TIMES[k - 1]), TIMES[k])
        self.minutes = np.where(np.isnan(self.after), np.nan, minutes)


def _first_failure(columns: Columns, N: Array, first: Indices, last: Indices) -> tuple[Indices, Array]:
    fails_at, limit, start = last + 1, np.full(len(N), np.inf), first.copy()
    going = np.flatnonzero((start <= last) & (N > 0))
    while len(going):
        times = start[going, None] + np.arange(_TIMES_AT_ONCE)
        rows = np.repeat(going, _TIMES_AT_ONCE)
        limits = least(columns.take(rows), times.ravel(), np.minimum(times.ravel(), last[rows]), N[rows]).N
        failing = ~(limits >= N[rows]).reshape(times.shape)
        failed, step = failing.any(axis=1), failing.argmax(axis=1)
        fails_at[going[failed]] = times[failed, step[failed]]
        limit[going[failed]] = limits.reshape(times.shape)[failed, step[failed]]
        start += _TIMES_AT_ONCE
        going = going[~failed & (start[going] <= last[going])]
    return fails_at, limit
