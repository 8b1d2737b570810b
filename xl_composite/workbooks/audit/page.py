"""A sheet written row by row, which keeps each formula's value and knows where its pages may break."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.audit.notation import Maths, lines_needed, rich
from xl_composite.workbooks.parts.style import TALLEST_ROW, Formula, Style, set_up_page, set_value, set_widths

Span = tuple[int, int]
"""The first and last column of a merged cell."""

POINTS_A_CHARACTER = 5.4
"""Between its width on a screen and on paper."""
_A4 = (595, 842)
_MARGINS = (72, 84)
"""Across and down, in points, as `set_up_page` leaves them."""
_SPARE = 0.97
"""Programs and printers differ a little in what a page holds."""


class Page:
    def __init__(self, sheet: Worksheet, widths: Sequence[float]) -> None:
        self.sheet, self.widths = sheet, widths
        self.row = 1
        """The row being written."""
        self.stored: dict[str, object] = {}
        self._heights: dict[int, float] = {}
        self._tied: set[int] = set()
        set_widths(sheet, widths)

    def width(self, span: Span) -> float:
        return sum(self.widths[span[0] - 1 : span[1]])

    def put(
        self, where: int | Span, content: Any, style: Style, value: object = None, *, lined: bool = False
    ) -> str:
        """`value` is what a formula gives. Returns the cell's address."""
        first, last = span = (where, where) if isinstance(where, int) else where
        # Merging through the sheet compares each range with all the others, which takes seconds a sheet.
        if last > first:
            self.sheet.merged_cells.ranges.add(CellRange(None, first, self.row, last, self.row))
        cells: list[Any] = [self.sheet.cell(self.row, column) for column in range(first, last + 1)]
        style = style.but(underlined=lined)
        for cell in cells:
            style.apply(cell)
        address = f"{get_column_letter(first)}{self.row}"
        if isinstance(content, Formula):
            self.stored[address] = value
        elif isinstance(content, float | np.floating) and not np.isfinite(content):
            content, self.stored[address] = Formula("=SQRT(-1)"), content
        shown = value if isinstance(content, Formula) else content
        wraps = style.wrap and isinstance(shown, str)
        self.at_least(
            3 + 1.3 * style.size * (lines_needed(shown, self.width(span), style.size) if wraps else 1)
        )
        if isinstance(content, Maths):
            content = rich(content, style)
        set_value(cells[0], content.item() if isinstance(content, np.generic) else content)
        return address

    @contextmanager
    def back_at(self, row: int) -> Iterator[None]:
        """To fill in a row that refers to later ones."""
        self.row, current = row, self.row
        yield
        self.row = current

    def link(self, address: str, title: str) -> None:
        self.sheet[address].hyperlink = Hyperlink(ref=address, location=f"'{title}'!A1")

    def at_least(self, height: float) -> None:
        self._heights[self.row] = min(max(self._heights.get(self.row, 0), height), TALLEST_ROW)

    def end_row(self, *, tied: bool = False, folded: bool = False) -> None:
        """A tied row stays on the page of the next. A folded one is hidden in a group that a click opens."""
        if tied:
            self._tied.add(self.row)
        if folded:
            dimensions = self.sheet.row_dimensions[self.row]
            dimensions.hidden, dimensions.outlineLevel = True, 1
            above = self.sheet.row_dimensions[self.row - 1]
            above.collapsed = not above.hidden
            self.sheet.sheet_format.outlineLevelRow = 1
        self.row += 1

    def gap(self, height: float = 7, *, tied: bool = False, folded: bool = False) -> None:
        self.at_least(height)
        self.end_row(tied=tied, folded=folded)

    def colour_if(self, cells: str, equal_to: str, ink: str, fill: str) -> None:
        """`equal_to` is written as in a formula."""
        look = DifferentialStyle(font=Font(color=ink), fill=PatternFill("solid", fill, fill))
        self.sheet.conditional_formatting.add(
            cells, Rule("cellIs", operator="equal", formula=[equal_to], dxf=look)
        )

    def finish(self, repeated: int = 0, *, landscape: bool = False) -> None:
        """Set the heights and the pages, with the first `repeated` rows at the head of each."""
        sheet = self.sheet
        for row, height in self._heights.items():
            sheet.row_dimensions[row].height = height
        set_up_page(sheet, landscape=landscape, repeat_rows=f"1:{repeated}" if repeated else None)
        sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{max(self._heights)}"
        if sheet.sheet_properties.outlinePr:
            sheet.sheet_properties.outlinePr.summaryBelow = False
        across, down = reversed(_A4) if landscape else _A4
        scale = min((across - _MARGINS[0]) / (sum(self.widths) * POINTS_A_CHARACTER), 1)
        self._break_pages(repeated, _SPARE * (down - _MARGINS[1]) / scale)

    def _break_pages(self, repeated: int, room: float) -> None:
        room -= sum(self._heights[row] for row in range(1, repeated + 1))
        used = block = 0.0
        before = repeated
        for row in sorted(self._heights):
            if row <= repeated or self.sheet.row_dimensions[row].hidden:
                continue
            block += self._heights[row]
            if row in self._tied:
                continue
            if used and used + block > room:
                self.sheet.row_breaks.append(Break(id=before))
                used = 0
            used, block, before = used + block, 0, row
