"""The columns of numbers in a table of forces."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.quantities import Bounded
from xl_composite.schedule.forces.columns import Column
from xl_composite.schedule.forces.layouts import OWN, ROBOT, Layout
from xl_composite.schedule.rows import Floats
from xl_composite.tables import numerals
from xl_composite.text import Msg
from xl_composite.units import scale

_NOT_PLAIN = re.compile(r"[^0-9eE+\-.,\n ]")
_ANY_NUMBER = Bounded()
_SAMPLE = 200
"""Cells of a slice that are searched for a decimal mark, once their column has shown one."""


Read = tuple[Floats, dict[int, BadInput]]
"""A column's values, and its bad cells."""


class Numbers:
    """Reads one sheet's columns, slice after slice, and remembers the decimal marks that they have shown."""

    def __init__(self, layout: Layout, factors: Mapping[str, float], separator: str) -> None:
        self.layout, self.factors, self.separator = layout, factors, separator
        self.marks: dict[str, set[str]] = {}

    def read(self, columns: Mapping[str, Column]) -> dict[str, Read]:
        """In the engine's units with compression positive. One column's decimal mark may settle another's."""
        for use, column in columns.items():
            known = self.marks.setdefault(use, set())
            if isinstance(column, Sequence):
                known |= numerals.marks_in(column[:_SAMPLE] if known else column)
        return {
            use: self._cells(use, column)
            if isinstance(column, Sequence)
            else self._array(use, np.asarray(column))
            for use, column in columns.items()
        }

    def _cells(self, use: str, column: Sequence[Any]) -> Read:
        field = self.layout.fields[use]
        factor = self.factors.get(field.name, 1)
        shown = set().union(*self.marks.values())
        strict = self.layout is OWN and use == "N_Ed"
        notation = numerals.Notation.of(self.marks[use], shown, self.separator, strict=strict)
        faults = {}
        if use == "permanent" or (values := _at_once(column, notation)) is None:
            seen: dict[tuple[object, type], float | BadInput] = {}
            values = np.zeros(len(column))
            for index, cell in enumerate(column):
                # True equals 1, but is no number.
                if (value := seen.get((cell, type(cell)))) is None:
                    value = seen[cell, type(cell)] = self._one(use, cell, notation, factor)
                if isinstance(value, BadInput):
                    faults[index] = value
                else:
                    values[index] = value
        return self._converted(use, values), faults

    def _array(self, use: str, column: Floats) -> Read:
        """Whatever isn't plainly sound is read as a cell, so that the rules are those of `_one`."""
        plain = (
            (column > 1) & (column <= 100) if self.factors.get(use) == 0.01 else (column >= 0) & (column <= 1)
        )
        odd = np.flatnonzero(~(plain if use == "permanent" else np.abs(column) < cells.LARGEST))
        values = self._converted(use, column)
        values[odd], faults = self._cells(
            use, [value if value == value else None for value in column[odd].tolist()]
        )
        return values, {int(odd[index]): fault for index, fault in faults.items()}

    def _converted(self, use: str, values: Floats) -> Floats:
        field, sign = self.layout.fields[use], self.layout.compression if use == "N_Ed" else 1
        return values * self.factors.get(field.name, 1) * (sign * scale(field.unit))

    def _one(self, use: str, cell: object, notation: numerals.Notation, factor: float) -> float | BadInput:
        if cells.is_blank(cell):
            if self.layout is OWN and use not in ("N_Ed", "station"):
                return np.nan if use == "permanent" else 0.0
            return BadInput(Msg("The cell is blank: give a number."))
        if isinstance(cell, str) and self.layout is ROBOT:
            # Robot flags the extremes of an envelope.
            cell = cell.rstrip("<> ")
        try:
            cell = (
                numerals.share(notation.settle(cell), factor != 1)
                if use == "permanent"
                else notation.settle(cell)
            )
            cells.refuse_error(cell)
            (self.layout.fields[use].read or _ANY_NUMBER)(cells.number(cell) * factor)
        except BadInput as error:
            return error.with_traceback(None)
        return cells.number(cell)


def _at_once(column: Sequence[Any], notation: numerals.Notation) -> Floats | None:
    """None if some cell needs a closer look."""
    kinds = set(map(type, column))
    if kinds == {str}:
        typed = "\n".join(column)
        comma, point = "," in typed, "." in typed
        if (
            _NOT_PLAIN.search(typed)
            or (comma and (point or not notation.comma))
            or (point and not notation.point)
        ):
            return None
        column = [cell.replace(",", ".") for cell in column] if comma else column
    elif not kinds <= {float, int}:
        return None
    try:
        values = np.fromiter(map(float, column), float, len(column))
    except (ValueError, OverflowError):
        return None
    return values if (np.abs(values) < cells.LARGEST).all() else None
