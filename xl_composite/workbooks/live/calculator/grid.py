"""Where things stand on the Calculator: the inputs on the left, three panels on the right, and hidden working."""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.live.formulas import Book, Term
from xl_composite.workbooks.parts.style import BODY, GREY, HEADING, Style, put

WIDTHS = (38, 26, 6, 2, *(27, 20) * 3)
LABEL, VALUE, UNIT = 1, 2, 3
PANELS = (5, 7, 9)
"""The first of each panel's two columns: the section, normal temperature, and fire."""
RIGHT = len(WIDTHS)
ROW_HEIGHT = 15
TOP, CHARTS, CAPTIONS, FIGURES, RESISTANCES, LAST_ROW = 2, 12, 32, 34, 41, 45
"""The first row of each part, and the last of all."""
REMARK = BODY.but(ink=GREY, wrap=True, size=9)


class Page:
    def __init__(self, book: Book, sheet: Worksheet) -> None:
        self.book, self.sheet = book, sheet
        self._next_hidden = RIGHT + 2

    def heading(self, row: int, first: int, last: int, text: str) -> None:
        put(self.sheet, row, first, text, HEADING)
        self._merge(row, first, row, last)

    def show(
        self, row: int, columns: tuple[int, int], content: Term | str, style: Style, height: int = 1
    ) -> str:
        """A formula or a text, over these columns and `height` rows. Gives its address."""
        if isinstance(content, Term):
            self.book.calculate(self.sheet, row, columns[0], content, style)
        else:
            put(self.sheet, row, columns[0], content, style)
        self._merge(row, columns[0], row + height - 1, columns[1])
        return fixed(row, columns[0])

    def _merge(self, top: int, left: int, bottom: int, right: int) -> None:
        if (top, left) != (bottom, right):
            self.sheet.merge_cells(start_row=top, start_column=left, end_row=bottom, end_column=right)

    def hidden(self, count: int = 1) -> int:
        """The first of so many new columns, out of sight."""
        first, self._next_hidden = self._next_hidden, self._next_hidden + count
        for at in range(first, self._next_hidden):
            self.sheet.column_dimensions[get_column_letter(at)].hidden = True
        return first

    def work_out(self, formula: Term) -> Term:
        """In a hidden cell."""
        at = self.hidden()
        self.book.calculate(self.sheet, 1, at, formula, BODY)
        return Term(fixed(1, at), formula.value)


def fixed(row: int, column: int) -> str:
    return f"${get_column_letter(column)}${row}"


def block(top: int, left: int, bottom: int, right: int) -> str:
    return f"{fixed(top, left)}:{fixed(bottom, right)}"
