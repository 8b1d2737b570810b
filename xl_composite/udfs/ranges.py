"""Arguments that may be ranges, lined up row by row."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import BadInput, Refusal
from xl_composite.sections import parse_section
from xl_composite.sections.compose import join_row
from xl_composite.text import Msg
from xl_composite.udfs.parameters import Parameter

Grid = NDArray[Any]
"""Cells as objects, or as numbers where an array or a Series gave them so."""
_WHOLE = (1_000_000, 16_000)
"""From so many rows or columns on, a range was given as whole columns or rows."""


class Limit(NamedTuple):
    """On the results of one call."""

    most: int
    grids_only: bool = True
    """Ranges that pair off give no more cells than they hold, so most functions leave them free."""


class LinedUp(NamedTuple):
    shape: tuple[int, ...]
    """Of the result: () for a single call, (n,) if every range was a flat list."""
    arguments: list[Any]
    """Each a single cell, or a flat `Grid` with one cell for each result."""


def is_range(argument: object) -> bool:
    return isinstance(argument, list | tuple | range) or getattr(argument, "ndim", 0) > 0


def as_grid(argument: Any) -> Grid:
    dtype = getattr(argument, "dtype", None)
    grid = np.asarray(argument, float if isinstance(dtype, np.dtype) and dtype.kind in "fiu" else object)
    if grid.ndim > 2 or grid.size == 0 or is_range(grid.flat[0]):
        raise BadInput(Msg("A range must be a rectangle of cells."))
    return grid


def _is_filled(cell: object) -> bool:
    return not cells.is_blank(cell)


def _filled_length(grid: Grid, axis: int) -> int:
    """How many rows (axis 0) or columns (1) there are up to the last that holds anything; at least 1."""
    lines = np.moveaxis(grid, axis, 0)
    if grid.dtype != object:
        return len(lines)
    blanks = next((count for count, cell in enumerate(lines[::-1].flat) if _is_filled(cell)), grid.size)
    return max(1, len(lines) - blanks // (grid.size // len(lines)))


def _trimmed(grids: dict[int, Grid], axes: Sequence[int]) -> dict[int, Grid]:
    """Without the last rows or columns, where they are blank in every range that reaches them."""
    for axis in axes:
        length = max(_filled_length(grid, axis) for grid in grids.values())
        grids = {index: grid[:, :length] if axis else grid[:length] for index, grid in grids.items()}
    return grids


def _whole_axes(shape: tuple[int, ...]) -> list[int]:
    return [axis for axis, length in enumerate(shape) if len(shape) == 2 and length >= _WHOLE[axis]]


def _table(argument: Any) -> Any:
    """A range that a function takes as it is, but for the blank end of whole columns or rows."""
    if not isinstance(argument, list | tuple) or not argument or not isinstance(argument[0], list | tuple):
        return argument
    axes = _whole_axes((len(argument), len(argument[0])))
    return _trimmed({0: as_grid(argument)}, axes)[0].tolist() if axes else argument


def _joined(row: Sequence[object]) -> object:
    return next((cell for cell in row if cells.is_error(cell)), None) or join_row(row)


def _is_section(cell: object) -> bool:
    with suppress(Refusal):
        return bool(parse_section(cells.text(cell)))
    return False


def _sections(grid: Grid) -> Any:
    """One text for each row. A flat list holds several sections, unless its items only make one together."""
    if grid.ndim == 1:
        in_pieces = not any(map(_is_section, filter(_is_filled, grid))) and _is_section(
            _joined(grid.tolist())
        )
        return _joined(grid.tolist()) if in_pieces else grid
    if grid.shape[1] == 1:
        return grid
    filled = _filled_length(grid, 0) if len(grid) >= _WHOLE[0] else len(grid)
    rows = [_joined(row) for row in grid[:filled].tolist()] + [""] * (len(grid) - filled)
    return rows[0] if len(rows) == 1 else np.array(rows, dtype=object)[:, None]


def _shape(grids: dict[int, Grid]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(grid.shape for grid in grids.values()))
    except ValueError:
        sizes = ["×".join(map(str, grid.shape)) for grid in grids.values()]
        raise BadInput(Msg("The ranges don't match in size: {sizes}.", sizes=sizes)) from None


def _within(limit: Limit, grids: dict[int, Grid]) -> dict[int, Grid]:
    """An ordinary range keeps its blank end, so that the result has the shape that its caller expects."""
    shape = _shape(grids)
    grids = _trimmed(grids, _whole_axes(shape))
    if _is_beyond(limit, grids):
        grids = _trimmed(grids, range(len(shape)))
    if _is_beyond(limit, grids):
        said = Msg(
            "These ranges ask for {count} results, and one call of this function gives at most {most}: "
            "give smaller ranges.",
            count=math.prod(_shape(grids)),
            most=limit.most,
        )
        raise BadInput(said)
    return grids


def _is_beyond(limit: Limit, grids: dict[int, Grid]) -> bool:
    largest = max(grid.size for grid in grids.values()) if limit.grids_only else 0
    return math.prod(_shape(grids)) > max(limit.most, largest)


def line_up(parameters: Sequence[Parameter], arguments: Sequence[Any], limit: Limit) -> LinedUp:
    """Ranges of the same shape pair off; a row against a column makes a grid. A flat list is a column."""
    lined, grids = list(arguments), {}
    for index, (parameter, argument) in enumerate(zip(parameters, arguments, strict=True)):
        if parameter.role == "whole":
            lined[index] = _table(argument)
        elif is_range(argument):
            lined[index] = _sections(as_grid(argument)) if parameter.role == "section" else as_grid(argument)
            if is_range(lined[index]):
                grids[index] = lined[index]
    if not grids:
        return LinedUp((), lined)
    if any(grid.ndim == 2 for grid in grids.values()):
        grids = {index: grid.reshape(len(grid), -1) for index, grid in grids.items()}
    grids = _within(limit, grids)
    shape = _shape(grids)
    for index, grid in grids.items():
        lined[index] = np.broadcast_to(grid, shape).ravel()
    return LinedUp(shape, lined)


def rows(parameters: Sequence[Parameter], lined: LinedUp) -> list[list[Any]]:
    """The arguments of each single call."""
    count = int(np.prod(lined.shape))
    columns = [
        argument.tolist() if parameter.role != "whole" and is_range(argument) else [argument] * count
        for parameter, argument in zip(parameters, lined.arguments, strict=True)
    ]
    return [list(row) for row in zip(*columns, strict=True)]
