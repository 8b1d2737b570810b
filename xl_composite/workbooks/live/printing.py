"""Printing only the rows that are filled, however many come to be typed.

Excel takes a formula for a print area. LibreOffice doesn't, and counts a formula that gives no text as
something to print, so it needs other means.
"""

from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.live.formulas import Book, Term, on
from xl_composite.workbooks.parts.pages import print_at
from xl_composite.workbooks.parts.style import PLAIN, put

_LAST_ROW = 1_048_576
_SPILLING = "\u00a0" * 8
"""Blank, and wider than its column."""


def _print_down_to(book: Book, sheet: Worksheet, name: str, last_column: str, last_row: str) -> None:
    """Through a name of its own, which other programs pass over where they would misread a formula."""
    book.define(name, f"{on(sheet, '$A$1')}:INDEX({on(sheet, f'${last_column}:${last_column}')},{last_row})")
    sheet.defined_names["_xlnm.Print_Area"] = DefinedName("_xlnm.Print_Area", attr_text=name)


def _last_filled(statuses: str, before: int) -> str:
    """The place of the last row that has a status, counted from `before`. One row if the results are refused."""
    return f'{before}+IFERROR(LOOKUP(2,1/({statuses}<>""),ROW({statuses}))-ROW(INDEX({statuses},1))+1,1)'


def print_typed_rows(book: Book, sheet: Worksheet, columns: int, statuses: str) -> None:
    """The first `columns` of the schedule. `statuses` is the range that has one for each of its rows."""
    last = get_column_letter(columns)
    if book.for_excel:
        refused = f"ISERROR(INDEX({statuses},1))"
        rows = f"IF({refused},ROWS({statuses})+1,{_last_filled(statuses, 1)})"
        _print_down_to(book, sheet, "Printed_columns", last, rows)
    else:
        # LibreOffice cuts whole columns down to their last cell.
        sheet.print_area = f"A1:{last}{_LAST_ROW}"


def print_filled_rows(
    book: Book, sheet: Worksheet, columns: int, statuses: list[Term], first_row: int
) -> None:
    """The first `columns` of the results, whose status cells are `statuses`, from `first_row` down."""
    last = get_column_letter(columns)
    if book.for_excel:
        whole = on(sheet, f"{statuses[0].text}:{statuses[-1].text}")
        _print_down_to(book, sheet, "Printed_results", last, _last_filled(whole, first_row - 1))
        return
    # LibreOffice leaves out a page that is empty, unless text runs into it from the left. So the print area is
    # an empty column, into which each filled row spills blanks, and the results are the columns that it repeats.
    spill = sheet.max_column + 1
    empty = get_column_letter(spill + 1)
    put(sheet, 1, spill, _SPILLING)
    for row, status in enumerate(statuses, first_row):
        text = f'IFERROR(IF({status.text}="","",${get_column_letter(spill)}$1),"")'
        book.calculate(sheet, row, spill, Term(text, _SPILLING if status.value else ""), PLAIN)
    for letter in (get_column_letter(spill), empty):
        sheet.column_dimensions[letter].width = 0.5
    sheet.print_area = f"{empty}1:{empty}{row}"
    print_at(sheet, repeat_columns=f"A:{last}")
