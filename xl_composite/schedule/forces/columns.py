"""Some lines of a table, column by column: as cells from a file, or as arrays from a DataFrame."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xl_composite.schedule.rows import Floats, Indices


@dataclass(frozen=True)
class Coded:
    """A column as its distinct cells, and which of them each line has."""

    distinct: Sequence[Any]
    which: Indices


Column = Sequence[Any] | Floats | Coded
"""Among `Floats`, NaN is a blank."""


def coded(column: Column) -> Coded:
    if isinstance(column, Coded):
        return column
    if isinstance(column, np.ndarray):
        distinct, which = np.unique(column, return_inverse=True)
        return Coded([value if value == value else None for value in distinct.tolist()], which)
    index: dict[Hashable, int] = {cell: at for at, cell in enumerate(dict.fromkeys(column))}
    return Coded(list(index), np.fromiter(map(index.__getitem__, column), np.intp, len(column)))


def together(columns: Sequence[Column | None], count: int) -> Coded:
    """Each line's cells as one tuple. A missing column is blank; the others are all cells, or all arrays."""
    if any(isinstance(column, Sequence) for column in columns):
        cells = (column if isinstance(column, Sequence) else [""] * count for column in columns)
        return coded(list(zip(*cells, strict=True)))
    keys: list[tuple[object, ...]] = [()]
    which = np.zeros(count, np.intp)
    for column in columns:
        if column is None:
            keys = [(*key, "") for key in keys]
            continue
        column = coded(column)
        size = len(column.distinct)
        pairs, which = _distinct(which * size + column.which, len(keys) * size)
        keys = [(*keys[pair // size], column.distinct[pair % size]) for pair in pairs.tolist()]
    return Coded(keys, which)


def _distinct(codes: Indices, bound: int) -> tuple[Indices, Indices]:
    """As `np.unique` with its inverse, but with no sorting where the codes lie close together."""
    if bound > 4 * len(codes):
        return np.unique(codes, return_inverse=True)
    occurs = np.bincount(codes, minlength=bound) > 0
    return np.flatnonzero(occurs), (np.cumsum(occurs) - 1)[codes]
