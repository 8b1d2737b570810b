"""Formulas that call our functions, each with the value that it is saved with."""

from collections import defaultdict
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import cells
from xl_composite.errors import Refusal
from xl_composite.udfs import FUNCTIONS
from xl_composite.workbooks.parts.style import Formula, Style, new_workbook, put

SETTINGS_ROWS = 40
COLUMNS_SEEN = 12
"""Of Settings and Storeys: more than their tables, so that what is typed beside one is seen, and refused."""


class Term(NamedTuple):
    text: str
    """As it stands in a formula."""
    value: Any


def term(given: object) -> Term:
    if isinstance(given, Term):
        return given
    return Term(quoted(given) if isinstance(given, str) else cells.text(given), given)


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def call_text(name: str, *arguments: object) -> str:
    return f"{name}({','.join(term(argument).text for argument in arguments)})"


def call(name: str, *arguments: object) -> Term:
    """A call that gives one cell."""
    table = FUNCTIONS[name].cells(*(term(argument).value for argument in arguments))
    return Term(call_text(name, *arguments), table[0][0])


class Book:
    """A workbook, and the values to store with its formulas."""

    def __init__(self, *, for_excel: bool) -> None:
        self.on_opening = "TRUE" if for_excel else "TODAY()>0"
        """True, and has its formula worked out when the file opens. Only a volatile function makes
        LibreOffice do that; in Excel our VBA does."""
        self.for_excel, self.workbook = for_excel, new_workbook()
        self.stored: dict[str, dict[str, object]] = defaultdict(dict)

    def calculate(self, sheet: Worksheet, row: int, column: int, formula: Term, style: Style) -> Term:
        """Gives the cell, for use in other formulas."""
        address = put(sheet, row, column, Formula(f"={formula.text}"), style).coordinate
        self.stored[sheet.title][address] = formula.value
        return Term(address, formula.value)

    def calculate_array(self, sheet: Worksheet, row: int, column: int, formula: Term) -> None:
        """Over as many cells as its value has."""
        for down, line in enumerate(formula.value):
            for across, value in enumerate(line):
                refused = isinstance(value, Refusal)
                cell = put(sheet, row + down, column + across, value.cell_error if refused else value)
                if refused:
                    cell.data_type = "e"
        first = sheet.cell(row, column).coordinate
        sheet[first] = ArrayFormula(f"{first}:{cell.coordinate}", f"={formula.text}")
        self.stored[sheet.title][first] = formula.value[0][0]

    def define(self, name: str, formula: str) -> None:
        self.workbook.defined_names[name] = DefinedName(name, attr_text=formula)


def on(sheet: Worksheet, where: str) -> str:
    return f"{quote_sheetname(sheet.title)}!{where}"


def input_range(book: Book, name: str, sheet: Worksheet, width: int, height: int) -> tuple[Term, str]:
    """Name the top of a sheet. Gives the name, and the condition that nothing is typed below it.

    The name is made of whole columns, so that it keeps its height when rows are inserted or deleted.
    """
    block = on(sheet, f"$A:${get_column_letter(width)}")
    book.define(name, f"INDEX({block},1,1):INDEX({block},{height},COLUMNS({block}))")
    typed = [list(row) for row in sheet.iter_rows(1, sheet.max_row, 1, width, values_only=True)]
    grid = [*typed, *[[None] * width] * (height - len(typed))]
    return Term(name, grid), f"COUNTA({block})=COUNTA({name})"


def settings_range(book: Book, sheet: Worksheet) -> tuple[Term, str]:
    return input_range(book, "Settings", sheet, COLUMNS_SEEN, SETTINGS_ROWS)
