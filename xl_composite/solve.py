"""The largest load, or time, that a check allows, for every row at once."""

from collections.abc import Callable, Sequence

import numpy as np

from xl_composite.limits import Findings
from xl_composite.trace import ZERO, Num, assume, given, is_tracing, least, plain, step, untraced

_MARGIN = 1e-11
"""The search aims this far under a utilisation of 1, so that its answer passes."""
_MOST_ITERATIONS = 100
_BESIDE = 1e-9
RESIDUAL_ALLOWED = 1e-6


def at_full_use(
    utilisation: Callable[[Num], Num], low: Num, high: Num, u_low: Num = 0.0, tolerance: float = _MARGIN
) -> Num:
    """The x from `low` to `high` at which the rising `utilisation(x)` reaches 1; `high` if it never does.

    `u_low`, the utilisation at `low`, is at most 1. The answer always passes. This is regula falsi with
    Anderson and Björck's correction, on (u − 1)/(u + 1), which stays smooth where u has a pole.
    Each row stops on its own, so its answer doesn't depend on the others.
    """

    def excess(u: Num) -> Num:
        return 1 - 2 / (u + 1) + tolerance

    with untraced(), Findings():
        a, b = plain(low), plain(high)
        f_a, f_b = excess(u_low), excess(utilisation(b))
        passing = np.where(f_b <= tolerance, b, a)
        searching = (f_b > tolerance) & (f_a < 0)
        for _ in range(_MOST_ITERATIONS):
            if not np.any(searching):
                break
            x = np.where(searching, b - f_b * (b - a) / (f_b - f_a), passing)[()]
            f_x = excess(utilisation(x))
            passing = np.where(searching & (f_x <= tolerance), x, passing)
            searching = searching & (np.abs(f_x) > tolerance) & (x != b)
            crossed = f_x * f_b < 0
            shrink = 1 - f_x / f_b
            a = np.where(crossed, b, a)[()]
            f_a = np.where(crossed, f_b, f_a * np.where(shrink > 0, shrink, 0.5))[()]
            b, f_b = x, f_x
    answer: Num = passing[()]
    return answer


def _between_stops(
    utilisation: Callable[[Num], Num], high: Num, stops: Sequence[Num]
) -> tuple[Num, Num, Num]:
    """The range, with no stop inside it, in which the utilisation passes 1; and the utilisation at its start."""
    low, u_low, high = ZERO, ZERO, plain(high)
    if not stops:
        return low, high, u_low
    with untraced(), Findings():
        for stop in map(plain, stops):
            before, after = stop * (1 - _BESIDE), stop * (1 + _BESIDE)
            if np.any(inside := (low < before) & (after < high)):
                u_before, u_after = (utilisation(np.where(inside, x, low)[()]) for x in (before, after))
                beyond, reached = inside & (u_after <= 1), inside & (u_before <= 1)
                high = np.where(inside & ~beyond, before, high)[()]
                low = np.where(beyond, after, np.where(reached, before, low))[()]
                u_low = np.where(beyond, u_after, np.where(reached, u_before, u_low))[()]
    return low, high, u_low


def solved(
    symbol: str,
    utilisation: Callable[[Num], Num],
    high: Num,
    unit: str,
    about: str,
    stops: Sequence[Num] = (),
) -> Num:
    """`at_full_use` from 0. The utilisation may step up at any of `stops`, and the answer may then be that stop.

    Unless `high` is one of them, `utilisation(high)` is at least 1.
    A trace records the answer as a constant, then the check at that value and its residual.
    """
    x = at_full_use(utilisation, *_between_stops(utilisation, high, stops))
    if is_tracing():
        x = given(symbol, x, unit, about, "solved")
        residual = utilisation(x) - 1
        if stops:
            residual = np.maximum(residual, -least(*(np.abs(x / stop - 1) for stop in stops)))
        residual = step("Δu", residual, "", "Residual of the iteration")
        assume(np.abs(residual) <= RESIDUAL_ALLOWED, "The value found by iteration still holds")
    return x
