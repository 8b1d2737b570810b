"""Some builds of Office.js hand xlwings Lite an empty cell as 0. What does a 0 mean there?

It is a blank where 0 is invalid, or where a blank is on the safe side. Where either reading could give a
wrong pass, it is refused. The text "0" is always the number.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from xl_composite.errors import BadInput, Refusal
from xl_composite.hosts.calls import parameters_of, takes_zero
from xl_composite.text import Msg
from xl_composite.udfs.parameters import Parameter

Grid = list[list[object]]
_SAFE_DEFAULT = ("permanent", "end_ratio", "psi_imposed", "psi_snow", "psi_wind")
"""The default of each gives a lower resistance, or a greater load, than 0."""
_COORDINATES = ("y", "z")
"""A point of a section, on which no verdict rests."""


def _is_zero(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool) and cell == 0


def _doubtful() -> Refusal:
    return BadInput(
        Msg("xlwings Lite can't tell 0 from an empty cell. Fill the cell, or give 0 as text: \"0\" or '0.")
    )


def _meaning(parameter: Parameter) -> object:
    if parameter.default == 0 or parameter.name in _COORDINATES:
        return 0.0
    if parameter.default is None or parameter.name in _SAFE_DEFAULT or not takes_zero(parameter):
        return None
    return _doubtful() if parameter.required or parameter.role == "number" else None


def _replaced(given: Any, meaning: object) -> Any:
    if isinstance(given, list | tuple):
        return [_replaced(part, meaning) for part in given]
    return meaning if _is_zero(given) else given


def _zeros_under(name: str, typed: Grid, table: Any) -> list[int]:
    """The rows of `table` whose cell in a field came as 0."""
    at = table.places.get(name)
    return [row for row, line in enumerate(table.lines) if at is not None and _is_zero(typed[line - 1][at])]


def _mark_schedule(typed: Grid, meant: Grid) -> None:
    """A blank is refused in these places too, but its message would puzzle whoever typed 0."""
    from xl_composite.schedule.fields import INPUTS
    from xl_composite.schedule.grid.finding import find_table

    table = find_table("", meant, INPUTS)
    storeys = _zeros_under("storey", typed, table) if any(table.cells("storey")) else []
    loads = [row for row in _zeros_under("G", typed, table) if table.cells("Q")[row]]
    for name, rows in (("storey", storeys), ("G", loads)):
        for row in rows:
            meant[table.lines[row] - 1][table.places[name]] = _doubtful()


def _mark_storeys(typed: Grid, meant: Grid) -> None:
    """A level of 0 stands if it leaves the storeys in the order in which they are listed."""
    from xl_composite.schedule.fields import STOREY_FIELDS
    from xl_composite.schedule.grid.finding import find_table

    table = find_table("", meant, STOREY_FIELDS)
    if not any(table.cells("level")):
        return
    levels: list[Any] = [level or 0.0 for level in table.cells("level")]
    in_order = all(isinstance(level, int | float) for level in levels) and (
        sorted(set(levels)) in (levels, levels[::-1])
    )
    for name, meaning in (("level", 0.0 if in_order else _doubtful()), ("storey", _doubtful())):
        for row in _zeros_under(name, typed, table):
            meant[table.lines[row] - 1][table.places[name]] = meaning


def _argument(parameter: Parameter, given: Any) -> Any:
    if parameter.role in ("section", "whole"):
        meant = _replaced(given, None)
        mark = {"table": _mark_schedule, "storeys": _mark_storeys}.get(parameter.name)
        if mark and isinstance(given, list | tuple) and len(given) > 1:
            # The function itself refuses a range that holds no table.
            with suppress(Refusal):
                mark(list(given), meant)
        return meant
    return _replaced(given, _meaning(parameter))


def without_false_zeros(name: str, arguments: Sequence[object]) -> list[object]:
    """Each argument is a cell or rows of cells."""
    parameters = parameters_of(name, arguments)
    known = [_argument(parameter, given) for parameter, given in zip(parameters, arguments, strict=False)]
    return [*known, *_replaced(arguments[len(known) :], None)]
