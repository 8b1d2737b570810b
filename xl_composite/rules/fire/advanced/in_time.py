"""Resistance against time. It is the least limit so far at each of `TIMES`, and geometric between them."""

from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.rules.fire.advanced.heated import TIMES
from xl_composite.rules.fire.advanced.solving import Columns, Least, least

_TIMES_AT_ONCE = 4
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
    N, *rest = least(columns.take(rows), first, last, ceiling[rows])
    before = N[:count][between]
    share = (minutes[between] - TIMES[k - 1]) / (TIMES[k] - TIMES[k - 1])
    N[:count][between] = before * np.minimum(N[count:] / before, 1) ** share
    return Least(N[:count], *(field[:count] for field in rest))


def curve(column: Columns, last: int) -> Array:
    """One column's resistance at `TIMES`, up to that index."""
    times = np.arange(last + 1)
    limits = least(column.take(0 * times), times, times, np.full(last + 1, np.inf))
    return np.minimum.accumulate(limits.N)


class Endurance(NamedTuple):
    """How long each column carries its load."""

    minutes: Array
    fails_at: Indices
    """The first index of `TIMES` at which it doesn't; one past the last if there is none."""
    before: Array
    after: Array
    """The resistance at the index before that one, and at it."""


def endurance(
    columns: Columns, N: Array, last: Indices, known: Array, known_at: Indices, likely: Indices | int = 0
) -> Endurance:
    """Up to the index `last`. `known` is the resistance at the index `known_at`, or NaN.

    The search sets out from the index `likely`, which changes its cost and never its answer.
    """
    carried = (known >= N) & np.isfinite(known)
    floor, first = np.where(carried, known, np.inf), np.where(carried, known_at + 1, 0)
    start = np.maximum(first, likely)
    for row in np.flatnonzero(known < N).tolist():
        # The resistance falls faster than the squash load, so it is seldom gone before this.
        squash = columns.sections[columns.which[row]].until(known_at[row]).start[: known_at[row] + 1, 1]
        start[row] = np.argmax(known[row] * squash / squash[-1] < N[row])
    fails_at, after = _first_failure(columns, N, start, last)
    skipped = start > first
    k = np.minimum(fails_at, last)
    falls = (fails_at <= last) & (k > 0)
    before = np.minimum(least(columns, first, np.where(falls, k - 1, -1), floor).N, floor)
    with np.errstate(all="ignore"):
        share = np.log(before / N) / np.log(before / after)
        minutes = np.where(falls, TIMES[k - 1] + share * (TIMES[k] - TIMES[k - 1]), TIMES[k])
    found = Endurance(np.where(np.isnan(after), np.nan, minutes), fails_at, before, after)
    if (early := skipped & ~(falls & (before >= N))).any():
        unknown = np.full(np.count_nonzero(early), np.nan)
        again = endurance(columns.take(early), N[early], last[early], unknown, known_at[early])
        for whole, values in zip(found, again, strict=True):
            whole[early] = values
    return found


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
