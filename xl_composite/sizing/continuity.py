"""The lightest stack when storeys share a profile, or a column may not grow on its way up."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.schedule.rows import Floats
from xl_composite.sections import Kind, Section
from xl_composite.sections.properties import areas

_FLANGE_SLACK = 10
"""In mm. The flanges of HEM narrow a little as the profiles get deeper."""
_UNANSWERED = 1e8
"""In kg: more than any stack weighs, so that a row goes without an answer only if it must."""


class Extents:
    """What may not grow upward, for each of some sections: outer depth and width, steel depth and area."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self.sizes = np.array([_extent(s) for s in sections])
        bare_flanges = sections[0].rolled and sections[0].kind is not Kind.FEC
        self.slack = np.array([0, _FLANGE_SLACK * bare_flanges, 0, 0]) + 1e-6


def _extent(s: Section) -> list[float]:
    steel = (np.nan, np.nan) if s.kind is Kind.RC else (s.h, areas(s).a)
    return [float(size) for size in (s.side("y"), s.side("z"), *steel)]


@lru_cache(maxsize=256)
def _grows(lower: Extents, upper: Extents) -> NDArray[np.bool_]:
    grows: NDArray[np.bool_] = (upper.sizes[None] > lower.sizes[:, None] + upper.slack).any(axis=2)
    return grows


class Lift(NamedTuple):
    """Rows, one above the other, that take the same outline."""

    extents: Extents
    weights: Floats
    """In kg, with each outline; infinite where one of the rows doesn't pass."""
    open_rows: int
    """0 if the outline is the user's own."""


def lightest_outlines(lifts: Sequence[Lift], *, never_grow: bool) -> list[int | None]:
    """An outline for each lift, from the foot up; None for a lift that can have none.

    This is a shortest path, in which each lift has one more state than outlines, for having none.
    """
    costs = [np.append(lift.weights, _UNANSWERED * lift.open_rows or np.inf) for lift in lifts]
    total, below = costs[0], []
    for (lower, upper), cost in zip(pairwise(lifts), costs[1:], strict=True):
        reach = np.repeat(total[:, None], len(cost), axis=1)
        if never_grow and (lower.open_rows or upper.open_rows):
            reach[:-1, :-1][_grows(lower.extents, upper.extents)] = np.inf
        below.append(reach.argmin(axis=0))
        total = reach.min(axis=0) + cost
    states = [int(total.argmin())]
    for best in reversed(below):
        states.append(int(best[states[-1]]))
    return [
        state if state < len(lift.weights) else None for lift, state in zip(lifts, states[::-1], strict=True)
    ]
