"""From a table's rows to its columns, with the numbers that were typed as text settled."""

from collections.abc import Container, Sequence
from itertools import zip_longest

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.tables import numerals
from xl_composite.tables.heads import Head, Row
from xl_composite.tables.lines import MOST_COLUMNS
from xl_composite.tables.naming import unit_of
from xl_composite.tables.table import Table
from xl_composite.text import Msg

_SPACES = " \t\r\n\u00a0\u202f\u2009\u200b\ufeff"


def about(sheet: str, why: Msg) -> BadInput:
    return BadInput(Msg("{where}: {why}", where=sheet, why=why) if sheet else why)


def tidy(cell: object) -> object:
    return (cell.strip(_SPACES).strip() or None) if isinstance(cell, str) else cell


def columns_of(head: Head, rows: Sequence[Row]) -> tuple[list[str], list[list[object]]]:
    for line_of_cells in (head.row, *rows):
        if not all(map(cells.is_blank, line_of_cells[MOST_COLUMNS:])):
            raise about(
                head.sheet,
                Msg("A table has at most {most} columns: clear the cells to its right.", most=MOST_COLUMNS),
            )
    headers, columns = [], []
    for header, *column in zip_longest(head.headers[:MOST_COLUMNS], *(row[:MOST_COLUMNS] for row in rows)):
        headers.append(cells.text(header))
        columns.append(list(map(tidy, column)))
    return headers, columns


def settle_numbers(head: Head, table: Table, separator: str, strict: Container[str] = ()) -> None:
    """Only a `strict` field's own column can prove that a comma in it is a decimal one."""
    names = [
        name
        for name in table.places
        if not head.vocabulary.fields[name].counted_in and unit_of(head.vocabulary.fields[name]) is not None
    ]
    typed = {name: {cell for cell in table.cells(name) if isinstance(cell, str)} for name in names}
    marks = {name: numerals.marks_in(typed[name]) for name in names}
    shown = set().union(*marks.values())
    for name in names:
        notation = numerals.Notation.of(marks[name], shown, separator, strict=name in strict)
        if table.factors.get(name, 1) == 1 and head.vocabulary.fields[name].unit in ("m", ""):
            # Nothing here is a thousand metres long, and no factor is a thousand.
            notation = numerals.Notation(comma=notation.comma or separator == ";", point=True)
        settled = {cell: value for cell in typed[name] if (value := notation.settle(cell)) is not cell}
        column = table.cells(name)
        if settled:
            column[:] = [settled.get(cell, cell) if isinstance(cell, str) else cell for cell in column]
        if head.vocabulary.fields[name].is_share:
            column[:] = [cell and numerals.share(cell, name in table.factors) for cell in column]
