"""The standards' tables on a sheet of their own, and the formulas that look them up."""

from collections.abc import Mapping

import numpy as np
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.text import cited, tr
from xl_composite.trace import Table
from xl_composite.workbooks.audit.notation import Maths, subscripted
from xl_composite.workbooks.audit.page import Page
from xl_composite.workbooks.parts.bulk import Body
from xl_composite.workbooks.parts.style import BODY, GREY, HEADER, HEADING, NOTE, PALE, TITLE, Formula

_LEAST_COLUMNS = 10
_HEAD_ROWS, _ROWS_ABOVE = 2, 3
"""Above all the tables, and above the values of each."""
_VALUE = BODY.but(horizontal="center")
_SLOPE = _VALUE.but(ink=GREY, size=9, number_format="0.00E+00")


class CodeTables:
    """A table gets its place when a sheet first needs it, so that no sheet waits for the others."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self._sloped: dict[Table, list[str]] = {}
        self._numbers: dict[Table, int] = {}
        self._first_rows: dict[Table, int] = {}
        self._next_row = 1 + _HEAD_ROWS

    def add(self, tables: Mapping[Table, set[str]]) -> None:
        """`tables` gives, for each, the columns that are interpolated: each gets a column of slopes."""
        for table, names in tables.items():
            if table not in self._numbers:
                self._numbers[table] = len(self._numbers) + 1
                self._first_rows[table] = self._next_row + _ROWS_ABOVE
                self._next_row += _ROWS_ABOVE + len(table.argument)
            sloped = self._sloped.setdefault(table, [])
            sloped += [name for name in table.columns if name in names and name not in sloped]

    def write(self) -> Body | None:
        """None if no sheet looks a table up."""
        if not self._numbers:
            return None
        widest = max([_LEAST_COLUMNS, *(len(t.columns) + len(names) for t, names in self._sloped.items())])
        page = Page(self.sheet, [9.5] * widest)
        page.put((1, widest), tr("Code tables"), TITLE)
        page.end_row()
        said = tr(
            "The calculation sheets look these values up. Between two rows they follow the slope, "
            "and beyond either end they keep the end value. A dash of the standard is written 0."
        )
        page.put((1, widest), said, NOTE.but(wrap=True))
        page.end_row()
        for table in self._numbers:
            self._write(page, table)
        return page.finish(1, landscape=widest > _LEAST_COLUMNS)

    def name(self, table: Table) -> str:
        return f"Table_{self._numbers[table]}"

    def short_name(self, table: Table) -> str:
        return f"T{self._numbers[table]}"

    def entry(self, table: Table, name: str, row: int) -> str:
        column = get_column_letter(list(table.columns).index(name) + 1)
        return f"{self.sheet.title}!${column}${self._first_rows[table] + row}"

    def interpolated(self, table: Table, name: str, x: str) -> str:
        value = list(table.columns).index(name) + 1
        slope = len(table.columns) + self._sloped[table].index(name) + 1
        x_0, y_0, rate = (f"VLOOKUP({x},{self.name(table)},{column})" for column in (1, value, slope))
        first_x, first_y = (self.entry(table, column, 0) for column in (next(iter(table.columns)), name))
        return f"IF({x}<{first_x},{first_y},{y_0}+({x}-{x_0})*{rate})"

    def _write(self, page: Page, table: Table) -> None:
        sloped, names = self._sloped[table], list(table.columns)
        page.gap(10)
        title = f"{self.short_name(table)}   {tr(table.title)} ({cited(table.clause)})"
        page.put((1, len(page.widths)), title, HEADING.but(wrap=True))
        page.end_row(heads=True)
        for column, name in enumerate(names, 1):
            page.put(column, _header(name), HEADER)
        for column, name in enumerate(sloped, len(names) + 1):
            header = Maths(f"{tr('slope')} {_header(name.partition(' [')[0])}")
            page.put(column, header, HEADER.but(fill=PALE, ink=GREY, bold=False, size=9))
        page.end_row(heads=True)
        first, count = page.row, len(table.argument)
        assert first == self._first_rows[table]
        for row in range(count):
            for column, values in enumerate(table.columns.values(), 1):
                page.put(column, values[row], _VALUE.but(bold=column == 1))
            for column, name in enumerate(sloped, len(names) + 1):
                if row == count - 1:
                    page.put(column, 0, _SLOPE)
                    continue
                y, at = get_column_letter(names.index(name) + 1), page.row
                slope = np.diff(table.columns[name])[row] / np.diff(table.argument)[row]
                page.put(column, Formula(f"=({y}{at + 1}-{y}{at})/($A{at + 1}-$A{at})"), _SLOPE, slope)
            page.end_row(tied=row < count - 1)
        if sloped and (book := page.sheet.parent):
            last = f"${get_column_letter(len(names) + len(sloped))}${page.row - 1}"
            cells = f"{page.sheet.title}!$A${first}:{last}"
            book.defined_names.add(DefinedName(self.name(table), attr_text=cells))


def _header(name: str) -> Maths:
    symbol, space, rest = name.partition(" ")
    comma = "," if symbol.endswith(",") else ""
    return Maths(subscripted(symbol.removesuffix(",")) + comma + space + rest)
