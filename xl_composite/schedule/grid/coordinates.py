"""Eastings and northings, whose headers E and N are an eccentricity's and a force's too."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.tables.measures import Dimension, dimension, split_unit

_MODULI = {200_000, 205_000, 210_000}
"""E may be the steel's, beside a force in newtons."""
_A_SURVEY = re.compile(r"(?i)coord|survey|setting.?out|implantation")


def coordinates(
    headers: Sequence[str], column: Callable[[int], Sequence[object]], title: str = ""
) -> set[int]:
    """The places of E and N side by side, if N is a length, both are large, or the sheet's `title` says so."""
    for (left, first), (right, second) in pairwise(enumerate(map(split_unit, headers))):
        if {first[0], second[0]} != {"E", "N"}:
            continue
        east, north, unit = (left, right, second[1]) if first[0] == "E" else (right, left, first[1])
        if unit:
            return {east, north} if dimension(unit) is Dimension.LENGTH else set()
        if _A_SURVEY.search(title) or _are_far(column(east), column(north)):
            return {east, north}
    return set()


def _are_far(east: Sequence[object], north: Sequence[object]) -> bool:
    with suppress(BadInput):
        points = [
            (abs(cells.number(E)), abs(cells.number(N)))
            for E, N in zip(east, north, strict=True)
            if E is not None or N is not None
        ]
        return all(min(point) >= 1e4 and max(point) >= 1e5 and point[0] not in _MODULI for point in points)
    return False
