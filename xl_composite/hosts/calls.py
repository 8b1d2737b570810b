"""A call from any host: cells in, cells out, and never an exception."""

import logging
import math
from collections.abc import Sequence

from xl_composite.errors import OutOfScope, Refusal
from xl_composite.udfs import FUNCTIONS
from xl_composite.udfs.explain import AboutACall
from xl_composite.udfs.parameters import Parameter
from xl_composite.udfs.registry import Function, find

UNAVAILABLE = "#N/A"
"""No answer could be had, which says nothing of the input."""
Plain = float | str | bool


def answer(name: str, arguments: Sequence[object]) -> list[list[Plain]]:
    """A rectangle of cells. An error is a text such as #NUM!, for the host to make a real error of."""
    try:
        table = FUNCTIONS[name].cells(*map(_argument, arguments))
        width = max(map(len, table))
        return [[*map(_plain, row), *[""] * (width - len(row))] for row in table]
    except Exception:
        logging.getLogger(__name__).exception("%s failed", name)
        return [[UNAVAILABLE]]


def required_count(function: Function) -> int:
    """How many arguments a host must insist on: none of them lets a required one follow an optional one."""
    return max((at for at, parameter in enumerate(function.parameters, 1) if parameter.required), default=0)


def parameters_of(name: object, arguments: Sequence[object]) -> Sequence[Parameter]:
    """Those that a call's arguments fill: for WHY and EXPLAIN, the parameters of the function they name."""
    try:
        function = find(_argument(name))
    except Refusal:
        return ()
    if isinstance(function, AboutACall) and arguments:
        return (function.parameters[0], *parameters_of(arguments[0], ()))
    return function.parameters


def takes_zero(parameter: Parameter) -> bool:
    try:
        return parameter.read(0.0) is not None
    except Refusal:
        return False


def _argument(given: object) -> object:
    """Hosts send a flat array for a row, where Python's own callers mean a column."""
    if not isinstance(given, list | tuple):
        return given
    rows = given if given and isinstance(given[0], list | tuple) else [given]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _plain(cell: object) -> Plain:
    cell = cell.item() if hasattr(cell, "item") else cell
    if isinstance(cell, Refusal):
        return cell.cell_error
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, int | float):
        return float(cell) if math.isfinite(cell) else OutOfScope.cell_error
    return "" if cell is None else str(cell)
