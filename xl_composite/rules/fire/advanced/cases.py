"""Resistance and time for load cases that share a column: exact for the worst of each, and bounds for the rest."""

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.rules.fire.advanced.heated import TIMES
from xl_composite.rules.fire.advanced.in_time import endurance, index_of, resistance
from xl_composite.rules.fire.advanced.screening import beyond, estimate, greatest_of
from xl_composite.rules.fire.advanced.solving import Columns

_JUST_UNDER = 1 - 1e-9
"""Keeps a bound behind the case that gave it."""
_STEEPER = 2
"""For the estimate: resistance falls with time roughly as the squash load to this power."""
_INDICES = np.arange(len(TIMES))


def _others(
    columns: Columns, N: Array, group: Indices, leader: Indices, allowed: Array, used: Array, at: Indices
) -> Array:
    """`beyond`, for all but the leaders. Each of those is `used` so much at the index `at`."""
    found, rest = np.zeros(len(N)), np.setdiff1d(np.arange(len(N)), leader)
    if len(rest):
        groups, numbered = np.unique(group[rest], return_inverse=True)
        squash = np.ones((len(groups), len(TIMES)))
        for line, index, last in zip(squash, columns.which[leader[groups]], at[groups], strict=True):
            line[: last + 1] = columns.sections[index].until(last).start[: last + 1, 1]
            line[:] = (line[last] / line) ** _STEEPER
        with np.errstate(all="ignore"):
            ratio = np.nan_to_num(used / estimate(columns.take(leader), N[leader]))
        found[rest] = beyond(
            columns.take(rest), N[rest], numbered, allowed[groups], ratio[groups, None] * squash
        )
    return found


def _groups(column: Array, minutes: Array) -> Indices:
    """Cases are bounded together only at one of `TIMES`, as every class is."""
    apart = column.max() + 1 + np.arange(len(column))
    return np.unique(np.where(np.isin(minutes, TIMES), column, apart), return_inverse=True)[1]


def resistances(
    columns: Columns, N: Array, minutes: Array, column: Array, above: float = 0.0
) -> tuple[Array, Array]:
    """Each case's resistance, and whether it is exact or only a lower bound. `column` is alike where they share one.

    A utilisation that is not `above` that figure needn't be exact, even for the worst case.
    """
    group = _groups(column, minutes)
    leader = greatest_of(group, estimate(columns, N))
    carried = np.full(len(N), np.inf)
    carried[leader] = resistance(
        columns.take(leader), minutes[leader], N[leader] / above if above else None
    ).N
    if len(leader) < len(N):
        last, used = index_of(minutes[leader]), np.fmax(N[leader] / carried[leader], above)
        allowed = np.where((_INDICES <= last[:, None]) & (used[:, None] > 0), used[:, None], np.inf)
        found = _others(columns, N, group, leader, allowed, used, last)
        carried[found != 0] = N[found != 0] / found[found != 0]
    exact = ~np.isinf(carried)
    worst = np.full(len(leader), above)
    np.fmax.at(worst, group, N / carried)
    with np.errstate(all="ignore"):
        bound = np.where(N > 0, N / (worst[group] * _JUST_UNDER), np.inf)
    # A case that carries nothing has no bound, and needs none.
    return np.where(exact, carried, np.where(np.isinf(bound), carried[leader][group], bound)), exact


def fire_times(
    columns: Columns, N: Array, longest: Array, column: Array, known: Array, minutes: Array
) -> Array:
    """The least time of each case's column. `known` is a case's resistance at `minutes` if that is exact, or NaN.

    It is given for the worst case of a column, or for none.
    """
    group = np.unique(column, return_inverse=True)[1]
    last, known_at = index_of(longest), index_of(minutes)
    known = np.where(np.isin(minutes, TIMES), known, np.nan)
    leader = greatest_of(group, np.where(np.isfinite(known), N / known, -1 / (1 + estimate(columns, N))))
    led = endurance(columns.take(leader), N[leader], last[leader], known[leader], known_at[leader])
    times = led.minutes
    if len(leader) < len(N):
        # A case that is used no more than the leader, just before the leader fails and then, lasts as long.
        k = np.minimum(led.fails_at, last[leader])[:, None]
        with np.errstate(all="ignore"):
            lasts = led.fails_at > last[leader]
            before, after = (np.where(lasts, 1, N[leader] / R)[:, None] for R in (led.before, led.after))
        allowed = np.where(_INDICES < k, before, np.where(_INDICES == k, after, np.inf))
        allowed[~(times > 0)] = np.inf
        proved = (known[leader] >= N[leader])[:, None] & (_INDICES <= known_at[leader, None])
        allowed[proved & (_INDICES < k)] = np.inf
        doubted = np.flatnonzero(_others(columns, N, group, leader, allowed, after[:, 0], k[:, 0]))
        until = k[group[doubted], 0]
        again = endurance(
            columns.take(doubted),
            N[doubted],
            until,
            known[doubted],
            known_at[doubted],
            np.maximum(until - 2, 0),
        )
        with np.errstate(invalid="ignore"):
            np.minimum.at(times, group[doubted], again.minutes)
    return times[group]
